//! `Arc`, locks, and the streams that can move to another thread.

use std::sync::{Arc, Mutex, RwLock, Weak};
use std::thread;
use std::time::Duration;

use javaser::{ErrorKind, JavaSerializable, ObjectOutputStream, Result, WriteOptions};

use crate::support::*;
use crate::values::{POINT, Point};

macro_rules! ring_tests {
    ($module:ident, $lock:ident, $acquire:ident) => {
        mod $module {
            use super::*;

            #[derive(JavaSerializable, Default)]
            #[serial_version_uid(1)]
            struct Link {
                value: i32,
                next: Option<Arc<$lock<Link>>>,
            }

            fn next(link: &Arc<$lock<Link>>) -> Arc<$lock<Link>> {
                link.$acquire().unwrap().next.clone().unwrap()
            }

            #[test]
            fn a_cycle_does_not_deadlock() -> Result<()> {
                let first = javaser::deep_clone(&read("ring-3")?)?;
                assert!(Arc::ptr_eq(&next(&next(&next(&first))), &first));
                writes("ring-3", &first);
                writes("ring-1", &read::<Arc<$lock<Link>>>("ring-1")?);
                Ok(())
            }

            #[test]
            fn identity_follows_a_stream_to_another_thread() -> Result<()> {
                let mut input = open("ring-across-calls").into_send();
                let first = input.read_object()?;
                let second = thread::spawn(move || input.read_object()).join().unwrap()?;
                assert!(Arc::ptr_eq(&next(&first), &second));

                let mut out = ObjectOutputStream::new(Vec::new())?.into_send();
                out.write_object(&first)?;
                let rest =
                    thread::spawn(move || out.write_object(&second).and_then(|()| out.finish()));
                JAVA.assert_written("ring-across-calls", &rest.join().unwrap()?);
                Ok(())
            }

            #[test]
            fn a_poisoned_lock_is_an_error() {
                let point = Arc::new($lock::new(POINT));
                let poison = || {
                    let _held = point.$acquire();
                    std::panic::resume_unwind(Box::new(()))
                };
                thread::scope(|scope| scope.spawn(poison).join())
                    .map(|()| ())
                    .unwrap_err();
                fails(
                    javaser::to_vec(&point),
                    ErrorKind::NotSerializable,
                    &["poisoned"],
                );
            }

            #[test]
            fn a_lock_held_by_the_caller_is_an_error() {
                let point = Arc::new($lock::new(POINT));
                let _held = point.$acquire().unwrap();
                let options = WriteOptions::new().lock_timeout(Duration::from_millis(1));
                fails(
                    javaser::to_vec_with(&point, &options),
                    ErrorKind::NotSerializable,
                    &["lock_timeout"],
                );
            }
        }
    };
}

ring_tests!(mutex, Mutex, lock);
ring_tests!(rw_lock, RwLock, write);

#[test]
fn plain_arcs_are_shared() -> Result<()> {
    let points: Vec<Arc<Point>> = read("diamond")?;
    assert!(Arc::ptr_eq(&points[0], &points[2]) && !Arc::ptr_eq(&points[0], &points[1]));
    writes("diamond", &points);
    Ok(())
}

#[test]
fn weak_arcs() -> Result<()> {
    #[derive(JavaSerializable, Default)]
    #[serial_version_uid(1)]
    struct Tree {
        name: String,
        parent: Weak<RwLock<Tree>>,
        children: Vec<Arc<RwLock<Tree>>>,
    }
    let root: Arc<RwLock<Tree>> = read("tree")?;
    assert_eq!((Arc::strong_count(&root), Arc::weak_count(&root)), (1, 2));
    writes("tree", &root);
    Ok(())
}

#[test]
fn a_failed_read_leaks_no_arc() {
    static TOKEN: std::sync::LazyLock<Arc<()>> = std::sync::LazyLock::new(Arc::default);

    struct Token(#[expect(dead_code, reason = "only counted")] Arc<()>);

    impl Default for Token {
        fn default() -> Self {
            Self(Arc::clone(&TOKEN))
        }
    }

    #[derive(JavaSerializable, Default)]
    #[serial_version_uid(1)]
    struct Link {
        next: Option<Arc<Mutex<Link>>>,
        #[transient]
        _token: Token,
    }

    every_cut_is_eof::<crate::shapes::Pair<Arc<Mutex<Link>>, String>>(
        &JAVA.bytes("ring-then-string"),
    );
    assert_eq!(Arc::strong_count(&TOKEN), 1);
}

#[test]
fn a_send_stream_forgets_the_rcs_made_while_it_skips_a_failed_object() -> Result<()> {
    let code_base: Arc<str> = "file:/lib".into();
    let bytes = stream(|out| {
        out.annotate_classes(move |_, out| out.write_object(&code_base));
        out.write_object(&POINT)?;
        out.write_object("between")?;
        out.write_object(&1000)
    });
    let mut input = javaser::ObjectInputStream::new(&bytes[..])?.into_send();
    input.read_class_annotations(|_, input| {
        assert_eq!(&*input.read_object::<std::rc::Rc<str>>()?, "file:/lib");
        Ok(())
    });
    fails(input.read_object::<String>(), ErrorKind::TypeMismatch, &[]);
    assert_eq!(input.read_object::<String>()?, "between");
    assert_eq!(input.read_object::<i32>()?, 1000);
    Ok(())
}
