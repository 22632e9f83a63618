//! Filters, beside `ObjectInputFilter.Config.createFilter`.

use javaser::{
    DataOutputStream, ErrorKind, Filter, FromJava, ObjectInputStream, ReadOptions, Result,
};

use crate::shapes::{Level, Pair, Puppy};
use crate::support::*;
use crate::values::Point;

fn utf<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<u8> {
    let mut out = DataOutputStream::new(Vec::new());
    texts
        .into_iter()
        .for_each(|text| out.write_utf(text).unwrap());
    out.finish().unwrap()
}

const CLASSES: [&str; 10] = [
    "Marker",
    "java.lang.String",
    "[[Ljava.lang.String;",
    "java.lang.reflect.Proxy",
    "java.util.HashMap",
    "java.util.logging.Level",
    "java.sql.Date",
    "testkit.Cases$Check",
    "[[I",
    "int",
];

#[test]
fn patterns_give_the_jdks_verdicts() {
    for (pattern, expected) in [
        ("", "++++++++++"),
        (";;", "++++++++++"),
        ("!*", "--------++"),
        ("*;!*", "++++++++++"),
        ("!**", "++++++++++"),
        ("! *", "++++++++++"),
        ("Marker;!*", "+-------++"),
        ("!java.lang.String", "+--+++++++"),
        ("!java.lang.*", "+--+++++++"),
        ("!java.lang.**", "+---++++++"),
        ("!java.*", "++++++++++"),
        ("!java.l.**", "++++++++++"),
        ("!java.l*", "+---++++++"),
        ("!testkit.Cases", "++++++++++"),
        ("!testkit.*", "+++++++-++"),
        ("![*;!int;!I", "++++++++++"),
        ("java.util.HashMap;!java.util.**", "+++++-++++"),
        ("!java.util.**;java.util.HashMap", "++++--++++"),
        ("java.base/*;!*", "-++++---++"),
        ("!java.base/java.util.**", "++++-+++++"),
        ("!java.logging/*;!java.sql/java.sql.Date", "+++++--+++"),
        ("!my.module/java.**", "++++++++++"),
        ("maxdepth=+5;maxrefs=9223372036854775807", "++++++++++"),
        ("!", "invalid"),
        (".*", "invalid"),
        ("!.**", "invalid"),
        ("/a.B", "invalid"),
        ("java.base/", "invalid"),
        ("maxdepth=", "invalid"),
        ("maxdepth=-1", "invalid"),
        ("maxdepth= 1", "invalid"),
        ("maxbytes=9223372036854775808", "invalid"),
        ("maxwidth=1", "invalid"),
        ("!maxdepth=1", "invalid"),
    ] {
        let ours = pattern
            .parse::<Filter>()
            .map_or("invalid".to_owned(), |filter| {
                assert_eq!(filter.to_string(), pattern);
                CLASSES
                    .map(|class| if filter.allows(class) { "+" } else { "-" })
                    .concat()
            });
        assert_eq!(ours, expected, "{pattern}");
        JAVA.assert_answer(
            "filter-classes",
            &utf([pattern].into_iter().chain(CLASSES)),
            expected,
        );
    }
}

#[test]
fn a_module_of_the_application_needs_its_packages_named() {
    let error = "my.module/*".parse::<Filter>().unwrap_err();
    assert!(error.to_string().contains("packages"));
    let filter: Filter = "my.module/my.**;!*".parse().unwrap();
    assert!(filter.allows("my.Class") && !filter.allows("other.Class"));
}

#[test]
fn every_exported_package_is_found_in_its_module() {
    for (jdk, packages) in JAVA.ask("exported-packages", &[]) {
        for entry in packages.split(' ').filter(|_| jdk.version() <= 25) {
            let (module, package) = entry.split_once('/').unwrap();
            let filter: Filter = format!("!{module}/*").parse().unwrap();
            assert!(
                !filter.allows(&format!("{package}.Class")),
                "{jdk}: {entry}"
            );
        }
    }
}

/// Whether the filter lets the case through, on which reading, skipping and the JDK must agree.
#[track_caller]
fn passes<T: FromJava>(case: &str, pattern: &str) -> bool {
    fn verdict(outcome: Result<()>) -> bool {
        outcome
            .map_err(|error| assert_eq!(error.kind(), ErrorKind::Rejected, "{error}"))
            .is_ok()
    }
    let bytes = javaser_testkit::fixture("typed", case);
    let options = ReadOptions::new().filter(pattern.parse().unwrap());
    let passes = verdict(javaser::from_slice_with::<T>(&bytes, &options).map(drop));
    let skipped = ObjectInputStream::with_options(&bytes[..], &options)
        .unwrap()
        .skip_object();
    // A skipped list is only custom data, and has no size for `maxarray` to limit.
    if !(case == "diamond" && pattern.starts_with("maxarray")) {
        assert_eq!(verdict(skipped), passes, "skipping {case} under {pattern}");
    }
    for (jdk, answer) in JAVA.ask("filter-stream", &[utf([pattern]), bytes].concat()) {
        assert_eq!(
            passes,
            answer == "allowed",
            "{case} under {pattern}; {jdk}: {answer}"
        );
    }
    passes
}

#[test]
fn superclasses_and_elements_are_filtered() {
    assert!(passes::<Puppy>("hierarchy", "Puppy;Dog;Animal;!*"));
    assert!(!passes::<Puppy>("hierarchy", "!Animal"));
    assert!(!passes::<i32>("root-int", "java.lang.Integer;!*"));
    assert!(!passes::<Level>("enum-root", "Level;!*"));
    assert!(!passes::<Vec<Point>>("diamond", "!Values$*"));
    assert!(passes::<String>("string-scripts", "!*"));
    assert!(passes::<Vec<i32>>("root-array", "!*"));
}

#[test]
fn a_proxys_interfaces_are_filtered() {
    let bytes = JAVA.bytes("every-handle");
    let options = ReadOptions::new().filter("!java.lang.Runnable".parse().unwrap());
    let outcome = ObjectInputStream::with_options(&bytes[..], &options)
        .unwrap()
        .skip_object();
    fails(outcome, ErrorKind::Rejected, &["java.lang.Runnable"]);
}

#[test]
fn limits_on_real_streams() {
    fn check<T: FromJava>(case: &str) {
        for limit in ["maxdepth", "maxrefs", "maxarray", "maxbytes"] {
            let least = (0..1000).find(|n| passes::<T>(case, &format!("{limit}={n}")));
            assert!(least.is_some(), "{case} never passes {limit}");
        }
    }
    check::<Vec<i32>>("root-array");
    check::<Puppy>("hierarchy");
    check::<Vec<Point>>("diamond");
    check::<Pair<i32, Pair<String, Vec<i32>>>>("generic");
}
