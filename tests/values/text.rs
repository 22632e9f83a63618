//! Parsing what Java prints, and the strings that serde gets.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use javaser::jdk::*;
use javaser::{FromJava, ToJava, to_vec};
use javaser_testkit::{Rng, assert_bytes_eq};

use crate::live::Dialogue;
use crate::{fixture, java_text, parse, read};

/// Calls `$check::<T>` with each sample whose text says all of it.
macro_rules! exact_samples {
    ($check:ident) => {
        samples! { $check;
            SqlDate: "sql-date"; SqlTime: "sql-time"; SqlTimestamp: "timestamp timestamp-before-epoch";
            Date: "sql-date sql-time timestamp";
            Duration: "duration duration-negative"; Period: "period period-mixed";
            Instant: "instant instant-before-epoch instant-max";
            LocalDate: "local-date local-date-min"; LocalTime: "local-time"; LocalDateTime: "local-date-time";
            ZonedDateTime: "zoned zoned-fixed zoned-overlap"; ZoneId: "zone zone-prefixed"; ZoneOffset: "offset";
            OffsetTime: "offset-time"; OffsetDateTime: "offset-date-time";
            Year: "year"; YearMonth: "year-month"; MonthDay: "month-day"; DayOfWeek: "day-of-week"; Month: "month";
            BigInteger: "big-integer"; BigDecimal: "big-decimal big-decimal-thousands"; Uuid: "uuid";
            AtomicBoolean: "atomic-boolean"; AtomicInteger: "atomic-integer"; AtomicLong: "atomic-long";
            AtomicIntegerArray: "atomic-integer-array"; AtomicLongArray: "atomic-long-array";
            AtomicReference<String>: "atomic-reference"; LongAdder: "long-adder"; DoubleAdder: "double-adder";
            Uri: "uri"; Url: "url url-bare url-file";
            InetAddress: "inet4 inet4-named inet6 inet6-scoped"; InetSocketAddress: "socket4 socket6 socket-unresolved";
            Locale: "locale locale-root locale-script locale-extended"; Currency: "currency";
            BitSet: "bit-set bit-set-empty"; StringBuilder: "string-builder"; StringBuffer: "string-buffer";
            Class: "class-int class-interface";
        }
        #[cfg(unix)]
        $check::<File>("file");
    };
}

macro_rules! samples {
    ($check:ident; $($type:ty: $names:literal;)*) => {
        $($names.split(' ').for_each($check::<$type>);)*
    };
}

#[test]
fn what_java_prints_gives_what_java_writes() {
    fn check<T: FromStr<Err: Debug> + ToJava>(name: &str) {
        assert_bytes_eq(
            &to_vec(&parse::<T>(&java_text(name))).unwrap(),
            &fixture(name),
        );
    }
    exact_samples!(check);
    check::<AtomicReferenceArray<i32>>("atomic-reference-array");
}

#[test]
fn a_text_that_says_less_prints_the_same_in_java() {
    let mut java = Dialogue::default();
    for text in [
        "Thu Feb 29 12:34:56 UTC 2024",
        "Thu Oct 04 23:59:59 UTC 1582",
        "Wed Mar 15 12:00:00 UTC 44",
    ] {
        java.prints::<Date>(text);
    }
    for zone in ["UTC", "GMT", "GMT-05:30"] {
        java.prints::<TimeZone>(zone);
        java.prints::<GregorianCalendar>(&format!("2024-02-29T12:34:56.789Z[{zone}]"));
    }
    let trace = java_text("thrown-frames");
    let frames = trace.lines().filter_map(|line| line.strip_prefix("\tat "));
    for frame in frames.chain(["java.base/a.B$$Lambda/0x01.run(Unknown Source)"]) {
        java.prints::<StackTraceElement>(frame);
    }
    java.hour(&parse("2024-02-29T12:34:56Z[GMT-05:30]"), 7);
    java.prints::<Class>("class [[J");
    java.run();
    assert_eq!(parse::<TimeZone>("GMT-05:30").raw_offset(), -19_800_000);
    assert_eq!(
        parse::<Date>("Thu Jan 01 02:00:01 GMT+02:00 1970").millis(),
        1000
    );
    assert_eq!(parse::<Date>("2024-02-29T13:34:56.789+01:00"), read("date"));
    assert_eq!(
        parse::<StackTraceElement>("m/a.B/0x01.run(B.java:5)").class_name(),
        "a.B/0x01"
    );
    let thrown = Throwable::new("java.io.IOException")
        .unwrap()
        .with_message("a: b");
    assert_eq!(parse::<Throwable>("java.io.IOException: a: b"), thrown);
}

