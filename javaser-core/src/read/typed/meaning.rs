//! What an object means by the catalogue, and giving each of its items a head to be read from.
//!
//! An item that is an object of the stream is read as a back-reference to it would be. That keeps its
//! identity, and the rules for cycles.

use super::input::ObjectInput;
use super::recording::Objects;
use crate::catalogue::probe;
use crate::catalogue::reading::{self, Item, Made, Part, Sort};
use crate::error::{Error, Result};
use crate::read::grammar::{Cursor, Head, Kind, NONE, Target};
use crate::wire::tag;

/// What an item means, if the catalogue knows. It consumes nothing.
pub(crate) fn meaning(input: &mut ObjectInput<'_>, target: Target) -> Result<Option<Part>> {
    let head = target.head;
    let (cursor, meanings) = match head.kind {
        Kind::Made => return Ok(input.made().cloned()),
        Kind::Object => input.meanings(),
        _ => return Ok(None),
    };
    let recording = &mut meanings.recording;
    if recording
        .class(cursor, head.desc())?
        .is_none_or(|class| class.rule.is_none())
    {
        return Ok(None);
    }
    // Several types may be asked how well they suit it, before one reads it.
    if let Some((_, known)) = meanings
        .latest
        .as_ref()
        .filter(|(handle, _)| *handle == head.handle())
    {
        return Ok(known.clone());
    }
    let found = probe::read(&mut Objects { cursor, recording }, head.handle())?;
    let found = found.map(Part::whole);
    meanings.latest = Some((head.handle(), found.clone()));
    Ok(found)
}

/// The meaning of the item `head` if it is of a sort that is `wanted`, and then the item is consumed.
///
/// A collection that was never loaded is an error.
pub(crate) fn take(
    input: &mut ObjectInput<'_>,
    head: Head,
    wanted: fn(Sort) -> bool,
) -> Result<Option<Part>> {
    let target = input.cursor.target(head)?;
    let found = meaning(input, target)?;
    match found.as_ref().and_then(Part::sort) {
        Some(Sort::Unloaded) => {
            let error = reading::unloaded(input.cursor.shown_class(target.head.desc()));
            return Err(input.cursor.locate(error, head));
        }
        Some(sort) if wanted(sort) => {}
        _ => return Ok(None),
    }
    if head.kind == Kind::Object {
        // The first pass over these bytes counts towards the limits of a filter.
        match input.meanings().1.recording.end(head.handle()) {
            Some(end) if input.cursor.revisits() > 0 => input.cursor.jump(end),
            _ => input.skip_body(head)?,
        }
    }
    Ok(found)
}

/// Runs `read` on a head for an item of `part`.
pub(crate) fn with_item(
    input: &mut ObjectInput<'_>,
    part: &Part,
    item: Item,
    read: &mut dyn FnMut(&mut ObjectInput<'_>, Head) -> Result<()>,
) -> Result<()> {
    if let Item::Made(index) = item {
        // A meaning is paid for once, however often it is copied from.
        input
            .cursor
            .charge(part.at(index).made().map_or(0, Made::text_length) as u64)?;
    }
    match item {
        Item::Null => read(input, Head::NULL),
        Item::Object(handle) => read(input, Head::new(Kind::Reference, NONE, handle)),
        Item::Primitive(ty, bytes) => {
            apart(input, &bytes, |input| read(input, Head::primitive(ty)))
        }
        Item::Made(index) => match part.at(index) {
            ref made if let Some(Made::Text(text)) = made.made() => {
                let string = [
                    &[tag::LONG_STRING][..],
                    &(text.len() as u64).to_be_bytes(),
                    text,
                ]
                .concat();
                apart(input, &string, |input| {
                    input.head().and_then(|head| read(input, head))
                })
            }
            made => {
                let outer = input.meanings().1.made.replace(made);
                let outcome = read(input, Head::new(Kind::Made, NONE, NONE));
                input.meanings().1.made = outer;
                outcome
            }
        },
    }
}

/// Reads bytes that are not the stream's. An error has no place in that yet.
pub(crate) fn apart<T>(
    input: &ObjectInput<'_>,
    bytes: &[u8],
    read: impl FnOnce(&mut ObjectInput<'_>) -> Result<T>,
) -> Result<T> {
    let mut apart = ObjectInput::new(Cursor::over_slice(bytes, input.cursor.options()), false);
    let outcome = read(&mut apart);
    apart.cursor.retire();
    outcome.map_err(|error| Error::new(error.kind(), error.message()))
}
