//! From a document to the exact form.

mod classes;

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::rc::Rc;

use javaser::Document;
use javaser::document::exact::{LevelRecord, Record};
use javaser::document::{Id, Kind};

use super::json::{Json, Members};
use super::{VERSION, scalar};
use classes::Keys;

/// Objects nested deeper than this move to `deep`. Each takes four levels of JSON, and many
/// parsers stop at 128.
const MAX_NESTING: usize = 20;

pub fn write(document: &Document, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = Writer::new(document);
    // The first header goes without saying.
    let stream = document
        .items()
        .iter()
        .skip(1)
        .map(|&id| writer.item(id))
        .collect();
    let mut form = vec![
        ("javaser".into(), Json::Integer(VERSION)),
        ("stream".into(), Json::Array(stream)),
        (
            "classes".into(),
            Json::Object(
                writer
                    .classes
                    .into_iter()
                    .map(|class| (class.key, Json::Object(class.members)))
                    .collect(),
            ),
        ),
    ];
    push_list(&mut form, "deep", writer.deep);
    Json::Object(form).print(out, 0)?;
    writeln!(out)
}

/// An entry of `classes`.
struct Entry {
    key: Rc<str>,
    members: Members,
    /// The key and type code of each field.
    fields: Vec<(Rc<str>, u8)>,
    /// The last stretch between resets in which a descriptor took this entry.
    stretch: usize,
}

enum Deferred {
    Value(Id),
    Annotation(usize, Vec<Id>),
}

struct Writer<'a> {
    document: &'a Document,
    /// How often each node is a value, and how often the type of a field.
    uses: HashMap<Id, (u32, u32)>,
    labels: HashMap<Id, Rc<str>>,
    classes: Vec<Entry>,
    entry_of: HashMap<Id, usize>,
    /// After a reset a stream describes its classes again, and equal descriptions share an entry.
    latest_by_name: HashMap<String, usize>,
    keys: Keys,
    /// The type strings written as bare text, which stands for one string until the next reset.
    bare_types: HashMap<Id, Rc<str>>,
    bare_texts: HashSet<Rc<str>>,
    stretch: usize,
    deferred: Vec<Deferred>,
    deep: Vec<Json>,
}

impl<'a> Writer<'a> {
    fn new(document: &'a Document) -> Self {
        Self {
            document,
            uses: count_uses(document),
            labels: HashMap::new(),
            classes: Vec::new(),
            entry_of: HashMap::new(),
            latest_by_name: HashMap::new(),
            keys: Keys::default(),
            bare_types: HashMap::new(),
            bare_texts: HashSet::new(),
            stretch: 0,
            deferred: Vec::new(),
            deep: Vec::new(),
        }
    }

    fn item(&mut self, id: Id) -> Json {
        if let Some((partial, exception)) = self.document.node(id).aborted() {
            // The writer resets before and after the exception.
            let mut members = Vec::new();
            for (key, node) in [("aborted", partial), ("exception", exception)] {
                members.push((key.into(), self.whole(node.id().unwrap_or(Id::NULL))));
                self.reset();
            }
            return Json::Object(members);
        }
        if id == Id::RESET || id == Id::HEADER {
            self.reset();
        }
        self.whole(id)
    }

    fn reset(&mut self) {
        self.stretch += 1;
        self.bare_texts = HashSet::new();
    }

    /// The value, with all that it put off done too.
    fn whole(&mut self, id: Id) -> Json {
        let json = self.value(id, 0);
        while let Some(deferred) = self.deferred.pop() {
            match deferred {
                Deferred::Value(id) => {
                    let json = self.definition(id, 0);
                    self.deep.push(json);
                }
                Deferred::Annotation(entry, ids) => {
                    let annotation = self.values(&ids, 0);
                    push_list(&mut self.classes[entry].members, "annotation", annotation);
                }
            }
        }
        json
    }

    fn values(&mut self, ids: &[Id], depth: usize) -> Vec<Json> {
        ids.iter().map(|&id| self.value(id, depth)).collect()
    }

    fn value(&mut self, id: Id, depth: usize) -> Json {
        let kind = self.document.node(id).kind();
        match kind {
            Kind::Null => return Json::Null,
            Kind::Header => return mark("header"),
            Kind::Reset => return mark("reset"),
            Kind::Cut => return mark("cut"),
            Kind::Descriptor => return Json::single("descriptor", self.class_key(id)),
            _ => {}
        }
        if let Some(label) = self.labels.get(&id) {
            return Json::single("ref", Json::Text(label.clone()));
        }
        let too_deep = depth >= MAX_NESTING && matches!(kind, Kind::Object | Kind::Array);
        if too_deep
            || self
                .uses
                .get(&id)
                .is_some_and(|(values, types)| values + types > 1)
        {
            self.labels
                .insert(id, (self.labels.len() + 1).to_string().into());
        }
        if too_deep {
            self.deferred.push(Deferred::Value(id));
            return self.value(id, depth);
        }
        self.definition(id, depth)
    }

