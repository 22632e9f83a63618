//! Reading: one engine, [`ObjectInput`], behind typed reading, skipping and the document.
//!
//! The grammar is decoded in `head` (an item's tag and class), `descriptor`, `body` and `block`.
//! Typed reading goes on from there in `instance`; `walk` does the same without classes.

pub(crate) mod abort;
pub(crate) mod block;
mod body;
pub(crate) mod budget;
pub(crate) mod descriptor;
pub(crate) mod descriptors;
pub(crate) mod engine;
mod familiar;
pub(crate) mod fields;
pub(crate) mod filter;
pub(crate) mod fit;
pub(crate) mod get_fields;
pub(crate) mod handles;
pub(crate) mod head;
pub(crate) mod helpers;
pub(crate) mod hook;
pub(crate) mod instance;
pub(crate) mod item;
pub(crate) mod level;
pub(crate) mod options;
pub(crate) mod plan;
pub(crate) mod replay;
pub(crate) mod shared;
pub(crate) mod slot;
mod spare;
pub(crate) mod stream;
pub(crate) mod traits;
pub(crate) mod validate;
pub(crate) mod walk;

pub(crate) use engine::ObjectInput;
pub(crate) use fit::Fit;
pub(crate) use head::{Head, Kind, Target};
pub(crate) use traits::FromJava;
