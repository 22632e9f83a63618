//! Reads serde types from a node.
//!
//! A type that asks for something in particular gets the node's Java value. One that asks for
//! anything gets the JSON view, with shared nodes copied in place of `@id` and `@ref`.

use std::borrow::Cow;

use serde::de::{DeserializeSeed, Deserializer, VariantAccess, Visitor};

use super::de_access::{Entries, ReadPart, Sequence, Variant, match_name};
use super::de_state::State;
use super::form::{Form, Json, Leaf, Meaning, Member};
use crate::catalogue::reading::Sort;
use crate::document::{self, Kind, Node, Primitive, Shape};
use crate::error::{Error, ErrorKind, Result};
use crate::jdk::serde::{is_of_a_value, with_stream};
use crate::wire::mutf8;

const COST_OF_UNWRAPPING: usize = 64;

/// A newtype that holds an `Option` of itself would be read from one value without end.
const MOST_NEWTYPES: u8 = 64;

/// The deserializer of one value.
pub(super) struct Reader<'s, 'de> {
    pub(super) state: &'s mut State,
    pub(super) json: Json<'de>,
    /// The field names of the struct that this is a key of.
    pub(super) names: &'static [&'static str],
    /// The node is an optional value that an `Option` has taken as `Some`.
    in_option: bool,
    /// How many newtypes are being read from this value.
    newtypes: u8,
}

impl<'s, 'de> Reader<'s, 'de> {
    pub(super) fn new(state: &'s mut State, json: Json<'de>) -> Self {
        Self {
            state,
            json,
            names: &[],
            in_option: false,
            newtypes: 0,
        }
    }

    fn node(&self) -> Option<Node<'de>> {
        match self.json {
            Json::Node(node) | Json::Contents(node) => Some(node),
            _ => None,
        }
    }

    /// Moves from a wrapper or an optional value to what it holds, and says whether this is one.
    fn unwrap(&mut self) -> Result<bool> {
        let Some(node) = self.node() else {
            return Ok(false);
        };
        match node.group()? {
            Some((Sort::Unloaded, _)) => Err(node.unloaded()),
            Some((Sort::Optional | Sort::Value, mut held)) => {
                // They can hold each other in a circle.
                self.state.former.charge(COST_OF_UNWRAPPING)?;
                self.json = held.next().map_or(Json::Leaf(Leaf::Null), Json::Node);
                self.in_option = false;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    fn unwrap_all(&mut self) -> Result<()> {
        while self.unwrap()? {}
        Ok(())
    }

    fn scalar<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.unwrap_all()?;
        self.deserialize_any(visitor)
    }

    fn big_integer(&mut self) -> Result<Option<Cow<'de, str>>> {
        self.unwrap_all()?;
        let node = self
            .node()
            .filter(|node| node.class_name() == Some("java.math.BigInteger"));
        Ok(
            match node
                .map(|node| self.state.former.meaning(node))
                .transpose()?
            {
                Some(Meaning::Leaf(Leaf::Text(digits))) => Some(digits),
                _ => None,
            },
        )
    }

    /// Whether an object stands for something else than its fields.
    fn is_value(&mut self, node: Node<'de>) -> Result<bool> {
        Ok(node.id().is_none()
            || node.group()?.is_some()
            || matches!(self.state.former.meaning(node)?, Meaning::Leaf(_)))
    }

    /// Gives a map or an object to a visitor that asked for a map, or for a struct with these fields.
    fn members<V: Visitor<'de>>(
        mut self,
        fields: Option<&'static [&'static str]>,
        visitor: V,
    ) -> Result<V::Value> {
        let names = fields.unwrap_or_default();
        let mut wrapper = None;
        let found = loop {
            let Some(node) = self.node().filter(|node| node.kind() == Kind::Object) else {
                break None;
            };
            let entries = match node.group()? {
                Some((Sort::Map | Sort::Record, items)) => {
                    Some(crate::document::Entries::new(items))
                }
                _ => None,
            };
            // A struct can be meant for the fields of a library's class, and not for its meaning.
            let members = match node.contents() {
                Some((Shape::Map, _)) => Vec::new(),
                _ => self.state.former.members(node)?,
            };
            let is_named = |name: &str| match_name(name, names).is_some();
            let own = members.iter().filter(|(name, _)| is_named(name)).count();
            if let Some(entries) = entries {
                let keys = entries
                    .clone()
                    .filter(|(key, _)| key.key_text().is_some_and(|key| is_named(&key)));
                if own == 0 || keys.count() > own {
                    let entries = entries.map(|(key, value)| (Json::Node(key), Json::Node(value)));
                    break Some((node, entries.collect()));
                }
            }
            if own == 0 && self.unwrap()? {
                wrapper.get_or_insert((node, members));
                continue;
            }
            // A list or a value has no members, so in a wrapper those of the wrapper are meant.
            if own == 0 && (wrapper.is_some() || node.id().is_none()) && self.is_value(node)? {
                break None;
            }
            break Some((node, as_entries(node, members, fields, own > 0)?));
        };
        let (node, entries) = match (found, wrapper) {
            (Some(found), _) => found,
            (None, Some((node, members))) => (node, as_entries(node, members, fields, false)?),
            (None, None) => return self.deserialize_any(visitor),
        };
        self.state
            .former
            .charge(entries.len() + node.levels().count())?;
        self.state.inside(node, |state| {
            visitor.visit_map(Entries::new(state, entries, names))
        })
    }
}

