//! The JDK's collections as Rust's.

#![forbid(unsafe_code)]

mod corpus;
mod features;
mod hostile;
mod reading;
mod sorted;
mod wrappers;
mod writing;

use javaser::{Error, FromJava, JavaSerializable, ObjectOutputStream, ToJava};

const AREA: &str = "collections";

fn fixture(name: &str) -> Vec<u8> {
    javaser_testkit::fixture(AREA, name)
}

#[track_caller]
fn read<T: FromJava>(name: &str) -> T {
    javaser::from_slice(&fixture(name)).unwrap()
}

#[track_caller]
fn read_error<T: FromJava + std::fmt::Debug>(name: &str) -> Error {
    javaser::from_slice::<T>(&fixture(name)).unwrap_err()
}

#[track_caller]
fn assert_says(error: &Error, text: &str) {
    assert!(error.to_string().contains(text), "no {text:?} in: {error}");
}

fn words<C: FromIterator<String>>() -> C {
    ["one", "three", "two"]
        .map(String::from)
        .into_iter()
        .collect()
}

fn lengths<M: FromIterator<(String, i32)>>() -> M {
    let entry = |word: String| (word.clone(), word.len() as i32);
    words::<Vec<_>>().into_iter().map(entry).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, JavaSerializable)]
#[java(class = "Samples$Color")]
enum Color {
    Red,
    Green,
    Blue,
}

/// Declares `$name`, which holds a `$rust` and is a Java collection of the adapter's class.
macro_rules! adapted {
    ($name:ident, $adapter:ty, $rust:ty) => {
        #[derive(Debug, PartialEq, javaser::JavaSerializable)]
        #[java(transparent)]
        struct $name(#[java(with = $adapter)] $rust);
    };
}
use adapted;

/// Collections for `Check.java` to use, and what it should say of them.
struct Checks {
    out: ObjectOutputStream<Vec<u8>>,
    expected: String,
}

impl Checks {
    fn new() -> Self {
        let out = ObjectOutputStream::new(Vec::new()).unwrap();
        Self {
            out,
            expected: String::new(),
        }
    }

    fn add(&mut self, name: &str, value: &impl ToJava, class: &str, size: usize) {
        self.out.write_utf(name).unwrap();
        self.out.write_object(value).unwrap();
        self.expected += &format!("{name} {class} {size}\n");
    }

    fn run(mut self) {
        self.out.write_utf("").unwrap();
        let bytes = self.out.finish().unwrap();
        for jdk in javaser_testkit::jdks() {
            assert_eq!(
                jdk.run_text(AREA, "Check", &[], &bytes),
                self.expected,
                "{jdk}"
            );
        }
    }
}
