//! How far a hook has read in its class's data.

use super::level::Level;
use crate::class::Class;
use crate::error::{ErrorKind, Result};
use crate::read::grammar::Cursor;
use crate::read::grammar::blocks::{Blocks, Framing, Reading};
use crate::read::grammar::top::data_comes_first;
use crate::read::grammar::walk::{self, Start};
use crate::wire::tag;

pub(crate) struct Scope {
    blocks: Blocks,
    /// The class whose `read_object` is running, until it has read its fields.
    unread: Option<(&'static Class, Level)>,
    /// The position at which that class's data starts.
    start: usize,
    /// The position of its fields, if the hook has read something before them.
    late_fields: Option<usize>,
    /// How many objects the hook has asked for.
    objects: u32,
    /// With no custom data, how many fields the hook may take as if they were that, as Java lets it.
    object_fields: u32,
    /// Whether the object at the cursor failed to read, and must be skipped before anything else.
    failed: bool,
    /// Whether the fields failed half way, so that the position means nothing.
    derailed: bool,
}

impl Scope {
    #[inline]
    pub(super) const fn new(framing: Framing) -> Self {
        Self {
            blocks: Blocks::new(framing),
            unread: None,
            start: 0,
            late_fields: None,
            objects: 0,
            object_fields: 0,
            failed: false,
            derailed: false,
        }
    }

    /// For the `read_object` of `class`, whose data comes next.
    #[inline]
    pub(super) fn of_class(cursor: &Cursor<'_>, class: &'static Class, level: Level) -> Self {
        let desc = cursor.desc(level.desc());
        let (framing, object_fields) = match (level.custom(), desc.primitive_size) {
            (true, _) => (Framing::Blocks, 0),
            (false, 0) => (Framing::FieldsOnly, desc.object_fields),
            (false, _) => (Framing::FieldsOnly, 0),
        };
        Self {
            unread: Some((class, level)),
            start: cursor.input.position(),
            object_fields,
            ..Self::new(framing)
        }
    }

    /// Fails where the class's data has no end that the stream shows.
    pub(crate) fn check_delimited(&self, cursor: &Cursor<'_>) -> Result<()> {
        if self.blocks.framing() != Framing::Raw {
            return Ok(());
        }
        let message = "the object was written under protocol 1, which does not mark the end of its data; read that as the Java class's readExternal does";
        Err(cursor.fail(ErrorKind::InvalidClass, cursor.input.position(), message))
    }

    /// Whether an object or primitive data comes next, and not the end of the class's data.
    pub(super) fn has_more(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        self.skip_failed(cursor)?;
        Ok(self.blocks.open(cursor)?
            || match self.blocks.framing() {
                Framing::FieldsOnly => self.objects < self.object_fields,
                Framing::Raw => true,
                _ => cursor.input.peek()? != tag::END_BLOCK,
            })
    }

    /// Fails unless an object comes next.
    #[inline]
    pub(crate) fn expect_object(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let is_plain = self.blocks.left() == 0
            && self.blocks.framing() != Framing::FieldsOnly
            && !self.failed
            && !cursor.is_aborted();
        if !(is_plain && matches!(cursor.input.ahead(), [tag::NULL..=tag::CLASS, ..])) {
            self.find_object(cursor)?;
        }
        self.objects = self.objects.saturating_add(1);
        Ok(())
    }

    fn find_object(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if !self.has_more(cursor)? {
            let message = "expected an object, but the class's data ends here";
            return Err(cursor.fail(ErrorKind::OptionalData, cursor.input.position(), message));
        }
        if self.blocks.left() > 0 {
            return Err(data_comes_first(cursor, self.blocks.left()));
        }
        if self.blocks.framing() == Framing::FieldsOnly {
            self.unread = None;
        }
        Ok(())
    }

    /// Says that the object at the cursor has failed to read. It is skipped before the next read,
    /// as Java consumes an object whose cast fails.
    pub(super) fn fail_object(&mut self) {
        self.failed = true;
    }

    #[inline]
    fn skip_failed(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if self.failed || cursor.is_aborted() {
            return self.skip_failed_now(cursor);
        }
        Ok(())
    }

