//! The features that map other crates' types.

#[cfg(any(
    feature = "chrono",
    feature = "jiff",
    feature = "time",
    feature = "url"
))]
fn java<T: javaser::ToJava>(value: javaser::Result<T>) -> Vec<u8> {
    javaser::to_vec(&value.unwrap()).unwrap()
}

#[cfg(any(feature = "chrono", feature = "jiff"))]
#[test]
fn zones_and_offsets_come_back_equal() {
    let zones = "Z UTC UT GMT Etc/UTC Etc/GMT-2 GMT+0 GMT+02:00 UTC-05:30 UT+1 UTC+01:02:03 GMT-18 \
        +02:00 -00:00:01 +18 Europe/Paris Asia/Kolkata";
    let requests: String = zones
        .split(' ')
        .flat_map(|zone| ["moments ", zone, "\n"])
        .collect();
    let mut java = crate::live::Dialogue::default();
    for jdk in javaser_testkit::jdks().iter().take(1) {
        for line in jdk
            .run_text("values", "Live", &[], requests.as_bytes())
            .lines()
        {
            let streams: Vec<_> = line.split(' ').map(javaser_testkit::unhex).collect();
            #[cfg(feature = "jiff")]
            java.returns_equal::<::jiff::tz::TimeZone>(&streams[0]);
            #[cfg(feature = "jiff")]
            java.returns_equal::<::jiff::ZonedDateTime>(&streams[1]);
            #[cfg(feature = "chrono")]
            java.returns_equal::<::chrono::DateTime<::chrono::FixedOffset>>(&streams[2]);
        }
    }
    java.run();
}

#[cfg(feature = "chrono")]
mod chrono {
    use chrono::{
        DateTime, FixedOffset, Month, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc, Weekday,
    };
    use javaser::{ErrorKind, JavaSerializable, jdk, to_vec};

    use super::java;
    use crate::{assert_fails, both_ways, cannot_hold, fixture, parse, read};

    #[test]
    fn each_type() {
        let at: NaiveDateTime = parse("2024-02-29T12:34:56.789000001");
        both_ways("local-date", at.date());
        both_ways("local-time", at.time());
        both_ways("local-date-time", at);
        both_ways("instant", at.and_utc());
        both_ways(
            "instant-before-epoch",
            DateTime::from_timestamp_millis(-1).unwrap(),
        );
        both_ways(
            "offset-date-time",
            parse::<DateTime<FixedOffset>>("2024-02-29T12:34:56.789000001+02:00"),
        );
        both_ways("offset", parse::<FixedOffset>("+05:45"));
        both_ways("duration", TimeDelta::milliseconds(93_784_500));
        both_ways("duration-negative", TimeDelta::milliseconds(-500));
        both_ways("day-of-week", Weekday::Thu);
        both_ways("month", Month::February);
        assert_eq!(read::<DateTime<Utc>>("timestamp"), at.and_utc());
    }

    #[test]
    fn adapters_do_not_round() {
        #[derive(Debug, PartialEq, JavaSerializable)]
        #[java(class = "Samples$Moments")]
        #[serial_version_uid(1)]
        struct Moments {
            #[java(with = jdk::Date)]
            date: DateTime<Utc>,
            instant: DateTime<Utc>,
            #[java(with = jdk::SqlTimestamp)]
            stamp: DateTime<Utc>,
        }
        let all = |at| Moments {
            date: at,
            instant: at,
            stamp: at,
        };
        both_ways("moments", all(read("date")));
        assert_fails(
            to_vec(&all(read("instant"))),
            ErrorKind::NotSerializable,
            "Moments.date: java.util.Date",
        );
    }

    #[test]
    fn out_of_range() {
        cannot_hold::<NaiveDate>(&fixture("local-date-min"), "LocalDate");
        cannot_hold::<DateTime<Utc>>(&fixture("instant-max"), "Instant");
        cannot_hold::<TimeDelta>(&java(jdk::Duration::new(i64::MAX, 0)), "Duration");
        assert_fails(
            to_vec(&parse::<NaiveTime>("23:59:60")),
            ErrorKind::NotSerializable,
            "leap second",
        );
        assert_fails(
            to_vec(&parse::<FixedOffset>("+19:00")),
            ErrorKind::NotSerializable,
            "68400",
        );
    }

