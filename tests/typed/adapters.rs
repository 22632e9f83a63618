//! Adapters for integers, and adapters that reach into a field's type.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::num::NonZero;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use javaser::with::{self, Adapter, Same, Unsigned, UnsignedBits};
use javaser::{
    Document, Error, ErrorKind, JavaSerializable, Result, Value, from_slice, jdk, to_vec,
};

use crate::support::*;

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(1)]
struct Counts {
    #[java(with = Unsigned)]
    small: u32,
    #[java(with = Unsigned)]
    big: u64,
    #[java(with = Unsigned)]
    size: usize,
    #[java(with = UnsignedBits)]
    small_bits: u32,
    #[java(with = UnsignedBits)]
    big_bits: NonZero<u64>,
    #[java(with = UnsignedBits)]
    size_bits: usize,
    offset: NonZero<i32>,
    flags: NonZero<u8>,
    #[java(with = Unsigned)]
    positive: NonZero<u32>,
    #[java(with = Unsigned)]
    limit: Option<u64>,
    none: Option<NonZero<i64>>,
}

fn counts() -> Counts {
    Counts {
        small: i32::MAX.cast_unsigned(),
        big: i64::MAX.cast_unsigned(),
        size: 5,
        small_bits: u32::MAX,
        big_bits: NonZero::new(1 << 63).unwrap(),
        size_bits: 6,
        offset: NonZero::new(-3).unwrap(),
        flags: NonZero::<u8>::MAX,
        positive: NonZero::new(4).unwrap(),
        limit: Some(1000),
        none: None,
    }
}

#[track_caller]
fn assert_fails<T>(outcome: Result<T>, kind: ErrorKind, path: &str, words: &str) {
    let error = outcome.map(drop).unwrap_err();
    assert_eq!((error.kind(), &*error.path()), (kind, path), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

fn edited(case: &str, path: &str, value: impl Into<Value>) -> Result<Vec<u8>> {
    let mut document = Document::from_slice(&JAVA.bytes(case))?;
    document.root_mut()?.set_path(path, value.into())?;
    document.to_vec()
}

#[test]
fn integers_that_java_lacks() {
    exchange("counts", &counts());
}

#[test]
fn integers_out_of_range() -> Result<()> {
    let too_big = Counts {
        small: 1 << 31,
        ..counts()
    };
    assert_fails(
        to_vec(&too_big),
        ErrorKind::NotSerializable,
        "Counts.small",
        "2147483648 does not fit a Java int",
    );
    for (field, value, words) in [
        ("big", -1, "u64 cannot hold -1"),
        ("size", -1, "usize cannot hold -1"),
        ("positive", -1, "u32 cannot hold -1"),
        ("positive", 0, "NonZero cannot hold 0"),
        ("offset", 0, "NonZero cannot hold 0"),
    ] {
        let outcome = from_slice::<Counts>(&edited("counts", field, value)?);
        assert_fails(
            outcome,
            ErrorKind::InvalidObject,
            &format!("Counts.{field}"),
            words,
        );
    }
    let outcome = from_slice::<Reached>(&edited("reached", "both[1004][0]", -1)?);
    assert_fails(
        outcome,
        ErrorKind::InvalidObject,
        "Reached.both[0].value[0]",
        "u64 cannot hold -1",
    );
    Ok(())
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(1)]
struct Reached {
    #[java(with = Unsigned)]
    boxed: Box<u64>,
    #[java(with = Unsigned)]
    cell: Cell<u64>,
    #[java(with = Unsigned)]
    locked: RefCell<u32>,
    #[java(with = with::Unsigned)]
    sizes: Option<Vec<u64>>,
    #[java(with = Unsigned)]
    fixed: [u64; 2],
    #[java(with = Unsigned)]
    slice: Box<[usize]>,
    #[java(with = Unsigned)]
    holes: Vec<Option<u64>>,
    #[java(with = Unsigned)]
    nested: Vec<Vec<u32>>,
    #[java(with = Unsigned)]
    deque: VecDeque<u64>,
    #[java(with = Unsigned)]
    hashed: HashSet<u64>,
    #[java(with = UnsignedBits)]
    sorted: BTreeSet<u64>,
    #[java(with = Unsigned)]
    values: HashMap<String, u64>,
    #[java(with = Unsigned)]
    keys: BTreeMap<u64, Vec<u8>>,
    #[java(with = Unsigned)]
    both: HashMap<u32, Vec<u64>>,
    #[java(with = with::LinkedList)]
    linked: HashMap<String, Vec<String>>,
}

#[test]
fn an_adapter_reaches_through_containers() {
    let reached = Reached {
        boxed: Box::new(1),
        cell: Cell::new(2),
        locked: RefCell::new(3),
        sizes: Some(vec![1, 2]),
        fixed: [3, 4],
        slice: [].into(),
        holes: vec![None, Some(1000)],
        nested: vec![vec![7]],
        deque: [1000].into(),
        hashed: [1000].into(),
        // Java's order is the reverse of Rust's.
        sorted: [1001, (-1000_i64).cast_unsigned()].into(),
        values: [("a".into(), 1002)].into(),
        keys: [(1003, vec![1])].into(),
        both: [(1004, vec![5])].into(),
        linked: [("b".into(), vec!["c".into()])].into(),
    };
    exchange("reached", &reached);
}

#[test]
fn an_adapter_reaches_into_a_pair() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record)]
    struct Entries {
        #[java(with = (Same, Unsigned))]
        one: (String, u32),
        #[java(with = Unsigned)]
        none: Option<(u32, u32)>,
        #[java(with = Unsigned)]
        many: Vec<(String, Option<u32>)>,
        #[java(with = with::LinkedHashMap<Same, Unsigned>)]
        map: Vec<(String, u32)>,
    }
    let entries = Entries {
        one: ("a".into(), 1),
        none: None,
        many: vec![("b".into(), None)],
        map: vec![("c".into(), 3)],
    };
    exchange("entries", &entries);
}

