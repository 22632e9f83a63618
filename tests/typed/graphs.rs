//! Shared objects and cycles, on one thread.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use javaser::{
    ErrorKind, JavaSerializable, ObjectInput, ObjectInputStream, ObjectOutput, ReadObject, Result,
    WriteObject,
};

use crate::shapes::{Marker, Pair};
use crate::support::*;
use crate::values::{POINT, Point};

type Shared<T> = Rc<RefCell<T>>;

thread_local! {
    static ALIVE: Cell<usize> = const { Cell::new(0) };
}

/// Counts the values that exist.
#[derive(Debug)]
struct Alive(());

impl Default for Alive {
    fn default() -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(())
    }
}

impl Drop for Alive {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

#[derive(JavaSerializable, Default)]
#[serial_version_uid(1)]
struct Link {
    value: i32,
    next: Option<Shared<Link>>,
    #[transient]
    _alive: Alive,
}

fn ring(length: i32) -> Shared<Link> {
    let link = |value, next| {
        Rc::new(RefCell::new(Link {
            value,
            next,
            ..Link::default()
        }))
    };
    let last = link(length, None);
    let first = (1..length).rfold(Rc::clone(&last), |next, value| link(value, Some(next)));
    last.borrow_mut().next = Some(Rc::clone(&first));
    first
}

fn next(link: &Shared<Link>) -> Shared<Link> {
    link.borrow().next.clone().unwrap()
}

#[track_caller]
fn assert_ring(first: &Shared<Link>, length: i32) {
    let mut link = Rc::clone(first);
    for value in 1..=length {
        assert_eq!(link.borrow().value, value);
        link = next(&link);
    }
    assert!(Rc::ptr_eq(&link, first));
}

#[test]
fn strong_cycles() -> Result<()> {
    for length in [1, 3] {
        let case = format!("ring-{length}");
        writes(&case, &ring(length));
        assert_ring(&read(&case)?, length);
        assert_ring(&open(&case).read_object()?, length);
    }
    Ok(())
}

#[test]
fn deep_clone_copies_a_cycle() -> Result<()> {
    let original = ring(3);
    let copy = javaser::deep_clone(&original)?;
    assert!(!Rc::ptr_eq(&copy, &original));
    assert_ring(&copy, 3);
    Ok(())
}

#[test]
fn identity_lasts_across_calls() -> Result<()> {
    let first = ring(3);
    let bytes = stream(|out| {
        out.write_object(&first)?;
        // As in Java, a change after the first write is not seen.
        next(&first).borrow_mut().value = 99;
        out.write_object(&next(&first))
    });
    JAVA.assert_written("ring-across-calls", &bytes);

    let mut input = open("ring-across-calls");
    let first = input.read_object()?;
    assert!(Rc::ptr_eq(&next(&first), &input.read_object()?));
    Ok(())
}

#[test]
fn equal_objects_stay_distinct_and_shared_ones_stay_shared() -> Result<()> {
    let point = Rc::new(POINT);
    exchange("diamond", &vec![Rc::clone(&point), Rc::new(POINT), point]);
    let points: Vec<Rc<Point>> = read("diamond")?;
    assert!(Rc::ptr_eq(&points[0], &points[2]) && !Rc::ptr_eq(&points[0], &points[1]));
    assert_eq!(Rc::strong_count(&points[0]), 2);
    Ok(())
}

#[test]
fn a_freed_address_is_not_taken_for_the_same_object() -> Result<()> {
    let bytes =
        stream(|out| (0..50).try_for_each(|x| out.write_object(&Rc::new(Point { x, y: 0 }))));
    let mut input = ObjectInputStream::new(&bytes[..])?;
    assert!(
        input
            .objects::<Point>()
            .map(|point| point.unwrap().x)
            .eq(0..50)
    );
    Ok(())
}

macro_rules! twice {
    ($text:ty, $array:ty, $list:ty, $boxed:ty) => {
        #[derive(JavaSerializable, Debug, PartialEq)]
        #[serial_version_uid(1)]
        struct Twice {
            text1: $text,
            text2: $text,
            array1: $array,
            array2: $array,
            list1: $list,
            list2: $list,
            box1: $boxed,
            box2: $boxed,
        }
    };
}

#[test]
fn strings_arrays_lists_and_boxes_can_be_shared() {
    twice!(Rc<str>, Rc<[i32]>, Rc<Vec<Marker>>, Rc<i64>);
    let twice: Twice = reads("shared-values");
    assert!(Rc::ptr_eq(&twice.text1, &twice.text2) && Rc::ptr_eq(&twice.array1, &twice.array2));
    assert!(Rc::ptr_eq(&twice.list1, &twice.list2) && Rc::ptr_eq(&twice.box1, &twice.box2));
    writes("shared-values", &twice);
}

#[test]
fn a_reference_into_an_owned_value_gives_an_equal_copy() {
    twice!(String, Vec<i32>, Vec<Marker>, Option<i64>);
    let twice: Twice = reads("shared-values");
    assert_eq!((twice.text2, twice.array2), ("text".into(), vec![1, 2]));
    assert_eq!((twice.list2, twice.box2), (vec![Marker], Some(1000)));
    assert_eq!(reads::<Vec<Point>>("diamond"), [POINT; 3]);
}

#[test]
fn one_object_can_be_read_as_two_types() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(class = "Values$Point")]
    #[serial_version_uid(1)]
    struct Height {
        y: i32,
    }
    let mut input = open("point-twice");
    assert_eq!(*input.read_object::<Rc<Point>>()?, POINT);
    assert_eq!(input.read_object::<Rc<Height>>()?.y, 2);
    Ok(())
}

