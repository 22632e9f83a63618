//! Guava.

use std::collections::HashMap;

use crate::catalogue::class_layout::{ClassLayout as Layout, Datum, Step};
use crate::catalogue::library_type::{LibraryType, classes};
use crate::catalogue::object::Object;
use crate::catalogue::probe::{Key, Probe};
use crate::catalogue::reading::{Group, Item, Made, Sort};
use crate::class::Type;

const ENTRY: &[Datum] = &[Datum::Object, Datum::Object];

pub(crate) const OBJECTS: Type = Type::OBJECT.array();

classes! {
    "com.google.common.collect." {
        LIST_FORM: "ImmutableList$SerializedForm", 0, Plain { "elements": OBJECTS }
        SET_FORM: "ImmutableSet$SerializedForm", 0, Plain { "elements": OBJECTS }
        MAP_FORM: "ImmutableMap$SerializedForm", 0, Plain { "keys": Type::OBJECT, "values": Type::OBJECT }
        BI_MAP_FORM: "ImmutableBiMap$SerializedForm", 0, Plain extends MAP_FORM {}
    }
    "com.google.common." {
        ANY_OPTIONAL: "base.Optional", 0, Plain {}
        ABSENT: "base.Absent", 0, Plain extends ANY_OPTIONAL {}
        PRESENT: "base.Present", 0, Plain extends ANY_OPTIONAL { "reference": Type::OBJECT }
    }
}

macro_rules! immutable {
    ($name:literal, $sort:ident) => {
        LibraryType::new(
            concat!("com.google.common.collect.", $name),
            concat!("guava::", $name),
            Sort::$sort,
        )
    };
}

pub(crate) const LIST: LibraryType = immutable!("ImmutableList", List);
pub(crate) const SET: LibraryType = immutable!("ImmutableSet", Set);
pub(crate) const MAP: LibraryType = immutable!("ImmutableMap", Map).unless_declared(&["BiMap"]);
pub(crate) const OPTIONAL: LibraryType =
    LibraryType::new(full::ANY_OPTIONAL, "guava::Optional", Sort::Optional);
pub(super) const TYPES: &[LibraryType] = &[LIST, SET, MAP, OPTIONAL];

