//! Text from a stream reaches a message only escaped and shortened.

use std::collections::BTreeMap;

use javaser::{FromJava, JavaSerializable, ReadOptions, from_slice, to_vec};

use crate::model::{Base, Plain, Suit};
use crate::stream::*;
use crate::{checks, readers};

fn nasty() -> String {
    format!("\x1b[2J\n\u{9b}\u{202e}{}", "x".repeat(60_000))
}

#[track_caller]
fn assert_tamed(error: &javaser::Error) {
    checks::message(error);
    let text = error.to_string();
    assert!(
        text.contains(r"\u{1b}[2J\n\u{9b}\u{202e}xxx") && text.len() < 1_000,
        "{text}"
    );
}

#[track_caller]
fn quoted<T: FromJava>(bytes: &[u8]) {
    assert_tamed(&from_slice::<T>(bytes).map(drop).unwrap_err());
}

#[test]
fn class_names() {
    quoted::<Plain>(&stream![OBJECT, class(&nasty(), PLAIN, &[]), NULL]);
    quoted::<Vec<String>>(&stream![OBJECT, class(&nasty(), PLAIN, &[]), NULL]);
    let unframed = stream![OBJECT, class(&nasty(), 4, &[]), NULL, int(0)];
    for (name, read) in readers::<Plain>() {
        assert_tamed(&read(&unframed, &ReadOptions::new()).expect_err(name));
    }
}

#[test]
fn a_class_that_a_filter_rejects() {
    let options = ReadOptions::new().filter("!*".parse().unwrap());
    for (name, read) in readers::<Base>() {
        assert_tamed(
            &read(
                &stream![OBJECT, class(&nasty(), PLAIN, &[]), NULL],
                &options,
            )
            .expect_err(name),
        );
    }
}

#[test]
fn field_names() {
    #[derive(JavaSerializable)]
    #[java(deny_unknown_fields)]
    #[serial_version_uid(1)]
    struct Strict {}

    quoted::<Strict>(&stream![
        OBJECT,
        class("Strict", PLAIN, &[int_field(&nasty())]),
        NULL,
        int(0)
    ]);
    let damaged = stream![
        OBJECT,
        class("Base", PLAIN, &[object_field(&nasty())]),
        NULL,
        b"\x00"
    ];
    for (name, read) in readers::<Base>() {
        assert_tamed(&read(&damaged, &ReadOptions::new()).expect_err(name));
    }
}

#[test]
fn a_list_of_differences() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(2)]
    struct Wide {
        needed: String,
        size: i32,
    }

    let signature = format!("{}L{};", "[".repeat(300), nasty());
    let mut fields: Vec<_> = (0..20_000)
        .map(|n| int_field(&format!("\u{202e}{n:060}")))
        .collect();
    fields.extend(vec![int_field("NEEDED"); 5_000]);
    fields.extend(vec![bytes![b"[\0\x04size", handle(1)]; 5_000]);
    fields.insert(25_000, bytes![b"[\0\x04size", string(&signature)]);
    let bytes = stream![OBJECT, class("Wide", PLAIN, &fields), NULL];
    for options in [ReadOptions::new(), ReadOptions::new().strict()] {
        let error = javaser::from_slice_with::<Wide>(&bytes, &options)
            .map(drop)
            .unwrap_err();
        checks::message(&error);
        let text = error.to_string();
        assert!(
            text.contains(r"\u{1b}[2J\n") && text.ends_with(" more"),
            "{text}"
        );
    }
}

#[test]
fn enum_constants() {
    let hearts = to_vec(&Suit::Hearts).unwrap();
    quoted::<Suit>(&bytes![
        hearts.strip_suffix(&string("HEARTS")[..]).unwrap(),
        string(&nasty())
    ]);
}

#[test]
fn the_exception_of_an_aborted_write() {
    let thrown = javaser::jdk::Throwable::default()
        .subclass(&nasty(), 1)
        .with_message(nasty());
    quoted::<Plain>(&stream![b"\x7b", to_vec(&thrown).unwrap()[4..]]);
}

#[test]
fn keys_of_a_map() {
    let map = to_vec(&BTreeMap::from([(nasty(), "no number")])).unwrap();
    checks::message(&from_slice::<BTreeMap<String, i32>>(&map).unwrap_err());
}
