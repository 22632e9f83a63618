//! Clojure.

use crate::catalogue::class_layout::{ClassLayout as Layout, Step};
use crate::catalogue::object::Object;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Group, Item, Made, Sort};

pub(super) fn layout(class: &str) -> Option<Layout> {
    let layout = match class {
        "Keyword" => Layout::code(|probe, keyword| {
            let mut symbol = probe.object(keyword.field("sym")?)?;
            name(probe, &mut symbol)
        }),
        "Symbol" => Layout::code(name),
        "MapEntry" => Layout::tuple().fields(&["_key", "_val"]),
        "PersistentVector" => Layout::code(vector),
        "APersistentVector$SubVector" => Layout::code(|probe, part| {
            let whole = probe.elements(part.field("v")?)?;
            Some(Sort::List.of(whole.get(part.length("start")?..part.length("end")?)?))
        }),
        "PersistentVector$ChunkedSeq" => Layout::code(|probe, seq| {
            let whole = probe.elements(seq.field("vec")?)?;
            Some(Sort::List.of(whole.get(seq.length("i")?.checked_add(seq.length("offset")?)?..)?))
        }),
        "ArraySeq" => Layout::code(|probe, seq| {
            Some(Sort::List.of(probe.array(seq.field("array")?)?.get(seq.length("i")?..)?))
        }),
        "LongRange" => Layout::code(|probe, range| {
            probe.progression(
                [
                    range.field("start")?,
                    range.field("end")?,
                    range.field("step")?,
                ],
                false,
            )
        }),
        "PersistentList$EmptyList" => Layout::list(),
        "PersistentList" | "Cons" | "ChunkedCons" | "LazySeq" => Layout::code(sequence),
        "PersistentQueue" => Layout::code(|probe, queue| {
            let mut items = Vec::new();
            for part in [queue.field("f")?, queue.field("r")?]
                .into_iter()
                .filter(|&part| part != Item::Null)
            {
                items.extend(probe.elements(part)?);
            }
            (items.len() == queue.length("cnt")?).then(|| Sort::List.of(items))
        }),
        "PersistentHashSet" | "PersistentTreeSet" => Layout::set().then(Step::Keys("impl".into())),
        "PersistentArrayMap" => {
            Layout::code(|probe, map| Some(Sort::Map.of(probe.array(map.field("array")?)?)))
        }
        "PersistentHashMap" => Layout::code(hash_map),
        "PersistentTreeMap" => Layout::code(|probe, map| {
            let entries = probe.in_order(map.field("tree")?, Some("val"))?;
            (entries.len() / 2 == map.length("_count")?).then(|| Sort::Map.of(entries))
        }),
        _ => return None,
    };
    Some(layout.ignoring(&[
        "_hash",
        "_hasheq",
        "hash",
        "hasheq",
        "_str",
        "_count",
        "node",
        "boundsCheck",
        "_chunk",
        "_chunkNext",
        "_next",
        "lock",
    ]))
}

/// `namespace/name`, with no colon before a keyword.
fn name(probe: &mut Probe<'_>, symbol: &mut Object) -> Option<Group> {
    let name = probe.text(symbol.field("name")?)?;
    let text = match symbol.field("ns")? {
        Item::Null => name,
        namespace => [probe.text(namespace)?, name].join(&b'/'),
    };
    probe.value(Made::Text(text))
}

/// A trie of arrays of 32, and the last elements in `tail`.
fn vector(probe: &mut Probe<'_>, vector: &mut Object) -> Option<Group> {
    let mut items = vec![vector.field("root")?];
    for _ in 0..=vector.length("shift").filter(|&shift| shift <= 30)? / 5 {
        for node in std::mem::take(&mut items)
            .into_iter()
            .filter(|&node| node != Item::Null)
        {
            let array = probe.object(node)?.field("array")?;
            items.extend(probe.array(array)?);
        }
    }
    let tail = probe.array(vector.field("tail")?)?;
    let in_tail = vector.length("cnt")?.checked_sub(items.len())?;
    items.extend(tail.get(..in_tail)?);
    Some(Sort::List.of(items))
}

/// Cells that each hold some elements and the rest. A lazy one that still has its function is unknown.
fn sequence(probe: &mut Probe<'_>, first: &mut Object) -> Option<Group> {
    let (mut items, mut later, mut rest) = (Vec::new(), None, Item::Null);
    loop {
        let cell = later.as_mut().unwrap_or(&mut *first);
        rest = match cell.class.strip_prefix("clojure.lang.") {
            Some("PersistentList" | "Cons") => {
                items.push(cell.field("_first")?);
                cell.field("_rest|_more")?
            }
            Some("ChunkedCons") => {
                let mut chunk = probe.instance(cell.field("chunk")?, "clojure.lang.ArrayChunk")?;
                items.extend(
                    probe
                        .array(chunk.field("array")?)?
                        .get(chunk.length("off")?..chunk.length("end")?)?,
                );
                cell.field("_more")?
            }
            Some("LazySeq") => {
                // From version 1.12 on it is `lock` that tells, and `fn` is not written.
                let pending = [cell.field("fn|lock")?, cell.field("sv")?];
                cell.field("s").filter(|_| pending == [Item::Null; 2])?
            }
            _ => {
                items.extend(probe.elements(rest)?);
                Item::Null
            }
        };
        if rest == Item::Null {
            return Some(Sort::List.of(items));
        }
        later = Some(probe.object(rest)?);
    }
}

/// A trie whose nodes hold entries, and further nodes as the values of null keys.
fn hash_map(probe: &mut Probe<'_>, map: &mut Object) -> Option<Group> {
    let mut entries = Vec::new();
    let of_null = map.field("nullValue")?;
    if map.flag("hasNull")? {
        entries.extend([Item::Null, of_null]);
    }
    let mut pending = vec![[Item::Null, map.field("root")?]];
    while let Some([key, value]) = pending.pop() {
        if key != Item::Null {
            entries.extend([key, value]);
        } else if value != Item::Null {
            let mut node = probe.object(value)?;
            let slots = probe.array(node.field("array")?)?;
            match node.class.strip_prefix("clojure.lang.PersistentHashMap$")? {
                "ArrayNode" => {
                    pending.extend(slots.into_iter().rev().map(|child| [Item::Null, child]))
                }
                "BitmapIndexedNode" | "HashCollisionNode" => {
                    pending.extend(slots.as_chunks().0.iter().rev())
                }
                _ => return None,
            }
        }
    }
    (entries.len() / 2 == map.length("count")?).then(|| Sort::Map.of(entries))
}
