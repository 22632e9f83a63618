//! From a graph to bytes, with handles numbered afresh.

mod encoder;
mod flat;
mod handles;
mod target;
mod trace;
mod typed;

use encoder::Encoder;
use handles::Handles;
pub use target::Part;
use target::{Place, Target};
pub use trace::Span;
pub(super) use trace::trace;
pub(super) use typed::{Provenance, write_value};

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
