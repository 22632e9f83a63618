//! What the encoder writes to.

use super::Part;
use crate::document::model::{FieldData, Id};
use crate::error::Result;

/// Where some bytes stand.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    /// What they are part of, or refer to.
    pub(super) node: Id,
    /// The class that they are charged to.
    pub(super) class: Id,
    /// The field that they declare or begin the value of, and its class.
    pub(super) field: Option<(Id, &'a FieldData)>,
    pub(super) depth: u32,
    pub(super) in_descriptor: bool,
}

impl Place<'_> {
    pub(super) const TOP: Self = Self {
        node: Id::NULL,
        class: Id::NULL,
        field: None,
        depth: 0,
        in_descriptor: false,
    };

    /// The place of a node's contents.
    pub(super) fn inside(self) -> Self {
        Self {
            field: None,
            depth: self.depth + 1,
            ..self
        }
    }
}

/// What takes the bytes, and keeps the handles.
pub(super) trait Target<'a> {
    /// Whether each primitive field is given alone, and a damaged document is followed up to its fault.
    const TRACES: bool = false;

    fn put(&mut self, part: Part, place: Place<'a>, bytes: &[u8]) -> Result<()>;

    /// The handle of a node that is already in the stream.
    fn handle(&mut self, id: Id) -> Option<u32>;

    /// Gives the next handle to the node at `place`.
    fn assign(&mut self, place: Place<'a>);

    fn reset(&mut self);

    /// Lets the target write a new descriptor with its superclasses. It says whether it did.
    fn describe(&mut self, _id: Id) -> Result<bool> {
        Ok(false)
    }
}
