//! A place in a stream, with what the stream has defined up to there.

use std::fmt;
use std::io::Read;

use super::classes::{Descriptor, Member, Name, Note};
use super::handles::Meaning;
use super::head::{DescId, Head, Kind, NONE, Place, Target};
use super::limits::{Counts, Limits};
use super::tables::Tables;
use crate::error::{Error, ErrorKind, Result, shown};
use crate::read::options::ReadOptions;
use crate::wire::input::{Buffer, Input};
use crate::wire::tag;

/// What going back to an earlier place costs beyond its bytes, for the value that is built there.
const COST_OF_A_REVISIT: u64 = 32;

/// From this many elements on, room is made for their handles too.
const MANY_ELEMENTS: usize = 1000;

/// Knows where things are, and goes back to them.
///
/// The machines of the grammar share its tables and limits. Higher layers have only its methods,
/// and the bytes.
pub(crate) struct Cursor<'a> {
    pub(crate) input: Input<'a>,
    pub(super) tables: Tables,
    pub(super) limits: Limits,
    /// How many revisits are under way, one inside another.
    revisits: u32,
    /// During one, the position up to which it has been paid for.
    paid_to: usize,
    /// How many resets there have been in this call.
    resets: u64,
    /// Set from when an aborted write is met until the top level has dealt with it.
    abort: Option<Box<Abort>>,
}

/// A [`Cursor`] over a reader, between calls.
pub(crate) struct Parked {
    pub(crate) buffer: Buffer,
    tables: Tables,
    limits: Limits,
}

/// An aborted write: where Java's writer fails, it records the exception between two implicit resets.
pub(crate) struct Abort {
    /// The position of its tag; the exception follows.
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// What the exception's `toString` would say.
    pub(super) exception: String,
}

/// A point between items that the cursor can go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    place: Place,
    counts: Counts,
    handles: usize,
    classes: usize,
}

impl Mark {
    pub(crate) fn position(self) -> usize {
        self.place.0
    }

    pub(super) fn counts(self) -> Counts {
        self.counts
    }
}

