//! `WriteObject` and `ReadObject`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use javaser::{
    Error, ErrorKind, FromJava, JavaSerializable, ObjectInput, ObjectOutput, ReadObject, Result,
    ToJava, WriteObject,
};

use crate::shapes::Pair;
use crate::support::*;

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(write_object, read_object)]
#[serial_version_uid(1)]
pub struct After {
    id: i32,
    name: String,
    #[transient]
    extra: i64,
    #[transient]
    note: String,
}

both_hooks!(
    After,
    |this, out| {
        out.default_write_object(this)?;
        out.write_long(this.extra)?;
        out.write_object(&this.note)?;
        out.write_boolean(true)
    },
    |this, input| {
        input.default_read_object(this)?;
        this.extra = input.read_long()?;
        this.note = input.read_object()?;
    }
);

fn after() -> After {
    After {
        id: 1,
        name: "n".into(),
        extra: 2,
        note: "note".into(),
    }
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(write_object, read_object)]
#[serial_version_uid(1)]
pub struct Before {
    id: i32,
    name: String,
    #[transient]
    version: i16,
}

both_hooks!(
    Before,
    |this, out| {
        out.write_short(this.version)?;
        out.default_write_object(this)
    },
    |this, input| {
        this.version = input.read_short()?;
        input.default_read_object(this)?;
    }
);

fn before() -> Before {
    Before {
        id: 1,
        name: "n".into(),
        version: 3,
    }
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(write_object, read_object)]
#[serial_version_uid(1)]
pub struct Instead {
    id: i64,
    name: String,
}

both_hooks!(
    Instead,
    |this, out| {
        out.write_utf(&this.name)?;
        out.write_byte(this.id as i8)
    },
    |this, input| {
        this.name = input.read_utf()?;
        this.id = input.read_byte()?.into();
    }
);

#[test]
fn custom_data_after_before_or_instead_of_the_fields() {
    exchange("hook-after", &after());
    exchange("hook-before", &before());
    exchange(
        "hook-instead",
        &Instead {
            id: 1,
            name: "n".into(),
        },
    );
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(read_object)]
#[serial_version_uid(1)]
pub struct ReadOnly {
    side: i32,
    #[transient]
    area: i32,
}

read_hook!(ReadOnly, |this, input| {
    input.default_read_object(this)?;
    this.area = this.side * this.side;
    // The class wrote no custom data, so what follows in the stream is not its own.
    assert!(!input.has_more()?);
    fails(input.read_int(), ErrorKind::Eof, &[]);
    fails(input.read_object::<String>(), ErrorKind::OptionalData, &[]);
});

#[test]
fn a_hook_finds_no_custom_data_in_a_version_that_wrote_none() -> Result<()> {
    let square = ReadOnly { side: 3, area: 9 };
    exchange("hook-read-only", &square);
    let pair = Pair {
        first: square,
        second: "next".to_owned(),
    };
    assert_eq!(javaser::deep_clone(&pair)?, pair);
    Ok(())
}

#[test]
fn custom_data_is_skipped_without_a_hook() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct After {
        id: i32,
    }
    assert_eq!(reads::<After>("hook-after"), After { id: 1 });
}

#[test]
fn objects_are_skipped_wherever_their_hooks_put_the_fields() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Pair {
        second: String,
    }
    assert_eq!(reads::<Pair>("hooks-skipped").second, "end");
}

#[test]
fn fields_that_a_hook_leaves_unread_are_skipped() -> Result<()> {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "ReadOnly", read_object)]
    #[serial_version_uid(1)]
    struct Idle {
        side: i32,
    }
    read_hook!(Idle, |this, _input| this.side = -1);

    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(class = "Before", read_object)]
    #[serial_version_uid(1)]
    struct VersionOnly {
        id: i32,
    }
    read_hook!(VersionOnly, |this, input| this.id =
        input.read_short()?.into());

    assert_eq!(reads::<Idle>("hook-read-only").side, -1);
    assert_eq!(reads::<VersionOnly>("hook-before").id, 3);
    Ok(())
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(write_object)]
#[serial_version_uid(1)]
struct Moment {
    seconds: i64,
}

impl WriteObject for Moment {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)
    }
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(1)]
pub struct Stamp {
    #[java(extends)]
    moment: Moment,
    nanos: i32,
}

