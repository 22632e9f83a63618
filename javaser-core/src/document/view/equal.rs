//! Equality by content, for graphs with sharing and cycles.

use std::collections::HashMap;

use super::Node;
use crate::document::model::{Entry, Graph, Id};
use crate::wire::stack;

/// Whether two sequences of nodes unfold to the same trees.
///
/// Nodes are assumed equal from the time they are first compared, and such assumptions are merged
/// (Hopcroft and Karp), so each node's content is looked at about once.
pub(in crate::document) fn equal(left: &Graph, ours: &[Id], right: &Graph, theirs: &[Id]) -> bool {
    let mut comparison = Comparison {
        left,
        right,
        pending: Vec::new(),
        merged: HashMap::new(),
    };
    if !comparison.expect(ours, theirs) {
        return false;
    }
    while let Some((ours, theirs)) = comparison.pending.pop() {
        if comparison.merge(ours, theirs) && !comparison.compare(ours, theirs) {
            return false;
        }
    }
    true
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        match (
            self.as_primitive(),
            other.as_primitive(),
            self.id().zip(other.id()),
        ) {
            (Some(ours), Some(theirs), _) => ours.to_wire() == theirs.to_wire(),
            (None, None, Some((ours, theirs))) => {
                match (self.graph.string(ours), other.graph.string(theirs)) {
                    (None, None) => equal(self.graph, &[ours], other.graph, &[theirs]),
                    (ours, theirs) => ours == theirs,
                }
            }
            (None, None, None) => same_parts(*self, *other),
            _ => false,
        }
    }
}

/// For nodes of which one is only a part of a meaning.
fn same_parts(ours: Node<'_>, theirs: Node<'_>) -> bool {
    ours.class_name() == theirs.class_name()
        && match (ours.contents(), theirs.contents()) {
            (Some((_, ours)), Some((_, theirs))) => stack::with_room(|| ours.eq(theirs)),
            _ => (ours.raw_text(), ours.value_text()) == (theirs.raw_text(), theirs.value_text()),
        }
}

/// A node, and whether it is of the right-hand graph.
type Side = (Id, bool);

struct Comparison<'a> {
    left: &'a Graph,
    right: &'a Graph,
    pending: Vec<(Id, Id)>,
    merged: HashMap<Side, Side>,
}

impl Comparison<'_> {
    fn expect(&mut self, ours: &[Id], theirs: &[Id]) -> bool {
        self.pending
            .extend(ours.iter().copied().zip(theirs.iter().copied()));
        ours.len() == theirs.len()
    }

    /// Assumes two nodes equal. False if that follows from earlier assumptions.
    fn merge(&mut self, ours: Id, theirs: Id) -> bool {
        let (ours, theirs) = (
            self.representative((ours, false)),
            self.representative((theirs, true)),
        );
        ours != theirs && self.merged.insert(ours, theirs).is_none()
    }

    fn representative(&mut self, mut node: Side) -> Side {
        while let Some(&parent) = self.merged.get(&node) {
            let above = self.merged.get(&parent).copied().unwrap_or(parent);
            self.merged.insert(node, above);
            node = above;
        }
        node
    }

    fn compare(&mut self, ours: Id, theirs: Id) -> bool {
        let (left, right) = (self.left, self.right);
        let (a, b) = (left.entry(ours), right.entry(theirs));
        self.pending.extend(a.descriptor().zip(b.descriptor()));
        match (a, b) {
            (Entry::String { text: a, .. }, Entry::String { text: b, .. })
            | (Entry::Block { bytes: a, .. }, Entry::Block { bytes: b, .. })
            | (Entry::Primitives { bytes: a, .. }, Entry::Primitives { bytes: b, .. }) => {
                left.bytes(a) == right.bytes(b)
            }
            (Entry::Enum { name: a, .. }, Entry::Enum { name: b, .. }) => self.expect(&[a], &[b]),
            (Entry::Array { .. }, Entry::Array { .. }) => {
                self.expect(left.slots(ours), right.slots(theirs))
            }
            (
                Entry::Aborted {
                    partial: a,
                    exception: x,
                },
                Entry::Aborted {
                    partial: b,
                    exception: y,
                },
            ) => self.expect(&[a, x], &[b, y]),
            (Entry::Descriptor(_), Entry::Descriptor(_)) => left
                .class(ours)
                .zip(right.class(theirs))
                .is_some_and(|(a, b)| {
                    a.is_same(b)
                        && self.expect(&[a.superclass], &[b.superclass])
                        && self.expect(&a.annotation, &b.annotation)
                }),
            (Entry::Object { .. }, Entry::Object { .. }) => {
                left.slots(ours).len() == right.slots(theirs).len()
                    && left.levels(ours).zip(right.levels(theirs)).all(|(a, b)| {
                        left.bytes(a.primitives) == right.bytes(b.primitives)
                            && (a.class.primitive_count == 0
                                || a.placement.index() == b.placement.index())
                            && self.expect(a.items, b.items)
                    })
            }
            _ => std::mem::discriminant(&a) == std::mem::discriminant(&b),
        }
    }
}
