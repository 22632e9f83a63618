//! A compile error of their own for the unsigned integers that Java lacks.
//!
//! These impls never apply. They only lead the compiler to the trait that has the message, which
//! so appears for these types alone, also behind an alias or inside a collection.

use crate::class::{JavaType, Type};
use crate::error::Result;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target};
use crate::write::{ObjectOutput, ToJava};

/// Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "`{T}` is not serializable as a Java value",
    label = "no Java type",
    note = "Java has no unsigned 32- or 64-bit integers: use `i32` or `i64`, or give the field `#[java(with = javaser::with::Unsigned)]`, which refuses a value out of range, or `UnsignedBits`, which keeps the bits"
)]
pub trait HasJavaType<T> {}

// Without `for`, a bound that is plainly false does not compile.
macro_rules! never {
    ($($ty:ty)*) => {$(
        #[doc(hidden)]
        impl JavaType for $ty where for<'a> (): HasJavaType<$ty> {
            const TYPE: Type = Type::OBJECT;
        }

        #[doc(hidden)]
        impl ToJava for $ty where for<'a> (): HasJavaType<$ty> {
            fn write_java(&self, _: &mut ObjectOutput<'_>) -> Result<()> {
                unreachable!()
            }
        }

        #[doc(hidden)]
        impl FromJava for $ty where for<'a> (): HasJavaType<$ty> {
            fn read_from(_: &mut ObjectInput<'_>, _: Head) -> Result<Self> {
                unreachable!()
            }

            fn fit(_: &mut ObjectInput<'_>, _: Target) -> Result<Fit> {
                unreachable!()
            }
        }
    )*};
}
never!(u32 u64 usize);