fn classify(_: &mut Probe<'_>, object: &mut Object, items: usize) -> Option<&'static LibraryType> {
    Some(match () {
        () if object.is(&LIST_FORM) => &LIST,
        () if object.is(&SET_FORM) => &SET,
        // Any map of one entry is a bi-map.
        () if object.is(&MAP_FORM) || object.is(&BI_MAP_FORM) && items == 2 => &MAP,
        () if object.is(&ABSENT) || object.is(&PRESENT) => &OPTIONAL,
        () => return None,
    })
}

pub(super) fn layout(class: &str) -> Option<Layout> {
    let multiset = |layout: Layout| layout.then(Step::Count).then(Step::Occurrences);
    let multimap = |layout: Layout, values| layout.then(Step::Count).then(Step::Groups(values));
    let layout = match class.strip_prefix("collect.").unwrap_or(class) {
        short::ABSENT => Layout::optional(),
        short::PRESENT => Layout::optional().field("reference"),
        "ImmutableEntry" => Layout::tuple().fields(&["key", "value"]),

        short::LIST_FORM => Layout::list().contents_of("elements"),
        "ImmutableAsList$SerializedForm" => Layout::list().contents_of("collection"),
        "ImmutableMapValues$SerializedForm" => Layout::list().then(Step::Values("map".into())),
        short::SET_FORM | "ImmutableSortedSet$SerializedForm" => {
            Layout::set().contents_of("elements")
        }
        "ImmutableEnumSet$EnumSerializedForm" => Layout::set().contents_of("delegate"),
        "ImmutableMapKeySet$KeySetSerializedForm" | "RegularImmutableMap$KeySet$SerializedForm" => {
            Layout::set().then(Step::Keys("map".into()))
        }
        "RegularImmutableMap$Values$SerializedForm" => {
            Layout::list().then(Step::Values("map".into()))
        }
        "ImmutableMapEntrySet$EntrySetSerializedForm" => Layout::code(entry_set),

        // The sorted maps and bi-maps extend it.
        short::MAP_FORM => Layout::map().then(Step::Zip("keys".into(), "values".into())),
        "ImmutableEnumMap$EnumSerializedForm" => Layout::map().contents_of("delegate"),
        "HashBiMap" => Layout::map().counted(ENTRY),
        "EnumHashBiMap" => Layout::map().extra("keyType").counted(ENTRY),
        "EnumBiMap" => Layout::map()
            .extra("keyType")
            .extra("valueType")
            .counted(ENTRY),
        "RegularImmutableBiMap$InverseSerializedForm" | "HashBiMap$InverseSerializedForm" => {
            Layout::code(inverse)
        }

        "ImmutableMultiset$SerializedForm"
        | "RegularImmutableMultiset$SerializedForm"
        | "ImmutableSortedMultiset$SerializedForm" => Layout::code(|probe, form| {
            let (elements, counts) = (
                probe.array(form.field("elements")?)?,
                probe.array(form.field("counts")?)?,
            );
            (elements.len() == counts.len())
                .then(|| repeated(probe, elements.into_iter().zip(counts)))?
        }),
        "HashMultiset" | "LinkedHashMultiset" => multiset(Layout::list()),
        "TreeMultiset" => multiset(Layout::list().extra("comparator")),
        "EnumMultiset" => multiset(Layout::list().extra("type")),
        "ConcurrentHashMultiset" => Layout::code(concurrent_multiset),

        "ImmutableListMultimap" => multimap(Layout::map(), Sort::List),
        "ArrayListMultimap" => multimap(Layout::code(skip_expected_size), Sort::List),
        "HashMultimap" => multimap(Layout::code(skip_expected_size), Sort::Set),
        "ImmutableSetMultimap" => multimap(Layout::code(value_comparator), Sort::Set),
        "TreeMultimap" => multimap(
            Layout::map()
                .extra("keyComparator")
                .extra("valueComparator"),
            Sort::Set,
        ),
        "LinkedListMultimap" => Layout::code(|probe, map| linked_multimap(probe, map, Sort::List)),
        "LinkedHashMultimap" => Layout::code(|probe, map| linked_multimap(probe, map, Sort::Set)),

        "StandardTable" => Layout::map()
            .contents_of("backingMap")
            .ignoring(&["factory"]),
        "ImmutableTable$SerializedForm" => Layout::code(immutable_table),
        _ => return None,
    };
    Some(layout.classified_by(classify))
}

fn entry_set(probe: &mut Probe<'_>, form: &mut Object) -> Option<Group> {
    let entries = probe.entries(form.field("map")?)?;
    let pairs = entries
        .chunks(2)
        .map(|entry| probe.make(Made::Group(Sort::Tuple.of(entry))));
    Some(Sort::Set.of(pairs.collect::<Option<Vec<_>>>()?))
}

fn inverse(probe: &mut Probe<'_>, form: &mut Object) -> Option<Group> {
    let mut entries = probe.entries(form.field("forward|bimap")?)?;
    entries.chunks_mut(2).for_each(<[Item]>::reverse);
    Some(Sort::Map.of(entries))
}

fn repeated(
    probe: &mut Probe<'_>,
    counted: impl IntoIterator<Item = (Item, Item)>,
) -> Option<Group> {
    let mut items = Vec::new();
    for (element, count) in counted {
        probe.generate(&mut items, count.integer()?.try_into().ok()?, |_| element)?;
    }
    Some(Sort::List.of(items))
}

fn concurrent_multiset(probe: &mut Probe<'_>, multiset: &mut Object) -> Option<Group> {
    let entries = probe.entries(multiset.read_object()?)?;
    let counted = entries
        .chunks(2)
        .map(|entry| Some((entry[0], probe.object(entry[1])?.field("value")?)));
    let counted: Vec<_> = counted.collect::<Option<_>>()?;
    repeated(probe, counted)
}

/// Only later versions start with the comparator of the values.
fn value_comparator(probe: &mut Probe<'_>, map: &mut Object) -> Option<Group> {
    if let Some(comparator) = map.read_object() {
        probe.add_extra("valueComparator", comparator);
    }
    Some(Sort::Map.of([]))
}

/// Only early versions start with how many values to expect of a key.
fn skip_expected_size(_: &mut Probe<'_>, map: &mut Object) -> Option<Group> {
    if map.bytes_ahead() == 8 {
        map.read_count()?;
    }
    Some(Sort::Map.of([]))
}

/// These write every entry with its key. A map of sets lists the distinct keys first.
fn linked_multimap(probe: &mut Probe<'_>, map: &mut Object, sort: Sort) -> Option<Group> {
    let mut rows = Rows::default();
    if sort == Sort::Set {
        let mut keys = map.read_count()?;
        // Early versions start with the size to expect of a set.
        if map.bytes_ahead() > 0 && keys > 0 {
            keys = map.read_count()?;
        }
        for _ in 0..keys {
            rows.of(probe, map.read_object()?)?;
        }
    }
    for _ in 0..map.read_count()? {
        rows.of(probe, map.read_object()?)?.push(map.read_object()?);
    }
    rows.finish(probe, sort)
}

fn immutable_table(probe: &mut Probe<'_>, form: &mut Object) -> Option<Group> {
    let [row_keys, column_keys, values, row_of, column_of] = [
        "rowKeys",
        "columnKeys",
        "cellValues",
        "cellRowIndices",
        "cellColumnIndices",
    ]
    .map(|name| probe.array(form.field(name)?));
    let (row_keys, column_keys, values) = (row_keys?, column_keys?, values?);
    let (row_of, column_of) = row_of
        .zip(column_of)
        .filter(|(rows, columns)| [rows.len(), columns.len()] == [values.len(); 2])?;
    let index = |item: Item| usize::try_from(item.integer()?).ok();
    let mut rows = Rows {
        rows: row_keys.into_iter().map(|key| (key, Vec::new())).collect(),
        ..Rows::default()
    };
    for ((row, column), value) in row_of.into_iter().zip(column_of).zip(values) {
        rows.rows
            .get_mut(index(row)?)?
            .1
            .extend([*column_keys.get(index(column)?)?, value]);
    }
    rows.finish(probe, Sort::Map)
}

/// Keys, each with the items that have been found for it.
#[derive(Default)]
struct Rows {
    rows: Vec<(Item, Vec<Item>)>,
    index: HashMap<Key, usize>,
}

impl Rows {
    fn of(&mut self, probe: &mut Probe<'_>, key: Item) -> Option<&mut Vec<Item>> {
        let index = *self.index.entry(probe.key(key)).or_insert(self.rows.len());
        if index == self.rows.len() {
            self.rows.push((key, Vec::new()));
        }
        self.rows.get_mut(index).map(|(_, items)| items)
    }

    fn finish(self, probe: &mut Probe<'_>, sort: Sort) -> Option<Group> {
        let mut entries = Vec::new();
        for (key, items) in self.rows {
            entries.extend([key, probe.make(Made::Group(sort.of(items)))?]);
        }
        Some(Sort::Map.of(entries))
    }
}
