//! Variants that are classes, `package`, and the fields of tuple structs.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::Rc;

use javaser::{Error, ErrorKind, JavaSerializable, Result, ValidateObject, with};

use crate::support::*;

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(one_of, record, package = "com.example")]
enum Event {
    Opened {
        owner: String,
        at: i64,
    },
    Renamed {
        new_name: String,
    },
    Closed,
    Moved(i32, i32),
    Undone {
        event: Box<Self>,
    },
    #[java(class = "com.example.Event$Legacy")]
    #[serial_version_uid(5)]
    Old,
}

fn opened(owner: &str, at: i64) -> Event {
    let owner = owner.into();
    Event::Opened { owner, at }
}

#[test]
fn a_sealed_interface_of_records_is_one_enum() {
    let (new_name, event) = ("log".into(), Box::new(opened("bob", 8)));
    let events = vec![
        opened("ada", 7),
        Event::Renamed { new_name },
        Event::Closed,
        Event::Moved(3, -4),
        Event::Undone { event },
        Event::Old,
    ];
    exchange("events", &events);
}

#[test]
fn the_error_lists_the_classes_or_gives_the_path() {
    let classes = ["com.example.Opened, com.example.Renamed", "Event$Legacy"];
    fails(read::<Event>("unit"), ErrorKind::TypeMismatch, &classes);

    #[derive(JavaSerializable)]
    #[java(one_of, record, package = "com.example", deny_unknown_fields)]
    enum Strict {
        Opened { owner: String },
    }
    let outcome = read::<Vec<Strict>>("same-event");
    fails(outcome, ErrorKind::InvalidClass, &["Opened", "`long at`"]);
}

#[test]
fn variants_are_generic_and_nested() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(one_of, record, nested, package = "com.example")]
    enum Outcome<T, Unit> {
        One { value: T, unit: PhantomData<Unit> },
        Many { values: Vec<T>, more: bool },
        Nothing,
    }
    let (unit, values) = (PhantomData::<u128>, vec![2, 3]);
    let outcomes = vec![
        Outcome::One { value: 1, unit },
        Outcome::Many { values, more: true },
        Outcome::Nothing,
    ];
    exchange("outcomes", &outcomes);
}

#[test]
fn a_variant_that_borrows_is_written() {
    #[derive(JavaSerializable)]
    #[java(one_of, record, package = "com.example")]
    enum Borrowed<'a> {
        Opened { owner: &'a str, at: i64 },
    }
    let owner = String::from("ada");
    let event = Borrowed::Opened {
        owner: &owner,
        at: 7,
    };
    let ours = javaser::to_vec(&event).unwrap();
    assert_eq!(ours, javaser::to_vec(&opened("ada", 7)).unwrap());
}

#[test]
fn a_variant_is_copied_or_shared_as_a_struct_is() {
    let expected = [opened("ada", 7), opened("ada", 7)];
    assert_eq!(reads::<Vec<Event>>("same-event"), expected);
    let shared: Vec<Rc<Event>> = reads("same-event");
    assert!(Rc::ptr_eq(&shared[0], &shared[1]));
    writes("same-event", &shared);
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "com.example.Payment$Charge", validate_object)]
#[serial_version_uid(1)]
struct Charge {
    cents: i64,
}

