//! Runs the built binary. The streams and JARs are the JDK's, from `tests/java/cli`.

mod check;
mod dump;
mod exact;
mod generate;
mod input;
mod jars;
mod json;
mod manners;
mod released;
mod scratch_crate;
mod size;
mod support;
mod uid;
