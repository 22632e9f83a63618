//! The texts of names, numbers and bytes.

use std::fmt::Display;

use anstyle::Style;
use javaser::document::{Class, Node, Primitive};

use crate::classfile::JavaType;
use crate::terminal::{NUMBER, REMARK, printable, quoted};

pub const NUMBERS_PER_ROW: usize = 16;
pub const BYTES_PER_ROW: usize = 32;

pub fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

pub fn byte_row(bytes: &[u8]) -> String {
    let readable = |&byte: &u8| {
        if (b' '..=b'~').contains(&byte) {
            char::from(byte)
        } else {
            '.'
        }
    };
    let text: String = bytes.iter().map(readable).collect();
    format!(
        "{} {}",
        paint(NUMBER, hex::encode(bytes)),
        paint(REMARK, format_args!("|{text}|"))
    )
}

pub fn number_row<'a>(elements: impl Iterator<Item = Node<'a>>) -> String {
    let numbers: Vec<_> = elements
        .take(NUMBERS_PER_ROW)
        .filter_map(Node::as_primitive)
        .map(primitive)
        .collect();
    paint(NUMBER, numbers.join(", "))
}

/// As Java source spells it, and safe to print.
pub fn class_name(class: Class<'_>) -> String {
    let name = if class.is_proxy() {
        format!(
            "proxy for {}",
            class.interfaces().collect::<Vec<_>>().join(", ")
        )
    } else {
        let array = class
            .name()
            .starts_with('[')
            .then(|| JavaType::from_array_name(class.name()))
            .flatten();
        array.map_or_else(|| class.name().into(), |array| array.to_string())
    };
    printable(&name).into_owned()
}

pub fn primitive(value: Primitive) -> String {
    match value {
        Primitive::Char(unit) => quoted([unit], '\''),
        other => other.to_string(),
    }
}
