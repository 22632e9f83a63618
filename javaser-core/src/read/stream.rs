//! Java's `ObjectInputStream`.

use std::fmt;
use std::io::{self, Read};
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::sync::Arc;

use super::engine::State;
use super::options::ReadOptions;
use super::shared::Rcs;
use super::{FromJava, ObjectInput};
use crate::error::{Error, ErrorKind, Result};
use crate::threads::{Local, Reads, Sendable, Threading};
use crate::wire::data_input::{DataSource, data_input_methods};
use crate::wire::input::{Input, Parked};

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
/// what a call returns. It keeps all bytes since the last reset, as Java keeps all objects.
///
/// # Errors
///
/// A call that fails because the source fails, times out or ends has consumed nothing, and can be
/// made again. An object that fails for another reason, such as its class, is skipped by the next
/// call. A damaged stream gives its error again.
pub struct ObjectInputStream<R, S: Threading = Local> {
    source: R,
    rcs: S::Kept<Rcs>,
    /// `None` during a call, and for good if that call panicked.
    parked: Option<(Parked, State)>,
}

impl<R: Read> ObjectInputStream<R> {
    /// Reads the stream's header, waiting for it as Java does. Fails if it is not one.
    pub fn new(source: R) -> Result<Self> {
        Self::with_options(source, &ReadOptions::new())
    }

    /// [`new`](Self::new) with other limits or a filter.
    pub fn with_options(source: R, options: &ReadOptions) -> Result<Self> {
        let parked = Some((Parked::new(options.max_bytes), State::new(options)));
        let mut stream = Self {
            source,
            rcs: Rcs::default(),
            parked,
        };
        stream.run(|input| input.start())?;
        Ok(stream)
    }

    /// Turns the stream into one that can move to another thread.
    ///
    /// It then reads only `Send` values, and forgets the `Rc`s read so far.
    pub fn into_send(mut self) -> ObjectInputStream<R, Sendable> {
        self.parked
            .iter_mut()
            .for_each(|(_, state)| state.tables.slots.forget_rcs());
        ObjectInputStream {
            source: self.source,
            rcs: (),
            parked: self.parked,
        }
    }
}

impl<R: Read, S: Threading> ObjectInputStream<R, S> {
    /// Reads an object. References to one object give one `Rc` or `Arc`, also across calls.
    ///
    /// Fails with [`Eof`](ErrorKind::Eof) at the end of the input, and with
    /// [`OptionalData`](ErrorKind::OptionalData) if primitive data comes first.
    pub fn read_object<T: FromJava>(&mut self) -> Result<T>
    where
        S: Reads<T>,
    {
        self.run(|input| input.read_object())
    }

    /// Reads an object that must not be a back-reference, and makes later ones to it an error.
    pub fn read_unshared<T: FromJava>(&mut self) -> Result<T>
    where
        S: Reads<T>,
    {
        self.run(|input| input.read_unshared())
    }

    /// Skips an object of any class. Later back-references to it still work.
    pub fn skip_object(&mut self) -> Result<()> {
        self.run(|input| input.skip_object())
    }

    /// Whether an object or primitive data comes next, and not the end of the input. On a socket
    /// it waits for either.
    pub fn has_more(&mut self) -> Result<bool> {
        self.run(|input| input.has_more())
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
        if let Some((_, state)) = &mut self.parked {
            state.annotation_reader = Some(Arc::new(read));
        }
    }

    /// How many bytes of the input have been used, not counting those read ahead.
    pub fn position(&self) -> u64 {
        self.parked.as_ref().map_or(0, |(input, _)| input.offset())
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
        (
            self.source,
            self.parked
                .map(|(input, _)| input.unread().to_vec())
                .unwrap_or_default(),
        )
    }

    /// Runs one call on the engine.
    pub(crate) fn run<T>(
        &mut self,
        call: impl FnOnce(&mut ObjectInput<'_>) -> Result<T>,
    ) -> Result<T> {
        let Some((parked, state)) = self.parked.take() else {
            return Err(Error::new(
                ErrorKind::Io,
                "an earlier read panicked, so the stream's position is lost",
            ));
        };
        let mut input = ObjectInput::new(
            Input::resume(parked, &mut self.source),
            state,
            S::take(&mut self.rcs),
        );
        let outcome = call(&mut input);
        let ObjectInput {
            input,
            mut state,
            rcs,
            ..
        } = input;
        if S::keep(&mut self.rcs, rcs).is_some() {
            state.tables.slots.forget_rcs();
        }
        self.parked = Some((input.park(), state));
        outcome
    }
}

impl<R: Read, S: Threading> DataSource for ObjectInputStream<R, S> {
    #[inline]
    fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        if let Some((input, state)) = &mut self.parked
            && buffer.len() <= state.block_left
            && let Some(data) = input.unread().get(..buffer.len())
        {
            buffer.copy_from_slice(data);
            input.pos += buffer.len();
            state.block_left -= buffer.len();
            return Ok(());
        }
        self.run(|input| input.fill(buffer))
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.run(|input| input.some(buffer))
    }

    fn peek_data(&mut self) -> Result<Option<u8>> {
        self.run(|input| input.peek_data())
    }

    fn utf(&mut self) -> Result<String> {
        self.run(|input| input.utf())
    }

    fn line(&mut self) -> Result<Option<String>> {
        self.run(|input| input.line())
    }

    fn skip_data(&mut self, count: usize) -> Result<usize> {
        self.run(|input| input.skip_data(count))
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
        let outcome = self.stream.as_mut()?.run(|input| {
            began = input.has_more()?;
            began.then(|| input.read_object()).transpose()
        });
        let goes_on = match &outcome {
            Ok(object) => object.is_some(),
            Err(error) => {
                use ErrorKind::{InvalidClass, InvalidObject, TypeMismatch, WriteAborted};
                began
                    && matches!(
                        error.kind(),
                        InvalidClass | InvalidObject | TypeMismatch | WriteAborted
                    )
            }
        };
        if !goes_on {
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
