//! The Rust side: the items to print, and their types.

use super::schema::{self, Sharing};
use super::variety::Adapter;
use crate::known::{Container, JdkValue};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Type {
    /// By type code. It is boxed wherever Java needs an object.
    Primitive(char),
    String,
    JavaString,
    Value,
    Jdk(&'static JdkValue),
    /// An instant and a zone, which unlike a `ZonedDateTime` can be read without the zone's rules.
    Moment,
    /// An item, behind an `Rc` if its instances are shared.
    Item(usize),
    /// An item as the superclass part of another.
    Embedded(usize),
    Option(Box<Type>),
    Box(Box<Type>),
    Array(Box<Type>),
    /// With one argument, or two for a map.
    Collection(Container, Vec<Type>),
}

impl Type {
    pub fn optional(self) -> Self {
        match self {
            Self::Value | Self::Option(_) => self,
            _ => Self::Option(Box::new(self)),
        }
    }

    /// The type and all that it is made of.
    pub fn parts(&self) -> Vec<&Self> {
        let inner = match self {
            Self::Option(inner) | Self::Box(inner) | Self::Array(inner) => {
                std::slice::from_ref(&**inner)
            }
            Self::Collection(_, arguments) => arguments,
            _ => &[],
        };
        std::iter::once(self)
            .chain(inner.iter().flat_map(Self::parts))
            .collect()
    }

    pub fn items(&self) -> Vec<usize> {
        let item = |part: &Self| match part {
            Self::Item(index) | Self::Embedded(index) => Some(*index),
            _ => None,
        };
        self.parts().into_iter().filter_map(item).collect()
    }
}

#[derive(Debug)]
pub struct Model<'a> {
    /// First one for each class of the schema, in its order.
    pub items: Vec<Item<'a>>,
    pub wanted: &'a [usize],
    pub root: Option<Type>,
    pub notes: &'a [String],
}

#[derive(Debug)]
pub struct Item<'a> {
    pub kind: ItemKind<'a>,
    /// A struct's fields, superclass first, or an enum's alternatives.
    pub members: Vec<Member<'a>>,
    pub is_default: bool,
    /// It has `Eq` and `Hash`.
    pub is_key: bool,
    /// It can lead to a cycle, on which a derived `PartialEq` or `Debug` would never return.
    pub reaches_cycle: bool,
}

#[derive(Debug)]
pub enum ItemKind<'a> {
    Class(&'a schema::Class),
    /// Several classes in one place.
    OneOf {
        declared: String,
        name: String,
    },
    /// A value that needs an adapter where no field can carry one.
    Wrapper {
        name: String,
    },
}

#[derive(Debug, Clone)]
pub struct Member<'a> {
    /// `None` for a superclass, an alternative, or what a wrapper wraps.
    pub field: Option<&'a schema::Field>,
    pub ty: Type,
    /// The declared Java type, where it is not the Rust type's own.
    pub declared: Option<String>,
    pub adapter: Option<Adapter>,
}

impl Member<'_> {
    pub fn plain(ty: Type) -> Self {
        Self {
            field: None,
            ty,
            declared: None,
            adapter: None,
        }
    }
}

impl<'a> Item<'a> {
    pub fn new(kind: ItemKind<'a>, members: Vec<Member<'a>>) -> Self {
        Self {
            kind,
            members,
            is_default: false,
            is_key: false,
            reaches_cycle: false,
        }
    }

    pub fn sharing(&self) -> Sharing {
        match self.kind {
            ItemKind::Class(class) => class.sharing,
            _ => Sharing::Owned,
        }
    }

    pub fn needs(&self) -> Vec<usize> {
        self.members
            .iter()
            .flat_map(|member| member.ty.items())
            .collect()
    }
}
