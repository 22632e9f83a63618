//! What an object was found to mean.

use std::fmt::Display;
use std::sync::Arc;

use crate::error::Error;
use crate::wire::primitive::Primitive;

/// A field's value, an element, a key or a map's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Item {
    Null,
    /// Anything else that the stream has, by the number that its source gives it.
    Object(u32),
    /// The bytes are the stream's, from the first on.
    Primitive(Primitive, [u8; 8]),
    /// An index into [`Reading::made`].
    Made(u32),
}

impl Item {
    /// The primitive that `bytes` start with.
    pub(crate) fn primitive(ty: Primitive, bytes: &[u8]) -> Self {
        let mut padded = [0; 8];
        padded[..ty.size()].copy_from_slice(&bytes[..ty.size()]);
        Self::Primitive(ty, padded)
    }

    /// The elements of an array of primitives.
    pub(crate) fn primitives(ty: Primitive, bytes: &[u8]) -> Vec<Self> {
        (bytes
            .chunks_exact(ty.size())
            .map(|bytes| Self::primitive(ty, bytes)))
        .collect()
    }

    /// The reverse of [`primitives`](Self::primitives), if all the items are of that type.
    pub(crate) fn bytes(ty: Primitive, items: &[Self]) -> Option<Vec<u8>> {
        items
            .iter()
            .try_fold(Vec::new(), |mut all, item| match item {
                Self::Primitive(its, bytes) if *its == ty => {
                    all.extend_from_slice(&bytes[..ty.size()]);
                    Some(all)
                }
                _ => None,
            })
    }

    /// A number as an integral primitive that can hold it.
    pub(crate) fn integral(ty: Primitive, value: i64) -> Self {
        Self::primitive(ty, &value.to_be_bytes()[8 - ty.size()..])
    }

    /// The value of an integral primitive, or 0 or 1 for a `boolean`.
    pub(crate) fn integer(self) -> Option<i64> {
        let Self::Primitive(ty, bytes) = self else {
            return None;
        };
        let value = i64::from_be_bytes(bytes) >> (64 - 8 * ty.size());
        match ty {
            Primitive::Float | Primitive::Double => None,
            Primitive::Boolean => Some((value != 0).into()),
            Primitive::Char => Some(value & 0xffff),
            _ => Some(value),
        }
    }
}

/// What the items of a [`Group`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Sort {
    /// Also a queue, and a bag with each element as often as it counts.
    List,
    Set,
    /// Keys and values in turn.
    Map,
    Tuple,
    /// None or one.
    Optional,
    /// The one item that the object stands for.
    Value,
    /// The names and values of fields in turn.
    Record,
    /// None: a collection whose elements were never fetched.
    Unloaded,
}

impl Sort {
    pub(crate) fn of(self, items: impl Into<Vec<Item>>) -> Group {
        Group {
            sort: self,
            items: items.into(),
        }
    }

    pub(crate) fn is_sequence(self) -> bool {
        matches!(self, Self::List | Self::Set | Self::Tuple)
    }

    pub(crate) fn admits(self, items: usize) -> bool {
        match self {
            Self::List | Self::Set | Self::Tuple => true,
            Self::Map | Self::Record => items.is_multiple_of(2),
            Self::Optional => items <= 1,
            Self::Value => items == 1,
            Self::Unloaded => items == 0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub(crate) sort: Sort,
    pub(crate) items: Vec<Item>,
}

/// A part of a meaning that is no object of the stream, such as the values of one key of a multimap.
#[derive(Clone, Debug)]
pub(crate) enum Made {
    /// A list, set or map.
    Group(Group),
    /// In modified UTF-8.
    Text(Vec<u8>),
    /// The text of a `BigInteger`.
    Integer(String),
    /// The text of a `BigDecimal`.
    Decimal(String),
    Time(Time),
}

/// A value of the ISO calendar. A lone number counts milliseconds, from 1970 or from midnight.
#[derive(Clone, Debug)]
pub(crate) enum Time {
    Instant(i64),
    /// An instant and the ID of a zone, whose offset at that instant is not given.
    Zoned(i64, String),
    Zone(String),
    Date(i64),
    OfDay(i64),
    Local(i64),
    YearMonth(i32, u8),
    MonthDay(u8, u8),
    Duration(i64),
    /// Years, months and days.
    Period(i32, i32, i32),
}

pub(crate) type Named = (Box<str>, Item);

/// The meaning of one object.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) group: Group,
    /// A group here refers only to earlier entries.
    pub(crate) made: Vec<Made>,
    /// What else the object holds, by name.
    pub(crate) extras: Vec<Named>,
    /// The fields of the application's subclasses.
    pub(crate) added: Vec<Named>,
    /// The class that a proxy stands for, where its own name does not tell.
    pub(crate) resolved: Option<Box<str>>,
    /// The class of the library type whose adapter writes it back the same.
    pub(crate) written_as: Option<&'static str>,
}

/// A reading, or one of the things made for it.
#[derive(Clone)]
pub(crate) struct Part {
    reading: Arc<Reading>,
    made: Option<u32>,
}

impl Part {
    pub(crate) fn whole(reading: Reading) -> Self {
        Self {
            reading: Arc::new(reading),
            made: None,
        }
    }

    /// What an [`Item::Made`] in it stands for.
    pub(crate) fn at(&self, index: u32) -> Self {
        Self {
            reading: self.reading.clone(),
            made: Some(index),
        }
    }

    pub(crate) fn made(&self) -> Option<&Made> {
        self.reading.made.get(self.made? as usize)
    }

    fn group(&self) -> Option<&Group> {
        match self.made() {
            None => Some(&self.reading.group),
            Some(Made::Group(group)) => Some(group),
            Some(_) => None,
        }
    }

    pub(crate) fn written_as(&self) -> Option<&'static str> {
        self.reading.written_as.filter(|_| self.made.is_none())
    }

    pub(crate) fn sort(&self) -> Option<Sort> {
        self.group().map(|group| group.sort)
    }

    pub(crate) fn items(&self) -> &[Item] {
        self.group().map_or(&[], |group| &group.items)
    }
}

impl Made {
    /// How many bytes of text it holds.
    pub(crate) fn text_length(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Integer(text)
            | Self::Decimal(text)
            | Self::Time(Time::Zone(text) | Time::Zoned(_, text)) => text.len(),
            Self::Group(_) | Self::Time(_) => 0,
        }
    }

    /// What it is, for a message.
    pub(crate) fn shown(&self) -> &'static str {
        match self {
            Self::Group(group) if group.sort == Sort::Map => "a map",
            Self::Group(group) if group.sort == Sort::Set => "a set",
            Self::Group(_) => "a list",
            Self::Text(_) => "a string",
            Self::Integer(_) | Self::Decimal(_) => "a big number",
            Self::Time(_) => "a date or time",
        }
    }
}

#[cold]
pub(crate) fn unloaded(class: impl Display) -> Error {
    Error::invalid_object(format_args!(
        "this {class} was never loaded, so its elements are not in the stream; leave the field out, or read it as a Value"
    ))
}
