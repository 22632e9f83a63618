//! Parses all of an input.
//!
//! The walker tries other readings of custom data only within one top-level item. A block that it
//! took for primitive fields can also end its item too early, so that the fault shows only later.
//! With the whole input at hand, that too can be tried again.

use std::io::{self, Read};

use super::parser::{self, Parsed};
use crate::document::model::{Graph, Id, LevelData};
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::{Cursor, Parked};
use crate::wire::tag;
use crate::{FieldPosition, ReadOptions};

/// How many classes are tried in other positions. Each try parses the input again.
const MOST_SUSPECTS: usize = 3;

pub(in crate::document) fn from_slice(bytes: &[u8], options: &ReadOptions) -> Result<Parsed> {
    match once(bytes, options, false) {
        (parsed, None) => Ok(parsed),
        (before, Some(fault)) => {
            retry(bytes, options, suspects(before, &fault, options)).ok_or(fault)
        }
    }
}

pub(in crate::document) fn from_reader(source: impl Read, options: &ReadOptions) -> Result<Parsed> {
    let mut source = Recorder {
        source,
        bytes: Vec::new(),
    };
    let (before, fault) = parser::stream(&mut Parked::new(options).resume(&mut source), false);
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

pub(in crate::document) fn salvage(bytes: &[u8], options: &ReadOptions) -> (Parsed, Option<Error>) {
    from_slice(bytes, options).map_or_else(|_| once(bytes, options, true), |parsed| (parsed, None))
}

fn once(bytes: &[u8], options: &ReadOptions, salvage: bool) -> (Parsed, Option<Error>) {
    parser::stream(&mut Cursor::over_slice(bytes, options), salvage)
}

/// The last few classes before a fault whose primitive fields began like a block.
fn suspects((graph, _): Parsed, fault: &Error, options: &ReadOptions) -> Vec<String> {
    let mut names = Vec::new();
    if matches!(fault.kind(), ErrorKind::Io | ErrorKind::Rejected) {
        return names;
    }
    for data in graph.ids().flat_map(|id| graph.levels(id)) {
        let (class, first) = (data.class, graph.bytes(data.primitives).first());
        if class.has_write_method()
            && matches!(first, Some(&(tag::BLOCK | tag::LONG_BLOCK)))
            && !names.iter().any(|name| *name == *class.name.text)
            && options.position_of(class.name.raw()).is_none()
        {
            names.truncate(MOST_SUSPECTS - 1);
            names.insert(0, class.name.text.to_string());
        }
    }
    names
}

fn retry(bytes: &[u8], options: &ReadOptions, suspects: Vec<String>) -> Option<Parsed> {
    let mut tries = suspects.iter().flat_map(|class| {
        [
            (class, FieldPosition::Absent),
            (class, FieldPosition::After(1)),
        ]
    });
    tries.find_map(|(class, position)| {
        let (mut parsed, None) = once(
            bytes,
            &options.clone().field_position(class, position),
            false,
        ) else {
            return None;
        };
        for id in parsed.0.ids() {
            mark_guesses(&mut parsed.0, id, class);
        }
        Some(parsed)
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
