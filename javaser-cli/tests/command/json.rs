use serde_json::{Value, json};

use crate::support::{assert_has, chain, fixture, javaser, piped};

fn parsed(args: &[&str]) -> Value {
    serde_json::from_str(&javaser(args).text()).unwrap()
}

#[test]
fn the_view() {
    let order = json!({
        "@class": "shop.Order", "id": 9007199254740993_i64, "boxes": [1000, 2000], "counters": {"views": 3000}, "customerName": "Ann",
        "lines": [{"@class": "shop.Order$Line", "quantity": 2, "price": "1.50", "sku": "pen"}], "note": null,
        "payments": [{"@class": "shop.Order$Card", "number": "4111"}, {"@class": "shop.Order$Voucher", "cents": 500}],
        "placed": "2024-02-29", "status": "IN_TRANSIT", "token": "AQL/",
    });
    assert_eq!(parsed(&["json", "order.ser"]), order);
    assert_eq!(parsed(&["json", "--pretty", "order.ser"]), order);
    assert_eq!(javaser(&["json", "order.ser"]).text().lines().count(), 1);
    assert!(
        javaser(&["json", "--pretty", "order.ser"])
            .text()
            .lines()
            .count()
            > 20
    );
}

#[test]
fn the_plain_view() {
    let mut order = parsed(&["json", "order.ser"]);
    order["id"] = "9007199254740993".into();
    assert_eq!(parsed(&["json", "--plain", "order.ser"]), order);
    assert_eq!(parsed(&["json", "--plain", "--pretty", "order.ser"]), order);
    assert_has(
        &javaser(&["json", "--plain", "bag.ser"]).says(0, ""),
        &[r#""locale":"fr_CA""#],
    );
    javaser(&["json", "--plain", "extras.ser"]).says(
        0,
        "the plain view leaves out `defaults` of java.util.Properties",
    );
    javaser(&["json", "--plain", "--exact", "order.ser"]).says(2, "cannot be used with");
}

#[test]
fn nested_streams() {
    let expanded = parsed(&["json", "--expand", "nested.ser"]);
    assert_eq!(
        expanded[0],
        json!({"@class": "@stream", "@data": ["plain"]})
    );
    assert_eq!(expanded[1]["@data"][0]["@data"][0]["spouse"]["name"], "Bob");
    assert_eq!(expanded[2], "AQ==");
    assert_eq!(parsed(&["json", "nested.ser"])[0], "rO0ABXQABXBsYWlu");
}

#[test]
fn a_damaged_nested_stream_stays_bytes() {
    let mut stream = fixture("nested");
    let tag = stream
        .windows(5)
        .position(|window| window == b"\xac\xed\0\x05t")
        .unwrap()
        + 4;
    stream[tag] = 1;
    assert!(
        piped(&["json", "--expand", "-"], &stream)
            .says(0, "not expanding")
            .starts_with("[\"rO0ABQEABXBsYWlu\"")
    );
    piped(&["check", "--expand", "-"], &stream).says(1, "inside a byte[]");
}

#[test]
fn a_damaged_stream_prints_nothing() {
    assert_eq!(
        piped(&["json", "-"], &fixture("order")[..500]).says(1, "at byte"),
        ""
    );
}

#[test]
fn no_command_recurses() {
    let stream = chain(20_000);
    piped(&["json", "-"], &stream).says(1, "--max-depth");
    for command in [
        &["json"][..],
        &["json", "--pretty"],
        &["json", "--plain"],
        &["dump"],
        &["dump", "--raw"],
        &["dump", "--hex"],
        &["size"],
        &["check"],
        &["gen"],
    ] {
        piped(&[command, &["--max-depth", "30000", "-"]].concat(), &stream).text();
    }
}

#[test]
fn notes_say_what_is_left_out_or_guessed() {
    let run = javaser(&["json", "extras.ser"]);
    let left_out: Vec<_> = (run.stderr.lines())
        .map(|line| {
            line.strip_prefix("note: extras.ser: the JSON view leaves out ")
                .unwrap()
        })
        .collect();
    assert_eq!(
        left_out,
        [
            "`accessOrder` of java.util.LinkedHashMap",
            "`capacity` of java.util.concurrent.LinkedBlockingQueue",
            "`comparator` of java.util.Collections$UnmodifiableMap",
            "`comparator` of java.util.TreeMap",
            "`comparator` of java.util.TreeSet",
            "`defaults` of java.util.Properties",
            "`lock` of java.util.concurrent.ArrayBlockingQueue",
            "`map` of java.util.concurrent.ConcurrentHashMap$ValuesView",
        ]
    );
    assert_eq!(
        run.says(0, ""),
        "[{},{\"Host\":\"x\"},[],{},[],[],[],[\"value\"],[],[],[]]\n"
    );
    assert_has(
        &javaser(&["json", "grammar.ser"]).stderr,
        &[
            "annotations of classes",
            "U+FFFD",
            "odd.Odd$Instead are absent; --field-position",
        ],
    );
}
