//! From the exact form to a document.

mod classes;
mod contents;

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use javaser::Document;
use javaser::document::exact::{FieldRecord, Record};
use javaser::document::{Id, Utf};

use super::fault::{self, Fault, Object, Result};
use super::json::Json;
use super::{VERSION, scalar};
use classes::{Class, Classes, Identity, Signature};

/// The key that says what a value is, and the keys that go with it.
const KINDS: [&[&str]; 10] = [
    &["ref"],
    &["object", "id", "data"],
    &["string", "id", "long"],
    &["array", "id", "elements", "hex", "missing"],
    &["enum", "id", "name", "shared_name"],
    &["block", "long"],
    &["class", "id"],
    &["descriptor"],
    &["mark"],
    &["aborted", "exception"],
];

pub fn read(text: &str) -> Result<Document> {
    let json = parse(text)?;
    let form = Object::with_keys(&json, &["javaser", "stream", "classes", "deep"])?;
    let no_classes = Json::Object(Vec::new());
    let classes = form
        .optional("classes", Classes::read)?
        .map_or_else(|| Classes::read(&no_classes), Ok)?;

    let mut reader = Reader::new(&classes)?;
    let items = form.required("stream", |json| fault::each(json, |json| reader.item(json)))?;
    form.list("deep", |json| reader.value(json))?;
    let mut descriptors = Vec::new();
    for &index in &classes.top_down {
        let class = &classes.all[index];
        let record = reader
            .descriptor(class)
            .map_err(|fault| fault.in_key(class.key).in_key("classes"))?;
        descriptors.push((reader.descriptors[index], record));
    }
    let mut document = reader.finish(descriptors)?;
    document.items_mut().extend(items);
    Ok(document)
}

fn parse(text: &str) -> Result<Json> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<Json>();
    let json = values
        .next()
        .ok_or_else(|| Fault::new("the input is empty"))?;
    let json = json.map_err(|error| Fault::new(format_args!("invalid JSON: {error}")))?;
    let version = fault::members(&json)
        .ok()
        .and_then(|members| members.iter().find(|(key, _)| &**key == "javaser"));
    match version {
        None => Err(Fault::new(
            "this JSON is not the exact form; the plain view leaves too much out, so start from `javaser json --exact`",
        )),
        Some((_, version)) if scalar::integer(version).is_none() => {
            Err(Fault::expected("a version number", version).in_key("javaser"))
        }
        Some((_, version)) if scalar::integer(version) != Some(VERSION) => {
            Err(Fault::new(format_args!(
                "this is version {} of the exact form, and this javaser reads version {VERSION}; upgrade it",
                version.summary()
            )))
        }
        Some(_) if values.next().is_some() => Err(Fault::new(
            "something follows the exact form; encode one stream at a time",
        )),
        Some(_) => Ok(json),
    }
}

struct Reader<'a, 'j> {
    classes: &'a Classes<'j>,
    document: Document,
    /// The node of each class.
    descriptors: Vec<Id>,
    /// The node of each label, and whether its definition has been met.
    labels: HashMap<&'j str, (Id, bool)>,
    bare_types: HashMap<&'j str, Id>,
    /// Definitions that wait for the descriptors.
    records: Vec<(Id, Record)>,
    /// Whether an aborted write has been met, without which no data can be missing.
    any_aborted: bool,
}

impl<'a, 'j> Reader<'a, 'j> {
    fn new(classes: &'a Classes<'j>) -> Result<Self> {
        let mut document = Document::new();
        let descriptors = classes
            .all
            .iter()
            .map(|_| document.reserve().map_err(Fault::new))
            .collect::<Result<_>>()?;
        Ok(Self {
            classes,
            document,
            descriptors,
            labels: HashMap::new(),
            bare_types: HashMap::new(),
            records: Vec::new(),
            any_aborted: false,
        })
    }

    fn finish(mut self, descriptors: Vec<(Id, Record)>) -> Result<Document> {
        let undefined = self
            .labels
            .iter()
            .filter(|(_, (_, defined))| !defined)
            .map(|(label, _)| label)
            .min();
        if let Some(label) = undefined {
            return Err(Fault::new(format_args!(
                "there is a \"ref\" to {label:?}, but no value has that \"id\""
            )));
        }
        self.records.extend(descriptors);
        super::sort_for_defining(&mut self.records);
        for (id, record) in self.records {
            self.document.define(id, record).map_err(Fault::new)?;
        }
        Ok(self.document)
    }

    fn add(&mut self, label: Option<&'j str>, record: Record) -> Result<Id> {
        let id = match label {
            Some(label) => {
                let (id, defined) = self.labelled(label)?;
                if std::mem::replace(defined, true) {
                    return Err(Fault::new(format_args!(
                        "two values have the \"id\" {label:?}; a copy needs none, or a new one"
                    )));
                }
                *id
            }
            None => self.document.reserve().map_err(Fault::new)?,
        };
        self.records.push((id, record));
        Ok(id)
    }

