//! Views of class descriptors.

use std::borrow::Cow;
use std::fmt;

use super::{Elements, Node};
use crate::document::model::{ClassData, FieldData, Graph, Id, Utf};

/// A class, as its descriptor in the stream describes it.
#[derive(Clone, Copy)]
pub struct Class<'a> {
    pub(in crate::document) graph: &'a Graph,
    pub(in crate::document) data: &'a ClassData,
}

impl<'a> Class<'a> {
    pub(in crate::document) fn of(graph: &'a Graph, id: Id) -> Option<Self> {
        graph.class(id).map(|data| Self { graph, data })
    }

    /// The descriptor's node. A stream can describe one class several times, as after a reset.
    pub fn id(self) -> Id {
        self.data.id
    }

    /// The binary name: `com.example.Outer$Inner`, `[I`. A proxy class has none, and gives `$Proxy`.
    pub fn name(self) -> &'a str {
        &self.data.name.text
    }

    /// The `serialVersionUID`.
    pub fn uid(self) -> i64 {
        self.data.uid
    }

    /// The descriptor's `SC_` flags.
    pub fn flags(self) -> u8 {
        self.data.flags
    }

    /// Whether it is a dynamic proxy class.
    pub fn is_proxy(self) -> bool {
        self.data.interfaces.is_some()
    }

    /// Whether it is an enum.
    pub fn is_enum(self) -> bool {
        self.data.is_enum()
    }

    /// Whether it is `Externalizable`.
    pub fn is_externalizable(self) -> bool {
        self.data.is_externalizable()
    }

    /// Whether it has a `writeObject` method.
    pub fn has_write_object(self) -> bool {
        self.data.has_write_method()
    }

    /// Whether an instance has a [`Level`](super::Level) for it: it has fields, or writes its own data.
    pub fn has_data(self) -> bool {
        self.data.has_data()
    }

    /// The interfaces of a proxy class.
    pub fn interfaces(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.data
            .interfaces
            .as_deref()
            .unwrap_or_default()
            .iter()
            .map(|name| &*name.text)
    }

    /// The fields that this class declares, in stream order.
    pub fn fields(self) -> impl ExactSizeIterator<Item = Field<'a>> + DoubleEndedIterator + Clone {
        self.data
            .fields
            .iter()
            .map(move |data| Field { class: self, data })
    }

    /// The nearest serializable superclass.
    pub fn superclass(self) -> Option<Self> {
        Self::of(self.graph, self.data.superclass)
    }

    /// What `annotateClass` wrote: objects and blocks.
    pub fn annotation(self) -> Elements<'a> {
        Elements::of(self.graph, &self.data.annotation)
    }
}

impl fmt::Debug for Class<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Class")
            .field("name", &self.name())
            .field("uid", &self.uid())
            .finish_non_exhaustive()
    }
}

/// A field that a class declares.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub(in crate::document) class: Class<'a>,
    pub(in crate::document) data: &'a FieldData,
}

impl<'a> Field<'a> {
    /// The Java name.
    pub fn name(self) -> &'a str {
        &self.data.name.text
    }

    /// One of `BCDFIJSZ` for a primitive, `L` for an object, `[` for an array.
    pub fn type_code(self) -> char {
        self.data.code.into()
    }

    /// The declared type as the JVM spells it: `I`, `Ljava/lang/String;`, `[B`.
    pub fn signature(self) -> Cow<'a, str> {
        self.class
            .graph
            .string(self.data.signature)
            .map_or_else(|| self.type_code().to_string().into(), Utf::lossy)
    }

    /// The class that declares it.
    pub fn class(self) -> Class<'a> {
        self.class
    }
}

impl fmt::Debug for Field<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Field")
            .field("name", &self.name())
            .field("signature", &self.signature())
            .finish()
    }
}

impl<'a> Node<'a> {
    /// The class of an object, array or enum constant; or the one that a `Class` or a descriptor stands for.
    pub fn class(self) -> Option<Class<'a>> {
        Some(Class {
            graph: self.graph,
            data: self.class_data()?,
        })
    }
}
