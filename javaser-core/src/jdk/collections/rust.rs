//! What makes a Rust collection one that any Java class of its shape can be written from or read into.

use super::read::{read_entries, read_items};
use crate::error::{Error, Result};
use crate::read::{FromJava, Head, ObjectInput};

/// A list or set.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a list or set that this adapter takes")]
pub trait Sequence: Sized {
    type Item;

    fn items(&self) -> impl ExactSizeIterator<Item = &Self::Item>;
}

/// A collection of `T` that can be built.
pub trait FromItems<T>: Sized {
    fn from_items(items: Vec<T>) -> Result<Self>;
}

/// A map, or a `Vec` of its entries.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a map, or a `Vec` of key and value pairs"
)]
pub trait Map: Sized {
    type Key;
    type Value;

    fn entries(&self) -> impl ExactSizeIterator<Item = (&Self::Key, &Self::Value)>;
}

/// A [`Map`] that can be built.
pub trait FromEntries: Map {
    fn from_entries(entries: Vec<(Self::Key, Self::Value)>) -> Result<Self>;
}

/// Reads the item `head` if it is an array, list or set, and else consumes nothing.
pub(super) fn read_sequence<T: FromJava, C>(
    input: &mut ObjectInput<'_>,
    head: Head,
    build: impl FnOnce(Vec<T>) -> Result<C>,
) -> Result<Option<C>> {
    let outcome = input.read_then(
        |input| read_items(input, head),
        |items| items.map(build).transpose(),
    );
    outcome.map_err(|error| input.cursor.locate(error, head))
}

/// Reads the item `head` if it is a map, and else consumes nothing.
pub(super) fn read_map<M: FromEntries<Key: FromJava, Value: FromJava>>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<Option<M>> {
    let outcome = input.read_then(
        |input| read_entries(input, head),
        |entries| entries.map(M::from_entries).transpose(),
    );
    outcome.map_err(|error| input.cursor.locate(error, head))
}

/// Fills a set or map through `insert`, which says whether the element or key is new.
#[inline]
pub(super) fn distinct<C, E>(
    mut collection: C,
    elements: Vec<E>,
    insert: impl Fn(&mut C, E) -> bool,
) -> Result<C> {
    match elements
        .into_iter()
        .position(|element| !insert(&mut collection, element))
    {
        None => Ok(collection),
        Some(index) => Err(collapsed(index)),
    }
}

#[cold]
fn collapsed(index: usize) -> Error {
    let message = "this element or key equals an earlier one in Rust, so one of them would be lost; \
                   read a Vec, for a map a Vec<(K, V)> with #[java(with = javaser::with::HashMap)]";
    Error::invalid_object(message).in_element(index)
}

/// Writes a [`Sequence`] by one of the policies in `write::order`.
macro_rules! items {
    ($order:ident, $writer:expr, $items:expr, $out:expr, $declared:expr, $enum_class:expr) => {{
        let (writer, items) = $crate::jdk::collections::write::order::$order(
            &$writer,
            $items,
            |item| item,
            $declared,
        )?;
        writer.items($out, items, $declared, $enum_class)
    }};
}

/// Writes a [`Map`] by one of the policies in `write::order`.
macro_rules! entries {
    ($order:ident, $writer:expr, $entries:expr, $out:expr, $declared:expr, $enum_class:expr) => {{
        let (writer, entries) = $crate::jdk::collections::write::order::$order(
            &$writer,
            $entries,
            |entry| &entry.0,
            $declared,
        )?;
        writer.entries($out, entries, $declared, $enum_class)
    }};
}

