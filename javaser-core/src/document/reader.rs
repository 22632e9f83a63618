//! A long stream, one top-level item at a time.

use std::fmt;
use std::io::Read;

use super::Node;
use super::parse::Parser;
use crate::ReadOptions;
use crate::error::Result;
use crate::read::grammar::{Parked, top};
use crate::read::session::lost;

/// Reads a stream item by item with no class definitions, and frees its memory at each reset.
/// A block of primitive data is freed by the next call.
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
    source: R,
    /// `None` during a call, and for good if that call panicked.
    cursor: Option<Parked>,
    parser: Parser,
}

impl<R: Read> DocumentReader<R> {
    /// Reads the stream's header. Fails if it is not one.
    pub fn new(source: R) -> Result<Self> {
        Self::with_options(source, &ReadOptions::new())
    }

    /// As [`new`](Self::new), with other limits, a filter, or no header.
    pub fn with_options(mut source: R, options: &ReadOptions) -> Result<Self> {
        let mut cursor = Parked::new(options).resume(&mut source);
        top::start(&mut cursor)?;
        Ok(Self {
            cursor: Some(cursor.park()),
            source,
            parser: Parser::new(options),
        })
    }

    /// The next object, block or aborted write, as soon as its last byte has arrived; `None` at the end.
    ///
    /// The node borrows the reader; [`Node::to_value`] gives a copy to keep. It fails as
    /// [`Document::from_reader`](crate::Document::from_reader) does, and then has consumed nothing
    /// of the item, so that after a timeout it can be called again, and goes on where it had got to.
    pub fn next_item(&mut self) -> Result<Option<Node<'_>>> {
        let mut cursor = self
            .cursor
            .take()
            .ok_or_else(lost)?
            .resume(&mut self.source);
        let item = self.parser.next_alone(&mut cursor);
        self.cursor = Some(cursor.park());
        Ok(item?.map(|id| Node::new(self.parser.graph(), id)))
    }

    /// How many bytes of the input have been used, not counting those read ahead.
    pub fn position(&self) -> u64 {
        self.cursor.as_ref().map_or(0, |it| it.buffer.offset())
    }

    /// The source, and the bytes that were read ahead from it and come before its rest.
    pub fn into_parts(self) -> (R, Vec<u8>) {
        let unread = self.cursor.map(|it| it.buffer.unread().to_vec());
        (self.source, unread.unwrap_or_default())
    }
}

impl<R: Read> fmt::Debug for DocumentReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DocumentReader")
            .field("position", &self.position())
            .finish_non_exhaustive()
    }
}
