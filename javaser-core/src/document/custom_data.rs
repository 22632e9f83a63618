//! Custom data that a Rust type carries along without understanding it.

use super::Value;
use crate::error::Result;
use crate::{ObjectInput, ObjectOutput};

/// What a `writeObject` or `writeExternal` method wrote, kept so that it can be written back.
///
/// Hold it in a `#[transient]` field, [`read`](Self::read) it in the reading hook after the default
/// fields, and [`write`](Self::write) it in the writing hook.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CustomData(Vec<Item>);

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
        input.check_delimited()?;
        let mut items = Vec::new();
        while input.has_more()? {
            items.push(match input.state.block_left {
                0 => Item::Object(input.read_object()?),
                length => {
                    let bytes = input.input.take(length)?.to_vec();
                    input.state.block_left = 0;
                    Item::Block(bytes)
                }
            });
        }
        Ok(Self(items))
    }

    /// Writes it back. Fails if the sink does.
    pub fn write(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        self.0.iter().try_for_each(|item| match item {
            Item::Block(bytes) => out.write_all(bytes).and_then(|()| out.flush()),
            Item::Object(value) => out.write_object(value),
        })
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
