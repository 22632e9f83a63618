//! The descriptors of the collection classes that can be written.

use crate::catalogue::layout::{self, Elements};
use crate::class::{Class, Definition, Field, Form, Type};
use crate::error::Error;
use crate::jdk::collections::{COLLECTION, LIST, MAP};
use crate::wire::primitive::Primitive;

/// A class of the layout table, which has its UID and says where its elements go.
pub(in crate::jdk::collections) struct Collection {
    pub(in crate::jdk::collections) class: Class,
    pub(super) elements: Elements,
}

impl Collection {
    const fn new(
        name: &'static str,
        form: Form,
        fields: &'static [Field],
        superclass: Option<fn() -> &'static Class>,
    ) -> Self {
        let (uid, elements) = layout::stated(name);
        let class = Class::new(Definition {
            form,
            fields,
            superclass,
            ..Definition::new(name, Some(uid))
        });
        Self { class, elements }
    }

    #[cold]
    pub(super) fn refuse(&self, why: impl std::fmt::Display) -> Error {
        let name = match self.class.name {
            "java.util.CollSer" => "a collection of List.of, Set.of or Map.of",
            name => name,
        };
        Error::not_serializable(format_args!("{name} {why}"))
    }
}

pub(super) const INT: Type = Type::of(Primitive::Int);
pub(super) const FLOAT: Type = Type::of(Primitive::Float);
pub(super) const OBJECTS: Type = Type::OBJECT.array();
pub(super) const ENUMS: Type = Type::class("java.lang.Enum").array();
pub(super) const SEGMENTS: Type = Type::class("java.util.concurrent.ConcurrentHashMap$Segment")
    .package_private()
    .array();
const CLASS: Type = Type::class("java.lang.Class");
const COMPARATOR: Type = Type::class("java.util.Comparator");
const LOCK: Type = Type::class("java.util.concurrent.locks.ReentrantLock");
const CONDITION: Type = Type::class("java.util.concurrent.locks.Condition");

/// `Custom` is a class with a `writeObject`. Fields are in the order of their names.
macro_rules! collections {
    ($($id:ident: $name:literal, $form:ident $(extends $parent:ident)? { $($field:literal: $ty:expr),* })*) => {
    $(
        pub(in crate::jdk::collections) static $id: Collection = Collection::new(
            concat!("java.util.", $name),
            Form::$form,
            &[$(Field::new($field, $ty)),*],
            collections!(@superclass $($parent)?),
        );
    )*
        /// Where each class takes null, as a constant that the writer's loop can be compiled for.
        #[expect(dead_code, reason = "a superclass has no writer")]
        pub(super) mod nulls {
            use crate::jdk::collections::rules::{Nulls, Rules};
            $(pub(in super::super) const $id: Nulls = match Rules::of(concat!("java.util.", $name)) {
                Some(rules) => rules.nulls,
                None => Rules::NONE.nulls,
            };)*
        }
    };
    (@superclass) => { None };
    (@superclass $parent:ident) => { Some(|| &$parent.class) };
}

