//! The traits through which values write themselves.

use std::cmp::Ordering;

use super::ObjectOutput;
use crate::class::{Class, Erasure, JavaSerializable, JavaType, Type};
use crate::error::{Error, Result};

/// A value that can be written to a Java stream.
///
/// The derive implements it for your types, and this crate for the standard ones. The types of
/// another crate, such as `chrono`, need the feature of that crate's name. Its methods are not
/// public API: for any other type, write an [`Adapter`](crate::with::Adapter).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not serializable as a Java value",
    label = "no Java type",
    note = "derive `JavaSerializable` for it (a trait takes `#[javaser::polymorphic]`), leave the field out with `#[transient]`, or convert it with `#[java(with = ...)]`"
)]
pub trait ToJava: JavaType {
    /// Whether `compare_java` gives Java's natural order, which the `Ord` of this type or of a
    /// newtype around it need not be. Without it, `Ord` is trusted.
    #[doc(hidden)]
    const REORDERS: bool = false;

    /// Writes the value as an object, boxed if it is a primitive.
    #[doc(hidden)]
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()>;

    /// Writes the bare value of a type whose `PRIMITIVE` is set.
    #[doc(hidden)]
    fn write_primitive(&self, _out: &mut ObjectOutput<'_>) -> Result<()> {
        Err(Error::not_serializable(format_args!(
            "{} is not a primitive",
            Self::TYPE
        )))
    }

    /// Writes the elements of a primitive array.
    #[doc(hidden)]
    fn write_primitives(values: &[Self], out: &mut ObjectOutput<'_>) -> Result<()>
    where
        Self: Sized,
    {
        out.elements(values, Self::write_primitive)
    }

    /// Writes the value as an object of the shape that a generic field declares.
    #[doc(hidden)]
    #[inline]
    fn write_erased(&self, out: &mut ObjectOutput<'_>, _declared: &'static Erasure) -> Result<()> {
        self.write_java(out)
    }

    /// Writes the value in place of an instance of `original`.
    #[doc(hidden)]
    #[inline]
    fn write_replacing(&self, out: &mut ObjectOutput<'_>, _original: &'static Class) -> Result<()> {
        self.write_java(out)
    }

    /// The class that a value is written as, or `None` for null. Without a value, the class that
    /// all values of the type have in common. `Object` where only writing it would tell.
    #[doc(hidden)]
    #[inline]
    fn class_of(_value: Option<&Self>) -> Option<Type> {
        Some(Self::TYPE.boxed())
    }

    /// Java's `compareTo`, for a type that `REORDERS`.
    #[doc(hidden)]
    fn compare_java(&self, _other: &Self) -> Ordering {
        Ordering::Equal
    }
}

/// A derived struct whose fields [`ObjectOutput::default_write_object`] can write.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not stand for a Java class",
    note = "this needs a struct with `#[derive(JavaSerializable)]` that is not `transparent`",
    note = "a superclass that is not serializable is held in a `#[transient]` field"
)]
pub trait WriteClass: JavaSerializable {
    /// Whether the class is externalizable, which its subclasses then must be.
    #[doc(hidden)]
    const EXTERNALIZABLE: bool = false;

    /// Writes an instance's data: that of the superclasses, then the class's own.
    #[doc(hidden)]
    fn write_levels(&self, out: &mut ObjectOutput<'_>) -> Result<()>;

    /// Writes the class's own fields.
    #[doc(hidden)]
    fn write_fields(&self, _out: &mut ObjectOutput<'_>) -> Result<()> {
        Err(Error::not_serializable(
            "the class's persistent fields are not the struct's; write them with put_fields",
        ))
    }
}

/// Writes a value as an object, in the declared shape if its place has one.
#[inline(always)]
pub fn write_as<T: ToJava + ?Sized>(
    value: &T,
    out: &mut ObjectOutput<'_>,
    declared: Option<&'static Erasure>,
) -> Result<()> {
    match declared {
        Some(declared) => value.write_erased(out, declared),
        None => value.write_java(out),
    }
}
