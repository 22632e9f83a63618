//! Joda-Time's dates and times, in the ISO calendar.
//!
//! Each adapter takes the type of its name in [`jdk`](crate::jdk), and the types of `std`, `chrono`,
//! `jiff` and `time` that stand for that. Joda counts whole milliseconds, so a finer value is an error.

use std::fmt::Display;
use std::ops::RangeInclusive;

use super::adapter::{self, Declared, Library};
use super::contents::refuse;
use crate::catalogue::LibraryType;
use crate::catalogue::libraries::joda::*;
use crate::catalogue::reading::{Made, Time};
use crate::class::{Class, Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::jdk::bridge::made;
use crate::jdk::time::zone::split_prefixed;
use crate::jdk::{self, ZoneId, ZoneOffset};
use crate::read::{Fit, FromJava, Head, ObjectInput, Target, otherwise};
use crate::types::adapted::codec::{Codec, ReadWith, WriteWith};
use crate::types::adapted::route::{BuiltIn, Exact};
use crate::write::hook::write_custom;
use crate::write::{ObjectOutput, ToJava};
use sealed::{Holds, InZone};

const UTC: &str = "UTC";
const YEARS: RangeInclusive<i32> = -292_275_054..=292_278_993;

mod sealed {
    use super::*;

    /// A Rust type that can be written as the Joda class whose contents are an `H`.
    pub trait Holds<H>: Sized + 'static {
        /// What is read in its place.
        type Read: FromJava + Into<Self>;

        fn contents(&self) -> Result<H>;
    }

    /// All that a `DateTime` holds.
    #[derive(Debug)]
    pub struct InZone(pub(super) jdk::Instant, pub(super) ZoneId);
}

macro_rules! adapters {
    ($($(#[$doc:meta])* $name:ident = $type:ident, |$out:ident, $value:ident: $contents:ty| $write:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        #[non_exhaustive]
        pub struct $name;

        impl Library for $name {
            const TYPE: &'static LibraryType = &types::$type;
        }

        impl<T: Holds<$contents>> Exact<T, BuiltIn<()>> for $name {
            type Codec = Self;
        }

        impl<T> Codec<T> for $name {
            type Java = Declared<Self, i64>;
        }

        impl<T: Holds<$contents>> WriteWith<T> for $name {
            fn write_java(value: &T, $out: &mut ObjectOutput<'_>, _: Option<&'static Erasure>) -> Result<()> {
                let $value = value.contents()?;
                $write
            }
        }

        impl<T: Holds<$contents>> ReadWith<T> for $name {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
                T::Read::read_from(input, head).map(Into::into)
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                adapter::fit::<Self>(input, target, T::Read::fit)
            }
        }
    )*};
}

adapters! {
    /// Writes a `ZonedDateTime` or `OffsetDateTime` as a `DateTime`, and an `Instant` as one in UTC.
    ///
    /// It also takes a pair `(Instant, ZoneId)`, which is just what a `DateTime` holds, and so reads
    /// with no need for the rules of the zone.
    DateTime = DATE_TIME, |out, at: InZone| {
        let millis = millis(&types::DATE_TIME, at.0, at.0.epoch_second(), at.0.nano())?;
        dated(out, &DATE_TIME, millis, &zone_id(&at.1))
    };
    /// Writes a `ZoneId` as a `DateTimeZone`. A region must be one that the JVM's Joda-Time knows.
    DateTimeZone = ZONE, |out, id: ZoneId| zone(out, &zone_id(&id));
    /// Writes an `Instant`.
    Instant = INSTANT, |out, at: jdk::Instant| {
        let millis = millis(&types::INSTANT, at, at.epoch_second(), at.nano())?;
        out.instance(&INSTANT, |out| millis.write_primitive(out))
    };
    /// Writes a `Duration`.
    Duration = DURATION, |out, span: jdk::Duration| {
        let millis = millis(&types::DURATION, span, span.seconds(), span.nano())?;
        out.instance(&DURATION, |out| millis.write_primitive(out))
    };
    /// Writes a `LocalDate`.
    LocalDate = LOCAL_DATE, |out, date: jdk::LocalDate| {
        local(out, (&types::LOCAL_DATE, &LOCAL_DATE), date, date, jdk::LocalTime::default())
    };
    /// Writes a `LocalTime`.
    LocalTime = LOCAL_TIME, |out, time: jdk::LocalTime| {
        local(out, (&types::LOCAL_TIME, &LOCAL_TIME), time, jdk::LocalDate::new(1970, 1, 1)?, time)
    };
    /// Writes a `LocalDateTime`.
    LocalDateTime = LOCAL_DATE_TIME, |out, at: jdk::LocalDateTime| {
        local(out, (&types::LOCAL_DATE_TIME, &LOCAL_DATE_TIME), at, at.date(), at.time())
    };
    /// Writes a `YearMonth`.
    YearMonth = YEAR_MONTH, |out, month: jdk::YearMonth| {
        check_year(&types::YEAR_MONTH, month.year())?;
        partial(out, &YEAR_MONTH, [month.year(), month.month().into()])
    };
    /// Writes a `MonthDay`.
    MonthDay = MONTH_DAY, |out, day: jdk::MonthDay| {
        partial(out, &MONTH_DAY, [day.month().into(), day.day().into()])
    };
}

fn convert<T: Clone + TryInto<H, Error: Display>, H>(value: &T) -> Result<H> {
    value.clone().try_into().map_err(Error::not_serializable)
}

