//! The collections of `std`.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::hash::{BuildHasher, Hash};

use super::rust::{FromEntries, Map, Sequence, distinct, map, sequence};
use crate::error::Result;

sequence!(VecDeque<T>: ARRAY_DEQUE, as_is, [] |items| Ok(items.into()));
sequence!(LinkedList<T>: LINKED_LIST, as_is, [] |items| Ok(items.into_iter().collect()));
sequence!(BinaryHeap<T>: PRIORITY_QUEUE, heap_or_linked, [T: Ord] |items| Ok(items.into()));
sequence!(BTreeSet<T>: TREE_SET, sorted_or_linked if Ord, [T: Ord] |items| distinct(Self::new(), items, Self::insert));
sequence!(HashSet<T, S>: HASH_SET, as_is, [T: Eq + Hash, S: BuildHasher + Default] |items| {
    distinct(Self::with_capacity_and_hasher(items.len(), S::default()), items, Self::insert)
});

map!(BTreeMap<K, V>: TREE_MAP, sorted_or_linked if Ord, [K: Ord] |_| Self::new());
map!(HashMap<K, V, S>: HASH_MAP, as_is, [K: Eq + Hash, S: BuildHasher + Default] |len| {
    Self::with_capacity_and_hasher(len, S::default())
});

impl<T> Sequence for Vec<T> {
    type Item = T;

    fn items(&self) -> impl ExactSizeIterator<Item = &T> {
        self.iter()
    }
}

impl<K, V> Map for Vec<(K, V)> {
    type Key = K;
    type Value = V;

    fn entries(&self) -> impl ExactSizeIterator<Item = (&K, &V)> {
        self.iter().map(|(key, value)| (key, value))
    }
}

impl<K, V> FromEntries for Vec<(K, V)> {
    fn from_entries(entries: Self) -> Result<Self> {
        Ok(entries)
    }
}
