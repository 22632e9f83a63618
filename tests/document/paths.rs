//! Following a path, and editing through one.

use std::collections::{BTreeMap, HashMap};

use javaser::document::split_path;
use javaser::{Document, ErrorKind, JavaSerializable, Result, Value, jdk};
use javaser_testkit::{Rng, assert_bytes_eq};

use crate::{assert_java_prints, document, fixture};

const ID: &str = "f81d4fae-7dec-11d0-a765-00a0c91e6bf6";

#[derive(JavaSerializable, PartialEq, Eq, PartialOrd, Ord)]
#[java(one_of)]
enum Key {
    Text(String),
    Int(i32),
    Long(i64),
    Flag(bool),
    Letter(char),
    Day(jdk::DayOfWeek),
    Id(jdk::Uuid),
    List(Vec<String>),
}

fn keys() -> Result<Value> {
    let keys = [
        Key::Text("a.b[\"'\\\n\u{1F600}".into()),
        Key::Text("threshold".into()),
        Key::Int(-5),
        Key::Int(7),
        Key::Long(7),
        Key::Flag(true),
        Key::Letter('x'),
        Key::Day(jdk::DayOfWeek::Monday),
        Key::Id(ID.parse()?),
        Key::List(vec![]),
    ];
    let keys = [None].into_iter().chain(keys.map(Some));
    Value::of(&keys.zip(0..).collect::<BTreeMap<_, i32>>())
}

#[test]
fn fields_elements_and_keys() -> Result<()> {
    let order = document("order");
    for (path, json) in [
        ("lines[0].sku", r#""tea""#),
        (".lines.[-1]['quantity']", "1"),
        ("ratings[1]", "5"),
        ("extras.visits", "3"),
        ("note", r#""below""#),
        ("(shop.Shop$Entity.note)", r#""above""#),
        ("'shop.Shop$Entity.note'", r#""above""#),
        ("extras.(threshold)", "12"),
    ] {
        assert_eq!(order.root()?.path(path)?.to_string(), json, "{path}");
    }
    for itself in ["", "."] {
        assert_eq!(order.root()?.path(itself)?.id(), order.root()?.id());
    }
    Ok(())
}

#[test]
fn keys_of_every_kind() -> Result<()> {
    let map = keys()?;
    let paths = [
        "[null]",
        r#""a.b[\"'\\\n\ud83d\ude00""#,
        "threshold",
        "-5",
        "[7]",
        "[7L]",
        "[true]",
        "x",
        "MONDAY",
        ID,
        "[#10]",
    ];
    for (path, value) in paths.into_iter().zip(0..) {
        assert_eq!(map.node().path(path)?.as_i64(), Some(value), "{path}");
        let mut edited = map.clone();
        edited.edit().set_path(path, 99)?;
        assert_eq!(
            edited.node().path(&format!("[#{value}]"))?.as_i64(),
            Some(99)
        );
        edited.edit().remove_path(path)?;
        assert_eq!(edited.node().entries().unwrap().len(), 10, "{path}");
    }
    let error = map.node().path("'7'").unwrap_err();
    assert!(error.to_string().ends_with("with [#4] or [#5]"), "{error}");
    Ok(())
}

#[test]
fn errors_name_the_step() -> Result<()> {
    use ErrorKind::{InvalidClass, InvalidObject, TypeMismatch};
    let order = document("order");
    for (path, kind, start) in [
        (
            "lines[0].skew.x",
            InvalidClass,
            "lines[0].skew: a shop.Shop$Line has no field skew; it has quantity, sku",
        ),
        (
            "lines[-3].sku",
            InvalidObject,
            "lines[-3]: there is no element -3 in a java.util.ArrayList of length 2",
        ),
        (
            "extras.hits",
            InvalidObject,
            "extras.hits: a java.util.LinkedHashMap has no such key; it has visits",
        ),
        (
            "extras[#1]",
            InvalidObject,
            "extras[#1]: there is no entry 1",
        ),
        (
            "coupon.x",
            TypeMismatch,
            "coupon.x: expected an object with a field x, found null",
        ),
        (
            "id[0]",
            TypeMismatch,
            "id[0]: expected an array, a collection or a map, found the long 7",
        ),
        ("lines[true]", TypeMismatch, "lines[true]: expected a map"),
        (
            "lines[x]",
            InvalidObject,
            "at character 7 of the path lines[x]: expected a whole number",
        ),
        (
            "lines[0",
            InvalidObject,
            "at character 8 of the path lines[0: expected ]",
        ),
        (
            "lines..a",
            InvalidObject,
            "at character 7 of the path lines..a: expected a name",
        ),
        (
            "a b",
            InvalidObject,
            "at character 2 of the path a b: expected a . or [",
        ),
        (
            "'a",
            InvalidObject,
            "at character 3 of the path 'a: expected '",
        ),
        (r"'\ud800'", InvalidObject, "at character 3"),
    ] {
        let error = order.root()?.path(path).unwrap_err();
        assert!(
            error.kind() == kind && error.to_string().starts_with(start),
            "{error:?}"
        );
    }
    Ok(())
}

#[test]
fn a_jvm_reads_the_edits() -> Result<()> {
    let mut order = document("order");
    order
        .root_mut()?
        .set_path("(shop.Shop$Entity.note)", "up")?
        .set_path("lines[-1].quantity", 9)?
        .remove_path("lines[0]")?
        .set_path("ratings[0]", 1)?
        .set_path("extras.threshold", true)?
        .remove_path("extras.visits")?;
    order.root_mut()?.path("lines[0]")?.set("sku", "mug")?;
    assert_java_prints(
        &order.to_vec()?,
        &[
            "Order 7 up below true 1.5 null IN_TRANSIT 2024-02-29 19.90 [1, 5] [9xmug] {threshold=true}",
        ],
    );
    Ok(())
}

#[test]
fn a_refused_edit_changes_nothing() -> Result<()> {
    let mut order = document("order");
    let mut root = order.root_mut()?;
    assert_eq!(
        root.set_path("lines[0].quantity", "x").unwrap_err().path(),
        "lines[0].quantity"
    );
    assert_eq!(
        root.remove_path("extras.hits").unwrap_err().path(),
        "extras.hits"
    );
    assert!(root.set_path("extras[5]", 1).is_err());
    assert!(root.set_path("", 1).is_err());
    assert!(root.remove_path("note").is_err());
    assert_bytes_eq(&order.to_vec()?, &fixture("order"));

    let by_id = HashMap::from([(jdk::Uuid::default(), 1)]);
    let mut by_id = Document::from_slice(&javaser::to_vec(&by_id)?)?;
    let error = by_id.root_mut()?.set_path(ID, 2).unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("a java.lang.String beside a java.util.UUID"),
        "{error}"
    );
    Ok(())
}

#[test]
fn what_is_split_off_is_a_whole_path() -> Result<()> {
    assert_eq!(split_path("a.b=c.d")?, ("a.b", "=c.d"));
    let pieces: Vec<_> =
        r#". [ ] ( ) " ' \ u \ud83d \ude00 é = # - 0 9223372036854775807 L a null"#
            .split(' ')
            .collect();
    let (mut rng, map) = (Rng::new(3), keys()?);
    for _ in 0..5000 {
        let text: String = (0..rng.below(8)).map(|_| *rng.pick(&pieces)).collect();
        if let Ok((path, _)) = split_path(&text) {
            assert_eq!(split_path(path)?, (path, ""));
            let outcome = map.node().path(path);
            assert!(outcome.is_ok() || outcome.is_err_and(|error| path.starts_with(&error.path())));
        }
    }
    Ok(())
}
