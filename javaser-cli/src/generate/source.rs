//! Lines of Rust source, broken where rustfmt would break them.
//!
//! A formatter that works on syntax trees would drop the comments, and rustfmt itself need not be
//! installed.

use std::collections::BTreeSet;
use std::fmt;

use crate::terminal::printable;

const MAX_WIDTH: usize = 100;
const MAX_ATTRIBUTE_ARGUMENTS: usize = 70;
const MAX_CALL_ARGUMENTS: usize = 60;
const INDENT: &str = "    ";

#[derive(Debug, Default)]
pub struct Source {
    text: String,
    indent: &'static str,
}

impl Source {
    pub fn line(&mut self, line: &str) {
        self.text.extend([self.indent, line, "\n"]);
    }

    pub fn verbatim(&mut self, lines: &str) {
        self.text += lines;
    }

    fn fits(&self, line: &str) -> bool {
        self.indent.len() + line.chars().count() <= MAX_WIDTH
    }

    /// A wrapped comment. Names in it cannot end the line or reorder the text.
    pub fn comment(&mut self, marker: &str, text: &str) {
        let mut line = marker.to_owned();
        for word in printable(text).split_whitespace() {
            if line != marker && !self.fits(&format!("{line} {word}")) {
                self.line(&std::mem::replace(&mut line, marker.into()));
            }
            line.extend([" ", word]);
        }
        self.line(&line);
    }

    pub fn open(&mut self, head: &str) {
        self.line(&format!("{head} {{"));
        self.indent = INDENT;
    }

    pub fn close(&mut self) {
        self.indent = "";
        if self.text.ends_with("{\n") {
            self.text.pop();
        }
        self.line("}");
    }

    /// Nothing if there are no arguments.
    pub fn attribute(&mut self, name: &str, arguments: impl IntoIterator<Item = String>) {
        let arguments: Vec<_> = arguments.into_iter().collect();
        let joined = arguments.join(", ");
        let line = format!("#[{name}({joined})]");
        match arguments.len() {
            0 => {}
            len if self.fits(&line)
                && (len == 1 || joined.chars().count() <= MAX_ATTRIBUTE_ARGUMENTS) =>
            {
                self.line(&line)
            }
            len => {
                self.line(&format!("#[{name}("));
                for (index, argument) in arguments.iter().enumerate() {
                    self.line(&format!(
                        "{INDENT}{argument}{}",
                        if index + 1 < len { "," } else { "" }
                    ));
                }
                self.line(")]");
            }
        }
    }

    /// A field or a type alias.
    pub fn declaration(&mut self, head: &str, ty: &str, end: char) {
        let line = format!("{head} {ty}{end}");
        if self.fits(&line) {
            return self.line(&line);
        }
        self.line(head);
        self.line(&format!("{INDENT}{ty}{end}"));
    }

    pub fn variant(&mut self, name: &str, ty: &str) {
        let line = format!("{name}({ty}),");
        if self.fits(&line) {
            return self.line(&line);
        }
        [format!("{name}("), format!("{INDENT}{ty},"), "),".into()]
            .iter()
            .for_each(|line| self.line(line));
    }

    /// A statement in a method, which calls a function.
    pub fn call(function: &str, arguments: &[String]) -> String {
        let (indent, joined) = (INDENT.repeat(2), arguments.join(", "));
        if joined.len() <= MAX_CALL_ARGUMENTS {
            return format!("{indent}{function}({joined});\n");
        }
        let lines: String = arguments
            .iter()
            .map(|argument| format!("{indent}{INDENT}{argument},\n"))
            .collect();
        format!("{indent}{function}(\n{lines}{indent});\n")
    }

    pub fn import(&mut self, module: &str, names: &BTreeSet<&str>) {
        let list = names.iter().copied().collect::<Vec<_>>().join(", ");
        let line = if names.len() == 1 {
            format!("use {module}::{list};")
        } else {
            format!("use {module}::{{{list}}};")
        };
        if self.fits(&format!("{line}  ")) {
            return self.line(&line);
        }
        self.line(&format!("use {module}::{{"));
        self.comment("   ", &format!("{list},"));
        self.line("};");
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
