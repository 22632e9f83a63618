//! Java's natural order, which the JVM trusts a sorted collection in a stream to have.

use super::Writer;
use crate::error::Result;
use crate::jdk::collections::{COLLECTION, DEQUE, LIST, MAP, QUEUE, SET};
use crate::write::ToJava;

/// Sorts elements or entries by their keys, for a class that `writer` writes.
pub(in crate::jdk::collections) fn sorted<E, K: ToJava + Ord>(
    writer: &Writer,
    elements: impl Iterator<Item = E>,
    key: impl Fn(&E) -> &K,
) -> Result<std::vec::IntoIter<E>> {
    let mut elements: Vec<E> = elements.collect();
    let ty = K::TYPE;
    if !elements.is_empty()
        && (ty.is_array() || [COLLECTION, LIST, QUEUE, DEQUE, SET, MAP].contains(&ty))
    {
        return Err(writer.refuse(format_args!(
            "cannot look up a {ty}, which is not Comparable; use with::LinkedHashMap or with::LinkedHashSet"
        )));
    }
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
    Ok(elements.into_iter())
}
