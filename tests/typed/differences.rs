//! One error lists all that a descriptor shows, each with what to write.

use std::rc::Rc;

use javaser::{ErrorKind, FromJava, JavaSerializable, ReadOptions, from_slice, jdk, to_vec, with};

use crate::support::*;

#[track_caller]
fn message<T: FromJava>(case: &str, kind: ErrorKind) -> String {
    let text = fails(read::<T>(case), kind, &[]).to_string();
    text.split_once(": ").unwrap().1.to_owned()
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "Evolution$Tracked")]
#[serial_version_uid(2)]
struct Tracked {
    created_at: i64,
}

/// Declares a version of Java's `Shipment`.
macro_rules! shipment {
    ($base:ty, $($fields:tt)*) => {
        #[derive(JavaSerializable, Debug, PartialEq)]
        #[java(class = "Evolution$Shipment")]
        #[serial_version_uid(42)]
        struct Shipment {
            #[java(extends)]
            base: $base,
            $($fields)*
        }
    };
}

#[test]
fn six_mismatches_take_one_run() {
    #[derive(JavaSerializable)]
    #[java(class = "Evolution$Shipment")]
    #[serial_version_uid(1)]
    struct First {
        #[java(extends)]
        base: Tracked,
        weight: i32,
        priority: i32,
        cost: Option<i32>,
        adress: String,
        tags: Vec<String>,
    }
    assert_eq!(
        message::<First>("shipment", ErrorKind::InvalidClass),
        "class Evolution$Shipment differs in 6 ways: \
         (1) It has serialVersionUID 42 in the stream but 1 here; if they are compatible, use #[serial_version_uid(42)]. \
         (2) It declares field `weight` as long in the stream but int here; use i64. \
         (3) It declares field `cost` as Long in the stream but Integer here; use Option<i64>. \
         (4) It declares field `priority` as Integer in the stream but int here; use Option<i32>. \
         (5) It has no field `adress` in the stream, but has `String address`; if that is it, use #[java(rename = \"address\")]. \
         (6) It has no field `tags` in the stream; use Option or #[java(default)]. \
         Unused in the stream's Evolution$Shipment: `String note`, `int[] sizes`"
    );

    shipment!(Tracked,
        weight: i64,
        priority: Option<i32>,
        cost: Option<i64>,
        #[java(rename = "address")]
        adress: String,
        #[java(default)]
        tags: Vec<String>,
    );
    assert_eq!(reads::<Shipment>("shipment").adress, "1 Main St");
}

#[test]
fn a_class_that_was_never_named_lists_the_rest_too() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(2)]
    struct Tracked {
        created_at: i32,
    }

    #[derive(JavaSerializable)]
    struct Consignment {
        #[java(extends)]
        base: Tracked,
        sizes: Vec<i64>,
    }
    let words = [
        "5 ways",
        r#"#[java(class = "Evolution$Shipment")]"#,
        "#[serial_version_uid(42)]",
        "`sizes` as int[] in the stream but long[] here; use Vec<i32>",
        r#"#[java(class = "Evolution$Tracked")]"#,
        "superclass Evolution$Tracked declares field `createdAt` as long",
    ];
    fails(
        read::<Consignment>("shipment"),
        ErrorKind::TypeMismatch,
        &words,
    );

    let unrelated = message::<Tracked>("customer", ErrorKind::TypeMismatch);
    assert_eq!(unrelated, "expected Tracked, found Customer");
}

#[test]
fn a_failure_in_a_superclass_lists_the_subclass() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(class = "Evolution$Tracked")]
    #[serial_version_uid(3)]
    struct Newer;

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(class = "Evolution$Tracked")]
    #[serial_version_uid(2)]
    struct Wider {
        by: Vec<u8>,
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    struct Owned {
        by: Vec<u8>,
    }

    macro_rules! check {
        ($($base:ty: $words:literal, $path:literal;)*) => {$({
            shipment!($base, tags: Vec<String>);
            let words = ["2 ways", "(1) It has no field `tags`", $words];
            let error = fails(read::<Shipment>("shipment"), ErrorKind::InvalidClass, &words);
            assert_eq!(error.path(), $path);
        })*};
    }
    check! {
        Newer: "(2) Its superclass Evolution$Tracked has serialVersionUID 2", "Evolution$Shipment";
        Wider: "(2) Its superclass Evolution$Tracked has no field `by`", "Evolution$Shipment.by";
        Owned: "(2) Its superclass Owned is not in the stream, so nothing gives `by`", "Evolution$Shipment.by";
    }
}

