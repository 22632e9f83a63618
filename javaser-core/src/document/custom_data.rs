//! Custom data that a Rust type carries along without understanding it.

use super::Value;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::data_input::{DataSource, data_input_methods, read_line};
use crate::{FromJava, ObjectInput, ObjectOutput};

/// What a `writeObject` or `writeExternal` method wrote, kept so that it can be written back.
///
/// Hold it in a `#[transient]` field, [`read`](Self::read) it in the reading hook after the default
/// fields, and [`write_back`](Self::write_back) in the writing hook.
#[derive(Clone, Debug, Default, Eq)]
pub struct CustomData {
    items: Vec<Item>,
    was_read: bool,
}

impl PartialEq for CustomData {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Item {
    Block(Vec<u8>),
    Object(Value),
}

impl CustomData {
    /// Reads all that is left of the class's data.
    ///
    /// Fails if an object in it cannot be read as a [`Value`], and under protocol 1, where external
    /// data has no end.
    pub fn read(input: &mut ObjectInput<'_>) -> Result<Self> {
        input.scope.check_delimited(&input.cursor)?;
        let mut items = Vec::new();
        while input.has_more()? {
            items.push(match input.scope.rest_of_block(&mut input.cursor)? {
                [] => Item::Object(input.read_object()?),
                bytes => Item::Block(bytes.to_vec()),
            });
        }
        Ok(Self {
            items,
            was_read: true,
        })
    }

    /// Writes what was read. Fails if the sink does, and for a default value, which was never read:
    /// the Java class would look for its data and find none.
    pub fn write_back(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        if !self.was_read {
            return Err(Error::not_serializable(
                "the custom data was never filled, so Java could not read this object; \
                 clone one that was read, or write the data in the hook",
            ));
        }
        self.write(out)
    }

    /// As [`write_back`](Self::write_back), but a default value writes nothing. That suits a class
    /// that can be read with no custom data.
    pub fn write(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        self.items.iter().try_for_each(|item| match item {
            Item::Block(bytes) => out.write_all(bytes).and_then(|()| out.flush()),
            Item::Object(value) => out.write_object(value),
        })
    }

    /// Goes through it from the start, with the calls of the class's `readObject`.
    pub fn reader(&self) -> CustomDataReader<'_> {
        CustomDataReader {
            block: &[],
            rest: &self.items,
        }
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }
}

/// Reads what is in a [`CustomData`]. A read that fails consumes nothing, unless it is of text.
#[derive(Clone, Debug)]
pub struct CustomDataReader<'a> {
    /// What is left of the block before `rest`.
    block: &'a [u8],
    rest: &'a [Item],
}

impl<'a> CustomDataReader<'a> {
    data_input_methods!();

    /// Reads the next object as [`Value::to`] does.
    ///
    /// Fails with [`Eof`](ErrorKind::Eof) at the end, and with
    /// [`TypeMismatch`](ErrorKind::TypeMismatch) if primitive data comes first.
    pub fn read_object<T: FromJava>(&mut self) -> Result<T> {
        match (self.bytes_ahead(), self.rest) {
            ([], [Item::Object(value), rest @ ..]) => value.to().inspect(|_| self.rest = rest),
            ([], _) => Err(Error::new(
                ErrorKind::Eof,
                "the custom data has no more objects",
            )),
            _ => Err(Error::new(
                ErrorKind::TypeMismatch,
                "expected an object, found primitive data",
            )),
        }
    }

    /// Whether any object or primitive data is left.
    pub fn has_more(&mut self) -> bool {
        !self.bytes_ahead().is_empty() || !self.rest.is_empty()
    }

    /// Some of the primitive data that is next, unless there is none.
    fn bytes_ahead(&mut self) -> &'a [u8] {
        while let ([], [Item::Block(bytes), rest @ ..]) = (self.block, self.rest) {
            (self.block, self.rest) = (bytes, rest);
        }
        self.block
    }
}

impl DataSource for CustomDataReader<'_> {
    fn fill(&mut self, mut buffer: &mut [u8]) -> Result<()> {
        let mut ahead = self.clone();
        while !buffer.is_empty() {
            match ahead.some(buffer)? {
                0 => {
                    return Err(Error::new(
                        ErrorKind::Eof,
                        "the primitive data ends too early",
                    ));
                }
                count => buffer = &mut buffer[count..],
            }
        }
        *self = ahead;
        Ok(())
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.bytes_ahead();
        Ok(std::io::Read::read(&mut self.block, buffer)?)
    }

    fn line(&mut self) -> Result<Option<String>> {
        read_line(self, |this| Ok(this.bytes_ahead().first().copied()))
    }
}
