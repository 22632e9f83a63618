//! A way to write and read a type other than its own, and the two that everything is built on.

use std::cmp::Ordering;
use std::marker::PhantomData;

use crate::class::{Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::read::typed::instance::converted;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target};
use crate::types::adapter::Adapter;
use crate::types::wrapper::{forward_fit, forward_type};
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

/// [`JavaType`] for a `T`.
pub trait Codec<T> {
    /// A type that is declared as the `T` is.
    type Java: JavaType;
}

/// [`ToJava`] for a `T`.
pub trait WriteWith<T>: Codec<T> + Sized {
    const REORDERS: bool = false;

    fn class_of(_value: Option<&T>) -> Option<Type> {
        Some(Self::Java::TYPE.boxed())
    }

    fn compare_java(_value: &T, _other: &T) -> Ordering {
        Ordering::Equal
    }

    fn write_java(
        value: &T,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()>;

    fn write_primitive(_value: &T, _out: &mut ObjectOutput<'_>) -> Result<()> {
        Err(Error::not_serializable(format_args!(
            "{} is not a primitive",
            Self::Java::TYPE
        )))
    }

    /// Writes an array of them.
    fn write_array(
        values: &[T],
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        let values: Vec<_> = values.iter().map(Lent::<Self, T>::new).collect();
        write_as(values.as_slice(), out, declared)
    }
}

/// [`FromJava`] for a `T`.
pub trait ReadWith<T: 'static>: Codec<T> + Sized + 'static {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<T>;

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit>;

    fn expected(names: &mut Vec<String>) {
        Self::Java::TYPE.add_to(names);
    }

    fn absent() -> Result<Option<T>> {
        Ok(None)
    }

    fn empty_cell() -> Option<T> {
        None
    }

    fn fill_cell(_cell: &T, _value: T) -> Result<()> {
        Ok(())
    }

    /// Reads any array, list or set of them.
    fn read_vec(input: &mut ObjectInput<'_>, head: Head) -> Result<Vec<T>> {
        let items = Vec::<Adapted<Self, T>>::read_from(input, head)?;
        Ok(items.into_iter().map(Adapted::into_inner).collect())
    }
}

/// A borrowed `T` that is written by the codec `C`. It is ordered as the `T` is.
pub(crate) struct Lent<'v, C, T>(&'v T, PhantomData<C>);

impl<'v, C, T> Lent<'v, C, T> {
    #[inline(always)]
    pub(crate) fn new(value: &'v T) -> Self {
        Self(value, PhantomData)
    }
}

impl<C: Codec<T>, T> JavaType for Lent<'_, C, T> {
    forward_type!(C::Java);
}

impl<C: WriteWith<T>, T> ToJava for Lent<'_, C, T> {
    const REORDERS: bool = C::REORDERS;

    #[inline]
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        C::write_java(self.0, out, None)
    }

    #[inline]
    fn write_primitive(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        C::write_primitive(self.0, out)
    }

    fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
        C::write_java(self.0, out, Some(declared))
    }

    fn class_of(value: Option<&Self>) -> Option<Type> {
        C::class_of(value.map(|lent| lent.0))
    }

    fn compare_java(&self, other: &Self) -> Ordering {
        C::compare_java(self.0, other.0)
    }
}

impl<C, T: Ord> Ord for Lent<'_, C, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(other.0)
    }
}

impl<C, T: Ord> PartialOrd for Lent<'_, C, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<C, T: Ord> PartialEq for Lent<'_, C, T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<C, T: Ord> Eq for Lent<'_, C, T> {}

/// A `T` that is read by the codec `C`.
#[derive(Debug)]
pub struct Adapted<C, T>(pub(super) T, PhantomData<fn() -> C>);

impl<C, T> Adapted<C, T> {
    #[inline(always)]
    fn new(value: T) -> Self {
        Self(value, PhantomData)
    }

    #[inline(always)]
    pub(crate) fn into_inner(self) -> T {
        self.0
    }
}

impl<C: Codec<T>, T> JavaType for Adapted<C, T> {
    forward_type!(C::Java);
}

