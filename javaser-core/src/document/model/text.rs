//! Text as a stream holds it.

use std::borrow::Cow;
use std::fmt;

use crate::error::Result;
use crate::wire::mutf8;

/// Text in modified UTF-8, byte for byte as in a stream.
///
/// It can hold what a Rust string cannot: unpaired surrogates, and the overlong forms that the
/// JDK reads but never writes. `Display` shows an unpaired surrogate as U+FFFD.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Utf(Vec<u8>);

impl Utf {
    /// Text from its bytes, without their length. Fails if the JDK would refuse them.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self> {
        mutf8::check(&bytes)?;
        Ok(Self(bytes))
    }

    /// Text from Java `char`s.
    pub fn from_utf16(units: &[u16]) -> Self {
        Self(mutf8::encode_units(units))
    }

    /// The bytes, without their length.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The text, unless it has an unpaired surrogate.
    pub fn to_str(&self) -> Option<Cow<'_, str>> {
        mutf8::decode(&self.0).ok()
    }

    /// The Java `char`s.
    pub fn to_utf16(&self) -> Vec<u16> {
        mutf8::decode_units(&self.0).unwrap_or_default()
    }

    /// Whether these are the bytes that the JDK writes for this text.
    pub fn is_canonical(&self) -> bool {
        mutf8::encode_units(&self.to_utf16()) == self.0
    }

    /// From bytes that have been checked.
    pub(in crate::document) fn copied(bytes: &[u8]) -> Self {
        Self(bytes.to_vec())
    }

    /// Decodes bytes that have been checked, with U+FFFD for each unpaired surrogate.
    pub(in crate::document) fn lossy(bytes: &[u8]) -> Cow<'_, str> {
        mutf8::decode(bytes)
            .unwrap_or_else(|_| String::from_utf16_lossy(&Self::copied(bytes).to_utf16()).into())
    }
}

impl From<&str> for Utf {
    fn from(text: &str) -> Self {
        Self(mutf8::encode(text).into_owned())
    }
}

impl fmt::Display for Utf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Self::lossy(&self.0))
    }
}

impl fmt::Debug for Utf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&Self::lossy(&self.0), f)
    }
}
