//! Numbers, dates and other JDK values as text.

use std::cell::Cell;

use super::{Kind, Node};
use crate::jdk::text;

impl Node<'_> {
    /// A JDK value as text.
    ///
    /// For `BigInteger`, `BigDecimal`, `UUID` and the `java.time` types it is what `toString()`
    /// gives; for `Date` and its `java.sql` subclasses, what `toInstant().toString()` gives.
    /// To compute with the value, [convert](Self::to) it to its type in [`jdk`](crate::jdk).
    pub fn value_text(self) -> Option<String> {
        self.metered_text(&Cell::new(0))
    }

    /// Adds the bytes that it looks at to `meter`, since many values can share one large array.
    pub(in crate::document) fn metered_text(self, meter: &Cell<usize>) -> Option<String> {
        if self.kind() != Kind::Object {
            return None;
        }
        text::of(&Metered { node: self, meter })
    }
}

struct Metered<'a> {
    node: Node<'a>,
    meter: &'a Cell<usize>,
}

impl Metered<'_> {
    fn field(&self, name: &str) -> Option<Node<'_>> {
        self.charge(
            self.node
                .levels()
                .map(|level| level.class().fields().len())
                .sum(),
        );
        self.node.find_field(name).map(|(_, _, value)| value)
    }

    fn charge(&self, bytes: usize) {
        self.meter.set(self.meter.get().saturating_add(bytes));
    }
}

impl text::Object for Metered<'_> {
    fn class_name(&self) -> &str {
        self.node.class_name().unwrap_or_default()
    }

    fn integer(&self, field: &str) -> Option<i64> {
        self.field(field)
            .filter(|node| node.kind() == Kind::Primitive)?
            .as_i64()
    }

    fn bytes(&self, field: &str) -> Option<Vec<u8>> {
        let bytes = self.field(field)?.as_bytes()?;
        self.charge(bytes.len());
        Some(bytes.to_vec())
    }

    fn object(&self, field: &str) -> Option<Self> {
        let id = self
            .field(field)
            .filter(|node| node.kind() == Kind::Object)?
            .id()?;
        Some(Self {
            node: Node::new(self.node.graph, id),
            meter: self.meter,
        })
    }

    fn block_data(&self, class: &str) -> Option<Vec<u8>> {
        let level = self
            .node
            .levels()
            .find(|level| level.class().name() == class)?;
        let mut joined = Vec::new();
        for item in level.before().chain(level.after()) {
            let bytes = item.as_bytes().filter(|_| item.kind() == Kind::Block)?;
            self.charge(1 + bytes.len());
            joined.extend_from_slice(bytes);
        }
        Some(joined)
    }
}
