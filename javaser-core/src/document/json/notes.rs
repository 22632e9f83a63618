//! What the JSON view of a document does not tell.

use std::collections::{BTreeSet, HashSet};

use super::form::Former;
use crate::FieldPosition;
use crate::document::{Document, Kind, Node, Primitive};
use crate::error::shown;

impl Document {
    /// What the [JSON view](Self::write_json) leaves out, replaces or guesses, a sentence for each kind.
    ///
    /// The view never names the class of a collection, box or constant, and gets no note for that.
    pub fn json_notes(&self) -> Vec<String> {
        let (mut notes, mut seen) = (BTreeSet::new(), HashSet::new());
        // Many wrappers can share one large collection.
        let budget = Former::new(&self.graph);
        for node in self.nodes() {
            if has_surrogate(node) {
                notes.insert("the JSON view shows each unpaired surrogate as U+FFFD".into());
            }
            let class = node.class_name().unwrap_or_default();
            let size = match node.contents() {
                Some((_, elements)) => elements.len(),
                None if node.is_jdk_value() => 0,
                None => continue,
            };
            if budget.charge(size).is_err() {
                notes.insert(
                    "the JSON view may leave out more; raise ReadOptions::max_rework to find out"
                        .into(),
                );
                break;
            }
            for (name, extra) in node.extras() {
                if !matches!(extra.kind(), Kind::Class | Kind::Descriptor)
                    && seen.insert((class, name))
                {
                    let (name, class) = (shown(name), shown(class));
                    notes.insert(format!("the JSON view leaves out `{name}` of {class}"));
                }
            }
        }
        if self.classes().any(|class| class.annotation().len() > 0) {
            notes.insert("the JSON view leaves out the annotations of classes".into());
        }
        notes.extend(self.guesses().into_iter().map(|(class, position)| {
            let place = match position {
                FieldPosition::First => "come first".into(),
                FieldPosition::After(items) => format!("follow item {items} of its data"),
                FieldPosition::Absent => "are absent".into(),
            };
            let class = shown(class.name());
            format!("it is a guess that the fields of {class} {place}; ReadOptions::field_position settles it")
        }));
        notes.into_iter().collect()
    }
}

fn has_surrogate(node: Node<'_>) -> bool {
    let is_one =
        |node: Node<'_>| matches!(node.as_primitive(), Some(Primitive::Char(0xD800..=0xDFFF)));
    match node.kind() {
        Kind::String => node.as_str().is_none(),
        Kind::Array if node.class_name() == Some("[C") => {
            node.elements().into_iter().flatten().any(is_one)
        }
        _ => node.fields().any(|(_, value)| is_one(value)),
    }
}
