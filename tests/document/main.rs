//! Streams read with no class definitions: `Document`, `Value`, and the JSON view.

mod edit_cost;
mod edit_rules;
mod editing;
mod exact;
mod identity;
mod json;
mod limits;
mod navigation;
mod paths;
mod pitfalls;
#[cfg(feature = "serde")]
mod serde_types;
mod streaming;
mod twins;
mod values;

use javaser::document::{JsonStyle, Node};
use javaser::{Document, JavaSerializable};

#[derive(JavaSerializable, Clone, Debug, Default, PartialEq)]
#[java(class = "shop.Shop$Line")]
#[serial_version_uid(3)]
struct Line {
    sku: String,
    quantity: i32,
}

fn line(sku: &str, quantity: i32) -> Line {
    Line {
        sku: sku.into(),
        quantity,
    }
}

fn fixture(name: &str) -> Vec<u8> {
    javaser_testkit::fixture("document", name)
}

fn document(name: &str) -> Document {
    Document::from_slice(&fixture(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// The fixtures that can be read without their classes, one item at a time.
fn readable_fixtures() -> impl Iterator<Item = (String, Vec<u8>)> {
    javaser_testkit::fixtures("document")
        .into_iter()
        .filter(|(name, _)| !["external_protocol_1", "ends_early"].contains(&&**name))
}

fn objects(document: &Document) -> Vec<Node<'_>> {
    document.objects().collect()
}

fn json_lines(document: &Document) -> Vec<String> {
    let mut text = Vec::new();
    document.write_json(&mut text, JsonStyle::Compact).unwrap();
    String::from_utf8(text)
        .unwrap()
        .lines()
        .map(String::from)
        .collect()
}

/// Asserts what each JDK prints for the objects of a stream.
fn assert_java_prints(stream: &[u8], expected: &[&str]) {
    for jdk in javaser_testkit::jdks() {
        let printed = jdk.run_text("document", "Print", &[], stream);
        assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
    }
}
