//! Sources and sinks that stall or fail. `support` covers short transfers and `Interrupted`.

use std::io::{self, Read, Write};
use std::rc::Rc;

use javaser::{
    Error, ErrorKind, FieldPosition, JavaSerializable, ObjectInput, ObjectInputStream,
    ObjectOutput, ObjectOutputStream, ReadObject, ReadOptions, Result, WriteObject,
};

use crate::shapes::{Level, Pair, Puppy, puppy};
use crate::support::*;
use crate::values::{POINT, Point};

/// Fails once, with `TimedOut`, when `before` bytes have passed.
struct Stalls<T> {
    inner: T,
    before: Option<usize>,
}

impl<T> Stalls<T> {
    fn after(before: usize, inner: T) -> Self {
        Self {
            inner,
            before: Some(before),
        }
    }

    fn transfer(
        &mut self,
        wanted: usize,
        call: impl FnOnce(&mut T, usize) -> io::Result<usize>,
    ) -> io::Result<usize> {
        if self.before.take_if(|before| *before == 0).is_some() {
            return Err(io::Error::new(io::ErrorKind::TimedOut, "stalled"));
        }
        let count = call(&mut self.inner, wanted.min(self.before.unwrap_or(wanted)))?;
        self.before = self.before.map(|before| before - count);
        Ok(count)
    }
}

impl<T: Read> Read for Stalls<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.transfer(buffer.len(), |inner, count| {
            inner.read(&mut buffer[..count])
        })
    }
}

impl<T: Write> Write for Stalls<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.transfer(bytes.len(), |inner, count| inner.write(&bytes[..count]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.transfer(0, |_, _| Ok(0)).map(drop)
    }
}

#[track_caller]
fn assert_stalled<T>(outcome: Result<T>) {
    let error = fails(outcome, ErrorKind::Io, &["stalled"]);
    assert_eq!(io::Error::from(error).kind(), io::ErrorKind::TimedOut);
}

#[test]
fn the_error_is_one_word_and_crosses_threads() {
    fn assert_traits<T: std::error::Error + Send + Sync + 'static>() {}
    assert_traits::<Error>();
    assert_eq!(size_of::<Result<()>>(), size_of::<usize>());
}

/// On a socket, a read beyond the last byte would wait for the peer, which waits for an answer.
#[test]
fn nothing_is_asked_of_the_source_after_an_objects_last_byte() {
    struct Silent;

    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("this read would block");
        }
    }

    fn check<T: javaser::FromJava>(case: &str) {
        let bytes = JAVA.bytes(case);
        let open = |options| {
            let source = Trickle::new((&bytes[..]).chain(Silent));
            ObjectInputStream::with_options(source, &options).unwrap()
        };
        open(ReadOptions::new()).read_object::<T>().unwrap();
        // All of this class's data could be the start of its `long`, and only a hook knows better.
        let told = ReadOptions::new().field_position("Instead", FieldPosition::Absent);
        open(told).skip_object().unwrap();
        javaser::from_reader::<T>((&bytes[..]).chain(Silent)).unwrap();
    }

    check::<Option<String>>("null");
    check::<String>("string-empty");
    check::<Vec<i32>>("root-array");
    check::<Level>("enum-root");
    check::<Puppy>("hierarchy");
    check::<crate::shapes::Marker>("unit");
    check::<crate::hooks::After>("hook-after");
    check::<crate::hooks::Before>("hook-before");
    check::<crate::hooks::Instead>("hook-instead");
    check::<crate::hooks::ReadOnly>("hook-read-only");
    check::<crate::hooks::Stamp>("hook-superclass");
    check::<crate::externalizable::Packet>("external");

    let bytes = JAVA.bytes("block-0");
    let mut input = ObjectInputStream::new((&bytes[..]).chain(Silent)).unwrap();
    assert_eq!(input.read_int().unwrap(), 0x0102_0304);
}

