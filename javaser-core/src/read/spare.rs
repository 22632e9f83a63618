//! The first room of a reader's tables. A thread keeps it from one stream to the next, because
//! allocating it is a good part of the time to read a small message.

use std::cell::Cell;
use std::mem::take;

use super::descriptors::{Descriptor, Member};
use super::engine::Tables;
use super::handles::Entry;

const HANDLES: usize = 64;
const DESCRIPTORS: usize = 8;
const MEMBERS: usize = 32;

/// How many times the first size a table may have grown to, and still be kept.
const GROWTH: usize = 8;

thread_local! {
    static SPARE: Cell<(Vec<Entry>, Vec<Descriptor>, Vec<Member>)> = const { Cell::new((Vec::new(), Vec::new(), Vec::new())) };
}

impl Tables {
    /// Gives the tables their first room, before the first descriptor.
    #[inline(never)]
    pub(super) fn make_room(&mut self) {
        let (mut entries, mut all, mut members) = SPARE.try_with(Cell::take).unwrap_or_default();
        entries.reserve(HANDLES);
        all.reserve(DESCRIPTORS);
        members.reserve(MEMBERS);
        if self.handles.entries.is_empty() {
            self.handles.entries = entries;
        }
        (self.descriptors.all, self.descriptors.members) = (all, members);
    }

    /// Leaves the room to this thread's next stream. The tables must not be used again.
    #[inline]
    pub(super) fn leave_room(&mut self) {
        let (entries, all, members) = (
            &mut self.handles.entries,
            &mut self.descriptors.all,
            &mut self.descriptors.members,
        );
        if entries.capacity() <= HANDLES * GROWTH
            && (1..=DESCRIPTORS * GROWTH).contains(&all.capacity())
            && members.capacity() <= MEMBERS * GROWTH
        {
            entries.clear();
            all.clear();
            members.clear();
            // A thread that is ending has no next stream.
            let _ = SPARE.try_with(|spare| spare.set((take(entries), take(all), take(members))));
        }
    }
}
