use std::fs;

use javaser_testkit::{assert_bytes_eq, corpus, fixtures, hex, jdks, unhex};

use crate::support::{chain, edited, fixture, javaser, piped, unzipped};

fn round_trip(stream: &[u8]) -> Vec<u8> {
    piped(
        &["encode", "-"],
        piped(&["json", "--exact", "--max-depth", "30000", "-"], stream).bytes(),
    )
    .bytes()
}

#[test]
fn the_manuals_example() {
    let manual = include_str!("../../../docs/exact-json.md");
    let example = manual
        .split("```json")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    assert_bytes_eq(
        &piped(&["encode", "-"], example).bytes(),
        &fixture("couple"),
    );
}

#[test]
fn unedited_streams_come_back_identical() {
    for (_, stream) in fixtures("cli") {
        assert_bytes_eq(&round_trip(&stream), &stream);
    }
}

#[test]
fn the_corpus_comes_back_identical() {
    for path in corpus() {
        let file = fs::read(&path).unwrap();
        assert!(round_trip(&file) == unzipped(&file), "{}", path.display());
    }
}

#[test]
fn an_aborted_write_can_stop_anywhere() {
    // Where TC_EXCEPTION stands: at the top level, in place of a descriptor, in a class annotation,
    // in place of a superclass, and in place of the fields.
    let throwable = hex(b"java.lang.Throwable");
    for digits in [
        "",
        "73",
        "7372 000141 0000000000000001 02 0000",
        "7372 000141 0000000000000001 02 0000 78",
        "7372 000141 0000000000000001 03 0001 49000169 7870",
    ] {
        let stream = unhex(&format!(
            "aced0005 {digits} 7b 7372 0013 {throwable} 0000000000000001 02 0000 7870 70"
        ));
        assert_bytes_eq(&round_trip(&stream), &stream);
    }
}

#[test]
fn any_depth_stays_within_a_json_parsers_reach() {
    let stream = chain(20_000);
    let json = piped(&["json", "--exact", "--max-depth", "30000", "-"], &stream).text();
    let mut form: serde_json::Value = serde_json::from_str(&json).unwrap();
    let deepest = form["deep"].as_array_mut().unwrap().last_mut().unwrap();
    deepest["data"]["odd.Odd$Link"]["fields"]["position"] = 0x01020304.into();
    // serde_json has sorted the keys, as other tools do.
    let encoded = piped(&["encode", "-"], form.to_string()).bytes();
    let changed: Vec<_> = encoded
        .iter()
        .zip(&stream)
        .filter(|(new, old)| new != old)
        .map(|(new, _)| *new)
        .collect();
    assert_eq!((encoded.len(), changed), (stream.len(), vec![1, 2, 3, 4]));
}

#[test]
fn classes_described_again_after_a_reset_share_an_entry() {
    let couple = fixture("couple");
    let stream = [&couple[..], &[0x79], &couple[4..], &couple].concat();
    assert_eq!(
        piped(&["json", "--exact", "-"], &stream)
            .text()
            .matches("\"uid\"")
            .count(),
        1
    );
    assert_bytes_eq(&round_trip(&stream), &stream);
}

#[test]
fn java_reads_an_edited_stream() {
    let edits = [
        ("\"Ann\"", "\"Zoë \\ud83d\\ude00\""),
        ("\"note\": null", "\"note\": \"new\""),
        ("\"9007199254740993\"", "-1"),
        ("\"quantity\": 2", "\"quantity\": 12"),
        ("IN_TRANSIT", "LOST"),
    ];
    let stream = edited("order", &edits).bytes();
    assert!(
        piped(&["json", "-"], &stream)
            .text()
            .contains("\"note\":\"new\"")
    );
    for jdk in jdks() {
        assert_eq!(
            jdk.run_text("cli", "ShowOrder", &[], &stream),
            "-1 Zoë 😀 new ? [Line[sku=pen, quantity=12, price=1.50]] [1000, 2000]\n"
        );
    }
}

#[test]
fn json_as_windows_saves_it() {
    let json = format!(
        "\u{feff}{}",
        javaser(&["json", "--exact", "names.ser"])
            .text()
            .replace('\n', "\r\n")
    );
    for bytes in [
        json.clone().into_bytes(),
        json.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_bytes_eq(&piped(&["encode", "-"], bytes).bytes(), &fixture("names"));
    }
    piped(&["encode", "-"], b"{\n\"gr\xf6\xdfe\"").says(1, "line 2 is not UTF-8");
}

#[test]
fn whole_numbers_as_other_tools_spell_them() {
    for number in ["42.0", "4.2e1", "\"42\""] {
        assert_bytes_eq(
            &edited(
                "simple",
                &[("42", number), ("\"javaser\": 1", "\"javaser\": 1.0")],
            )
            .bytes(),
            &fixture("simple"),
        );
    }
    edited("order", &[("\"9007199254740993\"", "9007199254740993.0")]).says(1, "expected a long");
}

#[test]
fn mistakes_are_located() {
    let cases = [
        (
            "simple",
            "\"id\": 42",
            "\"id\": 3000000000",
            "at .stream[0].data.SimpleClass.fields.id: expected an int",
        ),
        ("simple", "\"id\": 42", "\"id\": 4.2", "found 4.2"),
        ("simple", "\"Byte\": 0", "\"Byte\": 128", "from -128 to 127"),
        (
            "simple",
            "\"id\": 42",
            "\"ID\": 42",
            "declares no field \"ID\"",
        ),
        ("simple", ", \"id\": 42", "", "the field \"id\" is missing"),
        (
            "simple",
            "\"id\": 42",
            "\"id\": 42, \"id\": 43",
            "given twice at line",
        ),
        ("simple", "\"data\"", "\"date\"", "unknown key \"date\""),
        (
            "simple",
            "\"object\": \"SimpleClass\"",
            "\"object\": \"Other\"",
            "no entry \"Other\"",
        ),
        (
            "simple",
            "\"serializable\"",
            "\"serialisable\"",
            "one of serializable",
        ),
        (
            "simple",
            "\"uid\"",
            "\"super\": \"SimpleClass\", \"uid\"",
            "run in a circle",
        ),
        ("simple", "\"javaser\": 1", "\"javaser\": 2", "version 2"),
        (
            "couple",
            "\"ref\": \"1\"",
            "\"ref\": \"2\"",
            "no value has that",
        ),
        (
            "couple",
            "\"Bob\"",
            "{\"string\": \"Bob\", \"id\": \"1\"}",
            "two values have",
        ),
        ("couple", "\"Bob\"", "7", "must be boxed"),
        (
            "couple",
            "\"Bob\"",
            "{\"block\": \"00\"}",
            "cannot stand where",
        ),
        (
            "order",
            "\"0102ff\"",
            "\"0102f\"",
            "even number of hex digits",
        ),
    ];
    for (name, from, to, message) in cases {
        assert_eq!(edited(name, &[(from, to)]).says(1, message), "");
    }
    piped(&["encode", "-"], javaser(&["json", "simple.ser"]).text()).says(1, "json --exact");
    javaser(&["encode", "simple.ser"]).says(1, "a stream already");
    piped(&["encode", "-"], "[".repeat(100_000)).says(1, "invalid JSON");
}
