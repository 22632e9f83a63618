//! Fills `classes`.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use javaser::document::exact::{FieldRecord, Record};
use javaser::document::{Id, Utf};

use super::{Deferred, Entry, Writer, mark, push_list};
use crate::exact::json::{Json, Members};
use crate::exact::{FLAGS, scalar};

impl Writer<'_> {
    pub fn class_key(&mut self, descriptor: Id) -> Json {
        if descriptor == Id::CUT {
            return mark("cut");
        }
        let entry = self.entry(descriptor);
        Json::Text(self.classes[entry].key.clone())
    }

    /// Enters the descriptor and its superclasses in `classes`, topmost first.
    pub fn entry(&mut self, descriptor: Id) -> usize {
        let chain = std::iter::successors(self.document.node(descriptor).class(), |class| {
            class.superclass()
        });
        let new: Vec<_> = chain
            .map(|class| class.id())
            .take_while(|id| !self.entry_of.contains_key(id))
            .collect();
        for id in new.into_iter().rev() {
            let entry = self.describe(id);
            self.entry_of.insert(id, entry);
        }
        self.entry_of[&descriptor]
    }

    fn describe(&mut self, descriptor: Id) -> usize {
        let mut members = Members::new();
        let mut field_keys = Vec::new();
        let (name, annotation, superclass) = match self.document.record(descriptor) {
            Some(Record::Descriptor {
                name,
                uid,
                flags,
                fields,
                annotation,
                superclass,
            }) => {
                members.push(("name".into(), scalar::write_text(&name)));
                members.push(("uid".into(), Json::text(uid.to_string())));
                members.push(("flags".into(), flag_names(flags)));
                let mut keys = Keys::default();
                let described = fields.iter().map(|field| {
                    let key = keys.unique(&field.name);
                    field_keys.push((key.clone(), field.type_code));
                    self.field(field, key)
                });
                push_list(&mut members, "fields", described.collect());
                (name, annotation, superclass)
            }
            Some(Record::ProxyDescriptor {
                interfaces,
                annotation,
                superclass,
            }) => {
                members.push((
                    "proxy".into(),
                    Json::Array(interfaces.iter().map(scalar::write_text).collect()),
                ));
                (Utf::from("$Proxy"), annotation, superclass)
            }
            other => unreachable!("{other:?} is not a descriptor"),
        };
        if superclass != Id::NULL {
            members.push(("super".into(), self.class_key(superclass)));
        }

        if let Some(&entry) = self.latest_by_name.get(&name.to_string())
            && let earlier = &mut self.classes[entry]
            && annotation.is_empty()
            && earlier.stretch != self.stretch
            && earlier.members == members
        {
            earlier.stretch = self.stretch;
            return entry;
        }
        let entry = self.classes.len();
        if annotation.is_empty() {
            self.latest_by_name.insert(name.to_string(), entry);
        } else {
            self.deferred.push(Deferred::Annotation(entry, annotation));
        }
        let key = self.keys.unique(&name);
        self.classes.push(Entry {
            key,
            members,
            fields: field_keys,
            stretch: self.stretch,
        });
        entry
    }

    fn field(&mut self, field: &FieldRecord, key: Rc<str>) -> Json {
        let code = char::from(field.type_code);
        let mut members = vec![("name".into(), scalar::write_text(&field.name))];
        if members[0].1 != Json::Text(key.clone()) {
            members.push(("key".into(), Json::Text(key)));
        }
        if scalar::width(field.type_code).is_some() {
            members.push(("type".into(), Json::text(code.to_string())));
        } else if let Some(text) = self.bare_type(field.signature, code) {
            members.push(("type".into(), Json::Text(text)));
        } else {
            members.push(("code".into(), Json::text(code.to_string())));
            members.push(("signature".into(), self.value(field.signature, 0)));
        }
        Json::Object(members)
    }

    /// The text of a type string that is shared the way the JDK shares them: with every equal
    /// type string, and with nothing else.
    fn bare_type(&mut self, id: Id, code: char) -> Option<Rc<str>> {
        if self.labels.contains_key(&id) || self.uses.get(&id)?.0 > 0 {
            return None;
        }
        if let Some(text) = self.bare_types.get(&id) {
            return Some(text.clone());
        }
        let Record::String { text, long: false } = self.document.record(id)? else {
            return None;
        };
        let text = Rc::<str>::from(scalar::plain(&text).filter(|text| text.starts_with(code))?);
        self.bare_texts
            .insert(text.clone())
            .then(|| self.bare_types.entry(id).or_insert(text).clone())
    }
}

/// Hands out keys that are names, with `#2`, `#3` and so on where a name is taken.
#[derive(Default)]
pub struct Keys {
    taken: HashSet<Rc<str>>,
    repeats: HashMap<String, usize>,
}

impl Keys {
    fn unique(&mut self, name: &Utf) -> Rc<str> {
        let name = name.to_string();
        let mut key = Rc::<str>::from(&*name);
        while !self.taken.insert(key.clone()) {
            let repeats = self.repeats.entry(name.clone()).or_insert(1);
            *repeats += 1;
            key = format!("{name}#{repeats}").into();
        }
        key
    }
}

fn flag_names(flags: u8) -> Json {
    let named = FLAGS
        .iter()
        .filter(|(bit, _)| flags & bit != 0)
        .map(|(_, name)| Json::text(*name));
    let others = [0x20, 0x40, 0x80]
        .into_iter()
        .filter(|bit| flags & bit != 0);
    Json::Array(
        named
            .chain(others.map(|bit| Json::Integer(bit.into())))
            .collect(),
    )
}
