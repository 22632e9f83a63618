//! Statements of the specification that belong to no other topic.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};

use javaser::{
    ErrorKind, JavaSerializable, ObjectInput, ObjectInputStream, ObjectOutput, ReadObject, Result,
    Value, WriteObject,
};
use javaser_testkit::{assert_bytes_eq, unhex};

use crate::shapes::{Marker, Pair};
use crate::support::*;
use crate::values::POINT;

#[test]
fn the_example_of_chapter_6() -> Result<()> {
    #[derive(JavaSerializable)]
    #[serial_version_uid(0x69C8_8A15_4016_AE68)]
    struct List {
        value: i32,
        next: Option<Rc<List>>,
    }

    let expected = unhex(concat!(
        "aced0005737200044c69737469c88a154016ae6802000249000576616c75654c",
        "00046e6578747400064c4c6973743b7870000000117371007e00000000001370",
        "71007e0003",
    ));
    let mut input = ObjectInputStream::new(&expected[..])?;
    let (first, second): (List, Rc<List>) = (input.read_object()?, input.read_object()?);
    assert_eq!((first.value, second.value), (17, 19));
    assert!(Rc::ptr_eq(first.next.as_ref().unwrap(), &second));
    let bytes = stream(|out| {
        out.write_object(&first)
            .and_then(|()| out.write_object(&second))
    });
    assert_bytes_eq(&bytes, &expected);
    Ok(())
}

#[test]
fn an_inner_class_brings_its_outer_object() -> Result<()> {
    #[derive(JavaSerializable, Default)]
    #[serial_version_uid(1)]
    struct Enclosing {
        inner: Option<Inner>,
    }

    #[derive(JavaSerializable)]
    #[java(class = "Enclosing$Inner")]
    #[serial_version_uid(1)]
    struct Inner(#[java(rename = "this$0")] Weak<RefCell<Enclosing>>);

    let outer: Rc<RefCell<Enclosing>> = read("inner-class")?;
    assert!(
        outer
            .borrow()
            .inner
            .as_ref()
            .unwrap()
            .0
            .ptr_eq(&Rc::downgrade(&outer))
    );
    writes("inner-class", &outer);
    Ok(())
}

#[test]
fn only_the_root_of_an_unshared_write_is_unshared() -> Result<()> {
    type Points = Rc<Pair<Rc<crate::values::Point>, Rc<crate::values::Point>>>;
    let mut input = open("unshared-root-only");
    let (pair, again): (Points, Points) = (input.read_unshared()?, input.read_unshared()?);
    assert!(!Rc::ptr_eq(&pair, &again) && Rc::ptr_eq(&pair.first, &again.first));
    assert_eq!(*pair.first, POINT);
    let bytes = stream(|out| {
        out.write_unshared(&pair)
            .and_then(|()| out.write_unshared(&pair))
    });
    JAVA.assert_written("unshared-root-only", &bytes);
    Ok(())
}

#[test]
fn fields_by_name_must_exist_and_have_their_type() -> Result<()> {
    #[derive(JavaSerializable, Default)]
    #[java(write_object, read_object)]
    struct Named {
        count: i32,
    }

    impl WriteObject for Named {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            let mut fields = out.put_fields()?;
            fails(
                fields.put("other", 1),
                ErrorKind::NotSerializable,
                &["`other`"],
            );
            fails(
                fields.put("count", 1i64),
                ErrorKind::NotSerializable,
                &["int", "long"],
            );
            fields.put("count", self.count)?;
            fields.write()
        }
    }

    impl ReadObject for Named {
        fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            let mut fields = input.read_fields()?;
            assert!(fields.is_absent("other"));
            fails(
                fields.get_or("other", 1),
                ErrorKind::InvalidClass,
                &["`other`"],
            );
            fails(
                fields.get::<i64>("count"),
                ErrorKind::TypeMismatch,
                &["int"],
            );
            self.count = fields.get("count")?;
            Ok(())
        }
    }

    assert_eq!(javaser::deep_clone(&Named { count: 7 })?.count, 7);
    Ok(())
}

#[test]
fn a_class_that_was_not_serializable_is_refused() -> Result<()> {
    let mut bytes = javaser::to_vec(&Marker)?;
    // The flags stand before the field count, the end of the annotation and the null superclass.
    let flags = bytes.len() - 5;
    bytes[flags] = 0;
    let outcome = javaser::from_slice::<Marker>(&bytes);
    fails(outcome, ErrorKind::InvalidClass, &["not serializable"]);
    Ok(())
}

#[test]
fn a_proxy_class_is_annotated_too() -> Result<()> {
    let value: Value = open("every-handle").read_object()?;
    let bytes = stream(|out| {
        out.annotate_classes(|class, out| out.write_utf(class));
        out.write_object(&value)
    });
    let proxies = Arc::new(Mutex::new(0));
    let counter = Arc::clone(&proxies);
    let mut input = ObjectInputStream::new(&bytes[..])?;
    input.read_class_annotations(move |class, input| {
        assert_eq!(input.read_utf()?, class);
        *counter.lock().unwrap() += usize::from(class.is_empty());
        Ok(())
    });
    input.skip_object()?;
    assert_eq!(*proxies.lock().unwrap(), 1);
    Ok(())
}
