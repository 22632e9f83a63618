//! Putting values into fields, arrays and the storage of collections, whatever they mean there.

use std::ops::Range;

use super::Operand;
use crate::catalogue::layout::{Count, Elements};
use crate::document::exact::Record;
use crate::document::model::{Entry, Graph, Holds, Id, LevelData};
use crate::document::view::{Counter, Storage};
use crate::document::{Kind, Node};
use crate::error::{Error, Result, shown};

pub(super) fn set_field(graph: &mut Graph, id: Id, name: &str, value: &Operand) -> Result<()> {
    let node = Node::new(graph, id);
    let (level, field, _) = node.find_field(name).ok_or_else(|| node.no_field(name))?;
    let class = shown(level.class().name()).to_string();
    let locate = |error: Error| error.in_field(shown(name)).in_class(&class);
    let offset = field.offset as usize;
    if let Some(ty) = field.primitive() {
        let (bytes, primitives) = (
            value.to_primitive(ty, graph).map_err(locate)?,
            level.data.primitives,
        );
        graph.bytes_mut(primitives)[offset..][..bytes.len()].copy_from_slice(&bytes);
    } else {
        let slot = level.data.start + level.data.field_range().start + offset;
        let signature = graph.string(field.signature).unwrap_or_default().to_vec();
        graph.slots_mut(id)[slot] = value.store_as(&signature, graph).map_err(locate)?;
    }
    Ok(())
}

/// The name of a field of an object's topmost class, which a subclass may hide.
fn own(graph: &Graph, id: Id, name: &str) -> String {
    let class = graph
        .levels(id)
        .next()
        .map_or("", |level| &level.class.name.text);
    format!("{class}.{name}")
}

/// The signature of an array's elements. It is empty for any other node.
fn element_signature(graph: &Graph, id: Id) -> Vec<u8> {
    let array = Some(Node::new(graph, id)).filter(|node| node.kind() == Kind::Array);
    array
        .and_then(Node::class)
        .map_or(Vec::new(), |class| class.data.name.raw()[1..].to_vec())
}

/// Replaces a range of an array's elements by at most one.
pub(super) fn splice_array(
    graph: &mut Graph,
    id: Id,
    range: Range<usize>,
    value: Option<&Operand>,
) -> Result<()> {
    let holds = Node::new(graph, id).class().map(|class| class.data.holds);
    if let (Entry::Primitives { descriptor, bytes }, Some(Holds::Primitives(ty))) =
        (graph.entry(id), holds)
    {
        let new = value.map_or(Ok(Vec::new()), |value| value.to_primitive(ty, graph))?;
        let bytes = graph.splice_bytes(
            id,
            bytes,
            range.start * ty.size()..range.end * ty.size(),
            &new,
        )?;
        graph.set(id, Entry::Primitives { descriptor, bytes });
    } else {
        let signature = element_signature(graph, id);
        let stored = value
            .map(|value| value.store_as(&signature, graph))
            .transpose()?;
        graph.slots_mut(id).splice(range, stored);
    }
    graph.edits_mut().changed(id);
    Ok(())
}

/// Replaces a range of a collection's objects, counting a map's keys and values alike, and keeps
/// its counts right. `size` is how many elements or entries it then has, and `tally` is as in its rules.
pub(super) fn splice(
    graph: &mut Graph,
    storage: &Storage,
    range: Range<usize>,
    values: &[&Operand],
    size: usize,
    tally: Option<&str>,
) -> Result<()> {
    let signature = element_signature(graph, storage.holder);
    let ids = values
        .iter()
        .map(|value| value.store_as(&signature, graph))
        .collect::<Result<Vec<_>>>()?;
    if ids.len() == range.len() {
        for (index, id) in range.zip(ids) {
            let slot = storage.room.start + (storage.first + index) % storage.room.len();
            graph.slots_mut(storage.holder)[slot] = id;
        }
        return Ok(());
    }
    let (owner, objects) = (
        storage.owner,
        java_int(storage.len + ids.len() - range.len())?,
    );
    let size = java_int(size)?;
    match storage.layout.elements {
        Elements::Array { array, len, .. } => {
            let array = private_array(graph, storage, array)?;
            if let Some(len) = len {
                set_field(graph, owner, &own(graph, owner, len), &objects.into())?;
            }
            graph.slots_mut(array).splice(range, ids);
        }
        Elements::Data { count, .. } => {
            recount(
                graph,
                storage,
                count,
                if count == Count::IntOfObjects {
                    objects
                } else {
                    size
                },
            )?;
            let level = graph.levels(owner).next().map_or(0, |level| level.start);
            let range = storage.room.start + range.start..storage.room.start + range.end;
            LevelData::splice(graph.slots_mut(owner), level, range, &ids);
        }
        _ => return Err(Node::new(graph, owner).is_not("a collection that can change its size")),
    }
    if let Some(name) = tally.map(|name| own(graph, owner, name)) {
        let atomic = Node::new(graph, owner).field(&name).ok().and_then(Node::id);
        let (holder, name) = atomic.map_or((owner, &*name), |atomic| (atomic, "value"));
        // The elements have changed by now, and an object without this field has nothing to keep right.
        let _ = set_field(graph, holder, name, &size.into());
    }
    Ok(())
}

fn java_int(count: usize) -> Result<i32> {
    i32::try_from(count)
        .map_err(|_| Error::invalid_object("a Java collection has at most 2^31 - 1 elements"))
}

/// Gives a collection an array of just its elements, since others that hold the old one must not
/// see its length change.
fn private_array(graph: &mut Graph, storage: &Storage, field: &str) -> Result<Id> {
    if graph.edits_mut().is_private(storage.holder) && storage.room.len() == storage.len {
        return Ok(storage.holder);
    }
    let array = graph.add_record(Record::ObjectArray {
        descriptor: graph.entry(storage.holder).descriptor().unwrap_or(Id::NULL),
        elements: graph.slots(storage.holder)[..storage.len].to_vec(),
        missing: 0,
    })?;
    set_field(
        graph,
        storage.owner,
        &own(graph, storage.owner, field),
        &array.into(),
    )?;
    graph.edits_mut().keep_private(array);
    Ok(array)
}

/// Records a new count of the custom data.
fn recount(graph: &mut Graph, storage: &Storage, count: Count, value: i32) -> Result<()> {
    let owner = storage.owner;
    if let Count::Field(name) = count {
        set_field(graph, owner, &own(graph, owner, name), &value.into())?;
    }
    // Where a field counts the elements, the JDK writes that count as the capacity too.
    let capacity = storage
        .capacity
        .filter(|_| matches!(count, Count::Field(_)));
    let Some(Counter { slot, offset }) = storage.count.or(capacity) else {
        return Ok(());
    };
    let block = graph.slots(owner)[slot];
    if let Entry::Block { mut bytes, long } = graph.entry(block) {
        if !graph.edits_mut().is_private(block) {
            let copy = graph.bytes(bytes).to_vec();
            bytes = graph.store_bytes(&copy)?;
            let block = graph.add(Entry::Block { bytes, long })?;
            graph.edits_mut().keep_private(block);
            graph.slots_mut(owner)[slot] = block;
        }
        graph.bytes_mut(bytes)[offset..][..4].copy_from_slice(&value.to_be_bytes());
    }
    Ok(())
}
