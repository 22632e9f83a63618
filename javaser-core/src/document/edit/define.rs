//! Nodes from records, checked so that the arena stays consistent.

use std::fmt::Display;
use std::mem::discriminant;

use crate::document::Document;
use crate::document::exact::{FieldRecord, FieldValues, LevelRecord, Record};
use crate::document::model::{
    ClassData, Entry, Extent, FieldData, Graph, Holds, Id, LevelData, Name, Placement, Utf,
};
use crate::error::{Error, Result, shown};
use crate::wire::primitive::Primitive as Type;
use crate::wire::tag::flag;

impl Document {
    /// An id for a node that [`define`](Self::define) will describe, so that others can refer to it first.
    ///
    /// Fails only if the document is full.
    pub fn reserve(&mut self) -> Result<Id> {
        self.graph.add(Entry::Undefined)
    }

    /// Says what a reserved node is, or replaces a node by one of its kind wherever it is used.
    ///
    /// A descriptor must be defined before its subclasses, arrays and objects; the nodes that these
    /// hold need only be reserved. A descriptor that is replaced keeps its layout: its names, UID
    /// and annotation can change, but not its flags, superclass or field types.
    ///
    /// Fails with [`InvalidObject`](crate::ErrorKind::InvalidObject) if no stream could hold the
    /// record. Whether each node may stand where it does is checked when the document is encoded.
    pub fn define(&mut self, id: Id, record: Record) -> Result<()> {
        self.graph.edits_mut().redefined(id);
        self.graph.define(id, record)
    }

    /// [`reserve`](Self::reserve) and [`define`](Self::define) in one step.
    pub fn add_record(&mut self, record: Record) -> Result<Id> {
        self.graph.add_record(record)
    }

    /// Adds an instance of one of the document's [`classes`](Self::classes), with every field zero or null.
    ///
    /// It has no custom data. Fails if the id is not the descriptor of an ordinary class.
    pub fn instantiate(&mut self, descriptor: Id) -> Result<Id> {
        let class = self.graph.defined_class(descriptor)?;
        let above = |level: &&ClassData| {
            self.graph
                .class(level.above)
                .filter(|_| !class.is_externalizable())
        };
        let levels = std::iter::successors(self.graph.class(class.last_level()), above);
        let mut levels: Vec<_> = levels
            .map(|level| blank_level(level, class.is_externalizable()))
            .collect();
        levels.reverse();
        require(
            class.flags & flag::ENUM == 0 && !class.name.text.starts_with('['),
            format_args!("{} is an enum or an array class", shown(class.name.raw())),
        )?;
        self.add_record(Record::Object { descriptor, levels })
    }
}

fn blank_level(class: &ClassData, external: bool) -> LevelRecord {
    let zeros = FieldValues {
        primitives: vec![0; class.primitive_bytes as usize],
        objects: vec![Id::NULL; class.object_fields().len()],
    };
    let fields = (!external).then_some(zeros);
    LevelRecord {
        descriptor: class.id,
        before: Vec::new(),
        fields,
        after: Vec::new(),
    }
}

impl Graph {
    pub(in crate::document) fn add_record(&mut self, record: Record) -> Result<Id> {
        let id = self.add(Entry::Undefined)?;
        self.define(id, record)?;
        Ok(id)
    }

