//! How a node is put into words for a person: its own line, and the lines below it.

mod words;

use std::iter;

use javaser::document::{Class, Elements, Entries, Kind, Level, Meaning, Node, Shape};

use crate::stream::Parser;
use crate::terminal::{CLASS, FAULT, NUMBER, REMARK, TEXT, count, printable, quoted};
use words::{BYTES_PER_ROW, NUMBERS_PER_ROW, byte_row, number_row, paint};
pub use words::{class_name, primitive};

/// How many wrappers of a value stand on its line. They can hold each other in a circle.
const MOST_WRAPPERS: usize = 4;

pub enum Line<'a> {
    /// A label, followed by the node's own text.
    Node(String, Node<'a>),
    Group(String, Lines<'a>),
}

pub type Lines<'a> = Box<dyn Iterator<Item = Line<'a>> + 'a>;

/// A node's text, and the lines below it.
type Entry<'a> = (String, Option<Lines<'a>>);

pub struct Subject<'a> {
    pub node: Node<'a>,
    meaning: Meaning<'a>,
    /// What it is in, to follow its text.
    pub wrappers: String,
}

#[derive(Clone, Copy)]
pub struct Outline {
    /// Objects are shown field by field, whatever they mean.
    pub raw: bool,
}

impl Outline {
    /// What to show in the place of a node: for an optional value or a wrapper, what it holds.
    pub fn subject(self, node: Node<'_>) -> Subject<'_> {
        let (mut inner, mut wrappers) = (node, String::new());
        for _ in 0..=MOST_WRAPPERS {
            match self.meaning(inner) {
                Meaning::Optional(Some(held)) | Meaning::Value(held)
                    if inner.extras().is_empty() =>
                {
                    wrappers = paint(REMARK, format_args!(" in {}", self.name(inner))) + &wrappers;
                    inner = held;
                }
                meaning => {
                    return Subject {
                        node: inner,
                        meaning,
                        wrappers,
                    };
                }
            }
        }
        Subject {
            node,
            meaning: self.meaning(node),
            wrappers: String::new(),
        }
    }

    /// The text of a node that needs no more lines, and is spelled out wherever it stands.
    pub fn value(self, subject: &Subject<'_>) -> Option<String> {
        let node = subject.node;
        let text = || node.as_utf().unwrap_or_default();
        Some(match node.kind() {
            Kind::Null => paint(REMARK, "null"),
            Kind::Reset => paint(REMARK, "reset"),
            Kind::Header => paint(REMARK, "header of an appended stream"),
            Kind::Cut => paint(FAULT, "(cut off here)"),
            Kind::Primitive => paint(NUMBER, primitive(node.as_primitive()?)),
            Kind::String => paint(TEXT, quoted(text().to_utf16(), '"')),
            Kind::Enum => typed(
                paint(NUMBER, printable(&text().to_string())),
                &self.name(node),
            ),
            Kind::Class => format!("{}.class", paint(CLASS, class_name(node.class()?))),
            Kind::Descriptor => {
                format!("descriptor of {}", paint(CLASS, class_name(node.class()?)))
            }
            Kind::Object => match node.as_primitive() {
                Some(value) => typed(paint(NUMBER, primitive(value)), &self.name(node)),
                None => (self.text(node, &subject.meaning)).filter(|_| node.extras().is_empty())?,
            },
            _ => return None,
        })
    }

    /// A node that is no [`value`](Self::value).
    pub fn of<'a>(self, subject: &Subject<'a>) -> Entry<'a> {
        let node = subject.node;
        let (mut title, lines) = self.content(node, subject.meaning.clone());
        let mut more = Vec::new();
        for (name, extra) in if self.raw { Vec::new() } else { node.extras() } {
            match extra.class().filter(|_| extra.kind() == Kind::Descriptor) {
                Some(class) => {
                    title += &paint(REMARK, format_args!(" around {}", class_name(class)))
                }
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

    fn meaning(self, node: Node<'_>) -> Meaning<'_> {
        match self.raw && node.kind() != Kind::Array {
            true => Meaning::Itself,
            false => node.meaning().unwrap_or(Meaning::Itself),
        }
    }

    fn text(self, node: Node<'_>, meaning: &Meaning<'_>) -> Option<String> {
        let (text, class) = match meaning {
            Meaning::Optional(None) => return Some(typed(paint(REMARK, "null"), &self.name(node))),
            Meaning::Text { text, class, .. } => (text, *class),
            _ => return None,
        };
        let text = paint(TEXT, printable(if text.is_empty() { "\"\"" } else { text }));
        Some(match node.class_name() {
            // The class of every java.time value is this one, which would tell nothing.
            Some("java.time.Ser") | None => typed(text, class),
            Some(_) => typed(text, &self.name(node)),
        })
    }

    fn content<'a>(self, node: Node<'a>, meaning: Meaning<'a>) -> Entry<'a> {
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
            return self.bytes(node, bytes);
        }
        let name = self.name(node);
        if let Some(text) = self.text(node, &meaning) {
            return (text, None);
        }
        let title = paint(CLASS, &name);
        match meaning {
            Meaning::Map(entries) => {
                let size = count(entries.len(), "entry", "entries");
                let lines = entries.enumerate().map(move |entry| self.entry(entry));
                (format!("{title} ({size})"), Some(Box::new(lines)))
            }
            Meaning::List(items) if node.kind() == Kind::Array => {
                let name = name.replacen("[]", &format!("[{}]", items.len()), 1);
                sequence(paint(CLASS, name), items)
            }
            Meaning::List(items) | Meaning::Set(items) | Meaning::Tuple(items) => {
                let size = count(items.len(), "element", "elements");
                sequence(format!("{title} ({size})"), items)
            }
            Meaning::Record(fields) => (title, Some(record(fields))),
            Meaning::Optional(Some(held)) | Meaning::Value(held) => {
                (title, Some(Box::new(iter::once(field("value", held)))))
            }
            Meaning::Unloaded => (format!("{title} {}", paint(FAULT, "(never loaded)")), None),
            _ => self.object(node, title),
        }
    }

    fn bytes<'a>(self, node: Node<'a>, bytes: &'a [u8]) -> Entry<'a> {
        let title = match node.kind() {
            Kind::Block => paint(
                REMARK,
                format_args!("block data ({})", count(bytes.len(), "byte", "bytes")),
            ),
            _ => paint(CLASS, format_args!("byte[{}]", bytes.len())),
        };
        let (mut title, lines) = rows(title, bytes.chunks(BYTES_PER_ROW).map(byte_row));
        let strings = if self.raw { None } else { node.utf_strings() };
        for (index, text) in strings.into_iter().flatten().enumerate() {
            title += &paint(REMARK, if index == 0 { " writeUTF " } else { ", " });
            title += &paint(TEXT, quoted(text.encode_utf16(), '"'));
        }
        (title, lines)
    }

    fn object(self, node: Node<'_>, mut title: String) -> Entry<'_> {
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
        if !self.raw && node.meaning().is_err() {
            title += &paint(FAULT, " (shown raw; raise --max-expansion for its meaning)");
        }
        let lines = node.levels().flat_map(move |level| self.level(level, node));
        (title, Some(Box::new(lines)))
    }

    fn entry<'a>(self, (index, (key, value)): (usize, (Node<'a>, Node<'a>))) -> Line<'a> {
        let subject = self.subject(key);
        match self.value(&subject) {
            Some(key) => Line::Node(format!("{key}{} => ", subject.wrappers), value),
            None => {
                let lines = [field("key", key), field("value", value)];
                Line::Group(format!("[{index}]"), Box::new(lines.into_iter()))
            }
        }
    }

    fn level<'a>(self, level: Level<'a>, of: Node<'a>) -> Lines<'a> {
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
        // Until an exception is given a cause, it holds itself in that field.
        let is_throwable = !self.raw && class.name() == "java.lang.Throwable";
        let fields = level.fields().map(move |(name, value)| match name.name() {
            "cause" if is_throwable && value.id() == of.id() => {
                leaf(format!("cause: {}", paint(REMARK, "(no cause)")))
            }
            name => field(name, value),
        });
        let mut lines = guess
            .into_iter()
            .chain(custom(level.before()))
            .chain(fields)
            .chain(custom(level.after()))
            .peekable();
        if of.class().map(Class::id) == Some(class.id()) || lines.peek().is_none() {
            return Box::new(lines);
        }
        Box::new(iter::once(Line::Group(
            paint(REMARK, format_args!("extends {}", class_name(class))),
            Box::new(lines),
        )))
    }

    /// The name that a program knows its class by.
    fn name(self, node: Node<'_>) -> String {
        let shape = || match node.shape() {
            Some(Shape::List) => Some(("list", "List.of")),
            Some(Shape::Set) => Some(("set", "Set.of")),
            Some(Shape::Map) => Some(("map", "Map.of")),
            _ => None,
        };
        let Some(class) = node.class() else {
            // A part of a meaning, such as the values of a multimap's key, is of no class in the stream.
            let name = shape().map(|(word, _)| word).or(node.class_name());
            return name.unwrap_or_default().into();
        };
        match class.name() {
            _ if self.raw => class_name(class),
            name @ "java.util.CollSer" if let Some((_, factory)) = shape() => {
                format!("{name} from {factory}")
            }
            name => (node
                .resolved_class_name()
                .filter(|&resolved| resolved != name))
            .map_or_else(|| class_name(class), |name| printable(name).into()),
        }
    }
}

/// What `annotateClass` wrote for a class, if anything.
pub fn annotation(class: Class<'_>) -> Option<Line<'_>> {
    let title = format_args!("annotation of class {}", class_name(class));
    let items = Box::new(unlabelled(class.annotation()));
    (class.annotation().len() > 0).then(|| Line::Group(paint(REMARK, title), items))
}

fn leaf<'a>(text: String) -> Line<'a> {
    Line::Group(text, Box::new(iter::empty()))
}

fn typed(text: String, class: &str) -> String {
    format!("{text} {}", paint(REMARK, format_args!("({class})")))
}

fn field<'a>(name: &str, value: Node<'a>) -> Line<'a> {
    Line::Node(format!("{}: ", printable(name)), value)
}

fn record(fields: Entries<'_>) -> Lines<'_> {
    Box::new(fields.map(|(name, value)| field(&name.as_str().unwrap_or_default(), value)))
}

fn sequence(title: String, elements: Elements<'_>) -> Entry<'_> {
    if (elements.clone()).all(|element| element.kind() == Kind::Primitive) {
        let starts = (0..elements.len()).step_by(NUMBERS_PER_ROW);
        return rows(
            title,
            starts.map(move |start| number_row(elements.clone().skip(start))),
        );
    }
    let numbered = elements
        .enumerate()
        .map(|(index, element)| Line::Node(format!("[{index}] "), element));
    (title, Some(Box::new(numbered)))
}

/// One row stays on the title's line.
fn rows<'a>(title: String, mut rows: impl ExactSizeIterator<Item = String> + 'a) -> Entry<'a> {
    match rows.len() {
        0 | 1 => (
            rows.next()
                .map_or(title.clone(), |row| format!("{title} {row}")),
            None,
        ),
        _ => (title, Some(Box::new(rows.map(leaf)))),
    }
}

fn unlabelled(items: Elements<'_>) -> impl Iterator<Item = Line<'_>> {
    items.map(|item| Line::Node(String::new(), item))
}
