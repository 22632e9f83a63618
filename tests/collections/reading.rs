//! Every class reads into every Rust collection of its shape.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::fs;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::io::Read;
use std::rc::Rc;

use javaser::{ErrorKind, FromJava, JavaSerializable, ObjectInputStream, Result, with};
use javaser_testkit::{fixtures, jdks, scratch_dir};

use crate::{AREA, Color, adapted, assert_says, lengths, read, read_error, words};

adapted!(Entries, with::LinkedHashMap, Vec<(String, i32)>);

/// Reads the collection in a stream of `Fixtures.withContent`, and what Java says is in it.
fn sample<T: FromJava>(source: impl Read) -> (Result<T>, Vec<String>) {
    let mut input = ObjectInputStream::new(source).unwrap();
    input.read_boolean().unwrap();
    let value = input.read_object();
    let content = input.read_utf().unwrap();
    (
        value,
        content.split_whitespace().map(String::from).collect(),
    )
}

#[track_caller]
fn assert_holds(
    name: &str,
    actual: impl IntoIterator<Item = String>,
    mut expected: Vec<String>,
    in_order: bool,
) {
    let mut actual: Vec<_> = actual.into_iter().collect();
    if !in_order {
        actual.sort();
        expected.sort();
    }
    assert_eq!(actual, expected, "{name}");
}

fn check_items<T: FromJava + IntoIterator<Item = String>>(
    name: &str,
    bytes: &[u8],
    in_order: bool,
) {
    let (items, expected) = sample::<T>(bytes);
    let items = items.unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_holds(name, items, expected, in_order);
}

fn check_entries<T: FromJava + IntoIterator<Item = (String, i32)>>(
    name: &str,
    bytes: &[u8],
    in_order: bool,
) {
    let (entries, expected) = sample::<T>(bytes);
    let entries = entries.unwrap_or_else(|error| panic!("{name}: {error}"));
    let entries = entries
        .into_iter()
        .map(|(key, value)| format!("{key}={value}"));
    assert_holds(name, entries, expected, in_order);
}

