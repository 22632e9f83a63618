//! An object taken apart, so that a rule can take what it needs and the rest can be accounted for.

use std::collections::VecDeque;
use std::sync::Arc;

use super::reading::Item;
use crate::class::Class;
use crate::wire::primitive::Primitive;

/// An object with the data of all its classes joined, the topmost first.
pub(crate) struct Object {
    pub(crate) class: Arc<str>,
    uid: i64,
    fields: Vec<Field>,
    /// The objects in the custom data, each with how many of `bytes` precede it.
    objects: VecDeque<(usize, Item)>,
    bytes: Vec<u8>,
    taken_bytes: usize,
}

/// A field as its class declares it.
#[derive(Clone)]
pub(crate) struct Declared {
    pub(super) name: Arc<str>,
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A rule may take it.
    Plain,
    /// A cache or bookkeeping, of no interest to a reader.
    Ignored,
    /// It is of an application's subclass of the class that has the rule.
    Added,
}

struct Field {
    name: Arc<str>,
    value: Item,
    role: Role,
    taken: bool,
}

impl Object {
    pub(crate) fn new(class: Arc<str>, uid: i64) -> Self {
        Self {
            class,
            uid,
            fields: Vec::new(),
            objects: VecDeque::new(),
            bytes: Vec::new(),
            taken_bytes: 0,
        }
    }

    pub(crate) fn add_field(&mut self, field: &Declared, value: Item) {
        self.fields.push(Field {
            name: field.name.clone(),
            value,
            role: field.role,
            taken: field.role != Role::Plain,
        });
    }

    pub(crate) fn add_block(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub(crate) fn add_object(&mut self, item: Item) {
        self.objects.push_back((self.bytes.len(), item));
    }

    /// Whether it is of just this class, in the version that is written.
    pub(super) fn is(&self, class: &Class) -> bool {
        let has = |name: &str| self.fields.iter().any(|field| *field.name == *name);
        (&*self.class, Some(self.uid)) == (class.name, class.uid)
            && class.fields.iter().all(|field| has(field.name))
    }

    /// About how many items it holds.
    pub(super) fn size(&self) -> usize {
        self.fields.len() + self.objects.len() + self.bytes.len() / size_of::<Item>()
    }

    /// The topmost field of this name. `a|b` is `a`, or `b` in a version that has no `a`.
    ///
    /// Scala puts the name of a class and `$$` before that of some private fields.
    pub(super) fn field(&mut self, names: &str) -> Option<Item> {
        let index = names.split('|').find_map(|name| {
            self.fields.iter().position(|field| {
                let prefix = field.name.strip_suffix(name);
                prefix.is_some_and(|prefix| prefix.is_empty() || prefix.ends_with("$$"))
            })
        })?;
        // A subclass's field that a rule takes is part of the meaning, and no addition to it.
        let field = &mut self.fields[index];
        (field.taken, field.role) = (true, Role::Plain);
        Some(field.value)
    }

    pub(super) fn integer(&mut self, field: &str) -> Option<i64> {
        self.field(field)?.integer()
    }

    pub(super) fn length(&mut self, field: &str) -> Option<usize> {
        self.integer(field)?.try_into().ok()
    }

    pub(super) fn flag(&mut self, field: &str) -> Option<bool> {
        self.integer(field).map(|value| value != 0)
    }

    /// Takes the fields that refer again to an object in a field that has been taken.
    pub(super) fn take_repeats(&mut self) {
        for index in 0..self.fields.len() {
            let value = self.fields[index].value;
            let has_it =
                |field: &Field| field.taken && field.role == Role::Plain && field.value == value;
            self.fields[index].taken |=
                matches!(value, Item::Object(_)) && self.fields.iter().any(has_it);
        }
    }

    /// Takes the fields that have been neither taken nor ignored, and are not those of a subclass.
    pub(super) fn other_fields(&mut self) -> impl Iterator<Item = (&str, Item)> {
        let others = self.fields.iter_mut().filter(|field| !field.taken);
        others.map(|field| {
            field.taken = true;
            (&*field.name, field.value)
        })
    }

    pub(super) fn added_fields(&self) -> impl Iterator<Item = (&str, Item)> {
        let added = self.fields.iter().filter(|field| field.role == Role::Added);
        added.map(|field| (&*field.name, field.value))
    }

    pub(super) fn has_data(&self) -> bool {
        !self.objects.is_empty() || self.taken_bytes < self.bytes.len()
    }

    /// How many bytes are next in the custom data, before any more objects.
    pub(super) fn bytes_ahead(&self) -> usize {
        self.objects.front().map_or(self.bytes.len(), |&(at, _)| at) - self.taken_bytes
    }

    pub(super) fn read_object(&mut self) -> Option<Item> {
        let next = self.objects.pop_front_if(|(at, _)| *at == self.taken_bytes);
        next.map(|(_, item)| item)
    }

    pub(super) fn read_bytes(&mut self, count: usize) -> Option<&[u8]> {
        let bytes = self.bytes[self.taken_bytes..][..self.bytes_ahead()].get(..count)?;
        self.taken_bytes += count;
        Some(bytes)
    }

    pub(super) fn read_primitive(&mut self, ty: Primitive) -> Option<Item> {
        Some(Item::primitive(ty, self.read_bytes(ty.size())?))
    }

    pub(super) fn read_integer(&mut self, ty: Primitive) -> Option<i64> {
        self.read_primitive(ty)?.integer()
    }

    /// An `int` that is not negative.
    pub(super) fn read_count(&mut self) -> Option<usize> {
        self.read_integer(Primitive::Int)?.try_into().ok()
    }

    /// What `writeUTF` wrote.
    pub(super) fn read_utf(&mut self) -> Option<Vec<u8>> {
        let length = self.read_integer(Primitive::Char)?;
        let text = self.read_bytes(length as usize)?;
        crate::wire::mutf8::check(text).ok().map(|()| text.to_vec())
    }
}
