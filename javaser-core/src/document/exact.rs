//! Every detail of a node as plain data, for tools that store a stream in another form.
//!
//! [`Document::record`] gives a node's [`Record`]; [`Document::reserve`] and [`Document::define`]
//! build a node from one. A document rebuilt from the records and items of another encodes to the
//! same bytes.
//!
//! There are no handles here. The encoder writes a node where it first meets it, and a
//! back-reference wherever it meets it again before the next reset.
//!
//! ```
//! # use javaser_core::{Document, document::exact::Record};
//! let mut document = Document::new();
//! let text = document.add_record(Record::String { text: "hi".into(), long: false })?;
//! document.items_mut().extend([text, text]);
//! assert_eq!(document.to_vec()?, b"\xac\xed\0\x05\x74\0\x02hi\x71\0\x7e\0\0");
//! # Ok::<(), javaser_core::Error>(())
//! ```

use super::Document;
use super::model::{ClassData, Entry, Graph, Id, LevelData, Utf};

/// One node. Its variants are the productions of the stream grammar, which is fixed, so a tool
/// can match them all and know that it loses nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Record {
    /// A string: a value, the name of an enum constant, or the type of a field.
    String {
        /// Its content.
        text: Utf,
        /// Use the long form even if the short one would do.
        long: bool,
    },
    /// A block of primitive data.
    Block {
        /// Its content.
        bytes: Vec<u8>,
        /// Use the long form even if the short one would do.
        long: bool,
    },
    /// The descriptor of an ordinary class.
    Descriptor {
        /// The binary name.
        name: Utf,
        /// The `serialVersionUID`.
        uid: i64,
        /// The `SC_` flags.
        flags: u8,
        /// The fields, primitives first.
        fields: Vec<FieldRecord>,
        /// What `annotateClass` wrote.
        annotation: Vec<Id>,
        /// A descriptor, or [`Id::NULL`].
        superclass: Id,
    },
    /// The descriptor of a dynamic proxy class.
    ProxyDescriptor {
        /// The binary names of its interfaces.
        interfaces: Vec<Utf>,
        /// What `annotateProxyClass` wrote.
        annotation: Vec<Id>,
        /// A descriptor, or [`Id::NULL`].
        superclass: Id,
    },
    /// A `java.lang.Class`.
    Class {
        /// The class that it stands for.
        descriptor: Id,
    },
    /// An enum constant.
    Enum {
        /// Its class.
        descriptor: Id,
        /// A string.
        name: Id,
        /// Refer back to the name if it has been written. Android and Apache Harmony do; the JDK
        /// neither writes nor reads that.
        shared_name: bool,
    },
    /// An array of primitives.
    PrimitiveArray {
        /// Its class.
        descriptor: Id,
        /// The elements, big-endian.
        bytes: Vec<u8>,
    },
    /// An array of objects.
    ObjectArray {
        /// Its class.
        descriptor: Id,
        /// The elements.
        elements: Vec<Id>,
        /// How many more elements it declares: zero unless it was cut short.
        missing: u32,
    },
    /// Any other object.
    Object {
        /// Its class.
        descriptor: Id,
        /// One for each class that [has data](super::Class::has_data), the topmost first. An
        /// `Externalizable` object has only its own class's. One that was cut short has fewer.
        levels: Vec<LevelRecord>,
    },
    /// A top-level write that failed.
    Aborted {
        /// What was written before the failure. It ends in [`Id::CUT`], or is that.
        partial: Id,
        /// The Java exception.
        exception: Id,
    },
}

/// A field of a [`Record::Descriptor`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldRecord {
    /// The Java name.
    pub name: Utf,
    /// One of `BCDFIJSZL[`.
    pub type_code: u8,
    /// The string that names an object field's type; [`Id::NULL`] for a primitive.
    pub signature: Id,
}

/// One class's data in a [`Record::Object`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LevelRecord {
    /// The class.
    pub descriptor: Id,
    /// The objects and blocks before the fields.
    pub before: Vec<Id>,
    /// `None` if the fields were not written.
    pub fields: Option<FieldValues>,
    /// The objects and blocks after the fields, or all of them if there are no fields.
    pub after: Vec<Id>,
}

/// The values of one class's fields, in the descriptor's order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FieldValues {
    /// The primitive fields, big-endian.
    pub primitives: Vec<u8>,
    /// The object fields.
    pub objects: Vec<Id>,
}

impl Document {
    /// Every detail of a node. There is no record for the constants of [`Id`], or an undefined node.
    pub fn record(&self, id: Id) -> Option<Record> {
        self.graph.record(id)
    }
}

impl Graph {
    pub(super) fn record(&self, id: Id) -> Option<Record> {
        Some(match self.entry(id) {
            Entry::Null | Entry::Header | Entry::Reset | Entry::Cut | Entry::Undefined => {
                return None;
            }
            Entry::String { text, long } => Record::String {
                text: Utf::copied(self.bytes(text)),
                long,
            },
            Entry::Block { bytes, long } => Record::Block {
                bytes: self.bytes(bytes).to_vec(),
                long,
            },
            Entry::Descriptor(_) => descriptor(self.class(id)?),
            Entry::Class { descriptor } => Record::Class { descriptor },
            Entry::Enum {
                descriptor,
                name,
                shared_name,
            } => Record::Enum {
                descriptor,
                name,
                shared_name,
            },
            Entry::Primitives { descriptor, bytes } => Record::PrimitiveArray {
                descriptor,
                bytes: self.bytes(bytes).to_vec(),
            },
            Entry::Array { descriptor, .. } => Record::ObjectArray {
                descriptor,
                elements: self.slots(id).to_vec(),
                missing: self.missing.get(&id).copied().unwrap_or(0),
            },
            Entry::Object { descriptor, .. } => Record::Object {
                descriptor,
                levels: self
                    .levels(id)
                    .map(|level| self.level_record(level))
                    .collect(),
            },
            Entry::Aborted { partial, exception } => Record::Aborted { partial, exception },
        })
    }

    fn level_record(&self, level: LevelData<'_>) -> LevelRecord {
        let values = |_| FieldValues {
            primitives: self.bytes(level.primitives).to_vec(),
            objects: level.objects().to_vec(),
        };
        LevelRecord {
            descriptor: level.class.id,
            before: level.before().to_vec(),
            fields: level.placement.index().map(values),
            after: level.after().to_vec(),
        }
    }
}

fn descriptor(class: &ClassData) -> Record {
    let (annotation, superclass) = (class.annotation.to_vec(), class.superclass);
    if let Some(interfaces) = &class.interfaces {
        let interfaces = interfaces
            .iter()
            .map(|name| Utf::copied(name.raw()))
            .collect();
        return Record::ProxyDescriptor {
            interfaces,
            annotation,
            superclass,
        };
    }
    let fields = (class.fields.iter())
        .map(|field| FieldRecord {
            name: Utf::copied(field.name.raw()),
            type_code: field.code,
            signature: field.signature,
        })
        .collect();
    Record::Descriptor {
        name: Utf::copied(class.name.raw()),
        uid: class.uid,
        flags: class.flags,
        fields,
        annotation,
        superclass,
    }
}
