//! Collections that older JDKs wrote, in other projects' files.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;

use javaser::document::Shape;
use javaser::{Document, FromJava, Value, with};
use javaser_testkit::corpus;

use crate::adapted;

#[test]
fn old_files_hold_what_their_authors_put_in() {
    let files = corpus();
    if files.is_empty() {
        return;
    }
    fn read<T: FromJava>(files: &[std::path::PathBuf], name: &str) -> T {
        let path = files.iter().find(|path| path.ends_with(name)).unwrap();
        javaser::from_slice(&fs::read(path).unwrap())
            .unwrap_or_else(|error| panic!("{name}: {error}"))
    }
    let pair = |suffix| (format!("key{suffix}"), format!("value{suffix}"));
    assert_eq!(
        read::<HashMap<_, _>>(&files, "HashMapTest.golden.ser"),
        [pair("")].into()
    );
    assert_eq!(
        read::<HashMap<_, _>>(&files, "IdentityHashMapTest.golden.ser"),
        ["1", "2", "3"].map(pair).into()
    );
    assert_eq!(
        read::<Vec<String>>(&files, "HashSetTest.golden.ser"),
        ["world", "hello"]
    );
    for name in [
        "testHashSet.ser",
        "testLinkedHashSet.ser",
        "testTreeSet.ser",
    ] {
        assert_eq!(read::<HashSet<i32>>(&files, name), [1, 2, 42].into());
    }
    // These wrappers have fields that today's lack.
    for class in ["Collection", "List", "ListRandomAccess", "Set", "SortedSet"] {
        assert_eq!(
            read::<Vec<String>>(&files, &format!("Collections_Checked{class}.golden.ser")),
            [""; 0]
        );
    }
    for class in ["Map", "SortedMap"] {
        assert_eq!(
            read::<HashMap<String, String>>(
                &files,
                &format!("Collections_Checked{class}.golden.ser")
            ),
            [].into()
        );
    }
}

#[test]
fn every_collection_in_the_corpus_reads_as_the_document_sees_it() {
    adapted!(Entries, with::HashMap, Vec<(Value, Value)>);

    let (files, mut classes) = (corpus(), BTreeSet::new());
    for path in files
        .iter()
        .filter(|path| path.extension().is_none_or(|extension| extension != "gz"))
    {
        let document = Document::from_slice(&fs::read(path).unwrap()).unwrap();
        for node in document.nodes() {
            let (Some(shape), Some(class)) = (
                node.shape(),
                node.class_name().filter(|class| !class.starts_with('[')),
            ) else {
                continue;
            };
            let (typed, seen): (_, Vec<_>) = if shape == Shape::Map {
                let typed = node
                    .to::<Entries>()
                    .map(|map| map.0.into_iter().flat_map(<[_; 2]>::from).collect());
                (
                    typed,
                    node.entries().unwrap().flat_map(<[_; 2]>::from).collect(),
                )
            } else {
                (node.to::<Vec<Value>>(), node.elements().unwrap().collect())
            };
            let typed =
                typed.unwrap_or_else(|error| panic!("{}: {class}: {error}", path.display()));
            assert!(
                typed.iter().map(Value::node).eq(seen),
                "{}: {class}",
                path.display()
            );
            classes.insert(class.trim_start_matches("java.util.").to_owned());
        }
    }
    for class in [
        "ArrayList",
        "Arrays$ArrayList",
        "Collections$UnmodifiableList",
        "Collections$UnmodifiableSet",
        "EnumMap",
        "EnumSet$SerializationProxy",
        "Hashtable",
        "LinkedHashMap",
        "LinkedList",
        "PriorityQueue",
        "Properties",
        "TreeMap",
        "Vector",
        "concurrent.ConcurrentLinkedQueue",
    ] {
        assert!(
            files.is_empty() || classes.contains(class),
            "no {class} among {classes:?}"
        );
    }
}
