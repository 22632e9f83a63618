//! All that a reset makes the grammar forget.

use std::cell::Cell;
use std::mem::take;

use super::classes::{Classes, Descriptor};
use super::findings::Findings;
use super::handles::{Handles, Meaning};
use super::head::DescId;

const HANDLES: usize = 64;
const DESCRIPTORS: usize = 8;
const MEMBERS: usize = 32;

/// How many times the first size a table may have grown to, and still be kept.
const GROWTH: usize = 8;

thread_local! {
    /// A thread keeps the tables' first room from one stream to the next, because allocating it is
    /// a good part of the time to read a small message.
    static ROOM: Cell<Option<(Handles, Classes)>> = const { Cell::new(None) };
}

#[derive(Default)]
pub(super) struct Tables {
    pub(super) handles: Handles,
    pub(super) classes: Classes,
    /// Most streams need none.
    findings: Option<Box<Findings>>,
    /// The position up to which bytes are spoken for by preallocated elements.
    pub(super) claimed: usize,
}

impl Tables {
    /// What walks have found, if anything.
    #[inline]
    pub(super) fn found(&self) -> Option<&Findings> {
        self.findings.as_deref()
    }

    pub(super) fn findings(&mut self) -> &mut Findings {
        self.findings.get_or_insert_default()
    }

    /// Forgets the handles and descriptors beyond these counts, which began at `position`.
    pub(super) fn truncate(&mut self, position: usize, handles: usize, classes: usize) {
        if let Some(findings) = &mut self.findings
            && self.handles.len() > handles
        {
            findings.forget_from((position, handles as u32));
        }
        self.classes.truncate(classes);
        self.handles.truncate(handles);
    }

    /// Enters a descriptor that has been read up to `position`, with the members that were proposed.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        mut desc: Descriptor,
        position: usize,
        subclass: DescId,
    ) -> DescId {
        (desc.annotation, desc.superclass) = ((position, self.handles.next()), subclass);
        let id = self.classes.len() as DescId;
        self.handles.set(desc.handle, Meaning::Unfinished(id));
        self.classes.enter(desc);
        id
    }

    /// Gives the tables their first room, unless they have it.
    #[inline]
    pub(super) fn make_room(&mut self) {
        if self.classes.capacity().0 == 0 {
            self.take_room();
        }
    }

    #[inline(never)]
    fn take_room(&mut self) {
        let (handles, classes) = ROOM.try_with(Cell::take).ok().flatten().unwrap_or_default();
        if self.handles.len() == 0 {
            self.handles = handles;
        }
        self.classes = classes;
        self.handles.reserve(HANDLES);
        self.classes.reserve(DESCRIPTORS, MEMBERS);
    }

    /// Leaves the room to this thread's next stream. The tables must not be used again.
    #[inline]
    pub(super) fn leave_room(&mut self) {
        let (descriptors, members) = self.classes.capacity();
        if self.handles.capacity() <= HANDLES * GROWTH
            && (1..=DESCRIPTORS * GROWTH).contains(&descriptors)
            && members <= MEMBERS * GROWTH
        {
            self.handles.truncate(0);
            self.classes.truncate(0);
            // A thread that is ending has no next stream.
            let _ = ROOM.try_with(|room| {
                room.set(Some((take(&mut self.handles), take(&mut self.classes))))
            });
        }
    }
}
