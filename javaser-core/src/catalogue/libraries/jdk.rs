//! The JDK's map entries, copies and range views, and its other collections where they are extended,
//! or wrap or are wrapped by those of a library.

use std::cmp::Ordering;

use crate::catalogue::class_layout::{ClassLayout as Layout, Datum, Step};
use crate::catalogue::layout::{self, Count, Elements, Prefix, Shape, View};
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Group, Item, Sort};
use crate::wire::mutf8;

pub(super) fn layout(class: &str) -> Option<Layout> {
    Some(match class {
        "AbstractMap$SimpleEntry" | "AbstractMap$SimpleImmutableEntry" => {
            Layout::tuple().fields(&["key", "value"])
        }
        "Collections$CopiesList" => Layout::code(copies),
        "TreeMap$AscendingSubMap" => Layout::code(|probe, view| tree_view(probe, view, false)),
        "TreeMap$DescendingSubMap" => Layout::code(|probe, view| tree_view(probe, view, true))
            .ignoring(&["reverseComparator"]),
        "concurrent.ConcurrentSkipListMap$SubMap" => Layout::code(|probe, view| {
            let bounds = [view.field("lo")?, view.field("hi")?]
                .map(|key| (key != Item::Null).then_some(key));
            let descending = view.flag("isDescending")?;
            range(probe, view, bounds, descending)
        }),
        _ => return None,
    })
}

/// A row of the table of collections, in the language of all other classes.
pub(in crate::catalogue) fn collection(row: &layout::Layout) -> Layout {
    let Some(shape) = row.shape(|_| None) else {
        return Layout::code(tagged);
    };
    let layout = Layout::new(sort(shape)).ignoring(layout::BOOKKEEPING);
    let each = &[Datum::Object; 2][..if shape == Shape::Map { 2 } else { 1 }];
    match row.elements {
        Elements::Data { prefix, count } => {
            let layout = prefix.iter().fold(layout, |layout, item| match item {
                Prefix::Capacity | Prefix::LoadFactor => layout.skip(&[Datum::Int]),
                Prefix::Comparator => layout.extra("comparator"),
            });
            match count {
                Count::Field(name) => layout.counted_by(name, each),
                Count::Int => layout.counted(each),
                Count::IntOfObjects => layout.counted(&[Datum::Object]),
                Count::UntilNull { nulls } => layout.then(Step::UntilNull(nulls.into())),
            }
        }
        Elements::Array {
            array, len: None, ..
        } => layout.contents_of(array),
        Elements::Array {
            array,
            len: Some(len),
            start,
        } => layout.then(Step::Slots {
            array: array.into(),
            len: len.into(),
            start: start.map(Into::into),
        }),
        Elements::Fields(names) => layout.fields(names),
        Elements::Wrapped { field, view } => layout.then(match view {
            View::Whole => Step::Contents(field.into()),
            View::Keys => Step::Keys(field.into()),
            View::Values => Step::Values(field.into()),
        }),
    }
}

fn sort(shape: Shape) -> Sort {
    match shape {
        Shape::List => Sort::List,
        Shape::Set => Sort::Set,
        Shape::Map => Sort::Map,
    }
}

fn tagged(_: &mut Probe<'_>, object: &mut Object) -> Option<Group> {
    let shape = layout::IMMUTABLE.shape(|name| object.integer(name)?.try_into().ok())?;
    let items: Option<Vec<_>> = (0..object.read_count()?)
        .map(|_| object.read_object())
        .collect();
    Some(sort(shape).of(items?))
}

fn copies(probe: &mut Probe<'_>, list: &mut Object) -> Option<Group> {
    let (element, mut items) = (list.field("element")?, Vec::new());
    probe.generate(&mut items, list.length("n")?, |_| element)?;
    Some(Sort::List.of(items))
}

fn tree_view(probe: &mut Probe<'_>, view: &mut Object, descending: bool) -> Option<Group> {
    let mut bound =
        |key, absent| Some(Some(view.field(key)?).filter(|_| view.flag(absent) == Some(false)));
    let bounds = [bound("lo", "fromStart")?, bound("hi", "toEnd")?];
    range(probe, view, bounds, descending)
}

/// A view holds its whole map. Which part shows is known if the bounds can be placed without Java.
fn range(
    probe: &mut Probe<'_>,
    view: &mut Object,
    [low, high]: [Option<Item>; 2],
    descending: bool,
) -> Option<Group> {
    let map = view.field("m")?;
    let entries = probe.entries(map)?;
    let entries = entries.as_chunks::<2>().0;
    let reversed = match probe.object(map)?.field("comparator")? {
        Item::Null => Some(false),
        comparator => probe
            .instance(comparator, "java.util.Collections$ReverseComparator")
            .map(|_| true),
    };
    // How many keys precede a bound, an equal one included if `past`.
    let mut place = |bound: Item, past: bool| {
        if let Some(index) = entries.iter().position(|[key, _]| *key == bound) {
            return Some(index + usize::from(past));
        }
        let (bound, mut before) = (Key::of(probe, bound)?, 0);
        for [key, _] in entries {
            let order = Key::of(probe, *key)?.compare(&bound)?;
            let order = if reversed? { order.reverse() } else { order };
            before += usize::from(order.is_lt() || past && order.is_eq());
        }
        Some(before)
    };
    let (with_low, with_high) = (view.flag("loInclusive")?, view.flag("hiInclusive")?);
    let start = low.map_or(Some(0), |bound| place(bound, !with_low))?;
    let end = high.map_or(Some(entries.len()), |bound| place(bound, with_high))?;
    let mut shown = entries[start.min(end)..end].to_vec();
    if shown.len() < entries.len() {
        probe.add_extra("m", map);
    }
    if descending {
        shown.reverse();
    }
    Some(Sort::Map.of(shown.into_flattened()))
}

/// A key whose natural order is known.
enum Key {
    Text(Vec<u16>),
    Integer(i64),
}

impl Key {
    fn of(probe: &mut Probe<'_>, key: Item) -> Option<Self> {
        match probe.text(key) {
            Some(text) => mutf8::decode_units(&text).ok().map(Self::Text),
            None => probe.unboxed(key)?.integer().map(Self::Integer),
        }
    }

    fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Text(a), Self::Text(b)) => Some(a.cmp(b)),
            (Self::Integer(a), Self::Integer(b)) => Some(a.cmp(b)),
            _ => None,
        }
    }
}
