//! `java.time.Ser`, the one class as which every `java.time` value is written.

use javaser_derive::JavaSerializable;

use super::layout::{Temporal, type_byte};
use super::of_time;
use super::{
    Duration, Instant, LocalDate, LocalDateTime, LocalTime, MonthDay, OffsetDateTime, OffsetTime,
    Period, Year, YearMonth, ZoneId, ZoneOffset, ZonedDateTime,
};
use crate::catalogue::reading::Made;
use crate::class::{JavaType, Type};
use crate::jdk::bridge::made;
use crate::read::{Fit, Head, Target, otherwise};
use crate::wire::tag::{self, flag};
use crate::{
    Error, ErrorKind, Externalizable, FromJava, ObjectInput, ObjectOutput, Result, ToJava,
};

#[derive(Default, JavaSerializable)]
#[externalizable]
#[java(crate = "crate", class = "java.time.Ser")]
#[serial_version_uid(-7683839454370182990)]
pub(in crate::jdk) struct Ser(#[transient] pub(in crate::jdk) Temporal);

impl Default for Temporal {
    fn default() -> Self {
        Self::Duration(Duration::default())
    }
}

impl Externalizable for Ser {
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        let mut bytes = Vec::with_capacity(32);
        self.0.put(&mut bytes);
        out.write_all(&bytes)
    }

    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.0 = Temporal::get(&mut |buffer| input.read_fully(buffer))?;
        Ok(())
    }
}

/// Reads any `java.time` value, of which `pick` must take it.
fn read<T: FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
    pick: fn(Temporal) -> Option<T>,
    fit_of: fn(u8) -> Fit,
) -> Result<T> {
    let target = input.cursor.target(head)?;
    let value = if let Some(Made::Time(time)) = made(input, head) {
        of_time::temporal(time, |byte| fit_of(byte) != Fit::NONE)?
    } else if Ser::fit(input, target)? == Fit::NONE {
        return otherwise(input, head);
    } else {
        Ser::read_from(input, head)?.0
    };
    let found = value.class();
    pick(value).ok_or_else(|| {
        let message = format_args!("expected {}, found {found}", T::TYPE);
        input
            .cursor
            .locate(Error::new(ErrorKind::TypeMismatch, message), head)
    })
}

/// The class does not tell the types apart, so this looks at the first byte of the data.
fn fit(input: &mut ObjectInput<'_>, target: Target, fit_of: fn(u8) -> Fit) -> Result<Fit> {
    if let Some(Made::Time(time)) = made(input, target.head) {
        let mut fits = of_time::types(time).iter().map(|&byte| fit_of(byte));
        let (own, others) = (fits.next(), fits.max().map(|fit| fit.min(Fit::LOOSE)));
        return Ok(own.max(others).unwrap_or(Fit::NONE));
    }
    let class_fit = Ser::fit(input, target)?;
    if class_fit != Fit::EXACT {
        return Ok(class_fit);
    }
    let framed = input.cursor.desc(target.head.desc()).has(flag::BLOCK_DATA);
    let distance = match input.cursor.peek_body(target, 0)? {
        _ if !framed => 0,
        tag::BLOCK => 2,
        tag::LONG_BLOCK => 5,
        _ => return Ok(Fit::NONE),
    };
    input.cursor.peek_body(target, distance).map(fit_of)
}

macro_rules! temporal {
    ($type:ident, $wrap:expr, $pick:expr, $fit:expr $(, { $($as_key:tt)* })?) => {
        impl JavaType for $type {
            const TYPE: Type = Type::class(concat!("java.time.", stringify!($type)));
        }

        impl ToJava for $type {
            $($($as_key)*)?

            fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                Ser($wrap(Clone::clone(self))).write_java(out)
            }
        }

        impl FromJava for $type {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                read(input, head, $pick, $fit)
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                fit(input, target, $fit)
            }
        }
    };
    ($($type:ident)+) => {$(
        temporal!(
            $type,
            Temporal::$type,
            |value| match value {
                Temporal::$type(value) => Some(value),
                _ => None,
            },
            |byte| Fit::exact_if(byte == type_byte::$type)
        );
    )+};
}

temporal! {
    Duration Instant LocalDate LocalTime LocalDateTime ZonedDateTime ZoneOffset
    OffsetTime OffsetDateTime Year YearMonth MonthDay Period
}

temporal! {
    ZoneId,
    |zone| Temporal::zone(&zone),
    |value| match value {
        Temporal::ZoneId(region) => Some(region),
        Temporal::ZoneOffset(offset) => Some(offset.into()),
        _ => None,
    },
    |byte| match byte {
        type_byte::ZoneId => Fit::EXACT,
        type_byte::ZoneOffset => Fit::subclass(1),
        _ => Fit::NONE,
    },
    {
        const REORDERS: bool = true;

        // Java can compare offsets, but not regions.
        fn class_of(value: Option<&Self>) -> Option<Type> {
            Some(value.and_then(Self::as_offset).map_or(Self::TYPE, |_| ZoneOffset::TYPE))
        }

        fn compare_java(&self, other: &Self) -> std::cmp::Ordering {
            (self.as_offset(), self).cmp(&(other.as_offset(), other))
        }
    }
}
