//! Gathers the sentences that say what a view leaves out.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;

use crate::document::model::Id;
use crate::document::{Kind, Node, Primitive};
use crate::error::shown;

pub(super) struct Omissions {
    /// `JSON` or `plain`.
    view: &'static str,
    notes: BTreeSet<String>,
    seen: HashSet<Id>,
}

impl Omissions {
    pub(super) fn new(view: &'static str) -> Self {
        Self {
            view,
            notes: BTreeSet::new(),
            seen: HashSet::new(),
        }
    }

    /// Adds a sentence whose subject is the view.
    pub(super) fn add(&mut self, predicate: impl Display) {
        self.notes
            .insert(format!("the {} view {predicate}", self.view));
    }

    pub(super) fn over_budget(&mut self) {
        self.add("may leave out more; raise ReadOptions::max_rework to find out");
    }

    /// Looks for characters that JSON cannot hold.
    pub(super) fn in_text(&mut self, node: Node<'_>) {
        if has_surrogate(node) {
            self.add("shows each unpaired surrogate as U+FFFD");
        }
    }

    /// Looks at a node that is shown as its contents or its text, and so many added fields.
    pub(super) fn beside(&mut self, node: Node<'_>, shown_fields: usize) {
        if node.kind() != Kind::Object || !node.id().is_some_and(|id| self.seen.insert(id)) {
            return;
        }
        let class = node.class_name().unwrap_or_default();
        if let "java.util.GregorianCalendar" | "sun.util.calendar.ZoneInfo" = class {
            self.add(format_args!("leaves out the rules and settings of {class}"));
        }
        // Added fields come last.
        for (name, extra) in node.extras().into_iter().rev().skip(shown_fields) {
            if !matches!(extra.kind(), Kind::Class | Kind::Descriptor) {
                self.add(format_args!(
                    "leaves out `{}` of {}",
                    shown(name),
                    shown(class)
                ));
            }
        }
    }

    pub(super) fn into_notes(self) -> BTreeSet<String> {
        self.notes
    }
}

fn has_surrogate(node: Node<'_>) -> bool {
    let is_one =
        |node: Node<'_>| matches!(node.as_primitive(), Some(Primitive::Char(0xD800..=0xDFFF)));
    match node.kind() {
        Kind::String => node.as_str().is_none(),
        Kind::Primitive => is_one(node),
        Kind::Array if node.class_name() == Some("[C") => {
            node.elements().into_iter().flatten().any(is_one)
        }
        _ => node.fields().any(|(_, value)| is_one(value)),
    }
}
