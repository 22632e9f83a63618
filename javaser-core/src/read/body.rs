//! Decoding what follows a head: a string's text, an array's length, an enum constant's name.

use super::{Head, Kind, ObjectInput};
use crate::error::{Error, Result};
use crate::wire::mutf8;
use crate::wire::primitive::Primitive;
use crate::wire::tag::{self, flag};

impl ObjectInput<'_> {
    /// Reads the body of a string: modified UTF-8, not yet checked.
    #[inline(always)]
    pub(crate) fn string_body(&mut self, kind: Kind) -> Result<&[u8]> {
        let length = match kind {
            Kind::LongString => self.long_string_length()?,
            _ => self.input.u16()?.into(),
        };
        self.input.take(length)
    }

    fn long_string_length(&mut self) -> Result<usize> {
        let length = i64::from_be_bytes(self.input.array()?);
        usize::try_from(length).map_err(|_| {
            self.corrupt(
                self.input.pos - 8,
                format_args!("a string has length {length}"),
            )
        })
    }

    /// Reads a type string or the name of an enum constant, and returns the string's handle.
    #[inline]
    pub(crate) fn string_item(&mut self) -> Result<u32> {
        let start = self.input.pos;
        let kind = match self.input.peek()? {
            tag::STRING => Some(Kind::String),
            tag::LONG_STRING => Some(Kind::LongString),
            tag::REFERENCE => {
                let (handle, _) = self.reference()?;
                if let tag::STRING | tag::LONG_STRING = self.input.bytes()[self.start_of(handle)] {
                    return Ok(handle);
                }
                None
            }
            _ => None,
        };
        let kind = kind.ok_or_else(|| {
            self.corrupt(
                start,
                "expected a string, as a field's type or an enum constant's name",
            )
        })?;
        self.input.pos += 1;
        let handle = self.assign(start)?;
        mutf8::check(self.string_body(kind)?)
            .map_err(|error| error.at(self.input.offset_of(start)))?;
        Ok(handle)
    }

    /// The modified UTF-8 of a string that has been read; empty for any other handle.
    #[inline]
    pub(crate) fn string_bytes(&self, handle: u32) -> &[u8] {
        let (length, rest) = match &self.input.bytes()[self.start_of(handle)..] {
            [tag::STRING, a, b, rest @ ..] => (u16::from_be_bytes([*a, *b]).into(), rest),
            [tag::LONG_STRING, rest @ ..] => rest
                .split_first_chunk()
                .map_or((0, rest), |(length, rest)| {
                    (u64::from_be_bytes(*length) as usize, rest)
                }),
            other => (0, other),
        };
        rest.get(..length).unwrap_or_default()
    }

    /// Reads an array's length, and tells its element type if that is a primitive.
    #[inline]
    pub(crate) fn array_header(&mut self, head: Head) -> Result<(Option<Primitive>, usize)> {
        let element = match *self.class_name(head.desc()) {
            [b'[', b'L' | b'[', _, ..] => None,
            [b'[', code] if Primitive::from_code(code).is_some() => Primitive::from_code(code),
            _ => return Err(self.wrong_sort(head, "an array")),
        };
        let length = self.input.i32()?;
        if length < 0 {
            return Err(self.corrupt(
                self.input.pos - 4,
                format_args!("an array has length {length}"),
            ));
        }
        self.filter_counts(0)?;
        Ok((element, self.check_length(length)?))
    }

    /// Reads the name of an enum constant, and returns that string's handle.
    #[inline]
    pub(crate) fn constant_name(&mut self, head: Head) -> Result<u32> {
        if !self.desc(head.desc()).has(flag::ENUM) {
            return Err(self.wrong_sort(head, "an enum constant"));
        }
        self.string_item()
    }

    /// Fails unless the item's class is one whose instances are written as plain objects.
    #[inline]
    pub(crate) fn check_instantiable(&self, head: Head) -> Result<()> {
        let desc = self.desc(head.desc());
        if desc.has(flag::ENUM) || !desc.has(flag::SERIALIZABLE | flag::EXTERNALIZABLE) {
            return Err(self.wrong_sort(head, "a serializable object"));
        }
        Ok(())
    }

    #[cold]
    fn wrong_sort(&self, head: Head, sort: &str) -> Error {
        let message = format_args!(
            "{sort} has the class {}, which cannot be one",
            self.shown_class(head.desc())
        );
        self.corrupt(self.start_of(head.handle()), message)
    }
}
