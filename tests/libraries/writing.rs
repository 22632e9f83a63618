//! The adapters: the libraries' own bytes, and a JVM that uses what was written.

use std::collections::{BTreeMap, HashMap, HashSet};

use javaser::with::{Same, guava, joda, quartz, scala};
use javaser::{
    Document, ErrorKind, FromJava, JavaSerializable, ObjectInputStream, ObjectOutputStream, ToJava,
    Value, from_slice, jdk, to_vec,
};
use javaser_testkit::Cases;

static JAVA: Cases = Cases::new("adapters");

fn stream<T: ToJava>(objects: &[T]) -> Vec<u8> {
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap();
    (objects.iter()).for_each(|object| out.write_object(object).unwrap());
    out.finish().unwrap()
}

fn objects<T: FromJava>(case: &str) -> Vec<T> {
    let bytes = JAVA.bytes(case);
    let mut input = ObjectInputStream::new(&bytes[..]).unwrap();
    input.objects().map(Result::unwrap).collect()
}

/// A value with an adapter, as a type of its own.
macro_rules! adapted {
    ($adapter:ty, $type:ty, $value:expr) => {{
        #[derive(JavaSerializable)]
        #[java(transparent)]
        struct Adapted(#[java(with = $adapter)] $type);
        Adapted($value)
    }};
}

macro_rules! sized {
    ($name:ident, $set:ty, $map:ty) => {
        #[derive(Debug, PartialEq, JavaSerializable)]
        #[java(class = "Sized")]
        #[serial_version_uid(1)]
        struct $name {
            #[java(with = guava::ImmutableList)]
            guava_list: Vec<String>,
            #[java(with = guava::ImmutableSet)]
            guava_set: Vec<String>,
            #[java(with = guava::ImmutableMap)]
            guava_map: Vec<(String, i32)>,
            #[java(with = quartz::JobDataMap)]
            job: $map,
            #[java(with = scala::List)]
            scala_list: Vec<String>,
            #[java(with = scala::Vector)]
            scala_vector: Vec<String>,
            #[java(with = scala::Set)]
            scala_set: $set,
            #[java(with = scala::Map)]
            scala_map: $map,
        }
    };
}
sized!(InOrder, Vec<String>, Vec<(String, i32)>);
sized!(Hashed, HashSet<String>, HashMap<String, i32>);

fn hashed(size: i32) -> Hashed {
    let keys = || (0..size).map(|index| format!("k{index}"));
    let entries = || keys().zip(0..);
    Hashed {
        guava_list: keys().collect(),
        guava_set: keys().collect(),
        guava_map: entries().collect(),
        job: entries().collect(),
        scala_list: keys().collect(),
        scala_vector: keys().collect(),
        scala_set: keys().collect(),
        scala_map: entries().collect(),
    }
}

#[test]
fn collections_have_the_libraries_bytes_at_every_size() {
    assert_eq!(
        objects::<Hashed>("sized"),
        [0, 1, 2, 3, 4, 5, 13, 0].map(hashed)
    );
    // Only a library knows the order of its hash tables.
    JAVA.assert_written("sized", &stream(&objects::<InOrder>("sized")));
}

#[test]
fn a_jvm_uses_collections_that_come_in_any_order() {
    for size in [0, 1, 2, 3, 4, 5, 32, 33, 1100] {
        JAVA.assert_answer("size", &to_vec(&hashed(size)).unwrap(), &size.to_string());
    }
}

#[derive(Debug, Default, PartialEq, JavaSerializable)]
#[java(class = "Maybe")]
#[serial_version_uid(1)]
struct Maybe {
    #[java(with = guava::Optional)]
    guava: Option<String>,
    #[java(with = Option<guava::Optional>)]
    nullable: Option<Option<i32>>,
    #[java(with = guava::Optional<guava::ImmutableList>)]
    around: Option<Vec<i64>>,
    #[java(with = scala::Option)]
    scala: Option<String>,
    #[java(with = scala::Option<Option<Same>>)]
    of_null: Option<Option<String>>,
    #[java(with = scala::List<scala::Option>)]
    inside: Vec<Option<i32>>,
}

#[test]
fn optional_values_nest_and_differ_from_null() {
    let full = Maybe {
        guava: Some("g".into()),
        nullable: Some(None),
        around: Some(vec![7]),
        scala: Some("s".into()),
        of_null: Some(None),
        inside: vec![Some(1), None],
    };
    let both = [full, Maybe::default()];
    JAVA.assert_written("optional", &stream(&both));
    assert_eq!(objects::<Maybe>("optional"), both);

    let mut any = adapted!(guava::Optional, Option<Value>, Some(value(&"x")));
    any = javaser::deep_clone(&any).unwrap();
    assert_eq!(any.0.unwrap().to::<String>().unwrap(), "x");
}

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(class = "Dates")]
#[serial_version_uid(1)]
struct Dates {
    #[java(with = joda::DateTime)]
    paris: (jdk::Instant, jdk::ZoneId),
    #[java(with = joda::DateTime)]
    offset: jdk::OffsetDateTime,
    #[java(with = joda::DateTime)]
    utc: Option<jdk::Instant>,
    #[java(with = joda::DateTimeZone)]
    zone: jdk::ZoneId,
    #[java(with = joda::Instant)]
    instant: std::time::SystemTime,
    #[java(with = joda::Duration)]
    duration: jdk::Duration,
    #[java(with = joda::LocalDate)]
    date: jdk::LocalDate,
    #[java(with = joda::LocalTime)]
    time: jdk::LocalTime,
    #[java(with = joda::LocalDateTime)]
    local: jdk::LocalDateTime,
    #[java(with = joda::YearMonth)]
    month: jdk::YearMonth,
    #[java(with = joda::MonthDay)]
    day: jdk::MonthDay,
}

