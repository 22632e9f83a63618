//! The codecs that reach through `Rc`, `Arc` and their `Weak`.
//!
//! Two adapters make two different things of one value. So a pointer is one Java object for each
//! codec that writes it, and an object is one pointer for each codec that reads it.

use std::any::TypeId;
use std::cmp::Ordering;
use std::marker::PhantomData;
use std::rc::{self, Rc};
use std::sync::{self, Arc};

use super::codec::{Adapted, Codec, Lent, ReadWith, WriteWith};
use super::holders::{Behind, Nullable, Owner};
use super::route::holder;
use crate::class::{Erasure, JavaType, Type};
use crate::error::Result;
use crate::read::{FromJava, Head, ObjectInput};
use crate::types::pointer::write_weak;
use crate::types::wrapper::forward_fit;
use crate::write::ObjectOutput;
use crate::write::shared::{KeepArc, KeepRc};

/// A shared pointer, which `C` takes with no regard to its identity.
#[derive(Debug)]
pub struct Identity<C>(PhantomData<C>);

/// The `Weak` of a pointer that `C` takes.
#[derive(Debug)]
pub struct Weakly<C>(PhantomData<C>);

macro_rules! pointers {
    ($module:ident::$pointer:ident, $keep:ident, $($bound:tt)*) => {
        holder!($pointer<T>, $pointer<()> => Identity<Behind<C>>);
        holder!($module::Weak<T>, $module::Weak<()> => Weakly<Identity<Behind<C>>>);

        impl<T> Owner for $pointer<T> {
            fn take(self) -> Option<T> {
                Self::into_inner(self)
            }
        }

        impl<C: Codec<$pointer<T>>, T: ?Sized> Codec<$pointer<T>> for Identity<C> {
            type Java = $pointer<C::Java>;
        }

        impl<C: WriteWith<$pointer<T>> + 'static, T: ?Sized + 'static $($bound)*> WriteWith<$pointer<T>> for Identity<C> {
            const REORDERS: bool = C::REORDERS;

            fn class_of(value: Option<&$pointer<T>>) -> Option<Type> {
                C::class_of(value)
            }

            fn compare_java(value: &$pointer<T>, other: &$pointer<T>) -> Ordering {
                C::compare_java(value, other)
            }

            fn write_java(value: &$pointer<T>, out: &mut ObjectOutput<'_>, declared: Option<&'static Erasure>) -> Result<()> {
                // A `Vec<i32>` is a list in a generic field, and an `int[]` elsewhere.
                let form = match declared {
                    Some(shape) if shape.element.is_some() && shape.ty != Self::Java::TYPE => TypeId::of::<(C, $pointer<T>, Erasure)>(),
                    _ => TypeId::of::<(C, $pointer<T>)>(),
                };
                let key = out.alias::<$keep>($pointer::as_ptr(value).addr(), form);
                out.shared(
                    key,
                    |kept: &mut $keep| kept.wide.push(Box::new($pointer::downgrade(value))),
                    |out| C::write_java(value, out, declared),
                )
            }
        }

        impl<C: ReadWith<$pointer<T>>, T: ?Sized + 'static $($bound)*> ReadWith<$pointer<T>> for Identity<C> {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<$pointer<T>> {
                // The reader's table tells pointers apart by type, and this outer one has the codec in it.
                let outer = $pointer::<Adapted<C, $pointer<T>>>::read_from(input, head)?;
                Ok(outer.0.clone())
            }

            forward_fit!(Adapted<C, $pointer<T>>);

            fn absent() -> Result<Option<$pointer<T>>> {
                match C::Java::PRIMITIVE {
                    Some(_) => Ok(None),
                    None => C::absent(),
                }
            }
        }

        impl<C: Codec<$pointer<T>>, T> Codec<$module::Weak<T>> for Weakly<C> {
            type Java = Option<C::Java>;
        }

        impl<C: WriteWith<$pointer<T>>, T> WriteWith<$module::Weak<T>> for Weakly<C> {
            fn write_java(value: &$module::Weak<T>, out: &mut ObjectOutput<'_>, declared: Option<&'static Erasure>) -> Result<()> {
                write_weak(value.upgrade().as_ref().map(Lent::<C, _>::new), out, declared)
            }
        }

        impl<C: ReadWith<$pointer<T>>, T: 'static> ReadWith<$module::Weak<T>> for Weakly<C> {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<$module::Weak<T>> {
                let strong = Nullable::<C>::read_from(input, head)?;
                Ok(strong.as_ref().map_or_else($module::Weak::new, $pointer::downgrade))
            }

            forward_fit!(Option<Adapted<C, $pointer<T>>>);

            fn absent() -> Result<Option<$module::Weak<T>>> {
                Ok(Some($module::Weak::new()))
            }
        }
    };
}

pointers!(rc::Rc, KeepRc,);
pointers!(sync::Arc, KeepArc, + Send + Sync);
