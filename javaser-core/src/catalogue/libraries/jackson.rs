//! Jackson, which writes a `JsonNode` as its text.

use crate::catalogue::class_layout::ClassLayout as Layout;
use crate::catalogue::probe::Probe;
use crate::catalogue::reading::{Group, Item, Made, Sort};
use crate::wire::primitive::Primitive;

use crate::wire::mutf8;

/// Jackson's own limits on what it reads.
const DEEPEST: usize = 1000;
const LONGEST_NUMBER: usize = 1000;

pub(super) fn layout(class: &str) -> Option<Layout> {
    (class == "databind.node.NodeSerialization").then(|| {
        Layout::value().then_code(|probe, node| {
            probe.resolves_to("com.fasterxml.jackson.databind.JsonNode");
            let length = node.read_count()?;
            parse(probe, str::from_utf8(node.read_bytes(length)?).ok()?)
        })
    })
}

/// Reads JSON with no white space, as Jackson writes it.
fn parse(probe: &mut Probe<'_>, mut text: &str) -> Option<Group> {
    let (mut open, mut group) = (Vec::new(), Sort::Value.of([]));
    loop {
        let wants_value = group.sort == Sort::Map && group.items.len() % 2 == 1;
        let closer = if group.sort == Sort::Map { '}' } else { ']' };
        if let Some(rest) = text.strip_prefix(closer).filter(|_| !wants_value) {
            text = rest;
            let done = std::mem::replace(&mut group, open.pop()?);
            if open.is_empty() {
                return text.is_empty().then_some(done);
            }
            group.items.push(probe.make(Made::Group(done))?);
            continue;
        }
        if !group.items.is_empty() {
            text = text.strip_prefix(if wants_value { ':' } else { ',' })?;
        }
        probe.afford(1)?;
        let item = match text.bytes().next()? {
            b'"' => probe.make(Made::Text(string(&mut text)?))?,
            _ if group.sort == Sort::Map && !wants_value => return None,
            opener @ (b'[' | b'{') if open.len() < DEEPEST => {
                text = &text[1..];
                let sort = if opener == b'{' {
                    Sort::Map
                } else {
                    Sort::List
                };
                open.push(std::mem::replace(&mut group, sort.of([])));
                continue;
            }
            _ => {
                let word;
                (word, text) = text.split_at(text.find([',', ']', '}']).unwrap_or(text.len()));
                scalar(probe, word)?
            }
        };
        group.items.push(item);
        if open.is_empty() {
            return text.is_empty().then_some(group);
        }
    }
}

fn string(text: &mut &str) -> Option<Vec<u8>> {
    let (mut chars, mut units) = (text[1..].chars(), Vec::new());
    loop {
        let c = match chars.next()? {
            '"' => break,
            '\\' => match chars.next()? {
                'u' => {
                    units.push((0..4).try_fold(0, |unit, _| {
                        Some(unit << 4 | chars.next()?.to_digit(16)? as u16)
                    })?);
                    continue;
                }
                escape => "\"\\/\x08\x0c\n\r\t"
                    .chars()
                    .nth("\"\\/bfnrt".find(escape)?)?,
            },
            c => c,
        };
        units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
    }
    *text = chars.as_str();
    Some(mutf8::encode_units(&units))
}

/// A number is a `long` or a `double`, unless it has more digits than those keep.
fn scalar(probe: &mut Probe<'_>, word: &str) -> Option<Item> {
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    let digits = || {
        unsigned
            .split(['e', 'E'])
            .next()
            .unwrap_or_default()
            .replace('.', "")
    };
    Some(match word {
        "null" => Item::Null,
        "true" | "false" => Item::integral(Primitive::Boolean, (word == "true").into()),
        _ if word.len() > LONGEST_NUMBER || !unsigned.starts_with(|c: char| c.is_ascii_digit()) => {
            return None;
        }
        _ if let Ok(number) = word.parse() => Item::integral(Primitive::Long, number),
        _ if unsigned.bytes().all(|byte| byte.is_ascii_digit()) => {
            probe.make(Made::Integer(word.into()))?
        }
        _ => match (word.parse::<f64>().ok()?, digits().trim_matches('0').len()) {
            (number, digits) if digits == 0 || digits <= 17 && number.is_normal() => {
                Item::primitive(Primitive::Double, &number.to_be_bytes())
            }
            _ => probe.make(Made::Decimal(word.into()))?,
        },
    })
}
