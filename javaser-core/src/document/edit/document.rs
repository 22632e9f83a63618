//! Where the editing of a document starts.

use super::{NodeMut, Operand};
use crate::document::model::Id;
use crate::document::{Document, Value};
use crate::error::Result;

impl Document {
    /// The [`root`](Self::root), to edit.
    pub fn root_mut(&mut self) -> Result<NodeMut<'_>> {
        let id = self.root()?.id().unwrap_or(Id::NULL);
        Ok(self.edit(id))
    }

    /// The node with this id, to edit.
    pub fn edit(&mut self, id: Id) -> NodeMut<'_> {
        NodeMut::new(&mut self.graph, id)
    }

    /// Copies a value in without placing it, so that edits can share it by its id.
    ///
    /// Fails only if the document is full.
    pub fn add(&mut self, value: impl Into<Value>) -> Result<Id> {
        Operand::from(value).store(&mut self.graph)
    }

    /// Appends a top-level object. Fails if an id is not that of a value.
    pub fn push(&mut self, value: impl Into<Operand>) -> Result<Id> {
        let id = value.into().store(&mut self.graph)?;
        self.items.push(id);
        Ok(id)
    }
}
