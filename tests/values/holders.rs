//! The classes of `java.net`, `java.util`, `java.io` and `java.lang`.

use std::fmt::Write;
use std::net::{IpAddr, SocketAddr};

use javaser::jdk::*;
use javaser::to_vec;

use crate::{both_ways, fixture, like_java, parse, read, rewritten};

#[test]
fn uuids() {
    like_java(
        "uuid",
        Uuid::from_u128(0xf81d4fae_7dec_11d0_a765_00a0c91e6bf6),
    );
    like_java(
        "uuid",
        parse::<Uuid>("F81D4FAE-7DEC-11D0-A765-00A0C91E6BF6"),
    );
    for bad in [
        "f81d4fae7dec11d0a76500a0c91e6bf6",
        "+81d4fae-7dec-11d0-a765-00a0c91e6bf6",
        "1-1-1-1-1",
    ] {
        assert!(bad.parse::<Uuid>().is_err(), "{bad}");
    }
}

#[test]
fn locales_and_currencies() {
    like_java("locale", Locale::new("EN", "us"));
    like_java("locale-root", Locale::default());
    like_java(
        "locale-script",
        Locale::new("zh", "TW")
            .with_script("hANT")
            .with_variant("POSIX"),
    );
    assert_eq!(
        rewritten::<Locale>("locale-extended").extensions(),
        "u-nu-thai"
    );
    like_java("currency", parse::<Currency>("EUR"));
}

#[test]
fn uris_and_urls() {
    like_java(
        "uri",
        parse::<Uri>("https://user@example.com:8080/a%20b?q=é#top"),
    );
    like_java(
        "url",
        parse::<Url>("HTTPS://user@example.com:8080/a/b?q=1#top"),
    );
    like_java("url-bare", parse::<Url>("http://example.com"));
    like_java("url-file", parse::<Url>("file:/var/data"));
    let url: Url = read("url");
    assert_eq!(
        (
            url.protocol(),
            url.host(),
            url.port(),
            url.file(),
            url.fragment()
        ),
        ("https", "example.com", Some(8080), "/a/b?q=1", Some("top"))
    );
}

#[test]
fn addresses() {
    let address = |text| InetAddress::from(parse::<IpAddr>(text));
    like_java("inet4", address("192.0.2.1"));
    like_java(
        "inet4-named",
        address("192.0.2.1").with_host_name("example.com"),
    );
    like_java("inet6", address("2001:db8::1"));
    assert_eq!(rewritten::<InetAddress>("inet6-scoped").scope_id(), Some(3));
    like_java("socket4", InetSocketAddress::new(address("192.0.2.1"), 80));
    like_java(
        "socket6",
        InetSocketAddress::from(parse::<SocketAddr>("[2001:db8::1%3]:65535")),
    );
    like_java(
        "socket-unresolved",
        InetSocketAddress::unresolved("example.com", 443),
    );
}

#[test]
fn files() {
    assert_eq!(rewritten::<File>("file").separator(), '/');
    #[cfg(unix)]
    like_java("file", File::new("//var//data/é.txt/"));
}

#[test]
fn bit_sets() {
    let mut bits: BitSet = [200, 0, 999, 63, 64].into_iter().collect();
    bits.set(999, false);
    like_java("bit-set", bits);
    like_java("bit-set-empty", BitSet::from_words(vec![0, 0]));
}

#[test]
fn builders() {
    like_java("string-builder", StringBuilder::from("héllo 😀"));
    like_java("string-buffer", StringBuffer::from("héllo"));
    let mut grown = StringBuilder::default();
    grown.write_str("seventeen letters").unwrap();
    like_java("string-builder-grown", grown);
    assert_eq!(
        rewritten::<StringBuilder>("string-builder-surrogate").as_utf16(),
        [0x61, 0xd800]
    );
}

#[test]
fn classes() {
    like_java("class-uuid", Class::of::<Uuid>());
    like_java("class-enum", Class::of::<DayOfWeek>());
    like_java("class-int", Class::named("int"));
    both_ways("class-interface", Class::named("java.lang.Runnable"));
    assert_eq!(rewritten::<Class>("class-array").name(), "[[J");
    assert_eq!(
        rewritten::<Class>("class-timestamp").serial_version_uid(),
        2745179027874758501
    );
    assert_eq!(
        rewritten::<Class>("class-string").name(),
        "java.lang.String"
    );
}

#[test]
fn a_class_is_one_object() {
    let pair = [Class::of::<Uuid>(), Class::named("int")];
    both_ways("classes", [pair.clone(), pair].concat());
    assert_eq!(
        to_vec(&read::<Vec<Class>>("classes")).unwrap(),
        fixture("classes")
    );
}
