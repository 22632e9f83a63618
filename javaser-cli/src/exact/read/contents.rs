//! Reads what is inside an array or an object, as its class prescribes.

use std::collections::HashMap;

use javaser::document::exact::{FieldValues, LevelRecord, Record};

use super::classes::{Class, Signature};
use super::{Reader, bytes};
use crate::exact::fault::{self, Fault, Object, Result};
use crate::exact::json::Json;
use crate::exact::scalar;

impl<'j> Reader<'_, 'j> {
    pub fn array(&mut self, class: usize, json: Object<'j>) -> Result<Record> {
        let descriptor = self.descriptors[class];
        let class = &self.classes.all[class];
        let code = class
            .element_code()
            .ok_or_else(|| Fault::new(format_args!("{:?} is not an array class", class.key)))?;
        let (wanted, other) = if code == b'B' {
            ("hex", "elements")
        } else {
            ("elements", "hex")
        };
        json.optional(other, |_| {
            Err::<(), _>(Fault::new(format_args!(
                "this array has its contents in {wanted:?}"
            )))
        })?;
        if scalar::width(code).is_none() {
            let missing = json.optional("missing", |json| {
                let count = scalar::integer(json).and_then(|count| u32::try_from(count).ok());
                count.ok_or_else(|| Fault::expected("a count", json))
            })?;
            let elements =
                json.required(wanted, |json| fault::each(json, |json| self.value(json)))?;
            return Ok(Record::ObjectArray {
                descriptor,
                elements,
                missing: missing.unwrap_or(0),
            });
        }
        json.optional("missing", |_| {
            Err::<(), _>(Fault::new("only an array of objects can be cut short"))
        })?;
        let mut elements = Vec::new();
        match code {
            b'B' => elements = json.required(wanted, bytes)?,
            _ => drop(json.required(wanted, |json| {
                fault::each(json, |json| primitive(code, json, &mut elements))
            })?),
        }
        Ok(Record::PrimitiveArray {
            descriptor,
            bytes: elements,
        })
    }

    pub fn object(&mut self, class: usize, json: Object<'j>) -> Result<Record> {
        let classes = self.classes;
        let expected = classes.levels(class);
        let keys = expected.iter().map(|&level| classes.all[level].key);
        let data = json.optional("data", Ok)?;
        let given = self
            .in_order(data, keys, "class with data")
            .map_err(|fault| fault.in_key("data"))?;
        let levels = expected.iter().zip(given).map(|(&level, json)| {
            self.level(level, json)
                .map_err(|fault| fault.in_key(classes.all[level].key).in_key("data"))
        });
        let levels = levels.collect::<Result<_>>()?;
        Ok(Record::Object {
            descriptor: self.descriptors[class],
            levels,
        })
    }

    fn level(&mut self, index: usize, json: &'j Json) -> Result<LevelRecord> {
        let class = &self.classes.all[index];
        // An aborted write can leave its mark in place of the fields of any class.
        let is_open = class.has_custom_data() || self.any_aborted;
        let json = Object::with_keys(
            json,
            if is_open {
                &["before", "fields", "after"]
            } else {
                &["fields"]
            },
        )?;
        let before = json.list("before", |json| self.datum(json))?;
        let fields = match json.optional("fields", |json| self.fields(class, json))? {
            None if !is_open => return Err(Fault::new("the key \"fields\" is missing")),
            None if !before.is_empty() => {
                return Err(Fault::new("with no \"fields\", all data goes in \"after\""));
            }
            fields => fields,
        };
        let after = json.list("after", |json| self.datum(json))?;
        Ok(LevelRecord {
            descriptor: self.descriptors[index],
            before,
            fields,
            after,
        })
    }

    fn fields(&mut self, class: &Class<'j>, json: &'j Json) -> Result<FieldValues> {
        let given = self.in_order(
            Some(json),
            class.fields.iter().map(|field| field.key),
            "field",
        )?;
        let (mut primitives, mut objects) = (Vec::new(), Vec::new());
        for (field, json) in class.fields.iter().zip(given) {
            let read = match field.signature {
                Signature::Primitive => primitive(field.code, json, &mut primitives),
                _ => self.value(json).map(|id| objects.push(id)),
            };
            read.map_err(|fault| fault.in_key(field.key))?;
        }
        Ok(FieldValues {
            primitives,
            objects,
        })
    }

    /// The members of a JSON object in the order of `keys`, which must be just its keys. In an
    /// aborted write the last may be missing; the encoder checks that the cut explains it.
    fn in_order(
        &self,
        json: Option<&'j Json>,
        keys: impl Iterator<Item = &'j str> + Clone,
        noun: &str,
    ) -> Result<Vec<&'j Json>> {
        let members = json
            .map(fault::members)
            .transpose()?
            .map_or(&[][..], |members| members);
        let mut unused: HashMap<_, _> =
            members.iter().map(|(key, value)| (&**key, value)).collect();
        let ordered: Vec<_> = keys.clone().map_while(|key| unused.remove(key)).collect();
        let missing = keys.clone().nth(ordered.len());
        if missing.is_some() && !(self.any_aborted && unused.is_empty()) || !unused.is_empty() {
            for key in keys {
                unused.remove(key);
            }
            return Err(match (unused.keys().min(), missing) {
                (Some(key), _) => {
                    Fault::new(format_args!("\"classes\" declares no {noun} {key:?} here"))
                }
                (None, missing) => Fault::new(format_args!(
                    "the {noun} {:?} is missing",
                    missing.unwrap_or_default()
                )),
            });
        }
        Ok(ordered)
    }
}

fn primitive(code: u8, json: &Json, bytes: &mut Vec<u8>) -> Result<()> {
    scalar::read_primitive(code, json, bytes).map_err(|what| Fault::expected(what, json))
}
