//! Iterators over the contents of arrays, collections and custom data.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use super::{Node, Primitive};
use crate::catalogue::reading::Item;
use crate::document::model::{Graph, Id};
use crate::wire::primitive::Primitive as Type;

/// A sequence of nodes. `len` and `nth` take constant time.
#[derive(Clone)]
pub struct Elements<'a> {
    graph: &'a Graph,
    source: Source<'a>,
    range: Range<usize>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    /// Every `step`th slot from `first` on, around the end if need be.
    Slots {
        slots: &'a [Id],
        first: usize,
        step: usize,
    },
    Bytes(Type, &'a [u8]),
    /// In the meaning of a node.
    Items(Id, &'a [Item]),
}

impl<'a> Elements<'a> {
    pub(in crate::document) fn of(graph: &'a Graph, slots: &'a [Id]) -> Self {
        Self::strided(graph, slots, 0, 1, slots.len())
    }

    pub(super) fn strided(
        graph: &'a Graph,
        slots: &'a [Id],
        first: usize,
        step: usize,
        len: usize,
    ) -> Self {
        Self {
            graph,
            source: Source::Slots { slots, first, step },
            range: 0..len,
        }
    }

    pub(super) fn primitives(graph: &'a Graph, ty: Type, bytes: &'a [u8]) -> Self {
        Self {
            graph,
            source: Source::Bytes(ty, bytes),
            range: 0..bytes.len() / ty.size(),
        }
    }

    pub(super) fn items(graph: &'a Graph, owner: Id, items: &'a [Item]) -> Self {
        Self {
            graph,
            source: Source::Items(owner, items),
            range: 0..items.len(),
        }
    }

    fn node(&self, index: usize) -> Node<'a> {
        match self.source {
            Source::Slots { slots, first, step } => {
                Node::new(self.graph, slots[(first + index * step) % slots.len()])
            }
            Source::Items(owner, items) => Node::item(self.graph, owner, items[index]),
            Source::Bytes(ty, bytes) => {
                Node::primitive(self.graph, Primitive::read(ty, &bytes[index * ty.size()..]))
            }
        }
    }
}

impl<'a> Iterator for Elements<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Node<'a>> {
        self.range.nth(n).map(|index| self.node(index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.range.size_hint()
    }
}

impl DoubleEndedIterator for Elements<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.range.next_back().map(|index| self.node(index))
    }
}

impl ExactSizeIterator for Elements<'_> {}
impl FusedIterator for Elements<'_> {}

impl fmt::Debug for Elements<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elements")
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}

/// The keys and values of a map, in stream order.
#[derive(Clone, Debug)]
pub struct Entries<'a>(Elements<'a>);

impl<'a> Entries<'a> {
    /// From keys and values in turn.
    pub(in crate::document) fn new(elements: Elements<'a>) -> Self {
        Self(elements)
    }
}

impl<'a> Iterator for Entries<'a> {
    type Item = (Node<'a>, Node<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        Some((self.0.nth(n.saturating_mul(2))?, self.0.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len() / 2, Some(self.0.len() / 2))
    }
}

impl DoubleEndedIterator for Entries<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let value = self.0.next_back()?;
        Some((self.0.next_back()?, value))
    }
}

impl ExactSizeIterator for Entries<'_> {}
impl FusedIterator for Entries<'_> {}
