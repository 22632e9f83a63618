//! Bytes that the JDK refuses too.

use javaser::{ErrorKind, FromJava, ObjectInputStream, Result};
use javaser_testkit::{fixtures, hex, unhex};

use crate::shapes::{Level, Marker, Pair};
use crate::support::*;
use crate::values::Point;

#[track_caller]
fn refused<T: FromJava>(bytes: &[u8], kind: ErrorKind) {
    fails(javaser::from_slice::<T>(bytes), kind, &[]);
    for (jdk, answer) in JAVA.ask("describe", bytes) {
        assert!(answer.contains("Exception"), "{jdk}: {answer}");
    }
}

#[test]
fn the_error_names_what_the_bytes_went_through() {
    let bytes = JAVA.bytes("simple");
    let latin1: String = bytes.iter().copied().map(char::from).collect();
    for (input, cause) in [
        (
            String::from_utf8_lossy(&bytes).as_bytes(),
            "text conversion",
        ),
        (latin1.as_bytes(), "text conversion"),
        (b"rO0ABXNyAAtTaW1wbGVD", "base64"),
        (hex(&bytes).as_bytes(), "hex"),
        (&unhex("1f8b 0800 00000000"), "gzip"),
        (b"PK\x03\x04\x14\x00", "zip"),
        (&unhex("cafebabe 0000 003d"), ".class"),
        (&unhex("aced 0006 70"), "version"),
    ] {
        fails(
            javaser::from_slice::<Point>(input),
            ErrorKind::StreamCorrupted,
            &[cause],
        );
        fails(
            ObjectInputStream::new(Trickle::new(input)),
            ErrorKind::StreamCorrupted,
            &[cause],
        );
    }
}

#[test]
fn bad_tags_handles_and_lengths() {
    for item in [
        "00",
        "7f",
        "71 007e0000",
        "71 00000000",
        "74 0001 80",
        "74 0002 e282",
        "74 0004 f09f9880",
    ] {
        refused::<String>(
            &unhex(&format!("aced0005 {item}")),
            ErrorKind::StreamCorrupted,
        );
    }
    let negative = patch(
        &JAVA.bytes("root-array"),
        b"xp\0\0\0\x03",
        b"xp\xff\xff\xff\xff",
    );
    refused::<Vec<i32>>(&negative, ErrorKind::StreamCorrupted);
    refused::<Marker>(&unhex("aced0005 73 70"), ErrorKind::StreamCorrupted);

    let negative_block = unhex("aced0005 7a ffffffff");
    let outcome = ObjectInputStream::new(&negative_block[..])
        .unwrap()
        .read_byte();
    fails(outcome, ErrorKind::StreamCorrupted, &[]);
}

#[test]
fn only_an_object_can_stand_in_a_field() {
    let bytes = JAVA.bytes("generic");
    for item in [&b"\x79t\0\x01x"[..], b"\x77\x01\x00", b"\x78"] {
        let damaged = patch(&bytes, b"t\0\x01x", item);
        refused::<Pair<i32, Pair<String, Vec<i32>>>>(&damaged, ErrorKind::StreamCorrupted);
    }
}

#[test]
fn bad_descriptors() {
    let marker = JAVA.bytes("unit");
    let invalid = |bytes: &[u8]| {
        let kind = javaser::from_slice::<Marker>(bytes).unwrap_err().kind();
        assert!(matches!(
            kind,
            ErrorKind::InvalidClass | ErrorKind::StreamCorrupted
        ));
        refused::<Marker>(bytes, kind);
    };
    // Serializable and externalizable; neither; an unknown field type; its own superclass.
    invalid(&patch(&marker, b"\x02\0\0x", b"\x06\0\0x"));
    invalid(&patch(&marker, b"\x02\0\0x", b"\x00\0\0x"));
    invalid(&patch(&marker, b"\x02\0\0x", b"\x02\0\x01Q\0\x01ax"));
    invalid(&patch(&marker, b"xp", b"xq\0\x7e\0\0"));
    // An object field before a primitive one.
    let fields = b"\x02\0\x02L\0\x01at\0\x03La;B\0\x01bxp\x70\x70";
    invalid(&patch(&marker, b"\x02\0\0xp", fields));

    let enum_with_uid = patch(&JAVA.bytes("enum-root"), b"Level\0", b"Level\x01");
    refused::<Level>(&enum_with_uid, ErrorKind::InvalidClass);
}

