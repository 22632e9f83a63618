use std::fmt;
use std::str::FromStr;

use super::check;
use crate::jdk::bridge::{malformed, ordered_by};
use crate::{Error, Result};

/// `java.time.ZoneOffset`: a fixed distance from UTC, which is the default.
///
/// As in Java, offsets further east sort first.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ZoneOffset(i32);

impl ZoneOffset {
    /// No offset.
    pub const UTC: Self = Self(0);

    /// So many seconds east of UTC.
    ///
    /// # Errors
    ///
    /// If that is over 18 hours either way.
    pub fn new(total_seconds: i32) -> Result<Self> {
        check("offset in seconds", total_seconds, -18 * 3600..=18 * 3600).map(Self)
    }

    /// Seconds east of UTC.
    pub fn total_seconds(self) -> i32 {
        self.0
    }
}

ordered_by!(ZoneOffset, |offset| -offset.0);

impl fmt::Display for ZoneOffset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, total) = match self.0 {
            0 => return f.write_str("Z"),
            ..0 => ('-', -self.0),
            _ => ('+', self.0),
        };
        write!(f, "{sign}{:02}:{:02}", total / 3600, total / 60 % 60)?;
        match total % 60 {
            0 => Ok(()),
            seconds => write!(f, ":{seconds:02}"),
        }
    }
}

/// Takes what Java's `ZoneOffset.of` takes: `Z`, `+1`, `+01`, `+0130`, `-01:30:15` and the like.
impl FromStr for ZoneOffset {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let invalid = || malformed("a zone offset such as +01:00", text);
        let (sign, rest) = match text.as_bytes() {
            b"Z" => return Ok(Self::UTC),
            [b'+', rest @ ..] => (1, rest),
            [b'-', rest @ ..] => (-1, rest),
            _ => return Err(invalid()),
        };
        const ZERO: [u8; 2] = *b"00";
        let parts = match *rest {
            [h] => [[b'0', h], ZERO, ZERO],
            [h, i] => [[h, i], ZERO, ZERO],
            [h, i, m, n] | [h, i, b':', m, n] => [[h, i], [m, n], ZERO],
            [h, i, m, n, s, t] | [h, i, b':', m, n, b':', s, t] => [[h, i], [m, n], [s, t]],
            _ => return Err(invalid()),
        };
        let seconds = parts.into_iter().try_fold(0, |total, part| match part {
            [tens @ b'0'..=b'5', ones @ b'0'..=b'9'] => {
                Ok(total * 60 + i32::from((tens - b'0') * 10 + (ones - b'0')))
            }
            _ => Err(invalid()),
        })?;
        Self::new(sign * seconds)
    }
}

/// `java.time.ZoneId`: a region such as `Europe/Paris`, or a fixed offset. The default is `Z`.
///
/// Make one with [`parse`](str::parse), or from a [`ZoneOffset`]. As when Java reads one, a
/// region's name is checked for its form, and not looked up.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ZoneId {
    id: Box<str>,
    offset: Option<ZoneOffset>,
}

impl ZoneId {
    /// The name, as Java's `getId()` gives it.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The offset, if Java holds this zone as a `ZoneOffset`.
    pub fn as_offset(&self) -> Option<ZoneOffset> {
        self.offset
    }
}

/// The two parts of a region such as `GMT+2`.
pub(crate) fn split_prefixed(id: &str) -> Option<(&str, &str)> {
    let (prefix, offset) = id.split_at(id.find(['+', '-'])?);
    matches!(prefix, "UTC" | "GMT" | "UT").then_some((prefix, offset))
}

impl From<ZoneOffset> for ZoneId {
    fn from(offset: ZoneOffset) -> Self {
        Self {
            id: offset.to_string().into(),
            offset: Some(offset),
        }
    }
}

impl Default for ZoneId {
    fn default() -> Self {
        ZoneOffset::UTC.into()
    }
}

impl fmt::Display for ZoneId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.id)
    }
}

impl FromStr for ZoneId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.len() < 2 || text.starts_with(['+', '-']) {
            return text.parse::<ZoneOffset>().map(Self::from);
        }
        let is_region = text.len() <= u16::MAX.into()
            && text.starts_with(|first: char| first.is_ascii_alphabetic())
            && text
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "/~._+-".contains(c));
        let id = match split_prefixed(text) {
            Some((prefix, offset)) => match offset.parse()? {
                ZoneOffset::UTC => prefix.into(),
                offset => format!("{prefix}{offset}").into(),
            },
            None if is_region => text.into(),
            None => return Err(malformed("a zone such as Europe/Paris", text)),
        };
        Ok(Self { id, offset: None })
    }
}
