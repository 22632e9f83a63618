//! What is parsed encodes to the same bytes, and every byte has a meaning.

use std::io::Read;

use javaser::document::{Kind, Part};
use javaser::{Document, ErrorKind, ReadOptions};
use javaser_testkit::{assert_bytes_eq, corpus, unhex};

use crate::{document, exact, fixture, readable_fixtures};

/// How many bytes the spans cover, which must be with no gap.
fn traced(document: &Document) -> usize {
    let mut end = 0;
    document
        .trace(|span| {
            assert_eq!(
                std::mem::replace(&mut end, span.range().end),
                span.range().start
            )
        })
        .unwrap();
    end
}

fn assert_identical(name: &str, bytes: &[u8]) {
    println!("{name}");
    let document = Document::from_slice(bytes).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_bytes_eq(&document.to_vec().unwrap(), bytes);
    assert_bytes_eq(&exact::rebuilt(&document).to_vec().unwrap(), bytes);
    assert_eq!(traced(&document), bytes.len());
    assert!(Document::from_reader(bytes).unwrap() == document);
    assert!(!crate::json_lines(&document).is_empty() || document.objects().count() == 0);
}

#[test]
fn fixtures_encode_to_the_same_bytes() {
    readable_fixtures().for_each(|(name, bytes)| assert_identical(&name, &bytes));
    assert_identical("ends_early", &fixture("ends_early"));
}

#[test]
fn corpus_encodes_to_the_same_bytes() {
    let files = corpus();
    for path in &files {
        let mut bytes = std::fs::read(path).unwrap();
        if bytes.starts_with(&[0x1f, 0x8b]) {
            let packed = std::mem::take(&mut bytes);
            flate2::read::GzDecoder::new(&packed[..])
                .read_to_end(&mut bytes)
                .unwrap();
        }
        assert_identical(&path.display().to_string(), &bytes);
    }
    println!("{} files are identical", files.len());
}

/// The JDK writes none of these.
#[test]
fn unusual_spellings_are_kept() {
    let class = |name: &str, fields: &str| format!("72 {name} 0000000000000001 02 {fields} 78 70");
    let one_field = class("0001 41", "0001 4c 0001 78 74 0003 4c413b");
    for (name, hex) in [
        ("a long string tag", "7c 0000000000000001 61".into()),
        (
            "a long block tag, and empty blocks",
            "7a 00000001 07  77 00  7a 00000000".into(),
        ),
        (
            "overlong UTF-8 and a bare NUL",
            "74 0006 c1a1 e081a1 00".into(),
        ),
        (
            "an overlong class name",
            format!(
                "73 {}",
                class("0002 c181", "0001 49 0002 c1b8") + "00000001"
            ),
        ),
        (
            "a boolean of 2",
            format!("73 {} 02", class("0001 41", "0001 5a 0001 78")),
        ),
        (
            "a NaN with a payload",
            format!("73 {} 7fa00001", class("0001 41", "0001 46 0001 78")),
        ),
        (
            "booleans of 2 and 255",
            format!("75 {} 00000002 02ff", class("0002 5b5a", "0000")),
        ),
        (
            "a repeated descriptor and type string",
            format!("73 {one_field} 70 73 {one_field} 70"),
        ),
        (
            "a value as a type string",
            format!(
                "74 0003 4c413b 73 {} 71007e0000",
                class("0001 41", "0001 4c 0001 78 71007e0000")
            ),
        ),
        (
            "a long type string",
            format!(
                "73 {} 70",
                class("0001 41", "0001 4c 0001 78 7c 0000000000000003 4c413b")
            ),
        ),
        (
            "Android's reference to a constant's name",
            "74 0001 58 7e 72 0001 45 0000000000000000 12 0000 78 70 71007e0000".into(),
        ),
        (
            "an externalizable superclass",
            "73 72 0001 41 0000000000000001 02 0000 78 72 0001 42 0000000000000001 0c 0000 78 70"
                .into(),
        ),
        (
            "resets and headers alone",
            "79 79 aced0005 aced0005 79".into(),
        ),
        ("nothing", String::new()),
    ] {
        assert_identical(name, &unhex(&format!("aced0005 {hex}")));
    }
}

#[test]
fn spans_name_each_part() {
    let (document, bytes) = (document("couple"), fixture("couple"));
    let mut spans = Vec::new();
    document.trace(|span| spans.push(span)).unwrap();

    let of = |part| spans.iter().filter(move |span| span.part() == part);
    let names: Vec<_> = of(Part::FieldName)
        .map(|span| &bytes[span.range()][2..])
        .collect();
    assert_eq!(names, [&b"name"[..], b"spouse"]);
    assert_eq!(
        of(Part::Handle)
            .filter_map(|span| span.handle())
            .collect::<Vec<_>>(),
        Vec::from_iter(0x7e0000..0x7e0007)
    );

    let back = spans.last().unwrap();
    assert_eq!(
        (back.part(), back.handle(), back.depth()),
        (Part::Reference, Some(0x7e0003), 2)
    );
    assert_eq!(
        (back.field().unwrap().name(), back.node().id()),
        ("spouse", document.root().unwrap().id())
    );
    assert_eq!(back.class().unwrap().name(), "shop.Shop$Person");
    assert!(!back.in_descriptor() && of(Part::Uid).all(|span| span.in_descriptor()));
}

#[test]
fn a_stream_cut_anywhere_is_traced_up_to_the_fault() {
    for name in [
        "order",
        "annotated",
        "late_references",
        "aborted_nested",
        "late_fields",
        "roots",
    ] {
        let bytes = fixture(name);
        for length in 0..bytes.len() {
            let (document, fault) = Document::salvage(&bytes[..length], &ReadOptions::new());
            let mut end = 0;
            document
                .trace(|span| end = span.range().end)
                .unwrap_or_else(|error| panic!("{name} at {length}: {error}"));
            assert!(
                end <= length && (fault.is_some() || end == length),
                "{name} at {length}"
            );
            // An exception that is cut short is not shown.
            assert!(
                length - end < 64 || bytes[end] == 0x7b,
                "{name} at {length} is traced only to {end}"
            );
            crate::json_lines(&document);
        }
    }
}

#[test]
fn what_precedes_a_fault_can_be_read_but_not_encoded() {
    let bytes = fixture("couple");
    let (document, fault) = Document::salvage(&bytes[..bytes.len() - 2], &ReadOptions::new());
    let fault = fault.unwrap();
    assert_eq!(
        (fault.kind(), fault.path().as_str()),
        (ErrorKind::Eof, "Shop$Person.spouse.spouse")
    );

    let bob = document.root().unwrap().field("spouse").unwrap();
    assert_eq!(bob.field("name").unwrap().as_str().unwrap(), "Bob");
    assert_eq!(bob.field("spouse").unwrap().kind(), Kind::Cut);
    assert_eq!(
        document.to_vec().unwrap_err().kind(),
        ErrorKind::NotSerializable
    );
    assert!(bob.to_value().is_err());
}
