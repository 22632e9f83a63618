//! Modified UTF-8: each UTF-16 unit is encoded alone, and NUL takes two bytes.
//!
//! `simd_cesu8` does the common work. It knows only Unicode text in canonical form, while Java also
//! writes unpaired surrogates and reads overlong forms; those go unit by unit.

use std::borrow::Cow;

use crate::error::{Error, ErrorKind, Result, shown};

/// A one in each byte.
const ONES: u64 = u64::MAX / 0xFF;

#[inline]
pub(crate) fn encode(text: &str) -> Cow<'_, [u8]> {
    simd_cesu8::mutf8::encode(text)
}

/// Whether there are at most 32 bytes, all ASCII and none NUL, so that they are their own encoding.
///
/// Most strings are like that, and a few overlapping loads tell it without a loop.
#[inline(always)]
pub(crate) fn is_short_ascii(bytes: &[u8]) -> bool {
    // Subtracting one sets the top bit of a zero byte.
    let faults = |word: u64| (word.wrapping_sub(ONES) | word) & ONES << 7;
    let word = |at: usize| {
        bytes[at..]
            .first_chunk()
            .map_or(0, |chunk| u64::from_le_bytes(*chunk))
    };
    let half = |at: usize| {
        bytes[at..]
            .first_chunk()
            .map_or(0, |chunk| u64::from(u32::from_le_bytes(*chunk)))
    };
    match bytes.len() {
        length @ 8..=16 => faults(word(0)) | faults(word(length - 8)) == 0,
        length @ 17..=32 => {
            faults(word(0)) | faults(word(8)) | faults(word(length - 16)) | faults(word(length - 8))
                == 0
        }
        length @ 4..=7 => faults(half(0) << 32 | half(length - 4)) == 0,
        0..=3 => bytes.iter().all(|byte| (1..0x80).contains(byte)),
        _ => false,
    }
}

/// Whether a byte of UTF-8 starts a character that is encoded otherwise: NUL, or one beyond U+FFFF.
#[inline(always)]
fn is_special(byte: u8) -> bool {
    byte.wrapping_sub(1) >= 0xEF
}

/// Whether the text's UTF-8 is also its modified UTF-8.
#[inline]
pub(crate) fn is_own_encoding(text: &str) -> bool {
    let bytes = text.as_bytes();
    // The greatest of each lane is found without a branch, in vector registers.
    let Some(last) = bytes.last_chunk::<16>() else {
        return !bytes.iter().any(|&byte| is_special(byte));
    };
    let mut lanes = [0u8; 16];
    let mut add = |chunk: &[u8; 16]| {
        for lane in 0..16 {
            lanes[lane] = lanes[lane].max(chunk[lane].wrapping_sub(1));
        }
    };
    for chunk in bytes.as_chunks().0 {
        add(chunk);
    }
    add(last);
    !is_special(lanes.into_iter().fold(0, u8::max).wrapping_add(1))
}

/// Appends the encoding. `simd_cesu8` would allocate for it, and copy character by character.
#[inline]
pub(crate) fn encode_into(text: &str, out: &mut Vec<u8>) {
    let mut rest = text.as_bytes();
    out.reserve(rest.len() * 2);
    loop {
        while let Some((word, after)) = rest.split_first_chunk()
            && !has_special(u64::from_le_bytes(*word))
        {
            out.extend_from_slice(word);
            rest = after;
        }
        while let [byte, ref after @ ..] = *rest
            && !is_special(byte)
        {
            out.push(byte);
            rest = after;
        }
        rest = match *rest {
            [0, ref after @ ..] => {
                out.extend_from_slice(&[0xC0, 0x80]);
                after
            }
            [a, b, c, d, ref after @ ..] => {
                // The two surrogates, in three bytes each.
                let plane = ((a & 7) << 2 | b >> 4 & 3) - 1;
                out.extend_from_slice(&[
                    0xED,
                    0xA0 | plane,
                    0x80 | (b & 0xF) << 2 | c >> 4 & 3,
                    0xED,
                    0xB0 | c & 0xF,
                    d,
                ]);
                after
            }
            _ => return,
        };
    }
}

/// Whether any byte of a word is special.
#[inline(always)]
fn has_special(word: u64) -> bool {
    let zero = word.wrapping_sub(ONES) & !word;
    let four_ones = word & word << 1 & word << 2 & word << 3;
    (zero | four_ones) & ONES << 7 != 0
}

