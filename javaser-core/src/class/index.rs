//! Finds, from the start of a descriptor in a stream, the Rust-declared classes that it may be.
//!
//! Most streams hold the very descriptors that this program would write. Comparing such a one with
//! the bytes at hand is several times faster than decoding it. The table is only a shortcut: a class
//! that finds no room in it is decoded like any other.

use std::sync::OnceLock;

use super::registry::Prepared;

const BITS: u32 = 10;
const PROBES: usize = 4;

static TABLE: [OnceLock<&'static Prepared>; (1 << BITS) + PROBES] = [const { OnceLock::new() }; _];

/// The slots for the descriptor that `bytes` start with, by the end of its name and its UID.
#[inline]
fn slots(bytes: &[u8]) -> Option<&'static [OnceLock<&'static Prepared>]> {
    let &[_, a, b] = bytes.first_chunk()?;
    let (name, rest) = bytes.split_at_checked(3 + usize::from(u16::from_be_bytes([a, b])))?;
    let tail = name
        .last_chunk()
        .map_or(name[name.len() - 1].into(), |tail| {
            u64::from_le_bytes(*tail)
        });
    let key = tail.rotate_left(29) ^ u64::from_le_bytes(*rest.first_chunk()?) ^ u64::from(b);
    let first = key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - BITS);
    Some(&TABLE[first as usize..][..PROBES])
}

pub(super) fn add(class: &'static Prepared) {
    for slot in slots(&class.encoded.bytes).unwrap_or_default() {
        if slot.get_or_init(|| class).id == class.id {
            return;
        }
    }
}

#[inline]
pub(crate) fn candidates(bytes: &[u8]) -> impl Iterator<Item = &'static Prepared> + use<> {
    slots(bytes)
        .unwrap_or_default()
        .iter()
        .map_while(|slot| slot.get().copied())
}
