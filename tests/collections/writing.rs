//! What Rust writes is what Java writes, and works in a JVM.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};

use javaser::{ErrorKind, JavaSerializable, ObjectInputStream, ObjectOutputStream, to_vec, with};
use javaser_testkit::assert_bytes_eq;

use crate::{Checks, Color, adapted, assert_says, fixture, lengths, read, words};

/// Checks an adapter against its fixture, both ways, and queues the value for the JVM.
macro_rules! exact {
    ($checks:ident, $adapter:ident $(<$size:literal>)?, $class:expr, $rust:ty, $content:expr) => {{
        adapted!(Adapted, with::$adapter $(<$size>)?, $rust);
        let name = concat!("write/", stringify!($adapter));
        // Reading gives the order of Java's hash tables, without which the bytes would differ.
        let value: Adapted = read(name);
        assert_bytes_eq(&to_vec(&value).unwrap(), &fixture(name));
        let mut sorted = Vec::from_iter(value.0.clone());
        sorted.sort();
        let content: Vec<_> = $content;
        assert_eq!(sorted, content);
        $checks.add(stringify!($adapter), &value, $class, content.len());
    }};
}

#[test]
fn every_adapter_writes_the_bytes_of_java_and_works_there() {
    let mut checks = Checks::new();
    macro_rules! collections {
        ($($adapter:ident)*) => {$(exact!(checks, $adapter, stringify!($adapter), Vec<String>, words());)*};
    }
    macro_rules! maps {
        ($($adapter:ident)*) => {$(exact!(checks, $adapter, stringify!($adapter), Vec<(String, i32)>, lengths());)*};
    }
    collections! {
        ArrayList LinkedList Vector Stack ArrayDeque PriorityQueue CopyOnWriteArrayList
        ConcurrentLinkedQueue ConcurrentLinkedDeque LinkedBlockingQueue LinkedBlockingDeque
        LinkedTransferQueue PriorityBlockingQueue
        HashSet LinkedHashSet TreeSet CopyOnWriteArraySet ConcurrentSkipListSet
        UnmodifiableSet SynchronizedSet
    }
    maps! {
        HashMap LinkedHashMap TreeMap Hashtable Properties ConcurrentHashMap ConcurrentSkipListMap
        UnmodifiableMap SynchronizedMap
    }
    exact!(
        checks,
        UnmodifiableList,
        "UnmodifiableRandomAccessList",
        Vec<String>,
        words()
    );
    exact!(
        checks,
        SynchronizedList,
        "SynchronizedRandomAccessList",
        Vec<String>,
        words()
    );
    let one = || "one".to_owned();
    exact!(
        checks,
        ArrayBlockingQueue<5>,
        "ArrayBlockingQueue",
        Vec<String>,
        words()
    );
    exact!(checks, ArraysAsList, "ArrayList", Vec<String>, words());
    exact!(checks, ListOf, "ListN", Vec<String>, words());
    exact!(checks, SetOf, "Set12", Vec<String>, vec![one()]);
    exact!(checks, MapOf, "Map1", Vec<(String, i32)>, vec![(one(), 3)]);
    exact!(
        checks,
        IdentityHashMap,
        "IdentityHashMap",
        Vec<(String, i32)>,
        vec![(one(), 3)]
    );
    exact!(
        checks,
        EnumSet,
        "RegularEnumSet",
        BTreeSet<Color>,
        vec![Color::Red, Color::Blue]
    );
    exact!(checks, EnumMap, "EnumMap", BTreeMap<Color, i32>, vec![(Color::Red, 1), (Color::Blue, 3)]);

    adapted!(Colors, with::EnumSet, HashSet<Color>);
    let none = Colors(HashSet::new());
    assert_bytes_eq(&to_vec(&none).unwrap(), &fixture("write/EnumSetEmpty"));
    checks.add("EnumSetEmpty", &none, "RegularEnumSet", 0);
    checks.run();
}

#[test]
fn standard_collections_work_in_java() {
    let mut checks = Checks::new();
    checks.add("HashMap", &lengths::<HashMap<_, _>>(), "HashMap", 3);
    checks.add("TreeMap", &lengths::<BTreeMap<_, _>>(), "TreeMap", 3);
    checks.add("HashSet", &words::<HashSet<_>>(), "HashSet", 3);
    checks.add("TreeSet", &words::<BTreeSet<_>>(), "TreeSet", 3);
    checks.add("ArrayDeque", &words::<VecDeque<_>>(), "ArrayDeque", 3);
    checks.add("LinkedList", &words::<LinkedList<_>>(), "LinkedList", 3);
    checks.add(
        "PriorityQueue",
        &words::<BinaryHeap<_>>(),
        "PriorityQueue",
        3,
    );
    checks.add("empty", &HashMap::<i32, i32>::new(), "HashMap", 0);
    let large: HashMap<_, _> = (0..5000).map(|n| (n.to_string(), n)).collect();
    checks.add("large", &large, "HashMap", 5000);
    checks.add("null", &HashSet::from([None, Some(1)]), "HashSet", 2);
    checks.run();
}