fn parsed<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

fn value(of: &impl ToJava) -> Value {
    from_slice(&to_vec(of).unwrap()).unwrap()
}

#[test]
fn dates_have_jodas_bytes() {
    let dates = [Dates {
        paris: (parsed("2024-07-01T10:00:00.005Z"), parsed("Europe/Paris")),
        offset: parsed("2024-02-29T13:04+05:30"),
        utc: Some(jdk::Instant::from_epoch_milli(-1)),
        zone: parsed("Europe/Paris"),
        instant: std::time::UNIX_EPOCH + std::time::Duration::from_millis(1_709_210_096_789),
        duration: parsed("PT-1.5S"),
        date: parsed("-0044-03-15"),
        time: parsed("13:04:05.006"),
        local: parsed("1969-02-28T13:04"),
        month: parsed("2024-02"),
        day: parsed("--02-29"),
    }];
    JAVA.assert_written("dates", &stream(&dates));
    assert_eq!(objects::<Dates>("dates"), dates);
}

#[track_caller]
fn assert_prints(value: impl ToJava, text: &str) {
    JAVA.assert_answer("text", &to_vec(&value).unwrap(), text);
}

#[test]
fn joda_takes_every_spelling_of_a_zone_and_its_whole_range() {
    for (ours, theirs) in [
        ("Z", "UTC"),
        ("UT", "UTC"),
        ("GMT+1", "+01:00"),
        ("-05:30:15", "-05:30:15"),
        ("Etc/GMT+1", "Etc/GMT+1"),
    ] {
        assert_prints(
            adapted!(joda::DateTimeZone, jdk::ZoneId, parsed(ours)),
            theirs,
        );
    }
    let zoned = parsed("2024-07-01T12:00+02:00[Europe/Paris]");
    assert_prints(
        adapted!(joda::DateTime, jdk::ZonedDateTime, zoned),
        "2024-07-01T12:00:00.000+02:00",
    );
    for date in ["-292275054-01-01", "+292278993-12-31"] {
        assert_prints(
            adapted!(joda::LocalDate, jdk::LocalDate, parsed(date)),
            date.trim_start_matches('+'),
        );
    }
}

#[cfg(all(feature = "chrono", feature = "jiff", feature = "time"))]
#[test]
fn joda_takes_the_types_of_other_crates() {
    macro_rules! check {
        ($($adapter:ident: $type:ty, $like:ident $text:literal => $printed:literal;)*) => {$(
            let value = <$type>::try_from(parsed::<jdk::$like>($text)).unwrap();
            let adapted = adapted!(joda::$adapter, $type, Clone::clone(&value));
            assert_eq!(javaser::deep_clone(&adapted).unwrap().0, value);
            assert_prints(adapted, $printed);
        )*};
    }
    check! {
        LocalDate: chrono::NaiveDate, LocalDate "2024-02-29" => "2024-02-29";
        DateTime: chrono::DateTime<chrono::Utc>, Instant "2024-02-29T01:02:03Z" => "2024-02-29T01:02:03.000Z";
        DateTime: time::OffsetDateTime, OffsetDateTime "2024-02-29T01:02-08:00" => "2024-02-29T01:02:00.000-08:00";
        DateTime: jiff::ZonedDateTime, ZonedDateTime "2024-07-01T12:00+02:00[Europe/Paris]" => "2024-07-01T12:00:00.000+02:00";
    }
}

#[track_caller]
fn assert_refused(value: impl ToJava, why: &str) {
    let error = to_vec(&value).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotSerializable);
    assert!(error.to_string().contains(why), "{error}");
}

