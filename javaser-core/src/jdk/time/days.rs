//! Days since 1970-01-01 as calendar dates, and the reverse.
//!
//! Years are counted from March here, which puts the leap day last.

use std::fmt;

pub(crate) const SECONDS_PER_DAY: i64 = 86_400;

const DAYS_PER_400_YEARS: i64 = 146_097;
const DAYS_PER_100_YEARS: i64 = 36_524;
const DAYS_PER_4_YEARS: i64 = 1_461;
/// From 1 March of the year 0 to the epoch, in the Gregorian calendar. The Julian has two more.
const DAYS_TO_EPOCH: i64 = 719_468;
/// 15 October 1582.
const FIRST_GREGORIAN_DAY: i64 = -141_427;

/// A year, month and day, in a wider range than `LocalDate`'s.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Ymd {
    pub year: i64,
    pub month: u8,
    pub day: u8,
}

impl Ymd {
    /// In the proleptic Gregorian calendar, which `java.time` uses.
    pub fn gregorian(epoch_day: i64) -> Self {
        let days = epoch_day + DAYS_TO_EPOCH;
        let era = days.div_euclid(DAYS_PER_400_YEARS);
        let days = days.rem_euclid(DAYS_PER_400_YEARS);
        let century = (days / DAYS_PER_100_YEARS).min(3);
        let days = days - century * DAYS_PER_100_YEARS;
        Self::after(era * 400 + century * 100, days)
    }

    /// In the calendar of `java.util.Date`: Julian before the reform, with years counted in eras.
    pub fn historical(epoch_day: i64) -> Self {
        let mut date = Self::julian_or_gregorian(epoch_day);
        if date.year <= 0 {
            date.year = 1 - date.year;
        }
        date
    }

    fn julian_or_gregorian(epoch_day: i64) -> Self {
        match epoch_day {
            FIRST_GREGORIAN_DAY.. => Self::gregorian(epoch_day),
            _ => Self::after(0, epoch_day + DAYS_TO_EPOCH + 2),
        }
    }

    /// The day in the calendar of `java.util.Date`, if it has one. The year 0 is 1 BC.
    pub fn historical_epoch_day(self) -> Option<i64> {
        let year = self.year - i64::from(self.month < 3);
        let dropped_leap_days = year.div_euclid(100) - year.div_euclid(400) - 2;
        [0, dropped_leap_days]
            .map(|shift| self.epoch_day() + shift)
            .into_iter()
            .find(|&day| Self::julian_or_gregorian(day) == self)
    }

    /// So many days after 1 March of a year, with a leap day in every fourth.
    fn after(year: i64, days: i64) -> Self {
        let year = year + 4 * days.div_euclid(DAYS_PER_4_YEARS);
        let days = days.rem_euclid(DAYS_PER_4_YEARS);
        let years = (days / 365).min(3);
        let days = days - years * 365;
        let months = (5 * days + 2) / 153;
        Self {
            year: year + years + i64::from(months >= 10),
            month: ((months + 2) % 12 + 1) as u8,
            day: (days - days_in_first(months) + 1) as u8,
        }
    }

    /// The inverse of [`gregorian`](Self::gregorian).
    pub fn epoch_day(self) -> i64 {
        let year = self.year - i64::from(self.month < 3);
        let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
        let months = (i64::from(self.month) + 9) % 12;
        year * 365 + leap_days + days_in_first(months) + i64::from(self.day) - 1 - DAYS_TO_EPOCH
    }
}

/// From March on, every five months have 153 days.
fn days_in_first(months: i64) -> i64 {
    (153 * months + 2) / 5
}

pub(crate) fn month_length(year: i32, month: u8) -> u8 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// ISO 8601, in which a year of over four digits has a sign.
impl fmt::Display for Ymd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { year, month, day } = self;
        match year {
            0..=9999 => write!(f, "{year:04}-{month:02}-{day:02}"),
            _ => write!(f, "{year:+05}-{month:02}-{day:02}"),
        }
    }
}

/// Whole seconds as `HH:mm:ss`; whole days are dropped.
pub(crate) fn clock(seconds: i64) -> impl fmt::Display {
    let seconds = seconds.rem_euclid(SECONDS_PER_DAY);
    let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
    fmt::from_fn(move |f| write!(f, "{hour:02}:{minute:02}:{second:02}"))
}

/// A point and three, six or nine digits; nothing for zero.
pub(crate) fn fraction(nanos: u32) -> impl fmt::Display {
    fmt::from_fn(move |f| match nanos {
        0 => Ok(()),
        _ if nanos.is_multiple_of(1_000_000) => write!(f, ".{:03}", nanos / 1_000_000),
        _ if nanos.is_multiple_of(1_000) => write!(f, ".{:06}", nanos / 1_000),
        _ => write!(f, ".{nanos:09}"),
    })
}

/// A point and as few digits as possible, at least one.
pub(crate) fn short_fraction(nanos: u32) -> impl fmt::Display {
    let (mut digits, mut width) = (nanos, 9);
    while width > 1 && digits.is_multiple_of(10) {
        (digits, width) = (digits / 10, width - 1);
    }
    fmt::from_fn(move |f| write!(f, ".{digits:0width$}"))
}
