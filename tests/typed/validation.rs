//! `ValidateObject` and `register_validation`.

use std::cell::RefCell;
use std::rc::Rc;

use javaser::{
    Error, ErrorKind, JavaSerializable, ObjectInput, ReadObject, Result, ValidateObject,
};

use crate::shapes::Pair;
use crate::support::*;

thread_local! {
    static LOG: RefCell<String> = const { RefCell::new(String::new()) };
}

fn log(entry: impl ToString) {
    LOG.with_borrow_mut(|log| *log += &entry.to_string());
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "Values$Point", validate_object)]
#[serial_version_uid(1)]
struct Point {
    x: i32,
}

impl ValidateObject for Point {
    fn validate_object(&self) -> Result<()> {
        log(self.x);
        match self.x {
            0.. => Ok(()),
            _ => Err(Error::invalid_object("left of the origin")),
        }
    }
}

#[test]
fn each_object_is_validated_once() -> Result<()> {
    read::<Vec<Rc<Point>>>("diamond")?;
    assert_eq!(LOG.take(), "11");
    read::<Vec<Point>>("diamond")?;
    assert_eq!(LOG.take(), "11");
    Ok(())
}

#[test]
fn an_object_first_met_in_a_skipped_field_is_validated() -> Result<()> {
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Parcel {
        from: Point,
        to: Point,
    }
    read::<Parcel>("skipped-then-shared")?;
    assert_eq!(LOG.take(), "1");
    Ok(())
}

#[test]
fn a_refused_object_stays_refused_and_the_stream_goes_on() -> Result<()> {
    let bad = Rc::new(Point { x: -1 });
    let bytes = stream(|out| {
        out.write_object(&Pair {
            first: &bad,
            second: 0,
        })?;
        out.write_object(&bad)?;
        out.write_object(&bad)?;
        out.write_object(&Point { x: 4 })
    });
    let mut input = javaser::ObjectInputStream::new(&bytes[..])?;
    let outcome = input.read_object::<Pair<Rc<Point>, i32>>();
    fails(
        outcome,
        ErrorKind::InvalidObject,
        &["Pair.first", "left of the origin"],
    );
    fails(
        input.read_object::<Rc<Point>>(),
        ErrorKind::InvalidObject,
        &["left of the origin"],
    );
    fails(
        input.read_object::<Point>(),
        ErrorKind::InvalidObject,
        &["left of the origin"],
    );
    assert_eq!(input.read_object::<Point>()?.x, 4);
    Ok(())
}

#[test]
fn a_superclass_is_validated_too() {
    #[derive(JavaSerializable)]
    struct Pixel {
        #[java(extends)]
        point: Point,
    }
    let outcome = javaser::deep_clone(&Pixel {
        point: Point { x: -1 },
    });
    fails(outcome, ErrorKind::InvalidObject, &["left of the origin"]);
}

#[test]
fn an_object_in_a_cycle_is_validated_when_the_cycle_is_complete() -> Result<()> {
    #[derive(JavaSerializable, Default)]
    #[java(validate_object)]
    #[serial_version_uid(1)]
    struct Link {
        value: i32,
        next: Option<Rc<RefCell<Link>>>,
    }

    impl ValidateObject for Link {
        fn validate_object(&self) -> Result<()> {
            log(self.next.as_ref().unwrap().borrow().value);
            Ok(())
        }
    }

    read::<Rc<RefCell<Link>>>("ring-3")?;
    let mut seen = LOG.take().into_bytes();
    seen.sort();
    assert_eq!(seen, b"123");
    Ok(())
}

#[test]
fn an_owned_object_that_reaches_an_unfinished_one_waits_for_it() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(validate_object)]
    #[serial_version_uid(1)]
    struct Member {
        team: Rc<RefCell<Vec<Member>>>,
    }

    impl ValidateObject for Member {
        fn validate_object(&self) -> Result<()> {
            log(self.team.borrow().len());
            Ok(())
        }
    }

    read::<Rc<RefCell<Vec<Member>>>>("cycle-through-list")?;
    assert_eq!(LOG.take(), "22");
    Ok(())
}

#[derive(JavaSerializable, Default)]
#[java(read_object)]
#[serial_version_uid(1)]
struct Ranked {
    name: String,
    priority: i32,
}

impl ReadObject for Ranked {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        log('.');
        let name = self.name.clone();
        input.register_validation(self.priority, move || {
            log(&name);
            match name.as_str() {
                "bad" => Err(Error::invalid_object("bad name")),
                _ => Ok(()),
            }
        });
        Ok(())
    }
}

#[test]
fn callbacks_run_at_the_end_by_priority_and_then_last_first() -> Result<()> {
    read::<Vec<Ranked>>("priorities")?;
    assert_eq!(LOG.take(), ".....ebcad");
    JAVA.assert_answer("validation-order", &JAVA.bytes("priorities"), ".....ebcad");
    Ok(())
}

#[test]
fn a_failing_callback_fails_the_read_and_drops_the_rest() -> Result<()> {
    let ranked = |name: &str, priority| Ranked {
        name: name.into(),
        priority,
    };
    let bytes = stream(|out| {
        out.write_object(&[ranked("late", 0), ranked("bad", 1)])?;
        out.write_object(&ranked("next", 0))
    });
    let mut input = javaser::ObjectInputStream::new(&bytes[..])?;
    fails(
        input.read_object::<Vec<Ranked>>(),
        ErrorKind::InvalidObject,
        &["bad name"],
    );
    input.read_object::<Ranked>()?;
    assert_eq!(LOG.take(), "..bad.next");
    Ok(())
}
