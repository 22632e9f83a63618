//! Objects as the frames of `tokio_util`.

use std::fmt;
use std::future::poll_fn;
use std::marker::PhantomData;
use std::pin::Pin;

use bytes::{Buf, BytesMut};
use tokio::io::AsyncWrite;
use tokio_util::codec::{Decoder, Encoder};

use super::output::poll_send;
use crate::error::{Error, Result};
use crate::read::decoder::next_object;
use crate::read::session::Session;
use crate::threads::Sendable;
use crate::write::outbox::Outbox;
use crate::{FromJava, ReadOptions, ToJava, WriteOptions};

/// A [`Decoder`] of `T` and an [`Encoder`] of `&T`, for one object stream in each direction.
///
/// ```
/// # use javaser_core::tokio::ObjectCodec;
/// # use tokio::io::{AsyncRead, AsyncWrite};
/// # async fn example(mut socket: impl AsyncRead + AsyncWrite + Unpin) -> javaser_core::Result<()> {
/// let mut codec = ObjectCodec::<String>::new();
/// codec.send_header(&mut socket).await?;
/// let framed = tokio_util::codec::Framed::new(socket, codec);
/// # Ok(())
/// # }
/// ```
///
/// A peer that closes between objects ends the frames, and one that closes inside an object is an
/// [`Eof`](crate::ErrorKind::Eof) error. Primitive data is an error too; for a protocol that has
/// any, use [`AsyncObjectInputStream`](super::AsyncObjectInputStream).
///
/// Where requests and replies differ in type, split the socket and give each half a codec.
pub struct ObjectCodec<T> {
    session: Session<Sendable>,
    outbox: Outbox,
    item: PhantomData<fn(T) -> T>,
}

impl<T> ObjectCodec<T> {
    /// A codec for one connection.
    pub fn new() -> Self {
        Self::with_options(&ReadOptions::new(), &WriteOptions::new())
    }

    /// [`new`](Self::new) with other limits, a filter, or other settings.
    pub fn with_options(reading: &ReadOptions, writing: &WriteOptions) -> Self {
        Self {
            session: Session::new(reading),
            outbox: Outbox::new(writing),
            item: PhantomData,
        }
    }

    /// Sends the stream's header now, before the codec is given to `Framed`. Fails if `sink` does.
    ///
    /// Otherwise it goes out with the first object. That is too late for a Java peer that opens its
    /// `ObjectInputStream`, and so waits for the header, before it sends what you wait for.
    pub async fn send_header(&mut self, sink: &mut (impl AsyncWrite + Unpin)) -> Result<()> {
        poll_fn(|context| poll_send(&mut self.outbox, sink, context)).await?;
        Ok(poll_fn(|context| Pin::new(&mut *sink).poll_flush(context)).await?)
    }

    /// Forgets all objects and classes sent so far, and with the next object tells the peer to do
    /// the same. That frees their memory on both sides, so a long connection should do it regularly.
    pub fn reset(&mut self) -> Result<()> {
        self.outbox.reset()
    }
}

impl<T: FromJava> Decoder for ObjectCodec<T> {
    type Item = T;
    type Error = Error;

    fn decode(&mut self, bytes: &mut BytesMut) -> Result<Option<T>> {
        next_object(&mut self.session, &mut bytes.reader(), false)
    }

    fn decode_eof(&mut self, bytes: &mut BytesMut) -> Result<Option<T>> {
        next_object(&mut self.session, &mut bytes.reader(), true)
    }
}

impl<T: ToJava> Encoder<&T> for ObjectCodec<T> {
    type Error = Error;

    fn encode(&mut self, value: &T, bytes: &mut BytesMut) -> Result<()> {
        self.outbox.object(value, false)?;
        bytes.extend_from_slice(self.outbox.ready());
        self.outbox.consume(self.outbox.ready().len());
        Ok(())
    }
}

impl<T> Default for ObjectCodec<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> fmt::Debug for ObjectCodec<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ObjectCodec")
            .field("position", &self.session.position())
            .finish_non_exhaustive()
    }
}