    pub(super) fn define(&mut self, id: Id, record: Record) -> Result<()> {
        require(self.owns(id), "this id was not reserved in this document")?;
        let mut cut_short = 0;
        let entry = match record {
            Record::Descriptor {
                name,
                uid,
                flags,
                fields,
                annotation,
                superclass,
            } => {
                let class = ClassData::new(short(&name)?, uid, flags, field_data(&fields)?);
                return self.define_checked(
                    id,
                    ClassData {
                        annotation: annotation.into(),
                        superclass,
                        ..class
                    },
                );
            }
            Record::ProxyDescriptor {
                interfaces,
                annotation,
                superclass,
            } => {
                require(
                    interfaces.len() <= u16::MAX.into(),
                    "a proxy class has at most 65,535 interfaces",
                )?;
                let names = interfaces
                    .iter()
                    .map(|name| short(name).map(Name::new))
                    .collect::<Result<_>>()?;
                return self.define_checked(
                    id,
                    ClassData {
                        annotation: annotation.into(),
                        superclass,
                        ..ClassData::proxy(names)
                    },
                );
            }
            Record::String { text, long } => Entry::String {
                text: self.store_bytes(text.as_bytes())?,
                long,
            },
            Record::Block { bytes, long } => {
                java_length(bytes.len())?;
                Entry::Block {
                    bytes: self.store_bytes(&bytes)?,
                    long,
                }
            }
            Record::Class { descriptor } => Entry::Class { descriptor },
            Record::Enum {
                descriptor,
                name,
                shared_name,
            } => Entry::Enum {
                descriptor,
                name,
                shared_name,
            },
            Record::PrimitiveArray { descriptor, bytes } => {
                let class = self.defined_class(descriptor)?;
                let Holds::Primitives(ty) = class.holds else {
                    return Err(not_an_array_of(class, "primitives"));
                };
                require(
                    bytes.len().is_multiple_of(ty.size()),
                    format_args!(
                        "{} bytes are not a whole number of {} elements",
                        bytes.len(),
                        ty.name()
                    ),
                )?;
                java_length(bytes.len() / ty.size())?;
                Entry::Primitives {
                    descriptor,
                    bytes: self.store_bytes(&bytes)?,
                }
            }
            Record::ObjectArray {
                descriptor,
                elements,
                missing,
            } => {
                if descriptor != Id::CUT {
                    let class = self.defined_class(descriptor)?;
                    let Holds::Objects = class.holds else {
                        return Err(not_an_array_of(class, "objects"));
                    };
                }
                java_length(elements.len().saturating_add(missing as usize))?;
                cut_short = missing;
                Entry::Array {
                    descriptor,
                    slots: self.store_slots(&elements)?,
                }
            }
            Record::Object { descriptor, levels } => Entry::Object {
                descriptor,
                slots: self.store_levels(descriptor, &levels)?,
            },
            Record::Aborted { partial, exception } => {
                // With both rules, no aborted write can be its own exception.
                require(
                    !matches!(self.entry(exception), Entry::Undefined),
                    "the exception must be defined first",
                )?;
                require(
                    matches!(self.entry(id), Entry::Undefined),
                    "an aborted write cannot be redefined",
                )?;
                Entry::Aborted { partial, exception }
            }
        };
        self.check_kind(id, entry)?;
        self.set(id, entry);
        if self.edits().is_some() {
            let held: Vec<_> = self.held_by(id).collect();
            held.into_iter().for_each(|id| self.edits_mut().share(id));
        }
        match cut_short {
            0 => self.missing.remove(&id),
            missing => self.missing.insert(id, missing),
        };
        Ok(())
    }

    fn check_kind(&self, id: Id, entry: Entry) -> Result<()> {
        let old = self.entry(id);
        require(
            matches!(old, Entry::Undefined) || discriminant(&old) == discriminant(&entry),
            "a node can be replaced only by one of its own kind",
        )
    }

    fn defined_class(&self, id: Id) -> Result<&ClassData> {
        self.class(id).ok_or_else(|| {
            Error::invalid_object("a class descriptor is needed here, and it must be defined first")
        })
    }

    fn define_checked(&mut self, id: Id, class: ClassData) -> Result<()> {
        self.check_kind(id, Entry::Descriptor(0))?;
        if !matches!(class.superclass, Id::NULL | Id::CUT) {
            self.defined_class(class.superclass)?;
        }
        let name = shown(class.name.raw());
        let both = flag::SERIALIZABLE | flag::EXTERNALIZABLE;
        require(
            class.flags & both != both,
            format_args!("the flags of {name} say both Serializable and Externalizable"),
        )?;
        require(
            class.flags & flag::ENUM == 0 || (class.uid == 0 && class.fields.is_empty()),
            format_args!("the enum {name} must have serialVersionUID 0 and no fields"),
        )?;
        if let Some(old) = self.class(id) {
            let is_array = |class: &ClassData| class.name.text.starts_with('[');
            let elements =
                |class: &ClassData| class.name.raw().get(1).copied().and_then(Type::from_code);
            let same_elements = match (is_array(old), is_array(&class)) {
                (true, true) => {
                    old.name == class.name || (elements(old), elements(&class)) == (None, None)
                }
                (was, is) => was == is,
            };
            require(
                old.has_layout_of(&class) && old.superclass == class.superclass && same_elements,
                format_args!(
                    "the flags, superclass and field types of {name} cannot change; define a new descriptor"
                ),
            )?;
        }
        self.define_class(id, class);
        Ok(())
    }

