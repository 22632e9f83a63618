//! The handle table. It holds where each item starts, not what was made of it.

use super::descriptors::DescId;
use crate::wire::tag;

/// Stands for no handle, or no descriptor.
pub(crate) const NONE: u32 = u32::MAX;

/// One word per handle: a few flags, and an offset or an index.
#[derive(Clone, Copy)]
pub(crate) struct Entry(u64);

pub(crate) enum Meaning {
    /// An item that starts at this position.
    Item(usize),
    Descriptor(DescId),
    /// A descriptor whose annotation or superclass is still being read.
    Unfinished(DescId),
    /// An item of which something is remembered in this slot.
    Slot(usize),
}

impl Entry {
    const KIND: u64 = 0b11;
    pub(super) const UNSHARED: u64 = 0b100;
    pub(super) const REPLAYING: u64 = 0b1000;
    const SHIFT: u32 = 4;

    #[inline(always)]
    pub(super) fn new(meaning: Meaning) -> Self {
        let (kind, payload) = match meaning {
            Meaning::Item(position) => (0, position as u64),
            Meaning::Descriptor(id) => (1, id.into()),
            Meaning::Unfinished(id) => (2, id.into()),
            Meaning::Slot(index) => (3, index as u64),
        };
        Self(payload << Self::SHIFT | kind)
    }

    #[inline(always)]
    pub(crate) fn meaning(self) -> Meaning {
        let payload = self.0 >> Self::SHIFT;
        match self.0 & Self::KIND {
            0 => Meaning::Item(payload as usize),
            1 => Meaning::Descriptor(payload as DescId),
            2 => Meaning::Unfinished(payload as DescId),
            _ => Meaning::Slot(payload as usize),
        }
    }

    /// Where the item starts, if nothing else is known of it and it may be referred to.
    #[inline(always)]
    pub(super) fn plain_item(self) -> Option<usize> {
        (self.0 & (Self::KIND | Self::UNSHARED) == 0).then_some((self.0 >> Self::SHIFT) as usize)
    }

    /// Changes the meaning and keeps the flags.
    #[inline]
    pub(super) fn set(&mut self, meaning: Meaning) {
        self.0 = Self::new(meaning).0 | self.0 & (Self::UNSHARED | Self::REPLAYING);
    }

    #[inline(always)]
    pub(super) fn has(self, flag: u64) -> bool {
        self.0 & flag != 0
    }

    #[inline(always)]
    pub(super) fn flag(&mut self, flag: u64, on: bool) {
        self.0 = if on { self.0 | flag } else { self.0 & !flag };
    }
}

#[derive(Default)]
pub(crate) struct Handles {
    pub(crate) entries: Vec<Entry>,
    /// The handle of the next item. While bytes are decoded again it steps through old entries.
    pub(crate) next: u32,
}

impl Handles {
    /// The entry that four bytes of a back-reference name, if it has been assigned.
    #[inline(always)]
    pub(super) fn find(&self, wire: [u8; 4]) -> Option<(u32, Entry)> {
        let handle = tag::decode_handle(wire);
        let entry = *self.entries.get(handle as usize)?;
        (handle < self.next && !entry.has(Entry::UNSHARED)).then_some((handle, entry))
    }
}
