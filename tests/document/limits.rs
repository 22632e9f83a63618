//! Graphs that are deep, circular or repetitive.

use javaser::document::{Id, JsonStyle};
use javaser::{Document, ErrorKind, ReadOptions, Result, Value, from_slice_with, to_vec};
use javaser_testkit::{Rng, assert_bytes_eq, unhex};

use crate::{document, readable_fixtures};

/// Objects of one class, each in the only field of the last.
fn chain(length: usize) -> Vec<u8> {
    let first =
        unhex("aced0005 73 72 0001 41 0000000000000001 02 0001 4c 0001 78 74 0003 4c413b 78 70");
    [
        first,
        unhex("73 71007e0000").repeat(length - 1),
        unhex("70"),
    ]
    .concat()
}

#[test]
fn no_depth_overflows_a_small_stack() {
    const DEPTH: usize = 50_000;
    let work = || -> Result<()> {
        let (bytes, options) = (chain(DEPTH), ReadOptions::new().max_depth(DEPTH));
        assert!(
            Document::from_slice(&bytes)
                .unwrap_err()
                .to_string()
                .contains("max_depth")
        );
        let document = Document::from_slice_with(&bytes, &options)?;
        assert_bytes_eq(&document.to_vec()?, &bytes);
        assert_eq!(document.root()?.to_string().matches('{').count(), DEPTH);

        let value: Value = from_slice_with(&bytes, &options)?;
        assert!(value == document.root()?.to_value()?);
        assert_bytes_eq(&to_vec(&value)?, &bytes);

        let (mut deepest, (salvaged, fault)) =
            (0, Document::salvage(&bytes[..bytes.len() - 1], &options));
        salvaged.trace(|span| deepest = deepest.max(span.depth()))?;
        assert!(deepest == DEPTH && fault.unwrap().to_string().len() < 500);
        Ok(())
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(work)
        .unwrap()
        .join()
        .unwrap()
        .unwrap();
}

#[test]
fn a_repeated_string_counts_against_the_budget() -> Result<()> {
    let mut document = Document::new();
    let text = document.add("x".repeat(10_000))?;
    document.items_mut().extend([text; 200]);
    let bytes = document.to_vec()?;

    let mut json = Vec::new();
    let strict = Document::from_slice_with(&bytes, &ReadOptions::new().max_rework(1000, 64))?;
    let error = strict
        .write_json(&mut json, JsonStyle::Compact)
        .unwrap_err();
    assert!(
        error.kind() == ErrorKind::LimitExceeded && error.to_string().contains("max_rework"),
        "{error}"
    );
    assert!(json.is_empty() && format!("{strict:?}").contains("max_rework"));

    Document::from_slice(&bytes)?.write_json(&mut json, JsonStyle::Compact)?;
    assert_eq!(json.len(), 200 * 10_003);
    Ok(())
}

#[test]
fn values_that_each_copy_a_large_object_count_against_the_budget() -> Result<()> {
    let mut document = Document::new();
    let (list, large) = (
        document.push(Value::of(&Vec::<String>::new())?)?,
        document.add("x".repeat(10_000))?,
    );
    for _ in 0..500 {
        let holder = document.add(Value::object("A", 1).field("x", Value::NULL).build()?)?;
        document.edit(holder).set("x", large)?;
        document.edit(list).push(holder)?;
    }
    let error = from_slice_with::<Vec<Value>>(
        &document.to_vec()?,
        &ReadOptions::new().max_rework(1000, 64),
    )
    .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
    Ok(())
}

#[test]
fn a_long_type_string_counts_for_each_field_that_shares_it() {
    let first = format!("4c 0001 78 74 ea60 4c{}", "41".repeat(59_999));
    let others = "4c 0001 78 71007e0001".repeat(9_999);
    let bytes = unhex(&format!(
        "aced0005 72 0001 41 0000000000000001 02 2710 {first} {others} 78 70"
    ));
    assert_eq!(
        Document::from_slice(&bytes).unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
}

#[test]
fn a_wrapper_around_itself_is_only_an_object() -> Result<()> {
    let mut document = document("collections");
    let wrapper = document.objects().find(|node| {
        node.class_name()
            .is_some_and(|name| name.ends_with("UnmodifiableList"))
    });
    let wrapper = wrapper.unwrap().id().unwrap();
    document
        .edit(wrapper)
        .set("c", wrapper)?
        .set("list", Id::NULL)?;
    assert_eq!(document.node(wrapper).shape(), None);
    assert!(
        document
            .node(wrapper)
            .to_string()
            .ends_with(r#""@id":1,"c":{"@ref":1},"list":null}"#)
    );
    Ok(())
}

#[test]
fn a_mutated_stream_fails_or_encodes_to_itself() {
    let mut rng = Rng::new(5);
    for (name, original) in readable_fixtures().filter(|(_, bytes)| bytes.len() < 5000) {
        for _ in 0..300 {
            let mut bytes = original.clone();
            for _ in 0..=rng.below(2) {
                let at = 4 + rng.below(bytes.len() - 4);
                match rng.below(4) {
                    0 => bytes[at] = 0x70 + rng.below(15) as u8,
                    1 => bytes[at] ^= 1 << rng.below(8),
                    2 => bytes[at] = rng.below(16) as u8,
                    _ => bytes.insert(at, 0x70 + rng.below(15) as u8),
                }
            }
            let (document, fault) = Document::salvage(&bytes, &ReadOptions::new());
            let input = javaser_testkit::hex(&bytes);
            assert!(
                document
                    .trace(|span| assert!(span.range().end <= bytes.len(), "{name}: {input}"))
                    .is_ok(),
                "{name}: {input}"
            );
            assert!(
                fault.is_some() || document.to_vec().unwrap() == bytes,
                "{name}: {input}"
            );
            crate::json_lines(&document);
        }
    }
}
