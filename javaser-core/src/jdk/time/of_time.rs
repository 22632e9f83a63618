//! The `java.time` values of the dates and times that the catalogue finds in other libraries' classes.

use super::days::Ymd;
use super::layout::{Temporal, type_byte};
use super::{
    Duration, Instant, LocalDate, LocalDateTime, LocalTime, MonthDay, OffsetDateTime, Period,
    YearMonth, ZoneId, ZoneOffset, ZonedDateTime,
};
use crate::catalogue::reading::Time;
use crate::error::{Error, Result};

const MILLIS_OF_A_DAY: i64 = 86_400_000;

/// The type bytes of the types that can hold it, the natural one first.
pub(super) fn types(time: &Time) -> &'static [u8] {
    match time {
        Time::Instant(_) => &[type_byte::Instant],
        Time::Zoned(..) => &[
            type_byte::ZonedDateTime,
            type_byte::OffsetDateTime,
            type_byte::Instant,
        ],
        Time::Zone(id) if id.starts_with(['+', '-']) => &[type_byte::ZoneOffset],
        Time::Zone(_) => &[type_byte::ZoneId],
        Time::Date(_) => &[type_byte::LocalDate],
        Time::OfDay(_) => &[type_byte::LocalTime],
        Time::Local(_) => &[type_byte::LocalDateTime],
        Time::YearMonth(..) => &[type_byte::YearMonth],
        Time::MonthDay(..) => &[type_byte::MonthDay],
        Time::Duration(_) => &[type_byte::Duration],
        Time::Period(0, 0, 0) => &[type_byte::Period, type_byte::Duration],
        Time::Period(..) => &[type_byte::Period],
    }
}

/// As the first of its types that is `wanted`, or else as the natural one. Fails for the local time
/// in a region whose rules are not at hand.
pub(in crate::jdk) fn temporal(time: &Time, wanted: impl Fn(u8) -> bool) -> Result<Temporal> {
    Ok(
        match (time, types(time).iter().copied().find(|&byte| wanted(byte))) {
            (&Time::Zoned(millis, _), Some(type_byte::Instant)) => {
                Temporal::Instant(Instant::from_epoch_milli(millis))
            }
            (Time::Period(..), Some(type_byte::Duration)) => {
                Temporal::Duration(Duration::default())
            }
            (_, Some(byte)) => match (natural(time, offset_in_region)?, byte) {
                (Temporal::ZonedDateTime(at), type_byte::OffsetDateTime) => {
                    Temporal::OffsetDateTime(OffsetDateTime::new(at.date_time(), at.offset()))
                }
                (value, _) => value,
            },
            (_, None) => shown(time)?,
        },
    )
}

/// A moment in a region is given in UTC, as RFC 9557 has it for an offset that is unknown.
pub(in crate::jdk) fn shown(time: &Time) -> Result<Temporal> {
    natural(time, |_, _| Ok(ZoneOffset::UTC))
}

fn natural(time: &Time, offset_in: fn(&ZoneId, Instant) -> Result<ZoneOffset>) -> Result<Temporal> {
    Ok(match *time {
        Time::Instant(millis) => Temporal::Instant(Instant::from_epoch_milli(millis)),
        Time::Zone(ref id) => Temporal::zone(&id.parse()?),
        Time::Zoned(millis, ref id) => {
            let zone: ZoneId = id.parse()?;
            let fixed = zone
                .as_offset()
                .or((id == "UTC").then_some(ZoneOffset::UTC));
            let offset =
                fixed.map_or_else(|| offset_in(&zone, Instant::from_epoch_milli(millis)), Ok)?;
            let local = millis.checked_add(1000 * i64::from(offset.total_seconds()));
            let local = local.ok_or_else(|| Error::invalid_object("the date is out of range"))?;
            Temporal::ZonedDateTime(ZonedDateTime::new(date_time(local)?, offset, zone)?)
        }
        Time::Date(millis) => Temporal::LocalDate(date_time(millis)?.date()),
        Time::OfDay(millis) => Temporal::LocalTime(date_time(millis)?.time()),
        Time::Local(millis) => Temporal::LocalDateTime(date_time(millis)?),
        Time::YearMonth(year, month) => Temporal::YearMonth(YearMonth::new(year, month)?),
        Time::MonthDay(month, day) => Temporal::MonthDay(MonthDay::new(month, day)?),
        Time::Duration(millis) => {
            Temporal::Duration(Duration::new(millis.div_euclid(1000), nanos(millis))?)
        }
        Time::Period(years, months, days) => Temporal::Period(Period::new(years, months, days)),
    })
}

fn nanos(millis: i64) -> u32 {
    millis.rem_euclid(1000) as u32 * 1_000_000
}

fn date_time(millis: i64) -> Result<LocalDateTime> {
    let date = Ymd::gregorian(millis.div_euclid(MILLIS_OF_A_DAY));
    let seconds = millis.rem_euclid(MILLIS_OF_A_DAY) / 1000;
    let [hour, minute, second] =
        [seconds / 3600, seconds / 60 % 60, seconds % 60].map(|part| part as u8);
    // A `long` of milliseconds spans fewer than 2^29 years.
    let date = LocalDate::new(date.year as i32, date.month, date.day)?;
    Ok(LocalDateTime::new(
        date,
        LocalTime::new(hour, minute, second, nanos(millis))?,
    ))
}

#[cfg(feature = "jiff")]
fn offset_in_region(zone: &ZoneId, moment: Instant) -> Result<ZoneOffset> {
    let rules = jiff::tz::TimeZone::try_from(zone.clone())?;
    rules.to_offset(moment.try_into()?).try_into()
}

#[cfg(not(feature = "jiff"))]
fn offset_in_region(zone: &ZoneId, _: Instant) -> Result<ZoneOffset> {
    Err(Error::invalid_object(format_args!(
        "the stream does not give the local time of this moment in {}; read it as an Instant, or turn on the feature `jiff` for the zone's rules",
        crate::error::shown(zone.id())
    )))
}
