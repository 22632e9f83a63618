use std::fmt::{self, Write};

use crate::class::{JavaType, Type};
use crate::error::{Error, Result};
use crate::read::grammar::token;
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target, otherwise};
use crate::wire::mutf8;
use crate::write::{ObjectOutput, ToJava};

/// A `java.lang.String` as Java holds it: UTF-16 units, which need not be valid Unicode.
///
/// Use it where a string may have an unpaired surrogate, as one does that was cut in the middle of
/// an emoji. It is ordered as Java orders strings, and displays such a surrogate as U+FFFD.
///
/// ```
/// use javaser_core::{JavaString, deep_clone};
///
/// let cut = JavaString::from_units(vec![0x61, 0xD83D]);
/// assert_eq!(deep_clone(&cut)?, cut);
/// assert_eq!(cut.to_string(), "a\u{FFFD}");
/// assert!(String::try_from(cut).is_err());
/// # javaser_core::Result::<()>::Ok(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct JavaString(Vec<u16>);

impl JavaString {
    /// The string with these UTF-16 units.
    pub fn from_units(units: impl Into<Vec<u16>>) -> Self {
        Self(units.into())
    }

    /// The UTF-16 units.
    pub fn units(&self) -> &[u16] {
        &self.0
    }

    /// The UTF-16 units.
    pub fn into_units(self) -> Vec<u16> {
        self.0
    }
}

impl From<&str> for JavaString {
    fn from(text: &str) -> Self {
        Self(text.encode_utf16().collect())
    }
}

impl From<String> for JavaString {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

/// It never fails.
impl std::str::FromStr for JavaString {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(text.into())
    }
}

impl TryFrom<JavaString> for String {
    type Error = Error;

    /// Fails if the string has an unpaired surrogate.
    fn try_from(text: JavaString) -> Result<Self> {
        Self::from_utf16(&text.0)
            .map_err(|_| Error::invalid_object("the string has an unpaired surrogate"))
    }
}

impl PartialEq<str> for JavaString {
    fn eq(&self, other: &str) -> bool {
        self.0.iter().copied().eq(other.encode_utf16())
    }
}

impl PartialEq<&str> for JavaString {
    fn eq(&self, other: &&str) -> bool {
        self == *other
    }
}

impl fmt::Display for JavaString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf16_lossy(&self.0))
    }
}

impl fmt::Debug for JavaString {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for unit in char::decode_utf16(self.0.iter().copied()) {
            match unit {
                Ok(c) => write!(f, "{}", c.escape_debug())?,
                Err(error) => write!(f, "\\u{{{:x}}}", error.unpaired_surrogate())?,
            }
        }
        f.write_char('"')
    }
}

impl JavaType for JavaString {
    const TYPE: Type = str::TYPE;
}

impl ToJava for JavaString {
    const REORDERS: bool = true;

    fn compare_java(&self, other: &Self) -> std::cmp::Ordering {
        self.cmp(other)
    }

    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.string(&mutf8::encode_units(&self.0));
        Ok(())
    }
}

impl FromJava for JavaString {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        if !matches!(head.kind, Kind::String | Kind::LongString) {
            return otherwise(input, head);
        }
        mutf8::decode_units(token::string_body(&mut input.cursor, head.kind)?)
            .map(Self)
            .map_err(|error| input.cursor.locate(error, head))
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        String::fit(input, target)
    }
}
