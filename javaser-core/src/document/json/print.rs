//! Prints the JSON view, on a stack of its own.

use std::fmt::{self, Write as _};
use std::io;

use super::form::{Form, Json, Leaf};
use super::plain::Plain;
use super::sharing::View;
use crate::document::Node;
use crate::document::model::Graph;
use crate::error::Result;

/// Deeper levels are not indented further, which keeps the text linear in the depth.
const MOST_INDENTS: usize = 64;

/// How much text is gathered before it is handed on.
const BATCH: usize = 32 << 10;

/// How JSON text is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JsonStyle {
    /// On one line, with no spaces.
    #[default]
    Compact,
    /// One member or element to a line, indented by two spaces.
    Pretty,
}

/// Writes each node's view and a line feed.
pub(in crate::document) fn write<'a>(
    graph: &Graph,
    roots: impl Iterator<Item = Node<'a>> + Clone,
    plain: Option<Plain>,
    style: JsonStyle,
    sink: &mut dyn io::Write,
) -> Result<()> {
    let mut printer = Printer {
        view: View::with(graph, roots.clone(), plain)?,
        style,
        text: String::new(),
    };
    for root in roots {
        printer.print(root, &mut |text| Ok(sink.write_all(text.as_bytes())?))?;
        printer.text.push('\n');
    }
    sink.write_all(printer.text.as_bytes())?;
    Ok(sink.flush()?)
}

/// Prints the views with commas between them. A view that is over its budget prints as the error.
pub(in crate::document) fn display<'a>(
    graph: &Graph,
    roots: impl Iterator<Item = Node<'a>> + Clone,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let style = if f.alternate() {
        JsonStyle::Pretty
    } else {
        JsonStyle::Compact
    };
    let mut outcome = Ok(());
    let rest = View::new(graph, roots.clone()).and_then(|view| {
        let mut printer = Printer {
            view,
            style,
            text: String::new(),
        };
        for (index, root) in roots.enumerate() {
            printer.text.push_str(if index > 0 { ", " } else { "" });
            printer.print(root, &mut |text| {
                outcome = outcome.and_then(|()| f.write_str(text));
                Ok(())
            })?;
        }
        Ok(printer.text)
    });
    outcome?;
    f.write_str(&rest.unwrap_or_else(|error| format!("<{error}>")))
}

struct Printer {
    view: View,
    style: JsonStyle,
    text: String,
}

impl Printer {
    fn print(&mut self, root: Node<'_>, sink: &mut dyn FnMut(&str) -> Result<()>) -> Result<()> {
        let mut open = Vec::new();
        let mut is_first = self.begin(Json::Node(root), &mut open)?;
        loop {
            if self.text.len() >= BATCH {
                sink(&self.text)?;
                self.text.clear();
            }
            let depth = open.len();
            let (next, closer) = match open.last_mut() {
                Some(Form::Array(elements)) => {
                    (elements.next().map(|element| (None, element)), ']')
                }
                Some(Form::Object(members)) => {
                    (members.next().map(|(key, value)| (Some(key), value)), '}')
                }
                _ => return Ok(()),
            };
            let Some((key, json)) = next else {
                open.pop();
                if !std::mem::take(&mut is_first) {
                    self.new_line(depth - 1);
                }
                self.text.push(closer);
                continue;
            };
            self.text.push_str(if is_first { "" } else { "," });
            self.new_line(depth);
            if let Some(key) = key {
                self.string(&key);
                self.text.push_str(if self.style == JsonStyle::Pretty {
                    ": "
                } else {
                    ":"
                });
            }
            is_first = self.begin(json, &mut open)?;
        }
    }

    /// Prints a leaf, or opens a container and returns true.
    fn begin<'a>(&mut self, json: Json<'a>, open: &mut Vec<Form<'a>>) -> Result<bool> {
        match self.view.form(json)? {
            Form::Leaf(leaf) => {
                self.leaf(leaf);
                Ok(false)
            }
            form => {
                self.text.push(if matches!(form, Form::Array(_)) {
                    '['
                } else {
                    '{'
                });
                open.push(form);
                Ok(true)
            }
        }
    }

    fn leaf(&mut self, leaf: Leaf<'_>) {
        match leaf.into_text() {
            Ok(text) => self.string(&text),
            Err(Some(value)) => self.format(format_args!("{value}")),
            Err(None) => self.text.push_str("null"),
        }
    }

    fn new_line(&mut self, depth: usize) {
        if self.style == JsonStyle::Pretty {
            self.text.push('\n');
            self.text
                .extend(std::iter::repeat_n("  ", depth.min(MOST_INDENTS)));
        }
    }

    /// Escapes more than JSON demands: nothing that steers a terminal or reorders its text gets through.
    fn string(&mut self, text: &str) {
        self.text.push('"');
        for c in text.chars() {
            match c {
                '"' | '\\' | '\n' | '\r' | '\t' => self.text.extend(c.escape_default()),
                '\0'..='\x1f'
                | '\x7f'..='\u{9f}'
                | '\u{2028}'..='\u{202e}'
                | '\u{2066}'..='\u{2069}' => {
                    self.format(format_args!("\\u{:04x}", u32::from(c)));
                }
                _ => self.text.push(c),
            }
        }
        self.text.push('"');
    }

    fn format(&mut self, arguments: fmt::Arguments<'_>) {
        self.text
            .write_fmt(arguments)
            .expect("a String takes any text");
    }
}

impl Node<'_> {
    /// Writes the node's JSON view and a line feed. It fails as [`Document::write_json`](crate::Document::write_json) does.
    pub fn write_json(self, mut sink: impl io::Write, style: JsonStyle) -> Result<()> {
        write(self.graph, std::iter::once(self), None, style, &mut sink)
    }

    /// The same in the [plain view](crate::Document::write_plain_json).
    pub fn write_plain_json(self, mut sink: impl io::Write, style: JsonStyle) -> Result<()> {
        let plain = Some(Plain::default());
        write(self.graph, std::iter::once(self), plain, style, &mut sink)
    }
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self.graph, std::iter::once(*self), f)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