    #[cold]
    fn skip_failed_now(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if cursor.is_aborted() {
            return Err(cursor.abort_error());
        }
        cursor.charge(0)?;
        let mark = cursor.mark();
        walk::skip(cursor, Start::Item).inspect_err(|_| cursor.rewind(mark))?;
        self.failed = false;
        Ok(())
    }

    /// Fills `buffer` from the current block, if that has the bytes at hand.
    #[inline]
    pub(super) fn take_at_once(&mut self, cursor: &mut Cursor<'_>, buffer: &mut [u8]) -> bool {
        let has_bytes = self.blocks.take_at_once(cursor.input.ahead(), buffer);
        if has_bytes {
            cursor.input.advance(buffer.len());
        }
        has_bytes
    }

    /// Runs a read of primitive data, which consumes nothing if it fails.
    pub(super) fn data<'a, T>(
        &mut self,
        cursor: &mut Cursor<'a>,
        read: impl FnOnce(&mut Reading<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        self.skip_failed(cursor)?;
        self.blocks.read(cursor, read)
    }

    /// What is left of the current block, once `has_more` has found it; empty if an object comes next.
    pub(crate) fn rest_of_block<'c>(&mut self, cursor: &'c mut Cursor<'_>) -> Result<&'c [u8]> {
        self.blocks.take_rest(cursor)
    }

    /// How many objects and blocks the hook has read.
    fn items(&self) -> u32 {
        self.objects.saturating_add(self.blocks.begun())
    }

    /// Hands out the class whose fields come next, once. `method` is what the hook has called.
    pub(super) fn take_fields(
        &mut self,
        cursor: &mut Cursor<'_>,
        method: &str,
    ) -> Result<(&'static Class, Level)> {
        self.skip_failed(cursor)?;
        let (at, left) = (cursor.input.position(), self.blocks.left());
        let Some(unread) = self.unread else {
            let message = format_args!(
                "{method} works only inside read_object, and the fields can be read only once"
            );
            return Err(cursor.fail(ErrorKind::InvalidObject, at, message));
        };
        if left > 0 {
            let message =
                format_args!("{method} was called with {left} byte(s) of primitive data unread");
            return Err(cursor.corrupt(at, message));
        }
        (self.unread, self.object_fields) = (None, 0);
        self.late_fields = (at > self.start).then_some(at);
        Ok(unread)
    }

    /// Says that the fields have failed half way.
    pub(super) fn derail(&mut self) {
        self.derailed = true;
    }

    /// Where the hook has found its fields or not, unless that was at the start of the data.
    #[inline]
    pub(super) fn hints(&self, cursor: &Cursor<'_>) -> [Option<(usize, bool)>; 2] {
        let asked = self.unread.is_some() && (self.items() > 0 || cursor.input.starved().is_some());
        let not_first = (asked || self.late_fields.is_some()).then_some((self.start, false));
        [not_first, self.late_fields.map(|at| (at, true))]
    }

    /// Skips what the hook has left unread.
    pub(super) fn finish(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        self.skip_failed(cursor)?;
        let at = cursor.input.position();
        if cursor.input.starved().is_some() {
            let message = "a hook went on without the rest of its class's data";
            return Err(cursor.fail(ErrorKind::Eof, at, message));
        }
        if self.derailed {
            let message = "a hook went on after its fields had failed half way";
            return Err(cursor.fail(ErrorKind::InvalidObject, at, message));
        }
        self.blocks.take_rest(cursor)?;
        let unread = self.unread.map(|(_, level)| level.desc());
        match (self.blocks.framing(), unread) {
            (Framing::Raw, _) => Ok(()),
            (Framing::FieldsOnly, Some(desc)) => {
                let above = cursor.levels_through(cursor.desc(desc).superclass);
                let levels = above..cursor.levels_through(desc);
                walk::skip(cursor, Start::Levels(desc, levels))
            }
            (Framing::FieldsOnly, None) => {
                (self.objects..self.object_fields).try_for_each(|_| walk::skip(cursor, Start::Item))
            }
            (_, Some(desc)) => walk::skip(cursor, Start::RestWithFields(desc, self.items())),
            (_, None) => walk::skip_custom_data(cursor),
        }
    }
}
