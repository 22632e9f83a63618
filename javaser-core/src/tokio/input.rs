//! Reading from an `AsyncRead`.

use std::fmt;
use std::future::poll_fn;
use std::io::{self, Read};
use std::marker::PhantomData;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use futures_core::Stream;
use tokio::io::{AsyncRead, ReadBuf};

use crate::error::{ErrorKind, Result};
use crate::read::session::{Attached, Session, goes_on};
use crate::threads::Sendable;
use crate::wire::data_input::{DataSource, primitive_reads};
use crate::wire::primitive::Bits;
use crate::{FromJava, ObjectInput, ReadOptions};

/// [`ObjectInputStream`](crate::ObjectInputStream) for an [`AsyncRead`], with the same errors.
///
/// ```
/// # use javaser_core::tokio::AsyncObjectInputStream;
/// # async fn example(socket: impl tokio::io::AsyncRead + Unpin) -> javaser_core::Result<()> {
/// let mut input = AsyncObjectInputStream::new(socket).await?;
/// let name: String = input.read_object().await?;
/// let count = input.read_int().await?;
/// # Ok(())
/// # }
/// ```
///
/// Every read is cancel-safe: one that is dropped, in `select!` or by a timeout, has consumed
/// nothing, and the next goes on with the bytes that had come.
pub struct AsyncObjectInputStream<R> {
    source: R,
    session: Session<Sendable>,
}

macro_rules! async_reads {
    ($($(#[$doc:meta])* $name:ident -> $ty:ty, $size:literal;)+) => {$(
        $(#[$doc])*
        ///
        /// Fails with [`Eof`](ErrorKind::Eof) if the primitive data ends first.
        pub async fn $name(&mut self) -> Result<$ty> {
            let mut bytes = [0; $size];
            self.read_fully(&mut bytes).await?;
            Ok(Bits::from_wire(bytes))
        }
    )+};
}

impl<R: AsyncRead + Unpin> AsyncObjectInputStream<R> {
    /// Reads the stream's header, waiting for it as Java does. Fails if it is not one.
    pub async fn new(source: R) -> Result<Self> {
        Self::with_options(source, &ReadOptions::new()).await
    }

    /// [`new`](Self::new) with other limits or a filter.
    pub async fn with_options(source: R, options: &ReadOptions) -> Result<Self> {
        let session = Session::new(options);
        let mut stream = Self { source, session };
        stream.call(|it| it.start()).await?;
        Ok(stream)
    }

    /// Reads an object.
    ///
    /// Fails with [`Eof`](ErrorKind::Eof) at the end of the input, and with
    /// [`OptionalData`](ErrorKind::OptionalData) if primitive data comes first.
    pub async fn read_object<T: FromJava>(&mut self) -> Result<T> {
        self.call(|it| it.read_object()).await
    }

    /// Reads an object that must not be a back-reference, and makes later ones to it an error.
    pub async fn read_unshared<T: FromJava>(&mut self) -> Result<T> {
        self.call(|it| it.read_unshared()).await
    }

    /// Skips an object of any class. Later back-references to it still work.
    pub async fn skip_object(&mut self) -> Result<()> {
        self.call(|it| it.skip_object()).await
    }

    /// Waits for an object or primitive data; `false` if the input ends instead.
    pub async fn has_more(&mut self) -> Result<bool> {
        self.call(|it| it.has_more()).await
    }

    /// The remaining objects, as [`ObjectInputStream::objects`](crate::ObjectInputStream::objects)
    /// gives them.
    pub fn objects<T: FromJava>(&mut self) -> AsyncObjects<'_, T, R> {
        AsyncObjects {
            stream: Some(self),
            item: PhantomData,
        }
    }

    primitive_reads!(async_reads);

    /// Reads what `writeUTF` wrote.
    ///
    /// Fails if the data ends first, is not modified UTF-8, or has an unpaired surrogate.
    pub async fn read_utf(&mut self) -> Result<String> {
        self.call(|it| it.utf()).await
    }

    /// Reads Latin-1 text up to `\n`, `\r`, `\r\n` or the end of the data; `None` if it has ended.
    pub async fn read_line(&mut self) -> Result<Option<String>> {
        self.call(|it| it.line()).await
    }

    /// Fills `buffer`. Fails with [`Eof`](ErrorKind::Eof) if the data ends first.
    pub async fn read_fully(&mut self, buffer: &mut [u8]) -> Result<()> {
        self.call(|it| it.fill(buffer)).await
    }

    /// Skips up to `count` bytes and says how many; fewer means that the data has ended.
    pub async fn skip_bytes(&mut self, count: usize) -> Result<usize> {
        self.call(|it| it.skip_data(count)).await
    }

    /// See [`ObjectInputStream::read_class_annotations`](crate::ObjectInputStream::read_class_annotations).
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

    async fn call<T>(
        &mut self,
        mut call: impl FnMut(&mut Attached<'_, Sendable>) -> Result<T>,
    ) -> Result<T> {
        poll_fn(|context| self.poll(context, &mut call)).await
    }

    fn poll<T>(
        &mut self,
        context: &mut Context<'_>,
        call: impl FnOnce(&mut Attached<'_, Sendable>) -> Result<T>,
    ) -> Poll<Result<T>> {
        let mut source = Polled {
            source: &mut self.source,
            context,
            is_pending: false,
        };
        match call(&mut self.session.attach(&mut source)) {
            Err(error) if source.is_pending && error.kind() == ErrorKind::Io => Poll::Pending,
            outcome => Poll::Ready(outcome),
        }
    }
}

/// An async source during one poll, as a source that would block where that is pending.
struct Polled<'p, 'c> {
    source: &'p mut (dyn AsyncRead + Unpin),
    context: &'p mut Context<'c>,
    is_pending: bool,
}

impl Read for Polled<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut buffer = ReadBuf::new(buffer);
        let poll = Pin::new(&mut *self.source).poll_read(self.context, &mut buffer);
        self.is_pending = poll.is_pending();
        match poll {
            Poll::Ready(outcome) => outcome.map(|()| buffer.filled().len()),
            Poll::Pending => Err(io::ErrorKind::WouldBlock.into()),
        }
    }
}

impl<R: AsyncRead + Unpin> AsyncRead for AsyncObjectInputStream<R> {
    /// Reads primitive data; it ends where an object or the end of the input comes.
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let count = ready!(self.poll(context, |it| it.some(buffer.initialize_unfilled())))?;
        buffer.advance(count);
        Poll::Ready(Ok(()))
    }
}

