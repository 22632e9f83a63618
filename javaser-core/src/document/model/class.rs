//! Class descriptors in the arena, with what follows from each worked out once.

use std::collections::HashMap;

use super::{Entry, Graph, Id, Utf};
use crate::catalogue::layout::{self, Link, Recognized};
use crate::wire::primitive::Primitive as Type;
use crate::wire::tag::{self, flag};

/// A class with more superclasses or fields is not taken for a collection. No real one comes near,
/// and finding a collection's elements then takes constant time.
const DEEPEST_COLLECTION: u32 = 32;
const WIDEST_COLLECTION: usize = 16;

/// The name of a class or field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::document) struct Name {
    pub(in crate::document) text: Box<str>,
    /// The stream's bytes, where they are not the UTF-8 of `text`.
    raw: Option<Box<[u8]>>,
}

impl Name {
    pub(in crate::document) fn new(raw: &[u8]) -> Self {
        let text: Box<str> = Utf::lossy(raw).into();
        Self {
            raw: (text.as_bytes() != raw).then(|| raw.into()),
            text,
        }
    }

    pub(in crate::document) fn raw(&self) -> &[u8] {
        self.raw.as_deref().unwrap_or(self.text.as_bytes())
    }
}

#[derive(Clone, Debug)]
pub(in crate::document) struct FieldData {
    pub(in crate::document) name: Name,
    pub(in crate::document) code: u8,
    /// The type string of an object field.
    pub(in crate::document) signature: Id,
    /// Where the value is: among the level's primitive bytes, or among its object fields.
    pub(in crate::document) offset: u32,
}

impl FieldData {
    pub(in crate::document) fn new(name: &[u8], code: u8, signature: Id) -> Self {
        Self {
            name: Name::new(name),
            code,
            signature,
            offset: 0,
        }
    }

    pub(in crate::document) fn primitive(&self) -> Option<Type> {
        Type::from_code(self.code)
    }
}

/// What the instances of a class are, where the document knows more than their fields.
#[derive(Clone, Copy, Debug)]
pub(in crate::document) enum Holds {
    Fields,
    Boxed(Type),
    Primitives(Type),
    Objects,
    Collection(Recognized),
}

#[derive(Clone, Debug)]
pub(in crate::document) struct ClassData {
    pub(in crate::document) name: Name,
    pub(in crate::document) uid: i64,
    pub(in crate::document) flags: u8,
    /// Primitives first.
    pub(in crate::document) fields: Box<[FieldData]>,
    /// Those of a proxy class.
    pub(in crate::document) interfaces: Option<Box<[Name]>>,
    pub(in crate::document) annotation: Box<[Id]>,
    pub(in crate::document) superclass: Id,
    /// Whether the stream stopped inside it or a superclass.
    pub(in crate::document) cut: bool,

    // `Graph::define_class` fills in the rest.
    pub(in crate::document) id: Id,
    pub(in crate::document) holds: Holds,
    /// How many superclasses it has.
    pub(in crate::document) depth: u32,
    /// The class whose data precedes this one's in an instance that is not externalizable.
    pub(in crate::document) above: Id,
    pub(in crate::document) primitive_count: usize,
    pub(in crate::document) primitive_bytes: u32,
}

impl ClassData {
    pub(in crate::document) fn new(
        name: &[u8],
        uid: i64,
        flags: u8,
        fields: Box<[FieldData]>,
    ) -> Self {
        Self {
            name: Name::new(name),
            uid,
            flags,
            fields,
            interfaces: None,
            annotation: Box::default(),
            superclass: Id::NULL,
            cut: false,
            id: Id::NULL,
            holds: Holds::Fields,
            depth: 0,
            above: Id::NULL,
            primitive_count: 0,
            primitive_bytes: 0,
        }
    }

    pub(in crate::document) fn proxy(interfaces: Box<[Name]>) -> Self {
        Self {
            interfaces: Some(interfaces),
            ..Self::new(b"$Proxy", 0, flag::SERIALIZABLE, Box::default())
        }
    }

    pub(in crate::document) fn is_externalizable(&self) -> bool {
        self.flags & flag::EXTERNALIZABLE != 0
    }

    pub(in crate::document) fn is_enum(&self) -> bool {
        self.flags & flag::ENUM != 0
    }

    /// Whether it is an enum other than `Enum` itself, and so has no instances but its constants.
    pub(in crate::document) fn is_concrete_enum(&self) -> bool {
        self.is_enum() && *self.name.text != *"java.lang.Enum"
    }

    pub(in crate::document) fn has_write_method(&self) -> bool {
        self.flags & flag::WRITE_METHOD != 0
    }

    /// Whether this is the level of external data in an instance of the class `leaf`.
    pub(in crate::document) fn is_external_in(&self, leaf: Id) -> bool {
        self.id == leaf && self.is_externalizable()
    }

    pub(in crate::document) fn has_data(&self) -> bool {
        self.is_externalizable() || self.last_serial_level() == self.id
    }