macro_rules! by_conversion {
    ($($contents:ident)*) => {$(
        impl<T: FromJava + Clone + TryInto<jdk::$contents, Error: Display>> Holds<jdk::$contents> for T {
            type Read = T;

            fn contents(&self) -> Result<jdk::$contents> {
                convert(self)
            }
        }
    )*};
}
by_conversion!(ZoneId Instant Duration LocalDate LocalTime LocalDateTime YearMonth MonthDay);

/// The types that a `DateTime` is written from, each by way of one of the JDK's.
macro_rules! moments {
    ($($(#[$only:meta])? $type:ty => $via:ident;)*) => {$(
        $(#[$only])?
        impl Holds<InZone> for $type {
            type Read = Self;

            fn contents(&self) -> Result<InZone> {
                convert::<_, jdk::$via>(self).map(InZone::from)
            }
        }
    )*};
}

moments! {
    jdk::ZonedDateTime => ZonedDateTime;
    jdk::OffsetDateTime => OffsetDateTime;
    jdk::Instant => Instant;
    std::time::SystemTime => Instant;
    #[cfg(feature = "chrono")] chrono::DateTime<chrono::Utc> => Instant;
    #[cfg(feature = "chrono")] chrono::DateTime<chrono::FixedOffset> => OffsetDateTime;
    #[cfg(feature = "jiff")] jiff::ZonedDateTime => ZonedDateTime;
    #[cfg(feature = "jiff")] jiff::Timestamp => Instant;
    #[cfg(feature = "time")] time::OffsetDateTime => OffsetDateTime;
    #[cfg(feature = "time")] time::UtcDateTime => Instant;
    #[cfg(feature = "time")] time::Timestamp => Instant;
}

impl Holds<InZone> for (jdk::Instant, ZoneId) {
    type Read = InZone;

    fn contents(&self) -> Result<InZone> {
        Ok(InZone(self.0, self.1.clone()))
    }
}

impl From<InZone> for (jdk::Instant, ZoneId) {
    fn from(at: InZone) -> Self {
        (at.0, at.1)
    }
}

impl From<jdk::ZonedDateTime> for InZone {
    fn from(at: jdk::ZonedDateTime) -> Self {
        Self(at.to_instant(), at.zone().clone())
    }
}

impl From<jdk::OffsetDateTime> for InZone {
    fn from(at: jdk::OffsetDateTime) -> Self {
        Self(at.to_instant(), at.offset().into())
    }
}

impl From<jdk::Instant> for InZone {
    fn from(at: jdk::Instant) -> Self {
        Self(at, ZoneOffset::UTC.into())
    }
}

impl JavaType for InZone {
    const TYPE: Type = Type::class(types::DATE_TIME.class);
}

impl FromJava for InZone {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        if let Some(Made::Time(Time::Zoned(millis, id))) = made(input, head) {
            return Ok(Self(jdk::Instant::from_epoch_milli(*millis), id.parse()?));
        }
        let target = input.cursor.target(head)?;
        match Self::fit(input, target)? {
            Fit::EXACT => jdk::ZonedDateTime::read_from(input, head).map(Self::from),
            _ => otherwise(input, head),
        }
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        jdk::ZonedDateTime::fit(input, target)
    }
}

/// `value` is so many seconds and nanoseconds.
fn millis(ty: &LibraryType, value: impl Display, seconds: i64, nanos: u32) -> Result<i64> {
    let millis = i64::try_from(i128::from(seconds) * 1000 + i128::from(nanos / 1_000_000)).ok();
    (millis.filter(|_| nanos.is_multiple_of(1_000_000))).ok_or_else(|| {
        let why = format_args!("is a long of whole milliseconds, and cannot hold {value}");
        refuse(ty, why)
    })
}

fn check_year(ty: &LibraryType, year: i32) -> Result<()> {
    (YEARS.contains(&year).then_some(()))
        .ok_or_else(|| refuse(ty, format_args!("cannot hold the year {year}")))
}

/// Joda has one name for each fixed offset.
fn zone_id(zone: &ZoneId) -> String {
    match zone.id() {
        "Z" | "UT" => UTC,
        id => split_prefixed(id).map_or(id, |(_, offset)| offset),
    }
    .into()
}

fn zone(out: &mut ObjectOutput<'_>, id: &str) -> Result<()> {
    out.singleton(&ZONE, id, |out| {
        write_custom(out, &ZONE, |out| out.write_utf(id))
    })
}

fn chronology(out: &mut ObjectOutput<'_>, id: &str) -> Result<()> {
    out.singleton(&ISO, id, |out| write_custom(out, &ISO, |out| zone(out, id)))
}

fn dated(out: &mut ObjectOutput<'_>, class: &'static Class, millis: i64, zone: &str) -> Result<()> {
    out.instance(class, |out| {
        millis.write_primitive(out)?;
        chronology(out, zone)
    })
}

/// `value` is that time on that date.
fn local(
    out: &mut ObjectOutput<'_>,
    (ty, class): (&LibraryType, &'static Class),
    value: impl Display,
    date: jdk::LocalDate,
    time: jdk::LocalTime,
) -> Result<()> {
    check_year(ty, date.year())?;
    let at = jdk::OffsetDateTime::new(jdk::LocalDateTime::new(date, time), ZoneOffset::UTC);
    let millis = millis(ty, value, at.to_instant().epoch_second(), time.nano())?;
    dated(out, class, millis, UTC)
}

fn partial(out: &mut ObjectOutput<'_>, class: &'static Class, values: [i32; 2]) -> Result<()> {
    out.instance(class, |out| {
        chronology(out, UTC)?;
        values.write_java(out)
    })
}
