//! `FromStr` for the values that have several parts, each of which takes what it prints.

mod amount;
mod date;
mod scanner;
mod time;

pub(super) use scanner::{Scanner, parsed};
pub(super) use time::instant;
