//! The start of an item: its kind, its class, and its handle.

use crate::wire::primitive::Primitive;
use crate::wire::tag;

/// Stands for no handle, or no descriptor.
pub(crate) const NONE: u32 = u32::MAX;

/// The number of a class descriptor since the last reset, or [`NONE`].
pub(crate) type DescId = u32;

/// A position in the input, and the handle that the next item there takes.
pub(crate) type Place = (usize, u32);

/// The start of an item, which has been consumed. Its body comes next.
// Two scalars travel in registers. Three would go through memory, and stall every call.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    pub(crate) kind: Kind,
    desc_and_handle: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Null,
    Reference,
    String,
    LongString,
    Object,
    Array,
    Enum,
    Class,
    Descriptor,
    /// The bare value of a primitive field or array element, which has no tag.
    Primitive(Primitive),
    /// A part of what an object means, which has no bytes. The typed reader knows which.
    Made,
}

/// An item with back-references followed, and the position of its body.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub(crate) head: Head,
    pub(crate) body: usize,
}

impl Head {
    pub(crate) const NULL: Self = Self::new(Kind::Null, NONE, NONE);

    #[inline(always)]
    pub(crate) const fn new(kind: Kind, desc: DescId, handle: u32) -> Self {
        Self {
            kind,
            desc_and_handle: (desc as u64) << 32 | handle as u64,
        }
    }

    /// The head of a bare primitive value.
    #[inline(always)]
    pub(crate) const fn primitive(primitive: Primitive) -> Self {
        Self::new(Kind::Primitive(primitive), NONE, NONE)
    }

    /// The item's class, if it has one.
    #[inline(always)]
    pub(crate) const fn desc(self) -> DescId {
        (self.desc_and_handle >> 32) as DescId
    }

    /// The item's own handle, or the one that a back-reference names.
    #[inline(always)]
    pub(crate) const fn handle(self) -> u32 {
        self.desc_and_handle as u32
    }

    /// Whether the item is null.
    #[inline(always)]
    pub fn is_null(self) -> bool {
        matches!(self.kind, Kind::Null)
    }

    /// Whether the item is a back-reference.
    #[inline(always)]
    pub fn is_reference(self) -> bool {
        matches!(self.kind, Kind::Reference)
    }
}

impl Target {
    /// The place of its body.
    #[inline]
    pub(crate) fn place(self) -> Place {
        (self.body, self.head.handle() + 1)
    }
}

impl Kind {
    /// The kind of item that a tag begins, for those that take a handle after their class, if any.
    #[inline(always)]
    pub(super) fn of(tag: u8) -> Option<Self> {
        Some(match tag {
            tag::STRING => Self::String,
            tag::LONG_STRING => Self::LongString,
            tag::OBJECT => Self::Object,
            tag::ARRAY => Self::Array,
            tag::ENUM => Self::Enum,
            tag::CLASS => Self::Class,
            _ => return None,
        })
    }
}
