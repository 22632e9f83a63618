//! What a walk reports.

use crate::error::Result;
use crate::read::grammar::{Cursor, DescId, Head};
use crate::wire::primitive::Primitive;

/// Hears what a walk meets, in stream order. Bytes are as the stream has them.
///
/// Descriptors are not walked: their ids stay valid until a reset, and their annotations can be
/// walked afterwards with `walk::annotation`.
#[allow(unused_variables)]
pub(crate) trait Visitor {
    /// Whether the visitor hears nothing, so that the walk may jump over what it has seen before.
    const DEAF: bool = false;

    /// An item begins at this position. What it is follows, unless the walk fails first.
    fn item(&mut self, position: usize) {}

    /// An item has this head. A failure here is the walk's.
    fn admit(&mut self, cursor: &Cursor<'_>, head: Head) -> Result<()> {
        Ok(())
    }

    /// Null, a back-reference, a `Class` object, or a descriptor that stands as an object.
    fn leaf(&mut self, cursor: &Cursor<'_>, head: Head) {}

    /// A string, in modified UTF-8 that has been checked.
    fn string(&mut self, head: Head, bytes: &[u8]) {}

    /// An enum constant. `name` is the handle of its name, which is `head.handle + 1` unless the
    /// name is a back-reference.
    fn constant(&mut self, cursor: &Cursor<'_>, head: Head, name: u32) {}

    fn primitive_array(
        &mut self,
        cursor: &Cursor<'_>,
        head: Head,
        element: Primitive,
        bytes: &[u8],
    ) {
    }

    /// An array of objects; its elements and `end` follow. `length` is only declared so far.
    fn begin_array(&mut self, cursor: &Cursor<'_>, head: Head, length: usize) {}

    /// An object; its levels and `end` follow. An externalizable one has one level, of its own class.
    fn begin_object(&mut self, cursor: &Cursor<'_>, head: Head) {}

    /// The data of one class; items and `end_level` follow.
    fn begin_level(&mut self, cursor: &Cursor<'_>, desc: DescId) {}

    /// The primitive fields of the level, perhaps none; its object fields are the next items.
    ///
    /// A class with `writeObject` and no primitive fields gets no such call: its bytes read the same
    /// wherever the fields are.
    fn fields(&mut self, cursor: &Cursor<'_>, desc: DescId, primitives: &[u8]) {}

    fn block(&mut self, bytes: &[u8], long: bool) {}

    fn end_level(&mut self, cursor: &Cursor<'_>, desc: DescId) {}

    fn end(&mut self) {}

    /// A trial reading was wrong: forget all since the walk began, descriptor ids included.
    fn restart(&mut self) {}
}

pub(crate) struct Skip;

impl Visitor for Skip {
    const DEAF: bool = true;
}
