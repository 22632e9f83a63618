//! Guava's immutable collections and `Optional`. None of them holds null.

use super::adapter::{map, optional, sequence};
use super::contents::{check_distinct, write_non_null};
use crate::catalogue::LibraryType;
use crate::catalogue::libraries::guava::*;
use crate::class::array::array_class;
use crate::class::{Class, Erasure};
use crate::error::Result;
use crate::wire::tag;
use crate::write::{ObjectOutput, ToJava};

type Shape = Option<&'static Erasure>;

sequence! {
    /// Writes an `ImmutableList`, and fails on null.
    ImmutableList = LIST, ArrayList, list
}
sequence! {
    /// Writes an `ImmutableSet` in the order of iteration, and fails on null or a repeated element.
    ImmutableSet = SET, HashSet, set
}
map! {
    /// Writes an `ImmutableMap` in the order of iteration, and fails on any null or a repeated key.
    ImmutableMap = MAP, entries
}
optional! {
    /// Writes an `Option` as an `Optional`, and fails on a `Some` of null.
    Optional = OPTIONAL, optional
}

fn list<T: ToJava>(out: &mut ObjectOutput<'_>, items: &[T], shape: Shape) -> Result<()> {
    elements(out, (&LIST, &LIST_FORM), items, shape)
}

fn set<T: ToJava>(out: &mut ObjectOutput<'_>, items: &[T], shape: Shape) -> Result<()> {
    check_distinct(&SET, items.iter())?;
    elements(out, (&SET, &SET_FORM), items, shape)
}

fn elements<T: ToJava>(
    out: &mut ObjectOutput<'_>,
    (ty, form): (&LibraryType, &'static Class),
    items: &[T],
    shape: Shape,
) -> Result<()> {
    if !items.is_empty() {
        return out.instance(form, |out| array(out, ty, items.iter(), shape));
    }
    // The empty list and the empty set share their array.
    out.singleton(form, "", |out| {
        out.unique(tag::ARRAY, array_class(OBJECTS), "", |out| {
            0_i32.write_primitive(out)
        })
    })
}

fn entries<K: ToJava, V: ToJava>(
    out: &mut ObjectOutput<'_>,
    entries: &[(K, V)],
    shape: Shape,
) -> Result<()> {
    let keys = entries.iter().map(|(key, _)| key);
    check_distinct(&MAP, keys.clone())?;
    let fields = |out: &mut ObjectOutput<'_>| {
        array(out, &MAP, keys, None).map_err(|error| error.in_field("keys"))?;
        array(out, &MAP, entries.iter().map(|(_, value)| value), shape)
            .map_err(|error| error.in_field("values"))
    };
    match entries.len() {
        0 => out.singleton(&MAP_FORM, "", fields),
        1 => out.instance(&BI_MAP_FORM, fields),
        _ => out.instance(&MAP_FORM, fields),
    }
}

fn optional<T: ToJava>(out: &mut ObjectOutput<'_>, value: Option<T>, shape: Shape) -> Result<()> {
    match value {
        Some(value) => out.instance(&PRESENT, |out| {
            write_non_null(&OPTIONAL, &value, out, shape)
        }),
        None => out.singleton(&ABSENT, "", |_| Ok(())),
    }
}

fn array<'i, T: ToJava + 'i>(
    out: &mut ObjectOutput<'_>,
    ty: &LibraryType,
    items: impl ExactSizeIterator<Item = &'i T>,
    shape: Shape,
) -> Result<()> {
    out.array(OBJECTS, items.len(), |out| {
        out.elements(items, |item, out| write_non_null(ty, item, out, shape))
    })
}
