//! Rust has several ways to say nothing, and Java has one.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};

use javaser::with::Adapter;
use javaser::{ErrorKind, JavaSerializable, Result, ToJava, Value, WriteReplace, to_vec};

use crate::assert_fails;

const NULL: [u8; 5] = [0xAC, 0xED, 0, 5, 0x70];

#[track_caller]
fn refused(value: impl ToJava) {
    assert_fails(to_vec(&value), ErrorKind::NotSerializable, "only one null");
}

#[test]
fn a_null_inside_some_is_an_error() {
    #[derive(JavaSerializable)]
    #[java(transparent)]
    struct Nickname(Option<String>);

    #[derive(JavaSerializable)]
    #[java(one_of)]
    enum Any {
        Other(Value),
    }

    #[derive(JavaSerializable)]
    struct Generic<T> {
        patch: Option<T>,
    }

    let none = None::<i32>;
    refused(Some(none));
    refused(vec![Some(Some(1)), None, Some(none)]);
    refused(Some(Box::new(none)));
    refused(Some(Arc::new(Mutex::new(none))));
    refused(Some(Value::NULL));
    refused(Some(Nickname(None)));
    refused(Some(Any::Other(Value::NULL)));
    refused(Generic { patch: Some(none) });
    let live = Rc::new(RefCell::new(none));
    refused(Rc::downgrade(&live));
}

#[test]
fn an_adapter_that_gives_null_is_refused_only_inside_some() {
    struct EmptyAsNull;

    impl Adapter<String> for EmptyAsNull {
        type Java = Option<String>;

        fn to_java(text: &String) -> Result<Option<String>> {
            Ok(Some(text.clone()).filter(|text| !text.is_empty()))
        }

        fn from_java(text: Option<String>) -> Result<String> {
            Ok(text.unwrap_or_default())
        }
    }

    #[derive(Debug, Default, PartialEq, JavaSerializable)]
    struct Form {
        #[java(with = EmptyAsNull)]
        name: String,
        #[java(with = EmptyAsNull)]
        note: Option<String>,
    }

    let mut form = Form::default();
    assert_eq!(javaser::deep_clone(&form).unwrap(), form);
    form.note = Some(String::new());
    assert_fails(to_vec(&form), ErrorKind::NotSerializable, "Form.note: Java");
}

#[test]
fn what_loses_nothing_is_written() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(write_replace)]
    struct Secret;

    impl WriteReplace for Secret {
        type Replacement = Option<String>;

        fn write_replace(&self) -> Result<Option<String>> {
            Ok(None)
        }
    }

    assert_eq!(to_vec(&None::<Option<i32>>)?, NULL);
    assert_eq!(to_vec(&Some(Weak::<i32>::new()))?, NULL);
    assert_eq!(to_vec(&Some(Secret))?, NULL);
    assert_eq!(to_vec(&Some(Some(1)))?, to_vec(&1)?);
    Ok(())
}

#[test]
fn a_sink_does_not_confuse_a_none_with_an_earlier_some() -> Result<()> {
    // The nulls fill the buffer again, past the place where the `Some` was.
    let mut list = vec![None; 200_000];
    list[100] = Some("a");
    let mut sent = Vec::new();
    javaser::to_writer(&mut sent, &list)?;
    assert_eq!(sent, to_vec(&list)?);
    Ok(())
}
