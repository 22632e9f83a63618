//! Field descriptors and generic signatures (Java Virtual Machine Specification, 4.3 and 4.7.9.1).

use std::fmt;

/// An array has at most 255 dimensions, and nobody nests type arguments deeper.
const MAX_NESTING: usize = 256;

const PRIMITIVES: [(char, &str, &str); 8] = [
    ('B', "byte", "java.lang.Byte"),
    ('C', "char", "java.lang.Character"),
    ('D', "double", "java.lang.Double"),
    ('F', "float", "java.lang.Float"),
    ('I', "int", "java.lang.Integer"),
    ('J', "long", "java.lang.Long"),
    ('S', "short", "java.lang.Short"),
    ('Z', "boolean", "java.lang.Boolean"),
];

/// Displays as Java source spells its erasure.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum JavaType {
    /// By its descriptor code.
    Primitive(char),
    Class(String, Vec<JavaType>),
    Array(Box<JavaType>),
    /// A type variable, or a wildcard with no upper bound.
    Unknown,
}

impl JavaType {
    pub fn class(name: &str) -> Self {
        Self::Class(name.into(), Vec::new())
    }

    pub fn object() -> Self {
        Self::class("java.lang.Object")
    }

    /// The class that boxes the primitive with this code.
    pub fn boxed(code: char) -> Self {
        PRIMITIVES
            .iter()
            .find(|row| row.0 == code)
            .map_or(Self::Unknown, |row| Self::class(row.2))
    }

    /// The code of the primitive that this class boxes.
    pub fn unboxed(class: &str) -> Option<char> {
        PRIMITIVES
            .iter()
            .find(|row| row.2 == class)
            .map(|row| row.0)
    }

    pub fn is_primitive_name(name: &str) -> bool {
        PRIMITIVES.iter().any(|row| row.1 == name)
    }

    /// Without type arguments.
    pub fn erased(&self) -> Self {
        match self {
            Self::Primitive(_) => self.clone(),
            Self::Class(name, _) => Self::class(name),
            Self::Array(element) => Self::Array(Box::new(element.erased())),
            Self::Unknown => Self::object(),
        }
    }

    /// From a descriptor or a field's signature.
    pub fn parse(signature: &str) -> Option<Self> {
        let mut rest = signature;
        parse(&mut rest, 0).filter(|_| rest.is_empty())
    }

    /// From a descriptor in a stream, where a class name can hold any character.
    pub fn from_descriptor(descriptor: &str) -> Option<Self> {
        Self::from_array_name(&descriptor.replace('/', "."))
    }

    /// From the name of an array class, in which the element's name is spelled as it is.
    pub fn from_array_name(name: &str) -> Option<Self> {
        let element = name.trim_start_matches('[');
        let rank = name.len() - element.len();
        let element = match element.strip_prefix('L') {
            Some(name) => Self::class(name.strip_suffix(';')?),
            None => Self::parse(element)?,
        };
        (rank < MAX_NESTING)
            .then(|| (0..rank).fold(element, |inner, _| Self::Array(Box::new(inner))))
    }
}

fn parse(rest: &mut &str, depth: usize) -> Option<JavaType> {
    let code = rest.chars().next().filter(|_| depth < MAX_NESTING)?;
    *rest = &rest[code.len_utf8()..];
    match code {
        '[' => Some(JavaType::Array(Box::new(parse(rest, depth + 1)?))),
        'L' => parse_class(rest, depth),
        'T' => {
            *rest = rest.split_once(';')?.1;
            Some(JavaType::Unknown)
        }
        '*' => Some(JavaType::Unknown),
        '+' => parse(rest, depth + 1),
        '-' => parse(rest, depth + 1).map(|_| JavaType::Unknown),
        _ => PRIMITIVES
            .iter()
            .any(|row| row.0 == code)
            .then_some(JavaType::Primitive(code)),
    }
}

/// `a/Outer<TT;>.Inner<TU;>;` is the class `a.Outer$Inner`.
fn parse_class(rest: &mut &str, depth: usize) -> Option<JavaType> {
    let mut name = String::new();
    loop {
        let (part, after) = rest.split_at(rest.find(['<', '.', ';'])?);
        name += &part.replace('/', ".");
        *rest = after;
        let mut arguments = Vec::new();
        if let Some(inside) = rest.strip_prefix('<') {
            *rest = inside;
            while !rest.starts_with('>') {
                arguments.push(parse(rest, depth + 1)?);
            }
            *rest = &rest[1..];
        }
        if let Some(after) = rest.strip_prefix(';') {
            *rest = after;
            return Some(JavaType::Class(name, arguments));
        }
        *rest = rest.strip_prefix('.')?;
        name.push('$');
    }
}

impl fmt::Display for JavaType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Primitive(code) => f.write_str(
                PRIMITIVES
                    .iter()
                    .find(|row| row.0 == *code)
                    .map_or("void", |row| row.1),
            ),
            Self::Class(name, _) => f.write_str(name),
            Self::Array(element) => write!(f, "{element}[]"),
            Self::Unknown => f.write_str("java.lang.Object"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inner_classes_and_wildcards() {
        let parsed = JavaType::parse("La/Outer<TT;>.Inner<+La/B;-La/C;*[I>;");
        let ints = JavaType::Array(Box::new(JavaType::Primitive('I')));
        let arguments = vec![
            JavaType::class("a.B"),
            JavaType::Unknown,
            JavaType::Unknown,
            ints,
        ];
        assert_eq!(
            parsed,
            Some(JavaType::Class("a.Outer$Inner".into(), arguments))
        );
    }

    #[test]
    fn only_a_descriptor_spells_dots_as_slashes() {
        let spelled = |ty: Option<JavaType>| ty.unwrap().to_string();
        assert_eq!(spelled(JavaType::from_descriptor("[La/b;")), "a.b[]");
        assert_eq!(spelled(JavaType::from_array_name("[La/b;")), "a/b[]");
    }

    #[test]
    fn malformed_signatures_are_refused() {
        for signature in [
            "",
            "La/B",
            "La/B<",
            "La/B<I",
            "II",
            "é",
            &"[".repeat(60_000),
        ] {
            assert_eq!(JavaType::parse(signature), None);
        }
    }
}
