use javaser_derive::JavaSerializable;

use super::convert;
use crate::Result;
use crate::error::shown;
use crate::jdk::bridge::{adapter, cannot_hold, via};
use crate::jdk::{Uri, Url};

/// Refuses a text in which `url` finds another host than Java does: it reads `010.0.0.1` as octal,
/// and a backslash as a slash. `holder` is the type that the text comes from.
fn parse(text: &str, holder: &str) -> Result<url::Url> {
    let same_host = |ours: &url::Url| {
        let Ok(java) = text.parse::<Url>() else {
            return false;
        };
        let (ours, java) = (ours.host_str().unwrap_or_default(), java.host());
        // Punycode, and the short form of an IPv6 address, only spell a host differently.
        let is_respelt = !java.is_ascii() || java.starts_with('[');
        ours.eq_ignore_ascii_case(java)
            || is_respelt && url::Host::parse(java).is_ok_and(|host| host.to_string() == ours)
    };
    let url = url::Url::parse(text).ok().filter(same_host);
    url.ok_or_else(|| cannot_hold("url::Url", shown(text), holder))
}

convert!(url::Url => Url, |url| url.as_str().parse(), |url| parse(&url.to_string(), "Url"));
convert!(url::Url => Uri, |url| url.as_str().parse(), |uri| parse(uri.as_str(), "Uri"));

#[derive(JavaSerializable)]
#[java(crate = "crate", one_of, class = "java.net.URL")]
enum Either {
    Url(Url),
    Uri(Uri),
}

via! {
    url::Url => Either,
    |url| url.try_into().map(Either::Url),
    |either| match either {
        Either::Url(url) => url.try_into(),
        Either::Uri(uri) => uri.try_into(),
    }
}

adapter!(url::Url => Uri, |url| url.try_into(), |uri| uri.try_into());
