//! The value types of `java.time`.
//!
//! They hold, check, order and print their values as Java does, and leave arithmetic and time zone
//! rules to `chrono` and `jiff`.

mod amount;
pub(super) mod days;
mod instant;
pub(crate) mod layout;
mod local;
pub(super) mod of_time;
mod partial;
pub(super) mod ser;
pub(crate) mod zone;
mod zoned;

pub use amount::{Duration, Period};
pub use instant::Instant;
pub use local::{LocalDate, LocalDateTime, LocalTime};
pub use partial::{DayOfWeek, Month, MonthDay, Year, YearMonth};
pub use zone::{ZoneId, ZoneOffset};
pub use zoned::{OffsetDateTime, OffsetTime, ZonedDateTime};

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::{Error, Result};

pub(super) const NANOS_PER_SECOND: u32 = 1_000_000_000;

fn check<T: PartialOrd + Display>(what: &str, value: T, range: RangeInclusive<T>) -> Result<T> {
    if range.contains(&value) {
        return Ok(value);
    }
    let (min, max) = range.into_inner();
    Err(Error::invalid_object(format!(
        "{what} {value} is not between {min} and {max}"
    )))
}

fn check_year(year: i32) -> Result<i32> {
    check("year", year, -999_999_999..=999_999_999)
}

fn check_month(month: u8) -> Result<u8> {
    check("month", month, 1..=12)
}

fn check_nanos(nanos: u32) -> Result<u32> {
    check("nanosecond", nanos, 0..=NANOS_PER_SECOND - 1)
}
