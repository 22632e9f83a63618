//! A map from the addresses of shared objects to their handles.
//!
//! Objects that are written together mostly lie together in memory. So the map has a plain array for
//! each page that it has met, and hashes only when an address is on a page not used lately.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

const PAGE: usize = 4096;

/// The reference counts alone take this much, so no two allocations are closer.
const SPACING: usize = 2 * size_of::<usize>();

/// The bits of a key that are not part of the address, which is aligned.
const MARKS: usize = 0b11;

const RECENT: usize = 4;

/// What an address maps to until it is given a handle.
pub(super) const VACANT: u32 = u32::MAX;

/// A key that no pointer has, since none has both marks.
pub(super) fn made_up(number: usize) -> usize {
    (PAGE + number * SPACING) | MARKS
}

#[derive(Default)]
pub(super) struct Addresses {
    #[expect(clippy::vec_box, reason = "growing must not copy the arrays")]
    pages: Vec<Box<[u32; PAGE / SPACING]>>,
    indices: HashMap<usize, usize, BuildHasherDefault<PageHasher>>,
    /// Pages used lately, by the low bits of their number, with their indices. Nothing is ever on
    /// page zero.
    recent: [(usize, usize); RECENT],
}

impl Addresses {
    #[inline(always)]
    pub(super) fn entry(&mut self, key: usize) -> &mut u32 {
        let page = key & (!(PAGE - 1) | MARKS);
        let index = match self.recent[key / PAGE % RECENT] {
            (recent, index) if recent == page => index,
            _ => self.turn_to(page),
        };
        &mut self.pages[index][key % PAGE / SPACING]
    }

    #[inline(never)]
    fn turn_to(&mut self, page: usize) -> usize {
        let index = *self.indices.entry(page).or_insert(self.pages.len());
        if index == self.pages.len() {
            self.pages.push(Box::new([VACANT; _]));
        }
        self.recent[page / PAGE % RECENT] = (page, index);
        index
    }

    pub(super) fn forget_from(&mut self, handle: u32) {
        for known in self.pages.iter_mut().flat_map(|page| page.iter_mut()) {
            if *known >= handle {
                *known = VACANT;
            }
        }
    }
}

/// Addresses come from the allocator, not from an attacker, so one multiplication spreads them.
#[derive(Default)]
struct PageHasher(u64);

impl Hasher for PageHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    #[inline]
    fn write_usize(&mut self, page: usize) {
        self.0 = (self.0 ^ page as u64)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15)
            .rotate_left(26);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
