//! Writing: one engine, [`ObjectOutput`], behind the streams, the one-call helpers and the hooks.

mod addresses;
mod descriptor;
pub(crate) mod engine;
pub(crate) mod helpers;
pub(crate) mod hook;
mod interned;
mod known;
pub(crate) mod object;
pub(crate) mod options;
#[cfg(feature = "tokio")]
pub(crate) mod outbox;
pub(crate) mod put_fields;
pub(crate) mod shared;
pub(crate) mod stream;
pub(crate) mod traits;
pub(crate) mod twin;

pub(crate) use engine::ObjectOutput;
pub(crate) use traits::ToJava;