    fn store_levels(&mut self, descriptor: Id, levels: &[LevelRecord]) -> Result<Extent> {
        if descriptor != Id::CUT {
            self.defined_class(descriptor)?;
        }
        let (mut slots, mut above) = (Vec::new(), Id::NULL);
        for level in levels {
            let class = self.defined_class(level.descriptor)?;
            let external = class.is_external_in(descriptor);
            require(
                class.has_data() && above == if external { Id::NULL } else { class.above },
                format_args!(
                    "the data of {} is out of place: an object has a level for each class with data, the topmost first",
                    shown(class.name.raw())
                ),
            )?;
            check_level(class, external, level)?;
            above = level.descriptor;
            let placement = level
                .fields
                .as_ref()
                .map_or(Placement::ABSENT, |_| Placement::after(level.before.len()));
            let start = LevelData::open(&mut slots, level.descriptor, placement);
            slots.extend(&level.before);
            if let Some(fields) = &level.fields {
                LevelData::set_primitives(&mut slots, start, self.store_bytes(&fields.primitives)?);
                slots.extend(&fields.objects);
            }
            slots.extend(&level.after);
            LevelData::close(&mut slots, start);
        }
        self.store_slots(&slots)
    }
}

fn check_level(class: &ClassData, external: bool, level: &LevelRecord) -> Result<()> {
    let name = shown(class.name.raw());
    let data = || level.before.iter().chain(&level.after);
    let is_plain = if level.fields.is_some() {
        data().next().is_none()
    } else {
        data().eq([&Id::CUT])
    };
    require(
        external || class.has_write_method() || is_plain,
        format_args!("{name} has no writeObject, so its data is exactly its fields"),
    )?;
    let Some(FieldValues {
        primitives,
        objects,
    }) = &level.fields
    else {
        return Ok(());
    };
    require(
        !external,
        format_args!("{name} is Externalizable, so it writes no fields"),
    )?;
    let (bytes, count) = (class.primitive_bytes as usize, class.object_fields().len());
    require(
        primitives.len() == bytes,
        format_args!(
            "the primitive fields of {name} take {bytes} bytes, not {}",
            primitives.len()
        ),
    )?;
    require(
        objects.len() == count || (objects.len() < count && level.after.is_empty()),
        format_args!("{name} has {count} object fields, not {}", objects.len()),
    )
}

fn field_data(fields: &[FieldRecord]) -> Result<Box<[FieldData]>> {
    require(
        fields.len() <= i16::MAX as usize,
        "a class has at most 32,767 fields",
    )?;
    let mut objects_began = false;
    let data = fields.iter().map(|field| {
        let name = shown(field.name.as_bytes());
        if matches!(field.type_code, b'L' | b'[') {
            objects_began = true;
        } else {
            require(
                Type::from_code(field.type_code).is_some(),
                format_args!("the type code of field {name} is not one of BCDFIJSZL["),
            )?;
            require(
                !objects_began,
                format_args!("the primitive field {name} must come before the object fields"),
            )?;
            require(
                field.signature == Id::NULL,
                format_args!("the primitive field {name} cannot have a type string"),
            )?;
        }
        Ok(FieldData::new(
            short(&field.name)?,
            field.type_code,
            field.signature,
        ))
    });
    data.collect()
}

fn short(name: &Utf) -> Result<&[u8]> {
    let bytes = name.as_bytes();
    require(
        bytes.len() <= u16::MAX.into(),
        format_args!("the name {} is longer than 65,535 bytes", shown(bytes)),
    )?;
    Ok(bytes)
}

fn java_length(length: usize) -> Result<()> {
    require(
        i32::try_from(length).is_ok(),
        format_args!("the length {length} is more than a Java int holds"),
    )
}

fn not_an_array_of(class: &ClassData, elements: &str) -> Error {
    Error::invalid_object(format_args!(
        "{} is not the class of an array of {elements}",
        shown(class.name.raw())
    ))
}

pub(super) fn require(condition: bool, otherwise: impl Display) -> Result<()> {
    if condition {
        Ok(())
    } else {
        Err(Error::invalid_object(otherwise))
    }
}
