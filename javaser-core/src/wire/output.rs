//! The bytes being written, and the framing of primitive data into blocks.

use super::{mutf8, tag};

/// A buffer that can have one block of primitive data open at its end.
#[derive(Default)]
pub(crate) struct Output {
    pub(crate) bytes: Vec<u8>,
    /// Where the data of the open block starts, after a short header; 0 when no block is open.
    block: usize,
}

impl Output {
    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self {
            bytes: Vec::with_capacity(capacity),
            block: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn u8(&mut self, byte: u8) {
        self.bytes.push(byte);
    }

    #[inline(always)]
    pub(crate) fn put(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    #[inline(always)]
    pub(crate) fn reference(&mut self, handle: u32) {
        let [a, b, c, d] = tag::encode_handle(handle);
        self.put(&[tag::REFERENCE, a, b, c, d]);
    }

    /// A string with its tag and length, from modified UTF-8.
    #[inline(always)]
    pub(crate) fn string(&mut self, encoded: &[u8]) {
        match u16::try_from(encoded.len()) {
            Ok(length) => {
                let [a, b] = length.to_be_bytes();
                self.put(&[tag::STRING, a, b]);
            }
            Err(_) => {
                self.u8(tag::LONG_STRING);
                self.put(&(encoded.len() as u64).to_be_bytes());
            }
        }
        self.put(encoded);
    }

    /// A string with its tag and length, encoded straight into the buffer.
    #[inline]
    pub(crate) fn text(&mut self, text: &str) {
        if mutf8::is_own_encoding(text) {
            return self.string(text.as_bytes());
        }
        // Encoding at most doubles the length, so only then is the short tag certain.
        if text.len() > usize::from(u16::MAX) / 2 {
            return self.string(&mutf8::encode(text));
        }
        self.put(&[tag::STRING, 0, 0]);
        let start = self.bytes.len();
        mutf8::encode_into(text, &mut self.bytes);
        let length = (self.bytes.len() - start) as u16;
        self.bytes[start - 2..start].copy_from_slice(&length.to_be_bytes());
    }

    /// Adds to the open block if it has room for all of `data`.
    #[inline]
    pub(crate) fn try_block_data(&mut self, data: &[u8]) -> bool {
        let fits = self.block != 0 && self.bytes.len() - self.block + data.len() <= tag::MAX_BLOCK;
        if fits {
            self.put(data);
        }
        fits
    }

    /// Ends a full block, then adds as much of `data` as one block takes. Returns the rest.
    ///
    /// The JDK fills each block to the last byte, even if that splits a primitive.
    pub(crate) fn block_data<'d>(&mut self, data: &'d [u8]) -> &'d [u8] {
        if self.bytes.len() - self.block == tag::MAX_BLOCK {
            self.end_block();
        }
        if self.block == 0 {
            self.put(&[tag::BLOCK, 0]);
            self.block = self.bytes.len();
        }
        let room = tag::MAX_BLOCK - (self.bytes.len() - self.block);
        let (now, rest) = data.split_at(room.min(data.len()));
        self.put(now);
        rest
    }

    #[inline]
    pub(crate) fn end_block(&mut self) {
        if self.block == 0 {
            return;
        }
        let start = std::mem::take(&mut self.block);
        let length = self.bytes.len() - start;
        match u8::try_from(length) {
            Ok(short) => self.bytes[start - 1] = short,
            Err(_) => self.widen_block(start, length as u32),
        }
    }

    fn widen_block(&mut self, start: usize, length: u32) {
        self.bytes[start - 2] = tag::LONG_BLOCK;
        self.bytes.splice(start - 1..start, length.to_be_bytes());
    }

    /// How many bytes are final, which those of an open block are not.
    pub(crate) fn settled(&self) -> usize {
        match self.block {
            0 => self.bytes.len(),
            start => start - 2,
        }
    }

    /// Removes `count` settled bytes from the front.
    pub(crate) fn consume(&mut self, count: usize) {
        self.bytes.drain(..count);
        self.block = self.block.saturating_sub(count);
    }

    /// Takes back everything from `length` on, where no block was open.
    pub(crate) fn truncate(&mut self, length: usize) {
        self.bytes.truncate(length);
        self.block = 0;
    }
}
