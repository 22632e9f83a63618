//! The fuzzers run the checks of the safety tests.

#![forbid(unsafe_code)]

#[path = "../tests/safety/checks.rs"]
pub mod checks;
#[path = "../tests/safety/model.rs"]
mod model;
