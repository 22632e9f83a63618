//! The reader's state, and how it goes back to an earlier point.

use std::any::{Any, TypeId};
use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::abort::Abort;
use super::budget::Budget;
use super::descriptors::Descriptors;
use super::handles::{Handles, NONE};
use super::hook::Context;
use super::options::ReadOptions;
use super::plan::Plans;
use super::shared::{Rcs, Slots};
use super::validate::Validations;
use super::walk::trial::Trial;
use super::{FromJava, Head, Kind};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::input::Input;
use crate::wire::stack;

pub(super) type AnnotationReader =
    Arc<dyn Fn(&str, &mut ObjectInput<'_>) -> Result<()> + Send + Sync>;

/// The stream as a [`ReadObject`](crate::ReadObject) or [`Externalizable`](crate::Externalizable)
/// hook sees it.
///
/// It has the reading methods of [`ObjectInputStream`](crate::ObjectInputStream), and those for
/// the class's own fields. It ends where the class's data ends: reading an object there gives
/// [`OptionalData`](ErrorKind::OptionalData) and reading a primitive gives [`Eof`](ErrorKind::Eof),
/// and the hook may go on from either. What the hook leaves unread is skipped.
pub struct ObjectInput<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) state: State,
    pub(super) rcs: Rcs,
    pub(super) validations: Validations,
    pub(super) context: Context,
    pub(super) depth: u32,
    /// The back-references being followed: the handle, and the type that it is read as.
    pub(super) replays: Vec<(u32, TypeId)>,
    /// Set from when an aborted write is met until the top level has dealt with it.
    pub(crate) abort: Option<Box<Abort>>,
    /// Whether a hook's fields failed half way, so that the position means nothing.
    pub(super) derailed: bool,
    /// How many choices among Rust types are under way, one inside another.
    pub(super) choices: u8,
    /// Whether nothing is read after the current top-level object.
    pub(super) one_shot: bool,
}

/// The part of a reader that lasts between calls and may cross threads.
pub(crate) struct State {
    pub(crate) tables: Tables,
    pub(crate) options: ReadOptions,
    pub(super) annotation_reader: Option<AnnotationReader>,
    pub(super) budget: Budget,
    /// The unread bytes of the current block of primitive data.
    pub(crate) block_left: usize,
    /// Whether the object at the cursor failed to read, and must be skipped before anything else.
    pub(super) skip_pending: bool,
    /// How many resets there have been.
    pub(super) resets: u64,
    /// What a filter's `maxrefs` counts. It is right only if there is a filter.
    pub(super) references: u64,
    /// The greatest depth reached, once that is more than shallow.
    pub(super) deepest: u32,
}

/// All that a reset forgets.
#[derive(Default)]
pub(crate) struct Tables {
    pub(crate) handles: Handles,
    pub(crate) descriptors: Descriptors,
    pub(super) plans: Plans,
    pub(super) slots: Slots,
    pub(super) trial: Trial,
    /// Where objects end that were skipped more than once, by handle.
    pub(super) ends: BTreeMap<u32, (usize, u32)>,
    /// The objects that have been validated, or will be.
    pub(super) validated: Option<HashSet<(u32, TypeId)>>,
    /// The position up to which bytes are spoken for by preallocated elements.
    pub(super) claimed: usize,
    /// What a higher layer keeps by handle. It is dropped whenever handles are forgotten.
    pub(crate) memo: Option<Box<dyn Any + Send + Sync>>,
    epoch: u64,
}

/// A point that the reader can go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub(crate) position: usize,
    next_handle: u32,
    handles: usize,
    descriptors: usize,
    slots: usize,
    validations: (usize, usize),
    references: u64,
    depth: u32,
    derailed: bool,
}

impl State {
    #[inline(always)]
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            tables: Tables::default(),
            options: options.clone(),
            annotation_reader: None,
            budget: Budget::default(),
            block_left: 0,
            skip_pending: false,
            resets: 0,
            references: 0,
            deepest: 0,
        }
    }
}

impl<'a> ObjectInput<'a> {
    #[inline(always)]
    pub(super) fn new(input: Input<'a>, state: State, rcs: Rcs) -> Self {
        Self {
            input,
            state,
            rcs,
            validations: Validations::default(),
            context: Context::TOP_LEVEL,
            depth: 0,
            replays: Vec::new(),
            abort: None,
            derailed: false,
            choices: 0,
            one_shot: false,
        }
    }

    /// Reads the next item as a `T`.
    #[inline(always)]
    pub(crate) fn value<T: FromJava>(&mut self) -> Result<T> {
        let head = self.head()?;
        T::read_from(self, head)
    }

