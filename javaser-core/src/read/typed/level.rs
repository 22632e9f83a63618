//! The result of matching a stream's class against a Rust class.

use std::num::NonZeroU64;

use crate::read::grammar::DescId;

/// How to read one Rust class's share of an instance.
// Two scalars travel in registers; the same as a struct of fields would be copied in pieces.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    desc_and_parent: u64,
    /// Never zero, so that an `Option` of a level is two scalars too.
    targets_and_flags: NonZeroU64,
}

const ALWAYS: NonZeroU64 = NonZeroU64::new(16).unwrap();
const PRESENT: u64 = 1;
const CUSTOM: u64 = 2;
const SKIPS: u64 = 4;
const BY_PLAN: u64 = 8;

impl Level {
    /// A class that the stream lists with the Rust class's own fields.
    #[inline]
    pub(super) fn new(desc: DescId, parent: DescId, custom: bool, skips: bool) -> Self {
        Self {
            desc_and_parent: u64::from(parent) << 32 | u64::from(desc),
            targets_and_flags: ALWAYS
                | PRESENT
                | if custom { CUSTOM } else { 0 }
                | if skips { SKIPS } else { 0 },
        }
    }

    /// A class that the stream lacks.
    #[inline]
    pub(super) fn absent(parent: DescId) -> Self {
        Self {
            targets_and_flags: ALWAYS | BY_PLAN,
            ..Self::new(parent, parent, false, false)
        }
    }

    /// The same class with other fields, whose Rust fields are listed from `targets` on.
    pub(super) fn by_plan(self, targets: u32) -> Self {
        Self {
            targets_and_flags: ALWAYS
                | u64::from(targets) << 32
                | self.targets_and_flags.get()
                | BY_PLAN,
            ..self
        }
    }

    #[inline(always)]
    pub(super) fn to_words(self) -> (u64, u64) {
        (self.desc_and_parent, self.targets_and_flags.get())
    }

    #[inline(always)]
    pub(super) fn from_words((desc_and_parent, targets_and_flags): (u64, u64)) -> Self {
        Self {
            desc_and_parent,
            targets_and_flags: ALWAYS | targets_and_flags,
        }
    }

    /// The stream's class; if the stream lacks this one, the same as `parent`.
    #[inline(always)]
    pub(crate) fn desc(self) -> DescId {
        self.desc_and_parent as DescId
    }

    /// The nearest class above that a Rust superclass stands for, or `NONE`.
    #[inline(always)]
    pub(crate) fn parent(self) -> DescId {
        (self.desc_and_parent >> 32) as DescId
    }

    /// Where the Rust field of each stream field is listed in `Plans::targets`.
    pub(super) fn targets(self) -> u32 {
        (self.targets_and_flags.get() >> 32) as u32
    }

    /// Whether the stream lists the class.
    #[inline(always)]
    pub fn is_present(self) -> bool {
        self.targets_and_flags.get() & PRESENT != 0
    }

    /// Whether custom data and an end marker follow the fields.
    #[inline(always)]
    pub(crate) fn custom(self) -> bool {
        self.targets_and_flags.get() & CUSTOM != 0
    }

    /// Whether classes that Rust lacks have data between the parent's and this one's.
    #[inline(always)]
    pub(super) fn skips(self) -> bool {
        self.targets_and_flags.get() & SKIPS != 0
    }

    /// Whether the stream has exactly the Rust class's fields, in order.
    #[inline(always)]
    pub fn in_order(self) -> bool {
        self.targets_and_flags.get() & BY_PLAN == 0
    }

    /// Whether an instance is exactly the Rust class's fields, then custom data.
    #[inline(always)]
    pub(crate) fn is_usual(self) -> bool {
        self.targets_and_flags.get() == ALWAYS.get() | PRESENT | CUSTOM
    }
}
