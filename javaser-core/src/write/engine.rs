//! The writer's state, its buffer and sink, and what happens when a write fails.

use std::collections::BTreeMap;
use std::fmt;
use std::io::Write;
use std::sync::Arc;

use super::ToJava;
use super::known::{Dynamic, Table};
use super::options::WriteOptions;
use super::shared::{Identities, KeepArc, KeepRc};
use super::twin::Twin;
use crate::class::Class;
use crate::error::{Error, ErrorKind, Result};
use crate::links;
use crate::wire::output::Output;
use crate::wire::{stack, tag};

/// How full the buffer gets before it is drained into a sink.
pub(crate) const DRAIN_AT: usize = 64 << 10;

/// How many elements of a long container are measured to guess its size, and the most that is
/// reserved on such a guess.
const SAMPLE: usize = 32;
const LARGEST_GUESS: usize = 64 << 20;

/// Handles are written as positive `int`s.
const MAX_HANDLE: u32 = i32::MAX as u32 - tag::BASE_HANDLE;

/// A position that the buffer never reaches.
pub(super) const NOWHERE: usize = usize::MAX;

pub(crate) type Annotator = Arc<dyn Fn(&str, &mut ObjectOutput<'_>) -> Result<()> + Send + Sync>;

/// The stream as a [`WriteObject`](crate::WriteObject) or [`Externalizable`](crate::Externalizable)
/// hook sees it.
///
/// It has the writing methods of [`ObjectOutputStream`](crate::ObjectOutputStream), and those for
/// the class's own fields. They fail if a value cannot be written or the sink fails. Such a failure
/// fails the whole object, even if the hook goes on.
pub struct ObjectOutput<'a> {
    pub(crate) state: State,
    pub(super) rcs: Identities<KeepRc>,
    sink: Option<&'a mut dyn Write>,
    drain_at: usize,
    pub(super) depth: u32,
    pub(super) context: Context,
    /// The value of `next_handle` while an unshared object has not yet begun.
    pub(super) unshared_at: u32,
    /// Where in the buffer the contents of the latest `Some` begin, or [`NOWHERE`].
    pub(super) some_at: usize,
    /// Whether part of an object was written before a failure.
    pub(super) failed: bool,
    /// Whether bytes of the current top-level object have reached the sink.
    drained: bool,
    /// The first handle of the current top-level object.
    first_handle: u32,
    /// The twins that it has been found to hold after a value's copy of them, by address.
    pub(super) twins: Option<Box<Twins>>,
}

#[derive(Default)]
pub(super) struct Twins {
    pub(super) found: BTreeMap<usize, Twin>,
    /// How many were known when the object was last begun.
    placed: usize,
}

/// The part of a writer that lasts between calls and may cross threads.
pub(crate) struct State {
    pub(crate) out: Output,
    pub(crate) next_handle: u32,
    pub(super) symbols: Table,
    pub(super) boxes: Option<Box<Table>>,
    pub(super) dynamic: Option<Box<Dynamic>>,
    pub(super) arcs: Identities<KeepArc>,
    pub(super) annotator: Option<Annotator>,
    pub(crate) options: WriteOptions,
    /// Whether the sink holds part of an object that will never be finished.
    pub(super) broken: bool,
}

