//! Hearing what the exception of an aborted write says.

use super::visitor::Visitor;
use crate::error::{Result, shown};
use crate::read::grammar::{Cursor, Head, Kind};

/// Finds an exception's class and message as it is walked.
#[derive(Default)]
pub(super) struct Summary {
    exception: Option<Head>,
    /// How many objects and arrays are open.
    depth: u32,
    /// How many more of the exception's own items come before its message.
    before_message: Option<usize>,
    message: Option<Head>,
}

impl Summary {
    /// What the exception's `toString` would say.
    pub(super) fn text(&self, cursor: &Cursor<'_>) -> String {
        let class = self.exception.map(|head| cursor.shown_class(head.desc()));
        let class = class.map_or_else(String::new, |class| class.to_string());
        match self.message.filter(|message| !message.is_null()) {
            Some(message) => format!("{class}: {}", shown(cursor.string_bytes(message.handle()))),
            None => class,
        }
    }

    /// Counts an item that is complete, or has begun if it holds others.
    fn count(&mut self, head: Head) {
        if self.depth == 1 {
            self.message = self
                .message
                .or((self.before_message == Some(0)).then_some(head));
            self.before_message = self.before_message.and_then(|count| count.checked_sub(1));
        }
    }

    fn enter(&mut self, head: Head) {
        self.count(head);
        self.depth += 1;
    }
}

impl Visitor for Summary {
    fn admit(&mut self, cursor: &Cursor<'_>, head: Head) -> Result<()> {
        if self.exception.is_some() {
            return Ok(());
        }
        let root = cursor.chain(head.desc()).last();
        let root = root.filter(|&root| cursor.class_name(root) == b"java.lang.Throwable");
        let (Kind::Object, Some(throwable)) = (head.kind, root) else {
            let message = "an aborted write is not followed by an exception";
            return Err(cursor.corrupt(cursor.input.position(), message));
        };
        // `Throwable` is the topmost class, so its fields come first.
        let mut objects = (cursor.members(throwable).iter()).filter(|it| it.primitive().is_none());
        self.before_message = objects.position(|it| cursor.name(it.name) == b"detailMessage");
        self.exception = Some(head);
        Ok(())
    }

    fn leaf(&mut self, _: &Cursor<'_>, head: Head) {
        self.count(head);
    }

    fn string(&mut self, head: Head, _: &[u8]) {
        self.count(head);
    }

    fn begin_array(&mut self, _: &Cursor<'_>, head: Head, _: usize) {
        self.enter(head);
    }

    fn begin_object(&mut self, _: &Cursor<'_>, head: Head) {
        self.enter(head);
    }

    fn end(&mut self) {
        self.depth -= 1;
    }

    fn restart(&mut self) {
        *self = Self::default();
    }
}
