//! The adapters that wrap another adapter.

use javaser::with::{self, Synchronized, Unmodifiable};
use javaser::{ErrorKind, to_vec};
use javaser_testkit::assert_bytes_eq;

use crate::{adapted, fixture, read, words};

macro_rules! exact {
    ($($name:literal: $adapter:ty, $rust:ty;)*) => {$({
        adapted!(Adapted, $adapter, $rust);
        let value: Adapted = read($name);
        assert_bytes_eq(&to_vec(&value).unwrap(), &fixture($name));
    })*};
}

#[test]
fn they_write_the_bytes_of_java() {
    exact! {
        "write/UnmodifiableList": Unmodifiable<with::ArrayList>, Vec<String>;
        "write/UnmodifiableSet": Unmodifiable<with::LinkedHashSet>, Vec<String>;
        "write/UnmodifiableMap": Unmodifiable<with::LinkedHashMap>, Vec<(String, i32)>;
        "write/SynchronizedList": Synchronized<with::ArrayList>, Option<Vec<String>>;
        "write/SynchronizedSet": Synchronized<with::LinkedHashSet>, Vec<String>;
        "write/SynchronizedMap": Synchronized<with::LinkedHashMap>, Vec<(String, i32)>;
    }
}

#[test]
fn a_queue_has_no_wrapper() {
    adapted!(Adapted, Unmodifiable<with::ArrayDeque>, Vec<String>);
    let error = to_vec(&Adapted(words())).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotSerializable);
    assert!(error.to_string().contains("not java.util.Deque"), "{error}");
}
