//! `--expand`: shows the stream in a `byte[]` as the custom data of a made-up class.

use std::collections::HashMap;

use javaser::Document;
use javaser::document::exact::{LevelRecord, Record};
use javaser::document::{Id, Kind, Utf};

use super::{Parsed, Parser};
use crate::failure::{Failure, Result};
use crate::{exact, input, terminal};

impl Parser {
    /// The name of the class that stands for a nested stream. No Java class can have it.
    pub const NESTED: &str = "@stream";

    /// Replaces each `byte[]` that holds a stream. One that only starts like a stream stays as it
    /// is, unless `strict` makes that an error.
    pub fn expand(&self, parsed: &mut Parsed, strict: bool) -> Result<()> {
        let document = &mut parsed.document;
        let mut pending = byte_arrays(document);
        let mut made_up = None;
        let mut replacements = HashMap::new();
        while let Some(array) = pending.pop() {
            let bytes = document.node(array).as_bytes().unwrap_or_default();
            let inner = input::nested_stream(bytes, &mut parsed.budget).and_then(|bytes| {
                let inner = bytes.map(|bytes| Document::from_slice_with(&bytes, &self.options));
                Ok(inner.transpose()?)
            });
            let inner = match inner.map_err(|failure| failure.within("a stream inside a byte[]")) {
                Ok(Some(inner)) => inner,
                Ok(None) => continue,
                Err(Failure::Data(message)) if !strict && !message.contains("--max-") => {
                    terminal::note(&format!("not expanding {message}"));
                    continue;
                }
                Err(failure) => return Err(failure),
            };
            let descriptor = match made_up {
                Some(descriptor) => descriptor,
                None => *made_up.insert(document.add_record(made_up_class())?),
            };
            let after = copy(&inner, document, &mut pending)?;
            let level = LevelRecord {
                descriptor,
                before: Vec::new(),
                fields: None,
                after,
            };
            replacements.insert(
                array,
                document.add_record(Record::Object {
                    descriptor,
                    levels: vec![level],
                })?,
            );
        }
        redirect(document, &replacements)
    }
}

fn redirect(document: &mut Document, replacements: &HashMap<Id, Id>) -> Result<()> {
    let replace = |link: &mut Id| replacements.get(link).map(|&new| *link = new).is_some();
    let holders = document
        .nodes()
        .filter(|node| matches!(node.kind(), Kind::Object | Kind::Array));
    for id in holders.filter_map(|node| node.id()).collect::<Vec<_>>() {
        let Some(mut record) = document.record(id) else {
            continue;
        };
        if links(&mut record)
            .into_iter()
            .fold(false, |changed, link| replace(link) | changed)
        {
            document.define(id, record)?;
        }
    }
    for item in document.items_mut() {
        replace(item);
    }
    Ok(())
}

fn made_up_class() -> Record {
    const SERIALIZABLE_WITH_WRITE_OBJECT: u8 = 3;
    Record::Descriptor {
        name: Utf::from(Parser::NESTED),
        uid: 0,
        flags: SERIALIZABLE_WITH_WRITE_OBJECT,
        fields: Vec::new(),
        annotation: Vec::new(),
        superclass: Id::NULL,
    }
}

fn byte_arrays(document: &Document) -> Vec<Id> {
    let arrays = document
        .nodes()
        .filter(|node| node.kind() == Kind::Array && node.class_name() == Some("[B"));
    arrays.filter_map(|node| node.id()).collect()
}

/// Copies all nodes, adds the copied byte arrays to `arrays`, and returns the top-level items.
fn copy(from: &Document, to: &mut Document, arrays: &mut Vec<Id>) -> Result<Vec<Id>> {
    let mut records: Vec<_> = from
        .nodes()
        .filter_map(|node| Some((node.id()?, from.record(node.id()?)?)))
        .collect();
    let copies: HashMap<_, _> = records
        .iter()
        .map(|(id, _)| Ok((*id, to.reserve()?)))
        .collect::<Result<_>>()?;
    let copy_of = |id: Id| copies.get(&id).copied().unwrap_or(id);
    exact::sort_for_defining(&mut records);
    for (id, mut record) in records {
        links(&mut record)
            .into_iter()
            .for_each(|link| *link = copy_of(*link));
        to.define(copy_of(id), record)?;
    }
    arrays.extend(byte_arrays(from).into_iter().map(copy_of));
    let items = from
        .items()
        .iter()
        .flat_map(|&id| match from.node(id).aborted() {
            Some((_, exception)) => exception.id(),
            None => Some(id).filter(|&id| id != Id::HEADER && id != Id::RESET),
        });
    Ok(items.map(copy_of).collect())
}

fn links(record: &mut Record) -> Vec<&mut Id> {
    match record {
        Record::Descriptor {
            fields,
            annotation,
            superclass,
            ..
        } => fields
            .iter_mut()
            .map(|field| &mut field.signature)
            .chain(annotation)
            .chain([superclass])
            .collect(),
        Record::ProxyDescriptor {
            annotation: ids,
            superclass: id,
            ..
        }
        | Record::ObjectArray {
            elements: ids,
            descriptor: id,
            ..
        } => ids.iter_mut().chain([id]).collect(),
        Record::Class { descriptor } | Record::PrimitiveArray { descriptor, .. } => {
            vec![descriptor]
        }
        Record::Enum {
            descriptor: one,
            name: other,
            ..
        }
        | Record::Aborted {
            partial: one,
            exception: other,
        } => vec![one, other],
        Record::Object { descriptor, levels } => {
            let in_levels = levels.iter_mut().flat_map(|level| {
                let fields = level
                    .fields
                    .iter_mut()
                    .flat_map(|fields| &mut fields.objects);
                level
                    .before
                    .iter_mut()
                    .chain(fields)
                    .chain(&mut level.after)
                    .chain([&mut level.descriptor])
            });
            in_levels.chain([descriptor]).collect()
        }
        _ => Vec::new(),
    }
}
