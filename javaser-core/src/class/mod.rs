//! Java classes as Rust types declare them, and their descriptors, encoded once for the process.

pub(crate) mod array;
pub(crate) mod boxes;
pub(crate) mod definition;
pub(crate) mod difference;
pub(crate) mod encoded;
pub(crate) mod index;
pub(crate) mod registry;
pub(crate) mod spelling;
pub(crate) mod traits;
pub(crate) mod ty;
pub(crate) mod uid;

pub(crate) use definition::{Class, Definition, Field, Form};
pub(crate) use traits::{Erasure, JavaSerializable, JavaType};
pub(crate) use ty::Type;
