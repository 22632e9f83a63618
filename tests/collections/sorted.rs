//! Sorted collections are written in Java's order, where that is not Rust's.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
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

#[test]
fn keys_that_java_cannot_tell_apart_or_compare_are_refused() {
    let nans = BTreeSet::from([f64::NAN, -f64::NAN].map(|number| Bits(number.to_bits())));
    assert_says(&to_vec(&nans).unwrap_err(), "compare as equal in Java");
    for error in [
        to_vec(&BTreeSet::from([vec![1u8]])),
        to_vec(&BTreeMap::from([(vec!["a"], 1)])),
    ]
    .map(Result::unwrap_err)
    {
        assert_eq!(error.kind(), ErrorKind::NotSerializable);
        assert_says(&error, "not Comparable");
    }
}
