//! Sealed and signed objects.

#![forbid(unsafe_code)]
#![cfg(feature = "crypto")]

mod sealed;
mod signed;

use javaser::{FromJava, JavaSerializable, Result};

const AREA: &str = "crypto";

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(class = "Fixtures$Payment", record)]
struct Payment {
    payee: String,
    cents: i64,
}

const PAYMENT_IN_JAVA: &str = "Payment[payee=Zoë, cents=1250]";

fn payment() -> Payment {
    Payment {
        payee: "Zoë".into(),
        cents: 1250,
    }
}

fn fixture(name: &str) -> Vec<u8> {
    javaser_testkit::fixture(AREA, name)
}

#[track_caller]
fn read<T: FromJava>(name: &str) -> T {
    javaser::from_slice(&fixture(name)).unwrap()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T>, text: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), javaser::ErrorKind::InvalidObject, "{error}");
    assert!(error.to_string().contains(text), "no {text:?} in: {error}");
}

/// Where `part` is in `bytes`.
fn range_of(bytes: &[u8], part: &[u8]) -> std::ops::Range<usize> {
    let start = bytes
        .windows(part.len())
        .position(|window| window == part)
        .unwrap();
    start..start + part.len()
}

fn flipped(bytes: &[u8], at: usize, bit: usize) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    bytes[at] ^= 1 << bit;
    bytes
}
