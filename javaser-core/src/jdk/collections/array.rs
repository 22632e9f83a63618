//! Slices and fixed-size arrays as Java arrays.

use super::read::array_fit;
use crate::class::traits::container_erasure;
use crate::class::{Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::read::{Fit, FromJava, Head, ObjectInput, Target};
use crate::types::adapter::{BuiltIn, ReadWith, TypeWith, WriteWith};
use crate::types::wrapper::{forward_type, forward_write};
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

/// Writes an array of type `ty`, whose elements are primitives if `T` is one.
#[inline]
pub(super) fn write_array<T: ToJava>(
    values: &[T],
    out: &mut ObjectOutput<'_>,
    ty: Type,
) -> Result<()> {
    out.array(ty, values.len(), |out| match T::PRIMITIVE {
        Some(_) => T::write_primitives(values, out),
        None => out.elements(values, T::write_java),
    })
}

impl<T: JavaType> JavaType for [T] {
    const TYPE: Type = T::TYPE.array();
    container_erasure!(T);
}

impl<T: ToJava> ToJava for [T] {
    #[inline]
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        write_array(self, out, Self::TYPE)
    }

    fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
        let Some(element) = declared.element else {
            return self.write_java(out);
        };
        out.array(declared.ty, self.len(), |out| {
            out.elements(self, |value, out| value.write_erased(out, element))
        })
    }
}

impl<T: FromJava> FromJava for Box<[T]> {
    #[inline]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        Vec::read_from(input, head).map(Vec::into_boxed_slice)
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        array_fit::<T>(input, target)
    }
}

impl<T: JavaType, const N: usize> JavaType for [T; N] {
    forward_type!([T]);
}

impl<T: ToJava, const N: usize> ToJava for [T; N] {
    forward_write!([T], |this| this);
}

impl<T: FromJava, const N: usize> FromJava for [T; N] {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        Vec::read_from(input, head)?
            .try_into()
            .map_err(|values: Vec<T>| {
                let error = Error::invalid_object(format_args!(
                    "expected {N} elements, found {}; use a Vec",
                    values.len()
                ));
                input.discard(values);
                input.cursor.locate(error, head)
            })
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        array_fit::<T>(input, target)
    }
}

/// Writes a `Vec` as an array: `Vec<String>` as `String[]`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Array;

impl<T: JavaType> TypeWith<Vec<T>, BuiltIn> for Array {
    const TYPE_WITH: Type = <[T]>::TYPE;
    const ERASURE_WITH: Option<&'static Erasure> = <[T]>::ERASURE;
}

impl<T: ToJava> WriteWith<Vec<T>, BuiltIn> for Array {
    fn write_java_with(
        value: &Vec<T>,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        write_as(value.as_slice(), out, declared)
    }
}

impl<T: FromJava> ReadWith<Vec<T>, BuiltIn> for Array {
    fn read_from_with(input: &mut ObjectInput<'_>, head: Head) -> Result<Vec<T>> {
        Vec::read_from(input, head)
    }

    fn fit_with(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        Box::<[T]>::fit(input, target)
    }
}
