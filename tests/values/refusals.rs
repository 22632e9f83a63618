//! Streams that are well-formed, and hold a value that Java would refuse.

use std::fmt::Debug;

use javaser::jdk::*;
use javaser::{ErrorKind, FromJava, from_slice};

use crate::{assert_fails, fixture};

/// A sample in which the last occurrence of each pattern is replaced.
#[track_caller]
pub fn patched(name: &str, changes: &[(&[u8], &[u8])]) -> Vec<u8> {
    let mut bytes = fixture(name);
    for &(old, new) in changes {
        let at = bytes
            .windows(old.len())
            .rposition(|window| window == old)
            .unwrap();
        bytes.splice(at..at + old.len(), new.iter().copied());
    }
    bytes
}

#[track_caller]
fn refused<T: FromJava + Debug>(name: &str, old: &[u8], new: &[u8], words: &str) {
    let outcome = from_slice::<T>(&patched(name, &[(old, new)]));
    assert!(
        outcome
            .as_ref()
            .is_err_and(|error| error.offset().is_some()),
        "{outcome:?}"
    );
    assert_fails(outcome, ErrorKind::InvalidObject, words);
}

#[test]
fn dates_and_times_that_do_not_exist() {
    refused::<LocalDate>(
        "local-date",
        b"\x02\x1dx",
        b"\x02\x1ex",
        "day 30 is not between 1 and 29",
    );
    refused::<LocalDate>("local-date", b"\x02\x1dx", b"\x0d\x01x", "month 13");
    refused::<LocalTime>("local-time", b"\x04\x0c", b"\x04\x18", "hour 24");
    refused::<Instant>("instant-max", b"\xc9\xffx", b"\xca\x00x", "epoch second");
    refused::<ZoneOffset>(
        "offset",
        b"\x08\x17x",
        b"\x08\x49x",
        "offset in seconds 65700",
    );
    refused::<ZoneId>("zone", b"e/P", b"e\nP", r"Europe\nParis");
    refused::<ZonedDateTime>(
        "zoned-fixed",
        b"\x08\xecx",
        b"\x08\x00x",
        "cannot have the offset -05:00",
    );
    refused::<ZonedDateTime>(
        "zoned-fixed",
        b"\x08\xecx",
        b"\x06\xecx",
        "type byte of a zone",
    );
    refused::<Year>(
        "year",
        b"\x05\x0b",
        b"\x05\x0f",
        "type byte of a java.time value",
    );
    refused::<SqlTimestamp>("timestamp", b"x\x2f", b"x\x7f", "nanoseconds");
}

#[test]
fn excess_nanoseconds_carry_as_in_java() {
    let bytes = patched(
        "duration-negative",
        &[(&500_000_000_i32.to_be_bytes(), &(-1_i32).to_be_bytes())],
    );
    assert_eq!(
        from_slice::<Duration>(&bytes).unwrap().to_string(),
        "PT-1.000000001S"
    );
}

#[test]
fn inconsistent_fields() {
    refused::<BigInteger>("big-integer-255", b"\0\x01ur", b"\0\x00ur", "signum is 0");
    refused::<BigInteger>("big-integer-255", b"\0\x01ur", b"\0\x02ur", "signum is 2");
    refused::<BigInteger>("big-integer-255", b"\xffx", b"\x00x", "signum is 1");
    refused::<StringBuffer>(
        "string-buffer",
        b"\x05\0ur",
        b"\x16\0ur",
        "21 characters cannot hold 22",
    );
    refused::<StringBuilder>("string-builder", b"w\x04\0", b"w\x04\xff", "cannot hold -");
    refused::<InetSocketAddress>(
        "socket-unresolved",
        b"\0\0\x01\xbb",
        b"\0\x01\0\0",
        "65536 is not a port",
    );
    refused::<InetSocketAddress>("socket-unresolved", b"t\0\x0bexample.com", b"p", "neither");
    refused::<Currency>("currency", b"EUR", b"eur", "currency code");
    refused::<Uri>("uri", b"%20", b"%2 ", "URI");
}
