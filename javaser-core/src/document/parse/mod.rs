//! From a stream to a graph. The grammar's walk decodes the bytes; this only listens.

mod builder;
mod classes;
mod cut;
mod parser;
mod placement;
mod value;
mod visitor;
mod whole;

pub(super) use parser::Parser;
pub(super) use placement::position;
pub(super) use whole::{from_reader, from_slice, salvage};
