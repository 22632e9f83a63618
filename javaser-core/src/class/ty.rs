//! The declared type of a field.

use std::fmt;

use crate::wire::primitive::Primitive;

/// A Java type: a primitive or a class, in any number of array dimensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    base: Base,
    dimensions: u8,
    /// Whether the base is public, which decides the UID of its array classes.
    public: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Base {
    Primitive(Primitive),
    Class(&'static str),
}

impl Type {
    /// `java.lang.Object`.
    pub const OBJECT: Self = Self::class("java.lang.Object");

    /// A public class, by its binary name.
    pub const fn class(name: &'static str) -> Self {
        Self {
            base: Base::Class(name),
            dimensions: 0,
            public: true,
        }
    }

    /// A primitive.
    pub const fn of(primitive: Primitive) -> Self {
        Self {
            base: Base::Primitive(primitive),
            dimensions: 0,
            public: true,
        }
    }

    /// The same class, not public.
    pub const fn package_private(self) -> Self {
        Self {
            public: false,
            ..self
        }
    }

    /// An array of this type.
    pub const fn array(self) -> Self {
        Self {
            dimensions: self.dimensions + 1,
            ..self
        }
    }

    /// The type itself, or its box if it is a primitive.
    pub const fn boxed(self) -> Self {
        match self.primitive() {
            Some(primitive) => Self::class(primitive.box_name()),
            None => self,
        }
    }

    /// The primitive that this type is, if it is one.
    #[inline]
    pub const fn primitive(self) -> Option<Primitive> {
        match (self.base, self.dimensions) {
            (Base::Primitive(primitive), 0) => Some(primitive),
            _ => None,
        }
    }

    /// Its binary name, unless it is a primitive or an array.
    pub(crate) fn class_name(self) -> Option<&'static str> {
        match self.base {
            Base::Class(name) if !self.is_array() => Some(name),
            _ => None,
        }
    }

    pub(crate) fn is_array(self) -> bool {
        self.dimensions > 0
    }

    /// Adds the type, boxed, to a list of what is expected.
    #[inline(never)]
    pub(crate) fn add_to(self, names: &mut Vec<String>) {
        names.push(self.boxed().to_string());
    }

    pub(crate) fn is_public(self) -> bool {
        self.public
    }

    /// The name of an array class: `[I`, `[Ljava.lang.String;`.
    pub(crate) fn array_name(self) -> String {
        let mut name = "[".repeat(self.dimensions.into());
        match self.base {
            Base::Primitive(primitive) => name.push(primitive.code().into()),
            Base::Class(class) => name.extend(["L", class, ";"]),
        }
        name
    }

    /// The form in a descriptor: `I`, `Ljava/lang/String;`.
    pub(crate) fn signature(self) -> String {
        self.array_name().replace('.', "/")
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.base {
            Base::Primitive(primitive) => primitive.name(),
            Base::Class(name) => name,
        })?;
        (0..self.dimensions).try_for_each(|_| f.write_str("[]"))
    }
}
