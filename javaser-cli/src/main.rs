//! The `javaser` command.

#![forbid(unsafe_code)]

fn main() {}
