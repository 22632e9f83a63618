//! Kotlin. Its other collections are the JDK's.

use crate::catalogue::class_layout::{ClassLayout as Layout, Datum};
use crate::catalogue::object::Object;
use crate::catalogue::reading::{Group, Sort};

pub(super) fn layout(class: &str) -> Option<Layout> {
    Some(match class {
        "Pair" => Layout::tuple().fields(&["first", "second"]),
        "Triple" => Layout::tuple().fields(&["first", "second", "third"]),
        "collections.EmptyList" => Layout::list(),
        "collections.EmptySet" => Layout::set(),
        "collections.EmptyMap" => Layout::map(),
        "collections.builders.SerializedCollection" => {
            Layout::code(|_, built| flags(built, &[Sort::List, Sort::Set]))
                .counted(&[Datum::Object])
        }
        "collections.builders.SerializedMap" => {
            Layout::code(|_, built| flags(built, &[Sort::Map])).counted(&[Datum::Object; 2])
        }
        _ => return None,
    })
}

/// The first byte chooses among these.
fn flags(built: &mut Object, sorts: &[Sort]) -> Option<Group> {
    let flags = built.read_bytes(1)?[0];
    Some(sorts.get(usize::from(flags))?.of([]))
}
