//! Where each JDK collection class keeps its elements.
//!
//! This is the only statement of those layouts. Typed reading and the document each have a straight
//! path for them, and the editor and the writers go by them too.

use Count::{Field, Int, UntilNull};
use Elements::Fields;
use Prefix::{Capacity, Comparator, LoadFactor};

/// What a collection is to its user. Queues and plain `Collection`s count as lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    List,
    Set,
    /// The elements alternate: key, value, key, value.
    Map,
}

/// How to find the elements of one class.
///
/// Every field and all custom data named here belong to the topmost class of the chain, whose
/// data comes first in the stream. What JDK subclasses add (`LinkedHashMap.accessOrder`,
/// `Properties.defaults`, a wrapper's second reference to its content) holds no elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    shape: ShapeRule,
    pub(crate) elements: Elements,
}

#[derive(Clone, Copy, Debug)]
enum ShapeRule {
    Always(Shape),
    /// The low byte of this `int` field tells.
    Tag(&'static str),
}

impl Layout {
    /// The shape of an instance, given a way to look up its `int` fields.
    ///
    /// `None` means that the instance is corrupt: its tag is missing or unknown.
    pub(crate) fn shape(&self, int_field: impl FnOnce(&str) -> Option<i32>) -> Option<Shape> {
        match self.shape {
            ShapeRule::Always(shape) => Some(shape),
            ShapeRule::Tag(field) => match int_field(field)? & 0xff {
                // 4 is a list that allows nulls, from `Stream.toList`.
                1 | 4 => Some(Shape::List),
                2 => Some(Shape::Set),
                3 => Some(Shape::Map),
                _ => None,
            },
        }
    }
}

/// Where the elements are.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Elements {
    /// In the custom data: the prefix, the count if it is written there, then the objects.
    Data {
        prefix: &'static [Prefix],
        count: Count,
    },
    /// In the object array that the field `array` holds.
    Array {
        array: &'static str,
        /// The `int` field that counts the slots in use. Without one, all are.
        len: Option<&'static str>,
        /// The `int` field with the index of the first element, from which the slots in use
        /// wrap around the end of the array. Without one, they start at 0.
        start: Option<&'static str>,
    },
    /// These object fields are the elements, in this order, which is also the stream's.
    Fields(&'static [&'static str]),
    /// In another collection, which `field` holds. A stream can make wrappers wrap each other
    /// to any depth, or in a circle.
    Wrapped { field: &'static str, view: View },
}

/// An item of custom data that comes before the elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    /// An `int`: the length of the writer's table, which says nothing about the content.
    Capacity,
    /// A `float`.
    LoadFactor,
    /// An object, null for natural order.
    Comparator,
}

/// How many elements the custom data holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Count {
    /// This `int` field counts them.
    Field(&'static str),
    /// An `int` after the prefix counts the elements, or a map's entries.
    Int,
    /// An `int` after the prefix counts the objects: two for each entry of a map.
    IntOfObjects,
    /// They end where an element or key would be null, with this many nulls in all.
    UntilNull { nulls: u8 },
}

/// Which part of a wrapped collection shows through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    /// All of it. It is a map exactly if the wrapper is one.
    Whole,
    /// The keys of a map.
    Keys,
    /// The values of a map.
    Values,
}

/// The fields that serve only the storage and locking of a collection.
#[rustfmt::skip]
pub(crate) const BOOKKEEPING: &[&str] = &[
    "size", "count", "elementCount", "takeIndex", "putIndex", "tag",
    "loadFactor", "threshold", "capacityIncrement", "segments", "segmentMask", "segmentShift",
    "lock", "putLock", "takeLock", "qlock", "notEmpty", "notFull", "waitingConsumers", "waitingProducers",
];

/// What [`recognize`] needs to know of one class in a stream's chain of descriptors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link<'a> {
    pub(crate) name: &'a str,
    pub(crate) uid: i64,
    /// It has serializable fields, or is not plainly `Serializable` (external, enum or proxy).
    pub(crate) declares_data: bool,
}

/// A chain of descriptors that is a JDK collection.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Recognized {
    pub(crate) layout: &'static Layout,
    /// How many classes, from the top, are the JDK's. The others are the application's and have
    /// no fields. They can still write custom data, which shows only in an instance: one that
    /// has any is more than a collection.
    pub(crate) jdk_classes: usize,
}

