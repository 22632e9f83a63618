//! The place in a stream that a value was read from.

use std::sync::Arc;

use super::Id;
use crate::links::Links;

/// Where the nodes of a value were read from.
#[derive(Clone)]
pub(in crate::document) struct Origin {
    /// Stands for one stream between two resets.
    pub(in crate::document) epoch: u64,
    /// The handle of each node there, in the order of their ids.
    pub(in crate::document) handles: Box<[u32]>,
    pub(in crate::document) links: Arc<Links>,
}

impl Origin {
    pub(in crate::document) fn handle(&self, id: Id) -> Option<u32> {
        self.handles
            .get(id.index().checked_sub(Id::FIXED)?)
            .copied()
    }
}
