//! Java's `ObjectInputStream`.

use std::fmt;
use std::io::{self, Read};
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::sync::Arc;

use super::options::ReadOptions;
use super::session::{Attached, Session, goes_on};
use super::typed::input::ObjectInput;
use super::typed::traits::FromJava;
use crate::error::Result;
use crate::threads::{Local, Reads, Sendable, Threading};
use crate::wire::data_input::{DataSource, data_input_methods};

/// Reads objects and primitive data from any [`Read`], as Java's class of this name does.
///
/// ```
/// let bytes = [0xAC, 0xED, 0, 5, 0x74, 0, 2, b'h', b'i', 0x77, 1, 7];
/// let mut input = javaser_core::ObjectInputStream::new(&bytes[..])?;
/// assert_eq!(input.read_object::<String>()?, "hi");
/// assert_eq!(input.read_byte()?, 7);
/// # javaser_core::Result::<()>::Ok(())
/// ```
///
/// The stream buffers, so the source needs no `BufReader`, yet it never waits for a byte beyond
/// what a call returns. It keeps the bytes of all objects since the last reset, as Java keeps the
/// objects. An object is decoded once its last byte has arrived, so its hooks run once.
///
/// # Errors
///
/// A call that fails because the source fails, times out or ends has consumed nothing, and can be
/// made again; it then goes on where it had got to. An object that fails for another reason, such
/// as its class, is skipped by the next call. A damaged stream gives its error again.
pub struct ObjectInputStream<R, S: Threading = Local> {
    source: R,
    session: Session<S>,
}

impl<R: Read> ObjectInputStream<R> {
    /// Reads the stream's header, waiting for it as Java does. Fails if it is not one.
    pub fn new(source: R) -> Result<Self> {
        Self::with_options(source, &ReadOptions::new())
    }

    /// [`new`](Self::new) with other limits or a filter.
    pub fn with_options(source: R, options: &ReadOptions) -> Result<Self> {
        let session = Session::new(options);
        let mut stream = Self { source, session };
        stream.attach().start()?;
        Ok(stream)
    }

    /// Turns the stream into one that can move to another thread.
    ///
    /// It then reads only `Send` values, and forgets the `Rc`s read so far.
    pub fn into_send(self) -> ObjectInputStream<R, Sendable> {
        ObjectInputStream {
            source: self.source,
            session: self.session.into_send(),
        }
    }
}

impl<R: Read, S: Threading> ObjectInputStream<R, S> {
    /// Reads an object. References to one object give one `Rc` or `Arc`, also across calls.
    ///
    /// Fails with [`Eof`](crate::ErrorKind::Eof) at the end of the input, and with
    /// [`OptionalData`](crate::ErrorKind::OptionalData) if primitive data comes first.
    pub fn read_object<T: FromJava>(&mut self) -> Result<T>
    where
        S: Reads<T>,
    {
        self.attach().read_object()
    }

    /// Reads an object that must not be a back-reference, and makes later ones to it an error.
    pub fn read_unshared<T: FromJava>(&mut self) -> Result<T>
    where
        S: Reads<T>,
    {
        self.attach().read_unshared()
    }

    /// Skips an object of any class. Later back-references to it still work.
    pub fn skip_object(&mut self) -> Result<()> {
        self.attach().skip_object()
    }

    /// Whether an object or primitive data comes next, and not the end of the input. On a socket
    /// it waits for either.
    pub fn has_more(&mut self) -> Result<bool> {
        self.attach().has_more()
    }

    /// Iterates over the remaining objects, up to a clean end of the input.
    ///
    /// An object that is not a `T`, is refused by a hook, or was aborted by its writer is one `Err`
    /// among the rest. Any other error is the last item.
    pub fn objects<T: FromJava>(&mut self) -> Objects<'_, T, R, S>
    where
        S: Reads<T>,
    {
        Objects {
            stream: Some(self),
            item: PhantomData,
        }
    }

    data_input_methods!();

    /// Calls `read` with the name of each class as its descriptor is read, to take what Java's
    /// `annotateClass` wrote there. The name of a proxy class is empty.
    ///
    /// Annotations are skipped without it. It may see a class again after a failed read.
    pub fn read_class_annotations(
        &mut self,
        read: impl Fn(&str, &mut ObjectInput<'_>) -> Result<()> + Send + Sync + 'static,
    ) {
        self.session.set_annotation_reader(Arc::new(read));
    }

    /// How many bytes of the input have been used, not counting those read ahead.
    pub fn position(&self) -> u64 {
        self.session.position()
    }

    /// The source.
    pub fn get_ref(&self) -> &R {
        &self.source
    }

    /// The source. Bytes read from it directly are lost to the stream.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.source
    }

    /// The source, and the bytes that were read ahead from it and come before its rest.
    pub fn into_parts(self) -> (R, Vec<u8>) {
        (self.source, self.session.unread().to_vec())
    }

    #[inline]
    fn attach(&mut self) -> Attached<'_, S> {
        self.session.attach(&mut self.source)
    }
}

impl<R: Read, S: Threading> DataSource for ObjectInputStream<R, S> {
    #[inline]
    fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        self.attach().fill(buffer)
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.attach().some(buffer)
    }

    fn utf(&mut self) -> Result<String> {
        self.attach().utf()
    }

    fn line(&mut self) -> Result<Option<String>> {
        self.attach().line()
    }

    fn skip_data(&mut self, count: usize) -> Result<usize> {
        self.attach().skip_data(count)
    }
}

impl<R: Read, S: Threading> Read for ObjectInputStream<R, S> {
    /// Reads primitive data; it ends where an object or the end of the input comes.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.some(buffer)?)
    }
}

impl<R: Read, S: Threading> fmt::Debug for ObjectInputStream<R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ObjectInputStream")
            .field("position", &self.position())
            .finish_non_exhaustive()
    }
}

/// The iterator of [`ObjectInputStream::objects`].
#[must_use = "iterators are lazy"]
pub struct Objects<'s, T, R, S: Threading = Local> {
    stream: Option<&'s mut ObjectInputStream<R, S>>,
    item: PhantomData<fn() -> T>,
}

impl<T: FromJava, R: Read, S: Reads<T>> Iterator for Objects<'_, T, R, S> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let mut began = false;
        let outcome = self.stream.as_mut()?.attach().next_object(&mut began);
        if !goes_on(&outcome, began) {
            self.stream = None;
        }
        outcome.transpose()
    }
}

impl<T: FromJava, R: Read, S: Reads<T>> FusedIterator for Objects<'_, T, R, S> {}

impl<T, R: Read, S: Threading> fmt::Debug for Objects<'_, T, R, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Objects")
            .field("stream", &self.stream)
            .finish()
    }
}
