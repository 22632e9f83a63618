//! Custom data that a Rust type carries along without understanding it.

use super::Value;
use crate::error::{Error, Result};
use crate::{ObjectInput, ObjectOutput};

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

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }
}