impl<C: ReadWith<T>, T: 'static> FromJava for Adapted<C, T> {
    #[inline]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        C::read_from(input, head).map(Self::new)
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        C::fit(input, target)
    }

    fn expected(names: &mut Vec<String>) {
        C::expected(names);
    }

    fn absent() -> Result<Option<Self>> {
        Ok(C::absent()?.map(Self::new))
    }

    fn empty_cell() -> Option<Self> {
        C::empty_cell().map(Self::new)
    }

    fn fill_cell(&self, value: Self) -> Result<()> {
        C::fill_cell(&self.0, value.0)
    }
}

/// The items of `WriteWith` for a `$outer` that is written as the `ToJava` that `$as` makes of it.
macro_rules! write_via {
    ($outer:ty => $inner:ty, |$value:ident| $as:expr) => {
        const REORDERS: bool = <$inner>::REORDERS;

        fn class_of(value: Option<&$outer>) -> Option<$crate::class::Type> {
            <$inner>::class_of(value.map(|$value| $as).as_ref())
        }

        fn compare_java(value: &$outer, other: &$outer) -> std::cmp::Ordering {
            let [value, other] = [value, other].map(|$value| $as);
            <$inner>::compare_java(&value, &other)
        }

        #[inline]
        fn write_java(
            $value: &$outer,
            out: &mut $crate::ObjectOutput<'_>,
            declared: Option<&'static $crate::class::Erasure>,
        ) -> $crate::Result<()> {
            $crate::write::traits::write_as::<$inner>(&$as, out, declared)
        }

        #[inline]
        fn write_primitive(
            $value: &$outer,
            out: &mut $crate::ObjectOutput<'_>,
        ) -> $crate::Result<()> {
            <$inner>::write_primitive(&$as, out)
        }
    };
}
pub(crate) use write_via;

/// Leaves a part of a field as it is, where an adapter is spelt out: `HashMap<Same, Unsigned>`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Same;

impl<T: JavaType> Codec<T> for Same {
    type Java = T;
}

impl<T: ToJava> WriteWith<T> for Same {
    write_via!(T => &T, |value| value);

    #[inline]
    fn write_array(
        values: &[T],
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        write_as(values, out, declared)
    }
}

impl<T: FromJava> ReadWith<T> for Same {
    #[inline]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
        T::read_from(input, head)
    }

    forward_fit!(T);

    fn absent() -> Result<Option<T>> {
        T::absent()
    }

    fn empty_cell() -> Option<T> {
        T::empty_cell()
    }

    fn fill_cell(cell: &T, value: T) -> Result<()> {
        cell.fill_cell(value)
    }

    #[inline]
    fn read_vec(input: &mut ObjectInput<'_>, head: Head) -> Result<Vec<T>> {
        Vec::read_from(input, head)
    }
}

/// The codec of an [`Adapter`].
#[derive(Debug)]
pub struct Converted<A>(PhantomData<A>);

impl<A: Adapter<T>, T> Codec<T> for Converted<A> {
    type Java = A::Java;
}

impl<A: Adapter<T>, T> WriteWith<T> for Converted<A> {
    const REORDERS: bool = A::Java::REORDERS;

    fn class_of(value: Option<&T>) -> Option<Type> {
        A::Java::class_of(value.and_then(|value| A::to_java(value).ok()).as_ref())
    }

    // A value that does not convert fails when it is written.
    fn compare_java(value: &T, other: &T) -> Ordering {
        A::to_java(value).ok().compare_java(&A::to_java(other).ok())
    }

    fn write_java(
        value: &T,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        write_as(&A::to_java(value)?, out, declared)
    }

    fn write_primitive(value: &T, out: &mut ObjectOutput<'_>) -> Result<()> {
        A::to_java(value)?.write_primitive(out)
    }
}

impl<A: Adapter<T> + 'static, T: 'static> ReadWith<T> for Converted<A> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
        converted(input, head, A::Java::read_from, A::from_java)
    }

    forward_fit!(A::Java);

    fn absent() -> Result<Option<T>> {
        A::Java::absent()?.map(A::from_java).transpose()
    }
}
