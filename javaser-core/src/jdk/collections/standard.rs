//! The collections of `std`.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::hash::{BuildHasher, Hash};

use super::adapters::{self, natural};
use super::rust::{FromEntries, FromItems, Map, Sequence, distinct, map, sequence};
use crate::error::Result;

sequence!(VecDeque<T>: ARRAY_DEQUE, as_is, adapters::ArrayDeque, [] |items| Ok(items.into()));
sequence!(LinkedList<T>: LINKED_LIST, as_is, adapters::LinkedList, [] |items| Ok(items.into_iter().collect()));
sequence!(BinaryHeap<T>: PRIORITY_QUEUE, heap_or_linked, natural::Heap, [T: Ord] |items| Ok(items.into()));
sequence!(BTreeSet<T>: TREE_SET, sorted_or_linked if Ord, natural::SortedSet, [T: Ord] |items| distinct(Self::new(), items, Self::insert));
sequence!(HashSet<T, S>: HASH_SET, as_is, adapters::HashSet, [T: Eq + Hash, S: BuildHasher + Default] |items| {
    distinct(Self::with_capacity_and_hasher(items.len(), S::default()), items, Self::insert)
});

map!(BTreeMap<K, V>: TREE_MAP, sorted_or_linked if Ord, natural::SortedMap, [K: Ord] |_| Self::new());
map!(HashMap<K, V, S>: HASH_MAP, as_is, adapters::HashMap, [K: Eq + Hash, S: BuildHasher + Default] |len| {
    Self::with_capacity_and_hasher(len, S::default())
});

impl<T> Sequence for Vec<T> {
    type Item = T;

    fn items(&self) -> impl ExactSizeIterator<Item = &T> {
        self.iter()
    }
}

impl<T> FromItems<T> for Vec<T> {
    fn from_items(items: Self) -> Result<Self> {
        Ok(items)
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
