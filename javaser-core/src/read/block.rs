//! Primitive data, and what stands between objects: blocks, resets, and the headers of appended streams.

use std::io;

use super::ObjectInput;
use super::hook::Framing;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::data_input::{self, DataSource};
use crate::wire::{sniff, tag};

/// What comes next at the top level of a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    End,
    Reset,
    /// The header of an appended stream, which also starts the handles again.
    Header,
    Block,
    /// An item, or something that is no valid tag.
    Item,
}

impl ObjectInput<'_> {
    /// Reads a stream header.
    #[inline]
    pub(crate) fn header(&mut self) -> Result<()> {
        if self.input.ahead().starts_with(&tag::HEADER) {
            self.input.pos += tag::HEADER.len();
            return Ok(());
        }
        self.header_bytewise()
    }

    #[cold]
    fn header_bytewise(&mut self) -> Result<()> {
        match self.input.peek_at(tag::HEADER.len() - 1) {
            Ok(_) if self.input.ahead().starts_with(&tag::HEADER) => {
                self.input.pos += tag::HEADER.len();
                Ok(())
            }
            Err(error)
                if error.kind() != ErrorKind::Eof
                    || tag::HEADER.starts_with(self.input.ahead()) =>
            {
                Err(error)
            }
            _ => Err(sniff::bad_header(self.input.ahead()).at(self.input.offset())),
        }
    }

    /// Says what comes next at the top level. A reset or a header is consumed and carried out.
    #[inline]
    pub(crate) fn next_at_top_level(&mut self) -> Result<Next> {
        Ok(match self.input.peek_or_end()? {
            None => Next::End,
            Some(tag::BLOCK | tag::LONG_BLOCK) => Next::Block,
            Some(tag::RESET) => {
                self.input.pos += 1;
                self.reset();
                Next::Reset
            }
            Some(byte) if byte == tag::HEADER[0] => {
                self.header()?;
                self.reset();
                Next::Header
            }
            Some(_) => Next::Item,
        })
    }

    /// Reads the header of the block at the cursor: its length, and whether it has the long form.
    #[inline]
    pub(crate) fn block_header(&mut self) -> Result<(usize, bool)> {
        if self.input.peek()? == tag::BLOCK {
            let [_, length] = self.input.array()?;
            return Ok((length.into(), false));
        }
        let [_, length @ ..] = self.input.array::<5>()?;
        let length = i32::from_be_bytes(length);
        usize::try_from(length)
            .map(|length| (length, true))
            .map_err(|_| {
                self.input.pos -= 5;
                self.corrupt(
                    self.input.pos,
                    format_args!("a block of primitive data has length {length}"),
                )
            })
    }

    /// Whether primitive data comes next; if so, `block_left` is not zero.
    pub(crate) fn has_data(&mut self) -> Result<bool> {
        self.skip_failed_object()?;
        while self.state.block_left == 0 {
            let is_block = match self.context.framing {
                Framing::FieldsOnly | Framing::Raw => false,
                Framing::TopLevel => match self.next_at_top_level()? {
                    Next::Reset | Next::Header => continue,
                    next => next == Next::Block,
                },
                Framing::Blocks => match self.input.peek()? {
                    tag::BLOCK | tag::LONG_BLOCK => true,
                    tag::EXCEPTION => return Err(self.abort()),
                    other if other == tag::RESET || !(tag::NULL..=tag::ENUM).contains(&other) => {
                        return Err(self.unexpected_tag(other));
                    }
                    _ => false,
                },
            };
            if !is_block {
                return Ok(false);
            }
            self.state.block_left = self.block_header()?.0;
        }
        Ok(true)
    }

    /// Up to `limit` bytes of primitive data, left unread; none only at its end.
    fn data_ahead(&mut self, limit: usize) -> Result<&[u8]> {
        let limit = match (self.has_data()?, self.context.framing) {
            (_, Framing::Raw) => limit,
            (true, _) => limit.min(self.state.block_left),
            _ => return Ok(&[]),
        };
        self.input.peek()?;
        let ahead = self.input.ahead();
        Ok(&ahead[..limit.min(ahead.len())])
    }

    fn copy_data(&mut self, buffer: &mut [u8]) -> Result<usize> {
        let data = self.data_ahead(buffer.len())?;
        let count = data.len();
        buffer[..count].copy_from_slice(data);
        self.input.pos += count;
        self.state.block_left = self.state.block_left.saturating_sub(count);
        Ok(count)
    }

    fn copy_all(&mut self, mut buffer: &mut [u8]) -> Result<()> {
        while !buffer.is_empty() {
            match self.copy_data(buffer)? {
                0 => return Err(self.end_of_data()),
                count => buffer = &mut buffer[count..],
            }
        }
        Ok(())
    }

    #[cold]
    fn end_of_data(&self) -> Error {
        let next = match (self.context.framing, self.input.ahead().first()) {
            (Framing::FieldsOnly, _) | (Framing::Blocks, Some(&tag::END_BLOCK)) => {
                "the class's data ends here"
            }
            (_, Some(&byte)) if !(tag::NULL..=tag::ENUM).contains(&byte) => {
                return self.unexpected_tag(byte);
            }
            (_, Some(_)) => "an object comes next",
            (_, None) => "the input ends here",
        };
        self.fail(
            ErrorKind::Eof,
            self.input.pos,
            format_args!("expected primitive data, but {next}"),
        )
    }

    /// Runs a read that consumes nothing if it fails, unless it has crossed a reset.
    fn all_or_nothing<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.release_if_only_data();
        self.has_data()?;
        self.release_if_only_data();
        let (position, block_left, resets) =
            (self.input.pos, self.state.block_left, self.state.resets);
        let outcome = read(self);
        if outcome.is_err() && resets == self.state.resets && self.abort.is_none() {
            (self.input.pos, self.state.block_left) = (position, block_left);
        }
        outcome
    }

    /// Nothing can refer to bytes without objects, so a stream of data alone needs no resets.
    fn release_if_only_data(&mut self) {
        if self.context.framing == Framing::TopLevel && self.state.tables.handles.entries.is_empty()
        {
            self.input.release();
        }
    }
}

