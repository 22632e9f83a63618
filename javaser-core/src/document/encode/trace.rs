//! The meaning of each byte of a document's stream.

use std::fmt;
use std::ops::Range;

use super::{Encoder, Handles, Part, Place, Target};
use crate::document::model::{Graph, Id};
use crate::document::{Class, Field, Node, Primitive};
use crate::error::Result;
use crate::wire::tag;

/// A run of a stream's bytes with one meaning, from [`Document::trace`](crate::Document::trace).
#[derive(Clone)]
pub struct Span<'a> {
    range: Range<usize>,
    part: Part,
    node: Node<'a>,
    place: Place<'a>,
    handle: Option<u32>,
}

impl<'a> Span<'a> {
    /// Where the bytes are in the stream.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// What they are.
    pub fn part(&self) -> Part {
        self.part
    }

    /// The node that they belong to; for a reference its target, and for a primitive its value.
    pub fn node(&self) -> Node<'a> {
        self.node
    }

    /// The class to charge them to: the one being described, the class of the object or array that
    /// they begin, or else the one whose data holds them.
    pub fn class(&self) -> Option<Class<'a>> {
        Class::of(self.node.graph, self.place.class)
    }

    /// The field that they declare, or whose value they begin.
    pub fn field(&self) -> Option<Field<'a>> {
        let (class, data) = self.place.field?;
        Some(Field {
            class: Class::of(self.node.graph, class)?,
            data,
        })
    }

    /// The handle, as the stream writes it, of a [`Reference`](Part::Reference) or [`Handle`](Part::Handle).
    pub fn handle(&self) -> Option<u32> {
        self.handle
            .map(|handle| tag::BASE_HANDLE.wrapping_add(handle))
    }

    /// How deeply they are nested. What follows a node's tag is one deeper than the tag.
    pub fn depth(&self) -> usize {
        self.place.depth as usize
    }

    /// Whether they are part of a class descriptor. A back-reference to one is not.
    pub fn in_descriptor(&self) -> bool {
        self.place.in_descriptor
    }
}

impl fmt::Debug for Span<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Span")
            .field("range", &self.range)
            .field("part", &self.part)
            .finish_non_exhaustive()
    }
}

pub(in crate::document) fn trace<'a>(
    graph: &'a Graph,
    items: &[Id],
    each: &mut dyn FnMut(Span<'a>),
) -> Result<()> {
    Encoder::new(graph).items(
        items,
        &mut Tracer {
            graph,
            each,
            offset: 0,
            handles: Handles::dense(graph),
        },
    )
}

struct Tracer<'a, 'f> {
    graph: &'a Graph,
    each: &'f mut dyn FnMut(Span<'a>),
    offset: usize,
    handles: Handles,
}

impl<'a> Tracer<'a, '_> {
    fn report(&mut self, part: Part, place: Place<'a>, bytes: &[u8]) {
        let node = match place.field.and_then(|(_, field)| field.primitive()) {
            Some(ty) if part == Part::Primitive => {
                Node::primitive(self.graph, Primitive::read(ty, bytes))
            }
            _ => Node::new(self.graph, place.node),
        };
        let handle = self
            .handles
            .get(place.node)
            .filter(|_| matches!(part, Part::Reference | Part::Handle));
        let range = self.offset..self.offset + bytes.len();
        self.offset = range.end;
        (self.each)(Span {
            range,
            part,
            node,
            place,
            handle,
        });
    }
}

impl<'a> Target<'a> for Tracer<'a, '_> {
    const TRACES: bool = true;

    fn put(&mut self, part: Part, place: Place<'a>, bytes: &[u8]) -> Result<()> {
        self.report(part, place, bytes);
        Ok(())
    }

    fn handle(&mut self, id: Id) -> Option<u32> {
        self.handles.get(id)
    }

    fn assign(&mut self, place: Place<'a>) {
        self.handles.assign(place.node);
        self.report(Part::Handle, place, &[]);
    }

    fn reset(&mut self) {
        self.handles.reset();
    }
}
