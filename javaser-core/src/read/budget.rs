//! What a stream may make the reader spend: repeated work, memory ahead of the bytes, and whatever
//! a filter counts.

use super::ObjectInput;
use super::descriptors::DescId;
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::mutf8;

/// The most memory that is set aside for each byte of input that has yet to be read.
pub(crate) const ROOM_PER_BYTE: usize = 32;

/// So few elements are always set aside.
const SMALL: usize = 4;

/// From this many elements on, room is made for their handles too.
const LARGE: usize = 1000;

#[derive(Default)]
pub(super) struct Budget {
    /// Resets do not clear this, or each would grant the base allowance again.
    spent: u64,
    /// The furthest stream offset reached.
    furthest: u64,
    /// During a replay, the position up to which it has been paid for.
    pub(super) paid_to: usize,
}

impl ObjectInput<'_> {
    /// Pays for work that no new input backs, in bytes.
    #[inline]
    pub(crate) fn charge(&mut self, bytes: u64) -> Result<()> {
        self.owe(bytes);
        if self.state.budget.spent <= self.state.options.rework_base {
            return Ok(());
        }
        self.check_budget()
    }

    /// Adds to what the next [`charge`](Self::charge) checks.
    #[inline]
    pub(super) fn owe(&mut self, bytes: u64) {
        self.state.budget.spent = self.state.budget.spent.saturating_add(bytes);
    }

    /// Call before the cursor moves backward.
    #[inline]
    pub(super) fn note_progress(&mut self) {
        self.state.budget.furthest = self.state.budget.furthest.max(self.input.offset());
    }

    fn check_budget(&mut self) -> Result<()> {
        self.note_progress();
        let (options, budget) = (&self.state.options, &self.state.budget);
        let allowed = options
            .rework_per_byte
            .saturating_mul(budget.furthest)
            .saturating_add(options.rework_base);
        if budget.spent <= allowed {
            return Ok(());
        }
        let message = format_args!(
            "back-references and trial readings made the reader decode more than {allowed} bytes again; hold shared objects in Rc or Arc, or raise ReadOptions::max_rework"
        );
        Err(self.fail(ErrorKind::LimitExceeded, self.input.pos, message))
    }

    /// Checks the declared size of an array or collection.
    #[inline]
    pub(crate) fn check_length(&self, declared: i32) -> Result<usize> {
        let options = &self.state.options;
        match usize::try_from(declared) {
            Ok(length) if length <= options.max_array_length && options.filter.is_none() => {
                Ok(length)
            }
            _ => self.check_length_fully(declared),
        }
    }

    #[cold]
    fn check_length_fully(&self, declared: i32) -> Result<usize> {
        let (options, at) = (&self.state.options, self.input.pos);
        let Ok(length) = usize::try_from(declared) else {
            return Err(self.fail(
                ErrorKind::InvalidObject,
                at,
                format_args!("a collection has size {declared}"),
            ));
        };
        if let Some(filter) = options
            .filter
            .as_ref()
            .filter(|filter| length as u64 > filter.max_array)
        {
            return Err(self.rejected(format_args!(
                "{length} elements are more than maxarray={}",
                filter.max_array
            )));
        }
        if length > options.max_array_length {
            let limit = options.max_array_length;
            let message = format_args!(
                "{length} elements are more than the limit of {limit}; raise ReadOptions::max_array_length"
            );
            return Err(self.fail(ErrorKind::LimitExceeded, at, message));
        }
        Ok(length)
    }

    /// How many of `declared` elements to allocate for now.
    ///
    /// Each needs bytes that are at hand and that no enclosing collection has counted on, so nested
    /// false lengths cannot multiply.
    #[inline]
    pub(crate) fn capacity<T>(&mut self, declared: usize) -> usize {
        if declared <= SMALL {
            return declared;
        }
        let each = size_of::<T>().div_ceil(ROOM_PER_BYTE).max(1);
        let claimed = &mut self.state.tables.claimed;
        let start = (*claimed).max(self.input.pos);
        let count = declared.min(self.input.bytes().len().saturating_sub(start) / each);
        *claimed = start + count * each;
        if count >= LARGE {
            self.expect_handles(count);
        }
        count
    }

    /// Sizes the handle table for a large collection, which spares copying it at each doubling.
    #[cold]
    fn expect_handles(&mut self, elements: usize) {
        let likely = elements
            .saturating_mul(12)
            .min(self.input.ahead().len() / 16);
        self.state.tables.handles.entries.reserve(likely);
    }

    /// Shows the filter a new class. `extra_depth` counts its subclasses, as the JDK does.
    #[inline]
    pub(super) fn filter_class(&self, id: DescId, extra_depth: u32) -> Result<()> {
        let Some(filter) = &self.state.options.filter else {
            return Ok(());
        };
        let desc = self.desc(id);
        let interfaces = self
            .members(id)
            .iter()
            .map(|interface| interface.name)
            .filter(|_| desc.proxy);
        for name in interfaces.chain((!desc.proxy).then_some(desc.name)) {
            let name = self.name(name);
            if !filter.allows(&String::from_utf16_lossy(&mutf8::decode_units(name)?)) {
                return Err(self.fail(
                    ErrorKind::Rejected,
                    desc.start,
                    format_args!("the filter rejects class {}", shown(name)),
                ));
            }
        }
        self.filter_counts(extra_depth)
    }

    /// Checks a filter's limits, at the places where the JDK does.
    #[inline]
    pub(super) fn filter_counts(&self, extra_depth: u32) -> Result<()> {
        let Some(filter) = self
            .state
            .options
            .filter
            .as_ref()
            .filter(|_| self.replays.is_empty())
        else {
            return Ok(());
        };
        let limits = [
            (
                "maxdepth",
                filter.max_depth,
                u64::from(self.depth) + u64::from(extra_depth) + 1,
            ),
            ("maxrefs", filter.max_refs, self.state.references),
            ("maxbytes", filter.max_bytes, self.input.offset()),
        ];
        match limits.into_iter().find(|(_, limit, count)| count > limit) {
            Some((name, limit, _)) => {
                Err(self.rejected(format_args!("it goes beyond {name}={limit}")))
            }
            None => Ok(()),
        }
    }

    fn rejected(&self, why: std::fmt::Arguments<'_>) -> Error {
        self.fail(
            ErrorKind::Rejected,
            self.input.pos,
            format_args!("the filter rejects the stream: {why}"),
        )
    }
}
