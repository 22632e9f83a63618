//! What has been found out about the nodes of a graph since it last changed.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use super::Id;
use crate::catalogue::index::Class;
use crate::catalogue::reading::Reading;

pub(in crate::document) enum Found {
    /// For a descriptor, unless it is too large to look into.
    Class(Option<Arc<Class>>),
    /// For an object.
    Reading(Option<Reading>),
    /// For a JDK value that takes a conversion to print.
    Text(Option<String>),
    OverBudget,
}

/// It fills behind a shared reference, so that views can lend what is in it.
#[derive(Default)]
pub(in crate::document) struct Memo(OnceLock<Box<(AtomicU64, Trie)>>);

/// A child is its parent's id and one more hexadecimal digit.
#[derive(Default)]
struct Trie {
    found: OnceLock<Box<Found>>,
    children: OnceLock<Box<[Trie; 16]>>,
}

impl Trie {
    fn at(&self, index: usize) -> &Self {
        match index {
            0 => self,
            _ => &self.at(index / 16).children.get_or_init(Box::default)[index % 16],
        }
    }
}

impl Memo {
    pub(super) const fn new() -> Self {
        Self(OnceLock::new())
    }

    pub(in crate::document) fn get(&self, id: Id, find: impl FnOnce() -> Found) -> &Found {
        let (_, trie) = &**self.0.get_or_init(Box::default);
        trie.at(id.index()).found.get_or_init(|| Box::new(find()))
    }

    /// Counts memory towards a total for the graph, unless that would pass `limit`.
    pub(in crate::document) fn spend(&self, bytes: u64, limit: u64) -> bool {
        let (spent, _) = &**self.0.get_or_init(Box::default);
        let add = |spent: u64| spent.checked_add(bytes).filter(|&total| total <= limit);
        spent
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, add)
            .is_ok()
    }

    /// Makes all further spending fail.
    pub(in crate::document) fn exhaust(&self) {
        let (spent, _) = &**self.0.get_or_init(Box::default);
        spent.store(u64::MAX, Ordering::Relaxed);
    }

    #[inline]
    pub(super) fn forget(&mut self) {
        self.0.take();
    }
}

impl Clone for Memo {
    fn clone(&self) -> Self {
        Self::new()
    }
}