/// A top-level value. It is passed as `dyn`, so that the code around it is compiled only once.
pub(super) trait Root {
    fn write(&self, out: &mut ObjectOutput<'_>) -> Result<()>;
}

impl<T: ToJava + ?Sized> Root for &T {
    fn write(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        T::write_java(self, out)
    }
}

/// Whose data is being written.
#[derive(Clone, Copy)]
pub(super) enum Context {
    /// Primitive data goes in blocks.
    Blocks,
    /// In blocks too, and this class's `writeObject` has yet to write its fields.
    Fields(&'static Class),
    /// Protocol 1: primitive data is not framed.
    Raw,
}

impl State {
    #[inline]
    pub(super) fn new(out: Output, options: &WriteOptions) -> Self {
        Self {
            out,
            next_handle: 0,
            symbols: Table::new(),
            boxes: None,
            dynamic: None,
            arcs: Identities::default(),
            annotator: None,
            options: options.clone(),
            broken: false,
        }
    }
}

impl<'a> ObjectOutput<'a> {
    #[inline]
    pub(super) fn new(
        state: State,
        rcs: Identities<KeepRc>,
        sink: Option<&'a mut dyn Write>,
    ) -> Self {
        Self {
            state,
            rcs,
            drain_at: if sink.is_some() { DRAIN_AT } else { usize::MAX },
            sink,
            depth: 0,
            context: Context::Blocks,
            unshared_at: u32::MAX,
            some_at: NOWHERE,
            failed: false,
            drained: false,
            first_handle: 0,
            twins: None,
        }
    }

    /// Gives the next handle to what is being written.
    #[inline(always)]
    pub(crate) fn assign(&mut self) -> u32 {
        let handle = self.state.next_handle;
        // The count stops at the limit, which the top-level call then reports.
        self.state.next_handle = (handle + 1).min(MAX_HANDLE);
        handle
    }

    /// Whether the object about to begin is the one given to `write_unshared`.
    #[inline(always)]
    pub(crate) fn is_unshared(&self) -> bool {
        self.unshared_at == self.state.next_handle
    }

    /// Writes something that holds other objects, within the depth limit and with room on the stack.
    #[inline(always)]
    pub(crate) fn nested(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.depth >= self.state.options.max_depth {
            return Err(stack::too_deep(
                self.state.options.max_depth,
                "WriteOptions",
            ));
        }
        self.depth += 1;
        let outcome = if self.depth <= stack::SHALLOW {
            write(self)
        } else {
            self.deeply(write)
        };
        self.depth -= 1;
        outcome
    }

    #[inline(never)]
    fn deeply(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.relieve()?;
        stack::with_room(|| write(self))
    }

    /// Writes each element of a container.
    #[inline(always)]
    pub(crate) fn elements<I: IntoIterator>(
        &mut self,
        elements: I,
        mut write: impl FnMut(I::Item, &mut Self) -> Result<()>,
    ) -> Result<()> {
        let elements = elements.into_iter();
        let (count, mut sample_start) = (elements.size_hint().0, 0);
        for (index, element) in elements.enumerate() {
            if index < 3 * SAMPLE && index % SAMPLE == 0 && count > 16 * SAMPLE {
                sample_start = self.foresee(index, count, sample_start);
            }
            self.relieve()?;
            write(element, self).map_err(|error| error.in_element(index))?;
        }
        Ok(())
    }

    /// Judges a long container by its second sample of elements, since the first has the descriptors,
    /// and makes room for the rest. That spares copying the buffer at each doubling. Returns where
    /// the next sample starts.
    #[cold]
    fn foresee(&mut self, index: usize, count: usize, sample_start: usize) -> usize {
        let bytes = &mut self.state.out.bytes;
        if index == 2 * SAMPLE && self.sink.is_none() {
            let likely = (bytes.len() - sample_start).saturating_mul(count / SAMPLE);
            bytes.reserve(likely.saturating_add(likely / 8).min(LARGEST_GUESS));
        }
        bytes.len()
    }

    /// Drains the buffer if it is full.
    #[inline(always)]
    pub(crate) fn relieve(&mut self) -> Result<()> {
        if self.state.out.bytes.len() >= self.drain_at {
            // The last byte stays, so that the sink never holds all of an object that may yet fail.
            self.drain(self.state.out.settled().saturating_sub(1))?;
        }
        Ok(())
    }

    /// How many bytes of a long array to encode between drains.
    pub(crate) fn batch_size(&self) -> usize {
        self.drain_at
    }

