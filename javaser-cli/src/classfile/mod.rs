//! What class files say about serialization, with no JVM.

mod code;
mod file;
mod library;
mod parse;
mod signature;
mod uid;

use std::collections::BTreeSet;

pub use library::{Library, Serializable};
pub use signature::JavaType;

/// A class or interface. Names are binary names, such as `java.util.Map$Entry`.
#[derive(Debug, Clone, Default)]
pub struct Class {
    pub name: String,
    pub superclass: Option<String>,
    pub interfaces: Vec<String>,
    pub kind: Kind,
    /// `None` if the class computes it when it is loaded.
    pub uid: Option<i64>,
    /// The instance fields, or those of `serialPersistentFields`.
    pub fields: Vec<Field>,
    /// It has a `serialPersistentFields` that only running it would reveal.
    pub has_unknown_fields: bool,
    pub write_object: Option<Hook>,
    /// Its own `writeExternal` writes nothing.
    pub has_empty_write_external: bool,
    pub has_write_replace: bool,
    pub enum_constants: Vec<String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Concrete,
    Abstract,
    Interface,
    Record,
    Enum,
    /// The anonymous subclass for an enum constant with a body.
    EnumConstant,
}

/// What a `writeObject` writes, as far as its code shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Hook {
    Nothing,
    OnlyFields,
    OnlyData,
    FieldsThenData,
    /// It uses the stream before it writes the fields.
    DataAndFields,
}

/// What a class's own code stores in a field.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stored {
    /// The result of a constructor, or of a static method of a `java.util` type.
    Made(Maker),
    /// The same, from a call whose last argument is the result of another such call.
    MadeFrom(Maker, Maker),
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Maker {
    pub class: String,
    /// `<init>` for a constructor.
    pub method: String,
    pub descriptor: String,
}

#[derive(Debug, Clone)]
pub struct Field {
    pub name: String,
    pub erased: JavaType,
    /// With type arguments, where the class file has them.
    pub generic: JavaType,
    pub transient: bool,
    /// Only for a field whose type is in `java.util` or below.
    pub stored: BTreeSet<Stored>,
}

impl Field {
    fn plain(name: &str, erased: JavaType) -> Self {
        Self {
            name: name.into(),
            generic: erased.clone(),
            erased,
            transient: false,
            stored: BTreeSet::new(),
        }
    }
}
