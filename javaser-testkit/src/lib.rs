//! Fixtures and live JVMs for the tests of javaser.
//!
//! Tests are grouped in *areas*. An area's Java sources are in `tests/java/<area>/`, and are
//! compiled together with those in `tests/java/common/`. Its class `Fixtures`, given a folder,
//! writes the files that are committed in `tests/fixtures/<area>/`. `cargo run -p javaser-testkit`
//! regenerates them all, and `cargo run -p javaser-testkit -- <area>` those of one area.
//!
//! ```no_run
//! use javaser_testkit::{assert_bytes_eq, fixture, jdks};
//!
//! # let ours = Vec::new();
//! assert_bytes_eq(&ours, &fixture("derive", "simple"));
//! for jdk in jdks() {
//!     assert_eq!(jdk.run_text("derive", "Check", &["simple"], &ours), "ok\n");
//! }
//! ```
//!
//! | Variable | Meaning |
//! |---|---|
//! | `JAVASER_JDKS` | JDK homes, separated as in `PATH`. Without it, the JDK on the `PATH` is used. |
//! | `JAVASER_JARS` | Folders to search, before `/usr/share/java`, for the JARs in an area's `jars.txt`. |
//! | `JAVASER_REQUIRE_JAVA=1` | A live test with no JDK or JAR fails, where it would be skipped. |
//!
//! Everything here panics when it fails, as an assertion does.

#![forbid(unsafe_code)]

mod bytes;
mod cases;
mod files;
mod jars;
mod jdk;
mod rng;

pub use bytes::{assert_bytes_eq, hex, unhex};
pub use cases::Cases;
pub use files::{corpus, fixture, fixture_dir, fixture_path, fixtures, root, scratch_dir};
pub use jdk::{JavaProcess, Jdk, jdks, jdks_for, output_of};
pub use rng::Rng;

use std::io::Write;

/// Says that the running test is skipped, past the test harness's capture of output.
pub fn skip_notice(reason: &str) {
    let thread = std::thread::current();
    let line = format!("SKIPPED {}: {reason}\n", thread.name().unwrap_or("a test"));
    // The harness captures `eprintln!`, but not writes to the handle.
    std::io::stderr()
        .write_all(line.as_bytes())
        .expect("standard error is open");
}
