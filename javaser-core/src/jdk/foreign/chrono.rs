use chrono::{
    DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc,
    Weekday,
};

use super::{Moment, convert, mapped, moment_adapters, same_variants};
use crate::jdk::bridge::{cannot_hold, via};
use crate::jdk::{
    Date, DayOfWeek, Duration, Instant, LocalDate, LocalDateTime, LocalTime, Month, OffsetDateTime,
    SqlTimestamp, ZoneOffset,
};
use crate::{Error, Result};

/// `chrono` shows a leap second as a second's worth of extra nanoseconds.
fn nano(time: &impl Timelike) -> Result<u32> {
    match time.nanosecond() {
        1_000_000_000.. => Err(Error::invalid_object("java.time cannot hold a leap second")),
        nano => Ok(nano),
    }
}

mapped! {
    NaiveDate => LocalDate,
    |date| Self::new(date.year(), date.month() as u8, date.day() as u8),
    |date| Self::from_ymd_opt(date.year(), date.month().into(), date.day().into())
        .ok_or_else(|| cannot_hold("NaiveDate", date, "LocalDate"))
}

mapped! {
    NaiveTime => LocalTime,
    |time| Self::new(time.hour() as u8, time.minute() as u8, time.second() as u8, nano(time)?),
    |time| Self::from_hms_nano_opt(time.hour().into(), time.minute().into(), time.second().into(), time.nano())
        .ok_or_else(|| cannot_hold("NaiveTime", time, "LocalTime"))
}

mapped! {
    NaiveDateTime => LocalDateTime,
    |at| Ok(Self::new(at.date().try_into()?, at.time().try_into()?)),
    |at| match at.date().try_into() {
        Ok(date) => Ok(Self::new(date, at.time().try_into()?)),
        Err(_) => Err(cannot_hold("NaiveDateTime", at, "LocalDateTime")),
    }
}

convert! {
    DateTime<Utc> => Instant,
    |at| Self::new(at.timestamp(), nano(at)?),
    |at| Self::from_timestamp(at.epoch_second(), at.nano()).ok_or_else(|| cannot_hold("DateTime", at, "Instant"))
}

via! {
    DateTime<Utc> => Moment, declared "java.time.Instant",
    |at| at.try_into().map(Moment::Instant),
    |moment| moment.to_instant().try_into()
}

moment_adapters!(DateTime<Utc>: Date, SqlTimestamp);

mapped! {
    FixedOffset => ZoneOffset,
    |offset| Self::new(offset.local_minus_utc()),
    |offset| Self::east_opt(offset.total_seconds()).ok_or_else(|| cannot_hold("FixedOffset", offset, "ZoneOffset"))
}

mapped! {
    DateTime<FixedOffset> => OffsetDateTime,
    |at| {
        // `naive_local` would panic within a day of the ends of its range.
        let date = LocalDate::new(at.year(), at.month() as u8, at.day() as u8)?;
        Ok(Self::new(LocalDateTime::new(date, at.time().try_into()?), at.offset().try_into()?))
    },
    |at| match DateTime::<Utc>::try_from(at.to_instant()) {
        Ok(utc) => Ok(utc.with_timezone(&FixedOffset::try_from(at.offset())?)),
        Err(_) => Err(cannot_hold("DateTime", at, "OffsetDateTime")),
    }
}

mapped! {
    TimeDelta => Duration,
    |delta| Duration::normalized(delta.num_seconds(), delta.subsec_nanos()),
    |duration| Self::new(duration.seconds(), duration.nano()).ok_or_else(|| cannot_hold("TimeDelta", duration, "Duration"))
}

same_variants!(Weekday => DayOfWeek: Mon Monday, Tue Tuesday, Wed Wednesday, Thu Thursday, Fri Friday, Sat Saturday, Sun Sunday);

same_variants! {
    chrono::Month => Month:
    January January, February February, March March, April April, May May, June June, July July,
    August August, September September, October October, November November, December December
}
