//! A running JVM reads what we write, and writes and prints it as we do.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use javaser::jdk::*;
use javaser::{FromJava, ToJava, from_slice, to_vec};
use javaser_testkit::{Rng, fixtures, hex, jdks, scratch_dir, unhex};

use crate::{parse, read};

/// Requests to `Live.java`, and the answers that it must give.
#[derive(Default)]
pub struct Dialogue(Vec<(String, String)>);

fn describe(value: &(impl ToJava + Display)) -> String {
    format!(
        "{} {}",
        hex(&to_vec(value).unwrap()),
        format!("{value:#}").replace('\n', "|")
    )
}

impl Dialogue {
    /// As [`echo`](Self::echo), and the text gives the value back.
    fn echo_text<T: ToJava + FromJava + Display + PartialEq + FromStr>(&mut self, value: T) {
        assert!(
            value
                .to_string()
                .parse::<T>()
                .is_ok_and(|parsed| parsed == value),
            "{value}"
        );
        self.echo(value);
    }

    fn echo<T: ToJava + FromJava + Display + PartialEq>(&mut self, value: T) {
        let bytes = to_vec(&value).unwrap();
        assert!(from_slice::<T>(&bytes).unwrap() == value, "{value}");
        self.0
            .push((format!("read {}", hex(&bytes)), describe(&value)));
    }

    /// The JVM must find every element of the set.
    pub fn sorted<T: ToJava + Ord>(&mut self, elements: impl IntoIterator<Item = T>) {
        let set: BTreeSet<T> = elements.into_iter().collect();
        self.0.push((
            format!("sorted {}", hex(&to_vec(&set).unwrap())),
            set.len().to_string(),
        ));
    }

    /// What Java wrote, read as a `T` and written again, must equal the original there.
    #[cfg(any(feature = "chrono", feature = "jiff"))]
    pub fn returns_equal<T: ToJava + FromJava>(&mut self, original: &[u8]) {
        let again = to_vec(&from_slice::<T>(original).unwrap()).unwrap();
        let request = format!("equal {} {}", hex(original), hex(&again));
        self.0.push((request, "true".into()));
    }

    /// Java reads what the text parses to, and prints the text again.
    pub fn prints<T: FromStr<Err: std::fmt::Debug> + ToJava>(&mut self, text: &str) {
        let bytes = to_vec(&parse::<T>(text)).unwrap();
        self.0.push((format!("print {}", hex(&bytes)), text.into()));
    }

    /// The hour that Java's calendar gives.
    pub fn hour(&mut self, calendar: &GregorianCalendar, hour: u8) {
        let request = format!("hour {}", hex(&to_vec(calendar).unwrap()));
        self.0.push((request, hour.to_string()));
    }

    /// Both sides refuse the text, or both make the same value of it.
    fn parse<T: FromStr + ToJava + Display>(&mut self, verb: &str, text: &str) {
        let answer = text
            .parse::<T>()
            .map_or("refused".into(), |value| describe(&value));
        self.0.push((format!("{verb} {text}"), answer));
    }

    pub fn run(self) {
        let requests: String = self
            .0
            .iter()
            .flat_map(|(request, _)| [request, "\n"])
            .collect();
        for jdk in jdks() {
            let answers = jdk.run_text("values", "Live", &[], requests.as_bytes());
            assert_eq!(answers.lines().count(), self.0.len());
            for ((request, ours), theirs) in self.0.iter().zip(answers.lines()) {
                assert_eq!(ours, theirs, "{jdk}: {request}");
            }
        }
    }
}

/// Of any size up to `bits`, and of either sign.
fn signed(rng: &mut Rng, bits: usize) -> i64 {
    rng.next_u64() as i64 >> (64 - bits + rng.below(bits))
}

fn nano(rng: &mut Rng) -> u32 {
    let unit = 10_usize.pow(rng.below(10) as u32);
    (rng.below(1_000_000_000) / unit * unit) as u32
}

fn local(rng: &mut Rng) -> LocalDateTime {
    let date = loop {
        if let Ok(date) = LocalDate::new(
            signed(rng, 30) as i32,
            rng.below(13) as u8,
            rng.below(32) as u8,
        ) {
            break date;
        }
    };
    let mut part = |bound| (rng.below(bound) * rng.below(2)) as u8;
    let (hour, minute, second) = (part(24), part(60), part(60));
    LocalDateTime::new(
        date,
        LocalTime::new(hour, minute, second, nano(rng) * rng.below(2) as u32).unwrap(),
    )
}

fn offset(rng: &mut Rng) -> ZoneOffset {
    let unit = *rng.pick(&[1, 60, 900]);
    ZoneOffset::new((rng.below(129_601) as i32 - 64_800) / unit * unit).unwrap()
}

