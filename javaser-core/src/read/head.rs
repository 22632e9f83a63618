//! Decoding the start of an item: its tag, its class, and its handle.

use super::ObjectInput;
use super::descriptors::DescId;
use super::handles::{Entry, Meaning, NONE};
use crate::error::{Error, ErrorKind, Result};
use crate::wire::primitive::Primitive;
use crate::wire::tag;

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

impl ObjectInput<'_> {
    /// Reads the start of the next item.
    #[inline(always)]
    pub(crate) fn head(&mut self) -> Result<Head> {
        let start = self.input.pos;
        let (kind, desc, length) = match *self.input.ahead() {
            _ if self.state.options.filter.is_some() => return self.any_head(),
            [tag::STRING, ..] => (Kind::String, NONE, 1),
            [tag::OBJECT, tag::REFERENCE, a, b, c, d, ..] => {
                match self
                    .state
                    .tables
                    .handles
                    .find([a, b, c, d])
                    .map(|(_, entry)| entry.meaning())
                {
                    Some(Meaning::Descriptor(desc)) => (Kind::Object, desc, 6),
                    _ => return self.any_head(),
                }
            }
            [tag::REFERENCE, a, b, c, d, ..] => {
                match self.state.tables.handles.find([a, b, c, d]) {
                    Some((handle, entry)) if !matches!(entry.meaning(), Meaning::Unfinished(_)) => {
                        self.input.pos += 5;
                        return Ok(Head::new(Kind::Reference, NONE, handle));
                    }
                    _ => return self.any_head(),
                }
            }
            [tag::NULL, ..] => {
                self.input.pos += 1;
                return Ok(Head::NULL);
            }
            _ => return self.any_head(),
        };
        self.input.pos += length;
        Ok(Head::new(kind, desc, self.assign(start)?))
    }

    #[inline(never)]
    fn any_head(&mut self) -> Result<Head> {
        let start = self.input.pos;
        self.state.references += 1;
        let kind = match self.input.peek()? {
            tag::REFERENCE => {
                let (handle, _) = self.reference()?;
                self.filter_counts(0)?;
                return Ok(Head::new(Kind::Reference, NONE, handle));
            }
            tag::NULL => {
                self.input.pos += 1;
                return Ok(Head::NULL);
            }
            tag::CLASS_DESC | tag::PROXY_CLASS_DESC => {
                let desc = self.descriptor()?;
                return Ok(Head::new(Kind::Descriptor, desc, self.desc(desc).handle));
            }
            tag::EXCEPTION => return Err(self.abort()),
            other => item_kind(other).ok_or_else(|| self.unexpected_tag(other))?,
        };
        self.input.pos += 1;
        let mut desc = NONE;
        if !matches!(kind, Kind::String | Kind::LongString) {
            desc = self.descriptor()?;
            if desc == NONE {
                return Err(self.corrupt(start, "an object's class descriptor is null"));
            }
        }
        Ok(Head::new(kind, desc, self.assign(start)?))
    }

    #[cold]
    pub(super) fn unexpected_tag(&self, found: u8) -> Error {
        let cure = "if the class's writeObject does not start with defaultWriteObject, read it with a read_object hook";
        let at = self.input.pos;
        match found {
            tag::BLOCK | tag::LONG_BLOCK => self.corrupt(
                at,
                format_args!("expected an object, found primitive data; {cure}"),
            ),
            tag::END_BLOCK => self.corrupt(
                at,
                format_args!("expected an object, found the end of custom data; {cure}"),
            ),
            tag::RESET => self.corrupt(at, "a reset stands inside an object"),
            other => self.corrupt(at, format_args!("invalid type code {other:02X}")),
        }
    }

    /// Reads a back-reference, tag included.
    #[inline]
    pub(super) fn reference(&mut self) -> Result<(u32, Entry)> {
        let [_, wire @ ..] = self.input.array::<5>()?;
        match self.state.tables.handles.find(wire) {
            Some((_, entry)) if matches!(entry.meaning(), Meaning::Unfinished(_)) => Err(self
                .corrupt(
                    self.input.pos - 5,
                    "a class descriptor is used before it is complete",
                )),
            Some(found) => Ok(found),
            None => Err(self.bad_reference(u32::from_be_bytes(wire))),
        }
    }

    #[cold]
    fn bad_reference(&self, wire: u32) -> Error {
        let at = self.input.pos - 5;
        if wire.wrapping_sub(tag::BASE_HANDLE) < self.state.tables.handles.next {
            return self.fail(
                ErrorKind::InvalidObject,
                at,
                "a back-reference leads to an object that was read as unshared",
            );
        }
        self.corrupt(
            at,
            format_args!("a back-reference names handle {wire:#010X}, which has not been assigned"),
        )
    }

    /// Gives the next handle to the item that starts at `start`.
    #[inline(always)]
    pub(super) fn assign(&mut self, start: usize) -> Result<u32> {
        let handles = &mut self.state.tables.handles;
        let handle = handles.next;
        if handle as usize == handles.entries.len() && handle < self.state.options.max_handles {
            handles.entries.push(Entry::new(Meaning::Item(start)));
        } else {
            self.step_through(start)?;
        }
        self.state.tables.handles.next = handle + 1;
        Ok(handle)
    }

    #[inline(never)]
    fn step_through(&self, start: usize) -> Result<()> {
        if !self.is_known_ground() {
            let limit = self.state.options.max_handles;
            let message = format_args!(
                "the stream has more than {limit} objects without a reset; raise ReadOptions::max_handles"
            );
            return Err(self.fail(ErrorKind::LimitExceeded, start, message));
        }
        if self.start_of(self.state.tables.handles.next) != start {
            return Err(self.read_differently(start));
        }
        Ok(())
    }

    /// Whether the next handle was assigned before, as it is when bytes are decoded again.
    #[inline(always)]
    pub(crate) fn is_known_ground(&self) -> bool {
        let handles = &self.state.tables.handles;
        (handles.next as usize) < handles.entries.len()
    }

    #[cold]
    pub(super) fn read_differently(&self, at: usize) -> Error {
        self.corrupt(at, "an object was read twice, and the two readings disagree on where its parts are; if its class has a writeObject, set ReadOptions::field_position")
    }

    /// The position of the tag of the item that has `handle`.
    #[inline]
    pub(crate) fn start_of(&self, handle: u32) -> usize {
        let tables = &self.state.tables;
        match tables.handles.entries[handle as usize].meaning() {
            Meaning::Item(start) => start,
            Meaning::Descriptor(id) | Meaning::Unfinished(id) => self.desc(id).start,
            Meaning::Slot(index) => tables.slots.start(index),
        }
    }

    /// Follows a back-reference without consuming anything. Any other head is its own target.
    #[inline]
    pub(crate) fn target(&self, head: Head) -> Result<Target> {
        match head.kind {
            Kind::Reference => self.target_of(head.handle()),
            _ => Ok(Target {
                head,
                body: self.input.pos,
            }),
        }
    }

    pub(crate) fn target_of(&self, handle: u32) -> Result<Target> {
        let start = self.start_of(handle);
        let tables = &self.state.tables;
        let class_at = |position| {
            tables
                .descriptors
                .starting_at(position)
                .map(|id| (id, self.desc(id).end.0))
        };
        let bytes = &self.input.bytes()[start..];
        let kind = item_kind(bytes[0]).unwrap_or(Kind::Descriptor);
        let class = match (kind, bytes) {
            (Kind::String | Kind::LongString, _) => Some((NONE, start + 1)),
            (Kind::Descriptor, _) => class_at(start),
            (_, &[_, tag::REFERENCE, a, b, c, d, ..]) => {
                let entry = tables
                    .handles
                    .entries
                    .get(tag::decode_handle([a, b, c, d]) as usize);
                match entry.map(|entry| entry.meaning()) {
                    Some(Meaning::Descriptor(id)) => Some((id, start + 6)),
                    _ => None,
                }
            }
            _ => class_at(start + 1),
        };
        let (desc, body) = class.ok_or_else(|| self.read_differently(start))?;
        Ok(Target {
            head: Head::new(kind, desc, handle),
            body,
        })
    }

    /// The byte at `distance` into a target's body, which must have that many.
    pub(crate) fn peek_body(&mut self, target: Target, distance: usize) -> Result<u8> {
        match (target.body + distance).checked_sub(self.input.pos) {
            Some(ahead) => self.input.peek_at(ahead),
            None => Ok(self.input.bytes()[target.body + distance]),
        }
    }
}

/// The kind of item that a tag begins, for those that take a handle after their class, if any.
#[inline(always)]
fn item_kind(tag: u8) -> Option<Kind> {
    Some(match tag {
        tag::STRING => Kind::String,
        tag::LONG_STRING => Kind::LongString,
        tag::OBJECT => Kind::Object,
        tag::ARRAY => Kind::Array,
        tag::ENUM => Kind::Enum,
        tag::CLASS => Kind::Class,
        _ => return None,
    })
}