/// An object's members, for a map or for a struct with these fields, which `names_any` of them or not.
fn as_entries<'de>(
    node: Node<'de>,
    members: Vec<Member<'de>>,
    fields: Option<&[&str]>,
    names_any: bool,
) -> Result<Vec<(Json<'de>, Json<'de>)>> {
    if !names_any && fields != Some(&[]) && members.iter().any(|(name, _)| name == "@data") {
        return Err(unknown_data(node));
    }
    let names = fields.unwrap_or_default();
    Ok(members
        .into_iter()
        .filter(|(name, _)| !name.starts_with('@') || names.contains(&&**name))
        .map(|(name, value)| (Json::Leaf(Leaf::Text(name)), value))
        .collect())
}

#[cold]
fn unknown_data(node: Node<'_>) -> Error {
    let message = format_args!(
        "{} has custom data of unknown meaning, which its fields alone would lose; read it as a struct that names those fields or \"@data\"",
        node.describe()
    );
    Error::new(ErrorKind::TypeMismatch, message)
}

fn visit_form<'de, V: Visitor<'de>>(
    form: Form<'de>,
    state: &mut State,
    visitor: V,
) -> Result<V::Value> {
    match form {
        Form::Array(elements) => Sequence::visit(state, elements, visitor),
        Form::Object(members) => visitor.visit_map(Entries::new(
            state,
            members
                .map(|(name, value)| (Json::Leaf(Leaf::Text(name)), value))
                .collect(),
            &[],
        )),
        Form::Leaf(leaf) => match leaf.into_text() {
            Ok(Cow::Borrowed(text)) => visitor.visit_borrowed_str(text),
            Ok(Cow::Owned(text)) => visitor.visit_string(text),
            Err(None) => visitor.visit_unit(),
            Err(Some(Primitive::Boolean(value))) => visitor.visit_bool(value),
            Err(Some(value)) => match (value.integer(), value.float()) {
                (Some(integer), _) => visitor.visit_i64(integer),
                (None, float) => visitor.visit_f64(float.unwrap_or(f64::NAN)),
            },
        },
    }
}

