//! Reading one object in one call.

use std::io::Read;

use super::grammar::top::{self, TopLevel};
use super::grammar::{Cursor, Parked};
use super::options::ReadOptions;
use super::typed::input::ObjectInput;
use super::typed::request::Request;
use super::typed::slot::{Slot, through_slot};
use super::typed::traits::FromJava;
use crate::error::Result;
use crate::wire::tag;

/// Reads a stream that holds exactly one object.
///
/// ```
/// let text: String = javaser_core::from_slice(&[0xAC, 0xED, 0, 5, 0x74, 0, 2, b'h', b'i'])?;
/// assert_eq!(text, "hi");
/// # javaser_core::Result::<()>::Ok(())
/// ```
///
/// # Errors
///
/// If the bytes are not a stream, the object is not a `T`, a limit is reached, or anything but a
/// reset follows the object.
#[inline]
pub fn from_slice<T: FromJava>(bytes: &[u8]) -> Result<T> {
    from_slice_with(bytes, &ReadOptions::new())
}

/// [`from_slice`] with other limits or a filter.
pub fn from_slice_with<T: FromJava>(bytes: &[u8], options: &ReadOptions) -> Result<T> {
    through_slot(|slot| whole_slice_into(bytes, options, slot))
}

fn whole_slice_into(bytes: &[u8], options: &ReadOptions, slot: &mut dyn Slot) -> Result<()> {
    let mut input = ObjectInput::new(Cursor::over_slice(bytes, options), false);
    first_into(&mut input, slot, Some(bytes))
}

/// Reads the first object of a stream that stands inside other data, and returns the bytes after it.
///
/// # Errors
///
/// As [`from_slice`], except that anything may follow.
pub fn take_from_slice<T: FromJava>(bytes: &[u8]) -> Result<(T, &[u8])> {
    let mut input = ObjectInput::new(Cursor::over_slice(bytes, &ReadOptions::new()), false);
    let value = through_slot(|slot| first_into(&mut input, slot, None))?;
    Ok((value, &bytes[input.cursor.input.position()..]))
}

/// Reads the first object of a stream, and returns as soon as its last byte has arrived.
///
/// It needs no `BufReader`. It may take bytes from `source` beyond the object; to go on reading
/// after it, use an [`ObjectInputStream`](crate::ObjectInputStream).
///
/// # Errors
///
/// As [`take_from_slice`], and if `source` fails.
pub fn from_reader<T: FromJava>(source: impl Read) -> Result<T> {
    from_reader_with(source, &ReadOptions::new())
}

/// [`from_reader`] with other limits or a filter.
pub fn from_reader_with<T: FromJava>(mut source: impl Read, options: &ReadOptions) -> Result<T> {
    through_slot(|slot| first_object_into(&mut source, options, slot))
}

fn first_object_into(
    source: &mut dyn Read,
    options: &ReadOptions,
    slot: &mut dyn Slot,
) -> Result<()> {
    let mut input = ObjectInput::new(Parked::new(options).resume(source), true);
    first_into(&mut input, slot, None)
}

/// Reads a stream's first object. If the input is given as `whole`, only resets may follow.
fn first_into(
    input: &mut ObjectInput<'_>,
    slot: &mut dyn Slot,
    whole: Option<&[u8]>,
) -> Result<()> {
    top::start(&mut input.cursor)?;
    if !matches!(input.cursor.input.ahead(), [tag::NULL..=tag::CLASS, ..]) {
        TopLevel::new().expect_item(&mut input.cursor)?;
    }
    let outcome = Request::Object(slot).at_top_level(input, &|cursor| match whole {
        Some(whole) if cursor.input.position() < whole.len() => expect_resets(cursor, whole),
        _ => Ok(()),
    });
    input.cursor.retire();
    outcome
}

#[cold]
fn expect_resets(cursor: &Cursor<'_>, whole: &[u8]) -> Result<()> {
    let end = cursor.input.position();
    let Some(skipped) = whole[end..].iter().position(|&byte| byte != tag::RESET) else {
        return Ok(());
    };
    let (at, count) = (end + skipped, whole.len() - end - skipped);
    let message = format_args!(
        "{count} more byte(s) follow the object; read several objects with ObjectInputStream::objects(), or a stream inside other data with take_from_slice"
    );
    Err(cursor.corrupt(at, message))
}
