//! Java's `DataOutput`.

use std::io::{self, Write};

use super::mutf8;
use crate::error::{Error, Result};

/// The methods of `DataOutput`, for a type with `fn write_all(&mut self, &[u8]) -> Result<()>`.
/// If that is `async`, pass `async await`.
macro_rules! data_output_methods {
    ($($async:ident $await:ident)?) => {
        $crate::wire::data_output::data_output_methods! {
            [$($async $await)?]
            /// Writes a `boolean` as one byte.
            write_boolean(bool);
            /// Writes a `byte`.
            write_byte(i8);
            /// Writes a `short`.
            write_short(i16);
            /// Writes a `char`, which is one UTF-16 unit.
            write_char(u16);
            /// Writes an `int`.
            write_int(i32);
            /// Writes a `long`.
            write_long(i64);
            /// Writes a `float`. Every NaN becomes Java's canonical one.
            write_float(f32);
            /// Writes a `double`. Every NaN becomes Java's canonical one.
            write_double(f64);
        }

        /// Writes a two-byte length and the text in modified UTF-8.
        ///
        /// Fails, and writes nothing, if the text takes more than 65,535 bytes.
        pub $($async)? fn write_utf(&mut self, text: &str) -> $crate::Result<()> {
            self.write_all(&$crate::wire::data_output::utf(text)?)$(.$await)?
        }

        /// Writes each UTF-16 unit of the text as a `char`, with no length.
        pub $($async)? fn write_chars(&mut self, text: &str) -> $crate::Result<()> {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            self.write_all(&bytes)$(.$await)?
        }

        /// Writes the low byte of each UTF-16 unit of the text, as Java's `writeBytes(String)` does.
        ///
        /// For a byte slice use [`write_all`](Self::write_all).
        pub $($async)? fn write_bytes(&mut self, text: &str) -> $crate::Result<()> {
            let bytes: Vec<u8> = text.encode_utf16().map(|unit| unit as u8).collect();
            self.write_all(&bytes)$(.$await)?
        }
    };
    ($manner:tt $($(#[$doc:meta])* $name:ident($ty:ty);)+) => {$(
        $crate::wire::data_output::data_output_methods!(@one $manner $(#[$doc])* $name($ty));
    )+};
    (@one [$($async:ident $await:ident)?] $(#[$doc:meta])* $name:ident($ty:ty)) => {
        $(#[$doc])*
        #[inline]
        pub $($async)? fn $name(&mut self, value: $ty) -> $crate::Result<()> {
            self.write_all(&$crate::wire::primitive::Bits::to_wire(value))$(.$await)?
        }
    };
}
pub(crate) use data_output_methods;

/// What `writeUTF` writes.
pub(crate) fn utf(text: &str) -> Result<Vec<u8>> {
    let encoded = mutf8::encode(text);
    let length = u16::try_from(encoded.len()).map_err(|_| {
        Error::not_serializable(format_args!(
            "write_utf takes at most 65535 bytes, and this text needs {}; write it as an object",
            encoded.len()
        ))
    })?;
    Ok([&length.to_be_bytes(), &*encoded].concat())
}

/// Java's `DataOutputStream`: primitives on a plain writer, with no header and no framing.
///
/// As in Java, each call goes straight to the writer, and fails if that does. Put a
/// [`BufWriter`](io::BufWriter) in front of a file or socket.
///
/// ```
/// let mut out = javaser_core::DataOutputStream::new(Vec::new());
/// out.write_short(7)?;
/// out.write_utf("é")?;
/// assert_eq!(out.finish()?, [0, 7, 0, 2, 0xC3, 0xA9]);
/// # javaser_core::Result::<()>::Ok(())
/// ```
#[derive(Debug)]
pub struct DataOutputStream<W> {
    sink: W,
}

impl<W: Write> DataOutputStream<W> {
    /// Wraps a writer.
    pub fn new(sink: W) -> Self {
        Self { sink }
    }

    data_output_methods!();

    /// Writes bytes as they are, as Java's `write(byte[])` does.
    pub fn write_all(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self.sink.write_all(bytes)?)
    }

    /// Flushes the writer.
    pub fn flush(&mut self) -> Result<()> {
        Ok(self.sink.flush()?)
    }

    /// The writer.
    pub fn get_ref(&self) -> &W {
        &self.sink
    }

    /// The writer, which already has all that was written.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.sink
    }

    /// Flushes the writer and returns it.
    pub fn finish(mut self) -> Result<W> {
        self.flush()?;
        Ok(self.sink)
    }
}

impl<W: Write> Write for DataOutputStream<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}
