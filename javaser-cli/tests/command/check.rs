use crate::support::{assert_has, fixture, javaser, piped};

#[test]
fn lists_classes_and_uids() {
    assert_eq!(
        javaser(&["check", "simple.ser", "couple.ser"]).text(),
        "simple.ser: well-formed, 49 bytes, 1 top-level object
  -9062339996046009959  SimpleClass
couple.ser: well-formed, 108 bytes, 1 top-level object
                     3  shop.Person
"
    );
    assert_has(
        &javaser(&["check", "grammar.ser"]).says(0, "gave up on an object"),
        &["(proxy interface)  java.lang.Runnable"],
    );
}

#[test]
fn goes_on_after_a_bad_file() {
    let report = piped(
        &["check", "-", "absent.ser", "simple.ser"],
        &fixture("couple")[..100],
    )
    .says(1, "at byte 100");
    assert_has(
        &report,
        &[
            "standard input: not well-formed\n",
            "shop.Person",
            "simple.ser: well-formed",
        ],
    );
}

#[test]
fn filters() {
    javaser(&["check", "--filter", "shop.*;!*", "couple.ser"]).text();
    let report = javaser(&["check", "--filter", "shop.*;!*", "simple.ser"]).says(1, "SimpleClass");
    assert_has(&report, &["rejected by the filter"]);
    javaser(&["check", "--filter", "maxdepth=20", "chain.ser"]).says(1, "maxdepth");
    javaser(&["check", "--filter", "maxdepth=deep", "chain.ser"]).says(2, "maxdepth=deep");
}

#[test]
fn nested_streams_are_checked_on_request() {
    javaser(&["check", "--filter", "!shop.*", "nested.ser"]).text();
    javaser(&["check", "--filter", "!shop.*", "--expand", "nested.ser"]).says(1, "shop.Person");
    assert_has(
        &javaser(&["check", "--expand", "nested.ser"]).text(),
        &["shop.Person"],
    );
}
