//! What the reader remembers of an object beyond its place: the `Rc` or `Arc` made of it, or the
//! enum constant that it is.

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

use crate::class::Class;
use crate::error::Result;
use crate::links::{Link, Links};
use crate::read::grammar::{Cursor, Head, NONE, Place, walk};
use crate::wire::stack;

/// What is known of the type that a pointer holds.
pub(crate) struct Pointee {
    /// Empties a cell after a failed read, so that a cycle through it does not leak.
    pub(crate) empty: fn(&dyn Any),
    /// Its `FitFn`, a type that this layer cannot name.
    pub(crate) fit: &'static (dyn Any + Send + Sync),
}

/// A pointer with its type erased.
pub(crate) enum Pointer {
    Rc(Rc<dyn Any>),
    Arc(Arc<dyn Any + Send + Sync>),
}

/// An index into the table of its kind.
#[derive(Clone, Copy)]
enum Payload {
    Rc(u32),
    Arc(u32),
    Constant(u32),
    /// An `Rc` that a `Send` stream could not keep.
    Gone,
}

/// One thing that was made of one object.
struct Record {
    handle: u32,
    /// The record of the same object as another Rust type, or [`NONE`].
    previous: u32,
    payload: Payload,
    /// The place after the item, or zeros while it is being read.
    end: usize,
    end_handle: u32,
    /// Whether the object is unfinished, or reaches one that was when it was read.
    entangled: bool,
    pointee: Option<&'static Pointee>,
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

/// All of [`Shared`] that may cross threads.
#[derive(Default)]
pub(super) struct Records {
    all: Vec<Record>,
    /// The newest record of each handle, or [`NONE`].
    newest: Vec<u32>,
    arcs: Held<Arc<dyn Any + Send + Sync>>,
    constants: Vec<(&'static Class, usize)>,
    /// The records before this one hold no `Rc`.
    first_with_rc: usize,
    values: Option<Box<InValues>>,
}

/// What the `Value`s that have been read hold.
#[derive(Default)]
struct InValues {
    by_handle: Vec<bool>,
    links: Arc<Links>,
}

#[derive(Default)]
pub(crate) struct Shared {
    records: Records,
    rcs: Rcs,
    /// The first record of the current top-level call; earlier objects are all complete.
    first_of_call: usize,
    touches: u64,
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

impl Records {
    /// Forgets the `Rc`s, whose table is about to be dropped. It is called between calls.
    pub(super) fn forget_rcs(&mut self) {
        let first = std::mem::replace(&mut self.first_with_rc, self.all.len());
        for record in &mut self.all[first..] {
            if let Payload::Rc(_) = record.payload {
                record.payload = Payload::Gone;
            }
        }
    }

    /// The first result of `find` on the records of a handle, from the newest, with that record's index.
    #[inline(always)]
    fn find<T>(&self, handle: u32, find: impl Fn(Payload) -> Option<T>) -> Option<(T, usize)> {
        let mut index = *self.newest.get(handle as usize)? as usize;
        loop {
            let record = self.all.get(index)?;
            if let Some(found) = find(record.payload) {
                return Some((found, index));
            }
            index = record.previous as usize;
        }
    }

    #[inline(always)]
    fn add(&mut self, handle: u32, payload: Payload, pointee: Option<&'static Pointee>) -> usize {
        if handle as usize >= self.newest.len() {
            self.make_room(handle as usize);
        }
        let index = self.all.len();
        self.all.push(Record {
            handle,
            previous: std::mem::replace(&mut self.newest[handle as usize], index as u32),
            payload,
            end: 0,
            end_handle: 0,
            entangled: true,
            pointee,
        });
        index
    }

    #[cold]
    fn make_room(&mut self, handle: usize) {
        self.newest.resize(handle + handle / 2 + 16, NONE);
    }
}

impl Shared {
    #[inline]
    pub(super) fn new(records: Records, rcs: Rcs) -> Self {
        Self {
            records,
            rcs,
            first_of_call: 0,
            touches: 0,
        }
    }

    #[inline]
    pub(super) fn into_parts(self) -> (Records, Rcs) {
        (self.records, self.rcs)
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.records.all.len()
    }

    #[inline]
    pub(super) fn begin_call(&mut self) {
        self.first_of_call = self.len();
    }

    /// The pointer that was made of the item `head` before, if `recover` knows its type. If the
    /// item's body comes next and `pass` is set, that is passed over.
    #[inline(always)]
    pub(crate) fn find<P>(
        &mut self,
        cursor: &mut Cursor<'_>,
        head: Head,
        pass: bool,
        recover: impl Fn(Pointer) -> Option<P>,
    ) -> Result<Option<P>> {
        let (rcs, arcs) = (&self.rcs.items, &self.records.arcs.items);
        let found = self.records.find(head.handle(), |payload| match payload {
            Payload::Rc(index) => recover(Pointer::Rc(Rc::clone(&rcs[index as usize]))),
            Payload::Arc(index) => recover(Pointer::Arc(Arc::clone(&arcs[index as usize]))),
            _ => None,
        });
        let Some((pointer, index)) = found else {
            return Ok(None);
        };
        let record = &self.records.all[index];
        self.touches += u64::from(record.entangled && index >= self.first_of_call);
        if pass && !head.is_reference() {
            pass_over(cursor, head, record)?;
        }
        Ok(Some(pointer))
    }

