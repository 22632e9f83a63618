//! The bytes of each `java.time` value: big-endian numbers, and never an object.

use super::{
    Duration, Instant, LocalDate, LocalDateTime, LocalTime, MonthDay, OffsetDateTime, OffsetTime,
    Period, Year, YearMonth, ZoneId, ZoneOffset, ZonedDateTime,
};
use crate::Result;
use crate::jdk::bridge::malformed;

/// Fills a buffer with the next bytes, or fails.
pub(crate) type Source<'a> = dyn FnMut(&mut [u8]) -> Result<()> + 'a;

pub(super) trait Layout: Sized {
    fn put(&self, out: &mut Vec<u8>);
    fn get(input: &mut Source<'_>) -> Result<Self>;
}

fn get<T: Layout>(input: &mut Source<'_>) -> Result<T> {
    T::get(input)
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl Layout for $number {
            fn put(&self, out: &mut Vec<u8>) {
                out.extend(self.to_be_bytes());
            }

            fn get(input: &mut Source<'_>) -> Result<Self> {
                let mut bytes = [0; size_of::<Self>()];
                input(&mut bytes)?;
                Ok(Self::from_be_bytes(bytes))
            }
        }
    )*};
}

numbers!(u8 i8 u16 u32 i32 i64);

/// A value that is its parts in order, as its getters give them and its constructor takes them.
macro_rules! sequences {
    ($($value:ty: $($part:ident),+ => $build:expr;)*) => {$(
        impl Layout for $value {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$part().put(out);)+
            }

            fn get(input: &mut Source<'_>) -> Result<Self> {
                $(let $part = get(input)?;)+
                $build
            }
        }
    )*};
}

sequences! {
    Duration: seconds, nano => Self::normalized(seconds, nano);
    Instant: epoch_second, nano => Self::normalized(epoch_second, nano);
    LocalDate: year, month, day => Self::new(year, month, day);
    LocalDateTime: date, time => Ok(Self::new(date, time));
    OffsetTime: time, offset => Ok(Self::new(time, offset));
    OffsetDateTime: date_time, offset => Ok(Self::new(date_time, offset));
    Year: value => Self::new(value);
    YearMonth: year, month => Self::new(year, month);
    MonthDay: month, day => Self::new(month, day);
    Period: years, months, days => Ok(Self::new(years, months, days));
}

/// Trailing zero parts are left out, and the last byte is then inverted to say so.
impl Layout for LocalTime {
    fn put(&self, out: &mut Vec<u8>) {
        let (hour, minute, second) = (self.hour(), self.minute(), self.second());
        match (minute, second, self.nano()) {
            (0, 0, 0) => out.push(!hour),
            (_, 0, 0) => out.extend([hour, !minute]),
            (_, _, 0) => out.extend([hour, minute, !second]),
            (_, _, nano) => {
                out.extend([hour, minute, second]);
                nano.put(out);
            }
        }
    }

    fn get(input: &mut Source<'_>) -> Result<Self> {
        let mut parts = [0; 3];
        let nano = 'nano: {
            for part in &mut parts {
                *part = get::<u8>(input)?;
                if *part >= 0x80 {
                    *part = !*part;
                    break 'nano 0;
                }
            }
            get(input)?
        };
        Self::new(parts[0], parts[1], parts[2], nano)
    }
}

const QUARTER_HOUR: i32 = 900;
const SECONDS_FOLLOW: i8 = 127;

impl Layout for ZoneOffset {
    fn put(&self, out: &mut Vec<u8>) {
        let seconds = self.total_seconds();
        if seconds % QUARTER_HOUR == 0 {
            ((seconds / QUARTER_HOUR) as i8).put(out);
        } else {
            SECONDS_FOLLOW.put(out);
            seconds.put(out);
        }
    }

    fn get(input: &mut Source<'_>) -> Result<Self> {
        Self::new(match get(input)? {
            SECONDS_FOLLOW => get(input)?,
            quarters => i32::from(quarters) * QUARTER_HOUR,
        })
    }
}

/// A region, as `writeUTF` writes its name, which is ASCII.
impl Layout for ZoneId {
    fn put(&self, out: &mut Vec<u8>) {
        (self.id().len() as u16).put(out);
        out.extend(self.id().bytes());
    }

    fn get(input: &mut Source<'_>) -> Result<Self> {
        let length: u16 = get(input)?;
        let name: Vec<u8> = (0..length).map(|_| get(input)).collect::<Result<_>>()?;
        String::from_utf8_lossy(&name).parse()
    }
}

/// The zone comes with its type byte.
impl Layout for ZonedDateTime {
    fn put(&self, out: &mut Vec<u8>) {
        self.date_time().put(out);
        self.offset().put(out);
        Temporal::zone(self.zone()).put(out);
    }

    fn get(input: &mut Source<'_>) -> Result<Self> {
        let (date_time, offset) = (get(input)?, get(input)?);
        let zone = match get(input)? {
            REGION => get(input)?,
            OFFSET => get::<ZoneOffset>(input)?.into(),
            other => return Err(malformed("the type byte of a zone", &other.to_string())),
        };
        Self::new(date_time, offset, zone)
    }
}

const REGION: u8 = 7;
const OFFSET: u8 = 8;

macro_rules! temporals {
    ($($value:ident = $type_byte:tt,)*) => {
        /// Any `java.time` value. Its bytes are a type byte and then the value.
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub(crate) enum Temporal {
            $($value($value),)*
        }

        /// The type bytes.
        #[expect(non_upper_case_globals, reason = "each is named after its type")]
        pub(crate) mod type_byte {
            use super::{OFFSET, REGION};
            $(pub const $value: u8 = $type_byte;)*
        }

        impl Temporal {
            pub fn class(&self) -> &'static str {
                match self {
                    $(Self::$value(_) => concat!("java.time.", stringify!($value)),)*
                }
            }

            pub fn put(&self, out: &mut Vec<u8>) {
                match self {
                    $(Self::$value(value) => {
                        out.push($type_byte);
                        value.put(out);
                    })*
                }
            }

            pub fn get(input: &mut Source<'_>) -> Result<Self> {
                match get::<u8>(input)? {
                    $($type_byte => get(input).map(Self::$value),)*
                    other => Err(malformed("the type byte of a java.time value", &other.to_string())),
                }
            }
        }

        impl std::fmt::Display for Temporal {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match self {
                    $(Self::$value(value) => value.fmt(f),)*
                }
            }
        }

        crate::jdk::bridge::debug_as_display!($($value)*);
    };
}

temporals! {
    Duration = 1,
    Instant = 2,
    LocalDate = 3,
    LocalTime = 4,
    LocalDateTime = 5,
    ZonedDateTime = 6,
    ZoneId = REGION,
    ZoneOffset = OFFSET,
    OffsetTime = 9,
    OffsetDateTime = 10,
    Year = 11,
    YearMonth = 12,
    MonthDay = 13,
    Period = 14,
}

impl Temporal {
    pub fn zone(zone: &ZoneId) -> Self {
        match zone.as_offset() {
            Some(offset) => Self::ZoneOffset(offset),
            None => Self::ZoneId(zone.clone()),
        }
    }
}
