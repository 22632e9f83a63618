//! `#[polymorphic]`. Implementations in another crate are in `tests/plugin`.

#![forbid(unsafe_code)]
#![deny(warnings)]

use std::cell::{Cell, RefCell};
use std::fmt::Debug;
use std::rc::Rc;
use std::sync::Arc;

use javaser::{ErrorKind, FromJava, JavaSerializable, Result, ToJava, Value, polymorphic};

use crate::support::*;

#[polymorphic(class = "Polymorphism$Shape")]
trait Shape: Debug {}

#[derive(JavaSerializable, Debug)]
#[serial_version_uid(1)]
struct Circle {
    radius: f64,
}

#[polymorphic]
impl Shape for Circle {}

/// It is `Send`, and not `Sync`.
#[derive(JavaSerializable, Debug)]
#[serial_version_uid(1)]
struct Square {
    side: Cell<i32>,
}

#[polymorphic]
impl Shape for Square {}

#[derive(JavaSerializable, Debug)]
#[serial_version_uid(1)]
struct Triangle;

#[polymorphic]
impl Shape for Triangle {}

/// It is neither.
#[derive(JavaSerializable, Debug, Default)]
#[serial_version_uid(1)]
struct Group {
    members: Vec<Rc<dyn Shape>>,
}

#[polymorphic]
impl Shape for RefCell<Group> {}

/// Reads a case as a `T`, which must write it back, and shows it.
#[track_caller]
fn copied<T: ToJava + FromJava + Debug>(case: &str) -> String {
    let value: T = read(case).unwrap();
    every_cut_is_eof::<T>(&JAVA.bytes(case));
    writes(case, &value);
    format!("{value:?}")
}

#[test]
fn the_streams_class_picks_the_implementation() {
    #[derive(JavaSerializable, Debug)]
    #[serial_version_uid(1)]
    struct Drawing {
        main: Box<dyn Shape + Send>,
        spare: Option<Rc<dyn Shape>>,
        others: Box<[Arc<dyn Shape + Send + Sync>]>,
    }
    assert_eq!(
        copied::<Drawing>("drawing"),
        "Drawing { main: Square { side: Cell { value: 2 } }, spare: None, others: [Circle { radius: 1.0 }, Triangle] }"
    );
}

#[test]
fn a_borrowed_object_is_written() {
    let circle = Circle { radius: 1.0 };
    writes("circle", &circle as &dyn Shape);
}

#[test]
fn only_registered_types_are_built_and_the_error_lists_them() {
    let listed = "expected one of Group, Circle, Square, Triangle, found Marker";
    fails(
        read::<Box<dyn Shape>>("unit"),
        ErrorKind::TypeMismatch,
        &[listed],
    );
    fails(
        read::<Rc<dyn Shape>>("null"),
        ErrorKind::TypeMismatch,
        &["use Option"],
    );

    let outcome = read::<Box<dyn Shape + Send>>("group");
    fails(
        outcome,
        ErrorKind::TypeMismatch,
        &["one of Circle, Square, Triangle,"],
    );
    let outcome = read::<Arc<dyn Shape + Send + Sync>>("group");
    fails(
        outcome,
        ErrorKind::TypeMismatch,
        &["one of Circle, Triangle,"],
    );

    #[polymorphic]
    trait Unused {}
    let outcome = read::<Box<dyn Unused>>("unit");
    fails(outcome, ErrorKind::TypeMismatch, &["Unused", "no impl"]);
}

#[test]
fn the_cure_for_a_subclass_is_another_impl() -> Result<()> {
    let circle = Value::object("Circle", 1).field("radius", 1.0);
    let bytes = javaser::to_vec(&Value::object("Disc", 1).extends(circle).build()?)?;
    fails(
        javaser::from_slice::<Box<dyn Shape>>(&bytes),
        ErrorKind::TypeMismatch,
        &["that is a subclass, so give it a type with a #[javaser::polymorphic] impl, or"],
    );
    Ok(())
}

#[polymorphic(package = "com.example")]
trait Round: Debug + Send + Sync {}

#[polymorphic]
impl Round for Circle {}