collections! {
    ARRAY_LIST: "ArrayList", Custom { "size": INT }
    LINKED_LIST: "LinkedList", Custom {}
    VECTOR: "Vector", Custom { "capacityIncrement": INT, "elementCount": INT, "elementData": OBJECTS }
    STACK: "Stack", Plain extends VECTOR {}
    ARRAY_DEQUE: "ArrayDeque", Custom {}
    PRIORITY_QUEUE: "PriorityQueue", Custom { "comparator": COMPARATOR, "size": INT }
    ARRAYS_AS_LIST: "Arrays$ArrayList", Plain { "a": OBJECTS }
    COPY_ON_WRITE_LIST: "concurrent.CopyOnWriteArrayList", Custom {}
    CONCURRENT_QUEUE: "concurrent.ConcurrentLinkedQueue", Custom {}
    CONCURRENT_DEQUE: "concurrent.ConcurrentLinkedDeque", Custom {}
    TRANSFER_QUEUE: "concurrent.LinkedTransferQueue", Custom {}
    BLOCKING_QUEUE: "concurrent.LinkedBlockingQueue", Custom {
        "capacity": INT, "count": Type::class("java.util.concurrent.atomic.AtomicInteger"),
        "notEmpty": CONDITION, "notFull": CONDITION, "putLock": LOCK, "takeLock": LOCK
    }
    BLOCKING_DEQUE: "concurrent.LinkedBlockingDeque", Custom {
        "capacity": INT, "lock": LOCK, "notEmpty": CONDITION, "notFull": CONDITION
    }
    ARRAY_BLOCKING_QUEUE: "concurrent.ArrayBlockingQueue", Plain {
        "count": INT, "items": OBJECTS, "lock": LOCK, "notEmpty": CONDITION, "notFull": CONDITION,
        "putIndex": INT, "takeIndex": INT
    }
    PRIORITY_BLOCKING_QUEUE: "concurrent.PriorityBlockingQueue", Custom {
        "lock": LOCK, "notEmpty": CONDITION, "q": Type::class("java.util.PriorityQueue")
    }

    HASH_SET: "HashSet", Custom {}
    LINKED_HASH_SET: "LinkedHashSet", Plain extends HASH_SET {}
    TREE_SET: "TreeSet", Custom {}
    ENUM_SET: "EnumSet$SerializationProxy", Plain { "elementType": CLASS, "elements": ENUMS }
    COPY_ON_WRITE_SET: "concurrent.CopyOnWriteArraySet", Plain {
        "al": Type::class("java.util.concurrent.CopyOnWriteArrayList")
    }
    SKIP_LIST_SET: "concurrent.ConcurrentSkipListSet", Plain {
        "m": Type::class("java.util.concurrent.ConcurrentNavigableMap")
    }

    HASH_MAP: "HashMap", Custom { "loadFactor": FLOAT, "threshold": INT }
    LINKED_HASH_MAP: "LinkedHashMap", Plain extends HASH_MAP { "accessOrder": Type::of(Primitive::Boolean) }
    TREE_MAP: "TreeMap", Custom { "comparator": COMPARATOR }
    HASHTABLE: "Hashtable", Custom { "loadFactor": FLOAT, "threshold": INT }
    PROPERTIES: "Properties", Plain extends HASHTABLE { "defaults": Type::class("java.util.Properties") }
    IDENTITY_HASH_MAP: "IdentityHashMap", Custom { "size": INT }
    ENUM_MAP: "EnumMap", Custom { "keyType": CLASS }
    CONCURRENT_HASH_MAP: "concurrent.ConcurrentHashMap", Custom {
        "segmentMask": INT, "segmentShift": INT, "segments": SEGMENTS
    }
    SKIP_LIST_MAP: "concurrent.ConcurrentSkipListMap", Custom { "comparator": COMPARATOR }

    IMMUTABLE: "CollSer", Custom { "tag": INT }
    UNMODIFIABLE: "Collections$UnmodifiableCollection", Plain { "c": COLLECTION }
    UNMODIFIABLE_LIST: "Collections$UnmodifiableList", Plain extends UNMODIFIABLE { "list": LIST }
    UNMODIFIABLE_SET: "Collections$UnmodifiableSet", Plain extends UNMODIFIABLE {}
    UNMODIFIABLE_MAP: "Collections$UnmodifiableMap", Plain { "m": MAP }
    SYNCHRONIZED: "Collections$SynchronizedCollection", Custom { "c": COLLECTION, "mutex": Type::OBJECT }
    SYNCHRONIZED_LIST: "Collections$SynchronizedList", Plain extends SYNCHRONIZED { "list": LIST }
    SYNCHRONIZED_SET: "Collections$SynchronizedSet", Plain extends SYNCHRONIZED {}
    SYNCHRONIZED_MAP: "Collections$SynchronizedMap", Custom { "m": MAP, "mutex": Type::OBJECT }
}
