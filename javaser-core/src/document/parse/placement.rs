//! Where the fields stand in custom data when no primitive field has shown it.
//!
//! Object fields look like any other objects. They are taken to be the first run of items that
//! their declared types admit, which for a class that follows the specification is the first of all.

use crate::FieldPosition;
use crate::document::edit::admits;
use crate::document::model::{FieldData, Graph, Id, LevelData, Placement};
use crate::document::{Kind, Node};
use crate::error::{Error, ErrorKind, Result, shown};

/// How many checks the search may make for each item, which keeps it linear.
const CHECKS_PER_ITEM: usize = 16;

/// How many items and superclasses are looked at for one that belongs in another place.
const NEARBY: usize = 24;

/// Parts of the names that are usual for what `writeReplace` puts in an object's place.
const STAND_INS: [&str; 5] = ["Proxy", "Serial", "$Ser", "Stub", "Replace"];

/// A level whose fields can be placed once all its items are defined.
pub(super) struct Unplaced {
    pub(super) object: Id,
    pub(super) start: usize,
    /// What the caller has said of the class.
    pub(super) told: Option<FieldPosition>,
    /// That, or what we know of it.
    pub(super) known: Option<FieldPosition>,
    pub(super) cut: bool,
    /// The stream offset of its end.
    pub(super) offset: u64,
}

/// The position of fields that have this many items before them, or are absent.
pub(in crate::document) fn position(index: Option<usize>) -> FieldPosition {
    match index {
        None => FieldPosition::Absent,
        Some(0) => FieldPosition::First,
        Some(items) => FieldPosition::After(items),
    }
}

impl Unplaced {
    pub(super) fn place(self, graph: &mut Graph) -> Result<()> {
        let Some(level) = graph.level_at(self.object, self.start) else {
            return Ok(());
        };
        let said = match (self.told, self.known) {
            (_, Some(FieldPosition::Absent)) => return Ok(()),
            (_, Some(FieldPosition::After(items))) => Some(items),
            (Some(FieldPosition::First), _) => Some(0),
            _ => None,
        };
        let placement = match (self.told, self.search(graph, level, said)) {
            (_, Some(index)) => Placement::after(index).guessed(said.is_none() && index > 0),
            (None, None) => Placement::ABSENT.guessed(!self.cut),
            (Some(_), None) if self.cut => Placement::ABSENT,
            (Some(_), None) => {
                let class = shown(level.class.name.raw());
                let message = format_args!(
                    "the fields of {class} are not where ReadOptions::field_position says"
                );
                return Err(Error::new(ErrorKind::StreamCorrupted, message).at(self.offset));
            }
        };
        LevelData::place(graph.slots_in_place(self.object), self.start, placement);
        Ok(())
    }

    fn search(&self, graph: &Graph, level: LevelData<'_>, said: Option<usize>) -> Option<usize> {
        if level.class.primitive_count > 0 {
            return None;
        }
        let fields = level.class.object_fields();
        let mut checks = CHECKS_PER_ITEM * level.items.len();
        // Where an object stops early, only the usual place is believed.
        let last = if self.cut { 0 } else { level.items.len() };
        let mut candidates = said.map_or(0..=last, |index| index..=index);
        candidates.find(|&index| {
            let items = level.items.get(index..).unwrap_or_default();
            (items.len() >= fields.len() || (self.cut && !items.is_empty()))
                && items.iter().zip(fields).all(|(&item, field)| {
                    // What is said of the class overrides the declared types.
                    let signature = graph.string(field.signature).filter(|_| said.is_none());
                    checks.checked_sub(1).map(|left| checks = left).is_some()
                        && admits(signature.unwrap_or_default(), Node::new(graph, item))
                })
                && (self.known.is_some() || !are_displaced(graph, fields, items))
        })
    }
}

/// Whether one of `fields` would hold an object that is not of its declared class, while an object
/// of that very class stands nearby with no field of its type.
///
/// The second shows that the declared type is a class, and no interface, so that every instance
/// would list it. The first alone proves nothing, since `writeReplace` may have been at work.
fn are_displaced(graph: &Graph, fields: &[FieldData], items: &[Id]) -> bool {
    let declares = |field: &FieldData, class: &str| {
        let signature = graph.string(field.signature).unwrap_or_default();
        let name = class
            .bytes()
            .map(|byte| if byte == b'.' { b'/' } else { byte });
        signature.len() == class.len() + 2 && signature[1..=class.len()].iter().copied().eq(name)
    };
    let suits = |field: &FieldData, node: Node<'_>| {
        let chain = std::iter::successors(node.class(), |class| class.superclass());
        (chain.take(NEARBY).map(|class| class.name()))
            .chain(["java.lang.Object", "java.io.Serializable"])
            .any(|class| declares(field, class))
    };
    let objects = || {
        let nodes = items
            .iter()
            .take(NEARBY)
            .map(|&item| Node::new(graph, item));
        (nodes.enumerate()).filter(move |&(index, node)| {
            node.kind() == Kind::Object
                && !fields.get(index).is_some_and(|field| suits(field, node))
        })
    };
    objects().any(|(index, held)| {
        let name = held.class_name().unwrap_or_default();
        fields.get(index).is_some_and(|field| {
            objects().any(|(_, other)| other.class_name().is_some_and(|it| declares(field, it)))
                && !STAND_INS.iter().any(|part| name.contains(part))
        })
    })
}
