use time::{PlainDateTime, SignedDuration, Time, Timestamp, UtcDateTime, UtcOffset, Weekday};

use super::{Moment, convert, mapped, moment_adapters, same_variants};
use crate::jdk::bridge::{cannot_hold, via};
use crate::jdk::{
    Date, DayOfWeek, Duration, Instant, LocalDate, LocalDateTime, LocalTime, Month, OffsetDateTime,
    SqlTimestamp, ZoneOffset,
};

mapped! {
    time::Date => LocalDate,
    |date| Self::new(date.year(), date.month().into(), date.day()),
    |date| time::Month::try_from(date.month())
        .and_then(|month| Self::from_calendar_date(date.year(), month, date.day()))
        .map_err(|_| cannot_hold("time::Date", date, "LocalDate"))
}

mapped! {
    Time => LocalTime,
    |time| Self::new(time.hour(), time.minute(), time.second(), time.nanosecond()),
    |time| Self::from_hms_nano(time.hour(), time.minute(), time.second(), time.nano())
        .map_err(|_| cannot_hold("time::Time", time, "LocalTime"))
}

mapped! {
    PlainDateTime => LocalDateTime,
    |at| Ok(Self::new(at.date().try_into()?, at.time().try_into()?)),
    |at| match at.date().try_into() {
        Ok(date) => Ok(Self::new(date, at.time().try_into()?)),
        Err(_) => Err(cannot_hold("PlainDateTime", at, "LocalDateTime")),
    }
}

convert! {
    UtcDateTime => Instant,
    |at| Self::new(at.unix_timestamp(), at.nanosecond()),
    |at| Self::from_unix_timestamp(at.epoch_second())
        .and_then(|second| second.replace_nanosecond(at.nano()))
        .map_err(|_| cannot_hold("the crate time", at, "Instant"))
}

convert! {
    Timestamp => Instant,
    |&at| UtcDateTime::from(at).try_into(),
    |at| UtcDateTime::try_from(at).map(Self::from)
}

convert! {
    time::OffsetDateTime => Instant,
    |at| Self::new(at.unix_timestamp(), at.nanosecond()),
    |at| UtcDateTime::try_from(at).map(Self::from)
}

via!(UtcDateTime => Moment, declared "java.time.Instant", |at| at.try_into().map(Moment::Instant), |moment| moment.to_instant().try_into());
via!(Timestamp => Moment, declared "java.time.Instant", |at| at.try_into().map(Moment::Instant), |moment| moment.to_instant().try_into());

moment_adapters!(UtcDateTime: Date, SqlTimestamp);
moment_adapters!(Timestamp: Date, SqlTimestamp);
moment_adapters!(time::OffsetDateTime: Date, SqlTimestamp);

mapped! {
    UtcOffset => ZoneOffset,
    ordered by |a, b| b.whole_seconds().cmp(&a.whole_seconds()),
    |offset| Self::new(offset.whole_seconds()),
    |offset| Self::from_whole_seconds(offset.total_seconds()).map_err(|_| cannot_hold("UtcOffset", offset, "ZoneOffset"))
}

mapped! {
    time::OffsetDateTime => OffsetDateTime,
    |at| Ok(Self::new(PlainDateTime::new(at.date(), at.time()).try_into()?, at.offset().try_into()?)),
    |at| match PlainDateTime::try_from(at.date_time()) {
        Ok(local) => Ok(local.assume_offset(at.offset().try_into()?)),
        Err(_) => Err(cannot_hold("time::OffsetDateTime", at, "OffsetDateTime")),
    }
}

mapped! {
    SignedDuration => Duration,
    |duration| Duration::normalized(duration.whole_seconds(), duration.subsec_nanoseconds()),
    |duration| Ok(Self::new(duration.seconds(), duration.nano().cast_signed()))
}

same_variants! {
    Weekday => DayOfWeek:
    Monday Monday, Tuesday Tuesday, Wednesday Wednesday, Thursday Thursday, Friday Friday,
    Saturday Saturday, Sunday Sunday
}

same_variants! {
    time::Month => Month:
    January January, February February, March March, April April, May May, June June, July July,
    August August, September September, October October, November November, December December
}