#[test]
fn a_read_that_the_source_failed_can_be_tried_again() -> Result<()> {
    let bytes = JAVA.bytes("diamond");
    for at in 4..bytes.len() {
        let mut input = ObjectInputStream::new(Stalls::after(at, &bytes[..]))?;
        assert_stalled(input.read_object::<Vec<Rc<Point>>>());
        let points: Vec<Rc<Point>> = input.read_object()?;
        assert!(Rc::ptr_eq(&points[0], &points[2]) && *points[1] == POINT);
    }

    let bytes = JAVA.bytes("block-1022");
    for at in 4 + 5 + 1022..bytes.len() {
        let mut input = ObjectInputStream::new(Stalls::after(at, &bytes[..]))?;
        input.read_fully(&mut [0; 1022])?;
        assert_stalled(input.read_int());
        assert_eq!(input.read_int()?, 0x0102_0304);
    }
    Ok(())
}

#[test]
fn a_failure_between_objects_is_not_the_end_of_the_stream() -> Result<()> {
    let bytes = JAVA.bytes("hierarchy");
    let mut input = ObjectInputStream::new(Stalls::after(bytes.len(), &bytes[..]))?;
    let mut puppies = input.objects::<Puppy>();
    assert_eq!(puppies.next().unwrap()?, puppy());
    assert_stalled(puppies.next().unwrap());
    Ok(())
}

#[test]
fn objects_ends_with_an_error_if_the_last_is_cut_short() -> Result<()> {
    let bytes = JAVA.bytes("point-twice");
    let mut input = ObjectInputStream::new(&bytes[..bytes.len() - 1])?;
    let kinds: Vec<_> = input
        .objects::<Point>()
        .take(5)
        .map(|read| read.map_err(|error| error.kind()))
        .collect();
    assert_eq!(kinds, [Ok(POINT), Err(ErrorKind::Eof)]);
    Ok(())
}

#[test]
fn a_failing_sink_is_reported_at_any_offset_and_at_the_flush() {
    for at in 0..=JAVA.bytes("hierarchy").len() {
        assert_stalled(javaser::to_writer(Stalls::after(at, Vec::new()), &puppy()));
    }
    fails(
        javaser::to_writer(&mut [0; 10][..], &puppy()),
        ErrorKind::Io,
        &[],
    );
}

#[test]
fn a_stream_whose_sink_failed_writes_no_more() -> Result<()> {
    let mut sink = Stalls::after(20, Vec::new());
    let mut out = ObjectOutputStream::new(&mut sink)?;
    assert_stalled(out.write_object(&puppy()));
    assert!(out.write_object(&POINT).is_err());
    assert!(out.write_int(1).is_err());
    assert!(out.finish().is_err());
    assert_eq!(sink.inner.len(), 20);
    Ok(())
}

#[test]
fn dropping_a_stream_writes_what_is_waiting() -> Result<()> {
    let mut bytes = Vec::new();
    ObjectOutputStream::new(&mut bytes)?.write_int(0x0102_0304)?;
    JAVA.assert_written("block-0", &bytes);
    Ok(())
}

/// Fails when all its data is written.
#[derive(JavaSerializable)]
#[java(write_object)]
struct Fails {
    padding: Vec<u8>,
}

impl WriteObject for Fails {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_int(1)?;
        Err(Error::invalid_object("boom"))
    }
}

#[test]
fn a_failed_object_is_taken_back_with_its_handles() {
    let point = Rc::new(POINT);
    let bytes = stream(|out| {
        let inner = Pair {
            first: Level::Low,
            second: Fails { padding: vec![] },
        };
        let failing = Pair {
            first: Pair {
                first: &point,
                second: 1,
            },
            second: inner,
        };
        let error = fails(
            out.write_object(&failing),
            ErrorKind::InvalidObject,
            &["boom"],
        );
        assert_eq!(error.path(), "Pair.second.second");
        out.write_object(&point)?;
        out.write_object(&point)
    });
    JAVA.assert_written("point-twice", &bytes);
}

#[test]
fn a_failed_object_that_reached_the_sink_never_reads_as_complete() -> Result<()> {
    let mut bytes = Vec::new();
    let mut out = ObjectOutputStream::new(&mut bytes)?;
    let large = Fails {
        padding: vec![0; 1 << 20],
    };
    fails(
        out.write_object(&large),
        ErrorKind::InvalidObject,
        &["boom"],
    );
    assert!(out.write_object(&POINT).is_err());
    drop(out);
    assert!(bytes.len() > 4);
    fails(javaser::from_slice::<Fails>(&bytes), ErrorKind::Eof, &[]);
    Ok(())
}

