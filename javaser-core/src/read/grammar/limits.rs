//! What a stream may make the reader spend: depth, repeated work, and whatever a filter counts.
//!
//! The errors here have no offset; the cursor gives them one.

use std::fmt;

use crate::error::{Error, ErrorKind, Result, shown};
use crate::read::options::ReadOptions;
use crate::wire::{mutf8, stack};

/// Work that no new input backs, in bytes.
#[derive(Clone, Copy, Default)]
pub(super) struct Budget {
    /// Resets do not clear this, or each would grant the base allowance again.
    spent: u64,
    /// The furthest stream offset reached.
    furthest: u64,
}

/// The counts that go back with the cursor.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    depth: u32,
    /// What a filter's `maxrefs` counts. It is right only if there is a filter.
    references: u64,
}

impl Counts {
    pub(super) fn depth(self) -> u32 {
        self.depth
    }
}

pub(super) struct Limits {
    options: ReadOptions,
    budget: Budget,
    counts: Counts,
}

impl Limits {
    #[inline(always)]
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            options: options.clone(),
            budget: Budget::default(),
            counts: Counts::default(),
        }
    }

    #[inline(always)]
    pub(super) fn options(&self) -> &ReadOptions {
        &self.options
    }

    #[inline]
    pub(super) fn counts(&self) -> Counts {
        self.counts
    }

    #[inline]
    pub(super) fn set_counts(&mut self, counts: Counts) {
        self.counts = counts;
    }

    pub(super) fn budget(&self) -> Budget {
        self.budget
    }

    pub(super) fn replace_budget(&mut self, budget: Budget) -> Budget {
        std::mem::replace(&mut self.budget, budget)
    }

    #[inline(always)]
    pub(super) fn depth(&self) -> u32 {
        self.counts.depth
    }

    #[inline(always)]
    pub(super) fn set_depth(&mut self, depth: u32) {
        self.counts.depth = depth;
    }

    /// Goes one level down, unless that is too deep.
    #[inline(always)]
    pub(super) fn descend(&mut self) -> bool {
        let has_room = self.counts.depth < self.options.max_depth;
        if has_room {
            self.counts.depth += 1;
        }
        has_room
    }

    #[cold]
    pub(super) fn too_deep(&self) -> Error {
        stack::too_deep(self.options.max_depth, "ReadOptions")
    }

    #[cold]
    pub(super) fn too_many_handles(&self) -> Error {
        let message = format_args!(
            "the stream has more than {} objects without a reset; raise ReadOptions::max_handles",
            self.options.max_handles
        );
        Error::new(ErrorKind::LimitExceeded, message)
    }

    #[inline]
    pub(super) fn count_reference(&mut self) {
        self.counts.references += 1;
    }

    /// Adds to the work done, and says whether that is within the base allowance.
    #[inline]
    pub(super) fn owe(&mut self, bytes: u64) -> bool {
        self.budget.spent = self.budget.spent.saturating_add(bytes);
        self.budget.spent <= self.options.rework_base
    }

    /// Notes that the stream is at least this long.
    #[inline]
    pub(super) fn reach(&mut self, offset: u64) {
        self.budget.furthest = self.budget.furthest.max(offset);
    }

    pub(super) fn check_budget(&self) -> Result<()> {
        let allowed = (self.options.rework_per_byte)
            .saturating_mul(self.budget.furthest)
            .saturating_add(self.options.rework_base);
        if self.budget.spent <= allowed {
            return Ok(());
        }
        let message = format_args!(
            "back-references and trial readings made the reader decode more than {allowed} bytes again; hold shared objects in Rc or Arc, or raise ReadOptions::max_rework"
        );
        Err(Error::new(ErrorKind::LimitExceeded, message))
    }

    /// Checks the declared size of an array or collection.
    pub(super) fn check_length(&self, declared: i32) -> Result<usize> {
        let Ok(length) = usize::try_from(declared) else {
            let message = format_args!("a collection has size {declared}");
            return Err(Error::invalid_object(message));
        };
        if let Some(filter) = &self.options.filter
            && length as u64 > filter.max_array
        {
            let limit = filter.max_array;
            return Err(rejected(format_args!(
                "{length} elements are more than maxarray={limit}"
            )));
        }
        let limit = self.options.max_array_length;
        if length > limit {
            let message = format_args!(
                "{length} elements are more than the limit of {limit}; raise ReadOptions::max_array_length"
            );
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        Ok(length)
    }

    /// Shows the filter the name of a class or interface.
    pub(super) fn filter_name(&self, name: &[u8]) -> Result<()> {
        let text = String::from_utf16_lossy(&mutf8::decode_units(name)?);
        if (self.options.filter.as_ref()).is_none_or(|filter| filter.allows(&text)) {
            return Ok(());
        }
        let message = format_args!("the filter rejects class {}", shown(name));
        Err(Error::new(ErrorKind::Rejected, message))
    }

    /// Checks a filter's limits at a stream offset. `extra_depth` counts a class's subclasses, as
    /// the JDK does.
    pub(super) fn filter_counts(&self, extra_depth: u32, offset: u64) -> Result<()> {
        let Some(filter) = &self.options.filter else {
            return Ok(());
        };
        let depth = u64::from(self.counts.depth) + u64::from(extra_depth) + 1;
        let limits = [
            ("maxdepth", filter.max_depth, depth),
            ("maxrefs", filter.max_refs, self.counts.references),
            ("maxbytes", filter.max_bytes, offset),
        ];
        match limits.into_iter().find(|(_, limit, count)| count > limit) {
            Some((name, limit, _)) => Err(rejected(format_args!("it goes beyond {name}={limit}"))),
            None => Ok(()),
        }
    }
}

fn rejected(why: fmt::Arguments<'_>) -> Error {
    let message = format_args!("the filter rejects the stream: {why}");
    Error::new(ErrorKind::Rejected, message)
}
