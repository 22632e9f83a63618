//! Handles, resets, annotations, aborted writes, and streams inside other data.

use std::rc::Rc;
use std::sync::{Arc, Mutex};

use javaser::{
    ErrorKind, ObjectInputStream, ObjectOutputStream, ReadOptions, Result, WriteOptions,
};

use crate::shapes::{Level, Marker, Pair, Puppy, puppy};
use crate::support::*;
use crate::values::{BOXES, POINT, Point};

#[test]
fn a_reset_forgets_objects() -> Result<()> {
    let point = Rc::new(POINT);
    let bytes = stream(|out| {
        out.reset()?;
        out.write_object(&point)?;
        out.write_object(&point)?;
        out.reset()?;
        out.reset()?;
        out.write_object(&point)?;
        out.reset()
    });
    JAVA.assert_written("resets", &bytes);

    let points = open("resets")
        .objects()
        .collect::<Result<Vec<Rc<Point>>>>()?;
    assert_eq!(points, [point.clone(), point.clone(), point]);
    assert!(Rc::ptr_eq(&points[0], &points[1]));
    assert!(!Rc::ptr_eq(&points[0], &points[2]));
    Ok(())
}

#[test]
fn a_reset_forgets_boxes_constants_and_type_strings() {
    let bytes = stream(|out| {
        (0..2).try_for_each(|_| {
            out.write_object(&BOXES)?;
            out.write_object(&Level::Low)?;
            out.reset()
        })
    });
    javaser_testkit::assert_bytes_eq(&bytes, &JAVA.bytes("reset-caches"));
}

/// The skipped array has `Class` objects, a descriptor, a proxy, an enum and an array.
#[test]
fn everything_that_takes_a_handle_is_counted() -> Result<()> {
    let mut input = open("every-handle");
    input.skip_object()?;
    for _ in 0..2 {
        assert_eq!(input.read_object::<String>()?, "late");
        assert_eq!(input.read_object::<Point>()?, POINT);
    }
    assert_eq!(input.read_object::<String>()?, "LOW");
    assert_eq!(input.read_object::<String>()?, "Ljava/lang/String;");
    assert_eq!(input.read_object::<Marker>()?, Marker);
    assert_eq!(input.read_object::<Level>()?, Level::Low);
    fails(input.skip_object(), ErrorKind::Eof, &[]);
    Ok(())
}

#[test]
fn write_unshared() {
    let point = Rc::new(POINT);
    let bytes = stream(|out| {
        for _ in 0..2 {
            out.write_unshared(&point)?;
            out.write_object(&point)?;
        }
        out.write_unshared(&1)?;
        out.write_object(&1)?;
        out.write_unshared(&1)?;
        out.write_unshared(&Level::Low)?;
        out.write_object(&Level::Low)
    });
    JAVA.assert_written("unshared", &bytes);
}

#[test]
fn read_unshared_refuses_references_in_both_directions() -> Result<()> {
    let bytes = JAVA.bytes("point-twice");
    let refusal = "java.io.InvalidObjectException: cannot read back reference";

    let mut input = open("point-twice");
    assert_eq!(input.read_unshared::<Point>()?, POINT);
    fails(
        input.read_object::<Point>(),
        ErrorKind::InvalidObject,
        &["unshared"],
    );
    JAVA.assert_answer(
        "unshared-then-shared",
        &bytes,
        &format!("{refusal} to unshared object"),
    );

    let mut input = open("point-twice");
    input.read_object::<Point>()?;
    fails(
        input.read_unshared::<Point>(),
        ErrorKind::InvalidObject,
        &["unshared"],
    );
    JAVA.assert_answer(
        "shared-then-unshared",
        &bytes,
        &format!("{refusal} as unshared"),
    );
    Ok(())
}

fn read_annotated(mut input: Input) -> Result<()> {
    assert_eq!(input.read_object::<Puppy>()?, puppy());
    assert_eq!(input.read_object::<i32>()?, 0);
    assert_eq!(input.read_object::<Vec<i32>>()?, [1]);
    assert_eq!(input.read_object::<Level>()?, Level::Low);
    Ok(())
}

#[test]
fn class_annotations_are_written() {
    let bytes = stream(|out| {
        out.annotate_classes(|class, out| {
            out.write_object(&format!("lib/{class}"))?;
            out.write_int(class.len() as i32)
        });
        out.write_object(&Rc::new(puppy()))?;
        out.write_object(&0)?;
        out.write_object(&[1])?;
        out.write_object(&Level::Low)
    });
    JAVA.assert_written("annotated", &bytes);
}

