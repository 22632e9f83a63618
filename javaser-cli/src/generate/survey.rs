//! Looks at the values of one document, and notes what each place was seen to hold.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use javaser::Document;
use javaser::document::{Id, Kind, Meaning, Node};

use super::names;
use super::schema::{Contents, MAX_NESTING};
use super::variety::Variety;
use crate::classfile::JavaType;
use crate::known::{self, Family, JdkValue, LibraryType};
use crate::limits::{Budget, Exceeded};

const WORK: &str = "the work on shared names and collections";

/// What a node is to the generated code.
pub enum Role {
    Null,
    String,
    Boxed(char),
    Jdk(&'static JdkValue),
    Instance(usize),
    Array(JavaType),
    Collection(Family),
    Optional(&'static LibraryType),
    Date(&'static LibraryType),
    Other,
}

/// The state for one document.
pub struct Survey<'a> {
    /// For each descriptor, its class and the index there of each of its fields.
    pub described: HashMap<Id, (usize, Rc<[usize]>)>,
    /// The containers whose elements have been counted in a place.
    visited: HashSet<(Place, Id)>,
    has_old_scala: bool,
    budget: &'a mut Budget,
}

/// A field, or the top level; and the way from there through arrays and collections.
type Place = (Option<(usize, usize)>, u64);

impl<'a> Survey<'a> {
    pub fn new(document: &Document, budget: &'a mut Budget) -> Self {
        Self {
            has_old_scala: has_old_scala(document),
            described: HashMap::new(),
            visited: HashSet::new(),
            budget,
        }
    }

    /// Many wrappers can show the elements of one collection.
    pub fn charge(&mut self, elements: usize) -> Result<(), Exceeded> {
        self.budget.spend(8 * elements, WORK)
    }

    /// The role, at the price of the names that must be read to find it.
    pub fn charged_role(&mut self, node: Node<'_>) -> Result<Role, Exceeded> {
        let constant = (node.kind() == Kind::Enum).then(|| node.as_utf()).flatten();
        let names = node.class_name().map_or(0, str::len)
            + constant.map_or(0, |name| name.as_bytes().len());
        self.budget.spend(8 + names, WORK)?;
        Ok(self.role(node))
    }

    /// The type of another library whose adapter is to write it.
    pub fn library_type(&self, node: Node<'_>) -> Option<&'static LibraryType> {
        (node.library_type()).filter(|library| !(self.has_old_scala && known::is_scala(library)))
    }

    /// The class of an object, if it has been described.
    fn class_of(&self, node: Node<'_>) -> Option<usize> {
        Some(self.described.get(&node.class()?.id())?.0)
    }

    pub fn role(&self, node: Node<'_>) -> Role {
        let name = node.class_name().unwrap_or_default();
        let instance = || self.class_of(node).map_or(Role::Other, Role::Instance);
        match node.kind() {
            Kind::Null => Role::Null,
            Kind::String => Role::String,
            Kind::Class => JdkValue::find("java.lang.Class").map_or(Role::Other, Role::Jdk),
            Kind::Array => match JavaType::from_array_name(name) {
                Some(JavaType::Array(element)) => Role::Array(*element),
                _ => Role::Other,
            },
            Kind::Enum
                if node
                    .as_str()
                    .is_none_or(|name| !names::is_member_name(&name)) =>
            {
                Role::Other
            }
            Kind::Enum => JdkValue::find(name).map_or_else(instance, Role::Jdk),
            Kind::Object if let Some(library) = self.library_type(node) => match node.shape() {
                Some(shape) => Role::Collection(shape.into()),
                None if library.value().is_some() => Role::Date(library),
                None => Role::Optional(library),
            },
            Kind::Object if name == "java.time.Ser" => match node.meaning() {
                Ok(Meaning::Text { class, .. }) => {
                    JdkValue::find(class).map_or(Role::Other, Role::Jdk)
                }
                _ => Role::Other,
            },
            Kind::Object => match (JavaType::unboxed(name), JdkValue::find(name), node.shape()) {
                (Some(code), ..) => Role::Boxed(code),
                (_, Some(value), _) => Role::Jdk(value),
                // Any other class gets a struct, so that it is written back as itself.
                (_, _, Some(shape))
                    if name.starts_with("java.util.")
                        && !matches!(node.meaning(), Ok(Meaning::Tuple(_))) =>
                {
                    Role::Collection(shape.into())
                }
                _ => instance(),
            },
            _ => Role::Other,
        }
    }

    pub fn observe(
        &mut self,
        contents: &mut Contents,
        node: Node<'_>,
        place: Place,
        depth: usize,
    ) -> Result<(), Exceeded> {
        if matches!(node.kind(), Kind::Primitive | Kind::Cut) {
            return Ok(());
        }
        let role = self.charged_role(node)?;
        let is_leaf = matches!(
            role,
            Role::Null | Role::Boxed(_) | Role::Jdk(_) | Role::Date(_) | Role::Instance(_)
        );
        if !is_leaf
            && node
                .id()
                .is_some_and(|id| !self.visited.insert((place, id)))
        {
            return Ok(());
        }
        let library = self.library_type(node);
        contents
            .adapted
            .extend(library.and_then(|_| self.class_of(node)));
        let inside = |step: u64| (place.0, place.1 * 8 + step);
        match role {
            Role::Null => contents.null = true,
            Role::String => {
                contents.string = true;
                contents.unpaired_surrogates |= node.as_str().is_none();
            }
            Role::Boxed(code) => drop(contents.boxes.insert(code)),
            Role::Jdk(value) => drop(contents.jdk.insert(value)),
            Role::Date(library) => drop(contents.dates.insert(library)),
            Role::Optional(library) if depth < MAX_NESTING => {
                let (contents, step) = (
                    contents.optionals.entry(library).or_default(),
                    5 + u64::from(known::is_scala(library)),
                );
                held_by(node).try_for_each(|(_, held)| {
                    self.observe(contents, held, inside(step), depth + 1)
                })?;
            }
            Role::Instance(class) => drop(contents.classes.insert(class)),
            Role::Array(element @ JavaType::Primitive(_)) => {
                contents.arrays.entry(element).or_default();
            }
            Role::Array(element) if depth < MAX_NESTING => {
                let elements = contents.arrays.entry(element).or_default();
                held_by(node)
                    .try_for_each(|(_, held)| self.observe(elements, held, inside(0), depth + 1))?;
            }
            Role::Collection(family) if depth < MAX_NESTING => {
                let collected = contents.collections.entry(family).or_default();
                collected.elements.string |=
                    library.is_some_and(|library| known::has_string_keys(library.class()));
                match Variety::of_instance(node) {
                    Some(variety) => drop(collected.varieties.insert(variety)),
                    None => collected.inexact = true,
                }
                for (is_value, held) in held_by(node) {
                    let (contents, step) = if is_value {
                        (&mut collected.values, 4)
                    } else {
                        (&mut collected.elements, 1 + family as u64)
                    };
                    self.observe(contents, held, inside(step), depth + 1)?;
                }
            }
            _ => {
                contents.other = true;
                // A Rust collection beside the `Value` would take it.
                if let Some(shape) = node.shape() {
                    contents
                        .collections
                        .entry(shape.into())
                        .or_default()
                        .inexact = true;
                }
            }
        }
        Ok(())
    }
}

/// Scala 2.12 has the same `Some` as 2.13, but could not read the `None` that its adapter writes.
fn has_old_scala(document: &Document) -> bool {
    let has = |name| document.classes().any(|class| class.name() == name);
    // In 2.13 the collections have the UID 3, and every `object` is written through that proxy.
    let mut collections = document
        .classes()
        .filter(|class| class.name().starts_with("scala.collection."));
    !has("scala.runtime.ModuleSerializationProxy")
        && (has("scala.None$") || collections.any(|class| class.uid() != 3))
}

/// The elements, or the keys and values, or an optional value, each with whether it is a map's value.
pub fn held_by(node: Node<'_>) -> impl Iterator<Item = (bool, Node<'_>)> {
    let entries = node
        .entries()
        .into_iter()
        .flatten()
        .flat_map(|(key, value)| [(false, key), (true, value)]);
    let optional = node.library_type().and_then(|_| match node.meaning() {
        Ok(Meaning::Optional(held)) => held,
        _ => None,
    });
    node.elements()
        .into_iter()
        .flatten()
        .chain(optional)
        .map(|element| (false, element))
        .chain(entries)
}