    fn definition(&mut self, id: Id, depth: usize) -> Json {
        let mut members = Members::new();
        let mut put = |key: &str, value| members.push((key.into(), value));
        let label = self.labels.get(&id).cloned();
        match self.document.record(id) {
            Some(Record::String { text, long }) => {
                match scalar::write_text(&text) {
                    bare @ Json::Text(_) if label.is_none() && !long => return bare,
                    text => put("string", text),
                }
                if long {
                    put("long", Json::Bool(true));
                }
            }
            Some(Record::Block { bytes, long }) => {
                put("block", scalar::write_bytes(&bytes));
                if long {
                    put("long", Json::Bool(true));
                }
            }
            Some(Record::Class { descriptor }) => put("class", self.class_key(descriptor)),
            Some(Record::Enum {
                descriptor,
                name,
                shared_name,
            }) => {
                put("enum", self.class_key(descriptor));
                put("name", self.value(name, depth));
                if shared_name {
                    put("shared_name", Json::Bool(true));
                }
            }
            Some(Record::PrimitiveArray { descriptor, bytes }) => {
                put("array", self.class_key(descriptor));
                let name = self
                    .document
                    .node(descriptor)
                    .class()
                    .map_or("", |class| class.name());
                match name
                    .as_bytes()
                    .get(1)
                    .and_then(|&code| Some((code, scalar::width(code)?)))
                {
                    Some((code, width)) if code != b'B' => {
                        let elements = bytes
                            .chunks(width)
                            .map(|bytes| scalar::write_primitive(code, bytes));
                        put("elements", Json::Array(elements.collect()));
                    }
                    _ => put("hex", scalar::write_bytes(&bytes)),
                }
            }
            Some(Record::ObjectArray {
                descriptor,
                elements,
                missing,
            }) => {
                put("array", self.class_key(descriptor));
                put("elements", Json::Array(self.values(&elements, depth + 1)));
                if missing > 0 {
                    put("missing", Json::Integer(missing.into()));
                }
            }
            Some(Record::Object { descriptor, levels }) => {
                put("object", self.class_key(descriptor));
                let levels: Members = levels
                    .iter()
                    .map(|level| self.level(level, depth + 1))
                    .collect();
                if !levels.is_empty() {
                    put("data", Json::Object(levels));
                }
            }
            other => unreachable!("{other:?} is not a value"),
        }
        if let Some(label) = label {
            members.insert(1, ("id".into(), Json::Text(label)));
        }
        Json::Object(members)
    }

    fn level(&mut self, level: &LevelRecord, depth: usize) -> (Rc<str>, Json) {
        let entry = self.entry(level.descriptor);
        let mut members = Members::new();
        push_list(&mut members, "before", self.values(&level.before, depth));
        if let Some(values) = &level.fields {
            let (mut primitives, mut objects) = (&values.primitives[..], values.objects.iter());
            let mut fields = Members::new();
            for index in 0..self.classes[entry].fields.len() {
                let (key, code) = self.classes[entry].fields[index].clone();
                let value = match scalar::width(code) {
                    Some(width) => primitives
                        .split_off(..width)
                        .map(|bytes| scalar::write_primitive(code, bytes)),
                    None => objects.next().map(|&id| self.value(id, depth)),
                };
                // An aborted write leaves the last fields without values.
                let Some(value) = value else { break };
                fields.push((key, value));
            }
            if !fields.is_empty() || !self.classes[entry].fields.is_empty() {
                members.push(("fields".into(), Json::Object(fields)));
            }
        }
        push_list(&mut members, "after", self.values(&level.after, depth));
        (self.classes[entry].key.clone(), Json::Object(members))
    }
}

fn mark(name: &str) -> Json {
    Json::single("mark", Json::text(name))
}

fn push_list(members: &mut Members, key: &str, items: Vec<Json>) {
    if !items.is_empty() {
        members.push((key.into(), Json::Array(items)));
    }
}

fn count_uses(document: &Document) -> HashMap<Id, (u32, u32)> {
    let mut uses: HashMap<Id, (u32, u32)> = HashMap::new();
    let mut values = document.items().to_vec();
    for record in document
        .nodes()
        .filter_map(|node| document.record(node.id()?))
    {
        match record {
            Record::Descriptor {
                fields, annotation, ..
            } => {
                fields
                    .iter()
                    .for_each(|field| uses.entry(field.signature).or_default().1 += 1);
                values.extend(annotation);
            }
            Record::ProxyDescriptor {
                annotation: ids, ..
            }
            | Record::ObjectArray { elements: ids, .. } => values.extend(ids),
            Record::Enum { name, .. } => values.push(name),
            Record::Aborted { partial, exception } => values.extend([partial, exception]),
            Record::Object { levels, .. } => {
                for level in levels {
                    let fields = level
                        .fields
                        .map(|fields| fields.objects)
                        .unwrap_or_default();
                    values.extend(level.before.into_iter().chain(fields).chain(level.after));
                }
            }
            _ => {}
        }
    }
    values
        .into_iter()
        .for_each(|id| uses.entry(id).or_default().0 += 1);
    uses
}
