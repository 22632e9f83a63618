//! A whole stream as a graph.

use std::collections::HashSet;
use std::fmt;
use std::io::{Read, Write};

use super::model::{Entry, Graph, Id};
use super::{Class, JsonStyle, Kind, Node, Span, encode, json, parse, view};
use crate::error::{Error, ErrorKind, Result};
use crate::{FieldPosition, ReadOptions};

/// A whole stream, read with no class definitions.
///
/// It keeps everything: descriptors, annotations, sharing, cycles, block boundaries, resets and
/// aborted writes. Unless it is edited, it encodes to the bytes that it was read from.
///
/// ```
/// # use javaser_core::{Document, Value};
/// # let line = Value::object("shop.Line", 1).field("sku", "tea").field("quantity", 2).build()?;
/// # let bytes = javaser_core::to_vec(&line)?;
/// let mut document = Document::from_slice(&bytes)?;
/// assert_eq!(document.root()?.field("quantity")?.as_i64(), Some(2));
///
/// document.root_mut()?.set("quantity", 3)?;
/// assert_eq!(document.root()?.to_string(), r#"{"@class":"shop.Line","quantity":3,"sku":"tea"}"#);
/// let edited = document.to_vec()?;
/// # assert_eq!(edited.len(), bytes.len());
/// # Ok::<(), javaser_core::Error>(())
/// ```
///
/// Nothing that it does recurses, so no depth overflows the stack. Two documents are equal if their
/// items are, as [`Node`]s.
#[derive(Clone)]
pub struct Document {
    pub(super) graph: Graph,
    pub(super) items: Vec<Id>,
}

impl Document {
    /// A stream with a header and nothing else.
    pub fn new() -> Self {
        Self {
            graph: Graph::new(),
            items: vec![Id::HEADER],
        }
    }

    /// Parses all of `bytes`.
    ///
    /// Fails if they are not a well-formed stream or exceed a limit, and on `Externalizable` data
    /// under protocol 1, whose end only its own class can find.
    pub fn from_slice(bytes: &[u8]) -> Result<Self> {
        Self::from_slice_with(bytes, &ReadOptions::new())
    }

    /// As [`from_slice`](Self::from_slice), with other limits, a filter, or no header.
    pub fn from_slice_with(bytes: &[u8], options: &ReadOptions) -> Result<Self> {
        parse::from_slice(bytes, options).map(Self::parsed)
    }

    /// Parses all that a reader gives. It fails as [`from_slice`](Self::from_slice) does, or if the reader fails.
    pub fn from_reader(source: impl Read) -> Result<Self> {
        Self::from_reader_with(source, &ReadOptions::new())
    }

    /// As [`from_reader`](Self::from_reader), with other limits, a filter, or no header.
    pub fn from_reader_with(source: impl Read, options: &ReadOptions) -> Result<Self> {
        parse::from_reader(source, options).map(Self::parsed)
    }

    /// Parses as much of a damaged stream as precedes the fault, and gives the fault too.
    ///
    /// An object that the fault falls in ends in a node of kind [`Cut`](Kind::Cut). Such a document
    /// can be walked, printed and [traced](Self::trace), but encoded only without that item.
    pub fn salvage(bytes: &[u8], options: &ReadOptions) -> (Self, Option<Error>) {
        let (parsed, fault) = parse::salvage(bytes, options);
        (Self::parsed(parsed), fault)
    }

    fn parsed((graph, items): (Graph, Vec<Id>)) -> Self {
        Self { graph, items }
    }

    /// Encodes the graph, numbering its handles afresh. Nodes that no item reaches are left out.
    ///
    /// Fails with [`NotSerializable`](ErrorKind::NotSerializable) if an object is incomplete, or a
    /// node from [`define`](Self::define) stands where the grammar does not allow it.
    pub fn to_vec(&self) -> Result<Vec<u8>> {
        encode::document(&self.graph, &self.items)
    }

    /// Writes what [`to_vec`](Self::to_vec) gives, and nothing if that fails.
    pub fn to_writer(&self, mut sink: impl Write) -> Result<()> {
        sink.write_all(&self.to_vec()?)?;
        Ok(sink.flush()?)
    }