fn integer(rng: &mut Rng, most_bytes: usize) -> BigInteger {
    let length = rng.below(most_bytes + 1);
    BigInteger::from_magnitude(rng.one_in(2), rng.bytes(length))
}

fn soup(rng: &mut Rng, pieces: &[&str]) -> String {
    (0..rng.below(7)).map(|_| *rng.pick(pieces)).collect()
}

#[test]
fn the_fixtures_are_what_each_jdk_writes() {
    for jdk in jdks() {
        let dir = scratch_dir("values-fixtures");
        jdk.run("values", "Fixtures", &[dir.to_str().unwrap()], &[]);
        for (name, committed) in fixtures("values") {
            let fresh = std::fs::read(dir.join(&name).with_extension("ser")).unwrap();
            // These two hold the JDK's own zone rules.
            let again = match name.as_str() {
                "calendar" => to_vec(&from_slice::<GregorianCalendar>(&fresh).unwrap()).unwrap(),
                "time-zone" => to_vec(&from_slice::<TimeZone>(&fresh).unwrap()).unwrap(),
                _ => committed,
            };
            assert!(fresh == again, "{jdk}: {name}");
        }
    }
}

#[test]
fn random_dates_and_times() {
    let (mut java, rng) = (Dialogue::default(), &mut Rng::new(1));
    for _ in 0..300 {
        let (at, offset) = (local(rng), offset(rng));
        let date = at.date();
        java.echo_text(at);
        java.echo_text(OffsetTime::new(at.time(), offset));
        java.echo_text(ZonedDateTime::new(at, offset, parse("Asia/Tokyo")).unwrap());
        java.echo_text(YearMonth::new(date.year(), date.month()).unwrap());
        java.echo_text(MonthDay::new(date.month(), date.day()).unwrap());
        let instant = OffsetDateTime::new(at, ZoneOffset::UTC).to_instant();
        assert!(instant.to_string().starts_with(&at.to_string()), "{at}");
        java.echo_text(instant);
        java.echo_text(Duration::new(signed(rng, 64), nano(rng)).unwrap());
        java.echo_text(Period::new(
            signed(rng, 3) as i32,
            signed(rng, 32) as i32,
            signed(rng, 3) as i32,
        ));
        java.echo(Date::new(signed(rng, 52)));
        // From the year 1 on, across the change from the Julian calendar.
        let second = rng.below(300_000_000_000) as i64 - 62_135_000_000;
        java.echo_text(Date::new(second * 1000));
        java.echo(SqlDate::new(second * 1000));
        java.echo(SqlTime::new(second));
        java.echo_text(SqlTimestamp::new(second, nano(rng)).unwrap());
    }
    for millis in [-12_219_292_800_000, -12_219_292_800_001, i64::MAX] {
        java.echo(Date::new(millis));
    }
    java.echo_text(Duration::new(i64::MIN, 0).unwrap());
    java.run();
}

#[test]
fn random_numbers_of_many_sizes() {
    let (mut java, rng) = (Dialogue::default(), &mut Rng::new(2));
    let all_ones = BigInteger::from_magnitude(false, vec![0xff; 8192]);
    let sizes = [20; 100].into_iter().chain([600; 30]).chain([12_000; 4]);
    for number in sizes
        .map(|most| integer(rng, most))
        .chain([all_ones, parse(&format!("1{:05000}", 0))])
    {
        assert_eq!(parse::<BigInteger>(&number.to_string()), number);
        java.echo(number);
    }
    for _ in 0..300 {
        let bits = *rng.pick(&[6, 32]);
        let decimal = BigDecimal::new(integer(rng, 9), signed(rng, bits) as i32);
        assert_eq!(parse::<BigDecimal>(&decimal.to_string()), decimal);
        java.echo(decimal);
    }
    java.run();
}

