//! The smallest parts of the grammar. None of them has an effect before its last byte is at hand,
//! except on the position, so a reader that runs out of bytes can go back and read it again.

use super::cursor::Cursor;
use super::handles::Meaning;
use super::head::{Head, Kind, NONE};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::mutf8;
use crate::wire::primitive::Primitive;
use crate::wire::tag::{self, flag};

/// Reads the start of the next item, if it is a common one and all at hand. Otherwise it consumes
/// nothing, and an `Opening` has to read it.
#[inline(always)]
pub(crate) fn common_head(cursor: &mut Cursor<'_>) -> Option<Head> {
    let (start, options) = (cursor.input.position(), cursor.limits.options());
    let handles = &cursor.tables.handles;
    let (kind, desc, length) = match *cursor.input.ahead() {
        _ if options.filter.is_some() => return None,
        [tag::STRING, ..] => (Kind::String, NONE, 1),
        [tag::OBJECT, tag::REFERENCE, a, b, c, d, ..] => match handles.find([a, b, c, d])? {
            (_, Meaning::Descriptor(desc)) => (Kind::Object, desc, 6),
            _ => return None,
        },
        [tag::REFERENCE, a, b, c, d, ..] => {
            let (handle, Meaning::Item(_) | Meaning::Descriptor(_)) = handles.find([a, b, c, d])?
            else {
                return None;
            };
            cursor.input.advance(5);
            return Some(Head::new(Kind::Reference, NONE, handle));
        }
        [tag::NULL, ..] => {
            cursor.input.advance(1);
            return Some(Head::NULL);
        }
        _ => return None,
    };
    let handle = try_assign(cursor, start)?;
    cursor.input.advance(length);
    Some(Head::new(kind, desc, handle))
}

#[inline(always)]
fn try_assign(cursor: &mut Cursor<'_>, start: usize) -> Option<u32> {
    let handles = &mut cursor.tables.handles;
    let handle = handles.next();
    if handle as usize == handles.len() && handle < cursor.limits.options().max_handles {
        return Some(handles.push(start));
    }
    step_through(cursor, start).then_some(handle)
}

/// Takes the next handle again, if it was given to the item at `start` before.
#[inline(never)]
fn step_through(cursor: &mut Cursor<'_>, start: usize) -> bool {
    let handle = cursor.tables.handles.next();
    let agrees = cursor.tables.handles.is_known_ground() && cursor.start_of(handle) == start;
    cursor.tables.handles.go_to(handle + u32::from(agrees));
    agrees
}

/// Gives the next handle to the item that starts at `start`.
#[inline(always)]
pub(super) fn assign(cursor: &mut Cursor<'_>, start: usize) -> Result<u32> {
    try_assign(cursor, start).ok_or_else(|| no_handle(cursor, start))
}

#[cold]
fn no_handle(cursor: &Cursor<'_>, start: usize) -> Error {
    match cursor.tables.handles.is_known_ground() {
        true => cursor.read_differently(start),
        false => (cursor.limits.too_many_handles()).at(cursor.input.offset_of(start)),
    }
}

/// Reads a back-reference, tag included.
#[inline]
pub(super) fn reference(cursor: &mut Cursor<'_>) -> Result<(u32, Meaning)> {
    let [_, wire @ ..] = cursor.input.array::<5>()?;
    match cursor.tables.handles.find(wire) {
        Some((_, Meaning::Unfinished(_))) | None => Err(bad_reference(cursor, wire)),
        Some(found) => Ok(found),
    }
}

#[cold]
fn bad_reference(cursor: &Cursor<'_>, wire: [u8; 4]) -> Error {
    let (at, handles) = (cursor.input.position() - 5, &cursor.tables.handles);
    if handles.find(wire).is_some() {
        return cursor.corrupt(at, "a class descriptor is used before it is complete");
    }
    if tag::decode_handle(wire) < handles.next() {
        let message = "a back-reference leads to an object that was read as unshared";
        return cursor.fail(ErrorKind::InvalidObject, at, message);
    }
    let wire = u32::from_be_bytes(wire);
    let message =
        format_args!("a back-reference names handle {wire:#010X}, which has not been assigned");
    cursor.corrupt(at, message)
}

/// The error for the tag at `distance`, where an item should begin.
#[cold]
pub(super) fn unexpected_tag(cursor: &Cursor<'_>, distance: usize) -> Error {
    let cure = "if the class's writeObject does not start with defaultWriteObject, read it with a read_object hook";
    let at = cursor.input.position() + distance;
    let found = match cursor.input.bytes()[at] {
        tag::BLOCK | tag::LONG_BLOCK => "primitive data",
        tag::END_BLOCK => "the end of custom data",
        tag::RESET => return cursor.corrupt(at, "a reset stands inside an object"),
        other => return cursor.corrupt(at, format_args!("invalid type code {other:02X}")),
    };
    cursor.corrupt(
        at,
        format_args!("expected an object, found {found}; {cure}"),
    )
}

