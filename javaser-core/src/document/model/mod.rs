//! The arena that holds a graph. Nothing in it points but by index, so dropping it does not recurse.

mod allowance;
mod class;
mod edits;
mod id;
mod level;
mod memo;
mod origin;
mod source;
mod text;

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

pub(super) use allowance::{Allowance, unlimited};
pub(super) use class::{ClassData, FieldData, Holds, Name};
pub(super) use edits::{Edits, KeyIndex};
pub use id::Id;
pub(super) use level::{LevelData, Levels, Placement};
use memo::Memo;
pub(super) use origin::Origin;
pub use text::Utf;

use crate::error::{Error, ErrorKind, Result};

/// A run of the arena's bytes or slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    start: u32,
    len: u32,
}

impl Extent {
    /// As `len`: the slots have moved to `Graph::spilled[start]`, where they can grow.
    const SPILLED: u32 = u32::MAX;

    pub(super) const EMPTY: Self = Self { start: 0, len: 0 };

    fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }
}

/// One node.
#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    Null,
    Header,
    Reset,
    Cut,
    Undefined,
    String {
        text: Extent,
        long: bool,
    },
    Block {
        bytes: Extent,
        long: bool,
    },
    /// An index into `Graph::classes`.
    Descriptor(u32),
    Class {
        descriptor: Id,
    },
    Enum {
        descriptor: Id,
        name: Id,
        shared_name: bool,
    },
    Primitives {
        descriptor: Id,
        bytes: Extent,
    },
    Array {
        descriptor: Id,
        slots: Extent,
    },
    /// The slots are levels, each with its header.
    Object {
        descriptor: Id,
        slots: Extent,
    },
    Aborted {
        partial: Id,
        exception: Id,
    },
}

impl Entry {
    /// The descriptor that follows the node's tag.
    pub(super) fn descriptor(self) -> Option<Id> {
        match self {
            Self::Class { descriptor }
            | Self::Enum { descriptor, .. }
            | Self::Primitives { descriptor, .. }
            | Self::Array { descriptor, .. }
            | Self::Object { descriptor, .. } => Some(descriptor),
            _ => None,
        }
    }

    /// Whether it is a Java value, which can stand wherever an object can.
    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Null | Self::String { .. } | Self::Descriptor(_))
            || self.descriptor().is_some()
    }
}

/// The node of a damaged stream that the fault fell in, if no cut inside the node marks the place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Torn {
    /// A descriptor that stops after its fields, an item that stops after its descriptor, or null.
    pub(super) node: Id,
    /// How many more fields or interfaces the descriptor declares.
    pub(super) members: u16,
}

/// The sizes of a graph at one time.
#[derive(Clone, Copy)]
pub(super) struct GraphMark {
    entries: usize,
    slots: usize,
    bytes: usize,
    classes: usize,
}

impl GraphMark {
    /// Whether the node was added after this time.
    pub(super) fn precedes(self, id: Id) -> bool {
        id.index() >= self.entries + Id::FIXED
    }
}

#[derive(Clone)]
pub(super) struct Graph {
    entries: Vec<Entry>,
    slots: Vec<Id>,
    spilled: Vec<Vec<Id>>,
    bytes: Vec<u8>,
    /// A superclass comes before its subclasses.
    classes: Vec<ClassData>,
    /// How many more elements than it holds an array declares, for those that were cut short.
    pub(super) missing: BTreeMap<Id, u32>,
    pub(super) torn: Torn,
    /// The last class of each name, kept from the first time that a value is added.
    by_name: Option<HashMap<Box<str>, Id>>,
    /// From the first edit that needs it.
    edits: Option<Box<Edits>>,
    pub(super) allowance: Allowance,
    /// Whatever changes a node clears it.
    memo: Memo,
}

impl Graph {
    pub(super) const fn new() -> Self {
        Self {
            entries: Vec::new(),
            slots: Vec::new(),
            spilled: Vec::new(),
            bytes: Vec::new(),
            classes: Vec::new(),
            missing: BTreeMap::new(),
            torn: Torn {
                node: Id::NULL,
                members: 0,
            },
            by_name: None,
            edits: None,
            allowance: Allowance::DEFAULT,
            memo: Memo::new(),
        }
    }

    #[inline]
    pub(super) fn entry(&self, id: Id) -> Entry {
        match id {
            Id::NULL => Entry::Null,
            Id::HEADER => Entry::Header,
            Id::RESET => Entry::Reset,
            Id::CUT => Entry::Cut,
            _ => self
                .entries
                .get(id.index() - Id::FIXED)
                .copied()
                .unwrap_or(Entry::Undefined),
        }
    }

    /// One more than the highest index of an id.
    pub(super) fn id_limit(&self) -> usize {
        self.entries.len() + Id::FIXED
    }