#[test]
fn what_the_jdk_tolerates_is_read() -> Result<()> {
    let raw_nul_and_overlong = unhex("aced0005 74 0006 00 c181 e08181");
    assert_eq!(
        javaser::from_slice::<String>(&raw_nul_and_overlong)?,
        "\0AA"
    );
    let needlessly_long = unhex("aced0005 7c 0000000000000001 41");
    assert_eq!(javaser::from_slice::<String>(&needlessly_long)?, "A");

    let empty_blocks = unhex("aced0005 7700 7a00000001 00 7700 7702 0141");
    assert_eq!(ObjectInputStream::new(&empty_blocks[..])?.read_utf()?, "A");
    JAVA.assert_answer("utf", &empty_blocks, "A");

    let mut flags = javaser::to_vec(&[true])?;
    *flags.last_mut().unwrap() = 2;
    assert_eq!(javaser::from_slice::<Vec<bool>>(&flags)?, [true]);
    Ok(())
}

#[test]
fn descriptors_that_no_jvm_writes_are_refused_where_the_jdk_is_lenient() {
    let negative_count = &b"\x02\xff\xffxp"[..];
    let object_with_primitive_type = b"\x02\0\x01L\0\x01at\0\x01Bxp\x07";
    for end in [negative_count, object_with_primitive_type] {
        let bytes = patch(&JAVA.bytes("unit"), b"\x02\0\0xp", end);
        JAVA.assert_answer("describe", &bytes, "Marker{}");
        fails(
            javaser::from_slice::<Marker>(&bytes),
            ErrorKind::StreamCorrupted,
            &[],
        );
    }
}

/// The JDK calls this a circular reference. The extra class is skipped like any other.
#[test]
fn a_class_twice_in_one_hierarchy_is_read() -> Result<()> {
    let marker = JAVA.bytes("unit");
    let twice = [&marker[..marker.len() - 1], &marker[5..]].concat();
    JAVA.assert_answer(
        "describe",
        &twice,
        "java.io.InvalidClassException: Circular reference.",
    );
    javaser::from_slice::<Marker>(&twice).map(drop)
}

/// Skips all the items of a stream, and gives the position after each.
fn item_ends(bytes: &[u8]) -> Vec<u64> {
    let Ok(mut input) = ObjectInputStream::new(bytes) else {
        return Vec::new();
    };
    let mut ends = Vec::new();
    while input.skip_bytes(usize::MAX).is_ok() && input.skip_object().is_ok() {
        ends.push(input.position());
    }
    ends
}

/// Fixtures of one object also go through `reads`, which cuts them for their Rust type.
#[test]
fn no_cut_of_any_fixture_gives_an_object_that_is_not_all_there() {
    for (name, bytes) in fixtures("typed") {
        let ends = item_ends(&bytes);
        // The middle of a 64 KiB string is all alike.
        let cuts = (0..bytes.len()).filter(|cut| *cut < 9000 || bytes.len() - cut < 100);
        for cut in cuts {
            let whole = ends.iter().take_while(|end| **end <= cut as u64).count();
            assert_eq!(
                item_ends(&bytes[..cut]),
                ends[..whole],
                "{name} cut at {cut}"
            );
        }
    }
}

#[test]
fn a_huge_length_in_a_short_slice_is_its_end_and_not_a_limit() {
    let bytes = [
        &[0xAC, 0xED, 0, 5, 0x7C][..],
        &i64::MAX.to_be_bytes(),
        b"abc",
    ]
    .concat();
    let outcome = javaser::from_slice::<String>(&bytes);
    fails(outcome, ErrorKind::Eof, &["ends too early"]);
}
