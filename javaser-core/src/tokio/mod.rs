//! Object streams for [tokio](https://docs.rs/tokio).
//!
//! [`AsyncObjectInputStream`] and [`AsyncObjectOutputStream`] have the methods of the blocking
//! streams. [`ObjectCodec`] is for `tokio_util`'s `Framed`, where every message is one object.
//!
//! All of them are `Send`, and so are their futures. For that, an `Rc` keeps its identity only
//! within one top-level object; an `Arc` keeps it until the stream's next reset.
//!
//! Java's `ObjectInputStream` waits in its constructor for the peer's header, and so does ours. On
//! a socket, open the output first.

mod codec;
mod input;
mod output;

pub use codec::ObjectCodec;
pub use input::{AsyncObjectInputStream, AsyncObjects};
pub use output::AsyncObjectOutputStream;
