use std::fmt;

use super::days::short_fraction;
use super::{NANOS_PER_SECOND, check_nanos};
use crate::{Error, Result};

/// `java.time.Duration`: a signed length of time, to the nanosecond.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration {
    seconds: i64,
    nanos: u32,
}

impl Duration {
    /// `seconds` plus `nanos`: minus half a second is `new(-1, 500_000_000)`.
    ///
    /// # Errors
    ///
    /// If `nanos` is a second or more.
    pub fn new(seconds: i64, nanos: u32) -> Result<Self> {
        let nanos = check_nanos(nanos)?;
        Ok(Self { seconds, nanos })
    }

    /// With any `int` of nanoseconds, which Java's reader accepts too.
    pub(crate) fn normalized(seconds: i64, nanos: i32) -> Result<Self> {
        let second = NANOS_PER_SECOND.cast_signed();
        match seconds.checked_add(nanos.div_euclid(second).into()) {
            Some(seconds) => Self::new(seconds, nanos.rem_euclid(second).cast_unsigned()),
            None => Err(Error::invalid_object(
                "the seconds of a java.time value do not fit in a long",
            )),
        }
    }

    /// Whole seconds, rounded toward negative infinity.
    pub fn seconds(self) -> i64 {
        self.seconds
    }

    /// Nanoseconds to add to [`seconds`](Self::seconds).
    pub fn nano(self) -> u32 {
        self.nanos
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.seconds < 0 { "-" } else { "" };
        let (total, nanos) = match (self.seconds, self.nanos) {
            (..0, 1..) => (
                self.seconds.unsigned_abs() - 1,
                NANOS_PER_SECOND - self.nanos,
            ),
            _ => (self.seconds.unsigned_abs(), self.nanos),
        };
        f.write_str("PT")?;
        for (amount, unit) in [(total / 3600, 'H'), (total / 60 % 60, 'M')] {
            if amount != 0 {
                write!(f, "{sign}{amount}{unit}")?;
            }
        }
        match (total % 60, nanos) {
            (0, 0) if total != 0 => Ok(()),
            (seconds, 0) => write!(f, "{sign}{seconds}S"),
            (seconds, _) => write!(f, "{sign}{seconds}{}S", short_fraction(nanos)),
        }
    }
}

/// `java.time.Period`: years, months and days, each with a sign of its own.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Period {
    years: i32,
    months: i32,
    days: i32,
}

impl Period {
    /// A period of these parts, which are not normalized.
    pub fn new(years: i32, months: i32, days: i32) -> Self {
        Self {
            years,
            months,
            days,
        }
    }

    /// The years.
    pub fn years(self) -> i32 {
        self.years
    }

    /// The months.
    pub fn months(self) -> i32 {
        self.months
    }

    /// The days.
    pub fn days(self) -> i32 {
        self.days
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::default() {
            return f.write_str("P0D");
        }
        f.write_str("P")?;
        [(self.years, 'Y'), (self.months, 'M'), (self.days, 'D')]
            .into_iter()
            .filter(|&(amount, _)| amount != 0)
            .try_for_each(|(amount, unit)| write!(f, "{amount}{unit}"))
    }
}
