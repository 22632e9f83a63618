//! Java Object Serialization for Rust.

#![forbid(unsafe_code)]

#[doc(inline)]
pub use javaser_core::*;
#[doc(inline)]
pub use javaser_derive::JavaSerializable;
