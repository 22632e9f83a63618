//! What nodes make of the libraries' classes.

use javaser::Document;
use javaser::document::{JsonStyle, Kind, Meaning, Shape};

use crate::{Plain, case, cases, check_all, library};

#[test]
fn every_object_means_what_its_library_says() {
    check_all(|name, object, meaning| match Plain::of(object) {
        // The stream does not have the offset.
        Plain::Leaf(text) if name.starts_with("DateTime Europe/Paris") => {
            let moment = meaning
                .to::<javaser::jdk::ZonedDateTime>()
                .unwrap()
                .to_instant()
                .to_string();
            let expected = format!(
                "java.time.ZonedDateTime {}[Europe/Paris]",
                moment.replace(":00Z", "Z")
            );
            Plain::Leaf(text).compare(name, Plain::Leaf(expected))
        }
        // An event has more fields than the case names.
        Plain::Map(_) if name.starts_with("record ") => {
            meaning.entries().unwrap().try_for_each(|(field, value)| {
                Plain::of(object.field(&field.as_str().unwrap()).unwrap())
                    .compare(name, Plain::of(value))
            })
        }
        found => found.compare(name, Plain::of(meaning)),
    });
}

#[test]
fn what_cannot_be_known_is_left_as_it_is() {
    for (_, bytes) in javaser_testkit::fixtures("libraries") {
        let document = Document::from_slice(&bytes).unwrap();
        for (name, object, _) in cases(&document)
            .into_iter()
            .filter(|case| case.0.starts_with("raw "))
        {
            match object.meaning().unwrap() {
                Meaning::Unloaded => assert!(
                    name.contains("unloaded")
                        && object
                            .at(0)
                            .unwrap_err()
                            .to_string()
                            .contains("never loaded")
                ),
                other => assert!(
                    matches!(other, Meaning::Itself) && !name.contains("unloaded"),
                    "{name}: {other:?}"
                ),
            }
            assert_eq!(object.shape(), None, "{name}");
        }
    }
}

#[test]
fn parts_that_are_no_objects_of_the_stream_are_nodes_too() {
    let guava = library("guava-33");
    let values = case(&guava, "ArrayListMultimap 5").get("k1").unwrap();
    assert_eq!(
        (values.id(), values.kind(), values.shape()),
        (None, Kind::Object, Some(Shape::List))
    );
    assert_eq!(values.to_string(), "[1,3]");
    assert_eq!(values.to::<Vec<i32>>().unwrap(), [1, 3]);
    assert_eq!(values, values.to_value().unwrap().node());
    assert_ne!(
        values,
        case(&guava, "ArrayListMultimap 5").get("k0").unwrap()
    );

    let fastutil = library("fastutil-8.5");
    let by_number = case(&fastutil, "Int2ObjectOpenHashMap 3");
    assert_eq!(by_number.lookup(-2).unwrap().as_str().unwrap(), "b");
    assert!(by_number.lookup(5).is_none());

    let clojure = library("clojure-1.11");
    let map = case(&clojure, "{:name \"ann\" :tags #{:x} :rows [[1] ()]}");
    assert_eq!(
        map.get("tags")
            .unwrap()
            .at(0)
            .unwrap()
            .value_text()
            .unwrap(),
        "x"
    );
}

#[test]
fn extras_are_what_the_meaning_leaves_out() {
    let names = |library_name, name| -> Vec<String> {
        let document = library(library_name);
        case(&document, name)
            .extras()
            .iter()
            .map(|(name, _)| name.to_string())
            .collect()
    };
    assert_eq!(names("jdk", "subclass"), ["tag"]);
    let jdk = library("jdk");
    assert_eq!(case(&jdk, "double brace").added_fields()[0].0, "this$0");
    assert!(case(&jdk, "TreeMap headMap").added_fields().is_empty());
    assert_eq!(names("jdk", "TreeMap headMap"), ["m"]);
    assert_eq!(names("guava-33", "descendingSet"), ["comparator"]);
    assert_eq!(names("clojure-1.11", "(with-meta [1] {:a 1})"), ["_meta"]);
    assert_eq!(
        names("commons-collections-4.5", "map.LRUMap 1"),
        ["maxSize"]
    );
    for (library_name, name) in [
        ("scala-2.13", "immutable.Map 40"),
        ("scala-2.12", "immutable.Vector 40"),
        ("quartz-2.3", "JobDataMap 3"),
    ] {
        assert_eq!(names(library_name, name), [""; 0], "{name}");
    }
}

#[test]
fn the_json_view_still_shows_the_fields() {
    let mut text = Vec::new();
    case(&library("guava-33"), "ImmutableList 2")
        .write_json(&mut text, JsonStyle::Compact)
        .unwrap();
    assert_eq!(text, b"{\"@class\":\"com.google.common.collect.ImmutableList$SerializedForm\",\"elements\":[\"a\",\"b\"]}\n");
}

#[test]
fn a_collection_of_a_library_is_edited_only_through_its_fields() {
    let mut value = case(&library("guava-33"), "ImmutableList 2")
        .to_value()
        .unwrap();
    let before = value.clone();
    for error in [
        value.edit().push("c").map(drop),
        value.edit().set_at(0, "c").map(drop),
        value.edit().remove_at(0).map(drop),
    ] {
        assert!(error.unwrap_err().to_string().contains("can be edited"));
    }
    assert_eq!(value, before);
    value.edit().field("elements").unwrap().push("c").unwrap();
    assert_eq!(value.node().at(2).unwrap().as_str().unwrap(), "c");

    for (library_name, name) in [
        ("jdk", "TreeMap wrapped"),
        ("guava-33", "ArrayListMultimap 1"),
        ("quartz-2.3", "JobDataMap 1"),
    ] {
        let mut value = case(&library(library_name), name).to_value().unwrap();
        assert!(value.edit().insert("a", 5).is_err(), "{name}");
    }
    let mut multimap = case(&library("guava-33"), "ArrayListMultimap 1")
        .to_value()
        .unwrap();
    assert!(multimap.edit().get("k0").unwrap().push(1).is_err());
}

#[test]
fn a_path_goes_through_optional_values() -> javaser::Result<()> {
    use javaser::Value;

    let some = |value: Value| Value::object("scala.Some", 1).field("value", value).build();
    let user = Value::object("User", 1)
        .field("tags", some(Value::of(&vec!["a"])?)?)
        .field("age", 5);
    let mut user = some(some(user.build()?)?)?;
    assert_eq!(user.node().path("tags[0]")?.as_str().unwrap(), "a");
    user.edit().set_path("age", 6)?;
    assert_eq!(user.node().path("value.value.age")?.as_i64(), Some(6));
    assert!(user.node().path("(age)").is_err());
    Ok(())
}

#[test]
fn errors_know_the_names_of_custom_data() {
    let mut session = case(&library("shiro-1.3"), "record full session")
        .to_value()
        .unwrap();
    let misspelt = session.node().field("hots").unwrap_err().to_string();
    assert!(
        misspelt.contains("it has id, ") && misspelt.contains("host"),
        "{misspelt}"
    );
    let refused = session.edit().set("host", "a").unwrap_err().to_string();
    assert!(refused.contains("is custom data"), "{refused}");
}
