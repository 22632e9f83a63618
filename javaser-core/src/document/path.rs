//! The syntax of a path such as `principal.authorities[0].role`.

use crate::error::{Error, Result, shown};

/// One move from a node to a part of it.
#[derive(Debug)]
pub(super) enum Step {
    /// A field, or in a map a key.
    Name(String),
    /// A field, also of a map.
    Field(String),
    /// An element, or in a map a key.
    Number { value: i64, is_long: bool },
    /// The key `true`, `false` or `null`.
    Literal(Option<bool>),
    /// The value of a map's entry, by position.
    Entry(usize),
}

/// A step, and the path up to its end.
pub(super) type Spelt<'t> = (Step, &'t str);

/// Splits a text into the [path](super::Node::path) that it begins with, and the rest.
///
/// Fails with [`InvalidObject`](crate::ErrorKind::InvalidObject) if a step is malformed.
///
/// ```
/// # use javaser_core::document::split_path;
/// assert_eq!(split_path(r#"query["a=b"]=5"#)?, (r#"query["a=b"]"#, "=5"));
/// # Ok::<(), javaser_core::Error>(())
/// ```
pub fn split_path(text: &str) -> Result<(&str, &str)> {
    let mut parser = Parser { text, rest: text };
    parser.steps()?;
    Ok(text.split_at(parser.offset()))
}

/// The steps of a text that is a path and no more.
pub(super) fn parse(text: &str) -> Result<Vec<Spelt<'_>>> {
    let mut parser = Parser { text, rest: text };
    let steps = parser.steps()?;
    match parser.rest {
        "" => Ok(steps),
        _ => Err(parser.expected("a . or [; put a name with other characters in quotes")),
    }
}

struct Parser<'t> {
    text: &'t str,
    rest: &'t str,
}

impl<'t> Parser<'t> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let rest = self.rest.strip_prefix(wanted);
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    fn require(&mut self, wanted: char) -> Result<()> {
        match self.eat(wanted) {
            true => Ok(()),
            false => Err(self.expected(&wanted.to_string())),
        }
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'t str {
        let taken;
        (taken, self.rest) = self
            .rest
            .split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        taken
    }

    fn expected(&self, what: &str) -> Error {
        let column = self.text[..self.offset()].chars().count() + 1;
        Error::invalid_object(format_args!(
            "at character {column} of the path {}: expected {what}",
            shown(self.text)
        ))
    }

    fn steps(&mut self) -> Result<Vec<Spelt<'t>>> {
        let mut steps = Vec::new();
        loop {
            let start = self.offset();
            let has_dot = self.eat('.');
            let step = if self.eat('[') {
                Some(self.index()?)
            } else if has_dot || start == 0 {
                self.name()?
            } else {
                None
            };
            match step {
                Some(step) => steps.push((step, &self.text[..self.offset()])),
                // A dot alone is the node itself.
                None if has_dot && start > 0 => return Err(self.expected("a name")),
                None => return Ok(steps),
            }
        }
    }

    fn name(&mut self) -> Result<Option<Step>> {
        if self.eat('(') {
            let name = self.take_until(|c| c == ')');
            self.require(')')?;
            return Ok(Some(Step::Field(name.into())));
        }
        if let Some(name) = self.quoted()? {
            return Ok(Some(Step::Name(name)));
        }
        let name = self.take_until(|c| c.is_whitespace() || ".[]()\"'=".contains(c));
        Ok((!name.is_empty()).then(|| Step::Name(name.into())))
    }

    /// What follows `[`.
    fn index(&mut self) -> Result<Step> {
        let start = self.rest;
        let step = match self.quoted()? {
            Some(name) => Step::Name(name),
            None => unquoted(self.take_until(|c| c == ']')).ok_or_else(|| {
                self.rest = start;
                self.expected(
                    "a whole number, a key in quotes, true, false, null, or # and a position",
                )
            })?,
        };
        self.require(']')?;
        Ok(step)
    }

    fn quoted(&mut self) -> Result<Option<String>> {
        let Some(quote) = ['"', '\''].into_iter().find(|&quote| self.eat(quote)) else {
            return Ok(None);
        };
        let mut text = String::new();
        loop {
            text += self.take_until(|c| c == quote || c == '\\');
            if !self.eat('\\') {
                return self.require(quote).map(|()| Some(text));
            }
            text.push(self.escape()?);
        }
    }

    /// What follows a backslash. These are JSON's escapes, so a key can be copied from the JSON view.
    fn escape(&mut self) -> Result<char> {
        let mut simple = "\"'\\/bfnrt".chars().zip("\"'\\/\u{8}\u{c}\n\r\t".chars());
        if let Some((_, meant)) = simple.find(|&(spelt, _)| self.eat(spelt)) {
            return Ok(meant);
        }
        let unit = |text: &str| {
            let mut digits = text.strip_prefix('u')?.get(..4)?.chars();
            digits.try_fold(0, |unit, digit| {
                Some(unit << 4 | digit.to_digit(16)? as u16)
            })
        };
        let second = self
            .rest
            .get(5..)
            .and_then(|rest| unit(rest.strip_prefix('\\')?));
        let units = unit(self.rest)
            .into_iter()
            .flat_map(|first| [first].into_iter().chain(second));
        let Some(Ok(meant)) = char::decode_utf16(units).next() else {
            return Err(self.expected(r#"an escape such as \", \\, \n or \u00e9"#));
        };
        self.rest = &self.rest[6 * meant.len_utf16() - 1..];
        Ok(meant)
    }
}

fn unquoted(word: &str) -> Option<Step> {
    if let Some(position) = word.strip_prefix('#') {
        return position.parse().ok().map(Step::Entry);
    }
    let digits = word.strip_suffix('L');
    Some(match word {
        "null" => Step::Literal(None),
        "true" | "false" => Step::Literal(Some(word == "true")),
        _ => Step::Number {
            value: digits.unwrap_or(word).parse().ok()?,
            is_long: digits.is_some(),
        },
    })
}
