//! `java.util.Date` and its three subclasses in `java.sql`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use javaser_derive::JavaSerializable;

use super::Instant;
use super::bridge::{cannot_hold, ordered_by, via};
use super::time::NANOS_PER_SECOND;
use super::time::days::{SECONDS_PER_DAY, Ymd, clock, short_fraction};
use crate::{Error, ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};

/// `java.util.Date`: a moment, to the millisecond. The default is the epoch.
///
/// A `Date` in Java is often one of the subclasses in `java.sql`. This type reads those too, and
/// writes them back as they were. Dates are compared by their moment alone. They print as in a
/// JVM whose time zone is UTC.
#[derive(Clone, Copy, Debug)]
pub struct Date(Kind);

#[derive(Clone, Copy, Debug, JavaSerializable)]
#[java(crate = "crate", one_of, class = "java.util.Date")]
enum Kind {
    Plain(Millis),
    Date(SqlDate),
    Time(SqlTime),
    Timestamp(SqlTimestamp),
}

impl Date {
    /// So many milliseconds after 1970-01-01T00:00Z.
    pub fn new(millis: i64) -> Self {
        Self(Kind::Plain(Millis(millis)))
    }

    /// Milliseconds since 1970-01-01T00:00Z, as Java's `getTime()` gives them.
    pub fn millis(self) -> i64 {
        match self.0 {
            Kind::Plain(Millis(millis))
            | Kind::Date(SqlDate(millis))
            | Kind::Time(SqlTime(millis)) => millis,
            Kind::Timestamp(timestamp) => timestamp.millis(),
        }
    }

    /// The moment, with its nanoseconds if this is a `java.sql.Timestamp`.
    pub fn to_instant(self) -> Instant {
        match self.0 {
            Kind::Timestamp(timestamp) => timestamp.0,
            _ => Instant::from_epoch_milli(self.millis()),
        }
    }
}

fn floor_millis(instant: Instant) -> Option<i64> {
    (i128::from(instant.epoch_second()) * 1000 + i128::from(instant.nano() / 1_000_000))
        .try_into()
        .ok()
}

/// Fails if the moment is not a whole millisecond, or is too far away.
impl TryFrom<Instant> for Date {
    type Error = Error;

    fn try_from(instant: Instant) -> Result<Self> {
        let millis = floor_millis(instant).filter(|_| instant.nano().is_multiple_of(1_000_000));
        millis.map(Self::new).ok_or_else(|| {
            cannot_hold(
                "java.util.Date, a long of milliseconds,",
                instant,
                "Instant",
            )
        })
    }
}

impl From<SqlDate> for Date {
    fn from(date: SqlDate) -> Self {
        Self(Kind::Date(date))
    }
}

impl From<SqlTime> for Date {
    fn from(time: SqlTime) -> Self {
        Self(Kind::Time(time))
    }
}

impl From<SqlTimestamp> for Date {
    fn from(timestamp: SqlTimestamp) -> Self {
        Self(Kind::Timestamp(timestamp))
    }
}

impl Default for Date {
    fn default() -> Self {
        Self::new(0)
    }
}

impl PartialEq for Date {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other) == Ordering::Equal
    }
}

impl Eq for Date {}

ordered_by!(Date, |date| date.to_instant());

impl Hash for Date {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_instant().hash(state);
    }
}

pub(super) const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

pub(super) fn weekday(epoch_day: i64) -> &'static str {
    ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"][epoch_day.rem_euclid(7) as usize]
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let second = match self.0 {
            Kind::Plain(Millis(millis)) => millis.div_euclid(1000),
            Kind::Date(date) => return date.fmt(f),
            Kind::Time(time) => return time.fmt(f),
            Kind::Timestamp(timestamp) => return timestamp.fmt(f),
        };
        let epoch_day = second.div_euclid(SECONDS_PER_DAY);
        let Ymd { year, month, day } = Ymd::historical(epoch_day);
        let weekday = weekday(epoch_day);
        let month = MONTHS[usize::from(month) - 1];
        write!(f, "{weekday} {month} {day:02} {} UTC {year}", clock(second))
    }
}

via!(Date => Kind, |date| Ok(date.0), |kind| Ok(Date(kind)));

#[derive(Clone, Copy, Debug, Default, JavaSerializable)]
#[java(crate = "crate", class = "java.util.Date", write_object, read_object)]
#[serial_version_uid(7523967970034938905)]
struct Millis(#[transient] i64);

impl WriteObject for Millis {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_long(self.0)
    }
}

impl ReadObject for Millis {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.0 = input.read_long()?;
        Ok(())
    }
}

