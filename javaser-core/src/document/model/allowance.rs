//! The limits that outlive parsing.

use crate::ReadOptions;

/// What views that spell shared things out again may spend, from the options of the reading.
#[derive(Clone, Copy, Debug)]
pub(in crate::document) struct Allowance {
    pub(in crate::document) base: u64,
    pub(in crate::document) per_byte: u64,
    pub(in crate::document) depth: u32,
}

impl Allowance {
    pub(super) const DEFAULT: Self = Self::of(const { &ReadOptions::new() });

    pub(in crate::document) const fn of(options: &ReadOptions) -> Self {
        Self {
            base: options.rework_base,
            per_byte: options.rework_per_byte,
            depth: options.max_depth,
        }
    }

    /// Options for reading a node again, which is in memory already.
    pub(in crate::document) fn options(self) -> ReadOptions {
        unlimited()
            .max_depth(self.depth as usize)
            .max_rework(self.base, self.per_byte)
    }
}

/// Options for bytes that this crate has just written.
pub(in crate::document) fn unlimited() -> ReadOptions {
    ReadOptions::new()
        .max_bytes(u64::MAX)
        .max_handles(usize::MAX)
        .max_array_length(usize::MAX)
}
