//! The order of a sorted collection or a priority queue, where the JDK's comparators give it.

use std::cmp::Ordering;

use super::scalar::Scalar;
use crate::document::edit::assignable::java_class;
use crate::document::{Kind, Node};
use crate::jdk::supertypes::Comparable;

/// How many comparators are followed. They can wrap each other in a circle.
const MOST_COMPARATORS: usize = 8;

#[derive(Clone, Copy)]
pub(in crate::document::edit) struct Order {
    base: Base,
    reversed: bool,
    /// How null compares with all else, if it may be a key.
    null: Option<Ordering>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Base {
    Natural,
    IgnoringCase,
    Unknown,
}

impl Order {
    /// The order of a comparator, which is null for the natural one.
    pub(in crate::document::edit) fn of(mut comparator: Node<'_>) -> Self {
        let mut order = Self {
            base: Base::Natural,
            reversed: false,
            null: None,
        };
        for _ in 0..MOST_COMPARATORS {
            let inner = match comparator.class_name() {
                None | Some("java.util.Comparators$NaturalOrderComparator") => return order,
                Some("java.lang.String$CaseInsensitiveComparator") => {
                    return Self {
                        base: Base::IgnoringCase,
                        ..order
                    };
                }
                Some("java.util.Collections$ReverseComparator") => {
                    return Self {
                        reversed: !order.reversed,
                        ..order
                    };
                }
                Some("java.util.Collections$ReverseComparator2") => {
                    order.reversed = !order.reversed;
                    comparator.field("cmp").ok()
                }
                Some("java.util.Comparators$NullComparator") => {
                    let first = comparator.field("nullFirst").ok().and_then(Node::as_bool)
                        != Some(order.reversed);
                    order.null.get_or_insert(if first {
                        Ordering::Less
                    } else {
                        Ordering::Greater
                    });
                    comparator.field("real").ok()
                }
                Some(_) => None,
            };
            match inner {
                Some(inner) if !inner.is_null() => comparator = inner,
                _ => break,
            }
        }
        Self {
            base: Base::Unknown,
            ..order
        }
    }

    /// False if the comparator certainly throws on null.
    pub(in crate::document::edit) fn may_take_null(self) -> bool {
        self.null.is_some() || self.base == Base::Unknown
    }

    /// Whether comparing a key with itself, or with `other`, certainly throws. Neither is null.
    pub(in crate::document::edit) fn refuses(self, key: Node<'_>, other: Option<Node<'_>>) -> bool {
        match self.base {
            Base::Natural => comparable(key).clashes(comparable(other.unwrap_or(key))),
            Base::IgnoringCase => key.kind() != Kind::String,
            Base::Unknown => false,
        }
    }

    /// `None` where only Java can tell, or Java throws.
    pub(super) fn compare(self, a: Node<'_>, b: Node<'_>) -> Option<Ordering> {
        let order = match (a.is_null(), b.is_null(), self.base) {
            (true, true, _) => return Some(Ordering::Equal),
            (true, _, _) => return self.null,
            (_, true, _) => return self.null.map(Ordering::reverse),
            (_, _, Base::Natural) => Scalar::of(a)?.compare(&Scalar::of(b)?)?,
            (_, _, Base::IgnoringCase) => folded(a)?.cmp(folded(b)?),
            (_, _, Base::Unknown) => return None,
        };
        Some(if self.reversed {
            order.reverse()
        } else {
            order
        })
    }
}

fn comparable(node: Node<'_>) -> Comparable<'_> {
    match java_class(node) {
        Some(class) if node.kind() == Kind::Enum => Comparable::With(class),
        class => class.map_or(Comparable::Unknown, Comparable::of),
    }
}

/// A string as `compareToIgnoreCase` sees it: each code point to upper case and then to lower,
/// never as several.
fn folded(node: Node<'_>) -> Option<impl Iterator<Item = u32> + use<>> {
    let units = node
        .as_utf()
        .filter(|_| node.kind() == Kind::String)?
        .to_utf16();
    Some(char::decode_utf16(units).map(|decoded| match decoded {
        Ok(c) => {
            let mut upper = c.to_uppercase();
            let upper = if upper.len() == 1 {
                upper.next().unwrap_or(c)
            } else {
                c
            };
            upper.to_lowercase().next().unwrap_or(upper).into()
        }
        Err(unpaired) => unpaired.unpaired_surrogate().into(),
    }))
}