    /// Whether `add` gave out this id.
    pub(super) fn owns(&self, id: Id) -> bool {
        (Id::FIXED..self.id_limit()).contains(&id.index())
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = Id> + use<> {
        (Id::FIXED as u32..self.id_limit() as u32).map(Id)
    }

    #[inline]
    pub(super) fn add(&mut self, entry: Entry) -> Result<Id> {
        let id = Id(narrow(self.id_limit())?);
        self.entries.push(entry);
        Ok(id)
    }

    /// Replaces a node that `add` made.
    #[inline]
    pub(super) fn set(&mut self, id: Id, entry: Entry) {
        self.memo.forget();
        self.entries[id.index() - Id::FIXED] = entry;
    }

    #[inline]
    pub(super) fn store_bytes(&mut self, bytes: &[u8]) -> Result<Extent> {
        store(&mut self.bytes, bytes)
    }

    #[inline]
    pub(super) fn store_slots(&mut self, slots: &[Id]) -> Result<Extent> {
        store(&mut self.slots, slots)
    }

    #[inline]
    pub(super) fn bytes(&self, extent: Extent) -> &[u8] {
        &self.bytes[extent.range()]
    }

    pub(super) fn bytes_mut(&mut self, extent: Extent) -> &mut [u8] {
        self.memo.forget();
        &mut self.bytes[extent.range()]
    }

    /// Replaces a range of the bytes of the node `id`, and returns where they are then.
    pub(super) fn splice_bytes(
        &mut self,
        id: Id,
        extent: Extent,
        range: Range<usize>,
        with: &[u8],
    ) -> Result<Extent> {
        self.memo.forget();
        let (mut start, old) = (extent.range().start, extent.range().len());
        let len = old - range.len() + with.len();
        if len > self.edits_mut().room(id).unwrap_or(old) {
            let room = len + len / 2;
            narrow(self.bytes.len() + room)?;
            start = self.bytes.len();
            self.bytes.extend_from_within(extent.range());
            self.bytes.resize(start + room, 0);
            self.edits_mut().set_room(id, room);
        }
        let bytes = &mut self.bytes[start..];
        if len != old {
            bytes.copy_within(range.end..old, range.start + with.len());
        }
        bytes[range.start..][..with.len()].copy_from_slice(with);
        Ok(Extent {
            start: start as u32,
            len: len as u32,
        })
    }

    pub(super) fn edits(&self) -> Option<&Edits> {
        self.edits.as_deref()
    }

    pub(super) fn edits_mut(&mut self) -> &mut Edits {
        self.edits.get_or_insert_default()
    }

    /// The slots of an object or of an array of objects. Other nodes have none.
    #[inline]
    pub(super) fn slots(&self, id: Id) -> &[Id] {
        match self.entry(id) {
            Entry::Array { slots, .. } | Entry::Object { slots, .. } => match slots.len {
                Extent::SPILLED => &self.spilled[slots.start as usize],
                _ => &self.slots[slots.range()],
            },
            _ => &[],
        }
    }

    /// The slots of an object that has not been edited.
    pub(super) fn slots_in_place(&mut self, id: Id) -> &mut [Id] {
        self.memo.forget();
        match self.entry(id) {
            Entry::Object { slots, .. } => &mut self.slots[slots.range()],
            _ => &mut [],
        }
    }

    /// The slots of an object or of an array of objects, moved to where they can grow.
    pub(super) fn slots_mut(&mut self, id: Id) -> &mut Vec<Id> {
        self.memo.forget();
        let (Entry::Array { slots, .. } | Entry::Object { slots, .. }) =
            &mut self.entries[id.index() - Id::FIXED]
        else {
            unreachable!("only objects and arrays of objects have slots")
        };
        if slots.len != Extent::SPILLED {
            self.spilled.push(self.slots[slots.range()].to_vec());
            *slots = Extent {
                start: self.spilled.len() as u32 - 1,
                len: Extent::SPILLED,
            };
        }
        &mut self.spilled[slots.start as usize]
    }

    /// The modified UTF-8 of a string node.
    pub(super) fn string(&self, id: Id) -> Option<&[u8]> {
        match self.entry(id) {
            Entry::String { text, .. } => Some(self.bytes(text)),
            _ => None,
        }
    }

    pub(super) fn add_string(&mut self, text: &[u8], long: bool) -> Result<Id> {
        let text = self.store_bytes(text)?;
        self.add(Entry::String { text, long })
    }

    pub(super) fn add_block(&mut self, bytes: &[u8], long: bool) -> Result<Id> {
        let bytes = self.store_bytes(bytes)?;
        self.add(Entry::Block { bytes, long })
    }

    /// About the length of the stream that holds the graph.
    pub(super) fn weight(&self) -> u64 {
        (self.bytes.len() + self.entries.len() + self.slots.len()) as u64
    }

    pub(super) fn mark(&self) -> GraphMark {
        GraphMark {
            entries: self.entries.len(),
            slots: self.slots.len(),
            bytes: self.bytes.len(),
            classes: self.classes.len(),
        }
    }

    /// Forgets all that was added since `mark`, in a graph that has not been edited.
    pub(super) fn truncate(&mut self, mark: GraphMark) {
        self.memo.forget();
        self.entries.truncate(mark.entries);
        self.slots.truncate(mark.slots);
        self.bytes.truncate(mark.bytes);
        self.classes.truncate(mark.classes);
        self.missing.split_off(&Id(self.id_limit() as u32));
        self.torn.node = Id::NULL;
    }

    /// Gives back the room that growing left over.
    pub(super) fn shrink(&mut self) {
        self.entries.shrink_to_fit();
        self.slots.shrink_to_fit();
        self.bytes.shrink_to_fit();
        self.classes.shrink_to_fit();
    }
}

#[inline]
fn store<T: Copy>(arena: &mut Vec<T>, items: &[T]) -> Result<Extent> {
    narrow(arena.len() + items.len())?;
    let extent = Extent {
        start: arena.len() as u32,
        len: items.len() as u32,
    };
    arena.extend_from_slice(items);
    Ok(extent)
}

#[inline]
fn narrow(index: usize) -> Result<u32> {
    u32::try_from(index)
        .ok()
        .filter(|&index| index != Extent::SPILLED)
        .ok_or_else(|| {
            Error::new(
                ErrorKind::LimitExceeded,
                "a document holds at most 4 GiB; read the stream item by item with DocumentReader",
            )
        })
}
