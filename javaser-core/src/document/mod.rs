//! Any stream as a graph that can be walked, edited and encoded again, with no class definitions.
//!
//! Start from [`Document`] for a whole stream, [`DocumentReader`] for a long one, or [`Value`] for
//! one object inside typed data. Each lends [`Node`]s to read and a [`NodeMut`] to edit.

mod copy;
mod custom_data;
mod display_text;
mod edit;
mod encode;
pub mod exact;
mod json;
mod model;
mod parse;
mod path;
mod reader;
mod value;
mod view;
mod whole;

pub use custom_data::{CustomData, CustomDataReader};
pub use edit::{NodeMut, ObjectBuilder, Operand};
pub use encode::{Part, Span};
pub use json::JsonStyle;
pub use model::{Id, Utf};
pub use path::split_path;
pub use reader::DocumentReader;
pub use value::Value;
pub use view::{Class, Elements, Entries, Field, Kind, Level, Meaning, Node, Primitive, Shape};
pub use whole::Document;
