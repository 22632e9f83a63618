//! Serde types from the libraries' classes.

use std::collections::{BTreeMap, BTreeSet};

use javaser::document::Node;
use javaser::{FromJava, Value, jdk};
use serde::Deserialize;

use crate::{case, library};

fn read<T: serde::de::DeserializeOwned>(library_name: &str, name: &str) -> javaser::Result<T> {
    T::deserialize(case(&library(library_name), name))
}

#[test]
fn collections_options_and_values() -> javaser::Result<()> {
    assert_eq!(
        read::<BTreeMap<String, i32>>("guava-33", "HashBiMap 1")?,
        [("a".into(), 1)].into()
    );
    assert_eq!(
        read::<BTreeMap<String, Vec<u8>>>("guava-14", "TreeMultimap 5")?["k1"],
        [1, 3]
    );
    assert_eq!(read::<Vec<i64>>("scala-2.11", "NumericRange")?, [1, 4, 7]);
    assert_eq!(
        read::<(i32, i64)>("scala-2.13", "specialized Tuple2")?,
        (1, 2)
    );
    assert_eq!(
        read::<BTreeMap<String, Vec<Vec<Option<String>>>>>("scala-2.13", "nested")?["k"][1],
        [Some("a".into()), None]
    );
    assert_eq!(
        read::<Option<Option<String>>>("scala-2.13", "Some")?,
        Some(Some("a".into()))
    );
    assert_eq!(
        read::<Option<Vec<String>>>("guava-33", "present list")?
            .unwrap()
            .len(),
        4
    );
    assert_eq!(read::<Option<i32>>("jackson-2.21", "null")?, None);
    assert_eq!(read::<i128>("scala-2.13", "BigInt -7")?, -7);
    assert_eq!(read::<f64>("commons-lang-3.20", "MutableDouble")?, 1.5);
    assert_eq!(read::<String>("joda-2.14", "LocalDate")?, "2024-02-29");
    let unloaded = read::<Vec<String>>("hibernate-3.6", "raw unloaded Bag").unwrap_err();
    assert!(unloaded.to_string().contains("never loaded"), "{unloaded}");
    assert!(read::<BTreeMap<String, i32>>("hibernate-3.6", "raw unloaded Map").is_err());
    Ok(())
}

#[test]
fn structs_take_keys_and_named_data() -> javaser::Result<()> {
    #[derive(Deserialize, PartialEq, Eq, PartialOrd, Ord, Debug)]
    enum Word {
        X,
        Warn,
    }
    #[derive(Deserialize)]
    struct User {
        name: String,
        tags: BTreeSet<Word>,
    }
    #[derive(Deserialize)]
    struct Session {
        host: Option<String>,
        timeout: i64,
    }
    #[derive(Deserialize)]
    struct Event {
        level: Word,
        rendered_message: String,
    }
    #[derive(Deserialize)]
    struct Tree {
        c: String,
        d: i64,
    }
    let user: User = read("clojure-1.11", "{:name \"ann\" :tags #{:x} :rows [[1] ()]}")?;
    assert_eq!((&*user.name, user.tags), ("ann", [Word::X].into()));
    let session: Session = read("shiro-1.3", "record full session")?;
    assert_eq!(
        (session.host.as_deref(), session.timeout),
        (Some("10.0.0.1"), 1_800_000)
    );
    let event: Event = read("log4j-1.2", "record WARN")?;
    assert_eq!(
        (event.level, &*event.rendered_message),
        (Word::Warn, "hello")
    );
    let tree: Tree = read(
        "jackson-2.14",
        r#"{"a":[1,{"b":null},[]],"c":"text","d":5000000000}"#,
    )?;
    assert_eq!((&*tree.c, tree.d), ("text", 5_000_000_000));
    Ok(())
}

#[test]
fn a_struct_for_the_fields_of_a_library_class_still_takes_them() -> javaser::Result<()> {
    #[derive(Deserialize)]
    struct Form {
        keys: Vec<String>,
    }
    #[derive(Deserialize)]
    struct Present {
        reference: String,
    }
    assert_eq!(read::<Form>("guava-33", "ImmutableMap 2")?.keys, ["a", "b"]);
    assert_eq!(
        read::<Option<Present>>("guava-33", "present")?
            .unwrap()
            .reference,
        "a"
    );
    assert_eq!(
        read::<serde_json::Value>("guava-33", "present")?["reference"],
        "a"
    );
    Ok(())
}

#[test]
fn a_value_is_never_an_empty_map() -> javaser::Result<()> {
    type Fields = BTreeMap<String, serde_json::Value>;
    assert!(read::<Fields>("joda-2.14", "LocalDate")?["iLocalMillis"].is_i64());
    assert_eq!(read::<Fields>("guava-33", "present")?["reference"], "a");
    assert!(read::<Fields>("guava-33", "present list")?.contains_key("reference"));
    assert!(read::<BTreeMap<String, Fields>>("guava-14", "TreeMultimap 5").is_err());
    Ok(())
}

#[test]
fn the_types_of_jdk_are_the_same_as_in_typed_reading() -> javaser::Result<()> {
    fn check<T>(node: Node<'_>) -> javaser::Result<()>
    where
        T: FromJava + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug,
    {
        assert_eq!(T::deserialize(node)?, node.to::<T>()?);
        Ok(())
    }
    let joda = library("joda-2.14");
    let in_paris = |node: &Node<'_>| {
        node.value_text()
            .is_some_and(|text| text.ends_with("[Europe/Paris]"))
    };
    let moment = joda.objects().find(in_paris).unwrap();
    check::<jdk::Instant>(moment)?;
    #[cfg(feature = "jiff")]
    check::<jdk::ZonedDateTime>(moment)?;
    check::<jdk::LocalDate>(case(&joda, "LocalDate"))?;

    let locale = Value::of(&"fr_CA".parse::<jdk::Locale>()?)?;
    check::<jdk::Locale>(locale.node())?;
    let uri = Value::of(&"https://example.com/a?b".parse::<jdk::Uri>()?)?;
    let some = Value::object("scala.Some", 1).field("value", uri).build()?;
    check::<Option<jdk::Uri>>(some.node())
}

#[test]
fn a_newtype_that_holds_itself_ends() {
    #[derive(Deserialize, Debug)]
    struct Nested(#[expect(dead_code)] Option<Box<Nested>>);

    let error = read::<Nested>("scala-2.13", "Some").unwrap_err();
    assert_eq!(error.kind(), javaser::ErrorKind::LimitExceeded);
}
