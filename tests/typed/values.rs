//! Primitives, boxes, strings, arrays and lists.

use std::borrow::Cow;

use javaser::{ErrorKind, JavaSerializable, JavaString};
use javaser_testkit::hex;

use crate::support::*;

#[derive(JavaSerializable, Clone, Copy, Debug, Default, PartialEq)]
#[java(class = "Values$Point")]
#[serial_version_uid(1)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

pub const POINT: Point = Point { x: 1, y: 2 };

#[derive(JavaSerializable, Debug, PartialEq)]
#[java(class = "Values$Suit")]
enum Suit {
    Hearts,
    Spades,
}

#[test]
fn simple_class_is_49_known_bytes() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(-9062339996046009959)]
    struct SimpleClass {
        #[java(rename = "Byte")]
        byte: i8,
        id: i32,
    }
    let value = SimpleClass { byte: 0, id: 42 };
    assert_eq!(
        hex(&javaser::to_vec(&value).unwrap()),
        "aced00057372000b53696d706c65436c617373823c19c9b5dcd999020002420004427974654900026964787000\
         0000002a"
    );
    exchange("simple", &value);
}

#[test]
fn primitives() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Primitives {
        flag: bool,
        signed: i8,
        unsigned: u8,
        small: i16,
        unit: u16,
        letter: char,
        medium: i32,
        large: i64,
        single: f32,
        precise: f64,
    }
    let value = Primitives {
        flag: true,
        signed: -128,
        unsigned: 200,
        small: i16::MIN,
        unit: 0xd800,
        letter: '€',
        medium: i32::MIN,
        large: i64::MAX,
        single: f32::from_bits(1),
        precise: f64::NEG_INFINITY,
    };
    exchange("primitives", &value);
}

#[derive(JavaSerializable, Debug, PartialEq)]
#[serial_version_uid(1)]
pub struct Boxes {
    flag: Option<bool>,
    tiny: Option<i8>,
    small: Option<i16>,
    letter: Option<char>,
    medium: Option<i32>,
    missing: Option<i32>,
    large: Option<i64>,
    single: Option<f32>,
    precise: Option<f64>,
}

pub const BOXES: Boxes = Boxes {
    flag: Some(true),
    tiny: Some(-1),
    small: Some(300),
    letter: Some('é'),
    medium: Some(70000),
    missing: None,
    large: Some(i64::MIN),
    single: Some(1.5),
    precise: Some(-2.25),
};

#[test]
fn an_optional_primitive_is_a_box() {
    exchange("boxes", &BOXES);
}

#[test]
fn any_value_can_be_the_root() {
    exchange("null", &None::<String>);
    exchange("root-int", &1000);
    exchange("root-int", &Some(Box::new(1000)));
    exchange("root-array", &vec![1, 2, 3]);
    exchange("root-array", &[1, 2, 3]);
    writes("root-array", &[1, 2, 3][..]);
}

#[test]
fn boxes_are_shared_where_autoboxing_shares_them() {
    macro_rules! check {
        ($($ty:ty: $values:expr;)+) => {
            let bytes = stream(|out| {
                $(for value in $values { out.write_object::<$ty>(&value)?; })+
                Ok(())
            });
            JAVA.assert_written("shared-boxes", &bytes);
            let mut input = open("shared-boxes");
            $(for value in $values { assert_eq!(input.read_object::<$ty>().unwrap(), value); })+
        };
    }
    check! {
        i32: [127, 127, 128, 128, -128, -128, -129, -129];
        i64: [127, 127, 128, 128];
        i16: [127, 127, 128, 128];
        i8: [-128];
        u8: [128];
        char: ['\x7f'];
        u16: [127, 128, 128];
        bool: [true, false, true];
        f32: [0.0, 0.0];
        f64: [0.0, 0.0];
    }
}

#[test]
fn every_nan_is_written_as_the_canonical_one() {
    let (float, double) = (
        f32::from_bits(0xffc0_0001),
        f64::from_bits(0xfff8 << 48 | 1),
    );
    let bytes = stream(|out| {
        out.write_object(&float)?;
        out.write_object(&double)?;
        out.write_object(&[float, -0.0])?;
        out.write_object(&[double, -0.0])
    });
    JAVA.assert_written("nans", &bytes);
}

#[test]
fn strings_are_modified_utf8() {
    exchange("string-empty", &String::new());
    exchange("string-scripts", &"a\0é€😀".to_owned());
    exchange("string-scripts", &Box::<str>::from("a\0é€😀"));
    exchange("string-scripts", &Cow::Borrowed("a\0é€😀"));
    writes("string-scripts", "a\0é€😀");
}

#[test]
fn the_long_form_starts_at_65536_encoded_bytes() {
    for (case, text) in [
        ("string-65535", "€".repeat(21845)),
        ("string-65536", "€".repeat(21845) + "a"),
        ("string-nuls", "\0".repeat(32768)),
    ] {
        writes(case, &text);
        assert_eq!(read::<String>(case).unwrap(), text);
        assert_eq!(open(case).read_object::<String>().unwrap(), text);
    }
}

