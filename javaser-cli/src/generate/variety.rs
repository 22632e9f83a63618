//! Which Rust collection and adapter write a Java collection back as the classes that it had.
//!
//! Where there is none, the answer is `None`, and the collection is held as a `Value`.

use javaser::document::{Level, Node};

use crate::classfile::{Maker, Stored};
use crate::known::{Collection, Container, Family, LibraryType};

/// A type of `javaser::with`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Adapter {
    /// `Unmodifiable` or `Synchronized`; or `Option`, around an optional value that can be null.
    pub wrapper: Option<&'static str>,
    /// The adapter of the collection inside the wrapper, or alone.
    pub name: &'static str,
    /// What it writes, if that is not the JDK's.
    pub library: Option<&'static LibraryType>,
}

impl Adapter {
    pub fn of(library: &'static LibraryType) -> Self {
        Self {
            wrapper: None,
            name: library.adapter(),
            library: Some(library),
        }
    }

    /// The type that a field with this adapter is declared with.
    pub fn declared(self) -> String {
        match self.library {
            Some(library) => library.class().into(),
            None => Collection::declared_by(self.name),
        }
    }

    /// For the name of a variant or of a struct.
    pub fn label(self) -> String {
        match (self.wrapper, self.name) {
            (_, name) if let Some((module, simple)) = name.split_once("::") => match module {
                "scala" => format!("Scala{simple}"),
                "joda" => format!("Joda{simple}"),
                _ => simple.into(),
            },
            (None, name) => name.into(),
            (Some(wrapper), _) => self.declared().replace("java.util.", wrapper),
        }
    }

    pub fn path(self) -> String {
        match (self.wrapper, self.name) {
            (None, name) => format!("with::{name}"),
            (Some("Option"), name) => format!("Option<with::{name}>"),
            (_, "ArrayList" | "LinkedHashSet" | "LinkedHashMap") => {
                format!("with::{}", self.label())
            }
            (Some(wrapper), name) => format!("with::{wrapper}<with::{name}>"),
        }
    }
}

/// A class of collection, perhaps in a wrapper, that generated code can write.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variety {
    pub family: Family,
    pub container: Container,
    pub adapter: Adapter,
    /// The enum that an `EnumSet` or `EnumMap` in a stream is for, even when it is empty.
    pub enum_class: Option<String>,
}

impl Variety {
    /// By a concrete class or an interface.
    pub fn find(class: &str) -> Option<Self> {
        let found = Collection::find(class)?;
        let mut variety = Self::new(found.family, found.container, found.adapter);
        variety.adapter.library = LibraryType::find(class);
        Some(variety)
    }

    fn new(family: Family, container: Container, name: &'static str) -> Self {
        Self {
            family,
            container,
            adapter: Adapter {
                wrapper: None,
                name,
                library: None,
            },
            enum_class: None,
        }
    }

    /// What `List.of`, `Set.of`, `Map.of` and `Stream.toList` return, by its tag in a stream.
    fn immutable(tag: i64) -> Option<Self> {
        Some(match tag {
            1 => Self::new(Family::List, Container::Vec, "ListOf"),
            2 => Self::new(Family::Set, Container::HashSet, "SetOf"),
            3 => Self::new(Family::Map, Container::HashMap, "MapOf"),
            4 => Self::new(Family::List, Container::Vec, "StreamToList"),
            _ => return None,
        })
    }

    /// Puts it in the wrapper of this name, such as `UnmodifiableList`, in any case.
    fn inside(mut self, name: &str) -> Option<Self> {
        self.adapter.wrapper = ["Unmodifiable", "Synchronized"]
            .into_iter()
            .find(|wrapper| name.eq_ignore_ascii_case(&format!("{wrapper}{:?}", self.family)));
        let is_declared_so = self.adapter.declared() == format!("java.util.{:?}", self.family);
        (self.adapter.wrapper.is_some() && is_declared_so).then_some(self)
    }

    /// Whether Java orders it by comparing, for which it can have a comparator.
    pub fn is_sorted(&self) -> bool {
        ["Tree", "ConcurrentSkipList", "Priority"]
            .iter()
            .any(|start| self.adapter.name.starts_with(start))
    }

    /// Whether a `one_of` could tell the two apart, which it does by their outermost class.
    pub fn differs_from(&self, other: &Self) -> bool {
        let outermost = |variety: &Self| variety.adapter.label().replace("StreamToList", "ListOf");
        outermost(self) != outermost(other)
    }

