//! Keeps a [`KeyIndex`] in step with the keys of a hashed collection.

use super::equality::{Equality, is_mutable_key};
use crate::document::model::{Graph, Id, KeyIndex};
use crate::document::{Kind, Node};

/// Adds the key that has become the last.
pub(in crate::document::edit) fn add(graph: &mut Graph, index: &mut KeyIndex, key: Id) {
    let node = Node::new(graph, key);
    index.push(hash(node), class(node));
    let mut pending = Vec::from_iter(is_mutable_key(node).then_some(key));
    while let Some(id) = pending.pop() {
        if graph.edits_mut().watch(id) {
            pending.extend(graph.held_by(id));
        }
    }
}

pub(in crate::document::edit) fn remove(index: &mut KeyIndex, position: usize, key: Node<'_>) {
    index.remove(position, hash(key), class(key));
}

pub(super) fn hash(key: Node<'_>) -> u64 {
    Equality::ByIdentity.hash(key)
}

/// What the index counts a key under.
pub(super) fn class(key: Node<'_>) -> Option<Id> {
    let descriptor = key
        .entry()?
        .descriptor()
        .filter(|_| key.kind() != Kind::Class);
    (!key.is_null()).then_some(descriptor.unwrap_or(Id::NULL))
}
