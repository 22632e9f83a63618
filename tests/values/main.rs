//! The JDK's value classes, and the types of `std` and of other crates that map to them.

mod corpus;
mod crates;
mod dates;
mod holders;
mod live;
mod null;
mod numbers;
mod refusals;
mod standard;
mod text;
mod throwable;

use std::fmt::{Debug, Display};

use javaser::jdk::{Instant, LocalDate, LocalDateTime, LocalTime};
use javaser::{ErrorKind, FromJava, ToJava, from_slice, to_vec};
use javaser_testkit::assert_bytes_eq;

/// 2024-02-29T12:34:56.789Z, the moment of most samples.
const MILLIS: i64 = 1_709_210_096_789;
const NANO: u32 = 789_000_001;

fn at() -> LocalDateTime {
    LocalDateTime::new(
        LocalDate::new(2024, 2, 29).unwrap(),
        LocalTime::new(12, 34, 56, NANO).unwrap(),
    )
}

fn instant() -> Instant {
    Instant::new(MILLIS / 1000, NANO).unwrap()
}

fn fixture(name: &str) -> Vec<u8> {
    javaser_testkit::fixture("values", name)
}

#[track_caller]
fn read<T: FromJava>(name: &str) -> T {
    from_slice(&fixture(name)).unwrap()
}

#[track_caller]
fn parse<T: std::str::FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

/// What Java printed for a sample.
fn java_text(name: &str) -> String {
    let texts = String::from_utf8(fixture("texts.txt")).unwrap();
    let text = texts
        .lines()
        .find_map(|line| line.strip_prefix(name)?.strip_prefix('\t'));
    text.unwrap().replace('|', "\n")
}

/// The value is written as Java wrote the sample, and the sample is read as the value.
#[track_caller]
fn both_ways<T: ToJava + FromJava + PartialEq + Debug>(name: &str, value: T) {
    assert_bytes_eq(&to_vec(&value).unwrap(), &fixture(name));
    assert_eq!(read::<T>(name), value);
}

/// [`both_ways`], and the value prints as in Java.
#[track_caller]
fn like_java<T: ToJava + FromJava + PartialEq + Debug + Display>(name: &str, value: T) {
    assert_eq!(format!("{value:#}"), java_text(name));
    both_ways(name, value);
}

/// Reads a sample, which must then print as in Java and be written back unchanged.
#[track_caller]
fn rewritten<T: ToJava + FromJava + Display>(name: &str) -> T {
    let value: T = read(name);
    assert_eq!(format!("{value:#}"), java_text(name));
    assert_bytes_eq(&to_vec(&value).unwrap(), &fixture(name));
    value
}

#[track_caller]
fn assert_fails<T: Debug>(outcome: javaser::Result<T>, kind: ErrorKind, words: &str) {
    let error = outcome.unwrap_err();
    assert!(
        error.kind() == kind && error.to_string().contains(words),
        "{error:?}"
    );
}

/// Reading a sample as `T` fails, with advice to use this type of `javaser::jdk`.
#[track_caller]
fn cannot_hold<T: FromJava + Debug>(bytes: &[u8], holder: &str) {
    assert_fails(
        from_slice::<T>(bytes),
        ErrorKind::InvalidObject,
        &format!("use javaser::jdk::{holder}"),
    );
}
