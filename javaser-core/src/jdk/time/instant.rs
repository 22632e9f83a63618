use std::fmt;

use super::days::{SECONDS_PER_DAY, Ymd, clock, fraction};
use super::{Duration, check, check_nanos};
use crate::Result;

/// `java.time.Instant`: a moment, to the nanosecond. The default is the epoch.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant {
    seconds: i64,
    nanos: u32,
}

impl Instant {
    /// The moment `nanos` nanoseconds after a whole second since 1970-01-01T00:00Z.
    ///
    /// # Errors
    ///
    /// If `nanos` is a second or more, or the year is beyond ±1,000,000,000.
    pub fn new(epoch_second: i64, nanos: u32) -> Result<Self> {
        let range = -31_557_014_167_219_200..=31_556_889_864_403_199;
        Ok(Self {
            seconds: check("epoch second", epoch_second, range)?,
            nanos: check_nanos(nanos)?,
        })
    }

    pub(crate) fn normalized(epoch_second: i64, nanos: i32) -> Result<Self> {
        let since = Duration::normalized(epoch_second, nanos)?;
        Self::new(since.seconds(), since.nano())
    }

    /// The moment so many milliseconds after 1970-01-01T00:00Z.
    pub fn from_epoch_milli(millis: i64) -> Self {
        Self {
            seconds: millis.div_euclid(1000),
            nanos: millis.rem_euclid(1000) as u32 * 1_000_000,
        }
    }

    /// Whole seconds since 1970-01-01T00:00Z, rounded toward the past.
    pub fn epoch_second(self) -> i64 {
        self.seconds
    }

    /// Nanoseconds after [`epoch_second`](Self::epoch_second).
    pub fn nano(self) -> u32 {
        self.nanos
    }
}

impl fmt::Display for Instant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let date = Ymd::gregorian(self.seconds.div_euclid(SECONDS_PER_DAY));
        write!(f, "{date}T{}{}Z", clock(self.seconds), fraction(self.nanos))
    }
}
