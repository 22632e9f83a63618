//! The JSON view through serde, and serde types from a stream.

use std::collections::BTreeMap;

use javaser::{Document, ErrorKind, ReadOptions, Result, Value};
use serde::Deserialize;
use serde_json::json;

use crate::{document, json_lines, objects, readable_fixtures};

#[derive(Deserialize, Debug, PartialEq)]
struct Line<'a> {
    sku: &'a str,
    quantity: u8,
}

#[derive(Deserialize, Debug, PartialEq)]
enum Status {
    New,
    InTransit,
}

#[test]
fn serialize_gives_the_json_view() {
    for (name, _) in readable_fixtures() {
        let document = document(&name);
        let parse = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        let expected = parse(&format!("[{}]", json_lines(&document).join(",")));
        assert_eq!(
            parse(&serde_json::to_string(&document).unwrap()),
            expected,
            "{name}"
        );
    }
    assert_eq!(
        serde_json::to_value(Value::of(&vec![1, 2]).unwrap()).unwrap(),
        json!([1, 2])
    );
}

#[test]
fn a_struct_takes_the_fields_that_it_names() -> Result<()> {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Order<'a> {
        #[serde(rename = "@class")]
        class: String,
        id: u64,
        gift_wrapped: bool,
        weight: f32,
        coupon: Option<i64>,
        absent: Option<i64>,
        status: Status,
        due: String,
        ratings: (i32, i32),
        #[serde(borrow)]
        lines: Vec<Line<'a>>,
        extras: Extras,
    }

    #[derive(Deserialize, Debug, PartialEq)]
    struct Extras {
        visits: i32,
    }

    let expected = Order {
        class: "shop.Shop$Order".into(),
        id: 7,
        gift_wrapped: true,
        weight: 1.5,
        coupon: None,
        absent: None,
        status: Status::InTransit,
        due: "2024-02-29".into(),
        ratings: (4, 5),
        lines: vec![
            Line {
                sku: "tea",
                quantity: 2,
            },
            Line {
                sku: "cup",
                quantity: 1,
            },
        ],
        extras: Extras { visits: 3 },
    };
    assert_eq!(Order::deserialize(document("order").root()?)?, expected);
    Ok(())
}

#[test]
fn a_type_that_asks_gets_the_java_value() -> Result<()> {
    let (values, maps) = (document("view_values"), document("view_maps"));
    let (values, maps) = (objects(&values), objects(&maps));
    assert_eq!(
        (i8::deserialize(values[1])?, u8::deserialize(values[1])?),
        (-1, 255)
    );
    assert_eq!(
        (char::deserialize(values[2])?, u16::deserialize(values[2])?),
        ('x', 120)
    );
    assert!(f64::deserialize(values[8])?.is_nan());
    assert_eq!(Vec::<u8>::deserialize(values[11])?, [255, 0, 1, 2]);
    assert_eq!(
        i128::deserialize(values[12])?,
        -123_456_789_012_345_678_901_234_567_890
    );
    assert_eq!(
        BTreeMap::<i32, String>::deserialize(maps[2])?,
        [(1, "one".into())].into()
    );
    assert_eq!(
        Vec::<(Status, i32)>::deserialize(maps[4])?,
        [(Status::New, 1), (Status::New, 2)]
    );
    Ok(())
}

#[test]
fn an_enum_goes_by_class_and_anything_else_by_the_view() -> Result<()> {
    #[derive(Deserialize, Debug, PartialEq)]
    enum Attribute {
        Integer(i32),
        Person {
            name: String,
        },
        #[serde(other)]
        Other,
    }

    let session = document("session");
    let get = |key| session.root().unwrap().get(key).unwrap();
    assert_eq!(
        Attribute::deserialize(get("visits"))?,
        Attribute::Integer(3)
    );
    assert_eq!(
        Attribute::deserialize(get("user"))?,
        Attribute::Person { name: "Ann".into() }
    );
    assert_eq!(Attribute::deserialize(get("cart"))?, Attribute::Other);
    assert_eq!(
        serde_json::Value::deserialize(get("saved"))?,
        json!([[{"@class": "shop.Shop$Line", "quantity": 2, "sku": "tea"}], "NEW"])
    );
    Ok(())
}

#[test]
fn errors_have_a_kind_and_a_path() -> Result<()> {
    let order = document("order");
    let error =
        Vec::<BTreeMap<String, i32>>::deserialize(order.root()?.field("lines")?).unwrap_err();
    assert_eq!(
        (error.kind(), error.path().as_str()),
        (ErrorKind::TypeMismatch, "ArrayList[0].sku")
    );
    assert_eq!(
        Line::deserialize(order.root()?).unwrap_err().kind(),
        ErrorKind::InvalidClass
    );
    assert!(
        <(i32,)>::deserialize(order.root()?.field("ratings")?)
            .unwrap_err()
            .to_string()
            .contains("expected 1 elements, found 2")
    );

    let error = serde_json::Value::deserialize(document("couple").root()?).unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("Shop$Person.spouse.spouse: a shop.Shop$Person contains itself"),
        "{error}"
    );
    assert!(
        String::deserialize(objects(&document("strings"))[2])
            .unwrap_err()
            .to_string()
            .contains("surrogate")
    );
    Ok(())
}

/// Lists that each hold the next `width` times.
fn nested_lists(depth: usize, width: usize, options: &ReadOptions) -> Result<Document> {
    let (mut document, empty) = (Document::new(), Value::of(&Vec::<String>::new())?);
    let mut outer = document.push(&empty)?;
    for _ in 1..depth {
        let inner = document.add(&empty)?;
        (0..width).try_for_each(|_| document.edit(outer).push(inner).map(drop))?;
        outer = inner;
    }
    Document::from_slice_with(&document.to_vec()?, options)
}

#[test]
fn copies_of_shared_objects_count_against_the_budget() -> Result<()> {
    let document = nested_lists(60, 2, &ReadOptions::new().max_rework(1000, 64))?;
    assert_eq!(
        serde_json::Value::deserialize(document.root()?)
            .unwrap_err()
            .kind(),
        ErrorKind::LimitExceeded
    );
    Ok(())
}

#[test]
fn depth_does_not_overflow_the_stack() {
    let work = || -> Result<()> {
        let mut document = nested_lists(9_990, 1, &ReadOptions::new())?;
        assert_eq!(serde_json::to_string(&document).unwrap().len(), 2 * 9_991);

        // The deep first element is dropped when the second fails.
        let root = document.root()?.id().unwrap();
        document.edit(root).push(root)?;
        assert!(
            serde_json::Value::deserialize(document.root()?)
                .unwrap_err()
                .to_string()
                .contains("contains itself")
        );
        Ok(())
    };
    std::thread::Builder::new()
        .stack_size(512 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap()
        .unwrap();
}

#[test]
fn custom_data_of_unknown_meaning_is_not_an_empty_map() {
    #[derive(Deserialize, Debug)]
    struct Sparse {
        #[expect(dead_code)]
        absent: Option<i32>,
    }
    #[derive(Deserialize)]
    struct Labelled {
        label: String,
    }
    let document = document("ambiguous");
    let node = document.root().unwrap();
    let as_map = BTreeMap::<String, serde_json::Value>::deserialize(node).unwrap_err();
    for error in [as_map, Sparse::deserialize(node).unwrap_err()] {
        assert_eq!(error.kind(), ErrorKind::TypeMismatch);
        assert!(error.to_string().contains("custom data"), "{error}");
    }
    let label = node.field("label").unwrap().as_str().unwrap();
    assert_eq!(Labelled::deserialize(node).unwrap().label, label);
}