impl IntoIterator for Entries {
    type Item = (String, i32);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

fn check(name: &str, bytes: &[u8]) {
    type Hasher = BuildHasherDefault<DefaultHasher>;
    let is_map = ObjectInputStream::new(bytes)
        .unwrap()
        .read_boolean()
        .unwrap();
    // These iterate in another order than they write.
    let in_order = !["Hashtable", "Properties", "SetOf", "MapOf"]
        .iter()
        .any(|class| name.contains(class));
    let wrong_shape = if is_map {
        check_entries::<Entries>(name, bytes, in_order);
        check_entries::<HashMap<_, _>>(name, bytes, false);
        check_entries::<HashMap<_, _, Hasher>>(name, bytes, false);
        check_entries::<BTreeMap<_, _>>(name, bytes, false);
        sample::<Vec<String>>(bytes).0.err()
    } else {
        check_items::<Vec<_>>(name, bytes, in_order);
        check_items::<VecDeque<_>>(name, bytes, in_order);
        check_items::<LinkedList<_>>(name, bytes, in_order);
        check_items::<BinaryHeap<_>>(name, bytes, false);
        check_items::<HashSet<_>>(name, bytes, false);
        check_items::<HashSet<_, Hasher>>(name, bytes, false);
        check_items::<BTreeSet<_>>(name, bytes, false);
        sample::<HashMap<String, String>>(bytes).0.err()
    };
    assert_eq!(
        wrong_shape.map(|error| error.kind()),
        Some(ErrorKind::TypeMismatch),
        "{name}"
    );
}

#[test]
fn every_class_reads_as_java_iterates_it() {
    let mut samples = fixtures(AREA);
    samples.retain(|(name, _)| name.starts_with("read"));
    assert_eq!(samples.len(), 96);
    for (name, bytes) in samples {
        check(&name, &bytes);
    }
}

#[test]
fn every_class_reads_from_each_live_jdk() {
    for jdk in jdks() {
        let dir = scratch_dir("collections-live");
        jdk.run(AREA, "Fixtures", &[dir.to_str().unwrap()], &[]);
        let files: Vec<_> = fs::read_dir(dir.join("read"))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect();
        assert_eq!(files.len(), if jdk.version() < 21 { 96 } else { 100 });
        for path in files {
            check(
                &format!("{jdk}: {}", path.file_name().unwrap().display()),
                &fs::read(&path).unwrap(),
            );
        }
    }
}

#[test]
fn enum_collections_read_into_ordinary_ones() {
    assert_eq!(
        read::<Vec<Color>>("write/EnumSet"),
        [Color::Red, Color::Blue]
    );
    assert_eq!(read::<HashSet<Color>>("write/EnumSetEmpty"), HashSet::new());
    assert_eq!(
        read::<BTreeMap<Color, i32>>("write/EnumMap"),
        [(Color::Red, 1), (Color::Blue, 3)].into()
    );
}

#[test]
fn boxes_and_primitive_arrays_read_alike() {
    for name in ["boxes", "ints"] {
        assert_eq!(read::<Vec<i32>>(name), [1, 2, 300]);
        assert_eq!(read::<[i32; 3]>(name), [1, 2, 300]);
        assert_eq!(read::<VecDeque<i32>>(name), [1, 2, 300]);
        assert_eq!(read::<BTreeSet<i32>>(name), [1, 2, 300].into());
    }
}

#[test]
fn nulls_need_an_option() {
    let some = |text: &str| Some(text.to_owned());
    assert_eq!(read::<Vec<Option<String>>>("nulls_list"), [some("a"), None]);
    assert_eq!(
        read::<HashMap<Option<String>, Option<String>>>("nulls_map"),
        [(None, some("a")), (some("b"), None)].into()
    );
    assert_says(&read_error::<Vec<String>>("nulls_list"), "[1]");
    assert_says(
        &read_error::<HashMap<String, Option<String>>>("nulls_map"),
        "[0].key",
    );
    assert_says(
        &read_error::<HashMap<Option<String>, String>>("nulls_map"),
        "[1].value",
    );
}

#[test]
fn an_element_of_another_type_is_located() {
    let error = read_error::<VecDeque<String>>("mixed");
    assert_eq!(error.kind(), ErrorKind::TypeMismatch);
    assert_says(&error, "[2]");
    assert_says(&error, "java.lang.Integer");
}

#[test]
fn entries_that_collapse_are_an_error() {
    assert_eq!(read::<Vec<String>>("repeated"), ["a", "b", "a"]);
    assert_eq!(read::<Entries>("identity_twins").0.len(), 2);
    for (error, place) in [
        (read_error::<HashSet<String>>("repeated"), "[2]"),
        (read_error::<BTreeSet<String>>("repeated"), "[2]"),
        (read_error::<HashMap<String, i32>>("identity_twins"), "[1]"),
        (read_error::<BTreeMap<String, i32>>("identity_twins"), "[1]"),
    ] {
        assert_eq!(error.kind(), ErrorKind::InvalidObject);
        assert_says(&error, place);
        assert_says(&error, "equals an earlier one");
    }
}

#[test]
fn a_subclass_with_custom_data_is_not_taken_for_its_elements() {
    let error = read_error::<Vec<String>>("subclass_with_data");
    assert_eq!(error.kind(), ErrorKind::TypeMismatch);
    assert_says(&error, "Samples$Stamped");
    assert_says(&error, "data of its own");
}

#[test]
fn a_range_view_is_not_taken_for_the_whole_map() {
    let mut expected: BTreeMap<String, i32> = lengths();
    expected.retain(|key, _| &**key < "two");
    assert_eq!(read::<BTreeMap<String, i32>>("range_view"), expected);
}

#[test]
fn shared_collections_read_as_copies_or_as_one() {
    assert_eq!(
        read::<Vec<VecDeque<String>>>("shared"),
        vec![words::<VecDeque<_>>(); 8]
    );
    let shared: Vec<Rc<BTreeSet<String>>> = read("shared");
    assert!(shared.iter().all(|set| **set == words()));
    let first_of = |set| {
        shared
            .iter()
            .position(|other| Rc::ptr_eq(set, other))
            .unwrap()
    };
    assert_eq!(
        shared.iter().map(first_of).collect::<Vec<_>>(),
        [0, 1, 1, 0, 4, 5, 6, 6]
    );
}

#[test]
fn a_collection_can_contain_itself() {
    #[derive(JavaSerializable)]
    #[java(transparent)]
    struct Nest(Rc<RefCell<LinkedList<Nest>>>);

    let bytes = crate::fixture("contains_itself");
    let nest: Nest = javaser::from_slice(&bytes).unwrap();
    assert_eq!(javaser::to_vec(&nest).unwrap(), bytes);
    let inner = nest.0.borrow_mut().pop_front().unwrap();
    assert!(Rc::ptr_eq(&nest.0, &inner.0));
}

#[test]
fn a_slow_source_gives_the_same() {
    struct ByteByByte<'a>(&'a [u8]);