/// Why a chain of descriptors is not taken for a collection. Indices count from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unrecognized {
    NotACollection,
    /// A JDK class in a version whose layout is unknown.
    Uid {
        index: usize,
        expected: i64,
    },
    /// A subclass has state of its own, which the elements alone would lose.
    AddsData {
        index: usize,
    },
}

/// Matches a chain of descriptors, topmost superclass first, to its layout.
pub(crate) fn recognize<'a>(
    chain: impl IntoIterator<Item = Link<'a>>,
) -> Result<Recognized, Unrecognized> {
    let (mut parent, mut layout, mut jdk_classes) = (None, None, 0);
    for (index, link) in chain.into_iter().enumerate() {
        let row = (index == jdk_classes).then(|| find(link.name)).flatten();
        match row.filter(|row| row.extends == parent) {
            Some(row) if row.uid != link.uid => {
                let expected = row.uid;
                return Err(Unrecognized::Uid { index, expected });
            }
            Some(row) => {
                parent = Some(row.name);
                layout = row.layout.as_ref().or(layout);
                jdk_classes += 1;
            }
            None if layout.is_none() => return Err(Unrecognized::NotACollection),
            None if link.declares_data => return Err(Unrecognized::AddsData { index }),
            None => {}
        }
    }
    let layout = layout.ok_or(Unrecognized::NotACollection)?;
    Ok(Recognized {
        layout,
        jdk_classes,
    })
}

fn find(class: &str) -> Option<&'static Row> {
    let name = class.strip_prefix("java.util.")?;
    TABLE.iter().find(|row| row.name == name)
}

/// The shape of every instance of a class in the table.
pub(crate) fn shape_of(class: &str) -> Option<Shape> {
    let mut rows = std::iter::successors(find(class), |row| row.extends.map(row_named));
    rows.find_map(|row| row.layout.as_ref())?.shape(|_| None)
}

/// The UID of a class in the table and where its elements are, for the writers' constants.
pub(crate) const fn stated(class: &str) -> (i64, Elements) {
    let (_, name) = class.split_at("java.util.".len());
    let mut row = row_named(name);
    let uid = row.uid;
    loop {
        match (&row.layout, row.extends) {
            (Some(layout), _) => return (uid, layout.elements),
            (None, parent) => row = row_named(parent.expect("the class is a collection")),
        }
    }
}

const fn row_named(name: &str) -> &'static Row {
    let mut index = 0;
    while !TABLE[index].name.eq_ignore_ascii_case(name) {
        index += 1;
    }
    &TABLE[index]
}

/// One JDK class. Names leave out `java.util.`.
struct Row {
    name: &'static str,
    uid: i64,
    extends: Option<&'static str>,
    /// `None` takes the superclass's.
    layout: Option<Layout>,
}

