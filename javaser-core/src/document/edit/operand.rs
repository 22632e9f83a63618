//! What an edit puts in.

use super::assignable::is_assignable;
use crate::document::copy::Copier;
use crate::document::model::{Graph, Id};
use crate::document::{Kind, Node, Value};
use crate::error::{Result, shown};
use crate::wire::mutf8;
use crate::wire::primitive::Primitive as Type;

/// What an edit puts in: anything that converts to a [`Value`], which is copied into the document,
/// or the [`Id`] of a node that is already there, which is then shared.
///
/// In a collection that leaves no doubt, a number is put in the box that the others have, and a
/// string stands for the enum constant of that name. A node given by its `Id` is never converted.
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

    /// Whether it is a node of the document, and so is meant exactly as it is.
    pub(super) fn is_shared(&self) -> bool {
        matches!(self.0, Source::Shared(_))
    }

    /// The text of a string that is not shared, which can stand for the enum constant of that name.
    pub(super) fn name<'a>(&'a self, graph: &'a Graph) -> Option<&'a [u8]> {
        let node = self.node(graph);
        node.raw_text()
            .filter(|_| !self.is_shared() && node.kind() == Kind::String)
    }

    /// A string, made without a stream.
    pub(super) fn text(text: &str) -> Option<Self> {
        let mut graph = Graph::new();
        let root = graph.add_string(&mutf8::encode(text), false).ok()?;
        Some(Value::new(graph, root).into())
    }

    /// Its node in `graph`.
    pub(super) fn store(&self, graph: &mut Graph) -> Result<Id> {
        match &self.0 {
            Source::Shared(id) if graph.entry(*id).is_value() => {
                graph.edits_mut().share(*id);
                Ok(*id)
            }
            Source::Shared(_) => Err(self.node(graph).is_not("a value")),
            Source::Copied(value) => Copier::copy(value.graph(), value.root(), graph, true),
        }
    }

    /// Its node in `graph`, for a place with this signature.
    pub(super) fn store_as(&self, signature: &[u8], graph: &mut Graph) -> Result<Id> {
        if !is_assignable(signature, self.node(graph), graph) {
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
