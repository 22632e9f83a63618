//! Following a back-reference by decoding its item again.
//!
//! That needs no `Clone`, costs nothing for objects that are never referred to, and serves an
//! object that was first skipped or read as another type.

use std::any::{TypeId, type_name};

use super::handles::Entry;
use super::slot::{Slot, through_slot};
use super::{FromJava, Head, ObjectInput};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::stack;

/// What following a back-reference costs beyond its bytes, for the value that it builds.
const OVERHEAD: u64 = 32;

impl ObjectInput<'_> {
    /// Reads the item that has `handle` as a `T`.
    #[inline(never)]
    pub(crate) fn replay<T: FromJava>(&mut self, handle: u32) -> Result<T> {
        through_slot(|slot| self.replay_into(handle, (TypeId::of::<T>(), type_name::<T>()), slot))
    }

    fn replay_into(
        &mut self,
        handle: u32,
        (ty, name): (TypeId, &str),
        slot: &mut dyn Slot,
    ) -> Result<()> {
        let replaying = self.state.tables.handles.entries[handle as usize].has(Entry::REPLAYING);
        if replaying && self.is_cycle(handle, ty)? {
            return Err(self.cycle(name));
        }
        let target = self.target_of(handle)?;
        self.flag_replaying(handle, true);
        let outcome = self.revisit((target.body, handle + 1), (handle, ty), |input| {
            slot.read(input, target.head)
        });
        self.flag_replaying(handle, replaying);
        outcome
    }

    fn flag_replaying(&mut self, handle: u32, on: bool) {
        self.state.tables.handles.entries[handle as usize].flag(Entry::REPLAYING, on);
    }

    fn is_cycle(&mut self, handle: u32, ty: TypeId) -> Result<bool> {
        self.charge(self.replays.len() as u64)?;
        Ok(self.replays.contains(&(handle, ty)))
    }

    #[cold]
    fn cycle(&self, ty: &str) -> Error {
        // `a::B<c::D>` as `B<D>`.
        let parts = ty.split_inclusive(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | ':'));
        let ty: String = parts.filter_map(|part| part.rsplit("::").next()).collect();
        let mut inner = &*ty;
        while let Some(rest) = ["Rc<", "Arc<", "RefCell<", "Mutex<", "RwLock<"]
            .iter()
            .find_map(|outer| inner.strip_prefix(outer))
        {
            inner = rest.strip_suffix('>').unwrap_or(rest);
        }
        let message = format_args!(
            "the stream has a cycle, which {ty} cannot hold; use Rc<RefCell<{inner}>> or Arc<Mutex<{inner}>>, or their Weak"
        );
        self.fail(
            ErrorKind::InvalidObject,
            self.input.pos.saturating_sub(5),
            message,
        )
    }

    /// Runs `read` at an earlier place, given as a position and the next handle there, charges for
    /// the bytes that it decodes, and comes back.
    #[inline]
    pub(crate) fn revisit<T>(
        &mut self,
        place: (usize, u32),
        purpose: (u32, TypeId),
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (here, references) = (self.place(), self.state.references);
        self.note_progress();
        self.settle_replay();
        self.charge(OVERHEAD)?;
        self.replays.push(purpose);
        self.go_to(place);
        let outcome = if self.replays.len() <= stack::SHALLOW as usize {
            read(self)
        } else {
            stack::with_room(|| read(self))
        };
        self.settle_replay();
        self.replays.pop();
        self.go_to(here);
        self.state.references = references;
        outcome
    }

    /// The position, and the next handle.
    #[inline]
    pub(crate) fn place(&self) -> (usize, u32) {
        (self.input.pos, self.state.tables.handles.next)
    }

    /// Moves forward over bytes that need no decoding, and so no paying for.
    #[inline]
    pub(crate) fn jump(&mut self, place: (usize, u32)) {
        self.settle_replay();
        self.go_to(place);
    }

    #[inline]
    fn go_to(&mut self, (position, next_handle): (usize, u32)) {
        self.input.pos = position;
        self.state.budget.paid_to = position;
        self.state.tables.handles.next = next_handle;
    }

    #[inline]
    fn settle_replay(&mut self) {
        if !self.replays.is_empty() {
            self.owe(self.input.pos.saturating_sub(self.state.budget.paid_to) as u64);
        }
    }
}

/// Follows the back-reference `head`.
#[inline]
pub fn follow<T: FromJava>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    input.replay(head.handle())
}
