//! Reading goes on where it had got to.

use std::io::Read;
use std::rc::Rc;

use allocation_counter::measure;
use javaser::document::DocumentReader;
use javaser::{
    ErrorKind, Externalizable, FromJava, JavaSerializable, ObjectDecoder, ObjectInput,
    ObjectInputStream, ObjectOutput, Protocol, ReadObject, ReadOptions, Result, Value,
    WriteOptions, to_vec, to_vec_with,
};
use javaser_testkit::Rng;

use crate::JAVA;
use crate::model::{HOOKS, Longs};
use crate::sources::{Pieces, Silence, patiently};

fn random_longs(count: usize) -> Vec<Longs> {
    let mut rng = Rng::new(1);
    let mut long = || rng.next_u64() as i64;
    (0..count)
        .map(|_| Longs {
            a: long(),
            b: long(),
        })
        .collect()
}

#[test]
fn hooks_run_once() -> Result<()> {
    let list = random_longs(3_000);
    let bytes = to_vec(&list)?;
    let pieces = |size| Pieces::new(&bytes, size);
    for source in [pieces(1), pieces(7), pieces(1460)] {
        HOOKS.set(0);
        let mut input = source.open(&ReadOptions::new());
        assert!(patiently(|| input.read_object::<Vec<Longs>>())? == list);
        assert_eq!(HOOKS.get(), list.len());
    }
    Ok(())
}

#[test]
fn a_file_that_is_still_growing_is_not_read_again() -> Result<()> {
    let list: Vec<_> = (0..500).map(|a| Longs { a, b: a }).collect();
    let bytes = to_vec(&list)?;
    let mut input = Pieces::new(&bytes, 100).growing().open(&ReadOptions::new());
    assert!(patiently(|| input.read_object::<Vec<Longs>>())? == list);
    assert_eq!(HOOKS.get(), list.len());
    Ok(())
}

/// Every class that is decoded allocates, so starting again would show in the count.
#[test]
fn no_reader_starts_again() -> Result<()> {
    let lists: Vec<_> = (0..20_000).map(|index| vec![index.to_string()]).collect();
    let bytes = to_vec(&lists)?;
    let readers: [fn(Pieces<'_>); 2] = [
        |source| {
            let mut input = source.open(&ReadOptions::new());
            patiently(|| input.read_object::<Vec<Vec<String>>>()).unwrap();
        },
        |source| {
            let mut reader = DocumentReader::new(source).unwrap();
            patiently(|| reader.next_item().map(drop)).unwrap();
        },
    ];
    for read in readers {
        let [whole, cut] =
            [bytes.len(), 1460].map(|size| measure(|| read(Pieces::new(&bytes, size))));
        assert!(cut.bytes_total < 2 * whole.bytes_total, "{cut:?} {whole:?}");
    }
    Ok(())
}

#[test]
fn a_stall_costs_no_more_deep_inside_an_object() -> Result<()> {
    let link = |next| Value::object("Link", 1).field("next", next).build();
    let chain = (0..500).try_fold(Value::from("x".repeat(50_000)), |next, _| link(next))?;
    let bytes = to_vec(&chain)?;
    let memory = measure(|| {
        let mut input = Pieces::new(&bytes, 100).open(&ReadOptions::new());
        patiently(|| input.skip_object()).unwrap();
    });
    assert!(memory.count_total < 10_000, "{memory:?}");
    Ok(())
}

#[test]
fn a_decoder_frees_a_large_piece() -> Result<()> {
    let mut bytes = to_vec(&vec![0_u8; 8 << 20])?;
    bytes.push(0x79);
    let mut decoder = ObjectDecoder::new();
    let memory = measure(|| {
        decoder.feed(&bytes);
        while decoder.next_object::<Vec<u8>>().unwrap().is_some() {}
    });
    assert!(memory.bytes_current < 2 << 20, "{memory:?}");
    Ok(())
}

#[test]
fn waiting_is_not_charged_as_rework() -> Result<()> {
    let text: Rc<str> = "x".repeat(3_000).into();
    let bytes = to_vec(&vec![text; 2_000])?;
    // Enough for one decoding, and not for two.
    let options = ReadOptions::new().max_rework(2_000 * 3_100, 0);
    let mut input = Pieces::new(&bytes, 100).open(&options);
    assert_eq!(
        patiently(|| input.read_object::<Vec<String>>())?.len(),
        2_000
    );
    Ok(())
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[externalizable]
#[serial_version_uid(1)]
struct Unframed(Vec<String>);

impl Externalizable for Unframed {
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_object(&vec![Rc::<str>::from(&*self.0[0]); self.0.len()])?;
        out.write_long(-1)
    }

    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.0 = input.read_object()?;
        input.read_long().map(drop)
    }
}

