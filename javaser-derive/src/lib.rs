//! Java Object Serialization for Rust.

#![forbid(unsafe_code)]
