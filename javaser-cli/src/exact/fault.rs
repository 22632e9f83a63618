//! Mistakes in the exact form, located by a path as jq spells it, and the accessors that find them.

use std::fmt;

use super::json::{Json, Members};

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug)]
pub struct Fault {
    path: String,
    message: String,
}

impl Fault {
    pub fn new(message: impl fmt::Display) -> Self {
        Self {
            path: String::new(),
            message: message.to_string(),
        }
    }

    pub fn expected(what: &str, found: &Json) -> Self {
        Self::new(format_args!("expected {what}, found {}", found.summary()))
    }

    pub fn in_key(mut self, key: &str) -> Self {
        let is_word = key.starts_with(|c: char| c.is_ascii_alphabetic())
            && key.chars().all(|c| c.is_ascii_alphanumeric());
        self.path.insert_str(
            0,
            &if is_word {
                format!(".{key}")
            } else {
                format!("[{key:?}]")
            },
        );
        self
    }

    fn in_item(mut self, index: usize) -> Self {
        self.path.insert_str(0, &format!("[{index}]"));
        self
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.path {
            "" => f.write_str(&self.message),
            path => write!(f, "at {path}: {}", self.message),
        }
    }
}

/// A JSON object whose keys have been checked.
#[derive(Clone, Copy)]
pub struct Object<'j>(&'j Members);

impl<'j> Object<'j> {
    /// Refuses any other key, so that a misspelt one is not silently ignored.
    pub fn with_keys(json: &'j Json, allowed: &[&str]) -> Result<Self> {
        let members = members(json)?;
        match members.iter().find(|(key, _)| !allowed.contains(&&**key)) {
            Some((key, _)) => Err(Fault::new(format_args!(
                "unknown key {key:?}; the keys here are {}",
                allowed.join(", ")
            ))),
            None => Ok(Self(members)),
        }
    }

    pub fn optional<T>(
        self,
        key: &str,
        read: impl FnOnce(&'j Json) -> Result<T>,
    ) -> Result<Option<T>> {
        let value = self.0.iter().find(|(name, _)| &**name == key);
        value
            .map(|(_, value)| read(value).map_err(|fault| fault.in_key(key)))
            .transpose()
    }

    pub fn required<T>(self, key: &str, read: impl FnOnce(&'j Json) -> Result<T>) -> Result<T> {
        self.optional(key, read)?
            .ok_or_else(|| Fault::new(format_args!("the key {key:?} is missing")))
    }

    /// An array, which may be left out if it is empty.
    pub fn list<T>(self, key: &str, read: impl FnMut(&'j Json) -> Result<T>) -> Result<Vec<T>> {
        Ok(self
            .optional(key, |json| each(json, read))?
            .unwrap_or_default())
    }

    pub fn flag(self, key: &str) -> Result<bool> {
        let flag = self.optional(key, |json| match json {
            Json::Bool(value) => Ok(*value),
            _ => Err(Fault::expected("true or false", json)),
        });
        Ok(flag?.unwrap_or(false))
    }
}

pub fn members(json: &Json) -> Result<&Members> {
    match json {
        Json::Object(members) => Ok(members),
        _ => Err(Fault::expected("an object", json)),
    }
}

pub fn each<'j, T>(json: &'j Json, mut read: impl FnMut(&'j Json) -> Result<T>) -> Result<Vec<T>> {
    let Json::Array(items) = json else {
        return Err(Fault::expected("an array", json));
    };
    items
        .iter()
        .enumerate()
        .map(|(index, item)| read(item).map_err(|fault| fault.in_item(index)))
        .collect()
}

pub fn string(json: &Json) -> Result<&str> {
    match json {
        Json::Text(text) => Ok(text),
        _ => Err(Fault::expected("a string", json)),
    }
}
