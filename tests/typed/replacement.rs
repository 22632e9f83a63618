//! `WriteReplace` and `ReadResolve`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use javaser::{Error, ErrorKind, JavaSerializable, ReadResolve, Result, WriteReplace};

use crate::support::*;

thread_local! {
    static REPLACED: Cell<u32> = const { Cell::new(0) };
    static RESOLVED: Cell<u32> = const { Cell::new(0) };
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(write_replace, resolved_from(PeriodProxy, OldPeriod))]
#[serial_version_uid(1)]
struct Period {
    start: i32,
    end: i32,
}

const PERIOD: Period = Period { start: 3, end: 5 };

impl WriteReplace for Period {
    type Replacement = PeriodProxy;

    fn write_replace(&self) -> Result<PeriodProxy> {
        REPLACED.set(REPLACED.get() + 1);
        Ok(PeriodProxy {
            start: self.start,
            length: self.end - self.start,
        })
    }
}

#[derive(JavaSerializable)]
#[serial_version_uid(1)]
struct PeriodProxy {
    start: i32,
    length: i32,
}

impl ReadResolve<Period> for PeriodProxy {
    fn read_resolve(self) -> Result<Period> {
        RESOLVED.set(RESOLVED.get() + 1);
        if self.length < 0 {
            return Err(Error::invalid_object("negative length"));
        }
        Ok(Period {
            start: self.start,
            end: self.start + self.length,
        })
    }
}

#[derive(JavaSerializable)]
#[serial_version_uid(1)]
struct OldPeriod {
    text: String,
}

impl ReadResolve<Period> for OldPeriod {
    fn read_resolve(self) -> Result<Period> {
        let (start, end) = self.text.split_once('-').unwrap();
        Ok(Period {
            start: start.parse().unwrap(),
            end: end.parse().unwrap(),
        })
    }
}

#[derive(JavaSerializable)]
#[serial_version_uid(1)]
struct Schedule {
    period: Rc<Period>,
}

#[test]
fn a_serialization_proxy() {
    exchange("proxy", &PERIOD);
    let error = fails(
        read::<Period>("proxy-invalid"),
        ErrorKind::InvalidObject,
        &["negative length"],
    );
    assert!(error.offset().is_some());
}

#[test]
fn an_old_class_is_resolved_into_the_new_one() {
    assert_eq!(reads::<Period>("proxy-old"), PERIOD);
    fails(
        read::<Period>("unit"),
        ErrorKind::TypeMismatch,
        &["Marker", "PeriodProxy", "OldPeriod"],
    );
}

#[test]
fn a_stream_can_go_around_a_proxy_unless_the_class_refuses() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(class = "Period")]
    #[serial_version_uid(1)]
    struct Forged {
        start: i32,
        end: i32,
    }

    #[derive(JavaSerializable)]
    #[java(class = "Period", read_resolve, resolved_from(PeriodProxy))]
    #[serial_version_uid(1)]
    struct Strict;

    impl ReadResolve for Strict {
        fn read_resolve(self) -> Result<Self> {
            Err(Error::invalid_object("the proxy is required"))
        }
    }

    impl ReadResolve<Strict> for PeriodProxy {
        fn read_resolve(self) -> Result<Strict> {
            Ok(Strict)
        }
    }

    let bytes = javaser::to_vec(&Forged { start: 5, end: 3 })?;
    assert_eq!(
        javaser::from_slice::<Period>(&bytes)?,
        Period { start: 5, end: 3 }
    );
    JAVA.assert_answer("describe", &bytes, "Period{end=3, start=5}");
    fails(
        javaser::from_slice::<Strict>(&bytes),
        ErrorKind::InvalidObject,
        &["required"],
    );
    read::<Strict>("proxy").map(drop)
}

#[test]
fn a_shared_object_is_replaced_and_resolved_once() -> Result<()> {
    let period = Rc::new(PERIOD);
    let bytes = stream(|out| {
        out.write_object(&period)?;
        out.write_object(&period)?;
        out.write_object(&Schedule { period })
    });
    JAVA.assert_written("proxy-shared", &bytes);
    assert_eq!(REPLACED.get(), 1);

    let mut input = open("proxy-shared");
    let first: Rc<Period> = input.read_object()?;
    assert!(Rc::ptr_eq(&first, &input.read_object()?));
    assert!(Rc::ptr_eq(&first, &input.read_object::<Schedule>()?.period));
    assert_eq!((&*first, RESOLVED.get()), (&PERIOD, 1));
    Ok(())
}

#[test]
fn a_singleton() -> Result<()> {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(read_resolve)]
    #[serial_version_uid(1)]
    struct Registry {
        #[transient]
        state: Arc<u32>,
    }

    static STATE: LazyLock<Arc<u32>> = LazyLock::new(|| Arc::new(7));

    impl ReadResolve for Registry {
        fn read_resolve(self) -> Result<Self> {
            Ok(Self {
                state: Arc::clone(&STATE),
            })
        }
    }

    exchange(
        "singleton",
        &Registry {
            state: Arc::clone(&STATE),
        },
    );
    assert!(Arc::ptr_eq(&read::<Registry>("singleton")?.state, &STATE));
    Ok(())
}

