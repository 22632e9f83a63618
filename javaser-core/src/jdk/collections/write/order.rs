//! The class and the order in which elements or entries are written, so that the JVM finds them.
//!
//! Each function here is one policy. It takes the writer that was asked for, the elements, the way
//! to their keys, and the shape that the field declares; it gives the writer to use and the elements
//! in order.

use std::vec::IntoIter;

use super::Writer;
use super::writers::{LINKED_HASH_MAP, LINKED_HASH_SET, LINKED_LIST};
use crate::catalogue::layout::Shape;
use crate::class::{Erasure, Type};
use crate::error::Result;
use crate::jdk::supertypes::{self, Comparable};
use crate::write::ToJava;

type Arranged<'w, I> = Result<(&'w Writer, I)>;

#[inline(always)]
pub(in crate::jdk::collections) fn as_is<'w, E, K, I: Iterator<Item = E>>(
    writer: &'w Writer,
    elements: I,
    _key: impl Fn(&E) -> &K,
    _declared: Option<&Erasure>,
) -> Arranged<'w, I> {
    Ok((writer, elements))
}

/// In Java's natural order, which the JVM trusts a sorted collection in a stream to have.
pub(in crate::jdk::collections) fn sorted<'w, E, K: ToJava + Ord>(
    writer: &'w Writer,
    elements: impl Iterator<Item = E>,
    key: impl Fn(&E) -> &K,
    declared: Option<&Erasure>,
) -> Arranged<'w, IntoIter<E>> {
    let (_, mut elements) = comparable(writer, elements, &key, declared)?;
    sort(writer, elements.as_mut_slice(), key)?;
    Ok((writer, elements))
}

/// As [`sorted`], or if Java cannot compare the keys, as they come in a class that keeps that order.
pub(in crate::jdk::collections) fn sorted_or_linked<'w, E, K: ToJava + Ord>(
    writer: &'w Writer,
    elements: impl Iterator<Item = E>,
    key: impl Fn(&E) -> &K,
    declared: Option<&Erasure>,
) -> Arranged<'w, IntoIter<E>> {
    let mut elements: Vec<E> = elements.collect();
    let keys = Keys::of(elements.iter().map(&key));
    let linked = if writer.shape == Shape::Map {
        &LINKED_HASH_MAP
    } else {
        &LINKED_HASH_SET
    };
    if keys.need_another_class() && keys.can_be_hashed && fits(linked, declared) {
        return Ok((linked, elements.into_iter()));
    }
    keys.check(writer)?;
    sort(writer, &mut elements, key)?;
    Ok((writer, elements.into_iter()))
}

/// As they come, if Java can compare them.
pub(in crate::jdk::collections) fn comparable<'w, E, K: ToJava>(
    writer: &'w Writer,
    elements: impl Iterator<Item = E>,
    key: impl Fn(&E) -> &K,
    _declared: Option<&Erasure>,
) -> Arranged<'w, IntoIter<E>> {
    let elements: Vec<E> = elements.collect();
    Keys::of(elements.iter().map(key)).check(writer)?;
    Ok((writer, elements.into_iter()))
}

/// As [`comparable`], or else as a plain queue that also gives its least element first.
pub(in crate::jdk::collections) fn heap_or_linked<'w, E, K: ToJava>(
    writer: &'w Writer,
    elements: impl Iterator<Item = E>,
    key: impl Fn(&E) -> &K,
    declared: Option<&Erasure>,
) -> Arranged<'w, IntoIter<E>> {
    let mut elements: Vec<E> = elements.collect();
    let keys = Keys::of(elements.iter().map(&key));
    // Writing a heap does not ask for `Ord`, so only a type that knows its order can be sorted.
    if keys.need_another_class()
        && (K::REORDERS || elements.len() < 2)
        && fits(&LINKED_LIST, declared)
    {
        elements.sort_by(|a, b| key(a).compare_java(key(b)));
        return Ok((&LINKED_LIST, elements.into_iter()));
    }
    keys.check(writer)?;
    Ok((writer, elements.into_iter()))
}