#[test]
fn one_object_is_one_allocation_whatever_it_is_seen_as() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(record)]
    struct Views<A, B, C> {
        a: A,
        b: B,
        c: C,
    }
    let views: Views<Rc<dyn Shape>, Rc<Circle>, Rc<dyn Round>> = read("views")?;
    assert!(std::ptr::addr_eq(&*views.a, &*views.b) && std::ptr::addr_eq(&*views.a, &*views.c));
    writes("views", &views);

    let views: Views<Arc<Circle>, Arc<dyn Round>, Arc<dyn Round>> = read("views")?;
    assert!(std::ptr::addr_eq(&*views.a, &*views.b) && Arc::ptr_eq(&views.b, &views.c));
    std::thread::spawn(move || writes("views", &views))
        .join()
        .unwrap();

    let copies: Views<Box<dyn Shape>, Box<dyn Round>, Circle> = read("views")?;
    assert_eq!(format!("{:?}", copies.b), "Circle { radius: 1.0 }");
    Ok(())
}

#[test]
fn an_address_that_is_used_again_is_not_the_same_object() -> Result<()> {
    let bytes = stream(|out| {
        (0..3).try_for_each(|radius| {
            let radius = f64::from(radius);
            out.write_object(&(Rc::new(Circle { radius }) as Rc<dyn Shape>))
        })
    });
    let mut input = javaser::ObjectInputStream::new(&bytes[..])?;
    let circles: Vec<Circle> = input.objects().collect::<Result<_>>()?;
    assert_eq!(
        circles.iter().map(|it| it.radius).collect::<Vec<_>>(),
        [0.0, 1.0, 2.0]
    );
    Ok(())
}

#[test]
fn a_cycle_runs_through_an_implementation_that_is_a_cell() -> Result<()> {
    let group: Rc<RefCell<Group>> = read("group")?;
    assert!(std::ptr::addr_eq(&*group.borrow().members[1], &*group));
    writes("group", &group);
    writes("group", &read::<Rc<dyn Shape>>("group")?);
    Ok(())
}

#[test]
fn a_cycle_runs_through_a_cell_around_the_box() -> Result<()> {
    #[polymorphic]
    trait Part {}

    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Group {
        members: Vec<Rc<RefCell<Box<dyn Part>>>>,
    }

    #[polymorphic]
    impl Part for Group {}

    #[polymorphic]
    impl Part for Circle {}

    impl Default for Box<dyn Part> {
        fn default() -> Self {
            Box::new(Circle { radius: 0.0 })
        }
    }

    writes("group", &read::<Rc<RefCell<Box<dyn Part>>>>("group")?);
    Ok(())
}

#[test]
fn a_cycle_that_the_types_cannot_hold_is_an_error() {
    #[polymorphic]
    trait Part {}

    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Group {
        members: Vec<Box<dyn Part>>,
    }

    #[polymorphic]
    impl Part for Group {}

    #[polymorphic]
    impl Part for Circle {}

    fails(
        read::<Box<dyn Part>>("group"),
        ErrorKind::InvalidObject,
        &["cycle"],
    );
}

#[test]
fn any_readable_type_can_be_an_implementation() {
    #[polymorphic(class = "java.lang.Object", crate = "javaser_core")]
    trait Anything: Debug {}

    macro_rules! implement {
        ($($ty:ty),*) => {$(
            #[polymorphic(crate = "javaser_core")]
            impl Anything for $ty {}
        )*};
    }
    implement!(String, i32, f64, [i32; 1], crate::shapes::Level, Circle);
    implement!(Vec<Box<dyn Anything>>, Value);

    assert_eq!(
        copied::<Vec<Option<Box<dyn Anything>>>>("anything").replace("Some", ""),
        r#"[("text"), (7), (2.5), ([1]), (Low), (Circle { radius: 1.0 }), ([7]), None]"#
    );
    copied::<Box<dyn Anything>>("unit");
}

#[test]
fn two_implementations_of_one_class_are_an_error() {
    #[polymorphic]
    trait Twice {}

    #[derive(JavaSerializable)]
    #[java(class = "Circle")]
    #[serial_version_uid(1)]
    struct Ring;

    #[polymorphic]
    impl Twice for Ring {}

    #[polymorphic]
    impl Twice for Circle {}

    let outcome = read::<Box<dyn Twice>>("circle");
    fails(
        outcome,
        ErrorKind::InvalidClass,
        &["::Circle and ", "::Ring are both"],
    );
}
