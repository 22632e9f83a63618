//! The view of one class's data in an object.

use std::fmt;

use super::{Class, Elements, Field, Node, Primitive};
use crate::document::model::{FieldData, Graph, Id, LevelData};

/// What one class of its hierarchy wrote for an object: fields, and custom data around them.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub(in crate::document) graph: &'a Graph,
    pub(in crate::document) data: LevelData<'a>,
}

impl<'a> Level<'a> {
    /// The class that wrote it.
    pub fn class(self) -> Class<'a> {
        Class {
            graph: self.graph,
            data: self.data.class,
        }
    }

    /// The objects and blocks that `writeObject` wrote before the fields.
    pub fn before(self) -> Elements<'a> {
        Elements::of(self.graph, self.data.before())
    }

    /// False if `writeObject` never wrote the fields, and for `Externalizable` data.
    pub fn has_fields(self) -> bool {
        self.data.placement.index().is_some()
    }

    /// The fields with their values, in stream order.
    pub fn fields(self) -> impl Iterator<Item = (Field<'a>, Node<'a>)> + Clone {
        self.class()
            .fields()
            .map_while(move |field| Some((field, self.value(field.data)?)))
    }

    /// The objects and blocks after the fields, or all of them if there are no fields.
    pub fn after(self) -> Elements<'a> {
        Elements::of(self.graph, self.data.after())
    }

    /// Whether the fields did not fit in their usual place, so that their position is a guess.
    ///
    /// [`ReadOptions::field_position`](crate::ReadOptions::field_position) settles it.
    pub fn is_guess(self) -> bool {
        self.data.placement.is_guess()
    }

    pub(in crate::document) fn field(self, name: &str) -> Option<(&'a FieldData, Node<'a>)> {
        let field = self
            .data
            .class
            .fields
            .iter()
            .find(|field| *field.name.text == *name)?;
        Some((field, self.value(field)?))
    }

    pub(in crate::document) fn value(self, field: &FieldData) -> Option<Node<'a>> {
        self.data.placement.index()?;
        let offset = field.offset as usize;
        Some(match field.primitive() {
            Some(ty) => Node::primitive(
                self.graph,
                Primitive::read(ty, &self.graph.bytes(self.data.primitives)[offset..]),
            ),
            None => Node::new(self.graph, *self.data.objects().get(offset)?),
        })
    }
}

impl fmt::Debug for Level<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Level")
            .field("class", &self.class().name())
            .finish_non_exhaustive()
    }
}

impl<'a> Node<'a> {
    /// All the fields of an object with their values, those of its topmost superclass first.
    pub fn fields(self) -> impl Iterator<Item = (Field<'a>, Node<'a>)> + Clone {
        self.levels().flat_map(Level::fields)
    }

    /// What each class wrote for an object, custom data included, its topmost superclass first.
    pub fn levels(self) -> impl Iterator<Item = Level<'a>> + Clone {
        let graph = self.graph;
        graph
            .levels(self.id().unwrap_or(Id::NULL))
            .map(move |data| Level { graph, data })
    }

    pub(in crate::document) fn find_field(
        self,
        name: &str,
    ) -> Option<(Level<'a>, &'a FieldData, Self)> {
        let in_level = |level: Level<'a>| {
            let unqualified = || name.strip_prefix(level.class().name())?.strip_prefix('.');
            let (field, value) = level.field(name).or_else(|| level.field(unqualified()?))?;
            Some((level, field, value))
        };
        self.levels().filter_map(in_level).last()
    }
}