#[test]
fn what_is_not_a_value_is_refused() {
    fn check<T: FromStr<Err = javaser::Error> + Debug>(text: &str) {
        let text = text.replace('~', " ");
        crate::assert_fails(
            text.parse::<T>(),
            javaser::ErrorKind::InvalidObject,
            " is not ",
        );
    }
    samples! { check;
        Instant: "2023-02-29T00:00Z 2024-00-01T00:00Z 2024-02-29T00:00 +1000000001-01-01T00:00Z";
        LocalDate: "2024-2-29 2024-02-30 24-02-29 2024-02-29T";
        ZonedDateTime: "2024-02-29T00:00+01:00[+02:00] 2024-02-29T00:00Z[UTC";
        Date: "Thu~Feb~29~12:34:56~CET~2024 Sun~Feb~29~12:34:56~UTC~2024";
        SqlDate: "1582-10-10 0000-01-01 2024-02-29T00:00:00.0001Z";
        InetAddress: "example.com 192.0.2.1%3 ::1%"; InetSocketAddress: "::1:80 192.0.2.1:65536";
        Locale: "en-US"; BitSet: "{-1} {2147483647}"; Month: "February";
        TimeZone: "Europe/Paris GMT+2"; Throwable: "com.example.Unknown:~x"; AtomicInteger: "2147483648";
    }
}

#[test]
fn a_damaged_text_is_refused_or_prints_as_it_parses() {
    fn check<T: FromStr + Display>(name: &str) {
        let pieces = [
            "",
            "9",
            "99999999999999999999",
            "-",
            "+",
            "é",
            ":",
            ".",
            "[",
            "/",
            "00",
        ];
        let (mut rng, original) = (Rng::new(5), java_text(name));
        for _ in 0..200 {
            let mut chars: Vec<String> = original
                .chars()
                .map(String::from)
                .chain([String::new()])
                .collect();
            for _ in 0..=rng.below(2) {
                let at = rng.below(chars.len());
                chars[at] = rng.pick(&pieces).to_string();
            }
            if let Ok(value) = chars.concat().parse::<T>() {
                let again = value
                    .to_string()
                    .parse::<T>()
                    .ok()
                    .map(|again| again.to_string());
                assert_eq!(again, Some(value.to_string()), "{}", chars.concat());
            }
        }
    }
    exact_samples!(check);
    samples! { check; Date: "date"; GregorianCalendar: "calendar"; }
}

#[cfg(feature = "serde")]
mod serde {
    use ::serde::de::DeserializeOwned;
    use ::serde::{Deserialize, Serialize};
    use serde_json::json;

    use super::*;

    /// The JSON of a sample, which must give the sample's bytes back.
    fn json<T: Serialize + DeserializeOwned + ToJava + FromJava>(name: &str) -> serde_json::Value {
        let json = serde_json::to_value(read::<T>(name)).unwrap();
        assert_bytes_eq(
            &to_vec(&T::deserialize(&json).unwrap()).unwrap(),
            &fixture(name),
        );
        json
    }

    #[test]
    fn a_value_is_its_text() {
        fn check<T: Serialize + DeserializeOwned + ToJava + FromJava>(name: &str) {
            assert_eq!(
                json::<T>(name),
                java_text(name).replace("interface", "class")
            );
        }
        exact_samples!(check);
        assert_eq!(json::<Date>("date"), "2024-02-29T12:34:56.789Z");
        assert_eq!(
            json::<AtomicReferenceArray<i32>>("atomic-reference-array"),
            json!([1000, 2000])
        );
        assert_eq!(json!(SqlDate::new(-3_600_000)), "1969-12-31T23:00:00Z");
        assert_eq!(json!(parse::<Url>("file:///a")), "file:/a");
    }

    #[test]
    fn the_stream_follows_a_text_that_loses_something() {
        fn check<T: Serialize + DeserializeOwned + ToJava + FromJava + Display>(name: &str) {
            let start = format!("{} #rO0AB", read::<T>(name));
            assert!(
                json::<T>(name).as_str().unwrap().starts_with(&start),
                "{name}"
            );
        }
        samples! { check;
            GregorianCalendar: "calendar calendar-simple"; TimeZone: "time-zone"; Class: "class-enum";
            Throwable: "thrown-nested thrown-circular thrown-sql"; StringBuilder: "string-builder-surrogate";
        }
        // A text that only looks as if it had a stream.
        for text in ["a #rO0AB!", json::<Class>("class-enum").as_str().unwrap()] {
            let builder = StringBuilder::from(text);
            assert_eq!(StringBuilder::deserialize(json!(builder)).unwrap(), builder);
        }
        let sparse = BitSet::from_iter([1 << 25]);
        assert_eq!(BitSet::deserialize(json!(sparse)).unwrap(), sparse);
        let base = RuntimeException::from(read::<Throwable>("thrown-nested"));
        assert_eq!(RuntimeException::deserialize(json!(base)).unwrap(), base);
    }

    #[test]
    fn a_node_gives_the_value() {
        fn check<T: DeserializeOwned + FromJava + PartialEq + Debug>(name: &str) {
            let document = javaser::Document::from_slice(&fixture(name)).unwrap();
            assert_eq!(
                T::deserialize(document.root().unwrap()).unwrap(),
                read(name)
            );
        }
        samples! { check;
            Date: "date timestamp"; SqlDate: "sql-date"; SqlTime: "sql-time"; SqlTimestamp: "timestamp";
            ZonedDateTime: "zoned"; Year: "year"; Month: "month"; BigDecimal: "big-decimal"; Uuid: "uuid";
        }
    }

    #[test]
    fn errors_say_what_was_expected() {
        let error = |json: serde_json::Value| Instant::deserialize(json).unwrap_err().to_string();
        assert!(error(json!(5)).ends_with("expected the text of a java.time.Instant"));
        assert!(error(json!("noon")).starts_with("\"noon\" is not an instant such as"));
    }
}
