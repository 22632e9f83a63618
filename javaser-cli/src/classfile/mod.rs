//! What class files say about serialization, with no JVM.

mod library;
mod parse;
mod signature;
mod uid;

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
    pub has_write_object: bool,
    /// It has a `writeObject`, but never calls `defaultWriteObject` or `putFields`.
    pub omits_fields: bool,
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

#[derive(Debug, Clone)]
pub struct Field {
    pub name: String,
    pub erased: JavaType,
    /// With type arguments, where the class file has them.
    pub generic: JavaType,
    pub transient: bool,
}

impl Field {
    fn plain(name: &str, erased: JavaType) -> Self {
        Self {
            name: name.into(),
            generic: erased.clone(),
            erased,
            transient: false,
        }
    }
}
