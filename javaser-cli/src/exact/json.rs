//! A JSON tree that keeps the order of keys, refuses a key given twice, and prints for editing.

use std::collections::HashSet;
use std::fmt;
use std::io::{self, Write};
use std::rc::Rc;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::terminal;

const NUMBERS_PER_LINE: usize = 16;

/// Text is shared, since one long class name can be a key a million times.
#[derive(Debug, Clone, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    Integer(i64),
    Float(f64),
    Text(Rc<str>),
    Array(Vec<Json>),
    Object(Members),
}

pub type Members = Vec<(Rc<str>, Json)>;

impl Json {
    pub fn text(text: impl Into<Rc<str>>) -> Self {
        Self::Text(text.into())
    }

    pub fn single(key: &str, value: Self) -> Self {
        Self::Object(vec![(key.into(), value)])
    }

    /// The value as an error message mentions it.
    pub fn summary(&self) -> String {
        match self {
            Self::Null => "null".into(),
            Self::Bool(value) => value.to_string(),
            Self::Integer(value) => value.to_string(),
            Self::Float(value) => format!("{value:?}"),
            Self::Text(text) if text.len() <= 40 => format!("{text:?}"),
            Self::Text(_) => "a long string".into(),
            Self::Array(_) => "an array".into(),
            Self::Object(_) => "an object".into(),
        }
    }

    fn is_scalar(&self) -> bool {
        !matches!(self, Self::Array(_) | Self::Object(_))
    }

    pub fn print(&self, out: &mut dyn Write, level: usize) -> io::Result<()> {
        match self {
            Self::Text(text) => print_text(out, text),
            Self::Array(items) => {
                let short = |item: &Self| {
                    item.is_scalar() && !matches!(item, Self::Text(text) if text.len() > 16)
                };
                let per_line = if items.iter().all(short) {
                    NUMBERS_PER_LINE
                } else {
                    0
                };
                print_list(out, level, b"[]", items, per_line, |out, item| {
                    item.print(out, level + 1)
                })
            }
            Self::Object(members) => {
                let flat = members.len() <= 3 && members.iter().all(|(_, value)| value.is_scalar());
                print_list(
                    out,
                    level,
                    b"{}",
                    members,
                    if flat { 3 } else { 0 },
                    |out, (key, value)| {
                        print_text(out, key)?;
                        out.write_all(b": ")?;
                        value.print(out, level + 1)
                    },
                )
            }
            scalar => out.write_all(scalar.summary().as_bytes()),
        }
    }
}

/// Up to `per_line` items stay on the brackets' line. With 0, each has a line of its own.
fn print_list<T>(
    out: &mut dyn Write,
    level: usize,
    [open, close]: &[u8; 2],
    items: &[T],
    per_line: usize,
    print: impl Fn(&mut dyn Write, &T) -> io::Result<()>,
) -> io::Result<()> {
    let broken = items.len() > per_line;
    out.write_all(&[*open])?;
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.write_all(b",")?;
        }
        if broken && index.is_multiple_of(per_line.max(1)) {
            write!(out, "\n{:1$}", "", 2 * (level + 1))?;
        } else if index > 0 {
            out.write_all(b" ")?;
        }
        print(out, item)?;
    }
    if broken {
        write!(out, "\n{:1$}", "", 2 * level)?;
    }
    out.write_all(&[*close])
}

/// JSON lets DEL and the C1 controls through, and the escapes for a terminal are JSON's too.
fn print_text(out: &mut dyn Write, text: &str) -> io::Result<()> {
    out.write_all(terminal::printable(&serde_json::to_string(text)?).as_bytes())
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyJson)
    }
}

struct AnyJson;

impl<'de> Visitor<'de> for AnyJson {
    type Value = Json;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Json, E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Json, E> {
        Ok(Json::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Integer(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Json, E> {
        Ok(i64::try_from(value).map_or(Json::Float(value as f64), Json::Integer))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Float(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Json, E> {
        Ok(Json::text(value))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        std::iter::from_fn(|| access.next_element().transpose())
            .collect::<Result<_, _>>()
            .map(Json::Array)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Json, A::Error> {
        let mut members = Vec::new();
        let mut seen = HashSet::new();
        while let Some(key) = access.next_key::<String>()? {
            let key = Rc::<str>::from(key);
            if !seen.insert(key.clone()) {
                return Err(A::Error::custom(format_args!(
                    "the key {} is given twice",
                    Json::Text(key).summary()
                )));
            }
            members.push((key, access.next_value()?));
        }
        Ok(Json::Object(members))
    }
}
