//! The JDK values of the same meaning as those that the catalogue finds in other libraries' classes.

use super::time::of_time;
use super::time::ser::Ser;
use super::{BigDecimal, BigInteger};
use crate::catalogue::reading::{Made, Reading, Sort};
use crate::error::Result;
use crate::wire::mutf8;
use crate::{JavaString, to_vec};

/// Whether the JDK's types take all of its values.
pub(crate) fn is_valid(reading: &Reading) -> bool {
    (reading.made.iter())
        .all(|made| !matches!(made, Made::Time(_) | Made::Decimal(_)) || text(made).is_some())
}

pub(crate) fn class(made: &Made) -> &'static str {
    match made {
        Made::Group(group) if group.sort == Sort::Map => "java.util.LinkedHashMap",
        Made::Group(group) if group.sort == Sort::Set => "java.util.LinkedHashSet",
        Made::Group(_) => "java.util.ArrayList",
        Made::Text(_) => "java.lang.String",
        Made::Integer(_) => "java.math.BigInteger",
        Made::Decimal(_) => "java.math.BigDecimal",
        Made::Time(time) => of_time::shown(time).map_or("java.lang.Object", |value| value.class()),
    }
}

/// What `toString()` gives.
pub(crate) fn text(made: &Made) -> Option<String> {
    Some(match made {
        Made::Group(_) => return None,
        Made::Text(text) => mutf8::decode(text).ok()?.into(),
        Made::Integer(digits) => digits.clone(),
        Made::Decimal(digits) => digits.parse::<BigDecimal>().ok()?.to_string(),
        Made::Time(time) => of_time::shown(time).ok()?.to_string(),
    })
}

/// A stream of the value, which is no group.
pub(crate) fn stream(made: &Made) -> Result<Vec<u8>> {
    match made {
        Made::Group(_) => unreachable!("a group is read element by element"),
        Made::Text(text) => to_vec(&JavaString::from_units(mutf8::decode_units(text)?)),
        Made::Integer(digits) => to_vec(&digits.parse::<BigInteger>()?),
        Made::Decimal(digits) => to_vec(&digits.parse::<BigDecimal>()?),
        Made::Time(time) => to_vec(&Ser(of_time::temporal(time, |_| true)?)),
    }
}
