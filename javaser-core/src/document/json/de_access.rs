//! The insides of sequences, maps and enums, as serde asks for them.

use std::borrow::Cow;

use serde::de::{self, DeserializeSeed, Visitor};

use super::form::{Json, Leaf};
use crate::error::{Error, Result, shown};

/// The Rust name for a Java one: the same, or else the same but for case and underscores.
pub(super) fn match_name(java: &str, names: &'static [&'static str]) -> Option<&'static str> {
    fn folded(name: &str) -> impl Iterator<Item = u8> {
        name.bytes()
            .filter(|&byte| byte != b'_')
            .map(|byte| byte.to_ascii_lowercase())
    }
    let exact = names.iter().find(|name| **name == java);
    exact
        .or_else(|| names.iter().find(|name| folded(name).eq(folded(java))))
        .copied()
}

/// What reads an element, a key or a value.
pub(super) trait ReadPart {
    /// `names` are the fields of the struct that this is a key of.
    fn read<'de, T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
        json: Json<'de>,
        names: &'static [&'static str],
    ) -> Result<T::Value>;
}

pub(super) struct Sequence<'s, 'de, R> {
    state: &'s mut R,
    elements: Box<dyn ExactSizeIterator<Item = Json<'de>> + 'de>,
    taken: usize,
}

impl<'s, 'de, R: ReadPart> Sequence<'s, 'de, R> {
    pub(super) fn visit<V: Visitor<'de>>(
        state: &'s mut R,
        elements: Box<dyn ExactSizeIterator<Item = Json<'de>> + 'de>,
        visitor: V,
    ) -> Result<V::Value> {
        let mut sequence = Self {
            state,
            elements,
            taken: 0,
        };
        let value = visitor.visit_seq(&mut sequence)?;
        match sequence.elements.len() {
            0 => Ok(value),
            left => Err(Error::invalid_object(format_args!(
                "expected {} elements, found {}",
                sequence.taken,
                sequence.taken + left
            ))),
        }
    }
}

impl<'de, R: ReadPart> de::SeqAccess<'de> for Sequence<'_, 'de, R> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        let Some(json) = self.elements.next() else {
            return Ok(None);
        };
        self.taken += 1;
        self.state
            .read(seed, json, &[])
            .map(Some)
            .map_err(|error| error.in_element(self.taken - 1))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.elements.len())
    }
}

pub(super) struct Entries<'s, 'de, R> {
    state: &'s mut R,
    entries: Vec<(Json<'de>, Json<'de>)>,
    /// How many keys have been taken.
    taken: usize,
    names: &'static [&'static str],
}

impl<'s, 'de, R: ReadPart> Entries<'s, 'de, R> {
    pub(super) fn new(
        state: &'s mut R,
        entries: Vec<(Json<'de>, Json<'de>)>,
        names: &'static [&'static str],
    ) -> Self {
        Self {
            state,
            entries,
            taken: 0,
            names,
        }
    }
}

impl<'de, R: ReadPart> de::MapAccess<'de> for Entries<'_, 'de, R> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let Some((key, _)) = self.entries.get(self.taken) else {
            return Ok(None);
        };
        self.taken += 1;
        self.state.read(seed, key.clone(), self.names).map(Some)
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        let index = self.taken.wrapping_sub(1);
        let (key, value) = self
            .entries
            .get(index)
            .ok_or_else(|| Error::invalid_object("a value was asked for before its key"))?;
        self.state
            .read(seed, value.clone(), &[])
            .map_err(|error| match key {
                Json::Leaf(Leaf::Text(name)) => error.in_field(shown(&**name)),
                Json::Node(key) if let Some(name) = key.raw_text() => error.in_field(shown(name)),
                _ => error.in_element(index),
            })
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.entries.len() - self.taken)
    }
}

/// A variant, whose content is the very node that chose it.
pub(super) struct Variant<'de, R> {
    pub(super) name: Cow<'de, str>,
    pub(super) reader: R,
}

impl<'de, R: de::VariantAccess<'de, Error = Error>> de::EnumAccess<'de> for Variant<'de, R> {
    type Error = Error;
    type Variant = R;

    fn variant_seed<V: DeserializeSeed<'de>>(self, seed: V) -> Result<(V::Value, Self::Variant)> {
        Ok((
            seed.deserialize(de::value::CowStrDeserializer::<Error>::new(self.name))?,
            self.reader,
        ))
    }
}
