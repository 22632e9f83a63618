//! `one_of` and `accept_subclasses`.

use std::cell::RefCell;
use std::rc::Rc;

use javaser::{ErrorKind, JavaSerializable, Result};

use crate::shapes::{Animal, Dog, Level, Puppy, puppy};
use crate::support::*;

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(1)]
struct Circle {
    radius: f64,
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(1)]
struct Square {
    side: i32,
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(1)]
struct Triangle;

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(one_of)]
enum Polygon {
    Square(Square),
    Triangle(Box<Triangle>),
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(one_of, class = "Polymorphism$Shape")]
enum Shape {
    Circle(Circle),
    Polygon(Polygon),
}

const CIRCLE: Shape = Shape::Circle(Circle { radius: 1.0 });

#[test]
fn the_streams_class_picks_the_variant_at_any_nesting() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Drawing {
        main: Shape,
        spare: Option<Shape>,
        others: Box<[Shape]>,
    }
    let drawing = Drawing {
        main: Shape::Polygon(Polygon::Square(Square { side: 2 })),
        spare: None,
        others: [
            CIRCLE,
            Shape::Polygon(Polygon::Triangle(Box::new(Triangle))),
        ]
        .into(),
    };
    exchange("drawing", &drawing);
}

#[test]
fn the_error_lists_the_accepted_classes() {
    fails(
        read::<Shape>("unit"),
        ErrorKind::TypeMismatch,
        &["Marker", "Circle", "Square", "Triangle"],
    );
    fails(read::<Shape>("null"), ErrorKind::TypeMismatch, &["null"]);
}

#[test]
fn a_variant_can_be_any_kind_of_value() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(one_of)]
    enum Any<T> {
        Text(String),
        Int(i32),
        Double(f64),
        Ints([i32; 1]),
        Level(Level),
        Other(T),
        List(Vec<Any<T>>),
    }
    let items = [
        Any::Text("text".into()),
        Any::Int(7),
        Any::Double(2.5),
        Any::Ints([1]),
        Any::Level(Level::Low),
        Any::Other(CIRCLE),
        Any::List(vec![Any::Int(7)]),
    ];
    exchange(
        "anything",
        &items
            .into_iter()
            .map(Some)
            .chain([None])
            .collect::<Vec<_>>(),
    );
}

#[test]
fn variants_can_be_shared_and_cyclic() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(one_of)]
    enum Part {
        Circle(Rc<Circle>),
        Group(Rc<RefCell<Group>>),
    }

    #[derive(JavaSerializable, Default)]
    #[serial_version_uid(1)]
    struct Group {
        members: Vec<Part>,
    }

    let group: Rc<RefCell<Group>> = read("group")?;
    let [Part::Circle(first), Part::Group(inner), Part::Circle(last)] = &group.borrow().members[..]
    else {
        panic!("other variants");
    };
    assert!(Rc::ptr_eq(first, last) && Rc::ptr_eq(inner, &group));
    writes("group", &group);
    Ok(())
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "Animal", accept_subclasses)]
#[serial_version_uid(1)]
struct AnyAnimal {
    name: String,
}

#[test]
fn a_subclass_is_read_as_its_superclass_only_on_request() {
    fails(
        read::<Animal>("hierarchy"),
        ErrorKind::TypeMismatch,
        &["Puppy", "accept_subclasses"],
    );
    assert_eq!(reads::<AnyAnimal>("hierarchy").name, "animal");
    fails(
        read::<AnyAnimal>("unit"),
        ErrorKind::TypeMismatch,
        &["Marker"],
    );
}

#[test]
fn the_exact_class_wins_over_a_superclass_listed_before_it() -> Result<()> {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(one_of)]
    enum Pet {
        Other(AnyAnimal),
        Puppy(Puppy),
    }
    assert_eq!(reads::<Pet>("hierarchy"), Pet::Puppy(puppy()));
    let dog = javaser::to_vec::<Dog>(&puppy().dog)?;
    assert_eq!(
        javaser::from_slice::<Pet>(&dog)?,
        Pet::Other(AnyAnimal {
            name: "animal".into()
        })
    );
    Ok(())
}

#[test]
fn enums_that_list_each_other_are_an_error() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(one_of)]
    enum Ping {
        Number(i32),
        Other(Box<Pong>),
    }

    #[derive(JavaSerializable)]
    #[java(one_of)]
    enum Pong {
        Other(Ping),
    }

    let outcome = javaser::from_slice::<Ping>(&javaser::to_vec("text")?);
    fails(outcome, ErrorKind::InvalidClass, &["list each other"]);
    Ok(())
}
