//! Sorted collections are written in Java's order, where that is not Rust's.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::rc::Rc;

use javaser::{ErrorKind, JavaSerializable, JavaString, Result, ToJava, jdk, to_vec, with};
use javaser_testkit::{assert_bytes_eq, jdks};

use crate::{AREA, Checks, adapted, assert_says, fixture};

const STRINGS: [&str; 8] = [
    "",
    "\0",
    "a",
    "\u{d7ff}",
    "\u{1f600}",
    "\u{ff21}",
    "x\u{1f600}",
    "x\u{e000}",
];
const BYTES: [u8; 4] = [0, 127, 128, 255];

fn set_of<T: Ord>(convert: impl Fn(&'static str) -> T) -> BTreeSet<T> {
    STRINGS.into_iter().map(convert).collect()
}

#[derive(PartialEq, Eq, PartialOrd, Ord, JavaSerializable)]
#[java(transparent)]
struct Name(String);

#[derive(PartialEq, Eq, JavaSerializable)]
#[java(transparent)]
struct Descending<T>(T);

impl<T: Ord> Ord for Descending<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl<T: Ord> PartialOrd for Descending<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A double by its bits, whose order as an integer is not that of the numbers.
#[derive(PartialEq, Eq, PartialOrd, Ord, JavaSerializable)]
#[java(transparent)]
struct Bits(#[java(with = AsDouble)] u64);

struct AsDouble;

impl with::Adapter<u64> for AsDouble {
    type Java = f64;

    fn to_java(bits: &u64) -> Result<f64> {
        Ok(f64::from_bits(*bits))
    }

    fn from_java(number: f64) -> Result<u64> {
        Ok(number.to_bits())
    }
}

#[test]
fn strings_go_by_utf16_unit_behind_any_type() {
    #[track_caller]
    fn check(set: impl ToJava) {
        assert_bytes_eq(&to_vec(&set).unwrap(), &fixture("sorted_strings"));
    }
    check(set_of(|text| text));
    check(set_of(String::from));
    check(set_of(Some));
    check(set_of(Box::<str>::from));
    check(set_of(Rc::<str>::from));
    check(set_of(JavaString::from));
    check(set_of(|text| Rc::new(RefCell::new(text))));
    check(set_of(Cell::new));
    check(set_of(|text| Name(text.into())));
    check(set_of(|text| Descending(JavaString::from(text))));
}

#[test]
fn bytes_go_as_signed() {
    let map: BTreeMap<_, _> = BYTES.map(|byte| (byte, i32::from(byte))).into();
    assert_bytes_eq(&to_vec(&map).unwrap(), &fixture("sorted_bytes"));
}

#[test]
fn java_finds_every_key() {
    adapted!(Tree, with::TreeMap, HashMap<String, i32>);
    adapted!(SkipMap, with::ConcurrentSkipListMap, BTreeMap<u8, i32>);
    adapted!(SkipSet, with::ConcurrentSkipListSet, HashSet<String>);

    let mut checks = Checks::new();
    let entries = || STRINGS.map(String::from).into_iter().zip(0..);
    checks.add("strings", &set_of(String::from), "TreeSet", 8);
    checks.add("string keys", &BTreeMap::from_iter(entries()), "TreeMap", 8);
    checks.add("from a hash map", &Tree(entries().collect()), "TreeMap", 8);
    checks.add("bytes", &BTreeSet::from_iter(0..=u8::MAX), "TreeSet", 256);
    checks.add(
        "byte keys",
        &SkipMap(BYTES.into_iter().zip(0..).collect()),
        "ConcurrentSkipListMap",
        4,
    );
    checks.add(
        "skip list",
        &SkipSet(STRINGS.map(String::from).into()),
        "ConcurrentSkipListSet",
        8,
    );
    checks.add(
        "descending",
        &BTreeSet::from_iter((-5..5).map(Descending)),
        "TreeSet",
        10,
    );
    checks.add(
        "chars",
        &BTreeSet::from_iter(('a'..='z').map(Descending)),
        "TreeSet",
        26,
    );
    let doubles = [
        -f64::NAN,
        f64::NEG_INFINITY,
        -2.0,
        -1.0,
        -0.0,
        0.0,
        1.0,
        f64::INFINITY,
    ];
    checks.add(
        "doubles",
        &BTreeSet::from(doubles.map(|number| Bits(number.to_bits()))),
        "TreeSet",
        8,
    );
    let uuids =
        ["0", "7", "8", "f"].map(|digit| format!("{digit}0000000-0000-0000-0000-000000000000"));
    checks.add(
        "uuids",
        &BTreeSet::from(uuids.clone().map(|text| text.parse::<jdk::Uuid>().unwrap())),
        "TreeSet",
        4,
    );
    #[cfg(feature = "uuid")]
    checks.add(
        "uuid crate",
        &BTreeSet::from(uuids.map(|text| text.parse::<uuid::Uuid>().unwrap())),
        "TreeSet",
        4,
    );
    checks.run();
}

#[test]
fn in_rusts_order_java_would_miss_keys() {
    // The stream of a TreeSet, with its strings as Rust sorts them.
    let mut bytes = fixture("sorted_strings");
    let strings: Vec<u8> = set_of(|text| text)
        .iter()
        .flat_map(|text| to_vec(text).unwrap().split_off(4))
        .collect();
    let end = bytes.len() - 1;
    bytes.splice(end - strings.len()..end, strings);
    let stream = [
        &bytes[..4],
        b"\x77\x03\x00\x01s",
        &bytes[4..],
        b"\x77\x02\x00\x00",
    ]
    .concat();
    for jdk in jdks() {
        assert!(
            jdk.run_text(AREA, "Check", &[], &stream)
                .starts_with("s misses "),
            "{jdk}"
        );
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord, JavaSerializable)]
#[java(one_of)]
enum Key {
    Number(i32),
    Text(String),
}

#[derive(PartialEq, Eq, PartialOrd, Ord, JavaSerializable)]
#[java(transparent)]
struct Host(#[java(declared = "java.lang.Object")] IpAddr);

fn parsed<T: std::str::FromStr<Err: std::fmt::Debug>, C: FromIterator<T>>(texts: &str) -> C {
    texts.split(' ').map(|text| text.parse().unwrap()).collect()
}

const ADDRESSES: &str = "10.0.0.9 10.0.0.10 10.0.0.1";

#[test]
fn keys_that_java_cannot_compare_keep_their_order_in_a_class_that_finds_them() {
    let mut out = javaser::ObjectOutputStream::new(Vec::new()).unwrap();
    let mut expected = Vec::new();
    macro_rules! cases {
        ($($value:expr => $text:expr;)*) => {$(
            out.write_object(&$value).unwrap();
            expected.push($text);
        )*};
    }
    let addresses = || parsed::<IpAddr, Vec<_>>(ADDRESSES).into_iter();
    let language = |language| jdk::Locale::new(language, "");
    cases! {
        parsed::<Ipv4Addr, BTreeSet<_>>(ADDRESSES) => "LinkedHashSet [/10.0.0.1, /10.0.0.9, /10.0.0.10]";
        BTreeMap::from_iter(addresses().zip(0..)) => "LinkedHashMap {/10.0.0.1=2, /10.0.0.9=0, /10.0.0.10=1}";
        BTreeSet::from_iter(addresses().map(Descending)) => "LinkedHashSet [/10.0.0.10, /10.0.0.9, /10.0.0.1]";
        BTreeSet::from_iter(addresses().map(Host).map(Rc::new)) => "LinkedHashSet [/10.0.0.1, /10.0.0.9, /10.0.0.10]";
        BTreeMap::<IpAddr, i32>::new() => "LinkedHashMap {}";
        parsed::<SocketAddr, BTreeSet<_>>("10.0.0.1:80 10.0.0.1:9") => "LinkedHashSet [/10.0.0.1:9, /10.0.0.1:80]";
        BTreeSet::from(["fr", "de"].map(language)) => "LinkedHashSet [de, fr]";
        parsed::<jdk::Currency, BTreeSet<_>>("USD EUR") => "LinkedHashSet [EUR, USD]";
        parsed::<jdk::ZoneId, BTreeSet<_>>("Europe/Paris +02:00") => "LinkedHashSet [+02:00, Europe/Paris]";
        parsed::<jdk::ZoneId, BTreeSet<_>>("+02:00") => "LinkedHashSet [+02:00]";
        BTreeSet::from([Some("a"), None]) => "LinkedHashSet [null, a]";
        BTreeMap::from([(vec!["b"], 1), (vec!["a", "c"], 2)]) => "LinkedHashMap {[a, c]=2, [b]=1}";
        BTreeSet::from([Key::Text("a".into()), Key::Number(1)]) => "LinkedHashSet [1, a]";
        BinaryHeap::from_iter(addresses()) => "LinkedList [/10.0.0.1, /10.0.0.9, /10.0.0.10]";
        BinaryHeap::from(["fr", "de", "it"].map(language)) => "LinkedList [de, fr, it]";
        BinaryHeap::from([Some(2), None, Some(1)]) => "LinkedList [null, 1, 2]";
        BTreeSet::from([Key::Number(2), Key::Number(1)]) => "TreeSet [1, 2]";
        Offsets(parsed("+01:00 +02:00")) => "TreeSet [+02:00, +01:00]";
    }
    let bytes = out.finish().unwrap();
    for jdk in jdks() {
        let printed = jdk.run_text(AREA, "Lookups", &[], &bytes);
        assert_eq!(printed.lines().collect::<Vec<_>>(), expected, "{jdk}");
    }
}

adapted!(Offsets, with::TreeSet, Vec<jdk::ZoneId>);

#[test]
fn keys_that_no_fitting_class_can_find_are_refused() {
    adapted!(Skips, with::ConcurrentSkipListMap, Vec<(IpAddr, i32)>);
    adapted!(Heap, with::PriorityQueue, Vec<IpAddr>);
    adapted!(
        Blocking,
        with::PriorityBlockingQueue,
        Vec<Option<Vec<String>>>
    );
    #[derive(JavaSerializable)]
    struct Routes {
        #[java(declared = "java.util.SortedSet")]
        hosts: Option<BTreeSet<IpAddr>>,
    }

    let nans = BTreeSet::from([f64::NAN, -f64::NAN].map(|number| Bits(number.to_bits())));
    let address = IpAddr::from([10, 0, 0, 1]);
    for (outcome, why) in [
        (to_vec(&nans), "compare as equal in Java"),
        (
            to_vec(&BTreeSet::from([vec![1u8]])),
            "byte[], which is not Comparable",
        ),
        (
            to_vec(&BinaryHeap::from([vec!["a"], vec!["b"]])),
            "with::LinkedList",
        ),
        (
            to_vec(&BinaryHeap::from([Key::Number(1), Key::Text("a".into())])),
            "cannot compare",
        ),
        (
            to_vec(&Offsets(parsed("Europe/Paris"))),
            "with::LinkedHashSet",
        ),
        (to_vec(&Skips(vec![(address, 1)])), "with::LinkedHashMap"),
        (to_vec(&Heap(vec![address])), "not Comparable"),
        (to_vec(&Blocking(vec![Some(Vec::new())])), "not Comparable"),
        (
            to_vec(&Routes {
                hosts: Some([address].into()),
            }),
            "Routes.hosts",
        ),
    ] {
        let error = outcome.unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotSerializable);
        assert_says(&error, why);
    }
}
