//! The JDK values that the JSON view shows field by field, but that a person knows by their text.

use std::fmt::Display;

use super::{Kind, Node, Value, encode};
use crate::catalogue::JdkValue;
use crate::error::Result;
use crate::{FromJava, ToJava, jdk};

/// How many bytes of one value are converted for free. A calendar with its zone's rules has fewer.
const USUAL_SIZE: usize = 8 << 10;

impl<'a> Node<'a> {
    /// The class of such a value, and what its Rust type prints.
    ///
    /// Converting costs as much as all that the node reaches, and many can share one large array.
    /// So it is done once, and fails when the graph's allowance is used up.
    pub(super) fn display_text(self) -> Result<Option<(&'static str, &'a str)>> {
        let (Some(id), Some((class, print))) = (self.id(), printer(self)) else {
            return Ok(None);
        };
        let text = self.graph.kept_text(id, || {
            let Some(Ok(stream)) = is_shallow(self, 1).then(|| encode::value(self.graph, id))
            else {
                return (None, 0);
            };
            let text = print(self, &stream);
            let kept = text.as_ref().map_or(0, String::len);
            (text, kept + stream.len().saturating_sub(USUAL_SIZE))
        })?;
        Ok(text.map(|text| (class, text)))
    }
}

/// From a node and a stream of it.
type Printer = fn(Node<'_>, &[u8]) -> Option<String>;

fn printer(node: Node<'_>) -> Option<(&'static str, Printer)> {
    let class = node.class_name().filter(|_| node.kind() == Kind::Object)?;
    let value = JdkValue::find(class)?;
    let printer = match value.rust_name() {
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
        // Its ID says nothing of the rules that a program gave it.
        "TimeZone" if class.ends_with("SimpleTimeZone") => return None,
        "TimeZone" => text::<jdk::TimeZone>,
        "Uri" => text::<jdk::Uri>,
        "Url" => text::<jdk::Url>,
        _ => return None,
    };
    Some((value.class(), printer))
}

fn text<T: FromJava + ToJava + Display>(node: Node<'_>, stream: &[u8]) -> Option<String> {
    let value: T = crate::from_slice_with(stream, &node.graph.allowance.options()).ok()?;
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
