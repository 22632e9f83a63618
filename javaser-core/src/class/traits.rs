//! What reading and writing both need to know of a Rust type.

use super::{Class, Type};
use crate::wire::primitive::Primitive;

/// A Rust type that has a Java type, whether it can be written, read or both.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not serializable as a Java value",
    label = "no Java type",
    note = "derive `JavaSerializable` for it (a trait takes `#[javaser::polymorphic]`), leave the field out with `#[transient]`, or convert it with `#[java(with = ...)]`"
)]
pub trait JavaType {
    /// The declared type of a field that holds it.
    #[doc(hidden)]
    const TYPE: Type;

    /// The same as `TYPE.primitive()`. It stands apart so that `Vec<T>` can ask it of a `T` whose
    /// own type is defined by that `Vec`.
    #[doc(hidden)]
    const PRIMITIVE: Option<Primitive> = None;

    /// Whether a field of this type reads as zero or null when the stream lacks it.
    #[doc(hidden)]
    const OPTIONAL: bool = Self::PRIMITIVE.is_some();

    /// Where [`Erased`] stands in this type, if it does.
    #[doc(hidden)]
    const ERASURE: Option<&'static Erasure> = None;
}

/// A type that stands for a Java class. Implement it with `#[derive(JavaSerializable)]`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not stand for a Java class",
    note = "this needs a struct with `#[derive(JavaSerializable)]` that is not `transparent`",
    note = "a superclass that is not serializable is held in a `#[transient]` field"
)]
pub trait JavaSerializable: JavaType {
    #[doc(hidden)]
    fn __class() -> &'static Class;

    /// The binary name of the Java class, such as `com.example.Outer$Inner`.
    fn class_name() -> &'static str {
        Self::__class().name
    }

    /// The `serialVersionUID`, declared or computed.
    fn serial_version_uid() -> i64 {
        Self::__class().prepared().uid
    }
}

/// Stands for a type parameter when the derive asks for the declared type of a generic field.
///
/// It has the standard traits so that it meets the usual bounds of the types around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(hidden)]
pub struct Erased;

impl JavaType for Erased {
    const TYPE: Type = Type::OBJECT;
    // It may stand for an `Option`.
    const OPTIONAL: bool = true;
    const ERASURE: Option<&'static Erasure> = Some(&Erasure::declared(Type::OBJECT));
}

/// The declared shape of a value whose type mentions a type parameter.
///
/// A field `Vec<T>` is a `List` in Java whatever `T` is, so with `T = i32` it must not be written
/// as the `int[]` that a `Vec<i32>` is elsewhere.
#[derive(Debug)]
pub struct Erasure {
    pub(crate) ty: Type,
    /// The shape of a container's elements, or a map's values. `None` for the parameter itself.
    pub(crate) element: Option<&'static Erasure>,
    /// The shape of each part of a tuple.
    pub(crate) parts: &'static [Option<&'static Erasure>],
}

impl Erasure {
    /// The shape of a field that states its declared type.
    pub const fn declared(ty: Type) -> Self {
        Self {
            ty,
            element: None,
            parts: &[],
        }
    }
}

/// The `ERASURE` of a container of `$element`.
macro_rules! container_erasure {
    ($element:ty) => {
        const ERASURE: Option<&'static $crate::class::Erasure> = match <$element>::ERASURE {
            Some(_) => Some(&$crate::class::Erasure {
                ty: Self::TYPE,
                element: <$element>::ERASURE,
                parts: &[],
            }),
            None => None,
        };
    };
}
pub(crate) use container_erasure;
