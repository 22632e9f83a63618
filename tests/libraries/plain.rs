//! The plain view.

use javaser::document::exact::Record;
use javaser::document::{Id, JsonStyle, Node};
use javaser::jdk::{StringBuilder, Uri};
use javaser::{Document, ErrorKind, ReadOptions, ToJava, Value};
use serde_json::Value as Json;

use crate::{case, check_all, library};

fn plain(node: Node<'_>) -> String {
    let mut text = Vec::new();
    node.write_plain_json(&mut text, JsonStyle::Compact)
        .unwrap();
    String::from_utf8(text).unwrap().trim_end().into()
}

fn document(value: &impl ToJava) -> Document {
    Document::from_slice(&javaser::to_vec(value).unwrap()).unwrap()
}

fn sample(library_name: &str, name: &str) -> Value {
    case(&library(library_name), name).to_value().unwrap()
}

/// `nodes.rs` checks the order of elements, where they have one.
fn unordered(json: Json) -> Json {
    match json {
        Json::Array(items) => {
            let mut items: Vec<_> = items.into_iter().map(unordered).collect();
            items.sort_by_cached_key(Json::to_string);
            items.into()
        }
        Json::Object(mut members) => {
            members.sort_keys();
            (members
                .into_iter()
                .map(|(name, value)| (name, unordered(value))))
            .collect()
        }
        leaf => leaf,
    }
}

