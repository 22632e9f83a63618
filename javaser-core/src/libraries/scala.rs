//! The immutable collections and `Option` of Scala 2.13. Earlier versions cannot read them.

use super::adapter::{map, optional, sequence};
use super::contents::check_distinct;
use crate::catalogue::libraries::scala::*;
use crate::class::{Class, Erasure};
use crate::error::Result;
use crate::wire::tag;
use crate::write::object::java_length;
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

type Shape = std::option::Option<&'static Erasure>;

sequence! {
    /// Writes a `List`.
    List = LIST, ArrayList, list
}
sequence! {
    /// Writes a `Vector`.
    Vector = VECTOR, ArrayList, vector
}
sequence! {
    /// Writes an immutable `Set`, and fails on a repeated element.
    Set = SET, HashSet, set
}
map! {
    /// Writes an immutable `Map`, and fails on a repeated key.
    Map = MAP, entries
}
optional! {
    /// Writes Rust's `Option` as Scala's.
    Option = OPTION, option
}

fn list<T: ToJava>(out: &mut ObjectOutput<'_>, items: &[T], shape: Shape) -> Result<()> {
    // Only the empty list knows its length.
    let count = items.is_empty().then_some(0);
    proxy(out, [&FACTORY, &LISTS], count, |out| all(out, items, shape))
}

fn vector<T: ToJava>(out: &mut ObjectOutput<'_>, items: &[T], shape: Shape) -> Result<()> {
    proxy(out, [&FACTORY, &VECTORS], Some(items.len()), |out| {
        all(out, items, shape)
    })
}

fn set<T: ToJava>(out: &mut ObjectOutput<'_>, items: &[T], shape: Shape) -> Result<()> {
    check_distinct(&SET, items.iter())?;
    let elements = |out: &mut ObjectOutput<'_>| all(out, items, shape);
    match items.len() {
        0 => module(out, &EMPTY_SET),
        len if let Some(class) = SMALL_SETS.get(len - 1) => out.instance(class, elements),
        len => proxy(out, [&FACTORY, &HASH_SETS], Some(len), elements),
    }
}

fn entries<K: ToJava, V: ToJava>(
    out: &mut ObjectOutput<'_>,
    entries: &[(K, V)],
    shape: Shape,
) -> Result<()> {
    check_distinct(&MAP, entries.iter().map(|(key, _)| key))?;
    let key = |(key, _): &(K, V), out: &mut ObjectOutput<'_>| {
        key.write_java(out).map_err(|error| error.in_field("key"))
    };
    let value = |(_, value): &(K, V), out: &mut ObjectOutput<'_>| {
        write_as(value, out, shape).map_err(|error| error.in_field("value"))
    };
    match entries.len() {
        0 => module(out, &EMPTY_MAP),
        len if let Some(class) = SMALL_MAPS.get(len - 1) => out.instance(class, |out| {
            out.elements(entries, key)?;
            out.elements(entries, value)
        }),
        len => proxy(out, [&MAP_FACTORY, &HASH_MAPS], Some(len), |out| {
            out.elements(entries, |entry, out| {
                out.instance(&PAIR, |out| {
                    key(entry, out).and_then(|()| value(entry, out))
                })
            })
        }),
    }
}

fn option<T: ToJava>(
    out: &mut ObjectOutput<'_>,
    value: std::option::Option<T>,
    shape: Shape,
) -> Result<()> {
    match value {
        Some(value) => out.instance(&SOME, |out| write_as(&value, out, shape)),
        None => module(out, &NONE),
    }
}

fn all<T: ToJava>(out: &mut ObjectOutput<'_>, items: &[T], shape: Shape) -> Result<()> {
    out.elements(items, |item, out| write_as(item, out, shape))
}

/// Writes a Scala `object`.
fn module(out: &mut ObjectOutput<'_>, class: &'static Class) -> Result<()> {
    out.singleton(&MODULE, class.name, |out| {
        let chain = class.chain().map(|class| &class.prepared().encoded);
        out.class_object(&chain.collect::<Vec<_>>())
    })
}

/// Writes a collection as the way to build it: a factory around its companion, and the elements. With
/// no count, a mark ends them.
fn proxy(
    out: &mut ObjectOutput<'_>,
    [factory, companion]: [&'static Class; 2],
    count: std::option::Option<usize>,
    elements: impl FnOnce(&mut ObjectOutput<'_>) -> Result<()>,
) -> Result<()> {
    let data = |out: &mut ObjectOutput<'_>| {
        out.instance(factory, |out| module(out, companion))?;
        out.state.out.put(&[tag::BLOCK, 4]);
        count.map_or(Ok(-1), java_length)?.write_primitive(out)?;
        elements(out)?;
        if count.is_none() {
            module(out, &END)?;
        }
        out.state.out.u8(tag::END_BLOCK);
        Ok(())
    };
    match count {
        Some(0) => out.singleton(&PROXY, companion.name, data),
        _ => out.instance(&PROXY, data),
    }
}
