//! The top level of a stream: objects, blocks, resets and aborted writes.

use super::builder::Builder;
use crate::document::Document;
use crate::document::model::{Entry, Graph, Id};
use crate::error::{Error, Result};
use crate::read::block::Next;
use crate::read::walk::Start;
use crate::{ObjectInput, ReadOptions};

/// Parses all that follows the header. With `salvage`, the item that a fault falls in is kept as far as it goes.
pub(super) fn rest(input: &mut ObjectInput<'_>, salvage: bool) -> (Document, Option<Error>) {
    let mut parser = Parser {
        salvage,
        ..Parser::new(&input.state.options)
    };
    let mut items = Vec::from_iter(input.state.options.header.then_some(Id::HEADER));
    let fault = loop {
        match parser.next(input) {
            Ok(Some(id)) => items.push(id),
            Ok(None) => break None,
            Err(fault) => break Some(fault),
        }
    };
    items.extend(parser.remains.filter(|&id| id != Id::CUT));
    let mut graph = parser.builder.graph;
    graph.shrink();
    (Document { graph, items }, fault)
}

/// Reads top-level items into one graph.
pub(in crate::document) struct Parser {
    builder: Builder,
    salvage: bool,
    /// What was salvaged of the item that failed.
    remains: Option<Id>,
    /// What an aborted write left, until its exception has been read.
    partial: Option<Id>,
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
        }
    }

    pub(in crate::document) fn graph(&self) -> &Graph {
        &self.builder.graph
    }

    /// Frees the graph if nothing to come can refer to it.
    pub(in crate::document) fn release(&mut self, input: &mut ObjectInput<'_>) {
        if input.state.tables.handles.entries.is_empty() && self.partial.is_none() {
            self.builder = Builder::new(&input.state.options, 0);
            input.input.release();
        }
    }

    /// The next item. A failure consumes nothing of it.
    pub(in crate::document) fn next(&mut self, input: &mut ObjectInput<'_>) -> Result<Option<Id>> {
        loop {
            let id = match input.next_at_top_level()? {
                Next::End => return Ok(None),
                Next::Reset => Id::RESET,
                Next::Header => Id::HEADER,
                Next::Block => return self.block(input).map(Some),
                Next::Item => match (self.item(input)?, self.partial.take()) {
                    (Walked::Complete(id), None) => return Ok(Some(id)),
                    (Walked::Complete(exception), Some(partial)) => {
                        input.reset();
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

    fn block(&mut self, input: &mut ObjectInput<'_>) -> Result<Id> {
        let start = input.input.pos;
        let block = input.block_header().and_then(|(length, long)| {
            self.builder
                .graph
                .add_block(input.input.take(length)?, long && length <= u8::MAX.into())
        });
        block.inspect_err(|_| input.input.pos = start)
    }

    fn item(&mut self, input: &mut ObjectInput<'_>) -> Result<Walked> {
        let (mark, checkpoint) = (input.mark(), self.builder.begin_item());
        let outcome = match (
            input.walk(Start::Item, &mut self.builder),
            input.abort.take(),
        ) {
            (Ok(()), _) => self.builder.finish(input).map(Walked::Complete),
            (Err(_), Some(abort)) => {
                self.builder
                    .finish_cut(input, Some(abort.start))
                    .map(|partial| {
                        input.rewind(mark);
                        input.input.pos = abort.start + 1;
                        input.reset();
                        Walked::Aborted(partial)
                    })
            }
            (Err(fault), None) => {
                if self.salvage && self.partial.is_none() {
                    // The walker's last trial is not the reading that the fault speaks of.
                    input.rewind(mark);
                    self.builder.roll_back(checkpoint);
                    if let (Err(again), None) = (
                        input.walk_once(Start::Item, &mut self.builder),
                        input.abort.take(),
                    ) && let Ok(remains) = self.builder.salvage(input, &again)
                    {
                        self.remains = Some(remains);
                        return Err(fault);
                    }
                }
                Err(fault)
            }
        };
        outcome.inspect_err(|_| {
            input.rewind(mark);
            self.builder.roll_back(checkpoint);
        })
    }
}
