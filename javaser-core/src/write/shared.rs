//! The identity of `Rc`s and `Arc`s: each is written once, and then as a handle.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::{rc, sync};

use super::ObjectOutput;
use super::addresses::{self, Addresses, VACANT};
use super::twin::{Copied, Matches, StandIn, Twin};
use crate::error::{Error, Result};
use crate::links::Link;

/// Keeps the allocations of `Rc`s, so that an address is never taken for another object's.
#[derive(Default)]
pub(crate) struct KeepRc {
    pub(crate) sized: Vec<rc::Weak<dyn Any>>,
    pub(crate) wide: Vec<Box<dyn Any>>,
}

/// The same for `Arc`s.
#[derive(Default)]
pub(crate) struct KeepArc {
    pub(crate) sized: Vec<sync::Weak<dyn Any + Send + Sync>>,
    pub(crate) wide: Vec<Box<dyn Any + Send + Sync>>,
}

/// Picks the table for a kind of pointer.
pub(crate) trait Keep: Default {
    fn table<'o>(out: &'o mut ObjectOutput<'_>) -> &'o mut Identities<Self>;
}

impl Keep for KeepRc {
    #[inline(always)]
    fn table<'o>(out: &'o mut ObjectOutput<'_>) -> &'o mut Identities<Self> {
        &mut out.rcs
    }
}

impl Keep for KeepArc {
    #[inline(always)]
    fn table<'o>(out: &'o mut ObjectOutput<'_>) -> &'o mut Identities<Self> {
        &mut out.state.arcs
    }
}

/// The pointers written since the last reset.
pub(crate) struct Identities<K> {
    handles: Addresses,
    kept: K,
    /// The pointers that were met when `waiting_at` was the next handle. While it still is, their
    /// object has not begun, and its descriptors may yet take that handle.
    waiting: Vec<usize>,
    waiting_at: u32,
    /// The pointers whose object a value has written from its own copy.
    #[expect(clippy::box_collection, reason = "most streams need none")]
    copied: Option<Box<HashMap<usize, Copied>>>,
    /// A number for each pointer and form that an adapter has written it in.
    #[expect(clippy::box_collection, reason = "most streams need none")]
    aliases: Option<Box<HashMap<(usize, TypeId), usize>>>,
}

/// The addresses of the `Rc`s and `Arc`s whose object's descriptors are being written.
pub(super) struct Waiting(Vec<usize>, Vec<usize>);

/// The handle of a pointer while it is in a [`Waiting`].
const NOT_YET: u32 = VACANT - 1;

/// The handle of a pointer while it is in `Identities::copied`.
const COPIED: u32 = VACANT - 2;

impl<K: Default> Default for Identities<K> {
    #[inline]
    fn default() -> Self {
        Self {
            handles: Addresses::default(),
            kept: K::default(),
            waiting: Vec::new(),
            waiting_at: NOT_YET,
            copied: None,
            aliases: None,
        }
    }
}

impl<K: Default> Identities<K> {
    pub(super) fn forget_from(&mut self, handle: u32) {
        if handle == 0 {
            *self = Self::default();
        }
        self.handles.forget_from(handle);
        self.waiting_at = NOT_YET;
        if let Some(copied) = &mut self.copied {
            copied.retain(|_, copy| copy.handle < handle);
            for &address in copied.keys() {
                *self.handles.entry(address) = COPIED;
            }
        }
    }

    /// The handle of the object that the pointer at `address` stands for, whoever wrote it.
    fn handle_of(&mut self, address: usize) -> Option<u32> {
        match *self.handles.entry(address) {
            COPIED => Some(self.copied.as_ref()?.get(&address)?.handle),
            handle => Some(handle),
        }
    }

    fn add_copy(&mut self, address: usize, copy: Copied, keep: impl FnOnce(&mut K)) {
        if let known @ &mut VACANT = self.handles.entry(address) {
            *known = COPIED;
            self.copied.get_or_insert_default().insert(address, copy);
            keep(&mut self.kept);
        }
    }

    /// The handle of the pointer at `address`; if it has none, it gets `next`.
    #[inline(always)]
    fn find_or_add(&mut self, address: usize, next: u32, keep: impl FnOnce(&mut K)) -> Option<u32> {
        match self.handles.entry(address) {
            known @ &mut VACANT => *known = next,
            known => return Some(*known),
        }
        keep(&mut self.kept);
        if std::mem::replace(&mut self.waiting_at, next) != next {
            self.waiting.clear();
        }
        self.waiting.push(address);
        None
    }

    #[inline]
    fn take_waiting(&mut self, next: u32) -> Vec<usize> {
        if self.waiting_at != next {
            return Vec::new();
        }
        let waiting = std::mem::take(&mut self.waiting);
        waiting
            .iter()
            .for_each(|&address| *self.handles.entry(address) = NOT_YET);
        waiting
    }

    #[inline]
    fn resume_waiting(&mut self, waiting: Vec<usize>, next: u32) {
        if !waiting.is_empty() {
            waiting
                .iter()
                .for_each(|&address| *self.handles.entry(address) = next);
            (self.waiting, self.waiting_at) = (waiting, next);
        }
    }

    fn forget_waiting(&mut self, next: u32) {
        for address in self.take_waiting(next) {
            *self.handles.entry(address) = VACANT;
        }
    }
}