#[derive(JavaSerializable, Default)]
#[serial_version_uid(1)]
struct Tree {
    name: String,
    parent: Weak<RefCell<Tree>>,
    children: Vec<Shared<Tree>>,
    #[transient]
    _alive: Alive,
}

#[test]
fn weak_pointers_lead_back_and_keep_nothing_alive() -> Result<()> {
    let root: Shared<Tree> = read("tree")?;
    let left = Rc::clone(&root.borrow().children[0]);
    let leaf = Rc::clone(&left.borrow().children[0]);
    assert!(root.borrow().parent.upgrade().is_none());
    assert!(Rc::ptr_eq(&left.borrow().parent.upgrade().unwrap(), &root));
    assert!(Rc::ptr_eq(&leaf.borrow().parent.upgrade().unwrap(), &left));
    writes("tree", &root);

    assert_eq!(ALIVE.get(), 4);
    drop((root, left, leaf));
    assert_eq!(ALIVE.get(), 0);
    Ok(())
}

#[test]
fn a_weak_pointer_met_first_shares_with_a_later_strong_one() -> Result<()> {
    let point = Rc::new(POINT);
    let copy = javaser::deep_clone(&Pair {
        first: Rc::downgrade(&point),
        second: point,
    })?;
    assert!(Rc::ptr_eq(&copy.first.upgrade().unwrap(), &copy.second));
    Ok(())
}

#[test]
fn a_dead_weak_pointer_is_null() {
    let dead = Rc::downgrade(&Rc::new(POINT));
    writes("null", &dead);
}

#[test]
fn a_cycle_through_a_list() -> Result<()> {
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Member {
        team: Shared<Vec<Member>>,
    }
    let team: Shared<Vec<Member>> = read("cycle-through-list")?;
    assert!(Rc::ptr_eq(&team.borrow()[1].team, &team));
    writes("cycle-through-list", &team);
    Ok(())
}

