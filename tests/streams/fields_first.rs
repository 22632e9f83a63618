//! A class that calls `defaultWriteObject` first is read right whatever its fields hold.

use std::io::Read;
use std::net::{IpAddr, Ipv4Addr};

use javaser::document::{DocumentReader, Node};
use javaser::{
    Document, ErrorKind, FieldPosition, JavaSerializable, ObjectInput, ObjectInputStream,
    ReadObject, ReadOptions, Result, Value, from_slice, take_from_slice, to_vec,
};
use javaser_testkit::{hex, jdks};

use crate::JAVA;
use crate::model::{Any, Longs};
use crate::sources::{Pieces, Silence, patiently};

/// As Java's `Biased.show`, from the document's own accessors.
fn show(node: Node<'_>) -> String {
    assert!(!node.levels().any(|level| level.is_guess()), "{node}");
    let number = |name| node.field(name).unwrap().as_i64().unwrap();
    match node.class_name() {
        None => "null".into(),
        Some("Biased$Longs") => format!("{},{}", number("a"), number("b")),
        Some("Biased$Below") => format!("{},{},{}", number("a"), number("b"), number("c")),
        Some("Biased$Holder") => format!("{}({})", number("a"), show(node.field("inner").unwrap())),
        Some(_) => Ipv4Addr::from_bits(number("address") as u32).to_string(),
    }
}

fn joined(parts: impl IntoIterator<Item = impl ToString>) -> String {
    let parts: Vec<_> = parts.into_iter().map(|part| part.to_string()).collect();
    parts.join(" ")
}

/// Its hook leaves the fields unread.
#[derive(JavaSerializable, Default)]
#[java(class = "Biased$Longs", read_object)]
#[serial_version_uid(1)]
struct Lazy;

impl ReadObject for Lazy {
    fn read_object(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
        Ok(())
    }
}

#[derive(JavaSerializable)]
#[java(one_of)]
enum Unread {
    Lazy(Lazy),
    Other(Value),
}

/// Reads a list and its description in every way. With `in_pieces`, also a byte at a time.
fn check(bytes: &[u8], in_pieces: bool) -> Result<()> {
    let document = Document::from_slice(bytes)?;
    let expected = document.objects().nth(1).unwrap().as_str().unwrap();
    let list = |node: Node<'_>| joined(node.elements().unwrap().map(show));
    assert_eq!(list(document.root()?), expected);
    assert_eq!(document.to_vec()?, bytes);

    let (typed, rest) = take_from_slice::<Vec<Any>>(bytes)?;
    assert_eq!(joined(typed), expected);
    let (values, _) = take_from_slice::<Vec<Value>>(bytes)?;
    assert_eq!(joined(values.iter().map(|it| show(it.node()))), expected);
    assert_eq!(take_from_slice::<Vec<Unread>>(bytes)?.1, rest);

    // On a socket that stays open after the list, nothing may wait for more.
    let first = &bytes[..bytes.len() - rest.len()];
    let open = || ObjectInputStream::new(first.chain(Silence));
    assert_eq!(joined(open()?.read_object::<Vec<Any>>()?), expected);
    let mut input = open()?;
    input.skip_object()?;
    assert_eq!(input.position(), first.len() as u64);

    if in_pieces {
        let mut input = Pieces::new(first, 1).open(&ReadOptions::new());
        assert_eq!(
            joined(patiently(|| input.read_object::<Vec<Any>>())?),
            expected
        );
        let mut reader = DocumentReader::new(Pieces::new(first, 1))?;
        assert_eq!(
            patiently(|| Ok(list(reader.next_item()?.unwrap())))?,
            expected
        );
    }
    Ok(())
}

/// Checks the streams that `Biased` has printed, and counts them.
fn check_all(mut printed: &[u8]) -> usize {
    let mut count = 0;
    while let Some((length, rest)) = printed.split_first_chunk() {
        let (bytes, rest) = rest.split_at(u32::from_be_bytes(*length) as usize);
        let outcome = std::panic::catch_unwind(|| check(bytes, count % 20 == 0).unwrap());
        assert!(outcome.is_ok(), "stream {count}: {}", hex(bytes));
        (printed, count) = (rest, count + 1);
    }
    count
}

