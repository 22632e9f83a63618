//! The trait by which users give a type a Java form.

use crate::error::Result;
use crate::read::FromJava;
use crate::write::ToJava;

/// Gives a Rust type `T` a Java form, by converting it to a type that has one.
///
/// Name the adapter in `#[java(with = ...)]`, on a field that is a `T` or holds one: in an `Option`,
/// a collection, a pointer or a cell, at any depth.
///
/// ```
/// use javaser_core::with::Adapter;
/// use javaser_core::{Error, Result};
/// # use javaser_derive::JavaSerializable;
///
/// /// A `u32` as a Java `long`.
/// struct AsLong;
///
/// impl Adapter<u32> for AsLong {
///     type Java = i64;
///
///     fn to_java(value: &u32) -> Result<i64> {
///         Ok(i64::from(*value))
///     }
///
///     fn from_java(java: i64) -> Result<u32> {
///         u32::try_from(java).map_err(Error::invalid_object)
///     }
/// }
///
/// #[derive(JavaSerializable)]
/// # #[java(crate = "javaser_core")]
/// struct Counter {
///     #[java(with = AsLong)]
///     hits: u32,
/// }
///
/// assert_eq!(javaser_core::deep_clone(&Counter { hits: u32::MAX })?.hits, u32::MAX);
/// # Result::<()>::Ok(())
/// ```
pub trait Adapter<T> {
    /// What is written and read in place of a `T`. If it is a primitive, so is the field.
    type Java: ToJava + FromJava;

    /// Converts a value for writing.
    fn to_java(value: &T) -> Result<Self::Java>;

    /// Converts what was read, or refuses it.
    fn from_java(java: Self::Java) -> Result<T>;
}