    #[test]
    fn the_ends_of_its_range() {
        let last = DateTime::<Utc>::MAX_UTC.with_timezone(&parse::<FixedOffset>("+18:00"));
        assert_eq!(javaser::deep_clone(&last).unwrap(), last);
        assert_eq!(
            javaser::deep_clone(&TimeDelta::MIN).unwrap(),
            TimeDelta::MIN
        );
    }
}

#[cfg(feature = "jiff")]
mod jiff {
    use javaser::{ErrorKind, from_slice, jdk, to_vec};
    use jiff::tz::{Offset, TimeZone};
    use jiff::{SignedDuration, Span, Timestamp, ToSpan, ZonedDateTime, civil};

    use super::java;
    use crate::live::Dialogue;
    use crate::{assert_fails, at, both_ways, cannot_hold, fixture, parse, read};

    #[test]
    fn each_type() {
        let at: civil::DateTime = parse("2024-02-29T12:34:56.789000001");
        both_ways("local-date", at.date());
        both_ways("local-time", at.time());
        both_ways("local-date-time", at);
        both_ways(
            "instant",
            parse::<Timestamp>("2024-02-29T12:34:56.789000001Z"),
        );
        both_ways(
            "instant-before-epoch",
            Timestamp::from_millisecond(-1).unwrap(),
        );
        both_ways("offset", Offset::from_seconds(20_700).unwrap());
        both_ways("duration-negative", SignedDuration::from_millis(-500));
        both_ways("day-of-week", civil::Weekday::Thursday);
        assert_eq!(read::<Timestamp>("date").as_millisecond(), crate::MILLIS);

        assert_eq!(
            to_vec(&1.year().months(2).weeks(2).days(3)).unwrap(),
            fixture("period")
        );
        assert_eq!(
            read::<Span>("period").fieldwise(),
            1.year().months(2).days(17)
        );
    }

    #[test]
    fn zones() {
        both_ways("zone", TimeZone::get("Europe/Paris").unwrap());
        both_ways(
            "zoned",
            parse::<ZonedDateTime>("2024-02-29T12:34:56.789000001[Europe/Paris]"),
        );
        both_ways(
            "zoned-overlap",
            parse::<ZonedDateTime>("2023-10-29T02:30+01:00[Europe/Paris]"),
        );
        both_ways(
            "zoned-fixed",
            parse::<ZonedDateTime>("2024-02-29T12:34:56.789000001[-05:00]"),
        );
        let prefixed: TimeZone = read("zone-prefixed");
        assert_eq!(to_vec(&prefixed).unwrap(), fixture("zone-prefixed"));
        let epoch = |zone| ZonedDateTime::new(Timestamp::UNIX_EPOCH, zone).to_string();
        assert_eq!(epoch(prefixed), "1970-01-01T02:00:00+02:00[+02:00]");
        let z = jdk::ZoneId::default().try_into().unwrap();
        assert_eq!(epoch(z), "1970-01-01T00:00:00+00:00[+00:00]");
        assert_eq!(jdk::ZoneId::try_from(TimeZone::UTC).unwrap().id(), "UTC");
        assert_fails(
            to_vec(&TimeZone::posix("<GMT+0200>-3").unwrap()),
            ErrorKind::NotSerializable,
            "neither an IANA name nor a fixed offset",
        );
    }

    #[test]
    fn out_of_range() {
        cannot_hold::<civil::Date>(&java(jdk::LocalDate::new(10_000, 1, 1)), "LocalDate");
        cannot_hold::<civil::Date>(&java(jdk::LocalDate::new(65_536 + 2024, 1, 1)), "LocalDate");
        cannot_hold::<Timestamp>(&fixture("instant-max"), "Instant");
        cannot_hold::<Span>(&fixture("period-mixed"), "Period");
        cannot_hold::<TimeZone>(&java("No/Where".parse::<jdk::ZoneId>()), "ZoneId");
        cannot_hold::<TimeZone>(&java("europe/paris".parse::<jdk::ZoneId>()), "ZoneId");
        let other_rules = java(jdk::ZonedDateTime::new(
            at(),
            jdk::ZoneOffset::UTC,
            parse("Europe/Paris"),
        ));
        assert_fails(
            from_slice::<ZonedDateTime>(&other_rules),
            ErrorKind::InvalidObject,
            "another offset",
        );
        assert_fails(
            to_vec(&1.day().hours(1)),
            ErrorKind::NotSerializable,
            "use SignedDuration",
        );
        assert_fails(
            to_vec(&SignedDuration::MIN),
            ErrorKind::NotSerializable,
            "long",
        );
    }

