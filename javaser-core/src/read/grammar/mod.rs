//! The stream format, with no Rust types.
//!
//! A [`Cursor`] owns the bytes, the `tables` of what they have defined, and the `limits`. The rest
//! are small machines that drive a cursor:
//!
//! | Module | Reads |
//! |---|---|
//! | `token` | the smallest parts, each whole or not at all |
//! | `opening` | the start of an item, with its class descriptors |
//! | `walk` | whole items, for skipping them and for the document |
//! | `blocks` | primitive data |
//! | `top` | what stands between top-level items |
//! | `scout` | ahead to the end of the next item, as its bytes arrive |

pub(crate) mod blocks;
mod classes;
mod cursor;
mod findings;
mod handles;
mod head;
mod limits;
pub(crate) mod opening;
mod rival;
pub(crate) mod scout;
mod shortcut;
mod tables;
pub(crate) mod token;
pub(crate) mod top;
pub(crate) mod walk;

pub(crate) use classes::{Member, Note};
pub(crate) use cursor::{Cursor, Mark, Parked};
pub(crate) use head::{DescId, Kind, NONE, Place};
pub use head::{Head, Target};
