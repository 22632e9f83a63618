//! What `#[java(with = ...)]` calls.
//!
//! The second parameter of each trait says why the adapter applies. The compiler infers it, and it
//! keeps the impls for users' adapters, built-in ones and `Option` from overlapping. The items
//! have names of their own, because blanket impls put them on every type.

use std::cmp::Ordering;
use std::marker::PhantomData;

use crate::class::{Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::read::typed::instance::converted;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target};
use crate::wire::primitive::Primitive;
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

/// Gives a Rust type `T` a Java form, by converting it to a type that has one.
///
/// Name the adapter in `#[java(with = ...)]`, on a field of type `T` or `Option<T>`.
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

/// The adapter is an [`Adapter`].
#[derive(Debug)]
pub struct Converted;

/// The adapter is one of this crate's, which work on the value in place.
#[derive(Debug)]
pub struct BuiltIn;

/// The field is an `Option` of something that the adapter takes for reason `M`.
#[derive(Debug)]
pub struct Nullable<M>(PhantomData<M>);

/// [`JavaType`], through an adapter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an adapter for `{T}`",
    note = "implement `Adapter<{T}>` for it, or choose the adapter in `javaser::with` that takes this type",
    note = "inside an `Rc`, `Arc`, cell or collection, hold a `transparent` newtype whose field has the adapter"
)]
#[allow(missing_docs)]
pub trait TypeWith<T, M> {
    const TYPE_WITH: Type;
    const PRIMITIVE_WITH: Option<Primitive> = None;
    const OPTIONAL_WITH: bool = Self::PRIMITIVE_WITH.is_some();
    const ERASURE_WITH: Option<&'static Erasure> = None;
}

/// [`ToJava`], through an adapter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an adapter for `{T}`",
    note = "implement `Adapter<{T}>` for it, or choose the adapter in `javaser::with` that takes this type",
    note = "inside an `Rc`, `Arc`, cell or collection, hold a `transparent` newtype whose field has the adapter"
)]
#[allow(missing_docs)]
pub trait WriteWith<T, M>: TypeWith<T, M> {
    const REORDERS_WITH: bool = false;

    fn class_of_with(_value: Option<&T>) -> Option<Type> {
        Some(Self::TYPE_WITH.boxed())
    }

    fn compare_java_with(_value: &T, _other: &T) -> Ordering {
        Ordering::Equal
    }

    fn write_java_with(
        value: &T,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()>;

    fn write_primitive_with(_value: &T, _out: &mut ObjectOutput<'_>) -> Result<()> {
        Err(Error::not_serializable(format_args!(
            "{} is not a primitive",
            Self::TYPE_WITH
        )))
    }
}

/// [`FromJava`], through an adapter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an adapter for `{T}`",
    note = "implement `Adapter<{T}>` for it, or choose the adapter in `javaser::with` that takes this type",
    note = "inside an `Rc`, `Arc`, cell or collection, hold a `transparent` newtype whose field has the adapter"
)]
#[allow(missing_docs)]
pub trait ReadWith<T, M>: TypeWith<T, M> {
    fn read_from_with(input: &mut ObjectInput<'_>, head: Head) -> Result<T>;

    fn fit_with(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit>;

    fn expected_with(names: &mut Vec<String>) {
        Self::TYPE_WITH.add_to(names);
    }

    fn absent_with() -> Result<Option<T>> {
        Ok(None)
    }
}

impl<A: Adapter<T>, T> TypeWith<T, Converted> for A {
    const TYPE_WITH: Type = A::Java::TYPE;
    const PRIMITIVE_WITH: Option<Primitive> = A::Java::PRIMITIVE;
    const OPTIONAL_WITH: bool = A::Java::OPTIONAL;
    const ERASURE_WITH: Option<&'static Erasure> = A::Java::ERASURE;
}

impl<A: Adapter<T>, T> WriteWith<T, Converted> for A {
    const REORDERS_WITH: bool = A::Java::REORDERS;

    fn class_of_with(value: Option<&T>) -> Option<Type> {
        A::Java::class_of(value.and_then(|value| A::to_java(value).ok()).as_ref())
    }

    // A value that does not convert fails when it is written.
    fn compare_java_with(value: &T, other: &T) -> Ordering {
        A::to_java(value).ok().compare_java(&A::to_java(other).ok())
    }

    fn write_java_with(
        value: &T,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        write_as(&A::to_java(value)?, out, declared)
    }

    fn write_primitive_with(value: &T, out: &mut ObjectOutput<'_>) -> Result<()> {
        A::to_java(value)?.write_primitive(out)
    }
}

impl<A: Adapter<T>, T> ReadWith<T, Converted> for A {
    fn read_from_with(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
        converted(input, head, A::Java::read_from, A::from_java)
    }

    fn fit_with(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        A::Java::fit(input, target)
    }

    fn expected_with(names: &mut Vec<String>) {
        A::Java::expected(names);
    }

    fn absent_with() -> Result<Option<T>> {
        A::Java::absent()?.map(A::from_java).transpose()
    }
}

impl<A: TypeWith<T, M>, T, M> TypeWith<Option<T>, Nullable<M>> for A {
    const TYPE_WITH: Type = <A as TypeWith<T, M>>::TYPE_WITH.boxed();
    const OPTIONAL_WITH: bool = true;
    const ERASURE_WITH: Option<&'static Erasure> = <A as TypeWith<T, M>>::ERASURE_WITH;
}

impl<A: WriteWith<T, M>, T, M> WriteWith<Option<T>, Nullable<M>> for A {
    const REORDERS_WITH: bool = <A as WriteWith<T, M>>::REORDERS_WITH;

    fn class_of_with(value: Option<&Option<T>>) -> Option<Type> {
        match value {
            Some(None) => None,
            _ => <A as WriteWith<T, M>>::class_of_with(value.and_then(Option::as_ref)),
        }
    }

    fn compare_java_with(value: &Option<T>, other: &Option<T>) -> Ordering {
        match (value, other) {
            (Some(value), Some(other)) => <A as WriteWith<T, M>>::compare_java_with(value, other),
            _ => value.is_some().cmp(&other.is_some()),
        }
    }

    fn write_java_with(
        value: &Option<T>,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        out.nullable(value.as_ref(), |value, out| {
            <A as WriteWith<T, M>>::write_java_with(value, out, declared)
        })
    }
}

impl<A: ReadWith<T, M>, T, M> ReadWith<Option<T>, Nullable<M>> for A {
    fn read_from_with(input: &mut ObjectInput<'_>, head: Head) -> Result<Option<T>> {
        if head.is_null() {
            Ok(None)
        } else {
            <A as ReadWith<T, M>>::read_from_with(input, head).map(Some)
        }
    }

    fn fit_with(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        if target.head.is_null() {
            Ok(Fit::EXACT)
        } else {
            <A as ReadWith<T, M>>::fit_with(input, target)
        }
    }

    fn expected_with(names: &mut Vec<String>) {
        <A as ReadWith<T, M>>::expected_with(names);
    }

    fn absent_with() -> Result<Option<Option<T>>> {
        Ok(Some(None))
    }
}
