//! The traits through which values read themselves.

use super::fit::Fit;
use super::input::ObjectInput;
use super::level::Level;
use crate::class::{JavaSerializable, JavaType};
use crate::error::{Error, Result};
use crate::read::grammar::{Head, Target};

/// A value that can be read from a Java stream.
///
/// The derive implements it for your types, and this crate for the standard ones. The types of
/// another crate, such as `chrono`, need the feature of that crate's name. Its methods are not
/// public API: for any other type, write an [`Adapter`](crate::with::Adapter).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not serializable as a Java value",
    label = "no Java type",
    note = "derive `JavaSerializable` for it (a trait takes `#[javaser::polymorphic]`), leave the field out with `#[transient]`, or convert it with `#[java(with = ...)]`",
    note = "a type with borrowed fields can be written, but not read"
)]
pub trait FromJava: JavaType + Sized + 'static {
    /// Reads the rest of the item that `head` began. For any kind of item that it has no reading
    /// of, including a back-reference, it calls `otherwise`.
    #[doc(hidden)]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self>;

    /// How well the type suits an item, for choosing among several. It consumes nothing.
    #[doc(hidden)]
    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit>;

    /// Names what the type reads, for error messages.
    #[doc(hidden)]
    fn expected(names: &mut Vec<String>) {
        Self::TYPE.add_to(names);
    }

    /// The value of a field that the stream lacks, if the type has one.
    #[doc(hidden)]
    fn absent() -> Result<Option<Self>> {
        Ok(None)
    }

    /// Reads the bare value of a type whose `PRIMITIVE` is set.
    #[doc(hidden)]
    #[inline]
    fn read_primitive(input: &mut ObjectInput<'_>) -> Result<Self> {
        Self::read_from(input, Self::PRIMITIVE.map_or(Head::NULL, Head::primitive))
    }

    /// Reads the elements of an array of the type's own primitive.
    #[doc(hidden)]
    fn read_primitives(input: &mut ObjectInput<'_>, length: usize) -> Result<Vec<Self>> {
        let mut values = Vec::with_capacity(input.capacity::<Self>(length));
        for index in 0..length {
            values.push(Self::read_primitive(input).map_err(|error| error.in_element(index))?);
        }
        Ok(values)
    }

    /// An empty cell, if the type is one. A pointer to it can be shared before it is filled.
    #[doc(hidden)]
    #[inline(always)]
    fn empty_cell() -> Option<Self> {
        None
    }

    /// Moves the contents of `value` into this cell.
    #[doc(hidden)]
    fn fill_cell(&self, _value: Self) -> Result<()> {
        Ok(())
    }

    /// Runs the value's `validate_object` through a shared reference, if that can be done safely.
    #[doc(hidden)]
    fn validate_in_place(&self) -> Option<Result<()>> {
        None
    }
}

/// Reads the next item as a `T`.
#[inline(always)]
pub(crate) fn next_value<T: FromJava>(input: &mut ObjectInput<'_>) -> Result<T> {
    let head = input.head()?;
    T::read_from(input, head)
}

/// A derived struct whose fields [`ObjectInput::default_read_object`] can read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not stand for a Java class",
    note = "this needs a struct with `#[derive(JavaSerializable)]` that is not `transparent`",
    note = "a superclass that is not serializable is held in a `#[transient]` field"
)]
pub trait ReadClass: JavaSerializable + FromJava {
    /// Whether the class or a superclass has `validate_object`.
    #[doc(hidden)]
    const VALIDATES: bool = false;

    /// Reads an instance's data: that of the superclasses, then the class's own.
    #[doc(hidden)]
    fn read_levels(input: &mut ObjectInput<'_>, level: Level) -> Result<Self>;

    /// Reads the class's own fields into an existing value.
    #[doc(hidden)]
    fn read_fields(&mut self, _input: &mut ObjectInput<'_>, _level: Level) -> Result<()> {
        Err(Error::invalid_object(
            "the class's persistent fields are not the struct's; read them with read_fields",
        ))
    }

    /// Runs `validate_object` of the superclasses, then the class's own.
    #[doc(hidden)]
    fn validate_levels(&self) -> Result<()> {
        Ok(())
    }
}
