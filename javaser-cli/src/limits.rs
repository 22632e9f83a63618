//! The limit on how much a small input may grow, by decompression or by repetition in the output.

use std::fmt;
use std::io::{self, Read, Write};

use crate::failure::{Failure, Result};

const BASE: u64 = 64 << 20;
const PER_INPUT_BYTE: u64 = 64;

/// The bytes that may still be produced from one input.
#[derive(Debug, Clone)]
pub struct Budget {
    limit: u64,
    left: u64,
}

impl Budget {
    /// `--max-expansion` if it was given, or else an allowance that grows with the input.
    pub fn new(max_expansion: Option<u64>, input_len: usize) -> Self {
        let limit = max_expansion.unwrap_or_else(|| {
            BASE.saturating_add(PER_INPUT_BYTE.saturating_mul(input_len as u64))
        });
        Self { limit, left: limit }
    }

    pub fn spend(&mut self, bytes: usize, on: &'static str) -> Result<(), Exceeded> {
        let exceeded = Exceeded {
            what: on,
            limit: self.limit,
        };
        self.left = self.left.checked_sub(bytes as u64).ok_or(exceeded)?;
        Ok(())
    }

    /// Appends all that `decoder` gives to `bytes`. `format` names it in errors.
    pub fn inflate(&mut self, decoder: impl Read, format: &str, bytes: &mut Vec<u8>) -> Result<()> {
        self.try_inflate(decoder, bytes)?.map_err(|error| {
            Failure::Data(format!(
                "the {format} data is damaged or cut short: {error}"
            ))
        })
    }

    /// The same, where the caller decides what damaged data means.
    pub fn try_inflate(
        &mut self,
        decoder: impl Read,
        bytes: &mut Vec<u8>,
    ) -> Result<io::Result<()>> {
        let before = bytes.len();
        let read = decoder.take(self.left.saturating_add(1)).read_to_end(bytes);
        self.spend(bytes.len() - before, "the decompressed data")?;
        Ok(read.map(drop))
    }

    pub fn limit_output<W: Write>(self, sink: W) -> Limited<W> {
        Limited { budget: self, sink }
    }
}

#[derive(Debug)]
pub struct Exceeded {
    what: &'static str,
    limit: u64,
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} exceeds the limit of {} bytes; if you trust the input, raise --max-expansion",
            self.what, self.limit
        )
    }
}

impl std::error::Error for Exceeded {}

impl From<Exceeded> for Failure {
    fn from(exceeded: Exceeded) -> Self {
        Self::data(exceeded)
    }
}

/// A stream holds a string or a name once and refers to it in five bytes, but the output spells
/// it out every time. Counting the output covers every such repetition.
#[derive(Debug)]
pub struct Limited<W> {
    budget: Budget,
    sink: W,
}

impl<W: Write> Write for Limited<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.budget
            .spend(
                bytes.len(),
                "the output, with repeated strings spelled out,",
            )
            .map_err(io::Error::other)?;
        self.sink.write_all(bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}
