use std::fmt;
use std::str::FromStr;

use javaser_derive::JavaSerializable;

use super::{Authority, is_scheme, split_off};
use crate::jdk::bridge::{default_write_object, malformed, via};
use crate::{Error, Result};

/// `java.net.URI`: its text. The default is the empty URI.
///
/// Make one with [`parse`](str::parse), which refuses what Java's `new URI(text)` refuses. URIs
/// are compared as text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Uri(String);

impl Uri {
    /// The text.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Uri {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl FromStr for Uri {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match is_uri(text) {
            true => Ok(Self(text.into())),
            false => Err(malformed(
                "a URI; spaces and other special characters must be escaped with %",
                text,
            )),
        }
    }
}

// What each part may hold, besides letters, digits, marks and escapes.
const ANYWHERE: &str = ";/?:@&=+$,[]";
const PATH: &str = ";/:@&=+$,";
const USER: &str = ";:&=+$,";

/// RFC 2396, with IPv6 literals and with printable characters beyond ASCII.
fn is_uri(text: &str) -> bool {
    let (body, fragment) = split_off(text, '#');
    if !is_made_of(fragment.unwrap_or_default(), ANYWHERE) {
        return false;
    }
    let hierarchical = match body
        .split_once(':')
        .filter(|(scheme, _)| !scheme.contains(['/', '?']))
    {
        Some((scheme, _)) if !is_scheme(scheme) => return false,
        Some((_, opaque)) if !opaque.starts_with('/') => {
            return !opaque.is_empty() && is_made_of(opaque, ANYWHERE);
        }
        Some((_, rest)) => rest,
        None => body,
    };
    if hierarchical == "//" && fragment.is_none() {
        return false;
    }
    let (mut path, query) = split_off(hierarchical, '?');
    if let Some(rest) = path.strip_prefix("//") {
        let authority;
        (authority, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        if !is_made_of(authority, PATH) && !has_ipv6_host(authority) {
            return false;
        }
    }
    is_made_of(path, PATH) && is_made_of(query.unwrap_or_default(), ANYWHERE)
}

fn has_ipv6_host(authority: &str) -> bool {
    Authority::parse(authority).is_some_and(|Authority { user, host, .. }| {
        let Some(literal) = host
            .strip_prefix('[')
            .and_then(|host| host.strip_suffix(']'))
        else {
            return false;
        };
        let scope = split_off(literal, '%').1.unwrap_or_default();
        is_made_of(user, USER)
            && scope
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "_.".contains(c))
    })
}

fn is_made_of(text: &str, reserved: &str) -> bool {
    text.char_indices().all(|(at, c)| match c {
        '%' => matches!(text.as_bytes()[at..], [_, high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit()),
        _ if c.is_ascii() => c.is_ascii_alphanumeric() || "-_.!~*'()".contains(c) || reserved.contains(c),
        _ => !c.is_control() && !c.is_whitespace(),
    })
}

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.net.URI", write_object)]
#[serial_version_uid(-6052424284110960213)]
struct Form {
    string: String,
}

default_write_object!(Form);

via!(Uri => Form, |uri| Ok(Form { string: uri.0.clone() }), |form| form.string.parse());