#[test]
fn fields_that_look_like_tags() {
    assert_eq!(check_all(&JAVA.bytes("biased")), 150);
    for jdk in jdks() {
        let printed = jdk.run(
            "streams",
            "Biased",
            &[&jdk.version().to_string(), "15000"],
            &[],
        );
        assert_eq!(check_all(&printed), 15_000);
    }
}

#[test]
fn an_address_that_looks_like_a_block_and_an_end_marker() -> Result<()> {
    let bytes = JAVA.bytes("address");
    let (address, rest) = take_from_slice::<Value>(&bytes)?;
    assert_eq!(address.to::<IpAddr>()?.to_string(), "119.1.5.120");
    assert_eq!(rest, b"\x74\0\x04next");
    assert_eq!(Document::from_slice(&bytes)?.objects().count(), 2);

    for cut in 5..bytes.len() - rest.len() {
        let bytes = &bytes[..cut];
        let errors = [
            from_slice::<Value>(bytes).err(),
            Document::from_slice(bytes).err(),
            ObjectInputStream::new(bytes)?.skip_object().err(),
            DocumentReader::new(bytes)?.next_item().err(),
        ];
        let kinds = errors.map(|error| error.map(|error| error.kind()));
        assert_eq!(kinds, [Some(ErrorKind::Eof); 4], "cut at {cut}");
    }
    Ok(())
}

#[test]
fn fields_that_begin_like_an_aborted_write() -> Result<()> {
    let starts: [&[u8; 16]; 3] = [
        b"{srxxxxxxxxxxxxx",
        b"{sr\0\x13java.io.I\0E",
        b"{sr\0\x01A\0\0\0\0\0\0\0\0\x06\xff",
    ];
    for start in starts {
        let both = i128::from_be_bytes(*start);
        let (a, b) = ((both >> 64) as i64, both as i64);
        let bytes = to_vec(&Longs { a, b })?;
        let open = || ObjectInputStream::new(bytes.chain(Silence));
        assert_eq!(open()?.read_object::<Longs>()?, Longs { a, b });
        assert_eq!(
            show(open()?.read_object::<Value>()?.node()),
            format!("{a},{b}")
        );
    }
    Ok(())
}

/// Read as two `long`s, this exception leaves an `x`, which is the end marker.
#[test]
fn an_aborted_write_that_could_be_fields() -> Result<()> {
    let bytes = JAVA.bytes("refused");
    let mut input = Pieces::new(&bytes, 1).open(&ReadOptions::new());
    let error = patiently(|| input.read_object::<Value>()).unwrap_err();
    assert!(
        error
            .to_string()
            .ends_with("java.io.IOException: not today"),
        "{error}"
    );
    assert_eq!(patiently(|| input.read_object::<String>())?, "next");
    Ok(())
}

#[test]
fn a_cut_list_of_ordinary_objects_is_not_read_in_every_way() -> Result<()> {
    let longs = |index: i64| Longs {
        a: (index % 0x7f) << 56,
        b: index,
    };
    let bytes = to_vec(&(0..5_000).map(longs).collect::<Vec<_>>())?;
    let read = |bytes| allocation_counter::measure(|| drop(from_slice::<Value>(bytes)));
    let cut = &bytes[..bytes.len() - 5];
    assert_eq!(from_slice::<Value>(cut).unwrap_err().kind(), ErrorKind::Eof);
    assert!(read(cut).count_total < 5 * read(&bytes).count_total);
    Ok(())
}

#[test]
fn objects_that_cannot_be_the_fields_are_not_taken_for_them() -> Result<()> {
    let swapped = Document::from_slice(&JAVA.bytes("swapped"))?;
    let [(class, FieldPosition::Absent)] = swapped.guesses()[..] else {
        panic!("{swapped:?}")
    };
    assert_eq!(class.name(), "Fixtures$Swapped");
    assert!(swapped.root()?.field("day").is_err());

    let replaced = Document::from_slice(&JAVA.bytes("replaced"))?;
    assert!(replaced.guesses().is_empty());
    assert_eq!(
        replaced.root()?.field("unit")?.class_name(),
        Some("Fixtures$UnitProxy")
    );
    Ok(())
}
