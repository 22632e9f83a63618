//! The integers that Java lacks: unsigned ones, and those that cannot be zero.

use std::cmp::Ordering;
use std::num::NonZero;

use super::adapter::Adapter;
use super::wrapper::forward_fit;
use crate::class::{JavaType, Type};
use crate::error::{Error, Result};
use crate::read::typed::instance::converted;
use crate::read::{FromJava, Head, ObjectInput};
use crate::wire::primitive::Primitive;
use crate::write::{ObjectOutput, ToJava};

/// A `u32` as an `int`, and a `u64` or `usize` as a `long`, with the same value. It also takes their
/// `NonZero`.
///
/// Writing fails on a value that the Java type cannot hold, and reading on a negative one.
///
/// ```
/// # use javaser_core::{deep_clone, to_vec, with};
/// #[derive(javaser_derive::JavaSerializable)]
/// # #[java(crate = "javaser_core")]
/// struct Upload {
///     #[java(with = with::Unsigned)]
///     sizes: Option<Vec<u64>>, // long[]
/// }
///
/// assert_eq!(deep_clone(&Upload { sizes: Some(vec![5]) })?.sizes, Some(vec![5]));
/// assert!(to_vec(&Upload { sizes: Some(vec![u64::MAX]) }).is_err());
/// # javaser_core::Result::<()>::Ok(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Unsigned;

/// As [`Unsigned`], with the same bits: the upper half of the range is negative in Java, where
/// `Integer.toUnsignedLong` and its kin give the value.
#[derive(Debug)]
#[non_exhaustive]
pub struct UnsignedBits;

#[cold]
fn zero() -> Error {
    Error::invalid_object("a NonZero cannot hold 0; use a plain integer")
}

macro_rules! unsigned {
    ($($ty:ident: $java:ident, $bits:ident;)*) => {$(
        impl Adapter<$ty> for Unsigned {
            type Java = $java;

            #[inline]
            fn to_java(&value: &$ty) -> Result<$java> {
                value.try_into().map_err(|_| Error::not_serializable(format_args!(
                    "{value} does not fit a Java {}; with::UnsignedBits writes it as a negative number",
                    $java::TYPE
                )))
            }

            #[inline]
            fn from_java(java: $java) -> Result<$ty> {
                java.try_into().map_err(|_| Error::invalid_object(format_args!(
                    "{} cannot hold {java}; use {}, or with::UnsignedBits if Java means it as unsigned",
                    stringify!($ty), stringify!($java)
                )))
            }
        }

        impl Adapter<$ty> for UnsignedBits {
            type Java = $java;

            #[inline]
            fn to_java(&value: &$ty) -> Result<$java> {
                Ok((value as $bits).cast_signed())
            }

            // A `usize` may have only 32 bits.
            #[inline]
            fn from_java(java: $java) -> Result<$ty> {
                let bits = java.cast_unsigned();
                $ty::try_from(bits).map_err(|_| Error::invalid_object(format_args!(
                    "{} cannot hold {bits} on this machine; use u64", stringify!($ty)
                )))
            }
        }

        unsigned!(NonZero<$ty> as $java: Unsigned UnsignedBits);
    )*};
    (NonZero<$ty:ident> as $java:ident: $($adapter:ident)*) => {$(
        impl Adapter<NonZero<$ty>> for $adapter {
            type Java = NonZero<$java>;

            fn to_java(value: &NonZero<$ty>) -> Result<NonZero<$java>> {
                NonZero::new(Self::to_java(&value.get())?).ok_or_else(zero)
            }

            fn from_java(java: NonZero<$java>) -> Result<NonZero<$ty>> {
                NonZero::new(<Self as Adapter<$ty>>::from_java(java.get())?).ok_or_else(zero)
            }
        }
    )*};
}

unsigned! {
    u32: i32, u32;
    u64: i64, u64;
    usize: i64, u64;
}

macro_rules! non_zero {
    ($($ty:ident)*) => {$(
        impl JavaType for NonZero<$ty> {
            const TYPE: Type = $ty::TYPE;
            const PRIMITIVE: Option<Primitive> = $ty::PRIMITIVE;
            const OPTIONAL: bool = false;
        }

        impl ToJava for NonZero<$ty> {
            const REORDERS: bool = true;

            fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                self.get().write_java(out)
            }

            #[inline]
            fn write_primitive(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                self.get().write_primitive(out)
            }

            fn compare_java(&self, other: &Self) -> Ordering {
                self.get().compare_java(&other.get())
            }
        }

        impl FromJava for NonZero<$ty> {
            #[inline]
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                converted(input, head, $ty::read_from, |value| Self::new(value).ok_or_else(zero))
            }

            forward_fit!($ty);
        }
    )*};
}

non_zero!(i8 u8 i16 u16 i32 i64);