    /// That of a collection in a stream.
    pub fn of_instance(node: Node<'_>) -> Option<Self> {
        if let Some(library) = node.library_type() {
            return Self::find(library.class());
        }
        let Some(wrapper) = node.class_name()?.strip_prefix("java.util.Collections$") else {
            return Self::of_bare_instance(node);
        };
        if node
            .field("mutex")
            .is_ok_and(|mutex| mutex.id() != node.id())
        {
            return None;
        }
        let inner = node.field("c").or_else(|_| node.field("m")).ok()?;
        Self::of_bare_instance(inner)?.inside(wrapper)
    }

    fn of_bare_instance(node: Node<'_>) -> Option<Self> {
        let field = |name| node.field(name).ok().filter(|value| !value.is_null());
        let class = node.class_name()?;
        let comparator = match class {
            "java.util.CollSer" => return Self::immutable(field("tag")?.as_i64()?),
            "java.util.TreeSet" => node.levels().flat_map(Level::after).next(),
            "java.util.concurrent.ConcurrentSkipListSet" => field("m")?.field("comparator").ok(),
            _ => field("comparator"),
        };
        if comparator.is_some_and(|comparator| !comparator.is_null())
            || field("defaults").is_some()
            || field("accessOrder").and_then(Node::as_bool) == Some(true)
        {
            return None;
        }
        let enum_class = field("elementType").or_else(|| field("keyType"));
        Some(Self {
            enum_class: enum_class.and_then(Node::class_name).map(String::from),
            ..Self::find(class)?
        })
    }

    /// Those that a field holds, by its declared type and by what the code of its class stores there.
    pub fn of_field<'a>(
        declared: Self,
        stored: impl Iterator<Item = &'a Stored>,
    ) -> Option<Vec<Self>> {
        let (mut found, mut is_open) = (Vec::new(), false);
        for stored in stored {
            let made = match stored {
                Stored::Made(maker) => Made::by(maker, None),
                Stored::MadeFrom(maker, argument) => Made::by(maker, Some(argument)),
                Stored::Unknown => Made::Unknown,
            };
            match made {
                Made::Exact(variety) => found.push(variety),
                Made::Inexact => return None,
                Made::Unknown => is_open = true,
            }
        }
        if (is_open || found.is_empty()) && declared.is_sorted() {
            return None;
        }
        // What came from outside may have been modifiable, and must stay so.
        found.retain(|variety| !is_open || variety.is_modifiable());
        for variety in &mut found {
            // The Rust type can be that of the declared one, unless that would lose the order.
            if variety.family == declared.family
                && (variety.is_sorted() || variety.family == Family::List)
            {
                variety.container = declared.container;
            }
        }
        Some(if found.is_empty() {
            vec![declared]
        } else {
            found
        })
    }

    fn is_modifiable(&self) -> bool {
        self.adapter.wrapper != Some("Unmodifiable")
            && !self.adapter.name.starts_with("guava::")
            && !matches!(
                self.adapter.name,
                "ListOf" | "SetOf" | "MapOf" | "ArraysAsList"
            )
    }
}

/// What a call in a class file returns.
enum Made {
    Exact(Variety),
    Inexact,
    Unknown,
}

impl Made {
    fn by(maker: &Maker, argument: Option<&Maker>) -> Self {
        let parameters = maker.descriptor.split(')').next().unwrap_or_default();
        // A comparator, something to copy one from, access order, or default properties.
        let takes_state = [
            "Comparator;",
            "SortedMap;",
            "SortedSet;",
            "PriorityQueue;",
            "(IFZ",
            "Properties;",
        ]
        .iter()
        .any(|mark| parameters.contains(mark));
        let exact = match (&*maker.class, &*maker.method) {
            (class, "<init>") => Variety::find(class).filter(|_| !takes_state),
            ("java.util.List", "of" | "copyOf") => Variety::immutable(1),
            ("java.util.Set", "of" | "copyOf") => Variety::immutable(2),
            ("java.util.Map", "of" | "copyOf" | "ofEntries") => Variety::immutable(3),
            (class @ "java.util.EnumSet", _) => Variety::find(class),
            (class, "of" | "copyOf")
                if class.starts_with("com.google.common.collect.Immutable") =>
            {
                Variety::find(class)
            }
            (_, "newKeySet") => None,
            ("java.util.Arrays", "asList") => Variety::find("java.util.Arrays$ArrayList"),
            ("java.util.Collections", method) if !method.starts_with("empty") => {
                match argument.map_or(Self::Unknown, |argument| Self::by(argument, None)) {
                    Self::Exact(inner) if inner.adapter.wrapper.is_none() => inner.inside(method),
                    // Unlike a set or a map, a list has no comparator to hide.
                    Self::Unknown => {
                        Variety::find("java.util.List").and_then(|list| list.inside(method))
                    }
                    _ => None,
                }
            }
            _ => return Self::Unknown,
        };
        exact.map_or(Self::Inexact, Self::Exact)
    }
}
