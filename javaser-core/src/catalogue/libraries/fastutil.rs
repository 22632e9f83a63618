//! fastutil, whose classes are named after the types of their elements: `Int2ObjectOpenHashMap`.

use crate::catalogue::class_layout::{ClassLayout as Layout, Datum};

const TYPES: [(&str, Datum); 10] = [
    ("Boolean", Datum::Boolean),
    ("Byte", Datum::Byte),
    ("Char", Datum::Char),
    ("Short", Datum::Short),
    ("Int", Datum::Int),
    ("Long", Datum::Long),
    ("Float", Datum::Float),
    ("Double", Datum::Double),
    ("Object", Datum::Object),
    ("Reference", Datum::Object),
];

/// The type that a name starts with, and the rest of it.
fn split(name: &str) -> Option<(Datum, &str)> {
    TYPES
        .iter()
        .find_map(|&(word, datum)| Some((datum, name.strip_prefix(word)?)))
}

pub(super) fn layout(class: &str) -> Option<Layout> {
    let (key, kind) = split(class.split_once('.')?.1)?;
    let layout = match kind.strip_prefix('2').and_then(split) {
        Some((value, kind)) => match kind {
            "OpenHashMap" | "LinkedOpenHashMap" | "ArrayMap" => {
                Layout::map().counted_by("size", &[key, value])
            }
            "AVLTreeMap" | "RBTreeMap" => Layout::map().counted_by("count", &[key, value]),
            "Maps$EmptyMap" => Layout::map(),
            "Maps$Singleton" => Layout::map().fields(&["key", "value"]),
            "Maps$UnmodifiableMap" | "Maps$SynchronizedMap" => Layout::map().contents_of("map"),
            _ => return None,
        },
        None => match kind {
            "ArrayList" | "BigArrayBigList" => Layout::list().counted_by("size", &[key]),
            "ImmutableList" => Layout::list().contents_of("a"),
            "Lists$EmptyList" => Layout::list(),
            "Lists$Singleton" => Layout::list().field("element"),
            "Collections$UnmodifiableCollection" | "Collections$SynchronizedCollection" => {
                Layout::list().contents_of("collection")
            }
            "OpenHashSet" | "LinkedOpenHashSet" | "OpenHashBigSet" | "ArraySet" => {
                Layout::set().counted_by("size", &[key])
            }
            "AVLTreeSet" | "RBTreeSet" => Layout::set().counted_by("count", &[key]),
            "Sets$EmptySet" => Layout::set(),
            "Sets$Singleton" => Layout::set().field("element"),
            "Sets$UnmodifiableSet" | "Sets$SynchronizedSet" => {
                Layout::set().contents_of("collection")
            }
            _ => return None,
        },
    };
    Some(layout.ignoring(&["f", "wrapped", "list", "function"]))
}
