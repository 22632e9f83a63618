//! Where the fields stand in custom data when no primitive field has shown it.
//!
//! Object fields look like any other objects. They are taken to be the first run of items that
//! their declared types admit, which for a class that follows the specification is the first of all.

use super::builder::{Builder, Open};
use crate::document::Node;
use crate::document::edit::admits;
use crate::document::model::{Graph, Id, LevelData, Placement};
use crate::error::{Error, ErrorKind, Result, shown};
use crate::read::descriptors::DescId;
use crate::wire::tag::flag;
use crate::{FieldPosition, ObjectInput};

/// How many checks the search may make for each item, which keeps it linear.
const CHECKS_PER_ITEM: usize = 16;

/// A level whose fields can be placed once all its items are defined.
pub(super) struct Unplaced {
    object: Id,
    start: usize,
    told: Option<FieldPosition>,
    cut: bool,
    /// The stream offset of its end.
    offset: u64,
}

/// The position of fields that have this many items before them, or are absent.
pub(in crate::document) fn position(index: Option<usize>) -> FieldPosition {
    match index {
        None => FieldPosition::Absent,
        Some(0) => FieldPosition::First,
        Some(items) => FieldPosition::After(items),
    }
}

impl Builder {
    /// Deals with a level that has ended with no word of its fields.
    pub(super) fn note_unplaced(
        &mut self,
        input: &ObjectInput<'_>,
        desc: DescId,
        start: usize,
        cut: bool,
    ) {
        let (
            class,
            Some(&Open::Object {
                id: object,
                descriptor,
                start: first,
            }),
        ) = (input.desc(desc), self.open.last())
        else {
            return;
        };
        let external = self
            .graph
            .class(descriptor)
            .is_some_and(|class| class.is_externalizable());
        if external || !class.has(flag::WRITE_METHOD) {
            return;
        }
        if input.members(desc).is_empty() {
            return LevelData::place(&mut self.scratch, start, Placement::FIRST);
        }
        let told = input
            .state
            .options
            .field_position_of(input.class_name(desc));
        self.unplaced.push(Unplaced {
            object,
            start: start - first,
            told,
            cut,
            offset: input.input.offset(),
        });
    }
}

impl Unplaced {
    pub(super) fn place(self, graph: &mut Graph) -> Result<()> {
        let Some(level) = graph.level_at(self.object, self.start) else {
            return Ok(());
        };
        let told = match self.told {
            None => None,
            Some(FieldPosition::Absent) => return Ok(()),
            Some(FieldPosition::First) => Some(0),
            Some(FieldPosition::After(items)) => Some(items),
        };
        let placement = match (told, self.search(graph, level, told)) {
            (_, Some(index)) => Placement::after(index).guessed(told.is_none() && index > 0),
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

    fn search(&self, graph: &Graph, level: LevelData<'_>, told: Option<usize>) -> Option<usize> {
        if level.class.primitive_count > 0 {
            return None;
        }
        let (fields, mut checks) = (
            level.class.object_fields(),
            CHECKS_PER_ITEM * level.items.len(),
        );
        // Where an object stops early, only the usual place is believed.
        let mut candidates = told
            .map_or(0..=if self.cut { 0 } else { level.items.len() }, |index| {
                index..=index
            });
        candidates.find(|&index| {
            let items = level.items.get(index..).unwrap_or_default();
            (items.len() >= fields.len() || (self.cut && !items.is_empty()))
                && items.iter().zip(fields).all(|(&item, field)| {
                    // The caller's word overrides the declared types.
                    let signature = graph
                        .string(field.signature)
                        .filter(|_| told.is_none())
                        .unwrap_or_default();
                    checks.checked_sub(1).map(|left| checks = left).is_some()
                        && admits(signature, Node::new(graph, item))
                })
        })
    }
}
