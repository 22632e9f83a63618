use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;
use std::str::FromStr;

use javaser_derive::JavaSerializable;

use super::{BigInteger, Number};
use crate::catalogue::reading::Made;
use crate::jdk::bridge::{debug_as_display, default_write_object, malformed, via};
use crate::{Error, Result};

/// `java.math.BigDecimal`: an integer of any size, divided by a power of ten. The default is zero.
///
/// As in Java, `2.0` and `2.00` are not equal. They sort by value, and then by scale.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BigDecimal {
    unscaled: BigInteger,
    scale: i32,
}

impl BigDecimal {
    /// `unscaled` × 10<sup>−`scale`</sup>: `new(1999, 2)` is 19.99.
    pub fn new(unscaled: impl Into<BigInteger>, scale: i32) -> Self {
        Self {
            unscaled: unscaled.into(),
            scale,
        }
    }

    /// The number without its decimal point.
    pub fn unscaled_value(&self) -> &BigInteger {
        &self.unscaled
    }

    /// How many digits follow the decimal point; if negative, how many zeros precede it.
    pub fn scale(&self) -> i32 {
        self.scale
    }

    /// Java's `compareTo`, to which the scale makes no difference.
    pub(crate) fn compare_to(&self, other: &Self) -> Ordering {
        let signum = self.unscaled.signum();
        if self.scale == other.scale || signum == 0 || signum != other.unscaled.signum() {
            return self.unscaled.cmp(&other.unscaled);
        }
        let (a, b) = if signum < 0 {
            (other, self)
        } else {
            (self, other)
        };
        let gap = a.log10() - b.log10();
        if gap.abs() > 1e-4 {
            return gap.total_cmp(&0.0);
        }
        a.scientific().cmp(&b.scientific())
    }

    /// Of the absolute value, to within 10⁻⁵, whatever the size.
    fn log10(&self) -> f64 {
        let magnitude = self.unscaled.magnitude();
        let (head, tail) = magnitude.split_at(magnitude.len().min(8));
        let head = head
            .iter()
            .fold(0.0, |total, &byte| total * 256.0 + f64::from(byte));
        head.log10() + tail.len() as f64 * 8.0 * LOG10_2 - f64::from(self.scale)
    }

    /// How many digits precede the point, and the digits without trailing zeros.
    pub(crate) fn scientific(&self) -> (i64, String) {
        let mut digits = self.unscaled.digits();
        let before_point = digits.len() as i64 - i64::from(self.scale);
        digits.truncate(digits.trim_end_matches('0').len());
        (before_point, digits)
    }
}

impl Ord for BigDecimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare_to(other).then(self.scale.cmp(&other.scale))
    }
}

impl PartialOrd for BigDecimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for BigDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = self.unscaled.digits();
        let before_point = text.len() as i64 - i64::from(self.scale);
        if self.scale < 0 || before_point < -5 {
            if text.len() > 1 {
                text.insert(1, '.');
            }
            text += &format!("E{:+}", before_point - 1);
        } else if before_point <= 0 {
            text = format!("0.{}{text}", "0".repeat(-before_point as usize));
        } else if self.scale > 0 {
            text.insert(before_point as usize, '.');
        }
        f.pad_integral(self.unscaled.signum() >= 0, "", &text)
    }
}

debug_as_display!(BigDecimal);

/// Takes forms such as `19.99`, `-.5` and `1E+3`, and keeps the scale that they show.
impl FromStr for BigDecimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parse = || {
            let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            if fraction.starts_with(['+', '-']) {
                return None;
            }
            let scale = (fraction.len() as i64).checked_sub(exponent.parse().ok()?)?;
            let unscaled: BigInteger = [whole, fraction].concat().parse().ok()?;
            Some(Self::new(unscaled, scale.try_into().ok()?))
        };
        parse().ok_or_else(|| malformed("a decimal number with a 32-bit scale", text))
    }
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.math.BigDecimal", write_object)]
#[serial_version_uid(6108874887143696463)]
struct Form {
    #[java(extends)]
    number: Number,
    scale: i32,
    int_val: BigInteger,
}

default_write_object!(Form);

via! {
    BigDecimal => Form, ordered by BigDecimal::compare_to, made as Made::Decimal,
    |decimal| Ok(Form { number: Number, scale: decimal.scale, int_val: decimal.unscaled.clone() }),
    |form| Ok(BigDecimal::new(form.int_val, form.scale))
}
