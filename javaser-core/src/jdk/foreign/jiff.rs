use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Span, Timestamp, civil};

use super::{Moment, convert, mapped, moment_adapters, same_variants};
use crate::Error;
use crate::error::shown;
use crate::jdk::bridge::{cannot_hold, via};
use crate::jdk::time::zone::split_prefixed;
use crate::jdk::{
    Date, DayOfWeek, Duration, Instant, LocalDate, LocalDateTime, LocalTime, Period, SqlTimestamp,
    ZoneId, ZoneOffset, ZonedDateTime,
};

mapped! {
    civil::Date => LocalDate,
    |date| Self::new(date.year().into(), date.month() as u8, date.day() as u8),
    |date| i16::try_from(date.year())
        .ok()
        .and_then(|year| Self::new(year, date.month() as i8, date.day() as i8).ok())
        .ok_or_else(|| cannot_hold("jiff's Date", date, "LocalDate"))
}

mapped! {
    civil::Time => LocalTime,
    |time| Self::new(time.hour() as u8, time.minute() as u8, time.second() as u8, time.subsec_nanosecond() as u32),
    |time| Self::new(time.hour() as i8, time.minute() as i8, time.second() as i8, time.nano() as i32)
        .map_err(|_| cannot_hold("jiff's Time", time, "LocalTime"))
}

mapped! {
    civil::DateTime => LocalDateTime,
    |at| Ok(Self::new(at.date().try_into()?, at.time().try_into()?)),
    |at| match at.date().try_into() {
        Ok(date) => Ok(Self::from_parts(date, at.time().try_into()?)),
        Err(_) => Err(cannot_hold("jiff's DateTime", at, "LocalDateTime")),
    }
}

convert! {
    Timestamp => Instant,
    |at| Instant::normalized(at.as_second(), at.subsec_nanosecond()),
    |at| Self::new(at.epoch_second(), at.nano() as i32).map_err(|_| cannot_hold("jiff's Timestamp", at, "Instant"))
}

via! {
    Timestamp => Moment, declared "java.time.Instant",
    |at| at.try_into().map(Moment::Instant),
    |moment| moment.to_instant().try_into()
}

moment_adapters!(Timestamp: Date, SqlTimestamp);

mapped! {
    SignedDuration => Duration,
    |duration| Duration::normalized(duration.as_secs(), duration.subsec_nanos()),
    |duration| Ok(Self::new(duration.seconds(), duration.nano() as i32))
}

mapped! {
    Span => Period,
    |span| {
        let clock = [span.get_minutes(), span.get_seconds(), span.get_milliseconds(), span.get_microseconds(), span.get_nanoseconds()];
        if span.get_hours() != 0 || clock != [0; 5] {
            return Err(Error::invalid_object(format_args!(
                "java.time.Period cannot hold {span}, which has units below days; use SignedDuration"
            )));
        }
        Ok(Self::new(span.get_years().into(), span.get_months(), 7 * span.get_weeks() + span.get_days()))
    },
    |period| {
        let parts = [period.years(), period.months(), period.days()];
        let one_sign = parts.iter().all(|&part| part >= 0) || parts.iter().all(|&part| part <= 0);
        let span = || Self::new().try_years(parts[0])?.try_months(parts[1])?.try_days(parts[2]);
        span().ok().filter(|_| one_sign).ok_or_else(|| cannot_hold("jiff's Span", period, "Period"))
    }
}

mapped! {
    Offset => ZoneOffset,
    ordered by |a, b| b.cmp(a),
    |offset| Self::new(offset.seconds()),
    |offset| Self::from_seconds(offset.total_seconds()).map_err(|_| cannot_hold("jiff's Offset", offset, "ZoneOffset"))
}

/// The zone for a fixed Java zone that jiff would take for another: it makes `UTC` of `Z`, and has no
/// `GMT+02:00`. It is a POSIX rule, whose abbreviation Java reads as the same id.
fn by_rule(zone: &ZoneId) -> Option<TimeZone> {
    let (prefix, offset) = match (zone.id(), split_prefixed(zone.id())) {
        (_, Some((prefix, offset))) => (prefix, offset),
        ("Z", _) => ("", "+00"),
        ("UT", _) => ("UT", "+00"),
        _ => return None,
    };
    // POSIX counts westwards.
    let sign = if offset.starts_with('+') { '-' } else { '+' };
    let (name, distance) = (offset.replace(':', ""), &offset[1..]);
    TimeZone::posix(&format!("<{prefix}{name}>{sign}{distance}")).ok()
}

/// The reverse of [`by_rule`].
fn id_of_rule(zone: &TimeZone) -> Option<ZoneId> {
    let info = zone.to_offset_info(Timestamp::UNIX_EPOCH);
    let id = info.abbreviation().parse().ok()?;
    (by_rule(&id)? == *zone).then_some(id)
}

mapped! {
    TimeZone => ZoneId,
    |zone| match (zone.iana_name(), zone.to_fixed_offset()) {
        (Some(name), _) => name.parse(),
        (None, Ok(offset)) => Ok(ZoneOffset::try_from(offset)?.into()),
        (None, Err(_)) => id_of_rule(zone).ok_or_else(|| {
            Error::invalid_object("java.time cannot hold a time zone that has neither an IANA name nor a fixed offset")
        }),
    },
    |zone| match (by_rule(&zone), zone.as_offset()) {
        (Some(rule), _) => Ok(rule),
        (None, Some(offset)) => Ok(Self::fixed(offset.try_into()?)),
        (None, None) => {
            // The database ignores case, which Java does not.
            let known = Self::get(zone.id()).ok().filter(|known| known.iana_name() == Some(zone.id()));
            let name = format_args!("{}, which its time zone database lacks", shown(zone.id()));
            known.ok_or_else(|| cannot_hold("jiff's TimeZone", name, "ZoneId"))
        }
    }
}

mapped! {
    jiff::ZonedDateTime => ZonedDateTime,
    |at| Self::new(at.datetime().try_into()?, at.offset().try_into()?, at.time_zone().try_into()?),
    |at| {
        let refuse = |why: &str| cannot_hold("jiff's ZonedDateTime", format_args!("{}{why}", shown(&at.to_string())), "ZonedDateTime");
        let moment = Timestamp::try_from(at.to_instant()).map_err(|_| refuse(""))?;
        let zoned = Self::new(moment, at.zone().clone().try_into()?);
        if zoned.offset().seconds() != at.offset().total_seconds() {
            return Err(refuse(", since its time zone database has another offset for that moment"));
        }
        Ok(zoned)
    }
}

same_variants! {
    civil::Weekday => DayOfWeek:
    Monday Monday, Tuesday Tuesday, Wednesday Wednesday, Thursday Thursday, Friday Friday, Saturday Saturday, Sunday Sunday
}
