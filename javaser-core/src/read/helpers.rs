//! Reading one object in one call.

use std::io::Read;

use super::engine::State;
use super::options::ReadOptions;
use super::slot::{Slot, through_slot};
use super::{FromJava, ObjectInput};
use crate::error::{ErrorKind, Result};
use crate::wire::input::{Input, Parked};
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
    let mut input = ObjectInput::over_slice(bytes, options);
    input.start()?;
    let outcome = input.item_into(slot, |input| {
        if input.input.pos == bytes.len() {
            Ok(())
        } else {
            input.expect_end(bytes)
        }
    });
    input.state.tables.leave_room();
    outcome
}

/// Reads the first object of a stream that stands inside other data, and returns the bytes after it.
///
/// # Errors
///
/// As [`from_slice`], except that anything may follow.
pub fn take_from_slice<T: FromJava>(bytes: &[u8]) -> Result<(T, &[u8])> {
    let mut input = ObjectInput::over_slice(bytes, &ReadOptions::new());
    input.start()?;
    let value = input.read_object()?;
    Ok((value, &bytes[input.input.pos..]))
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
    let input = Input::resume(Parked::new(options.max_bytes), source);
    let mut input = ObjectInput::new(input, State::new(options), Default::default());
    input.one_shot = true;
    input.start()?;
    let outcome = input.object_into(slot);
    input.state.tables.leave_room();
    outcome
}

impl<'a> ObjectInput<'a> {
    #[inline(always)]
    pub(crate) fn over_slice(bytes: &'a [u8], options: &ReadOptions) -> Self {
        Self::new(
            Input::from_slice(bytes, options.max_bytes),
            State::new(options),
            Default::default(),
        )
    }

    /// Reads the header, if the options say that there is one.
    #[inline]
    pub(crate) fn start(&mut self) -> Result<()> {
        if self.state.options.header {
            self.header()
        } else {
            Ok(())
        }
    }

    /// Fails unless only resets follow in `whole`, the slice being read.
    #[cold]
    fn expect_end(&self, whole: &[u8]) -> Result<()> {
        let rest = &whole[self.input.pos..];
        let Some(skipped) = rest.iter().position(|&byte| byte != tag::RESET) else {
            return Ok(());
        };
        let (at, count) = (self.input.pos + skipped, rest.len() - skipped);
        let message = format_args!(
            "{count} more byte(s) follow the object; read several objects with ObjectInputStream::objects(), or a stream inside other data with take_from_slice"
        );
        Err(self.fail(ErrorKind::StreamCorrupted, at, message))
    }
}