#[test]
fn a_cycle_through_hooks() -> Result<()> {
    #[derive(JavaSerializable, Default)]
    #[java(write_object, read_object)]
    #[serial_version_uid(1)]
    struct Loop {
        #[transient]
        me: Weak<RefCell<Loop>>,
    }

    impl WriteObject for Loop {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            out.write_object(&self.me)
        }
    }

    impl ReadObject for Loop {
        fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
            input.read_object().map(|me| self.me = me)
        }
    }

    let object: Shared<Loop> = read("cycle-through-hook")?;
    assert!(Rc::ptr_eq(&object.borrow().me.upgrade().unwrap(), &object));
    writes("cycle-through-hook", &object);
    Ok(())
}

#[test]
fn a_cycle_that_the_type_cannot_hold_names_the_type_to_use() {
    macro_rules! check {
        ($($pointer:ident),+) => {$({
            #[derive(JavaSerializable)]
            #[serial_version_uid(1)]
            struct Link {
                next: Option<$pointer<Link>>,
            }
            fails(read::<$pointer<Link>>("ring-3"), ErrorKind::InvalidObject, &["cycle", "Rc<RefCell<"]);
        })+};
    }
    check!(Box, Rc);
}

#[test]
fn a_root_read_by_value_is_a_copy_of_the_one_in_the_cycle() -> Result<()> {
    let copy: Link = read("ring-3")?;
    assert_eq!(copy.value, 1);
    assert_ring(&next(&next(&copy.next.unwrap())), 3);
    Ok(())
}

#[test]
fn a_mutably_borrowed_cell_is_an_error() {
    let first = ring(3);
    let second = next(&first);
    {
        let _reading = second.borrow();
        writes("ring-3", &first);
    }
    let _writing = second.borrow_mut();
    fails(
        javaser::to_vec(&first),
        ErrorKind::NotSerializable,
        &["Link.next", "borrowed"],
    );
}

#[test]
fn a_failed_read_leaks_nothing() -> Result<()> {
    every_cut_is_eof::<Pair<Shared<Link>, String>>(&JAVA.bytes("ring-then-string"));
    assert_eq!(ALIVE.get(), 0);

    let mut input = open("ring-then-string");
    fails(
        input.read_object::<Pair<Shared<Link>, i32>>(),
        ErrorKind::TypeMismatch,
        &[],
    );
    drop(input);
    assert_eq!(ALIVE.get(), 0);

    assert!(
        read::<Shared<Link>>("ring-across-calls").is_err(),
        "a second object follows"
    );
    assert_eq!(ALIVE.get(), 0);
    Ok(())
}

#[test]
fn a_failed_read_leaves_earlier_objects_whole() -> Result<()> {
    let first = ring(3);
    let bytes = stream(|out| {
        out.write_object(&first)?;
        out.write_object(&Pair {
            first: &first,
            second: "not a number",
        })
    });
    let mut input = ObjectInputStream::new(&bytes[..])?;
    let first = input.read_object()?;
    assert!(input.read_object::<Pair<Shared<Link>, i32>>().is_err());
    assert_ring(&first, 3);
    Ok(())
}

#[test]
fn a_reference_into_a_failed_read_is_not_an_emptied_cell() -> Result<()> {
    let first = ring(3);
    let bytes = stream(|out| {
        out.write_object(&Pair {
            first: &first,
            second: "not a number",
        })?;
        out.write_object(&first)
    });
    let mut input = ObjectInputStream::new(&bytes[..])?;
    assert!(input.read_object::<Pair<Shared<Link>, i32>>().is_err());
    assert_ring(&input.read_object()?, 3);
    Ok(())
}

#[test]
fn a_reset_lets_go_of_shared_objects() -> Result<()> {
    let mut input = open("resets");
    let point: Rc<Point> = input.read_object()?;
    input.skip_object()?;
    assert_eq!(Rc::strong_count(&point), 2);
    input.skip_object()?;
    assert_eq!(Rc::strong_count(&point), 1);
    Ok(())
}