#[test]
fn fields_are_declared_as_in_java() {
    #[derive(Debug, JavaSerializable)]
    #[java(class = "Samples$Inventory")]
    #[serial_version_uid(1)]
    struct Inventory {
        shelves: HashMap<String, Vec<String>>,
        sorted: BTreeMap<i32, String>,
        tags: HashSet<String>,
        colors: BTreeSet<Color>,
        recent: VecDeque<i64>,
        chain: LinkedList<String>,
        jobs: BinaryHeap<i32>,
        #[java(with = with::ConcurrentHashMap)]
        counts: HashMap<String, i32>,
        #[java(with = with::Hashtable)]
        legacy: Option<HashMap<String, i32>>,
    }

    let inventory: Inventory = read("inventory");
    assert_eq!(inventory.shelves["top"], words::<Vec<_>>());
    assert_eq!(inventory.sorted[&-1], "minus");
    assert_eq!(inventory.recent, [7, 8]);
    assert_eq!(inventory.counts["count"], 3);
    assert_eq!(inventory.legacy, None);
    assert_bytes_eq(&to_vec(&inventory).unwrap(), &fixture("inventory"));
}

#[test]
fn tables_have_the_sizes_that_java_grows_them_to() {
    adapted!(Set, with::HashSet, Vec<i16>);
    adapted!(Vector, with::Vector, Vec<i16>);
    adapted!(Map, with::HashMap, Vec<(i16, i16)>);
    adapted!(Table, with::Hashtable, Vec<(i16, i16)>);
    adapted!(Properties, with::Properties, Vec<(i16, i16)>);

    let bytes = fixture("growth");
    let mut input = ObjectInputStream::new(&bytes[..]).unwrap();
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap();
    while let Ok(size) = input.read_int() {
        out.write_int(size).unwrap();
        macro_rules! copy {
            ($($adapted:ty),*) => {$(
                let value: $adapted = input.read_object().unwrap();
                assert_eq!(value.0.len(), size as usize);
                out.write_object(&value).unwrap();
            )*};
        }
        copy!(Set, Vector, Map, Table, Properties);
    }
    assert_bytes_eq(&out.finish().unwrap(), &bytes);
}

#[test]
fn null_is_refused_where_java_forbids_it() {
    macro_rules! refused {
        ($rust:ty, $value:expr, $place:literal: $($adapter:ty)*) => {$({
            adapted!(Adapted, $adapter, $rust);
            let error = to_vec(&Adapted($value)).expect_err(stringify!($adapter));
            assert_eq!(error.kind(), ErrorKind::NotSerializable, "{error}");
            assert_says(&error, "cannot hold null");
            assert_says(&error, $place);
        })*};
    }
    refused!(Vec<Option<i32>>, vec![None, Some(1)], "[0]":
        with::ArrayDeque with::PriorityQueue with::ConcurrentLinkedQueue with::ConcurrentLinkedDeque
        with::LinkedBlockingQueue with::LinkedBlockingDeque with::LinkedTransferQueue
        with::ArrayBlockingQueue<2> with::PriorityBlockingQueue with::ListOf with::SetOf with::TreeSet
        with::ConcurrentSkipListSet);
    refused!(Vec<(Option<i32>, i32)>, vec![(None, 1)], "[0].key":
        with::TreeMap with::Hashtable with::Properties with::ConcurrentHashMap with::ConcurrentSkipListMap with::MapOf);
    refused!(Vec<(i32, Option<i32>)>, vec![(1, Some(1)), (2, None)], "[1].value":
        with::Hashtable with::Properties with::ConcurrentHashMap with::ConcurrentSkipListMap with::MapOf);
    assert_says(
        &to_vec(&VecDeque::from([Some(1), None])).unwrap_err(),
        "ArrayDeque cannot hold null",
    );
}

#[test]
fn a_sorted_collection_refuses_equal_keys() {
    adapted!(Sorted, with::TreeSet, Vec<i32>);
    adapted!(Map, with::TreeMap, Vec<(i32, i32)>);
    for result in [
        to_vec(&Sorted(vec![1, 2, 1])),
        to_vec(&Map(vec![(1, 1), (1, 2)])),
    ] {
        assert_says(&result.unwrap_err(), "equal");
    }
}

#[test]
fn a_bounded_queue_is_not_overfilled() {
    adapted!(Bounded, with::ArrayBlockingQueue<2>, Vec<i32>);
    let mut checks = Checks::new();
    checks.add("full", &Bounded(vec![1, 2]), "ArrayBlockingQueue", 2);
    checks.run();
    assert_says(
        &to_vec(&Bounded(vec![1, 2, 3])).unwrap_err(),
        "capacity of 2",
    );
}

#[test]
fn generic_fields_and_repeated_classes_are_as_in_java() {
    #[derive(JavaSerializable)]
    #[java(class = "Samples$Index")]
    #[serial_version_uid(1)]
    struct Index<T> {
        groups: HashMap<String, Vec<T>>,
        #[java(with = with::LinkedList)]
        rows: Vec<Vec<T>>,
        #[java(with = with::EnumSet)]
        used: BTreeSet<Color>,
        #[java(with = with::EnumMap)]
        weights: BTreeMap<Color, T>,
    }

    let index = Index {
        groups: [("odd".into(), vec![1, 3])].into(),
        rows: vec![vec![2]],
        used: [Color::Green].into(),
        weights: [(Color::Green, 1)].into(),
    };
    assert_bytes_eq(&to_vec(&index).unwrap(), &fixture("generic"));
}
