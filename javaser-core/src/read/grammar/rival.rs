//! A quick look at whether the reading that a choice has passed over could end the class's data.
//!
//! It needs no tables, since it steps only over what has its length in its first bytes.

use super::walk::Choice;
use crate::wire::tag::{
    self, ARRAY, BLOCK, CLASS, CLASS_DESC, END_BLOCK, ENUM, LONG_BLOCK, LONG_STRING, NULL, OBJECT,
    PROXY_CLASS_DESC, REFERENCE, STRING,
};

/// So many well-formed items in a row are no accident.
const ENOUGH: usize = 8;

/// The most bytes that are looked at to tell what an item is.
const LONGEST_HEADER: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    Impossible,
    /// More bytes may make it plausible.
    Undecided,
    Plausible,
}

/// Judges the other reading of `choice`, whose class has `size` bytes of primitive fields.
pub(super) fn judge(bytes: &[u8], choice: &Choice, size: usize) -> Verdict {
    // If the walk has found an end, only an earlier one could make it wait in vain.
    let bytes = &bytes[choice.position..choice.end.unwrap_or(bytes.len())];
    let verdict = match choice.fields {
        true => items(bytes, 0, Some(size), false),
        false => items(bytes, size, None, true),
    };
    match (verdict, choice.end) {
        (Verdict::Undecided, Some(_)) => Verdict::Impossible,
        _ => verdict,
    }
}

/// Judges items from `at` on, with `fields` bytes of fields after any of them or nowhere.
///
/// An end marker convinces once something `solid` has come. Field bytes are often a null or an end
/// marker by chance, so after those alone all that follows must be well-formed too.
fn items(bytes: &[u8], mut at: usize, fields: Option<usize>, mut solid: bool) -> Verdict {
    let (mut best, mut ended) = (Verdict::Impossible, false);
    for _ in 0..ENOUGH {
        let length = match bytes.get(at..) {
            Some([]) if ended => return Verdict::Plausible,
            None | Some([]) => return best.max(Verdict::Undecided),
            Some([END_BLOCK, ..]) if solid => return Verdict::Plausible,
            Some([END_BLOCK, ..]) => {
                ended = true;
                1
            }
            Some([NULL, ..]) => 1,
            Some([REFERENCE, 0, _, _, _, ..]) => 5,
            Some(&[BLOCK, length @ 1..=u8::MAX, ..]) => 2 + usize::from(length),
            Some(&[LONG_BLOCK, 0, 0, a, b, ..]) => 5 + usize::from(u16::from_be_bytes([a, b])),
            Some(&[STRING, a, b, ..]) => 3 + usize::from(u16::from_be_bytes([a, b])),
            Some(
                [
                    OBJECT | ARRAY | ENUM | CLASS,
                    CLASS_DESC | PROXY_CLASS_DESC | REFERENCE,
                    0,
                    ..,
                ]
                | [LONG_STRING, 0, 0, 0, 0, ..],
            ) => return Verdict::Plausible,
            Some(rest) if tag::is_tag(rest[0]) && rest.len() < LONGEST_HEADER => {
                return best.max(Verdict::Undecided);
            }
            Some(_) => return best,
        };
        (at, solid) = (at + length, solid || length > 1);
        if let Some(size) = fields.filter(|_| !ended) {
            best = best.max(items(bytes, at + size, None, solid));
        }
    }
    Verdict::Plausible
}