    impl Read for ByteByByte<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            (&mut self.0).take(1).read(buffer)
        }
    }

    for name in ["ConcurrentHashMap", "SynchronizedSortedMap", "MapOf3"] {
        let bytes = crate::fixture(&format!("read/{name}"));
        assert_eq!(
            sample::<BTreeMap<_, _>>(ByteByByte(&bytes)).0.unwrap(),
            lengths()
        );
    }
    for name in [
        "ArrayBlockingQueueWrapped4",
        "LinkedBlockingQueue",
        "WrappedThrice",
    ] {
        let bytes = crate::fixture(&format!("read/{name}"));
        assert_eq!(
            sample::<Vec<String>>(ByteByByte(&bytes)).0.unwrap(),
            words::<Vec<_>>()
        );
    }
}

#[test]
fn a_one_of_chooses_by_class_and_then_by_shape() {
    #[derive(JavaSerializable)]
    #[java(one_of)]
    enum Choice {
        Other(javaser::Value),
        Set(HashSet<String>),
        Sorted(BTreeSet<String>),
        List(Vec<String>),
        Deque(VecDeque<String>),
        Map(HashMap<String, i32>),
    }

    let chosen = |name| match read(name) {
        Choice::Other(value) => format!("other {}", value.node().class_name().unwrap()),
        Choice::Set(set) => format!("set {}", set.len()),
        Choice::Sorted(set) => format!("sorted {}", set.len()),
        Choice::List(list) => format!("list {}", list.len()),
        Choice::Deque(deque) => format!("deque {}", deque.len()),
        Choice::Map(map) => format!("map {}", map.len()),
    };
    assert_eq!(chosen("write/TreeSet"), "sorted 3");
    assert_eq!(chosen("write/LinkedHashSet"), "set 3");
    assert_eq!(chosen("write/ArrayDeque"), "deque 3");
    assert_eq!(chosen("write/Vector"), "list 3");
    assert_eq!(chosen("write/ListOf"), "list 3");
    assert_eq!(chosen("write/SetOf"), "set 1");
    assert_eq!(chosen("write/MapOf"), "map 1");
    assert_eq!(chosen("subclass_with_field"), "other Samples$Bounded");
}

#[test]
fn a_cycle_can_pass_through_a_wrapper() {
    #[derive(Default, JavaSerializable)]
    #[java(class = "Samples$Member")]
    #[serial_version_uid(1)]
    struct Member {
        children: Vec<Rc<RefCell<Member>>>,
        siblings: Vec<Rc<RefCell<Member>>>,
    }

    let parent: Member = read("family");
    let addresses = |members: &[Rc<_>]| Vec::from_iter(members.iter().map(Rc::as_ptr));
    assert_eq!(parent.children.len(), 2);
    for child in &parent.children {
        assert_eq!(
            addresses(&child.take().siblings),
            addresses(&parent.children)
        );
    }
}

#[test]
fn a_write_aborted_inside_a_map_is_reported_and_passed() {
    let bytes = crate::fixture("aborted");
    let mut input = ObjectInputStream::new(&bytes[..]).unwrap();
    let error = input.read_object::<HashMap<String, String>>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WriteAborted);
    assert_says(&error, "NotSerializableException");
    assert_eq!(
        input.read_object::<HashMap<String, i32>>().unwrap(),
        lengths()
    );
}
