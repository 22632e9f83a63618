//! The numbering of the nodes that a stream has.

use std::collections::HashMap;

use crate::document::model::{Graph, Id};

/// The handles of the nodes written so far. They are counted across resets, from 1, so that a reset clears nothing.
pub(super) struct Handles {
    dense: Vec<u64>,
    sparse: HashMap<Id, u64>,
    first: u64,
    next: u64,
}

impl Handles {
    pub(super) fn sparse() -> Self {
        Self {
            dense: Vec::new(),
            sparse: HashMap::new(),
            first: 1,
            next: 1,
        }
    }

    pub(super) fn dense(graph: &Graph) -> Self {
        Self {
            dense: vec![0; graph.id_limit()],
            ..Self::sparse()
        }
    }

    #[inline]
    pub(super) fn get(&self, id: Id) -> Option<u32> {
        let count = self
            .dense
            .get(id.index())
            .or_else(|| self.sparse.get(&id))?;
        count.checked_sub(self.first).map(|handle| handle as u32)
    }

    #[inline]
    pub(super) fn assign(&mut self, id: Id) -> u32 {
        match self.dense.get_mut(id.index()) {
            Some(count) => *count = self.next,
            None => drop(self.sparse.insert(id, self.next)),
        }
        self.next += 1;
        (self.next - 1 - self.first) as u32
    }

    pub(super) fn reset(&mut self) {
        self.first = self.next;
    }
}
