//! The JDK's value classes.

/// A class for which [`jdk`](crate::jdk) has a type.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct JdkValue {
    rust: &'static str,
    class: &'static str,
}

/// The one class as which every `java.time` value is written.
pub(crate) const TIME_PROXY: &str = "java.time.Ser";

/// The fields that the text of a big number, UUID or timestamp accounts for.
#[rustfmt::skip]
pub(crate) const IN_TEXT: &[&str] = &[
    "signum", "magnitude", "bitCount", "bitLength", "firstNonzeroByteNum", "lowestSetBit",
    "intVal", "scale", "mostSigBits", "leastSigBits", "nanos",
];

const fn value(class: &'static str, rust: &'static str) -> JdkValue {
    JdkValue { rust, class }
}

/// By class.
#[rustfmt::skip]
static VALUES: &[JdkValue] = &[
    value("java.io.File", "File"),
    value("java.lang.Class", "Class"),
    value("java.lang.Exception", "Exception"),
    value("java.lang.RuntimeException", "RuntimeException"),
    value("java.lang.StackTraceElement", "StackTraceElement"),
    value("java.lang.StringBuffer", "StringBuffer"),
    value("java.lang.StringBuilder", "StringBuilder"),
    value("java.lang.Throwable", "Throwable"),
    value("java.math.BigDecimal", "BigDecimal"),
    value("java.math.BigInteger", "BigInteger"),
    value("java.net.InetAddress", "InetAddress"),
    value("java.net.InetSocketAddress", "InetSocketAddress"),
    value("java.net.URI", "Uri"),
    value("java.net.URL", "Url"),
    value("java.sql.Date", "SqlDate"),
    value("java.sql.Time", "SqlTime"),
    value("java.sql.Timestamp", "SqlTimestamp"),
    value("java.time.DayOfWeek", "DayOfWeek"),
    value("java.time.Duration", "Duration"),
    value("java.time.Instant", "Instant"),
    value("java.time.LocalDate", "LocalDate"),
    value("java.time.LocalDateTime", "LocalDateTime"),
    value("java.time.LocalTime", "LocalTime"),
    value("java.time.Month", "Month"),
    value("java.time.MonthDay", "MonthDay"),
    value("java.time.OffsetDateTime", "OffsetDateTime"),
    value("java.time.OffsetTime", "OffsetTime"),
    value("java.time.Period", "Period"),
    value("java.time.Year", "Year"),
    value("java.time.YearMonth", "YearMonth"),
    value("java.time.ZoneId", "ZoneId"),
    value("java.time.ZoneOffset", "ZoneOffset"),
    value("java.time.ZonedDateTime", "ZonedDateTime"),
    value("java.util.BitSet", "BitSet"),
    value("java.util.Currency", "Currency"),
    value("java.util.Date", "Date"),
    value("java.util.GregorianCalendar", "GregorianCalendar"),
    value("java.util.Locale", "Locale"),
    value("java.util.TimeZone", "TimeZone"),
    value("java.util.UUID", "Uuid"),
    value("java.util.concurrent.atomic.AtomicBoolean", "AtomicBoolean"),
    value("java.util.concurrent.atomic.AtomicInteger", "AtomicInteger"),
    value("java.util.concurrent.atomic.AtomicIntegerArray", "AtomicIntegerArray"),
    value("java.util.concurrent.atomic.AtomicLong", "AtomicLong"),
    value("java.util.concurrent.atomic.AtomicLongArray", "AtomicLongArray"),
    value("java.util.concurrent.atomic.DoubleAdder", "DoubleAdder"),
    value("java.util.concurrent.atomic.LongAdder", "LongAdder"),
];

impl JdkValue {
    /// By the class of an instance, or the declared type of a field.
    pub fn find(class: &str) -> Option<&'static Self> {
        let class = match class {
            "java.net.Inet4Address" | "java.net.Inet6Address" => "java.net.InetAddress",
            "java.util.SimpleTimeZone" | "sun.util.calendar.ZoneInfo" => "java.util.TimeZone",
            "java.util.Calendar" => "java.util.GregorianCalendar",
            _ if !class.starts_with("java.") => return None,
            _ => (class
                .strip_suffix("$SerializationProxy")
                .filter(|name| name.ends_with("Adder")))
            .unwrap_or(class),
        };
        let index = VALUES.binary_search_by_key(&class, |value| value.class);
        index.ok().map(|index| &VALUES[index])
    }

    /// The class that a field of it is declared with, such as `java.util.UUID`.
    pub fn class(&self) -> &'static str {
        self.class
    }

    /// The name of the type in `javaser::jdk`, such as `Uuid`.
    pub fn rust_name(&self) -> &'static str {
        self.rust
    }
}
