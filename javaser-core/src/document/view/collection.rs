//! Finds the elements of a JDK collection, by the table of layouts.

use std::ops::Range;

use super::{Elements, Level, Node, Slot};
use crate::catalogue::layout::{self, Count, Layout, Prefix, View};
use crate::catalogue::reading::{Made, Sort};
use crate::document::model::{Entry, Graph, Holds, Id, LevelData};

/// How many wrappers are looked through. They can wrap each other in a circle.
const MOST_WRAPPERS: usize = 64;

/// What an array or a collection is to its user.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// An array, a list, a queue, a tuple or a plain `Collection`.
    List,
    /// A set.
    Set,
    /// A map.
    Map,
}

impl Shape {
    /// That of a collection class of the JDK, or of a [`LibraryType`](crate::catalogue::LibraryType).
    pub fn of_class(class: &str) -> Option<Self> {
        use crate::catalogue::{LibraryType, layout};
        match layout::shape_of(class) {
            Some(layout::Shape::List) => Some(Self::List),
            Some(layout::Shape::Set) => Some(Self::Set),
            Some(layout::Shape::Map) => Some(Self::Map),
            None => Self::of(LibraryType::find(class)?.sort),
        }
    }

    pub(super) fn of(sort: Sort) -> Option<Self> {
        match sort {
            Sort::List | Sort::Tuple => Some(Self::List),
            Sort::Set => Some(Self::Set),
            Sort::Map => Some(Self::Map),
            _ => None,
        }
    }
}

/// An `int` in a block of an object's custom data.
#[derive(Clone, Copy)]
pub(in crate::document) struct Counter {
    /// The block's place among the object's slots.
    pub(in crate::document) slot: usize,
    pub(in crate::document) offset: usize,
}

/// Where the elements of one collection are.
#[derive(Clone)]
pub(in crate::document) struct Storage {
    /// That of the outermost wrapper.
    pub(in crate::document) shape: Shape,
    pub(in crate::document) view: View,
    /// The collection inside all wrappers, and its layout.
    pub(in crate::document) owner: Id,
    pub(in crate::document) layout: &'static Layout,
    /// The owner or its array, and the slots of it that have room for elements.
    pub(in crate::document) holder: Id,
    pub(in crate::document) room: Range<usize>,
    /// The slots in use, counted from the start of the room.
    pub(in crate::document) first: usize,
    pub(in crate::document) len: usize,
    pub(in crate::document) count: Option<Counter>,
    pub(in crate::document) capacity: Option<Counter>,
    pub(in crate::document) comparator: Id,
}

impl Storage {
    /// `None` unless the object is a JDK collection whose data is all where its layout says.
    pub(in crate::document) fn find(graph: &Graph, mut id: Id) -> Option<Self> {
        let (mut outermost, mut view, mut needs_map) = (None, View::Whole, None);
        for _ in 0..MOST_WRAPPERS {
            let (layout, level) = top_level(graph, id)?;
            let shape = match layout.shape(|name| int_field(level?, name)?.try_into().ok())? {
                layout::Shape::List => Shape::List,
                layout::Shape::Set => Shape::Set,
                layout::Shape::Map => Shape::Map,
            };
            let is_map = shape == Shape::Map;
            if needs_map.is_some_and(|needs_map| needs_map != is_map) {
                return None;
            }
            let mut storage = Self {
                shape: *outermost.get_or_insert(shape),
                view,
                owner: id,
                layout,
                holder: id,
                room: 0..0,
                first: 0,
                len: 0,
                count: None,
                capacity: None,
                comparator: Id::NULL,
            };
            match layout.elements {
                layout::Elements::Wrapped { field, view: part } => {
                    id = level?.field(field)?.1.id()?;
                    needs_map = Some(is_map || part != View::Whole);
                    view = if part == View::Whole { view } else { part };
                    continue;
                }
                layout::Elements::Data { prefix, count } => {
                    storage.in_data(level?, prefix, count, is_map)?
                }
                layout::Elements::Array { array, len, start } => {
                    storage.in_array(level?, array, len, start)?
                }
                layout::Elements::Fields([]) => {}
                layout::Elements::Fields(names) => storage.in_fields(level?.data, names)?,
            }
            return (!is_map || storage.len.is_multiple_of(2)).then_some(storage);
        }
        None
    }

