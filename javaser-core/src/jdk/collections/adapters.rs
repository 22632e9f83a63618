//! The adapters that write a Rust collection as another class than its default.

use std::marker::PhantomData;

use super::read::{instance_fit, items_fit};
use super::rust::{FromEntries, FromItems, Map, Sequence, entries, items, read_map};
use super::write::Writer;
use super::write::writers::*;
use crate::class::traits::container_erasure;
use crate::class::{Erasure, JavaSerializable, JavaType, Type};
use crate::error::Result;
use crate::read::typed::instance::converted;
use crate::read::{Fit, FromJava, Head, ObjectInput, Target, otherwise};
use crate::types::adapted::codec::{Adapted, Codec, Lent, ReadWith, Same, WriteWith};
use crate::types::adapted::route::{BuiltIn, Exact};
use crate::write::ObjectOutput;

/// Declares an adapter, whose parameters are the adapters of its parts.
macro_rules! declare {
    ($(#[$doc:meta])* $name:ident $(<$size:ident>)? ($($part:ident),+) = $writer:expr) => {
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<$(const $size: usize,)? $($part = Same),+>(PhantomData<($($part,)+)>);

        impl<$(const $size: usize,)? $($part),+> $name<$($size,)? $($part),+> {
            const WRITER: Writer = $writer;
        }

        impl<$(const $size: usize,)? $($part,)+ T: JavaType> JavaType for natural::Declared<$name<$($size,)? $($part),+>, T> {
            const TYPE: Type = $name::<$($size,)? $($part),+>::WRITER.declared;
            container_erasure!(T);
        }
    };
}

/// `if Ord` asks that of the Rust elements or keys, and `of JavaSerializable` that they are written
/// as a derived type, whose class the collection records.
macro_rules! sequences {
    ($($(#[$doc:meta])* $name:ident $(<$size:ident>)? = $writer:expr, $order:ident $(if $bound:ident)? $(of $class:ident)?;)*) => {$(
        declare!($(#[$doc])* $name $(<$size>)? (A) = $writer);

        impl<$(const $size: usize,)? A: Exact<S::Item, M>, S: Sequence, M> Exact<S, BuiltIn<M>> for $name<$($size,)? A> {
            type Codec = $name<$($size,)? A::Codec>;
        }

        impl<$(const $size: usize,)? C: Codec<S::Item>, S: Sequence> Codec<S> for $name<$($size,)? C> {
            type Java = natural::Declared<Self, C::Java>;
        }

        impl<$(const $size: usize,)? C: WriteWith<S::Item $(, Java: $class)?>, S: Sequence$(<Item: $bound>)?> WriteWith<S> for $name<$($size,)? C> {
            fn write_java(value: &S, out: &mut ObjectOutput<'_>, declared: Option<&'static Erasure>) -> Result<()> {
                let class = None$(.or(Some(<C::Java as $class>::__class())))?;
                items!($order, Self::WRITER, value.items().map(Lent::<C, _>::new), out, declared, class)
            }
        }

        impl<$(const $size: usize,)? C: ReadWith<S::Item>, S: Sequence + FromItems<S::Item> + 'static> ReadWith<S> for $name<$($size,)? C> {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<S> {
                converted(input, head, C::read_vec, S::from_items)
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                items_fit::<C::Java>(input, target, Self::WRITER.class.class.name, Self::WRITER.shape)
            }
        }
    )*};
}

macro_rules! maps {
    ($($(#[$doc:meta])* $name:ident = $writer:expr, $order:ident $(if $bound:ident)? $(of $class:ident)?;)*) => {$(
        declare!($(#[$doc])* $name (K, V) = $writer);

        impl<K: Exact<T::Key, M>, V: Exact<T::Value, N>, T: Map, M, N> Exact<T, BuiltIn<(M, N)>> for $name<K, V> {
            type Codec = $name<K::Codec, V::Codec>;
        }

        impl<K, V: Codec<T::Value>, T: Map> Codec<T> for $name<K, V> {
            type Java = natural::Declared<Self, V::Java>;
        }

        impl<K: WriteWith<T::Key $(, Java: $class)?>, V: WriteWith<T::Value>, T: Map$(<Key: $bound>)?> WriteWith<T> for $name<K, V> {
            fn write_java(map: &T, out: &mut ObjectOutput<'_>, declared: Option<&'static Erasure>) -> Result<()> {
                let class = None$(.or(Some(<K::Java as $class>::__class())))?;
                let lent = map.entries().map(|(key, value)| (Lent::<K, _>::new(key), Lent::<V, _>::new(value)));
                entries!($order, Self::WRITER, lent, out, declared, class)
            }
        }

        impl<K: ReadWith<T::Key>, V: ReadWith<T::Value>, T: FromEntries + 'static> ReadWith<T> for $name<K, V> {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
                read_adapted::<K, V, T>(input, head)
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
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
    EnumSet = ENUM_SET, as_is of JavaSerializable;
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
    EnumMap = ENUM_MAP, as_is of JavaSerializable;
    /// Writes the map of `Map.of`, and fails on any null. Declared `Map`.
    MapOf = MAP_OF, as_is;
    /// Writes `Collections.unmodifiableMap` of a `LinkedHashMap`. Declared `Map`.
    UnmodifiableMap = UNMODIFIABLE_MAP, as_is;
    /// Writes `Collections.synchronizedMap` of a `LinkedHashMap`. Declared `Map`.
    SynchronizedMap = SYNCHRONIZED_MAP, as_is;
}

/// What `with` does not export.
pub(super) mod natural {
    use super::*;

    /// Stands for a collection of `T` as the adapter `A` declares it.
    #[derive(Debug)]
    pub struct Declared<A, T>(PhantomData<(A, T)>);

    sequences! {
        /// Writes what a `BinaryHeap` is by default.
        Heap = PRIORITY_QUEUE, heap_or_linked;
        /// Writes what a `BTreeSet` is by default.
        SortedSet = TREE_SET, sorted_or_linked if Ord;
    }

    maps! {
        /// Writes what a `BTreeMap` is by default.
        SortedMap = TREE_MAP, sorted_or_linked if Ord;
    }
}

fn read_adapted<K: ReadWith<T::Key>, V: ReadWith<T::Value>, T: FromEntries + 'static>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<T> {
    converted(
        input,
        head,
        Entries::<Adapted<K, T::Key>, Adapted<V, T::Value>>::read_from,
        |entries| {
            let entries = entries.0.into_iter();
            T::from_entries(
                entries
                    .map(|(key, value)| (key.into_inner(), value.into_inner()))
                    .collect(),
            )
        },
    )
}

/// Gives the entries of a map the `FromJava` that following a back-reference needs.
struct Entries<K, V>(Vec<(K, V)>);

impl<K, V> JavaType for Entries<K, V> {
    const TYPE: Type = super::MAP;
}

impl<K: FromJava, V: FromJava> FromJava for Entries<K, V> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        read_map(input, head)?.map_or_else(|| otherwise(input, head), |entries| Ok(Self(entries)))
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        instance_fit(input, target, HASH_MAP.class.class.name, HASH_MAP.shape)
    }
}