macro_rules! replaced {
    ($name:ident by $replacement:ty = $value:expr) => {
        #[derive(JavaSerializable)]
        #[java(write_replace)]
        struct $name;

        impl WriteReplace for $name {
            type Replacement = $replacement;

            fn write_replace(&self) -> Result<$replacement> {
                $value
            }
        }
    };
}

#[test]
fn a_replacement_is_replaced_in_its_turn() {
    replaced!(Draft by Period = Ok(PERIOD));
    writes("replace-chain", &Draft);
}

#[test]
fn a_replacement_can_be_null_or_a_string() {
    replaced!(Vanishing by Option<Period> = Ok(None));
    replaced!(Label by &'static str = Ok("label"));

    fn twice<T: javaser::ToJava + 'static>(value: T) -> Vec<u8> {
        let shared = Rc::new(value);
        stream(|out| (0..2).try_for_each(|_| out.write_object(&shared)))
    }
    JAVA.assert_written("replace-null", &twice(Vanishing));
    JAVA.assert_written("replace-string", &twice(Label));
}

#[test]
fn a_replacement_of_the_same_class_is_final() {
    #[derive(JavaSerializable)]
    #[java(write_replace)]
    #[serial_version_uid(1)]
    struct Counted {
        copies: i32,
    }

    impl WriteReplace for Counted {
        type Replacement = Self;

        fn write_replace(&self) -> Result<Self> {
            Ok(Self {
                copies: self.copies + 1,
            })
        }
    }

    writes("replace-same-class", &Counted { copies: 0 });
    assert_eq!(read::<Counted>("replace-same-class").unwrap().copies, 1);
}

#[test]
fn replacements_that_fail_or_never_end() {
    replaced!(Refuses by Period = Err(Error::invalid_object("not now")));
    replaced!(Ping by Pong = Ok(Pong));
    replaced!(Pong by Ping = Ok(Ping));

    fails(
        javaser::to_vec(&Refuses),
        ErrorKind::InvalidObject,
        &["Refuses", "not now"],
    );
    fails(
        javaser::to_vec(&Ping),
        ErrorKind::LimitExceeded,
        &["max_depth"],
    );
}

#[test]
fn a_subclass_does_not_inherit_a_replacement() -> Result<()> {
    #[derive(JavaSerializable, Debug, PartialEq)]
    struct Holiday {
        #[java(extends)]
        period: Period,
    }
    assert_eq!(
        javaser::deep_clone(&Holiday { period: PERIOD })?.period,
        PERIOD
    );
    assert_eq!((REPLACED.get(), RESOLVED.get()), (0, 0));
    Ok(())
}

/// In Java the references inside the cycle would keep the object from before it was resolved.
#[test]
fn references_inside_a_cycle_get_the_resolved_object() -> Result<()> {
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Link {
        value: i32,
        #[java(declared = "Link")]
        next: Rc<RefCell<Node>>,
    }

    #[derive(JavaSerializable, Default)]
    #[java(write_replace, resolved_from(Link))]
    struct Node {
        doubled: i32,
        next: Option<Rc<RefCell<Node>>>,
    }

    impl WriteReplace for Node {
        type Replacement = Link;

        fn write_replace(&self) -> Result<Link> {
            Ok(Link {
                value: self.doubled / 2,
                next: self.next.clone().unwrap(),
            })
        }
    }

    impl ReadResolve<Node> for Link {
        fn read_resolve(self) -> Result<Node> {
            Ok(Node {
                doubled: self.value * 2,
                next: Some(self.next),
            })
        }
    }

    let node: Rc<RefCell<Node>> = read("ring-1")?;
    assert_eq!(node.borrow().doubled, 2);
    assert!(Rc::ptr_eq(node.borrow().next.as_ref().unwrap(), &node));
    writes("ring-3", &read::<Rc<RefCell<Node>>>("ring-3")?);
    Ok(())
}

#[test]
fn what_is_validated_is_the_resolved_object() {
    #[derive(JavaSerializable)]
    #[java(resolved_from(PeriodProxy), validate_object)]
    struct Length(i32);

    impl ReadResolve<Length> for PeriodProxy {
        fn read_resolve(self) -> Result<Length> {
            Ok(Length(self.length))
        }
    }

    impl javaser::ValidateObject for Length {
        fn validate_object(&self) -> Result<()> {
            Err(Error::invalid_object(format!("saw {}", self.0)))
        }
    }

    fails(
        read::<Length>("proxy"),
        ErrorKind::InvalidObject,
        &["saw 2"],
    );
}
