//! Scala. Version 2.13 writes most collections through one proxy, and 2.11 and 2.12 each in a way of its own.

use crate::catalogue::class_layout::{ClassLayout as Layout, Datum, Step};
use crate::catalogue::library_type::{LibraryType, classes};
use crate::catalogue::object::Object;
use crate::catalogue::probe::{Probe, Rule};
use crate::catalogue::reading::{Group, Item, Made, Sort};
use crate::class::{Class, Type};
use crate::wire::primitive::Primitive;

use Datum::{Boolean, Int};

const ELEMENT: &[Datum] = &[Datum::Object];
const ENTRY: &[Datum] = &[Datum::Object, Datum::Object];

pub(super) const WITHOUT_FIELDS: &[&str] = &[
    "scala.collection.concurrent.TrieMap",
    "scala.collection.mutable.ListBuffer",
];

const ANY: Type = Type::OBJECT;

// As version 2.13 has them. A name that ends in `$` is that of an `object`.
classes! {
    "scala." {
        MODULE: "runtime.ModuleSerializationProxy", 1, Plain { "moduleClass": Type::class("java.lang.Class") }
        ANY_OPTION: "Option", -114498752079829388, Plain {}
        NONE: "None$", 5066590221178148012, Plain extends ANY_OPTION {}
        SOME: "Some", 1234815782226070388, Plain extends ANY_OPTION { "value": ANY }
        PAIR: "Tuple2", 142951686315914362, Plain { "_1": ANY, "_2": ANY }
    }
    "scala.collection." {
        FACTORY: "IterableFactory$ToFactory", 3, Plain { "factory": Type::class("scala.collection.IterableFactory") }
        MAP_FACTORY: "MapFactory$ToFactory", 3, Plain { "factory": Type::class("scala.collection.MapFactory") }
    }
    "scala.collection.generic." {
        PROXY: "DefaultSerializationProxy", 3, Custom { "factory": Type::class("scala.collection.Factory") }
        END: "SerializeEnd$", 3, Plain {}
    }
    "scala.collection.immutable." {
        LISTS: "List$", 3, Plain {}
        VECTORS: "Vector$", 3, Plain {}
        HASH_SETS: "HashSet$", 3, Plain {}
        HASH_MAPS: "HashMap$", 3, Plain {}
        EMPTY_SET: "Set$EmptySet$", 3, Plain {}
        EMPTY_MAP: "Map$EmptyMap$", 3, Plain {}
        SET1: "Set$Set1", 3, Plain { "elem1": ANY }
        SET2: "Set$Set2", 3, Plain { "elem1": ANY, "elem2": ANY }
        SET3: "Set$Set3", 3, Plain { "elem1": ANY, "elem2": ANY, "elem3": ANY }
        SET4: "Set$Set4", 3, Plain { "elem1": ANY, "elem2": ANY, "elem3": ANY, "elem4": ANY }
        MAP1: "Map$Map1", 3, Plain { "key1": ANY, "value1": ANY }
        MAP2: "Map$Map2", 3, Plain {
            "scala$collection$immutable$Map$Map2$$key1": ANY, "scala$collection$immutable$Map$Map2$$key2": ANY,
            "scala$collection$immutable$Map$Map2$$value1": ANY, "scala$collection$immutable$Map$Map2$$value2": ANY
        }
        MAP3: "Map$Map3", 3, Plain {
            "scala$collection$immutable$Map$Map3$$key1": ANY, "scala$collection$immutable$Map$Map3$$key2": ANY,
            "scala$collection$immutable$Map$Map3$$key3": ANY,
            "scala$collection$immutable$Map$Map3$$value1": ANY, "scala$collection$immutable$Map$Map3$$value2": ANY,
            "scala$collection$immutable$Map$Map3$$value3": ANY
        }
        MAP4: "Map$Map4", 3, Plain {
            "scala$collection$immutable$Map$Map4$$key1": ANY, "scala$collection$immutable$Map$Map4$$key2": ANY,
            "scala$collection$immutable$Map$Map4$$key3": ANY, "scala$collection$immutable$Map$Map4$$key4": ANY,
            "scala$collection$immutable$Map$Map4$$value1": ANY, "scala$collection$immutable$Map$Map4$$value2": ANY,
            "scala$collection$immutable$Map$Map4$$value3": ANY, "scala$collection$immutable$Map$Map4$$value4": ANY
        }
    }
}

/// By size, from 1. Larger ones are hashed.
pub(crate) static SMALL_SETS: [&Class; 4] = [&SET1, &SET2, &SET3, &SET4];
pub(crate) static SMALL_MAPS: [&Class; 4] = [&MAP1, &MAP2, &MAP3, &MAP4];

