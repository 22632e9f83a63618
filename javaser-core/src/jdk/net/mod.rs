//! `java.net`. Nothing here looks up a name or opens a connection.

mod inet;
mod uri;
mod url;

pub use inet::{InetAddress, InetSocketAddress};
pub use uri::Uri;
pub use url::Url;

/// The text before and after the first `delimiter`, if there is one.
fn split_off(text: &str, delimiter: char) -> (&str, Option<&str>) {
    text.split_once(delimiter)
        .map_or((text, None), |(before, after)| (before, Some(after)))
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
}

/// An authority's parts: `user@host:port`. An IPv6 host keeps its brackets.
struct Authority<'a> {
    user: &'a str,
    host: &'a str,
    port: Option<i32>,
}

impl<'a> Authority<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let (user, rest) = text.rsplit_once('@').unwrap_or(("", text));
        let (host, port) = rest.split_at(match rest.strip_prefix('[') {
            Some(inside) => {
                let (literal, _) = inside.split_once(']')?;
                let (address, scope) = split_off(literal, '%');
                address
                    .parse::<std::net::Ipv6Addr>()
                    .ok()
                    .filter(|_| scope != Some(""))?;
                literal.len() + 2
            }
            None => rest.find(':').unwrap_or(rest.len()),
        });
        let port = match port {
            "" | ":" => None,
            _ => Some(
                port.strip_prefix(':')
                    .filter(|port| !port.starts_with(['+', '-']))?
                    .parse()
                    .ok()?,
            ),
        };
        Some(Self { user, host, port })
    }
}
