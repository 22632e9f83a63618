//! Following a path, and editing what it leads to.

use super::{NodeMut, Operand};
use crate::catalogue::probe::MOST_WRAPPERS;
use crate::catalogue::reading::Sort;
use crate::document::model::Id;
use crate::document::path::{Spelt, Step, parse};
use crate::document::{Entries, Node, Primitive};
use crate::error::{Error, Result, shown};

/// How many of a map's keys an error lists.
const LISTED_KEYS: usize = 12;

/// What a step means at one node.
enum Part<'s> {
    Field(&'s str),
    Element(usize),
    /// The map need not have the key.
    Key(Operand),
}

impl Node<'_> {
    /// Follows a path such as `principal.authorities[0].role`. An empty path, or `.`, is this node.
    ///
    /// | Step | In an object | In an array, list or set | In a map |
    /// |---|---|---|---|
    /// | `.name`, `."any name"`, `["any name"]` | The field | | The value of the key with that text: a string, an enum constant, a number, a UUID or a date |
    /// | `[2]`, `[-1]` | | The element, from the end if negative | The value of that number; `[2L]` is a `Long` |
    /// | `[true]`, `[false]`, `[null]` | | | The value of that key |
    /// | `[#2]` | | | The value of the third entry, whatever its key |
    /// | `.(name)`, `.(com.example.Base.id)` | The field, also one that a subclass hides | Its own field | Its own field, such as the `defaults` of `Properties` |
    ///
    /// The first dot may be left out. Quotes are double or single, with the escapes of JSON. A step
    /// goes through a library's optional value or wrapper, unless it names a field of that.
    ///
    /// It fails as [`field`](Self::field) and [`at`](Self::at) do, and with
    /// [`InvalidObject`](crate::ErrorKind::InvalidObject) if a key is absent or the path is
    /// malformed. [`Error::path`] ends with the step that failed.
    ///
    /// ```
    /// # use javaser_core::Value;
    /// let sizes = std::collections::BTreeMap::from([("a.txt", vec![3, 5])]);
    /// let value = Value::of(&sizes)?;
    /// assert_eq!(value.node().path("['a.txt'][-1]")?.as_i64(), Some(5));
    /// assert_eq!(value.node().path("'b.txt'[0]").unwrap_err().path(), "'b.txt'");
    /// # Ok::<(), javaser_core::Error>(())
    /// ```
    pub fn path(self, path: &str) -> Result<Self> {
        follow(self, &parse(path)?)
    }
}

impl NodeMut<'_> {
    /// Moves along a path. Fails as [`Node::path`] does.
    pub fn path(self, path: &str) -> Result<Self> {
        let slot = self.node().path(path)?.slot;
        Ok(Self { slot, ..self })
    }

    /// Sets the field, element or map value that a [path](Node::path) leads to, as
    /// [`set`](Self::set), [`set_at`](Self::set_at) or [`insert`](Self::insert) does.
    ///
    /// The last step may name a new key, unless the map's other keys are all of another kind.
    pub fn set_path(&mut self, path: &str, value: impl Into<Operand>) -> Result<&mut Self> {
        self.edit_last(path, |parent, part| {
            match part {
                Part::Field(name) => parent.set(name, value),
                Part::Element(index) => parent.set_at(index, value),
                Part::Key(key) => {
                    check_kind(parent.node(), &key)?;
                    parent.insert(key, value)
                }
            }
            .map(drop)
        })
    }

    /// Removes the element or map entry that a [path](Node::path) leads to.
    ///
    /// Fails if there is none, if the size is fixed, or if the path leads to a field.
    pub fn remove_path(&mut self, path: &str) -> Result<&mut Self> {
        self.edit_last(path, |parent, part| {
            enter(parent.node(), &part)?;
            match part {
                Part::Field(_) => Err(Error::invalid_object(
                    "a field cannot be removed from one object; set it to null or zero",
                )),
                Part::Element(index) => parent.remove_at(index).map(drop),
                Part::Key(key) => parent.remove(key).map(drop),
            }
        })
    }

    fn edit_last(
        &mut self,
        path: &str,
        edit: impl FnOnce(&mut NodeMut<'_>, Part<'_>) -> Result<()>,
    ) -> Result<&mut Self> {
        let steps = parse(path)?;
        let ((last, _), before) = steps.split_last().ok_or_else(|| {
            Error::invalid_object("the path is empty; name a field, an element or a key")
        })?;
        let slot = unwrapped(follow(self.node(), before)?, last).slot;
        let mut parent = NodeMut {
            graph: self.graph,
            slot,
        };
        part(parent.node(), last)
            .and_then(|part| edit(&mut parent, part))
            .map_err(|error| error.at_path(path))?;
        Ok(self)
    }
}

