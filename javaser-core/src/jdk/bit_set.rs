use std::fmt;

use javaser_derive::JavaSerializable;

use super::bridge::{debug_as_display, default_write_object, via};
use super::parse::parsed;

/// `java.util.BitSet`: a set of small numbers, one bit each.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BitSet {
    /// The last is never zero.
    words: Vec<u64>,
}

impl BitSet {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The set in which bit `n` is bit `n % 64` of `words[n / 64]`.
    pub fn from_words(mut words: Vec<u64>) -> Self {
        while words.pop_if(|word| *word == 0).is_some() {}
        Self { words }
    }

    /// The bits, as Java's `toLongArray()` gives them.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Whether a bit is set.
    pub fn get(&self, index: usize) -> bool {
        self.words
            .get(index / 64)
            .is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Sets or clears a bit.
    pub fn set(&mut self, index: usize, value: bool) {
        if self.get(index) != value {
            let mut words = std::mem::take(&mut self.words);
            words.resize(words.len().max(index / 64 + 1), 0);
            words[index / 64] ^= 1 << (index % 64);
            *self = Self::from_words(words);
        }
    }

    /// The bits that are set, in rising order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        (0..self.words.len() * 64).filter(|&index| self.get(index))
    }
}

impl FromIterator<usize> for BitSet {
    fn from_iter<I: IntoIterator<Item = usize>>(indices: I) -> Self {
        let mut set = Self::new();
        indices.into_iter().for_each(|index| set.set(index, true));
        set
    }
}

impl fmt::Display for BitSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("{")?;
        for (count, index) in self.iter().enumerate() {
            write!(f, "{}{index}", if count == 0 { "" } else { ", " })?;
        }
        f.write_str("}")
    }
}

debug_as_display!(BitSet);

parsed! {
    /// So that a short text cannot take much memory, the bits end at 2<sup>24</sup>, and 64 later for
    /// each one that is set.
    BitSet, "a set such as {0, 5}, of numbers below 16777216", |text| {
        let indices: Vec<usize> = text.list("{", "}")?;
        let highest = indices.iter().copied().max().unwrap_or(0);
        (highest / 64 < (1 << 18) + indices.len()).then(|| indices.into_iter().collect())
    };
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.util.BitSet", write_object)]
#[serial_version_uid(7997698588986878753)]
struct Form {
    bits: Vec<i64>,
}

default_write_object!(Form);

via! {
    BitSet => Form,
    |set| Ok(Form { bits: set.words.iter().map(|word| word.cast_signed()).collect() }),
    |form| Ok(BitSet::from_words(form.bits.into_iter().map(i64::cast_unsigned).collect()))
}