// Range views and `nCopies`, whose elements have to be worked out, are in `libraries/jdk.rs`.
#[rustfmt::skip]
static TABLE: &[Row] = &[
    // Lists and queues
    base("ArrayList", 8683452581122892189, list(data(&[Capacity], Field("size")))),
    base("LinkedList", 876323262645176354, list(COUNTED)),
    base("Vector", -2767605614048989439, list(VECTOR)),
    sub("Stack", 1224463164541339165, "Vector"),
    base("ArrayDeque", 2340985798034038923, list(COUNTED)),
    base("PriorityQueue", -7720805057305804111, list(data(&[Capacity], Field("size")))),
    base("Arrays$ArrayList", -2764017481108945198, list(whole_array("a"))),
    base("concurrent.CopyOnWriteArrayList", 8673264195747942595, list(COUNTED)),
    base("concurrent.ConcurrentLinkedQueue", 196745693267521676, list(UNTIL_NULL)),
    base("concurrent.ConcurrentLinkedDeque", 876323262645176354, list(UNTIL_NULL)),
    base("concurrent.LinkedBlockingQueue", -6903933977591709194, list(UNTIL_NULL)),
    base("concurrent.LinkedBlockingDeque", -387911632671998426, list(UNTIL_NULL)),
    base("concurrent.LinkedTransferQueue", -3223113410248163686, list(UNTIL_NULL)),
    base("concurrent.ArrayBlockingQueue", -817911632652898426, list(RING)),
    base("concurrent.PriorityBlockingQueue", 5595510919245408276, list(wrapped("q"))),
    base("concurrent.SynchronousQueue", -3223113410248163686, list(Fields(&[]))),
    // Sets
    base("HashSet", -5024744406713321676, set(data(&[Capacity, LoadFactor], Int))),
    sub("LinkedHashSet", -2851667679971038690, "HashSet"),
    base("TreeSet", -2479143000061671589, set(data(&[Comparator], Int))),
    base("EnumSet$SerializationProxy", 362491234563181265, set(whole_array("elements"))),
    base("concurrent.CopyOnWriteArraySet", 5457747651344034263, set(wrapped("al"))),
    base("concurrent.ConcurrentSkipListSet", -2479143111061671589, set(view("m", View::Keys))),
    // Maps
    base("HashMap", 362498820763181265, map(data(&[Capacity], Int))),
    sub("LinkedHashMap", 3801124242820219131, "HashMap"),
    base("TreeMap", 919286545866124006, map(COUNTED)),
    base("Hashtable", 1421746759512286392, map(data(&[Capacity], Int))),
    sub("Properties", 4112578634029874840, "Hashtable"),
    base("IdentityHashMap", 8188218128353913216, map(COUNTED)),
    base("EnumMap", 458661240069192865, map(COUNTED)),
    base("concurrent.ConcurrentHashMap", 7249069246763182397, map(data(&[], UntilNull { nulls: 2 }))),
    base("concurrent.ConcurrentSkipListMap", -8627078645895051609, map(UNTIL_NULL)),
    // List.of, Set.of, Map.of and Stream.toList
    base("CollSer", 6309168927139932177, IMMUTABLE),
    // Views of a ConcurrentHashMap, such as newKeySet()
    row("concurrent.ConcurrentHashMap$CollectionView", 7249069246763182397, None, None),
    row("concurrent.ConcurrentHashMap$KeySetView", 7249069246763182397, Some("concurrent.ConcurrentHashMap$CollectionView"), Some(set(view("map", View::Keys)))),
    row("concurrent.ConcurrentHashMap$ValuesView", 2249069246763182397, Some("concurrent.ConcurrentHashMap$CollectionView"), Some(list(view("map", View::Values)))),
    // The wrappers of Collections
    base("Collections$EmptyList", 8842843931221139166, list(Fields(&[]))),
    base("Collections$EmptySet", 1582296315990362920, set(Fields(&[]))),
    base("Collections$EmptyMap", 6428348081105594320, map(Fields(&[]))),
    base("Collections$SingletonList", 3093736618740652951, list(Fields(&["element"]))),
    base("Collections$SingletonSet", 3193687207550431679, set(Fields(&["element"]))),
    base("Collections$SingletonMap", -6979724477215052911, map(Fields(&["k", "v"]))),
    base("Collections$AsLIFOQueue", 1802017725587941708, list(wrapped("q"))),
    base("Collections$SetFromMap", 2454657854757543876, set(view("m", View::Keys))),
    sub("Collections$SequencedSetFromMap", -3943479744841433802, "Collections$SetFromMap"),
    base("Collections$UnmodifiableCollection", 1820017752578914078, list(wrapped("c"))),
    sub("Collections$UnmodifiableList", -283967356065247728, "Collections$UnmodifiableCollection"),
    sub("Collections$UnmodifiableRandomAccessList", -2542308836966382001, "Collections$UnmodifiableList"),
    sub("Collections$UnmodifiableSequencedCollection", -6060065079711684830, "Collections$UnmodifiableCollection"),
    row("Collections$UnmodifiableSet", -9215047833775013803, Some("Collections$UnmodifiableCollection"), Some(set(wrapped("c")))),
    sub("Collections$UnmodifiableSortedSet", -4929149591599911165, "Collections$UnmodifiableSet"),
    sub("Collections$UnmodifiableNavigableSet", -6027448201786391929, "Collections$UnmodifiableSortedSet"),
    sub("Collections$UnmodifiableNavigableSet$EmptyNavigableSet", -6291252904449939134, "Collections$UnmodifiableNavigableSet"),
    row("Collections$UnmodifiableSequencedSet", -2153469532349793522, Some("Collections$UnmodifiableSequencedCollection"), Some(set(wrapped("c")))),
    base("Collections$UnmodifiableMap", -1034234728574286014, map(wrapped("m"))),
    sub("Collections$UnmodifiableSortedMap", -8806743815996713206, "Collections$UnmodifiableMap"),
    sub("Collections$UnmodifiableNavigableMap", -4858195264774772197, "Collections$UnmodifiableSortedMap"),
    sub("Collections$UnmodifiableNavigableMap$EmptyNavigableMap", -2239321462712562324, "Collections$UnmodifiableNavigableMap"),
    sub("Collections$UnmodifiableSequencedMap", -8171676257373950636, "Collections$UnmodifiableMap"),
    base("Collections$SynchronizedCollection", 3053995032091335093, list(wrapped("c"))),
    sub("Collections$SynchronizedList", -7754090372962971524, "Collections$SynchronizedCollection"),
    sub("Collections$SynchronizedRandomAccessList", 1530674583602358482, "Collections$SynchronizedList"),
    row("Collections$SynchronizedSet", 487447009682186044, Some("Collections$SynchronizedCollection"), Some(set(wrapped("c")))),
    sub("Collections$SynchronizedSortedSet", 8695801310862127406, "Collections$SynchronizedSet"),
    sub("Collections$SynchronizedNavigableSet", -5505529816273629798, "Collections$SynchronizedSortedSet"),
    base("Collections$SynchronizedMap", 1978198479659022715, map(wrapped("m"))),
    sub("Collections$SynchronizedSortedMap", -8798146769416483793, "Collections$SynchronizedMap"),
    sub("Collections$SynchronizedNavigableMap", 699392247599746807, "Collections$SynchronizedSortedMap"),
    base("Collections$CheckedCollection", 1578914078182001775, list(wrapped("c"))),
    sub("Collections$CheckedList", 65247728283967356, "Collections$CheckedCollection"),
    sub("Collections$CheckedRandomAccessList", 1638200125423088369, "Collections$CheckedList"),
    sub("Collections$CheckedQueue", 1433151992604707767, "Collections$CheckedCollection"),
    row("Collections$CheckedSet", 4694047833775013803, Some("Collections$CheckedCollection"), Some(set(wrapped("c")))),
    sub("Collections$CheckedSortedSet", 1599911165492914959, "Collections$CheckedSet"),
    sub("Collections$CheckedNavigableSet", -5429120189805438922, "Collections$CheckedSortedSet"),
    base("Collections$CheckedMap", 5742860141034234728, map(wrapped("m"))),
    sub("Collections$CheckedSortedMap", 1599671320688067438, "Collections$CheckedMap"),
    sub("Collections$CheckedNavigableMap", -4852462692372534096, "Collections$CheckedSortedMap"),
];

