//! What the JSON view of a document does not tell.

use super::form::Former;
use super::omissions::Omissions;
use super::plain::Plain;
use super::sharing::View;
use crate::FieldPosition;
use crate::document::Document;
use crate::error::shown;

impl Document {
    /// What the [JSON view](Self::write_json) leaves out, replaces or guesses, a sentence for each kind.
    ///
    /// The view never names the class of a collection, box or constant, and gets no note for that.
    pub fn json_notes(&self) -> Vec<String> {
        let mut omissions = Omissions::new("JSON");
        // Many wrappers can share one large collection.
        let budget = Former::new(&self.graph);
        for node in self.nodes() {
            let size = match node.contents() {
                Some((_, elements)) => elements.len(),
                None if node.is_jdk_value() => 0,
                None => continue,
            };
            if budget.charge(size).is_err() {
                omissions.over_budget();
                break;
            }
            omissions.beside(node, 0);
        }
        self.notes(omissions)
    }

    /// The same for the [plain view](Self::write_plain_json).
    pub fn plain_json_notes(&self) -> Vec<String> {
        // Only what the view reaches is asked for its meaning: each cell of a linked list has one.
        let plain = Plain {
            omissions: Some(Omissions::new("plain")),
        };
        let view = View::with(&self.graph, self.contents(), Some(plain));
        let gathered = view.ok().and_then(|view| view.plain?.omissions);
        self.notes(gathered.unwrap_or_else(|| {
            let mut omissions = Omissions::new("plain");
            omissions.over_budget();
            omissions
        }))
    }

    /// Adds what holds for both views.
    fn notes(&self, mut omissions: Omissions) -> Vec<String> {
        self.nodes().for_each(|node| omissions.in_text(node));
        if self.classes().any(|class| class.annotation().len() > 0) {
            omissions.add("leaves out the annotations of classes");
        }
        let mut notes = omissions.into_notes();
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
