//! Looking for a reading that holds: the frames, started again with other choices after a failure.

use std::collections::BTreeMap;

use super::exception::Summary;
use super::frames::{Frames, Start, Stop};
use super::trial::{Choice, Trial};
use super::visitor::Visitor;
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::cursor::Abort;
use crate::read::grammar::tables::Tables;
use crate::read::grammar::{Cursor, Mark};
use crate::wire::input::Starved;

/// What a restart costs beyond its bytes.
const COST_OF_A_RESTART: u64 = 64;

/// A source can stall after every piece, and a path takes time for each level.
const DEEPEST_PATH_OF_A_STALL: u32 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Any,
    /// To keep the first reading, even if it fails.
    FirstReading,
    /// To find the end of an item, for a reader that may know its classes better.
    Scouting,
    Exception,
}

/// A walk that is under way. It does no I/O of its own: with the input held, it stops where the
/// bytes at hand end, and goes on from there when it is run again.
pub(in crate::read::grammar) struct Walk {
    start: Start,
    mark: Mark,
    purpose: Purpose,
    frames: Frames,
    trial: Trial,
    /// Whether the input was starved before the walk began.
    starved: Option<Starved>,
    /// How the first reading failed, and whether for want of bytes.
    first: Option<(Error, Option<Starved>)>,
    restarts: u32,
    /// Whether a reading was given up although its fields had been followed by something valid.
    is_shaky: bool,
    exception: Option<Box<Exception>>,
}

/// The exception of an aborted write, as it is walked. It has tables of its own, since the walk
/// around it may have been wrong to come here.
pub(super) struct Exception {
    /// Where the tag of the aborted write is.
    mark: Mark,
    /// Whether the bytes can be nothing else.
    certain: bool,
    tables: Tables,
    walk: Walk,
    summary: Summary,
}

impl Walk {
    #[inline]
    pub(super) fn new(cursor: &Cursor<'_>, start: Start, purpose: Purpose) -> Self {
        Self {
            frames: Frames::new(start.clone()),
            start,
            mark: cursor.mark(),
            purpose,
            trial: Trial::default(),
            starved: cursor.input.starved(),
            first: None,
            restarts: 0,
            is_shaky: false,
            exception: None,
        }
    }

    /// A walk to the end of the next item. `hints` say whether fields stand at their positions.
    pub(in crate::read::grammar) fn scouting(
        cursor: &Cursor<'_>,
        hints: BTreeMap<usize, bool>,
    ) -> Self {
        Self {
            trial: Trial::with_hints(hints),
            ..Self::new(cursor, Start::Item, Purpose::Scouting)
        }
    }

