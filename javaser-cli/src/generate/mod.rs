//! Rust types for Java classes.
//!
//! `from_streams` and `from_classes` each describe the Java side in a [`Schema`]. `resolve` chooses
//! a Rust type for every place, `layout` makes those types finite and derivable, `names` names
//! them, and `emit` prints them.

mod debug;
mod emit;
mod from_classes;
mod from_streams;
mod graph;
mod hooks;
mod internals;
mod layout;
mod model;
mod names;
mod resolve;
mod schema;
mod source;
mod survey;
mod variety;

use std::io::Write;

pub use from_classes::from_classes;
pub use from_streams::Inference;
pub use schema::Schema;

pub fn write(schema: &Schema, out: &mut dyn Write) -> std::io::Result<()> {
    let mut model = resolve::resolve(schema);
    layout::settle(&mut model);
    emit::emit(&model, out)
}
