//! `java.util.Date` and its subclasses, as a JVM in UTC prints them, or as an instant.

use super::scanner::{Scanner, parsed};
use super::time::{instant, moment, offset, time, ymd};
use crate::jdk::date::{MONTHS, weekday};
use crate::jdk::time::days::Ymd;
use crate::jdk::{Date, Instant, LocalTime, SqlDate, SqlTime, SqlTimestamp, ZoneOffset};

fn millis(instant: Instant) -> Option<i64> {
    Date::try_from(instant).ok().map(Date::millis)
}

fn day(text: &mut Scanner<'_>) -> Option<i64> {
    ymd(text)
        .filter(|date| date.year > 0)?
        .historical_epoch_day()
}

fn sql_date(text: &mut Scanner<'_>) -> Option<SqlDate> {
    millis(moment(day(text)?, LocalTime::default(), ZoneOffset::UTC)?).map(SqlDate::new)
}

fn sql_time(text: &mut Scanner<'_>) -> Option<SqlTime> {
    millis(moment(0, time(text)?, ZoneOffset::UTC)?).map(SqlTime::new)
}

fn timestamp(text: &mut Scanner<'_>) -> Option<SqlTimestamp> {
    moment(day(text)?, time(text.literal(" ")?)?, ZoneOffset::UTC)?
        .try_into()
        .ok()
}

/// `Thu Feb 29 12:34:56 UTC 2024`.
fn plain(text: &mut Scanner<'_>) -> Option<Date> {
    let named_day = text.take_while(|c| c != ' ');
    let month = text.literal(" ")?.take_while(|c| c != ' ');
    let month = MONTHS.iter().position(|name| *name == month)? as u8 + 1;
    let day = text.literal(" ")?.digits(2..=2)?;
    let time = time(text.literal(" ")?)?;
    [" UTC", " GMT"]
        .into_iter()
        .find(|zone| text.literal(zone).is_some())?;
    let offset = text.attempt(offset).unwrap_or_default();
    let year: i64 = text.literal(" ")?.digits(1..=9).filter(|&year| year > 0)?;
    // The era is not printed, but the weekday mostly tells it.
    let mut days = [year, 1 - year]
        .into_iter()
        .filter_map(|year| Ymd { year, month, day }.historical_epoch_day());
    moment(days.find(|&day| weekday(day) == named_day)?, time, offset)?
        .try_into()
        .ok()
}

fn any(text: &mut Scanner<'_>) -> Option<Date> {
    if let Some(at) = text.attempt(instant) {
        return at
            .try_into()
            .or_else(|_| SqlTimestamp::try_from(at).map(Date::from))
            .ok();
    }
    (text.attempt(timestamp).map(Date::from))
        .or_else(|| text.attempt(sql_date).map(Date::from))
        .or_else(|| text.attempt(sql_time).map(Date::from))
        .or_else(|| plain(text))
}

parsed! {
    /// Takes an instant, or what a `Date` or one of its subclasses prints, and is then of that class.
    /// The zone must be `UTC`, `GMT`, or an offset such as `GMT+02:00`. An instant that is no whole
    /// millisecond gives a `Timestamp`.
    Date, "a date such as 2024-02-29T12:34:56.789Z or Thu Feb 29 12:34:56 UTC 2024", any;
    /// Takes a day in UTC, or an instant.
    SqlDate, "a date such as 2024-02-29", |text| match text.attempt(instant) {
        Some(at) => millis(at).map(Self::new),
        None => sql_date(text),
    };
    /// Takes a time in UTC, or an instant.
    SqlTime, "a time such as 12:34:56", |text| match text.attempt(instant) {
        Some(at) => millis(at).map(Self::new),
        None => sql_time(text),
    };
    /// Takes a date and time in UTC, or an instant.
    SqlTimestamp, "a timestamp such as 2024-02-29 12:34:56.789", |text| match text.attempt(instant) {
        Some(at) => at.try_into().ok(),
        None => timestamp(text),
    };
}
