//! The identity of `Rc`s and `Arc`s: each is written once, and then as a handle.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::{BuildHasherDefault, Hasher};
use std::{rc, sync};

use super::ObjectOutput;
use crate::error::{Error, Result};

/// Keeps an `Rc`'s allocation, so that its address is never taken for another object's.
#[expect(dead_code, reason = "the pointers are held, never read")]
pub(crate) enum KeepRc {
    Sized(rc::Weak<dyn Any>),
    Unsized(Box<dyn Any>),
}

/// The same for an `Arc`.
#[expect(dead_code, reason = "the pointers are held, never read")]
pub(crate) enum KeepArc {
    Sized(sync::Weak<dyn Any + Send + Sync>),
    Unsized(Box<dyn Any + Send + Sync>),
}

/// Picks the table for a kind of pointer.
pub(crate) trait Keep: Sized {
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
    by_address: HashMap<usize, u32, BuildHasherDefault<AddressHasher>>,
    /// In the order in which they were met.
    written: Vec<Written<K>>,
}

struct Written<K> {
    address: usize,
    ty: TypeId,
    /// Until its object begins, the next handle of the stream; descriptors may still push it back.
    handle: u32,
    _keep: K,
}

impl<K> Default for Identities<K> {
    #[inline]
    fn default() -> Self {
        Self {
            by_address: HashMap::default(),
            written: Vec::new(),
        }
    }
}

impl<K> Identities<K> {
    pub(super) fn forget_from(&mut self, handle: u32) {
        if handle == 0 {
            *self = Self::default();
        }
        while let Some(last) = self.written.pop_if(|last| last.handle >= handle) {
            self.by_address.remove(&last.address);
        }
    }

    /// Moves the pointers among the first `count` that wait at `from` to `to`.
    fn retarget(&mut self, count: usize, from: u32, to: u32) {
        let waiting = self.written[..count]
            .iter_mut()
            .rev()
            .take_while(|written| written.handle == from);
        waiting.for_each(|written| written.handle = to);
    }
}

impl ObjectOutput<'_> {
    /// Writes a handle if the pointer was written before, and else its contents.
    #[inline]
    pub(crate) fn shared<K: Keep>(
        &mut self,
        address: usize,
        ty: TypeId,
        keep: impl FnOnce() -> K,
        contents: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let next = self.state.next_handle;
        if !self.is_unshared() {
            let Identities {
                by_address,
                written,
            } = K::table(self);
            match by_address.entry(address) {
                Entry::Vacant(entry) => {
                    entry.insert(written.len() as u32);
                    written.push(Written {
                        address,
                        ty,
                        handle: next,
                        _keep: keep(),
                    });
                }
                Entry::Occupied(entry) => {
                    let known = &written[*entry.get() as usize];
                    if known.ty == ty {
                        let handle = known.handle;
                        return self.refer_to(handle);
                    }
                }
            }
        }
        contents(self)?;
        if self.state.next_handle == next {
            // The contents were null or a handle, and will be again next time.
            K::table(self).forget_from(next);
        }
        Ok(())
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
        let next = self.state.next_handle;
        self.rcs.forget_from(next);
        self.state.arcs.forget_from(next);
    }

    /// How many pointers each table holds.
    #[inline]
    pub(super) fn pointers_met(&self) -> (usize, usize) {
        (self.rcs.written.len(), self.state.arcs.written.len())
    }

    /// Descriptors took the handles from `first` on, so the pointers that were waiting for that
    /// handle, among those `met` before, get the next one.
    #[inline]
    pub(super) fn retarget_pending(&mut self, met: (usize, usize), first: u32) {
        let next = self.state.next_handle;
        self.rcs.retarget(met.0, first, next);
        self.state.arcs.retarget(met.1, first, next);
    }
}

/// Addresses come from the allocator, not from an attacker, so one multiplication spreads them.
#[derive(Default)]
struct AddressHasher(u64);

impl Hasher for AddressHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    #[inline]
    fn write_usize(&mut self, address: usize) {
        self.0 = (self.0 ^ address as u64)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15)
            .rotate_left(26);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
