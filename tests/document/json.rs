//! The JSON view.

use javaser::Value;
use javaser::document::JsonStyle;

use crate::{document, json_lines};

#[test]
fn an_object_has_its_class_and_all_its_fields() {
    let expected = concat!(
        r#"{"@class":"shop.Shop$Order","id":7,"shop.Shop$Entity.note":"above","giftWrapped":true,"weight":1.5,"#,
        r#""coupon":null,"due":"2024-02-29","extras":{"visits":3},"lines":[{"@class":"shop.Shop$Line","quantity":2,"sku":"tea"},"#,
        r#"{"@class":"shop.Shop$Line","quantity":1,"sku":"cup"}],"note":"below","ratings":[4,5],"status":"IN_TRANSIT","total":"19.90"}"#
    );
    assert_eq!(json_lines(&document("order")), [expected]);
}

#[test]
fn values_are_spelled_out() {
    let expected = r#"true -1 "x" 2 3 -9223372036854775808 0.1 1e21 "NaN" "-Infinity" "\"\\\n\u001b\u009bé" "/wABAg=="
        "-123456789012345678901234567890" "1E+3" "00000000-0000-0001-0000-000000000002" "PT1M30S"
        "1970-01-01T00:00:00.000000005Z" "2024-01-02T03:04" "1970-01-01T00:00:01Z"
        {"@class":"java.lang.Class","name":"java.lang.String"}"#;
    assert_eq!(
        json_lines(&document("view_values")),
        expected.split_whitespace().collect::<Vec<_>>()
    );
}

#[test]
fn a_map_is_an_object_only_if_its_keys_allow() {
    let expected = [
        r#"{"a":1,"b":2}"#,
        r#"{"NEW":1}"#,
        r#"[[1,"one"]]"#,
        r#"[["@id",1]]"#,
        r#"[["NEW",1],["NEW",2]]"#,
        "[[null,1]]",
    ];
    assert_eq!(json_lines(&document("view_maps")), expected);
}

#[test]
fn what_is_reached_twice_has_an_id() {
    let expected = [
        r#"{"@id":1,"@value":["text",{"@ref":1}]}"#,
        concat!(
            r#"[{"@id":2,"@value":{"k":1}},{"@ref":2},[],[],{"@id":3,"@value":"AQ=="},{"@ref":3},"#,
            r#""1970-01-01T00:00:00Z","1970-01-01T00:00:00Z","text"]"#
        ),
        r#"{"@ref":1}"#,
    ];
    assert_eq!(json_lines(&document("view_sharing")), expected);
    let couple = r#"{"@class":"shop.Shop$Person","@id":1,"name":"Ann","spouse":{"@class":"shop.Shop$Person","name":"Bob","spouse":{"@ref":1}}}"#;
    assert_eq!(json_lines(&document("couple")), [couple]);
}

#[test]
fn a_subclass_of_a_collection_loses_no_data() {
    let tagged = r#"{"@class":"Odd$Tagged","size":1,"tag":3,"@data":[{"@block":"00000001"},"a"]}"#;
    assert_eq!(
        json_lines(&document("view_subclasses")),
        [r#"["a"]"#, tagged]
    );
}

#[test]
fn blocks_are_items_and_resets_are_not() {
    let lines = json_lines(&document("resets"));
    assert_eq!(
        (lines.len(), lines[6].as_str()),
        (7, r#"{"@block":"00000007"}"#)
    );
}

#[test]
fn a_field_cannot_pass_for_a_member_of_the_view() {
    let value = Value::object("A", 1).field("@class", "B").build().unwrap();
    assert_eq!(value.to_string(), r#"{"@class":"A","A.@class":"B"}"#);
}

#[test]
fn pretty_text_is_indented() {
    let value = Value::of(&vec![vec!["a"], vec![]]).unwrap();
    let mut text = Vec::new();
    value
        .node()
        .write_json(&mut text, JsonStyle::Pretty)
        .unwrap();
    assert_eq!(text, b"[\n  [\n    \"a\"\n  ],\n  []\n]\n");
    assert_eq!(format!("{value:#}\n").as_bytes(), text);
}
