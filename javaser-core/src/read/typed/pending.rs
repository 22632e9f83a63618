//! The validations that wait for the end of the top-level call.

use crate::class::Type;
use crate::error::Result;
use crate::read::grammar::Head;

pub(crate) type InPlace = Box<dyn FnOnce() -> Option<Result<()>>>;
pub(super) type Callback = Box<dyn FnOnce() -> Result<()>>;

/// `C` validates a copy of an object, since an owned value has been moved out of reach by then.
pub(crate) struct Pending<C> {
    deferred: Vec<Deferred<C>>,
    registered: Vec<(i32, Callback)>,
    /// Whether they are running, so that an object is decoded only to be validated.
    running: bool,
}

pub(super) struct Deferred<C> {
    pub(super) head: Head,
    pub(super) ty: Type,
    /// Validates the object itself, if a pointer holds it.
    pub(super) in_place: Option<InPlace>,
    pub(super) by_copy: C,
}

impl<C> Default for Pending<C> {
    #[inline]
    fn default() -> Self {
        Self {
            deferred: Vec::new(),
            registered: Vec::new(),
            running: false,
        }
    }
}

impl<C> Pending<C> {
    #[inline]
    pub(super) fn counts(&self) -> (usize, usize) {
        (self.deferred.len(), self.registered.len())
    }

    pub(super) fn truncate(&mut self, (deferred, registered): (usize, usize)) {
        self.deferred.truncate(deferred);
        self.registered.truncate(registered);
    }

    pub(super) fn is_running(&self) -> bool {
        self.running
    }

    pub(super) fn defer(&mut self, head: Head, ty: Type, by_copy: C) {
        self.deferred.push(Deferred {
            head,
            ty,
            in_place: None,
            by_copy,
        });
    }

    pub(super) fn register(&mut self, priority: i32, validation: Callback) {
        if !self.running {
            self.registered.push((priority, validation));
        }
    }

    /// How many validations are deferred.
    #[inline]
    pub(crate) fn deferred_count(&self) -> usize {
        self.deferred.len()
    }

    /// Offers the pointer that holds the object `handle`, in case reading it deferred its validation.
    /// `before` is the count from before it was read.
    #[inline]
    pub(crate) fn offer(&mut self, handle: u32, before: usize, in_place: impl FnOnce() -> InPlace) {
        if let Some([.., last]) = self.deferred.get_mut(before..)
            && last.head.handle() == handle
            && last.in_place.is_none()
        {
            last.in_place = Some(in_place());
        }
    }

    /// Hands them out, each kind in the order in which it runs, and is running until [`end`](Self::end).
    pub(super) fn begin(&mut self) -> (Vec<Deferred<C>>, impl Iterator<Item = Callback> + use<C>) {
        self.running = true;
        let mut registered = std::mem::take(&mut self.registered);
        registered.sort_by_key(|&(priority, _)| priority);
        let callbacks = registered.into_iter().rev().map(|(_, callback)| callback);
        (std::mem::take(&mut self.deferred), callbacks)
    }

    pub(super) fn end(&mut self) {
        self.running = false;
    }
}
