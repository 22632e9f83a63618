//! How positions in a reader's buffer relate to offsets in the stream, and to the byte limit.

use crate::error::{Error, ErrorKind};

pub(super) struct Window {
    /// What to add to a position after the last gap, for its stream offset.
    shift: u64,
    /// Each position at which bytes were cut out, with the shift of the positions before it.
    gaps: Vec<(usize, u64)>,
    /// Where the last reset ended, plus the spared bytes.
    start: usize,
    /// How many bytes since then are still there, although they need not be.
    spared: usize,
    max_bytes: usize,
    leeway: usize,
    /// Where the bytes begin that need not be kept.
    passed_from: Option<usize>,
}

impl Window {
    #[inline]
    pub(super) fn new(max_bytes: u64) -> Self {
        Self {
            shift: 0,
            gaps: Vec::new(),
            start: 0,
            spared: 0,
            max_bytes: usize::try_from(max_bytes).unwrap_or(usize::MAX),
            leeway: 0,
            passed_from: None,
        }
    }

    /// The position of the byte limit.
    #[inline]
    pub(super) fn end(&self) -> usize {
        (self.start.saturating_add(self.max_bytes)).saturating_add(self.leeway)
    }

    #[inline]
    pub(super) fn offset_of(&self, position: usize) -> u64 {
        let shift = match self.gaps.last() {
            Some(&(last, _)) if position < last => self.shift_before_a_gap(position),
            _ => self.shift,
        };
        shift + position as u64
    }

    #[cold]
    fn shift_before_a_gap(&self, position: usize) -> u64 {
        self.gaps[self.gaps.partition_point(|&(gap, _)| gap <= position)].1
    }

    /// Notes that `length` bytes were cut out at `position`, which is after all earlier gaps.
    pub(super) fn note_gap(&mut self, position: usize, length: usize) {
        if self.gaps.last().is_none_or(|&(last, _)| last < position) {
            self.gaps.push((position, self.shift));
        }
        self.shift += length as u64;
    }

    /// Takes the `length` bytes at `position` out of the limit and leaves them where they are, unless
    /// such bytes would then outweigh the others by more than `slack`.
    #[inline]
    pub(super) fn spare(&mut self, position: usize, length: usize, slack: usize) -> bool {
        let has_room = self.spared + length <= position.saturating_sub(self.start) + slack;
        if has_room {
            self.start += length;
            self.spared += length;
        }
        has_room
    }

    /// Counts the limit afresh from `position`, which has this offset.
    pub(super) fn restart(&mut self, position: usize, offset: u64) {
        (self.start, self.shift) = (position, offset - position as u64);
        (self.gaps, self.spared) = (Vec::new(), 0);
        self.passed_from = self.passed_from.map(|_| position);
    }

    #[inline]
    pub(super) fn pass_from(&mut self, position: usize) {
        self.passed_from.get_or_insert(position);
    }

    #[inline]
    pub(super) fn passed_from(&self) -> Option<usize> {
        self.passed_from
    }

    #[inline]
    pub(super) fn keep(&mut self) {
        self.passed_from = None;
    }

    pub(super) fn set_leeway(&mut self, bytes: usize) {
        self.leeway = bytes;
    }

    #[cold]
    pub(super) fn too_long(&self) -> Error {
        let message = format_args!(
            "the stream needs more than {} bytes without a reset; raise ReadOptions::max_bytes",
            self.max_bytes
        );
        Error::new(ErrorKind::LimitExceeded, message)
    }
}