    /// Why no item with this tag can be of this class, if none can.
    pub(in crate::document) fn refuses(&self, item: u8) -> Option<&'static str> {
        let has = |flags| self.flags & flags != 0;
        match item {
            tag::ENUM if !has(flag::ENUM) => {
                Some("is written as a constant, but its class is not an enum")
            }
            tag::OBJECT if has(flag::ENUM) || !has(flag::SERIALIZABLE | flag::EXTERNALIZABLE) => {
                Some("is written as an object, but its class is an enum or is not serializable")
            }
            tag::OBJECT if has(flag::EXTERNALIZABLE) && !has(flag::BLOCK_DATA) => {
                Some("has external data, which protocol 1 does not delimit")
            }
            _ => None,
        }
    }

    /// The lowest class of the chain that has fields or `writeObject`.
    fn last_serial_level(&self) -> Id {
        if self.has_write_method() || !self.fields.is_empty() {
            self.id
        } else {
            self.above
        }
    }

    /// The class whose data comes last in an instance.
    pub(in crate::document) fn last_level(&self) -> Id {
        if self.has_data() { self.id } else { self.above }
    }

    pub(in crate::document) fn object_fields(&self) -> &[FieldData] {
        &self.fields[self.primitive_count..]
    }

    /// Whether an instance of one has the bytes of an instance of the other, superclasses aside.
    pub(in crate::document) fn has_layout_of(&self, other: &Self) -> bool {
        self.flags == other.flags
            && self
                .fields
                .iter()
                .map(FieldData::primitive)
                .eq(other.fields.iter().map(FieldData::primitive))
    }

    /// Whether Java takes both for one class, superclasses aside.
    pub(in crate::document) fn is_same(&self, other: &Self) -> bool {
        (self.uid, &self.name, &self.interfaces) == (other.uid, &other.name, &other.interfaces)
            && self.has_layout_of(other)
            && self
                .fields
                .iter()
                .zip(&other.fields)
                .all(|(ours, theirs)| ours.name == theirs.name)
    }

    pub(super) fn link(&self) -> Link<'_> {
        let plain =
            self.flags & !flag::WRITE_METHOD == flag::SERIALIZABLE && self.interfaces.is_none();
        Link {
            name: &self.name.text,
            uid: self.uid,
            declares_data: !plain || !self.fields.is_empty(),
        }
    }

    fn lay_out_fields(&mut self) {
        (self.primitive_count, self.primitive_bytes) = (0, 0);
        for (index, field) in self.fields.iter_mut().enumerate() {
            field.offset = match field.primitive() {
                Some(ty) => {
                    self.primitive_count += 1;
                    self.primitive_bytes += ty.size() as u32;
                    self.primitive_bytes - ty.size() as u32
                }
                None => (index - self.primitive_count) as u32,
            };
        }
    }
}

impl Graph {
    #[inline]
    pub(in crate::document) fn class(&self, id: Id) -> Option<&ClassData> {
        match self.entry(id) {
            Entry::Descriptor(index) => Some(&self.classes[index as usize]),
            _ => None,
        }
    }

    pub(in crate::document) fn class_mut(&mut self, id: Id) -> Option<&mut ClassData> {
        self.memo.forget();
        match self.entry(id) {
            Entry::Descriptor(index) => Some(&mut self.classes[index as usize]),
            _ => None,
        }
    }

    pub(in crate::document) fn classes(&self) -> &[ClassData] {
        &self.classes
    }

    /// A class and its superclasses, from the class up.
    pub(in crate::document) fn chain(&self, id: Id) -> impl Iterator<Item = &ClassData> {
        std::iter::successors(self.class(id), |class| self.class(class.superclass))
    }

    /// The last class of this name that was defined.
    pub(in crate::document) fn class_named(&mut self, name: &str) -> Option<&ClassData> {
        let index = || {
            self.classes
                .iter()
                .map(|class| (class.name.text.clone(), class.id))
                .collect::<HashMap<_, _>>()
        };
        let id = *self.by_name.get_or_insert_with(index).get(name)?;
        self.class(id)
    }

    /// Makes a node this descriptor, whose superclass must be defined.
    pub(in crate::document) fn define_class(&mut self, id: Id, mut class: ClassData) {
        self.memo.forget();
        class.id = id;
        class.lay_out_fields();
        if let Some(by_name) = &mut self.by_name {
            by_name.insert(class.name.text.clone(), id);
        }
        let first = if let Entry::Descriptor(index) = self.entry(id) {
            self.classes[index as usize] = class;
            index as usize
        } else {
            self.set(id, Entry::Descriptor(self.classes.len() as u32));
            self.classes.push(class);
            self.classes.len() - 1
        };
        // Any later class can be a subclass, which a new name or UID affects.
        for index in first..self.classes.len() {
            let class = &self.classes[index];
            let superclass = self.class(class.superclass);
            let depth = superclass.map_or(0, |superclass| superclass.depth + 1);
            let above = superclass.map_or(Id::NULL, ClassData::last_serial_level);
            let holds = self.interpret(class, depth);
            let class = &mut self.classes[index];
            (class.depth, class.above, class.holds) = (depth, above, holds);
        }
    }

    fn interpret(&self, class: &ClassData, depth: u32) -> Holds {
        let name = &*class.name.text;
        if let [b'[', code, rest @ ..] = name.as_bytes() {
            return match (code, rest) {
                (b'L' | b'[', [_, ..]) => Holds::Objects,
                _ => Type::from_code(*code)
                    .filter(|_| rest.is_empty())
                    .map_or(Holds::Fields, Holds::Primitives),
            };
        }
        if let [field] = &*class.fields
            && let Some(ty) = field.primitive()
            && (name, &*field.name.text, class.flags)
                == (ty.box_name(), "value", flag::SERIALIZABLE)
        {
            return Holds::Boxed(ty);
        }
        let is_narrow = |class: &ClassData| class.fields.len() <= WIDEST_COLLECTION;
        if depth < DEEPEST_COLLECTION && self.chain(class.id).all(is_narrow) {
            let chain: Vec<_> = self.chain(class.id).map(ClassData::link).collect();
            return layout::recognize(chain.into_iter().rev())
                .map_or(Holds::Fields, Holds::Collection);
        }
        Holds::Fields
    }
}