#[test]
fn a_superclass_has_its_own_end_marker() {
    exchange(
        "hook-superclass",
        &Stamp {
            moment: Moment { seconds: 5 },
            nanos: 6,
        },
    );
}

#[test]
fn each_class_runs_its_own_hook_from_the_top_down() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[serial_version_uid(1)]
    struct Middle {
        #[java(extends)]
        after: After,
        middle: i32,
    }

    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct Top {
        #[java(extends)]
        base: Middle,
        top: i32,
        #[transient]
        seen: i64,
    }
    both_hooks!(
        Top,
        |this, out| out
            .default_write_object(this)
            .and_then(|()| out.write_int(9)),
        |this, input| {
            this.seen = this.base.after.extra + i64::from(this.base.middle);
            input.default_read_object(this)?;
            assert_eq!(input.read_int()?, 9);
        }
    );
    exchange(
        "hook-each-class",
        &Top {
            base: Middle {
                after: after(),
                middle: 7,
            },
            top: 8,
            seen: 9,
        },
    );
}

#[test]
fn a_hook_goes_on_after_the_hook_of_an_object_inside() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct Outer<T: ToJava + FromJava + Default> {
        id: i32,
        #[transient]
        inner: T,
    }

    impl<T: ToJava + FromJava + Default> WriteObject for Outer<T> {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            out.write_object(&self.inner)?;
            out.default_write_object(self)
        }
    }

    impl<T: ToJava + FromJava + Default> ReadObject for Outer<T> {
        fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            self.inner = input.read_object()?;
            input.default_read_object(self)
        }
    }

    exchange(
        "hook-nested",
        &Outer {
            id: 4,
            inner: before(),
        },
    );
}

/// Java's `Probe` makes the same mistakes, and expects the exceptions of these names.
#[test]
fn a_hook_goes_on_after_asking_for_the_wrong_thing() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct Probe;
    both_hooks!(
        Probe,
        |this, out| {
            out.default_write_object(this)?;
            out.write_int(1)?;
            out.write_object("object")
        },
        |this, input| {
            input.default_read_object(this)?;
            assert!(input.has_more()?);
            fails(input.read_object::<String>(), ErrorKind::OptionalData, &[]);
            assert_eq!(input.read_int()?, 1);
            fails(input.read_int(), ErrorKind::Eof, &[]);
            assert!(input.has_more()?);
            assert_eq!(input.read_object::<String>()?, "object");
            assert!(!input.has_more()?);
            fails(input.read_object::<String>(), ErrorKind::OptionalData, &[]);
            fails(input.read_byte(), ErrorKind::Eof, &[]);
        }
    );
    writes("hook-probe", &Probe);
    read::<Probe>("hook-probe").unwrap();
}

#[test]
fn a_hook_that_ignores_errors_cannot_make_a_cut_stream_read() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(read_object)]
    #[serial_version_uid(1)]
    struct After {
        id: i32,
    }
    read_hook!(After, |this, input| {
        input.default_read_object(this).ok();
        input.read_long().ok();
        input.read_object::<String>().ok();
    });
    assert_eq!(reads::<After>("hook-after").id, 1);
}

#[test]
fn a_hook_goes_on_after_an_object_of_the_wrong_class() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(read_object)]
    #[serial_version_uid(1)]
    struct Outer {
        id: i32,
    }
    read_hook!(Outer, |this, input| {
        fails(
            input.read_object::<After>(),
            ErrorKind::TypeMismatch,
            &["Before"],
        );
        input.default_read_object(this)?;
    });
    assert_eq!(read::<Outer>("hook-nested").unwrap().id, 4);
}

#[test]
fn unshared_objects_inside_a_hook() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct Guarded {
        #[transient]
        own: Rc<Vec<i32>>,
    }
    both_hooks!(
        Guarded,
        |this, out| out
            .write_unshared(&this.own)
            .and_then(|()| out.write_object(&this.own)),
        |this, input| {
            this.own = input.read_unshared()?;
            assert!(!Rc::ptr_eq(&this.own, &input.read_object()?));
        }
    );
    exchange(
        "unshared-field",
        &Guarded {
            own: Rc::new(vec![1]),
        },
    );
}