    fn labelled(&mut self, label: &'j str) -> Result<&mut (Id, bool)> {
        Ok(match self.labels.entry(label) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert((self.document.reserve().map_err(Fault::new)?, false)),
        })
    }

    /// A value, or one of the things that stand only at the top level.
    fn item(&mut self, json: &'j Json) -> Result<Id> {
        match kind(json)? {
            Some(("aborted", object)) => {
                self.any_aborted = true;
                let partial = object.required("aborted", |json| self.datum(json))?;
                let exception = object.required("exception", |json| self.value(json))?;
                self.add(None, Record::Aborted { partial, exception })
            }
            Some(("mark", object)) => object.required("mark", |json| match fault::string(json)? {
                "reset" => Ok(Id::RESET),
                "header" => Ok(Id::HEADER),
                _ => Err(Fault::expected("\"reset\" or \"header\"", json)),
            }),
            _ => self.datum(json),
        }
    }

    /// A value or a block.
    fn datum(&mut self, json: &'j Json) -> Result<Id> {
        let Some(("block", object)) = kind(json)? else {
            return self.value(json);
        };
        self.add(
            None,
            Record::Block {
                bytes: object.required("block", bytes)?,
                long: object.flag("long")?,
            },
        )
    }

    fn value(&mut self, json: &'j Json) -> Result<Id> {
        let (kind, object) = match (json, kind(json)?) {
            (Json::Null, _) => return Ok(Id::NULL),
            (Json::Text(text), _) => {
                return self.add(
                    None,
                    Record::String {
                        text: Utf::from(&**text),
                        long: false,
                    },
                );
            }
            (_, Some(known)) => known,
            (_, None) => {
                return Err(Fault::expected(
                    "a Java object (a number must be boxed, as the \"value\" field of a java.lang.Integer or its like)",
                    json,
                ));
            }
        };
        let classes = self.classes;
        let class = || object.required(kind, |json| classes.find(json));
        let record = match kind {
            "ref" => return Ok(self.labelled(object.required(kind, fault::string)?)?.0),
            "descriptor" => return Ok(self.node_of(class()?)),
            "mark" if self.any_aborted && object.required(kind, fault::string)? == "cut" => {
                return Ok(Id::CUT);
            }
            "string" => Record::String {
                text: object.required(kind, classes::text)?,
                long: object.flag("long")?,
            },
            "class" => Record::Class {
                descriptor: self.node_of(class()?),
            },
            "enum" => Record::Enum {
                descriptor: self.node_of(class()?),
                name: object.required("name", |json| self.value(json))?,
                shared_name: object.flag("shared_name")?,
            },
            "array" => match class()? {
                Some(class) => self.array(class, object)?,
                None => Record::ObjectArray {
                    descriptor: Id::CUT,
                    elements: Vec::new(),
                    missing: 0,
                },
            },
            "object" => match class()? {
                Some(class) => self.object(class, object)?,
                None => Record::Object {
                    descriptor: Id::CUT,
                    levels: Vec::new(),
                },
            },
            _ => {
                return Err(Fault::new(format_args!(
                    "a {kind:?} cannot stand where a Java object is expected"
                )));
            }
        };
        self.add(object.optional("id", fault::string)?, record)
    }

    fn node_of(&self, class: Option<usize>) -> Id {
        class.map_or(Id::CUT, |class| self.descriptors[class])
    }

    fn descriptor(&mut self, class: &Class<'j>) -> Result<Record> {
        let annotation = class.json.list("annotation", |json| self.datum(json))?;
        let superclass = if class.superclass.is_some() || class.superclass_is_cut {
            self.node_of(class.superclass)
        } else {
            Id::NULL
        };
        let (name, uid, flags) = match &class.identity {
            Identity::Named { name, uid, flags } => (name.clone(), *uid, *flags),
            Identity::Proxy { interfaces } => {
                return Ok(Record::ProxyDescriptor {
                    interfaces: interfaces.clone(),
                    annotation,
                    superclass,
                });
            }
        };
        let mut fields = Vec::new();
        for field in &class.fields {
            let signature = match field.signature {
                Signature::Primitive => Id::NULL,
                Signature::Value(json) => {
                    self.value(json).map_err(|fault| fault.in_key("fields"))?
                }
                Signature::Bare(text) => self.bare_type(text)?,
            };
            fields.push(FieldRecord {
                name: field.name.clone(),
                type_code: field.code,
                signature,
            });
        }
        Ok(Record::Descriptor {
            name,
            uid,
            flags,
            fields,
            annotation,
            superclass,
        })
    }

    fn bare_type(&mut self, text: &'j str) -> Result<Id> {
        if let Some(&id) = self.bare_types.get(text) {
            return Ok(id);
        }
        let id = self.add(
            None,
            Record::String {
                text: Utf::from(text),
                long: false,
            },
        )?;
        self.bare_types.insert(text, id);
        Ok(id)
    }
}

/// What a JSON object stands for. `None` for any other JSON.
fn kind(json: &Json) -> Result<Option<(&'static str, Object<'_>)>> {
    let Json::Object(members) = json else {
        return Ok(None);
    };
    let keys = KINDS
        .iter()
        .find(|keys| members.iter().any(|(key, _)| &**key == keys[0]));
    let keys = keys.ok_or_else(|| {
        Fault::new(format_args!(
            "this needs one of the keys {}",
            KINDS.map(|keys| keys[0]).join(", ")
        ))
    })?;
    Ok(Some((keys[0], Object::with_keys(json, keys)?)))
}

fn bytes(json: &Json) -> Result<Vec<u8>> {
    scalar::read_bytes(json).ok_or_else(|| Fault::expected("an even number of hex digits", json))
}