    /// Writes the JSON view of each top-level object and block, with a line feed after each.
    ///
    /// Strings and values are spelled out wherever they stand. If that would exceed the
    /// [`max_rework`](ReadOptions::max_rework) that the document was read with, it fails with
    /// [`LimitExceeded`](ErrorKind::LimitExceeded) and writes nothing. It also fails if the sink does.
    pub fn write_json(&self, mut sink: impl Write, style: JsonStyle) -> Result<()> {
        json::write(&self.graph, self.contents(), None, style, &mut sink)
    }

    /// As [`write_json`](Self::write_json), in the plain view: what the data means.
    ///
    /// A library's collections are arrays and maps, an optional value is its value or null, a `URI`
    /// or a keyword is its text, and a `long` that JavaScript would round is a string.
    /// [`plain_json_notes`](Self::plain_json_notes) says what that leaves out.
    ///
    /// ```
    /// # use javaser_core::{Document, document::JsonStyle};
    /// let bytes = javaser_core::to_vec(&vec![7, i64::MAX])?;
    /// let mut json = Vec::new();
    /// Document::from_slice(&bytes)?.write_plain_json(&mut json, JsonStyle::Compact)?;
    /// assert_eq!(json, b"[7,\"9223372036854775807\"]\n");
    /// # Ok::<(), javaser_core::Error>(())
    /// ```
    pub fn write_plain_json(&self, mut sink: impl Write, style: JsonStyle) -> Result<()> {
        let plain = Some(json::Plain::default());
        json::write(&self.graph, self.contents(), plain, style, &mut sink)
    }

    /// Tells the meaning of every byte that [`to_vec`](Self::to_vec) gives, in order, and fails as that does.
    ///
    /// For a [salvaged](Self::salvage) document it covers the input up to the fault.
    pub fn trace<'a>(&'a self, mut each: impl FnMut(Span<'a>)) -> Result<()> {
        encode::trace(&self.graph, &self.items, &mut each)
    }

    /// Everything at the top level, in order: objects, blocks, aborted writes, resets and headers.
    pub fn items(&self) -> &[Id] {
        &self.items
    }

    /// The top-level items, to reorder, remove or add to.
    pub fn items_mut(&mut self) -> &mut Vec<Id> {
        &mut self.items
    }

    /// What each top-level `writeObject` call wrote.
    pub fn objects(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + Clone {
        self.contents().filter(|node| node.kind() != Kind::Block)
    }

    /// The first of the [`objects`](Self::objects). Fails if there is none, or its write was aborted.
    pub fn root(&self) -> Result<Node<'_>> {
        match self.objects().next() {
            Some(node) if node.kind() == Kind::Aborted => Err(node.is_not("an object")),
            Some(node) => Ok(node),
            None => Err(Error::new(ErrorKind::Eof, "the stream holds no object")),
        }
    }

    /// The node with this id.
    pub fn node(&self, id: Id) -> Node<'_> {
        Node::new(&self.graph, id)
    }

    /// Every node once, also those that an edit has left unreachable.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.graph
            .ids()
            .map(|id| self.node(id))
            .filter(|node| node.kind() != Kind::Undefined)
    }

    /// Every class descriptor, a superclass before its subclasses.
    pub fn classes(
        &self,
    ) -> impl ExactSizeIterator<Item = Class<'_>> + DoubleEndedIterator + Clone {
        self.graph.classes().iter().map(|data| Class {
            graph: &self.graph,
            data,
        })
    }

    /// The classes whose `writeObject` left the fields out or wrote them late, with each position that was guessed.
    pub fn guesses(&self) -> Vec<(Class<'_>, FieldPosition)> {
        let mut seen = HashSet::new();
        let guessed = self
            .nodes()
            .flat_map(Node::levels)
            .filter(|level| level.is_guess());
        guessed
            .map(|level| (level.class(), level.data.placement.index()))
            .filter(|(class, index)| seen.insert((class.id(), *index)))
            .map(|(class, index)| (class, parse::position(index)))
            .collect()
    }

    /// The top-level objects and blocks.
    pub(super) fn contents(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + Clone {
        let items = self.items.iter().filter(|&&id| {
            !matches!(
                self.graph.entry(id),
                Entry::Header | Entry::Reset | Entry::Cut
            )
        });
        items.map(|&id| self.node(id))
    }
}

impl Default for Document {
    fn default() -> Self {
        Self::new()
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        view::equal(&self.graph, &self.items, &other.graph, &other.items)
    }
}

impl Eq for Document {}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Document[")?;
        json::display(&self.graph, self.contents(), f)?;
        f.write_str("]")
    }
}
