//! Rust's own types as Java values.

pub(crate) mod adapted;
pub(crate) mod adapter;
mod cell;
pub(crate) mod integer;
pub(crate) mod java_string;
mod pointer;
#[cfg(feature = "polymorphic")]
pub mod polymorphic;
mod primitive;
pub(crate) mod referent;
mod string;
mod unsigned_hint;
pub(crate) mod wrapper;
