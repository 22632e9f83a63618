//! What showing a node as its elements or its text would hide.

use super::{Kind, Level, Node, Storage, value_text};
use crate::catalogue::layout::{self, Elements, View};
use crate::catalogue::reading::{Named, Reading};
use crate::catalogue::values;
use crate::document::model::{Holds, Id};

type Extras<'a> = Vec<(&'a str, Node<'a>)>;

/// The name of custom data among the extras.
const DATA: &str = "custom data";

impl<'a> Node<'a> {
    /// What a collection holds beside its elements, or any other node beside its [`meaning`](Self::meaning).
    ///
    /// Each comes with the name of its field: a `comparator`, the `defaults` of `Properties`, an
    /// `accessOrder` that is true, a queue's bound. A wrapper has those of the collection inside it,
    /// and that collection's class descriptor. Table sizes, locks and null fields are left out.
    pub fn extras(self) -> Vec<(&'a str, Self)> {
        let mut extras = Vec::new();
        match self.id().and_then(|id| Storage::find(self.graph, id)) {
            Some(storage) => of_collection(self, &storage, &mut extras),
            None if self.is_jdk_value() => of_value(self, &mut extras),
            None => extras = [self.found(|reading| &reading.extras), self.added_fields()].concat(),
        }
        extras
    }

    /// Those of its [`extras`](Self::extras) that are the fields of an application's subclass of a
    /// collection, or of another class with a [`meaning`](Self::meaning). Null ones are among them.
    pub fn added_fields(self) -> Vec<(&'a str, Self)> {
        match self.contents() {
            // The JDK's own have none, and the catalogue would copy all their elements to tell.
            Some(_) => Vec::new(),
            None => self.found(|reading| &reading.added),
        }
    }

    fn found(self, list: fn(&Reading) -> &[Named]) -> Extras<'a> {
        let Ok(Some((owner, reading))) = self.reading() else {
            return Vec::new();
        };
        (list(reading)
            .iter()
            .map(|(name, item)| (&**name, Node::item(self.graph, owner, *item))))
        .collect()
    }
}

fn of_value<'a>(node: Node<'a>, extras: &mut Extras<'a>) {
    for level in node.levels() {
        let fields = level.fields().map(|(field, value)| (field.name(), value));
        extras.extend(fields.filter(|(name, _)| !values::IN_TEXT.contains(name)));
        if !value_text::covers_data(level) {
            extras.extend(level.before().chain(level.after()).map(|item| (DATA, item)));
        }
    }
    // Without a text, it is shown field by field.
    if !extras.is_empty() && node.value_text().is_none() {
        extras.clear();
    }
}

fn of_collection<'a>(outermost: Node<'a>, storage: &Storage, extras: &mut Extras<'a>) {
    let mut next = Some(outermost);
    while let Some(node) = next.take()
        && let Some(Holds::Collection(found)) = node.class().map(|class| class.data.holds)
    {
        let elements = found.layout.elements;
        let top = node.levels().next();
        let held = |name| Some(top?.field(name)?.1);
        let inner = match elements {
            Elements::Wrapped { field, view } => {
                let inner = held(field);
                match inner {
                    Some(map) if hides_half(map, view) => extras.push((field, map)),
                    Some(inner) => {
                        let class = inner.class().map_or(Id::NULL, |class| class.id());
                        extras.push((field, Node::new(node.graph, class)));
                        next = Some(inner);
                    }
                    None => {}
                }
                inner
            }
            Elements::Array { array, .. } => {
                let array = held(array).map(|slots| (array, slots));
                extras.extend(array.filter(|(_, slots)| has_stale_slots(*slots, storage)));
                array.map(|(_, slots)| slots)
            }
            _ => None,
        };
        for level in node.levels() {
            let is_top = level.data.class.depth == 0;
            if !(is_top && matches!(elements, Elements::Fields([_, ..]))) {
                // A wrapper's subclasses refer to its content again, and its mutex is itself.
                let known = [node.id(), inner.and_then(Node::id)];
                let is_new = |value: Node<'_>| value.id().is_none() || !known.contains(&value.id());
                extras.extend(settings(level).filter(|(_, value)| is_new(*value)));
            }
            if !(is_top && matches!(elements, Elements::Data { .. })) {
                extras.extend(level.before().chain(level.after()).map(|item| (DATA, item)));
            }
        }
        // A `TreeSet` has it in its data.
        if node.id() == Some(storage.owner) && held("comparator").is_none() {
            let comparator = Node::new(node.graph, storage.comparator);
            extras.extend((!comparator.is_null()).then_some(("comparator", comparator)));
        }
    }
}

/// The fields of one class of a JDK collection that are not as in a new one of no arguments.
fn settings(level: Level<'_>) -> impl Iterator<Item = (&str, Node<'_>)> {
    let fields = level.fields().map(|(field, value)| (field.name(), value));
    fields.filter(|&(name, value)| match name {
        "capacity" => value.as_i64() != Some(i32::MAX.into()),
        _ if layout::BOOKKEEPING.contains(&name) => is_fair_lock(value),
        _ => !value.is_null() && (value.kind(), value.as_bool()) != (Kind::Primitive, Some(false)),
    })
}

fn is_fair_lock(node: Node<'_>) -> bool {
    let sync = node
        .find_field("sync")
        .and_then(|(_, _, sync)| sync.class_name());
    sync.is_some_and(|class| class.ends_with("$FairSync"))
}

/// Whether the half of a map that a view does not show is more than the `true` of a set.
fn hides_half(map: Node<'_>, view: View) -> bool {
    view != View::Whole
        && (map.entries().into_iter().flatten())
            .any(|(_, value)| view == View::Values || value.as_bool() != Some(true))
}

fn has_stale_slots(array: Node<'_>, storage: &Storage) -> bool {
    let slots = array.graph.slots(storage.holder);
    (storage.len..slots.len()).any(|index| slots[(storage.first + index) % slots.len()] != Id::NULL)
}
