//! The JSON view as `serde::Serialize`.

use std::cell::RefCell;

use serde::ser::{Error as _, Serialize, SerializeMap, SerializeSeq, Serializer};

use super::form::{Form, Json};
use super::sharing::View;
use crate::document::{Document, Node, Primitive, Value};
use crate::wire::stack;

/// The JSON view. Needs the feature `serde`.
impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let view = View::new(self.graph, std::iter::once(*self)).map_err(S::Error::custom)?;
        Part {
            view: &RefCell::new(view),
            json: Json::Node(*self),
        }
        .serialize(serializer)
    }
}

/// The JSON view. Needs the feature `serde`.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.node().serialize(serializer)
    }
}

/// A sequence of the JSON views of the top-level objects and blocks. Needs the feature `serde`.
impl Serialize for Document {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let view = RefCell::new(View::new(&self.graph, self.contents()).map_err(S::Error::custom)?);
        Part {
            view: &view,
            json: Json::List(self.contents().map(Json::Node).collect()),
        }
        .serialize(serializer)
    }
}

struct Part<'v, 'a> {
    view: &'v RefCell<View>,
    json: Json<'a>,
}

impl Serialize for Part<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let view = self.view;
        let form = view
            .borrow_mut()
            .form(self.json.clone())
            .map_err(S::Error::custom)?;
        match form {
            Form::Leaf(leaf) => match leaf.into_text() {
                Ok(text) => serializer.serialize_str(&text),
                Err(None) => serializer.serialize_none(),
                Err(Some(Primitive::Boolean(value))) => serializer.serialize_bool(value),
                Err(Some(Primitive::Byte(value))) => serializer.serialize_i8(value),
                Err(Some(Primitive::Char(value))) => serializer.serialize_u16(value),
                Err(Some(Primitive::Short(value))) => serializer.serialize_i16(value),
                Err(Some(Primitive::Int(value))) => serializer.serialize_i32(value),
                Err(Some(Primitive::Long(value))) => serializer.serialize_i64(value),
                Err(Some(Primitive::Float(value))) => serializer.serialize_f32(value),
                Err(Some(Primitive::Double(value))) => serializer.serialize_f64(value),
            },
            Form::Array(mut elements) => stack::with_room(|| {
                let mut seq = serializer.serialize_seq(Some(elements.len()))?;
                elements.try_for_each(|json| seq.serialize_element(&Part { view, json }))?;
                seq.end()
            }),
            Form::Object(mut members) => stack::with_room(|| {
                let mut map = serializer.serialize_map(Some(members.len()))?;
                members
                    .try_for_each(|(key, json)| map.serialize_entry(&*key, &Part { view, json }))?;
                map.end()
            }),
        }
    }
}
