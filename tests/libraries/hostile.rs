//! Sizes that no bytes back, circles, and damage.

use javaser::document::{Meaning, Node};
use javaser::{Document, ErrorKind, ReadOptions, Value};
use javaser_testkit::Rng;

use crate::{case, cases, library};

fn edited(library_name: &str, name: &str, edit: impl FnOnce(&mut Value)) -> Vec<u8> {
    let mut value = case(&library(library_name), name).to_value().unwrap();
    edit(&mut value);
    javaser::to_vec(&value).unwrap()
}

pub fn huge() -> [Vec<u8>; 3] {
    [
        edited("jdk", "nCopies 3", |list| {
            list.edit().set("n", 1 << 28).map(drop).unwrap()
        }),
        edited("scala-2.13", "Range apply[1, 3, 1]", |range| {
            range.edit().set("end", 1 << 28).map(drop).unwrap()
        }),
        edited("guava-33", "repeats", |bag| {
            bag.edit()
                .field("counts")
                .unwrap()
                .set_at(0, 1 << 28)
                .map(drop)
                .unwrap()
        }),
    ]
}

#[test]
fn sizes_that_no_bytes_back_are_charged() {
    for bytes in huge() {
        let document = Document::from_slice(&bytes).unwrap();
        let root = document.root().unwrap();
        assert!(root.elements().is_none());
        let typed = javaser::from_slice::<Vec<Value>>(&bytes).unwrap_err();
        for error in [root.meaning().unwrap_err(), root.at(0).unwrap_err(), typed] {
            assert_eq!(error.kind(), ErrorKind::LimitExceeded);
        }
    }
}

#[test]
fn each_copy_of_a_meaning_is_charged() -> javaser::Result<()> {
    fn is_refused<T: javaser::FromJava>(value: Value) -> bool {
        let small = ReadOptions::new().max_rework(1 << 17, 0);
        let outcome = javaser::from_slice_with::<T>(&javaser::to_vec(&value).unwrap(), &small);
        outcome.is_err_and(|error| error.kind() == ErrorKind::LimitExceeded)
    }
    let copies = |n: i32, element: Value| {
        let list = Value::object("java.util.Collections$CopiesList", 1);
        list.field("n", n).field("element", element).build()
    };
    let range = Value::object("scala.collection.immutable.Range", 1)
        .field("start", 0)
        .field("end", 2000)
        .field("step", 1)
        .build()?;
    let symbol = Value::object("clojure.lang.Symbol", 1)
        .field("name", &*"x".repeat(2000))
        .field("ns", "a")
        .build()?;

    assert!(!is_refused::<Vec<Vec<i32>>>(copies(2, range.clone())?));
    assert!(is_refused::<Vec<Vec<i32>>>(copies(100, range.clone())?));
    assert!(!is_refused::<Vec<String>>(copies(2, symbol.clone())?));
    assert!(is_refused::<Vec<String>>(copies(100, symbol)?));
    assert!(is_refused::<Vec<Value>>(range));
    Ok(())
}

#[test]
fn circles_end() {
    let small = ReadOptions::new().max_rework(1 << 20, 0);
    for (library_name, name, field) in [
        ("quartz-2.3", "JobDataMap 1", "map"),
        ("clojure-1.11", "(cons 1 '(2 3))", "_more"),
        ("scala-2.12", "immutable.ListSet 3", "$outer"),
        ("scala-2.12", "immutable.Queue 3", "out"),
    ] {
        let mut document =
            Document::from_slice_with(&edited(library_name, name, |_| {}), &small).unwrap();
        let root = document.root().unwrap().id().unwrap();
        let Some(javaser::document::exact::Record::Object {
            descriptor,
            mut levels,
        }) = document.record(root)
        else {
            panic!("{name} is an object");
        };
        let held = document.root().unwrap().field(field).unwrap().id().unwrap();
        let fields = levels
            .iter_mut()
            .flat_map(|level| &mut level.fields)
            .flat_map(|fields| &mut fields.objects);
        fields.filter(|id| **id == held).for_each(|id| *id = root);
        document
            .define(
                root,
                javaser::document::exact::Record::Object { descriptor, levels },
            )
            .unwrap();
        assert!(
            matches!(
                document.root().unwrap().meaning(),
                Ok(Meaning::Itself) | Err(_)
            ),
            "{name}"
        );
        let bytes = document.to_vec().unwrap();
        assert!(
            javaser::from_slice_with::<crate::typed::Any>(&bytes, &small).is_err(),
            "{name}"
        );
    }
}

#[test]
fn a_wrapper_of_itself_is_not_blamed_on_the_rust_type() -> javaser::Result<()> {
    let wrapper = Value::object("org.apache.commons.lang3.mutable.MutableObject", 1);
    let mut document = Document::from_slice(&javaser::to_vec(
        &wrapper
            .object_field("value", "java.lang.Object", "a")
            .build()?,
    )?)?;
    let root = document.root()?.id().unwrap();
    document.edit(root).set("value", root)?;
    let error = javaser::from_slice::<crate::typed::Any>(&document.to_vec()?)
        .err()
        .unwrap();
    assert!(error.to_string().contains("wrappers of a value"), "{error}");
    Ok(())
}

fn look_into(node: Node<'_>, depth: usize) {
    node.extras();
    let pairs = node.entries().into_iter().flatten().map(|(_, value)| value);
    if node.meaning().is_ok() && depth > 0 {
        (node.elements().into_iter().flatten().chain(pairs).take(50))
            .for_each(|part| look_into(part, depth - 1));
    }
}

/// Most damage to the data of a stream leaves it well-formed, and so reaches the catalogue.
#[test]
fn damage_gives_no_panic() {
    let (mut rng, options) = (Rng::new(13), ReadOptions::new().max_rework(1 << 17, 0));
    for (_, bytes) in javaser_testkit::fixtures("libraries") {
        let document = Document::from_slice(&bytes).unwrap();
        for (_, object, _) in cases(&document) {
            let stream = javaser::to_vec(&object.to_value().unwrap()).unwrap();
            for _ in 0..if stream.len() < 2000 { 6 } else { 0 } {
                let mut damaged = stream.clone();
                let index = stream.len() - 1 - rng.below(stream.len().min(120));
                damaged[index] = [0, 1, 0x70, 0x7f, 0xff, damaged[index] ^ 1][rng.below(6)];
                let (document, _) = Document::salvage(&damaged, &options);
                document.objects().for_each(|node| look_into(node, 3));
                let _ = document.write_plain_json(std::io::sink(), Default::default());
                let _ = javaser::from_slice_with::<Option<crate::typed::Any>>(&damaged, &options);
            }
        }
    }
}
