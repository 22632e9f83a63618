//! A deep value that the library has to drop, hash or compare takes no more than a 2 MiB stack.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::rc::Rc;

use javaser::{
    Error, ErrorKind, FromJava, JavaSerializable, ObjectInputStream, ReadResolve, Result, ToJava,
    ValidateObject, from_slice, to_vec, with,
};

use crate::depth::on_small_stack;
use crate::drop_with_room;

#[derive(Default, PartialEq, Eq, PartialOrd, Ord, JavaSerializable)]
struct Deep {
    next: Option<Box<Deep>>,
}

/// Makes a level cost what a larger type's would, with or without optimization: a whole chain
/// then needs over 5 MiB.
fn in_large_frame(level: impl FnOnce()) {
    let padding = [0_u8; 512];
    black_box(&padding);
    level();
    black_box(&padding);
}

impl Drop for Deep {
    fn drop(&mut self) {
        in_large_frame(|| self.next = None);
    }
}

impl Hash for Deep {
    fn hash<H: Hasher>(&self, state: &mut H) {
        in_large_frame(|| self.next.hash(state));
    }
}

fn wrap(inner: Deep) -> Deep {
    Deep {
        next: Some(inner.into()),
    }
}

fn deep() -> Deep {
    (0..9_990).fold(Deep::default(), |inner, _| wrap(inner))
}

fn bytes_of<T: ToJava>(build: impl FnOnce() -> T) -> Vec<u8> {
    stacker::grow(64 << 20, || to_vec(&build()).unwrap())
}

fn read<T: FromJava>(bytes: Vec<u8>, expected: Result<(), ErrorKind>) {
    on_small_stack(move || {
        assert_eq!(
            from_slice::<T>(&bytes)
                .map(drop_with_room)
                .map_err(|error| error.kind()),
            expected
        );
    });
}

#[test]
fn an_array_of_the_wrong_length() {
    read::<[Deep; 2]>(bytes_of(|| [deep()]), Err(ErrorKind::InvalidObject));
    read::<[Deep; 1]>(bytes_of(|| [deep(), deep()]), Err(ErrorKind::InvalidObject));
}

#[test]
fn elements_that_are_hashed_or_compared() {
    let pair = || bytes_of(|| vec![deep(), wrap(deep())]);
    read::<HashSet<Deep>>(pair(), Ok(()));
    read::<BTreeSet<Deep>>(pair(), Ok(()));
}

#[test]
fn elements_that_collapse() {
    read::<HashSet<Deep>>(
        bytes_of(|| vec![deep(), deep()]),
        Err(ErrorKind::InvalidObject),
    );
    read::<BTreeSet<Deep>>(
        bytes_of(|| vec![deep(), deep()]),
        Err(ErrorKind::InvalidObject),
    );
}

#[derive(JavaSerializable)]
#[java(transparent)]
struct Pairs<K, V>(#[java(with = with::HashMap)] Vec<(K, V)>);

#[test]
fn entries_that_collapse() {
    let twice = || bytes_of(|| Pairs(vec![(1, deep()), (1, deep())]));
    read::<HashMap<i32, Deep>>(twice(), Err(ErrorKind::InvalidObject));
    read::<BTreeMap<i32, Deep>>(twice(), Err(ErrorKind::InvalidObject));
}

#[test]
fn a_key_whose_value_fails() {
    read::<HashMap<Deep, i32>>(
        bytes_of(|| Pairs(vec![(deep(), true)])),
        Err(ErrorKind::TypeMismatch),
    );
}

#[derive(JavaSerializable)]
#[java(validate_object)]
struct Checked {
    deep: Deep,
    valid: bool,
}

impl ValidateObject for Checked {
    fn validate_object(&self) -> Result<()> {
        if self.valid {
            Ok(())
        } else {
            Err(Error::invalid_object("not valid"))
        }
    }
}

#[test]
fn an_object_that_fails_validation() {
    let invalid = || {
        bytes_of(|| Checked {
            deep: deep(),
            valid: false,
        })
    };
    read::<Checked>(invalid(), Err(ErrorKind::InvalidObject));
    read::<Rc<Checked>>(invalid(), Err(ErrorKind::InvalidObject));
}

#[test]
fn an_object_that_read_resolve_refuses() {
    #[derive(JavaSerializable)]
    #[java(read_resolve)]
    struct Refused(Deep);

    impl ReadResolve for Refused {
        fn read_resolve(self) -> Result<Self> {
            Err(Error::invalid_object("refused"))
        }
    }
    read::<Refused>(bytes_of(|| Refused(deep())), Err(ErrorKind::InvalidObject));
}

#[test]
fn a_value_that_an_adapter_refuses() {
    struct Refusing;

    impl with::Adapter<i32> for Refusing {
        type Java = Deep;

        fn to_java(_: &i32) -> Result<Deep> {
            Ok(deep())
        }

        fn from_java(_: Deep) -> Result<i32> {
            Err(Error::invalid_object("refused"))
        }
    }

    #[derive(JavaSerializable)]
    struct Adapted(#[java(with = Refusing)] i32);

    read::<Adapted>(bytes_of(|| Adapted(0)), Err(ErrorKind::InvalidObject));
}

#[test]
fn a_superclass_whose_subclass_fails() {
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Child<T> {
        #[java(extends)]
        base: Deep,
        own: T,
    }
    read::<Child<i32>>(
        bytes_of(|| Child {
            base: deep(),
            own: true,
        }),
        Err(ErrorKind::TypeMismatch),
    );
}

#[test]
fn a_shared_value_that_only_the_stream_still_holds() {
    let bytes = bytes_of(deep);
    on_small_stack(move || {
        let mut input = ObjectInputStream::new(&bytes[..]).unwrap();
        let weak = Rc::downgrade(&input.read_object::<Rc<Deep>>().unwrap());
        drop(input);
        assert_eq!(weak.strong_count(), 0);
    });
}
