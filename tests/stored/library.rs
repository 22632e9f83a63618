//! Samples of the library's types as fields, whose declared Java types go into the default UID.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::fmt::Debug;
use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use javaser::{JavaSerializable, Result, Value, from_slice, jdk, to_vec, with};

use crate::{Stored, object};

fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

pub fn standard(stored: &mut Stored) {
    let moment = UNIX_EPOCH + Duration::from_millis(1_709_210_096_789);
    let standard = object!(Standard {
        flag: bool = true,
        byte: u8 = 200,
        short: i16 = -2,
        letter: char = 'é',
        int: i32 = i32::MIN,
        long: i64 = i64::MAX,
        float: f32 = 0.1,
        double: f64 = -1e300,
        text: String = "a\0€😀".into(),
        boxed: Option<i32> = Some(5),
        null: Option<String> = None,
        bytes: Vec<u8> = vec![0, 255],
        grid: Box<[[i32; 2]]> = [[1, 2], [3, 4]].into(),
        any: Value = Value::from("anything"),
        date: SystemTime = moment,
        #[java(with = jdk::Instant)]
        instant: SystemTime = moment,
        #[java(with = jdk::SqlTimestamp)]
        stamp: SystemTime = moment,
        duration: Duration = Duration::new(90, 5),
        path: PathBuf = "notes.txt".into(),
        address: IpAddr = parse("192.0.2.1"),
        socket: SocketAddr = parse("[2001:db8::1]:80"),
    });
    stored.value("standard", standard);
}

pub fn collections(stored: &mut Stored) {
    let words = || ["a".to_owned(), "b".to_owned()];
    let entries = || words().map(|word| (word, 1));
    let collections = object!(Collections {
        list: Vec<String> = words().into(),
        linked: LinkedList<i64> = [1, 2].into(),
        deque: VecDeque<String> = words().into(),
        set: HashSet<String> = words().into(),
        map: HashMap<String, i32> = entries().into(),
        sorted_set: BTreeSet<String> = words().into(),
        sorted_map: BTreeMap<String, i32> = entries().into(),
        #[java(with = with::Array)]
        array: Vec<String> = words().into(),
        #[java(with = with::ListOf)]
        immutable: Vec<String> = words().into(),
        #[java(with = with::Vector)]
        vector: Vec<String> = words().into(),
        #[java(with = with::UnmodifiableSet)]
        wrapped: Vec<String> = vec!["a".into()],
        #[java(with = with::LinkedHashMap)]
        ordered: Vec<(String, i32)> = entries().into(),
        #[java(with = with::ConcurrentHashMap)]
        concurrent: HashMap<String, i32> = entries().into(),
    });
    stored.value("collections", collections);

    // Java has no order for these keys.
    let addresses = [parse("192.0.2.1"), parse("2001:db8::1")];
    let keys = object!(Keys {
        set: BTreeSet<IpAddr> = addresses.into(),
        map: BTreeMap<IpAddr, i32> = addresses.map(|address| (address, 1)).into(),
    });
    stored.value("incomparable-keys", keys);

    #[derive(JavaSerializable)]
    struct Queue {
        heap: BinaryHeap<IpAddr>,
    }
    let heap = addresses.into();
    stored.stream("heap", &to_vec(&Queue { heap }).unwrap(), |bytes| {
        assert_eq!(
            from_slice::<Queue>(bytes)?.heap.into_sorted_vec(),
            addresses
        );
        Ok(())
    });
}

pub fn jdk_values(stored: &mut Stored) -> Result<()> {
    let (date, time) = (
        jdk::LocalDate::new(2024, 2, 29)?,
        jdk::LocalTime::new(12, 34, 56, 7)?,
    );
    let local = jdk::LocalDateTime::new(date, time);
    let values = object!(Values {
        id: jdk::Uuid = jdk::Uuid::from_u128(u128::MAX / 7),
        integer: jdk::BigInteger = parse("-123456789012345678901234567890"),
        decimal: jdk::BigDecimal = parse("19.90"),
        date: jdk::LocalDate = date,
        zoned: jdk::ZonedDateTime =
            jdk::ZonedDateTime::new(local, parse("+01:00"), parse("Europe/Paris"))?,
        period: jdk::Period = jdk::Period::new(1, 2, 3),
        locale: jdk::Locale = jdk::Locale::new("fr", "CA"),
        currency: jdk::Currency = parse("EUR"),
        uri: jdk::Uri = parse("urn:isbn:1"),
    });
    stored.value("jdk-values", values);

    #[derive(JavaSerializable)]
    struct Failure {
        error: jdk::Throwable,
    }
    let error = jdk::Throwable::new("java.io.IOException")?
        .with_message("outer")
        .with_cause(jdk::Throwable::default().with_message("inner"));
    stored.stream("throwable", &to_vec(&Failure { error })?, |bytes| {
        let error = from_slice::<Failure>(bytes)?.error;
        assert_eq!(error.to_string(), "java.io.IOException: outer");
        assert_eq!(error.cause().unwrap().message(), Some("inner"));
        Ok(())
    });
    Ok(())
}

#[cfg(feature = "jiff")]
pub fn zoned(stored: &mut Stored) {
    let zoned = object!(Zoned {
        utc: jiff::ZonedDateTime = parse("2024-02-29T12:34:56[UTC]"),
        fixed: jiff::ZonedDateTime = parse("2024-02-29T12:34:56[+02:00]"),
        named: jiff::ZonedDateTime = parse("2024-02-29T12:34:56[Europe/Paris]"),
    });
    stored.value("jiff-zoned", zoned);
}