macro_rules! immutable {
    ($name:literal, $sort:ident, $($narrower:literal),*) => {
        LibraryType::new(concat!("scala.collection.immutable.", $name), concat!("scala::", $name), Sort::$sort)
            .unless_declared(&[$($narrower),*])
    };
}

pub(crate) const LIST: LibraryType = immutable!("List", List, "Nil$", "$colon");
pub(crate) const VECTOR: LibraryType = immutable!("Vector", List,);
pub(crate) const SET: LibraryType = immutable!("Set", Set, "HashSet");
pub(crate) const MAP: LibraryType = immutable!("Map", Map, "HashMap");
pub(crate) const OPTION: LibraryType =
    LibraryType::new(full::ANY_OPTION, "scala::Option", Sort::Optional)
        .unless_declared(&[full::SOME, full::NONE]);
pub(super) const TYPES: &[LibraryType] = &[LIST, VECTOR, SET, MAP, OPTION];

fn classify(
    probe: &mut Probe<'_>,
    object: &mut Object,
    items: usize,
) -> Option<&'static LibraryType> {
    let module = match () {
        () if object.is(&SOME) => return Some(&OPTION),
        () if SMALL_SETS.iter().any(|class| object.is(class)) => return Some(&SET),
        () if SMALL_MAPS.iter().any(|class| object.is(class)) => return Some(&MAP),
        () if object.is(&MODULE) => class_of(probe, object)?,
        () if object.is(&PROXY) => {
            let companion = probe.object(object.field("factory")?)?.field("factory")?;
            let mut companion = probe.object(companion)?;
            class_of(probe, &mut companion)?
        }
        () => return None,
    };
    Some(match &*module {
        full::NONE => &OPTION,
        full::LISTS => &LIST,
        full::VECTORS => &VECTOR,
        full::EMPTY_SET => &SET,
        full::EMPTY_MAP => &MAP,
        full::HASH_SETS if items > SMALL_SETS.len() => &SET,
        full::HASH_MAPS if items / 2 > SMALL_MAPS.len() => &MAP,
        _ => return None,
    })
}

pub(super) fn layout(class: &str) -> Option<Layout> {
    let layout = match class {
        short::NONE => Layout::optional(),
        short::SOME => Layout::optional().field("value|x"),
        "math.BigDecimal" => Layout::value()
            .field("bigDecimal")
            .ignoring(&["computedHashCode", "mc"]),
        "math.BigInt" => Layout::code(big_int),
        // An `object`, in 2.13. It can be `None`.
        short::MODULE => Layout::optional().then_code(|probe, proxy| {
            let module = probe.class(proxy.field("moduleClass")?)?;
            let name = module
                .strip_prefix("scala.")
                .filter(|name| name.ends_with('$'))?;
            probe.resolves_to(&module);
            layout(name)?.apply(probe, proxy)
        }),
        _ => match class.strip_prefix("Tuple") {
            Some(arity) => arity.parse().ok().filter(|&arity| arity <= 22).map(tuple)?,
            None => collection(class.strip_prefix("collection.")?.split_once('.')?)?,
        },
    };
    Some(layout.classified_by(classify))
}