#[test]
fn the_fields_are_written_and_read_only_once() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct After {
        id: i32,
    }
    both_hooks!(
        After,
        |this, out| out
            .default_write_object(this)
            .and_then(|()| out.default_write_object(this)),
        |this, input| {
            input.default_read_object(this)?;
            input.read_fields()?;
        }
    );
    fails(
        javaser::to_vec(&After { id: 1 }),
        ErrorKind::NotSerializable,
        &["once"],
    );
    assert!(
        read::<After>("hook-after")
            .unwrap_err()
            .to_string()
            .contains("once")
    );
}

#[test]
fn a_hooks_error_is_given_its_place() {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(read_object)]
    #[serial_version_uid(1)]
    struct After;
    read_hook!(After, |_this, _input| Err(Error::invalid_object(
        "too old"
    ))?);

    let bytes = javaser::to_vec(&Pair {
        first: 1,
        second: vec![None, Some(after())],
    })
    .unwrap();
    let outcome = javaser::from_slice::<Pair<i32, Vec<Option<After>>>>(&bytes);
    let error = fails(
        outcome,
        ErrorKind::InvalidObject,
        &["Pair.second[1] at byte ", ": too old"],
    );
    assert_eq!(error.path(), "Pair.second[1]");
}

#[test]
fn a_hook_starts_from_the_defaults_and_can_ask_for_the_streams_uid() -> Result<()> {
    fn hundred() -> i64 {
        100
    }

    #[derive(JavaSerializable, Default)]
    #[java(read_object, accept_uid(5))]
    #[serial_version_uid(6)]
    struct Customer {
        #[transient]
        #[java(default = hundred)]
        version: i64,
    }
    read_hook!(Customer, |this, input| this.version +=
        input.read_fields()?.serial_version_uid());
    assert_eq!(read::<Customer>("customer")?.version, 105);
    Ok(())
}

#[test]
fn a_hook_runs_for_each_owned_copy_of_a_shared_object() -> Result<()> {
    thread_local!(static RUNS: Cell<i32> = const { Cell::new(0) });

    #[derive(JavaSerializable, Default)]
    #[java(class = "Values$Point", read_object)]
    #[serial_version_uid(1)]
    struct Point;
    read_hook!(Point, |_this, _input| RUNS.set(RUNS.get() + 1));

    read::<Vec<Point>>("diamond")?;
    assert_eq!(RUNS.take(), 3);
    read::<Vec<Rc<Point>>>("diamond")?;
    assert_eq!(RUNS.take(), 2);
    Ok(())
}

#[test]
fn a_flush_in_a_hook_ends_the_block() -> Result<()> {
    #[derive(JavaSerializable, Debug, Default, PartialEq)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct Flushes;
    both_hooks!(
        Flushes,
        |_this, out| {
            out.write_byte(1)?;
            out.flush()?;
            out.write_byte(2)
        },
        |_this, input| assert_eq!(input.read_short()?, 0x0102)
    );
    writes("hook-flush", &Flushes);
    read::<Flushes>("hook-flush").map(drop)
}

#[test]
fn a_hook_sees_an_unfinished_object_as_its_default() -> Result<()> {
    #[derive(JavaSerializable, Default)]
    #[java(read_object)]
    #[serial_version_uid(1)]
    struct Link {
        value: i32,
        next: Option<Rc<RefCell<Link>>>,
    }
    read_hook!(Link, |this, input| {
        input.default_read_object(this)?;
        let next = this.next.as_ref().unwrap().borrow().value;
        assert_eq!(next, if this.value == 3 { 0 } else { this.value + 1 });
    });
    read::<Rc<RefCell<Link>>>("ring-3").map(drop)
}

#[test]
fn a_later_failure_does_not_hide_fields_that_failed_half_way() {
    #[derive(JavaSerializable)]
    #[java(class = "Careless", write_object)]
    #[serial_version_uid(1)]
    struct Written(Option<String>);

    impl WriteObject for Written {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            out.default_write_object(self)?;
            out.write_object("extra")
        }
    }

    #[derive(JavaSerializable, Default)]
    #[java(read_object)]
    #[serial_version_uid(1)]
    struct Careless(String);

    impl ReadObject for Careless {
        fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            assert!(input.default_read_object(self).is_err());
            assert!(input.read_object::<i32>().is_err());
            Ok(())
        }
    }

    let bytes = javaser::to_vec(&Written(None)).unwrap();
    let outcome = javaser::from_slice::<Careless>(&bytes);
    fails(outcome, ErrorKind::InvalidObject, &["failed half way"]);
}