fn follow<'a>(node: Node<'a>, steps: &[Spelt<'_>]) -> Result<Node<'a>> {
    steps.iter().try_fold(node, |node, (step, so_far)| {
        let node = unwrapped(node, step);
        part(node, step)
            .and_then(|part| enter(node, &part))
            .map_err(|error| error.at_path(so_far))
    })
}

/// What an optional value or a wrapper holds, unless the step names a field of its own.
fn unwrapped<'a>(node: Node<'a>, step: &Step) -> Node<'a> {
    let held = |node: &Node<'a>| match (node.group().ok()??, step) {
        (_, Step::Field(_)) => None,
        ((Sort::Optional | Sort::Value, _), Step::Name(name))
            if node.find_field(name).is_some() =>
        {
            None
        }
        ((Sort::Optional | Sort::Value, mut held), _) => {
            held.next().filter(|held| held.id().is_some())
        }
        _ => None,
    };
    let chain = std::iter::successors(Some(node), held);
    chain.take(MOST_WRAPPERS).last().unwrap_or(node)
}

fn enter<'a>(node: Node<'a>, part: &Part<'_>) -> Result<Node<'a>> {
    match part {
        Part::Field(name) => node.field(name),
        Part::Element(index) => node.at(*index),
        Part::Key(key) => node.lookup(key.clone()).ok_or_else(|| no_key(node)),
    }
}

fn part<'s>(node: Node<'_>, step: &'s Step) -> Result<Part<'s>> {
    Ok(match (step, node.entries()) {
        (Step::Field(name), _) | (Step::Name(name), None) => Part::Field(name),
        (&Step::Number { value, .. }, None) => Part::Element(position(node, value)?),
        (_, None) => return Err(node.is_not("a map")),
        (Step::Name(name), Some(entries)) => {
            let key = Operand::text(name).ok_or_else(|| no_key(node))?;
            Part::Key(or_by_text(node, entries, key, name)?)
        }
        (&Step::Number { value, is_long }, Some(entries)) => {
            Part::Key(match i32::try_from(value) {
                Ok(small) if !is_long => {
                    or_by_text(node, entries, small.into(), &value.to_string())?
                }
                _ => value.into(),
            })
        }
        (Step::Literal(flag), Some(_)) => Part::Key(flag.map_or(Id::NULL.into(), Operand::from)),
        (&Step::Entry(index), Some(mut entries)) => {
            let len = entries.len();
            let key = entries.nth(index).and_then(|(key, _)| key.id());
            Part::Key(key.map(Operand::from).ok_or_else(|| {
                Error::invalid_object(format_args!(
                    "there is no entry {index} in {} of size {len}",
                    node.describe()
                ))
            })?)
        }
    })
}

fn position(node: Node<'_>, index: i64) -> Result<usize> {
    let elements = node.elements();
    let len = elements
        .ok_or_else(|| node.is_not("an array, a collection or a map"))?
        .len();
    let from_start = if index < 0 { index + len as i64 } else { index };
    usize::try_from(from_start).map_err(|_| node.no_element(index, len))
}

/// `key` if the map has it, or else the map's key that prints as `text`, if it has one.
fn or_by_text(map: Node<'_>, entries: Entries<'_>, key: Operand, text: &str) -> Result<Operand> {
    if map.lookup(key.clone()).is_some() {
        return Ok(key);
    }
    let mut alike = entries
        .enumerate()
        .filter(|(_, (key, _))| text_of(*key).is_some_and(|own| own == text));
    match (alike.next(), alike.next()) {
        (Some((first, _)), Some((second, _))) => Err(Error::invalid_object(format_args!(
            "several keys of {} have this text; choose by position, with [#{first}] or [#{second}]",
            map.describe()
        ))),
        (found, _) => Ok(found
            .and_then(|(_, (key, _))| key.id())
            .map_or(key, Operand::from)),
    }
}

fn text_of(key: Node<'_>) -> Option<String> {
    match key.as_primitive() {
        Some(Primitive::Char(unit)) => String::from_utf16(&[unit]).ok(),
        Some(value) => Some(value.to_string()),
        None => key.as_str().map(String::from).or_else(|| key.value_text()),
    }
}

/// A path cannot spell every class, so a string among UUIDs is a key that Java would never find.
fn check_kind(map: Node<'_>, key: &Operand) -> Result<()> {
    let kind = |key: Node<'_>| {
        (
            key.raw_text().is_some(),
            key.as_i64().is_some(),
            key.as_bool().is_some(),
        )
    };
    let new = key.node(map.graph);
    let mut keys = map
        .entries()
        .into_iter()
        .flatten()
        .map(|(key, _)| key)
        .filter(|key| !key.is_null())
        .peekable();
    let Some(&first) = keys.peek().filter(|_| !key.is_shared()) else {
        return Ok(());
    };
    if keys.any(|old| kind(old) == kind(new)) {
        return Ok(());
    }
    Err(Error::invalid_object(format_args!(
        "{} has no such key, and the new one would be {} beside {}",
        map.describe(),
        new.describe(),
        first.describe()
    )))
}

fn no_key(map: Node<'_>) -> Error {
    let keys = map.entries().into_iter().flatten().enumerate();
    let listed: Vec<_> = keys
        .take(LISTED_KEYS + 1)
        .map(|(index, (key, _))| match text_of(key) {
            _ if index == LISTED_KEYS => "...".into(),
            Some(text) => shown(&text).to_string(),
            None => format!("{} at [#{index}]", key.describe()),
        })
        .collect();
    let has = if listed.is_empty() {
        "none".into()
    } else {
        listed.join(", ")
    };
    Error::invalid_object(format_args!(
        "{} has no such key; it has {has}",
        map.describe()
    ))
}
