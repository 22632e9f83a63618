//! Where a key is in a collection.

use std::cmp::Ordering;

use super::equality::Equality;
use super::{Expected, Order, index};
use crate::document::edit::Operand;
use crate::document::model::{Graph, Id, KeyIndex};
use crate::document::{Elements, Kind, Node};
use crate::jdk::collections::rules::Keys;

/// How many keys of a sorted collection or a heap are asked for their class. They all compare.
const SAMPLE: usize = 8;

/// Where a key is, or belongs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::document::edit) enum Place {
    At(usize),
    /// It is absent, and the order puts it here.
    Before(usize),
    /// It is absent, and there is no order.
    Anywhere,
    /// It is absent, and only Java knows the order.
    Unknown,
}

/// The keys of one collection, and what is known of them.
pub(in crate::document::edit) struct Search<'g> {
    graph: &'g Graph,
    /// Every `width`th is a key.
    objects: Elements<'g>,
    width: usize,
    keys: Keys,
    order: Option<Order>,
    declared: Expected<'g>,
    index: Option<&'g KeyIndex>,
}

impl<'g> Search<'g> {
    pub(in crate::document::edit) fn new(
        graph: &'g Graph,
        objects: Elements<'g>,
        width: usize,
        keys: Keys,
    ) -> Self {
        Self {
            graph,
            objects,
            width,
            keys,
            order: None,
            declared: Expected::Any,
            index: None,
        }
    }

    pub(in crate::document::edit) fn ordered(self, order: Order) -> Self {
        Self {
            order: Some(order).filter(|_| self.keys == Keys::Sorted),
            ..self
        }
    }

    pub(in crate::document::edit) fn expecting(self, declared: Expected<'g>) -> Self {
        Self { declared, ..self }
    }

    pub(in crate::document::edit) fn indexed(self, index: Option<&'g KeyIndex>) -> Self {
        Self { index, ..self }
    }

    pub(in crate::document::edit) fn keys(&self) -> impl Iterator<Item = Node<'g>> + use<'g> {
        self.objects.clone().step_by(self.width)
    }

    pub(in crate::document::edit) fn key(&self, position: usize) -> Node<'g> {
        let key = self.objects.clone().nth(position * self.width);
        key.unwrap_or(Node::new(self.graph, Id::NULL))
    }

    /// What a number or a string is meant as: the class that the collection records, or else the
    /// one that its numbers, or all of its keys, have.
    pub(in crate::document::edit) fn expected(&self, key: &Operand) -> Expected<'g> {
        let is_number = key.node(self.graph).as_primitive().is_some();
        if !self.declared.is_any()
            || self.keys == Keys::Any
            || !(is_number || key.name(self.graph).is_some())
        {
            return self.declared;
        }
        let classes: Vec<Id> = match (self.index, self.keys) {
            (Some(index), _) => index.classes().collect(),
            (_, Keys::Sorted | Keys::Heap) => {
                self.keys().filter_map(index::class).take(SAMPLE).collect()
            }
            _ => self.keys().filter_map(index::class).collect(),
        };
        let mut classes = classes
            .into_iter()
            .map(|id| self.graph.class(id).map_or(Expected::Any, Expected::of))
            .filter(|class| !is_number || matches!(class, Expected::Number(_)));
        let first = classes.next().unwrap_or(Expected::Any);
        if classes.all(|class| class == first) {
            first
        } else {
            Expected::Any
        }
    }

    /// A string also finds the enum constant of that name, and a number the [expected](Self::expected) box.
    pub(in crate::document::edit) fn find(&self, key: &Operand) -> Place {
        let name = key.name(self.graph);
        let key = match name {
            Some(_) => key.clone(),
            None => self.expected(key).rebox(self.graph, key),
        };
        let node = key.node(self.graph);
        if let Some(place) = self.order.and_then(|order| self.bisect(order, node)) {
            return place;
        }
        // No comparator tells two objects with the same content apart.
        let equality = if self.order.is_some() {
            Equality::ByContent
        } else {
            Equality::ByIdentity
        };
        // A value that is copied in has no identity yet, and a JVM has each constant and class once.
        let by_identity = self.keys == Keys::Identical
            && key.is_shared()
            && !matches!(node.kind(), Kind::Enum | Kind::Class);
        let equal = self.position(node, |other| {
            if by_identity {
                other.id() == node.id()
            } else {
                equality.equal(other, node)
            }
        });
        let named = || {
            self.position(node, |other| {
                other.kind() == Kind::Enum && other.raw_text() == name
            })
        };
        match equal.or_else(|| name.and_then(|_| named())) {
            Some(position) => Place::At(position),
            None if self.order.is_some() => Place::Unknown,
            None => Place::Anywhere,
        }
    }

    fn position(&self, key: Node<'_>, matches: impl Fn(Node<'g>) -> bool) -> Option<usize> {
        match self.index {
            Some(index) => index
                .positions(index::hash(key))
                .find(|&position| matches(self.key(position))),
            None => self.keys().position(matches),
        }
    }

    fn bisect(&self, order: Order, key: Node<'_>) -> Option<Place> {
        let (mut low, mut high) = (0, self.objects.len() / self.width);
        while low < high {
            let middle = low.midpoint(high);
            match order.compare(self.key(middle), key)? {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(Place::At(middle)),
                Ordering::Greater => high = middle,
            }
        }
        Some(Place::Before(low))
    }
}
