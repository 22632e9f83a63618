//! Sources whose bytes do not come all at once.

use std::io::{self, Read};

use javaser::{ErrorKind, ObjectInputStream, ReadOptions, Result};

/// Gives its bytes in pieces, and would block after each. At their end it stays open.
pub struct Pieces<'a> {
    bytes: &'a [u8],
    size: usize,
    left: usize,
    /// What a call gives when it has to wait.
    stall: fn() -> io::Result<usize>,
    stalls_at_the_end: usize,
}

impl<'a> Pieces<'a> {
    pub fn new(bytes: &'a [u8], size: usize) -> Self {
        Self {
            bytes,
            size,
            left: size.max(4),
            stall: || Err(io::ErrorKind::WouldBlock.into()),
            stalls_at_the_end: 0,
        }
    }

    /// Seems to end after each piece, as a file does that is still being written.
    pub fn growing(self) -> Self {
        let stall = || Ok(0);
        Self { stall, ..self }
    }

    pub fn open(self, options: &ReadOptions) -> ObjectInputStream<Self> {
        ObjectInputStream::with_options(self, options).unwrap()
    }
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.left == 0 || self.bytes.is_empty() {
            self.stalls_at_the_end += usize::from(self.bytes.is_empty());
            assert!(self.stalls_at_the_end < 10, "the reader waits in vain");
            self.left = self.size;
            return (self.stall)();
        }
        let count = (&mut self.bytes).take(self.left as u64).read(buffer)?;
        self.left -= count;
        Ok(count)
    }
}

/// Makes a call again for as long as it has to wait.
pub fn patiently<T>(mut call: impl FnMut() -> Result<T>) -> Result<T> {
    loop {
        match call() {
            Err(error) if matches!(error.kind(), ErrorKind::Io | ErrorKind::Eof) => {}
            outcome => return outcome,
        }
    }
}

/// What follows the last byte on a socket whose peer waits for an answer.
pub struct Silence;

impl Read for Silence {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        panic!("this read would block for ever");
    }
}
