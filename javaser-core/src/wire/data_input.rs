//! Java's `DataInput`.

use std::io::{self, Read};

use super::mutf8;
use crate::error::{Error, ErrorKind, Result};

/// Primitive data, however it is framed.
pub(crate) trait DataSource: Sized {
    /// Fills `buffer`, or fails with `Eof`.
    fn fill(&mut self, buffer: &mut [u8]) -> Result<()>;

    /// Reads at least one byte, unless the data has ended.
    fn some(&mut self, buffer: &mut [u8]) -> Result<usize>;

    fn utf(&mut self) -> Result<String> {
        read_utf(|buffer| self.fill(buffer))
    }

    fn line(&mut self) -> Result<Option<String>>;

    fn skip_data(&mut self, count: usize) -> Result<usize> {
        skip_bytes(self, count)
    }
}

pub(crate) fn read_utf(mut fill: impl FnMut(&mut [u8]) -> Result<()>) -> Result<String> {
    let mut length = [0; 2];
    fill(&mut length)?;
    let mut bytes = vec![0; usize::from(u16::from_be_bytes(length))];
    fill(&mut bytes)?;
    Ok(mutf8::decode(&bytes)?.into_owned())
}

/// `peek` gives the next byte and leaves it unread, unless the data has ended.
pub(crate) fn read_line<D: DataSource>(
    source: &mut D,
    peek: fn(&mut D) -> Result<Option<u8>>,
) -> Result<Option<String>> {
    let mut line = String::new();
    let mut byte = [0];
    while source.some(&mut byte)? == 1 {
        match byte[0] {
            b'\n' => return Ok(Some(line)),
            b'\r' => {
                if peek(source)? == Some(b'\n') {
                    source.fill(&mut byte)?;
                }
                return Ok(Some(line));
            }
            other => line.push(char::from(other)),
        }
    }
    Ok((!line.is_empty()).then_some(line))
}

fn skip_bytes(source: &mut impl DataSource, count: usize) -> Result<usize> {
    let mut scratch = [0; 1024];
    let mut left = count;
    while left > 0 {
        let step = left.min(scratch.len());
        match source.some(&mut scratch[..step])? {
            0 => break,
            got => left -= got,
        }
    }
    Ok(count - left)
}

/// Gives the macro `$define` each method of `DataInput` that reads one primitive, with its size.
macro_rules! primitive_reads {
    ($define:path) => {
        $define! {
            /// Reads a `boolean`: any byte but zero is true.
            read_boolean -> bool, 1;
            /// Reads a `byte`.
            read_byte -> i8, 1;
            /// Reads a `byte` as unsigned.
            read_unsigned_byte -> u8, 1;
            /// Reads a `short`.
            read_short -> i16, 2;
            /// Reads a `short` as unsigned.
            read_unsigned_short -> u16, 2;
            /// Reads a `char`, which is one UTF-16 unit.
            read_char -> u16, 2;
            /// Reads an `int`.
            read_int -> i32, 4;
            /// Reads a `long`.
            read_long -> i64, 8;
            /// Reads a `float`.
            read_float -> f32, 4;
            /// Reads a `double`.
            read_double -> f64, 8;
        }
    };
}
pub(crate) use primitive_reads;

/// The methods of `DataInput`, for a [`DataSource`].
macro_rules! data_input_methods {
    () => {
        $crate::wire::data_input::primitive_reads!($crate::wire::data_input::data_input_methods);

        /// Reads what `writeUTF` wrote.
        ///
        /// Fails if the data ends first, is not modified UTF-8, or has an unpaired surrogate.
        pub fn read_utf(&mut self) -> $crate::Result<String> {
            $crate::wire::data_input::DataSource::utf(self)
        }

        /// Reads Latin-1 text up to `\n`, `\r`, `\r\n` or the end of the data; `None` if it has ended.
        pub fn read_line(&mut self) -> $crate::Result<Option<String>> {
            $crate::wire::data_input::DataSource::line(self)
        }

        /// Fills `buffer`. Fails with [`Eof`](crate::ErrorKind::Eof) if the data ends first.
        pub fn read_fully(&mut self, buffer: &mut [u8]) -> $crate::Result<()> {
            $crate::wire::data_input::DataSource::fill(self, buffer)
        }

        /// Skips up to `count` bytes and says how many; fewer means that the data has ended.
        pub fn skip_bytes(&mut self, count: usize) -> $crate::Result<usize> {
            $crate::wire::data_input::DataSource::skip_data(self, count)
        }
    };
    ($($(#[$doc:meta])* $name:ident -> $ty:ty, $size:literal;)+) => {$(
        $(#[$doc])*
        ///
        /// Fails with [`Eof`](crate::ErrorKind::Eof) if the primitive data ends first.
        #[inline]
        pub fn $name(&mut self) -> $crate::Result<$ty> {
            let mut bytes = [0; $size];
            $crate::wire::data_input::DataSource::fill(self, &mut bytes)?;
            Ok($crate::wire::primitive::Bits::from_wire(bytes))
        }
    )+};
}
pub(crate) use data_input_methods;

/// Java's `DataInputStream`: primitives from a plain reader, with no header and no framing.
///
/// As in Java, each call goes straight to the reader and takes only its own bytes. Put a
/// [`BufReader`](io::BufReader) in front of a file or socket.
///
/// ```
/// let mut input = javaser_core::DataInputStream::new(&[0, 7, 0, 2, 0xC3, 0xA9][..]);
/// assert_eq!(input.read_short()?, 7);
/// assert_eq!(input.read_utf()?, "é");
/// # javaser_core::Result::<()>::Ok(())
/// ```
#[derive(Debug)]
pub struct DataInputStream<R> {
    source: R,
    /// The byte after a lone `\r`, which `read_line` had to look at.
    peeked: Option<u8>,
    position: u64,
}

impl<R: Read> DataInputStream<R> {
    /// Wraps a reader.
    pub fn new(source: R) -> Self {
        Self {
            source,
            peeked: None,
            position: 0,
        }
    }

    data_input_methods!();

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.source
    }

    /// The reader. Bytes read from it directly are lost to the stream.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.source
    }

    /// The reader, and the byte that [`read_line`](Self::read_line) read ahead, if it did.
    pub fn into_parts(self) -> (R, Vec<u8>) {
        (self.source, self.peeked.into_iter().collect())
    }
}

impl<R: Read> DataSource for DataInputStream<R> {
    fn fill(&mut self, mut buffer: &mut [u8]) -> Result<()> {
        while !buffer.is_empty() {
            match self.some(buffer)? {
                0 => {
                    let message = format_args!("the input ends {} byte(s) too early", buffer.len());
                    return Err(Error::new(ErrorKind::Eof, message).at(self.position));
                }
                count => buffer = &mut buffer[count..],
            }
        }
        Ok(())
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        loop {
            match self.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => return outcome.map_err(|error| Error::from(error).at(self.position)),
            }
        }
    }

    fn line(&mut self) -> Result<Option<String>> {
        read_line(self, |this| {
            let mut byte = [0];
            if this.some(&mut byte)? == 1 {
                this.peeked = Some(byte[0]);
                this.position -= 1;
            }
            Ok(this.peeked)
        })
    }
}

impl<R: Read> Read for DataInputStream<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = match (buffer.first_mut(), self.peeked) {
            (Some(first), Some(byte)) => {
                *first = byte;
                self.peeked = None;
                1
            }
            _ => self.source.read(buffer)?,
        };
        self.position += count as u64;
        Ok(count)
    }
}