impl<R> fmt::Debug for AsyncObjectInputStream<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncObjectInputStream")
            .field("position", &self.session.position())
            .finish_non_exhaustive()
    }
}

/// The [`Stream`] of [`AsyncObjectInputStream::objects`].
#[must_use = "streams are lazy"]
pub struct AsyncObjects<'s, T, R> {
    stream: Option<&'s mut AsyncObjectInputStream<R>>,
    item: PhantomData<fn() -> T>,
}

impl<T: FromJava, R: AsyncRead + Unpin> AsyncObjects<'_, T, R> {
    /// The next object, or `None` after the last. It is cancel-safe.
    pub async fn next(&mut self) -> Option<Result<T>> {
        poll_fn(|context| Pin::new(&mut *self).poll_next(context)).await
    }
}

impl<T: FromJava, R: AsyncRead + Unpin> Stream for AsyncObjects<'_, T, R> {
    type Item = Result<T>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Result<T>>> {
        let (Some(stream), mut began) = (&mut self.stream, false) else {
            return Poll::Ready(None);
        };
        let outcome = ready!(stream.poll(context, |it| it.next_object(&mut began)));
        if !goes_on(&outcome, began) {
            self.stream = None;
        }
        Poll::Ready(outcome.transpose())
    }
}

impl<T, R> fmt::Debug for AsyncObjects<'_, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AsyncObjects").field(&self.stream).finish()
    }
}