#[test]
fn an_unpaired_surrogate_needs_a_java_string() {
    let text: JavaString = reads("string-surrogates");
    writes("string-surrogates", &text);
    fails(
        read::<String>("string-surrogates"),
        ErrorKind::InvalidObject,
        &["JavaString"],
    );
}

#[test]
fn a_char_is_one_utf16_unit() {
    exchange("char-surrogate", &0xd83d_u16);
    fails(
        read::<char>("char-surrogate"),
        ErrorKind::InvalidObject,
        &["u16"],
    );
    fails(
        javaser::to_vec(&'😀'),
        ErrorKind::NotSerializable,
        &["String"],
    );
    fails(
        javaser::to_vec(&['a', '😀']),
        ErrorKind::NotSerializable,
        &[],
    );
}

#[test]
fn primitive_arrays() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct PrimitiveArrays {
        flags: Vec<bool>,
        signed: Vec<i8>,
        unsigned: Vec<u8>,
        shorts: [i16; 2],
        units: Box<[u16]>,
        letters: Vec<char>,
        ints: Vec<i32>,
        empty: [i32; 0],
        missing: Option<Vec<i32>>,
        longs: Vec<i64>,
        floats: Vec<f32>,
        doubles: Vec<f64>,
    }
    let value = PrimitiveArrays {
        flags: vec![true, false],
        signed: vec![-1, 2],
        unsigned: vec![255, 2],
        shorts: [-2, 258],
        units: [0, 0xd83d].into(),
        letters: vec!['a', '€'],
        ints: vec![1, -1],
        empty: [],
        missing: None,
        longs: vec![i64::MIN],
        floats: vec![0.5],
        doubles: vec![1e300, -1.0],
    };
    exchange("primitive-arrays", &value);
    exchange("long-array", &(0..1031).collect::<Vec<i64>>());
}

#[test]
fn arrays_of_any_rank_carry_the_computed_uid() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[java(package_private)]
    #[serial_version_uid(1)]
    struct Hidden;

    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct ObjectArrays {
        names: [Option<String>; 2],
        boxes: Box<[Option<i32>]>,
        jagged: Box<[Option<Vec<i32>>]>,
        cube: [[[u8; 2]; 1]; 2],
        points: Box<[Box<[Point]>]>,
        #[java(with = javaser::with::Array)]
        suits: Vec<Suit>,
        hidden: [Hidden; 1],
    }
    let value = ObjectArrays {
        names: [Some("a".into()), None],
        boxes: [Some(1), None, Some(1)].into(),
        jagged: [Some(vec![1]), Some(vec![]), None].into(),
        cube: [[[1, 2]], [[3, 4]]],
        points: [[POINT].into()].into(),
        suits: vec![Suit::Spades, Suit::Spades],
        hidden: [Hidden],
    };
    exchange("object-arrays", &value);
}

#[test]
fn an_arrays_uid_is_ignored() {
    let mut bytes = JAVA.bytes("root-array");
    bytes[10..18].fill(0);
    assert_eq!(javaser::from_slice::<Vec<i32>>(&bytes).unwrap(), [1, 2, 3]);
}

#[test]
fn an_array_of_another_length_or_type_is_refused() {
    fails(
        read::<[i32; 2]>("root-array"),
        ErrorKind::InvalidObject,
        &["2", "3"],
    );
    fails(
        read::<Vec<f32>>("root-array"),
        ErrorKind::TypeMismatch,
        &["int[]"],
    );
}

#[test]
fn a_vec_of_objects_is_an_array_list() {
    #[derive(JavaSerializable, Debug, PartialEq)]
    #[serial_version_uid(1)]
    struct Lists {
        empty: Vec<String>,
        names: Vec<String>,
        numbers: Vec<Option<i32>>,
        nested: Vec<Vec<Point>>,
        arrays: Vec<Vec<i32>>,
    }
    let value = Lists {
        empty: vec![],
        names: vec!["a".into(), "b".into()],
        numbers: vec![Some(5), None, Some(5)],
        nested: vec![vec![Point { x: 3, y: 4 }]],
        arrays: vec![vec![7], vec![]],
    };
    exchange("lists", &value);
}

#[test]
fn nothing_is_converted() {
    fails(
        read::<String>("null"),
        ErrorKind::TypeMismatch,
        &["null", "Option"],
    );
    fails(
        read::<i64>("root-int"),
        ErrorKind::TypeMismatch,
        &["Integer", "Long"],
    );
    fails(
        read::<String>("root-int"),
        ErrorKind::TypeMismatch,
        &["Integer", "String"],
    );
    fails(
        read::<Point>("simple"),
        ErrorKind::TypeMismatch,
        &["SimpleClass", "Values$Point"],
    );
}
