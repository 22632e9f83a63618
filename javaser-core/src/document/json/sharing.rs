//! `@id` and `@ref`: which nodes the view reaches twice.

use std::collections::HashMap;

use super::form::{Form, Former, Json, Leaf, Meaning};
use super::plain::{self, Plain};
use crate::document::model::{Graph, Id};
use crate::document::{Kind, Node, Primitive};
use crate::error::Result;

#[derive(Clone, Copy)]
enum Reached {
    Once,
    Twice,
    /// Spelled out already, with this `@id`.
    As(i64),
}

/// The JSON view of some nodes, to be taken once, depth first.
pub(super) struct View {
    former: Former,
    /// What makes it the plain view.
    pub(super) plain: Option<Plain>,
    reached: HashMap<Id, Reached>,
    counting: bool,
    last_id: i64,
}

impl View {
    pub(super) fn new<'a>(graph: &Graph, roots: impl Iterator<Item = Node<'a>>) -> Result<Self> {
        Self::with(graph, roots, None)
    }

    /// Goes through the whole view once, so that it fails before any of it is written.
    pub(super) fn with<'a>(
        graph: &Graph,
        roots: impl Iterator<Item = Node<'a>>,
        plain: Option<Plain>,
    ) -> Result<Self> {
        let mut view = Self {
            plain,
            former: Former::new(graph),
            reached: HashMap::new(),
            counting: true,
            last_id: 0,
        };
        let mut open = vec![Form::array(roots.map(Json::Node).collect())];
        while let Some(form) = open.last_mut() {
            let next = match form {
                Form::Leaf(_) => None,
                Form::Array(elements) => elements.next(),
                Form::Object(members) => members.next().map(|(_, value)| value),
            };
            match next {
                Some(json) => open.push(view.form(json)?),
                None => drop(open.pop()),
            }
        }
        view.reached
            .retain(|_, reached| matches!(reached, Reached::Twice));
        view.counting = false;
        view.former.refill();
        Ok(view)
    }

    pub(super) fn form<'a>(&mut self, json: Json<'a>) -> Result<Form<'a>> {
        match json {
            Json::Leaf(leaf) => Ok(Form::Leaf(leaf)),
            Json::Pair(key, value) => Ok(Form::array(vec![Json::Node(key), Json::Node(value)])),
            Json::List(elements) => Ok(Form::array(elements)),
            Json::Contents(node) => {
                let meaning = match &self.plain {
                    Some(_) => plain::contents(&mut self.former, node)?,
                    None => self.former.meaning(node)?,
                };
                self.spell(node, meaning)
            }
            Json::Node(node) => self.node(node),
        }
    }

    fn node<'a>(&mut self, node: Node<'a>) -> Result<Form<'a>> {
        let number = |id| Json::Leaf(Leaf::Primitive(Primitive::Long(id)));
        let node = match &mut self.plain {
            Some(plain) => plain.unwrapped(&self.former, node)?,
            None => node,
        };
        let id = node.id().unwrap_or(Id::NULL);
        match self.reached.get_mut(&id) {
            Some(Reached::As(label)) => {
                return Ok(Form::object(vec![("@ref".into(), number(*label))]));
            }
            Some(reached) if self.counting => {
                *reached = Reached::Twice;
                return Ok(Form::Leaf(Leaf::Null));
            }
            Some(reached) => {
                self.last_id += 1;
                *reached = Reached::As(self.last_id);
                let label = ("@id".into(), number(self.last_id));
                let mut members = match self.meaning(node)? {
                    Meaning::Object => self.former.members(node)?,
                    Meaning::Members(members) => members,
                    _ => {
                        let contents = ("@value".into(), Json::Contents(node));
                        return Ok(Form::object(vec![label, contents]));
                    }
                };
                members.insert(1, label);
                return Ok(Form::object(members));
            }
            None => {}
        }
        let meaning = self.meaning(node)?;
        if self.counting && meaning.has_identity() && id != Id::NULL && node.kind() != Kind::Block {
            self.reached.insert(id, Reached::Once);
        }
        self.spell(node, meaning)
    }

    fn meaning<'a>(&mut self, node: Node<'a>) -> Result<Meaning<'a>> {
        match &mut self.plain {
            Some(plain) => plain.meaning(&mut self.former, node),
            None => self.former.meaning(node),
        }
    }

    fn spell<'a>(&mut self, node: Node<'a>, meaning: Meaning<'a>) -> Result<Form<'a>> {
        match (&mut self.plain, meaning) {
            (Some(plain), Meaning::Map(entries)) => plain.map(&self.former, entries),
            (_, meaning) => self.former.form(node, meaning),
        }
    }
}
