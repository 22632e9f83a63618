//! Reading, in layers. Each imports only from those before it.
//!
//! 1. `options` and `filter`: what the caller allows.
//! 2. `grammar`: the stream format, with no Rust types. The document is built on this alone.
//! 3. `typed`: Rust values from that grammar, and [`ObjectInput`], which hooks see.
//! 4. `once` and `session`: the top level of a stream, for one call or for many.
//! 5. `stream` and `decoder`: a session with a source of bytes.

pub(crate) mod decoder;
pub(crate) mod filter;
pub(crate) mod grammar;
pub(crate) mod once;
pub(crate) mod options;
pub(crate) mod session;
pub(crate) mod stream;
pub(crate) mod typed;

pub(crate) use grammar::{Head, Kind, Target};
pub(crate) use typed::fit::Fit;
pub(crate) use typed::input::ObjectInput;
pub(crate) use typed::replay::otherwise;
pub(crate) use typed::traits::FromJava;
