//! Types of the standard library and of other crates, each of which travels as one of ours.

#[cfg(feature = "bigdecimal")]
mod bigdecimal;
#[cfg(feature = "chrono")]
mod chrono;
#[cfg(feature = "jiff")]
mod jiff;
#[cfg(any(feature = "num-bigint", feature = "bigdecimal"))]
mod num_bigint;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
mod standard;
#[cfg(feature = "time")]
mod time;
#[cfg(feature = "url")]
mod url;
#[cfg(feature = "uuid")]
mod uuid;

use javaser_derive::JavaSerializable;

use super::{Date, Instant};

/// `TryFrom` both ways between a foreign type and its holder. The first closure gets a reference.
macro_rules! convert {
    ($foreign:ty => $holder:ty, |$value:pat_param| $to:expr, |$held:pat_param| $from:expr) => {
        impl TryFrom<&$foreign> for $holder {
            type Error = $crate::Error;

            fn try_from($value: &$foreign) -> $crate::Result<Self> {
                $to
            }
        }

        impl TryFrom<$foreign> for $holder {
            type Error = $crate::Error;

            fn try_from(value: $foreign) -> $crate::Result<Self> {
                Self::try_from(&value)
            }
        }

        impl TryFrom<$holder> for $foreign {
            type Error = $crate::Error;

            fn try_from($held: $holder) -> $crate::Result<Self> {
                $from
            }
        }
    };
}

/// The conversions, and the foreign type is written and read as its holder.
macro_rules! mapped {
    ($foreign:ty => $holder:ty, $(ordered by $order:expr,)? |$value:pat_param| $to:expr, |$held:pat_param| $from:expr) => {
        $crate::jdk::foreign::convert!($foreign => $holder, |$value| $to, |$held| $from);
        $crate::jdk::bridge::via!(
            $foreign => $holder, $(ordered by $order,)?
            |value| value.try_into(),
            |held| held.try_into()
        );
    };
}

/// Lets `#[java(with = jdk::Date)]` and the like pick the class for a type that converts to
/// [`Instant`].
macro_rules! moment_adapters {
    ($foreign:ty: $($holder:ty),+) => {
        $crate::jdk::bridge::adapter!($foreign => Instant, |value| value.try_into(), |held| held.try_into());
        $($crate::jdk::bridge::adapter!(
            $foreign => $holder,
            |value| Instant::try_from(value)?.try_into(),
            |held| held.to_instant().try_into()
        );)+
    };
}

/// Maps one enum to another, given each pair of variants.
#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
macro_rules! same_variants {
    ($foreign:ty => $holder:ty: $($theirs:ident $ours:ident),+) => {
        mapped! {
            $foreign => $holder,
            |value| Ok(match value { $(<$foreign>::$theirs => Self::$ours,)+ }),
            |held| Ok(match held { $(<$holder>::$ours => Self::$theirs,)+ })
        }
    };
}

#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
use same_variants;
use {convert, mapped, moment_adapters};

/// Any object that is a moment and nothing more.
#[derive(JavaSerializable)]
#[java(crate = "crate", one_of)]
enum Moment {
    Instant(Instant),
    Date(Date),
}

impl Moment {
    fn to_instant(&self) -> Instant {
        match *self {
            Self::Instant(instant) => instant,
            Self::Date(date) => date.to_instant(),
        }
    }
}