impl ValidateObject for Charge {
    fn validate_object(&self) -> Result<()> {
        match self.cents {
            0.. => Ok(()),
            _ => Err(Error::invalid_object("a negative charge")),
        }
    }
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(one_of, nested, class = "com.example.Payment")]
enum Payment {
    #[serial_version_uid(2)]
    Card {
        #[java(extends)]
        charge: Charge,
        #[java(rename = "PAN")]
        number: String,
        #[java(with = with::Array)]
        holders: Vec<String>,
        #[java(declared = "java.util.Collection", default)]
        notes: Vec<String>,
        attempts: Option<i32>,
        #[transient]
        pin: u32,
    },
    #[serial_version_uid(3)]
    Refund(#[java(extends)] Charge),
    #[java(class = "com.example.Payment$Voucher")]
    Coupon(String),
    #[serial_version_uid(4)]
    Cash,
    Remark(String),
}

#[test]
fn variants_take_superclasses_uids_and_field_attributes() {
    let card = Payment::Card {
        charge: Charge { cents: 250 },
        number: "4111".into(),
        holders: vec!["ada".into()],
        notes: vec!["paid".into()],
        attempts: None,
        pin: 0,
    };
    let payments = vec![
        card,
        Payment::Refund(Charge { cents: 250 }),
        Payment::Coupon("v-1".into()),
        Payment::Cash,
        Payment::Remark("on the house".into()),
    ];
    exchange("payments", &payments);
}

#[test]
fn the_superclass_of_a_variant_is_validated() {
    let outcome = read::<Payment>("negative-refund");
    fails(outcome, ErrorKind::InvalidObject, &["a negative charge"]);
}

#[test]
fn the_enums_own_class_is_the_declared_type() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(class = "com.example.Payment$Channel")]
    enum Channel {
        Shop,
    }

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record, class = "com.example.Payment$Receipt")]
    struct Receipt {
        payment: Payment,
        channel: Channel,
        events: [Event; 1],
    }
    let receipt = Receipt {
        payment: Payment::Cash,
        channel: Channel::Shop,
        events: [opened("ada", 7)],
    };
    exchange("receipt", &receipt);
}

#[test]
fn a_package_names_a_struct_or_a_java_enum() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record, package = "com.example")]
    struct r#Opened {
        owner: String,
        at: i64,
    }
    let shared: Vec<Rc<Opened>> = reads("same-event");
    writes("same-event", &shared);

    #[derive(JavaSerializable)]
    #[java(package = "java.time")]
    enum Month {
        May,
    }
    let bytes = javaser::to_vec(&Month::May).unwrap();
    JAVA.assert_answer("text", &bytes, "MAY");
}

#[test]
fn versions_of_one_class_are_told_apart_by_uid() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(one_of)]
    enum Versions {
        #[java(class = "Account")]
        #[serial_version_uid(2)]
        New { email: String },
        #[java(alias = "Account", accept_uid(1))]
        Old {
            #[java(alias = "userName")]
            login: String,
        },
    }
    let login = "ada".into();
    assert_eq!(reads::<Versions>("account"), Versions::Old { login });
}

#[test]
fn a_cycle_runs_through_variants() {
    #[derive(JavaSerializable, Default)]
    #[java(one_of)]
    enum Part {
        #[default]
        Nothing,
        #[serial_version_uid(1)]
        Circle { radius: f64 },
        #[serial_version_uid(1)]
        Group { members: Vec<Rc<RefCell<Part>>> },
    }
    let group: Rc<RefCell<Part>> = read("group").unwrap();
    let Part::Group { members } = &*group.borrow() else {
        panic!("another variant");
    };
    assert!(Rc::ptr_eq(&members[1], &group) && Rc::ptr_eq(&members[0], &members[2]));
    writes("group", &group);
}

#[test]
#[allow(deprecated)]
fn one_named_field_holds_a_value_where_nothing_asks_for_classes() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(one_of, class = "java.lang.Object")]
    enum Held {
        Text {
            text: String,
        },
        #[java(with = with::Array)]
        Level {
            levels: Vec<crate::shapes::Level>,
        },
    }
    let text = Held::Text { text: "a".into() };
    assert_eq!(
        javaser::to_vec(&text).unwrap(),
        javaser::to_vec("a").unwrap()
    );
    assert_eq!(javaser::deep_clone(&text).unwrap(), text);
}

#[test]
fn the_fields_of_a_tuple_struct_are_numbered_if_several_need_a_name() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record)]
    struct Numbered(String, i32, #[transient] u64, f64);
    exchange("numbered", &Numbered("x".into(), 2, 0, 3.5));

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(record)]
    struct HalfNamed(#[java(rename = "first")] i32, i32);
    exchange("half-named", &HalfNamed(1, 2));
}

#[test]
fn phantom_data_is_skipped() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Meters<'a, T: ?Sized>(PhantomData<&'a T>, f64, std::marker::PhantomData<u64>);
    writes("newtype", &reads::<Meters<'_, std::ffi::OsStr>>("newtype"));

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(transparent)]
    struct Tagged<T>(crate::shapes::Level, PhantomData<T>);
    writes("enum-root", &reads::<Tagged<usize>>("enum-root"));
}
