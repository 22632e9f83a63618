//! The handle through which a node is changed.

use std::fmt;

use super::Operand;
use super::store::set_field;
use crate::document::model::{Graph, Id};
use crate::document::view::Slot;
use crate::document::{Node, Value};
use crate::error::Result;

/// A node of a [`Document`](crate::Document) or a [`Value`], borrowed for changing.
///
/// A change shows wherever the node is shared, as in Java. An edit that fails changes nothing that
/// the document encodes.
pub struct NodeMut<'a> {
    pub(super) graph: &'a mut Graph,
    pub(super) slot: Slot,
}

impl<'a> NodeMut<'a> {
    pub(super) fn new(graph: &'a mut Graph, id: Id) -> Self {
        Self {
            graph,
            slot: Slot::Node(id),
        }
    }

    /// The node as it is now.
    pub fn node(&self) -> Node<'_> {
        Node {
            graph: self.graph,
            slot: self.slot,
        }
    }

    /// Moves to the value of a field. Fails as [`Node::field`] does.
    pub fn field(self, name: &str) -> Result<Self> {
        let slot = self.node().field(name)?.slot;
        Ok(Self { slot, ..self })
    }

    /// Moves to an element. Fails as [`Node::at`] does.
    pub fn at(self, index: usize) -> Result<Self> {
        let slot = self.node().at(index)?.slot;
        Ok(Self { slot, ..self })
    }

    /// Sets a field, found as by [`Node::field`].
    ///
    /// A number fits any primitive field that holds it exactly. Fails with
    /// [`TypeMismatch`](crate::ErrorKind::TypeMismatch) if it does not fit, or if the field's
    /// declared type cannot hold the value, as far as is known: for strings, arrays, enum constants,
    /// and the JDK's collections and values.
    pub fn set(&mut self, name: &str, value: impl Into<Operand>) -> Result<&mut Self> {
        let (id, node) = (self.id(), self.node());
        if node.id().is_none() {
            return Err(node.no_field(name));
        }
        set_field(self.graph, id, name, &value.into())?;
        self.graph.edits_mut().changed(id);
        Ok(self)
    }

    pub(super) fn id(&self) -> Id {
        self.node().id().unwrap_or(Id::NULL)
    }
}

impl Value {
    /// The object, to edit. From here on it shares nothing with other values, and with an `Rc` or
    /// `Arc` only the objects in which nothing has changed.
    pub fn edit(&mut self) -> NodeMut<'_> {
        let root = self.root();
        NodeMut::new(self.graph_mut(), root)
    }
}

impl fmt::Debug for NodeMut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node().fmt(f)
    }
}
