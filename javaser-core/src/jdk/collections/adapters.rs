//! The adapters that write a Rust collection as another class than its default.

use super::read::{instance_fit, items_fit};
use super::rust::{FromEntries, Map, Sequence, entries, items, read_map};
use super::write::Writer;
use super::write::writers::*;
use crate::class::{Erasure, JavaSerializable, JavaType, Type};
use crate::error::Result;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target, otherwise};
use crate::types::adapter::{BuiltIn, ReadWith, TypeWith, WriteWith};
use crate::write::{ObjectOutput, ToJava};

/// The class of an enum's constants, for the adapters whose keys are `JavaSerializable`.
macro_rules! enum_class {
    ($key:ty, JavaSerializable) => {
        Some(<$key>::__class())
    };
    ($key:ty $(, $other:ident)?) => {
        None
    };
}

macro_rules! declare {
    ($(#[$doc:meta])* $name:ident $(<$size:ident>)? = $writer:expr) => {
        $(#[$doc])*
        #[derive(Debug)]
        #[non_exhaustive]
        pub struct $name $(<const $size: usize>)?;

        impl $(<const $size: usize>)? $name $(<$size>)? {
            const WRITER: Writer = $writer;
        }
    };
}

macro_rules! sequences {
    ($($(#[$doc:meta])* $name:ident $(<$size:ident>)? = $writer:expr, $order:ident $(if $bound:ident)?;)*) => {$(
        declare!($(#[$doc])* $name $(<$size>)? = $writer);

        impl<C: Sequence<Item: JavaType> $(, const $size: usize)?> TypeWith<C, BuiltIn> for $name $(<$size>)? {
            const TYPE_WITH: Type = Self::WRITER.declared;
            const ERASURE_WITH: Option<&'static Erasure> = Vec::<C::Item>::ERASURE;
        }

        impl<C: Sequence<Item: ToJava $(+ $bound)?> $(, const $size: usize)?> WriteWith<C, BuiltIn> for $name $(<$size>)? {
            fn write_java_with(value: &C, out: &mut ObjectOutput<'_>, declared: Option<&'static Erasure>) -> Result<()> {
                items!($order, Self::WRITER, value.items(), out, declared, enum_class!(C::Item $(, $bound)?))
            }
        }

        impl<C: Sequence<Item: JavaType> + FromJava $(, const $size: usize)?> ReadWith<C, BuiltIn> for $name $(<$size>)? {
            fn read_from_with(input: &mut ObjectInput<'_>, head: Head) -> Result<C> {
                C::read_from(input, head)
            }

            fn fit_with(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                items_fit::<C::Item>(input, target, Self::WRITER.class.class.name, Self::WRITER.shape)
            }
        }
    )*};
}

macro_rules! maps {
    ($($(#[$doc:meta])* $name:ident = $writer:expr, $order:ident $(if $bound:ident)?;)*) => {$(
        declare!($(#[$doc])* $name = $writer);

        impl<M: Map<Value: JavaType>> TypeWith<M, BuiltIn> for $name {
            const TYPE_WITH: Type = Self::WRITER.declared;
            const ERASURE_WITH: Option<&'static Erasure> = Vec::<M::Value>::ERASURE;
        }

        impl<M: Map<Key: ToJava $(+ $bound)?, Value: ToJava>> WriteWith<M, BuiltIn> for $name {
            fn write_java_with(value: &M, out: &mut ObjectOutput<'_>, declared: Option<&'static Erasure>) -> Result<()> {
                entries!($order, Self::WRITER, value.entries(), out, declared, enum_class!(M::Key $(, $bound)?))
            }
        }

        impl<M: FromEntries<Key: FromJava, Value: FromJava> + 'static> ReadWith<M, BuiltIn> for $name {
            fn read_from_with(input: &mut ObjectInput<'_>, head: Head) -> Result<M> {
                AsMap::read_from(input, head).map(|read| read.0)
            }

            fn fit_with(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                instance_fit(input, target, Self::WRITER.class.class.name, Self::WRITER.shape)
            }
        }
    )*};
}

sequences! {
    /// Writes an `ArrayList`, also of the boxes of primitives. Declared `List`.
    ArrayList = ARRAY_LIST, as_is;
    /// Writes a `LinkedList`. Declared `List`.
    LinkedList = LINKED_LIST, as_is;
    /// Writes a `Vector`. Declared `Vector`.
    Vector = VECTOR, as_is;
    /// Writes a `Stack`, whose top is the last element. Declared `Stack`.
    Stack = STACK, as_is;
    /// Writes the list of `Arrays.asList`, around an `Object[]`. Declared `List`.
    ArraysAsList = ARRAYS_AS_LIST, as_is;
    /// Writes a `CopyOnWriteArrayList`. Declared `List`.
    CopyOnWriteArrayList = COPY_ON_WRITE_LIST, as_is;
    /// Writes the list of `List.of`, and fails on null. Declared `List`.
    ListOf = LIST_OF, as_is;
    /// Writes the list of `Stream.toList`, which unlike that of `List.of` allows null. Declared `List`.
    StreamToList = STREAM_TO_LIST, as_is;
    /// Writes `Collections.unmodifiableList` of an `ArrayList`. Declared `List`.
    UnmodifiableList = UNMODIFIABLE_LIST, as_is;
    /// Writes `Collections.synchronizedList` of an `ArrayList`. Declared `List`.
    SynchronizedList = SYNCHRONIZED_LIST, as_is;

    /// Writes an `ArrayDeque`, and fails on null. Declared `Deque`.
    ArrayDeque = ARRAY_DEQUE, as_is;
    /// Writes a `ConcurrentLinkedDeque`, and fails on null. Declared `Deque`.
    ConcurrentLinkedDeque = CONCURRENT_DEQUE, as_is;
    /// Writes an unbounded `LinkedBlockingDeque`, and fails on null. Declared `Deque`.
    LinkedBlockingDeque = BLOCKING_DEQUE, as_is;
    /// Writes a `PriorityQueue` in natural order, and fails on null or on
    /// elements that are not `Comparable`. Declared `Queue`.
    PriorityQueue = PRIORITY_QUEUE, comparable;
    /// Writes a `PriorityBlockingQueue` in natural order, and fails on null or on
    /// elements that are not `Comparable`. Declared `Queue`.
    PriorityBlockingQueue = PRIORITY_BLOCKING_QUEUE, comparable;
    /// Writes a `ConcurrentLinkedQueue`, and fails on null. Declared `Queue`.
    ConcurrentLinkedQueue = CONCURRENT_QUEUE, as_is;
    /// Writes an unbounded `LinkedBlockingQueue`, and fails on null. Declared `Queue`.
    LinkedBlockingQueue = BLOCKING_QUEUE, as_is;
    /// Writes a `LinkedTransferQueue`, and fails on null. Declared `Queue`.
    LinkedTransferQueue = TRANSFER_QUEUE, as_is;
    /// Writes an `ArrayBlockingQueue`, and fails on null or more than `CAPACITY` elements.
    /// Declared `Queue`.
    ArrayBlockingQueue<CAPACITY> = array_blocking_queue::<CAPACITY>(), as_is;

    /// Writes a `HashSet`. Declared `Set`.
    HashSet = HASH_SET, as_is;
    /// Writes a `LinkedHashSet`, in the order of iteration. Declared `Set`.
    LinkedHashSet = LINKED_HASH_SET, as_is;
    /// Writes a `TreeSet` in Java's natural order, and fails on elements that are null, equal or
    /// not `Comparable`. Declared `Set`.
    TreeSet = TREE_SET, sorted if Ord;
    /// Writes a `ConcurrentSkipListSet` in Java's natural order, and fails on elements that are
    /// null, equal or not `Comparable`. Declared `Set`.
    ConcurrentSkipListSet = SKIP_LIST_SET, sorted if Ord;
    /// Writes an `EnumSet`, and fails unless the elements are a derived enum. Declared `Set`.
    EnumSet = ENUM_SET, as_is if JavaSerializable;
    /// Writes a `CopyOnWriteArraySet`. Declared `Set`.
    CopyOnWriteArraySet = COPY_ON_WRITE_SET, as_is;
    /// Writes the set of `Set.of`, and fails on null. Declared `Set`.
    SetOf = SET_OF, as_is;
    /// Writes `Collections.unmodifiableSet` of a `LinkedHashSet`. Declared `Set`.
    UnmodifiableSet = UNMODIFIABLE_SET, as_is;
    /// Writes `Collections.synchronizedSet` of a `LinkedHashSet`. Declared `Set`.
    SynchronizedSet = SYNCHRONIZED_SET, as_is;
}

maps! {
    /// Writes a `HashMap`. Declared `Map`.
    HashMap = HASH_MAP, as_is;
    /// Writes a `LinkedHashMap`, in the order of iteration. Declared `Map`.
    LinkedHashMap = LINKED_HASH_MAP, as_is;
    /// Writes a `TreeMap` in Java's natural order, and fails on keys that are null, equal or not
    /// `Comparable`. Declared `Map`.
    TreeMap = TREE_MAP, sorted if Ord;
    /// Writes a `ConcurrentSkipListMap` in Java's natural order, and fails on any null or on keys
    /// that are equal or not `Comparable`. Declared `Map`.
    ConcurrentSkipListMap = SKIP_LIST_MAP, sorted if Ord;
    /// Writes a `ConcurrentHashMap`, and fails on any null. Declared `Map`.
    ConcurrentHashMap = CONCURRENT_HASH_MAP, as_is;
    /// Writes a `Hashtable`, and fails on any null. Declared `Hashtable`.
    Hashtable = HASHTABLE, as_is;
    /// Writes `Properties` with no defaults, and fails on any null. Declared `Properties`.
    Properties = PROPERTIES, as_is;
    /// Writes an `IdentityHashMap`. Declared `Map`.
    IdentityHashMap = IDENTITY_HASH_MAP, as_is;
    /// Writes an `EnumMap`, and fails unless the keys are a derived enum. Declared `Map`.
    EnumMap = ENUM_MAP, as_is if JavaSerializable;
    /// Writes the map of `Map.of`, and fails on any null. Declared `Map`.
    MapOf = MAP_OF, as_is;
    /// Writes `Collections.unmodifiableMap` of a `LinkedHashMap`. Declared `Map`.
    UnmodifiableMap = UNMODIFIABLE_MAP, as_is;
    /// Writes `Collections.synchronizedMap` of a `LinkedHashMap`. Declared `Map`.
    SynchronizedMap = SYNCHRONIZED_MAP, as_is;
}

/// Gives a `Vec` of entries, or any other map, the `FromJava` that following a back-reference needs.
struct AsMap<M>(M);

impl<M> JavaType for AsMap<M> {
    const TYPE: Type = super::MAP;
}

impl<M: FromEntries<Key: FromJava, Value: FromJava> + 'static> FromJava for AsMap<M> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        read_map(input, head)?.map_or_else(|| otherwise(input, head), |map| Ok(Self(map)))
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        <HashMap as ReadWith<M, BuiltIn>>::fit_with(input, target)
    }
}
