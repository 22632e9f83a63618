//! What each JDK collection class may hold, for the typed writers and the editor alike.
//!
//! A JVM checks little of this when it reads a collection. One that breaks a rule mostly loads, and
//! then ends early, misses its own keys, or throws when it is used.

use Keys::{Equal, Heap, Identical, Sorted};
use Nulls::{Allowed, Never, OnlyAsValue};

/// The rules of one class. Those of a wrapper add to those of what it wraps.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub(crate) nulls: Nulls,
    pub(crate) keys: Keys,
    pub(crate) size: Size,
    /// The field with the `Class` of every element or key.
    pub(crate) key_type: Option<&'static str>,
    /// The field with the `Class` of every value of a map.
    pub(crate) value_type: Option<&'static str>,
    /// A field that says the size once more, as an `int` or an `AtomicInteger`.
    pub(crate) tally: Option<&'static str>,
}

/// Where null can stand, from the most lenient to the strictest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Nulls {
    Allowed,
    /// As a map's value. A sorted class also takes a null key if its comparator does.
    OnlyAsValue,
    Never,
}

/// How elements or keys are told apart and ordered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keys {
    /// They can repeat, and stay where they are put.
    Any,
    /// They can repeat, and must compare with each other. The JVM puts them in order.
    Heap,
    /// No two are `equals`.
    Equal,
    /// No two are the same object.
    Identical,
    /// No two compare as equal, and the JVM trusts that they come in order.
    Sorted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Size {
    Free,
    /// This `int` field has the capacity.
    AtMost(&'static str),
    Fixed,
}

/// The tag of `Stream.toList`, the only kind of `CollSer` that takes null.
const LIST_WITH_NULLS: i64 = 4;

impl Rules {
    /// Those of a class that adds none.
    pub(crate) const NONE: Self = rules(Allowed, Keys::Any);

    /// The rules of a class, unless it has only those of its superclass or of what it wraps.
    pub(crate) const fn of(class: &str) -> Option<Self> {
        let Some((package, name)) = class.split_at_checked("java.util.".len()) else {
            return None;
        };
        let mut row = 0;
        while row < TABLE.len() && package.eq_ignore_ascii_case("java.util.") {
            let (mut names, rules) = TABLE[row];
            while let [first, rest @ ..] = names {
                if first.eq_ignore_ascii_case(name) {
                    return Some(rules);
                }
                names = rest;
            }
            row += 1;
        }
        None
    }

    /// The rules of a `CollSer` with this tag. It stands for `List.of`, `Set.of` and `Map.of`.
    pub(crate) const fn of_immutable(tag: i64, is_list: bool) -> Self {
        let nulls = if tag & 0xff == LIST_WITH_NULLS {
            Allowed
        } else {
            Never
        };
        rules(nulls, if is_list { Keys::Any } else { Equal })
    }
}

const fn rules(nulls: Nulls, keys: Keys) -> Rules {
    Rules {
        nulls,
        keys,
        size: Size::Free,
        key_type: None,
        value_type: None,
        tally: None,
    }
}

const QUEUE: Rules = rules(Never, Keys::Any);
const BOUNDED: Rules = Rules {
    size: Size::AtMost("capacity"),
    ..QUEUE
};
const HASHED: Rules = rules(Allowed, Equal);
const OF_ENUMS: Rules = rules(OnlyAsValue, Equal);

#[rustfmt::skip]
static TABLE: &[(&[&str], Rules)] = &[
    (&["ArrayList", "LinkedList", "Vector", "Arrays$ArrayList", "concurrent.CopyOnWriteArrayList"], Rules::NONE),
    (&["ArrayDeque", "concurrent.ConcurrentLinkedQueue", "concurrent.ConcurrentLinkedDeque", "concurrent.LinkedTransferQueue", "CollSer"], QUEUE),
    (&["concurrent.LinkedBlockingDeque"], BOUNDED),
    (&["concurrent.LinkedBlockingQueue"], Rules { tally: Some("count"), ..BOUNDED }),
    (&["concurrent.ArrayBlockingQueue", "concurrent.SynchronousQueue"], Rules { size: Size::Fixed, ..QUEUE }),
    (&["PriorityQueue", "concurrent.PriorityBlockingQueue"], rules(Never, Heap)),

    (&["HashSet", "HashMap", "concurrent.CopyOnWriteArraySet"], HASHED),
    (&["Hashtable", "Properties", "concurrent.ConcurrentHashMap"], rules(Never, Equal)),
    (&["IdentityHashMap"], Rules { tally: Some("size"), ..rules(Allowed, Identical) }),
    (&["TreeSet", "TreeMap"], rules(OnlyAsValue, Sorted)),
    (&["concurrent.ConcurrentSkipListSet", "concurrent.ConcurrentSkipListMap"], rules(Never, Sorted)),
    (&["EnumSet$SerializationProxy"], Rules { key_type: Some("elementType"), ..OF_ENUMS }),
    (&["EnumMap"], Rules { key_type: Some("keyType"), ..OF_ENUMS }),

    (&["Collections$CheckedCollection"], Rules { key_type: Some("type"), ..Rules::NONE }),
    (&["Collections$CheckedMap"], Rules { key_type: Some("keyType"), value_type: Some("valueType"), ..Rules::NONE }),
    (&["Collections$EmptyList", "Collections$SingletonList"], Rules { size: Size::Fixed, ..Rules::NONE }),
    (&["Collections$EmptySet", "Collections$EmptyMap", "Collections$SingletonSet", "Collections$SingletonMap"], Rules { size: Size::Fixed, ..HASHED }),
    // These wrap a real collection, but the JVM reads each as a constant, whatever that holds.
    (&["Collections$UnmodifiableNavigableSet$EmptyNavigableSet", "Collections$UnmodifiableNavigableMap$EmptyNavigableMap"], Rules { size: Size::Fixed, ..Rules::NONE }),
];
