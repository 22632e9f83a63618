//! Primitive data. A read looks ahead over as many blocks as it needs, and consumes them only if
//! it succeeds.

use super::{Cursor, token, walk};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::data_input::{DataSource, read_line, read_utf};
use crate::wire::{sniff, tag};

/// How primitive data is laid out at some place in a stream.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Framing {
    /// Blocks among objects, resets and the headers of appended streams.
    TopLevel,
    /// Blocks among objects, up to an end marker.
    Blocks,
    /// There is none: the class had no `writeObject` when it was written.
    FieldsOnly,
    /// Protocol 1: no blocks and no end marker.
    Raw,
}

/// A reader's place in primitive data.
#[derive(Clone, Copy)]
pub(crate) struct Blocks {
    framing: Framing,
    /// The unread bytes of the current block.
    left: usize,
    /// How many blocks have been begun.
    begun: u32,
}

/// A place in primitive data ahead of the cursor.
#[derive(Clone, Copy)]
pub(super) struct Ahead {
    blocks: Blocks,
    distance: usize,
    /// The distance to the end of the last reset on the way.
    reset: Option<usize>,
}

/// Primitive data, read ahead of a cursor.
pub(crate) struct Reading<'c, 'a> {
    cursor: &'c mut Cursor<'a>,
    ahead: Ahead,
}

impl Blocks {
    pub(crate) const fn new(framing: Framing) -> Self {
        Self {
            framing,
            left: 0,
            begun: 0,
        }
    }

    #[inline]
    pub(crate) fn framing(&self) -> Framing {
        self.framing
    }

    /// The unread bytes of the current block.
    #[inline]
    pub(crate) fn left(&self) -> usize {
        self.left
    }

    /// How many blocks have been begun.
    pub(crate) fn begun(&self) -> u32 {
        self.begun
    }

    /// Fills `buffer` if the current block has the bytes and they are in `unread`. The caller then
    /// moves past them.
    #[inline(always)]
    pub(crate) fn take_at_once(&mut self, unread: &[u8], buffer: &mut [u8]) -> bool {
        let Some(data) = unread
            .get(..buffer.len())
            .filter(|it| it.len() <= self.left)
        else {
            return false;
        };
        buffer.copy_from_slice(data);
        self.left -= buffer.len();
        true
    }

    /// Takes what is left of the current block.
    pub(crate) fn take_rest<'c>(&mut self, cursor: &'c mut Cursor<'_>) -> Result<&'c [u8]> {
        cursor.input.take(self.left).inspect(|_| self.left = 0)
    }

    /// Whether primitive data comes next; if so, [`left`](Self::left) is not zero.
    #[inline]
    pub(crate) fn open(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        match cursor.input.ahead() {
            _ if self.left > 0 => Ok(true),
            [tag::NULL..=tag::CLASS | tag::END_BLOCK, ..] => Ok(false),
            _ => self.read(cursor, |data| data.ahead.open(data.cursor)),
        }
    }

    /// Runs a read that consumes nothing if it fails.
    pub(crate) fn read<'a, T>(
        &mut self,
        cursor: &mut Cursor<'a>,
        read: impl FnOnce(&mut Reading<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        let ahead = self.ahead();
        let mut reading = Reading { cursor, ahead };
        let value = read(&mut reading)?;
        let Reading { cursor, ahead } = reading;
        if let Some(distance) = ahead.reset {
            cursor.input.advance(distance);
            cursor.reset();
        }
        cursor
            .input
            .advance(ahead.distance - ahead.reset.unwrap_or(0));
        *self = ahead.blocks;
        Ok(value)
    }

    pub(super) fn ahead(self) -> Ahead {
        Ahead {
            blocks: self,
            distance: 0,
            reset: None,
        }
    }
}