    /// The elements, or a map's keys and values in turn.
    pub(in crate::document) fn elements<'a>(&self, graph: &'a Graph) -> Elements<'a> {
        let slots = &graph.slots(self.holder)[self.room.clone()];
        match self.view {
            View::Whole => Elements::strided(graph, slots, self.first, 1, self.len),
            View::Keys => Elements::strided(graph, slots, self.first, 2, self.len / 2),
            View::Values => Elements::strided(graph, slots, self.first + 1, 2, self.len / 2),
        }
    }

    fn in_data(
        &mut self,
        level: Level<'_>,
        prefix: &[Prefix],
        count: Count,
        is_map: bool,
    ) -> Option<()> {
        if !level.data.before().is_empty() {
            return None;
        }
        let end = level.data.start + level.data.items.len();
        let slots = &level.graph.slots(self.owner)[..end];
        let mut cursor = Cursor {
            graph: level.graph,
            slots,
            at: Counter {
                slot: end - level.data.after().len(),
                offset: 0,
            },
        };
        self.comparator = level
            .field("comparator")
            .and_then(|(_, node)| node.id())
            .unwrap_or(Id::NULL);
        for item in prefix {
            match item {
                Prefix::Capacity => self.capacity = Some(cursor.int()?.0),
                Prefix::LoadFactor => drop(cursor.int()?),
                Prefix::Comparator => self.comparator = cursor.object()?,
            }
        }
        let per_entry = if is_map { 2 } else { 1 };
        let mut terminators = 0;
        self.len = match count {
            Count::Field(name) => int_field(level, name)?.checked_mul(per_entry)?,
            Count::Int | Count::IntOfObjects => {
                let (counter, value) = cursor.int()?;
                self.count = Some(counter);
                usize::try_from(value)
                    .ok()?
                    .checked_mul(if count == Count::Int { per_entry } else { 1 })?
            }
            Count::UntilNull { nulls } => {
                terminators = nulls.into();
                (end - cursor.at.slot).checked_sub(terminators)?
            }
        };
        self.room = cursor.at.slot..cursor.at.slot.checked_add(self.len)?;
        let rest = slots.get(self.room.end..)?;
        (cursor.at.offset == 0
            && rest.len() == terminators
            && rest.iter().all(|&id| id == Id::NULL))
        .then_some(())
    }

    fn in_array(
        &mut self,
        level: Level<'_>,
        array: &str,
        len: Option<&str>,
        start: Option<&str>,
    ) -> Option<()> {
        self.holder = level.field(array)?.1.id()?;
        let Entry::Array { .. } = level.graph.entry(self.holder) else {
            return None;
        };
        self.room = 0..level.graph.slots(self.holder).len();
        self.len = len.map_or(Some(self.room.end), |name| int_field(level, name))?;
        self.first = start.map_or(Some(0), |name| int_field(level, name))?;
        (self.len <= self.room.end && self.first <= self.room.end).then_some(())
    }

    fn in_fields(&mut self, level: LevelData<'_>, names: &[&str]) -> Option<()> {
        let fields = level.field_range();
        self.room = level.start + fields.start..level.start + fields.end;
        self.len = fields.len();
        let declared = level
            .class
            .object_fields()
            .iter()
            .map(|field| &*field.name.text);
        (self.len == names.len() && declared.eq(names.iter().copied())).then_some(())
    }
}

/// The layout of a collection, and the data of its topmost class if that has any.
fn top_level(graph: &Graph, id: Id) -> Option<(&'static Layout, Option<Level<'_>>)> {
    let Entry::Object { descriptor, .. } = graph.entry(id) else {
        return None;
    };
    let Holds::Collection(recognized) = graph.class(descriptor)?.holds else {
        return None;
    };
    let mut top = None;
    for data in graph.levels(id) {
        let adds_data =
            data.class.depth as usize >= recognized.jdk_classes && !data.items.is_empty();
        if adds_data || data.items.last() == Some(&Id::CUT) {
            return None;
        }
        if data.class.depth == 0 {
            top = Some(Level { graph, data });
        }
    }
    Some((recognized.layout, top))
}

fn int_field(level: Level<'_>, name: &str) -> Option<usize> {
    level.field(name)?.1.as_i64()?.try_into().ok()
}

/// Steps through the start of a collection's custom data.
struct Cursor<'a> {
    graph: &'a Graph,
    slots: &'a [Id],
    at: Counter,
}

impl Cursor<'_> {
    fn int(&mut self) -> Option<(Counter, i32)> {
        let at = self.at;
        let Entry::Block { bytes, .. } = self.graph.entry(*self.slots.get(at.slot)?) else {
            return None;
        };
        let (int, rest) = self.graph.bytes(bytes)[at.offset..].split_first_chunk()?;
        self.at = match rest {
            [] => Counter {
                slot: at.slot + 1,
                offset: 0,
            },
            _ => Counter {
                offset: at.offset + 4,
                ..at
            },
        };
        Some((at, i32::from_be_bytes(*int)))
    }

    fn object(&mut self) -> Option<Id> {
        let id = *self.slots.get(self.at.slot)?;
        self.at.slot += 1;
        self.graph.entry(id).is_value().then_some(id)
    }
}

impl<'a> Node<'a> {
    /// The shape of an array or a JDK collection, and its elements or its keys and values in turn.
    ///
    /// These are the collections of the JSON view, which is to stay as it is.
    pub(in crate::document) fn contents(self) -> Option<(Shape, Elements<'a>)> {
        if let (Slot::Made(owner, _), Some(Made::Group(group))) = (self.slot, self.made()) {
            return Some((
                Shape::of(group.sort)?,
                Elements::items(self.graph, owner, &group.items),
            ));
        }
        let (graph, id) = (self.graph, self.id()?);
        match graph.entry(id) {
            Entry::Array { .. } => Some((Shape::List, Elements::of(graph, graph.slots(id)))),
            Entry::Primitives { descriptor, bytes } => match graph.class(descriptor)?.holds {
                Holds::Primitives(ty) => Some((
                    Shape::List,
                    Elements::primitives(graph, ty, graph.bytes(bytes)),
                )),
                _ => None,
            },
            _ => Storage::find(graph, id).map(|storage| (storage.shape, storage.elements(graph))),
        }
    }
}