#[test]
fn equal_strings_are_separate_objects_unless_they_are_shared() -> Result<()> {
    let shared: Rc<str> = "second".into();
    let pair = javaser::to_vec(&Pair {
        first: &shared,
        second: &shared,
    })?;
    assert!(JAVA.bytes("appended").ends_with(&pair));
    let apart = javaser::to_vec(&Pair {
        first: "second",
        second: "second",
    })?;
    assert!(apart.ends_with(b"t\0\x06secondt\0\x06second"));
    Ok(())
}

#[test]
fn an_object_keeps_its_identity_inside_any_wrapper() -> Result<()> {
    #[derive(JavaSerializable)]
    #[java(transparent)]
    struct Handle(Rc<Point>);

    #[derive(JavaSerializable)]
    #[java(write_replace)]
    struct Alias(Rc<Point>);

    impl javaser::WriteReplace for Alias {
        type Replacement = Rc<Point>;

        fn write_replace(&self) -> Result<Rc<Point>> {
            Ok(Rc::clone(&self.0))
        }
    }

    let point = Rc::new(POINT);
    let handle = Rc::new(Some(Box::new(Handle(Rc::clone(&point)))));
    let alias = Rc::new(Alias(Rc::clone(&point)));
    for bytes in [
        stream(|out| {
            out.write_object(&handle)
                .and_then(|()| out.write_object(&point))
        }),
        stream(|out| {
            out.write_object(&alias)
                .and_then(|()| out.write_object(&handle))
        }),
        stream(|out| {
            out.write_object(&point)
                .and_then(|()| out.write_object(&alias))
        }),
    ] {
        JAVA.assert_written("point-twice", &bytes);
    }

    let mut input = open("point-twice");
    let handle: Rc<Option<Box<Handle>>> = input.read_object()?;
    assert!(Rc::ptr_eq(
        &handle.as_deref().unwrap().0,
        &input.read_object()?
    ));
    Ok(())
}

#[test]
fn default_slices_of_different_types_are_different_arrays() {
    use std::sync::Arc;

    #[derive(JavaSerializable, Default)]
    #[serial_version_uid(1)]
    struct Empties {
        bytes: Arc<[u8]>,
        ints: Arc<[i32]>,
        texts: Arc<[String]>,
    }

    writes("empty-arrays", &Empties::default());
}

#[test]
fn a_pointer_that_erasure_gives_another_class_is_another_object() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Reshaped<T> {
        array: Rc<Vec<i32>>,
        list1: Rc<Vec<T>>,
        list2: Rc<Vec<T>>,
    }

    let array = Rc::new(vec![1]);
    let (list1, list2) = (Rc::clone(&array), Rc::clone(&array));
    writes(
        "reshaped",
        &Reshaped {
            array,
            list1,
            list2,
        },
    );
}

#[cfg(feature = "parking_lot")]
#[test]
fn the_locks_of_parking_lot_hold_cycles() {
    use std::sync::Arc;

    macro_rules! check {
        ($($lock:ident.$acquire:ident),+) => {$({
            #[derive(Default, JavaSerializable)]
            #[serial_version_uid(1)]
            struct Link {
                value: i32,
                next: Option<Arc<parking_lot::$lock<Link>>>,
            }

            let first: Arc<parking_lot::$lock<Link>> = read("ring-3").unwrap();
            let next = |link: &Arc<parking_lot::$lock<Link>>| link.$acquire().next.clone().unwrap();
            assert_eq!(next(&first).$acquire().value, 2);
            assert!(Arc::ptr_eq(&next(&next(&next(&first))), &first));
            writes("ring-3", &first);

            let mut guard = first.$acquire();
            let impatient = javaser::WriteOptions::new().lock_timeout(std::time::Duration::ZERO);
            let error = javaser::to_vec_with(&*guard, &impatient).unwrap_err();
            assert!(error.to_string().contains("a lock was still held"), "{error}");
            guard.next = None;
        })+};
    }
    check!(Mutex.lock, RwLock.write);
}
