//! Builds streams that no JVM would write, piece by piece.

pub const NULL: &[u8] = b"\x70";
pub const OBJECT: &[u8] = b"\x73";
pub const ARRAY: &[u8] = b"\x75";
pub const END: &[u8] = b"\x78";

pub const PLAIN: u8 = 2;
pub const CUSTOM: u8 = 3;

macro_rules! bytes {
    ($($piece:expr),* $(,)?) => {
        [$(&$piece[..]),*].concat()
    };
}

/// The header, and then these pieces.
macro_rules! stream {
    ($($piece:expr),* $(,)?) => {
        $crate::stream::bytes![b"\xac\xed\0\x05", $($piece),*]
    };
}

pub(crate) use {bytes, stream};

pub fn int(value: usize) -> [u8; 4] {
    (value as u32).to_be_bytes()
}

fn utf(text: &str) -> Vec<u8> {
    bytes![
        u16::try_from(text.len()).unwrap().to_be_bytes(),
        text.as_bytes()
    ]
}

pub fn string(text: &str) -> Vec<u8> {
    bytes![b"\x74", utf(text)]
}

/// A back-reference; the first handle is 0.
pub fn handle(index: usize) -> Vec<u8> {
    bytes![b"\x71", int(0x7e_0000 + index)]
}

pub fn each(count: usize, piece: impl FnMut(usize) -> Vec<u8>) -> Vec<u8> {
    (0..count).flat_map(piece).collect()
}

pub fn int_field(name: &str) -> Vec<u8> {
    bytes![b"I", utf(name)]
}

/// Takes one handle, for its type string.
pub fn object_field(name: &str) -> Vec<u8> {
    bytes![b"L", utf(name), string("Ljava/lang/Object;")]
}

/// A descriptor with UID 1, which its superclass must follow.
pub fn class(name: &str, flags: u8, fields: &[Vec<u8>]) -> Vec<u8> {
    class_with_uid(name, 1, flags, fields)
}

pub fn class_with_uid(name: &str, uid: i64, flags: u8, fields: &[Vec<u8>]) -> Vec<u8> {
    bytes![
        b"\x72",
        utf(name),
        uid.to_be_bytes(),
        [flags],
        (fields.len() as u16).to_be_bytes(),
        fields.concat(),
        END
    ]
}

/// The start of an `Object[]`, which takes handles 0 and 1.
pub fn array(length: usize) -> Vec<u8> {
    bytes![
        ARRAY,
        class("[Ljava.lang.Object;", PLAIN, &[]),
        NULL,
        int(length)
    ]
}

/// `depth` objects of a class, each in the field `inner` of the one before, and then `innermost`.
pub fn nested(name: &str, flags: u8, depth: usize, innermost: &[u8]) -> Vec<u8> {
    let ends = if flags == CUSTOM {
        END.repeat(depth)
    } else {
        Vec::new()
    };
    let again = bytes![OBJECT, handle(0)].repeat(depth - 1);
    stream![
        OBJECT,
        class(name, flags, &[object_field("inner")]),
        NULL,
        again,
        innermost,
        ends
    ]
}

/// `depth` arrays, each the one element of the one before, and then `innermost`.
pub fn nested_arrays(depth: usize, innermost: &[u8]) -> Vec<u8> {
    stream![
        array(1),
        bytes![ARRAY, handle(0), int(1)].repeat(depth - 1),
        innermost
    ]
}

/// The descriptors of `length` empty classes, each extending the next.
pub fn subclasses(length: usize) -> Vec<u8> {
    each(length, |index| class(&format!("C{index}"), PLAIN, &[]))
}

/// An object whose class has `length` superclasses, up to `Base`.
pub fn derived(length: usize) -> Vec<u8> {
    bytes![
        OBJECT,
        subclasses(length),
        class("Base", PLAIN, &[int_field("id")]),
        NULL,
        int(7)
    ]
}

/// Nested objects whose `writeObject` wrote an object and no fields. The object's tag could be the
/// one `byte` field, and the handle after it an object, so every level can be read in two ways.
pub fn ambiguous(depth: usize) -> Vec<u8> {
    let class = class("Odd", CUSTOM, &[bytes![b"B", utf("b")]]);
    let again = bytes![OBJECT, handle(2)].repeat(depth - 1);
    stream![
        array(2),
        OBJECT,
        class,
        NULL,
        again,
        END.repeat(depth),
        NULL
    ]
}

/// The same with a class for each level, and damaged at the bottom, so that no reading holds.
pub fn hopeless(depth: usize) -> Vec<u8> {
    let level = |_| {
        bytes![
            OBJECT,
            class("Odd", CUSTOM, &[bytes![b"B", utf("b")]]),
            NULL,
            NULL
        ]
    };
    stream![each(depth, level), [0; 8]]
}

/// Arrays that each hold the one before twice: `levels` of them unfold to 2^`levels`.
pub fn doubling(levels: usize) -> Vec<u8> {
    let level = |index| bytes![ARRAY, handle(0), int(2), handle(2 + index).repeat(2)];
    stream![array(levels + 1), string("ha"), each(levels, level)]
}