    /// Reads something that holds other objects, within the depth limit and with room on the stack.
    #[inline(always)]
    pub(crate) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.descend()?;
        let outcome = if self.depth <= stack::SHALLOW {
            read(self)
        } else {
            self.deeply(read)
        };
        self.depth -= 1;
        outcome
    }

    #[inline(always)]
    pub(super) fn descend(&mut self) -> Result<()> {
        if self.depth >= self.state.options.max_depth {
            return Err(stack::too_deep(self.state.options.max_depth, "ReadOptions")
                .at(self.input.offset()));
        }
        self.depth += 1;
        Ok(())
    }

    #[inline(never)]
    fn deeply<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.state.deepest = self.state.deepest.max(self.depth);
        stack::with_room(|| read(self))
    }

    /// Drops a value that a failure left unfinished, however deeply it is nested.
    #[inline]
    pub(crate) fn discard<T>(&self, value: T) {
        if std::mem::needs_drop::<T>() {
            stack::with_room_to_drop(self.depth_below(), || drop(value));
        }
    }

    /// How deeply a value that was read at the present depth may be nested.
    #[inline]
    pub(super) fn depth_below(&self) -> u32 {
        self.state.deepest.saturating_sub(self.depth)
    }

    /// Reads a value, and gives `finish` the stack to hash, compare or drop it, which all recurse.
    #[inline]
    pub(crate) fn read_then<T, U>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
        finish: impl FnOnce(T) -> Result<U>,
    ) -> Result<U> {
        let before = std::mem::take(&mut self.state.deepest);
        let value = read(self);
        let levels = self.depth_below();
        self.state.deepest = self.state.deepest.max(before);
        let (value, mut outcome) = (value?, None);
        stack::with_room_to_drop(levels, || outcome = Some(finish(value)));
        outcome.expect("`finish` has run")
    }

    /// Returns `value` if `outcome` is a success, and else discards it.
    #[inline(always)]
    pub(crate) fn keep_if<T>(&self, outcome: Result<()>, value: T) -> Result<T> {
        match outcome {
            Ok(()) => Ok(value),
            Err(error) => {
                self.discard(value);
                Err(error)
            }
        }
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        let tables = &self.state.tables;
        Mark {
            position: self.input.pos,
            next_handle: tables.handles.next,
            handles: tables.handles.entries.len(),
            descriptors: tables.descriptors.all.len(),
            slots: tables.slots.len(),
            validations: self.validations.counts(),
            references: self.state.references,
            depth: self.depth,
            derailed: self.derailed,
        }
    }

    /// Goes back to `mark`, which was between items, and forgets all that was read since.
    #[cold]
    pub(crate) fn rewind(&mut self, mark: Mark) {
        self.note_progress();
        self.validations.truncate(mark.validations);
        self.abandon_slots(mark.slots);
        let tables = &mut self.state.tables;
        if tables.descriptors.all.len() > mark.descriptors {
            tables.plans.forget_others();
        }
        tables.descriptors.truncate(mark.descriptors);
        if tables.handles.entries.len() > mark.handles {
            tables.trial.forget_from(mark.position);
            tables.memo = None;
        }
        tables.handles.entries.truncate(mark.handles);
        tables.handles.next = mark.next_handle;
        tables.ends.split_off(&(mark.handles as u32));
        tables.validated = None;
        self.input.pos = mark.position;
        self.state.references = mark.references;
        self.state.block_left = 0;
        self.state.skip_pending = false;
        self.depth = mark.depth;
        self.derailed = mark.derailed;
    }

    /// Starts the handles again, and frees what they kept.
    pub(crate) fn reset(&mut self) {
        self.rcs = Rcs::default();
        self.state.tables = Tables::default();
        self.state.resets += 1;
        self.input.release();
    }

    /// Whether the array being read is the stream's only object, so that nothing can refer to it.
    #[inline]
    pub(crate) fn is_in_only_array(&self) -> bool {
        // Its descriptor and the array itself have the only handles.
        self.one_shot && self.depth == 1 && self.state.tables.handles.entries.len() == 2
    }

    /// A number for the handles between two resets, unique in the process.
    pub(crate) fn epoch(&mut self) -> u64 {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        let epoch = &mut self.state.tables.epoch;
        if *epoch == 0 {
            *epoch = NEXT.fetch_add(1, Ordering::Relaxed);
        }
        *epoch
    }

    /// An error at a position.
    #[cold]
    pub(crate) fn fail(
        &self,
        kind: ErrorKind,
        position: usize,
        message: impl fmt::Display,
    ) -> Error {
        Error::new(kind, message).at(self.input.offset_of(position))
    }

    #[cold]
    pub(crate) fn corrupt(&self, position: usize, message: impl fmt::Display) -> Error {
        self.fail(ErrorKind::StreamCorrupted, position, message)
    }

    /// Places an error at the item that `head` began, unless it has a place already.
    #[cold]
    pub(crate) fn locate(&self, error: Error, head: Head) -> Error {
        let known = head.handle() != NONE
            && (head.handle() as usize) < self.state.tables.handles.entries.len();
        error.at(self.input.offset_of(match head.kind {
            Kind::Null => self.input.pos.saturating_sub(1),
            _ if known => self.start_of(head.handle()),
            _ => self.input.pos,
        }))
    }
}

impl fmt::Debug for ObjectInput<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ObjectInput")
            .field("position", &self.input.offset())
            .finish_non_exhaustive()
    }
}
