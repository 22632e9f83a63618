use std::fmt;
use std::str::FromStr;

use javaser_derive::JavaSerializable;

use super::bridge::{debug_as_display, malformed};
use crate::{Error, Result};

/// `java.util.UUID`. The default is all zeros.
///
/// It sorts as in Java, by two *signed* halves: `80000000-…` comes first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, JavaSerializable)]
#[java(crate = "crate", class = "java.util.UUID")]
#[serial_version_uid(-4856846361193249489)]
pub struct Uuid {
    pub(crate) most_sig_bits: i64,
    pub(crate) least_sig_bits: i64,
}

impl Uuid {
    /// The UUID with these 128 bits.
    pub const fn from_u128(bits: u128) -> Self {
        Self {
            most_sig_bits: (bits >> 64) as i64,
            least_sig_bits: bits as i64,
        }
    }

    /// The 128 bits.
    pub const fn as_u128(self) -> u128 {
        (self.most_sig_bits as u128) << 64 | self.least_sig_bits as u64 as u128
    }
}

impl fmt::Display for Uuid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = format!("{:032x}", self.as_u128());
        [20, 16, 12, 8]
            .into_iter()
            .for_each(|at| text.insert(at, '-'));
        f.pad(&text)
    }
}

debug_as_display!(Uuid);

/// Takes the usual 36 characters, in either case.
impl FromStr for Uuid {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let grouped = text.split('-').map(str::len).eq([8, 4, 4, 4, 12]);
        let mut digits = text.chars().filter(|&c| c != '-');
        let bits = digits.try_fold(0, |bits, c| Some(bits << 4 | u128::from(c.to_digit(16)?)));
        bits.filter(|_| grouped)
            .map(Self::from_u128)
            .ok_or_else(|| malformed("a UUID", text))
    }
}
