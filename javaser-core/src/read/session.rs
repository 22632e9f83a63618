//! A stream that is read in many calls, apart from where its bytes come from.

use std::io::Read;

use super::grammar::blocks::Reading;
use super::grammar::scout::{Reader, Scout};
use super::grammar::top::{self, Need, Next, TopLevel};
use super::grammar::{Parked, walk};
use super::options::ReadOptions;
use super::typed::input::{AnnotationReader, ObjectInput, Resting};
use super::typed::request::Request;
use super::typed::shared::Rcs;
use super::typed::slot::through_slot;
use super::typed::traits::FromJava;
use crate::error::{Error, ErrorKind, Result};
use crate::threads::{Sendable, Threading};
use crate::wire::data_input::DataSource;

/// Any call may fail because its source has no bytes for now. It has then consumed nothing, and
/// the next goes on from where it had got to.
pub(crate) struct Session<S: Threading> {
    /// `None` during a call, and for good if that call panicked.
    resting: Option<Resting>,
    rcs: S::Kept<Rcs>,
    between: Between,
}

/// Where a stream stands between its top-level items.
struct Between {
    /// Whether the header has been read.
    started: bool,
    /// Whether the object at the cursor failed to read, and must be skipped before anything else.
    failed: bool,
    data: TopLevel,
    scout: Scout,
}

/// A session with a source, for one call.
pub(crate) struct Attached<'s, S: Threading> {
    session: &'s mut Session<S>,
    source: &'s mut dyn Read,
}

impl<S: Threading> Session<S> {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        Self {
            resting: Some(Resting::new(Parked::new(options))),
            rcs: S::Kept::default(),
            between: Between {
                started: false,
                failed: false,
                data: TopLevel::new(),
                scout: Scout::default(),
            },
        }
    }

    /// Forgets the `Rc`s read so far, and from here on those of each call at its end.
    pub(crate) fn into_send(mut self) -> Session<Sendable> {
        self.resting.iter_mut().for_each(Resting::forget_rcs);
        Session {
            resting: self.resting,
            rcs: (),
            between: self.between,
        }
    }

    pub(crate) fn set_annotation_reader(&mut self, reader: AnnotationReader) {
        if let Some(resting) = &mut self.resting {
            resting.set_annotation_reader(reader);
        }
    }

    /// How many bytes of the input have been used.
    pub(crate) fn position(&self) -> u64 {
        (self.resting.as_ref()).map_or(0, |resting| resting.cursor.buffer.offset())
    }

    /// The bytes that were read ahead and not used.
    pub(crate) fn unread(&self) -> &[u8] {
        (self.resting.as_ref()).map_or(&[], |resting| resting.cursor.buffer.unread())
    }

    #[inline]
    pub(crate) fn attach<'s>(&'s mut self, source: &'s mut dyn Read) -> Attached<'s, S> {
        let session = self;
        Attached { session, source }
    }
}

