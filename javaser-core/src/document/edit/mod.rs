//! Changing a graph.

mod builder;
mod collection;
mod declared;
mod define;
mod document;
mod node_mut;

pub use builder::ObjectBuilder;
pub(super) use declared::admits;
pub use node_mut::{NodeMut, Operand};
