//! Finding one's way in a document.

use javaser::document::{Kind, Primitive, Shape};
use javaser::{Document, ErrorKind};

use crate::{Line, document, line, objects};

#[test]
fn fields_are_found_through_the_superclass_chain() {
    let document = document("order");
    let order = document.root().unwrap();
    let field = |name| order.field(name).unwrap();
    assert_eq!(field("id").as_primitive(), Some(Primitive::Long(7)));
    assert_eq!(field("note").as_str().unwrap(), "below");
    assert_eq!(field("shop.Shop$Entity.note").as_str().unwrap(), "above");
    assert_eq!(
        (field("giftWrapped").as_bool(), field("weight").as_f64()),
        (Some(true), Some(1.5))
    );
    assert!(field("coupon").is_null());
    assert_eq!(
        (field("status").kind(), field("status").as_str().unwrap()),
        (Kind::Enum, "IN_TRANSIT".into())
    );
    assert_eq!(field("due").value_text().unwrap(), "2024-02-29");
    assert_eq!(field("total").value_text().unwrap(), "19.90");
    assert_eq!(field("ratings").at(1).unwrap().as_i64(), Some(5));
    assert_eq!(field("extras").get("visits").unwrap().as_i64(), Some(3));
    assert_eq!(field("extras").get("other"), None);

    let class = order.class().unwrap();
    assert_eq!(
        (class.uid(), class.superclass().unwrap().name()),
        (2, "shop.Shop$Entity")
    );
    let declared = order
        .fields()
        .map(|(field, _)| format!("{} {}", field.signature(), field.name()));
    assert_eq!(
        declared.take(3).collect::<Vec<_>>(),
        ["J id", "Ljava/lang/String; note", "Z giftWrapped"]
    );
}

#[test]
fn a_node_converts_to_a_rust_type() {
    let document = document("order");
    let field = |name| document.root().unwrap().field(name).unwrap();
    assert_eq!(
        field("lines").to::<Vec<Line>>().unwrap(),
        [line("tea", 2), line("cup", 1)]
    );
    assert_eq!(
        field("lines").at(1).unwrap().to::<Line>().unwrap(),
        line("cup", 1)
    );
    assert_eq!(field("id").to::<i64>().unwrap(), 7);
    assert_eq!(field("coupon").to::<Option<i64>>().unwrap(), None);
    assert_eq!(
        field("note").to::<Line>().unwrap_err().kind(),
        ErrorKind::TypeMismatch
    );
}

#[test]
fn a_wrong_turn_says_what_is_there() {
    let document = document("order");
    let lines = document.root().unwrap().field("lines").unwrap();
    let message = |result: javaser::Result<_>| result.map(drop).unwrap_err().to_string();
    assert_eq!(
        message(lines.at(0).unwrap().field("SKU")),
        "a shop.Shop$Line has no field SKU; it has quantity, sku"
    );
    assert_eq!(
        message(lines.at(2)),
        "there is no element 2 in a java.util.ArrayList of length 2"
    );
    assert_eq!(
        message(lines.field("size").unwrap().at(0)),
        "expected an array, a list or a set, found the int 2"
    );
    assert_eq!(Document::new().root().unwrap_err().kind(), ErrorKind::Eof);
}

#[test]
fn every_layout_of_collection_iterates() {
    let document = document("collections");
    let mut shapes = Vec::new();
    for node in objects(&document) {
        let mut contents: Vec<_> = match node.entries() {
            Some(entries) => entries
                .map(|(key, value)| format!("{key}={value}"))
                .collect(),
            None => node
                .elements()
                .unwrap()
                .map(|element| element.to_string())
                .collect(),
        };
        let shape = node.shape().unwrap();
        if shape != Shape::List {
            contents.sort();
        }
        let expected = if shape == Shape::Map {
            r#""b"=1 "d"=2"#
        } else {
            r#""b" "d""#
        };
        assert_eq!(contents.join(" "), expected, "{:?}", node.class());
        shapes.push(shape);
    }
    let count = |shape| shapes.iter().filter(|&&other| other == shape).count();
    assert_eq!([Shape::List, Shape::Set, Shape::Map].map(count), [15, 6, 8]);
}

#[test]
fn a_cycle_leads_back_to_the_same_node() {
    let document = document("couple");
    let ann = document.root().unwrap();
    let bob = ann.field("spouse").unwrap();
    assert_eq!(bob.field("spouse").unwrap().id(), ann.id());
    assert_ne!(ann, bob);
    assert_eq!(ann.to_value().unwrap().node(), ann);
}