fn collection(name: (&str, &str)) -> Option<Layout> {
    let hash_table = |layout: Layout, each: &[Datum]| {
        layout
            .skip(&[Int])
            .then(Step::Count)
            .skip(&[Int, Boolean])
            .then(Step::Rounds(each.into()))
    };
    let slots = |len: &'static str| {
        Layout::list().then(Step::Slots {
            array: "array".into(),
            len: len.into(),
            start: None,
        })
    };
    let numbered = |layout, size: &str, names: &[&str]| {
        let numbers = 1..=size.parse().ok().filter(|&size: &u8| size <= 4)?;
        let fields =
            numbers.flat_map(|number| names.iter().map(move |name| format!("{name}{number}")));
        Some(fields.fold(layout, Layout::field))
    };
    Some(match name {
        ("generic", short::PROXY) => Layout::code(proxy),
        ("immutable", short::EMPTY_SET | "ListSet$EmptyListSet$") => Layout::set(),
        ("immutable", short::EMPTY_MAP | "ListMap$EmptyListMap$") => Layout::map(),
        ("immutable", name) if let Some(size) = name.strip_prefix("Set$Set") => {
            numbered(Layout::set(), size, &["elem"])?
        }
        ("immutable", name) if let Some(size) = name.strip_prefix("Map$Map") => {
            numbered(Layout::map(), size, &["key", "value"])?
        }
        ("immutable", name) if name.starts_with("ArraySeq$of") => {
            Layout::list().contents_of("unsafeArray")
        }
        ("mutable", name)
            if name.starts_with("ArraySeq$of") || name.starts_with("WrappedArray$of") =>
        {
            Layout::list()
                .contents_of("array")
                .ignoring(&["bitmap$0", "elemTag"])
        }
        ("immutable", "Range") => Layout::code(range).ignoring(&[
            "isEmpty",
            "lastElement",
            "numRangeElements",
            "terminalElement",
        ]),
        ("immutable", "NumericRange") => Layout::code(numeric_range).ignoring(&[
            "bitmap$0",
            "hashCode",
            "isEmpty",
            "last",
            "length",
            "num",
            "numRangeElements",
        ]),

        // Before 2.13.
        ("immutable", "Nil$") => Layout::list(),
        ("immutable", "List$SerializationProxy") => Layout::code(list),
        ("immutable", "Vector") => Layout::code(vector).ignoring(&["depth", "dirty"]),
        ("immutable", "Queue") => Layout::list().contents_of("out").then_code(|probe, queue| {
            let mut latest_first = probe.elements(queue.field("in")?)?;
            latest_first.reverse();
            Some(Sort::List.of(latest_first))
        }),
        ("immutable", "HashSet$SerializationProxy") => Layout::set().counted(ELEMENT),
        ("immutable", "HashMap$SerializationProxy") => Layout::map().counted(ENTRY),
        ("immutable", "ListSet$Node") => {
            Layout::code(|probe, node| linked(probe, node, Sort::Set, &["elem|head"]))
        }
        ("immutable", "ListMap$Node") => {
            Layout::code(|probe, node| linked(probe, node, Sort::Map, &["value", "key"]))
        }
        ("immutable" | "mutable", "TreeSet") => {
            Layout::code(|probe, set| Some(Sort::Set.of(tree(probe, set, None)?)))
        }
        ("immutable" | "mutable", "TreeMap") => {
            Layout::code(|probe, map| Some(Sort::Map.of(tree(probe, map, Some("value"))?)))
        }
        ("mutable", "ArrayBuffer") => slots("size0").ignoring(&["initialSize"]),
        ("mutable", "ArraySeq") => slots("length"),
        ("mutable", "ListBuffer") => Layout::code(list).skip(&[Boolean, Int]),
        ("mutable", "MutableList") => Layout::code(mutable_list).ignoring(&["last0"]),
        ("mutable", "HashSet" | "LinkedHashSet") => hash_table(Layout::set(), ELEMENT),
        ("mutable", "HashMap" | "LinkedHashMap") => hash_table(Layout::map(), ENTRY),
        ("mutable", "ListMap") => Layout::map()
            .then(Step::Pairs("elems".into()))
            .ignoring(&["siz"]),
        ("concurrent", "TrieMap") => Layout::map()
            .extra("hashing")
            .extra("equality")
            .then_code(trie_map),
        _ => return None,
    })
}

/// A subclass for primitives has the values in fields of its own.
fn tuple(arity: u8) -> Layout {
    (1..=arity).fold(Layout::tuple(), |layout, number| {
        let specialized = if arity <= 2 { "ZCIJD" } else { "" };
        let names: String = specialized
            .chars()
            .map(|code| format!("_{number}$mc{code}$sp|"))
            .collect();
        layout.field(format!("{names}_{number}"))
    })
}

/// Version 2.13 keeps a small one in a `long`.
fn big_int(probe: &mut Probe<'_>, number: &mut Object) -> Option<Group> {
    let small = number.integer("_long");
    match number.field("bigInteger|_bigInteger")? {
        Item::Null => probe.value(Made::Integer(small?.to_string())),
        big => Some(Sort::Value.of([big])),
    }
}

/// The class of an object, or that of the Scala `object` for which it is the proxy.
fn class_of(probe: &mut Probe<'_>, object: &mut Object) -> Option<std::sync::Arc<str>> {
    match &*object.class {
        full::MODULE => probe.class(object.field("moduleClass")?),
        _ => Some(object.class.clone()),
    }
}

/// The objects in the custom data before one of the class `end`.
fn until(probe: &mut Probe<'_>, object: &mut Object, end: &str) -> Option<Vec<Item>> {
    let mut items: Vec<_> = std::iter::from_fn(|| object.read_object()).collect();
    let mut last = probe.object(items.pop()?)?;
    (*class_of(probe, &mut last)? == *end).then_some(items)
}

fn list(probe: &mut Probe<'_>, list: &mut Object) -> Option<Group> {
    Some(Sort::List.of(until(
        probe,
        list,
        "scala.collection.immutable.ListSerializeEnd$",
    )?))
}

