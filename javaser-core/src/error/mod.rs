//! The one error type.

mod kind;
mod path;
mod text;

use std::any::Any;
use std::{fmt, io};

pub use kind::ErrorKind;
use path::Path;
pub(crate) use text::shown;

/// The result of every fallible operation in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure to read or write, with the place where it happened.
///
/// The message says where, what, and the cure if there is one:
///
/// ```text
/// Order.lines[2] at byte 311: class com.example.Line has serialVersionUID 7 in the stream but 1 here; if they are compatible, use #[serial_version_uid(7)]
/// ```
///
/// Match on [`kind`](Self::kind); the wording may change between releases.
#[derive(thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Inner>);

#[derive(Debug, thiserror::Error)]
struct Inner {
    kind: ErrorKind,
    message: String,
    offset: Option<u64>,
    path: Path,
    /// What the layer that made it wants to know further out.
    note: Option<Box<dyn Any + Send + Sync>>,
    #[source]
    io: Option<io::Error>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self(Box::new(Inner {
            kind,
            message: message.to_string(),
            offset: None,
            path: Path::default(),
            note: None,
            io: None,
        }))
    }

    /// An [`InvalidObject`](ErrorKind::InvalidObject) error, for a hook that refuses what it read.
    pub fn invalid_object(why: impl fmt::Display) -> Self {
        Self::new(ErrorKind::InvalidObject, why)
    }

    /// A [`NotSerializable`](ErrorKind::NotSerializable) error, for a hook that refuses to write.
    pub fn not_serializable(why: impl fmt::Display) -> Self {
        Self::new(ErrorKind::NotSerializable, why)
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where reading failed, in bytes from the start of the input. Errors in writing have none.
    pub fn offset(&self) -> Option<u64> {
        self.0.offset
    }

    /// The way from the top-level object to the failure, in Java's names: `Order.lines[2].sku`.
    ///
    /// It is empty outside any object. The middle of a very long path is left out.
    pub fn path(&self) -> String {
        self.0.path.to_string()
    }

    /// The error of the underlying reader or writer, if that is what failed.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io.as_ref()
    }

    /// What went wrong, without the place.
    pub(crate) fn message(&self) -> &str {
        &self.0.message
    }

    /// The same failure in other words.
    #[cold]
    pub(crate) fn restated(mut self, message: String) -> Self {
        self.0.message = message;
        self
    }

    /// Attaches something for [`take_note`](Self::take_note).
    #[cold]
    pub(crate) fn with_note(mut self, note: impl Any + Send + Sync) -> Self {
        self.0.note = Some(Box::new(note));
        self
    }

    pub(crate) fn take_note<T: Any>(&mut self) -> Option<T> {
        Some(*self.0.note.take()?.downcast().ok()?)
    }

    /// The field that the path leads to, if that is its only step.
    pub(crate) fn sole_field(&self) -> Option<&str> {
        self.0.path.sole_field()
    }

    /// Sets the offset, unless a more precise one is known.
    #[cold]
    pub(crate) fn at(mut self, offset: u64) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    /// Makes `cause` the error, in this one's place, for a failure that only followed from it.
    #[cold]
    pub(crate) fn caused_by(mut self, cause: Self) -> Self {
        self.0.message = format!("{}, and then: {}", cause.0.message, self.0.message);
        (self.0.kind, self.0.io, self.0.note) = (cause.0.kind, cause.0.io, None);
        self
    }

    /// Adds a field to the front of the path. Paths are built on the way out, so success pays nothing.
    #[cold]
    pub(crate) fn in_field(mut self, name: impl fmt::Display) -> Self {
        self.0.path.field(name);
        self
    }

    /// Adds an element's position to the front of the path.
    #[cold]
    pub(crate) fn in_element(mut self, index: usize) -> Self {
        self.0.path.element(index);
        self
    }

    /// Replaces the path with one that the caller spelt.
    #[cold]
    pub(crate) fn at_path(mut self, path: &str) -> Self {
        self.0.path = Path::spelt(path);
        self
    }

    /// Names the class that the path starts from, until an outer step replaces it.
    #[cold]
    pub(crate) fn in_class(mut self, class: &str) -> Self {
        self.0.path.root(class);
        self
    }
}

impl fmt::Display for Inner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.path.is_empty(), self.offset) {
            (true, None) => {}
            (true, Some(offset)) => write!(f, "at byte {offset}: ")?,
            (false, None) => write!(f, "{}: ", self.path)?,
            (false, Some(offset)) => write!(f, "{} at byte {offset}: ", self.path)?,
        }
        f.write_str(&self.message)
    }
}

impl fmt::Debug for Error {
    // `unwrap` and `main` print this form, so it carries the whole message.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind())
    }
}

impl From<io::Error> for Error {
    #[cold]
    fn from(error: io::Error) -> Self {
        // One of ours that passed through `Read` or `Write` comes back as it was.
        error.downcast::<Self>().unwrap_or_else(|error| {
            let kind = match error.kind() {
                io::ErrorKind::UnexpectedEof => ErrorKind::Eof,
                _ => ErrorKind::Io,
            };
            let mut ours = Self::new(kind, &error);
            ours.0.io = Some(error);
            ours
        })
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = match (error.io_error(), error.kind()) {
            (Some(cause), _) => cause.kind(),
            (None, ErrorKind::Eof) => io::ErrorKind::UnexpectedEof,
            (None, ErrorKind::Io) => io::ErrorKind::Other,
            (None, _) => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
