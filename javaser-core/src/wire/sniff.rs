//! Says what input is when it is not a stream.

use super::tag;
use crate::error::{Error, ErrorKind};

/// The error for input that starts with `start` instead of the stream header.
#[cold]
pub(crate) fn bad_header(start: &[u8]) -> Error {
    let found: String = start.iter().take(4).map(|b| format!("{b:02X}")).collect();
    Error::new(
        ErrorKind::StreamCorrupted,
        format_args!(
            "invalid stream header {found} (expected ACED0005): {}",
            cause(start)
        ),
    )
}

fn cause(start: &[u8]) -> &'static str {
    match start {
        [0xAC, 0xED, ..] => "only stream version 5 exists, so the bytes are damaged",
        [0xEF, 0xBF, 0xBD, ..] | [b'?', b'?', 0, 5, ..] => {
            "the bytes went through a text conversion that replaced some of them; they are lost, so fetch the data again as binary"
        }
        [0xC2, 0xAC, 0xC3, 0xAD, ..] => {
            "the bytes went through a text conversion, from Latin-1 to UTF-8; convert them back, or fetch the data again as binary"
        }
        [b'r', b'O', b'0', ..] => "this is base64 text; decode it first",
        [b'H', b'4', b's', b'I', ..] => {
            "this is base64 text of gzip data; decode and decompress it first"
        }
        [b'a' | b'A', b'c' | b'C', b'e' | b'E' | b' ', ..]
        | [b'\\' | b'0', b'x', ..]
        | [b'"', b'\\', b'x', ..] => "this is hex text; decode it first",
        [0x1F, 0x8B, ..] => "this is gzip data; decompress it first",
        [0x78, 0x01 | 0x5E | 0x9C | 0xDA, ..] => "this is zlib data; decompress it first",
        [b'P', b'K', ..] => "this is a zip or jar archive; read the stream from its entry",
        [0xCA, 0xFE, 0xBA, 0xBE, ..] => "this is a compiled .class file, not a serialized object",
        [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
            "this is text with a byte-order mark; decode it first"
        }
        [b'{' | b'[', ..] => "this looks like JSON",
        [b'<', ..] => "this looks like XML",
        [tag::OBJECT | tag::ARRAY | tag::ENUM, tag::CLASS_DESC, 0, ..] | [tag::STRING, 0, ..] => {
            "this looks like a stream with its header cut off; read it with ReadOptions::header(false)"
        }
        _ => "this is not a Java serialization stream",
    }
}
