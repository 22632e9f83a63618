//! What stands between top-level items: headers, resets, and primitive data, which is not kept.

use super::blocks::{Ahead, Blocks, Framing, Reading, check_header, reset_length};
use super::{Cursor, token};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::data_input::DataSource;
use crate::wire::tag;

/// A skip keeps up to so many bytes, in order to have consumed nothing if it fails.
const LONGEST_SKIP: usize = 8 << 20;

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

/// Reads the stream's header, if the options say that there is one.
#[inline]
pub(crate) fn start(cursor: &mut Cursor<'_>) -> Result<()> {
    if cursor.options().header {
        if !cursor.input.ahead().starts_with(&tag::HEADER) {
            check_header(cursor, 0)?;
        }
        cursor.input.advance(tag::HEADER.len());
    }
    Ok(())
}

/// Says what comes next. A reset or a header is consumed and carried out.
#[inline]
pub(crate) fn next(cursor: &mut Cursor<'_>) -> Result<Next> {
    let length = match cursor.input.peek_or_end(0)? {
        None => return Ok(Next::End),
        Some(tag::BLOCK | tag::LONG_BLOCK) => return Ok(Next::Block),
        Some(tag::NULL..=tag::CLASS) => 0,
        Some(_) => reset_length(cursor, 0)?,
    };
    if length == 0 {
        cursor.input.keep();
        return Ok(Next::Item);
    }
    cursor.input.advance(length);
    cursor.reset();
    Ok(if length == 1 {
        Next::Reset
    } else {
        Next::Header
    })
}

/// Says that the block at the cursor, and those right after it, need not be kept.
pub(crate) fn pass_data(cursor: &mut Cursor<'_>) {
    if cursor.handle_count() == 0 {
        cursor.input.release();
    }
    cursor.input.pass();
}

/// How much primitive data a read needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    Bytes(usize),
    /// A two-byte length, and that many more.
    Utf,
    /// A line, and after a carriage return one more byte.
    Line,
}

/// How far a read has got in making sure of its bytes. It lasts while the read waits for them.
struct Gathered {
    need: Need,
    ahead: Ahead,
    count: usize,
    /// How many bytes are needed, as far as is known.
    goal: usize,
}

/// The primitive data between top-level items.
pub(crate) struct TopLevel {
    blocks: Blocks,
    gathered: Option<Gathered>,
    /// How many bytes a long skip had dropped when it failed.
    skipped: usize,
}

impl TopLevel {
    pub(crate) const fn new() -> Self {
        Self {
            blocks: Blocks::new(Framing::TopLevel),
            gathered: None,
            skipped: 0,
        }
    }

    /// Goes past resets and empty blocks, and says whether data, an item or the end comes next.
    #[inline]
    pub(crate) fn settle(&mut self, cursor: &mut Cursor<'_>) -> Result<Next> {
        if self.skipped > 0 {
            return Err(self.unfinished_skip(cursor));
        }
        while self.blocks.left() == 0 {
            match next(cursor)? {
                Next::Reset | Next::Header => {}
                Next::Block => {
                    pass_data(cursor);
                    let (header, 0) = token::block_header(cursor, 0)? else {
                        break;
                    };
                    cursor.input.advance(header);
                }
                other => return Ok(other),
            }
        }
        Ok(Next::Block)
    }

    /// Fails, and consumes no data, unless an item comes next.
    #[inline]
    pub(crate) fn expect_item(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        match self.settle(cursor)? {
            Next::Item => Ok(()),
            next => Err(self.no_item(cursor, next)),
        }
    }

    #[cold]
    fn no_item(&self, cursor: &mut Cursor<'_>, next: Next) -> Error {
        let at = cursor.input.position();
        if next == Next::End {
            let message = "expected an object, but the input ends here";
            return cursor.fail(ErrorKind::Eof, at, message);
        }
        match self.blocks.left() {
            0 => token::block_header(cursor, 0).map(|(_, length)| length),
            left => Ok(left),
        }
        .map_or_else(|error| error, |length| data_comes_first(cursor, length))
    }