#[test]
fn a_hook_cannot_hide_a_write_that_failed_half_way() {
    #[derive(JavaSerializable)]
    #[java(write_object)]
    struct Careless;

    impl WriteObject for Careless {
        fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
            assert!(out.write_object(&Fails { padding: vec![] }).is_err());
            Ok(())
        }
    }

    fails(
        javaser::to_vec(&Careless),
        ErrorKind::NotSerializable,
        &["half way"],
    );
}

/// Its hook hides why a read failed: behind an error of its own if `strict`, and else altogether.
#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(write_object, read_object)]
struct Secretive {
    strict: bool,
    #[transient]
    count: i32,
}

impl WriteObject for Secretive {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_int(self.count)
    }
}

impl ReadObject for Secretive {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        match input.read_int() {
            Ok(count) => self.count = count,
            Err(_) if self.strict => return Err(Error::invalid_object("no count")),
            Err(_) => {}
        }
        Ok(())
    }
}

#[test]
fn a_hook_cannot_hide_that_the_source_ended_or_failed() -> Result<()> {
    for strict in [true, false] {
        let value = Secretive { strict, count: 7 };
        let bytes = javaser::to_vec(&value)?;
        every_cut_is_eof::<Secretive>(&bytes);
        for at in 5..bytes.len() {
            let mut input = ObjectInputStream::new(&bytes[..at])?;
            assert_eq!(input.objects::<Secretive>().take(3).count(), 1);

            let mut input = ObjectInputStream::new(Stalls::after(at, &bytes[..]))?;
            let error = fails(input.read_object::<Secretive>(), ErrorKind::Io, &[]);
            assert_eq!(error.io_error().unwrap().kind(), io::ErrorKind::TimedOut);
            assert_eq!(input.read_object::<Secretive>()?, value);
        }
    }
    Ok(())
}

#[test]
fn a_line_or_a_skip_that_the_source_failed_has_consumed_nothing() -> Result<()> {
    let bytes = stream(|out| {
        out.write_bytes("hel")?;
        out.flush()?;
        out.write_bytes("lo\r\n!")
    });
    for at in 4..bytes.len() - 1 {
        let mut input = ObjectInputStream::new(Stalls::after(at, &bytes[..]))?;
        assert_stalled(input.read_line());
        assert_eq!(input.read_line()?.as_deref(), Some("hello"));
        assert_eq!(input.read_unsigned_byte()?, b'!');

        let mut input = ObjectInputStream::new(Stalls::after(at, &bytes[..]))?;
        assert_stalled(input.skip_bytes(7));
        assert_eq!(input.skip_bytes(7)?, 7);
        assert_eq!(input.read_unsigned_byte()?, b'!');
    }
    Ok(())
}

#[test]
fn a_small_object_is_taken_back_however_much_data_waits_before_it() {
    for length in (60_000..70_000).step_by(500) {
        let data = vec![7; length];
        let mut chars = vec![Some('é'); 100];
        chars.push(Some('😀'));
        let bytes = stream(|out| {
            out.write_all(&data)?;
            fails(out.write_object(&chars), ErrorKind::NotSerializable, &[]);
            out.write_object("next")
        });
        let expected = stream(|out| out.write_all(&data).and_then(|()| out.write_object("next")));
        assert!(bytes == expected, "after {length} bytes");
    }
}

#[test]
fn an_array_that_is_read_in_pieces_has_its_errors_in_the_same_places() -> Result<()> {
    let bytes = javaser::to_vec(&[1, 2, 3])?;
    let offset = |bytes: &[u8]| {
        javaser::from_reader::<[i32; 2]>(bytes)
            .unwrap_err()
            .offset()
    };
    assert_eq!(offset(&bytes), Some(4));
    let cut = bytes.len() - 1;
    assert_eq!(offset(&bytes[..cut]), Some(cut as u64));
    Ok(())
}
