//! What the reader remembers of an object beyond its place: the `Rc` or `Arc` made of it, or the
//! enum constant that it is.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use super::handles::{Entry, Meaning};
use super::{Head, ObjectInput};
use crate::class::Class;
use crate::error::Result;
use crate::wire::stack;

/// Empties a cell after a failed read, so that a cycle through it does not leak.
pub(crate) type Empty = fn(&dyn Any);

/// A pointer with its type erased.
pub(crate) enum Pointer {
    Rc(Rc<dyn Any>),
    Arc(Arc<dyn Any + Send + Sync>),
}

/// An index into the table of its kind.
#[derive(Clone, Copy)]
enum Payload {
    /// The `Rc`s are kept apart from the slots, because they cannot cross threads.
    Rc(u32),
    Arc(u32),
    Constant(u32),
    /// An `Rc` that a `Send` stream could not keep.
    Gone,
}

struct Slot {
    handle: u32,
    /// The handle's entry before: the item itself, or the slot of another Rust type.
    previous: Entry,
    payload: Payload,
    /// The place after the item, or zeros while it is being read.
    end: usize,
    end_handle: u32,
    empty: Option<Empty>,
}

/// Values that are dropped last to first.
///
/// Later objects point to earlier ones in chains of any length, and in that order each is still
/// held here when those that point to it go, so no drop recurses along a chain.
pub(crate) struct Held<T> {
    items: Vec<T>,
    /// How deeply an item's own contents may be nested.
    deepest: u32,
}

pub(crate) type Rcs = Held<Rc<dyn Any>>;

#[derive(Default)]
pub(super) struct Slots {
    all: Vec<Slot>,
    /// For each slot, whether its object is unfinished, or reaches one that was when it was read.
    entangled: Vec<bool>,
    arcs: Held<Arc<dyn Any + Send + Sync>>,
    constants: Vec<(&'static Class, usize)>,
    /// The first slot of the current top-level call; earlier objects are all complete.
    first_of_call: usize,
    /// The slots before this one hold no `Rc`.
    first_with_rc: usize,
}

impl<T> Default for Held<T> {
    #[inline]
    fn default() -> Self {
        Self {
            items: Vec::new(),
            deepest: 0,
        }
    }
}

impl<T> Drop for Held<T> {
    #[inline]
    fn drop(&mut self) {
        if !self.items.is_empty() {
            stack::with_room_to_drop(self.deepest, || self.items.drain(..).rev().for_each(drop));
        }
    }
}

impl<T> Held<T> {
    #[inline(always)]
    fn keep(&mut self, item: T) -> u32 {
        self.items.push(item);
        self.items.len() as u32 - 1
    }

    /// Drops the items from `first` on.
    fn truncate(&mut self, first: Option<u32>, deepest: u32) {
        if let Some(first) = first {
            drop(Self {
                items: self.items.split_off(first as usize),
                deepest,
            });
        }
    }
}

impl Slots {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// The position of the item that has the slot at `index`.
    #[inline]
    pub(super) fn start(&self, mut index: usize) -> usize {
        loop {
            match self.all[index].previous.meaning() {
                Meaning::Slot(older) => index = older,
                Meaning::Item(start) => return start,
                Meaning::Descriptor(_) | Meaning::Unfinished(_) => {
                    unreachable!("descriptors get no slot")
                }
            }
        }
    }

    #[inline]
    pub(super) fn begin_call(&mut self) {
        self.first_of_call = self.len();
    }

    /// Forgets the `Rc`s, whose table is about to be dropped. It is called between calls.
    pub(super) fn forget_rcs(&mut self) {
        let first = std::mem::replace(&mut self.first_with_rc, self.all.len());
        for slot in &mut self.all[first..] {
            if let Payload::Rc(_) = slot.payload {
                slot.payload = Payload::Gone;
            }
        }
    }
}

impl ObjectInput<'_> {
    /// The first result of `find` on the slots of a handle, from the newest, with that slot's index.
    #[inline(always)]
    fn find_slot<T>(&self, handle: u32, find: impl Fn(Payload) -> Option<T>) -> Option<(T, usize)> {
        let tables = &self.state.tables;
        let mut entry = tables.handles.entries[handle as usize];
        while let Meaning::Slot(index) = entry.meaning() {
            let slot = &tables.slots.all[index];
            if let Some(found) = find(slot.payload) {
                return Some((found, index));
            }
            entry = slot.previous;
        }
        None
    }

    #[inline(always)]
    fn add_slot(&mut self, handle: u32, payload: Payload, empty: Option<Empty>) -> usize {
        let tables = &mut self.state.tables;
        let (entry, index) = (
            &mut tables.handles.entries[handle as usize],
            tables.slots.len(),
        );
        tables.slots.all.push(Slot {
            handle,
            previous: *entry,
            payload,
            end: 0,
            end_handle: 0,
            empty,
        });
        tables.slots.entangled.push(true);
        entry.set(Meaning::Slot(index));
        index
    }

