//! The JDK's values, reduced to what `equals` and `compareTo` look at.

use std::cmp::Ordering;
use std::net::IpAddr;

use crate::ToJava;
use crate::document::edit::assignable::temporal;
use crate::document::{Kind, Node, Primitive};
use crate::jdk::{self, Temporal};
use crate::wire::primitive::Primitive as Type;

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Scalar {
    Text(Vec<u16>),
    /// A box, as a number that sorts as it does.
    Boxed(u8, i64),
    Integer(jdk::BigInteger),
    Decimal(jdk::BigDecimal),
    Uuid(jdk::Uuid),
    Date(jdk::Date),
    Time(Temporal),
    File(jdk::File),
    Locale(jdk::Locale),
    /// Host names count for nothing, unless there is no address.
    Address(IpAddr),
    Socket(Result<IpAddr, String>, u16),
}

impl Scalar {
    pub(super) fn of(node: Node<'_>) -> Option<Self> {
        if let Some(value) = node.as_primitive() {
            let ty: Type = value.to_wire().0;
            return Some(Self::Boxed(ty.code(), rank(value)?));
        }
        Some(match (node.kind(), node.class_name()?) {
            (Kind::String, _) => Self::Text(node.as_utf()?.to_utf16()),
            (Kind::Object, class) => match class {
                "java.math.BigInteger" => Self::Integer(node.to().ok()?),
                "java.math.BigDecimal" => Self::Decimal(node.to().ok()?),
                "java.util.UUID" => Self::Uuid(node.to().ok()?),
                "java.util.Date" | "java.sql.Date" | "java.sql.Time" | "java.sql.Timestamp" => {
                    Self::Date(node.to().ok()?)
                }
                "java.time.Ser" => Self::Time(temporal(node)?),
                "java.io.File" => Self::File(node.to().ok()?),
                "java.util.Locale" => Self::Locale(node.to().ok()?),
                "java.net.InetAddress" | "java.net.Inet6Address" => {
                    Self::Address(node.to::<jdk::InetAddress>().ok()?.ip())
                }
                "java.net.InetSocketAddress" => {
                    let socket: jdk::InetSocketAddress = node.to().ok()?;
                    let host = || Some(node.field("hostname").ok()?.as_str()?.to_lowercase());
                    let address = socket.address().map(jdk::InetAddress::ip);
                    Self::Socket(
                        address.ok_or_else(|| host().unwrap_or_default()),
                        socket.port(),
                    )
                }
                _ => return None,
            },
            _ => return None,
        })
    }

    /// `compareTo`, unless that throws.
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        Some(match (self, other) {
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            (Self::Boxed(ours, a), Self::Boxed(theirs, b)) if ours == theirs => a.cmp(b),
            (Self::Integer(a), Self::Integer(b)) => a.cmp(b),
            (Self::Decimal(a), Self::Decimal(b)) => a.compare_java(b),
            (Self::Uuid(a), Self::Uuid(b)) => a.cmp(b),
            (Self::Date(a), Self::Date(b)) => a.cmp(b),
            (Self::File(a), Self::File(b)) => a.compare_java(b),
            (Self::Time(a), Self::Time(b)) => compare_times(a, b)?,
            _ => return None,
        })
    }
}

fn rank(value: Primitive) -> Option<i64> {
    Some(match value {
        Primitive::Boolean(value) => value.into(),
        Primitive::Char(unit) => unit.into(),
        // `Double.compare` puts -0.0 before 0.0, and takes every NaN for one that comes last.
        Primitive::Float(_) | Primitive::Double(_) => match value.float()? {
            number if number.is_nan() => i64::MAX,
            number if number.is_sign_negative() => !number.abs().to_bits().cast_signed(),
            number => number.to_bits().cast_signed(),
        },
        _ => value.integer()?,
    })
}

fn compare_times(a: &Temporal, b: &Temporal) -> Option<Ordering> {
    macro_rules! alike {
        ($($class:ident)*) => {
            match (a, b) {
                $((Temporal::$class(a), Temporal::$class(b)) => Some(a.cmp(b)),)*
                _ => None,
            }
        };
    }
    alike! {
        Duration Instant LocalDate LocalTime LocalDateTime ZonedDateTime ZoneOffset
        OffsetTime OffsetDateTime Year YearMonth MonthDay
    }
}