impl Parked {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self {
            buffer: Buffer::new(options.max_bytes),
            tables: Tables::default(),
            limits: Limits::new(options),
        }
    }

    #[inline]
    pub(crate) fn resume(self, source: &mut dyn Read) -> Cursor<'_> {
        Cursor::new(Input::resume(self.buffer, source), self.tables, self.limits)
    }
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn new(input: Input<'a>, tables: Tables, limits: Limits) -> Self {
        Self {
            input,
            tables,
            limits,
            revisits: 0,
            paid_to: 0,
            resets: 0,
            abort: None,
        }
    }

    #[inline(always)]
    pub(crate) fn over_slice(bytes: &'a [u8], options: &ReadOptions) -> Self {
        let input = Input::from_slice(bytes, options.max_bytes);
        Self::new(input, Tables::default(), Limits::new(options))
    }

    #[inline]
    pub(crate) fn park(self) -> Parked {
        Parked {
            buffer: self.input.park(),
            tables: self.tables,
            limits: self.limits,
        }
    }

    /// Leaves the tables' room to this thread's next stream. The cursor must not be used again.
    #[inline]
    pub(crate) fn retire(&mut self) {
        self.tables.leave_room();
    }

    #[inline(always)]
    pub(crate) fn options(&self) -> &ReadOptions {
        self.limits.options()
    }

    // Moving about.

    #[inline(always)]
    pub(crate) fn place(&self) -> Place {
        (self.input.position(), self.tables.handles.next())
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            place: self.place(),
            counts: self.limits.counts(),
            handles: self.tables.handles.len(),
            classes: self.tables.classes.len(),
        }
    }

    /// Goes back to `mark`, and forgets all that was defined since.
    #[cold]
    pub(crate) fn rewind(&mut self, mark: Mark) {
        (self.tables).truncate(mark.position(), mark.handles, mark.classes);
        self.restore(mark);
    }

    /// Goes to `mark`, back or forward, and forgets nothing.
    pub(super) fn restore(&mut self, mark: Mark) {
        self.limits.reach(self.input.offset());
        self.input.seek(mark.place.0);
        self.tables.handles.go_to(mark.place.1);
        self.limits.set_counts(mark.counts);
    }

    /// Starts the handles again, and frees what they kept.
    pub(crate) fn reset(&mut self) {
        self.tables = Tables::default();
        self.resets += 1;
        self.input.release();
    }

    /// Whether there has been a reset since this was last asked.
    #[inline]
    pub(crate) fn take_reset(&mut self) -> bool {
        std::mem::take(&mut self.resets) > 0
    }

    /// Goes to an earlier place, to decode its bytes again until [`come_back`](Self::come_back).
    #[inline]
    pub(crate) fn go_back(&mut self, place: Place) -> Result<Mark> {
        let here = self.mark();
        self.limits.reach(self.input.offset());
        self.settle();
        self.charge(COST_OF_A_REVISIT)?;
        self.revisits += 1;
        self.go_to(place);
        Ok(here)
    }

    /// Ends a revisit, and owes for the bytes that it has decoded.
    #[inline]
    pub(crate) fn come_back(&mut self, here: Mark) {
        self.settle();
        self.revisits -= 1;
        self.go_to(here.place);
        self.limits.set_counts(here.counts);
    }

    #[inline]
    pub(crate) fn revisits(&self) -> u32 {
        self.revisits
    }

    /// Moves forward over bytes that need no decoding, and so no paying for.
    #[inline]
    pub(crate) fn jump(&mut self, place: Place) {
        self.settle();
        self.go_to(place);
    }

    #[inline]
    fn go_to(&mut self, (position, next_handle): Place) {
        self.input.seek(position);
        self.paid_to = position;
        self.tables.handles.go_to(next_handle);
    }

    #[inline]
    fn settle(&mut self) {
        if self.revisits > 0 {
            self.owe(self.input.position().saturating_sub(self.paid_to) as u64);
        }
    }

    // The limits.

    /// Pays for work that no new input backs, in bytes.
    #[inline]
    pub(crate) fn charge(&mut self, bytes: u64) -> Result<()> {
        if self.limits.owe(bytes) {
            return Ok(());
        }
        self.check_budget()
    }

    #[inline(never)]
    fn check_budget(&mut self) -> Result<()> {
        self.limits.reach(self.input.offset());
        self.limits.check_budget().map_err(|error| self.here(error))
    }

    /// Counts the input up to here towards the budget, before going back from a look ahead.
    pub(crate) fn reach(&mut self) {
        self.limits.reach(self.input.offset());
    }

    /// Adds to what the next [`charge`](Self::charge) checks.
    #[inline]
    pub(crate) fn owe(&mut self, bytes: u64) {
        self.limits.owe(bytes);
    }

    #[inline(always)]
    pub(crate) fn depth(&self) -> u32 {
        self.limits.depth()
    }

    /// Goes one level down, unless that is too deep.
    #[inline(always)]
    pub(crate) fn try_descend(&mut self) -> bool {
        self.limits.descend()
    }

    #[inline(always)]
    pub(crate) fn descend(&mut self) -> Result<()> {
        match self.limits.descend() {
            true => Ok(()),
            false => Err(self.here(self.limits.too_deep())),
        }
    }

    #[inline(always)]
    pub(crate) fn ascend(&mut self) {
        self.limits.set_depth(self.limits.depth() - 1);
    }

    /// Checks the declared size of an array or collection.
    #[inline]
    pub(crate) fn check_length(&self, declared: i32) -> Result<usize> {
        let options = self.options();
        match usize::try_from(declared) {
            Ok(length) if length <= options.max_array_length && options.filter.is_none() => {
                Ok(length)
            }
            _ => (self.limits.check_length(declared)).map_err(|error| self.here(error)),
        }
    }

    /// Checks a filter's limits. It is called at the places where the JDK does.
    #[inline]
    pub(super) fn filter_counts(&self, extra_depth: u32) -> Result<()> {
        if self.options().filter.is_none() || self.revisits > 0 {
            return Ok(());
        }
        let outcome = self.limits.filter_counts(extra_depth, self.input.offset());
        outcome.map_err(|error| self.here(error))
    }

    /// How many of `declared` elements are backed by `each` bytes at hand that no enclosing
    /// collection has counted on, so that nested false lengths cannot multiply.
    #[inline]
    pub(crate) fn claim(&mut self, declared: usize, each: usize) -> usize {
        let start = self.tables.claimed.max(self.input.position());
        let count = declared.min(self.input.bytes().len().saturating_sub(start) / each);
        self.tables.claimed = start + count * each;
        if count >= MANY_ELEMENTS {
            // That spares copying the table at each doubling.
            let likely = count.saturating_mul(12).min(self.input.ahead().len() / 16);
            self.tables.handles.reserve(likely);
        }
        count
    }

    // Handles.

    /// How many handles have been assigned since the last reset.
    #[inline]
    pub(crate) fn handle_count(&self) -> u32 {
        self.tables.handles.len() as u32
    }

    /// Makes later back-references to `handle` an error.
    pub(crate) fn unshare(&mut self, handle: u32) {
        // A second decoding must not change what the first has settled.
        if handle != NONE && self.revisits == 0 {
            self.tables.handles.unshare(handle);
        }
    }

    /// Says whether a back-reference to `handle` is being followed, and returns what held before.
    #[inline]
    pub(crate) fn set_followed(&mut self, handle: u32, followed: bool) -> bool {
        self.tables.handles.set_followed(handle, followed)
    }

    /// The position of the tag of the item that has `handle`.
    #[inline]
    pub(crate) fn start_of(&self, handle: u32) -> usize {
        match self.tables.handles.meaning(handle) {
            Meaning::Item(start) => start,
            Meaning::Descriptor(id) | Meaning::Unfinished(id) => self.desc(id).start,
        }
    }

    /// Follows a back-reference without consuming anything. Any other head is its own target.
    #[inline]
    pub(crate) fn target(&self, head: Head) -> Result<Target> {
        let body = self.input.position();
        match head.kind {
            Kind::Reference => self.target_of(head.handle()),
            _ => Ok(Target { head, body }),
        }
    }

    pub(crate) fn target_of(&self, handle: u32) -> Result<Target> {
        let start = self.start_of(handle);
        let class_at = |position| {
            let id = self.tables.classes.starting_at(position)?;
            Some((id, self.desc(id).end.0))
        };
        let bytes = &self.input.bytes()[start..];
        let kind = Kind::of(bytes[0]).unwrap_or(Kind::Descriptor);
        let class = match (kind, bytes) {
            (Kind::String | Kind::LongString, _) => Some((NONE, start + 1)),
            (Kind::Descriptor, _) => class_at(start),
            (_, &[_, tag::REFERENCE, a, b, c, d, ..]) => {
                match self.tables.handles.get(tag::decode_handle([a, b, c, d])) {
                    Some(Meaning::Descriptor(id)) => Some((id, start + 6)),
                    _ => None,
                }
            }
            _ => class_at(start + 1),
        };
        let (desc, body) = class.ok_or_else(|| self.read_differently(start))?;
        let head = Head::new(kind, desc, handle);
        Ok(Target { head, body })
    }

    /// The byte at `distance` into a target's body, which must have that many.
    pub(crate) fn peek_body(&mut self, target: Target, distance: usize) -> Result<u8> {
        match (target.body + distance).checked_sub(self.input.position()) {
            Some(ahead) => self.input.peek_at(ahead),
            None => Ok(self.input.bytes()[target.body + distance]),
        }
    }

    /// The modified UTF-8 of a string that has been read; empty for any other handle.
    #[inline]
    pub(crate) fn string_bytes(&self, handle: u32) -> &[u8] {
        let (length, rest) = match &self.input.bytes()[self.start_of(handle)..] {
            [tag::STRING, a, b, rest @ ..] => (u16::from_be_bytes([*a, *b]).into(), rest),
            [tag::LONG_STRING, rest @ ..] => match rest.split_first_chunk() {
                Some((length, rest)) => (u64::from_be_bytes(*length) as usize, rest),
                None => (0, rest),
            },
            other => (0, other),
        };
        rest.get(..length).unwrap_or_default()
    }

    // Classes.

    /// How many descriptors there have been since the last reset.
    #[inline]
    pub(crate) fn class_count(&self) -> u32 {
        self.tables.classes.len() as u32
    }

    #[inline(always)]
    pub(crate) fn desc(&self, id: DescId) -> &Descriptor {
        self.tables.classes.get(id)
    }

    /// Whether a descriptor was read to its end, superclasses included.
    pub(crate) fn is_complete(&self, id: DescId) -> bool {
        self.desc(id).chain_length > 0
    }

    #[inline]
    pub(crate) fn set_note(&mut self, id: DescId, note: Note) {
        self.tables.classes.set_note(id, note);
    }

    #[inline(always)]
    pub(crate) fn name(&self, name: Name) -> &[u8] {
        &self.input.bytes()[name.start..][..name.length.into()]
    }

    #[inline]
    pub(crate) fn class_name(&self, id: DescId) -> &[u8] {
        self.name(self.desc(id).name)
    }

    /// A class's fields, or a proxy class's interfaces.
    #[inline]
    pub(crate) fn members(&self, id: DescId) -> &[Member] {
        self.tables.classes.members(id)
    }

    /// A class and its superclasses, from `id` up. Whoever walks it per object must `charge` for that.
    pub(crate) fn chain(&self, id: DescId) -> impl Iterator<Item = DescId> {
        let some = |id| (id != NONE).then_some(id);
        std::iter::successors(some(id), move |&id| some(self.desc(id).superclass))
    }

    /// How many levels of data a class and its superclasses have.
    #[inline]
    pub(crate) fn levels_through(&self, id: DescId) -> u32 {
        match id {
            NONE => 0,
            _ => self.desc(id).level_count,
        }
    }

    /// The class at `index`, from the top, among those of `id`'s chain that have data.
    ///
    /// Classes without data are never visited, so an instance costs no more than its bytes.
    #[inline]
    pub(crate) fn level_at(&mut self, id: DescId, index: u32) -> Result<DescId> {
        if let Some(level) = self.tables.classes.level_at(id, index) {
            return Ok(level);
        }
        self.charge(u64::from(self.desc(id).level_count) * size_of::<DescId>() as u64)?;
        Ok(self.tables.classes.list_levels(id)[index as usize])
    }

    /// A class's name for a message.
    pub(crate) fn shown_class(&self, id: DescId) -> impl fmt::Display {
        fmt::from_fn(move |f| match self.members(id).first() {
            _ if !self.desc(id).proxy => write!(f, "{}", shown(self.class_name(id))),
            Some(interface) => write!(f, "a proxy for {}", shown(self.name(interface.name))),
            None => f.write_str("a proxy"),
        })
    }

    // Failures.

    /// Notes an aborted write, and returns the error that ends the object.
    pub(super) fn set_abort(&mut self, abort: Abort) -> Error {
        self.abort = Some(Box::new(abort));
        self.abort_error()
    }

    #[inline]
    pub(crate) fn is_aborted(&self) -> bool {
        self.abort.is_some()
    }

    pub(crate) fn take_abort(&mut self) -> Option<Box<Abort>> {
        self.abort.take()
    }

    /// The error of the aborted write that has been met.
    #[cold]
    pub(crate) fn abort_error(&self) -> Error {
        let (start, exception) = match &self.abort {
            Some(abort) => (abort.start, &*abort.exception),
            None => (self.input.position(), ""),
        };
        let message =
            format_args!("the Java program failed while it wrote this object: {exception}");
        self.fail(ErrorKind::WriteAborted, start, message)
    }

    /// Places an error at the cursor, unless it has a place already.
    #[cold]
    pub(crate) fn here(&self, error: Error) -> Error {
        error.at(self.input.offset())
    }

    /// Places an error at the item that `head` began, unless it has a place already.
    #[cold]
    pub(crate) fn locate(&self, error: Error, head: Head) -> Error {
        error.at(self.input.offset_of(match head.kind {
            Kind::Null => self.input.position().saturating_sub(1),
            _ if head.handle() < self.handle_count() => self.start_of(head.handle()),
            _ => self.input.position(),
        }))
    }

    /// An error at a position.
    #[cold]
    pub(crate) fn fail(&self, kind: ErrorKind, at: usize, message: impl fmt::Display) -> Error {
        Error::new(kind, message).at(self.input.offset_of(at))
    }

    #[cold]
    pub(crate) fn corrupt(&self, at: usize, message: impl fmt::Display) -> Error {
        self.fail(ErrorKind::StreamCorrupted, at, message)
    }

    /// An error about a class of the stream.
    #[cold]
    pub(crate) fn invalid_class(&self, id: DescId, fault: fmt::Arguments<'_>) -> Error {
        let message = format_args!("class {} {fault}", self.shown_class(id));
        self.fail(ErrorKind::InvalidClass, self.desc(id).start, message)
    }

    #[cold]
    pub(super) fn read_differently(&self, at: usize) -> Error {
        self.corrupt(at, "an object was read twice, and the two readings disagree on where its parts are; if its class has a writeObject, set ReadOptions::field_position")
    }
}
