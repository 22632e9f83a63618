//! Each limit is on by default, can be raised, and names its option.

use javaser::{
    ErrorKind, FromJava, ObjectInputStream, ReadOptions, Result, WriteOptions, from_slice,
    to_vec_with,
};

use crate::model::{Any, Slot};
use crate::readers;
use crate::stream::*;

#[track_caller]
pub fn assert_limit(outcome: Result<()>, option: &str, context: &str) {
    let error = outcome.expect_err(context);
    assert!(
        error.kind() == ErrorKind::LimitExceeded && error.to_string().contains(option),
        "{context}: {error:?}"
    );
}

/// The stream reads with the option at `needed`, and not with one less.
#[track_caller]
fn needs<T: FromJava>(
    bytes: &[u8],
    option: &str,
    needed: usize,
    set: fn(ReadOptions, usize) -> ReadOptions,
) {
    for (name, read) in readers::<T>() {
        read(bytes, &set(ReadOptions::new(), needed)).expect(name);
        assert_limit(
            read(bytes, &set(ReadOptions::new(), needed - 1)),
            option,
            name,
        );
    }
}

#[test]
fn depth() {
    needs::<Any>(
        &nested("Plain", PLAIN, 50, NULL),
        "max_depth",
        50,
        ReadOptions::max_depth,
    );
    needs::<Any>(
        &nested("Custom", CUSTOM, 50, NULL),
        "max_depth",
        50,
        ReadOptions::max_depth,
    );
    needs::<Any>(
        &nested_arrays(50, NULL),
        "max_depth",
        50,
        ReadOptions::max_depth,
    );
}

#[test]
fn depth_in_writing() {
    let value: Any = from_slice(&nested("Plain", PLAIN, 50, NULL)).unwrap();
    let write = |depth| to_vec_with(&value, &WriteOptions::new().max_depth(depth)).map(drop);
    write(50).unwrap();
    assert_limit(write(49), "WriteOptions::max_depth", "writing");
}

#[test]
fn bytes() {
    let bytes = stream![array(100), string("text").repeat(100)];
    needs::<Any>(&bytes, "max_bytes", bytes.len(), |options, most| {
        options.max_bytes(most as u64)
    });
}

#[test]
fn handles() {
    needs::<Any>(
        &stream![array(100), string("text").repeat(100)],
        "max_handles",
        102,
        ReadOptions::max_handles,
    );
}

#[test]
fn array_length() {
    needs::<Any>(
        &stream![array(100), NULL.repeat(100)],
        "max_array_length",
        100,
        ReadOptions::max_array_length,
    );
    let bytes = javaser::to_vec(&[0_u8; 100]).unwrap();
    needs::<Any>(
        &bytes,
        "max_array_length",
        100,
        ReadOptions::max_array_length,
    );
}

#[test]
fn bytes_and_handles_count_from_the_last_reset() {
    let bytes = stream![bytes![string("text"), b"\x79"].repeat(1000)];
    let options = ReadOptions::new().max_bytes(32).max_handles(1);
    let mut input = ObjectInputStream::with_options(&bytes[..], &options).unwrap();
    assert_eq!(input.objects::<String>().map(Result::unwrap).count(), 1000);
    assert_eq!(
        javaser::Document::from_slice_with(&bytes, &options)
            .unwrap()
            .objects()
            .count(),
        1000
    );
}

#[test]
fn back_references_that_unfold_exponentially() {
    let bytes = doubling(60);
    let options = ReadOptions::new().max_rework(1 << 16, 64);
    let [typed, streamed, others @ ..] = readers::<Slot>();
    for (name, read) in [typed, streamed] {
        assert_limit(read(&bytes, &options), "max_rework", name);
        read(&doubling(6), &options).expect(name);
    }
    for (name, read) in others {
        read(&bytes, &options).expect(name);
    }
}

#[test]
fn the_default_budget_is_64_mib_and_64_times_the_input() {
    let copies = |count: usize| {
        stream![
            array(count + 1),
            string(&"x".repeat(1 << 15)),
            handle(2).repeat(count)
        ]
    };
    let read = |count| from_slice::<Vec<String>>(&copies(count)).map(drop);
    read(2100).unwrap();
    assert_limit(read(2200), "max_rework", "copies");
}

#[test]
fn trial_readings() {
    let options = ReadOptions::new().max_rework(1 << 16, 64);
    for (name, read) in readers::<Any>() {
        assert_limit(read(&hopeless(60), &options), "max_rework", name);
        assert_eq!(
            read(&hopeless(3), &options).unwrap_err().kind(),
            ErrorKind::StreamCorrupted,
            "{name}"
        );
    }
}

#[test]
fn data_alone_never_reaches_the_byte_limit_wherever_its_blocks_end() -> Result<()> {
    let mut out = javaser::ObjectOutputStream::new(Vec::new())?;
    for value in 0..100 {
        out.write_int(value)?;
        out.write_int(value)?;
        out.flush()?;
    }
    let bytes = out.finish()?;
    for limit in 16..64 {
        let options = ReadOptions::new().max_bytes(limit);
        let mut input = ObjectInputStream::with_options(&bytes[..], &options)?;
        for index in 0..200 {
            assert_eq!(input.read_int()?, index / 2);
        }
    }
    Ok(())
}