#[test]
fn class_annotations_are_skipped_or_read_once_each() -> Result<()> {
    read_annotated(open("annotated"))?;

    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let mut input = open("annotated");
    input.read_class_annotations(move |class, input| {
        assert_eq!(input.read_object::<String>()?, format!("lib/{class}"));
        log.lock().unwrap().push(class.to_owned());
        Ok(())
    });
    read_annotated(input)?;
    assert_eq!(
        seen.lock().unwrap().join(" "),
        "Puppy Dog Animal java.lang.Integer java.lang.Number [I Level java.lang.Enum"
    );
    Ok(())
}

#[test]
fn an_aborted_write_gives_javas_exception_and_later_objects_still_read() -> Result<()> {
    #[derive(javaser::JavaSerializable)]
    #[serial_version_uid(1)]
    struct Fails {
        count: i32,
    }
    let words = ["java.io.InvalidObjectException", "boom"];
    for case in ["aborted-before", "aborted-after"] {
        for typed in [true, false] {
            let mut input = open(case);
            assert_eq!(input.read_object::<Point>()?, POINT);
            let outcome = match typed {
                true => input.read_object::<Pair<String, Fails>>().map(drop),
                false => input.skip_object(),
            };
            fails(outcome, ErrorKind::WriteAborted, &words);
            assert_eq!(input.read_object::<Point>()?, POINT);
        }
    }
    Ok(())
}

#[test]
fn a_second_stream_in_the_same_file_is_read_with_fresh_handles() -> Result<()> {
    let pairs = open("appended")
        .objects()
        .collect::<Result<Vec<Pair<String, String>>>>()?;
    let texts: Vec<_> = pairs
        .iter()
        .flat_map(|pair| [&pair.first, &pair.second])
        .collect();
    assert_eq!(texts, ["first", "first", "second", "second"]);
    Ok(())
}

#[test]
fn appending_without_a_header_gives_one_stream() -> Result<()> {
    let point = Rc::new(POINT);
    let start = stream(|out| {
        out.reset()?;
        out.write_object(&point)?;
        out.write_object(&point)?;
        out.reset()
    });
    let mut out = ObjectOutputStream::with_options(start, &WriteOptions::new().header(false))?;
    out.reset()?;
    out.write_object(&point)?;
    out.reset()?;
    JAVA.assert_written("resets", &out.finish()?);
    Ok(())
}

#[test]
fn from_slice_refuses_further_objects_but_not_a_last_reset() -> Result<()> {
    let outcome = read::<Point>("point-twice");
    assert!(outcome.unwrap_err().to_string().contains("objects()"));
    let bytes = stream(|out| out.write_object(&POINT).and_then(|()| out.reset()));
    assert_eq!(javaser::from_slice::<Point>(&bytes)?, POINT);
    Ok(())
}

#[test]
fn a_stream_inside_other_data_hands_back_the_rest() -> Result<()> {
    let object = JAVA.bytes("hierarchy");
    let bytes = [&object[..], b"trailer"].concat();
    assert_eq!(
        javaser::take_from_slice::<Puppy>(&bytes)?,
        (puppy(), &b"trailer"[..])
    );

    let mut input = ObjectInputStream::new(&bytes[..])?;
    input.read_object::<Puppy>()?;
    assert_eq!(input.position(), object.len() as u64);
    let (unread, read_ahead) = input.into_parts();
    assert_eq!([&read_ahead, unread].concat(), b"trailer");
    Ok(())
}

#[test]
fn a_stream_with_its_header_cut_off() -> Result<()> {
    let bytes = &JAVA.bytes("hierarchy")[4..];
    fails(
        javaser::from_slice::<Puppy>(bytes),
        ErrorKind::StreamCorrupted,
        &["header(false)"],
    );
    assert_eq!(
        javaser::from_slice_with::<Puppy>(bytes, &ReadOptions::new().header(false))?,
        puppy()
    );
    assert_eq!(
        javaser::to_vec_with(&puppy(), &WriteOptions::new().header(false))?,
        bytes
    );
    Ok(())
}

#[test]
fn after_an_object_of_the_wrong_class_the_next_one_reads() -> Result<()> {
    let mut input = open("point-twice");
    fails(input.read_object::<Marker>(), ErrorKind::TypeMismatch, &[]);
    assert_eq!(input.read_object::<Point>()?, POINT);

    let mut input = open("appended");
    fails(
        input.read_object::<Pair<i32, String>>(),
        ErrorKind::TypeMismatch,
        &["Pair.first"],
    );
    assert_eq!(
        input.read_object::<Pair<String, String>>()?.second,
        "second"
    );
    Ok(())
}
