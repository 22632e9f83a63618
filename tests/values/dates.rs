//! `java.time`, `Date` and its subclasses, and calendars.

use javaser::jdk::*;
use javaser::{ErrorKind, JavaSerializable, Protocol, WriteOptions, from_slice, to_vec_with};

use crate::{
    MILLIS, NANO, assert_fails, at, both_ways, fixture, instant, like_java, parse, read, rewritten,
};

fn offset(seconds: i32) -> ZoneOffset {
    ZoneOffset::new(seconds).unwrap()
}

#[test]
fn instants_and_amounts() {
    like_java("instant", instant());
    like_java("instant-before-epoch", Instant::from_epoch_milli(-1));
    like_java(
        "instant-max",
        Instant::new(31_556_889_864_403_199, 999_999_999).unwrap(),
    );
    like_java("duration", Duration::new(93_784, 500_000_000).unwrap());
    like_java("duration-negative", Duration::new(-1, 500_000_000).unwrap());
    like_java("period", Period::new(1, 2, 17));
    like_java("period-mixed", Period::new(1, -2, 0));
}

#[test]
fn local_values() {
    like_java("local-date", at().date());
    like_java(
        "local-date-min",
        LocalDate::new(-999_999_999, 1, 1).unwrap(),
    );
    like_java("local-time", at().time());
    like_java("local-date-time", at());
    like_java("year", Year::new(2024).unwrap());
    like_java("year-month", YearMonth::new(2024, 2).unwrap());
    like_java("month-day", MonthDay::new(2, 29).unwrap());
    like_java("day-of-week", DayOfWeek::Thursday);
    like_java("month", Month::February);
}

#[test]
fn zones_and_offsets() {
    like_java("zone", parse::<ZoneId>("Europe/Paris"));
    like_java("zone-prefixed", parse::<ZoneId>("GMT+2"));
    like_java("offset", offset(20_700));
    like_java("offset", parse::<ZoneId>("+0545"));
    like_java("offset-time", OffsetTime::new(at().time(), offset(-3_661)));
    like_java("offset-date-time", OffsetDateTime::new(at(), offset(7_200)));
    like_java(
        "zoned",
        ZonedDateTime::new(at(), offset(3_600), parse("Europe/Paris")).unwrap(),
    );
    like_java(
        "zoned-fixed",
        ZonedDateTime::new(at(), offset(-18_000), parse("-05:00")).unwrap(),
    );
    assert_eq!(
        read::<ZonedDateTime>("zoned").to_instant(),
        Instant::new(MILLIS / 1000 - 3_600, NANO).unwrap()
    );
}

#[test]
fn another_time_type_is_a_mismatch_that_names_both() {
    let words = "expected java.time.LocalDate, found java.time.Instant";
    assert_fails(
        from_slice::<LocalDate>(&fixture("instant")),
        ErrorKind::TypeMismatch,
        words,
    );
}

#[test]
fn one_of_tells_time_types_apart() {
    #[derive(Debug, PartialEq, JavaSerializable)]
    #[java(one_of)]
    enum When {
        Moment(Instant),
        Zone(ZoneId),
        Day(LocalDate),
    }
    both_ways(
        "mixed-times",
        vec![
            When::Day(at().date()),
            When::Moment(instant()),
            When::Zone(parse("Europe/Paris")),
        ],
    );
}

#[test]
fn protocol_1_has_no_blocks() {
    let zoned: ZonedDateTime = read("zoned");
    let bytes = to_vec_with(&zoned, &WriteOptions::new().protocol(Protocol::V1)).unwrap();
    javaser_testkit::assert_bytes_eq(&bytes, &fixture("zoned-protocol-1"));
    assert_eq!(from_slice::<ZonedDateTime>(&bytes).unwrap(), zoned);
}

#[test]
fn dates() {
    like_java("date", Date::new(MILLIS));
    like_java("date-before-epoch", Date::new(-1));
    like_java("sql-date", SqlDate::new(1_709_164_800_000));
    like_java("sql-time", SqlTime::new(45_296_000));
    like_java("timestamp", SqlTimestamp::new(MILLIS / 1000, NANO).unwrap());
    like_java(
        "timestamp-before-epoch",
        SqlTimestamp::new(-1, 999_000_000).unwrap(),
    );
}

#[test]
fn a_date_keeps_its_subclass() {
    assert_eq!(rewritten::<Date>("sql-date").millis(), 1_709_164_800_000);
    assert_eq!(rewritten::<Date>("sql-time"), Date::new(45_296_000));
    let stamp = rewritten::<Date>("timestamp");
    assert_eq!((stamp.millis(), stamp.to_instant()), (MILLIS, instant()));
}

#[test]
fn calendars() {
    let paris = rewritten::<GregorianCalendar>("calendar");
    assert_eq!(
        (
            paris.millis(),
            paris.time_zone().id(),
            paris.time_zone().raw_offset()
        ),
        (MILLIS, "Europe/Paris", 3_600_000)
    );
    assert_eq!(
        (
            paris.first_day_of_week(),
            paris.minimal_days_in_first_week()
        ),
        (2, 4)
    );
    assert_eq!(
        rewritten::<GregorianCalendar>("calendar-simple")
            .time_zone()
            .raw_offset(),
        -7_200_000
    );
    assert_eq!(rewritten::<TimeZone>("time-zone").raw_offset(), 19_800_000);
}
