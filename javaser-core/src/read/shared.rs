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

enum Payload {
    /// An index into [`Rcs`], which is kept apart because it cannot cross threads.
    Rc(usize),
    Arc(Arc<dyn Any + Send + Sync>),
    Constant(&'static Class, usize),
    /// An `Rc` that a `Send` stream could not keep.
    Gone,
}

struct Slot {
    handle: u32,
    start: usize,
    /// The handle's entry before: the item itself, or the slot of another Rust type.
    previous: Entry,
    payload: Payload,
    empty: Option<Empty>,
    /// The place after the item, once it has been read.
    end: Option<(usize, u32)>,
    /// Whether the object is unfinished, or reaches one that was when it was read.
    entangled: bool,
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
    held: Held<Slot>,
    /// The first slot of the current top-level call; earlier objects are all complete.
    first_of_call: usize,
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
            self.items.reverse();
            stack::drop_deep(std::mem::take(&mut self.items), self.deepest);
        }
    }
}

impl Slots {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.held.items.len()
    }

    #[inline]
    pub(super) fn start(&self, index: usize) -> usize {
        self.held.items[index].start
    }

    #[inline]
    pub(super) fn begin_call(&mut self) {
        self.first_of_call = self.len();
    }

    /// Forgets the `Rc`s, whose table is about to be dropped. `all` includes those of earlier calls.
    pub(super) fn forget_rcs(&mut self, all: bool) {
        let first = if all {
            0
        } else {
            self.first_of_call.min(self.len())
        };
        for slot in &mut self.held.items[first..] {
            if let Payload::Rc(_) = slot.payload {
                slot.payload = Payload::Gone;
            }
        }
        self.begin_call();
    }
}

impl ObjectInput<'_> {
    /// The slots of a handle, newest first.
    #[inline]
    fn slots_of(&self, handle: u32) -> impl Iterator<Item = (usize, &Slot)> {
        let tables = &self.state.tables;
        let slot = |entry: Entry| match entry.meaning() {
            Meaning::Slot(index) => Some((index, &tables.slots.held.items[index])),
            _ => None,
        };
        std::iter::successors(
            slot(tables.handles.entries[handle as usize]),
            move |(_, newer)| slot(newer.previous),
        )
    }

    #[inline]
    fn add_slot(&mut self, handle: u32, payload: Payload, empty: Option<Empty>) -> usize {
        let start = self.start_of(handle);
        let tables = &mut self.state.tables;
        let (entry, index) = (
            &mut tables.handles.entries[handle as usize],
            tables.slots.len(),
        );
        let slot = Slot {
            handle,
            start,
            previous: *entry,
            payload,
            empty,
            end: None,
            entangled: true,
        };
        tables.slots.held.items.push(slot);
        entry.set(Meaning::Slot(index));
        index
    }

    /// The pointer that was made of the item `head` before, if `recover` knows its type. If the
    /// item's body comes next and `pass` is set, that is passed over.
    #[inline]
    pub(crate) fn find_shared<P>(
        &mut self,
        head: Head,
        pass: bool,
        recover: impl Fn(Pointer) -> Option<P>,
    ) -> Result<Option<P>> {
        let found = self.slots_of(head.handle).find_map(|(index, slot)| {
            let pointer = match &slot.payload {
                Payload::Rc(rc) => recover(Pointer::Rc(Rc::clone(&self.rcs.items[*rc])))?,
                Payload::Arc(arc) => recover(Pointer::Arc(Arc::clone(arc)))?,
                _ => return None,
            };
            Some((
                pointer,
                slot.end,
                slot.entangled && index >= self.state.tables.slots.first_of_call,
            ))
        });
        let Some((pointer, end, entangled)) = found else {
            return Ok(None);
        };
        self.validations.touches += u64::from(entangled);
        match end {
            _ if head.is_reference() || !pass => {}
            Some(end) => self.jump(end),
            None => self.skip_body(head)?,
        }
        Ok(Some(pointer))
    }

    /// Makes `pointer` the result of later references to `handle`, and returns its slot.
    #[inline]
    pub(crate) fn publish(&mut self, handle: u32, pointer: Pointer, empty: Option<Empty>) -> usize {
        let payload = match pointer {
            Pointer::Arc(arc) => Payload::Arc(arc),
            Pointer::Rc(rc) => {
                self.rcs.items.push(rc);
                Payload::Rc(self.rcs.items.len() - 1)
            }
        };
        self.add_slot(handle, payload, empty)
    }

    /// How often an unfinished object has been reached. If it changes while an object is read,
    /// that object is not complete until the top-level call ends.
    #[inline]
    pub(crate) fn touches(&self) -> u64 {
        self.validations.touches
    }

    /// Notes that a published object has been read. `touches` is the count from before that.
    #[inline]
    pub(crate) fn finish_shared(&mut self, slot: usize, touches: u64) {
        let (end, entangled) = (self.place(), touches != self.touches());
        let held = &mut self.state.tables.slots.held;
        (held.deepest, self.rcs.deepest) = (self.state.deepest, self.state.deepest);
        let slot = &mut held.items[slot];
        (slot.end, slot.entangled) = (Some(end), entangled);
    }

    /// Forgets the slots from `first` on, whose objects a failure left unreachable.
    pub(super) fn abandon_slots(&mut self, first: usize) {
        let (tables, deepest) = (&mut self.state.tables, self.state.deepest);
        let slots = Held {
            items: tables.slots.held.items.split_off(first),
            deepest,
        };
        let first_rc = slots.items.iter().find_map(|slot| match slot.payload {
            Payload::Rc(index) => Some(index),
            _ => None,
        });
        let rcs = Held {
            items: first_rc
                .map(|index| self.rcs.items.split_off(index))
                .unwrap_or_default(),
            deepest,
        };
        for slot in slots.items.iter().rev() {
            tables.handles.entries[slot.handle as usize].set(slot.previous.meaning());
        }
        if !slots.items.is_empty() {
            stack::with_room_to_drop(deepest, || {
                for slot in &slots.items {
                    match (slot.empty, &slot.payload) {
                        (Some(empty), Payload::Rc(index)) => {
                            empty(&*rcs.items[index - first_rc.unwrap_or(0)])
                        }
                        (Some(empty), Payload::Arc(arc)) => empty(&**arc),
                        _ => {}
                    }
                }
            });
        }
    }

    #[inline]
    pub(super) fn known_constant(&self, handle: u32, class: &'static Class) -> Option<usize> {
        self.slots_of(handle)
            .find_map(|(_, slot)| match slot.payload {
                Payload::Constant(known, index) if std::ptr::eq(known, class) => Some(index),
                _ => None,
            })
    }

    pub(super) fn remember_constant(&mut self, handle: u32, class: &'static Class, index: usize) {
        self.add_slot(handle, Payload::Constant(class, index), None);
    }
}
