//! The data that a subclass adds to an exception, kept so that it can be written back.

use crate::Value;
use crate::class::encoded::Encoded;
use crate::wire::primitive::Primitive;

/// One class's share of an exception. `T` is the type of exceptions.
#[derive(Clone)]
pub(super) struct Level<T> {
    pub(super) descriptor: Encoded,
    /// The fields and the custom data, in stream order.
    pub(super) items: Vec<Item<T>>,
}

#[derive(Clone)]
pub(super) enum Item<T> {
    /// The primitive fields, perhaps none. The object fields are the next items.
    Fields(Box<[u8]>),
    Block(Box<[u8]>),
    /// The exception that this is part of.
    This,
    /// Another exception. As a value it would be a copy, with all of its causes.
    Thrown(T),
    Other(Value),
}

impl<T> Item<T> {
    pub(super) const NULL: Self = Self::Other(Value::NULL);

    pub(super) fn thrown(&self) -> Option<&T> {
        match self {
            Self::Thrown(thrown) => Some(thrown),
            _ => None,
        }
    }
}

impl<T> Level<T> {
    /// The index of the item that holds a field, and the offset there of a primitive one.
    fn find(&self, name: &str) -> Option<(usize, usize)> {
        let is_start = |item: &Item<T>| matches!(item, Item::Fields(_));
        let start = self.items.iter().position(is_start)?;
        let (mut index, mut offset) = (start, 0);
        for (code, field) in &self.descriptor.outline.fields {
            let primitive = Primitive::from_code(*code);
            index += usize::from(primitive.is_none());
            if self.descriptor.bytes[field.clone()] == *name.as_bytes() {
                return (index < self.items.len()).then_some((index, offset));
            }
            offset += primitive.map_or(0, |primitive| primitive.size());
        }
        None
    }

    /// The index among the items of an object field.
    pub(super) fn index_of(&self, name: &str) -> Option<usize> {
        let (index, _) = self.find(name)?;
        (!matches!(self.items[index], Item::Fields(_) | Item::Block(_))).then_some(index)
    }

    /// An object field that holds no exception.
    pub(super) fn value(&self, name: &str) -> Option<&Value> {
        match &self.items[self.index_of(name)?] {
            Item::Other(value) => Some(value),
            _ => None,
        }
    }

    /// The bytes of a primitive field.
    pub(super) fn primitive<const N: usize>(&self, name: &str) -> Option<[u8; N]> {
        let (index, offset) = self.find(name)?;
        match &self.items[index] {
            Item::Fields(bytes) => bytes.get(offset..)?.first_chunk().copied(),
            _ => None,
        }
    }

    /// How much text printing its exception can take from it.
    pub(super) fn text_size(&self) -> usize {
        let size = |item: &Item<T>| match item {
            Item::Other(value) => (value.as_str().map(|text| text.len()))
                .or_else(|| Some(value.node().class()?.name().len())),
            _ => None,
        };
        self.items.iter().map(|item| size(item).unwrap_or(1)).sum()
    }
}
