//! What the JDK's collections and values extend and implement, which a stream does not tell.
//!
//! The types named here are complete among themselves. Those that nobody declares a field with by
//! mistake, such as `Cloneable` and `AbstractList`, are left out, and so nothing is known of them.

const OBJECT: &str = "java.lang.Object";
const COMPARABLE: &str = "java.lang.Comparable";
const NUMBER: &str = "java.lang.Number";
const TEXT: &str = "java.lang.CharSequence";
const ITERABLE: &str = "java.lang.Iterable";
const THROWABLE: &str = "java.lang.Throwable";
const COLLECTION: &str = "java.util.Collection";
pub(crate) const LIST: &str = "java.util.List";
pub(crate) const SET: &str = "java.util.Set";
pub(crate) const MAP: &str = "java.util.Map";
const QUEUE: &str = "java.util.Queue";
const DEQUE: &str = "java.util.Deque";
const SEQUENCED: &str = "java.util.SequencedCollection";
const SEQUENCED_SET: &str = "java.util.SequencedSet";
const SEQUENCED_MAP: &str = "java.util.SequencedMap";
const SORTED_SET: &str = "java.util.SortedSet";
const SORTED_MAP: &str = "java.util.SortedMap";
const NAVIGABLE_SET: &str = "java.util.NavigableSet";
const NAVIGABLE_MAP: &str = "java.util.NavigableMap";
const BLOCKING_QUEUE: &str = "java.util.concurrent.BlockingQueue";
const CONCURRENT_MAP: &str = "java.util.concurrent.ConcurrentMap";

/// The direct supertypes of a type, or `None` if it is not known.
#[rustfmt::skip]
fn parents(class: &str) -> Option<&'static [&'static str]> {
    let (package, name) = class.strip_prefix("java.")?.split_once('.')?;
    Some(match (package, name) {
        ("lang", "String" | "StringBuilder" | "StringBuffer") => &[COMPARABLE, TEXT],
        ("lang", "Byte" | "Short" | "Integer" | "Long" | "Float" | "Double")
        | ("math", "BigInteger" | "BigDecimal") => &[COMPARABLE, NUMBER],
        ("lang", "Boolean" | "Character") | ("io", "File") | ("net", "URI")
        | ("util", "UUID" | "Date" | "Calendar")
        | ("time", "Duration" | "Instant" | "LocalDate" | "LocalTime" | "LocalDateTime" | "ZonedDateTime"
            | "OffsetTime" | "OffsetDateTime" | "Year" | "YearMonth" | "MonthDay") => &[COMPARABLE],
        ("sql", "Date" | "Time" | "Timestamp") => &["java.util.Date"],
        ("util", "GregorianCalendar") => &["java.util.Calendar"],
        ("time", "ZoneOffset") => &[COMPARABLE, "java.time.ZoneId"],
        ("net", "Inet4Address" | "Inet6Address") => &["java.net.InetAddress"],
        ("lang", "Exception") => &[THROWABLE],
        ("lang", "RuntimeException") => &["java.lang.Exception"],
        ("lang", "Object" | "Comparable" | "Number" | "CharSequence" | "Iterable" | "Class" | "Throwable" | "StackTraceElement")
        | ("net", "InetAddress" | "InetSocketAddress" | "URL") | ("time", "ZoneId" | "Period")
        | ("util", "Locale" | "Currency" | "BitSet" | "TimeZone" | "Map" | "AbstractMap$SimpleEntry") => &[],
        ("util", _) => match name.strip_prefix("concurrent.") {
            Some(name) => concurrent_parents(name)?,
            None => collection_parents(name)?,
        },
        _ => return None,
    })
}

fn collection_parents(name: &str) -> Option<&'static [&'static str]> {
    Some(match name {
        "Collection" => &[ITERABLE],
        "SequencedCollection" | "Set" | "Queue" => &[COLLECTION],
        "List" => &[SEQUENCED],
        "Deque" => &[QUEUE, SEQUENCED],
        "SequencedSet" => &[SET, SEQUENCED],
        "SortedSet" => &[SEQUENCED_SET],
        "NavigableSet" => &[SORTED_SET],
        "SortedMap" => &[SEQUENCED_MAP],
        "NavigableMap" => &[SORTED_MAP],
        "ArrayList" | "Vector" | "Arrays$ArrayList" => &[LIST],
        "Stack" => &["java.util.Vector"],
        "LinkedList" => &[LIST, DEQUE],
        "ArrayDeque" => &[DEQUE],
        "PriorityQueue" | "Collections$AsLIFOQueue" => &[QUEUE],
        "HashSet" | "EnumSet" | "Collections$SetFromMap" => &[SET],
        "LinkedHashSet" => &["java.util.HashSet", SEQUENCED_SET],
        "TreeSet" => &[NAVIGABLE_SET],
        "SequencedMap" | "HashMap" | "Hashtable" | "IdentityHashMap" | "EnumMap" => &[MAP],
        "LinkedHashMap" => &["java.util.HashMap", SEQUENCED_MAP],
        "TreeMap" => &[NAVIGABLE_MAP],
        "Properties" => &["java.util.Hashtable"],
        // A wrapper or constant is named after its interface.
        _ => {
            let name = name.strip_prefix("Collections$")?.rsplit('$').next()?;
            let kinds = [
                "Unmodifiable",
                "Synchronized",
                "Checked",
                "Empty",
                "Singleton",
            ];
            let name = kinds.iter().find_map(|kind| name.strip_prefix(kind))?;
            let name = name.trim_start_matches("RandomAccess");
            let interfaces = &[
                COLLECTION,
                SEQUENCED,
                LIST,
                QUEUE,
                SET,
                SEQUENCED_SET,
                SORTED_SET,
                NAVIGABLE_SET,
                MAP,
                SEQUENCED_MAP,
                SORTED_MAP,
                NAVIGABLE_MAP,
            ];
            let is_it = |interface: &&&str| interface.strip_prefix("java.util.") == Some(name);
            std::slice::from_ref(interfaces.iter().find(is_it)?)
        }
    })
}

