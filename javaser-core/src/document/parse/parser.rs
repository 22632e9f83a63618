//! The top level of a stream: objects, blocks, resets and aborted writes.

use super::builder::Builder;
use crate::ReadOptions;
use crate::document::model::{Entry, Graph, GraphMark, Id};
use crate::error::{Error, Result};
use crate::read::grammar::scout::{Reader, Scout};
use crate::read::grammar::top::{self, Next};
use crate::read::grammar::walk::{self, Start};
use crate::read::grammar::{Cursor, token};

/// A stream's graph, and its top-level items.
pub(in crate::document) type Parsed = (Graph, Vec<Id>);

/// Parses a whole stream. With `salvage`, the item that a fault falls in is kept as far as it goes.
pub(super) fn stream(cursor: &mut Cursor<'_>, salvage: bool) -> (Parsed, Option<Error>) {
    if let Err(fault) = top::start(cursor) {
        return ((Graph::new(), Vec::new()), Some(fault));
    }
    let mut parser = Parser {
        salvage,
        ..Parser::new(cursor.options())
    };
    let mut items = Vec::from_iter(cursor.options().header.then_some(Id::HEADER));
    let fault = loop {
        match parser.next(cursor) {
            Ok(Some(id)) => items.push(id),
            Ok(None) => break None,
            Err(fault) => break Some(fault),
        }
    };
    items.extend(parser.remains.filter(|&id| id != Id::CUT));
    let mut graph = parser.builder.graph;
    graph.shrink();
    cursor.retire();
    ((graph, items), fault)
}

/// Reads top-level items into one graph.
pub(in crate::document) struct Parser {
    builder: Builder,
    salvage: bool,
    /// What was salvaged of the item that failed.
    remains: Option<Id>,
    /// What an aborted write left, until its exception has been read.
    partial: Option<Id>,
    scout: Scout,
    /// The graph before the last item, if that was a block.
    before_block: Option<GraphMark>,
}

enum Walked {
    Complete(Id),
    Aborted(Id),
}

impl Parser {
    pub(in crate::document) fn new(options: &ReadOptions) -> Self {
        Self {
            builder: Builder::new(options, 0),
            salvage: false,
            remains: None,
            partial: None,
            scout: Scout::default(),
            before_block: None,
        }
    }

    pub(in crate::document) fn graph(&self) -> &Graph {
        &self.builder.graph
    }

    /// Frees what nothing to come can refer to: all after a reset, and else the last block.
    fn release(&mut self, cursor: &Cursor<'_>) {
        let before_block = self.before_block.take();
        if cursor.handle_count() == 0 && self.partial.is_none() {
            self.builder = Builder::new(cursor.options(), 0);
        } else if let Some(mark) = before_block {
            self.builder.graph.truncate(mark);
        }
    }

    /// The next object, block or aborted write, for a caller that is done with those before it.
    pub(in crate::document) fn next_alone(
        &mut self,
        cursor: &mut Cursor<'_>,
    ) -> Result<Option<Id>> {
        loop {
            self.release(cursor);
            match top::next(cursor)? {
                Next::Reset | Next::Header => self.builder.forget_handles(),
                Next::Block => {
                    top::pass_data(cursor);
                    self.before_block = Some(self.builder.graph.mark());
                    return self.next(cursor);
                }
                Next::Item | Next::End => return self.next(cursor),
            }
        }
    }

    /// The next item. A failure consumes nothing of it.
    fn next(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Id>> {
        loop {
            let id = match top::next(cursor)? {
                Next::End => return Ok(None),
                Next::Reset => Id::RESET,
                Next::Header => Id::HEADER,
                Next::Block => return self.block(cursor).map(Some),
                Next::Item => match (self.item(cursor)?, self.partial.take()) {
                    (Walked::Complete(id), None) => return Ok(Some(id)),
                    (Walked::Complete(exception), Some(partial)) => {
                        cursor.reset();
                        self.builder
                            .graph
                            .add(Entry::Aborted { partial, exception })?
                    }
                    (Walked::Aborted(partial), _) => {
                        self.partial = Some(partial);
                        self.builder.forget_handles();
                        continue;
                    }
                },
            };
            self.builder.forget_handles();
            return Ok(Some(id));
        }
    }

    fn block(&mut self, cursor: &mut Cursor<'_>) -> Result<Id> {
        let (bytes, long) = token::block(cursor)?;
        (self.builder.graph).add_block(bytes, long && bytes.len() <= u8::MAX.into())
    }

    fn item(&mut self, cursor: &mut Cursor<'_>) -> Result<Walked> {
        self.scout.before(cursor, Reader::Walk)?;
        let outcome = self.walk(cursor);
        self.scout.after(cursor, &[]);
        outcome
    }

    fn walk(&mut self, cursor: &mut Cursor<'_>) -> Result<Walked> {
        let (mark, checkpoint) = (cursor.mark(), self.builder.begin_item());
        let outcome = match (
            walk::visit(cursor, Start::Item, &mut self.builder),
            cursor.take_abort(),
        ) {
            (Ok(()), _) => self.builder.finish(cursor).map(Walked::Complete),
            (Err(_), Some(abort)) => {
                self.builder
                    .finish_cut(cursor, Some(abort.start))
                    .map(|partial| {
                        cursor.rewind(mark);
                        cursor.input.seek(abort.start + 1);
                        cursor.reset();
                        Walked::Aborted(partial)
                    })
            }
            (Err(fault), None) => {
                if self.salvage && self.partial.is_none() {
                    // The walker's last trial is not the reading that the fault speaks of.
                    cursor.rewind(mark);
                    self.builder.roll_back(checkpoint);
                    if let (Err(again), None) = (
                        walk::first_reading(cursor, &mut self.builder),
                        cursor.take_abort(),
                    ) && let Ok(remains) = self.builder.salvage(cursor, &again)
                    {
                        self.remains = Some(remains);
                        return Err(fault);
                    }
                }
                Err(fault)
            }
        };
        outcome.inspect_err(|_| {
            cursor.rewind(mark);
            self.builder.roll_back(checkpoint);
        })
    }
}
