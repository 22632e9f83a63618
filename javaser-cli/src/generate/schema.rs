//! What is known of the Java side: classes, and what each of their fields can hold.

use std::collections::{BTreeMap, BTreeSet};

use super::variety::Variety;
use crate::classfile::JavaType;
use crate::known::{self, Family, JdkValue, LibraryType};

/// Containers nested deeper than this are left as `Value`.
pub const MAX_NESTING: usize = 8;

#[derive(Debug, Default)]
pub struct Schema {
    pub classes: Vec<Class>,
    /// The classes to generate, with all that they need.
    pub wanted: Vec<usize>,
    /// What streams hold at the top level.
    pub root: Option<Contents>,
    /// Paragraphs for the top of the file.
    pub notes: Vec<String>,
}

#[derive(Debug, Default)]
pub struct Class {
    pub name: String,
    pub uid: i64,
    pub other_uids: BTreeSet<i64>,
    pub superclass: Option<Superclass>,
    pub form: Form,
    /// Its hook writes custom data, which Java will look for.
    pub has_data: bool,
    pub fields: Vec<Field>,
    pub sharing: Sharing,
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Copy)]
pub enum Superclass {
    Class(usize),
    Jdk(&'static JdkValue),
}

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Form {
    #[default]
    Plain,
    Record,
    Enum(Vec<String>),
    /// It has a `writeObject`, which writes these items and then the fields.
    Custom(Vec<Leading>),
    /// It has a `writeObject`, which never writes the fields.
    CustomOnly,
    External,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Leading {
    Object,
    Bytes(usize),
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sharing {
    #[default]
    Owned,
    Shared,
    Cyclic,
}

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub declared: JavaType,
    pub contents: Contents,
    pub transient: bool,
}

/// All that a field, an element or the top level can hold.
#[derive(Debug, Default)]
pub struct Contents {
    pub null: bool,
    pub string: bool,
    pub unpaired_surrogates: bool,
    /// Boxed primitives, by type code.
    pub boxes: BTreeSet<char>,
    pub jdk: BTreeSet<&'static JdkValue>,
    pub classes: BTreeSet<usize>,
    /// By the declared type of the elements.
    pub arrays: BTreeMap<JavaType, Contents>,
    pub collections: BTreeMap<Family, Collected>,
    /// The optional values of libraries, with what they hold.
    pub optionals: BTreeMap<&'static LibraryType, Contents>,
    /// The dates and times of libraries.
    pub dates: BTreeSet<&'static LibraryType>,
    /// The classes of the objects that are left to a library's adapter.
    pub adapted: BTreeSet<usize>,
    /// Something that only `Value` can hold.
    pub other: bool,
    /// The type that a generic signature gives to all of these.
    pub supertype: Option<String>,
}

#[derive(Debug, Default)]
pub struct Collected {
    pub varieties: BTreeSet<Variety>,
    /// Some of them no Rust collection would write back as they were.
    pub inexact: bool,
    /// A map's keys.
    pub elements: Contents,
    pub values: Contents,
}

impl Contents {
    /// What a declared type allows. `subclasses` gives the classes that can stand for a class.
    pub fn of_type(ty: &JavaType, depth: usize, subclasses: &mut dyn FnMut(&str) -> Self) -> Self {
        let mut contents = Self::default();
        match ty {
            JavaType::Primitive(_) => {}
            JavaType::Array(element) if depth < MAX_NESTING => {
                let elements = Self {
                    null: true,
                    ..Self::of_type(element, depth + 1, subclasses)
                };
                contents.arrays.insert(element.erased(), elements);
            }
            JavaType::Class(name, _) if name == "java.lang.String" => contents.string = true,
            JavaType::Class(name, arguments) if depth < MAX_NESTING => {
                let library = LibraryType::find(name);
                if let Some(code) = JavaType::unboxed(name) {
                    contents.boxes.insert(code);
                } else if let Some(value) = JdkValue::find(name) {
                    contents.jdk.insert(value);
                } else if library.is_some_and(known::is_scala) {
                    return subclasses(name);
                } else if let Some(variety) = Variety::find(name) {
                    let missing = if name == "java.util.Properties" {
                        JavaType::class("java.lang.String")
                    } else {
                        JavaType::Unknown
                    };
                    let mut argument = |index| {
                        Self::of_type(
                            arguments.get(index).unwrap_or(&missing),
                            depth + 1,
                            subclasses,
                        )
                    };
                    let family = variety.family;
                    let mut collected = Collected {
                        inexact: variety.is_sorted(),
                        varieties: [variety].into(),
                        elements: argument(0),
                        values: argument(1),
                    };
                    if known::has_string_keys(name) {
                        (collected.elements.other, collected.elements.string) = (false, true);
                    }
                    contents.collections.insert(family, collected);
                } else if let Some(date) = library.filter(|library| library.value().is_some()) {
                    contents.dates.insert(date);
                } else if let Some(optional) = library {
                    let held = arguments.first().unwrap_or(&JavaType::Unknown);
                    let held = Self::of_type(held, depth + 1, subclasses);
                    contents.optionals.insert(optional, held);
                } else {
                    return subclasses(name);
                }
            }
            _ => contents.other = true,
        }
        contents
    }

    pub fn anything() -> Self {
        Self {
            other: true,
            ..Self::default()
        }
    }

    /// Whether nothing but null has been seen.
    pub fn is_blank(&self) -> bool {
        !self.string
            && !self.other
            && self.boxes.is_empty()
            && self.jdk.is_empty()
            && self.classes.is_empty()
            && self.arrays.is_empty()
            && self.collections.is_empty()
            && self.optionals.is_empty()
            && self.dates.is_empty()
    }

    /// The collections and optional values of libraries among them.
    pub fn library_types(&self) -> impl Iterator<Item = &'static LibraryType> {
        let varieties = self
            .collections
            .values()
            .flat_map(|collected| &collected.varieties);
        (varieties.filter_map(|variety| variety.adapter.library))
            .chain(self.optionals.keys().copied())
    }

    /// The classes in it, at any depth.
    pub fn all_classes(&self) -> Vec<usize> {
        let collected = self
            .collections
            .values()
            .flat_map(|collected| [&collected.elements, &collected.values]);
        let nested = self
            .arrays
            .values()
            .chain(self.optionals.values())
            .chain(collected)
            .flat_map(Self::all_classes);
        self.classes.iter().copied().chain(nested).collect()
    }
}

impl Schema {
    /// Narrows the output to the classes named, by binary name, source name or simple name.
    pub fn want_only(&mut self, names: &[String]) -> Result<(), String> {
        let known = self.classes.iter().map(|class| class.name.as_str());
        let chosen = names.iter().map(|name| choose(name, known.clone()));
        self.wanted = chosen.collect::<Result<_, _>>()?;
        self.root = None;
        Ok(())
    }
}

/// The position among `known` of the class that `--class` names.
pub fn choose<'a>(
    name: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, String> {
    let dotted = |name: &str| name.replace(['$', '/'], ".");
    if let Some(exact) = known.clone().position(|class| class == name) {
        return Ok(exact);
    }
    let ending = format!(".{}", dotted(name));
    let matches: Vec<_> = known
        .enumerate()
        .filter(|(_, class)| format!(".{}", dotted(class)).ends_with(&ending))
        .collect();
    match matches[..] {
        [(index, _)] => Ok(index),
        [] => Err(format!(
            "there is no class {name} in the input; `javaser uid` or `javaser check` lists them"
        )),
        [(_, one), (_, other), ..] => Err(format!(
            "--class {name} could be {one} or {other}; give the whole name"
        )),
    }
}