struct Weekday;

impl Adapter<u8> for Weekday {
    type Java = jdk::DayOfWeek;

    fn to_java(&day: &u8) -> Result<jdk::DayOfWeek> {
        (day == 2)
            .then_some(jdk::DayOfWeek::Tuesday)
            .ok_or_else(|| Error::not_serializable("closed"))
    }

    fn from_java(day: jdk::DayOfWeek) -> Result<u8> {
        Ok(day as u8)
    }
}

#[test]
fn an_adapter_is_spelt_out() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Spelt {
        #[java(with = BTreeMap<Same, jdk::Instant>)]
        expiry: BTreeMap<SystemTime, SystemTime>,
        #[java(with = with::Unmodifiable<with::ArrayList<Unsigned>>)]
        list: Vec<u64>,
        #[java(with = with::LinkedHashMap<Same, with::LinkedList<Unsigned>>)]
        linked: Vec<(String, Vec<u64>)>,
        #[java(with = with::Array<Option<Unsigned>>)]
        array: Vec<Option<u64>>,
        #[java(with = Vec<with::LinkedList>)]
        inner: Option<Vec<Vec<String>>>,
        #[java(with = with::EnumSet<Weekday>)]
        days: Vec<u8>,
    }

    let second = |second| UNIX_EPOCH + Duration::from_secs(second);
    let spelt = Spelt {
        expiry: [(second(1), second(2))].into(),
        list: vec![1000],
        linked: vec![("a".into(), vec![1001])],
        array: vec![Some(1002), None],
        inner: Some(vec![vec!["b".into()]]),
        days: vec![2],
    };
    exchange("spelt", &spelt);
}

#[test]
fn an_adapter_that_takes_the_field_itself_goes_no_deeper() {
    struct Json;

    impl<T: serde::Serialize + serde::de::DeserializeOwned + std::fmt::Debug> Adapter<T> for Json {
        type Java = String;

        fn to_java(value: &T) -> Result<String> {
            Ok(format!("{value:?}"))
        }

        fn from_java(text: String) -> Result<T> {
            serde_json::from_str(&text).map_err(Error::invalid_object)
        }
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Outermost {
        #[java(with = Json)]
        whole: Vec<i32>,
        #[java(with = with::LinkedList)]
        lists: Option<Vec<Vec<String>>>,
        #[java(with = with::Array)]
        array: Vec<Vec<String>>,
    }

    let outermost = Outermost {
        whole: vec![1, 2],
        lists: Some(vec![vec!["a".into()]]),
        array: vec![vec!["b".into()]],
    };
    exchange("outermost", &outermost);
}

#[test]
fn an_adapter_in_a_generic_type() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Tally<K: Eq + std::hash::Hash> {
        #[java(with = Unsigned)]
        totals: HashMap<K, u64>,
        #[java(with = with::LinkedList)]
        order: Rc<RefCell<Vec<K>>>,
    }

    let order = Rc::new(RefCell::new(vec![1002]));
    exchange(
        "tally",
        &Tally {
            totals: [(1000, 1001)].into(),
            order,
        },
    );
}

/// A duration as a `long` of so many milliseconds.
struct Units<const MILLIS: u64>;

impl<const MILLIS: u64> Adapter<Duration> for Units<MILLIS> {
    type Java = i64;

