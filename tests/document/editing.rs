//! Edits, as a JVM reads them.

use javaser::document::{Id, Shape};
use javaser::{Document, ErrorKind, Result, Value};
use javaser_testkit::assert_bytes_eq;

use crate::{assert_java_prints, document, fixture, line};

#[test]
fn an_edit_gives_the_bytes_that_the_jdk_writes_for_it() -> Result<()> {
    let mut document = document("order");
    let mut order = document.root_mut()?;
    order.set("id", 8)?.set("note", "changed")?;
    order
        .field("lines")?
        .push(Value::of(&line("pot", 3))?)?
        .remove_at(0)?;
    assert_bytes_eq(&document.to_vec()?, &fixture("order_edited"));
    Ok(())
}

#[test]
fn a_jvm_reads_edited_and_new_objects() -> Result<()> {
    let mut document = document("order");
    let built = Value::object("shop.Shop$Line", 3)
        .field("sku", "jam")
        .field("quantity", 4)
        .build()?;
    let built = document.add(built)?;
    let class = document.node(built).class().unwrap().id();
    let blank = document.instantiate(class)?;
    document.edit(blank).set("sku", "oil")?;

    document
        .root_mut()?
        .set("shop.Shop$Entity.note", Value::NULL)?
        .set("weight", 2)?
        .set("coupon", 9_i64)?
        .set("giftWrapped", false)?;
    document
        .root_mut()?
        .field("ratings")?
        .set_at(0, 1)?
        .push(3)?
        .remove_at(1)?;
    document
        .root_mut()?
        .field("lines")?
        .set_at(0, built)?
        .push(blank)?;
    document
        .root_mut()?
        .field("lines")?
        .at(1)?
        .set("quantity", 6)?;
    document
        .root_mut()?
        .field("extras")?
        .insert("last", built)?
        .insert("visits", 4.5)?;

    let entity = Value::object("shop.Shop$Entity", 1).field("id", 5_i64);
    document.push(
        Value::object("shop.Shop$Order", 2)
            .object_field("coupon", "java.lang.Long", 1_i64)
            .extends(entity)
            .build()?,
    )?;
    let holder = document.push(
        Value::object("shop.Shop$Holder", 5)
            .field("first", Value::NULL)
            .field("second", Value::NULL)
            .build()?,
    )?;
    document
        .edit(holder)
        .set("first", built)?
        .set("second", built)?;
    document.items_mut().extend([Id::RESET, built]);
    document.push(
        crate::document("couple")
            .root()?
            .field("spouse")?
            .to_value()?,
    )?;

    let expected = [
        "Order 7 null below false 2.0 9 IN_TRANSIT 2024-02-29 19.90 [1, 3] [4xjam, 6xcup, 0xoil] {visits=4.5, last=4xjam}",
        "Order 5 null null false 0.0 1 null null null null null null",
        "Holder 4xjam null 4xjam same",
        "4xjam",
        "Bob+Ann",
    ];
    assert_java_prints(&document.to_vec()?, &expected);
    Ok(())
}

#[test]
fn a_jvm_finds_what_was_added_to_each_layout_of_collection() -> Result<()> {
    let mut document = document("collections");
    let ring = document.items().len() - 3;
    let ring = document.items_mut().remove(ring);
    assert_eq!(
        document.edit(ring).push("c").unwrap_err().kind(),
        ErrorKind::InvalidObject
    );
    let mut expected = Vec::new();
    for index in 1..document.items().len() {
        let id = document.items()[index];
        let mut collection = document.edit(id);
        let shape = collection.node().shape();
        if shape == Some(Shape::Map) {
            collection
                .insert("c", 3)?
                .insert("a", 4)?
                .insert("d", 5)?
                .insert("e", 6)?;
            assert!(collection.remove("b")? && !collection.remove("b")?);
            expected.push("4 {a=4, c=3, d=5, e=6}");
            continue;
        }
        collection.push("c")?.push("a")?.push("e")?;
        if shape == Some(Shape::Set) {
            collection.push("a")?;
        }
        let b = collection
            .node()
            .elements()
            .unwrap()
            .position(|element| element.as_str().unwrap() == "b");
        collection.remove_at(b.unwrap())?;
        expected.push("4 [a, c, d, e]");
    }

    // Java orders by UTF-16 unit, and numbers by value.
    let strings = document.push(Value::of(&std::collections::BTreeMap::from([("a", 0)]))?)?;
    document
        .edit(strings)
        .insert("\u{ff21}", 1)?
        .insert("😀", 2)?;
    let keys: Vec<_> = document
        .node(strings)
        .entries()
        .unwrap()
        .map(|(key, _)| key.as_str().unwrap())
        .collect();
    assert_eq!(keys, ["a", "😀", "\u{ff21}"]);
    document.items_mut().pop();
    let numbers = document.push(Value::of(&std::collections::BTreeSet::from([2, 30]))?)?;
    document.edit(numbers).push(-1)?.push(10)?.push(100)?;
    assert!(document.edit(numbers).push("text").is_err());
    expected.push("5 [-1, 10, 100, 2, 30]");

    assert_java_prints(&document.to_vec()?, &expected);
    Ok(())
}

#[test]
fn a_refused_edit_says_why_and_changes_nothing() -> Result<()> {
    let mut document = document("order");
    let mut order = document.root_mut()?;
    for (field, value, message) in [
        (
            "id",
            Value::from("7"),
            "Shop$Entity.id: expected a value that fits the type long, found a java.lang.String",
        ),
        ("id", Value::NULL, "found null"),
        ("weight", Value::from(0.1), "found the java.lang.Double 0.1"),
        ("coupon", Value::from(1), "declared type Ljava/lang/Long;"),
        ("note", Value::from(1), "declared type Ljava/lang/String;"),
        (
            "lines",
            Value::from("tea"),
            "declared type Ljava/util/List;",
        ),
        ("ratings", Value::of(&vec![1_i64])?, "declared type [I"),
    ] {
        let error = order.set(field, value).unwrap_err();
        assert!(
            error.kind() == ErrorKind::TypeMismatch && error.to_string().contains(message),
            "{error}"
        );
    }
    assert!(
        order.set("note", Id::RESET).is_err()
            && order.push(1).is_err()
            && order.insert("a", 1).is_err()
    );
    assert!(order.field("ratings")?.push(1_i64 << 40).is_err());
    assert_bytes_eq(&document.to_vec()?, &fixture("order"));

    assert!(
        Value::object("A", 1)
            .field("x", 1)
            .field("x", "twice")
            .build()
            .is_err()
    );
    assert!(Document::new().instantiate(Id::NULL).is_err());
    Ok(())
}

#[test]
fn removing_the_first_use_of_a_descriptor_moves_it() -> Result<()> {
    let mut document = document("late_references");
    document.items_mut().drain(1..7);
    document.items_mut()[1..].reverse();
    assert!(Document::from_slice(&document.to_vec()?)? == document);
    Ok(())
}