fn sort<E, K: ToJava + Ord>(
    writer: &Writer,
    elements: &mut [E],
    key: impl Fn(&E) -> &K,
) -> Result<()> {
    let compare = |a: &E, b: &E| {
        if K::REORDERS {
            key(a).compare_java(key(b))
        } else {
            key(a).cmp(key(b))
        }
    };
    let ascending = |a: &E, b: &E| compare(a, b).is_lt();
    if !elements.is_sorted_by(ascending) {
        elements.sort_unstable_by(compare);
        if !elements.is_sorted_by(ascending) {
            return Err(
                writer.refuse("cannot hold two keys that compare as equal in Java; remove one")
            );
        }
    }
    Ok(())
}

fn fits(writer: &Writer, declared: Option<&Erasure>) -> bool {
    let declared = declared.and_then(|shape| shape.ty.class_name());
    declared.is_none_or(|declared| !supertypes::excludes(writer.class.class.name, declared))
}

fn comparability(ty: Type) -> Comparable<'static> {
    ty.class_name().map_or(Comparable::No, Comparable::of)
}

/// What the classes of a collection's keys tell.
struct Keys {
    /// Whether the type also has values that Java cannot compare, which a look-up could be given.
    type_is_incomparable: bool,
    has_null: bool,
    /// The classes of two keys that Java cannot compare; twice the same if it is not `Comparable`.
    clash: Option<(Type, Type)>,
    /// The first class that is known to be `Comparable`.
    first: Option<Type>,
    can_be_hashed: bool,
}

impl Keys {
    fn of<'k, K: ToJava + 'k>(keys: impl Iterator<Item = &'k K>) -> Self {
        let mut found = Self {
            type_is_incomparable: false,
            has_null: false,
            clash: None,
            first: None,
            can_be_hashed: true,
        };
        let general = K::class_of(None).unwrap_or(Type::OBJECT);
        found.type_is_incomparable = found.meet(general) == Comparable::No;
        let mut last = None;
        for key in keys {
            match K::class_of(Some(key)) {
                None => found.has_null = true,
                Some(class) if last.replace(class) != Some(class) => found.add(class),
                Some(_) => {}
            }
        }
        found
    }

    fn meet(&mut self, class: Type) -> Comparable<'static> {
        let comparable = comparability(class);
        if comparable == Comparable::No {
            let name = class.class_name();
            self.can_be_hashed &=
                name.is_some_and(|name| !supertypes::is_equal_only_to_itself(name));
        }
        comparable
    }

    fn add(&mut self, class: Type) {
        match (self.meet(class), self.first) {
            (Comparable::Unknown, _) => {}
            (Comparable::No, _) => self.clash = Some((class, class)),
            (_, None) => self.first = Some(class),
            (comparable, Some(first)) if comparable.clashes(comparability(first)) => {
                self.clash = Some((first, class))
            }
            _ => {}
        }
    }

    fn need_another_class(&self) -> bool {
        self.type_is_incomparable || self.has_null || self.clash.is_some()
    }

    /// A null is left to the writer, which says where it is.
    fn check(&self, writer: &Writer) -> Result<()> {
        let instead = match writer.shape {
            Shape::List => "put the elements in order in a Vec, and use with::LinkedList",
            Shape::Set => "use with::LinkedHashSet",
            Shape::Map => "use with::LinkedHashMap",
        };
        self.clash.map_or(Ok(()), |(one, other)| {
            Err(if one == other {
                writer.refuse(format_args!(
                    "cannot order a {one}, which is not Comparable; {instead}"
                ))
            } else {
                writer.refuse(format_args!(
                    "cannot compare a {one} with a {other}; {instead}"
                ))
            })
        })
    }
}
