use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use javaser_testkit::hex;

use crate::support::{fixture, gzip, javaser, piped, zip};

fn exact(input: impl AsRef<[u8]>) -> String {
    piped(&["json", "--exact", "-"], input).text()
}

fn wrapped(text: &str, width: usize, separator: &str) -> String {
    text.as_bytes()
        .chunks(width)
        .map(|line| str::from_utf8(line).unwrap())
        .collect::<Vec<_>>()
        .join(separator)
}

/// As `redis-cli` prints a value.
fn escaped(bytes: &[u8]) -> String {
    let spell = |&byte: &u8| match byte {
        7 => "\\a".into(),
        8 => "\\b".into(),
        b'\'' => "'".into(),
        _ => byte.escape_ascii().to_string(),
    };
    bytes.iter().map(spell).collect()
}

fn text_forms(stream: &[u8]) -> Vec<String> {
    let (base64, digits) = (STANDARD.encode(stream), hex(stream));
    vec![
        format!("{base64}\n"),
        wrapped(&base64, 76, "\r\n"),
        format!("\n  {}\u{a0}", wrapped(&base64, 64, "\n  ")),
        URL_SAFE_NO_PAD.encode(stream),
        base64
            .replace('+', "%2B")
            .replace('/', "%2F")
            .replace('=', "%3D"),
        STANDARD.encode(gzip(stream)),
        format!("\"{base64}\"\n"),
        wrapped(&digits, 60, "\n"),
        wrapped(&digits.to_uppercase(), 2, " "),
        format!("0x{}", wrapped(&digits, 2, ", 0x")),
        format!("\\x{digits}\r\n"),
        format!("\\\\x{digits}\n"),
        format!("'\\x{digits}'"),
        format!("0x{}", digits.to_uppercase()),
        format!("X'{digits}'"),
        hex(&gzip(stream)),
        format!("\"{}\"\r\n", escaped(stream)),
        format!("1) \"key\"\n2) \"{}\"\n", escaped(stream)),
        format!("{}\n", escaped(stream)),
        format!("b'{}'", stream.escape_ascii()),
        stream.iter().map(|byte| format!("\\{byte:03o}")).collect(),
    ]
}

#[test]
fn every_text_form_in_every_encoding() {
    let stream = fixture("order");
    let expected = exact(&stream);
    for text in text_forms(&stream) {
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
        };
        let encodings = [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
        ];
        for bytes in encodings {
            assert_eq!(exact(bytes), expected, "{text}");
        }
    }
}

#[test]
fn compressed_forms() {
    let stream = fixture("order");
    let mut zlib = ZlibEncoder::new(Vec::new(), Compression::best());
    zlib.write_all(&stream).unwrap();
    let zlib = zlib.finish().unwrap();
    let forms = [
        gzip(&stream),
        [gzip(&stream[..100]), gzip(&stream[100..]), b"\n".to_vec()].concat(),
        STANDARD.encode(&zlib).into_bytes(),
        zlib,
        zip(&[("README", b"hello"), ("data/order", &stream)]),
        zip(&[("inner.zip", &zip(&[("order.gz", &gzip(&stream))]))]),
        zip(&[("order.txt", STANDARD.encode(&stream).as_bytes())]),
    ];
    for bytes in forms {
        assert_eq!(exact(bytes), exact(&stream));
    }
}

#[test]
fn several_streams() {
    let archive = zip(&[
        ("a.ser", b"\xac\xed\0\x05t\0\x01a"),
        ("b.ser", b"\xac\xed\0\x05t\0\x01b"),
    ]);
    assert_eq!(piped(&["json", "-"], &archive).text(), "\"a\"\n\"b\"\n");
    assert_eq!(
        piped(&["dump", "-"], &archive).text(),
        "==> standard input!a.ser <==\n\"a\"\n\n==> standard input!b.ser <==\n\"b\"\n"
    );
    assert_eq!(
        piped(&["json", "--entry", "b.ser", "-"], &archive).text(),
        "\"b\"\n"
    );
    piped(&["json", "--entry", "c.ser", "-"], &archive).says(2, "no entry c.ser");
    piped(&["json", "--exact", "-"], &archive).says(2, "--entry");
    assert_eq!(
        piped(&["json", "-"], "rO0ABXQAAWE=\nrO0ABXQAAWI=\n").text(),
        "\"a\"\n\"b\"\n"
    );
}

