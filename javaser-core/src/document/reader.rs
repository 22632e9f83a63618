//! A long stream, one top-level item at a time.

use std::fmt;
use std::io::Read;

use super::Node;
use super::model::Id;
use super::parse::Parser;
use crate::error::Result;
use crate::threads::Sendable;
use crate::{ObjectInputStream, ReadOptions};

/// Reads a stream item by item with no class definitions, and frees its memory at each reset.
///
/// ```
/// # use javaser_core::document::DocumentReader;
/// # let bytes = javaser_core::to_vec("hi")?;
/// let mut reader = DocumentReader::new(&bytes[..])?;
/// while let Some(item) = reader.next_item()? {
///     assert_eq!(item.to_string(), r#""hi""#);
/// }
/// # Ok::<(), javaser_core::Error>(())
/// ```
pub struct DocumentReader<R> {
    stream: ObjectInputStream<R, Sendable>,
    parser: Parser,
}

impl<R: Read> DocumentReader<R> {
    /// Reads the stream's header. Fails if it is not one.
    pub fn new(source: R) -> Result<Self> {
        Self::with_options(source, &ReadOptions::new())
    }

    /// As [`new`](Self::new), with other limits, a filter, or no header.
    pub fn with_options(source: R, options: &ReadOptions) -> Result<Self> {
        Ok(Self {
            stream: ObjectInputStream::with_options(source, options)?.into_send(),
            parser: Parser::new(options),
        })
    }

    /// The next object, block or aborted write, as soon as its last byte has arrived; `None` at the end.
    ///
    /// The node borrows the reader; [`Node::to_value`] gives a copy to keep. It fails as
    /// [`Document::from_reader`](crate::Document::from_reader) does, and then has consumed nothing
    /// of the item, so that after a timeout it can be called again.
    pub fn next_item(&mut self) -> Result<Option<Node<'_>>> {
        let parser = &mut self.parser;
        let item = self.stream.run(|input| {
            loop {
                parser.release(input);
                match parser.next(input)? {
                    Some(Id::RESET | Id::HEADER) => {}
                    item => return Ok(item),
                }
            }
        })?;
        Ok(item.map(|id| Node::new(self.parser.graph(), id)))
    }

    /// How many bytes of the input have been used, not counting those read ahead.
    pub fn position(&self) -> u64 {
        self.stream.position()
    }

    /// The source, and the bytes that were read ahead from it and come before its rest.
    pub fn into_parts(self) -> (R, Vec<u8>) {
        self.stream.into_parts()
    }
}

impl<R: Read> fmt::Debug for DocumentReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DocumentReader")
            .field("position", &self.position())
            .finish_non_exhaustive()
    }
}