impl<S: Threading> Attached<'_, S> {
    /// Reads the header. Any other call does that too, if it is the first.
    pub(crate) fn start(&mut self) -> Result<()> {
        self.run(|_, _| Ok(()))
    }

    pub(crate) fn read_object<T: FromJava>(&mut self) -> Result<T> {
        through_slot(|slot| self.object(Request::Object(slot), Reader::Typed))
    }

    pub(crate) fn read_unshared<T: FromJava>(&mut self) -> Result<T> {
        through_slot(|slot| self.object(Request::Unshared(slot), Reader::Typed))
    }

    pub(crate) fn skip_object(&mut self) -> Result<()> {
        self.object(Request::Skip, Reader::Walk)
    }

    pub(crate) fn has_more(&mut self) -> Result<bool> {
        self.run(|input, between| Ok(between.data.settle(&mut input.cursor)? != Next::End))
    }

    /// Reads an object, unless the input has ended. `began` tells whether something came next.
    pub(crate) fn next_object<T: FromJava>(&mut self, began: &mut bool) -> Result<Option<T>> {
        *began = self.has_more()?;
        began.then(|| self.read_object()).transpose()
    }

    fn object(&mut self, request: Request<'_>, reader: Reader) -> Result<()> {
        self.run(|input, between| {
            between.data.expect_item(&mut input.cursor)?;
            between.serve(input, request, reader)
        })
    }

    fn data<T>(
        &mut self,
        need: Need,
        read: impl FnOnce(&mut Reading<'_, '_>) -> Result<T>,
    ) -> Result<T> {
        self.run(|input, between| between.data.read(&mut input.cursor, need, read))
    }

    fn run<T>(
        &mut self,
        call: impl FnOnce(&mut ObjectInput<'_>, &mut Between) -> Result<T>,
    ) -> Result<T> {
        let session = &mut *self.session;
        let resting = session.resting.take().ok_or_else(lost)?;
        let mut input = resting.wake(self.source, S::take(&mut session.rcs));
        let between = &mut session.between;
        let outcome = (between.prepare(&mut input)).and_then(|()| call(&mut input, between));
        let (mut resting, rcs) = input.rest();
        if S::keep(&mut session.rcs, rcs).is_some() {
            resting.forget_rcs();
        }
        session.resting = Some(resting);
        outcome
    }
}

impl Between {
    /// Goes past what earlier calls have left: the header, or an object that failed.
    #[inline]
    fn prepare(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        if !self.started {
            top::start(&mut input.cursor)?;
            self.started = true;
        }
        if self.failed {
            match self.serve(input, Request::Skip, Reader::Walk) {
                Err(error) if self.failed => return Err(error),
                _ => {}
            }
        }
        Ok(())
    }

    /// Serves the item at the cursor once it has arrived.
    fn serve(
        &mut self,
        input: &mut ObjectInput<'_>,
        request: Request<'_>,
        reader: Reader,
    ) -> Result<()> {
        self.scout.before(&mut input.cursor, reader)?;
        let outcome = request.at_top_level(input, &|_| Ok(()));
        let (hints, cursor) = (input.take_hints(), &mut input.cursor);
        self.scout.after(cursor, &hints);
        if outcome.is_ok() || walk::leave_abort(cursor) {
            self.failed = false;
        } else if cursor.input.starved().is_none() {
            self.failed = true;
        }
        outcome
    }
}

impl<S: Threading> DataSource for Attached<'_, S> {
    #[inline]
    fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        if let Some(resting) = &mut self.session.resting
            && (self.session.between.data).take_at_once(resting.cursor.buffer.unread(), buffer)
        {
            resting.cursor.buffer.advance(buffer.len());
            return Ok(());
        }
        self.data(Need::Bytes(buffer.len()), |data| data.fill(buffer))
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.data(Need::Bytes(buffer.len().min(1)), |data| data.some(buffer))
    }

    fn utf(&mut self) -> Result<String> {
        self.data(Need::Utf, |data| data.utf())
    }

    fn line(&mut self) -> Result<Option<String>> {
        self.data(Need::Line, |data| data.line())
    }

    fn skip_data(&mut self, count: usize) -> Result<usize> {
        self.run(|input, between| between.data.skip(&mut input.cursor, count))
    }
}

/// Whether a sequence of objects goes on after this outcome of [`Attached::next_object`].
pub(crate) fn goes_on<T>(outcome: &Result<Option<T>>, began: bool) -> bool {
    use ErrorKind::{InvalidClass, InvalidObject, TypeMismatch, WriteAborted};
    match outcome {
        Ok(object) => object.is_some(),
        Err(error) => {
            began
                && [InvalidClass, InvalidObject, TypeMismatch, WriteAborted].contains(&error.kind())
        }
    }
}

#[cold]
pub(crate) fn lost() -> Error {
    let message = "an earlier read panicked, so the stream's position is lost";
    Error::new(ErrorKind::Io, message)
}