    fn to_java(value: &Duration) -> Result<i64> {
        Unsigned::to_java(&(value.as_millis() as u64 / MILLIS))
    }

    fn from_java(java: i64) -> Result<Duration> {
        Ok(Duration::from_millis(java.unsigned_abs() * MILLIS))
    }
}

#[test]
fn a_pointer_is_one_object_for_each_adapter() -> Result<()> {
    type Sizes = Rc<RefCell<Vec<u64>>>;

    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Aliased {
        #[java(with = Unsigned)]
        array1: Sizes,
        #[java(with = Option<Rc<RefCell<Vec<Unsigned>>>>)]
        array2: Option<Sizes>,
        #[java(with = with::ArrayList<Unsigned>)]
        list1: Sizes,
        #[java(with = with::ArrayList<Unsigned>)]
        list2: Sizes,
        #[java(with = with::ArrayList<Unsigned>)]
        weak: Weak<RefCell<Vec<u64>>>,
        #[java(with = Unsigned)]
        slice1: Arc<[u64]>,
        #[java(with = Unsigned)]
        slice2: Arc<[u64]>,
        #[java(with = Units<1>)]
        millis: Arc<Duration>,
        #[java(with = Units<1000>)]
        seconds: Arc<Duration>,
    }

    let mut read: Aliased = read("aliased")?;
    assert!(Rc::ptr_eq(&read.array1, read.array2.as_ref().unwrap()));
    assert!(Rc::ptr_eq(&read.list1, &read.list2));
    assert!(Rc::ptr_eq(&read.list1, &read.weak.upgrade().unwrap()));
    assert!(Arc::ptr_eq(&read.slice1, &read.slice2));
    assert_eq!((read.millis.as_secs(), read.seconds.as_secs()), (2, 2000));

    // One pointer must not come out as a reference to an object of another class or value.
    (read.array1, read.array2) = (read.list1.clone(), Some(read.list1.clone()));
    read.seconds = read.millis.clone();
    JAVA.assert_written("aliased-written", &to_vec(&read)?);
    Ok(())
}

/// A type of another crate, and the adapters that write it as the class `Link`.
macro_rules! foreign_link {
    ($($pointer:tt)*) => {
        #[derive(Default)]
        struct Foreign(u32, Option<$($pointer)*>);

        #[derive(JavaSerializable)]
        #[serial_version_uid(1)]
        struct Link {
            #[java(with = Unsigned)]
            value: u32,
            #[java(with = Link)]
            next: Option<$($pointer)*>,
        }

        impl Adapter<Foreign> for Link {
            type Java = Self;

            fn to_java(Foreign(value, next): &Foreign) -> Result<Self> {
                Ok(Self { value: *value, next: next.clone() })
            }

            fn from_java(link: Self) -> Result<Foreign> {
                Ok(Foreign(link.value, link.next))
            }
        }

        #[derive(JavaSerializable)]
        #[java(transparent)]
        struct Root(#[java(with = Link)] $($pointer)*);
    };
}

#[test]
fn cycles_pass_through_an_adapter() -> Result<()> {
    {
        foreign_link!(Rc<RefCell<Foreign>>);
        let root: Root = read("ring-3")?;
        let next = |link: &Rc<RefCell<Foreign>>| link.borrow().1.clone().unwrap();
        assert_eq!(next(&root.0).borrow().0, 2);
        assert!(Rc::ptr_eq(&next(&next(&next(&root.0))), &root.0));
        writes("ring-3", &root);
        every_cut_is_eof::<Root>(&JAVA.bytes("ring-3"));
    }
    {
        foreign_link!(Arc<Mutex<Foreign>>);
        let root: Root = read("ring-1")?;
        assert!(Arc::ptr_eq(
            root.0.lock().unwrap().1.as_ref().unwrap(),
            &root.0
        ));
        writes("ring-1", &root);
    }
    foreign_link!(Rc<Foreign>);
    let error = read::<Root>("ring-1").map(drop).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("a cycle, which this field cannot hold"),
        "{error}"
    );
    Ok(())
}

#[cfg(all(feature = "indexmap", feature = "parking_lot", feature = "smallvec"))]
#[test]
fn an_adapter_reaches_through_the_containers_of_other_crates() {
    type Sizes = parking_lot::Mutex<smallvec::SmallVec<[u64; 2]>>;

    #[derive(JavaSerializable)]
    #[java(transparent)]
    struct Root(#[java(with = Unsigned)] indexmap::IndexMap<String, Sizes>);

    let root: Root = read("sizes-by-name").unwrap();
    assert_eq!(root.0["a"].lock()[..], [1, 2, 3]);
    writes("sizes-by-name", &root);
}