#[test]
fn what_a_library_cannot_hold_is_refused() {
    type Entries = Vec<(Option<i32>, Option<i32>)>;
    let null = "cannot hold null";
    assert_refused(
        adapted!(guava::ImmutableList, Vec<Option<i32>>, vec![Some(1), None]),
        null,
    );
    assert_refused(
        adapted!(guava::ImmutableSet, Vec<Option<i32>>, vec![None]),
        null,
    );
    assert_refused(
        adapted!(guava::ImmutableMap, Entries, vec![(None, Some(1))]),
        null,
    );
    assert_refused(
        adapted!(guava::ImmutableMap, Entries, vec![(Some(1), None)]),
        null,
    );
    assert_refused(
        adapted!(
            guava::Optional<Option<Same>>,
            Option<Option<i32>>,
            Some(None)
        ),
        null,
    );

    #[derive(JavaSerializable)]
    enum Colour {
        Red,
    }
    let twice = "also at index 0";
    let uuid = jdk::Uuid::default();
    assert_refused(
        adapted!(guava::ImmutableSet, Vec<i64>, vec![500, 1, 500]),
        twice,
    );
    assert_refused(
        adapted!(
            guava::ImmutableSet,
            Vec<Colour>,
            vec![Colour::Red, Colour::Red]
        ),
        twice,
    );
    assert_refused(
        adapted!(
            guava::ImmutableMap,
            Vec<(jdk::Uuid, i32)>,
            vec![(uuid, 1), (uuid, 2)]
        ),
        twice,
    );
    assert_refused(
        adapted!(scala::Set, Vec<Value>, vec![value(&1), value(&1)]),
        twice,
    );
    assert_refused(
        adapted!(
            scala::Set<joda::MonthDay>,
            Vec<jdk::MonthDay>,
            vec![parsed("--02-29"); 2]
        ),
        twice,
    );
    assert_refused(adapted!(scala::Map, Entries, vec![(None, None); 2]), twice);
    assert_refused(
        adapted!(
            quartz::JobDataMap,
            Vec<(Value, i32)>,
            vec![(value(&"a"), 1); 2]
        ),
        twice,
    );
    assert_refused(
        adapted!(quartz::JobDataMap, BTreeMap<i32, i32>, [(1, 1)].into()),
        "only strings",
    );
    assert_refused(
        adapted!(
            quartz::JobDataMap,
            Vec<(Option<String>, i32)>,
            vec![(None, 1)]
        ),
        "only strings",
    );

    let whole = "whole milliseconds";
    assert_refused(
        adapted!(joda::LocalTime, jdk::LocalTime, parsed("01:02:03.0001")),
        whole,
    );
    assert_refused(
        adapted!(
            joda::DateTime,
            jdk::Instant,
            parsed("+999999999-01-01T00:00:00Z")
        ),
        whole,
    );
    assert_refused(
        adapted!(joda::LocalDate, jdk::LocalDate, parsed("+292278994-01-01")),
        "the year",
    );
}

#[test]
fn scala_and_quartz_hold_null() {
    type Entries = Vec<(Option<String>, Option<i32>)>;
    assert_prints(
        adapted!(scala::List, Vec<Option<i32>>, vec![None, Some(1)]),
        "List(null, 1)",
    );
    assert_prints(
        adapted!(scala::Map, Entries, vec![(None, None)]),
        "Map(null -> null)",
    );
    let job = adapted!(quartz::JobDataMap, Entries, vec![(Some("a".into()), None)]);
    assert_eq!(javaser::deep_clone(&job).unwrap().0, job.0);
}

/// Its class may not override `equals`, and finding that out must not follow the cycle.
#[test]
fn objects_of_an_application_are_not_compared() {
    use std::sync::{Arc, Mutex};

    #[derive(Default, JavaSerializable)]
    struct Peer(#[java(with = scala::Set)] Vec<Arc<Mutex<Peer>>>);

    let peer = Arc::new(Mutex::new(Peer::default()));
    peer.lock().unwrap().0 = vec![peer.clone(), Arc::default(), Arc::default()];
    let document = Document::from_slice(&to_vec(&peer).unwrap()).unwrap();
    let (_, peers) = document.root().unwrap().fields().next().unwrap();
    assert_eq!(peers.elements().unwrap().len(), 3);
    peer.lock().unwrap().0.clear();
}

#[test]
fn an_adapter_claims_only_what_it_writes_back_the_same() {
    let adapter = |node: javaser::document::Node<'_>| node.library_type().map(|ty| ty.adapter());
    let document = Document::from_slice(&JAVA.bytes("unadapted")).unwrap();
    let field = |name| document.root().unwrap().field(name).unwrap();
    for name in ["sorted", "buddhist", "job", "hashed"] {
        assert_eq!(adapter(field(name)), None, "{name}");
    }
    assert!(
        !field("biMap")
            .library_type()
            .unwrap()
            .suits("com.google.common.collect.ImmutableBiMap")
    );
    let mixed: Vec<_> = field("mixed").elements().unwrap().map(adapter).collect();
    assert_eq!(
        mixed,
        [Some("scala::List"), Some("scala::Vector"), None, None]
    );
    for name in [
        "immutable.Set 2",
        "immutable.Map 1",
        "immutable.Vector 3",
        "None",
    ] {
        assert_eq!(
            adapter(crate::case(&crate::library("scala-2.12"), name)),
            None,
            "{name}"
        );
    }

    #[derive(Debug, JavaSerializable)]
    #[java(one_of)]
    enum Any {
        Other(Value),
        Jdk(Vec<String>),
        #[java(with = scala::Vector)]
        Vector(Vec<String>),
        #[java(with = scala::List)]
        List(Vec<String>),
    }
    let mixed: Vec<Any> = field("mixed").to().unwrap();
    assert!(
        matches!(
            mixed[..],
            [Any::List(_), Any::Vector(_), Any::Other(_), Any::Jdk(_)]
        ),
        "{mixed:?}"
    );
}