/// Fails for what the view would show with U+FFFD, or as null.
fn check_exact(node: Node<'_>) -> Result<()> {
    match (node.kind(), node.as_primitive()) {
        (Kind::Aborted | Kind::Cut | Kind::Undefined, _) => Err(node.is_not("a value")),
        (_, Some(Primitive::Char(0xD800..=0xDFFF))) => Err(Error::invalid_object(format_args!(
            "{} is a surrogate; read it as u16",
            node.describe()
        ))),
        _ => node
            .raw_text()
            .map_or(Ok(()), |text| mutf8::decode(text).map(drop)),
    }
}

macro_rules! scalars {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            self.scalar(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'_, 'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let state = self.state;
        let form = match self.json {
            Json::Leaf(leaf) => Form::Leaf(leaf),
            Json::Pair(key, value) => Form::array(vec![Json::Node(key), Json::Node(value)]),
            Json::List(elements) => Form::array(elements),
            Json::Node(node) | Json::Contents(node) => {
                check_exact(node)?;
                match state
                    .former
                    .meaning(node)
                    .and_then(|meaning| state.former.form(node, meaning))?
                {
                    leaf @ Form::Leaf(_) => leaf,
                    form => return state.inside(node, |state| visit_form(form, state, visitor)),
                }
            }
        };
        visit_form(form, state, visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        if self.in_option {
            self.unwrap()?;
        }
        let Some(node) = self.node() else {
            return visitor.visit_some(self);
        };
        let is_none = match node.group()? {
            Some((Sort::Optional, held)) => {
                self.in_option = true;
                held.len() == 0
            }
            Some((Sort::Value, mut held)) => held.all(Node::is_null),
            _ => node.is_null(),
        };
        if is_none {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        mut self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if self.newtypes == MOST_NEWTYPES {
            let message = format_args!(
                "{name} is nested in itself more than {MOST_NEWTYPES} deep for one value"
            );
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        self.newtypes += 1;
        visitor.visit_newtype_struct(self)
    }

    /// A Java byte is eight bits, as it is for derived types.
    fn deserialize_u8<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.unwrap_all()?;
        match self.node().and_then(Node::as_primitive) {
            Some(Primitive::Byte(byte)) => visitor.visit_u8(byte.cast_unsigned()),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_u16<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.unwrap_all()?;
        match self.node().and_then(Node::as_primitive) {
            Some(Primitive::Char(unit)) => visitor.visit_u16(unit),
            _ => self.deserialize_any(visitor),
        }
    }

    /// A type of `jdk` takes a value's stream where the view has no text for it, or that of another class.
    fn deserialize_str<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        while let Some(node) = self.node().filter(|node| node.kind() == Kind::Object) {
            if !node.is_jdk_value()
                && is_of_a_value(&visitor)
                && matches!(node.meaning()?, document::Meaning::Text { class, .. } if class != "java.lang.String")
            {
                let text = with_stream(String::new(), &node.to_value()?)?;
                self.state.former.charge(text.len())?;
                return visitor.visit_string(text);
            }
            if !self.unwrap()? {
                break;
            }
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_f64(visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.unwrap_all()?;
        match self.node().and_then(Node::as_f64) {
            Some(value) => visitor.visit_f64(value),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.unwrap_all()?;
        match self.node().and_then(Node::as_bytes) {
            Some(bytes) => self
                .state
                .former
                .charge(bytes.len())
                .and_then(|()| visitor.visit_borrowed_bytes(bytes)),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_bytes(visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.unwrap_all()?;
        let Some(node) = self.node() else {
            return self.deserialize_any(visitor);
        };
        let elements: Box<dyn ExactSizeIterator<Item = Json<'de>>> =
            match (node.elements(), node.entries()) {
                (Some(elements), _) => Box::new(elements.map(Json::Node)),
                (_, Some(entries)) => Box::new(entries.map(|(key, value)| Json::Pair(key, value))),
                _ => return self.deserialize_any(visitor),
            };
        self.state
            .former
            .charge(elements.len() + node.levels().count())?;
        self.state
            .inside(node, |state| Sequence::visit(state, elements, visitor))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_seq(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.members(None, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.members(Some(fields), visitor)
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        match self.node() {
            Some(node) if node.kind() == Kind::Object => visitor.visit_unit(),
            _ => self.deserialize_any(visitor),
        }
    }

    /// A constant or a string picks the variant of its name. Any other value picks that of its class.
    fn deserialize_enum<V: Visitor<'de>>(
        mut self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let (class, text, name) = loop {
            let Some((node, class)) = self
                .node()
                .and_then(|node| Some((node, node.class_name()?)))
            else {
                return self.deserialize_any(visitor);
            };
            let text = node.as_str();
            self.state
                .former
                .charge(class.len() + text.as_ref().map_or(0, |text| text.len()))?;
            let simple = class.rsplit(['.', '$']).next().unwrap_or(class);
            let name = (text.iter().map(|text| &**text).chain([class, simple]))
                .find_map(|name| match_name(name, variants));
            if name.is_some() || !self.unwrap()? {
                break (class, text, name);
            }
        };
        visitor.visit_enum(Variant {
            name: name.map(Cow::Borrowed).or(text).unwrap_or(class.into()),
            reader: self,
        })
    }

    fn deserialize_identifier<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.unwrap_all()?;
        let text = match &self.json {
            Json::Leaf(Leaf::Text(text)) => Some(text.clone()),
            _ => self.node().and_then(Node::as_str),
        };
        self.state
            .former
            .charge(text.as_ref().map_or(0, |text| text.len()))?;
        match text.and_then(|text| match_name(&text, self.names)) {
            Some(name) => visitor.visit_borrowed_str(name),
            None => self.deserialize_any(visitor),
        }
    }

    /// What is ignored is not looked into, so it can be part of a cycle.
    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    fn deserialize_i128<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        match self.big_integer()? {
            Some(text) => visitor.visit_i128(text.parse().map_err(Error::invalid_object)?),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_u128<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        match self.big_integer()? {
            Some(text) => visitor.visit_u128(text.parse().map_err(Error::invalid_object)?),
            None => self.deserialize_any(visitor),
        }
    }

    scalars! {
        deserialize_bool deserialize_char deserialize_string deserialize_unit
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_u32 deserialize_u64
    }
}

impl<'de> VariantAccess<'de> for Reader<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value> {
        self.state
            .unwrapping(|state| seed.deserialize(Reader::new(state, self.json)))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_tuple(len, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_struct("", fields, visitor)
    }
}

impl ReadPart for State {
    fn read<'de, T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
        json: Json<'de>,
        names: &'static [&'static str],
    ) -> Result<T::Value> {
        seed.deserialize(Reader {
            names,
            ..Reader::new(self, json)
        })
    }
}

/// Gives each method of `Deserializer` for a node to a fresh [`Reader`].
macro_rules! forward_to_reader {
    ($($method:ident $(($($argument:ident: $ty:ty),*))?)*) => {$(
        fn $method<V: Visitor<'de>>(self, $($($argument: $ty,)*)? visitor: V) -> Result<V::Value> {
            Reader::new(&mut State::new(self), Json::Node(self)).$method($($($argument,)*)? visitor)
        }
    )*};
}

/// Reads a serde type: `T::deserialize(node)`.
///
/// A struct takes an object's fields or a map's entries, and names match whatever their case and
/// underscores. An enum takes a constant by its name, or an object by its class's. What the stream
/// shares is copied, within the budget of the JSON view; a cycle is an error.
///
/// Needs the feature `serde`.
impl<'de> Deserializer<'de> for Node<'de> {
    type Error = Error;

    forward_to_reader! {
        deserialize_any deserialize_bool deserialize_char deserialize_str deserialize_string
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_f32 deserialize_f64 deserialize_bytes deserialize_byte_buf deserialize_option
        deserialize_unit deserialize_seq deserialize_map deserialize_identifier deserialize_ignored_any
        deserialize_unit_struct(name: &'static str)
        deserialize_newtype_struct(name: &'static str)
        deserialize_tuple(len: usize)
        deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }
}
