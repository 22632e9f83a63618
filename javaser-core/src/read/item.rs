//! Reading one object on a caller's behalf, and going on after a failure.
//!
//! A failed read goes back to the object's start. If it failed for want of bytes, it can be tried
//! again; otherwise the object is skipped before the next read, as Java consumes an object whose
//! cast fails.

use super::handles::{Entry, NONE};
use super::hook::Framing;
use super::slot::{Slot, through_slot};
use super::walk::Start;
use super::{FromJava, ObjectInput};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::tag;

/// Stands for the value in a slot: dropping it drops that.
struct Filling<'s>(&'s mut dyn Slot);

impl Drop for Filling<'_> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

impl ObjectInput<'_> {
    /// Reads an object.
    ///
    /// Fails with [`OptionalData`](ErrorKind::OptionalData), and consumes nothing, if primitive data
    /// or the end of the class's data comes next. After any other failure that a hook chooses to
    /// survive, the next read gives what follows the object.
    #[inline]
    pub fn read_object<T: FromJava>(&mut self) -> Result<T> {
        through_slot(|slot| self.object_into(slot))
    }

    pub(super) fn object_into(&mut self, slot: &mut dyn Slot) -> Result<()> {
        self.item_into(slot, |_| Ok(()))
    }

    /// Reads an object into `slot`, and lets `check` refuse it.
    pub(super) fn item_into(
        &mut self,
        slot: &mut dyn Slot,
        check: impl FnOnce(&Self) -> Result<()>,
    ) -> Result<()> {
        self.item(|input| {
            let held = Filling(slot);
            input.next_into(held.0)?;
            input.keep_if(check(input), held)
        })
        .map(std::mem::forget)
    }

    /// Reads an object that must not be a back-reference, and makes later ones to it an error.
    pub fn read_unshared<T: FromJava>(&mut self) -> Result<T> {
        self.item(|input| {
            let head = input.head()?;
            if head.is_reference() {
                let message = "read_unshared met a back-reference";
                return Err(input.fail(ErrorKind::InvalidObject, input.input.pos - 5, message));
            }
            // A second decoding must not change what the first has settled.
            if head.handle() != NONE && input.replays.is_empty() {
                input.state.tables.handles.entries[head.handle() as usize]
                    .flag(Entry::UNSHARED, true);
            }
            T::read_from(input, head)
        })
    }

    /// Skips an object of any class. Later back-references to it still work.
    ///
    /// Fails as [`read_object`](Self::read_object) does if no object comes next.
    pub fn skip_object(&mut self) -> Result<()> {
        self.item(|input| input.skip(Start::Item))
    }

    /// Whether an object or primitive data comes next, and not the end of the class's data.
    ///
    /// Ask it after the default fields. Under protocol 1 external data has no end, so it is `true`.
    pub fn has_more(&mut self) -> Result<bool> {
        Ok(self.has_data()?
            || match self.context.framing {
                Framing::TopLevel => !self.input.ahead().is_empty(),
                Framing::Blocks => self.input.peek()? != tag::END_BLOCK,
                Framing::FieldsOnly => self.context.object_fields_left > 0,
                Framing::Raw => true,
            })
    }

    #[inline]
    pub(crate) fn item<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.expect_object()?;
        let top_level = self.context.framing == Framing::TopLevel;
        if top_level {
            self.state.tables.slots.begin_call();
        }
        let mark = self.mark();
        let error = match read(self) {
            Ok(value) if !top_level => return Ok(value),
            Ok(value) => match self.run_validations() {
                Ok(()) => return Ok(value),
                Err(error) => {
                    self.discard(value);
                    error
                }
            },
            Err(error) => error,
        };
        Err(self.recover(mark, error))
    }

    #[cold]
    fn recover(&mut self, mark: super::engine::Mark, error: Error) -> Error {
        let mut error = error.at(self.input.offset());
        if self.abort.is_none() {
            // The kind tells the caller whether to try again, so a hook's own must not hide it.
            if self.input.starved && error.kind() != ErrorKind::LimitExceeded {
                let cause = self.input.starvation();
                if cause.kind() != error.kind() {
                    error = error.caused_by(cause);
                }
            }
            // The object will be decoded again, by a retry or by the skip.
            if self.context.framing != Framing::TopLevel {
                self.owe(self.input.pos.saturating_sub(mark.position) as u64);
            }
            self.rewind(mark);
            self.state.skip_pending = !self.input.starved;
        } else if self.context.framing == Framing::TopLevel {
            self.leave_abort(mark);
        }
        error
    }

    /// Fails unless an object comes next.
    #[inline]
    pub(crate) fn expect_object(&mut self) -> Result<()> {
        let plain = self.state.block_left == 0
            && !self.state.skip_pending
            && self.context.framing != Framing::FieldsOnly;
        match self.input.ahead().first() {
            Some(tag::NULL..=tag::CLASS) if plain && self.abort.is_none() => Ok(()),
            _ => self.expect_object_fully(),
        }
    }

    fn expect_object_fully(&mut self) -> Result<()> {
        let (kind, message) = if self.has_data()? {
            (
                ErrorKind::OptionalData,
                format!(
                    "{} byte(s) of primitive data come first",
                    self.state.block_left
                ),
            )
        } else if self.has_more()? {
            self.context.take_field();
            return Ok(());
        } else if self.context.framing == Framing::TopLevel {
            (ErrorKind::Eof, "the input ends here".into())
        } else {
            (ErrorKind::OptionalData, "the class's data ends here".into())
        };
        Err(self.fail(
            kind,
            self.input.pos,
            format_args!("expected an object, but {message}"),
        ))
    }

    /// Moves past the object that the last read failed on, if it did.
    #[inline]
    pub(super) fn skip_failed_object(&mut self) -> Result<()> {
        if self.state.skip_pending || self.abort.is_some() {
            return self.skip_failed_object_now();
        }
        Ok(())
    }

    #[cold]
    fn skip_failed_object_now(&mut self) -> Result<()> {
        if self.abort.is_some() {
            return Err(self.abort_error());
        }
        let top_level = self.context.framing == Framing::TopLevel;
        if !top_level {
            self.charge(0)?;
        }
        let mark = self.mark();
        self.state.skip_pending = false;
        let Err(error) = self.skip(Start::Item) else {
            return Ok(());
        };
        if top_level && self.leave_abort(mark) {
            return Ok(());
        }
        if self.abort.is_none() {
            self.rewind(mark);
            self.state.skip_pending = true;
        }
        Err(error)
    }
}
