//! Rust's own types as Java values.

pub(crate) mod adapter;
pub(crate) mod array;
mod cell;
pub(crate) mod java_string;
pub(crate) mod list;
mod pointer;
mod primitive;
pub(crate) mod sequence;
mod string;
pub(crate) mod wrapper;
