//! The handle table. It holds where each item starts, not what was made of it.

use super::head::DescId;
use crate::wire::tag;

/// One word per handle: a few flags, and a position or a descriptor's number.
#[derive(Clone, Copy)]
pub(super) struct Entry(u64);

pub(super) enum Meaning {
    /// An item that starts at this position.
    Item(usize),
    Descriptor(DescId),
    /// A descriptor whose fields, annotation or superclass are still being read.
    Unfinished(DescId),
}

const DESCRIPTOR: u64 = 0b1;
const UNFINISHED: u64 = 0b10;
const KIND: u64 = DESCRIPTOR | UNFINISHED;
/// No back-reference may name it.
const UNSHARED: u64 = 0b100;
/// A back-reference to it is being followed.
const FOLLOWED: u64 = 0b1000;
const SHIFT: u32 = 4;

impl Entry {
    #[inline(always)]
    fn new(meaning: Meaning) -> Self {
        let (kind, payload) = match meaning {
            Meaning::Item(position) => (0, position as u64),
            Meaning::Descriptor(id) => (DESCRIPTOR, id.into()),
            Meaning::Unfinished(id) => (UNFINISHED, id.into()),
        };
        Self(payload << SHIFT | kind)
    }

    #[inline(always)]
    fn meaning(self) -> Meaning {
        let payload = self.0 >> SHIFT;
        match self.0 & KIND {
            0 => Meaning::Item(payload as usize),
            DESCRIPTOR => Meaning::Descriptor(payload as DescId),
            _ => Meaning::Unfinished(payload as DescId),
        }
    }
}

#[derive(Default)]
pub(super) struct Handles {
    entries: Vec<Entry>,
    /// The handle of the next item. While bytes are decoded again it steps through old entries.
    next: u32,
}

impl Handles {
    /// How many handles have been assigned.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub(super) fn next(&self) -> u32 {
        self.next
    }

    #[inline(always)]
    pub(super) fn go_to(&mut self, next: u32) {
        self.next = next;
    }

    /// Whether the next handle was assigned before, as it is when bytes are decoded again.
    #[inline(always)]
    pub(super) fn is_known_ground(&self) -> bool {
        (self.next as usize) < self.entries.len()
    }

    /// Gives a new handle to the item at `start`.
    #[inline(always)]
    pub(super) fn push(&mut self, start: usize) -> u32 {
        let handle = self.next;
        self.entries.push(Entry::new(Meaning::Item(start)));
        self.next = handle + 1;
        handle
    }

    #[inline(always)]
    pub(super) fn meaning(&self, handle: u32) -> Meaning {
        self.entries[handle as usize].meaning()
    }

    /// The meaning of any number that a stream may give as a handle.
    #[inline]
    pub(super) fn get(&self, handle: u32) -> Option<Meaning> {
        Some(self.entries.get(handle as usize)?.meaning())
    }

    /// Says that a handle is a descriptor's.
    #[inline]
    pub(super) fn set(&mut self, handle: u32, meaning: Meaning) {
        self.entries[handle as usize] = Entry::new(meaning);
    }

    /// The handle that four bytes of a back-reference name, if it may be referred to from here.
    #[inline(always)]
    pub(super) fn find(&self, wire: [u8; 4]) -> Option<(u32, Meaning)> {
        let handle = tag::decode_handle(wire);
        let entry = *self.entries.get(handle as usize)?;
        (handle < self.next && entry.0 & UNSHARED == 0).then(|| (handle, entry.meaning()))
    }

    pub(super) fn unshare(&mut self, handle: u32) {
        self.entries[handle as usize].0 |= UNSHARED;
    }

    /// Says whether a back-reference to `handle` is being followed, and returns what held before.
    #[inline]
    pub(super) fn set_followed(&mut self, handle: u32, followed: bool) -> bool {
        let Entry(bits) = &mut self.entries[handle as usize];
        let before = *bits & FOLLOWED != 0;
        *bits = *bits & !FOLLOWED | if followed { FOLLOWED } else { 0 };
        before
    }

    /// Forgets all but the first `count` handles.
    #[inline]
    pub(super) fn truncate(&mut self, count: usize) {
        self.entries.truncate(count);
        self.next = count as u32;
    }

    pub(super) fn reserve(&mut self, more: usize) {
        self.entries.reserve(more);
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.entries.capacity()
    }
}
