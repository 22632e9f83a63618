//! What finished walks have found out about the bytes since the last reset.

use std::collections::{BTreeMap, BTreeSet};

use super::head::Place;

/// A class, by the position of its descriptor, and how many items of its custom data came before.
pub(super) type Situation = (usize, u32);

#[derive(Default)]
pub(super) struct Findings {
    /// Whether fields stand at a position where an item could, so that bytes decoded again read the same.
    fields_at: BTreeMap<usize, bool>,
    /// The situations in which the specification's reading failed, and another held.
    unusual: BTreeSet<Situation>,
    /// Where objects end that were skipped more than once, by handle.
    ends: BTreeMap<u32, Place>,
}

impl Findings {
    pub(super) fn fields_at(&self, position: usize) -> Option<bool> {
        self.fields_at.get(&position).copied()
    }

    /// Whether a walk has made a choice at `position` or after it.
    pub(super) fn has_choice_from(&self, position: usize) -> bool {
        self.fields_at.range(position..).next().is_some()
    }

    pub(super) fn settle(&mut self, position: usize, fields: bool) {
        self.fields_at.insert(position, fields);
    }

    pub(super) fn is_unusual(&self, situation: Situation) -> bool {
        self.unusual.contains(&situation)
    }

    pub(super) fn set_unusual(&mut self, situation: Situation, unusual: bool) {
        match unusual {
            true => self.unusual.insert(situation),
            false => self.unusual.remove(&situation),
        };
    }

    #[inline]
    pub(super) fn end_of(&self, handle: u32) -> Option<Place> {
        self.ends.get(&handle).copied()
    }

    pub(super) fn set_end(&mut self, handle: u32, end: Place) {
        self.ends.insert(handle, end);
    }

    /// Forgets all about the bytes and the handles from `place` on.
    pub(super) fn forget_from(&mut self, (position, handle): Place) {
        self.fields_at.split_off(&position);
        self.unusual.split_off(&(position, 0));
        self.ends.split_off(&handle);
    }
}
