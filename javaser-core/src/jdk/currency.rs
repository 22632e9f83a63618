use std::fmt;
use std::str::FromStr;

use javaser_derive::JavaSerializable;

use super::bridge::{malformed, via};
use crate::{Error, Result};

/// `java.util.Currency`: an ISO 4217 code. The default is `XXX`, "no currency".
///
/// Make one with [`parse`](str::parse), which takes any three capital letters. A JVM refuses a
/// code that is not in its own table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Currency(String);

impl Currency {
    /// The code, such as `EUR`.
    pub fn code(&self) -> &str {
        &self.0
    }
}

impl Default for Currency {
    fn default() -> Self {
        Self("XXX".into())
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl FromStr for Currency {
    type Err = Error;

    fn from_str(code: &str) -> Result<Self> {
        match code.as_bytes() {
            [b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z'] => Ok(Self(code.into())),
            _ => Err(malformed("a currency code such as EUR", code)),
        }
    }
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.util.Currency")]
#[serial_version_uid(-158308464356906721)]
struct Form {
    currency_code: String,
}

via!(Currency => Form, ordered by Ord::cmp, |currency| Ok(Form { currency_code: currency.0.clone() }), |form| form.currency_code.parse());