const COUNTED: Elements = data(&[], Int);
const UNTIL_NULL: Elements = data(&[], UntilNull { nulls: 1 });
const VECTOR: Elements = Elements::Array {
    array: "elementData",
    len: Some("elementCount"),
    start: None,
};
const RING: Elements = Elements::Array {
    array: "items",
    len: Some("count"),
    start: Some("takeIndex"),
};
pub(super) const IMMUTABLE: Layout = Layout {
    shape: ShapeRule::Tag("tag"),
    elements: data(&[], Count::IntOfObjects),
};

const fn row(
    name: &'static str,
    uid: i64,
    extends: Option<&'static str>,
    layout: Option<Layout>,
) -> Row {
    Row {
        name,
        uid,
        extends,
        layout,
    }
}

const fn base(name: &'static str, uid: i64, layout: Layout) -> Row {
    row(name, uid, None, Some(layout))
}

const fn sub(name: &'static str, uid: i64, extends: &'static str) -> Row {
    row(name, uid, Some(extends), None)
}

const fn shaped(shape: Shape, elements: Elements) -> Layout {
    Layout {
        shape: ShapeRule::Always(shape),
        elements,
    }
}

const fn list(elements: Elements) -> Layout {
    shaped(Shape::List, elements)
}

const fn set(elements: Elements) -> Layout {
    shaped(Shape::Set, elements)
}

const fn map(elements: Elements) -> Layout {
    shaped(Shape::Map, elements)
}

const fn data(prefix: &'static [Prefix], count: Count) -> Elements {
    Elements::Data { prefix, count }
}

const fn whole_array(array: &'static str) -> Elements {
    Elements::Array {
        array,
        len: None,
        start: None,
    }
}

const fn view(field: &'static str, view: View) -> Elements {
    Elements::Wrapped { field, view }
}

const fn wrapped(field: &'static str) -> Elements {
    view(field, View::Whole)
}
