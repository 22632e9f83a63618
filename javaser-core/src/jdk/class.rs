use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::bridge::debug_as_display;
use super::parse::parsed;
use crate::class::encoded::Encoded;
use crate::class::{JavaSerializable, JavaType, Type};
use crate::read::grammar::DescId;
use crate::read::{Fit, Head, Kind, Target, otherwise};
use crate::wire::mutf8;
use crate::wire::primitive::Primitive;
use crate::{Error, FromJava, ObjectInput, ObjectOutput, Result, ToJava};

/// `java.lang.Class`: a class as a value. The default is `java.lang.Object`.
///
/// It keeps the descriptor that the stream had, and is compared by name.
#[derive(Clone)]
pub struct Class {
    name: String,
    uid: i64,
    /// The class and its serializable superclasses, from here up.
    chain: Arc<[Encoded]>,
}

impl Class {
    /// The class of a derived type.
    pub fn of<T: JavaSerializable>() -> Self {
        Self {
            name: T::class_name().into(),
            uid: T::serial_version_uid(),
            chain: T::__class()
                .chain()
                .map(|class| class.prepared().encoded.clone())
                .collect(),
        }
    }

    /// A class by the name that `getName()` gives: `java.lang.Runnable`, `int`, `[J`.
    ///
    /// It is described as not serializable, which a JVM accepts for any class but an enum.
    pub fn named(name: &str) -> Self {
        let no_fields = std::iter::empty::<(&str, &str)>();
        let class = Encoded::class(&mutf8::encode(name), 0, 0, no_fields);
        Self {
            name: name.into(),
            uid: 0,
            chain: [class].into(),
        }
    }

    /// The binary name. A dynamic proxy class has none in a stream, and gives `$Proxy`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The `serialVersionUID`; zero for an enum, and for a class that is not serializable.
    pub fn serial_version_uid(&self) -> i64 {
        self.uid
    }
}

impl Default for Class {
    fn default() -> Self {
        Self::named("java.lang.Object")
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Class {}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut primitives = b"ZBCSIJFD"
            .iter()
            .filter_map(|&code| Primitive::from_code(code));
        let is_primitive =
            self.name == "void" || primitives.any(|primitive| primitive.name() == self.name);
        write!(
            f,
            "{}{}",
            if is_primitive { "" } else { "class " },
            self.name
        )
    }
}

debug_as_display!(Class);

parsed! {
    /// Takes `class a.B`, `interface a.B` or a name alone, and gives it as [`Class::named`] does.
    Class, "a class such as java.lang.String", |text| {
        let text = text.rest();
        let name = ["class ", "interface "].into_iter().find_map(|word| text.strip_prefix(word)).unwrap_or(text);
        (!name.is_empty() && !name.contains(' ') && check_name(name).is_ok()).then(|| Self::named(name))
    };
}

impl JavaType for Class {
    const TYPE: Type = Type::class("java.lang.Class");
}

impl ToJava for Class {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        check_name(&self.name)?;
        out.class_object(&self.chain.iter().collect::<Vec<_>>())
    }
}

/// Fails for a name that a descriptor has no room for.
pub(super) fn check_name(name: &str) -> Result<()> {
    match u16::try_from(mutf8::encode(name).len()) {
        Ok(_) => Ok(()),
        Err(_) => Err(Error::not_serializable(
            "a class's name is longer than 65,535 bytes",
        )),
    }
}

impl FromJava for Class {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        if head.kind != Kind::Class {
            return otherwise(input, head);
        }
        let chain: Vec<DescId> = input.cursor.chain(head.desc()).collect();
        let chain = chain
            .into_iter()
            .map(|id| encode(input, id))
            .collect::<Result<_>>()?;
        let desc = input.cursor.desc(head.desc());
        let name = if desc.proxy {
            "$Proxy".into()
        } else {
            name_of(input, head.desc())?
        };
        Ok(Self {
            name,
            uid: desc.uid,
            chain,
        })
    }

    fn fit(_input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        Ok(Fit::exact_if(target.head.kind == Kind::Class))
    }
}

pub(super) fn name_of(input: &ObjectInput<'_>, id: DescId) -> Result<String> {
    let name = mutf8::decode(input.cursor.class_name(id))
        .map_err(|error| error.at(input.cursor.input.offset()))?;
    Ok(name.into_owned())
}

/// Copies a descriptor, for which the stream may have spent only a handle.
pub(super) fn encode(input: &mut ObjectInput<'_>, id: DescId) -> Result<Encoded> {
    fn fields<'i>(
        input: &'i ObjectInput<'_>,
        id: DescId,
    ) -> impl ExactSizeIterator<Item = (&'i [u8], &'i [u8])> {
        input.cursor.members(id).iter().map(move |member| {
            let is_typed = member.primitive().is_none() && !input.cursor.desc(id).proxy;
            let signature = if is_typed {
                input.cursor.string_bytes(member.type_string)
            } else {
                std::slice::from_ref(&member.code)
            };
            (input.cursor.name(member.name), signature)
        })
    }
    let size: usize = fields(input, id)
        .map(|(name, signature)| 8 + name.len() + signature.len())
        .sum();
    input
        .cursor
        .charge((size_of::<Encoded>() + input.cursor.class_name(id).len() + size) as u64)?;
    let desc = input.cursor.desc(id);
    Ok(match desc.proxy {
        true => Encoded::proxy(fields(input, id).map(|(interface, _)| interface)),
        false => Encoded::class(
            input.cursor.class_name(id),
            desc.uid,
            desc.flags,
            fields(input, id),
        ),
    })
}
