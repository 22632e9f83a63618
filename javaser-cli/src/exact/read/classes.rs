//! Reads `classes`, as far as it holds no values: what is needed to understand the objects.

use std::collections::{HashMap, HashSet};

use javaser::document::Utf;

use crate::exact::fault::{self, Fault, Object, Result};
use crate::exact::json::Json;
use crate::exact::{EXTERNALIZABLE, FLAGS, WRITE_OBJECT, scalar};

pub struct Classes<'j> {
    pub all: Vec<Class<'j>>,
    /// Indices into `all`, a superclass before its subclasses.
    pub top_down: Vec<usize>,
    by_key: HashMap<&'j str, usize>,
}

pub struct Class<'j> {
    pub key: &'j str,
    pub json: Object<'j>,
    pub identity: Identity,
    pub fields: Vec<Field<'j>>,
    pub superclass: Option<usize>,
    /// A write was aborted where the superclass should have been described.
    pub superclass_is_cut: bool,
    /// The nearest superclass that has data in an instance.
    data_above: Option<usize>,
}

pub enum Identity {
    Named { name: Utf, uid: i64, flags: u8 },
    Proxy { interfaces: Vec<Utf> },
}

pub struct Field<'j> {
    pub key: &'j str,
    pub name: Utf,
    pub code: u8,
    pub signature: Signature<'j>,
}

#[derive(Clone, Copy)]
pub enum Signature<'j> {
    Primitive,
    Bare(&'j str),
    Value(&'j Json),
}

impl Class<'_> {
    fn flags(&self) -> u8 {
        match self.identity {
            Identity::Named { flags, .. } => flags,
            Identity::Proxy { .. } => 0,
        }
    }

    pub fn has_custom_data(&self) -> bool {
        self.flags() & (WRITE_OBJECT | EXTERNALIZABLE) != 0
    }

    fn has_data(&self) -> bool {
        self.has_custom_data() || !self.fields.is_empty()
    }

    /// The type code of the elements, if this is an array class.
    pub fn element_code(&self) -> Option<u8> {
        match &self.identity {
            Identity::Named { name, .. } => name.as_bytes().strip_prefix(b"[")?.first().copied(),
            Identity::Proxy { .. } => None,
        }
    }
}

impl<'j> Classes<'j> {
    pub fn read(json: &'j Json) -> Result<Self> {
        let members = fault::members(json)?;
        let by_key = members
            .iter()
            .enumerate()
            .map(|(index, (key, _))| (&**key, index))
            .collect();
        let mut classes = Self {
            all: Vec::new(),
            top_down: Vec::new(),
            by_key,
        };
        for (key, json) in members {
            let class = classes
                .class(key, json)
                .map_err(|fault| fault.in_key(key))?;
            classes.all.push(class);
        }
        classes.order()?;
        Ok(classes)
    }

    /// The class of a key. `None` for the cut of a write that was aborted before it described one.
    pub fn find(&self, json: &Json) -> Result<Option<usize>> {
        if matches!(json, Json::Object(_)) && *json == Json::single("mark", Json::text("cut")) {
            return Ok(None);
        }
        let key = fault::string(json)?;
        let index = self.by_key.get(key).copied();
        index
            .map(Some)
            .ok_or_else(|| Fault::new(format_args!("\"classes\" has no entry {key:?}")))
    }

    /// The classes that have data in an instance, topmost first.
    pub fn levels(&self, index: usize) -> Vec<usize> {
        let class = &self.all[index];
        if class.flags() & EXTERNALIZABLE != 0 {
            return vec![index];
        }
        let lowest = if class.has_data() {
            Some(index)
        } else {
            class.data_above
        };
        let mut levels: Vec<_> =
            std::iter::successors(lowest, |&level| self.all[level].data_above).collect();
        levels.reverse();
        levels
    }

