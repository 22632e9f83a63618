//! Says what input that we cannot use seems to be.

use super::text;

const SIGNATURES: &[(&[u8], &str)] = &[
    (
        b"\xef\xbf\xbd\xef\xbf\xbd",
        "a stream that was decoded as UTF-8 text, which destroyed its bytes; fetch it again as binary",
    ),
    (
        b"??\0\x05",
        "a stream that was decoded as ASCII text, which destroyed its bytes; fetch it again as binary",
    ),
    (
        b"\xc2\xac\xc3\xad",
        "a stream that was converted from Latin-1 to UTF-8; `iconv -f UTF-8 -t LATIN1` may undo that",
    ),
    (
        b"\x28\xb5\x2f\xfd",
        "Zstandard data; decompress it with `zstd -d`",
    ),
    (b"\xfd7zXZ\0", "xz data; decompress it with `xz -d`"),
    (b"BZh", "bzip2 data; decompress it with `bzip2 -d`"),
    (b"\x04\x22\x4d\x18", "LZ4 data; decompress it with `lz4 -d`"),
    (b"LZ4Block", "the output of lz4-java; decompress it first"),
    (b"\x82SNAPPY\0", "Snappy data; decompress it first"),
    (b"\xff\x06\0\0sNaPpY", "Snappy data; decompress it first"),
    (b"7z\xbc\xaf", "a 7-Zip archive; unpack it first"),
    (
        b"REDIS0",
        "a Redis snapshot; fetch the one value with `redis-cli GET`",
    ),
    (
        b"SQLite format 3",
        "an SQLite database; select the one value with `hex(column)`",
    ),
    (b"\xfe\xed\xfe\xed", "a Java key store"),
    (b"\x80\x02", "a Python pickle"),
    (b"\x80\x03", "a Python pickle"),
    (b"\x80\x04", "a Python pickle"),
    (b"\x80\x05", "a Python pickle"),
    (b"\0\x01\0\0\0\xff\xff\xff\xff", ".NET BinaryFormatter data"),
    (b"Obj\x01", "an Avro file"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"%PDF", "a PDF document"),
    (b"\x7fELF", "an ELF executable"),
];

/// The message for `bytes`, found inside `layers` where a `noun` was expected.
pub fn unknown(bytes: &[u8], layers: &[&str], noun: &str) -> String {
    let seems = seems(bytes);
    let layers: String = layers.iter().map(|layer| format!("{layer} of ")).collect();
    format!("not a {noun}: it seems to be {layers}{seems}")
}

fn seems(bytes: &[u8]) -> String {
    if let Some((_, what)) = SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
    {
        return (*what).into();
    }
    if let Some(at) = bytes
        .windows(4)
        .position(|window| window == b"\xac\xed\0\x05")
    {
        return format!(
            "other data with a stream at byte {at}; `tail -c +{}` cuts off what comes before",
            at + 1
        );
    }
    match (bytes, text::decode(bytes)) {
        ([], _) => "empty".into(),
        ([0xac], _) => "a stream cut short after its first byte".into(),
        ([b's' | b'u' | b'~', b'r', 0, ..], _) => {
            "a stream without its header; put the bytes AC ED 00 05 in front".into()
        }
        (_, Some(text)) if text.chars().skip(2).take(2).eq(['\0', '\u{5}']) => {
            "a stream that was saved as text, as PowerShell's `>` does; fetch it again as binary"
                .into()
        }
        (_, Some(text)) if !text.contains(|c: char| c.is_control() && !c.is_whitespace()) => {
            kind_of_text(&text)
        }
        _ => {
            let start: Vec<_> = bytes
                .iter()
                .take(8)
                .map(|byte| format!("{byte:02X}"))
                .collect();
            format!(
                "binary data that starts with {} (a stream starts with AC ED 00 05)",
                start.join(" ")
            )
        }
    }
}

fn kind_of_text(text: &str) -> String {
    let start = text.trim();
    let holds_stream = |line: &str| {
        let lower = line.to_ascii_lowercase();
        line.contains("rO0AB")
            || ["aced0005", "\\xac\\xed"]
                .iter()
                .any(|mark| lower.contains(mark))
    };
    if start.starts_with('{') && start.contains("\"javaser\"") {
        "the exact JSON form; `javaser encode` turns it into a stream".into()
    } else if start.starts_with("0000000") && start.contains(' ') {
        "a hex dump with offsets; `xxd -r` turns xxd's back into bytes, and `xxd -p` prints plain hex".into()
    } else if let Some(index) = text.lines().position(holds_stream) {
        format!(
            "text with an encoded stream on line {}; pass that value alone",
            index + 1
        )
    } else if start.is_empty() {
        "blank".into()
    } else if start == "(nil)" {
        "the answer of redis-cli for a key that does not exist".into()
    } else if start.starts_with(['{', '[']) {
        "JSON".into()
    } else if start.starts_with('<') {
        "XML or HTML".into()
    } else if ["package ", "import java", "public class "]
        .iter()
        .any(|mark| start.starts_with(mark))
    {
        "Java source; compile it, and pass the class file to `javaser gen` or `javaser uid`".into()
    } else {
        let words: String = start
            .chars()
            .take(30)
            .take_while(|&c| c != '\n' && c != '\r')
            .collect();
        format!("text that starts with {words:?}")
    }
}
