//! A Java class as a Rust type declares it.

use std::ops::Deref;
use std::sync::OnceLock;

use super::registry::Prepared;
use super::{Type, index};
use crate::error::{Error, Result};
use crate::wire::mutf8;
use crate::wire::tag::flag;

/// A class, always in a `static`: its address is its identity.
#[derive(Debug)]
pub struct Class {
    definition: Definition,
    prepared: OnceLock<Prepared>,
}

/// What the derive knows of a class.
#[derive(Debug)]
pub struct Definition {
    /// The binary name.
    pub name: &'static str,
    /// Other names to read.
    pub aliases: &'static [&'static str],
    /// The declared UID; without one it is computed.
    pub uid: Option<i64>,
    /// Other UIDs to read, or `None` for all.
    pub accepted_uids: Option<&'static [i64]>,
    /// How instances are written.
    pub form: Form,
    /// The fields, sorted by UTF-16 name. Those of an externalizable class only count for its UID.
    pub fields: &'static [Field],
    /// The constants of an enum.
    pub constants: &'static [Constant],
    /// The serializable superclass.
    pub superclass: Option<fn() -> &'static Class>,
    /// Whether the class is public.
    pub public: bool,
    /// Whether a stream field that is not in `fields` is an error.
    pub deny_unknown_fields: bool,
    /// Whether a field without `default` that the stream lacks is an error, whatever its type.
    pub deny_missing_fields: bool,
    /// Whether `read_object_no_data` stands in for the fields when the stream lacks the class.
    pub reads_no_data: bool,
    /// Whether this crate declares it. It then reads every JDK's version, whatever the options.
    pub built_in: bool,
    /// Whether an unknown subclass is read as this class.
    pub accept_subclasses: bool,
}

/// How a class's instances are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As their fields.
    Plain,
    /// By a `writeObject` method.
    Custom,
    /// By `writeExternal`.
    Externalizable,
    /// As their fields, with a UID that is never compared.
    Record,
    /// By name.
    Enum,
}

/// A serializable field.
#[derive(Debug)]
pub struct Field {
    /// The Java name.
    pub name: &'static str,
    /// Other names to read.
    pub aliases: &'static [&'static str],
    /// The declared type.
    pub ty: Type,
    /// What it is when the stream lacks it. Only messages go by this; a slot has the last word.
    pub absent: Absent,
}

/// The value of a field that the stream lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absent {
    /// It has none.
    Refused,
    /// Zero or `None`, as in Java.
    Zero,
    /// What `#[java(default)]` or a hook gives.
    Default,
}

impl Absent {
    /// That of a field with no `default`, whose Rust type is `OPTIONAL` or not.
    pub const fn of(optional: bool) -> Self {
        if optional { Self::Zero } else { Self::Refused }
    }
}

/// A constant of an enum.
#[derive(Debug)]
pub struct Constant {
    /// The Java name.
    pub name: &'static str,
    /// Other names to read.
    pub aliases: &'static [&'static str],
}

impl Definition {
    /// A plain public class with no fields, to build this crate's own from.
    pub const fn new(name: &'static str, uid: Option<i64>) -> Self {
        Self {
            name,
            aliases: &[],
            uid,
            accepted_uids: Some(&[]),
            form: Form::Plain,
            fields: &[],
            constants: &[],
            superclass: None,
            public: true,
            deny_unknown_fields: false,
            deny_missing_fields: false,
            reads_no_data: false,
            built_in: true,
            accept_subclasses: false,
        }
    }

    /// The descriptor's flags, under protocol 2.
    #[inline]
    pub(crate) fn flags(&self) -> u8 {
        match self.form {
            Form::Plain | Form::Record => flag::SERIALIZABLE,
            Form::Custom => flag::SERIALIZABLE | flag::WRITE_METHOD,
            Form::Externalizable => flag::EXTERNALIZABLE | flag::BLOCK_DATA,
            Form::Enum => flag::SERIALIZABLE | flag::ENUM,
        }
    }

    /// Whether a descriptor's name means this class.
    #[inline]
    pub(crate) fn is_named(&self, name: &[u8]) -> bool {
        is_named(name, self.name, self.aliases)
    }
}

impl Class {
    /// Makes the class; its descriptor is encoded on first use.
    pub const fn new(definition: Definition) -> Self {
        Self {
            definition,
            prepared: OnceLock::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn prepared(&'static self) -> &'static Prepared {
        match self.prepared.get() {
            Some(prepared) => prepared,
            None => self.prepare(),
        }
    }

    #[cold]
    fn prepare(&'static self) -> &'static Prepared {
        let prepared = self.prepared.get_or_init(|| Prepared::of(self));
        index::add(prepared);
        prepared
    }

    pub(crate) fn accepts_uid(&'static self, uid: i64) -> bool {
        uid == self.prepared().uid
            || self.form == Form::Record
            || self
                .accepted_uids
                .is_none_or(|others| others.contains(&uid))
    }

    /// This class and its serializable superclasses, from here up.
    pub(crate) fn chain(&'static self) -> impl Iterator<Item = &'static Class> {
        std::iter::successors(Some(self), |class| class.superclass.map(|get| get()))
    }
}

impl Deref for Class {
    type Target = Definition;

    #[inline(always)]
    fn deref(&self) -> &Definition {
        &self.definition
    }
}

impl Field {
    /// A field with one name, which is read by a hook.
    pub const fn new(name: &'static str, ty: Type) -> Self {
        Self {
            name,
            aliases: &[],
            ty,
            absent: Absent::Default,
        }
    }
}

/// Whether `found`, in modified UTF-8, is `name` or one of its aliases.
#[inline]
pub(crate) fn is_named(found: &[u8], name: &str, aliases: &[&str]) -> bool {
    mutf8::equals(found, name) || aliases.iter().any(|alias| mutf8::equals(found, alias))
}

/// Adds the field at `index` of `class` to the path of an error.
#[inline]
pub fn in_field(outcome: Result<()>, class: &'static Class, index: usize) -> Result<()> {
    #[cold]
    fn add(error: Error, class: &'static Class, index: usize) -> Error {
        error.in_field(class.fields[index].name)
    }

    outcome.map_err(|error| add(error, class, index))
}

static ENUM: Class = Class::new(Definition {
    form: Form::Enum,
    ..Definition::new("java.lang.Enum", Some(0))
});

/// `java.lang.Enum`, the superclass of every enum.
pub fn enum_base() -> &'static Class {
    &ENUM
}
