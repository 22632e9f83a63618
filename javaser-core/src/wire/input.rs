//! The bytes being read: a borrowed slice, or a buffer that is refilled on demand.

use std::borrow::Cow;
use std::io::{self, Read};

use super::primitive::Bits;
use super::window::Window;
use crate::error::{Error, ErrorKind, Result};

const FIRST_CHUNK: usize = 1 << 10;
const LARGEST_CHUNK: usize = 64 << 10;

/// The capacity that a buffer may keep across a reset.
const KEPT_CAPACITY: usize = 1 << 20;

/// Cutting bytes out is cheap if it moves at most so many for each of them.
const MOVES_PER_BYTE: usize = 64;

/// A cursor over all the bytes since the last reset. Back-references are decoded again from them.
pub(crate) struct Input<'a> {
    /// The bytes at hand. They never reach past the byte limit, so reading them needs no check of it.
    data: Cow<'a, [u8]>,
    pos: usize,
    source: Source<'a>,
    window: Window,
    /// How much the next refill asks for.
    chunk: usize,
    /// Whether the source is left alone, so that only the bytes at hand can be read.
    held: bool,
    starved: Option<Starved>,
}

enum Source<'a> {
    Slice(&'a [u8]),
    Stream(&'a mut dyn Read),
}

/// Why a read has failed for want of bytes. Trying it again later may succeed.
#[derive(Clone, Copy)]
pub(crate) enum Starved {
    Ended,
    Failed(io::ErrorKind),
    /// The source was not asked. The read needs the bytes up to this position.
    Held(usize),
}

/// An [`Input`] over a reader, between calls.
pub(crate) struct Buffer {
    data: Vec<u8>,
    pos: usize,
    window: Window,
    chunk: usize,
}

impl Buffer {
    pub(crate) fn new(max_bytes: u64) -> Self {
        Self {
            data: Vec::new(),
            pos: 0,
            window: Window::new(max_bytes),
            chunk: FIRST_CHUNK,
        }
    }

    pub(crate) fn offset(&self) -> u64 {
        self.window.offset_of(self.pos)
    }

    /// The bytes that were read ahead and not used.
    #[inline]
    pub(crate) fn unread(&self) -> &[u8] {
        &self.data[self.pos..]
    }

    /// Moves past bytes that are at hand.
    #[inline]
    pub(crate) fn advance(&mut self, count: usize) {
        self.pos += count;
    }
}

impl<'a> Input<'a> {
    #[inline]
    pub(crate) fn from_slice(bytes: &'a [u8], max_bytes: u64) -> Self {
        let window = Window::new(max_bytes);
        Self {
            data: Cow::Borrowed(&bytes[..bytes.len().min(window.end())]),
            pos: 0,
            source: Source::Slice(bytes),
            window,
            chunk: 0,
            held: false,
            starved: None,
        }
    }

    #[inline]
    pub(crate) fn resume(buffer: Buffer, source: &'a mut dyn Read) -> Self {
        Self {
            data: Cow::Owned(buffer.data),
            pos: buffer.pos,
            source: Source::Stream(source),
            window: buffer.window,
            chunk: buffer.chunk,
            held: false,
            starved: None,
        }
    }

    #[inline]
    pub(crate) fn park(self) -> Buffer {
        Buffer {
            data: self.data.into_owned(),
            pos: self.pos,
            window: self.window,
            chunk: self.chunk,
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

    #[inline(always)]
    pub(crate) fn position(&self) -> usize {
        self.pos
    }

    /// Moves past bytes that are at hand.
    #[inline(always)]
    pub(crate) fn advance(&mut self, count: usize) {
        self.pos += count;
    }

    #[inline(always)]
    pub(crate) fn seek(&mut self, position: usize) {
        self.pos = position;
    }

    /// The stream offset of a position.
    #[inline]
    pub(crate) fn offset_of(&self, position: usize) -> u64 {
        self.window.offset_of(position)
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

    /// The `N` bytes from `distance` on, left unread.
    #[inline]
    pub(crate) fn peek_array<const N: usize>(&mut self, distance: usize) -> Result<[u8; N]> {
        self.peek_at(distance + N - 1)?;
        let bytes = &self.data[self.pos + distance..][..N];
        Ok(std::array::from_fn(|index| bytes[index]))
    }

    /// The byte at `distance`, or `None` if the input ends just before it.
    #[inline]
    pub(crate) fn peek_or_end(&mut self, distance: usize) -> Result<Option<u8>> {
        if self.ahead().len() <= distance {
            self.refill(distance + 1)?;
        }
        Ok(self.ahead().get(distance).copied())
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

    /// The next `length` bytes. A buffer grows only as they arrive, whatever `length` claims.
    #[inline(always)]
    pub(crate) fn take(&mut self, length: usize) -> Result<&[u8]> {
        let (start, end) = (self.pos, self.pos.saturating_add(length));
        if end > self.data.len() {
            return self.refill_and_take(length);
        }
        self.pos = end;
        Ok(&self.data[start..end])
    }

    #[cold]
    fn refill_and_take(&mut self, length: usize) -> Result<&[u8]> {
        self.require(length)?;
        self.pos += length;
        Ok(self.just_read(length))
    }

    /// The last `length` bytes before the cursor.
    #[inline(always)]
    pub(crate) fn just_read(&self, length: usize) -> &[u8] {
        &self.data[self.pos - length..self.pos]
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
        self.pass();
        let mut left = length;
        while left > 0 {
            // Asking for more than a chunk lets the source fill room that has not been zeroed.
            self.require(left.min(2 * LARGEST_CHUNK))?;
            let count = left.min(self.ahead().len() / unit * unit);
            piece(&self.ahead()[..count]);
            self.pos += count;
            left -= count;
        }
        Ok(())
    }

    /// Says that nothing will refer to the bytes from here on. Until [`keep`](Self::keep), a refill
    /// cuts out those that were read, so only distances from the cursor stay valid.
    #[inline]
    pub(crate) fn pass(&mut self) {
        self.window.pass_from(self.pos);
    }

    /// Ends a [`pass`](Self::pass).
    #[inline]
    pub(crate) fn keep(&mut self) {
        if let Some(start) = self.window.passed_from() {
            let (length, moved) = (self.pos - start, self.ahead().len());
            let is_cheap = length.saturating_mul(MOVES_PER_BYTE) >= moved;
            // Moving more than a refill brings, again and again, would be quadratic.
            if is_cheap
                || (!self.window.spare(start, length, LARGEST_CHUNK) && moved <= 2 * LARGEST_CHUNK)
            {
                self.cut_out();
            }
            self.window.keep();
        }
    }

    /// Lets a pass look this much further ahead than the byte limit allows.
    pub(crate) fn set_leeway(&mut self, bytes: usize) {
        self.window.set_leeway(bytes);
    }

    fn cut_out(&mut self) {
        if let (Cow::Owned(buffer), Some(start)) = (&mut self.data, self.window.passed_from())
            && start < self.pos
        {
            buffer.drain(start..self.pos);
            self.window.note_gap(start, self.pos - start);
            self.pos = start;
        }
    }

    /// Forgets the bytes before the cursor. No position from before may be used again.
    pub(crate) fn release(&mut self) {
        let (offset, pos) = (self.offset(), self.pos);
        // Waiting until the dead part outweighs the live one keeps the copying linear.
        if let Cow::Owned(buffer) = &mut self.data
            && pos >= buffer.len() - pos
        {
            buffer.drain(..pos);
            buffer.shrink_to(KEPT_CAPACITY);
            self.pos = 0;
        }
        self.window.restart(self.pos, offset);
    }

    /// Says whether reads make do with the bytes at hand, and never ask the source for more.
    pub(crate) fn hold(&mut self, held: bool) {
        self.held = held;
    }

    #[inline]
    pub(crate) fn starved(&self) -> Option<Starved> {
        self.starved
    }

    /// Whether the last read failed only because the source is [held](Self::hold).
    #[inline]
    pub(crate) fn is_waiting(&self) -> bool {
        matches!(self.starved, Some(Starved::Held(_)))
    }

    /// Replaces the reason, for a reader that looked ahead on a guess and has gone back.
    pub(crate) fn set_starved(&mut self, starved: Option<Starved>) {
        self.starved = starved;
    }

    /// Why the input is starved.
    #[cold]
    pub(crate) fn starvation(&self) -> Error {
        match self.starved {
            Some(Starved::Failed(kind)) => io::Error::from(kind).into(),
            _ => Error::new(ErrorKind::Eof, "the input ends too early"),
        }
    }

    /// Has `length` unread bytes at hand, or fails.
    #[cold]
    pub(crate) fn require(&mut self, length: usize) -> Result<()> {
        self.refill(length)?;
        let missing = length.saturating_sub(self.ahead().len());
        if missing == 0 {
            return Ok(());
        }
        if self.held {
            self.starved = Some(Starved::Held(self.pos + length));
            return Err(Error::new(ErrorKind::Eof, ""));
        }
        self.starved = Some(Starved::Ended);
        let message =
            format_args!("the input ends too early: at least {missing} more byte(s) are needed");
        Err(Error::new(ErrorKind::Eof, message).at(self.offset_of(self.data.len())))
    }

    /// Tries to have `length` unread bytes at hand, and never waits for more than those.
    fn refill(&mut self, length: usize) -> Result<()> {
        self.cut_out();
        let limit = self.window.end();
        let wanted = self.pos.saturating_add(length);
        // Where all of a slice is within the limit, raising that would not help.
        let is_whole = matches!(self.source, Source::Slice(whole) if whole.len() <= limit);
        if wanted > limit && !is_whole {
            // Asking whether input of exactly the limit has ended is no excess.
            if length == 1 && !self.held && self.has_ended()? {
                return Ok(());
            }
            return Err(self.window.too_long().at(self.offset()));
        }
        match self.source {
            Source::Slice(whole) => self.data = Cow::Borrowed(&whole[..whole.len().min(limit)]),
            Source::Stream(_) if self.held => {}
            Source::Stream(_) => self.read_up_to(wanted, limit)?,
        }
        Ok(())
    }

    /// Whether nothing follows the cursor, which stands at the byte limit.
    fn has_ended(&mut self) -> Result<bool> {
        if let Source::Slice(whole) = self.source {
            return Ok(whole.len() <= self.pos);
        }
        self.read_up_to(self.pos + 1, self.pos + 1)?;
        Ok(self.ahead().is_empty())
    }

    fn read_up_to(&mut self, wanted: usize, limit: usize) -> Result<()> {
        let Source::Stream(source) = &mut self.source else {
            return Ok(());
        };
        fill(*source, self.data.to_mut(), wanted, limit, &mut self.chunk).map_err(|error| {
            self.starved = Some(Starved::Failed(error.kind()));
            Error::from(error).at(self.offset_of(self.data.len()))
        })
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
