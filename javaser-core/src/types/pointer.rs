//! `Rc`, `Arc` and their `Weak`: objects with an identity.

use std::any::Any;
use std::cmp::Ordering;
use std::rc::{self, Rc};
use std::sync::{self, Arc};

use super::referent::{ReadPointer, Referent, Thin};
use super::wrapper::forward_fit;
use crate::class::{Erasure, JavaType, Type};
use crate::error::Result;
use crate::read::grammar::NONE;
use crate::read::typed::fit::FitFn;
use crate::read::typed::linking::link;
use crate::read::typed::replay::replay;
use crate::read::typed::shared::{Pointee, Pointer};
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target};
use crate::write::shared::{KeepArc, KeepRc};
use crate::write::traits::write_as;
use crate::write::twin::Twin;
use crate::write::{ObjectOutput, ToJava};

/// An `Rc<T>` or an `Arc<T>`.
trait Shared: std::ops::Deref<Target: FromJava> + FromJava + Clone {
    fn new(value: Self::Target) -> Self;
    fn publish(&self, input: &mut ObjectInput<'_>, handle: u32) -> usize;
    fn recover(pointer: Pointer) -> Option<Self>;
}

#[inline]
fn read_shared<P: Shared>(input: &mut ObjectInput<'_>, head: Head) -> Result<P> {
    // A descriptor's handle must keep its meaning, for the objects of its class.
    if head.handle() == NONE || head.kind == Kind::Descriptor {
        return P::Target::read_from(input, head).map(P::new);
    }
    if let Some(known) = input
        .shared
        .find(&mut input.cursor, head, true, P::recover)?
    {
        return Ok(known);
    }
    if head.is_reference() {
        return replay(input, head.handle());
    }
    let (touches, deferred) = (input.shared.touches(), input.pending.deferred_count());
    let (pointer, slot) = match P::Target::empty_cell() {
        Some(cell) => {
            let pointer = P::new(cell);
            let slot = pointer.publish(input, head.handle());
            P::Target::fill_cell(&pointer, P::Target::read_from(input, head)?)?;
            (pointer, slot)
        }
        None => {
            let value = P::Target::read_from(input, head)?;
            // A cycle through some cell below has already read this object, and points to that one.
            if let Some(known) = input
                .shared
                .find(&mut input.cursor, head, false, P::recover)?
            {
                input.discard(value);
                return Ok(known);
            }
            let pointer = P::new(value);
            let slot = pointer.publish(input, head.handle());
            (pointer, slot)
        }
    };
    input.finish_shared(slot, touches);
    if input.shared.is_in_value(head.handle()) {
        link(input, head.handle())?;
    }
    input.pending.offer(head.handle(), deferred, || {
        let pointer = pointer.clone();
        Box::new(move || P::Target::validate_in_place(&pointer))
    });
    Ok(pointer)
}

#[inline(always)]
fn pointee<T: FromJava>() -> &'static Pointee {
    const {
        &Pointee {
            empty: empty::<T>,
            fit: &(T::fit as FitFn),
        }
    }
}

fn empty<T: FromJava>(cell: &dyn Any) {
    if let (Some(cell), Some(empty)) = (cell.downcast_ref::<T>(), T::empty_cell()) {
        // Only a guard that a hook leaked can make this fail, and then there is nothing to be done.
        let _ = cell.fill_cell(empty);
    }
}

/// A dead `Weak` is null even inside a `Some`: it leads to no object, just as `None` does.
#[inline]
pub(super) fn write_weak<P: ToJava>(
    strong: Option<P>,
    out: &mut ObjectOutput<'_>,
    declared: Option<&'static Erasure>,
) -> Result<()> {
    if strong.is_none() {
        out.null();
        return Ok(());
    }
    write_as(&strong, out, declared)
}

// One allocation can be several Java objects. The low bits of its address, which are free, tell
// them apart.
const AS_TEXT: usize = 1;
const AS_ERASED: usize = 2;

/// The items of `ToJava` for a strong pointer to a `$inner`. `$key` tells it from all others, and
/// is `None` if it has no identity.
macro_rules! write_shared {
    ($pointer:ident, $table:ident, $inner:ty, |$kept:ident, $weak:ident| $keep:expr, |$this:ident| $key:expr) => {
        const REORDERS: bool = <$inner>::REORDERS;

        #[inline(always)]
        fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            let keep = |$kept: &mut $table| {
                let $weak = $pointer::downgrade(self);
                $keep
            };
            let contents = |out: &mut ObjectOutput<'_>| <$inner>::write_java(self, out);
            let $this = self;
            match $key {
                Some(key) => {
                    out.shared_pointer(key, keep, move || Some(Twin::new(self.clone())), contents)
                }
                None => contents(out),
            }
        }

        fn write_erased(
            &self,
            out: &mut ObjectOutput<'_>,
            declared: &'static Erasure,
        ) -> Result<()> {
            let keep = |$kept: &mut $table| {
                let $weak = $pointer::downgrade(self);
                $keep
            };
            let contents = |out: &mut ObjectOutput<'_>| <$inner>::write_erased(self, out, declared);
            // A `Vec<i32>` is a list here and an `int[]` elsewhere.
            let reshaped = declared.element.is_some() && declared.ty != Self::TYPE;
            let $this = self;
            match $key {
                Some(key) if reshaped => out.shared(key | AS_ERASED, keep, contents),
                Some(key) => {
                    out.shared_pointer(key, keep, move || Some(Twin::new(self.clone())), contents)
                }
                None => contents(out),
            }
        }

        fn class_of(value: Option<&Self>) -> Option<Type> {
            <$inner>::class_of(value.map(|pointer| &**pointer))
        }

        fn compare_java(&self, other: &Self) -> Ordering {
            <$inner>::compare_java(self, other)
        }
    };
}