#[rustfmt::skip]
fn concurrent_parents(name: &str) -> Option<&'static [&'static str]> {
    Some(match name {
        "BlockingQueue" | "ConcurrentLinkedQueue" => &[QUEUE],
        "BlockingDeque" => &[BLOCKING_QUEUE, DEQUE],
        "ConcurrentMap" => &[MAP],
        "ConcurrentNavigableMap" => &[CONCURRENT_MAP, NAVIGABLE_MAP],
        "CopyOnWriteArrayList" => &[LIST],
        "ConcurrentLinkedDeque" => &[DEQUE],
        "LinkedBlockingQueue" | "ArrayBlockingQueue" | "PriorityBlockingQueue" | "LinkedTransferQueue"
        | "SynchronousQueue" => &[BLOCKING_QUEUE],
        "LinkedBlockingDeque" => &["java.util.concurrent.BlockingDeque"],
        "CopyOnWriteArraySet" | "ConcurrentHashMap$KeySetView" => &[SET],
        "ConcurrentHashMap$ValuesView" => &[COLLECTION],
        "ConcurrentSkipListSet" => &[NAVIGABLE_SET],
        "ConcurrentHashMap" => &[CONCURRENT_MAP],
        "ConcurrentSkipListMap" => &["java.util.concurrent.ConcurrentNavigableMap"],
        "atomic.AtomicInteger" | "atomic.AtomicLong" | "atomic.LongAdder" | "atomic.DoubleAdder" => &[NUMBER],
        "atomic.AtomicBoolean" | "atomic.AtomicReference" | "atomic.AtomicIntegerArray"
        | "atomic.AtomicLongArray" | "atomic.AtomicReferenceArray" => &[],
        _ => return None,
    })
}

pub(crate) fn is_known(class: &str) -> bool {
    parents(class).is_some()
}

/// Whether `class` is known to be `ancestor` or a subtype of it.
pub(crate) fn extends(class: &str, ancestor: &str) -> bool {
    let mut parents = parents(class).unwrap_or_default().iter();
    class == ancestor || ancestor == OBJECT || parents.any(|parent| extends(parent, ancestor))
}

/// Whether an instance of `class` is certainly not one of `declared`.
pub(crate) fn excludes(class: &str, declared: &str) -> bool {
    let of_the_jdk = ["java.", "javax.", "jdk.", "sun."].map(|start| declared.starts_with(start));
    // A wrapper can be written as its superclass, so its own name proves nothing.
    let is_public = is_known(declared) && !declared.contains('$');
    is_known(class) && (is_public || !of_the_jdk.contains(&true)) && !extends(class, declared)
}

/// Whether `equals` is known to be `==` for a class, so that no other object finds it as a key.
pub(crate) fn is_equal_only_to_itself(class: &str) -> bool {
    let is = |ancestor| extends(class, ancestor);
    class.starts_with('[')
        || class.starts_with("java.util.concurrent.atomic.")
        || matches!(class, "java.lang.StringBuilder" | "java.lang.StringBuffer")
        || is(THROWABLE)
        || (is(COLLECTION) && !is(LIST) && !is(SET))
}

/// What the `compareTo` of a class takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Comparable<'a> {
    Unknown,
    No,
    With(&'a str),
}

impl<'a> Comparable<'a> {
    pub(crate) fn of(class: &'a str) -> Self {
        match parents(class) {
            _ if class.starts_with('[') => Self::No,
            _ if class == OBJECT => Self::Unknown,
            None => Self::Unknown,
            Some([COMPARABLE, ..]) => Self::With(class),
            Some([parent, ..]) => Self::of(parent),
            Some([]) => Self::No,
        }
    }

    /// Whether comparing the two certainly throws.
    pub(crate) fn clashes(self, other: Self) -> bool {
        match (self, other) {
            (Self::With(ours), Self::With(theirs)) => ours != theirs,
            _ => self == Self::No || other == Self::No,
        }
    }
}
