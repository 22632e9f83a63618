//! Messages, colours, and keeping a stream's control characters away from the terminal.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io::Write as _;

use anstyle::{AnsiColor, Style};

use crate::progress;

pub const CLASS: Style = AnsiColor::Cyan.on_default().bold();
pub const TEXT: Style = AnsiColor::Green.on_default();
pub const NUMBER: Style = AnsiColor::Yellow.on_default();
pub const LINK: Style = AnsiColor::Magenta.on_default();
pub const REMARK: Style = Style::new().dimmed();
pub const HEADING: Style = Style::new().bold();
pub const FAULT: Style = AnsiColor::Red.on_default().bold();

pub fn error(message: &str) {
    say(FAULT, "error", message);
}

pub fn warning(message: &str) {
    say(NUMBER.bold(), "warning", message);
}

pub fn note(message: &str) {
    say(HEADING, "note", message);
}

fn say(style: Style, label: &str, message: &str) {
    let line = format!("{style}{label}:{style:#} {}\n", printable(message));
    // With standard error closed there is nobody left to tell.
    let _ = progress::suspend(|| anstream::stderr().write_all(line.as_bytes()));
}

/// Whether a terminal would act on the character rather than show it: C0 and C1 controls, line
/// separators, and the marks that reorder text.
pub fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with its control characters spelled as Java escapes.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    text.chars().for_each(|c| push_printable(&mut shown, c));
    Cow::Owned(shown)
}

/// A Java string literal, in which unpaired surrogates are escapes too.
pub fn quoted(units: impl IntoIterator<Item = u16>, quote: char) -> String {
    let mut shown = String::from(quote);
    for decoded in char::decode_utf16(units) {
        match decoded {
            Ok(c) if c == quote || c == '\\' => shown.extend(['\\', c]),
            Ok(c) => push_printable(&mut shown, c),
            Err(lone) => push_escape(&mut shown, lone.unpaired_surrogate().into()),
        }
    }
    shown.push(quote);
    shown
}

fn push_printable(shown: &mut String, c: char) {
    match c {
        '\n' => shown.push_str("\\n"),
        '\r' => shown.push_str("\\r"),
        '\t' => shown.push_str("\\t"),
        c if is_control(c) => push_escape(shown, c.into()),
        c => shown.push(c),
    }
}

fn push_escape(shown: &mut String, unit: u32) {
    let _ = write!(shown, "\\u{unit:04x}");
}

/// `1 byte`, `2 bytes`.
pub fn count(n: usize, one: &str, many: &str) -> String {
    format!("{n} {}", if n == 1 { one } else { many })
}
