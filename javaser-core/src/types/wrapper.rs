//! Types that add nothing on the Java side: references, `Box` and `Option`.

use std::cmp::Ordering;

use crate::class::traits::Erased;
use crate::class::{Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::read::typed::item::{optional_fit, read_optional};
use crate::read::typed::slot::Plain;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target, otherwise};
use crate::write::{ObjectOutput, ToJava};

/// The items of `JavaType` for a type that is a `$inner` in Java.
macro_rules! forward_type {
    ($inner:ty) => {
        const TYPE: $crate::class::Type = <$inner as $crate::class::JavaType>::TYPE;
        const PRIMITIVE: Option<$crate::wire::primitive::Primitive> =
            <$inner as $crate::class::JavaType>::PRIMITIVE;
        const OPTIONAL: bool = <$inner as $crate::class::JavaType>::OPTIONAL;
        const ERASURE: Option<&'static $crate::class::Erasure> =
            <$inner as $crate::class::JavaType>::ERASURE;
    };
}

/// The items of `ToJava` for a type from which `$get` borrows a `$inner`.
macro_rules! forward_write {
    ($inner:ty, |$this:ident| $get:expr) => {
        const REORDERS: bool = <$inner as $crate::ToJava>::REORDERS;

        #[inline]
        fn write_java(&self, out: &mut $crate::ObjectOutput<'_>) -> $crate::Result<()> {
            let $this = self;
            <$inner as $crate::ToJava>::write_java($get, out)
        }

        #[inline]
        fn write_primitive(&self, out: &mut $crate::ObjectOutput<'_>) -> $crate::Result<()> {
            let $this = self;
            <$inner as $crate::ToJava>::write_primitive($get, out)
        }

        #[inline]
        fn write_erased(
            &self,
            out: &mut $crate::ObjectOutput<'_>,
            declared: &'static $crate::class::Erasure,
        ) -> $crate::Result<()> {
            let $this = self;
            <$inner as $crate::ToJava>::write_erased($get, out, declared)
        }

        fn write_replacing(
            &self,
            out: &mut $crate::ObjectOutput<'_>,
            original: &'static $crate::class::Class,
        ) -> $crate::Result<()> {
            let $this = self;
            <$inner as $crate::ToJava>::write_replacing($get, out, original)
        }

        #[inline]
        fn class_of(value: Option<&Self>) -> Option<$crate::class::Type> {
            <$inner as $crate::ToJava>::class_of(value.map(|$this| -> &$inner { $get }))
        }

        fn compare_java(&self, other: &Self) -> std::cmp::Ordering {
            let [this, other] = [self, other].map(|$this| -> &$inner { $get });
            <$inner as $crate::ToJava>::compare_java(this, other)
        }
    };
}

/// The items of `FromJava` that say what a `$inner` is read from.
macro_rules! forward_fit {
    ($inner:ty) => {
        fn fit(
            input: &mut $crate::ObjectInput<'_>,
            target: $crate::read::Target,
        ) -> $crate::Result<$crate::read::Fit> {
            <$inner as $crate::FromJava>::fit(input, target)
        }

        fn expected(names: &mut Vec<String>) {
            <$inner as $crate::FromJava>::expected(names);
        }
    };
}

/// The items of `FromJava` for a type that `$wrap` makes from a `$inner`.
macro_rules! read_as {
    ($inner:ty, $wrap:expr) => {
        #[inline]
        fn read_from(
            input: &mut $crate::ObjectInput<'_>,
            head: $crate::read::Head,
        ) -> $crate::Result<Self> {
            <$inner as $crate::FromJava>::read_from(input, head).map($wrap)
        }

        fn absent() -> $crate::Result<Option<Self>> {
            Ok(<$inner as $crate::FromJava>::absent()?.map($wrap))
        }

        $crate::types::wrapper::forward_fit!($inner);
    };
}
pub(crate) use {forward_fit, forward_type, forward_write, read_as};

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: JavaType + ?Sized> JavaType for $pointer {
            forward_type!(T);
        }

        impl<T: ToJava + ?Sized> ToJava for $pointer {
            forward_write!(T, |this| this);
        }
    )*};
}
pointers!(&T, &mut T, Box<T>);

impl<T: FromJava> FromJava for Box<T> {
    read_as!(T, Box::new);

    fn validate_in_place(&self) -> Option<Result<()>> {
        T::validate_in_place(self)
    }
}

impl<T: JavaType> JavaType for Option<T> {
    const TYPE: Type = T::TYPE.boxed();
    const OPTIONAL: bool = true;
    const ERASURE: Option<&'static Erasure> = T::ERASURE;
}

impl<T: ToJava> ToJava for Option<T> {
    const REORDERS: bool = T::REORDERS;

    #[inline]
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.nullable(self.as_ref(), T::write_java)
    }

    #[inline]
    fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
        out.nullable(self.as_ref(), |value, out| {
            value.write_erased(out, declared)
        })
    }

    fn class_of(value: Option<&Self>) -> Option<Type> {
        match value {
            Some(None) => None,
            _ => T::class_of(value.and_then(Self::as_ref)),
        }
    }

    fn compare_java(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Some(this), Some(other)) => this.compare_java(other),
            _ => self.is_some().cmp(&other.is_some()),
        }
    }
}

impl<T: FromJava> FromJava for Option<T> {
    #[inline]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        if head.is_null() {
            return Ok(None);
        }
        if input.may_be_optional(head) {
            let mut held = Plain::<T>::new(None);
            if read_optional(input, head, T::fit, &mut held)? {
                return Ok(held.into_option());
            }
        }
        T::read_from(input, head).map(Some)
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        if target.head.is_null() {
            return Ok(Fit::EXACT);
        }
        match T::fit(input, target)? {
            Fit::NONE if input.may_be_optional(target.head) => optional_fit(input, target, T::fit),
            fit => Ok(fit),
        }
    }

    fn expected(names: &mut Vec<String>) {
        T::expected(names);
    }

    fn absent() -> Result<Option<Self>> {
        Ok(Some(None))
    }

    fn validate_in_place(&self) -> Option<Result<()>> {
        self.as_ref()?.validate_in_place()
    }
}

// `Erased` only ever stands in types, but those may bound their parameters by these traits.
impl ToJava for Erased {
    fn write_java(&self, _out: &mut ObjectOutput<'_>) -> Result<()> {
        Err(Error::not_serializable("a type parameter has no value"))
    }
}

impl FromJava for Erased {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        otherwise(input, head)
    }

    fn fit(_input: &mut ObjectInput<'_>, _target: Target) -> Result<Fit> {
        Ok(Fit::NONE)
    }
}
