//! Bytes spelled as text: hex, base64, and backslash escapes.
//!
//! The start of the text chooses the encoding, and from there on it is strict: a stray character
//! is an error, since skipping it could shift every later byte.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::Format;

/// Each value, with the line that it starts on.
type Values = Vec<(usize, Vec<u8>)>;

/// The encoding's name and the values. `None` if the text is in none of the encodings.
pub fn decode(text: &str) -> Option<Result<(&'static str, Values), String>> {
    if let Some(values) = quoted_values(text) {
        return Some(values.map(|values| ("quoted text", values)));
    }
    // `\xac\xed` and `\254\355` are escapes, and so is zlib's `x\x9c`; `\xaced` is hex.
    let start = text.trim_start().as_bytes();
    Some(
        if matches!(start, [b'\\', _, _, _, b'\\', ..] | [b'x', b'\\', ..]) {
            unescape(text.trim_matches(['\r', '\n']).trim_start(), None)
                .map(|(bytes, _)| ("escaped text", vec![(1, bytes)]))
        } else if claims(text, hex_start, |c| c.is_ascii_hexdigit()) {
            hex(text).map(|bytes| ("hex", vec![(1, bytes)]))
        } else if claims(text, base64_start, |c| sextet(c).is_some() || c == '=') {
            base64_values(text).map(|values| ("base64", values))
        } else {
            return None;
        },
    )
}

/// What the start of some hex or base64 says that it holds.
pub fn announced(text: &str) -> Option<Format> {
    Format::of(&hex_start(text)).or_else(|| Format::of(&base64_start(text)))
}

/// Whether the text starts with a signature that we know, or else is one long word of the alphabet.
fn claims(text: &str, start: fn(&str) -> Vec<u8>, in_alphabet: fn(char) -> bool) -> bool {
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .peekable();
    Format::of(&start(text)).is_some()
        || lines.peek().is_some_and(|line| line.len() >= 16)
            && lines.all(|line| line.chars().all(in_alphabet))
}

/// The characters that count, each with its line and column. Blanks include the invisible ones
/// that come along when text is copied from a web page.
fn visible(text: &str) -> impl Iterator<Item = (char, Place)> {
    let mut place = Place { line: 1, column: 0 };
    text.chars().filter_map(move |c| {
        place.column += 1;
        if c == '\n' {
            place = Place {
                line: place.line + 1,
                column: 0,
            };
        }
        (!c.is_whitespace() && !matches!(c, '\u{200b}' | '\u{feff}')).then_some((c, place))
    })
}

#[derive(Clone, Copy)]
struct Place {
    line: usize,
    column: usize,
}

impl Place {
    fn stray(self, c: char, encoding: &str) -> String {
        let Self { line, column } = self;
        format!(
            "this looks like {encoding}, but line {line}, column {column} has {c:?}; remove what is not part of the value"
        )
    }
}

/// The digits without their separators and their `0x` and `\x` prefixes.
fn hex_digits(text: &str) -> impl Iterator<Item = Result<u8, String>> {
    let mut chars = visible(text).peekable();
    std::iter::from_fn(move || {
        loop {
            let (c, place) = chars.next()?;
            match c {
                '0' | '\\'
                    if chars
                        .next_if(|(next, _)| matches!(next, 'x' | 'X'))
                        .is_some() => {}
                // `COPY` doubles PostgreSQL's backslash.
                '\\' if chars.peek().is_some_and(|(next, _)| *next == '\\') => {}
                ',' | ':' | '-' => {}
                _ if c.is_ascii_hexdigit() => return Some(Ok(c as u8)),
                _ => return Some(Err(place.stray(c, "hex"))),
            }
        }
    })
}

fn hex_start(text: &str) -> Vec<u8> {
    let mut digits: Vec<u8> = hex_digits(text).take(32).map_while(Result::ok).collect();
    digits.truncate(digits.len() & !1);
    hex::decode(digits).unwrap_or_default()
}

fn hex(text: &str) -> Result<Vec<u8>, String> {
    let digits = hex_digits(text).collect::<Result<Vec<u8>, _>>()?;
    hex::decode(&digits).map_err(|_| {
        format!(
            "this looks like hex, but it has an odd number of digits ({}); was it cut short?",
            digits.len()
        )
    })
}

/// The character in the standard alphabet, for one in the standard or the URL-safe alphabet.
fn sextet(c: char) -> Option<u8> {
    match c {
        '-' | '+' => Some(b'+'),
        '_' | '/' => Some(b'/'),
        _ => c.is_ascii_alphanumeric().then_some(c as u8),
    }
}

fn base64_start(text: &str) -> Vec<u8> {
    let mut digits: Vec<u8> = visible(text)
        .take(24)
        .map_while(|(c, _)| sextet(c))
        .collect();
    digits.truncate(digits.len() & !3);
    STANDARD_NO_PAD.decode(digits).unwrap_or_default()
}