pub(crate) fn encode_units(units: &[u16]) -> Vec<u8> {
    let mut out = Vec::with_capacity(units.len());
    for &unit in units {
        let tail = |shift: u16| 0x80 | (unit >> shift) as u8 & 0x3F;
        match unit {
            0x01..=0x7F => out.push(unit as u8),
            0 | 0x80..=0x7FF => out.extend([0xC0 | (unit >> 6) as u8, tail(0)]),
            _ => out.extend([0xE0 | (unit >> 12) as u8, tail(6), tail(0)]),
        }
    }
    out
}

/// The text of a short ASCII string, which needs no decoding.
#[inline(always)]
pub(crate) fn short_ascii(bytes: &[u8]) -> Option<&str> {
    is_short_ascii(bytes).then(|| str::from_utf8(bytes).ok())?
}

#[inline(never)]
pub(crate) fn decode_owned(bytes: &[u8]) -> Result<String> {
    decode(bytes).map(Cow::into_owned)
}

/// Decodes text that a Rust string can hold.
#[inline]
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    match simd_cesu8::mutf8::decode_strict(bytes) {
        Ok(text) => Ok(text),
        Err(_) => decode_irregular(bytes).map(Cow::Owned),
    }
}

#[cold]
fn decode_irregular(bytes: &[u8]) -> Result<String> {
    String::from_utf16(&decode_units(bytes)?).map_err(|_| {
        Error::invalid_object(format_args!(
            "the string \"{}\" has an unpaired surrogate, which a Rust string cannot hold; read it as JavaString",
            shown(bytes)
        ))
    })
}

/// Decodes whatever the JDK accepts.
pub(crate) fn decode_units(bytes: &[u8]) -> Result<Vec<u16>> {
    let mut units = Vec::with_capacity(bytes.len());
    for_each_unit(bytes, |unit| units.push(unit))?;
    Ok(units)
}

/// Fails where the JDK would throw `UTFDataFormatException`.
#[inline]
pub(crate) fn check(bytes: &[u8]) -> Result<()> {
    if bytes.is_ascii() {
        return Ok(());
    }
    for_each_unit(bytes, |_| {})
}

fn for_each_unit(bytes: &[u8], mut unit: impl FnMut(u16)) -> Result<()> {
    let low = |byte: u8| u16::from(byte & 0x3F);
    let mut rest = bytes;
    loop {
        let (value, length) = match *rest {
            [] => return Ok(()),
            [a @ 0..=0x7F, ..] => (u16::from(a), 1),
            [a @ 0xC0..=0xDF, b @ 0x80..=0xBF, ..] => (u16::from(a & 0x1F) << 6 | low(b), 2),
            [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
                (u16::from(a & 0x0F) << 12 | low(b) << 6 | low(c), 3)
            }
            _ => {
                return Err(Error::new(
                    ErrorKind::StreamCorrupted,
                    format_args!(
                        "a string is not modified UTF-8 from its byte {} on",
                        bytes.len() - rest.len()
                    ),
                ));
            }
        };
        unit(value);
        rest = &rest[length..];
    }
}

/// Whether `bytes` are the encoding of `text`.
#[inline]
pub(crate) fn equals(bytes: &[u8], text: &str) -> bool {
    // The encoding differs from UTF-8 only by being longer.
    bytes == text.as_bytes()
        || (bytes.len() > text.len() && !text.is_ascii() && *encode(text) == *bytes)
}

#[cfg(test)]
mod tests {
    use super::{encode_into, encode_units, is_own_encoding, is_short_ascii};

    fn check(text: &str) {
        let mut encoded = Vec::new();
        encode_into(text, &mut encoded);
        assert_eq!(
            encoded,
            encode_units(&text.encode_utf16().collect::<Vec<_>>()),
            "{text:?}"
        );
        assert_eq!(
            is_own_encoding(text),
            encoded == text.as_bytes(),
            "{text:?}"
        );
    }

    #[test]
    fn text_is_encoded_as_its_units_are() {
        for c in '\0'..=char::MAX {
            check(&format!("a{c}\u{1}bcdefghijklmno"));
        }
        for c in ['\0', '\u{FFFF}', '\u{10000}'] {
            for (before, after) in
                (0..40).flat_map(|before| (0..40).map(move |after| (before, after)))
            {
                check(&format!(
                    "{}{c}{}",
                    "a".repeat(before),
                    "\u{1}".repeat(after)
                ));
            }
        }
    }

    #[test]
    fn the_overlapping_loads_see_every_byte() {
        for length in 0..=33 {
            let mut bytes = vec![b'a'; length];
            assert_eq!(is_short_ascii(&bytes), length <= 32);
            for at in 0..length {
                for byte in 0..=255 {
                    bytes[at] = byte;
                    assert_eq!(
                        is_short_ascii(&bytes),
                        length <= 32 && (1..0x80).contains(&byte)
                    );
                }
                bytes[at] = b'a';
            }
        }
    }
}
