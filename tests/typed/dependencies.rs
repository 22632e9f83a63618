//! What the library relies on its dependencies for, seen through its own API.
//!
//! `sha1_smol` is covered by `uids`, which compares computed UIDs with the JDK's.

use javaser::{ErrorKind, JavaSerializable, Result};
use javaser_testkit::Rng;

use crate::support::*;

/// `simd_cesu8` has separate code for each block size and for what is left over.
#[test]
fn modified_utf8_is_right_for_every_char_and_alignment() -> Result<()> {
    let all: String = (char::MIN..=char::MAX).collect();
    let mut texts = vec![all];
    for odd in ["\0", "é", "€", "😀"] {
        texts.extend((0..140).map(|at| format!("{}{odd}{}", "a".repeat(at), "b".repeat(at % 70))));
    }
    for text in &texts {
        let mut expected = Vec::new();
        for unit in text.encode_utf16() {
            let tail = |shift: u16| 0x80 | (unit >> shift & 0x3f) as u8;
            match unit {
                1..0x80 => expected.push(unit as u8),
                0 | 0x80..0x800 => expected.extend([0xc0 | (unit >> 6) as u8, tail(0)]),
                _ => expected.extend([0xe0 | (unit >> 12) as u8, tail(6), tail(0)]),
            }
        }
        let bytes = javaser::to_vec(text)?;
        let header = if expected.len() > 0xffff { 13 } else { 7 };
        assert!(bytes[header..] == expected);
        assert!(javaser::from_slice::<String>(&bytes)? == *text);
    }
    Ok(())
}

/// `simd_cesu8` must not accept what the JDK refuses, nor the reverse.
#[test]
fn random_bytes_decode_as_in_the_jdk() {
    let mut rng = Rng::new(8);
    let alphabet = [
        0, b'a', 0x80, 0x9f, 0xa0, 0xb0, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xed, 0xef, 0xf0,
    ];
    for _ in 0..2000 {
        let length = rng.below(5) as u8;
        let mut bytes = vec![0xac, 0xed, 0, 5, 0x74, 0, length];
        bytes.extend((0..length).map(|_| *rng.pick(&alphabet)));
        let ours = match javaser::from_slice::<javaser::JavaString>(&bytes) {
            Ok(text) => format!("{:?}", text.units()),
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::StreamCorrupted);
                "malformed".to_owned()
            }
        };
        JAVA.assert_answer("units", &bytes, &ours);
    }
}

/// `multiversion` picks vector code at run time, which treats the ends of an array apart.
#[test]
fn arrays_of_every_length_are_big_endian() -> Result<()> {
    macro_rules! check {
        ($($ty:ty),+) => {$(for length in 0..70 {
            let values: Vec<$ty> = (0..length).map(|i| (i * 259 + 1) as $ty).collect();
            let expected: Vec<u8> = values.iter().flat_map(|value| value.to_be_bytes()).collect();
            let bytes = javaser::to_vec(&values)?;
            assert_eq!(bytes[27..], expected);
            assert_eq!(javaser::from_slice::<Vec<$ty>>(&bytes)?, values);
        })+};
    }
    check!(i16, u16, i32, i64, f32, f64);
    Ok(())
}

/// `stacker` grows the stack of a thread that it did not start.
#[test]
fn deep_values_do_not_need_a_large_stack() {
    #[derive(JavaSerializable)]
    struct Link {
        next: Option<Box<Link>>,
    }

    fn unwind(mut link: Option<Box<Link>>) -> usize {
        std::iter::from_fn(|| link.take().map(|first| link = first.next)).count()
    }

    let copy_chain = || {
        let chain = (0..9000).fold(None, |next, _| Some(Box::new(Link { next })));
        let copy = javaser::deep_clone(&chain).unwrap();
        assert_eq!((unwind(chain), unwind(copy)), (9000, 9000));
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(copy_chain).unwrap().join().unwrap();
}
