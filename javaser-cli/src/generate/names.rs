//! Rust identifiers for Java names. The Java name itself only ever appears as a string literal.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

/// Longer identifiers are cut, since a name in a stream can have 65,535 characters.
const MAX_LEN: usize = 60;

/// The longest name that the derive takes.
const MAX_JAVA_LEN: usize = 32_000;

/// Every edition's. Those with no raw form are in `UNUSABLE`.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];
const UNUSABLE: &[&str] = &["self", "super", "crate", "Self"];

/// What generated code imports or takes from the prelude, or a user of it will.
#[rustfmt::skip]
const RESERVED_TYPES: &[&str] = &[
    "BTreeMap", "BTreeSet", "Box", "Clone", "Copy", "CustomData", "Debug", "Default", "Eq", "Err", "Externalizable", "Hash", "HashMap",
    "HashSet", "JavaSerializable", "JavaString", "None", "ObjectInput", "ObjectOutput", "Ok", "Option", "PartialEq", "Rc", "ReadObject",
    "RefCell", "Result", "Root", "Some", "String", "Value", "Vec", "VecDeque", "WriteObject",
];

/// Whether `#[java(class)]` can say it.
pub fn is_class_name(name: &str) -> bool {
    is_member_name(name) && !name.starts_with('[')
}

/// Whether the derive takes this class name only with `#[java(unchecked_name)]`.
pub fn is_unusual(name: &str) -> bool {
    name.contains(|c: char| "[]<>/;".contains(c) || c.is_whitespace() || c.is_control())
        || name.contains("::")
        || name.split('.').any(str::is_empty)
}

/// Whether `#[java(rename)]` can say it. U+FFFD stands for an unpaired surrogate, which it cannot.
pub fn is_member_name(name: &str) -> bool {
    (1..=MAX_JAVA_LEN).contains(&name.len()) && !name.contains('\u{fffd}')
}

/// Only ASCII, since rustc warns of identifiers that mix scripts or look alike.
fn words(name: &str) -> String {
    let start: String = name.chars().take(MAX_LEN).collect();
    deunicode::deunicode_with_tofu(&start, " ").replace(|c: char| !c.is_ascii_alphanumeric(), " ")
}

/// `a.b.Outer$Inner` gives `OuterInner`, and `int[]` gives `IntArray`.
pub fn simple_name(class: &str) -> String {
    words(
        &class
            .rsplit('.')
            .next()
            .unwrap_or(class)
            .replace("[]", " array"),
    )
    .to_upper_camel_case()
}

/// `a.b.Outer$Inner` gives `BOuterInner`.
pub fn qualified_name(class: &str) -> String {
    simple_name(class.rsplit('.').nth(1).unwrap_or("Java")) + &simple_name(class)
}

/// The identifiers of one module, struct or enum.
#[derive(Debug, Default)]
pub struct Scope {
    taken: HashSet<String>,
    repeats: HashMap<String, usize>,
}

impl Scope {
    pub fn of_module() -> Self {
        Self {
            taken: RESERVED_TYPES.iter().map(|&name| name.into()).collect(),
            ..Self::default()
        }
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name) && !UNUSABLE.contains(&name)
    }

    /// For a type or a variant, from a name in upper camel case.
    pub fn type_name(&mut self, name: &str) -> String {
        let prefix = if name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            ""
        } else {
            "Java"
        };
        self.claim(format!("{prefix}{name}"), "")
    }

    pub fn constant(&mut self, java_name: &str) -> String {
        self.type_name(&words(java_name).to_upper_camel_case())
    }

    pub fn field(&mut self, java_name: &str) -> String {
        let name = words(java_name).to_snake_case();
        let name = match name.chars().next() {
            None => "field".into(),
            Some('0'..='9') => format!("field_{name}"),
            _ if UNUSABLE.contains(&&*name) => name + "_field",
            _ => name,
        };
        let name = self.claim(name, "_");
        if KEYWORDS.contains(&&*name) {
            format!("r#{name}")
        } else {
            name
        }
    }

    fn claim(&mut self, wanted: String, separator: &str) -> String {
        let mut name = wanted.clone();
        while !self.is_free(&name) {
            let repeats = self.repeats.entry(wanted.clone()).or_insert(1);
            *repeats += 1;
            name = format!("{wanted}{separator}{repeats}");
        }
        self.taken.insert(name.clone());
        name
    }
}

/// Whether the derive, beyond doubt, turns the identifier into this Java field name.
pub fn field_is_implied(ident: &str, java_name: &str) -> bool {
    let mut words = ident.trim_start_matches("r#").split('_');
    let first = words.next().unwrap_or_default();
    let rest: Vec<_> = words.collect();
    rest.iter()
        .all(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()))
        && rest.iter().fold(first.to_owned(), |name, word| {
            name + &word[..1].to_ascii_uppercase() + &word[1..]
        }) == java_name
}

/// Whether the derive, beyond doubt, turns the identifier into this Java constant.
pub fn constant_is_implied(ident: &str, java_name: &str) -> bool {
    java_name
        .split('_')
        .all(|word| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_uppercase()))
        && java_name.to_upper_camel_case() == ident
}
