//! Whether a JVM could assign a node to a place, as far as the stream and the JDK's types tell.

use super::declared::admits;
use crate::document::model::{Graph, Utf};
use crate::document::{Kind, Node, Shape};
use crate::jdk::{Temporal, supertypes};

/// False if a place of `graph` with this signature certainly cannot hold the node.
pub(super) fn is_assignable(signature: &[u8], node: Node<'_>, graph: &Graph) -> bool {
    if !admits(signature, node) {
        return false;
    }
    let (declared, Some(class)) = (Utf::lossy(signature).replace('/', "."), java_class(node))
    else {
        return true;
    };
    // Arrays of objects go by their elements.
    let depth = class
        .bytes()
        .zip(declared.bytes())
        .take_while(|&pair| pair == (b'[', b'['))
        .count();
    let Some(declared) = named(&declared[depth..]) else {
        return true;
    };
    let class = named(&class[depth..]).unwrap_or(&class[depth..]);
    if lineage(node).any(|name| name == declared) {
        return true;
    }
    let is_enum = |name: &str| {
        graph
            .classes()
            .iter()
            .any(|class| class.is_concrete_enum() && *class.name.text == *name)
    };
    let another_enum = node.kind() == Kind::Enum && is_enum(declared);
    !another_enum && !supertypes::excludes(class, declared)
}

/// The class in a signature of the form `Lclass;`.
fn named(signature: &str) -> Option<&str> {
    signature.strip_prefix('L')?.strip_suffix(';')
}

/// The names of a node's class and its superclasses in the stream.
pub(super) fn lineage(node: Node<'_>) -> impl Iterator<Item = &str> {
    std::iter::successors(node.class(), |class| class.superclass()).map(|class| class.name())
}

/// The class that a JVM makes of a node, which is not the stream's where that is a stand-in.
pub(super) fn java_class(node: Node<'_>) -> Option<&str> {
    Some(match (node.kind(), node.class_name()?) {
        (Kind::Class, _) => "java.lang.Class",
        (Kind::Descriptor, _) => "java.io.ObjectStreamClass",
        (_, "java.util.CollSer") => match node.shape()? {
            Shape::List => supertypes::LIST,
            Shape::Set => supertypes::SET,
            Shape::Map => supertypes::MAP,
        },
        (_, "java.util.EnumSet$SerializationProxy") => "java.util.EnumSet",
        (_, "java.net.InetAddress") => "java.net.Inet4Address",
        (_, "java.time.Ser") => temporal(node)?.class(),
        (_, class) => class,
    })
}

/// The value of a `java.time.Ser`.
pub(super) fn temporal(node: Node<'_>) -> Option<Temporal> {
    let blocks = node.levels().next()?.after().map_while(Node::as_bytes);
    let mut bytes = blocks.flatten();
    let mut fill = |buffer: &mut [u8]| {
        buffer.iter_mut().try_for_each(|byte| {
            *byte = *bytes
                .next()
                .ok_or_else(|| node.is_not("a complete value"))?;
            Ok(())
        })
    };
    Temporal::get(&mut fill).ok()
}
