//! The handle through which a node is changed.

use std::fmt;

use super::admits;
use crate::document::copy::Copier;
use crate::document::model::{Entry, Graph, Holds, Id};
use crate::document::view::Slot;
use crate::document::{Node, Value};
use crate::error::{Error, Result, shown};
use crate::wire::primitive::Primitive as Type;

/// What an edit puts in: anything that converts to a [`Value`], which is copied into the document,
/// or the [`Id`] of a node that is already there, which is then shared.
#[derive(Clone, Debug)]
pub struct Operand(Source);

#[derive(Clone, Debug)]
enum Source {
    Shared(Id),
    Copied(Value),
}

impl<T: Into<Value>> From<T> for Operand {
    fn from(value: T) -> Self {
        Self(Source::Copied(value.into()))
    }
}

impl From<Id> for Operand {
    fn from(id: Id) -> Self {
        Self(Source::Shared(id))
    }
}

impl Operand {
    pub(super) fn node<'a>(&'a self, graph: &'a Graph) -> Node<'a> {
        match &self.0 {
            Source::Shared(id) => Node::new(graph, *id),
            Source::Copied(value) => value.node(),
        }
    }

    /// Its node in `graph`.
    pub(super) fn store(&self, graph: &mut Graph) -> Result<Id> {
        match &self.0 {
            Source::Shared(id) if graph.entry(*id).is_value() => Ok(*id),
            Source::Shared(_) => Err(self.node(graph).is_not("a value")),
            Source::Copied(value) => Copier::copy(value.graph(), value.root(), graph, true),
        }
    }

    /// Its node in `graph`, for a place with this signature.
    pub(super) fn store_as(&self, signature: &[u8], graph: &mut Graph) -> Result<Id> {
        if !admits(signature, self.node(graph)) {
            return Err(self.node(graph).is_not(&format!(
                "a value of the declared type {}",
                shown(signature)
            )));
        }
        self.store(graph)
    }

    /// Its bytes as a primitive of type `ty`.
    pub(super) fn to_primitive(&self, ty: Type, graph: &Graph) -> Result<Vec<u8>> {
        let node = self.node(graph);
        let converted = node.as_primitive().and_then(|value| value.convert(ty));
        converted
            .map(|value| value.to_wire().1)
            .ok_or_else(|| node.is_not(&format!("a value that fits the type {}", ty.name())))
    }
}

/// A node of a [`Document`](crate::Document) or a [`Value`], borrowed for changing.
///
/// A change shows wherever the node is shared, as in Java. An edit that fails changes nothing that
/// the document encodes.
pub struct NodeMut<'a> {
    pub(super) graph: &'a mut Graph,
    slot: Slot,
}

impl<'a> NodeMut<'a> {
    pub(super) fn new(graph: &'a mut Graph, id: Id) -> Self {
        Self {
            graph,
            slot: Slot::Node(id),
        }
    }

    /// The node as it is now.
    pub fn node(&self) -> Node<'_> {
        Node {
            graph: self.graph,
            slot: self.slot,
        }
    }

    /// Moves to the value of a field. Fails as [`Node::field`] does.
    pub fn field(self, name: &str) -> Result<Self> {
        let slot = self.node().field(name)?.slot;
        Ok(Self { slot, ..self })
    }

    /// Moves to an element. Fails as [`Node::at`] does.
    pub fn at(self, index: usize) -> Result<Self> {
        let slot = self.node().at(index)?.slot;
        Ok(Self { slot, ..self })
    }

    /// Moves to what a map holds for a key, as [`Node::get`] finds it.
    pub fn get(self, key: &str) -> Option<Self> {
        let slot = self.node().get(key)?.slot;
        Some(Self { slot, ..self })
    }

    /// Sets a field, found as by [`Node::field`].
    ///
    /// A number fits any primitive field that holds it exactly. Fails with
    /// [`TypeMismatch`](crate::ErrorKind::TypeMismatch) if it does not fit, or if the field's
    /// declared type cannot hold the value, as far as a stream tells: for strings, boxes and arrays.
    pub fn set(&mut self, name: &str, value: impl Into<Operand>) -> Result<&mut Self> {
        self.set_field(name, &value.into())?;
        Ok(self)
    }

    pub(super) fn id(&self) -> Id {
        self.node().id().unwrap_or(Id::NULL)
    }

    pub(super) fn set_field(&mut self, name: &str, value: &Operand) -> Result<()> {
        let (id, node) = (self.id(), self.node());
        let (level, field, _) = node.find_field(name).ok_or_else(|| node.no_field(name))?;
        let class = shown(level.class().name()).to_string();
        let locate = |error: Error| error.in_field(shown(name)).in_class(&class);
        let offset = field.offset as usize;
        if let Some(ty) = field.primitive() {
            let (bytes, primitives) = (
                value.to_primitive(ty, self.graph).map_err(locate)?,
                level.data.primitives,
            );
            self.graph.bytes_mut(primitives)[offset..][..bytes.len()].copy_from_slice(&bytes);
        } else {
            let slot = level.data.start + level.data.field_range().start + offset;
            let signature = self
                .graph
                .string(field.signature)
                .unwrap_or_default()
                .to_vec();
            self.graph.slots_mut(id)[slot] =
                value.store_as(&signature, self.graph).map_err(locate)?;
        }
        Ok(())
    }

    /// Replaces `remove` elements of an array from `index` on. `None` if this is not an array.
    pub(super) fn splice_array(
        &mut self,
        index: usize,
        remove: usize,
        value: Option<&Operand>,
    ) -> Option<Result<()>> {
        let (id, class) = (self.id(), self.node().class()?.data);
        Some(match (self.graph.entry(id), class.holds) {
            (Entry::Array { .. }, _) => {
                let signature = class.name.raw()[1..].to_vec();
                let stored = value
                    .map(|value| value.store_as(&signature, self.graph))
                    .transpose();
                stored.map(|stored| {
                    drop(
                        self.graph
                            .slots_mut(id)
                            .splice(index..index + remove, stored),
                    )
                })
            }
            (Entry::Primitives { descriptor, bytes }, Holds::Primitives(ty)) => {
                let range = index * ty.size()..(index + remove) * ty.size();
                value
                    .map_or(Ok(Vec::new()), |value| value.to_primitive(ty, self.graph))
                    .and_then(|new| {
                        let bytes = self.graph.splice_bytes(bytes, range, &new)?;
                        self.graph.set(id, Entry::Primitives { descriptor, bytes });
                        Ok(())
                    })
            }
            _ => return None,
        })
    }
}

impl Value {
    /// The object, to edit. From here on it shares nothing with other values.
    pub fn edit(&mut self) -> NodeMut<'_> {
        let root = self.root();
        NodeMut::new(self.graph_mut(), root)
    }
}

impl fmt::Debug for NodeMut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.node().fmt(f)
    }
}
