//! The JDK classes for which javaser has Rust types.

use javaser::document::{Level, Node};

/// A class that is a type of `javaser::jdk`.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct JdkValue {
    pub rust: &'static str,
    /// The type that a field of it is declared with.
    pub class: &'static str,
}

const fn value(class: &'static str, rust: &'static str) -> JdkValue {
    JdkValue { rust, class }
}

/// In the order of the byte with which `java.time.Ser` starts, from 1.
#[rustfmt::skip]
static TIME: [JdkValue; 14] = [
    value("java.time.Duration", "Duration"),
    value("java.time.Instant", "Instant"),
    value("java.time.LocalDate", "LocalDate"),
    value("java.time.LocalTime", "LocalTime"),
    value("java.time.LocalDateTime", "LocalDateTime"),
    value("java.time.ZonedDateTime", "ZonedDateTime"),
    value("java.time.ZoneId", "ZoneId"),
    value("java.time.ZoneOffset", "ZoneOffset"),
    value("java.time.OffsetTime", "OffsetTime"),
    value("java.time.OffsetDateTime", "OffsetDateTime"),
    value("java.time.Year", "Year"),
    value("java.time.YearMonth", "YearMonth"),
    value("java.time.MonthDay", "MonthDay"),
    value("java.time.Period", "Period"),
];

/// These can be superclasses too.
static THROWABLES: [JdkValue; 3] = [
    value("java.lang.Throwable", "Throwable"),
    value("java.lang.Exception", "Exception"),
    value("java.lang.RuntimeException", "RuntimeException"),
];

#[rustfmt::skip]
static VALUES: &[JdkValue] = &[
    value("java.io.File", "File"),
    value("java.lang.Class", "Class"),
    value("java.lang.StackTraceElement", "StackTraceElement"),
    value("java.lang.StringBuffer", "StringBuffer"),
    value("java.lang.StringBuilder", "StringBuilder"),
    value("java.math.BigDecimal", "BigDecimal"),
    value("java.math.BigInteger", "BigInteger"),
    value("java.net.InetAddress", "InetAddress"),
    value("java.net.InetSocketAddress", "InetSocketAddress"),
    value("java.net.URI", "Uri"),
    value("java.net.URL", "Url"),
    value("java.sql.Date", "SqlDate"),
    value("java.sql.Time", "SqlTime"),
    value("java.sql.Timestamp", "SqlTimestamp"),
    value("java.time.DayOfWeek", "DayOfWeek"),
    value("java.time.Month", "Month"),
    value("java.util.BitSet", "BitSet"),
    value("java.util.Currency", "Currency"),
    value("java.util.Date", "Date"),
    value("java.util.GregorianCalendar", "GregorianCalendar"),
    value("java.util.Locale", "Locale"),
    value("java.util.TimeZone", "TimeZone"),
    value("java.util.UUID", "Uuid"),
    value("java.util.concurrent.atomic.AtomicBoolean", "AtomicBoolean"),
    value("java.util.concurrent.atomic.AtomicInteger", "AtomicInteger"),
    value("java.util.concurrent.atomic.AtomicIntegerArray", "AtomicIntegerArray"),
    value("java.util.concurrent.atomic.AtomicLong", "AtomicLong"),
    value("java.util.concurrent.atomic.AtomicLongArray", "AtomicLongArray"),
    value("java.util.concurrent.atomic.DoubleAdder", "DoubleAdder"),
    value("java.util.concurrent.atomic.LongAdder", "LongAdder"),
];

impl JdkValue {
    /// By the class of an instance, or the declared type of a field.
    pub fn find(class: &str) -> Option<&'static Self> {
        let class = match class {
            "java.net.Inet4Address" | "java.net.Inet6Address" => "java.net.InetAddress",
            "java.util.SimpleTimeZone" | "sun.util.calendar.ZoneInfo" => "java.util.TimeZone",
            "java.util.Calendar" => "java.util.GregorianCalendar",
            other => other
                .strip_suffix("$SerializationProxy")
                .filter(|name| name.ends_with("Adder"))
                .unwrap_or(other),
        };
        VALUES
            .iter()
            .chain(&TIME)
            .chain(&THROWABLES)
            .find(|value| value.class == class)
    }

    /// The value that an instance of `java.time.Ser` stands for.
    pub fn time(node: Node<'_>) -> Option<&'static Self> {
        let block = node.levels().flat_map(Level::after).next()?;
        TIME.get(usize::from(*block.as_bytes()?.first()?).checked_sub(1)?)
    }

    pub fn has_default(&self) -> bool {
        !matches!(self.rust, "GregorianCalendar" | "TimeZone" | "Url")
    }

    pub fn superclass(class: &str) -> Option<&'static Self> {
        THROWABLES.iter().find(|value| value.class == class)
    }

    pub fn is_key(&self) -> bool {
        TIME.contains(self)
            || matches!(
                self.rust,
                "Uuid"
                    | "BigInteger"
                    | "BigDecimal"
                    | "Date"
                    | "DayOfWeek"
                    | "Month"
                    | "Currency"
                    | "Locale"
                    | "Uri"
                    | "Class"
            )
    }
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