/// It writes no fields. Where a reader has been told otherwise, those hold the first entries.
fn trie_map(probe: &mut Probe<'_>, map: &mut Object) -> Option<Group> {
    let entries = until(
        probe,
        map,
        "scala.collection.concurrent.TrieMapSerializationEnd$",
    )?;
    map.field("root").is_none().then(|| Sort::Map.of(entries))
}

/// The factory tells the class, and is most often a wrapper of that class's companion.
fn proxy(probe: &mut Probe<'_>, proxy: &mut Object) -> Option<Group> {
    let mut factory = probe.object(proxy.field("factory")?)?;
    if let Some(companion) = factory.field("factory") {
        for (_, evidence) in factory.other_fields() {
            probe.add_extra("evidence", evidence);
        }
        factory = probe.object(companion)?;
    }
    let class = class_of(probe, &mut factory)?;
    let class = class.split('$').next()?;
    probe.resolves_to(class);
    let class = class.strip_prefix("scala.collection.")?;
    let items = match proxy.read_integer(Primitive::Int)? {
        -1 => until(probe, proxy, full::END)?,
        count => (0..usize::try_from(count).ok()?)
            .map(|_| proxy.read_object())
            .collect::<Option<_>>()?,
    };
    Some(match class {
        _ if class.ends_with("Map") => Sort::Map.of(probe.pairs(items)?),
        _ if class.ends_with("Set") => Sort::Set.of(items),
        _ => Sort::List.of(items),
    })
}

fn range(probe: &mut Probe<'_>, range: &mut Object) -> Option<Group> {
    let inclusive = match range
        .class
        .strip_prefix("scala.collection.immutable.Range")?
    {
        "$Inclusive" => true,
        "" | "$Exclusive" => false,
        _ => return None,
    };
    probe.progression(
        [
            range.field("start")?,
            range.field("end")?,
            range.field("step")?,
        ],
        inclusive,
    )
}

fn numeric_range(probe: &mut Probe<'_>, range: &mut Object) -> Option<Group> {
    let [start, end, step] = ["start", "end", "step"].map(|name| probe.unboxed(range.field(name)?));
    probe.progression([start?, end?, step?], range.flag("isInclusive")?)
}

/// A trie of arrays of 32. `displayN` is the node of height N on the way to the index `focus`, and
/// can be newer than what its parent holds.
fn vector(probe: &mut Probe<'_>, vector: &mut Object) -> Option<Group> {
    let (end, focus) = (vector.length("endIndex")?, vector.length("focus")?);
    let displays = [0, 1, 2, 3, 4, 5].map(|height| vector.field(&format!("display{height}")));
    let (mut index, mut items) = (vector.length("startIndex")?, Vec::new());
    while index < end {
        let height = ((index ^ focus) | 1).ilog2() as usize / 5;
        let mut node = probe.array((*displays.get(height)?)?)?;
        for level in (1..=height).rev() {
            node = probe.array(*node.get(index >> (5 * level) & 31)?)?;
        }
        let count = (32 - index % 32).min(end - index);
        items.extend(node.get(index % 32..index % 32 + count)?);
        index += count;
    }
    Some(Sort::List.of(items))
}

/// Each node is an inner class of the one before it. `fields` are in reverse.
fn linked(probe: &mut Probe<'_>, last: &mut Object, sort: Sort, fields: &[&str]) -> Option<Group> {
    let (mut items, mut earlier) = (Vec::new(), None);
    loop {
        let node = earlier.as_mut().unwrap_or(&mut *last);
        let Some(outer) = node.field("$outer") else {
            items.reverse();
            return node.class.contains("$EmptyList").then(|| sort.of(items));
        };
        for name in fields {
            items.push(node.field(name)?);
        }
        earlier = Some(probe.object(outer)?);
    }
}

fn mutable_list(probe: &mut Probe<'_>, list: &mut Object) -> Option<Group> {
    let (mut items, mut next) = (Vec::new(), list.field("first0")?);
    for _ in 0..list.length("len")? {
        let mut node = probe.object(next)?;
        items.push(node.field("elem")?);
        next = node.field("next")?;
    }
    Some(Sort::List.of(items))
}

/// A range of a mutable tree is a subclass or a projection, and holds the whole tree.
fn tree(probe: &mut Probe<'_>, sorted: &mut Object, value: Option<&str>) -> Option<Vec<Item>> {
    if sorted.class.contains('$') || sorted.flag("notProjection") == Some(false) {
        return None;
    }
    let _bounds = (sorted.field("from"), sorted.field("until"));
    let mut root = sorted.field("tree|treeRef")?;
    if sorted.class.contains(".mutable.") {
        root = probe.object(root)?.field("root|elem")?;
    }
    probe.in_order(root, value)
}
