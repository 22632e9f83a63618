//! What `gen` needs to know of the Rust types for the JDK's classes.

pub use javaser::catalogue::JdkValue;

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

/// How to hold a Java collection so that what is written back fits wherever it stood.
#[derive(Debug, Clone, Copy)]
pub struct Collection {
    pub family: Family,
    pub container: Container,
    /// The type in `javaser::with`, unless the container writes the right class by itself.
    pub adapter: Option<&'static str>,
}

impl Collection {
    /// By a concrete class or an interface.
    pub fn find(class: &str) -> Option<Self> {
        use Container as C;
        use Family::{List, Map, Set};
        let name = class.strip_prefix("java.util.").or(class
            .strip_prefix("java.lang.")
            .filter(|name| *name == "Iterable"))?;
        let (family, container, adapter) = match name.strip_prefix("concurrent.").unwrap_or(name) {
            "Iterable"
            | "Collection"
            | "SequencedCollection"
            | "AbstractCollection"
            | "List"
            | "AbstractList"
            | "ArrayList" => (List, C::Vec, None),
            "Queue" | "Deque" | "ArrayDeque" => (List, C::VecDeque, None),
            "LinkedList" => (List, C::Vec, Some("LinkedList")),
            "Vector" => (List, C::Vec, Some("Vector")),
            "Stack" => (List, C::Vec, Some("Stack")),
            "CopyOnWriteArrayList" => (List, C::Vec, Some("CopyOnWriteArrayList")),
            "ConcurrentLinkedQueue" => (List, C::Vec, Some("ConcurrentLinkedQueue")),
            "ConcurrentLinkedDeque" => (List, C::Vec, Some("ConcurrentLinkedDeque")),
            "Arrays$ArrayList" => (List, C::Vec, Some("ArraysAsList")),
            "PriorityQueue" => (List, C::Vec, Some("PriorityQueue")),
            "Set" | "AbstractSet" | "HashSet" => (Set, C::HashSet, None),
            "SequencedSet" | "LinkedHashSet" => (Set, C::Vec, Some("LinkedHashSet")),
            "SortedSet" | "NavigableSet" | "TreeSet" => (Set, C::BTreeSet, None),
            "CopyOnWriteArraySet" => (Set, C::Vec, Some("CopyOnWriteArraySet")),
            "EnumSet" | "EnumSet$SerializationProxy" => (Set, C::HashSet, Some("EnumSet")),
            "ConcurrentSkipListSet" => (Set, C::BTreeSet, Some("ConcurrentSkipListSet")),
            "Map" | "AbstractMap" | "HashMap" => (Map, C::HashMap, None),
            "SequencedMap" | "LinkedHashMap" => (Map, C::Pairs, Some("LinkedHashMap")),
            "SortedMap" | "NavigableMap" | "TreeMap" => (Map, C::BTreeMap, None),
            "Dictionary" | "Hashtable" => (Map, C::HashMap, Some("Hashtable")),
            "Properties" => (Map, C::HashMap, Some("Properties")),
            "ConcurrentMap" | "ConcurrentHashMap" => (Map, C::HashMap, Some("ConcurrentHashMap")),
            "EnumMap" => (Map, C::HashMap, Some("EnumMap")),
            "ConcurrentNavigableMap" | "ConcurrentSkipListMap" => {
                (Map, C::BTreeMap, Some("ConcurrentSkipListMap"))
            }
            "IdentityHashMap" => (Map, C::Pairs, Some("IdentityHashMap")),
            _ => return None,
        };
        Some(Self {
            family,
            container,
            adapter,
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
