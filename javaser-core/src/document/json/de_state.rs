//! What one deserialization keeps track of, and how serde's errors become ours.

use std::collections::HashSet;
use std::fmt::Display;

use serde::de;

use super::form::Former;
use crate::document::Node;
use crate::document::model::Id;
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::stack;

/// A generous bound on the frames that dropping one level of a half-built value takes.
const DROP_PER_LEVEL: usize = 1 << 10;

/// The most characters of a serde message that are kept. They can quote a whole string.
const LONGEST_MESSAGE: usize = 500;

/// Needs the feature `serde`.
impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        let (message, mut safe) = (message.to_string(), String::new());
        for c in message.chars().take(LONGEST_MESSAGE) {
            if c.is_control() {
                safe.extend(c.escape_debug())
            } else {
                safe.push(c)
            }
        }
        Self::invalid_object(safe + message.chars().nth(LONGEST_MESSAGE).map_or("", |_| "..."))
    }

    fn invalid_type(found: de::Unexpected<'_>, expected: &dyn de::Expected) -> Self {
        Self::new(
            ErrorKind::TypeMismatch,
            Self::custom(format_args!("expected {expected}, found {found}")),
        )
    }

    fn missing_field(field: &'static str) -> Self {
        Self::new(
            ErrorKind::InvalidClass,
            format_args!("the object has no field {field}"),
        )
    }
}

pub(super) struct State {
    pub(super) former: Former,
    /// The nodes being read, one inside the next.
    open: HashSet<Id>,
    /// How many variants are being read from the node that chose them.
    unwrapped: u32,
    max_depth: u32,
    /// The stack that each level keeps free, to drop the deepest value that the graph can give.
    reserve: usize,
}

impl State {
    pub(super) fn new(root: Node<'_>) -> Self {
        let max_depth = root.graph.allowance.depth;
        let reserve = (root.graph.id_limit().min(max_depth as usize) + 64) * DROP_PER_LEVEL;
        Self {
            former: Former::new(root.graph),
            open: HashSet::new(),
            unwrapped: 0,
            max_depth,
            reserve,
        }
    }

    fn with_room<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        stacker::maybe_grow(self.reserve, 2 * self.reserve + (1 << 20), || read(self))
    }

    /// A variant that holds its own enum would be chosen by the same node without end.
    pub(super) fn unwrapping<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.unwrapped >= self.max_depth {
            return Err(stack::too_deep(self.max_depth, "ReadOptions"));
        }
        self.unwrapped += 1;
        let outcome = self.with_room(read);
        self.unwrapped -= 1;
        outcome
    }

    pub(super) fn inside<T>(
        &mut self,
        node: Node<'_>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        // A part of a meaning is in a cycle only with a node of the stream.
        let Some(id) = node.id() else {
            return self.unwrapping(read);
        };
        if self.open.len() >= self.max_depth as usize {
            return Err(stack::too_deep(self.max_depth, "ReadOptions"));
        }
        if !self.open.insert(id) {
            return Err(Error::invalid_object(format_args!(
                "{} contains itself, which a serde type cannot; leave the field out, or derive JavaSerializable and use Rc<RefCell<_>>",
                node.describe()
            )));
        }
        let outcome = self.with_room(read);
        self.open.remove(&id);
        outcome.map_err(|error| {
            error.in_class(&shown(node.class_name().unwrap_or_default()).to_string())
        })
    }
}
