//! Parses all of an input.
//!
//! The walker tries other readings of custom data only within one top-level item. A block that it
//! took for primitive fields can also end its item too early, so that the fault shows only later.
//! With the whole input at hand, that too can be tried again.

use std::io::{self, Read};

use super::parser;
use crate::document::model::{Graph, Id, LevelData};
use crate::document::{Document, Level, Node};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::tag;
use crate::{FieldPosition, ObjectInput, ObjectInputStream, ReadOptions};

/// How many classes are tried in other positions. Each try parses the input again.
const MOST_SUSPECTS: usize = 3;

pub(in crate::document) fn from_slice(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    match once(bytes, options, false) {
        (document, None) => Ok(document),
        (before, Some(fault)) => {
            retry(bytes, options, suspects(before, &fault, options)).ok_or(fault)
        }
    }
}

pub(in crate::document) fn from_reader(
    source: impl Read,
    options: &ReadOptions,
) -> Result<Document> {
    let mut source = Recorder {
        source,
        bytes: Vec::new(),
    };
    let (before, fault) = ObjectInputStream::with_options(&mut source, options)?
        .run(|input| Ok(parser::rest(input, false)))?;
    let Some(fault) = fault else {
        return Ok(before);
    };
    let suspects = suspects(before, &fault, options);
    if !suspects.is_empty() {
        source
            .source
            .take(options.max_bytes)
            .read_to_end(&mut source.bytes)?;
    }
    retry(&source.bytes, options, suspects).ok_or(fault)
}

pub(in crate::document) fn salvage(
    bytes: &[u8],
    options: &ReadOptions,
) -> (Document, Option<Error>) {
    from_slice(bytes, options)
        .map_or_else(|_| once(bytes, options, true), |document| (document, None))
}

fn once(bytes: &[u8], options: &ReadOptions, salvage: bool) -> (Document, Option<Error>) {
    let mut input = ObjectInput::over_slice(bytes, options);
    match input.start() {
        Ok(()) => parser::rest(&mut input, salvage),
        Err(fault) => (
            Document {
                graph: Graph::new(),
                items: Vec::new(),
            },
            Some(fault),
        ),
    }
}

/// The last few classes before a fault whose primitive fields began like a block.
fn suspects(before: Document, fault: &Error, options: &ReadOptions) -> Vec<String> {
    let mut names = Vec::new();
    if matches!(fault.kind(), ErrorKind::Io | ErrorKind::Rejected) {
        return names;
    }
    for Level { graph, data } in before.nodes().flat_map(Node::levels) {
        let (class, first) = (data.class, graph.bytes(data.primitives).first());
        if class.has_write_method()
            && matches!(first, Some(&(tag::BLOCK | tag::LONG_BLOCK)))
            && !names.iter().any(|name| *name == *class.name.text)
            && options.field_position_of(class.name.raw()).is_none()
        {
            names.truncate(MOST_SUSPECTS - 1);
            names.insert(0, class.name.text.to_string());
        }
    }
    names
}

fn retry(bytes: &[u8], options: &ReadOptions, suspects: Vec<String>) -> Option<Document> {
    let mut tries = suspects.iter().flat_map(|class| {
        [
            (class, FieldPosition::Absent),
            (class, FieldPosition::After(1)),
        ]
    });
    tries.find_map(|(class, position)| {
        let (mut document, None) = once(
            bytes,
            &options.clone().field_position(class, position),
            false,
        ) else {
            return None;
        };
        for id in document.graph.ids() {
            mark_guesses(&mut document.graph, id, class);
        }
        Some(document)
    })
}

fn mark_guesses(graph: &mut Graph, object: Id, class: &str) {
    let levels = graph
        .levels(object)
        .filter(|level| *level.class.name.text == *class);
    for (start, placement) in levels
        .map(|level| (level.start, level.placement))
        .collect::<Vec<_>>()
    {
        LevelData::place(graph.slots_in_place(object), start, placement.guessed(true));
    }
}

/// Keeps all that is read through it.
struct Recorder<R> {
    source: R,
    bytes: Vec<u8>,
}

impl<R: Read> Read for Recorder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.source
            .read(buffer)
            .inspect(|&count| self.bytes.extend_from_slice(&buffer[..count]))
    }
}
