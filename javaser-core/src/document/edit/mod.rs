//! Changing a graph.

mod builder;
mod collection;
mod copy;
mod declared;
mod define;
mod node_mut;

pub use builder::ObjectBuilder;
pub(super) use copy::Copier;
pub(super) use declared::admits;
pub use node_mut::{NodeMut, Operand};