#[test]
fn every_object_prints_as_its_equal_in_the_jdk() {
    check_all(|name, object, meaning| {
        let [mut found, expected] =
            [object, meaning].map(|node| unordered(serde_json::from_str(&plain(node)).unwrap()));
        match &mut found {
            Json::Object(fields) if name.starts_with("record ") => {
                fields.retain(|name, _| expected.get(name).is_some());
            }
            Json::Object(fields) if matches!(name, "subclass" | "double brace") => {
                found = fields["@value"].take();
            }
            // It holds one list twice, and its equal holds two.
            _ if name == "nested" && plain(object).contains(r#"{"@ref":1}"#) => return Ok(()),
            // The stream does not have the offset.
            _ if name.starts_with("DateTime Europe/Paris") => return Ok(()),
            _ => {}
        }
        (found == expected)
            .then_some(())
            .ok_or_else(|| format!("{found} is not {expected}"))
    });
}

#[test]
fn objects_that_keep_their_class() {
    for (library_name, name, expected) in [
        (
            "jdk",
            "subclass",
            r#"{"@class":"Jdk$Tagged","tag":"mine","@value":["a","b"]}"#,
        ),
        (
            "hibernate-3.6",
            "raw unloaded Set",
            r#"{"@class":"org.hibernate.collection.PersistentSet","@unloaded":true}"#,
        ),
        (
            "shiro-1.3",
            "record no principals",
            r#"{"@class":"org.apache.shiro.subject.SimplePrincipalCollection","realmPrincipals":null}"#,
        ),
    ] {
        assert_eq!(plain(sample(library_name, name).node()), expected);
    }
    let unknown = sample("jdk", "raw subclass with custom data");
    assert_eq!(plain(unknown.node()), unknown.to_string());
}

#[test]
fn longs_that_a_double_would_round_are_strings() {
    let edge = 1_i64 << 53;
    assert_eq!(
        plain(
            document(&vec![edge, -edge, edge + 1, -edge - 1, i64::MIN])
                .root()
                .unwrap()
        ),
        r#"[9007199254740992,-9007199254740992,"9007199254740993","-9007199254740993","-9223372036854775808"]"#
    );
}

#[test]
fn a_block_of_strings_shows_them() {
    for (data, strings) in [
        (
            &b"\0\x02hi\0\0\0\x02\xc0\x80"[..],
            r#","@utf":["hi","","\u0000"]"#,
        ),
        (b"\0\x02hi!", ""),
        (b"\0\x03hi", ""),
        (b"\0\x02\0\x07", ""),
        (b"\0\x01\xff", ""),
        (b"\0\0\0\0", ""),
    ] {
        let stream = [b"\xac\xed\0\x05\x77", &[data.len() as u8][..], data].concat();
        let document = Document::from_slice(&stream).unwrap();
        let hex: String = data.iter().map(|byte| format!("{byte:02x}")).collect();
        let expected = format!(r#"{{"@block":"{hex}"{strings}}}"#);
        assert_eq!(plain(document.node(document.items()[1])), expected);
    }
}

/// Makes a field of one object refer to another node.
fn point(document: &mut Document, object: Id, field: &str, target: Id) {
    let held = document.node(object).field(field).unwrap().id().unwrap();
    let Some(Record::Object {
        descriptor,
        mut levels,
    }) = document.record(object)
    else {
        panic!("not an object");
    };
    let fields = levels.iter_mut().flat_map(|level| &mut level.fields);
    let slots = fields.flat_map(|fields| &mut fields.objects);
    slots.filter(|id| **id == held).for_each(|id| *id = target);
    document
        .define(object, Record::Object { descriptor, levels })
        .unwrap();
}

#[test]
fn sharing_and_cycles_show_through_collections_and_options() {
    let mut shared = document(&vec![
        sample("guava-33", "ImmutableList 2"),
        sample("scala-2.13", "Some"),
    ]);
    let id = |document: &Document, path| document.root().unwrap().path(path).unwrap().id().unwrap();
    let (list, some) = (id(&shared, "[0]"), id(&shared, "[1]"));
    point(&mut shared, some, "value", list);
    assert_eq!(
        plain(shared.root().unwrap()),
        r#"[{"@id":1,"@value":["a","b"]},{"@ref":1}]"#
    );

    let mut slots = shared
        .root_mut()
        .unwrap()
        .at(0)
        .unwrap()
        .field("elements")
        .unwrap();
    slots.set_at(0, some).unwrap();
    assert_eq!(
        plain(shared.node(some)),
        r#"{"@id":1,"@value":[{"@ref":1},"b"]}"#
    );

    point(&mut shared, some, "value", some);
    assert_eq!(
        plain(shared.node(some)),
        r#"{"@class":"scala.Some","@id":1,"value":{"@ref":1}}"#
    );
}

#[test]
fn notes_name_what_the_view_leaves_out() {
    let notes = |library_name, name| document(&sample(library_name, name)).plain_json_notes();
    assert_eq!(
        notes("commons-collections-4.5", "map.LRUMap 1"),
        ["the plain view leaves out `maxSize` of org.apache.commons.collections4.map.LRUMap"]
    );
    assert_eq!(notes("jdk", "subclass"), [""; 0]);
    // Its subclass refers to the list a second time.
    let all = library("guava-33").plain_json_notes().concat();
    assert!(
        all.contains("`keyComparator`") && !all.contains("`list`"),
        "{all}"
    );
}

#[test]
fn what_is_spelled_out_counts_against_the_allowance() {
    let fails = |bytes: &[u8]| {
        let options = ReadOptions::new().max_rework(1 << 20, 0);
        let (document, mut text) = (
            Document::from_slice_with(bytes, &options).unwrap(),
            Vec::new(),
        );
        let error = document
            .write_plain_json(&mut text, JsonStyle::Compact)
            .unwrap_err();
        assert_eq!((error.kind(), text.len()), (ErrorKind::LimitExceeded, 0));
        assert!(document.plain_json_notes()[0].contains("may leave out more"));
    };
    crate::hostile::huge().iter().for_each(|bytes| fails(bytes));

    let long: Uri = format!("a:{}", "b".repeat(30_000)).parse().unwrap();
    let shared = std::rc::Rc::new(long);
    fails(&javaser::to_vec(&vec![shared; 100]).unwrap());

    // Builders of one character each, which all have the large array of the first.
    let first = javaser::to_vec(&StringBuilder::from(&*"a".repeat(30_000))).unwrap();
    let other = b"sq\0\x7e\0\0w\x04\0\0\0\x01q\0\x7e\0\x03x";
    let two = Document::from_slice(&[&first[..], other].concat()).unwrap();
    assert_eq!(plain(two.objects().nth(1).unwrap()), r#""a""#);
    fails(&[first, other.repeat(100)].concat());
}