impl ObjectOutput<'_> {
    /// Writes a handle if the pointer at `address` was written before, and else its contents.
    #[inline]
    pub(crate) fn shared<K: Keep>(
        &mut self,
        address: usize,
        keep: impl FnOnce(&mut K),
        contents: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.shared_pointer(address, keep, || None, contents)
    }

    /// The same for a pointer that a reader may have made, which `twin` gives.
    #[inline(always)]
    pub(crate) fn shared_pointer<K: Keep>(
        &mut self,
        address: usize,
        keep: impl FnOnce(&mut K),
        twin: impl FnOnce() -> Option<Twin>,
        contents: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let next = self.state.next_handle;
        if !self.is_unshared()
            && let Some(handle) = K::table(self).find_or_add(address, next, keep)
        {
            if handle < next {
                self.state.out.reference(handle);
                return Ok(());
            }
            if let Some(outcome) = self.meet_unwritten::<K>(address, handle, twin) {
                return outcome;
            }
        }
        contents(self)?;
        if self.state.next_handle == next {
            // The contents were null or a handle, and will be again next time.
            self.forget_waiting();
        }
        Ok(())
    }

    /// An address of its own for the pointer at `address` when it is written in another form.
    pub(crate) fn alias<K: Keep>(&mut self, address: usize, form: TypeId) -> usize {
        let aliases = K::table(self).aliases.get_or_insert_default();
        let next = aliases.len();
        addresses::made_up(*aliases.entry((address, form)).or_insert(next))
    }

    /// Meets a known pointer that has no handle of its own. `None` means that its contents are due.
    #[cold]
    #[inline(never)]
    fn meet_unwritten<K: Keep>(
        &mut self,
        address: usize,
        mut handle: u32,
        twin: impl FnOnce() -> Option<Twin>,
    ) -> Option<Result<()>> {
        if handle == COPIED {
            handle = self.meet_twin::<K>(address, twin()?)?;
        }
        Some(self.refer_to(handle))
    }

    /// Meets a pointer after a value's copy of it. Gives the copy's handle if that will do; if not,
    /// the pointer gets the next one.
    #[cold]
    fn meet_twin<K: Keep>(&mut self, address: usize, twin: Twin) -> Option<u32> {
        let copy = K::table(self).copied.as_mut()?.remove(&address)?;
        if self.can_take_back(copy.handle) {
            self.twins
                .get_or_insert_default()
                .found
                .insert(address, twin);
        } else if (copy.matches)(&twin) {
            *K::table(self).handles.entry(address) = copy.handle;
            return Some(copy.handle);
        }
        let (next, table) = (self.state.next_handle, K::table(self));
        *table.handles.entry(address) = VACANT;
        table.find_or_add(address, next, |_| {})
    }

    /// What a value writes in place of a node with this link, if anything.
    pub(crate) fn stand_in(&mut self, link: &Link) -> Option<StandIn> {
        let address = link.address();
        let known = match link {
            Link::Rc(_) => self.rcs.handle_of(address),
            Link::Arc(_) => self.state.arcs.handle_of(address),
        };
        match known? {
            VACANT => self
                .twins
                .as_ref()?
                .found
                .get(&address)
                .cloned()
                .map(StandIn::Twin),
            handle => (handle < self.state.next_handle).then_some(StandIn::Handle(handle)),
        }
    }

    /// Notes that a value is writing its own copy of a node with this link.
    pub(crate) fn note_copy(&mut self, link: Link, handle: u32, matches: Matches) {
        let (address, copy) = (link.address(), Copied { handle, matches });
        match link {
            Link::Rc(weak) => self
                .rcs
                .add_copy(address, copy, |kept| kept.sized.push(weak)),
            Link::Arc(weak) => self
                .state
                .arcs
                .add_copy(address, copy, |kept| kept.sized.push(weak)),
        }
    }

    #[inline]
    fn refer_to(&mut self, handle: u32) -> Result<()> {
        if handle >= self.state.next_handle {
            return Err(Error::not_serializable(
                "a shared pointer leads back to itself before its Java object begins",
            ));
        }
        self.state.out.reference(handle);
        Ok(())
    }

    /// Forgets the pointers that wait for the next handle, when what they hold takes none after all.
    pub(crate) fn forget_waiting(&mut self) {
        self.rcs.forget_waiting(self.state.next_handle);
        self.state.arcs.forget_waiting(self.state.next_handle);
    }

    /// Sets aside the pointers that wait for the next handle, because descriptors come first.
    #[inline]
    pub(super) fn take_waiting(&mut self) -> Waiting {
        let next = self.state.next_handle;
        Waiting(
            self.rcs.take_waiting(next),
            self.state.arcs.take_waiting(next),
        )
    }

    /// Gives them the handle after the descriptors.
    #[inline]
    pub(super) fn resume_waiting(&mut self, Waiting(rcs, arcs): Waiting) {
        self.rcs.resume_waiting(rcs, self.state.next_handle);
        self.state.arcs.resume_waiting(arcs, self.state.next_handle);
    }

    /// Whether any pointer may wait for the next handle.
    #[inline]
    pub(super) fn has_waiting(&self) -> bool {
        [self.rcs.waiting_at, self.state.arcs.waiting_at].contains(&self.state.next_handle)
    }
}
