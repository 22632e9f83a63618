use std::fmt;

use super::days::{SECONDS_PER_DAY, Ymd, fraction, month_length};
use super::{check, check_month, check_nanos, check_year};
use crate::Result;

/// `java.time.LocalDate`: a day in the ISO calendar. The default is 1970-01-01.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalDate {
    year: i32,
    month: u8,
    day: u8,
}

impl LocalDate {
    /// The date; January is month 1.
    ///
    /// # Errors
    ///
    /// If there is no such day, or the year is beyond ±999,999,999.
    pub fn new(year: i32, month: u8, day: u8) -> Result<Self> {
        Ok(Self {
            year: check_year(year)?,
            month: check_month(month)?,
            day: check("day", day, 1..=month_length(year, month))?,
        })
    }

    /// The year; 0 is 1 BC.
    pub fn year(self) -> i32 {
        self.year
    }

    /// The month, from 1 to 12.
    pub fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u8 {
        self.day
    }

    fn ymd(self) -> Ymd {
        Ymd {
            year: self.year.into(),
            month: self.month,
            day: self.day,
        }
    }
}

impl Default for LocalDate {
    fn default() -> Self {
        Self {
            year: 1970,
            month: 1,
            day: 1,
        }
    }
}

impl fmt::Display for LocalDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.ymd().fmt(f)
    }
}

/// `java.time.LocalTime`: a time of day. The default is midnight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalTime {
    hour: u8,
    minute: u8,
    second: u8,
    nano: u32,
}

impl LocalTime {
    /// The time.
    ///
    /// # Errors
    ///
    /// If a part is out of its range. Java has no leap seconds.
    pub fn new(hour: u8, minute: u8, second: u8, nano: u32) -> Result<Self> {
        Ok(Self {
            hour: check("hour", hour, 0..=23)?,
            minute: check("minute", minute, 0..=59)?,
            second: check("second", second, 0..=59)?,
            nano: check_nanos(nano)?,
        })
    }

    /// The hour, from 0 to 23.
    pub fn hour(self) -> u8 {
        self.hour
    }

    /// The minute of the hour.
    pub fn minute(self) -> u8 {
        self.minute
    }

    /// The second of the minute.
    pub fn second(self) -> u8 {
        self.second
    }

    /// The nanosecond of the second.
    pub fn nano(self) -> u32 {
        self.nano
    }

    pub(in crate::jdk) fn second_of_day(self) -> i64 {
        (i64::from(self.hour) * 60 + i64::from(self.minute)) * 60 + i64::from(self.second)
    }
}

impl fmt::Display for LocalTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.hour, self.minute)?;
        if self.second != 0 || self.nano != 0 {
            write!(f, ":{:02}{}", self.second, fraction(self.nano))?;
        }
        Ok(())
    }
}

/// `java.time.LocalDateTime`: a date and a time of day, in no zone.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalDateTime {
    date: LocalDate,
    time: LocalTime,
}

impl LocalDateTime {
    /// That time on that date.
    pub fn new(date: LocalDate, time: LocalTime) -> Self {
        Self { date, time }
    }

    /// The date.
    pub fn date(self) -> LocalDate {
        self.date
    }

    /// The time of day.
    pub fn time(self) -> LocalTime {
        self.time
    }

    pub(super) fn epoch_second_in_utc(self) -> i64 {
        self.date.ymd().epoch_day() * SECONDS_PER_DAY + self.time.second_of_day()
    }
}

impl fmt::Display for LocalDateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}", self.date, self.time)
    }
}