/// One value, however it is wrapped; or one for each line, if every line starts like a value.
fn base64_values(text: &str) -> Result<Values, String> {
    // A form field or a cookie has its `+`, `/` and `=` percent-encoded.
    let text = percent_encoding::percent_decode_str(text).decode_utf8_lossy();
    let starts_value = |line: &str| {
        matches!(
            Format::of(&base64_start(line)),
            Some(Format::Bare(_) | Format::Gzip)
        )
    };
    let per_line = text
        .lines()
        .all(|line| line.trim().is_empty() || starts_value(line));

    let mut values: Values = Vec::new();
    let mut padded = false;
    for (c, place) in visible(&text) {
        if values
            .last()
            .is_none_or(|(line, _)| per_line && *line != place.line)
        {
            values.push((place.line, Vec::new()));
            padded = false;
        }
        match (sextet(c), values.last_mut()) {
            (Some(digit), Some((_, digits))) if !padded => digits.push(digit),
            _ if c == '=' => padded = true,
            _ => return Err(place.stray(c, "base64")),
        }
    }
    let decode = |(line, digits)| match STANDARD_NO_PAD.decode(digits) {
        Ok(bytes) => Ok((line, bytes)),
        Err(_) => Err(format!(
            "the base64 that starts on line {line} ends in the middle of a byte; was it cut short?"
        )),
    };
    values.into_iter().map(decode).collect()
}

/// The strings in the output of `redis-cli`: one alone, or the numbered lines of a list, of which
/// those that hold nothing we know (a hash's keys) are left out. Python's `b'..'` and SQL's
/// `X'..'` are the same but for their prefix.
fn quoted_values(text: &str) -> Option<Result<Values, String>> {
    let mut values = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let mut rest = line;
        loop {
            rest = rest.trim_start_matches(|c: char| {
                c.is_whitespace() || c.is_ascii_digit() || ")#=>".contains(c)
            });
            if rest.is_empty() || rest.starts_with("(nil)") || rest.starts_with("(integer)") {
                break;
            }
            let unprefixed = rest.strip_prefix(['b', 'x', 'X']).unwrap_or(rest);
            let Some(quote) = unprefixed
                .chars()
                .next()
                .filter(|c| matches!(c, '"' | '\''))
            else {
                if values.is_empty() {
                    return None;
                }
                return Some(Err(format!(
                    "this looks like quoted text, but line {} has something outside the quotes",
                    index + 1
                )));
            };
            let body = &unprefixed[1..];
            // PostgreSQL's `'\xaced..'` is hex in quotes, not one escape followed by letters.
            let plain_hex = body.split_once(quote).filter(|(inner, _)| {
                inner.strip_prefix("\\x").is_some_and(|digits| {
                    digits.len() > 2 && digits.bytes().all(|b| b.is_ascii_hexdigit())
                })
            });
            let value = match plain_hex {
                Some((inner, after)) => Ok((inner.into(), after)),
                None => unescape(body, Some(quote)),
            };
            match value {
                Ok((bytes, after)) => {
                    values.push((index + 1, bytes));
                    rest = after;
                }
                Err(why) => return Some(Err(format!("line {}: {why}", index + 1))),
            }
        }
    }
    let known = |bytes: &[u8]| {
        Format::of(bytes)
            .or_else(|| announced(str::from_utf8(bytes).ok()?))
            .is_some()
    };
    if values.iter().any(|(_, bytes)| known(bytes)) {
        values.retain(|(_, bytes)| known(bytes));
    }
    (!values.is_empty()).then_some(Ok(values))
}

/// Decodes up to the closing quote, or to the end if there is no quote. Returns the rest too.
fn unescape(text: &str, quote: Option<char>) -> Result<(Vec<u8>, &str), String> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let (byte, len) = match (c, rest.as_bytes().get(1)) {
            _ if Some(c) == quote => return Ok((bytes, &rest[1..])),
            ('\\', Some(b'x')) => (number(rest.get(2..4), 16), 4),
            ('\\', Some(b'0'..=b'3')) => (number(rest.get(1..4), 8), 4),
            ('\\', Some(b'n')) => (Some(b'\n'), 2),
            ('\\', Some(b'r')) => (Some(b'\r'), 2),
            ('\\', Some(b't')) => (Some(b'\t'), 2),
            ('\\', Some(b'a')) => (Some(7), 2),
            ('\\', Some(b'b')) => (Some(8), 2),
            ('\\', Some(&same @ (b'\\' | b'"' | b'\'' | b'/'))) => (Some(same), 2),
            ('\\', _) => (None, 0),
            _ => ((' '..='~').contains(&c).then_some(c as u8), 1),
        };
        let Some(byte) = byte else {
            let shown: String = rest.chars().take(4).collect();
            return Err(format!(
                "this looks like escaped text, but `{shown}` does not stand for a byte"
            ));
        };
        bytes.push(byte);
        rest = &rest[len..];
    }
    match quote {
        Some(_) => Err("the quoted text has no closing quote; was it cut short or wrapped?".into()),
        None => Ok((bytes, rest)),
    }
}

fn number(digits: Option<&str>, radix: u32) -> Option<u8> {
    u8::from_str_radix(digits.filter(|digits| !digits.starts_with('+'))?, radix).ok()
}