#[test]
fn a_value_of_another_class_lists_the_rest_too() {
    shipment!(Tracked, cost: String, tags: Vec<String>);
    let words = ["found java.lang.Long", "use Option<i64>", "`tags`"];
    fails(
        read::<Shipment>("shipment"),
        ErrorKind::TypeMismatch,
        &words,
    );
}

#[test]
fn only_the_absent_fields_that_have_no_value_are_listed() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(transparent)]
    struct Maybe(Option<String>);

    shipment!(Tracked,
        a: i32,
        b: Box<Option<String>>,
        c: Maybe,
        #[java(default)]
        d: Vec<u8>,
        #[java(with = with::LinkedList)]
        e: Option<Vec<String>>,
        f: Rc<Option<i32>>,
        w: Vec<u8>,
        x: Rc<i32>,
        #[java(with = with::LinkedList)]
        y: Vec<String>,
        #[java(declared = "java.lang.Object")]
        z: i32,
    );
    let words = ["4 ways", "`w`", "`x`", "`y`", "`z`"];
    fails(
        read::<Shipment>("shipment"),
        ErrorKind::InvalidClass,
        &words,
    );
}

#[test]
fn an_absent_field_is_offered_the_nearest_unused_one() {
    {
        shipment!(Tracked, notes: String, wieght: i32);
        let text = message::<Shipment>("shipment", ErrorKind::InvalidClass);
        assert!(text.contains(r#"#[java(rename = "note")]."#), "{text}");
        assert!(text.contains(r#""weight")] with i64"#), "{text}");
        assert!(!text.contains("Option"), "{text}");
    }
    shipment!(Tracked, note: String, street: String);
    let cure = r#"if it is `String address`, use #[java(rename = "address")], and else use Option"#;
    fails(
        read::<Shipment>("shipment"),
        ErrorKind::InvalidClass,
        &[cure],
    );
}

#[test]
fn no_hint_puts_an_attribute_on_our_own_types() {
    #[derive(JavaSerializable)]
    #[java(class = "my.UUID")]
    struct Namesake;

    #[derive(JavaSerializable)]
    #[java(class = "java.util.UUID")]
    struct OtherVersion;

    #[derive(JavaSerializable)]
    struct Subclass {
        #[java(extends)]
        base: jdk::AtomicLongArray,
    }

    #[derive(JavaSerializable)]
    #[java(class = "java.util.Currency")]
    #[serial_version_uid(-158308464356906721)]
    struct NoCode {
        currency_code: Option<String>,
    }

    #[derive(JavaSerializable)]
    #[java(class = "java.time.Month")]
    enum Month {
        Undecimber,
    }

    fn refused<T: FromJava>(value: impl javaser::ToJava) -> String {
        let outcome = from_slice::<T>(&to_vec(&value).unwrap());
        outcome.err().unwrap().to_string()
    }
    let base = jdk::AtomicLongArray::default();
    for (text, fault) in [
        (refused::<jdk::Uuid>(Namesake), "found my.UUID"),
        (refused::<jdk::Uuid>(OtherVersion), "serialVersionUID"),
        (
            refused::<jdk::AtomicLongArray>(Subclass { base }),
            "subclass",
        ),
        (
            refused::<jdk::Currency>(NoCode {
                currency_code: None,
            }),
            "null",
        ),
        (refused::<jdk::Month>(Month::Undecimber), "UNDECIMBER"),
        (refused::<Vec<String>>(vec![None::<String>]), "use Option"),
    ] {
        assert!(text.contains(fault) && !text.contains("#["), "{text}");
    }
}

#[test]
fn a_spent_budget_keeps_the_kind() {
    #[derive(JavaSerializable)]
    struct Customer;
    let options = ReadOptions::new().max_rework(0, 0);
    let outcome = javaser::from_slice_with::<Customer>(&JAVA.bytes("customer"), &options);
    fails(
        outcome,
        ErrorKind::InvalidClass,
        &["Customer", "max_rework"],
    );
}

#[test]
fn an_adapter_leaves_a_field_as_optional_as_it_was() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Sizes {
        #[java(with = with::Unsigned)]
        boxed: Box<Option<u32>>,
        #[java(with = with::Unsigned)]
        cell: std::cell::RefCell<u32>,
        #[java(with = with::Unsigned)]
        shared: Rc<Option<u32>>,
        #[java(with = with::Unsigned)]
        weak: std::rc::Weak<u32>,
        #[java(with = with::Unsigned)]
        needed: Rc<u32>,
    }
    let bytes = to_vec(&javaser::Value::object("Sizes", 2).build().unwrap()).unwrap();
    let expected = ["differs in 2 ways", "no field `needed`"];
    fails(
        from_slice::<Sizes>(&bytes),
        ErrorKind::InvalidClass,
        &expected,
    );
}
