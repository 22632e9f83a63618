//! Primitive data between top-level objects.

use std::io::{self, Read};
use std::rc::Rc;

use allocation_counter::measure;
use javaser::document::DocumentReader;
use javaser::{ErrorKind, ObjectInputStream, ObjectOutputStream, ReadOptions, Result};

use crate::JAVA;
use crate::sources::{Pieces, patiently};

#[test]
fn a_read_that_fails_beyond_a_reset_has_consumed_nothing() -> Result<()> {
    type Call = fn(&mut ObjectInputStream<&[u8]>) -> Result<()>;
    let calls: [Call; 4] = [
        |input| input.read_fully(&mut [0; 12]),
        |input| input.read_utf().map(drop),
        |input| input.read_line().map(drop),
        |input| input.skip_bytes(12).map(drop),
    ];
    let bytes = JAVA.bytes("across-resets");
    let cut = &bytes[..bytes.len() - 3];
    for call in calls {
        let mut input = ObjectInputStream::new(cut)?;
        assert_eq!(input.read_object::<String>()?, "name");
        let before = input.position();
        assert_eq!(call(&mut input).unwrap_err().kind(), ErrorKind::Eof);
        assert_eq!(input.position(), before);

        let mut rest = [0; 9];
        input.read_fully(&mut rest)?;
        assert_eq!((&rest, input.position()), (b"AAAABBBBC", cut.len() as u64));
    }
    Ok(())
}

#[test]
fn every_read_goes_on_after_a_stall() -> Result<()> {
    let bytes = JAVA.bytes("every-call");
    for size in [1, 2, 3, 1000] {
        let mut input = Pieces::new(&bytes, size).open(&ReadOptions::new());
        (0..3).try_for_each(|_| patiently(|| input.skip_object()))?;
        assert_eq!(patiently(|| input.read_int())?, 7);
        assert_eq!(patiently(|| input.read_utf())?, "é");
        patiently(|| input.read_fully(&mut [0; 2000]))?;
        assert_eq!(patiently(|| input.skip_bytes(1000))?, 1000);
        assert_eq!(patiently(|| input.read_line())?.as_deref(), Some("line"));
        assert_eq!(patiently(|| input.read_object::<String>())?, "shared");
    }
    Ok(())
}

/// A shared string, `length` bytes of data, the string again, and a damaged byte.
fn around(length: usize) -> Result<Vec<u8>> {
    let (mut out, text) = (
        ObjectOutputStream::new(Vec::new())?,
        Rc::<str>::from("kept"),
    );
    out.write_object(&text)?;
    out.write_all(&vec![7; length])?;
    out.write_object(&text)?;
    Ok([out.finish()?, vec![0]].concat())
}

#[test]
fn data_after_an_object_is_not_kept() -> Result<()> {
    const LENGTH: usize = 20 << 20;
    type Pass = fn(&mut ObjectInputStream<&[u8]>) -> Result<usize>;
    let passes: [(Pass, u64); 3] = [
        (
            |input| Ok(io::copy(input, &mut io::sink())? as usize),
            1 << 20,
        ),
        (
            |input| {
                (0..LENGTH / 4096)
                    .map(|_| input.read_fully(&mut [0; 4096]).map(|()| 4096))
                    .sum()
            },
            1 << 20,
        ),
        (|input| input.skip_bytes(usize::MAX), 17 << 20),
    ];
    let (bytes, options) = (around(LENGTH)?, ReadOptions::new().max_bytes(100_000));
    for (pass, most) in passes {
        let mut input = ObjectInputStream::with_options(&bytes[..], &options)?;
        let first: Rc<str> = input.read_object()?;
        let memory = measure(|| assert_eq!(pass(&mut input).unwrap(), LENGTH));
        assert!(memory.bytes_current < most as i64, "{memory:?}");

        let mismatch = input.read_object::<i32>().unwrap_err();
        assert_eq!((&*first, mismatch.offset()), ("kept", Some(4)));
        let damage = input.read_object::<String>().unwrap_err();
        assert_eq!(damage.offset(), Some(bytes.len() as u64 - 1));
    }

    let mut reader = DocumentReader::with_options(&bytes[..], &options)?;
    let mut last = String::new();
    let memory = measure(|| {
        while let Ok(Some(item)) = reader.next_item() {
            last.extend(item.as_str());
        }
    });
    assert!(
        last == "keptkept" && memory.bytes_max < 1 << 20,
        "{memory:?}"
    );
    Ok(())
}

#[test]
fn data_between_many_objects_is_not_kept() -> Result<()> {
    let mut out = ObjectOutputStream::new(Vec::new())?;
    for index in 0..1000 {
        out.write_object(&index.to_string())?;
        out.write_all(&[0; 2000])?;
    }
    let bytes = out.finish()?;
    let mut input =
        ObjectInputStream::with_options(&bytes[..], &ReadOptions::new().max_bytes(20_000))?;
    for index in 0..1000 {
        assert_eq!(input.read_object::<String>()?, index.to_string());
        input.read_fully(&mut [0; 2000])?;
    }
    assert_eq!(
        (input.read(&mut [0])?, input.position()),
        (0, bytes.len() as u64)
    );
    Ok(())
}

#[test]
fn short_runs_of_data_neither_count_nor_pile_up() -> Result<()> {
    let mut out = ObjectOutputStream::new(Vec::new())?;
    for _ in 0..10_000 {
        out.write_object("x")?;
        out.write_all(&[0; 200])?;
    }
    let bytes = out.finish()?;
    for limit in [41_000, 1 << 30] {
        let options = ReadOptions::new().max_bytes(limit);
        let mut input = ObjectInputStream::with_options(&bytes[..], &options)?;
        let memory = measure(|| {
            for _ in 0..10_000 {
                input.skip_object().unwrap();
                input.read_fully(&mut [0; 200]).unwrap();
            }
        });
        assert!(memory.bytes_current < 1 << 20, "{memory:?}");
        assert_eq!(input.position(), bytes.len() as u64);

        let mut reader = DocumentReader::with_options(&bytes[..], &options)?;
        while reader.next_item()?.is_some() {}
    }
    Ok(())
}

#[test]
fn a_long_skip_that_stalls_must_be_finished() -> Result<()> {
    const LENGTH: usize = 10 << 20;
    let bytes = around(LENGTH)?;
    let mut input = Pieces::new(&bytes, 9 << 20).open(&ReadOptions::new());
    input.skip_object()?;
    assert!(input.skip_bytes(LENGTH).unwrap_err().io_error().is_some());
    assert!(
        input
            .read_int()
            .unwrap_err()
            .to_string()
            .contains("skip_bytes")
    );
    assert_eq!(input.skip_bytes(LENGTH)?, LENGTH);
    assert_eq!(input.read_object::<String>()?, "kept");
    Ok(())
}