    /// Walks on, and tries other readings of custom data until one holds.
    ///
    /// If none does, the error is that of the first, or `Eof` if one ran out of input. An aborted
    /// write is an error too, and is noted in the cursor.
    #[inline]
    pub(in crate::read::grammar) fn run<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        visitor: &mut V,
    ) -> Result<()> {
        while let Err(error) = self.read(cursor, visitor) {
            if cursor.input.is_waiting() {
                return Err(error);
            }
            self.start_again(cursor, error)?;
            visitor.restart();
        }
        self.commit(cursor);
        Ok(())
    }

    #[inline]
    fn read<V: Visitor>(&mut self, cursor: &mut Cursor<'_>, visitor: &mut V) -> Result<()> {
        loop {
            if let Some(exception) = &mut self.exception {
                exception.run(cursor)?;
                self.exception = None;
                self.trial.rule_out_abort(cursor);
            }
            match self.frames.run(cursor, &mut self.trial, visitor)? {
                Stop::Done => return Ok(()),
                Stop::Annotation => {}
                Stop::Abort { certain } => self.meet_abort(cursor, certain)?,
            }
        }
    }

    #[cold]
    fn meet_abort(&mut self, cursor: &mut Cursor<'_>, certain: bool) -> Result<()> {
        if self.purpose != Purpose::Exception {
            self.exception = Some(Box::new(Exception::new(cursor, certain)));
        } else if certain {
            let message = "an aborted write stands inside the exception of another";
            return Err(cursor.corrupt(cursor.input.position(), message));
        } else {
            self.trial.rule_out_abort(cursor);
        }
        Ok(())
    }

    #[inline]
    fn commit(&self, cursor: &mut Cursor<'_>) {
        if self.purpose != Purpose::Scouting {
            self.trial.commit(cursor);
        }
    }

    /// Goes back to the start for another reading, after this one has failed with `error`.
    #[cold]
    fn start_again(&mut self, cursor: &mut Cursor<'_>, error: Error) -> Result<()> {
        cursor.limits.set_depth(self.mark.counts().depth());
        if cursor.is_aborted() || self.purpose == Purpose::FirstReading {
            self.commit(cursor);
            return Err(self.explain(cursor, error));
        }
        // A typed reader may get past a class that the walk cannot.
        let is_beyond =
            self.purpose == Purpose::Scouting && error.kind() == ErrorKind::InvalidClass;
        if is_beyond || matches!(error.kind(), ErrorKind::Io | ErrorKind::Rejected) {
            return Err(self.explain(cursor, error));
        }
        let (position, starved) = (cursor.input.position(), cursor.input.starved());
        let (first, starved) = match self.first.take() {
            None => (self.explain(cursor, error), starved),
            // More bytes may yet make this reading hold, so the stream is not known to be damaged.
            Some((first, None)) if error.kind() == ErrorKind::Eof && starved.is_some() => {
                let message = format_args!("{}, unless it is damaged: {first}", error.message());
                (cursor.fail(ErrorKind::Eof, position, message), starved)
            }
            Some(first) => first,
        };
        cursor.input.set_starved(starved);
        let Some(choice) = self.trial.reverse(cursor) else {
            return Err(first);
        };
        let after_fields = choice.position + cursor.desc(choice.desc).primitive_size as usize;
        self.is_shaky |= !choice.fields && position > after_fields;
        let length = position.saturating_sub(self.mark.position()) as u64;
        match cursor.charge(length + COST_OF_A_RESTART) {
            Ok(()) => self.first = Some((first, starved)),
            Err(_) if starved.is_some() => return Err(first),
            Err(limit) => {
                let (limit, first) = (limit.message(), first.message());
                let message = format_args!("{limit} (the first reading failed with: {first})");
                return Err(cursor.fail(ErrorKind::LimitExceeded, self.mark.position(), message));
            }
        }
        cursor.rewind(self.mark);
        cursor.input.set_starved(self.starved);
        (self.frames, self.exception) = (Frames::new(self.start.clone()), None);
        self.restarts += 1;
        Ok(())
    }

    /// Where it began.
    pub(in crate::read::grammar) fn start(&self) -> Mark {
        self.mark
    }

    /// Gives an error the place at which the walk has stopped.
    pub(in crate::read::grammar) fn explain(&self, cursor: &Cursor<'_>, error: Error) -> Error {
        if error.kind() == ErrorKind::Io && cursor.depth() > DEEPEST_PATH_OF_A_STALL {
            return cursor.here(error);
        }
        self.frames.explain(cursor, error)
    }

    /// How often it has started again, and the choices that it has made since.
    pub(in crate::read::grammar) fn choices(&self) -> (u32, &[Choice]) {
        (self.restarts, self.trial.choices())
    }

    /// Whether it has given up a reading that had got past its fields, and so may have been right
    /// about a damaged stream.
    pub(in crate::read::grammar) fn is_shaky(&self) -> bool {
        self.is_shaky
    }

    /// Whether it might read the bytes at hand in another way if the input ended with them.
    pub(in crate::read::grammar) fn has_other_readings(&self) -> bool {
        let in_exception = (self.exception.as_ref()).is_some_and(|it| it.walk.has_other_readings());
        self.trial.suspects_abort() || in_exception || !self.trial.choices().is_empty()
    }
}

impl Exception {
    /// For the aborted write at the cursor.
    pub(super) fn new(cursor: &mut Cursor<'_>, certain: bool) -> Self {
        let mark = cursor.mark();
        cursor.input.advance(1);
        let outer = std::mem::take(&mut cursor.tables);
        let walk = Walk::new(cursor, Start::Item, Purpose::Exception);
        Self {
            mark,
            certain,
            tables: std::mem::replace(&mut cursor.tables, outer),
            walk,
            summary: Summary::default(),
        }
    }

    /// Walks on, and fails with the error that ends the object. If the bytes prove to be no
    /// aborted write, and need not be one, it succeeds with the cursor back at their start.
    pub(super) fn run(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        std::mem::swap(&mut cursor.tables, &mut self.tables);
        let outcome = self.walk.run(cursor, &mut self.summary);
        let outcome = outcome.map(|()| self.summary.text(cursor));
        std::mem::swap(&mut cursor.tables, &mut self.tables);
        let (start, end) = (self.mark.position(), cursor.input.position());
        let error = match outcome {
            Ok(exception) => cursor.set_abort(Abort {
                start,
                end,
                exception,
            }),
            Err(error) => error,
        };
        let is_final = matches!(error.kind(), ErrorKind::Io | ErrorKind::Rejected);
        if self.certain || is_final || cursor.is_aborted() || cursor.input.is_waiting() {
            return Err(error);
        }
        cursor.charge(end.saturating_sub(start) as u64)?;
        cursor.restore(self.mark);
        cursor.input.set_starved(self.walk.starved);
        Ok(())
    }
}