    /// Fills `buffer` if the current block has the bytes and they are in `unread`. The caller then
    /// moves past them.
    #[inline]
    pub(crate) fn take_at_once(&mut self, unread: &[u8], buffer: &mut [u8]) -> bool {
        self.gathered.is_none() && self.skipped == 0 && self.blocks.take_at_once(unread, buffer)
    }

    /// Runs a read once its bytes have arrived. If it fails, it has consumed nothing.
    pub(crate) fn read<'a, T>(
        &mut self,
        cursor: &mut Cursor<'a>,
        need: Need,
        read: impl FnOnce(&mut Reading<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        if need != Need::Bytes(0) {
            self.settle(cursor)?;
        }
        // What the caller has asked for is not the stream's doing, nor are the headers within it.
        cursor.input.set_leeway(match need {
            Need::Bytes(count) => count.saturating_mul(4).saturating_add(8),
            Need::Utf => 4 << u16::BITS,
            Need::Line => 0,
        });
        let outcome = (self.gather(cursor, need)).and_then(|()| self.blocks.read(cursor, read));
        cursor.input.set_leeway(0);
        outcome
    }

    /// Skips up to `count` bytes.
    pub(crate) fn skip(&mut self, cursor: &mut Cursor<'_>, count: usize) -> Result<usize> {
        if count < self.skipped {
            return Err(self.unfinished_skip(cursor));
        }
        let mut done = std::mem::take(&mut self.skipped);
        loop {
            let step = (count - done).min(LONGEST_SKIP);
            let skipped = self.read(cursor, Need::Bytes(step), |data| data.skip_data(step));
            let skipped = skipped.inspect_err(|_| self.skipped = done)?;
            done += skipped;
            if skipped < LONGEST_SKIP {
                return Ok(done);
            }
        }
    }

    #[cold]
    fn unfinished_skip(&self, cursor: &Cursor<'_>) -> Error {
        let message = format_args!(
            "a skip_bytes that failed has dropped {} bytes of data; call it again to finish it",
            self.skipped
        );
        cursor.fail(ErrorKind::Io, cursor.input.position(), message)
    }

    /// Looks ahead until the bytes are at hand or the data ends, from where the last try got to.
    fn gather(&mut self, cursor: &mut Cursor<'_>, need: Need) -> Result<()> {
        let fresh = Gathered {
            need,
            ahead: self.blocks.ahead(),
            count: 0,
            goal: match need {
                Need::Bytes(count) => count,
                Need::Utf => 2,
                Need::Line => usize::MAX,
            },
        };
        let earlier = self.gathered.take().filter(|earlier| earlier.need == need);
        let so_far = self.gathered.insert(earlier.unwrap_or(fresh));
        while so_far.count < so_far.goal {
            let data = so_far.ahead.data(cursor, so_far.goal - so_far.count)?;
            match need {
                _ if data.is_empty() => break,
                Need::Utf if so_far.count < 2 => {
                    let length = data.iter().take(2 - so_far.count).zip(so_far.count..);
                    let parts = length.map(|(&byte, index)| usize::from(byte) << (8 - 8 * index));
                    so_far.goal += parts.sum::<usize>();
                }
                Need::Line if so_far.goal == usize::MAX => {
                    if let Some(at) = data.iter().position(|byte| b"\r\n".contains(byte)) {
                        so_far.goal = so_far.count + at + 1 + usize::from(data[at] == b'\r');
                    }
                }
                _ => {}
            }
            so_far.count += data.len();
            so_far.ahead.pass(data.len());
        }
        self.gathered = None;
        Ok(())
    }
}

/// The error for an object that is asked for before `length` bytes of primitive data.
#[cold]
pub(crate) fn data_comes_first(cursor: &Cursor<'_>, length: usize) -> Error {
    let message =
        format_args!("expected an object, but {length} byte(s) of primitive data come first");
    cursor.fail(ErrorKind::OptionalData, cursor.input.position(), message)
}
