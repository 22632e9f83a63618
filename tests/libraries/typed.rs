//! Rust's own types from the libraries' classes.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::{Rc, Weak};

use javaser::document::Node;
use javaser::{
    ErrorKind, FromJava, JavaSerializable, ObjectInputStream, ReadOptions, Result, Value, jdk, with,
};

use crate::{Plain, case, check_all, library};

fn read<T: FromJava>(library_name: &str, name: &str) -> Result<T> {
    case(&library(library_name), name).to()
}

/// It has no `Value`, which would take a library's object as it is.
#[derive(JavaSerializable)]
#[java(one_of)]
pub enum Any {
    List(#[java(with = with::ArrayList)] Vec<Option<Any>>),
    Set(#[java(with = with::HashSet)] Vec<Option<Any>>),
    Map(#[java(with = with::HashMap)] Vec<(Option<Any>, Option<Any>)>),
    Text(String),
    State(State),
    Boolean(bool),
    Byte(i8),
    Char(u16),
    Short(i16),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Integer(jdk::BigInteger),
    Decimal(jdk::BigDecimal),
    Uuid(jdk::Uuid),
    Zoned(jdk::ZonedDateTime),
    Instant(jdk::Instant),
    Zone(jdk::ZoneId),
    Date(jdk::LocalDate),
    Time(jdk::LocalTime),
    DateTime(jdk::LocalDateTime),
    YearMonth(jdk::YearMonth),
    MonthDay(jdk::MonthDay),
    Duration(jdk::Duration),
    Period(jdk::Period),
}

#[derive(JavaSerializable)]
#[java(class = "java.lang.Thread$State", rename_all = "SCREAMING_SNAKE_CASE")]
pub enum State {
    New,
    Runnable,
    Blocked,
    Waiting,
    TimedWaiting,
    Terminated,
}

#[test]
fn every_object_reads_as_its_meaning_does() {
    check_all(|name, object, meaning| {
        if name.starts_with("record ")
            || name.starts_with("DateTime Europe/Paris") && !cfg!(feature = "jiff")
        {
            return Ok(());
        }
        let any: Option<Any> = object.to().map_err(|error| error.to_string())?;
        Plain::of(Value::of(&any).unwrap().node()).compare(name, Plain::of(meaning))
    });
}

/// In place, the objects share their classes and parts with all that came before them.
#[test]
fn a_whole_stream_reads_from_a_reader() -> Result<()> {
    for library_name in ["scala-2.12", "scala-2.13", "clojure-1.11", "guava-14"] {
        let bytes = javaser_testkit::fixture("libraries", &format!("{library_name}.ser"));
        let mut stream = ObjectInputStream::new(&bytes[..])?;
        for _ in crate::cases(&library(library_name)) {
            let name: String = stream.read_object()?;
            let object = stream.read_object::<Option<Any>>();
            let meaning: Value = stream.read_object()?;
            assert_eq!(object.is_err(), name.starts_with("raw "), "{name}");
            if let Ok(object) = object {
                Plain::of(Value::of(&object)?.node())
                    .compare(&name, Plain::of(meaning.node()))
                    .unwrap();
            }
        }
    }
    Ok(())
}

#[test]
fn plain_rust_types() -> Result<()> {
    assert_eq!(
        read::<Vec<i32>>("fastutil-8.5", "long IntArrayList")?[299],
        97
    );
    assert_eq!(
        read::<HashMap<i32, f64>>("fastutil-8.5", "Int2DoubleOpenHashMap 3")?[&-2],
        1.5
    );
    assert_eq!(read::<[i64; 3]>("scala-2.13", "NumericRange")?, [1, 4, 7]);
    assert_eq!(read::<HashSet<String>>("kotlin-1.3", "emptySet")?.len(), 0);
    assert_eq!(
        read::<BTreeMap<String, BTreeMap<String, i32>>>("guava-33", "HashBasedTable 5")?["r1"]["c1"],
        3
    );
    assert_eq!(
        read::<HashMap<String, Value>>("guava-33", "ArrayListMultimap 5")?["k1"].to_string(),
        "[1,3]"
    );
    assert_eq!(
        read::<HashMap<String, Value>>("shiro-1.3", "record full session")?["host"]
            .as_str()
            .unwrap(),
        "10.0.0.1"
    );
    assert_eq!(
        read::<Option<Option<String>>>("scala-2.12", "Some")?,
        Some(Some("a".into()))
    );
    assert_eq!(read::<Option<i32>>("spring-4.3", "NullValue")?, None);
    assert_eq!(
        read::<Rc<str>>("clojure-1.11", ":user/name")?,
        "user/name".into()
    );
    assert_eq!(
        read::<jdk::Instant>("joda-2.10", "DateTime Europe/Paris 1709210096789")?.to_string(),
        "2024-02-29T12:34:56.789Z"
    );
    assert_eq!(
        read::<jdk::OffsetDateTime>("joda-2.10", "DateTime +05:30 -1")?.to_string(),
        "1970-01-01T05:29:59.999+05:30"
    );
    assert_eq!(
        read::<std::time::SystemTime>("joda-2.10", "DateMidnight")?,
        std::time::UNIX_EPOCH
    );
    Ok(())
}

#[test]
fn tuples() -> Result<()> {
    assert_eq!(
        read::<(i32, i64)>("scala-2.11", "specialized Tuple2")?,
        (1, 2)
    );
    assert_eq!(
        read::<(String, i32, Vec<i32>)>("kotlin-2.3", "Triple")?,
        ("a".into(), 1, vec![])
    );
    assert_eq!(
        read::<Vec<(String, i32)>>("guava-33", "ImmutableMap entrySet 3")?[2],
        ("c".into(), 3)
    );
    let error = read::<(String, i32)>("kotlin-2.3", "Triple").unwrap_err();
    assert!(error.to_string().contains("3 elements"), "{error}");

    let entry = case(&library("jdk"), "entry").to_value()?;
    assert_eq!(javaser::to_vec(&("a", 1))?, javaser::to_vec(&entry)?);
    assert_eq!(javaser::deep_clone(&(1, 2.5, true))?, (1, 2.5, true));
    Ok(())
}

#[test]
fn errors_say_what_and_where() {
    let unloaded = read::<Option<Vec<String>>>("hibernate-3.6", "raw unloaded Bag").unwrap_err();
    assert!(unloaded.to_string().contains("never loaded"), "{unloaded}");
    for (error, parts) in [
        (
            read::<HashMap<String, Vec<String>>>("guava-33", "ArrayListMultimap 5").unwrap_err(),
            ["[0].value[0]", "Integer"],
        ),
        (
            read::<HashMap<String, String>>("guava-33", "ArrayListMultimap 5").unwrap_err(),
            ["[0].value", "found a list"],
        ),
        (
            read::<Vec<i64>>("fastutil-8.5", "IntArrayList 3").unwrap_err(),
            ["[0]", "found int"],
        ),
        (
            read::<jdk::LocalDate>("joda-2.14", "Duration").unwrap_err(),
            ["expected java.time.LocalDate", "Duration"],
        ),
        (
            read::<Vec<String>>("guava-33", "ImmutableMap 2").unwrap_err(),
            ["any array", "ImmutableMap"],
        ),
        (
            read::<Vec<i64>>("clojure-1.11", "raw unrealised").unwrap_err(),
            ["any array", "LazySeq"],
        ),
        (
            read::<Vec<String>>("jdk", "raw subclass with custom data").unwrap_err(),
            ["Writing", "data of its own"],
        ),
    ] {
        assert_eq!(error.kind(), ErrorKind::TypeMismatch);
        assert!(
            parts.iter().all(|part| error.to_string().contains(part)),
            "{error}"
        );
    }
}

#[test]
fn a_type_that_took_the_class_still_takes_it() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(class = "com.google.common.base.Present")]
    #[serial_version_uid(0)]
    struct Present {
        reference: String,
    }

    #[derive(JavaSerializable)]
    #[java(one_of)]
    enum Attribute {
        List(Vec<String>),
        Text(String),
        Other(Value),
    }

    assert_eq!(
        read::<Option<Present>>("guava-33", "present")?
            .unwrap()
            .reference,
        "a"
    );
    assert!(read::<Option<Value>>("scala-2.13", "None")?.is_some());
    for (library_name, name) in [
        ("guava-33", "ImmutableList 2"),
        ("clojure-1.11", ":name"),
        ("jdk", "subclass"),
    ] {
        assert!(
            matches!(read(library_name, name)?, Attribute::Other(_)),
            "{name}"
        );
    }
    Ok(())
}

#[test]
fn elements_keep_their_identity() -> Result<()> {
    #[derive(Default, JavaSerializable)]
    #[java(class = "Frameworks$Order")]
    #[serial_version_uid(1)]
    struct Order {
        lines: Vec<Line>,
    }

    #[derive(JavaSerializable)]
    #[java(class = "Frameworks$Line")]
    #[serial_version_uid(1)]
    struct Line {
        order: Weak<RefCell<Order>>,
    }

    let order: Rc<RefCell<Order>> = read("hibernate-3.6", "raw entity")?;
    let lines = &order.borrow().lines;
    assert!(
        lines.len() == 2
            && lines
                .iter()
                .all(|line| line.order.ptr_eq(&Rc::downgrade(&order)))
    );

    let nested: BTreeMap<String, Vec<Rc<Vec<Option<String>>>>> = read("scala-2.13", "nested")?;
    assert!(Rc::ptr_eq(&nested["k"][0], &nested["k"][1]));

    // Each collection is walked once, however many others it is inside.
    let hibernate = library("hibernate-3.6");
    let deep: Node<'_> = case(&hibernate, "raw deep entity");
    deep.to_with::<Order>(&ReadOptions::new().max_rework(0, 16))?;
    Ok(())
}
