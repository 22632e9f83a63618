//! Borrowed views of a graph, for finding one's way in it.

mod class;
mod collection;
mod elements;
mod equal;
mod extras;
mod level;
mod lookup;
mod meaning;
mod node;
mod primitive;
mod value_text;

pub use class::{Class, Field};
pub use collection::Shape;
pub(super) use collection::{Counter, Storage};
pub use elements::{Elements, Entries};
pub(super) use equal::equal;
pub use level::Level;
pub use meaning::Meaning;
pub(super) use node::Slot;
pub use node::{Kind, Node};
pub use primitive::Primitive;
