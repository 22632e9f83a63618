//! Reading one object on a caller's behalf. A failed read goes back to the object's start, where
//! it can be tried again, or skipped.

use super::input::{Mark, ObjectInput};
use super::slot::{Slot, next_into};
use super::validate::run_pending;
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::Cursor;
use crate::read::grammar::walk::{self, Start};

/// What a caller wants of the next object.
pub(crate) enum Request<'s> {
    Object(&'s mut dyn Slot),
    /// It must not be a back-reference, and later ones to it are an error.
    Unshared(&'s mut dyn Slot),
    Skip,
}

impl Request<'_> {
    /// Serves a hook.
    pub(super) fn in_hook(mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.scope.expect_object(&mut input.cursor)?;
        let mark = input.mark();
        self.read(input).map_err(|error| {
            // The object will be decoded again, to skip it.
            let position = input.cursor.input.position();
            (input.cursor).owe(position.saturating_sub(mark.cursor.position()) as u64);
            input.scope.fail_object();
            recover(input, mark, error)
        })
    }

    /// Serves the top level, where an item comes next, and lets `check` refuse the object. An
    /// aborted write is left for the caller to move past.
    #[inline]
    pub(crate) fn at_top_level(
        mut self,
        input: &mut ObjectInput<'_>,
        check: &dyn Fn(&Cursor<'_>) -> Result<()>,
    ) -> Result<()> {
        input.follow_reset();
        input.shared.begin_call();
        let mark = input.mark();
        let Err(error) = self.complete(input, check) else {
            return Ok(());
        };
        self.start_again(input, mark, check, error)
    }

    #[inline]
    fn complete(
        &mut self,
        input: &mut ObjectInput<'_>,
        check: &dyn Fn(&Cursor<'_>) -> Result<()>,
    ) -> Result<()> {
        let outcome = (self.read(input))
            .and_then(|()| input.announce_classes(input.cursor.class_count()))
            .and_then(|()| check(&input.cursor))
            .and_then(|()| run_pending(input));
        if let (Err(_), Self::Object(slot) | Self::Unshared(slot)) = (&outcome, self) {
            input.with_room_to_drop(|| slot.clear());
        }
        outcome
    }

    /// Goes back to `mark` after a failure, and reads again if a part that was read without its
    /// class may be to blame.
    #[cold]
    fn start_again(
        &mut self,
        input: &mut ObjectInput<'_>,
        mark: Mark,
        check: &dyn Fn(&Cursor<'_>) -> Result<()>,
        error: Error,
    ) -> Result<()> {
        let has_chosen = walk::has_chosen_since(&input.cursor, mark.cursor);
        let (error, starved) = (recover(input, mark, error), input.cursor.input.starved());
        let is_final = matches!(error.kind(), ErrorKind::Io | ErrorKind::Rejected);
        if !has_chosen
            || is_final
            || input.cursor.is_aborted()
            || !walk::find_other_reading(&mut input.cursor)
        {
            return Err(error);
        }
        self.complete(input, check).map_err(|_| {
            input.rewind(mark);
            input.cursor.take_abort();
            input.cursor.input.set_starved(starved);
            error
        })
    }

    #[inline]
    fn read(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        match self {
            Self::Object(slot) => next_into(input, *slot),
            Self::Unshared(slot) => unshared_into(input, *slot),
            Self::Skip => input.skip(Start::Item),
        }
    }
}

fn unshared_into(input: &mut ObjectInput<'_>, slot: &mut dyn Slot) -> Result<()> {
    let (at, head) = (input.cursor.input.position(), input.head()?);
    if head.is_reference() {
        let message = "read_unshared met a back-reference";
        return Err(input.cursor.fail(ErrorKind::InvalidObject, at, message));
    }
    input.cursor.unshare(head.handle());
    slot.read(input, head)
}

#[cold]
fn recover(input: &mut ObjectInput<'_>, mark: Mark, error: Error) -> Error {
    let (mut error, bytes) = (input.cursor.here(error), &input.cursor.input);
    // The kind tells the caller whether to try again, so a hook's own must not hide it.
    if bytes.starved().is_some() && error.kind() != ErrorKind::LimitExceeded {
        let cause = bytes.starvation();
        if cause.kind() != error.kind() {
            error = error.caused_by(cause);
        }
    }
    input.rewind(mark);
    error
}