#[test]
fn text_is_parsed_as_java_parses_it() {
    let (mut java, rng) = (Dialogue::default(), &mut Rng::new(3));
    for _ in 0..1500 {
        let uri = [
            "a", "http:", "//", "/", ":", "?", "#", "@", "%", "%4a", "[", "]", "[::1]", "[::1%e]",
            "80", " ", "é", "\u{a0}", "|",
        ];
        java.parse::<Uri>("uri", &soup(rng, &uri));
        let number = ["-", "+", "0", "17", ".", "e", "E-"];
        java.parse::<BigInteger>("integer", &soup(rng, &number));
        java.parse::<BigDecimal>("decimal", &soup(rng, &number));
        let zone = rng.pick(&["+", "-", "UTC+", "UT-", "GMT+"]).to_string()
            + &soup(rng, &["0", "1", "00", "18", "60", ":", ":30"]);
        java.parse::<ZoneId>("zone", &zone);
        let amounts = [
            "-",
            "+",
            "T",
            "1D",
            "2W",
            "3Y",
            "-4M",
            "25H",
            "9S",
            "-0.5S",
            "1,S",
            "7",
            "2147483647D",
            "9223372036854775807S",
        ];
        let amount = rng.pick(&["P", "PT", "-p", "+PT"]).to_string() + &soup(rng, &amounts)[..];
        java.parse::<Duration>("duration", &amount);
        java.parse::<Period>("period", &amount);
        let clock = [
            "00", "23", "24", "59", "60", "5", ":", ":00", ":59", ".", ".123", "456789",
        ];
        java.parse::<LocalTime>(
            "time",
            &(rng.pick(&["23:", "00:59", "12:34:56"]).to_string() + &soup(rng, &clock)),
        );
    }
    for url in [
        "http://h",
        "http://h:",
        "http://h?q",
        "http://u:p@h:1/a?b#c",
        "https://[::1]:8/",
        "file:///a",
        "file:////server/share",
        "jar:file:/a.jar!/b",
        "ftp://h/#",
        " http://h/a b ",
        "http://h:x/",
        "http://h:-2",
        "http://[nonsense]/",
        "/no/protocol",
    ] {
        java.parse::<Url>("url", url);
    }
    java.run();
}

#[test]
fn sorted_sets_are_in_javas_order() {
    let (mut java, rng) = (Dialogue::default(), &mut Rng::new(4));
    let few = 0..40;
    let day = |rng: &mut Rng| LocalDateTime::new(LocalDate::default(), local(rng).time());
    java.sorted(few.clone().map(|_| {
        Uuid::from_u128(u128::from(rng.next_u64() << 62) << 64 | u128::from(rng.next_u64()))
    }));
    java.sorted(few.clone().map(|_| offset(rng)));
    java.sorted(
        few.clone()
            .map(|_| OffsetTime::new(local(rng).time(), offset(rng))),
    );
    java.sorted(
        few.clone()
            .map(|_| OffsetDateTime::new(day(rng), offset(rng))),
    );
    java.sorted(
        few.clone()
            .map(|_| ZonedDateTime::new(day(rng), offset(rng), parse("Asia/Tokyo")).unwrap()),
    );
    java.sorted(
        few.clone()
            .map(|_| Duration::new(signed(rng, 3), nano(rng)).unwrap()),
    );
    java.sorted(few.clone().map(|_| integer(rng, 3)));
    java.sorted(
        few.clone()
            .map(|_| BigDecimal::new(signed(rng, 64) | 1, signed(rng, 5) as i32)),
    );
    java.sorted(few.map(|_| Date::new(signed(rng, 50))));
    let names = [
        "a/b",
        "a-b",
        "a.b",
        "a",
        "\u{ff21}",
        "\u{1f600}",
        "\u{ff22}",
        "\u{1f601}",
    ];
    java.sorted(names.map(PathBuf::from));
    java.sorted(names.map(File::new));
    java.sorted(names.map(StringBuilder::from));
    java.run();
}

#[test]
fn every_known_exception_class_reads_in_java() {
    let mut java = Dialogue::default();
    let advice = Throwable::new("?").unwrap_err().to_string();
    for class in advice.split_once(" one of ").unwrap().1.split(", ") {
        java.echo(Throwable::new(class).unwrap().with_message("m"));
    }
    java.echo(read::<Throwable>("thrown-circular"));
    java.run();
}

#[test]
fn a_jvms_own_trace_and_classes_with_fields() {
    let sent = [
        to_vec(&read::<Throwable>("thrown-sql")).unwrap(),
        to_vec(&Class::named("java.lang.String")).unwrap(),
    ];
    let requests = format!("real -\nread {}\nread {}\n", hex(&sent[0]), hex(&sent[1]));
    for jdk in jdks() {
        let answers = jdk.run_text("values", "Live", &[], requests.as_bytes());
        let answers: Vec<_> = answers
            .lines()
            .map(|line| line.split_once(' ').unwrap())
            .collect();
        let (bytes, trace) = answers[0];
        assert!(trace.contains("\tat java.base/java.lang.Integer.parseInt("));
        let real: Throwable = from_slice(&unhex(bytes)).unwrap();
        assert_eq!(describe(&real), format!("{bytes} {trace}"), "{jdk}");
        assert_eq!(
            answers[1].1.replace('|', "\n"),
            crate::java_text("thrown-sql")
        );
        assert_eq!(answers[2].1, "class java.lang.String");
    }
}
