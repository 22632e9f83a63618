//! The place in a stream that a value was read from.

use super::Id;

/// Where the nodes of a value were read from.
#[derive(Clone)]
pub(in crate::document) struct Origin {
    /// Stands for one stream between two resets.
    pub(in crate::document) epoch: u64,
    /// The handle of each node there, in the order of their ids.
    pub(in crate::document) handles: Box<[u32]>,
}

impl Origin {
    /// What tells a node from all others that any stream has given.
    pub(in crate::document) fn key(&self, id: Id) -> Option<(u64, u32)> {
        let handle = *self.handles.get(id.index().checked_sub(Id::FIXED)?)?;
        Some((self.epoch, handle))
    }
}
