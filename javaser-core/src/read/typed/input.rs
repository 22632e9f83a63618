//! The typed reader: a cursor, and what has been made of the bytes before it.

use std::any::{Any, TypeId};
use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::level::Level;
use super::pending::Pending;
use super::plans::Plans;
use super::recording::Meanings;
use super::scope::Scope;
use super::shared::{Rcs, Records, Shared};
use crate::catalogue::reading::Part;
use crate::class::Class;
use crate::error::Result;
use crate::read::grammar::blocks::Framing;
use crate::read::grammar::opening::{Opened, Opening};
use crate::read::grammar::walk::{self, Start};
use crate::read::grammar::{self, Cursor, DescId, Head, Kind, Parked, Place, token};
use crate::wire::{mutf8, stack};

/// The most memory that is set aside for each byte of input that has yet to be read.
pub(crate) const ROOM_PER_BYTE: usize = 32;

/// So few elements are always set aside.
const FEW: usize = 4;

pub(crate) type AnnotationReader =
    Arc<dyn Fn(&str, &mut ObjectInput<'_>) -> Result<()> + Send + Sync>;

/// Validates a copy of the object that has a handle.
type ValidateCopy = fn(&mut ObjectInput<'_>, u32) -> Result<()>;

/// The stream as a [`ReadObject`](crate::ReadObject) or [`Externalizable`](crate::Externalizable)
/// hook sees it.
///
/// It has the reading methods of [`ObjectInputStream`](crate::ObjectInputStream), and those for
/// the class's own fields. It ends where the class's data ends: reading an object there gives
/// [`OptionalData`](crate::ErrorKind::OptionalData) and reading a primitive gives
/// [`Eof`](crate::ErrorKind::Eof), and the hook may go on from either. What the hook leaves unread
/// is skipped.
pub struct ObjectInput<'a> {
    pub(crate) cursor: Cursor<'a>,
    pub(crate) shared: Shared,
    pub(crate) pending: Pending<ValidateCopy>,
    pub(crate) scope: Scope,
    pub(super) plans: Plans,
    notes: Notes,
    annotation_reader: Option<AnnotationReader>,
    /// The greatest depth reached, once that is more than shallow.
    deepest: u32,
    /// The back-references being followed: the handle, and the type that it is read as.
    followed: Vec<(u32, TypeId)>,
    /// Where hooks have found their fields or not, if that was not at the start of their data.
    hints: Vec<(usize, bool)>,
    /// How many choices among Rust types are under way, one inside another.
    choices: u8,
    /// Whether nothing is read after the current top-level object.
    one_shot: bool,
}

/// Small things that are known by handle or class, and so end with a reset.
#[derive(Default)]
struct Notes {
    /// The objects that have been validated, or will be.
    validated: Option<Box<Validated>>,
    /// What a higher layer keeps. It is dropped whenever handles are forgotten.
    memo: Option<Box<dyn Any + Send + Sync>>,
    /// It is dropped then too.
    meanings: Option<Box<Meanings>>,
    /// How many classes are known to be no optional values, and whether the next may be one.
    plain_classes: u32,
    has_optional_class: bool,
    epoch: u64,
    /// How many classes the annotation reader has had, if there is one.
    announced: u32,
}

type Validated = HashSet<(u32, TypeId)>;

/// An [`ObjectInput`] between calls, without its `Rc`s, so that it may cross threads.
pub(crate) struct Resting {
    pub(crate) cursor: Parked,
    records: Records,
    plans: Plans,
    notes: Notes,
    annotation_reader: Option<AnnotationReader>,
    deepest: u32,
}

/// A point between items that the reader can go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) cursor: grammar::Mark,
    shared: usize,
    pending: (usize, usize),
}

impl Resting {
    pub(crate) fn new(cursor: Parked) -> Self {
        Self {
            cursor,
            records: Records::default(),
            plans: Plans::default(),
            notes: Notes::default(),
            annotation_reader: None,
            deepest: 0,
        }
    }

    pub(crate) fn set_annotation_reader(&mut self, reader: AnnotationReader) {
        self.annotation_reader = Some(reader);
    }

