//! The dates and times of `java.time`, in ISO 8601.

use super::scanner::{Scanner, parsed};
use crate::jdk::time::days::{SECONDS_PER_DAY, Ymd};
use crate::jdk::{
    DayOfWeek, Instant, LocalDate, LocalDateTime, LocalTime, Month, MonthDay, OffsetDateTime,
    OffsetTime, Year, YearMonth, ZoneOffset, ZonedDateTime,
};

fn year(text: &mut Scanner<'_>, least_digits: usize) -> Option<i32> {
    Some(i32::from(text.sign()) * text.digits::<i32>(least_digits..=10)?)
}

/// Two digits after a separator.
fn part(text: &mut Scanner<'_>, separator: &str) -> Option<u8> {
    text.literal(separator)?.digits(2..=2)
}

/// A year, a month and a day, which are not checked.
pub(super) fn ymd(text: &mut Scanner<'_>) -> Option<Ymd> {
    Some(Ymd {
        year: year(text, 4)?.into(),
        month: part(text, "-")?,
        day: part(text, "-")?,
    })
}

fn date(text: &mut Scanner<'_>) -> Option<LocalDate> {
    let Ymd { year, month, day } = ymd(text)?;
    LocalDate::new(year.try_into().ok()?, month, day).ok()
}

pub(super) fn time(text: &mut Scanner<'_>) -> Option<LocalTime> {
    let (hour, minute) = (part(text, "")?, part(text, ":")?);
    let second = text.attempt(|text| part(text, ":"));
    let nano = second.and_then(|_| text.attempt(|text| text.literal(".")?.nanos()));
    LocalTime::new(hour, minute, second.unwrap_or(0), nano.unwrap_or(0)).ok()
}

fn date_time(text: &mut Scanner<'_>) -> Option<LocalDateTime> {
    Some(LocalDateTime::new(date(text)?, time(text.literal("T")?)?))
}

pub(super) fn offset(text: &mut Scanner<'_>) -> Option<ZoneOffset> {
    match text.literal("Z") {
        Some(_) => Some(ZoneOffset::UTC),
        None => text
            .take_while(|c| c.is_ascii_digit() || "+-:".contains(c))
            .parse()
            .ok(),
    }
}

/// That time of a day since the epoch, at that offset.
pub(super) fn moment(epoch_day: i64, time: LocalTime, offset: ZoneOffset) -> Option<Instant> {
    let second = epoch_day * SECONDS_PER_DAY + time.second_of_day();
    Instant::new(second - i64::from(offset.total_seconds()), time.nano()).ok()
}

/// It reaches a year further than a `LocalDate`.
pub(in crate::jdk) fn instant(text: &mut Scanner<'_>) -> Option<Instant> {
    let date = ymd(text)?;
    let epoch_day = Some(date.epoch_day()).filter(|&day| Ymd::gregorian(day) == date)?;
    moment(epoch_day, time(text.literal("T")?)?, offset(text)?)
}

fn zoned(text: &mut Scanner<'_>) -> Option<ZonedDateTime> {
    let (at, offset) = (date_time(text)?, offset(text)?);
    let zone = match text.literal("[") {
        Some(text) => text.rest().strip_suffix(']')?.parse().ok()?,
        None => offset.into(),
    };
    ZonedDateTime::new(at, offset, zone).ok()
}

fn constant<T: ToString>(text: &mut Scanner<'_>, all: impl IntoIterator<Item = T>) -> Option<T> {
    let name = text.rest();
    all.into_iter()
        .find(|constant| constant.to_string() == name)
}

parsed! {
    /// Takes any offset, as in `2024-02-29T13:00+01:00`.
    Instant, "an instant such as 2024-02-29T12:34:56Z", instant;
    LocalDate, "a date such as 2024-02-29", date;
    LocalTime, "a time such as 12:34:56.789", time;
    LocalDateTime, "a date and time such as 2024-02-29T12:34:56", date_time;
    OffsetTime, "a time with an offset, such as 12:34:56+01:00", |text| Some(Self::new(time(text)?, offset(text)?));
    OffsetDateTime, "a date and time with an offset, such as 2024-02-29T12:34+01:00",
        |text| Some(Self::new(date_time(text)?, offset(text)?));
    /// The offset is kept as it stands, and not checked against the region's rules.
    ZonedDateTime, "a date and time in a zone, such as 2024-02-29T12:34+01:00[Europe/Paris]", zoned;
    Year, "a year", |text| Self::new(year(text, 1)?).ok();
    YearMonth, "a month such as 2024-02", |text| Self::new(year(text, 4)?, part(text, "-")?).ok();
    MonthDay, "a day such as --02-29", |text| Self::new(part(text, "--")?, part(text, "-")?).ok();
    DayOfWeek, "a day such as MONDAY", |text| {
        use DayOfWeek::*;
        constant(text, [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday])
    };
    Month, "a month such as JANUARY", |text| {
        use Month::*;
        constant(text, [January, February, March, April, May, June, July, August, September, October, November, December])
    };
}