impl Ahead {
    /// Goes to a block that has data left, unless something else comes first.
    fn open(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        while self.blocks.left == 0 {
            let (framing, distance) = (self.blocks.framing, self.distance);
            let next = match framing {
                Framing::FieldsOnly | Framing::Raw => None,
                Framing::TopLevel => cursor.input.peek_or_end(distance)?,
                Framing::Blocks => Some(cursor.input.peek_at(distance)?),
            };
            match (framing, next) {
                (_, Some(tag::BLOCK | tag::LONG_BLOCK)) => {
                    let (header, length) = token::block_header(cursor, distance)?;
                    (self.distance, self.blocks.left) = (distance + header, length);
                    self.blocks.begun = self.blocks.begun.saturating_add(1);
                }
                (Framing::TopLevel, Some(_)) => match reset_length(cursor, distance)? {
                    0 => return Ok(false),
                    length => {
                        self.distance += length;
                        self.reset = Some(self.distance);
                    }
                },
                (_, Some(tag::EXCEPTION)) => {
                    cursor.input.advance(distance);
                    return Err(walk::abort(cursor));
                }
                (_, Some(other)) if other == tag::RESET || !tag::is_tag(other) => {
                    return Err(token::unexpected_tag(cursor, distance));
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Up to `limit` bytes of data, which is not zero; none only at the end of the data.
    pub(super) fn data<'c>(
        &mut self,
        cursor: &'c mut Cursor<'_>,
        limit: usize,
    ) -> Result<&'c [u8]> {
        let limit = match (self.open(cursor)?, self.blocks.framing) {
            (_, Framing::Raw) => limit,
            (true, _) => limit.min(self.blocks.left),
            _ => return Ok(&[]),
        };
        cursor.input.peek_at(self.distance)?;
        let data = &cursor.input.ahead()[self.distance..];
        Ok(&data[..limit.min(data.len())])
    }

    /// Moves past bytes that [`data`](Self::data) has given.
    pub(super) fn pass(&mut self, count: usize) {
        self.distance += count;
        self.blocks.left = self.blocks.left.saturating_sub(count);
    }
}

/// The length of the reset or the stream header at `distance`, or zero if it is something else.
/// The header of an appended stream starts the handles again too.
pub(super) fn reset_length(cursor: &mut Cursor<'_>, distance: usize) -> Result<usize> {
    match cursor.input.peek_at(distance)? {
        tag::RESET => Ok(1),
        byte if byte == tag::HEADER[0] => {
            check_header(cursor, distance).map(|()| tag::HEADER.len())
        }
        _ => Ok(0),
    }
}

/// Fails unless a stream header stands at `distance`.
#[cold]
pub(super) fn check_header(cursor: &mut Cursor<'_>, distance: usize) -> Result<()> {
    let outcome = cursor.input.peek_at(distance + tag::HEADER.len() - 1);
    let found = &cursor.input.ahead()[distance..];
    match outcome {
        Ok(_) if found.starts_with(&tag::HEADER) => Ok(()),
        Err(error) if error.kind() != ErrorKind::Eof || tag::HEADER.starts_with(found) => {
            Err(error)
        }
        _ => Err(sniff::bad_header(found).at(cursor.input.offset() + distance as u64)),
    }
}

impl Reading<'_, '_> {
    #[cold]
    fn end_of_data(&self) -> Error {
        let (cursor, distance) = (&*self.cursor, self.ahead.distance);
        let next = match (
            self.ahead.blocks.framing,
            cursor.input.ahead().get(distance),
        ) {
            (Framing::FieldsOnly, _) | (Framing::Blocks, Some(&tag::END_BLOCK)) => {
                "the class's data ends here"
            }
            (_, Some(&byte)) if !tag::is_tag(byte) => {
                return token::unexpected_tag(cursor, distance);
            }
            (_, Some(_)) => "an object comes next",
            (_, None) => "the input ends here",
        };
        let message = format_args!("expected primitive data, but {next}");
        cursor.fail(ErrorKind::Eof, cursor.input.position() + distance, message)
    }
}

impl DataSource for Reading<'_, '_> {
    fn fill(&mut self, mut buffer: &mut [u8]) -> Result<()> {
        while !buffer.is_empty() {
            match self.some(buffer)? {
                0 => return Err(self.end_of_data()),
                count => buffer = &mut buffer[count..],
            }
        }
        Ok(())
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        let data = self.ahead.data(self.cursor, buffer.len())?;
        buffer[..data.len()].copy_from_slice(data);
        self.ahead.pass(data.len());
        Ok(data.len())
    }

    fn line(&mut self) -> Result<Option<String>> {
        read_line(self, |this| {
            Ok(this.ahead.data(this.cursor, 1)?.first().copied())
        })
    }

    fn utf(&mut self) -> Result<String> {
        self.ahead.open(self.cursor)?;
        let start = self.cursor.input.offset() + self.ahead.distance as u64;
        read_utf(|buffer| self.fill(buffer)).map_err(|it| it.at(start))
    }
}
