//! Ordinary streams read right in every reader, however their bytes arrive.

#![forbid(unsafe_code)]

#[cfg(feature = "tokio")]
mod asynchronous;
mod data;
mod fields_first;
mod model;
mod pieces;
mod sources;

static JAVA: javaser_testkit::Cases = javaser_testkit::Cases::new("streams");
