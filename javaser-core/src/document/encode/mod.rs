//! From a graph to bytes, with handles numbered afresh.

mod encoder;
mod flat;
mod target;
mod trace;
mod typed;

use std::collections::HashMap;

use encoder::Encoder;
use target::{Place, Target};
pub(super) use trace::trace;
pub use trace::{Part, Span};
pub(super) use typed::write_value;

use super::model::{Graph, Id};
use crate::error::Result;

/// The stream of a whole document.
pub(super) fn document(graph: &Graph, items: &[Id]) -> Result<Vec<u8>> {
    let mut target = Buffer {
        bytes: Vec::with_capacity(graph.weight() as usize),
        handles: Handles::dense(graph),
    };
    Encoder::new(graph).items(items, &mut target)?;
    Ok(target.bytes)
}

/// A stream of one value, in time that depends only on what the value reaches.
pub(super) fn value(graph: &Graph, id: Id) -> Result<Vec<u8>> {
    let mut target = Buffer {
        bytes: Vec::new(),
        handles: Handles::sparse(),
    };
    Encoder::new(graph).items(&[Id::HEADER, id], &mut target)?;
    Ok(target.bytes)
}

struct Buffer {
    bytes: Vec<u8>,
    handles: Handles,
}

impl<'a> Target<'a> for Buffer {
    #[inline]
    fn put(&mut self, _: Part, _: Place<'a>, bytes: &[u8]) -> Result<()> {
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    #[inline]
    fn handle(&mut self, id: Id) -> Option<u32> {
        self.handles.get(id)
    }

    #[inline]
    fn assign(&mut self, place: Place<'a>) {
        self.handles.assign(place.node);
    }

    fn reset(&mut self) {
        self.handles.reset();
    }
}

/// The handles of the nodes written so far. They are counted across resets, from 1, so that a reset clears nothing.
struct Handles {
    dense: Vec<u64>,
    sparse: HashMap<Id, u64>,
    first: u64,
    next: u64,
}

impl Handles {
    fn sparse() -> Self {
        Self {
            dense: Vec::new(),
            sparse: HashMap::new(),
            first: 1,
            next: 1,
        }
    }

    fn dense(graph: &Graph) -> Self {
        Self {
            dense: vec![0; graph.id_limit()],
            ..Self::sparse()
        }
    }

    #[inline]
    fn get(&self, id: Id) -> Option<u32> {
        let count = self
            .dense
            .get(id.index())
            .or_else(|| self.sparse.get(&id))?;
        count.checked_sub(self.first).map(|handle| handle as u32)
    }

    #[inline]
    fn assign(&mut self, id: Id) -> u32 {
        match self.dense.get_mut(id.index()) {
            Some(count) => *count = self.next,
            None => drop(self.sparse.insert(id, self.next)),
        }
        self.next += 1;
        (self.next - 1 - self.first) as u32
    }

    fn reset(&mut self) {
        self.first = self.next;
    }
}
