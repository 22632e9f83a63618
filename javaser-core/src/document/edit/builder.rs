//! Builds an object of a class that no Rust type stands for.

use super::Operand;
use super::define::require;
use crate::document::exact::{FieldRecord, FieldValues, LevelRecord, Record};
use crate::document::model::{Graph, Id, Utf};
use crate::document::{Kind, Value};
use crate::error::{Result, shown};
use crate::wire::tag::flag;

/// An object under construction, from [`Value::object`].
///
/// The JVM gives any field that is left out its zero value.
#[derive(Clone, Debug)]
#[must_use]
pub struct ObjectBuilder {
    /// The class, then its superclasses.
    classes: Vec<Draft>,
}

#[derive(Clone, Debug)]
struct Draft {
    name: String,
    uid: i64,
    fields: Vec<DraftField>,
}

#[derive(Clone, Debug)]
struct DraftField {
    name: String,
    /// `None` for a primitive.
    signature: Option<String>,
    value: Value,
}

impl Value {
    /// Starts an object of any class, given its binary name and `serialVersionUID`.
    pub fn object(class: &str, uid: i64) -> ObjectBuilder {
        ObjectBuilder {
            classes: vec![Draft {
                name: class.into(),
                uid,
                fields: Vec::new(),
            }],
        }
    }
}

impl ObjectBuilder {
    /// Adds a field. A number or a `bool` makes it a primitive; any other is declared as its value's class.
    pub fn field(self, name: &str, value: impl Into<Value>) -> Self {
        let value = value.into();
        let node = value.node();
        let class = node
            .class_name()
            .filter(|_| !matches!(node.kind(), Kind::Class | Kind::Descriptor));
        let signature = node
            .as_primitive()
            .is_none()
            .then(|| signature(class.unwrap_or("java.lang.Object")));
        self.with(name, signature, value)
    }

    /// Adds an object field declared as this class, such as `java.util.List`. A number is boxed.
    pub fn object_field(self, name: &str, declared: &str, value: impl Into<Value>) -> Self {
        self.with(name, Some(signature(declared)), value.into())
    }

    /// Gives the object a superclass with that class's fields, above any that it has.
    pub fn extends(mut self, superclass: Self) -> Self {
        self.classes.extend(superclass.classes);
        self
    }

    /// The object.
    ///
    /// Fails if a class has two fields of one name, a value is not of its declared type, or a name
    /// is too long for a stream.
    pub fn build(self) -> Result<Value> {
        let (mut graph, mut descriptor, mut levels) = (Graph::new(), Id::NULL, Vec::new());
        for class in self.classes.into_iter().rev() {
            let level = class.define(&mut graph, descriptor)?;
            descriptor = level.descriptor;
            levels.extend(
                graph
                    .class(descriptor)
                    .filter(|class| class.has_data())
                    .map(|_| level),
            );
        }
        let root = graph.add_record(Record::Object { descriptor, levels })?;
        Ok(Value::new(graph, root))
    }

    fn with(mut self, name: &str, signature: Option<String>, value: Value) -> Self {
        self.classes[0].fields.push(DraftField {
            name: name.into(),
            signature,
            value,
        });
        self
    }
}

impl Draft {
    fn define(mut self, graph: &mut Graph, superclass: Id) -> Result<LevelRecord> {
        self.fields
            .sort_by(|a, b| a.name.encode_utf16().cmp(b.name.encode_utf16()));
        for pair in self.fields.windows(2) {
            require(
                pair[0].name != pair[1].name,
                format_args!(
                    "{} has two fields named {}",
                    shown(&self.name),
                    shown(&pair[0].name)
                ),
            )?;
        }
        self.fields.sort_by_key(|field| field.signature.is_some());

        let (mut fields, mut values) = (Vec::new(), FieldValues::default());
        let mut type_strings = std::collections::HashMap::new();
        for DraftField {
            name,
            signature,
            value,
        } in self.fields
        {
            let (type_code, signature) = match (signature, value.node().as_primitive()) {
                (None, Some(primitive)) => {
                    let (ty, bytes) = primitive.to_wire();
                    values.primitives.extend(bytes);
                    (ty.code(), Id::NULL)
                }
                (signature, _) => {
                    let text = Utf::from(signature.as_deref().unwrap_or("Ljava/lang/Object;"));
                    let stored = Operand::from(value).store_as(text.as_bytes(), graph);
                    values
                        .objects
                        .push(stored.map_err(|error| error.in_field(shown(&name)))?);
                    let id = graph.add_string(text.as_bytes(), false)?;
                    (text.as_bytes()[0], *type_strings.entry(text).or_insert(id))
                }
            };
            fields.push(FieldRecord {
                name: name.as_str().into(),
                type_code,
                signature,
            });
        }
        let (name, uid, flags) = (self.name.as_str().into(), self.uid, flag::SERIALIZABLE);
        let descriptor = graph.add_record(Record::Descriptor {
            name,
            uid,
            flags,
            fields,
            annotation: Vec::new(),
            superclass,
        })?;
        Ok(LevelRecord {
            descriptor,
            before: Vec::new(),
            fields: Some(values),
            after: Vec::new(),
        })
    }
}

/// The JVM's spelling of a class, from its binary name.
fn signature(class: &str) -> String {
    let class = class.replace('.', "/");
    if class.starts_with('[') {
        class
    } else {
        format!("L{class};")
    }
}
