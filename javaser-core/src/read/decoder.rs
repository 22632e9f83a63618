//! Reading with no I/O: the caller brings the bytes.

use std::collections::VecDeque;
use std::fmt;
use std::io::{self, Read};

use super::options::ReadOptions;
use super::session::{Attached, Session};
use super::typed::traits::FromJava;
use crate::error::{ErrorKind, Result};
use crate::threads::Sendable;
use crate::wire::data_input::DataSource;

/// The capacity that the queue of fed bytes keeps once they are all read.
const KEPT_CAPACITY: usize = 128 << 10;

/// Turns bytes into objects as they arrive, for any runtime or event loop.
///
/// [`feed`](Self::feed) it pieces of any size, and take objects until there is `None`. Each piece
/// is looked at once, and an object is decoded once its last byte has come.
///
/// ```
/// let bytes = javaser_core::to_vec("hello")?;
/// let mut decoder = javaser_core::ObjectDecoder::new();
///
/// decoder.feed(&bytes[..9]);
/// assert_eq!(decoder.next_object::<String>()?, None);
/// decoder.feed(&bytes[9..]);
/// assert_eq!(decoder.next_object::<String>()?.unwrap(), "hello");
///
/// decoder.close();
/// assert_eq!(decoder.next_object::<String>()?, None);
/// # javaser_core::Result::<()>::Ok(())
/// ```
///
/// It is `Send`. References to one object give one `Arc` until the stream's next reset, but one
/// `Rc` only within a top-level object. After an error it goes on as an
/// [`ObjectInputStream`](crate::ObjectInputStream) does.
pub struct ObjectDecoder {
    session: Session<Sendable>,
    fed: VecDeque<u8>,
    closed: bool,
}

impl ObjectDecoder {
    /// A decoder that expects the stream's header first.
    pub fn new() -> Self {
        Self::with_options(&ReadOptions::new())
    }

    /// [`new`](Self::new) with other limits or a filter.
    pub fn with_options(options: &ReadOptions) -> Self {
        Self {
            session: Session::new(options),
            fed: VecDeque::new(),
            closed: false,
        }
    }

    /// Adds the next bytes of the stream. They count against the limits only when they are read.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.fed.extend(bytes);
    }

    /// Says that no more bytes will come, so that an unfinished object is an error.
    pub fn close(&mut self) {
        self.closed = true;
    }

    /// The next object. `None` means that more bytes are needed, or after
    /// [`close`](Self::close) that the stream has ended.
    ///
    /// Fails as [`ObjectInputStream::read_object`](crate::ObjectInputStream::read_object) does.
    pub fn next_object<T: FromJava>(&mut self) -> Result<Option<T>> {
        let object = next_object(&mut self.session, &mut self.fed, self.closed);
        self.trim();
        object
    }

    /// Fills `buffer` with primitive data. It gives `false`, and has consumed nothing, if more bytes
    /// are needed. A [`DataInputStream`](crate::DataInputStream) reads the values in it.
    ///
    /// Fails with [`Eof`](crate::ErrorKind::Eof) if an object or the end of the stream comes first.
    pub fn next_data(&mut self, buffer: &mut [u8]) -> Result<bool> {
        let filled = poll(&mut self.session, &mut self.fed, self.closed, |it| {
            it.fill(buffer)
        });
        self.trim();
        Ok(filled?.is_some())
    }

    /// How many bytes of the stream have been used.
    pub fn position(&self) -> u64 {
        self.session.position()
    }

    fn trim(&mut self) {
        if self.fed.is_empty() {
            self.fed.shrink_to(KEPT_CAPACITY);
        }
    }
}

/// The next object from the bytes that have come. A stream that is closed with no bytes has none.
pub(crate) fn next_object<T: FromJava>(
    session: &mut Session<Sendable>,
    fed: &mut dyn Read,
    closed: bool,
) -> Result<Option<T>> {
    match poll(session, fed, closed, |it| it.next_object(&mut false)) {
        Err(error) if error.kind() == ErrorKind::Eof && error.offset() == Some(0) => Ok(None),
        outcome => outcome.map(Option::flatten),
    }
}

/// Runs a call on the bytes that have come. `None` means that it needs more.
fn poll<T>(
    session: &mut Session<Sendable>,
    fed: &mut dyn Read,
    closed: bool,
    call: impl FnOnce(&mut Attached<'_, Sendable>) -> Result<T>,
) -> Result<Option<T>> {
    let mut source = SoFar {
        fed,
        closed,
        ran_dry: false,
    };
    match call(&mut session.attach(&mut source)) {
        Err(error) if source.ran_dry && error.kind() == ErrorKind::Io => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The bytes that have come, as a source that would block after them.
struct SoFar<'f> {
    fed: &'f mut dyn Read,
    closed: bool,
    ran_dry: bool,
}

impl Read for SoFar<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fed.read(buffer)?;
        self.ran_dry = count == 0 && !self.closed;
        match self.ran_dry {
            true => Err(io::ErrorKind::WouldBlock.into()),
            false => Ok(count),
        }
    }
}

impl Default for ObjectDecoder {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for ObjectDecoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ObjectDecoder")
            .field("position", &self.position())
            .finish_non_exhaustive()
    }
}
