use javaser_testkit::{fixtures, unhex};

use crate::support::{assert_has, fixture, javaser, piped};

#[test]
fn a_tree_with_jdk_values_spelled_out() {
    assert_eq!(
        javaser(&["dump", "order.ser"]).text(),
        r#"shop.Order
├─ extends shop.Entity
│  └─ id: 9007199254740993
├─ boxes: java.util.LinkedList (2 elements)
│  ├─ [0] 1000 (java.lang.Integer)
│  └─ [1] 2000 (java.lang.Integer)
├─ counters: java.util.TreeMap (1 entry)
│  └─ "views" => 3000 (java.lang.Long)
├─ customerName: "Ann"
├─ lines: java.util.ArrayList (1 element)
│  └─ [0] shop.Order$Line
│     ├─ quantity: 2
│     ├─ price: 1.50 (java.math.BigDecimal)
│     └─ sku: "pen"
├─ note: null
├─ payments: java.util.ArrayList (2 elements)
│  ├─ [0] shop.Order$Card
│  │  └─ number: "4111"
│  └─ [1] shop.Order$Voucher
│     └─ cents: 500
├─ placed: 2024-02-29 (java.time.LocalDate)
├─ status: IN_TRANSIT (shop.Order$Status)
└─ token: byte[3] 0102ff |...|
"#
    );
    assert_has(
        &javaser(&["dump", "bag.ser"]).text(),
        &[
            "locale: fr_CA (java.util.Locale)",
            "bits: {0, 2}",
            "kind: java.lang.String.class",
        ],
    );
}

#[test]
fn immutable_collections_are_named_by_their_factory() {
    #[derive(javaser::JavaSerializable)]
    struct Rules {
        #[java(with = javaser::with::ListOf)]
        list: Vec<i32>,
        #[java(with = javaser::with::MapOf)]
        map: Vec<(i32, i32)>,
    }
    let rules = Rules {
        list: vec![1],
        map: vec![(1, 2)],
    };
    assert_has(
        &piped(&["dump", "-"], javaser::to_vec(&rules).unwrap()).text(),
        &[
            "CollSer from List.of (1 element)",
            "CollSer from Map.of (1 entry)",
        ],
    );
}

#[test]
fn cycles_are_marked() {
    assert_eq!(
        javaser(&["dump", "couple.ser"]).text(),
        r#"#1 shop.Person
├─ name: "Ann"
└─ spouse: shop.Person
   ├─ name: "Bob"
   └─ spouse: cycle to #1 shop.Person
"#
    );
}

#[test]
fn the_whole_grammar() {
    let parts = [
        "block data (4 bytes) 00000007",
        "\"\\ud800\"",
        "proxy for java.lang.Runnable",
        "from writeExternal",
        "\nreset\n",
        "aborted write",
        "(cut off here)",
        "header of an appended stream",
    ];
    assert_has(&javaser(&["dump", "grammar.ser"]).text(), &parts);
}

#[test]
fn a_guess_is_visible_and_can_be_settled() {
    assert_has(&javaser(&["dump", "before.ser"]).text(), &["is a guess"]);
    let settled = javaser(&["dump", "--field-position", "odd.Odd$Before=1", "before.ser"]).text();
    assert!(settled.contains("text: \"field\"") && !settled.contains("guess"));
    javaser(&[
        "dump",
        "--field-position",
        "odd.Odd$Before=first",
        "before.ser",
    ])
    .says(1, "at byte");
}

#[test]
fn nested_streams() {
    assert_has(
        &javaser(&["dump", "--expand", "nested.ser"]).text(),
        &[
            "[0] byte[] holding a stream\n│  └─ \"plain\"",
            "cycle to #1",
        ],
    );
}

#[test]
fn hex_shows_every_byte_once() {
    for (name, stream) in fixtures("cli") {
        let listing = piped(&["dump", "--hex", "-"], &stream).text();
        let digits: String = listing
            .lines()
            .flat_map(|line| line.chars().skip(10).take(48))
            .collect();
        assert_eq!(unhex(&digits), stream, "{name}");
    }
    let listing = javaser(&["dump", "--hex", "simple.ser"]).text();
    assert_has(
        &listing,
        &[
            "TC_OBJECT",
            "class SimpleClass",
            "serialVersionUID -9062339996046009959",
            "field name Byte",
            "id: 42",
            "0x7e0001",
        ],
    );
}

#[test]
fn a_damaged_stream_is_shown_up_to_the_fault() {
    let mut stream = fixture("couple");
    let bob = stream
        .windows(3)
        .position(|window| window == b"Bob")
        .unwrap()
        - 3;
    stream[bob] = 0x01;
    let message = format!("at byte {bob}");
    let listing = piped(&["dump", "--hex", "-"], &stream).says(1, &message);
    assert_has(
        &listing,
        &[
            "\"Ann\"",
            &format!("{bob:08x}  01 00 03 42"),
            "the fault is here",
        ],
    );
    assert_has(
        &piped(&["dump", "-"], &stream).says(1, &message),
        &["name: \"Ann\"", "(cut off here)"],
    );
}

