//! The JDK values that the JSON view shows field by field, but that a person knows by their text.

use std::fmt::Display;

use super::{Kind, Node, Value};
use crate::catalogue::JdkValue;
use crate::{FromJava, ToJava, jdk};

impl Node<'_> {
    /// The class of such a value, and what its Rust type prints.
    pub(super) fn display_text(self) -> Option<(&'static str, String)> {
        let value = JdkValue::find(self.class_name().filter(|_| self.kind() == Kind::Object)?)?;
        let text = match value.rust_name() {
            "BitSet" => text::<jdk::BitSet>,
            "Currency" => text::<jdk::Currency>,
            "File" => text::<jdk::File>,
            "GregorianCalendar" => text::<jdk::GregorianCalendar>,
            "InetAddress" => text::<jdk::InetAddress>,
            "InetSocketAddress" => text::<jdk::InetSocketAddress>,
            "Locale" => text::<jdk::Locale>,
            "StackTraceElement" => text::<jdk::StackTraceElement>,
            "StringBuffer" => text::<jdk::StringBuffer>,
            "StringBuilder" => text::<jdk::StringBuilder>,
            "Uri" => text::<jdk::Uri>,
            "Url" => text::<jdk::Url>,
            _ => return None,
        };
        Some((value.class(), text(self)?))
    }
}

fn text<T: FromJava + ToJava + Display>(node: Node<'_>) -> Option<String> {
    // Converting costs as much as all that the node reaches.
    let value = is_shallow(node, 1).then(|| node.to::<T>().ok())??;
    // Typed reading skips the fields and data that it does not know.
    let known = Value::of(&value).ok()?;
    let is_known = node
        .fields()
        .all(|(field, _)| known.node().find_field(field.name()).is_some());
    (is_known && data(node).count() <= data(known.node()).count()).then(|| value.to_string())
}

fn data(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.levels()
        .flat_map(|level| level.before().chain(level.after()))
}

/// Whether it holds few things, and no objects but JDK values down to `depth`, as a calendar does its zone.
fn is_shallow(node: Node<'_>, depth: usize) -> bool {
    const MOST_ITEMS: usize = 32;
    let mut held = node.fields().map(|(_, value)| value).chain(data(node));
    let few_are =
        held.by_ref()
            .take(MOST_ITEMS)
            .all(|value| match (value.kind(), value.class_name()) {
                (Kind::Object, Some(class)) => {
                    depth > 0 && JdkValue::find(class).is_some() && is_shallow(value, depth - 1)
                }
                (Kind::Array, Some(class)) => class.len() == 2,
                _ => true,
            });
    few_are && held.next().is_none()
}
