//! Aborted writes. Where Java's writer fails, it records the exception between two implicit resets.

use super::descriptors::DescId;
use super::engine::Mark;
use super::{Head, Kind, ObjectInput};
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::tag;

/// An aborted write that has been met.
pub(crate) struct Abort {
    /// The position of its tag; the exception follows.
    pub(crate) start: usize,
    pub(crate) end: usize,
    message: String,
}

impl ObjectInput<'_> {
    /// Decodes the aborted write at the cursor, and returns the error that ends the object.
    ///
    /// The exception is read with tables of its own, since a trial reading may have been wrong to
    /// come here.
    #[cold]
    pub(super) fn abort(&mut self) -> Error {
        let start = self.input.pos;
        let tables = std::mem::take(&mut self.state.tables);
        let annotation_reader = self.state.annotation_reader.take();
        let depth = self.depth;
        self.input.pos += 1;
        let outcome = self.nested(Self::describe_exception);
        (self.state.tables, self.state.annotation_reader, self.depth) =
            (tables, annotation_reader, depth);
        match outcome {
            Ok(exception) => {
                let message =
                    format!("the Java program failed while it wrote this object: {exception}");
                self.abort = Some(Box::new(Abort {
                    start,
                    end: self.input.pos,
                    message,
                }));
                self.abort_error()
            }
            Err(error) => match self.abort.take() {
                Some(inner) => self.corrupt(
                    inner.start,
                    "an aborted write stands inside the exception of another",
                ),
                None => error,
            },
        }
    }

    /// The error of the aborted write that has been met.
    pub(super) fn abort_error(&self) -> Error {
        let (start, message) = self
            .abort
            .as_ref()
            .map_or((self.input.pos, ""), |abort| (abort.start, &abort.message));
        self.fail(ErrorKind::WriteAborted, start, message)
    }

    /// Reads an exception, and says what its `toString` would.
    fn describe_exception(&mut self) -> Result<String> {
        let start = self.input.pos;
        let head = self.head()?;
        let root = self
            .chain(head.desc())
            .last()
            .filter(|&root| self.class_name(root) == b"java.lang.Throwable");
        let (Kind::Object, Some(throwable)) = (head.kind, root) else {
            return Err(self.corrupt(start, "an aborted write is not followed by an exception"));
        };
        let body = self.place();
        self.skip_body(head)?;
        let purpose = (head.handle(), std::any::TypeId::of::<()>());
        let class = self.shown_class(head.desc()).to_string();
        Ok(
            match self.revisit(body, purpose, |input| input.detail_message(throwable))? {
                Some(message) => format!("{class}: {}", shown(self.string_bytes(message.handle()))),
                None => class,
            },
        )
    }

    /// Finds the message among the fields of `Throwable`, which come next.
    fn detail_message(&mut self, throwable: DescId) -> Result<Option<Head>> {
        self.input
            .take(self.desc(throwable).primitive_size as usize)?;
        for member in self
            .members(throwable)
            .to_vec()
            .into_iter()
            .filter(|member| member.primitive().is_none())
        {
            let head = self.head()?;
            if self.name(member.name) == b"detailMessage" {
                return Ok((!head.is_null()).then_some(head));
            }
            self.skip_body(head)?;
        }
        Ok(None)
    }

    /// Fails if an aborted write stands where the primitive fields of `desc` should, as it does when
    /// `writeObject` throws before it writes them.
    #[inline]
    pub(crate) fn check_for_abort(&mut self, desc: DescId) -> Result<()> {
        if self.desc(desc).primitive_size > 0 && self.input.peek()? == tag::EXCEPTION {
            return self.probe_abort();
        }
        Ok(())
    }

    #[cold]
    fn probe_abort(&mut self) -> Result<()> {
        // Each look ahead stays within the class's data, whichever it is: an end marker must follow.
        if self.input.peek_at(1)? != tag::OBJECT || self.input.peek_at(2)? != tag::CLASS_DESC {
            return Ok(());
        }
        let (start, references) = (self.input.pos, self.state.references);
        let error = self.abort();
        if matches!(
            error.kind(),
            ErrorKind::WriteAborted | ErrorKind::Io | ErrorKind::Rejected
        ) {
            return Err(error);
        }
        self.charge(self.input.pos.saturating_sub(start) as u64)?;
        (self.input.pos, self.input.starved, self.state.references) = (start, false, references);
        Ok(())
    }

    /// At the top level, gives up the object since `mark` and moves past the aborted write, if one
    /// has been met.
    pub(crate) fn leave_abort(&mut self, mark: Mark) -> bool {
        let Some(abort) = self.abort.take() else {
            return false;
        };
        self.rewind(mark);
        self.input.pos = abort.end;
        self.reset();
        true
    }
}