    /// The pointer that was made of the item `head` before, if `recover` knows its type. If the
    /// item's body comes next and `pass` is set, that is passed over.
    #[inline(always)]
    pub(crate) fn find_shared<P>(
        &mut self,
        head: Head,
        pass: bool,
        recover: impl Fn(Pointer) -> Option<P>,
    ) -> Result<Option<P>> {
        let slots = &self.state.tables.slots;
        let found = self.find_slot(head.handle(), |payload| match payload {
            Payload::Rc(index) => recover(Pointer::Rc(Rc::clone(&self.rcs.items[index as usize]))),
            Payload::Arc(index) => {
                recover(Pointer::Arc(Arc::clone(&slots.arcs.items[index as usize])))
            }
            _ => None,
        });
        let Some((pointer, index)) = found else {
            return Ok(None);
        };
        self.validations.touches +=
            u64::from(slots.entangled[index] && index >= slots.first_of_call);
        if pass && !head.is_reference() {
            self.pass_shared(head, index)?;
        }
        Ok(Some(pointer))
    }

    #[cold]
    fn pass_shared(&mut self, head: Head, slot: usize) -> Result<()> {
        match self.state.tables.slots.all[slot] {
            Slot { end: 0, .. } => self.skip_body(head),
            Slot {
                end, end_handle, ..
            } => {
                self.jump((end, end_handle));
                Ok(())
            }
        }
    }

    /// Makes `pointer` the result of later references to `handle`, and returns its slot.
    #[inline(always)]
    pub(crate) fn publish_rc(
        &mut self,
        handle: u32,
        pointer: Rc<dyn Any>,
        empty: Option<Empty>,
    ) -> usize {
        let index = self.rcs.keep(pointer);
        self.add_slot(handle, Payload::Rc(index), empty)
    }

    /// The same for an `Arc`.
    #[inline(always)]
    pub(crate) fn publish_arc(
        &mut self,
        handle: u32,
        pointer: Arc<dyn Any + Send + Sync>,
        empty: Option<Empty>,
    ) -> usize {
        let index = self.state.tables.slots.arcs.keep(pointer);
        self.add_slot(handle, Payload::Arc(index), empty)
    }

    /// How often an unfinished object has been reached. If it changes while an object is read,
    /// that object is not complete until the top-level call ends.
    #[inline]
    pub(crate) fn touches(&self) -> u64 {
        self.validations.touches
    }

    /// Notes that a published object has been read. `touches` is the count from before that.
    #[inline]
    pub(crate) fn finish_shared(&mut self, index: usize, touches: u64) {
        let (end, entangled) = (self.place(), touches != self.touches());
        let slots = &mut self.state.tables.slots;
        if self.state.deepest > 0 {
            let deepest = self
                .state
                .deepest
                .max(slots.arcs.deepest)
                .max(self.rcs.deepest);
            (slots.arcs.deepest, self.rcs.deepest) = (deepest, deepest);
        }
        let slot = &mut slots.all[index];
        (slot.end, slot.end_handle) = end;
        slots.entangled[index] = entangled;
    }

    /// Forgets the slots from `first` on, whose objects a failure left unreachable.
    pub(super) fn abandon_slots(&mut self, first: usize) {
        let (tables, rcs) = (&mut self.state.tables, &mut self.rcs);
        let Slots {
            all,
            entangled,
            arcs,
            constants,
            ..
        } = &mut tables.slots;
        if all.len() == first {
            return;
        }
        let deepest = self.state.deepest.max(rcs.deepest);
        let (mut first_rc, mut first_arc) = (None, None);
        stack::with_room_to_drop(deepest, || {
            for slot in all.drain(first..).rev() {
                tables.handles.entries[slot.handle as usize].set(slot.previous.meaning());
                let empty = slot.empty.unwrap_or(|_| {});
                match slot.payload {
                    Payload::Rc(index) => empty(&*rcs.items[*first_rc.insert(index) as usize]),
                    Payload::Arc(index) => empty(&*arcs.items[*first_arc.insert(index) as usize]),
                    Payload::Constant(index) => constants.truncate(index as usize),
                    Payload::Gone => {}
                }
            }
        });
        entangled.truncate(first);
        rcs.truncate(first_rc, deepest);
        arcs.truncate(first_arc, deepest);
    }

    #[inline]
    pub(super) fn known_constant(&self, handle: u32, class: &'static Class) -> Option<usize> {
        let found = self.find_slot(handle, |payload| {
            let Payload::Constant(index) = payload else {
                return None;
            };
            let (known, constant) = self.state.tables.slots.constants[index as usize];
            std::ptr::eq(known, class).then_some(constant)
        });
        found.map(|(constant, _)| constant)
    }

    pub(super) fn remember_constant(
        &mut self,
        handle: u32,
        class: &'static Class,
        constant: usize,
    ) {
        let constants = &mut self.state.tables.slots.constants;
        constants.push((class, constant));
        let index = constants.len() as u32 - 1;
        self.add_slot(handle, Payload::Constant(index), None);
    }
}
