//! The bytes being read: a borrowed slice, or a buffer that is refilled on demand.

use std::borrow::Cow;
use std::io::{self, Read};

use super::primitive::Bits;
use crate::error::{Error, ErrorKind, Result};

const FIRST_CHUNK: usize = 1 << 10;
const LARGEST_CHUNK: usize = 64 << 10;

/// The capacity that a buffer may keep across a reset.
const KEPT_CAPACITY: usize = 1 << 20;

/// A cursor over all the bytes since the last reset. Back-references are decoded again from them.
pub(crate) struct Input<'a> {
    /// The bytes at hand. They never reach past the byte limit, so reading them needs no check of it.
    data: Cow<'a, [u8]>,
    pub(crate) pos: usize,
    source: Source<'a>,
    window: Window,
    /// Whether a read has failed for want of bytes, so that trying it again later may succeed.
    pub(crate) starved: bool,
    /// How the source failed, if that is why.
    failure: Option<io::ErrorKind>,
    /// Where `pass_on` took bytes out of `data`, and how many.
    gap: (usize, u64),
}

enum Source<'a> {
    Slice(&'a [u8]),
    Stream(&'a mut dyn Read),
}

#[derive(Clone, Copy)]
struct Window {
    /// The stream offset of `data[0]`.
    base: u64,
    /// Where in `data` the last reset ended.
    start: usize,
    max_bytes: usize,
    /// How much the next refill asks for.
    chunk: usize,
}

/// An [`Input`] over a reader, between calls.
pub(crate) struct Parked {
    data: Vec<u8>,
    pub(crate) pos: usize,
    window: Window,
}

impl Window {
    fn new(max_bytes: u64) -> Self {
        let max_bytes = usize::try_from(max_bytes).unwrap_or(usize::MAX);
        Self {
            base: 0,
            start: 0,
            max_bytes,
            chunk: FIRST_CHUNK,
        }
    }

    fn end(&self) -> usize {
        self.start.saturating_add(self.max_bytes)
    }
}

impl Parked {
    pub(crate) fn new(max_bytes: u64) -> Self {
        Self {
            data: Vec::new(),
            pos: 0,
            window: Window::new(max_bytes),
        }
    }

    pub(crate) fn offset(&self) -> u64 {
        self.window.base + self.pos as u64
    }

    /// The bytes that were read ahead and not used.
    pub(crate) fn unread(&self) -> &[u8] {
        &self.data[self.pos..]
    }
}

impl<'a> Input<'a> {
    #[inline]
    pub(crate) fn from_slice(bytes: &'a [u8], max_bytes: u64) -> Self {
        let window = Window::new(max_bytes);
        let data = Cow::Borrowed(&bytes[..bytes.len().min(window.end())]);
        Self {
            data,
            pos: 0,
            source: Source::Slice(bytes),
            window,
            starved: false,
            failure: None,
            gap: (0, 0),
        }
    }

    pub(crate) fn resume(parked: Parked, source: &'a mut dyn Read) -> Self {
        let Parked { data, pos, window } = parked;
        Self {
            data: Cow::Owned(data),
            pos,
            source: Source::Stream(source),
            window,
            starved: false,
            failure: None,
            gap: (0, 0),
        }
    }

    pub(crate) fn park(self) -> Parked {
        Parked {
            data: self.data.into_owned(),
            pos: self.pos,
            window: self.window,
        }
    }

    /// All the bytes at hand; positions index into this.
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.data
    }

    /// The bytes at hand that have not been read.
    #[inline(always)]
    pub(crate) fn ahead(&self) -> &[u8] {
        self.data.get(self.pos..).unwrap_or_default()
    }

    /// The stream offset of a position.
    #[inline]
    pub(crate) fn offset_of(&self, pos: usize) -> u64 {
        let (at, length) = self.gap;
        self.window.base + pos as u64 + if pos >= at { length } else { 0 }
    }

    #[inline]
    pub(crate) fn offset(&self) -> u64 {
        self.offset_of(self.pos)
    }

    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Result<u8> {
        self.peek_at(0)
    }

    #[inline(always)]
    pub(crate) fn peek_at(&mut self, distance: usize) -> Result<u8> {
        if let Some(&byte) = self.data.get(self.pos + distance) {
            return Ok(byte);
        }
        self.require(distance + 1)?;
        Ok(self.data[self.pos + distance])
    }

    /// The next byte, or `None` at the end of the input.
    pub(crate) fn peek_or_end(&mut self) -> Result<Option<u8>> {
        if self.ahead().is_empty() {
            self.refill(1)?;
        }
        Ok(self.ahead().first().copied())
    }

    #[inline(always)]
    pub(crate) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        self.map_array(|bytes| bytes)
    }

    #[inline(always)]
    pub(crate) fn bits<T: Bits<N>, const N: usize>(&mut self) -> Result<T> {
        self.map_array(T::from_wire)
    }

    // Converting before the two paths meet keeps the value in a register.
    #[inline(always)]
    fn map_array<T, const N: usize>(&mut self, convert: fn([u8; N]) -> T) -> Result<T> {
        match self.data.get(self.pos..).and_then(<[u8]>::first_chunk) {
            Some(&bytes) => {
                self.pos += N;
                Ok(convert(bytes))
            }
            None => self.refill_for_array(convert),
        }
    }

    #[cold]
    fn refill_for_array<T, const N: usize>(&mut self, convert: fn([u8; N]) -> T) -> Result<T> {
        let bytes = self.take(N)?;
        Ok(convert(std::array::from_fn(|index| bytes[index])))
    }

    #[inline(always)]
    pub(crate) fn u8(&mut self) -> Result<u8> {
        self.bits()
    }

    #[inline(always)]
    pub(crate) fn u16(&mut self) -> Result<u16> {
        self.bits()
    }

    #[inline(always)]
    pub(crate) fn i32(&mut self) -> Result<i32> {
        self.bits()
    }

    /// The next `length` bytes. A buffer grows only as they arrive, whatever `length` claims.
    #[inline(always)]
    pub(crate) fn take(&mut self, length: usize) -> Result<&[u8]> {
        let (start, end) = (self.pos, self.pos.saturating_add(length));
        if end > self.data.len() {
            self.require(length)?;
        }
        self.pos = end;
        Ok(&self.data[start..end])
    }

    /// Hands the next `length` bytes to `piece` as they arrive, in multiples of `unit`, and does not
    /// keep them. No position from here on may be used again.
    pub(crate) fn pass_on(
        &mut self,
        length: usize,
        unit: usize,
        mut piece: impl FnMut(&[u8]),
    ) -> Result<()> {
        if self.pos.saturating_add(length) > self.window.end() {
            return self.require(length);
        }
        let mut left = length;
        while left > 0 {
            // Asking for more than a chunk lets the source fill room that has not been zeroed.
            self.require(left.min(2 * LARGEST_CHUNK))?;
            let count = left.min(self.ahead().len() / unit * unit);
            piece(&self.ahead()[..count]);
            left -= count;
            match &mut self.data {
                Cow::Borrowed(_) => self.pos += count,
                Cow::Owned(buffer) => {
                    buffer.drain(self.pos..self.pos + count);
                    self.gap = (self.pos, self.gap.1 + count as u64);
                }
            }
        }
        Ok(())
    }

    /// Forgets the bytes before the cursor. No position from before may be used again.
    pub(crate) fn release(&mut self) {
        // Waiting until the dead part outweighs the live one keeps the copying linear.
        if let Cow::Owned(buffer) = &mut self.data
            && self.pos >= buffer.len() - self.pos
        {
            buffer.drain(..self.pos);
            buffer.shrink_to(KEPT_CAPACITY);
            self.window.base += self.pos as u64;
            self.pos = 0;
        }
        self.window.start = self.pos;
    }

    /// Why the input is starved.
    #[cold]
    pub(crate) fn starvation(&self) -> Error {
        match self.failure {
            Some(kind) => io::Error::from(kind).into(),
            None => Error::new(ErrorKind::Eof, "the input ends too early"),
        }
    }

    #[cold]
    fn require(&mut self, length: usize) -> Result<()> {
        self.refill(length)?;
        match length.saturating_sub(self.ahead().len()) {
            0 => Ok(()),
            missing => {
                self.starved = true;
                let message = format_args!(
                    "the input ends too early: at least {missing} more byte(s) are needed"
                );
                Err(Error::new(ErrorKind::Eof, message).at(self.offset_of(self.data.len())))
            }
        }
    }

    /// Tries to have `length` unread bytes at hand, and never waits for more than those.
    fn refill(&mut self, length: usize) -> Result<()> {
        let limit = self.window.end();
        let wanted = self.pos.saturating_add(length);
        // Where all of a slice is within the limit, raising that would not help.
        let is_whole = matches!(self.source, Source::Slice(whole) if whole.len() <= limit);
        if wanted > limit && !is_whole {
            // Asking whether input of exactly the limit has ended is no excess.
            if length == 1 && self.has_ended()? {
                return Ok(());
            }
            let message = format_args!(
                "the stream needs more than {} bytes without a reset; raise ReadOptions::max_bytes",
                self.window.max_bytes
            );
            return Err(Error::new(ErrorKind::LimitExceeded, message).at(self.offset()));
        }
        match &mut self.source {
            Source::Slice(whole) => {
                self.data = Cow::Borrowed(&whole[..whole.len().min(limit)]);
                Ok(())
            }
            Source::Stream(source) => fill(
                *source,
                self.data.to_mut(),
                wanted,
                limit,
                &mut self.window.chunk,
            )
            .map_err(|error| {
                (self.starved, self.failure) = (true, Some(error.kind()));
                Error::from(error).at(self.offset_of(self.data.len()))
            }),
        }
    }

    /// Whether nothing follows the cursor, which stands at the byte limit.
    fn has_ended(&mut self) -> Result<bool> {
        match &mut self.source {
            Source::Slice(whole) => Ok(whole.len() <= self.pos),
            Source::Stream(source) => {
                let (buffer, wanted) = (self.data.to_mut(), self.pos + 1);
                fill(*source, buffer, wanted, wanted, &mut self.window.chunk)?;
                Ok(buffer.len() < wanted)
            }
        }
    }
}

/// Reads until `buffer` holds `wanted` bytes or the source ends, but not past `limit`.
fn fill(
    source: &mut dyn Read,
    buffer: &mut Vec<u8>,
    wanted: usize,
    limit: usize,
    chunk: &mut usize,
) -> io::Result<()> {
    while buffer.len() < wanted {
        let filled = buffer.len();
        if wanted - filled > LARGEST_CHUNK {
            return source
                .take((wanted - filled) as u64)
                .read_to_end(buffer)
                .map(drop);
        }
        if buffer.capacity() - filled < *chunk
            && (LARGEST_CHUNK..KEPT_CAPACITY * 4).contains(&filled)
        {
            // Each growth copies all that is kept, so a middling buffer grows in larger steps.
            buffer.reserve_exact(filled * 3);
        }
        buffer.resize(limit.min(filled + *chunk), 0);
        let outcome = source.read(&mut buffer[filled..]);
        buffer.truncate(filled + *outcome.as_ref().unwrap_or(&0));
        match outcome {
            Ok(0) => break,
            // The room is zeroed before each read, so it follows what the source delivers.
            Ok(count) => *chunk = (count * 2).clamp(FIRST_CHUNK, LARGEST_CHUNK),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
