//! An object that is both in a `Value` and behind an `Rc` or `Arc`.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use javaser::{
    Document, FromJava, JavaSerializable, ObjectInputStream, ObjectOutputStream, Result, ToJava,
    Value, from_slice, to_vec,
};
use javaser_testkit::assert_bytes_eq;

use crate::{Line, assert_java_prints, fixture, line};

macro_rules! holder {
    ($name:ident, $line:ty) => {
        #[derive(JavaSerializable)]
        #[java(class = "shop.Shop$Holder")]
        #[serial_version_uid(5)]
        struct $name {
            first: Value,
            line: $line,
            second: Value,
        }
    };
}
holder!(Plain, Rc<Line>);
holder!(Celled, Rc<RefCell<Line>>);
holder!(Locked, Arc<Mutex<Line>>);

const VALUE_FIRST: &str = "holder_value_first";
const TYPED_FIRST: &str = "holder_typed_first";

fn read<T: FromJava>(name: &str) -> T {
    from_slice(&fixture(name)).unwrap()
}

#[test]
fn they_are_written_back_as_one_object() {
    fn check<T: ToJava + FromJava>() {
        for name in [VALUE_FIRST, TYPED_FIRST] {
            assert_bytes_eq(&to_vec(&read::<T>(name)).unwrap(), &fixture(name));
        }
    }
    check::<Plain>();
    check::<Celled>();
    check::<Locked>();
}

#[test]
fn a_jvm_sees_each_edit_where_it_belongs() -> Result<()> {
    let mut out = ObjectOutputStream::new(Vec::new())?;
    for name in [VALUE_FIRST, TYPED_FIRST] {
        let holder: Celled = read(name);
        holder.line.borrow_mut().quantity = 2;
        out.write_object(&holder)?;
    }

    let holder: Locked = read(VALUE_FIRST);
    holder.line.lock().unwrap().quantity = 3;
    let holder = std::thread::spawn(move || to_vec(&holder));
    out.write_object(&from_slice::<Value>(&holder.join().unwrap()?)?)?;

    // One value is edited beside the object, and the other in it.
    let mut holder: Celled = read(VALUE_FIRST);
    holder.second.edit().push("more")?;
    holder.first.edit().set("quantity", 9)?;
    holder.line.borrow_mut().quantity = 4;
    out.write_object(&holder)?;

    // A new pointer is a new object, even if the allocator has the old address free.
    let mut holder: Celled = read(VALUE_FIRST);
    for quantity in [0, 5] {
        holder.line = Rc::new(line("pot", quantity).into());
    }
    out.write_object(&holder)?;

    let expected = [
        "Holder 2xcup 2xcup [2xcup] true true",
        "Holder null 2xcup [2xcup, 2xcup] false true",
        "Holder 3xcup 3xcup [3xcup] true true",
        "Holder 9xcup 4xcup [4xcup, more] false true",
        "Holder 1xcup 5xpot [1xcup] false false",
    ];
    assert_java_prints(&out.finish()?, &expected);
    Ok(())
}

#[test]
fn an_edit_arrives_in_an_object_larger_than_the_buffer() -> Result<()> {
    #[derive(JavaSerializable)]
    struct Large {
        bulk: Vec<i64>,
        holder: Celled,
    }

    let holder: Celled = read(VALUE_FIRST);
    holder.line.borrow_mut().quantity = 2;
    let mut sent = Vec::new();
    javaser::to_writer(
        &mut sent,
        &Large {
            bulk: vec![0; 50_000],
            holder,
        },
    )?;
    let written = from_slice::<Value>(&sent)?;
    let holder = written.field("holder")?;
    assert_eq!(holder.field("first")?.id(), holder.field("line")?.id());
    assert_eq!(holder.field("first")?.to::<Line>()?, line("cup", 2));
    Ok(())
}

#[test]
fn a_cycle_through_a_value_closes() -> Result<()> {
    #[derive(Default, JavaSerializable)]
    #[java(class = "shop.Shop$Person")]
    #[serial_version_uid(4)]
    struct Person {
        name: String,
        #[java(declared = "shop.Shop$Person")]
        spouse: Value,
    }

    assert_bytes_eq(&to_vec(&read::<Rc<Person>>("couple"))?, &fixture("couple"));
    assert_bytes_eq(
        &to_vec(&read::<Arc<Mutex<Person>>>("couple"))?,
        &fixture("couple"),
    );
    Ok(())
}

#[test]
fn a_later_call_refers_to_a_copy_only_if_no_edit_is_lost() -> Result<()> {
    for quantity in [1, 2] {
        let holder: Celled = read(VALUE_FIRST);
        holder.line.borrow_mut().quantity = quantity;
        let mut out = ObjectOutputStream::new(Vec::new())?;
        out.write_object(&holder.first)?;
        assert!(out.write_object(&Some(None::<i32>)).is_err());
        out.write_object(&holder.line)?;
        let written = Document::from_slice(&out.finish()?)?;
        let [first, second] = crate::objects(&written)[..] else {
            panic!("{written:?}")
        };
        assert_eq!(first.id() == second.id(), quantity == 1);
        assert_eq!(second.to::<Line>()?, line("cup", quantity));
    }
    Ok(())
}

/// Whether an object that is read as a `Value` and then as an `Rc<T>` is written back as one.
fn stays_one<T: ToJava + FromJava>(object: impl ToJava + 'static) -> Result<bool> {
    let (object, mut out) = (Rc::new(object), ObjectOutputStream::new(Vec::new())?);
    (0..2).try_for_each(|_| out.write_object(&object))?;
    let bytes = out.finish()?;
    let mut input = ObjectInputStream::new(&bytes[..])?;

    #[derive(JavaSerializable)]
    struct Both<T> {
        a: Value,
        b: T,
    }
    let (a, b) = (input.read_object()?, input.read_object::<Rc<T>>()?);
    let written = Value::of(&Both { a, b })?;
    Ok(written.field("a")?.id() == written.field("b")?.id())
}

#[test]
fn a_pointer_that_would_change_the_class_is_written_apart() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(transparent)]
    struct Linked(#[java(with = javaser::with::LinkedList)] Vec<String>);

    assert!(stays_one::<Vec<String>>(vec!["a"])?);
    assert!(stays_one::<Linked>(Linked(vec!["a".into()]))?);
    assert!(!stays_one::<Vec<String>>(Linked(vec!["a".into()]))?);
    assert!(!stays_one::<RefCell<i32>>(1000)?);
    Ok(())
}

#[test]
fn a_pointer_is_let_go_with_the_last_value() {
    let Plain {
        first,
        mut line,
        second,
    } = read(VALUE_FIRST);
    assert!(Rc::get_mut(&mut line).is_none());
    drop((first, second));
    assert!(Rc::get_mut(&mut line).is_some());
}
