//! Adapters for `#[java(with = ...)]`, which give a field another Java class than its default.
//!
//! The ones here choose the class that is written; reading accepts any class of the same shape.
//! Implement [`Adapter`] for a type that has no Java form. Each also works on an `Option`.

pub use crate::jdk::collections::adapters::*;
pub use crate::jdk::collections::array::Array;
pub use crate::jdk::collections::wrappers::{Synchronized, Unmodifiable};
pub use crate::types::adapter::Adapter;