    fn class(&self, key: &'j str, json: &'j Json) -> Result<Class<'j>> {
        let is_proxy = fault::members(json)?
            .iter()
            .any(|(key, _)| &**key == "proxy");
        let (json, identity) = if is_proxy {
            let json = Object::with_keys(json, &["proxy", "annotation", "super"])?;
            (
                json,
                Identity::Proxy {
                    interfaces: json.list("proxy", text)?,
                },
            )
        } else {
            let json = Object::with_keys(
                json,
                &["name", "uid", "flags", "fields", "annotation", "super"],
            )?;
            let uid = |json| {
                scalar::integer(json).ok_or_else(|| Fault::expected("a long, in a string", json))
            };
            let identity = Identity::Named {
                name: json.required("name", text)?,
                uid: json.required("uid", uid)?,
                flags: json
                    .required("flags", |json| fault::each(json, flag))?
                    .into_iter()
                    .fold(0, |all, bit| all | bit),
            };
            (json, identity)
        };
        let mut keys = HashSet::new();
        let mut after_object = false;
        let fields = json.list("fields", |json| {
            let field = field(json)?;
            if !keys.insert(field.key) {
                return Err(Fault::new(format_args!(
                    "the field {:?} is declared twice",
                    field.key
                )));
            }
            match field.signature {
                Signature::Primitive if after_object => {
                    Err(Fault::new("primitive fields must come before the others"))
                }
                Signature::Primitive => Ok(field),
                _ => {
                    after_object = true;
                    Ok(field)
                }
            }
        })?;
        let superclass = json.optional("super", |json| self.find(json))?;
        Ok(Class {
            key,
            json,
            identity,
            fields,
            superclass: superclass.flatten(),
            superclass_is_cut: superclass == Some(None),
            data_above: None,
        })
    }

    fn order(&mut self) -> Result<()> {
        let mut placed = vec![false; self.all.len()];
        for start in 0..self.all.len() {
            let chain = std::iter::successors(Some(start), |&index| self.all[index].superclass);
            let new: Vec<_> = chain
                .take_while(|&index| !placed[index])
                .take(placed.len() + 1)
                .collect();
            if new.len() > placed.len() {
                return Err(
                    Fault::new("its superclasses run in a circle").in_key(self.all[start].key)
                );
            }
            for index in new.into_iter().rev() {
                let above = self.all[index].superclass;
                self.all[index].data_above = above.and_then(|above| {
                    if self.all[above].has_data() {
                        Some(above)
                    } else {
                        self.all[above].data_above
                    }
                });
                placed[index] = true;
                self.top_down.push(index);
            }
        }
        Ok(())
    }
}

pub fn text(json: &Json) -> Result<Utf> {
    scalar::read_text(json)
        .ok_or_else(|| Fault::expected("a string, or {\"mutf8\": the hex of modified UTF-8}", json))
}

fn flag(json: &Json) -> Result<u8> {
    let bit = match json {
        Json::Text(text) => FLAGS
            .iter()
            .find(|(_, name)| *name == &**text)
            .map(|(bit, _)| *bit),
        Json::Integer(bits) => u8::try_from(*bits).ok(),
        _ => None,
    };
    bit.ok_or_else(|| {
        Fault::expected(
            &format!("one of {}", FLAGS.map(|(_, name)| name).join(", ")),
            json,
        )
    })
}

fn field(json: &Json) -> Result<Field<'_>> {
    let is_explicit = fault::members(json)?
        .iter()
        .any(|(key, _)| &**key == "code");
    let json = Object::with_keys(
        json,
        if is_explicit {
            &["name", "key", "code", "signature"]
        } else {
            &["name", "key", "type"]
        },
    )?;
    let (code, signature) = if is_explicit {
        let code = json.required("code", |json| match fault::string(json)?.as_bytes() {
            &[code @ (b'L' | b'[')] => Ok(code),
            _ => Err(Fault::expected("\"L\" or \"[\"", json)),
        })?;
        (code, Signature::Value(json.required("signature", Ok)?))
    } else {
        json.required("type", |json| {
            let text = fault::string(json)?;
            match *text.as_bytes() {
                [code] if scalar::width(code).is_some() => Ok((code, Signature::Primitive)),
                [code @ (b'L' | b'['), ..] => Ok((code, Signature::Bare(text))),
                _ => Err(Fault::expected(
                    "a JVM type such as \"I\", \"[B\" or \"Ljava/lang/String;\"",
                    json,
                )),
            }
        })?
    };
    let key = match json.optional("key", fault::string)? {
        Some(key) => key,
        None => json.required("name", fault::string)?,
    };
    Ok(Field {
        key,
        name: json.required("name", text)?,
        code,
        signature,
    })
}
