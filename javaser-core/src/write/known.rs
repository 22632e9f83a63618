//! What a writer has written since the last reset and may refer to again.

use std::collections::HashMap;

use crate::class::registry::{self, Id, Symbol};

const INLINE: usize = 64;

/// How many entries a table by content keeps room for across a reset.
const KEPT_CAPACITY: usize = 1000;

/// Handles by small index. Each is stored plus one, so that zero means none.
pub(super) struct Table {
    /// Enough for most programs, so that a short message allocates nothing here.
    inline: [u32; INLINE],
    spilled: Vec<u32>,
}

impl Table {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            inline: [0; INLINE],
            spilled: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: Id) -> Option<u32> {
        let index = index as usize;
        let stored = match self.inline.get(index) {
            Some(stored) => stored,
            None => self.spilled.get(index - INLINE)?,
        };
        stored.checked_sub(1)
    }

    #[inline]
    pub(super) fn set(&mut self, index: Id, handle: u32) {
        match self.inline.get_mut(index as usize) {
            Some(stored) => *stored = handle + 1,
            None => self.spill(index as usize - INLINE, handle),
        }
    }

    fn spill(&mut self, index: usize, handle: u32) {
        if index >= self.spilled.len() {
            self.spilled.resize((index + 1).next_multiple_of(256), 0);
        }
        self.spilled[index] = handle + 1;
    }

    pub(super) fn forget_from(&mut self, handle: u32) {
        for stored in self.inline.iter_mut().chain(&mut self.spilled) {
            if *stored > handle {
                *stored = 0;
            }
        }
    }

    fn entries(&self) -> impl Iterator<Item = (Id, u32)> {
        (0..)
            .zip(self.inline.iter().chain(&self.spilled))
            .filter_map(|(id, stored)| Some((id, stored.checked_sub(1)?)))
    }
}

/// Handles by content, for classes that no Rust type declares. Most streams never need one.
#[derive(Default)]
pub(crate) struct Dynamic {
    pub(super) symbols: HashMap<Symbol, u32>,
    /// Handles by where an object was read from: a stream's epoch, and its handle there.
    pub(crate) origins: HashMap<(u64, u32), u32>,
}

impl Dynamic {
    /// Starts from what derived types have written so far.
    pub(super) fn import(table: &Table) -> Self {
        let symbols = table.entries().filter_map(|(id, handle)| {
            let mut symbol = registry::symbol(id);
            if let Symbol::Descriptor {
                superclass: Some(other),
                ..
            }
            | Symbol::Constant { class: other, .. } = &mut symbol
            {
                *other = table.get(*other)?;
            }
            Some((symbol, handle))
        });
        Self {
            symbols: symbols.collect(),
            origins: HashMap::new(),
        }
    }

    pub(super) fn forget_from(&mut self, handle: u32) {
        self.symbols.retain(|_, known| *known < handle);
        self.origins.retain(|_, known| *known < handle);
        // `retain` visits the whole table, so one large message would slow every later reset.
        self.symbols.shrink_to(KEPT_CAPACITY);
        self.origins.shrink_to(KEPT_CAPACITY);
    }
}
