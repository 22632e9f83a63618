use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use javaser_derive::JavaSerializable;

use super::{Number, radix};
use crate::catalogue::reading::Made;
use crate::jdk::bridge::{cannot_hold, debug_as_display, default_write_object, malformed, via};
use crate::{Error, Result};

/// `java.math.BigInteger`: an integer of any size. The default is zero.
///
/// It converts from and to Rust's integers, and parses and prints in decimal.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BigInteger {
    negative: bool,
    magnitude: Vec<u8>,
}

impl BigInteger {
    /// The number with this sign, and this absolute value in big-endian bytes.
    pub fn from_magnitude(negative: bool, magnitude: impl Into<Vec<u8>>) -> Self {
        let mut magnitude = magnitude.into();
        magnitude.drain(..magnitude.iter().take_while(|&&byte| byte == 0).count());
        Self {
            negative: negative && !magnitude.is_empty(),
            magnitude,
        }
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        if self.negative {
            -1
        } else {
            i32::from(!self.magnitude.is_empty())
        }
    }

    /// The absolute value in big-endian bytes, with no leading zeros.
    pub fn magnitude(&self) -> &[u8] {
        &self.magnitude
    }

    /// The absolute value in decimal.
    pub(crate) fn digits(&self) -> String {
        match self.small_magnitude() {
            Some(small) => small.to_string(),
            None => radix::to_decimal(&self.magnitude),
        }
    }

    fn small_magnitude(&self) -> Option<u128> {
        let push = |total: u128, &byte: &u8| total << 8 | u128::from(byte);
        (self.magnitude.len() <= 16).then(|| self.magnitude.iter().fold(0, push))
    }

    /// From the two fields that count.
    pub(crate) fn from_fields(signum: i64, magnitude: Vec<u8>) -> Result<Self> {
        let number = Self::from_magnitude(signum < 0, magnitude);
        if i64::from(number.signum()) != signum {
            return Err(Error::invalid_object(format!(
                "a BigInteger's signum is {signum}, which does not suit its magnitude"
            )));
        }
        Ok(number)
    }
}

impl Ord for BigInteger {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = if self.negative {
            (other, self)
        } else {
            (self, other)
        };
        let by_size = || (a.magnitude.len(), &a.magnitude).cmp(&(b.magnitude.len(), &b.magnitude));
        other.negative.cmp(&self.negative).then_with(by_size)
    }
}

impl PartialOrd for BigInteger {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for BigInteger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.negative, "", &self.digits())
    }
}

debug_as_display!(BigInteger);

/// Takes decimal digits after an optional sign.
impl FromStr for BigInteger {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
        if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
            return Err(malformed("an integer", text));
        }
        Ok(Self::from_magnitude(
            text.starts_with('-'),
            radix::from_decimal(digits),
        ))
    }
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for BigInteger {
            fn from(number: $integer) -> Self {
                Self::from_magnitude(number.cmp(&0).is_lt(), number.abs_diff(0).to_be_bytes())
            }
        }

        impl TryFrom<&BigInteger> for $integer {
            type Error = Error;

            fn try_from(number: &BigInteger) -> Result<Self> {
                let fit = |magnitude: u128| match number.negative {
                    true => 0_i128.checked_sub_unsigned(magnitude)?.try_into().ok(),
                    false => magnitude.try_into().ok(),
                };
                let small = number.small_magnitude().and_then(fit);
                small.ok_or_else(|| cannot_hold(stringify!($integer), "this integer", "BigInteger"))
            }
        }
    )*};
}

integers!(i32 i64 i128 u32 u64 u128);

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.math.BigInteger", write_object)]
#[serial_version_uid(-8287574255936472291)]
struct Form {
    #[java(extends)]
    number: Number,
    // Four caches of early JDKs, which are written as "not computed" and never read.
    bit_count: i32,
    bit_length: i32,
    first_nonzero_byte_num: i32,
    lowest_set_bit: i32,
    signum: i32,
    magnitude: Vec<u8>,
}

default_write_object!(Form);

via! {
    BigInteger => Form, made as Made::Integer,
    |number| Ok(Form {
        number: Number,
        bit_count: -1,
        bit_length: -1,
        first_nonzero_byte_num: -2,
        lowest_set_bit: -2,
        signum: number.signum(),
        magnitude: number.magnitude.clone(),
    }),
    |form| BigInteger::from_fields(form.signum.into(), form.magnitude)
}