/// `yyyy-MM-dd`, with all the digits of a longer year.
fn sql_day(second: i64) -> impl fmt::Display {
    let Ymd { year, month, day } = Ymd::historical(second.div_euclid(SECONDS_PER_DAY));
    fmt::from_fn(move |f| write!(f, "{year:04}-{month:02}-{day:02}"))
}

macro_rules! millis_subclass {
    ($(#[$doc:meta])* $name:ident, $form:ident, $class:literal, $uid:literal, $text:ident) => {
        $(#[$doc])*
        ///
        /// The stream does not name the zone. This prints as in a JVM whose time zone is UTC.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(i64);

        impl $name {
            /// So many milliseconds after 1970-01-01T00:00Z.
            pub fn new(millis: i64) -> Self {
                Self(millis)
            }

            /// Milliseconds since 1970-01-01T00:00Z.
            pub fn millis(self) -> i64 {
                self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                $text(self.0.div_euclid(1000)).fmt(f)
            }
        }

        #[derive(JavaSerializable)]
        #[java(crate = "crate", class = $class)]
        #[serial_version_uid($uid)]
        struct $form {
            #[java(extends)]
            date: Millis,
        }

        via!($name => $form, |value| Ok($form { date: Millis(value.0) }), |form| Ok($name(form.date.0)));
    };
}

millis_subclass! {
    /// `java.sql.Date`: a day, held as the moment at which it began in the writer's time zone.
    SqlDate, DateForm, "java.sql.Date", 1511598038487230103, sql_day
}

millis_subclass! {
    /// `java.sql.Time`: a time of day, held as that moment of 1970-01-01 in the writer's time zone.
    SqlTime, TimeForm, "java.sql.Time", 8397324403548013681, clock
}

/// `java.sql.Timestamp`: a moment, to the nanosecond. The default is the epoch.
///
/// It prints as in a JVM whose time zone is UTC.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SqlTimestamp(Instant);

impl SqlTimestamp {
    /// The moment `nanos` nanoseconds after a whole second since 1970-01-01T00:00Z.
    ///
    /// # Errors
    ///
    /// If `nanos` is a second or more, or the moment's milliseconds do not fit in a `long`.
    pub fn new(epoch_second: i64, nanos: u32) -> Result<Self> {
        Instant::new(epoch_second, nanos)?.try_into()
    }

    /// Milliseconds since 1970-01-01T00:00Z, as Java's `getTime()` gives them.
    pub fn millis(self) -> i64 {
        self.0.epoch_second() * 1000 + i64::from(self.0.nano() / 1_000_000)
    }

    /// The moment.
    pub fn to_instant(self) -> Instant {
        self.0
    }

    /// From the superclass's milliseconds, which are whole seconds, and the field `nanos`.
    pub(crate) fn from_fields(millis: i64, nanos: i64) -> Result<Self> {
        let start = Instant::from_epoch_milli(millis);
        let nanos = u32::try_from(nanos)
            .ok()
            .filter(|&nanos| nanos < NANOS_PER_SECOND)
            .ok_or_else(|| {
                Error::invalid_object(format_args!("a Timestamp cannot have {nanos} nanoseconds"))
            })?
            + start.nano();
        Self::new(
            start.epoch_second() + i64::from(nanos / NANOS_PER_SECOND),
            nanos % NANOS_PER_SECOND,
        )
    }
}

/// Fails if the moment's milliseconds do not fit in a `long`.
impl TryFrom<Instant> for SqlTimestamp {
    type Error = Error;

    fn try_from(instant: Instant) -> Result<Self> {
        match instant
            .epoch_second()
            .checked_mul(1000)
            .and(floor_millis(instant))
        {
            Some(_) => Ok(Self(instant)),
            None => Err(cannot_hold("java.sql.Timestamp", instant, "Instant")),
        }
    }
}

impl fmt::Display for SqlTimestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let second = self.0.epoch_second();
        write!(
            f,
            "{} {}{}",
            sql_day(second),
            clock(second),
            short_fraction(self.0.nano())
        )
    }
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.sql.Timestamp")]
#[serial_version_uid(2745179027874758501)]
struct TimestampForm {
    #[java(extends)]
    date: Millis,
    nanos: i32,
}

via! {
    SqlTimestamp => TimestampForm,
    |stamp| Ok(TimestampForm { date: Millis(stamp.0.epoch_second() * 1000), nanos: stamp.0.nano() as i32 }),
    |form| SqlTimestamp::from_fields(form.date.0, form.nanos.into())
}
