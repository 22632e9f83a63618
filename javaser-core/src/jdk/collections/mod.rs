//! Java's arrays and collections as Rust's.
//!
//! `read` takes any class in `layout` apart into a `Vec` of elements or entries, and `write` has a
//! writer for each class that can be written. `rust` joins Rust's collections to both, and
//! `adapters` pairs them with other classes than their default.

pub(crate) mod adapters;
pub(crate) mod array;
#[cfg(feature = "bytes")]
mod bytes;
#[cfg(feature = "indexmap")]
mod indexmap;
mod list;
mod pair;
mod read;
pub(crate) mod rules;
pub(crate) mod rust;
#[cfg(feature = "smallvec")]
mod smallvec;
mod standard;
mod tuple;
pub(crate) mod wrappers;
mod write;

pub(crate) use write::writers::write_sized_hash_map;

use super::supertypes;
use crate::class::Type;

const COLLECTION: Type = Type::class("java.util.Collection");
const LIST: Type = Type::class(supertypes::LIST);
const QUEUE: Type = Type::class("java.util.Queue");
const DEQUE: Type = Type::class("java.util.Deque");
const SET: Type = Type::class(supertypes::SET);
const MAP: Type = Type::class(supertypes::MAP);