/// The items of `FromJava` for a pointer to something unsized, which the table holds by a thin one.
macro_rules! read_unsized {
    ($pointer:ident, $owned:ty) => {
        fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
            let thin = $pointer::<Wide<Self, $owned>>::read_from(input, head)?;
            Ok(thin.0.clone())
        }

        forward_fit!($owned);
    };
}

/// A wide pointer `P`, read as the owned value `O` that it is made from.
struct Wide<P, O>(P, std::marker::PhantomData<fn() -> O>);

impl<P, O: JavaType> JavaType for Wide<P, O> {
    const TYPE: Type = O::TYPE;
}

impl<P: From<O> + 'static, O: FromJava> FromJava for Wide<P, O> {
    super::wrapper::read_as!(O, |owned| Self(owned.into(), std::marker::PhantomData));
}

macro_rules! shared {
    ($module:ident::$pointer:ident, $keep:ident, $erase:ident, $publish:ident, $($bound:tt)*) => {
        impl<T: FromJava $($bound)*> Shared for $pointer<T> {
            #[inline]
            fn new(value: T) -> Self {
                Self::new(value)
            }

            #[inline]
            fn publish(&self, input: &mut ObjectInput<'_>, handle: u32) -> usize {
                input.shared.$publish(handle, self.clone(), Some(pointee::<T>()))
            }

            #[inline]
            fn recover(pointer: Pointer) -> Option<Self> {
                let Pointer::$pointer(pointer) = pointer else { return None };
                pointer.downcast().ok()
            }
        }

        impl<T: JavaType + ?Sized> JavaType for $pointer<T> {
            const TYPE: Type = T::TYPE.boxed();
            const OPTIONAL: bool = T::OPTIONAL && T::PRIMITIVE.is_none();
            const ERASURE: Option<&'static Erasure> = T::ERASURE;
        }

        impl<T: ToJava + Referent + ?Sized $($bound)*> ToJava for $pointer<T> {
            write_shared!($pointer, $keep, T, |kept, weak| match T::$erase(weak) {
                Ok(weak) => kept.sized.push(weak),
                Err(weak) => kept.wide.push(Box::new(weak)),
            }, |this| Some(Self::as_ptr(this).addr()));
        }

        impl<T: ToJava + 'static $($bound)*> ToJava for $pointer<[T]> {
            write_shared!($pointer, $keep, [T], |kept, weak| kept.wide.push(Box::new(weak)), |this| {
                // The default slices of all element types can be one static allocation.
                let is_default = this.is_empty() && Self::ptr_eq(this, &Self::default());
                (!is_default).then(|| Self::as_ptr(this).addr())
            });
        }

        impl ToJava for $pointer<str> {
            write_shared!($pointer, $keep, str, |kept, weak| kept.wide.push(Box::new(weak)), |this| {
                // The same allocation can also be held as bytes.
                Some(Self::as_ptr(this).addr() | AS_TEXT)
            });
        }

        impl<T: JavaType + Referent<Reader: ReadPointer<Self>> + ?Sized> FromJava for $pointer<T> {
            #[inline(always)]
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                T::Reader::read_from(input, head)
            }

            fn absent() -> Result<Option<Self>> {
                T::Reader::absent()
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                T::Reader::fit(input, target)
            }

            fn expected(names: &mut Vec<String>) {
                T::Reader::expected(names);
            }
        }

        impl<T: FromJava $($bound)*> ReadPointer<$pointer<T>> for Thin {
            #[inline]
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<$pointer<T>> {
                read_shared(input, head)
            }

            fn absent() -> Result<Option<$pointer<T>>> {
                Ok(T::absent()?.filter(|_| T::PRIMITIVE.is_none()).map($pointer::new))
            }

            forward_fit!(T);
        }

        impl<T: FromJava $($bound)*> FromJava for $pointer<[T]> {
            read_unsized!($pointer, Box<[T]>);
        }

        impl FromJava for $pointer<str> {
            read_unsized!($pointer, String);
        }

        impl<T: JavaType> JavaType for $module::Weak<T> {
            const TYPE: Type = T::TYPE.boxed();
            const OPTIONAL: bool = true;
            const ERASURE: Option<&'static Erasure> = T::ERASURE;
        }

        impl<T: ToJava + 'static $($bound)*> ToJava for $module::Weak<T> {
            #[inline]
            fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                write_weak(self.upgrade(), out, None)
            }

            fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
                write_weak(self.upgrade(), out, Some(declared))
            }
        }

        impl<T: FromJava $($bound)*> FromJava for $module::Weak<T> {
            #[inline]
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                let strong = Option::<$pointer<T>>::read_from(input, head)?;
                Ok(strong.as_ref().map_or_else(Self::new, $pointer::downgrade))
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                Option::<T>::fit(input, target)
            }

            fn expected(names: &mut Vec<String>) {
                T::expected(names);
            }

            fn absent() -> Result<Option<Self>> {
                Ok(Some(Self::new()))
            }
        }
    };
}

shared!(rc::Rc, KeepRc, erase_rc, publish_rc,);
shared!(sync::Arc, KeepArc, erase_arc, publish_arc, + Send + Sync);
