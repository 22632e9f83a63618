//! The JDK's value classes, as Rust types that need no other crate.
//!
//! Each holds a value, writes the bytes that the JDK writes, prints as Java's `toString()` does,
//! and parses from that text. Those that Java can compare sort in Java's order. For arithmetic, turn on the feature of
//! `chrono`, `jiff`, `time`, `uuid`, `url`, `num-bigint`, `bigdecimal` or `rust_decimal`: their
//! types can then be fields themselves, and convert to and from these with `TryFrom`.
//!
//! ```
//! # use javaser_core as javaser;
//! use javaser::jdk::{BigDecimal, LocalDate};
//!
//! let price: BigDecimal = "19.90".parse()?;
//! assert_eq!(javaser::deep_clone(&price)?.to_string(), "19.90");
//! assert!(LocalDate::new(2023, 2, 29).is_err());
//! # Ok::<(), javaser::Error>(())
//! ```

mod atomic;
mod bit_set;
pub(crate) mod bridge;
mod calendar;
mod class;
pub(crate) mod collections;
mod currency;
mod date;
pub(crate) mod equivalent;
mod file;
mod foreign;
mod interned;
mod locale;
mod math;
mod net;
mod parse;
#[cfg(feature = "serde")]
pub(crate) mod serde;
mod string_builder;
pub(crate) mod supertypes;
mod throwable;
pub(crate) mod time;
mod uuid;

pub use atomic::{
    AtomicBoolean, AtomicInteger, AtomicIntegerArray, AtomicLong, AtomicLongArray, AtomicReference,
    AtomicReferenceArray, DoubleAdder, LongAdder,
};
pub use bit_set::BitSet;
pub use calendar::{GregorianCalendar, TimeZone};
pub use class::Class;
pub use currency::Currency;
pub use date::{Date, SqlDate, SqlTime, SqlTimestamp};
pub use file::File;
pub use locale::Locale;
pub use math::{BigDecimal, BigInteger};
pub use net::{InetAddress, InetSocketAddress, Uri, Url};
pub use string_builder::{StringBuffer, StringBuilder};
pub use throwable::{Exception, RuntimeException, StackTraceElement, Throwable};
pub use time::{
    DayOfWeek, Duration, Instant, LocalDate, LocalDateTime, LocalTime, Month, MonthDay,
    OffsetDateTime, OffsetTime, Period, Year, YearMonth, ZoneId, ZoneOffset, ZonedDateTime,
};
pub use uuid::Uuid;

pub(crate) use time::layout::Temporal;