    /// Hands all settled bytes to the sink.
    pub(super) fn drain_all(&mut self) -> Result<()> {
        self.drain(self.state.out.settled())
    }

    #[inline(never)]
    fn drain(&mut self, count: usize) -> Result<()> {
        let Some(sink) = &mut self.sink else {
            return Ok(());
        };
        if self.state.broken {
            return Err(broken());
        }
        self.drained = true;
        let outcome = sink.write_all(&self.state.out.bytes[..count]);
        self.state.broken = outcome.is_err();
        self.state.out.consume(count);
        if self.some_at != NOWHERE {
            self.some_at = self.some_at.checked_sub(count).unwrap_or(NOWHERE);
        }
        Ok(outcome?)
    }

    /// Writes a top-level object, or else takes it back.
    #[inline]
    pub(super) fn top_level(&mut self, value: &dyn Root, unshared: bool) -> Result<()> {
        self.state.out.end_block();
        if self.state.out.bytes.len() >= self.drain_at / 2 {
            // Waiting data would push a small object into the sink, where it cannot be taken back.
            self.drain_all()?;
            self.drained = false;
        }
        let (length, handle) = (self.state.out.bytes.len(), self.state.next_handle);
        self.unshared_at = if unshared { handle } else { u32::MAX };
        self.first_handle = handle;
        if self.sink.is_some() && links::exist() {
            // The object may have to be written again.
            self.drain_at = usize::MAX;
        }
        let mut outcome = value.write(self);
        if self.twins.is_some() {
            outcome = outcome.and_then(|()| self.place_twins(value, length));
        }
        if outcome.is_ok() && self.state.next_handle == MAX_HANDLE {
            outcome = Err(out_of_handles());
        }
        if outcome.is_err() {
            self.take_back(length, handle);
        }
        outcome
    }

    /// Writes the top-level object again until no twin comes after a copy of it.
    #[cold]
    fn place_twins(&mut self, value: &dyn Root, length: usize) -> Result<()> {
        while let Some(twins) = &mut self.twins
            && std::mem::replace(&mut twins.placed, twins.found.len()) < twins.placed
        {
            self.take_back(length, self.first_handle);
            self.some_at = NOWHERE;
            value.write(self)?;
        }
        Ok(())
    }

    /// Whether the object with this handle can still be taken back.
    pub(super) fn can_take_back(&self, handle: u32) -> bool {
        handle >= self.first_handle && self.drain_at == usize::MAX
    }

    #[cold]
    fn take_back(&mut self, length: usize, handle: u32) {
        self.state.broken |= self.drained;
        self.state
            .out
            .truncate(if self.drained { 0 } else { length });
        self.forget_from(handle);
    }

    /// Forgets all that was written, and tells the reader to do the same.
    pub(super) fn reset(&mut self) -> Result<()> {
        self.state.out.end_block();
        self.state.out.u8(tag::RESET);
        self.forget_from(0);
        self.relieve()
    }

    /// Forgets every handle from `handle` on.
    pub(super) fn forget_from(&mut self, handle: u32) {
        let state = &mut self.state;
        state.next_handle = handle;
        state.symbols.forget_from(handle);
        state
            .boxes
            .iter_mut()
            .for_each(|table| table.forget_from(handle));
        state
            .dynamic
            .iter_mut()
            .for_each(|table| table.forget_from(handle));
        state.arcs.forget_from(handle);
        self.rcs.forget_from(handle);
    }
}

#[cold]
pub(super) fn broken() -> Error {
    Error::new(
        ErrorKind::Io,
        "an earlier write failed half way, so nothing more can follow it in this stream",
    )
}

#[cold]
fn out_of_handles() -> Error {
    Error::new(
        ErrorKind::LimitExceeded,
        "the stream has used every handle that the format has; call reset between objects",
    )
}

impl fmt::Debug for ObjectOutput<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ObjectOutput")
            .field("depth", &self.depth)
            .finish_non_exhaustive()
    }
}
