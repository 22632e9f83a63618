//! Traits that stand in the bounds of other items, for generic code that has to repeat them.
//!
//! The derive implements them. What they contain is not public API.

pub use crate::class::traits::JavaType;
pub use crate::read::typed::traits::ReadClass;
pub use crate::write::traits::WriteClass;
