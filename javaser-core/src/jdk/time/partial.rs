//! Parts of a date.

use std::fmt;

use javaser_derive::JavaSerializable;

use super::days::month_length;
use super::{check, check_month, check_year};
use crate::Result;

/// `java.time.Year`. The default is 1970.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Year(i32);

impl Year {
    /// The year; 0 is 1 BC.
    ///
    /// # Errors
    ///
    /// If it is beyond ±999,999,999.
    pub fn new(year: i32) -> Result<Self> {
        check_year(year).map(Self)
    }

    /// The year as a number.
    pub fn value(self) -> i32 {
        self.0
    }
}

impl Default for Year {
    fn default() -> Self {
        Self(1970)
    }
}

impl fmt::Display for Year {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// `java.time.YearMonth`. The default is 1970-01.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct YearMonth {
    year: i32,
    month: u8,
}

impl YearMonth {
    /// That month of that year; January is 1.
    ///
    /// # Errors
    ///
    /// If there is no such month, or the year is beyond ±999,999,999.
    pub fn new(year: i32, month: u8) -> Result<Self> {
        Ok(Self {
            year: check_year(year)?,
            month: check_month(month)?,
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
}

impl Default for YearMonth {
    fn default() -> Self {
        Self {
            year: 1970,
            month: 1,
        }
    }
}

impl fmt::Display for YearMonth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.year < 0 { "-" } else { "" };
        write!(f, "{sign}{:04}-{:02}", self.year.abs(), self.month)
    }
}

/// `java.time.MonthDay`: a day that comes every year, or 29 February. The default is 1 January.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MonthDay {
    month: u8,
    day: u8,
}

impl MonthDay {
    /// That day of that month; January is 1.
    ///
    /// # Errors
    ///
    /// If no year has such a day.
    pub fn new(month: u8, day: u8) -> Result<Self> {
        const LEAP_YEAR: i32 = 2000;
        Ok(Self {
            month: check_month(month)?,
            day: check("day", day, 1..=month_length(LEAP_YEAR, month))?,
        })
    }

    /// The month, from 1 to 12.
    pub fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1.
    pub fn day(self) -> u8 {
        self.day
    }
}

impl Default for MonthDay {
    fn default() -> Self {
        Self { month: 1, day: 1 }
    }
}

impl fmt::Display for MonthDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "--{:02}-{:02}", self.month, self.day)
    }
}

/// `java.time.DayOfWeek`. `as u8` gives Java's `getValue()`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, JavaSerializable)]
#[java(crate = "crate", class = "java.time.DayOfWeek")]
#[expect(missing_docs, reason = "the names say it all")]
pub enum DayOfWeek {
    #[default]
    Monday = 1,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
}

impl fmt::Display for DayOfWeek {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_uppercase())
    }
}

/// `java.time.Month`. `as u8` gives Java's `getValue()`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, JavaSerializable)]
#[java(crate = "crate", class = "java.time.Month")]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Month {
    #[default]
    January = 1,
    February,
    March,
    April,
    May,
    June,
    July,
    August,
    September,
    October,
    November,
    December,
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_uppercase())
    }
}
