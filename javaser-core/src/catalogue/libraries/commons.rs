//! Commons Collections 3 and 4, and Commons Lang 3.

use crate::catalogue::class_layout::{ClassLayout as Layout, Datum, Step};
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Group, Sort};
use crate::wire::primitive::Primitive;

use Datum::{Boolean, Float, Int};

const ELEMENT: &[Datum] = &[Datum::Object];
const ENTRY: &[Datum] = &[Datum::Object, Datum::Object];

pub(super) fn collections(class: &str) -> Option<Layout> {
    let bag = |layout: Layout| layout.then(Step::Count).then(Step::Occurrences);
    let multimap = |values| Layout::map().then(Step::Count).then(Step::Groups(values));
    Some(match class.split_once('.')? {
        ("list", "CursorableLinkedList" | "NodeCachingLinkedList")
        | ("queue", "CircularFifoQueue")
        | ("buffer", "BoundedFifoBuffer") => Layout::list()
            .counted(ELEMENT)
            .ignoring(&["maximumCacheSize"]),
        ("bag", "HashBag") | ("multiset", "HashMultiSet") => bag(Layout::list()),
        ("bag", "TreeBag") => bag(Layout::list().extra("comparator")),
        ("keyvalue", "MultiKey") => Layout::tuple().contents_of("keys"),
        ("set", "ListOrderedSet") => {
            Layout::code(|_, set| set.read_object().map(|_| Sort::Set.of([])))
                .contents_of("setOrder")
                .ignoring(&["collection"])
        }
        // The other decorators of collections extend these.
        (
            "collection",
            "AbstractCollectionDecorator"
            | "AbstractSerializableCollectionDecorator"
            | "SynchronizedCollection",
        )
        | ("list", "AbstractSerializableListDecorator")
        | ("set", "AbstractSerializableSetDecorator" | "UnmodifiableSortedSet")
        | ("bag", "UnmodifiableBag" | "UnmodifiableSortedBag") => Layout::code(decorated),

        ("map", "HashedMap" | "LinkedMap" | "CaseInsensitiveMap" | "IdentityMap") => {
            Layout::map().skip(&[Float, Int]).counted(ENTRY)
        }
        ("map", "LRUMap") => Layout::code(|probe, map| {
            probe.add_extra("maxSize", map.read_primitive(Primitive::Int)?);
            Some(Sort::Map.of([]))
        })
        .skip(&[Float, Int])
        .counted(ENTRY),
        ("map", "Flat3Map") | ("bidimap", "TreeBidiMap") => Layout::map().counted(ENTRY),
        ("map", "ReferenceMap" | "ReferenceIdentityMap") => Layout::map()
            .skip(&[Int, Int, Boolean, Float, Int])
            .then(Step::UntilNull(1)),
        ("map", "SingletonMap") => Layout::map().fields(&["key", "value"]),
        ("map", "ListOrderedMap") => Layout::code(list_ordered),
        (
            "map",
            "UnmodifiableMap"
            | "UnmodifiableSortedMap"
            | "UnmodifiableOrderedMap"
            | "FixedSizeMap"
            | "FixedSizeSortedMap",
        )
        | (
            "map",
            "PredicatedMap" | "TransformedMap" | "LazyMap" | "DefaultedMap" | "MultiValueMap",
        )
        | ("bidimap", "DualHashBidiMap" | "DualLinkedHashBidiMap" | "DualTreeBidiMap") => {
            Layout::map().then(Step::DataContents)
        }
        ("multimap", "ArrayListValuedHashMap") => {
            multimap(Sort::List).ignoring(&["initialListCapacity"])
        }
        ("multimap", "HashSetValuedHashMap") => {
            multimap(Sort::Set).ignoring(&["initialSetCapacity"])
        }
        _ => return None,
    })
}

/// A decorator has its collection in a field, in its custom data, or in both.
fn decorated(probe: &mut Probe<'_>, decorator: &mut Object) -> Option<Group> {
    let field = decorator.field("collection");
    probe
        .meaning(decorator.read_object().or(field)?)
        .filter(|group| group.sort.is_sequence())
}

/// The order is that of a list of equal keys.
fn list_ordered(probe: &mut Probe<'_>, map: &mut Object) -> Option<Group> {
    let entries = probe.entries(map.read_object()?)?;
    let mut values: std::collections::HashMap<_, _> = entries
        .chunks(2)
        .map(|entry| (probe.key(entry[0]), entry[1]))
        .collect();
    let is_whole = 2 * values.len() == entries.len();
    let keys = probe.elements(map.field("insertOrder")?)?;
    let ordered = keys
        .into_iter()
        .map(|key| Some([key, values.remove(&probe.key(key))?]));
    let ordered: Vec<_> = ordered.collect::<Option<_>>()?;
    (is_whole && values.is_empty()).then(|| Sort::Map.of(ordered.into_flattened()))
}

pub(super) fn lang(class: &str) -> Option<Layout> {
    Some(match class.split_once('.')? {
        ("tuple", "ImmutablePair" | "MutablePair") => Layout::tuple().fields(&["left", "right"]),
        ("tuple", "ImmutableTriple" | "MutableTriple") => {
            Layout::tuple().fields(&["left", "middle", "right"])
        }
        ("mutable", _) => Layout::value().field("value"),
        _ => return None,
    })
}
