//! What the encoder writes to.

use crate::document::Node;
use crate::document::model::{FieldData, Graph, Id};
use crate::error::{Error, Result, shown};

/// What the bytes of a [`Span`](super::Span) are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// The magic number and the stream version.
    Header,
    /// The byte that begins a node. The node's kind says which.
    Tag,
    /// A null reference.
    Null,
    /// A back-reference: its tag and handle.
    Reference,
    /// No bytes: the node takes its handle here.
    Handle,
    /// The length of a string, a block or an array.
    Length,
    /// The content of a string.
    Text,
    /// The content of a block.
    Block,
    /// The value of a primitive field.
    Primitive,
    /// All the elements of a primitive array.
    Elements,
    /// The marker that ends custom data or a class annotation.
    End,
    /// The name of a class, with its length.
    ClassName,
    /// A `serialVersionUID`.
    Uid,
    /// The flags of a descriptor.
    Flags,
    /// The number of a descriptor's fields.
    FieldCount,
    /// The type code of a field.
    FieldType,
    /// The name of a field, with its length.
    FieldName,
    /// The number of a proxy class's interfaces.
    InterfaceCount,
    /// The name of one of them, with its length.
    InterfaceName,
}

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

    #[cold]
    pub(super) fn refuse(self, graph: &Graph, why: &str) -> Error {
        let error = Error::not_serializable(format_args!(
            "{} {why}",
            Node::new(graph, self.node).describe()
        ));
        let error = self.field.into_iter().fold(error, |error, (_, field)| {
            error.in_field(shown(field.name.raw()))
        });
        graph
            .class(self.class)
            .into_iter()
            .fold(error, |error, class| {
                error.in_class(&shown(class.name.raw()).to_string())
            })
    }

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
