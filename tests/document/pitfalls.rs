//! Streams that other class-free readers get wrong.

use javaser::document::{Id, Kind};
use javaser::{Document, ErrorKind, FieldPosition, ReadOptions};
use javaser_testkit::{assert_bytes_eq, hex};

use crate::{document, fixture, json_lines, objects};

#[test]
fn flags_and_end_marker_belong_to_each_class() {
    let document = document("superclass_data");
    let [derived, stamp, map, exception] = objects(&document)[..] else {
        panic!("{document:?}")
    };
    assert_eq!(
        derived.to_string(),
        r#"{"@class":"Odd$Derived","low":1,"high":2}"#
    );
    assert_eq!(stamp.field("nanos").unwrap().as_i64(), Some(123_456_789));
    assert_eq!(
        stamp.value_text().unwrap(),
        "2023-11-14T22:13:20.123456789Z"
    );
    assert_eq!(
        (
            map.field("accessOrder").unwrap().as_bool(),
            map.to_string().as_str()
        ),
        (Some(true), r#"{"a":1}"#)
    );
    assert_eq!(exception.field("code").unwrap().as_i64(), Some(404));
    assert_eq!(
        exception.field("detailMessage").unwrap().as_str().unwrap(),
        "not found"
    );
    assert!(document.guesses().is_empty());
}

#[test]
fn fields_out_of_place_are_found_and_the_guess_shows() {
    for (name, position, view) in [
        (
            "no_fields",
            FieldPosition::Absent,
            r#"{"@class":"Odd$NoFields","@data":[{"@block":"0007696e7374656164"}]}"#,
        ),
        (
            "ends_early",
            FieldPosition::Absent,
            r#"{"@class":"Odd$EndsEarly","@data":[{"@block":"000378797a"}]}"#,
        ),
        (
            "late_fields",
            FieldPosition::After(1),
            r#"{"@class":"Odd$LateFields","count":5,"label":"late","@data":[{"@block":"00000009"},"after"]}"#,
        ),
        (
            "old_put_field",
            FieldPosition::Absent,
            r#"{"@class":"Odd$OldPutField","@data":[{"@block":"00000005"},"put"]}"#,
        ),
        (
            "no_objects",
            FieldPosition::Absent,
            r#"{"@class":"Odd$NoObjects","@data":[{"@block":"00000009"}]}"#,
        ),
        (
            "late_objects",
            FieldPosition::After(2),
            r#"{"@class":"Odd$LateObjects","label":"late","@data":[{"@block":"00000009"},9]}"#,
        ),
    ] {
        let document = document(name);
        assert_eq!(json_lines(&document), [view, r#""next""#]);
        let [(class, guess)] = document.guesses()[..] else {
            panic!("{name}: {:?}", document.guesses())
        };
        assert_eq!(
            (Some(class.name()), guess),
            (document.root().unwrap().class_name(), position)
        );

        let told = Document::from_slice_with(
            &fixture(name),
            &ReadOptions::new().field_position(class.name(), position),
        )
        .unwrap();
        assert!(
            told.guesses().is_empty() && json_lines(&told)[0] == view,
            "{name}"
        );
    }
}

#[test]
fn the_caller_overrides_the_position_of_the_fields() {
    let label = |document: &Document| document.root().unwrap().field("label").unwrap().to_string();
    assert_eq!(label(&document("ambiguous")), r#""version""#);

    let told = |position| {
        Document::from_slice_with(
            &fixture("ambiguous"),
            &ReadOptions::new().field_position("Odd$Ambiguous", position),
        )
    };
    let document = told(FieldPosition::After(1)).unwrap();
    assert_eq!(label(&document), r#""field""#);
    assert_bytes_eq(&document.to_vec().unwrap(), &fixture("ambiguous"));
    assert!(
        told(FieldPosition::After(2))
            .unwrap_err()
            .to_string()
            .contains("field_position")
    );
}

#[test]
fn externalizable_data_is_delimited_only_under_protocol_2() {
    assert_eq!(
        json_lines(&document("external")),
        [
            r#"{"@class":"Odd$External","@data":[{"@block":"0102"},"inside"]}"#,
            r#""next""#
        ]
    );
    let error = Document::from_slice(&fixture("external_protocol_1"))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("Odd$External") && error.contains("protocol 1"),
        "{error}"
    );
}

#[test]
fn everything_that_takes_a_handle_can_be_referred_to_later() {
    let document = document("late_references");
    let objects = objects(&document);
    let ids: Vec<_> = objects.iter().map(|node| node.id()).collect();
    assert_eq!(ids[..6], ids[6..12]);
    let kinds: Vec<_> = objects[..6].iter().map(|node| node.kind()).collect();
    assert_eq!(
        kinds,
        [
            Kind::Object,
            Kind::Array,
            Kind::Class,
            Kind::Object,
            Kind::Enum,
            Kind::Class
        ]
    );
    assert_eq!(
        objects[3].class().unwrap().interfaces().collect::<Vec<_>>(),
        ["java.lang.Runnable", "java.io.Closeable"]
    );
    assert_eq!(ids[12], Some(objects[0].class().unwrap().id()));
    assert_eq!(
        [13, 14].map(|index| objects[index].as_str().unwrap()),
        ["Ljava/lang/String;", "NEW"]
    );
}

#[test]
fn annotations_are_kept_and_take_handles() {
    let document = document("annotated");
    let [derived, proxy, codebase] = objects(&document)[..] else {
        panic!("{document:?}")
    };
    let annotation: Vec<_> = derived
        .class()
        .unwrap()
        .superclass()
        .unwrap()
        .annotation()
        .collect();
    assert_eq!(
        (annotation[0].id(), annotation[1].as_bytes()),
        (codebase.id(), Some(&[1][..]))
    );
    assert_eq!(
        proxy
            .class()
            .unwrap()
            .annotation()
            .next()
            .unwrap()
            .to_string(),
        "[1]"
    );
}

#[test]
fn block_lengths_are_unsigned_and_an_int_can_straddle_two() {
    let document = document("blocks");
    let blocks: Vec<_> = document
        .items()
        .iter()
        .filter_map(|&id| document.node(id).as_bytes())
        .collect();
    assert_eq!(
        blocks.iter().map(|block| block.len()).collect::<Vec<_>>(),
        [200, 256, 1024, 2]
    );
    assert_eq!((&blocks[2][1022..], blocks[3]), (&[1, 2][..], &[3, 4][..]));
}

#[test]
fn strings_are_modified_utf_8() {
    let document = document("strings");
    let [nul, emoji, lone, chars, long] = objects(&document)[..] else {
        panic!("{document:?}")
    };
    assert_eq!(
        [nul, emoji].map(|node| node.as_str().unwrap()),
        ["a\0b", "😀"]
    );
    assert_eq!(
        (lone.as_str(), lone.as_utf().unwrap().to_utf16().pop()),
        (None, Some(0xd83d))
    );
    assert_eq!(chars.to::<Vec<u16>>().unwrap(), [0x61, 0xd83d]);
    assert_eq!(long.as_str().unwrap(), "€".repeat(21_846));
}

#[test]
fn any_tag_can_stand_where_an_object_can() {
    let arrays = r#"{"@class":"Odd$Arrays","absent":null,"first":{"@id":1,"@value":[1,2]},"second":{"@ref":1}}"#;
    assert_eq!(
        json_lines(&document("roots")),
        [r#""text""#, r#""NEW""#, "[[1],null]", "null", arrays]
    );
}

#[test]
fn handles_start_again_at_a_reset_and_at_a_second_header() {
    let resets = document("resets");
    let lines: Vec<_> = resets
        .objects()
        .filter(|node| node.kind() == Kind::Object)
        .collect();
    let same = |a: usize, b: usize| lines[a].id() == lines[b].id();
    assert_eq!(
        [same(0, 1), same(1, 2), same(2, 3), same(3, 4)],
        [true, false, true, false]
    );
    assert!(
        lines.iter().all(|line| *line == lines[0]) && resets.items().last() == Some(&Id::RESET)
    );

    let appended = document("appended");
    let [first, second] = objects(&appended)[..] else {
        panic!("{appended:?}")
    };
    assert_eq!(second.at(1).unwrap(), first);
    assert_eq!(
        appended
            .items()
            .iter()
            .filter(|&&id| id == Id::HEADER)
            .count(),
        2
    );
}

#[test]
fn a_stream_with_no_header_keeps_none() {
    let bytes = &fixture("order")[4..];
    assert_eq!(
        Document::from_slice(bytes).unwrap_err().kind(),
        ErrorKind::StreamCorrupted
    );
    let document = Document::from_slice_with(bytes, &ReadOptions::new().header(false)).unwrap();
    assert_bytes_eq(&document.to_vec().unwrap(), bytes);
}

#[test]
fn a_stream_inside_other_data_ends_where_the_fault_is() {
    let stream = fixture("order");
    let (document, fault) =
        Document::salvage(&[&stream[..], b"\0trailer"].concat(), &ReadOptions::new());
    assert_eq!(fault.unwrap().offset(), Some(stream.len() as u64));
    assert_bytes_eq(&document.to_vec().unwrap(), &stream);
}

#[test]
fn an_aborted_write_keeps_its_exception_and_what_follows() {
    for (name, message, partial) in [
        ("aborted_root", "no replacement", "null"),
        (
            "aborted_at_once",
            "no fields",
            r#"{"@class":"Odd$FailsAtOnce"}"#,
        ),
        (
            "aborted_later",
            "half way",
            r#"{"@class":"Odd$FailsLater","label":"written","@data":[{"@block":"00000009"}]}"#,
        ),
        (
            "aborted_nested",
            "half way",
            r#"{"@class":"shop.Shop$Holder","first":["kept",[1,{"@class":"Odd$FailsLater""#,
        ),
        (
            "aborted_annotation",
            "no annotation",
            r#"["kept",{"@class":"Odd$Derived"}]"#,
        ),
        ("aborted_array_annotation", "no annotation", "[]"),
        (
            "aborted_enum_annotation",
            "no annotation",
            r#"{"@class":"shop.Shop$Status"}"#,
        ),
    ] {
        let document = document(name);
        let [aborted, next] = objects(&document)[..] else {
            panic!("{document:?}")
        };
        let (written, exception) = aborted.aborted().unwrap();
        assert!(
            written.to_string().starts_with(partial),
            "{name}: {written}"
        );
        assert_eq!(
            exception.field("detailMessage").unwrap().as_str().unwrap(),
            message
        );
        assert_eq!(next.as_str().unwrap(), "next");

        let error = document.root().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::WriteAborted);
        assert!(
            error
                .to_string()
                .contains(&format!("{}: {message}", exception.class_name().unwrap())),
            "{error}"
        );
    }
}

#[test]
fn bytes_in_another_form_are_named() {
    let bytes = fixture("couple");
    for (input, cause) in [
        (
            String::from_utf8_lossy(&bytes).into_owned().into_bytes(),
            "text",
        ),
        (
            bytes
                .iter()
                .map(|&byte| char::from(byte))
                .collect::<String>()
                .into_bytes(),
            "text",
        ),
        (b"rO0ABXA=".to_vec(), "base64"),
        (hex(&bytes).into_bytes(), "hex"),
        (b"\x1f\x8b\x08\0\0\0".to_vec(), "gzip"),
        (b"pk\x03\x04\x14\0".to_ascii_uppercase(), "zip"),
        (b"\xca\xfe\xba\xbe\0\0".to_vec(), "class"),
    ] {
        let error = Document::from_slice(&input).unwrap_err().to_string();
        assert!(error.to_lowercase().contains(cause), "{error}");
    }
}
