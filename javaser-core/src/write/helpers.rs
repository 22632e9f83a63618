//! Writing one object in one call.

use std::io::Write;

use super::engine::{Root, State};
use super::options::WriteOptions;
use super::{ObjectOutput, ToJava};
use crate::error::Result;
use crate::wire::output::Output;
use crate::wire::tag;

/// Room for a typical message, whose descriptors alone take some hundreds of bytes.
const FIRST_CAPACITY: usize = 1000;

/// Writes one object as a whole stream.
///
/// ```
/// assert_eq!(javaser_core::to_vec("hi")?, [0xAC, 0xED, 0, 5, 0x74, 0, 2, b'h', b'i']);
/// # javaser_core::Result::<()>::Ok(())
/// ```
///
/// # Errors
///
/// If a hook fails, a value has no Java form (a `char` beyond U+FFFF, a mutably borrowed
/// `RefCell`), or objects nest more deeply than the limit.
#[inline]
pub fn to_vec<T: ToJava + ?Sized>(value: &T) -> Result<Vec<u8>> {
    to_vec_with(value, &WriteOptions::new())
}

/// [`to_vec`] with other settings.
#[inline]
pub fn to_vec_with<T: ToJava + ?Sized>(value: &T, options: &WriteOptions) -> Result<Vec<u8>> {
    collect(&value, options)
}

fn collect(value: &dyn Root, options: &WriteOptions) -> Result<Vec<u8>> {
    let mut out = start(None, options);
    out.top_level(value, false)?;
    let mut bytes = std::mem::take(&mut out.state.out.bytes);
    // Room that was made on a wrong guess is given back.
    bytes.shrink_to(FIRST_CAPACITY.max(bytes.len() * 2));
    Ok(bytes)
}

/// Writes one object as a whole stream to `sink`, and flushes it. It needs no `BufWriter`.
///
/// # Errors
///
/// As [`to_vec`], and if the sink fails. The sink then never holds a complete object.
pub fn to_writer<W: Write, T: ToJava + ?Sized>(sink: W, value: &T) -> Result<()> {
    to_writer_with(sink, value, &WriteOptions::new())
}

/// [`to_writer`] with other settings.
pub fn to_writer_with<W: Write, T: ToJava + ?Sized>(
    mut sink: W,
    value: &T,
    options: &WriteOptions,
) -> Result<()> {
    send(&mut sink, &value, options)
}

fn send(sink: &mut dyn Write, value: &dyn Root, options: &WriteOptions) -> Result<()> {
    let mut out = start(Some(&mut *sink), options);
    out.top_level(value, false)?;
    out.drain_all()?;
    drop(out);
    Ok(sink.flush()?)
}

#[inline(always)]
fn start<'a>(sink: Option<&'a mut dyn Write>, options: &WriteOptions) -> ObjectOutput<'a> {
    let mut out = Output::with_capacity(FIRST_CAPACITY);
    if options.header {
        out.put(&tag::HEADER);
    }
    ObjectOutput::new(State::new(out, options), Default::default(), sink)
}
