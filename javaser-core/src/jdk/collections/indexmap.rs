//! `IndexMap` and `IndexSet`, which keep their order as `LinkedHashMap` and `LinkedHashSet` do.

use std::hash::{BuildHasher, Hash};

use indexmap::{IndexMap, IndexSet};

use super::adapters::{LinkedHashMap, LinkedHashSet};
use super::rust::{distinct, map, sequence};

sequence!(IndexSet<T, S>: LINKED_HASH_SET, as_is, LinkedHashSet, [T: Eq + Hash, S: BuildHasher + Default] |items| {
    distinct(Self::with_capacity_and_hasher(items.len(), S::default()), items, Self::insert)
});

map!(IndexMap<K, V, S>: LINKED_HASH_MAP, as_is, LinkedHashMap, [K: Eq + Hash, S: BuildHasher + Default] |len| {
    Self::with_capacity_and_hasher(len, S::default())
});