/// Makes `$name<T, $extra>` a Java collection, which `$writer` writes and `$build` makes from a `Vec`.
/// `$adapter` writes the same class.
macro_rules! sequence {
    ($name:ident<T $(, $extra:ident)?>: $writer:ident, $order:ident $(if $sortable:path)?, $($adapter:ident)::+, [$($bounds:tt)*] $build:expr) => {
        const _: () = {
            use $crate::class::traits::container_erasure;
            use $crate::class::{Erasure, JavaType, Type};
            use $crate::jdk::collections::read::items_fit;
            use $crate::jdk::collections::rust::{FromItems, Sequence, items, read_sequence};
            use $crate::jdk::collections::write::writers::$writer;
            use $crate::read::{Fit, FromJava, Head, ObjectInput, Target, otherwise};
            use $crate::write::{ObjectOutput, ToJava};
            use $crate::Result;

            impl<T $(, $extra)?> Sequence for $name<T $(, $extra)?> {
                type Item = T;

                fn items(&self) -> impl ExactSizeIterator<Item = &T> {
                    self.iter()
                }
            }

            impl<T $(, $extra)?> FromItems<T> for $name<T $(, $extra)?> where $($bounds)* {
                #[inline]
                fn from_items(items: Vec<T>) -> Result<Self> {
                    let build: fn(Vec<T>) -> Result<Self> = $build;
                    build(items)
                }
            }

            $crate::types::adapted::route::holder!($name<T $(, $extra)?>, $name<()> => $($adapter)::+<C>; $($extra)?);

            impl<T: JavaType $(, $extra)?> JavaType for $name<T $(, $extra)?> {
                const TYPE: Type = $writer.declared;
                container_erasure!(T);
            }

            impl<T: ToJava $(+ $sortable)? $(, $extra)?> ToJava for $name<T $(, $extra)?> {
                fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                    items!($order, $writer, self.iter(), out, None, None)
                }

                fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
                    items!($order, $writer, self.iter(), out, Some(declared), None)
                }
            }

            impl<T: FromJava $(, $extra: 'static)?> FromJava for $name<T $(, $extra)?> where $($bounds)* {
                fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                    read_sequence::<T, Self>(input, head, Self::from_items)?.map_or_else(|| otherwise(input, head), Ok)
                }

                fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                    items_fit::<T>(input, target, $writer.class.class.name, $writer.shape)
                }

                fn expected(names: &mut Vec<String>) {
                    names.push(format!("{} (any array, list or set)", Self::TYPE));
                }
            }
        };
    };
}

/// Makes `$name<K, V, $extra>` a Java map, which `$writer` writes. `$empty` makes one with room
/// for so many entries. `$adapter` writes the same class.
macro_rules! map {
    ($name:ident<K, V $(, $extra:ident)?>: $writer:ident, $order:ident $(if $sortable:path)?, $($adapter:ident)::+, [$($bounds:tt)*] $empty:expr) => {
        const _: () = {
            use $crate::class::traits::container_erasure;
            use $crate::class::{Erasure, JavaType, Type};
            use $crate::jdk::collections::read::instance_fit;
            use $crate::jdk::collections::rust::{FromEntries, Map, distinct, entries, read_map};
            use $crate::jdk::collections::write::writers::$writer;
            use $crate::read::{Fit, FromJava, Head, ObjectInput, Target, otherwise};
            use $crate::write::{ObjectOutput, ToJava};
            use $crate::Result;

            impl<K, V $(, $extra)?> Map for $name<K, V $(, $extra)?> {
                type Key = K;
                type Value = V;

                fn entries(&self) -> impl ExactSizeIterator<Item = (&K, &V)> {
                    self.iter()
                }
            }

            impl<K, V $(, $extra)?> FromEntries for $name<K, V $(, $extra)?> where $($bounds)* {
                fn from_entries(entries: Vec<(K, V)>) -> Result<Self> {
                    let empty: fn(usize) -> Self = $empty;
                    distinct(empty(entries.len()), entries, |map, (key, value)| map.insert(key, value).is_none())
                }
            }

            impl<K, V $(, $extra)?> $crate::types::adapted::route::MapHolder for $name<K, V $(, $extra)?> {
                type Key = K;
                type Value = V;
                type Kind = $name<(), ()>;
                type Codec<A, B> = $($adapter)::+<A, B>;
            }

            impl<K: JavaType, V: JavaType $(, $extra)?> JavaType for $name<K, V $(, $extra)?> {
                const TYPE: Type = $writer.declared;
                container_erasure!(V);
            }

            impl<K: ToJava $(+ $sortable)?, V: ToJava $(, $extra)?> ToJava for $name<K, V $(, $extra)?> {
                fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                    entries!($order, $writer, self.iter(), out, None, None)
                }

                fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
                    entries!($order, $writer, self.iter(), out, Some(declared), None)
                }
            }

            impl<K: FromJava, V: FromJava $(, $extra: 'static)?> FromJava for $name<K, V $(, $extra)?> where $($bounds)* {
                fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                    read_map(input, head)?.map_or_else(|| otherwise(input, head), Ok)
                }

                fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                    instance_fit(input, target, $writer.class.class.name, $writer.shape)
                }

                fn expected(names: &mut Vec<String>) {
                    names.push(format!("{} (any map)", Self::TYPE));
                }
            }
        };
    };
}
pub(super) use {entries, items, map, sequence};
