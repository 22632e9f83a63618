//! The JSON view: what a graph means, without how the stream spells it.

#[cfg(feature = "serde")]
mod de;
#[cfg(feature = "serde")]
mod de_access;
#[cfg(feature = "serde")]
mod de_state;
mod form;
mod notes;
mod omissions;
mod plain;
mod print;
#[cfg(feature = "serde")]
mod ser;
mod sharing;

pub(super) use plain::Plain;
pub use print::JsonStyle;
pub(super) use print::{display, write};
