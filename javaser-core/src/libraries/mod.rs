//! The adapters that write the classes of other libraries, a file for each library.
//!
//! The catalogue states those classes and reads them. `adapter` makes an adapter of a function that
//! writes one, and `contents` refuses what a class cannot hold.

mod adapter;
mod contents;
pub mod guava;
pub mod joda;
pub mod quartz;
pub mod scala;
