//! What `gen` needs to know of the Rust types for the classes in the catalogue.

pub use javaser::catalogue::{JdkValue, LibraryType};
use javaser::document::Shape;

/// Its adapters write version 2.13, which a declared type does not tell from earlier ones.
pub fn is_scala(library: &LibraryType) -> bool {
    library.class().starts_with("scala.")
}

/// Whether its keys are strings, though it has no type parameter to say so.
pub fn has_string_keys(class: &str) -> bool {
    LibraryType::find(class).is_some_and(|library| library.adapter() == "quartz::JobDataMap")
}

pub fn has_default(value: &JdkValue) -> bool {
    !matches!(value.rust_name(), "GregorianCalendar" | "TimeZone" | "Url")
}

pub fn is_key(value: &JdkValue) -> bool {
    value.class().starts_with("java.time.")
        || matches!(
            value.rust_name(),
            "Uuid" | "BigInteger" | "BigDecimal" | "Date" | "Currency" | "Locale" | "Uri" | "Class"
        )
}

/// The type for a class, if a struct can extend it.
pub fn superclass(class: &str) -> Option<&'static JdkValue> {
    JdkValue::find(class).filter(|value| {
        matches!(
            value.rust_name(),
            "Throwable" | "Exception" | "RuntimeException"
        )
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Family {
    List,
    Set,
    Map,
}

/// A Rust collection.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Container {
    Vec,
    VecDeque,
    HashSet,
    BTreeSet,
    HashMap,
    BTreeMap,
    /// `Vec<(K, V)>`
    Pairs,
}

impl Container {
    /// The adapter that writes the class that it is written as with none.
    pub fn class(self) -> &'static str {
        match self {
            Self::Vec => "ArrayList",
            Self::VecDeque => "ArrayDeque",
            Self::HashSet => "HashSet",
            Self::BTreeSet => "TreeSet",
            Self::HashMap | Self::Pairs => "HashMap",
            Self::BTreeMap => "TreeMap",
        }
    }

    /// The type that a field of it is declared with.
    pub fn declared(self) -> &'static str {
        match self {
            Self::Vec => "java.util.List",
            Self::VecDeque => "java.util.Deque",
            Self::HashSet | Self::BTreeSet => "java.util.Set",
            Self::HashMap | Self::BTreeMap | Self::Pairs => "java.util.Map",
        }
    }
}

impl From<Shape> for Family {
    fn from(shape: Shape) -> Self {
        match shape {
            Shape::List => Self::List,
            Shape::Set => Self::Set,
            _ => Self::Map,
        }
    }
}

/// The adapters that `gen` uses, by the Rust collection that keeps all that their class promises.
#[rustfmt::skip]
const ADAPTERS: &[(Container, &[&str])] = &[
    (Container::Vec, &[
        "ArrayList", "LinkedList", "Vector", "Stack", "CopyOnWriteArrayList", "ArraysAsList",
        "ConcurrentLinkedQueue", "ConcurrentLinkedDeque", "PriorityQueue", "LinkedHashSet", "CopyOnWriteArraySet",
        "guava::ImmutableList", "guava::ImmutableSet", "scala::List", "scala::Vector",
    ]),
    (Container::VecDeque, &["ArrayDeque"]),
    (Container::HashSet, &["HashSet", "EnumSet", "scala::Set"]),
    (Container::BTreeSet, &["TreeSet", "ConcurrentSkipListSet"]),
    (Container::HashMap, &[
        "HashMap", "Hashtable", "Properties", "ConcurrentHashMap", "EnumMap", "scala::Map", "quartz::JobDataMap",
    ]),
    (Container::BTreeMap, &["TreeMap", "ConcurrentSkipListMap"]),
    (Container::Pairs, &["LinkedHashMap", "IdentityHashMap", "guava::ImmutableMap"]),
];

/// How to hold a Java collection so that what is written back fits wherever it stood.
#[derive(Debug, Clone, Copy)]
pub struct Collection {
    pub family: Family,
    pub container: Container,
    /// The type in `javaser::with`.
    pub adapter: &'static str,
}

impl Collection {
    /// By a concrete class or an interface.
    pub fn find(class: &str) -> Option<Self> {
        if let Some(library) = LibraryType::find(class) {
            return Self::new(class, library.adapter());
        }
        let name = class.strip_prefix("java.util.").or(class
            .strip_prefix("java.lang.")
            .filter(|name| *name == "Iterable"))?;
        let usual = match name {
            "Iterable"
            | "Collection"
            | "SequencedCollection"
            | "AbstractCollection"
            | "List"
            | "AbstractList" => "ArrayList",
            "Queue" | "Deque" => "ArrayDeque",
            "Set" | "AbstractSet" => "HashSet",
            "SequencedSet" => "LinkedHashSet",
            "SortedSet" | "NavigableSet" => "TreeSet",
            "EnumSet" => "EnumSet$SerializationProxy",
            "Map" | "AbstractMap" => "HashMap",
            "SequencedMap" => "LinkedHashMap",
            "SortedMap" | "NavigableMap" => "TreeMap",
            "Dictionary" => "Hashtable",
            "concurrent.ConcurrentMap" => "concurrent.ConcurrentHashMap",
            "concurrent.ConcurrentNavigableMap" => "concurrent.ConcurrentSkipListMap",
            concrete => concrete,
        };
        let adapter = match usual.trim_start_matches("concurrent.") {
            "Arrays$ArrayList" => "ArraysAsList",
            simple => simple.trim_end_matches("$SerializationProxy"),
        };
        Self::new(&format!("java.util.{usual}"), adapter)
    }

    fn new(class: &str, adapter: &str) -> Option<Self> {
        let family = Shape::of_class(class)?.into();
        ADAPTERS.iter().find_map(|&(container, names)| {
            let adapter = names.iter().find(|name| **name == adapter)?;
            Some(Self {
                family,
                container,
                adapter,
            })
        })
    }

    /// The type that a field with this adapter is declared with.
    pub fn declared_by(adapter: &str) -> String {
        let interface = ["List", "Set", "Map", "Queue", "Deque"]
            .into_iter()
            .find(|name| adapter.trim_end_matches("Of").ends_with(name));
        format!("java.util.{}", interface.unwrap_or(adapter))
    }
}
