//! A field's type as Java source spells it, and the Rust type to write for it.

use std::fmt;

use super::Type;
use crate::error::shown;
use crate::wire::primitive::Primitive;

/// A declared type, from either side. Its text is safe for a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TypeName {
    /// A keyword, or a binary name.
    base: String,
    dimensions: u8,
}

const PRIMITIVES: [(Primitive, &str); 8] = [
    (Primitive::Boolean, "bool"),
    (Primitive::Byte, "i8"),
    (Primitive::Short, "i16"),
    (Primitive::Char, "char"),
    (Primitive::Int, "i32"),
    (Primitive::Long, "i64"),
    (Primitive::Float, "f32"),
    (Primitive::Double, "f64"),
];

/// The types that a `String` or a box may be declared as, besides its own.
const ABOVE_SCALARS: [&str; 7] = [
    "java.io.Serializable",
    "java.lang.CharSequence",
    "java.lang.Comparable",
    "java.lang.Number",
    "java.lang.Object",
    "java.lang.constant.Constable",
    "java.lang.constant.ConstantDesc",
];

/// Whether a class, by its name, is one that comes with Java.
pub(crate) fn is_jdk(class: &str) -> bool {
    ["java.", "javax.", "sun."]
        .iter()
        .any(|package| class.starts_with(package))
}

impl TypeName {
    /// From the form in a descriptor, `I` or `[Ljava/lang/String;`, which may be malformed.
    pub(crate) fn parse(signature: &[u8]) -> Self {
        let brackets = signature.iter().take(u8::MAX.into());
        let dimensions = brackets.take_while(|&&byte| byte == b'[').count();
        let base = match &signature[dimensions..] {
            &[code] if let Some(primitive) = Primitive::from_code(code) => primitive.name().into(),
            [b'L', name @ .., b';'] | name => shown(name).to_string().replace('/', "."),
        };
        let dimensions = dimensions as u8;
        Self { base, dimensions }
    }

    pub(crate) fn of(ty: Type) -> Self {
        Self::parse(ty.signature().as_bytes())
    }

    /// Whether a field of this type cannot be read into one that is declared as `ours`.
    ///
    /// An object field is judged by its value, so among objects only the final classes tell.
    pub(crate) fn excludes(&self, ours: Type) -> bool {
        let ours = &Self::of(ours);
        let is_bare = |ty: &Self| ty.dimensions == 0 && ty.primitive().is_some();
        let is_open = |ty: &Self| ty.dimensions == 0 && ABOVE_SCALARS.contains(&&*ty.base);
        // A class of the user's may stand for anything, by `one_of` or `resolved_from`.
        let is_fixed = ours.dimensions > 0 || is_jdk(&ours.base);
        self != ours
            && (is_bare(self)
                || is_bare(ours)
                || ours.is_scalar() && !is_open(self)
                || self.is_scalar() && is_fixed && !is_open(ours)
                || self.primitive().is_some() && ours.primitive().is_some())
    }

    /// Whether it is `String` or a box.
    fn is_scalar(&self) -> bool {
        self.dimensions == 0 && (self.base == "java.lang.String" || self.unboxed().is_some())
    }

    /// The Rust type of the base, if that is a primitive.
    fn primitive(&self) -> Option<&'static str> {
        let mut all = PRIMITIVES.iter();
        Some(all.find(|(java, _)| java.name() == self.base)?.1)
    }

    /// The same if it is a box.
    fn unboxed(&self) -> Option<&'static str> {
        let mut all = PRIMITIVES.iter();
        Some(all.find(|(java, _)| java.box_name() == self.base)?.1)
    }

    /// A Rust type that reads it.
    pub(crate) fn in_rust(&self) -> String {
        let (package, simple) = self.base.rsplit_once('.').unwrap_or(("", &self.base));
        let base = match (package, simple) {
            ("", "byte") if self.dimensions > 0 => "u8".into(),
            _ if let Some(primitive) = self.primitive() => primitive.into(),
            _ if let Some(primitive) = self.unboxed() => format!("Option<{primitive}>"),
            ("java.lang", "String") => "String".into(),
            ("java.util", "UUID") => "jdk::Uuid".into(),
            ("java.util", "Date" | "Locale" | "Currency")
            | ("java.math", "BigDecimal" | "BigInteger")
            | ("java.time", _) => format!("jdk::{simple}"),
            ("java.util", _) if simple.ends_with("List") || simple == "Collection" => {
                "Vec<_>".into()
            }
            ("java.util", _) if simple.ends_with("Set") && simple != "BitSet" => {
                "HashSet<_>".into()
            }
            ("java.util", _) if simple.ends_with("Map") => "HashMap<_, _>".into(),
            _ if is_jdk(&self.base) => "Value".into(),
            _ if self.dimensions > 0 => "_".into(),
            _ => return format!("a type with #[java(class = \"{}\")]", self.base),
        };
        // A `Vec` of anything but a primitive would be written as a list.
        (0..self.dimensions).fold(base, |inner, depth| match (depth, self.primitive()) {
            (0, Some(_)) => format!("Vec<{inner}>"),
            _ => format!("Box<[{inner}]>"),
        })
    }
}

impl fmt::Display for TypeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let imported = self.base.strip_prefix("java.lang.");
        f.write_str(
            imported
                .filter(|name| !name.contains('.'))
                .unwrap_or(&self.base),
        )?;
        (0..self.dimensions).try_for_each(|_| f.write_str("[]"))
    }
}
