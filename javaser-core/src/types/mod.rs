//! Rust's own types as Java values.

pub(crate) mod adapter;
mod cell;
pub(crate) mod java_string;
mod pointer;
mod primitive;
mod string;
pub(crate) mod wrapper;
