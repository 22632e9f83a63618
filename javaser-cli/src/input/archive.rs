//! gzip, zlib and ZIP.

use std::io::{Cursor, Read};

use flate2::bufread::{GzDecoder, ZlibDecoder};
use zip::ZipArchive;

use super::{Format, Kind, Wanted, encodings, jar, text};
use crate::args::Unpacking;
use crate::failure::{Failure, Result};
use crate::limits::Budget;

/// Enough of an entry to tell what it is, even if it starts with a gzip header and a Huffman table.
const SAMPLE: u64 = 1024;

pub fn name(format: Format) -> &'static str {
    if format == Format::Gzip {
        "gzip"
    } else {
        "zlib"
    }
}

/// zlib has no signature, only a checksum over two bytes that some text passes too (`H\r`, `8O`).
/// Java's `Deflater` always starts with 0x78; with a smaller window the rest must not be text.
pub fn is_zlib(bytes: &[u8]) -> bool {
    let [method, flags, ..] = *bytes else {
        return false;
    };
    let has_dictionary = flags & 0x20 != 0;
    method & 0x8f == 8
        && !has_dictionary
        && u16::from_be_bytes([method, flags]).is_multiple_of(31)
        && (method == 0x78 || !bytes.iter().take(64).all(u8::is_ascii))
}

/// The first bytes that gzip or zlib data decompresses to, or fewer if it is damaged.
pub fn peek(format: Format, bytes: &[u8]) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = match format {
        Format::Gzip => GzDecoder::new(bytes).take(16).read_to_end(&mut start),
        _ => ZlibDecoder::new(bytes).take(16).read_to_end(&mut start),
    };
    start
}

/// Decompresses gzip or zlib data. Appending to a file leaves several members in a row.
pub fn decompress(format: Format, bytes: &[u8], budget: &mut Budget) -> Result<Vec<u8>> {
    let mut inner = Vec::new();
    let mut rest = bytes;
    while Format::of(rest) == Some(format) {
        match format {
            Format::Gzip => budget.inflate(GzDecoder::new(&mut rest), name(format), &mut inner)?,
            _ => budget.inflate(ZlibDecoder::new(&mut rest), name(format), &mut inner)?,
        }
    }
    // Padding, or the newline that a database client prints after a value.
    if rest.iter().all(|byte| matches!(byte, 0 | b'\r' | b'\n')) {
        return Ok(inner);
    }
    let end = bytes.len() - rest.len();
    Err(Failure::Data(format!(
        "the {} data ends at byte {end} and something else follows; `head -c {end}` cuts that off",
        name(format)
    )))
}

/// Whether an entry is to be read as a class file, whatever it holds. macOS keeps the attributes of
/// `X.class` in `._X.class`.
pub fn is_wanted_class(entry: &str, wanted: Wanted) -> bool {
    let file = entry.rsplit('/').next().unwrap_or(entry);
    wanted.includes(Kind::Class) && file.ends_with(".class") && !file.starts_with("._")
}

/// The entries that hold something wanted, by name. Those of the other kind are only counted.
pub fn entries(
    bytes: &[u8],
    wanted: Wanted,
    unpacking: &Unpacking,
    budget: &mut Budget,
    unwanted: &mut usize,
) -> Result<Vec<(String, Vec<u8>)>> {
    let damaged =
        |error| Failure::Data(format!("the ZIP archive is damaged or cut short: {error}"));
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut found, mut is_multi_release) = (Vec::new(), false);
    for index in 0..archive.len() {
        let name = archive.name_for_index(index).transpose().map_err(damaged)?;
        let name = name.unwrap_or_default().into_owned();
        let mut entry = archive
            .by_index(index)
            .map_err(|error| Failure::Data(format!("cannot read the ZIP entry {name}: {error}")))?;
        let mut inner = Vec::new();
        let in_entry = |failure: Failure| failure.within(&name);
        if is_wanted_class(&name, wanted) {
            // One that does not inflate is a damaged class, and no reason to give up on the rest.
            if budget.try_inflate(entry, &mut inner)?.is_err() {
                inner.clear();
            }
            found.push((name, inner));
            continue;
        }
        if name.eq_ignore_ascii_case(jar::MANIFEST) && wanted.includes(Kind::Class) {
            budget.inflate(entry, "ZIP", &mut inner).map_err(in_entry)?;
            is_multi_release = jar::is_multi_release(&inner);
            continue;
        }
        budget
            .inflate((&mut entry).take(SAMPLE), "ZIP", &mut inner)
            .map_err(in_entry)?;
        let format = match Format::of(&inner) {
            Some(format @ (Format::Gzip | Format::Zlib)) => Format::of(&peek(format, &inner)),
            None => text::decode(&inner).and_then(|text| encodings::announced(&text)),
            format => format,
        };
        match format {
            Some(Format::Bare(kind)) if !wanted.includes(kind) => *unwanted += 1,
            // A macOS library starts with the same four bytes as a class file.
            Some(Format::Bare(Kind::Class)) => {}
            Some(Format::Bare(_) | Format::Zip) => {
                budget.inflate(entry, "ZIP", &mut inner).map_err(in_entry)?;
                found.push((name, inner));
            }
            _ => {}
        }
    }
    if unpacking.entry.is_none() {
        let release = unpacking.release.unwrap_or(u32::MAX);
        jar::keep_visible_classes(&mut found, if is_multi_release { release } else { 8 });
    }
    Ok(found)
}