    #[test]
    fn offsets_are_written_in_javas_order() {
        let mut java = Dialogue::default();
        java.sorted((-5..5).map(Offset::constant));
        java.run();
    }
}

#[cfg(feature = "time")]
mod time {
    use javaser::{ErrorKind, JavaSerializable, jdk, to_vec};
    use time::{
        Date, Month, OffsetDateTime, SignedDuration, Time, Timestamp, UtcDateTime, UtcOffset,
        Weekday,
    };

    use super::java;
    use crate::{NANO, assert_fails, both_ways, cannot_hold, fixture, read};

    #[test]
    fn each_type() {
        let date = Date::from_calendar_date(2024, Month::February, 29).unwrap();
        let at = date.with_time(Time::from_hms_nano(12, 34, 56, NANO).unwrap());
        let offset = |hours, minutes| UtcOffset::from_hms(hours, minutes, 0).unwrap();
        both_ways("local-date", date);
        both_ways("local-time", at.time());
        both_ways("local-date-time", at);
        both_ways("instant", at.as_utc());
        both_ways("instant", Timestamp::from(at.as_utc()));
        both_ways(
            "instant-before-epoch",
            UtcDateTime::UNIX_EPOCH - SignedDuration::MILLISECOND,
        );
        both_ways("offset-date-time", at.assume_offset(offset(2, 0)));
        assert_eq!(
            read::<OffsetDateTime>("offset-date-time").offset(),
            offset(2, 0)
        );
        both_ways("offset", offset(5, 45));
        both_ways("duration", SignedDuration::milliseconds(93_784_500));
        both_ways("duration-negative", SignedDuration::milliseconds(-500));
        both_ways("day-of-week", Weekday::Thursday);
        both_ways("month", Month::February);
        assert_eq!(read::<UtcDateTime>("timestamp"), at.as_utc());
    }

    #[test]
    fn adapters_choose_the_class() {
        #[derive(Debug, PartialEq, JavaSerializable)]
        #[java(class = "Samples$Moments")]
        #[serial_version_uid(1)]
        struct Moments {
            #[java(with = jdk::Date)]
            date: UtcDateTime,
            #[java(with = jdk::Instant)]
            instant: OffsetDateTime,
            #[java(with = jdk::SqlTimestamp)]
            stamp: Timestamp,
        }
        let date: UtcDateTime = read("date");
        let instant = date.to_offset(UtcOffset::from_hms(-3, 0, 0).unwrap());
        both_ways(
            "moments",
            Moments {
                date,
                instant,
                stamp: date.into(),
            },
        );
    }

    #[test]
    fn out_of_range() {
        cannot_hold::<Date>(&fixture("local-date-min"), "LocalDate");
        cannot_hold::<UtcDateTime>(&fixture("instant-max"), "Instant");
        cannot_hold::<Timestamp>(&fixture("instant-max"), "Instant");
        assert_fails(
            to_vec(&SignedDuration::MIN),
            ErrorKind::NotSerializable,
            "long",
        );
        assert_fails(
            to_vec(&UtcOffset::from_hms(19, 0, 0).unwrap()),
            ErrorKind::NotSerializable,
            "68400",
        );
        let least = java(jdk::Duration::new(i64::MIN, 1));
        assert_eq!(
            to_vec(&javaser::from_slice::<SignedDuration>(&least).unwrap()).unwrap(),
            least
        );
    }
}

#[cfg(feature = "url")]
mod url {
    use javaser::{ErrorKind, JavaSerializable, jdk, to_vec};
    use url::Url;

    use super::java;
    use crate::{assert_fails, both_ways, cannot_hold, parse, read};

