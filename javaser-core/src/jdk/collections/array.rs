//! Slices and fixed-size arrays as Java arrays.

use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use super::read::array_fit;
use super::rust::{FromItems, Sequence};
use crate::class::traits::container_erasure;
use crate::class::{Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::read::typed::instance::converted;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target};
use crate::types::adapted::codec::{Codec, ReadWith, Same, WriteWith};
use crate::types::adapted::pointers::Identity;
use crate::types::adapted::route::{BuiltIn, Exact, holder};
use crate::types::wrapper::{forward_type, forward_write};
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

impl<T, const N: usize> FromItems<T> for [T; N] {
    fn from_items(items: Vec<T>) -> Result<Self> {
        items.try_into().map_err(|items: Vec<T>| {
            Error::invalid_object(format_args!(
                "expected {N} elements, found {}; use a Vec",
                items.len()
            ))
        })
    }
}

impl<T: FromJava, const N: usize> FromJava for [T; N] {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        converted(input, head, Vec::read_from, Self::from_items)
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        array_fit::<T>(input, target)
    }
}

/// Writes a `Vec` as an array: `Vec<String>` as `String[]`. `A` is the adapter of the elements.
#[derive(Debug)]
pub struct Array<A = Same>(PhantomData<A>);

impl<A: Exact<S::Item, M>, S: Sequence + AsRef<[S::Item]>, M> Exact<S, BuiltIn<M>> for Array<A> {
    type Codec = AsArray<A::Codec, S::Item>;
}

/// Anything that lends a slice of `T`, which `C` takes.
#[derive(Debug)]
pub struct AsArray<C, T>(PhantomData<(C, T)>);

holder!(Box<[T]>, Box<[()]> => AsArray<C, T>);
holder!([T; N], [(); N] => AsArray<C, T>; const N: usize);
holder!(Rc<[T]>, Rc<[()]> => Identity<AsArray<C, T>>);
holder!(Arc<[T]>, Arc<[()]> => Identity<AsArray<C, T>>);

macro_rules! from_vec {
    ($($pointer:ident)*) => {$(
        impl<T> FromItems<T> for $pointer<[T]> {
            fn from_items(items: Vec<T>) -> Result<Self> {
                Ok(items.into())
            }
        }
    )*};
}
from_vec!(Box Rc Arc);

impl<C: Codec<T>, T, S> Codec<S> for AsArray<C, T> {
    type Java = Box<[C::Java]>;
}

impl<C: WriteWith<T>, T, S: AsRef<[T]>> WriteWith<S> for AsArray<C, T> {
    fn write_java(
        value: &S,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        C::write_array(value.as_ref(), out, declared)
    }
}

impl<C: ReadWith<T>, T: 'static, S: FromItems<T> + 'static> ReadWith<S> for AsArray<C, T> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<S> {
        converted(input, head, C::read_vec, S::from_items)
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        array_fit::<C::Java>(input, target)
    }
}
