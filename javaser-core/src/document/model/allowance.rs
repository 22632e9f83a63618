//! The options that outlive parsing.

use crate::ReadOptions;
use crate::catalogue::index::Described;

/// What views that spell shared things out again may spend, from the options of the reading.
#[derive(Clone, Debug)]
pub(in crate::document) struct Allowance {
    pub(in crate::document) base: u64,
    pub(in crate::document) per_byte: u64,
    pub(in crate::document) depth: u32,
    pub(in crate::document) described: Described,
}

impl Allowance {
    pub(super) const DEFAULT: Self = Self::with(const { &ReadOptions::new() }, Described::NONE);

    pub(in crate::document) fn of(options: &ReadOptions) -> Self {
        Self::with(options, options.described.clone())
    }

    const fn with(options: &ReadOptions, described: Described) -> Self {
        Self {
            described,
            base: options.rework_base,
            per_byte: options.rework_per_byte,
            depth: options.max_depth,
        }
    }

    /// Options for reading a node again, which is in memory already.
    pub(in crate::document) fn options(&self) -> ReadOptions {
        let mut options = unlimited();
        options.described = self.described.clone();
        (options.max_depth(self.depth as usize)).max_rework(self.base, self.per_byte)
    }
}

/// Options for bytes that this crate has just written.
pub(in crate::document) fn unlimited() -> ReadOptions {
    ReadOptions::new()
        .max_bytes(u64::MAX)
        .max_handles(usize::MAX)
        .max_array_length(usize::MAX)
}
