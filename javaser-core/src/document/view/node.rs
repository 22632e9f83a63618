//! The view of one node.

use std::borrow::Cow;

use super::Primitive;
use crate::catalogue::reading::{Item, Made};
use crate::document::model::{ClassData, Entry, Graph, Holds, Id, Utf};
use crate::error::shown;
use crate::jdk::equivalent;
use crate::wire::mutf8;
use crate::wire::primitive::Primitive as Type;

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// The null reference.
    Null,
    /// A primitive field or array element. A boxed one is an `Object`.
    Primitive,
    /// A `String`.
    String,
    /// An enum constant.
    Enum,
    /// A `java.lang.Class`.
    Class,
    /// A class descriptor, which is an `ObjectStreamClass` where it stands as a value.
    Descriptor,
    /// An array.
    Array,
    /// Any other object.
    Object,
    /// A block of primitive data, at the top level or in custom data.
    Block,
    /// A stream header.
    Header,
    /// A reset.
    Reset,
    /// A top-level write that failed: see [`Node::aborted`].
    Aborted,
    /// The place where an aborted write or a damaged stream stops.
    Cut,
    /// An [`Id`] that is reserved but not defined, or is not of this document.
    Undefined,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::document) enum Slot {
    Node(Id),
    Primitive(Primitive),
    /// A part of the meaning of a node, by its index there.
    Made(Id, u32),
}

/// A value in a [`Document`](crate::Document) or a [`Value`](crate::Value), borrowed.
///
/// `Display` and `Debug` print its JSON view, indented under `{:#}`. Two nodes are equal if they
/// have the same content, whatever they share; to compare identity, compare their [`id`](Self::id)s.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(in crate::document) graph: &'a Graph,
    pub(in crate::document) slot: Slot,
}

impl<'a> Node<'a> {
    pub(in crate::document) fn new(graph: &'a Graph, id: Id) -> Self {
        Self {
            graph,
            slot: Slot::Node(id),
        }
    }

    pub(in crate::document) fn primitive(graph: &'a Graph, value: Primitive) -> Self {
        Self {
            graph,
            slot: Slot::Primitive(value),
        }
    }

    /// An item in the meaning of `owner`.
    pub(super) fn item(graph: &'a Graph, owner: Id, item: Item) -> Self {
        let slot = match item {
            Item::Null => Slot::Node(Id::NULL),
            Item::Object(object) => Slot::Node(Id::of_object(object)),
            Item::Primitive(ty, bytes) => Slot::Primitive(Primitive::read(ty, &bytes)),
            Item::Made(index) => Slot::Made(owner, index),
        };
        Self { graph, slot }
    }

