//! The class that a number or a name is meant as, where a collection leaves no doubt.

use crate::document::edit::Operand;
use crate::document::model::{ClassData, Graph, Holds};
use crate::document::{Kind, Node};
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::primitive::Primitive as Type;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::document::edit) enum Expected<'g> {
    Any,
    /// The box of this number type.
    Number(Type),
    /// A constant of the enum of this name.
    Constant(&'g str),
}

impl<'g> Expected<'g> {
    pub(in crate::document::edit) fn of(class: &'g ClassData) -> Self {
        match class.holds {
            Holds::Boxed(ty) if !matches!(ty, Type::Boolean | Type::Char) => Self::Number(ty),
            _ if class.is_concrete_enum() => Self::Constant(&class.name.text),
            _ => Self::Any,
        }
    }

    pub(in crate::document::edit) fn is_any(self) -> bool {
        self == Self::Any
    }

    /// A number in the expected box if that holds it exactly, and anything else as it is.
    pub(super) fn rebox(self, graph: &Graph, operand: &Operand) -> Operand {
        let value = operand
            .node(graph)
            .as_primitive()
            .filter(|_| !operand.is_shared());
        let converted = match self {
            Self::Number(ty) => value
                .filter(|value| value.to_wire().0 != ty)
                .and_then(|value| value.convert(ty)),
            _ => None,
        };
        converted.map_or_else(|| operand.clone(), Into::into)
    }

    /// As [`rebox`](Self::rebox), and a name becomes its constant. Only a constant that the
    /// document has is sure to exist, and a JVM fails on one that does not.
    pub(in crate::document::edit) fn convert(
        self,
        graph: &Graph,
        operand: &Operand,
    ) -> Result<Operand> {
        let (Self::Constant(class), Some(name)) = (self, operand.name(graph)) else {
            return Ok(self.rebox(graph, operand));
        };
        let is_it = |node: Node<'_>| {
            node.kind() == Kind::Enum
                && node.raw_text() == Some(name)
                && node.class_name() == Some(class)
        };
        let constant = graph.ids().find(|&id| is_it(Node::new(graph, id)));
        constant.map(Into::into).ok_or_else(|| {
            Error::new(ErrorKind::TypeMismatch, format_args!(
                "expected a {}, and the document has no constant {} to take; pass Value::of a derived enum, or for a string the Id from Document::add",
                shown(class), shown(name)
            ))
        })
    }
}
