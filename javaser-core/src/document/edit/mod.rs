//! Changing a graph.

mod assignable;
mod builder;
mod collection;
mod contents;
mod declared;
mod define;
mod document;
mod follow;
mod keys;
mod node_mut;
mod operand;
mod store;

pub use builder::ObjectBuilder;
pub(super) use declared::admits;
pub use node_mut::NodeMut;
pub use operand::Operand;
