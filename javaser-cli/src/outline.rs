//! How a node is put into words for a person: its own line, and the lines below it.

use std::fmt::Display;
use std::iter;

use anstyle::Style;
use javaser::document::{Class, Elements, Kind, Level, Meaning, Node, Primitive, Shape};

use crate::classfile::JavaType;
use crate::stream::Parser;
use crate::terminal::{CLASS, FAULT, NUMBER, REMARK, TEXT, count, printable, quoted};

const NUMBERS_PER_ROW: usize = 16;
const BYTES_PER_ROW: usize = 32;

pub enum Line<'a> {
    /// A label, followed by the node's own text.
    Node(String, Node<'a>),
    Group(String, Lines<'a>),
}

pub type Lines<'a> = Box<dyn Iterator<Item = Line<'a>> + 'a>;

fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

fn leaf<'a>(text: String) -> Line<'a> {
    Line::Group(text, Box::new(iter::empty()))
}

/// The node's text, and the lines below it unless it is a plain value.
pub fn of(node: Node<'_>) -> (String, Option<Lines<'_>>) {
    let (mut title, lines) = content(node);
    let mut more = Vec::new();
    for (name, extra) in node.extras() {
        match extra.class().filter(|_| extra.kind() == Kind::Descriptor) {
            Some(class) => title += &paint(REMARK, format_args!(" around {}", class_name(class))),
            None => more.push(Line::Node(
                paint(REMARK, format_args!("with {}: ", printable(name))),
                extra,
            )),
        }
    }
    if more.is_empty() {
        return (title, lines);
    }
    let lines = more.into_iter().chain(lines.into_iter().flatten());
    (title, Some(Box::new(lines)))
}

/// What `annotateClass` wrote for a class, if anything.
pub fn annotation(class: Class<'_>) -> Option<Line<'_>> {
    let title = format_args!("annotation of class {}", class_name(class));
    let items = Box::new(unlabelled(class.annotation()));
    (class.annotation().len() > 0).then(|| Line::Group(paint(REMARK, title), items))
}

fn content(node: Node<'_>) -> (String, Option<Lines<'_>>) {
    if let Some(text) = plain_value(node) {
        return (text, None);
    }
    if let Some((partial, exception)) = node.aborted() {
        let lines = [
            Line::Node("written so far: ".into(), partial),
            Line::Node("exception: ".into(), exception),
        ];
        return (
            paint(FAULT, "aborted write"),
            Some(Box::new(lines.into_iter())),
        );
    }
    if let Some(bytes) = node.as_bytes() {
        let title = match node.kind() {
            Kind::Block => paint(
                REMARK,
                format_args!("block data ({})", count(bytes.len(), "byte", "bytes")),
            ),
            _ => paint(CLASS, format_args!("byte[{}]", bytes.len())),
        };
        return rows(title, bytes.chunks(BYTES_PER_ROW).map(byte_row));
    }
    let mut name = name_of(node);
    if let Some(made_by) = factory(node) {
        name = format!("{name} from {made_by}");
    }
    if let Some(entries) = node.entries() {
        let title = format!(
            "{} ({})",
            paint(CLASS, name),
            count(entries.len(), "entry", "entries")
        );
        return (title, Some(Box::new(entries.enumerate().map(entry))));
    }
    if let Some(elements) = node.elements() {
        let title = match node.kind() {
            Kind::Array => paint(
                CLASS,
                name.replacen("[]", &format!("[{}]", elements.len()), 1),
            ),
            _ => format!(
                "{} ({})",
                paint(CLASS, name),
                count(elements.len(), "element", "elements")
            ),
        };
        if elements.len() > 0
            && elements
                .clone()
                .all(|element| element.kind() == Kind::Primitive)
        {
            return rows(
                title,
                (0..elements.len())
                    .step_by(NUMBERS_PER_ROW)
                    .map(move |start| number_row(elements.clone().skip(start))),
            );
        }
        let numbered = elements
            .enumerate()
            .map(|(index, element)| Line::Node(format!("[{index}] "), element));
        return (title, Some(Box::new(numbered)));
    }
    let Some(class) = node.class() else {
        return (paint(FAULT, "(unknown)"), None);
    };
    if class.name() == Parser::NESTED {
        let items = node.levels().flat_map(|level| unlabelled(level.after()));
        return (
            format!("{} holding a stream", paint(CLASS, "byte[]")),
            Some(Box::new(items)),
        );
    }
    (
        paint(CLASS, name),
        Some(Box::new(
            node.levels()
                .flat_map(move |level| level_lines(level, class)),
        )),
    )
}

/// What a program calls to get this collection, where its class in the stream does not tell.
fn factory(node: Node<'_>) -> Option<&'static str> {
    match (node.class_name()?, node.shape()?) {
        ("java.util.CollSer", Shape::List) => Some("List.of"),
        ("java.util.CollSer", Shape::Set) => Some("Set.of"),
        ("java.util.CollSer", Shape::Map) => Some("Map.of"),
        _ => None,
    }
}

fn plain_value(node: Node<'_>) -> Option<String> {
    let typed = |text: &str, style| {
        format!(
            "{} {}",
            paint(style, text),
            paint(REMARK, format_args!("({})", name_of(node)))
        )
    };
    let text = || node.as_utf().unwrap_or_default();
    Some(match node.kind() {
        Kind::Null => paint(REMARK, "null"),
        Kind::Reset => paint(REMARK, "reset"),
        Kind::Header => paint(REMARK, "header of an appended stream"),
        Kind::Cut => paint(FAULT, "(cut off here)"),
        Kind::Primitive => paint(NUMBER, primitive(node.as_primitive()?)),
        Kind::String => paint(TEXT, quoted(text().to_utf16(), '"')),
        Kind::Enum => typed(&printable(&text().to_string()), NUMBER),
        Kind::Class => format!("{}.class", paint(CLASS, class_name(node.class()?))),
        Kind::Descriptor => format!("descriptor of {}", paint(CLASS, class_name(node.class()?))),
        Kind::Object => match node.as_primitive() {
            Some(value) => typed(&primitive(value), NUMBER),
            None => match (node.meaning().ok()?, node.class_name()?) {
                // The class of every java.time value is this one, which would tell nothing.
                (Meaning::Text { class, text, .. }, "java.time.Ser") => format!(
                    "{} {}",
                    paint(TEXT, printable(&text)),
                    paint(REMARK, format_args!("({class})"))
                ),
                (Meaning::Text { text, .. }, _) => typed(&printable(&text), TEXT),
                _ => return None,
            },
        },
        _ => return None,
    })
}

/// One row stays on the title's line.
fn rows<'a>(
    title: String,
    mut rows: impl ExactSizeIterator<Item = String> + 'a,
) -> (String, Option<Lines<'a>>) {
    match rows.len() {
        0 | 1 => (
            rows.next()
                .map_or(title.clone(), |row| format!("{title} {row}")),
            None,
        ),
        _ => (title, Some(Box::new(rows.map(leaf)))),
    }
}

fn byte_row(bytes: &[u8]) -> String {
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

fn number_row<'a>(elements: impl Iterator<Item = Node<'a>>) -> String {
    let numbers: Vec<_> = elements
        .take(NUMBERS_PER_ROW)
        .filter_map(Node::as_primitive)
        .map(primitive)
        .collect();
    paint(NUMBER, numbers.join(", "))
}

fn entry<'a>((index, (key, value)): (usize, (Node<'a>, Node<'a>))) -> Line<'a> {
    match plain_value(key).filter(|_| key.extras().is_empty()) {
        Some(key) => Line::Node(format!("{key} => "), value),
        None => {
            let lines = [
                Line::Node("key: ".into(), key),
                Line::Node("value: ".into(), value),
            ];
            Line::Group(format!("[{index}]"), Box::new(lines.into_iter()))
        }
    }
}

fn unlabelled(items: Elements<'_>) -> impl Iterator<Item = Line<'_>> {
    items.map(|item| Line::Node(String::new(), item))
}

fn level_lines<'a>(level: Level<'a>, of: Class<'a>) -> Lines<'a> {
    let class = level.class();
    let custom = |items: Elements<'a>| {
        let method = if class.is_externalizable() {
            "writeExternal"
        } else {
            "writeObject"
        };
        (items.len() > 0).then(|| {
            Line::Group(
                paint(REMARK, format_args!("from {method}")),
                Box::new(unlabelled(items)),
            )
        })
    };
    let guess = level.is_guess().then(|| leaf(paint(REMARK, "(the fields are not in their usual place, so this reading is a guess; see --field-position)")));
    let fields = level
        .fields()
        .map(|(field, value)| Line::Node(format!("{}: ", printable(field.name())), value));
    let mut lines = guess
        .into_iter()
        .chain(custom(level.before()))
        .chain(fields)
        .chain(custom(level.after()))
        .peekable();
    if class.id() == of.id() || lines.peek().is_none() {
        return Box::new(lines);
    }
    Box::new(iter::once(Line::Group(
        paint(REMARK, format_args!("extends {}", class_name(class))),
        Box::new(lines),
    )))
}

/// A part of a meaning, such as the values of a multimap's key, has a class name but no class.
fn name_of(node: Node<'_>) -> String {
    (node.class()).map_or_else(|| node.class_name().unwrap_or_default().into(), class_name)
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