    #[derive(Debug, PartialEq, JavaSerializable)]
    #[java(transparent)]
    struct AsUri(#[java(with = jdk::Uri)] Url);

    #[test]
    fn both_classes() {
        both_ways(
            "url",
            parse::<Url>("https://user@example.com:8080/a/b?q=1#top"),
        );
        both_ways("uri-ascii", AsUri(parse("redis://example.com:6379/0")));
        assert_eq!(
            read::<Url>("uri").as_str(),
            "https://user@example.com:8080/a%20b?q=%C3%A9#top"
        );
        assert_eq!(read::<Url>("url-bare").as_str(), "http://example.com/");
        assert_eq!(read::<Url>("url-file").as_str(), "file:///var/data");
    }

    #[test]
    fn what_the_other_side_cannot_hold() {
        for text in [
            "http://010.0.0.1/",
            "http:example.com",
            "http://a\\@b/",
            "http://a:99999/",
        ] {
            cannot_hold::<Url>(&java(text.parse::<jdk::Url>()), "Url");
        }
        cannot_hold::<Url>(&java("a/b".parse::<jdk::Uri>()), "Uri");
        assert_fails(
            to_vec(&AsUri(parse("http://a/?b|c"))),
            ErrorKind::NotSerializable,
            "must be escaped",
        );
    }
}

#[cfg(feature = "uuid")]
mod uuid {
    use uuid::Uuid;

    #[test]
    fn both_ways() {
        crate::both_ways(
            "uuid",
            Uuid::from_u128(0xf81d4fae_7dec_11d0_a765_00a0c91e6bf6),
        );
    }

    #[test]
    fn written_in_javas_order() {
        let mut java = crate::live::Dialogue::default();
        java.sorted((0..16).map(|n| Uuid::from_u128((n / 4) << 126 | (n % 4) << 62)));
        java.run();
    }
}

#[cfg(feature = "num-bigint")]
#[test]
fn num_bigint() {
    use num_bigint::{BigInt, BigUint};

    crate::both_ways("big-integer", BigInt::from(-1) << 200);
    crate::both_ways("big-integer-zero", BigInt::ZERO);
    crate::both_ways("big-integer-255", BigUint::from(255_u8));
    crate::cannot_hold::<BigUint>(&crate::fixture("big-integer"), "BigInteger");
}

#[cfg(feature = "bigdecimal")]
#[test]
fn bigdecimal() {
    use bigdecimal::BigDecimal;

    crate::both_ways("big-decimal", crate::parse::<BigDecimal>("-19.990"));
    crate::both_ways("big-decimal-thousands", BigDecimal::new(12.into(), -4));
    assert_eq!(
        crate::read::<BigDecimal>("big-decimal").fractional_digit_count(),
        3
    );
    let tiny = javaser::to_vec(&BigDecimal::new(1.into(), 1 << 31));
    crate::assert_fails(
        tiny,
        javaser::ErrorKind::NotSerializable,
        "a scale of 2147483648",
    );
}

#[cfg(feature = "rust_decimal")]
mod rust_decimal {
    use javaser::{from_slice, jdk, to_vec};
    use rust_decimal::Decimal;

    use crate::{both_ways, cannot_hold, parse};

    fn java(text: &str) -> Vec<u8> {
        to_vec(&parse::<jdk::BigDecimal>(text)).unwrap()
    }

    #[test]
    fn only_zeros_are_added_or_dropped() {
        both_ways("big-decimal", Decimal::new(-19_990, 3));
        for (text, expected) in [
            ("-19.990", "-19.990"),
            ("1.2E+5", "120000"),
            ("0E+2000000000", "0"),
            (
                "79228162514264337593543950335",
                "79228162514264337593543950335",
            ),
            (
                "-1234567890123.500000000000000000000000000000",
                "-1234567890123.5000000000000000",
            ),
            (
                "0.1000000000000000000000000000000",
                "0.1000000000000000000000000000",
            ),
        ] {
            assert_eq!(
                from_slice::<Decimal>(&java(text)).unwrap().to_string(),
                expected
            );
        }
    }

    #[test]
    fn nothing_is_rounded() {
        for text in [
            "79228162514264337593543950336",
            "1E-29",
            "1E+29",
            "1E+2000000000",
            "12.3456789012345678901234567891",
        ] {
            cannot_hold::<Decimal>(&java(text), "BigDecimal");
        }
    }
}
