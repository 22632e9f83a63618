//! What is known of particular Java classes, and how to describe a class of your own.
//!
//! One catalogue says which classes of the JDK and of common libraries are collections, optional
//! values, tuples or dates, and where they keep their contents. Typed reading, [`Node`] and serde all
//! go by it. A [`ClassLayout`] adds a class.
//!
//! [`Node`]: crate::document::Node

mod class_layout;
pub(crate) mod index;
pub(crate) mod layout;
pub(crate) mod libraries;
mod library_type;
pub(crate) mod object;
pub(crate) mod positions;
pub(crate) mod probe;
pub(crate) mod reading;
pub(crate) mod values;

pub use class_layout::{ClassLayout, Datum};
pub use library_type::LibraryType;
pub use values::JdkValue;
