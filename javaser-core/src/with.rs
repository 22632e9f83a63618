//! Adapters for `#[java(with = ...)]`, which give a field another Java class than its default.
//!
//! Those that are named after a class choose the class that is written; reading accepts any class of
//! the same shape. Their parameters are the adapters of the elements, or of the keys and values:
//! `ArrayList<Unsigned>`. Implement [`Adapter`] for a type that has no Java form.
//!
//! The modules have those for the classes of other libraries.
//!
//! Every adapter also reaches into an `Option`, a collection, a pointer or a cell.

pub use crate::jdk::collections::adapters::*;
pub use crate::jdk::collections::array::Array;
pub use crate::jdk::collections::wrappers::{Synchronized, Unmodifiable};
pub use crate::libraries::{guava, joda, quartz, scala};
pub use crate::types::adapted::codec::Same;
pub use crate::types::adapter::Adapter;
pub use crate::types::integer::{Unsigned, UnsignedBits};
