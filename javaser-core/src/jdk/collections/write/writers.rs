//! A writer for each class.
//!
//! Capacities and thresholds are those of a Java collection that was made with no arguments and
//! then given its elements one by one.

use super::classes::{self, Collection, ENUMS, nulls};
use super::content::{Content, LOAD_FACTOR, ints};
use super::{Writer, blocking};
use crate::catalogue::layout::Shape;
use crate::class::{Erasure, Type};
use crate::error::Result;
use crate::jdk::collections::rules::{Nulls, Rules};
use crate::jdk::collections::{DEQUE, LIST, MAP, QUEUE, SET};
use crate::wire::tag;
use crate::write::object::java_length;
use crate::write::{ObjectOutput, ToJava};

type Body = fn(&mut ObjectOutput<'_>, &mut Content<'_>) -> Result<()>;

const fn writer(
    (class, nulls): (&'static Collection, Nulls),
    (shape, declared): (Shape, Type),
    body: Body,
) -> Writer {
    Writer {
        class,
        declared,
        shape,
        nulls,
        body,
    }
}

const A_LIST: (Shape, Type) = (Shape::List, LIST);
const A_QUEUE: (Shape, Type) = (Shape::List, QUEUE);
const A_DEQUE: (Shape, Type) = (Shape::List, DEQUE);
const A_SET: (Shape, Type) = (Shape::Set, SET);
const A_MAP: (Shape, Type) = (Shape::Map, MAP);

macro_rules! writers {
    ($($id:ident: $class:ident, $kind:expr, $body:expr;)*) => {$(
        pub(in crate::jdk::collections) const $id: Writer = writer((&classes::$class, nulls::$class), $kind, $body);
    )*};
}

writers! {
    ARRAY_LIST: ARRAY_LIST, A_LIST, sized;
    LINKED_LIST: LINKED_LIST, A_LIST, data_only;
    VECTOR: VECTOR, (Shape::List, Type::class("java.util.Vector")), vector;
    STACK: STACK, (Shape::List, Type::class("java.util.Stack")), vector;
    ARRAY_DEQUE: ARRAY_DEQUE, A_DEQUE, data_only;
    PRIORITY_QUEUE: PRIORITY_QUEUE, A_QUEUE, priority_queue;
    ARRAYS_AS_LIST: ARRAYS_AS_LIST, A_LIST, |out, content| content.objects(out, content.len);
    COPY_ON_WRITE_LIST: COPY_ON_WRITE_LIST, A_LIST, data_only;
    CONCURRENT_QUEUE: CONCURRENT_QUEUE, A_QUEUE, data_only;
    CONCURRENT_DEQUE: CONCURRENT_DEQUE, A_DEQUE, data_only;
    TRANSFER_QUEUE: TRANSFER_QUEUE, A_QUEUE, data_only;
    BLOCKING_QUEUE: BLOCKING_QUEUE, A_QUEUE, blocking::linked_queue;
    BLOCKING_DEQUE: BLOCKING_DEQUE, A_DEQUE, blocking::linked_deque;
    PRIORITY_BLOCKING_QUEUE: PRIORITY_BLOCKING_QUEUE, A_QUEUE, |out, content| blocking::around(out, content, &PRIORITY_QUEUE);
    LIST_OF: IMMUTABLE, A_LIST, immutable::<1>;
    UNMODIFIABLE_LIST: UNMODIFIABLE_LIST, A_LIST, list_wrapper::<false>;
    SYNCHRONIZED_LIST: SYNCHRONIZED_LIST, A_LIST, list_wrapper::<true>;

    HASH_SET: HASH_SET, A_SET, hash_set;
    LINKED_HASH_SET: LINKED_HASH_SET, A_SET, hash_set;
    TREE_SET: TREE_SET, A_SET, data_only;
    ENUM_SET: ENUM_SET, A_SET, enum_set;
    COPY_ON_WRITE_SET: COPY_ON_WRITE_SET, A_SET, |out, content| COPY_ON_WRITE_LIST.instance(out, content).map(drop);
    SKIP_LIST_SET: SKIP_LIST_SET, A_SET, |out, content| SKIP_LIST_MAP.instance(out, content).map(drop);
    SET_OF: IMMUTABLE, A_SET, immutable::<2>;
    UNMODIFIABLE_SET: UNMODIFIABLE_SET, A_SET, |out, content| LINKED_HASH_SET.instance(out, content).map(drop);
    SYNCHRONIZED_SET: SYNCHRONIZED_SET, A_SET, |out, content| synchronized(out, content, &LINKED_HASH_SET).map(drop);

    HASH_MAP: HASH_MAP, A_MAP, hash_map;
    LINKED_HASH_MAP: LINKED_HASH_MAP, A_MAP, linked_hash_map;
    TREE_MAP: TREE_MAP, A_MAP, naturally_ordered;
    HASHTABLE: HASHTABLE, (Shape::Map, Type::class("java.util.Hashtable")), hashtable;
    PROPERTIES: PROPERTIES, (Shape::Map, Type::class("java.util.Properties")), properties;
    IDENTITY_HASH_MAP: IDENTITY_HASH_MAP, A_MAP, sized;
    ENUM_MAP: ENUM_MAP, A_MAP, enum_map;
    CONCURRENT_HASH_MAP: CONCURRENT_HASH_MAP, A_MAP, blocking::hash_map;
    SKIP_LIST_MAP: SKIP_LIST_MAP, A_MAP, naturally_ordered;
    MAP_OF: IMMUTABLE, A_MAP, immutable::<3>;
    UNMODIFIABLE_MAP: UNMODIFIABLE_MAP, A_MAP, |out, content| LINKED_HASH_MAP.instance(out, content).map(drop);
    SYNCHRONIZED_MAP: SYNCHRONIZED_MAP, A_MAP, |out, content| synchronized(out, content, &LINKED_HASH_MAP).map(drop);
}

pub(in crate::jdk::collections) const STREAM_TO_LIST: Writer = Writer {
    nulls: Rules::of_immutable(4, true).nulls,
    body: immutable::<4>,
    ..LIST_OF
};

pub(in crate::jdk::collections) const fn array_blocking_queue<const CAPACITY: usize>() -> Writer {
    assert!(
        CAPACITY > 0 && CAPACITY <= i32::MAX as usize,
        "an ArrayBlockingQueue's capacity is from 1 to i32::MAX"
    );
    writer(
        (&classes::ARRAY_BLOCKING_QUEUE, nulls::ARRAY_BLOCKING_QUEUE),
        A_QUEUE,
        |out, content| blocking::array_queue(out, content, CAPACITY as i32),
    )
}

fn data_only(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    content.data(out, 0)
}

/// The one field is the size.
fn sized(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    ints(out, &[content.len]);
    content.data(out, content.len)
}

/// The one field is the comparator.
fn naturally_ordered(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    out.null();
    content.data(out, 0)
}

/// The elements need no order: the reader makes a heap of them.
fn priority_queue(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    ints(out, &[content.len]);
    out.null();
    content.data(out, content.len.saturating_add(1).max(2))
}

fn vector(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    let mut slots: i32 = 10;
    while slots < content.len {
        slots = slots.checked_mul(2).unwrap_or(content.len);
    }
    ints(out, &[0, content.len]);
    content.objects(out, slots)?;
    out.state.out.u8(tag::END_BLOCK);
    Ok(())
}

fn threshold(buckets: i32) -> i32 {
    (buckets as f32 * LOAD_FACTOR) as i32
}

/// The size of a hash table that starts with `buckets`, and takes twice as many and `extra` more
/// each time that it is too full.
fn grown(mut buckets: i32, extra: i32, len: i32) -> i32 {
    while threshold(buckets) < len && buckets < 1 << 30 {
        buckets = buckets * 2 + extra;
    }
    buckets
}

fn hash_set(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    content.data(out, grown(16, 0, content.len))
}

fn table(
    out: &mut ObjectOutput<'_>,
    content: &mut Content<'_>,
    buckets: i32,
    threshold: i32,
) -> Result<()> {
    LOAD_FACTOR.write_primitive(out)?;
    ints(out, &[threshold]);
    content.data(out, buckets)
}

fn hash_map(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    let buckets = grown(16, 0, content.len);
    // An empty map has no table yet.
    table(
        out,
        content,
        buckets,
        if content.len == 0 {
            0
        } else {
            threshold(buckets)
        },
    )
}

/// Writes a `HashMap` that was made with a capacity of up to 16. Until it has a table, its threshold
/// holds that table's size. `value` is the shape of the values in a generic field.
pub(crate) fn write_sized_hash_map<K: ToJava, V: ToJava>(
    out: &mut ObjectOutput<'_>,
    entries: &[(K, V)],
    value: Option<&'static Erasure>,
) -> Result<()> {
    let body: Body = match entries {
        [] => |out, content| table(out, content, 16, 16),
        _ => hash_map,
    };
    let entries = entries.iter().map(|(key, value)| (key, value));
    Writer { body, ..HASH_MAP }.entries_of(out, entries, value, None)
}

fn linked_hash_map(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    hash_map(out, content)?;
    // In the order of insertion, not of access.
    false.write_primitive(out)
}

fn hashtable(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    let buckets = grown(11, 1, content.len);
    table(out, content, buckets, threshold(buckets))
}

/// Since Java 9 there is no table behind `Properties`, and it makes up an odd size for one.
fn properties(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    let roomy = ((content.len as f32 / LOAD_FACTOR) as i32).saturating_add(content.len / 20 + 3);
    let buckets = (roomy - 1) | 1;
    table(out, content, buckets, threshold(buckets))?;
    // No defaults.
    out.null();
    Ok(())
}

fn enum_set(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    content.enum_class(out)?;
    out.array(ENUMS, content.len as usize, &mut *content.write)
}

fn enum_map(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    content.enum_class(out)?;
    content.data(out, 0)
}

/// The tag is 1 or 4 for a list, 2 for a set, and 3 for a map, which counts keys and values apart.
fn immutable<const TAG: i32>(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    if TAG == 3 {
        content.len = java_length(content.len as usize * 2)?;
    }
    ints(out, &[TAG]);
    content.data(out, 0)
}

/// Writes the content as `inner`, then the wrapper as its own mutex. Returns the content's handle.
fn synchronized(
    out: &mut ObjectOutput<'_>,
    content: &mut Content<'_>,
    inner: &Writer,
) -> Result<u32> {
    let handle = inner.instance(out, content)?;
    out.state.out.reference(content.this.1);
    out.state.out.u8(tag::END_BLOCK);
    Ok(handle)
}

/// A list's wrapper refers to the list a second time.
fn list_wrapper<const SYNCHRONIZED: bool>(
    out: &mut ObjectOutput<'_>,
    content: &mut Content<'_>,
) -> Result<()> {
    let list = if SYNCHRONIZED {
        synchronized(out, content, &ARRAY_LIST)?
    } else {
        ARRAY_LIST.instance(out, content)?
    };
    out.state.out.reference(list);
    Ok(())
}