    pub(in crate::document) fn made(self) -> Option<&'a Made> {
        let Slot::Made(owner, index) = self.slot else {
            return None;
        };
        self.graph.reading(owner).ok()??.made.get(index as usize)
    }

    pub(in crate::document) fn entry(self) -> Option<Entry> {
        self.id().map(|id| self.graph.entry(id))
    }

    pub(super) fn class_data(self) -> Option<&'a ClassData> {
        self.graph.class(self.entry()?.descriptor().or(self.id())?)
    }

    /// What it is.
    pub fn kind(self) -> Kind {
        match self.entry() {
            None => match self.made() {
                None => Kind::Primitive,
                Some(Made::Text(_)) => Kind::String,
                Some(_) => Kind::Object,
            },
            Some(Entry::Null) => Kind::Null,
            Some(Entry::Header) => Kind::Header,
            Some(Entry::Reset) => Kind::Reset,
            Some(Entry::Cut) => Kind::Cut,
            Some(Entry::Undefined) => Kind::Undefined,
            Some(Entry::String { .. }) => Kind::String,
            Some(Entry::Block { .. }) => Kind::Block,
            Some(Entry::Descriptor(_)) => Kind::Descriptor,
            Some(Entry::Class { .. }) => Kind::Class,
            Some(Entry::Enum { .. }) => Kind::Enum,
            Some(Entry::Primitives { .. } | Entry::Array { .. }) => Kind::Array,
            Some(Entry::Object { .. }) => Kind::Object,
            Some(Entry::Aborted { .. }) => Kind::Aborted,
        }
    }

    /// Its identity. A primitive has none, and neither has a part of a [`Meaning`](super::Meaning) that
    /// is no object of the stream.
    pub fn id(self) -> Option<Id> {
        match self.slot {
            Slot::Node(id) => Some(id),
            Slot::Primitive(_) | Slot::Made(..) => None,
        }
    }

    /// Whether it is the null reference.
    pub fn is_null(self) -> bool {
        self.id() == Some(Id::NULL)
    }

    /// The name of its [`class`](Self::class), or `java.lang.String`.
    pub fn class_name(self) -> Option<&'a str> {
        match self.kind() {
            Kind::String => Some("java.lang.String"),
            _ if let Some(made) = self.made() => Some(equivalent::class(made)),
            _ => self.class_data().map(|class| &*class.name.text),
        }
    }

    /// The value of a primitive or of its box.
    pub fn as_primitive(self) -> Option<Primitive> {
        let id = match self.slot {
            Slot::Primitive(value) => return Some(value),
            Slot::Node(id) => id,
            Slot::Made(..) => return None,
        };
        let Entry::Object { descriptor, .. } = self.graph.entry(id) else {
            return None;
        };
        let Holds::Boxed(ty) = self.graph.class(descriptor)?.holds else {
            return None;
        };
        let level = self
            .graph
            .levels(id)
            .next()
            .filter(|level| level.class.id == descriptor)?;
        level
            .placement
            .index()
            .map(|_| Primitive::read(ty, self.graph.bytes(level.primitives)))
    }

    /// The value of a `boolean`, boxed or not.
    pub fn as_bool(self) -> Option<bool> {
        match self.as_primitive()? {
            Primitive::Boolean(value) => Some(value),
            _ => None,
        }
    }

    /// The value of a `byte`, `short`, `int` or `long`, boxed or not.
    pub fn as_i64(self) -> Option<i64> {
        self.as_primitive()?.integer()
    }

    /// The value of a `float` or `double`, or of an integer that a `double` holds exactly, boxed or not.
    pub fn as_f64(self) -> Option<f64> {
        self.as_primitive()?.float()
    }

    /// The text of a string, or the name of an enum constant, unless it has an unpaired surrogate.
    pub fn as_str(self) -> Option<Cow<'a, str>> {
        mutf8::decode(self.raw_text()?).ok()
    }

    /// The text of a string, or the name of an enum constant, whatever it holds.
    pub fn as_utf(self) -> Option<Utf> {
        self.raw_text().map(Utf::copied)
    }

    /// The bytes of a `byte[]` or of a block.
    pub fn as_bytes(self) -> Option<&'a [u8]> {
        match (self.entry()?, self.class_data().map(|class| class.holds)) {
            (Entry::Block { bytes, .. }, _)
            | (Entry::Primitives { bytes, .. }, Some(Holds::Primitives(Type::Byte))) => {
                Some(self.graph.bytes(bytes))
            }
            _ => None,
        }
    }

    /// The strings in a block that is exactly what some calls of `writeUTF` write.
    ///
    /// Other data can look the same. A block of zeros, which could be empty strings, gives `None`.
    pub fn utf_strings(self) -> Option<Vec<Cow<'a, str>>> {
        let mut rest = self.as_bytes().filter(|_| self.kind() == Kind::Block)?;
        rest.iter().find(|&&byte| byte != 0)?;
        let mut strings = Vec::new();
        while !rest.is_empty() {
            let (length, bytes) = rest.split_first_chunk()?;
            let (bytes, after) = bytes.split_at_checked(u16::from_be_bytes(*length).into())?;
            // Java reads spellings that it never writes, such as a zero byte.
            let text = mutf8::decode(bytes).ok();
            strings.push(text.filter(|text| *mutf8::encode(text) == *bytes)?);
            rest = after;
        }
        Some(strings)
    }

    /// For a write that failed: as much of the object as was written, and the Java exception.
    ///
    /// The first ends in a node of kind [`Cut`](Kind::Cut), or is one.
    pub fn aborted(self) -> Option<(Self, Self)> {
        match self.entry()? {
            Entry::Aborted { partial, exception } => Some((
                Self::new(self.graph, partial),
                Self::new(self.graph, exception),
            )),
            _ => None,
        }
    }

    pub(in crate::document) fn raw_text(self) -> Option<&'a [u8]> {
        if let Some(Made::Text(text)) = self.made() {
            return Some(text);
        }
        self.graph.string(match self.entry()? {
            Entry::Enum { name, .. } => name,
            _ => self.id()?,
        })
    }

    /// What it is, for a message.
    pub(in crate::document) fn describe(self) -> String {
        if let Some(value) = self.as_primitive() {
            let ty = value.to_wire().0;
            return format!(
                "the {} {value}",
                if self.id().is_some() {
                    ty.box_name()
                } else {
                    ty.name()
                }
            );
        }
        let text = match self.kind() {
            Kind::Null => "null",
            Kind::Class => "a java.lang.Class",
            Kind::Descriptor => "a class descriptor",
            Kind::Block => "block data",
            Kind::Header => "a stream header",
            Kind::Reset => "a reset",
            Kind::Aborted => "an aborted write",
            Kind::Cut => "the end of an incomplete object",
            _ => match self.class_name() {
                Some(name) => return format!("a {}", shown(name)),
                None => "a node that is not defined",
            },
        };
        text.into()
    }
}
