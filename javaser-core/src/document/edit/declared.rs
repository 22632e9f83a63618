//! What a declared type tells without its class.

use crate::document::{Kind, Node};
use crate::wire::primitive::Primitive as Type;

/// What a `String` and an array are instances of, besides their own classes.
const STRING_TYPES: [&str; 6] = [
    "java.lang.Object",
    "java.io.Serializable",
    "java.lang.Comparable",
    "java.lang.CharSequence",
    "java.lang.constant.Constable",
    "java.lang.constant.ConstantDesc",
];
const ARRAY_TYPES: [&str; 3] = [
    "java.lang.Object",
    "java.io.Serializable",
    "java.lang.Cloneable",
];

/// The longest of the names that matter here.
const LONGEST: usize = 40;

/// False if a place with this signature (`Ljava/lang/String;`, `[I`) certainly cannot hold the node.
///
/// A stream does not list interfaces, so that is known only for strings, boxes and arrays.
pub(in crate::document) fn admits(signature: &[u8], node: Node<'_>) -> bool {
    let names = |class: &str| {
        let declared = signature
            .strip_prefix(b"L")
            .and_then(|name| name.strip_suffix(b";"))
            .unwrap_or_default();
        declared.len() <= LONGEST
            && declared
                .iter()
                .map(|&byte| if byte == b'/' { b'.' } else { byte })
                .eq(class.bytes())
    };
    match (node.kind(), node.class_name().unwrap_or_default()) {
        (Kind::Null | Kind::Cut, _) => true,
        (Kind::Block | Kind::Header | Kind::Reset | Kind::Aborted | Kind::Undefined, _) => false,
        _ if signature.is_empty() => true,
        (Kind::Array, class) => match (signature, class.as_bytes()) {
            ([b'[', declared], [b'[', actual]) => declared == actual,
            ([b'[', _], _) | ([b'[', ..], [b'[', _]) => false,
            ([b'[', ..], _) => true,
            _ => ARRAY_TYPES.into_iter().any(names),
        },
        (Kind::String, class) => names(class) || STRING_TYPES.into_iter().any(names),
        (_, class) => {
            let boxes = b"BCDFIJSZ"
                .iter()
                .filter_map(|&code| Type::from_code(code))
                .map(Type::box_name);
            // Another class can stand for this one through `writeReplace`, but none stands for these.
            let declared_final = boxes.chain(["java.lang.String"]).find(|class| names(class));
            !signature.starts_with(b"[") && declared_final.is_none_or(|declared| declared == class)
        }
    }
}