    /// Says that the `Rc`s will not come back.
    pub(crate) fn forget_rcs(&mut self) {
        self.records.forget_rcs();
    }

    #[inline]
    pub(crate) fn wake(self, source: &mut dyn std::io::Read, rcs: Rcs) -> ObjectInput<'_> {
        ObjectInput {
            shared: Shared::new(self.records, rcs),
            plans: self.plans,
            notes: self.notes,
            annotation_reader: self.annotation_reader,
            deepest: self.deepest,
            ..ObjectInput::new(self.cursor.resume(source), false)
        }
    }
}

impl<'a> ObjectInput<'a> {
    #[inline(always)]
    pub(crate) fn new(cursor: Cursor<'a>, one_shot: bool) -> Self {
        Self {
            cursor,
            shared: Shared::default(),
            pending: Pending::default(),
            scope: Scope::new(Framing::Blocks),
            plans: Plans::default(),
            notes: Notes::default(),
            annotation_reader: None,
            deepest: 0,
            followed: Vec::new(),
            hints: Vec::new(),
            choices: 0,
            one_shot,
        }
    }

    #[inline]
    pub(crate) fn rest(mut self) -> (Resting, Rcs) {
        self.follow_reset();
        let (records, rcs) = self.shared.into_parts();
        let resting = Resting {
            cursor: self.cursor.park(),
            records,
            plans: self.plans,
            notes: self.notes,
            annotation_reader: self.annotation_reader,
            deepest: self.deepest,
        };
        (resting, rcs)
    }

    /// Frees what was kept by handle, if the cursor has passed a reset.
    #[inline]
    pub(crate) fn follow_reset(&mut self) {
        if self.cursor.take_reset() {
            (self.shared, self.plans, self.notes) = Default::default();
        }
    }

    // Items.