#[test]
fn the_newline_after_a_raw_value_is_forgiven_aloud() {
    assert_eq!(
        piped(&["json", "-"], b"\xac\xed\0\x05t\0\x01a\n").says(0, "ignoring the newline"),
        "\"a\"\n"
    );
    assert_eq!(
        piped(&["json", "-"], b"\xac\xed\0\x05t\0\x01\n").text(),
        "\"\\n\"\n"
    );
    piped(&["check", "-"], b"\xac\xed\0\x05t\0\x01a\n").says(1, "head -c 8");
}

#[test]
fn anything_else_is_named() {
    let stream = fixture("simple");
    let latin1: String = stream.iter().map(|&byte| char::from(byte)).collect();
    let cases: &[(&[u8], &str)] = &[
        (b"", "empty"),
        (b"{\"a\": 1}", "JSON"),
        (b"<?xml version=\"1.0\"?>", "XML"),
        (b"hello there", "text that starts with \"hello there\""),
        (b"(nil)\n", "does not exist"),
        (
            b"\x01\x02\x03\xff",
            "binary data that starts with 01 02 03 FF",
        ),
        (b"\x28\xb5\x2f\xfd....", "zstd -d"),
        (&gzip(b"{}"), "gzip of JSON"),
        (b"aGVsbG8gdGhlcmUsIHdvcmxk", "base64 of text"),
        (&zip(&[("a.txt", b"text")]), "ZIP archive with no"),
        (
            &String::from_utf8_lossy(&stream).into_owned().into_bytes(),
            "decoded as UTF-8",
        ),
        (latin1.as_bytes(), "Latin-1"),
        (&[b"prefix", &stream[..]].concat(), "a stream at byte 6"),
        (&stream[4..], "without its header"),
        (b" data\n------\n \\xaced000570\n(1 row)\n", "line 3"),
        (b"00000000: aced 0005 70    ....p", "xxd -r"),
        (b"aced00057", "odd number of digits"),
        (b"aced0005\n7g", "line 2, column 2"),
        (b"rO0ABXQAA!WE=", "line 1, column 10"),
        (b"rO0ABXQAA", "cut short"),
        (b"\"\\xac\\xed\\x00", "no closing quote"),
        (&gzip(&stream)[..20], "damaged or cut short"),
        (
            &[gzip(&stream), b"more".to_vec()].concat(),
            "something else follows",
        ),
    ];
    for (input, message) in cases {
        assert_eq!(piped(&["json", "-"], input).says(1, message), "");
    }
    javaser(&["dump", "shop.jar"]).says(1, "`javaser uid` and `javaser gen` read it");
    javaser(&["dump", "absent.ser"]).says(1, "cannot read absent.ser");
}

#[test]
fn decompression_counts_against_the_limit() {
    let stream = [b"\xac\xed\0\x05".to_vec(), vec![0x70; 10_000]].concat();
    for packed in [
        gzip(&stream),
        zip(&[("a", &stream[..6000]), ("b", &stream[..6000])]),
    ] {
        piped(&["check", "--max-expansion", "8KiB", "-"], &packed).says(1, "--max-expansion");
        piped(&["check", "--max-expansion", "16KiB", "-"], &packed).text();
    }
    let megabyte = gzip(&[0; 1 << 20]);
    piped(&["check", "-"], megabyte.repeat(200)).says(1, "--max-expansion");
    piped(
        &["check", "-"],
        (0..12).fold(stream, |inner, _| gzip(&inner)),
    )
    .says(1, "wrapped more than");
}

#[test]
fn repeated_strings_count_against_the_limit() {
    let stream = [
        b"\xac\xed\0\x05t\x10\0".to_vec(),
        vec![b'a'; 4096],
        b"q\0\x7e\0\0".repeat(100),
    ]
    .concat();
    for command in ["json", "dump"] {
        let printed =
            piped(&[command, "--max-expansion", "100KB", "-"], &stream).says(1, "--max-expansion");
        assert!(printed.len() <= 100_000);
        assert_eq!(
            piped(&[command, "--max-expansion", "1MB", "-"], &stream)
                .text()
                .len(),
            101 * 4099
        );
    }
}

#[test]
fn each_limit_names_its_flag() {
    for (flag, file) in [
        ("--max-depth", "chain.ser"),
        ("--max-handles", "chain.ser"),
        ("--max-bytes", "chain.ser"),
        ("--max-array-length", "order.ser"),
    ] {
        javaser(&["json", flag, "2", file]).says(1, flag);
        javaser(&["json", flag, "5000", file]).text();
    }
}