    /// Makes `pointer` the result of later references to `handle`, and returns its record.
    #[inline(always)]
    pub(crate) fn publish_rc(
        &mut self,
        handle: u32,
        pointer: Rc<dyn Any>,
        pointee: Option<&'static Pointee>,
    ) -> usize {
        let index = self.rcs.keep(pointer);
        self.records.add(handle, Payload::Rc(index), pointee)
    }

    /// The same for an `Arc`.
    #[inline(always)]
    pub(crate) fn publish_arc(
        &mut self,
        handle: u32,
        pointer: Arc<dyn Any + Send + Sync>,
        pointee: Option<&'static Pointee>,
    ) -> usize {
        let index = self.records.arcs.keep(pointer);
        self.records.add(handle, Payload::Arc(index), pointee)
    }

    #[inline(always)]
    pub(crate) fn is_in_value(&self, handle: u32) -> bool {
        (self.records.values.as_ref())
            .is_some_and(|values| values.by_handle.get(handle as usize) == Some(&true))
    }

    /// Notes that a `Value` holds an object, and says whether that is news.
    pub(super) fn note_in_value(&mut self, handle: u32) -> bool {
        let held = &mut self.records.values.get_or_insert_default().by_handle;
        held.resize(held.len().max(handle as usize + 1), false);
        !std::mem::replace(&mut held[handle as usize], true)
    }

    pub(super) fn links(&mut self) -> &Arc<Links> {
        &self.records.values.get_or_insert_default().links
    }

    /// The newest pointer that was made of an object.
    pub(super) fn pointer_of(&self, handle: u32) -> Option<(Link, &'static Pointee)> {
        let (rcs, arcs) = (&self.rcs.items, &self.records.arcs.items);
        let (link, index) = self.records.find(handle, |payload| match payload {
            Payload::Rc(index) => Some(Link::Rc(Rc::downgrade(&rcs[index as usize]))),
            Payload::Arc(index) => Some(Link::Arc(Arc::downgrade(&arcs[index as usize]))),
            _ => None,
        })?;
        Some((link, self.records.all[index].pointee?))
    }

    /// How often an unfinished object has been reached. If it changes while an object is read,
    /// that object is not complete until the top-level call ends.
    #[inline]
    pub(crate) fn touches(&self) -> u64 {
        self.touches
    }

    /// Notes that a published object has been read up to `end`. `touches` is the count from before
    /// that, and `deepest` bounds its nesting.
    #[inline]
    pub(super) fn finish(&mut self, record: usize, touches: u64, end: Place, deepest: u32) {
        if deepest > 0 {
            let deepest = deepest.max(self.records.arcs.deepest).max(self.rcs.deepest);
            (self.records.arcs.deepest, self.rcs.deepest) = (deepest, deepest);
        }
        let record = &mut self.records.all[record];
        (record.end, record.end_handle) = end;
        record.entangled = touches != self.touches;
    }

    /// Forgets the records from `first` on, whose objects a failure left unreachable.
    pub(super) fn abandon(&mut self, first: usize, deepest: u32) {
        let (records, rcs) = (&mut self.records, &mut self.rcs);
        if records.all.len() == first {
            return;
        }
        let (deepest, arcs) = (deepest.max(rcs.deepest), &mut records.arcs);
        let (mut first_rc, mut first_arc) = (None, None);
        stack::with_room_to_drop(deepest, || {
            for record in records.all.drain(first..).rev() {
                records.newest[record.handle as usize] = record.previous;
                let empty =
                    |cell: &dyn Any| record.pointee.into_iter().for_each(|of| (of.empty)(cell));
                match record.payload {
                    Payload::Rc(index) => empty(&*rcs.items[*first_rc.insert(index) as usize]),
                    Payload::Arc(index) => empty(&*arcs.items[*first_arc.insert(index) as usize]),
                    Payload::Constant(index) => records.constants.truncate(index as usize),
                    Payload::Gone => {}
                }
            }
        });
        rcs.truncate(first_rc, deepest);
        arcs.truncate(first_arc, deepest);
    }

    /// Which constant of `class` the item that has `handle` is, if that has been found before.
    #[inline]
    pub(super) fn constant(&self, handle: u32, class: &'static Class) -> Option<usize> {
        let found = self.records.find(handle, |payload| {
            let Payload::Constant(index) = payload else {
                return None;
            };
            let (known, constant) = self.records.constants[index as usize];
            std::ptr::eq(known, class).then_some(constant)
        });
        found.map(|(constant, _)| constant)
    }

    pub(super) fn publish_constant(&mut self, handle: u32, class: &'static Class, constant: usize) {
        let index = self.records.constants.len() as u32;
        self.records.constants.push((class, constant));
        self.records.add(handle, Payload::Constant(index), None);
    }
}

/// Moves past the body of the item `head`, which has this record.
#[cold]
fn pass_over(cursor: &mut Cursor<'_>, head: Head, record: &Record) -> Result<()> {
    if record.end == 0 {
        return walk::skip_body(cursor, head);
    }
    cursor.jump((record.end, record.end_handle));
    Ok(())
}