    /// Reads the start of the next item.
    // In a debug build, a copy for each field's type would be a seventh of a derive's code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn head(&mut self) -> Result<Head> {
        match token::common_head(&mut self.cursor) {
            Some(head) => Ok(head),
            None => self.any_head(),
        }
    }

    #[inline(never)]
    fn any_head(&mut self) -> Result<Head> {
        let mut opening = Opening::new(&self.cursor);
        loop {
            match opening.advance(&mut self.cursor, self.annotation_reader.is_some())? {
                Opened::Head(head) => return Ok(head),
                Opened::Annotation(class) => self.annotation(class)?,
                Opened::Aborted => return Err(walk::abort(&mut self.cursor)),
            }
        }
    }

    #[inline]
    pub(crate) fn skip(&mut self, start: Start) -> Result<()> {
        walk::skip(&mut self.cursor, start)
    }

    /// Skips the rest of the item that `head` began.
    #[inline]
    pub(crate) fn skip_body(&mut self, head: Head) -> Result<()> {
        walk::skip_body(&mut self.cursor, head)
    }

    /// The match of `desc` against `class`, if the descriptor is that class.
    #[inline(always)]
    pub(crate) fn bind(&mut self, desc: DescId, class: &'static Class) -> Result<Option<Level>> {
        self.plans.bind(&mut self.cursor, desc, class)
    }

    /// How many of `declared` elements to allocate for now.
    #[inline]
    pub(crate) fn capacity<T>(&mut self, declared: usize) -> usize {
        if declared <= FEW {
            return declared;
        }
        let each = size_of::<T>().div_ceil(ROOM_PER_BYTE).max(1);
        self.cursor.claim(declared, each)
    }

    /// Whether the array being read is the stream's only object, so that nothing can refer to it.
    #[inline]
    pub(crate) fn is_in_only_array(&self) -> bool {
        // Its descriptor and the array itself have the only handles.
        self.one_shot && self.cursor.depth() == 1 && self.cursor.handle_count() == 2
    }

    // Hooks.

    /// Runs `hook` in a scope of its own, and skips what it leaves unread.
    #[inline]
    pub(crate) fn run_hook(
        &mut self,
        scope: Scope,
        hook: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let outer = std::mem::replace(&mut self.scope, scope);
        let outcome = hook(self);
        self.end_hook(outer, outcome)
    }

    fn end_hook(&mut self, outer: Scope, outcome: Result<()>) -> Result<()> {
        let mut scope = std::mem::replace(&mut self.scope, outer);
        self.hints
            .extend(scope.hints(&self.cursor).into_iter().flatten());
        outcome.and_then(|()| scope.finish(&mut self.cursor))
    }

    /// Runs `hook` on objects and blocks up to an end marker, and skips what it leaves unread.
    pub(crate) fn custom_data(&mut self, hook: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.run_hook(Scope::new(Framing::Blocks), hook)
    }

    pub(crate) fn take_hints(&mut self) -> Vec<(usize, bool)> {
        std::mem::take(&mut self.hints)
    }

    /// Reads the annotation of `class`, which comes next.
    #[cold]
    fn annotation(&mut self, class: DescId) -> Result<()> {
        let Some(reader) = self.annotation_reader.clone() else {
            return self.nested(|input| input.skip(Start::Rest));
        };
        self.announce_classes(class)?;
        self.notes.announced = self.notes.announced.max(class + 1);
        let name = String::from_utf16_lossy(&mutf8::decode_units(self.cursor.class_name(class))?);
        self.nested(|input| input.custom_data(|input| reader(&name, input)))
    }

    /// Shows the annotation reader the classes before `end` that a walk has met, which runs no hooks.
    #[inline]
    pub(super) fn announce_classes(&mut self, end: DescId) -> Result<()> {
        if self.annotation_reader.is_none() {
            self.notes.announced = end;
        }
        while self.notes.announced < end {
            let class = self.notes.announced;
            let place = self.cursor.desc(class).annotation;
            self.revisit(place, |input| input.annotation(class))?;
        }
        Ok(())
    }

    // Depth.

    /// Reads something that holds other objects, within the depth limit and with room on the stack.
    #[inline(always)]
    pub(crate) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.cursor.descend()?;
        let outcome = if self.cursor.depth() <= stack::SHALLOW {
            read(self)
        } else {
            self.deeply(read)
        };
        self.cursor.ascend();
        outcome
    }

    #[inline(never)]
    fn deeply<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.reach(self.cursor.depth());
        stack::with_room(|| read(self))
    }

    /// Notes a depth that is more than shallow.
    #[inline]
    pub(super) fn reach(&mut self, depth: u32) {
        self.deepest = self.deepest.max(depth);
    }

    /// Runs `dropping` with the stack to drop a value that was read at the present depth.
    #[inline]
    pub(super) fn with_room_to_drop(&self, dropping: impl FnOnce()) {
        stack::with_room_to_drop(self.deepest.saturating_sub(self.cursor.depth()), dropping);
    }

    /// Drops a value that a failure left unfinished, however deeply it is nested.
    #[inline]
    pub(crate) fn discard<T>(&self, value: T) {
        if std::mem::needs_drop::<T>() {
            self.with_room_to_drop(|| drop(value));
        }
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

    /// Reads a value, and gives `finish` the stack to hash, compare or drop it, which all recurse.
    #[inline]
    pub(crate) fn read_then<T, U>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
        finish: impl FnOnce(T) -> Result<U>,
    ) -> Result<U> {
        let before = std::mem::take(&mut self.deepest);
        let value = read(self);
        let levels = self.deepest.saturating_sub(self.cursor.depth());
        self.reach(before);
        let (value, mut outcome) = (value?, None);
        stack::with_room_to_drop(levels, || outcome = Some(finish(value)));
        outcome.expect("`finish` has run")
    }

    /// Notes that a published object has been read; see [`Shared::finish`].
    #[inline]
    pub(crate) fn finish_shared(&mut self, record: usize, touches: u64) {
        (self.shared).finish(record, touches, self.cursor.place(), self.deepest);
    }

    /// Runs a choice among Rust types, unless so many are under way that they must be a circle.
    #[inline]
    pub(super) fn choosing<T>(&mut self, choose: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.choices = self.choices.checked_add(1)?;
        let choice = choose(self);
        self.choices -= 1;
        Some(choice)
    }

    // Going back.

    /// Runs `read` at an earlier place, charges for the bytes that it decodes, and comes back.
    #[inline]
    pub(crate) fn revisit<T>(
        &mut self,
        place: Place,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let here = self.cursor.go_back(place)?;
        let outcome = if self.cursor.revisits() <= stack::SHALLOW {
            read(self)
        } else {
            stack::with_room(|| read(self))
        };
        self.cursor.come_back(here);
        outcome
    }

    /// Runs `read`, which follows a back-reference to `handle` for the type `ty`, unless the same is
    /// under way already.
    #[inline]
    pub(super) fn following(
        &mut self,
        handle: u32,
        ty: TypeId,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Option<()>> {
        let again = self.cursor.set_followed(handle, true);
        if again {
            self.cursor.charge(self.followed.len() as u64)?;
            if self.followed.contains(&(handle, ty)) {
                return Ok(None);
            }
        }
        self.followed.push((handle, ty));
        let outcome = read(self);
        self.followed.pop();
        self.cursor.set_followed(handle, again);
        outcome.map(Some)
    }

    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark {
            cursor: self.cursor.mark(),
            shared: self.shared.len(),
            pending: self.pending.counts(),
        }
    }

    /// Goes back to `mark`, and forgets all that was read since.
    #[cold]
    pub(super) fn rewind(&mut self, mark: Mark) {
        let (handles, classes) = (self.cursor.handle_count(), self.cursor.class_count());
        self.pending.truncate(mark.pending);
        self.shared.abandon(mark.shared, self.deepest);
        self.cursor.rewind(mark.cursor);
        if self.cursor.class_count() < classes {
            self.plans.forget_others();
        }
        if self.cursor.handle_count() < handles {
            (self.notes.memo, self.notes.meanings) = (None, None);
            (self.notes.plain_classes, self.notes.has_optional_class) = (0, false);
        }
        self.notes.announced = self.notes.announced.min(self.cursor.class_count());
        self.notes.validated = None;
    }

    // Notes.

    /// Whether the object that has `handle` is validated as a `ty` for the first time.
    pub(super) fn begin_validation(&mut self, handle: u32, ty: TypeId) -> bool {
        let validated = self.notes.validated.get_or_insert_default();
        validated.insert((handle, ty))
    }

    /// What a higher layer keeps by handle. It starts afresh whenever handles are forgotten.
    pub(crate) fn memo<T: Any + Default + Send + Sync>(&mut self) -> Option<&mut T> {
        let memo = (self.notes.memo).get_or_insert_with(|| Box::new(T::default()));
        memo.downcast_mut()
    }

    pub(super) fn meanings(&mut self) -> (&mut Cursor<'a>, &mut Meanings) {
        (
            &mut self.cursor,
            self.notes.meanings.get_or_insert_default(),
        )
    }

    /// What a head of kind `Made` stands for.
    pub(crate) fn made(&self) -> Option<&Part> {
        self.notes.meanings.as_ref()?.made.as_ref()
    }

    /// Whether the item `head` may be an optional value. Mostly no class of the stream is one.
    #[inline]
    pub(crate) fn may_be_optional(&mut self, head: Head) -> bool {
        matches!(head.kind, Kind::Object | Kind::Reference)
            && self.notes.plain_classes < self.cursor.class_count()
            && self.find_optional_class()
    }

    #[inline(never)]
    fn find_optional_class(&mut self) -> bool {
        let (cursor, notes) = (&self.cursor, &mut self.notes);
        while !notes.has_optional_class && notes.plain_classes < cursor.class_count() {
            let class = cursor.class_name(notes.plain_classes);
            notes.has_optional_class = cursor.options().described.may_be_optional(class);
            notes.plain_classes += u32::from(!notes.has_optional_class);
        }
        notes.has_optional_class
    }

    /// A number for the handles between two resets, unique in the process.
    pub(crate) fn epoch(&mut self) -> u64 {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        if self.notes.epoch == 0 {
            self.notes.epoch = NEXT.fetch_add(1, Ordering::Relaxed);
        }
        self.notes.epoch
    }
}

impl fmt::Debug for ObjectInput<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ObjectInput")
            .field("position", &self.cursor.input.offset())
            .finish_non_exhaustive()
    }
}
