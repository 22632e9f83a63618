//! The JSON form of each kind of node, one level at a time.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use crate::document::model::{Graph, Id, Utf};
use crate::document::{Elements, Entries, Kind, Node, Primitive, Shape};
use crate::error::{Error, ErrorKind, Result};

/// A value's text that is longer than this is worked out once, and dearly charged.
const LONG_TEXT: usize = 64;
const COST_OF_A_DIGIT: usize = 16;

/// A JSON value that has not been looked into.
#[derive(Clone)]
pub(super) enum Json<'a> {
    Node(Node<'a>),
    /// The contents of a container whose `@id` has been given.
    Contents(Node<'a>),
    Leaf(Leaf<'a>),
    Pair(Node<'a>, Node<'a>),
    List(Vec<Json<'a>>),
}

#[derive(Clone)]
pub(super) enum Leaf<'a> {
    Null,
    Primitive(Primitive),
    Text(Cow<'a, str>),
    Base64(&'a [u8]),
    Hex(&'a [u8]),
}

pub(super) type Member<'a> = (Cow<'a, str>, Json<'a>);

/// The outermost level of a JSON value.
pub(super) enum Form<'a> {
    Leaf(Leaf<'a>),
    Array(Box<dyn ExactSizeIterator<Item = Json<'a>> + 'a>),
    Object(Box<dyn ExactSizeIterator<Item = Member<'a>> + 'a>),
}

/// What a node is to the view.
pub(super) enum Meaning<'a> {
    /// It is spelled out wherever it stands.
    Leaf(Leaf<'a>),
    Bytes(&'a [u8]),
    List(Elements<'a>),
    Map(Entries<'a>),
    /// It is shown field by field.
    Object,
    /// An object of the plain view, with other members than its fields.
    Members(Vec<Member<'a>>),
}

/// Works out forms, within a budget: a small stream can repeat a long string any number of times.
pub(super) struct Former {
    budget: u64,
    left: Cell<u64>,
    long_texts: HashMap<Id, String>,
}

impl Former {
    pub(super) fn new(graph: &Graph) -> Self {
        let budget = graph.budget();
        Self {
            budget,
            left: Cell::new(budget),
            long_texts: HashMap::new(),
        }
    }

    pub(super) fn refill(&mut self) {
        self.left.set(self.budget);
    }

    pub(super) fn charge(&self, cost: usize) -> Result<()> {
        let left = self.left.get().checked_sub(cost as u64).ok_or_else(|| {
            Error::new(
                ErrorKind::LimitExceeded,
                format_args!("spelling out what the stream shares takes more than {} bytes; raise ReadOptions::max_rework", self.budget),
            )
        })?;
        self.left.set(left);
        Ok(())
    }

    pub(super) fn meaning<'a>(&mut self, node: Node<'a>) -> Result<Meaning<'a>> {
        self.charge(1 + node.levels().count())?;
        if let Some(value) = node.as_primitive() {
            return Ok(Meaning::Leaf(Leaf::Primitive(value)));
        }
        if let Some(text) = node.raw_text() {
            self.charge(text.len())?;
            return Ok(Meaning::Leaf(Leaf::Text(Utf::lossy(text))));
        }
        Ok(match (node.kind(), node.as_bytes(), node.contents()) {
            (Kind::Null | Kind::Cut | Kind::Header | Kind::Reset | Kind::Undefined, ..) => {
                Meaning::Leaf(Leaf::Null)
            }
            (Kind::Array, Some(bytes), _) => Meaning::Bytes(bytes),
            (_, _, Some((Shape::Map, elements))) => Meaning::Map(Entries::new(elements)),
            (_, _, Some((_, elements))) => Meaning::List(elements),
            _ => self.value_text(node)?.map_or(Meaning::Object, |text| {
                Meaning::Leaf(Leaf::Text(text.into()))
            }),
        })
    }

    fn value_text(&mut self, node: Node<'_>) -> Result<Option<String>> {
        let id = node.id().unwrap_or(Id::NULL);
        if let Some(text) = self.long_texts.get(&id) {
            return self.charge(text.len()).map(|()| Some(text.clone()));
        }
        let meter = Cell::new(0);
        let text = node.metered_text(&meter).map(|(_, text)| text);
        self.charge(meter.get())?;
        if let Some(text) = text
            .as_ref()
            .filter(|text| text.len() > LONG_TEXT && id != Id::NULL)
        {
            self.charge(text.len().saturating_mul(COST_OF_A_DIGIT))?;
            self.long_texts.insert(id, text.clone());
        }
        Ok(text)
    }

    /// The form of a node, with no word on its identity.
    pub(super) fn form<'a>(&self, node: Node<'a>, meaning: Meaning<'a>) -> Result<Form<'a>> {
        Ok(match meaning {
            Meaning::Leaf(leaf) => Form::Leaf(leaf),
            Meaning::Bytes(bytes) => self
                .charge(bytes.len())
                .map(|()| Form::Leaf(Leaf::Base64(bytes)))?,
            Meaning::List(elements) => Form::Array(Box::new(elements.map(Json::Node))),
            Meaning::Map(entries) => self.map(entries, |key| key)?,
            Meaning::Object => Form::object(self.members(node)?),
            Meaning::Members(members) => Form::object(members),
        })
    }

    /// The form of a map. `name` leads from a key to the string that it stands for, if any.
    pub(super) fn map<'a>(
        &self,
        entries: Entries<'a>,
        name: fn(Node<'a>) -> Node<'a>,
    ) -> Result<Form<'a>> {
        let names = entries.clone().map(|(key, _)| name(key));
        Ok(if self.are_plain_keys(names)? {
            Form::Object(Box::new(entries.map(move |(key, value)| {
                (name(key).as_str().unwrap_or_default(), Json::Node(value))
            })))
        } else {
            Form::Array(Box::new(entries.map(|(key, value)| Json::Pair(key, value))))
        })
    }

    fn are_plain_keys<'a>(&self, names: impl Iterator<Item = Node<'a>>) -> Result<bool> {
        let mut keys = HashSet::new();
        for key in names {
            self.charge(key.raw_text().map_or(0, <[u8]>::len))?;
            if !key
                .as_str()
                .is_some_and(|key| !key.starts_with('@') && keys.insert(key))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The members of what is neither a leaf nor a container.
    pub(super) fn members<'a>(&self, node: Node<'a>) -> Result<Vec<Member<'a>>> {
        if let Some((partial, exception)) = node.aborted() {
            return Ok(vec![
                ("@aborted".into(), Json::Node(exception)),
                ("@partial".into(), Json::Node(partial)),
            ]);
        }
        let Some(class) = node.class() else {
            let bytes = node.as_bytes().unwrap_or_default();
            return self
                .charge(bytes.len())
                .map(|()| vec![("@block".into(), Json::Leaf(Leaf::Hex(bytes)))]);
        };
        let text = |text: &'a str| {
            self.charge(1 + text.len())
                .map(|()| Json::Leaf(Leaf::Text(text.into())))
        };
        let mut members = match node.kind() {
            Kind::Class => vec![
                ("@class".into(), text("java.lang.Class")?),
                ("name".into(), text(class.name())?),
            ],
            Kind::Descriptor => vec![
                ("@class".into(), text("java.io.ObjectStreamClass")?),
                ("name".into(), text(class.name())?),
            ],
            _ => vec![("@class".into(), text(class.name())?)],
        };
        if class.is_proxy() {
            members.push((
                "@interfaces".into(),
                Json::List(class.interfaces().map(text).collect::<Result<_>>()?),
            ));
        }
        self.add_fields(node, &mut members)?;
        let data = node
            .levels()
            .flat_map(|level| level.before().chain(level.after()));
        let data: Vec<_> = data
            .filter(|item| item.kind() != Kind::Cut)
            .map(Json::Node)
            .collect();
        if !data.is_empty() {
            members.push(("@data".into(), Json::List(data)));
        }
        Ok(members)
    }

    fn add_fields<'a>(&self, node: Node<'a>, members: &mut Vec<Member<'a>>) -> Result<()> {
        let fields: Vec<_> = node
            .fields()
            .filter(|(_, value)| value.kind() != Kind::Cut)
            .collect();
        let (first, mut names) = (members.len(), HashSet::new());
        for (field, value) in fields.into_iter().rev() {
            let hidden = field.name().starts_with('@') || !names.insert(field.name());
            let name: Cow<'_, str> = if hidden {
                format!("{}.{}", field.class().name(), field.name()).into()
            } else {
                field.name().into()
            };
            self.charge(name.len())?;
            members.push((name, Json::Node(value)));
        }
        members[first..].reverse();
        Ok(())
    }
}

impl Meaning<'_> {
    /// Whether it is spelled out once, and referred to after that.
    pub(super) fn has_identity(&self) -> bool {
        match self {
            Self::Leaf(_) => false,
            Self::Bytes(bytes) => !bytes.is_empty(),
            Self::List(elements) => elements.len() > 0,
            Self::Map(entries) => entries.len() > 0,
            Self::Object | Self::Members(_) => true,
        }
    }
}

impl<'a> Form<'a> {
    pub(super) fn object(members: Vec<Member<'a>>) -> Self {
        Self::Object(Box::new(members.into_iter()))
    }

    pub(super) fn array(elements: Vec<Json<'a>>) -> Self {
        Self::Array(Box::new(elements.into_iter()))
    }
}

impl<'a> Leaf<'a> {
    /// The string that stands for it, unless it is null, a boolean or a finite number.
    pub(super) fn into_text(self) -> Result<Cow<'a, str>, Option<Primitive>> {
        Ok(match self {
            Self::Null => return Err(None),
            Self::Text(text) => text,
            Self::Base64(bytes) => base64(bytes).into(),
            Self::Hex(bytes) => bytes
                .iter()
                .flat_map(|byte| [byte >> 4, byte & 15])
                .filter_map(|digit| char::from_digit(digit.into(), 16))
                .collect(),
            Self::Primitive(Primitive::Char(unit)) => String::from_utf16_lossy(&[unit]).into(),
            Self::Primitive(value) if value.float().is_some_and(|number| !number.is_finite()) => {
                value.to_string().into()
            }
            Self::Primitive(value) => return Err(Some(value)),
        })
    }
}

/// RFC 4648, padded.
fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::with_capacity(bytes.len().div_ceil(3) * 4);
    for chunk in bytes.chunks(3) {
        let bits = (0..3).fold(0, |bits, index| {
            bits << 8 | chunk.get(index).map_or(0, |&byte| usize::from(byte))
        });
        text.extend((0..4).map(|index| {
            if index <= chunk.len() {
                DIGITS[bits >> (18 - 6 * index) & 63].into()
            } else {
                '='
            }
        }));
    }
    text
}
