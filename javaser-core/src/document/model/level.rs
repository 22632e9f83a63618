//! One class's share of an object's data.
//!
//! An object's slots hold its levels one after another, topmost class first. Each is a header of
//! four numbers, then the objects and blocks in stream order. Its primitive fields are in the
//! arena's bytes.

use std::ops::Range;

use super::{ClassData, Extent, Graph, Id};

const DESCRIPTOR: usize = 0;
const PRIMITIVES: usize = 1;
const LENGTH: usize = 2;
const PLACEMENT: usize = 3;
const HEADER: usize = 4;

/// Where the fields stand among a level's items, and whether that is a guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::document) struct Placement(u32);

impl Placement {
    const GUESS: u32 = 1 << 31;

    pub(in crate::document) const FIRST: Self = Self(0);
    pub(in crate::document) const ABSENT: Self = Self(Self::GUESS - 1);

    pub(in crate::document) fn after(items: usize) -> Self {
        Self(items as u32)
    }

    pub(in crate::document) fn guessed(self, guess: bool) -> Self {
        Self(self.0 | if guess { Self::GUESS } else { 0 })
    }

    pub(in crate::document) fn is_guess(self) -> bool {
        self.0 & Self::GUESS != 0
    }

    /// How many items precede the fields, if there are any.
    pub(in crate::document) fn index(self) -> Option<usize> {
        Some(self.0 & !Self::GUESS)
            .filter(|&index| index != Self::ABSENT.0)
            .map(|index| index as usize)
    }
}

#[derive(Clone, Copy)]
pub(in crate::document) struct LevelData<'a> {
    pub(in crate::document) class: &'a ClassData,
    /// The object fields and the custom data.
    pub(in crate::document) items: &'a [Id],
    /// Empty if the fields are absent.
    pub(in crate::document) primitives: Extent,
    pub(in crate::document) placement: Placement,
    /// Where the items start among the object's slots.
    pub(in crate::document) start: usize,
}

impl<'a> LevelData<'a> {
    /// The items that are fields. There are too few if the object was cut short.
    pub(in crate::document) fn field_range(&self) -> Range<usize> {
        let range = |at: usize| at..self.items.len().min(at + self.class.object_fields().len());
        self.placement.index().map_or(0..0, range)
    }

    pub(in crate::document) fn before(&self) -> &'a [Id] {
        &self.items[..self.field_range().start]
    }

    pub(in crate::document) fn objects(&self) -> &'a [Id] {
        &self.items[self.field_range()]
    }

    pub(in crate::document) fn after(&self) -> &'a [Id] {
        &self.items[self.field_range().end..]
    }

    /// Starts a level at the end of `slots`, and returns where its items will start.
    #[inline]
    pub(in crate::document) fn open(
        slots: &mut Vec<Id>,
        descriptor: Id,
        placement: Placement,
    ) -> usize {
        slots.extend_from_slice(&[descriptor, Id(0), Id(0), Id(placement.0)]);
        slots.len()
    }

    /// Ends the level whose items run from `start` to the end of `slots`.
    #[inline]
    pub(in crate::document) fn close(slots: &mut [Id], start: usize) {
        slots[start - HEADER + LENGTH] = Id((slots.len() - start) as u32);
    }

    #[inline]
    pub(in crate::document) fn set_primitives(slots: &mut [Id], start: usize, primitives: Extent) {
        slots[start - HEADER + PRIMITIVES] = Id(primitives.start);
    }

    #[inline]
    pub(in crate::document) fn place(slots: &mut [Id], start: usize, placement: Placement) {
        slots[start - HEADER + PLACEMENT] = Id(placement.0);
    }

    /// Replaces a range of an object's slots, which lies in the level at `start`.
    pub(in crate::document) fn splice(
        slots: &mut Vec<Id>,
        start: usize,
        range: Range<usize>,
        with: &[Id],
    ) {
        let length = &mut slots[start - HEADER + LENGTH];
        *length = Id((length.index() + with.len() - range.len()) as u32);
        slots.splice(range, with.iter().copied());
    }
}

/// The levels of an object, topmost first.
#[derive(Clone)]
pub(in crate::document) struct Levels<'a> {
    graph: &'a Graph,
    slots: &'a [Id],
    next: usize,
}

impl<'a> Iterator for Levels<'a> {
    type Item = LevelData<'a>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let header = self.slots[self.next..].first_chunk::<HEADER>()?;
        let class = self.graph.class(header[DESCRIPTOR])?;
        let placement = Placement(header[PLACEMENT].0);
        let start = self.next + HEADER;
        self.next = start + header[LENGTH].index();
        let len = placement.index().map_or(0, |_| class.primitive_bytes);
        let primitives = Extent {
            start: header[PRIMITIVES].0,
            len,
        };
        Some(LevelData {
            class,
            items: &self.slots[start..self.next],
            primitives,
            placement,
            start,
        })
    }
}

impl Graph {
    /// The elements of an array of objects, or the object fields and custom data of an object.
    pub(in crate::document) fn held_by(&self, id: Id) -> impl Iterator<Item = Id> {
        let is_array = matches!(self.entry(id), super::Entry::Array { .. });
        let elements = if is_array { self.slots(id) } else { &[] };
        let items = self.levels(id).flat_map(|level| level.items);
        elements.iter().chain(items).copied()
    }

    /// The level of an object whose items start at this slot.
    pub(in crate::document) fn level_at(&self, id: Id, start: usize) -> Option<LevelData<'_>> {
        self.slots(id).get(..start)?;
        Levels {
            next: start - HEADER,
            ..self.levels(id)
        }
        .next()
    }

    /// The levels of an object. Other nodes have none.
    #[inline]
    pub(in crate::document) fn levels(&self, id: Id) -> Levels<'_> {
        let is_object = matches!(self.entry(id), super::Entry::Object { .. });
        Levels {
            graph: self,
            slots: if is_object { self.slots(id) } else { &[] },
            next: 0,
        }
    }
}