#[test]
fn data_with_no_end_marker_is_tried_again_free_of_charge() -> Result<()> {
    let value = Unframed(vec!["x".repeat(100); 200]);
    let bytes = to_vec_with(&value, &WriteOptions::new().protocol(Protocol::V1))?;
    let mut input = Pieces::new(&bytes, 10).open(&ReadOptions::new().max_rework(200 * 150, 0));
    assert_eq!(patiently(|| input.read_object::<Unframed>())?, value);
    Ok(())
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(class = "Fixtures$Flag", read_object)]
#[serial_version_uid(1)]
struct Flag(#[transient] bool);

impl ReadObject for Flag {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.read_boolean().map(|flag| self.0 = flag)
    }
}

#[derive(JavaSerializable, Debug, Default, PartialEq)]
#[java(class = "Fixtures$Late", read_object)]
#[serial_version_uid(1)]
struct Late {
    id: i64,
}

impl ReadObject for Late {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.read_short()?;
        input.default_read_object(self)
    }
}

/// Without their hooks, each of these would seem to need more bytes than it has.
#[test]
fn a_hook_that_knows_better_is_not_kept_waiting() -> Result<()> {
    fn check<T: FromJava + PartialEq + std::fmt::Debug>(case: &str, expected: T) -> Result<()> {
        let bytes = JAVA.bytes(case);
        assert_eq!(
            ObjectInputStream::new(bytes.chain(Silence))?.read_object::<T>()?,
            expected
        );
        for size in 1..20 {
            let mut input = Pieces::new(&bytes, size).open(&ReadOptions::new());
            assert_eq!(patiently(|| input.read_object::<T>())?, expected);
        }
        Ok(())
    }
    check("flags", vec![Flag(true), Flag(true)])?;
    check(
        "late",
        Late {
            id: 0x7475_3000_0000_0001,
        },
    )
}

#[test]
fn a_decoder_takes_objects_and_data_a_byte_at_a_time() -> Result<()> {
    let (mut decoder, mut seen) = (ObjectDecoder::new(), Vec::new());
    let mut data = [0; 12];
    for &byte in &JAVA.bytes("across-resets") {
        decoder.feed(&[byte]);
        if seen.is_empty() {
            seen.extend(decoder.next_object::<String>()?);
        } else if decoder.next_data(&mut data)? {
            seen.push(String::from_utf8_lossy(&data).into_owned());
        }
    }
    decoder.close();
    assert_eq!(seen, ["name", "AAAABBBBCCCC"]);
    assert_eq!(decoder.next_object::<String>()?, None);
    Ok(())
}

#[test]
fn a_decoder_goes_on_after_a_mismatch_and_fails_if_closed_in_an_object() -> Result<()> {
    let (mut decoder, bytes) = (ObjectDecoder::new(), JAVA.bytes("address"));
    decoder.feed(&bytes);
    decoder.feed(b"\x74\0");
    let mut next = || {
        decoder
            .next_object::<String>()
            .map_err(|error| error.kind())
    };
    assert_eq!(
        [next(), next(), next()],
        [
            Err(ErrorKind::TypeMismatch),
            Ok(Some("next".into())),
            Ok(None)
        ]
    );
    decoder.close();
    assert_eq!(
        decoder.next_object::<String>().unwrap_err().kind(),
        ErrorKind::Eof
    );
    assert_eq!(decoder.position(), bytes.len() as u64);
    Ok(())
}
