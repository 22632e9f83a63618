use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use javaser_derive::JavaSerializable;

use super::{Authority, is_scheme, split_off};
use crate::jdk::bridge::{debug_as_display, default_write_object, malformed, via};
use crate::jdk::interned::Interned;
use crate::{Error, Result};

/// `java.net.URL`. Make one with [`parse`](str::parse).
///
/// URLs are compared by their parts; Java would look up their hosts. A JVM refuses a protocol for
/// which it has no handler.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Url {
    protocol: String,
    authority: Option<String>,
    host: Option<String>,
    port: Option<i32>,
    file: Option<String>,
    fragment: Option<String>,
}

impl Url {
    /// The scheme, such as `https`.
    pub fn protocol(&self) -> &str {
        &self.protocol
    }

    /// The host, which may be empty. An IPv6 address is in brackets.
    pub fn host(&self) -> &str {
        self.host.as_deref().unwrap_or_default()
    }

    /// The port, if the URL states one. Java allows any `int` that is not negative.
    pub fn port(&self) -> Option<i32> {
        self.port
    }

    /// The path and query.
    pub fn file(&self) -> &str {
        self.file.as_deref().unwrap_or_default()
    }

    /// What follows `#`, which Java calls the ref.
    pub fn fragment(&self) -> Option<&str> {
        self.fragment.as_deref()
    }
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:", self.protocol)?;
        if let Some(authority) = self
            .authority
            .as_ref()
            .filter(|authority| !authority.is_empty())
        {
            write!(f, "//{authority}")?;
        }
        f.write_str(self.file())?;
        self.fragment
            .iter()
            .try_for_each(|fragment| write!(f, "#{fragment}"))
    }
}

debug_as_display!(Url);

impl FromStr for Url {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text).ok_or_else(|| malformed("a URL", text))
    }
}

fn parse(text: &str) -> Option<Url> {
    let (body, fragment) = split_off(text.trim_matches(|c| c <= ' '), '#');
    let (protocol, rest) = body
        .split_once(':')
        .filter(|(protocol, _)| is_scheme(protocol))?;
    // Four slashes begin the name of a Windows share.
    let (authority, file) = match rest
        .strip_prefix("//")
        .filter(|rest| !rest.starts_with("//"))
    {
        Some(rest) => {
            let (authority, file) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
            (Some(authority), file)
        }
        None => (None, rest),
    };
    let parts = Authority::parse(authority.unwrap_or_default())
        .filter(|parts| !parts.user.contains('@'))?;
    Some(Url {
        protocol: protocol.to_ascii_lowercase(),
        authority: authority.map(String::from),
        host: Some(parts.host.into()),
        port: parts.port,
        file: Some(file.into()),
        fragment: fragment.map(String::from),
    })
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.net.URL", write_object)]
#[serial_version_uid(-7627629688361524110)]
struct Form {
    /// Written as -1, "not computed", since it depends on a DNS look-up.
    hash_code: i32,
    port: i32,
    /// Since JDK 1.3.
    authority: Option<Part>,
    file: Option<Part>,
    host: Option<Part>,
    protocol: Interned,
    #[java(rename = "ref")]
    fragment: Option<Part>,
}

default_write_object!(Form);

/// In Java every empty part is the literal `""`, and a bare host is the same string as its
/// authority.
#[derive(Clone, JavaSerializable)]
#[java(crate = "crate", one_of, class = "java.lang.String")]
enum Part {
    Text(Arc<str>),
    Empty(Interned),
}

impl Part {
    fn of(text: &Option<String>) -> Option<Self> {
        Some(match text.as_deref()? {
            "" => Self::Empty(Interned::default()),
            text => Self::Text(text.into()),
        })
    }

    fn into_string(self) -> String {
        match self {
            Self::Text(text) => text.to_string(),
            Self::Empty(text) => text.0,
        }
    }
}

via! {
    Url => Form,
    |url| {
        let authority = Part::of(&url.authority);
        Ok(Form {
            hash_code: -1,
            port: url.port.unwrap_or(-1),
            host: if url.host == url.authority { authority.clone() } else { Part::of(&url.host) },
            authority,
            file: Part::of(&url.file),
            protocol: Interned(url.protocol.clone()),
            fragment: Part::of(&url.fragment),
        })
    },
    |form| {
        let host = form.host.map(Part::into_string);
        let port = Some(form.port).filter(|&port| port >= 0);
        let implied = match (host.as_deref().unwrap_or_default(), port) {
            ("", None) => None,
            (host, None) => Some(host.into()),
            (host, Some(port)) => Some(format!("{host}:{port}")),
        };
        Ok(Url {
            protocol: form.protocol.0,
            authority: form.authority.map(Part::into_string).or(implied),
            host,
            port,
            file: form.file.map(Part::into_string),
            fragment: form.fragment.map(Part::into_string),
        })
    }
}
