//! Where the plain view differs from the JSON view.

use std::borrow::Cow;
use std::collections::HashSet;

use super::form::{Form, Former, Json, Leaf, Meaning, Member};
use super::omissions::Omissions;
use crate::catalogue::probe::MOST_WRAPPERS;
use crate::catalogue::reading::Sort;
use crate::document::model::Id;
use crate::document::{Elements, Entries, Node, Primitive};
use crate::error::Result;

/// A `double` holds every integer up to this.
const LARGEST_EXACT: u64 = 1 << 53;

/// Gives nodes the meanings that the catalogue knows.
#[derive(Default)]
pub(in crate::document) struct Plain {
    /// It is told of each node that is shown, if notes are wanted.
    pub(super) omissions: Option<Omissions>,
}

impl Plain {
    /// What an optional value or a wrapper holds, which is shown in its place; or else the node.
    pub(super) fn unwrapped<'a>(&mut self, former: &Former, node: Node<'a>) -> Result<Node<'a>> {
        let (mut inner, mut wrappers) = (node, Vec::new());
        while let Some(held) = held(inner)? {
            if wrappers.len() == MOST_WRAPPERS {
                return Ok(node);
            }
            former.charge(1)?;
            wrappers.push(std::mem::replace(&mut inner, held));
        }
        wrappers.into_iter().for_each(|node| self.note(node, 0));
        Ok(inner)
    }

    pub(super) fn meaning<'a>(
        &mut self,
        former: &mut Former,
        node: Node<'a>,
    ) -> Result<Meaning<'a>> {
        let mut meaning = contents(former, node)?;
        let added = node.added_fields();
        if !added.is_empty() || matches!(meaning, Meaning::Object) {
            meaning = object(former, node, &added)?;
        }
        if !matches!(meaning, Meaning::Object) {
            self.note(node, added.len());
        }
        Ok(meaning)
    }

    /// Keywords are names, as strings are.
    pub(super) fn map<'a>(&mut self, former: &Former, entries: Entries<'a>) -> Result<Form<'a>> {
        let name = |key| held(key).ok().flatten().unwrap_or(key);
        let form = former.map(entries.clone(), name)?;
        if self.omissions.is_some() && matches!(form, Form::Object(_)) {
            entries.for_each(|(key, _)| self.note(key, 0));
        }
        Ok(form)
    }

    fn note(&mut self, node: Node<'_>, shown_fields: usize) {
        if let Some(omissions) = &mut self.omissions {
            // What the stream has is looked at with the whole document.
            if node.id().is_none() {
                omissions.in_text(node);
            }
            omissions.beside(node, shown_fields);
        }
    }
}

/// The value in a wrapper that has no fields of its own.
fn held(node: Node<'_>) -> Result<Option<Node<'_>>> {
    Ok(match node.group()? {
        Some((Sort::Optional | Sort::Value, items)) if node.added_fields().is_empty() => {
            Some(only(node, items))
        }
        _ => None,
    })
}

fn only<'a>(wrapper: Node<'a>, mut items: Elements<'a>) -> Node<'a> {
    items.next().unwrap_or(Node::new(wrapper.graph, Id::NULL))
}

/// A node as a leaf or a container, whatever fields a subclass adds.
pub(super) fn contents<'a>(former: &mut Former, node: Node<'a>) -> Result<Meaning<'a>> {
    let text: Cow<'a, str> = match former.meaning(node)? {
        Meaning::Leaf(Leaf::Primitive(Primitive::Long(number)))
            if number.unsigned_abs() > LARGEST_EXACT =>
        {
            number.to_string().into()
        }
        Meaning::Leaf(Leaf::Text(text)) if node.made().is_some() => text,
        Meaning::Object => match node.group()? {
            Some((Sort::Map, items)) => return Ok(Meaning::Map(Entries::new(items))),
            Some((sort, items)) if sort.is_sequence() => return Ok(Meaning::List(items)),
            None if let Some((_, text)) = node.display_text()? => text.into(),
            _ => return Ok(Meaning::Object),
        },
        meaning => return Ok(meaning),
    };
    former.charge(text.len())?;
    Ok(Meaning::Leaf(Leaf::Text(text)))
}

/// A node as an object. One whose names would clash is left to be shown field by field.
fn object<'a>(
    former: &Former,
    node: Node<'a>,
    added: &[(&'a str, Node<'a>)],
) -> Result<Meaning<'a>> {
    let text = |text: Cow<'a, str>| Json::Leaf(Leaf::Text(text));
    if let Some(strings) = node.utf_strings() {
        former.charge(node.as_bytes().map_or(0, <[u8]>::len))?;
        let mut members = former.members(node)?;
        members.push((
            "@utf".into(),
            Json::List(strings.into_iter().map(text).collect()),
        ));
        return Ok(Meaning::Members(members));
    }
    let mut fields: Vec<Member<'a>> = Vec::new();
    let last = match node.group()? {
        Some((Sort::Record, items)) => {
            let named = |(name, value): (Node<'a>, _)| {
                (name.as_str().unwrap_or_default(), Json::Node(value))
            };
            fields.extend(Entries::new(items).map(named));
            None
        }
        Some((Sort::Unloaded, _)) => {
            let mark = Json::Leaf(Leaf::Primitive(Primitive::Boolean(true)));
            Some(("@unloaded".into(), mark))
        }
        _ if added.is_empty() => return Ok(Meaning::Object),
        Some((Sort::Optional | Sort::Value, items)) => {
            Some(("@value".into(), Json::Node(only(node, items))))
        }
        _ => Some(("@value".into(), Json::Contents(node))),
    };
    fields.extend((added.iter()).map(|&(name, value)| (name.into(), Json::Node(value))));

    let class = node.class_name().unwrap_or_default();
    former.charge(class.len() + fields.iter().map(|(name, _)| name.len()).sum::<usize>())?;
    let mut names = HashSet::new();
    if !(fields.iter()).all(|(name, _)| !name.starts_with('@') && names.insert(name)) {
        return Ok(Meaning::Object);
    }
    fields.insert(0, ("@class".into(), text(class.into())));
    fields.extend(last);
    Ok(Meaning::Members(fields))
}
