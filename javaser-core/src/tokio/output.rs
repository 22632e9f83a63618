//! Writing to an `AsyncWrite`.

use std::fmt;
use std::future::poll_fn;
use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll, ready};

use tokio::io::AsyncWrite;

use crate::error::Result;
use crate::wire::data_output::data_output_methods;
use crate::write::engine::DRAIN_AT;
use crate::write::outbox::Outbox;
use crate::{ObjectOutput, ToJava, WriteOptions};

/// [`ObjectOutputStream`](crate::ObjectOutputStream) for an [`AsyncWrite`], with the same bytes.
///
/// ```
/// # use javaser_core::tokio::AsyncObjectOutputStream;
/// # async fn example(socket: impl tokio::io::AsyncWrite + Unpin) -> javaser_core::Result<()> {
/// let mut out = AsyncObjectOutputStream::new(socket).await?;
/// out.write_object("hi").await?;
/// out.write_int(7).await?;
/// out.flush().await?;
/// # Ok(())
/// # }
/// ```
///
/// An object is encoded whole in memory, and has reached the sink when its call ends. Primitive data
/// waits for the next object or [`flush`](Self::flush). Dropping the stream loses what is waiting.
///
/// # Errors
///
/// An object that cannot be written is taken back, and the stream goes on. If the sink fails or a
/// call is cancelled, the bytes that were not sent go first in the next call, so the peer never
/// finds one object inside another.
pub struct AsyncObjectOutputStream<W> {
    sink: W,
    outbox: Outbox,
}

impl<W: AsyncWrite + Unpin> AsyncObjectOutputStream<W> {
    /// Starts a stream, and writes and flushes its header at once, since the peer waits for that.
    pub async fn new(sink: W) -> Result<Self> {
        Self::with_options(sink, &WriteOptions::new()).await
    }

    /// [`new`](Self::new) with other settings.
    pub async fn with_options(sink: W, options: &WriteOptions) -> Result<Self> {
        let outbox = Outbox::new(options);
        let mut stream = Self { sink, outbox };
        stream.flush().await?;
        Ok(stream)
    }

    /// Writes an object. An `Arc` written since the last [`reset`](Self::reset) is written as a
    /// handle, even if its contents have changed.
    ///
    /// The value is encoded by the call itself, and the future only sends it. So the future is
    /// `Send` whatever the value is, and an object is in the stream even if its future is dropped.
    pub fn write_object<'s, T: ToJava + ?Sized>(
        &'s mut self,
        value: &T,
    ) -> impl Future<Output = Result<()>> + use<'s, T, W> {
        let encoded = self.outbox.object(value, false);
        self.send_after(encoded)
    }

    /// Writes an object anew even if it was written before; nothing later refers to this copy.
    pub fn write_unshared<'s, T: ToJava + ?Sized>(
        &'s mut self,
        value: &T,
    ) -> impl Future<Output = Result<()>> + use<'s, T, W> {
        let encoded = self.outbox.object(value, true);
        self.send_after(encoded)
    }

    data_output_methods!(async await);

    /// Writes bytes as primitive data, as Java's `write(byte[])` does.
    ///
    /// If it is cancelled, it has taken a multiple of 64 KiB, perhaps none.
    pub async fn write_all(&mut self, mut bytes: &[u8]) -> Result<()> {
        while !bytes.is_empty() {
            bytes = &bytes[poll_fn(|context| self.poll_data(context, bytes)).await?..];
        }
        Ok(())
    }

    /// Forgets all objects and classes written so far, and tells the reader to do the same.
    ///
    /// That frees their memory on both sides, so a long stream should do it regularly.
    pub async fn reset(&mut self) -> Result<()> {
        poll_fn(|context| self.poll_room(context)).await?;
        self.outbox.reset()
    }

    /// See [`ObjectOutputStream::annotate_classes`](crate::ObjectOutputStream::annotate_classes).
    pub fn annotate_classes(
        &mut self,
        annotate: impl Fn(&str, &mut ObjectOutput<'_>) -> Result<()> + Send + Sync + 'static,
    ) {
        self.outbox.set_annotator(Arc::new(annotate));
    }

    /// Writes the waiting primitive data and flushes the sink.
    pub async fn flush(&mut self) -> Result<()> {
        Ok(poll_fn(|context| Pin::new(&mut *self).poll_flush(context)).await?)
    }

    /// Flushes the stream and returns the sink.
    pub async fn finish(mut self) -> Result<W> {
        self.flush().await?;
        Ok(self.sink)
    }

    /// The sink.
    pub fn get_ref(&self) -> &W {
        &self.sink
    }

    /// The sink. Call [`flush`](Self::flush) before you write to it.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.sink
    }

    async fn send_after(&mut self, encoded: Result<()>) -> Result<()> {
        encoded?;
        Ok(poll_fn(|context| poll_send(&mut self.outbox, &mut self.sink, context)).await?)
    }

    /// Sends what is ready, if that is much.
    fn poll_room(&mut self, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        match self.outbox.ready().len() {
            ..DRAIN_AT => Poll::Ready(Ok(())),
            _ => poll_send(&mut self.outbox, &mut self.sink, context),
        }
    }

    /// Takes some of `bytes`, and says how many.
    fn poll_data(&mut self, context: &mut Context<'_>, bytes: &[u8]) -> Poll<Result<usize>> {
        ready!(self.poll_room(context))?;
        let count = bytes.len().min(DRAIN_AT);
        Poll::Ready(self.outbox.data(&bytes[..count]).map(|()| count))
    }
}

/// Hands `sink` all that is ready in `outbox`.
pub(super) fn poll_send(
    outbox: &mut Outbox,
    sink: &mut (impl AsyncWrite + Unpin),
    context: &mut Context<'_>,
) -> Poll<io::Result<()>> {
    while !outbox.ready().is_empty() {
        match ready!(Pin::new(&mut *sink).poll_write(context, outbox.ready()))? {
            0 => return Poll::Ready(Err(io::ErrorKind::WriteZero.into())),
            count => outbox.consume(count),
        }
    }
    Poll::Ready(Ok(()))
}

impl<W: AsyncWrite + Unpin> AsyncWrite for AsyncObjectOutputStream<W> {
    /// Writes primitive data.
    fn poll_write(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        (self.get_mut().poll_data(context, bytes)).map_err(io::Error::from)
    }

    fn poll_flush(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        let Self { sink, outbox } = self.get_mut();
        outbox.end_block()?;
        ready!(poll_send(outbox, sink, context))?;
        Pin::new(sink).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<io::Result<()>> {
        ready!(self.as_mut().poll_flush(context))?;
        Pin::new(&mut self.sink).poll_shutdown(context)
    }
}

impl<W> fmt::Debug for AsyncObjectOutputStream<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AsyncObjectOutputStream")
            .field("unsent", &self.outbox.ready().len())
            .finish_non_exhaustive()
    }
}
