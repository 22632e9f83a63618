//! The checks that every case goes through.

use std::fmt::Debug;
use std::io::{self, Read, Write};

use javaser::{ErrorKind, FromJava, ObjectInputStream, ObjectOutputStream, Result, ToJava};
use javaser_testkit::{Cases, assert_bytes_eq};

pub static JAVA: Cases = Cases::new("typed");

/// `value` is written as Java writes the case, and Java's bytes are read as `value`.
#[track_caller]
pub fn exchange<T: ToJava + FromJava + PartialEq + Debug>(case: &str, value: &T) {
    writes(case, value);
    assert_eq!(&reads::<T>(case), value);
    assert_eq!(&javaser::deep_clone(value).unwrap(), value);
}

/// `value` is written as Java writes the case, also to a sink that takes a byte at a time.
#[track_caller]
pub fn writes<T: ToJava + ?Sized>(case: &str, value: &T) {
    let bytes = javaser::to_vec(value).unwrap();
    JAVA.assert_written(case, &bytes);
    let mut sink = Trickle::new(Vec::new());
    javaser::to_writer(&mut sink, value).unwrap();
    assert_bytes_eq(&sink.inner, &bytes);
}

/// Reads a case, which must give the same a byte at a time, and `Eof` if cut anywhere.
#[track_caller]
pub fn reads<T: FromJava + PartialEq + Debug>(case: &str) -> T {
    let bytes = JAVA.bytes(case);
    let value = javaser::from_slice(&bytes).unwrap();
    let trickled: T = javaser::from_reader(Trickle::new(&bytes[..])).unwrap();
    assert_eq!(trickled, value);
    every_cut_is_eof::<T>(&bytes);
    value
}

#[track_caller]
pub fn every_cut_is_eof<T: FromJava>(bytes: &[u8]) {
    for cut in 0..bytes.len() {
        let from_slice = javaser::from_slice::<T>(&bytes[..cut]).err();
        let from_reader = javaser::from_reader::<T>(&bytes[..cut]).err();
        for error in [from_slice, from_reader] {
            let kind = error.as_ref().map(javaser::Error::kind);
            assert_eq!(kind, Some(ErrorKind::Eof), "cut at {cut}: {error:?}");
        }
    }
}

/// Reads a case as one object, once.
pub fn read<T: FromJava>(case: &str) -> Result<T> {
    javaser::from_slice(&JAVA.bytes(case))
}

pub type Input = ObjectInputStream<Trickle<io::Cursor<Vec<u8>>>>;

/// A stream over a case, whose bytes arrive one at a time.
pub fn open(case: &str) -> Input {
    ObjectInputStream::new(Trickle::new(io::Cursor::new(JAVA.bytes(case)))).unwrap()
}

/// The stream that these calls write.
#[track_caller]
pub fn stream(script: impl FnOnce(&mut ObjectOutputStream<Vec<u8>>) -> Result<()>) -> Vec<u8> {
    let mut out = ObjectOutputStream::new(Vec::new()).unwrap();
    script(&mut out).unwrap();
    out.finish().unwrap()
}

/// Asserts a failure of this kind, whose message has all these words.
#[track_caller]
pub fn fails<T>(outcome: Result<T>, kind: ErrorKind, words: &[&str]) -> javaser::Error {
    let Err(error) = outcome else {
        panic!("expected {kind:?}, but it succeeded");
    };
    let message = error.to_string();
    assert_eq!(error.kind(), kind, "{message}");
    for word in words {
        assert!(message.contains(word), "no `{word}` in: {message}");
    }
    error
}

/// The bytes with the one occurrence of `from` replaced.
#[track_caller]
pub fn patch(bytes: &[u8], from: &[u8], to: &[u8]) -> Vec<u8> {
    let found: Vec<_> = (0..bytes.len())
        .filter(|&at| bytes[at..].starts_with(from))
        .collect();
    assert_eq!(found.len(), 1, "occurrences of {from:02x?}");
    [&bytes[..found[0]], to, &bytes[found[0] + from.len()..]].concat()
}

/// Moves one byte at a time, and is interrupted before each.
#[derive(Debug)]
pub struct Trickle<T> {
    pub inner: T,
    interrupted: bool,
}

impl<T> Trickle<T> {
    pub fn new(inner: T) -> Self {
        Self {
            inner,
            interrupted: false,
        }
    }

    fn allowance(&mut self, wanted: usize) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        Ok(wanted.min(1))
    }
}

impl<T: Read> Read for Trickle<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.allowance(buffer.len())?;
        self.inner.read(&mut buffer[..length])
    }
}

impl<T: Write> Write for Trickle<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let length = self.allowance(bytes.len())?;
        self.inner.write(&bytes[..length])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

/// Implements both hooks of a type.
macro_rules! both_hooks {
    ($ty:ty, |$this:ident, $out:ident| $write:expr, |$that:ident, $input:ident| $read:expr) => {
        impl javaser::WriteObject for $ty {
            fn write_object(&self, $out: &mut javaser::ObjectOutput<'_>) -> javaser::Result<()> {
                let $this = self;
                $write
            }
        }
        $crate::support::read_hook!($ty, |$that, $input| $read);
    };
}

macro_rules! read_hook {
    ($ty:ty, |$this:ident, $input:ident| $read:expr) => {
        impl javaser::ReadObject for $ty {
            fn read_object(
                &mut self,
                $input: &mut javaser::ObjectInput<'_>,
            ) -> javaser::Result<()> {
                let $this = self;
                $read;
                Ok(())
            }
        }
    };
}

pub(crate) use {both_hooks, read_hook};
