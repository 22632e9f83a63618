//! Making an adapter of a library's type and a function that writes it.
//!
//! Each reads whatever its Rust type reads. It fits exactly only what it would write back the same,
//! so that a `one_of` tells it from a struct or a `Value` for the library's other classes.

use std::marker::PhantomData;

use crate::catalogue::LibraryType;
use crate::class::traits::container_erasure;
use crate::class::{JavaType, Type};
use crate::error::Result;
use crate::read::typed::fit::FitFn;
use crate::read::typed::item::read_optional;
use crate::read::typed::meaning::meaning;
use crate::read::typed::slot::Plain;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target};

/// The adapter of a library's type.
pub trait Library {
    const TYPE: &'static LibraryType;
}

/// Stands for the type of the adapter `A`, holding `T`.
#[derive(Debug)]
pub struct Declared<A, T>(PhantomData<(A, T)>);

impl<A: Library, T: JavaType> JavaType for Declared<A, T> {
    const TYPE: Type = Type::class(A::TYPE.class);
    container_erasure!(T);
}

/// How well the adapter `A` suits an item, given the fit of its Rust type.
pub(super) fn fit<A: Library>(
    input: &mut ObjectInput<'_>,
    target: Target,
    otherwise: FitFn,
) -> Result<Fit> {
    if meaning(input, target)?.and_then(|part| part.written_as()) == Some(A::TYPE.class) {
        return Ok(Fit::EXACT);
    }
    Ok(otherwise(input, target)?.min(Fit::SAME_SHAPE))
}

/// Reads an `Option`, and opens an optional value even if `T` could hold it whole.
pub(super) fn read_opened<T: FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<Option<T>> {
    let mut held = Plain::<T>::new(None);
    if !head.is_null() && read_optional(input, head, |_, _| Ok(Fit::NONE), &mut held)? {
        return Ok(held.into_option());
    }
    Option::read_from(input, head)
}

/// Declares an adapter, and gives its impls the names that they all use.
macro_rules! declare {
    ($(#[$doc:meta])* $name:ident<$($part:ident),+> = $type:expr; $($impls:item)*) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<$($part = $crate::with::Same),+>(std::marker::PhantomData<($($part,)+)>);

        const _: () = {
            use std::option::Option as Maybe;

            use $crate::class::Erasure;
            use $crate::libraries::adapter::{self, Declared, Library};
            use $crate::read::{Fit, Head, ObjectInput, Target};
            use $crate::types::adapted::codec::{Codec, Lent, ReadWith, WriteWith};
            use $crate::types::adapted::route::{BuiltIn, Exact};
            use $crate::{ObjectOutput, Result};

            impl<$($part),+> Library for $name<$($part),+> {
                const TYPE: &'static $crate::catalogue::LibraryType = &$type;
            }

            $($impls)*
        };
    };
}

/// `$write` gets the elements and their shape in a generic field. It reads as the adapter `$like`.
macro_rules! sequence {
    ($(#[$doc:meta])* $name:ident = $type:expr, $like:ident, $write:ident) => {
        $crate::libraries::adapter::declare! {
            $(#[$doc])* $name<A> = $type;

            use $crate::jdk::collections::{adapters::$like as Like, rust::Sequence};

            impl<A: Exact<S::Item, M>, S: Sequence, M> Exact<S, BuiltIn<M>> for $name<A> {
                type Codec = $name<A::Codec>;
            }

            impl<C: Codec<S::Item>, S: Sequence> Codec<S> for $name<C> {
                type Java = Declared<Self, C::Java>;
            }

            impl<C: WriteWith<S::Item>, S: Sequence> WriteWith<S> for $name<C> {
                fn write_java(value: &S, out: &mut ObjectOutput<'_>, declared: Maybe<&'static Erasure>) -> Result<()> {
                    let items: Vec<_> = value.items().map(Lent::<C, _>::new).collect();
                    $write(out, &items, declared.and_then(|shape| shape.element))
                }
            }

            impl<C: Codec<S::Item> + 'static, S: Sequence + 'static> ReadWith<S> for $name<C> where Like<C>: ReadWith<S> {
                fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<S> {
                    Like::<C>::read_from(input, head)
                }

                fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                    adapter::fit::<Self>(input, target, Like::<C>::fit)
                }
            }
        }
    };
}

/// `$write` gets the entries, and the shape of the values in a generic field.
macro_rules! map {
    ($(#[$doc:meta])* $name:ident = $type:expr, $write:ident) => {
        $crate::libraries::adapter::declare! {
            $(#[$doc])* $name<K, V> = $type;

            use $crate::jdk::collections::{adapters::HashMap as Like, rust::Map as RustMap};

            impl<K: Exact<T::Key, M>, V: Exact<T::Value, N>, T: RustMap, M, N> Exact<T, BuiltIn<(M, N)>> for $name<K, V> {
                type Codec = $name<K::Codec, V::Codec>;
            }

            impl<K, V: Codec<T::Value>, T: RustMap> Codec<T> for $name<K, V> {
                type Java = Declared<Self, V::Java>;
            }

            impl<K: WriteWith<T::Key>, V: WriteWith<T::Value>, T: RustMap> WriteWith<T> for $name<K, V> {
                fn write_java(map: &T, out: &mut ObjectOutput<'_>, declared: Maybe<&'static Erasure>) -> Result<()> {
                    let lent = map.entries().map(|(key, value)| (Lent::<K, _>::new(key), Lent::<V, _>::new(value)));
                    $write(out, &lent.collect::<Vec<_>>(), declared.and_then(|shape| shape.element))
                }
            }

            impl<K: 'static, V: Codec<T::Value> + 'static, T: RustMap + 'static> ReadWith<T> for $name<K, V> where Like<K, V>: ReadWith<T> {
                fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
                    Like::<K, V>::read_from(input, head)
                }

                fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                    adapter::fit::<Self>(input, target, Like::<K, V>::fit)
                }
            }
        }
    };
}

/// `$write` gets the value if there is one, and its shape in a generic field.
macro_rules! optional {
    ($(#[$doc:meta])* $name:ident = $type:expr, $write:ident) => {
        $crate::libraries::adapter::declare! {
            $(#[$doc])* $name<A> = $type;

            use $crate::{FromJava, types::adapted::codec::Adapted};

            impl<A: Exact<T, M>, T, M> Exact<Maybe<T>, BuiltIn<M>> for $name<A> {
                type Codec = $name<A::Codec>;
            }

            impl<C: Codec<T>, T> Codec<Maybe<T>> for $name<C> {
                type Java = Declared<Self, C::Java>;
            }

            impl<C: WriteWith<T>, T> WriteWith<Maybe<T>> for $name<C> {
                fn write_java(value: &Maybe<T>, out: &mut ObjectOutput<'_>, declared: Maybe<&'static Erasure>) -> Result<()> {
                    $write(out, value.as_ref().map(Lent::<C, _>::new), declared.and_then(|shape| shape.element))
                }
            }

            impl<C: ReadWith<T>, T: 'static> ReadWith<Maybe<T>> for $name<C> {
                fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Maybe<T>> {
                    Ok(adapter::read_opened::<Adapted<C, T>>(input, head)?.map(Adapted::into_inner))
                }

                fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                    // Whatever else it takes, it would write back as another class.
                    adapter::fit::<Self>(input, target, |input, target| {
                        Ok(Maybe::<Adapted<C, T>>::fit(input, target)?.min(Fit::BY_MEANING))
                    })
                }

                fn absent() -> Result<Maybe<Maybe<T>>> {
                    Ok(Some(None))
                }
            }
        }
    };
}

pub(super) use {declare, map, optional, sequence};
