//! The values as strings for serde.
//!
//! A value is its text if that parses to the same value. If not, its stream follows the text in
//! base64, and is what is read.

use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use ::serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::*;
use crate::{Error, FromJava, JavaString, Result, ToJava, from_slice, to_vec};

/// Comes between a text and a stream.
const MARK: &str = " #";

/// How every stream begins in base64.
const HEADER: &str = "rO0AB";

/// Comes before the class, in what a visitor expects.
const EXPECTING: &str = "the text of a ";

fn parse<T: FromStr<Err = Error> + FromJava>(text: &str) -> Result<T> {
    let stream = text
        .rsplit_once(MARK)
        .filter(|(_, stream)| stream.starts_with(HEADER));
    match stream {
        Some((_, stream)) => from_slice(&STANDARD.decode(stream).map_err(|error| {
            Error::invalid_object(format_args!(
                "the stream after the text is damaged: {error}"
            ))
        })?),
        None => text.parse(),
    }
}

/// The first of `texts` that parses to the same value, or else the last one and the stream.
fn lossless<T: FromStr<Err = Error> + ToJava + FromJava, const N: usize>(
    value: &T,
    texts: [&dyn Display; N],
    same: impl Fn(&T, &T) -> bool,
) -> Result<String> {
    let mut text = String::new();
    for candidate in texts {
        text = candidate.to_string();
        if parse(&text).is_ok_and(|parsed| same(value, &parsed)) {
            return Ok(text);
        }
    }
    with_stream(text, value)
}

pub(crate) fn with_stream(text: String, value: &impl ToJava) -> Result<String> {
    Ok(text + MARK + &STANDARD.encode(to_vec(value)?))
}

/// Whether a visitor is that of a type here, and so takes a stream. Only its words pass through
/// the visitors that other crates wrap around it.
pub(crate) fn is_of_a_value(visitor: &dyn de::Expected) -> bool {
    (visitor.to_string().strip_prefix(EXPECTING)).is_some_and(|class| class.starts_with("java."))
}

/// For the types whose `==` leaves out something that Java can see.
fn same_stream<T: ToJava>(one: &T, other: &T) -> bool {
    to_vec(one).is_ok_and(|one| to_vec(other).is_ok_and(|other| one == other))
}

struct Text<T>(PhantomData<T>);

impl<T: FromStr<Err = Error> + FromJava> de::Visitor<'_> for Text<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{EXPECTING}{}", T::TYPE)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        parse(text).map_err(E::custom)
    }
}

/// The closure gives the string, where the text alone may lose something.
macro_rules! as_text {
    ($($($type:ident)+ $(=> |$value:ident| $text:expr)?;)*) => {$(
        as_text!(@each [$($type)+] [$(|$value| $text)?]);
    )*};
    (@each [$($type:ident)+] $text:tt) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                as_text!(@write self, serializer, $text)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str(Text(PhantomData))
            }
        }
    )+};
    (@write $this:expr, $serializer:expr, []) => { $serializer.collect_str($this) };
    (@write $this:expr, $serializer:expr, [|$value:ident| $text:expr]) => {{
        let $value = $this;
        $serializer.serialize_str(&$text.map_err(ser::Error::custom)?)
    }};
}

as_text! {
    Instant Duration Period LocalDate LocalTime LocalDateTime OffsetTime OffsetDateTime ZonedDateTime
    ZoneId ZoneOffset Year YearMonth MonthDay DayOfWeek Month Uuid Currency BigInteger BigDecimal Uri
    AtomicBoolean AtomicInteger AtomicLong LongAdder DoubleAdder AtomicIntegerArray AtomicLongArray;

    Locale BitSet File InetAddress InetSocketAddress StringBuilder StringBuffer JavaString
    StackTraceElement GregorianCalendar TimeZone => |value| lossless(value, [value], PartialEq::eq);

    Class Throwable => |value| lossless(value, [value], same_stream);
    SqlDate SqlTime => |date| lossless(date, [date, &Instant::from_epoch_milli(date.millis())], PartialEq::eq);
    SqlTimestamp => |stamp| lossless(stamp, [stamp, &stamp.to_instant()], PartialEq::eq);
    Date => |date| match same_stream(date, &Date::new(date.millis())) {
        true => Ok(date.to_instant().to_string()),
        false => lossless(date, [date], same_stream),
    };
    // Java too takes an empty authority for none.
    Url => |url| lossless(url, [url], |a, b| (a.host(), a.port(), a.file(), a.fragment()) == (b.host(), b.port(), b.file(), b.fragment()));
}

/// Implements both traits for a type that is what it holds.
macro_rules! as_inner {
    ($($type:ident $(<$parameter:ident>)?: $inner:ty, |$value:ident| $get:expr, $wrap:expr;)*) => {$(
        impl$(<$parameter: Serialize>)? Serialize for $type$(<$parameter>)? {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                <$inner>::serialize($get, serializer)
            }
        }

        impl<'de $(, $parameter: Deserialize<'de>)?> Deserialize<'de> for $type$(<$parameter>)? {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$inner>::deserialize(deserializer).map($wrap)
            }
        }
    )*};
}

as_inner! {
    AtomicReference<T>: T, |reference| &reference.0, Self;
    AtomicReferenceArray<T>: Box<[T]>, |array| &array.0, Self;
    Exception: Throwable, |thrown| thrown, Self::from;
    RuntimeException: Throwable, |thrown| thrown, Self::from;
}
