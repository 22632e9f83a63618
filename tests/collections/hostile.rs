//! Damaged and malicious collections.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};

use javaser::{
    ErrorKind, FromJava, JavaSerializable, ReadOptions, Result, from_slice, from_slice_with,
    to_vec, with,
};
use javaser_testkit::{Rng, fixtures, unhex};

use crate::{AREA, adapted, assert_says, fixture};

#[derive(Debug, JavaSerializable)]
#[java(one_of)]
enum Any {
    Text(String),
    Number(i32),
    Color(crate::Color),
    Items(VecDeque<Option<Any>>),
    Entries(HashMap<Option<String>, Any>),
}

/// A fixture with the only occurrence of some bytes replaced, both given in hex.
#[track_caller]
fn patched(name: &str, from: &str, to: &str) -> Vec<u8> {
    let (mut bytes, from) = (fixture(name), unhex(from));
    let places: Vec<_> = (0..bytes.len())
        .filter(|&at| bytes[at..].starts_with(&from))
        .collect();
    assert_eq!(places.len(), 1, "{name}");
    bytes.splice(places[0]..places[0] + from.len(), unhex(to));
    bytes
}

fn written() -> impl Iterator<Item = (String, Vec<u8>)> {
    fixtures(AREA)
        .into_iter()
        .filter(|(name, _)| name.starts_with("write") && !name.ends_with("EnumMap"))
}

#[test]
fn a_cut_anywhere_is_the_end_of_input() {
    for (name, bytes) in written() {
        from_slice::<Any>(&bytes).unwrap();
        for length in 0..bytes.len() {
            let error = from_slice::<Any>(&bytes[..length]).unwrap_err();
            assert_eq!(
                error.kind(),
                ErrorKind::Eof,
                "{name} cut to {length}: {error}"
            );
        }
    }
}

#[test]
fn changed_bytes_give_a_value_or_a_located_error() {
    let mut rng = Rng::new(4);
    let options = ReadOptions::new().max_depth(50);
    for (name, bytes) in written().chain([("shared".into(), fixture("shared"))]) {
        for _ in 0..400 {
            let mut bytes = bytes.clone();
            for _ in 0..=rng.below(3) {
                let at = 4 + rng.below(bytes.len() - 4);
                let any = rng.next_u64() as u8;
                bytes[at] =
                    *rng.pick(&[0, 1, 0x70, 0x71, 0x77, 0x78, 0x7f, 0xff, any, bytes[at] ^ 1]);
            }
            if let Err(error) = from_slice_with::<Any>(&bytes, &options) {
                assert!(error.offset().is_some(), "{name}: {error}");
            }
        }
    }
}

#[test]
fn false_counts_are_errors() {
    fn check<T: FromJava + std::fmt::Debug>(name: &str, from: &str, to: &str, text: &str) {
        assert_says(
            &from_slice::<T>(&patched(name, from, to)).unwrap_err(),
            text,
        );
    }
    type List = Vec<String>;
    type Map = HashMap<String, i32>;
    check::<Map>(
        "write/HashMap",
        "7708 00000010 00000003",
        "7708 00000010 ffffffff",
        "size -1",
    );
    check::<Map>(
        "write/HashMap",
        "7708 00000010 00000003",
        "7708 00000010 03000000",
        "[3]",
    );
    check::<Map>(
        "write/HashMap",
        "7708 00000010 00000003",
        "7709 00000010 00000003 00",
        "primitive data",
    );
    check::<Map>(
        "write/MapOf",
        "7704 00000002",
        "7704 00000001",
        "a key without a value",
    );
    check::<Map>(
        "write/MapOf",
        "7870 00000003 7704",
        "7870 00000009 7704",
        "unknown tag",
    );
    check::<List>(
        "write/Vector",
        "00000000 00000003 7572",
        "00000000 0000000b 7572",
        "beyond the 10 slots",
    );
    check::<List>(
        "write/Vector",
        "00000000 00000003 7572",
        "00000000 ffffffff 7572",
        "beyond the 10 slots",
    );
    check::<List>(
        "write/ArrayBlockingQueue",
        "00000003 00000003 00000000",
        "00000003 00000003 00000006",
        "beyond the 5 slots",
    );
    check::<List>(
        "write/LinkedList",
        "0c29535d4a608822",
        "0c29535d4a608823",
        "serialVersionUID 876323262645176355",
    );
    check::<List>(
        "write/LinkedList",
        "0c29535d4a608822 03",
        "0c29535d4a608822 02",
        "flags",
    );
    check::<List>(
        "write/PriorityQueue",
        "73697a65",
        "73697a66",
        "the field `size`",
    );
}

#[test]
fn a_false_capacity_costs_nothing() {
    let bytes = patched("write/HashMap", "7708 00000010", "7708 7fffffff");
    let map: HashMap<String, i32> = from_slice(&bytes).unwrap();
    assert_eq!(map, crate::lengths());
    assert!(map.capacity() < 16);
}

#[test]
fn limits_apply() {
    let options = ReadOptions::new().max_array_length(2);
    for name in [
        "HashMap",
        "Vector",
        "ListOf",
        "ConcurrentHashMap",
        "ConcurrentLinkedQueue",
    ] {
        let error =
            from_slice_with::<Any>(&fixture(&format!("write/{name}")), &options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::LimitExceeded, "{name}");
    }
}

#[test]
fn a_wrapper_around_itself_ends() {
    let mut bytes = fixture("write/UnmodifiableMap");
    let content = bytes
        .windows(3)
        .position(|window| window == b"\x78\x70\x73")
        .unwrap()
        + 2;
    bytes.splice(content.., unhex("71 007e0002"));
    assert_eq!(
        from_slice::<HashMap<String, i32>>(&bytes)
            .unwrap_err()
            .kind(),
        ErrorKind::LimitExceeded
    );
}

#[test]
fn deep_keys_are_compared_and_dropped_on_a_small_stack() -> Result<()> {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, JavaSerializable)]
    #[serial_version_uid(1)]
    struct Link {
        next: Option<Box<Link>>,
    }
    adapted!(Twice, with::HashMap, Vec<(Link, Link)>);

    let write = || -> Result<_> {
        let chain = || {
            (0..9000).fold(Link { next: None }, |next, _| Link {
                next: Some(next.into()),
            })
        };
        let map = to_vec(&Twice(vec![(chain(), chain()), (chain(), chain())]))?;
        Ok((to_vec(&vec![chain(), chain()])?, map))
    };
    let on_stack = |bytes| std::thread::Builder::new().stack_size(bytes);
    let (list, map) = on_stack(64 << 20).spawn(write)?.join().unwrap()?;
    let read = move || {
        assert_says(
            &from_slice::<BTreeSet<Link>>(&list).unwrap_err(),
            "equals an earlier one",
        );
        assert_says(
            &from_slice::<BTreeMap<Link, Link>>(&map).unwrap_err(),
            "equals an earlier one",
        );
        assert_eq!(
            from_slice::<BTreeMap<Link, Link>>(&map[..map.len() - 2])
                .unwrap_err()
                .kind(),
            ErrorKind::Eof
        );
    };
    on_stack(512 << 10).spawn(read)?.join().unwrap();
    Ok(())
}