impl DataSource for ObjectInput<'_> {
    #[inline]
    fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        if buffer.len() <= self.state.block_left
            && let Some(data) = self.input.ahead().get(..buffer.len())
        {
            buffer.copy_from_slice(data);
            self.input.pos += buffer.len();
            self.state.block_left -= buffer.len();
            return Ok(());
        }
        self.all_or_nothing(|input| input.copy_all(buffer))
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        self.release_if_only_data();
        self.copy_data(buffer)
    }

    fn peek_data(&mut self) -> Result<Option<u8>> {
        Ok(self.data_ahead(1)?.first().copied())
    }

    fn utf(&mut self) -> Result<String> {
        self.all_or_nothing(|input| {
            let start = input.input.offset();
            data_input::read_utf(|buffer| input.copy_all(buffer)).map_err(|error| error.at(start))
        })
    }

    fn line(&mut self) -> Result<Option<String>> {
        self.all_or_nothing(|input| data_input::read_line(&mut Keeping(input)))
    }

    fn skip_data(&mut self, count: usize) -> Result<usize> {
        if count == 0 {
            return Ok(0);
        }
        self.all_or_nothing(|input| data_input::skip_bytes(&mut Keeping(input), count))
    }
}

/// Primitive data that is not released as it is read, so that the reader can go back over it.
struct Keeping<'i, 'a>(&'i mut ObjectInput<'a>);

impl DataSource for Keeping<'_, '_> {
    fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        self.0.copy_all(buffer)
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.0.copy_data(buffer)
    }

    fn peek_data(&mut self) -> Result<Option<u8>> {
        self.0.peek_data()
    }
}

impl io::Read for ObjectInput<'_> {
    /// Reads primitive data; it ends where an object or the end of the class's data comes.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.some(buffer)?)
    }
}