#[test]
fn every_prefix_is_shown_without_a_crash() {
    let stream = fixture("grammar");
    let names: Vec<_> = (4..stream.len())
        .step_by(7)
        .map(|len| (len.to_string(), &stream[..len]))
        .collect();
    let archive = crate::support::zip(
        &names
            .iter()
            .map(|(name, bytes)| (&**name, *bytes))
            .collect::<Vec<_>>(),
    );
    for command in [
        &["dump", "-"][..],
        &["dump", "--hex", "-"],
        &["dump", "--expand", "-"],
    ] {
        assert_eq!(
            piped(command, &archive)
                .says(1, "at byte")
                .matches("==> ")
                .count(),
            names.len()
        );
    }
}

#[test]
fn nothing_is_hidden_without_a_mark() {
    let text = javaser(&["dump", "extras.ser"]).text();
    assert_has(
        &text,
        &[
            "with defaults: java.util.Properties (1 entry)",
            "\"fallback\" => \"on\"",
            "UnmodifiableMap (1 entry) around java.util.TreeMap",
            "with comparator: java.lang.String$CaseInsensitiveComparator",
            "with comparator: java.util.Collections$ReverseComparator",
            "with accessOrder: true",
            "with capacity: 5",
            "$FairSync",
            "with type: java.lang.String.class",
            "\"key\" => \"value\"",
        ],
    );
    assert!(
        !text[text.find("[8]").unwrap()..].contains("with "),
        "{text}"
    );
    assert_has(
        &javaser(&["dump", "grammar.ser"]).text(),
        &["annotation of class odd.Odd$Primitives\n├─ \"codebase\""],
    );

    let mut date = javaser::to_vec(&javaser::jdk::Date::default()).unwrap();
    date.splice(date.len() - 1.., *b"t\0\x04morex");
    assert_has(&piped(&["dump", "-"], date).text(), &["\"more\""]);
}

#[test]
fn a_collection_of_a_library_shows_all_its_elements() {
    let dump = |name| piped(&["dump", "-"], javaser_testkit::fixture("libraries", name)).text();
    assert_has(
        &dump("jackson-2.21.ser"),
        &["\"a\" => list (3 elements)\n│  ├─ [0] 1\n│  ├─ [1] map (1 entry)"],
    );
    assert_has(
        &dump("jdk.ser"),
        &["Jdk$Tagged (2 elements)\n├─ with tag: \"mine\""],
    );
}

#[test]
fn a_library_object_is_shown_as_what_it_means() {
    for (library, parts) in [
        (
            "scala-2.13.ser",
            &[
                "\"immutable.List 1\"\nscala.collection.immutable.List (1 element)\n└─ [0] \"a\"\n",
                " in scala.Some\n",
                "\nnull (scala.None)\n",
                "(java.math.BigDecimal) in scala.math.BigDecimal\n",
            ][..],
        ),
        (
            "guava-33.ser",
            &["\ncom.google.common.collect.ImmutableList (2 elements)\n"],
        ),
        (
            "hibernate-3.6.ser",
            &["PersistentBag (never loaded)\n", "with owner: cycle to #1"],
        ),
        ("log4j-1.2.ser", &["└─ level: \"WARN\"\n"]),
    ] {
        let stream = javaser_testkit::fixture("libraries", library);
        assert_has(&piped(&["dump", "-"], stream).text(), parts);
    }
}

#[test]
fn raw_shows_the_internals() {
    let list = javaser::to_vec(&vec!["a"]).unwrap();
    assert_eq!(
        piped(&["dump", "--raw", "-"], list).text(),
        r#"java.util.ArrayList
├─ size: 1
└─ from writeObject
   ├─ block data (4 bytes) 00000001 |....|
   └─ "a"
"#
    );
    let scala = javaser_testkit::fixture("libraries", "scala-2.13.ser");
    let text = piped(&["dump", "--raw", "-"], scala).text();
    assert_has(
        &text,
        &[
            "DefaultSerializationProxy\n├─ factory: ",
            "scala.Some\n└─ value: ",
        ],
    );
}

#[test]
fn an_exception_with_no_cause_says_so() {
    let text = javaser(&["dump", "grammar.ser"]).text();
    assert!(
        text.contains("cause: (no cause)") && !text.contains("cause: cycle"),
        "{text}"
    );
    assert_has(
        &javaser(&["dump", "--raw", "grammar.ser"]).text(),
        &["cause: cycle to #"],
    );
}

#[test]
fn strings_in_a_block_are_spelled_out() {
    assert_eq!(
        piped(&["dump", "-"], b"\xac\xed\0\x05\x77\x07\0\x02hi\0\x01\n").text(),
        "block data (7 bytes) 0002686900010a |..hi...| writeUTF \"hi\", \"\\n\"\n"
    );
}

#[test]
fn copies_are_numbered_and_too_many_are_marked() {
    let copies = |count: i32| {
        let element = javaser::Value::object("Item", 1).build().unwrap();
        let list = javaser::Value::object("java.util.Collections$CopiesList", 1);
        let list = list.field("n", count).field("element", element).build();
        piped(&["dump", "-"], javaser::to_vec(&list.unwrap()).unwrap()).text()
    };
    assert_has(&copies(2), &["[0] #1 Item\n└─ [1] same as #1 Item\n"]);
    assert_has(
        &copies(1 << 30),
        &["(shown raw; raise --max-expansion", "n: 1073741824"],
    );
}