/// Reads the body of a string: modified UTF-8, not yet checked.
#[inline(always)]
pub(crate) fn string_body<'c>(cursor: &'c mut Cursor<'_>, kind: Kind) -> Result<&'c [u8]> {
    let length = match kind {
        Kind::LongString => long_string_length(cursor)?,
        _ => cursor.input.bits::<u16, 2>()?.into(),
    };
    cursor.input.take(length)
}

fn long_string_length(cursor: &mut Cursor<'_>) -> Result<usize> {
    let (at, length) = (cursor.input.position(), cursor.input.bits::<i64, 8>()?);
    usize::try_from(length)
        .map_err(|_| cursor.corrupt(at, format_args!("a string has length {length}")))
}

/// Reads a type string or the name of an enum constant, and returns the string's handle.
#[inline]
pub(super) fn string_item(cursor: &mut Cursor<'_>) -> Result<u32> {
    let start = cursor.input.position();
    match cursor.input.peek()? {
        tag @ (tag::STRING | tag::LONG_STRING) => {
            cursor.input.advance(1);
            let body = string_body(cursor, Kind::of(tag).unwrap_or(Kind::String))?;
            mutf8::check(body).map_err(|error| error.at(cursor.input.offset_of(start)))?;
            return assign(cursor, start);
        }
        tag::REFERENCE => {
            let (handle, _) = reference(cursor)?;
            if let tag::STRING | tag::LONG_STRING = cursor.input.bytes()[cursor.start_of(handle)] {
                return Ok(handle);
            }
        }
        _ => {}
    }
    let message = "expected a string, as a field's type or an enum constant's name";
    Err(cursor.corrupt(start, message))
}

/// Reads an array's length, and tells its element type if that is a primitive.
#[inline]
pub(crate) fn array_header(
    cursor: &mut Cursor<'_>,
    head: Head,
) -> Result<(Option<Primitive>, usize)> {
    let element = match *cursor.class_name(head.desc()) {
        [b'[', b'L' | b'[', _, ..] => None,
        [b'[', code] if Primitive::from_code(code).is_some() => Primitive::from_code(code),
        _ => return Err(wrong_sort(cursor, head, "an array")),
    };
    let (at, length) = (cursor.input.position(), cursor.input.bits::<i32, 4>()?);
    if length < 0 {
        return Err(cursor.corrupt(at, format_args!("an array has length {length}")));
    }
    cursor.filter_counts(0)?;
    Ok((element, cursor.check_length(length)?))
}

/// Reads the name of an enum constant, and returns that string's handle.
#[inline]
pub(crate) fn constant_name(cursor: &mut Cursor<'_>, head: Head) -> Result<u32> {
    if !cursor.desc(head.desc()).has(flag::ENUM) {
        return Err(wrong_sort(cursor, head, "an enum constant"));
    }
    string_item(cursor)
}

/// Fails unless the item's class is one whose instances are written as plain objects.
#[inline]
pub(crate) fn check_instantiable(cursor: &Cursor<'_>, head: Head) -> Result<()> {
    let desc = cursor.desc(head.desc());
    if desc.has(flag::ENUM) || !desc.has(flag::SERIALIZABLE | flag::EXTERNALIZABLE) {
        return Err(wrong_sort(cursor, head, "a serializable object"));
    }
    Ok(())
}

#[cold]
fn wrong_sort(cursor: &Cursor<'_>, head: Head, sort: &str) -> Error {
    let class = cursor.shown_class(head.desc());
    let message = format_args!("{sort} has the class {class}, which cannot be one");
    cursor.corrupt(cursor.start_of(head.handle()), message)
}

/// The header of the block at `distance`, left unread: its own length, and that of the data.
#[inline]
pub(super) fn block_header(cursor: &mut Cursor<'_>, distance: usize) -> Result<(usize, usize)> {
    if cursor.input.peek_at(distance)? == tag::BLOCK {
        return Ok((2, cursor.input.peek_at(distance + 1)?.into()));
    }
    let length = i32::from_be_bytes(cursor.input.peek_array(distance + 1)?);
    let message = format_args!("a block of primitive data has length {length}");
    match usize::try_from(length) {
        Ok(length) => Ok((5, length)),
        Err(_) => Err(cursor.corrupt(cursor.input.position() + distance, message)),
    }
}

/// Reads a whole block, or nothing: its data, and whether its header has the long form.
#[inline]
pub(crate) fn block<'c>(cursor: &'c mut Cursor<'_>) -> Result<(&'c [u8], bool)> {
    let (header, length) = block_header(cursor, 0)?;
    Ok((&cursor.input.take(header + length)?[header..], header > 2))
}
