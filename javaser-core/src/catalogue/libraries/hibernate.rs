//! Hibernate's persistent collections, whose package is `internal` in versions 4 and 5, and `spi` from 6 on.

use crate::catalogue::class_layout::ClassLayout as Layout;
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Group, Sort};

pub(super) fn layout(class: &str) -> Option<Layout> {
    let name = ["internal.", "spi."]
        .iter()
        .find_map(|package| class.strip_prefix(package));
    let layout = Layout::code(match name.unwrap_or(class) {
        // Version 7 added `collection`.
        "PersistentBag" => |probe, bag| loaded(probe, bag, "collection|bag", Sort::List),
        "PersistentIdentifierBag" => {
            |probe, bag| loaded(probe, bag, "collection|values", Sort::List)
        }
        "PersistentList" => |probe, list| loaded(probe, list, "list", Sort::List),
        // The sorted ones extend these.
        "PersistentSet" => |probe, set| loaded(probe, set, "set", Sort::Set),
        "PersistentMap" => |probe, map| loaded(probe, map, "map", Sort::Map),
        _ => return None,
    });
    Some(layout.ignoring(&[
        "cachedSize",
        "sessionFactoryUuid",
        "instanceId",
        "providedCollection",
        "providedValues",
        "bag",
        "values",
    ]))
}

fn loaded(
    probe: &mut Probe<'_>,
    collection: &mut Object,
    field: &str,
    sort: Sort,
) -> Option<Group> {
    let held = collection.field(field)?;
    Some(match sort {
        _ if !collection.flag("initialized")? => Sort::Unloaded.of([]),
        Sort::Map => sort.of(probe.entries(held)?),
        _ => sort.of(probe.elements(held)?),
    })
}
