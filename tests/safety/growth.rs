//! Memory follows the bytes that are there: never a declared length, and never their square.

use std::collections::{HashMap, HashSet, VecDeque};
use std::time::Instant;

use allocation_counter::measure;
use javaser::{Document, ErrorKind, FromJava, ReadOptions, jdk, to_vec};

use crate::model::{Any, Base, Slot};
use crate::stream::*;
use crate::{Reader, readers};

#[track_caller]
fn allocates_little<T: FromJava>(bytes: &[u8]) {
    for (name, read) in readers::<T>() {
        let memory = measure(|| drop(read(bytes, &ReadOptions::new())));
        assert!(
            memory.bytes_max < (256 << 10) + 200 * bytes.len() as u64,
            "{name}: {memory:?}"
        );
    }
}

const MANY: usize = 50_000_000;

#[test]
fn declared_lengths_allocate_nothing() {
    let primitives = |name| stream![ARRAY, class(name, PLAIN, &[]), NULL, int(MANY), [0; 64]];
    allocates_little::<Vec<u8>>(&primitives("[B"));
    allocates_little::<Vec<i64>>(&primitives("[J"));
    allocates_little::<Box<[Slot]>>(&stream![array(MANY), NULL]);
    allocates_little::<String>(&stream![b"\x7c\0\0\0\0", int(MANY), b"abc"]);
    allocates_little::<Any>(&stream![
        OBJECT,
        class("Custom", CUSTOM, &[]),
        NULL,
        b"\x7a",
        int(MANY),
        b"\xff\xffabc"
    ]);
    allocates_little::<Any>(&stream![OBJECT, b"\x7d", int(65_535)]);
    allocates_little::<Any>(&stream![OBJECT, b"\x72\0\x01A", [0; 8], b"\x02\x7f\xff"]);
}

#[test]
fn declared_sizes_of_collections_allocate_nothing() {
    /// Every `int` that is 3 or 16 in these streams is a size or a capacity.
    fn inflated<T: FromJava + javaser::ToJava>(three: T) {
        let mut bytes = to_vec(&three).unwrap();
        for at in 0..bytes.len() - 4 {
            if [int(3), int(16)]
                .iter()
                .any(|size| bytes[at..].starts_with(size))
            {
                bytes[at..at + 4].copy_from_slice(&int(MANY));
            }
        }
        assert!(javaser::from_slice::<T>(&bytes).is_err());
        allocates_little::<T>(&bytes);
    }
    let keys = ["a", "b", "c"].map(String::from);
    inflated(Vec::from(keys.clone()));
    inflated(VecDeque::from(keys.clone()));
    inflated(HashSet::from(keys.clone()));
    inflated(HashMap::from(keys.map(|key| (key, 1000))));
}

/// The same remaining bytes must not back the lengths of many nested arrays at once.
#[test]
fn nested_lengths_share_the_bytes_that_back_them() {
    let open = bytes![ARRAY, handle(0), int(MANY)].repeat(2_000);
    allocates_little::<Any>(&stream![array(MANY), open, [0; 20_000]]);
}

/// `count` objects in an array: the first brings its class, which gets handle 2.
fn instances(count: usize, first: &[u8], data: &[u8]) -> Vec<u8> {
    stream![
        array(count),
        first,
        bytes![OBJECT, handle(2), data].repeat(count - 1)
    ]
}

struct Shape {
    name: &'static str,
    build: fn(usize) -> Vec<u8>,
    readers: [(&'static str, Reader); 5],
}

fn shapes() -> Vec<Shape> {
    fn shape<T: FromJava>(name: &'static str, build: fn(usize) -> Vec<u8>) -> Shape {
        Shape {
            name,
            build,
            readers: readers::<T>(),
        }
    }
    fn wide(n: usize) -> Vec<u8> {
        let fields: Vec<_> = (0..n)
            .map(|index| int_field(&format!("f{index:05}")))
            .collect();
        class("Base", PLAIN, &fields)
    }
    vec![
        shape::<Base>("wide descriptor", |n| {
            stream![OBJECT, wide(3 * n), NULL, vec![0; 12 * n]]
        }),
        shape::<Vec<jdk::Class>>("wide class, many references", |n| {
            stream![array(n), b"\x76", wide(n), NULL, handle(3).repeat(n - 1)]
        }),
        shape::<Vec<Base>>("long chain, many instances", |n| {
            instances(n, &derived(n), &int(7))
        }),
        shape::<Vec<Base>>("each class extends the last", |n| {
            let next = |index| {
                bytes![
                    OBJECT,
                    class("C", PLAIN, &[]),
                    handle(2 + 2 * index),
                    int(7)
                ]
            };
            stream![array(n + 1), derived(0), each(n, next)]
        }),
        shape::<Vec<Any>>("long chain in a one_of", |n| {
            instances(n, &derived(n), &int(7))
        }),
        shape::<Vec<jdk::Throwable>>("long chain of exception classes", |n| {
            let throwable = class_with_uid("java.lang.Throwable", -3042686055658047285, PLAIN, &[]);
            instances(n, &bytes![OBJECT, subclasses(n), throwable, NULL], &[])
        }),
        shape::<Vec<Any>>("long name, many instances", |n| {
            instances(
                n,
                &bytes![OBJECT, class(&"N".repeat(6 * n), PLAIN, &[]), NULL],
                &[],
            )
        }),
        shape::<Vec<Base>>("many classes", |n| stream![array(n), derived(0).repeat(n)]),
        shape::<javaser::Value>("nested ambiguous classes", ambiguous),
        shape::<Any>("nested classes that no reading fits", hopeless),
        shape::<Any>("deep nesting", |n| nested("Custom", CUSTOM, n, NULL)),
        shape::<Any>("many small blocks", |n| {
            stream![
                OBJECT,
                class("Custom", CUSTOM, &[]),
                NULL,
                b"\x77\x02\0\0",
                NULL,
                b"\x77\x01\0".repeat(10 * n),
                END
            ]
        }),
        shape::<Vec<Any>>("many values that share one large one", |n| {
            let class = class("Unknown", PLAIN, &[object_field("inner")]);
            let large = bytes![ARRAY, handle(0), int(n), string("x").repeat(n)];
            instances(n, &bytes![OBJECT, class, NULL, large], &handle(5))
        }),
    ]
}

/// Without the fixed allowance, which would hide quadratic growth at these sizes.
fn proportional() -> ReadOptions {
    ReadOptions::new().max_rework(0, 64).max_depth(usize::MAX)
}

fn all_readers(shape: &Shape) -> impl Iterator<Item = (&'static str, Reader)> {
    let encode: Reader = |bytes, options| {
        Document::from_slice_with(bytes, options)?
            .to_vec()
            .map(drop)
    };
    let rewrite: Reader = |bytes, options| {
        to_vec(&javaser::from_slice_with::<javaser::Value>(bytes, options)?).map(drop)
    };
    shape
        .readers
        .into_iter()
        .chain([("encoded", encode), ("rewritten", rewrite)])
}

#[test]
fn ten_times_the_bytes_take_about_ten_times_the_memory() {
    let mut excessive = Vec::new();
    for shape in shapes() {
        let streams = [300, 3_000].map(shape.build);
        for (name, read) in all_readers(&shape) {
            let [small, large] = streams.each_ref().map(|bytes| {
                measure(|| {
                    let refused = read(bytes, &proportional()).err();
                    assert!(
                        refused
                            .as_ref()
                            .is_none_or(|error| error.kind() == ErrorKind::LimitExceeded),
                        "{}, {name}: {refused:?}",
                        shape.name
                    );
                })
            });
            // A buffer that doubles may be just full at one size, and half empty at the other.
            let ratio = large.bytes_total / small.bytes_total.max(1);
            if ratio > 25 {
                excessive.push(format!("{}, {name}: {ratio} times", shape.name));
            }
        }
    }
    assert_eq!(excessive, [""; 0]);
}

#[test]
#[ignore = "prints times: cargo test --release --test safety growth -- --ignored --nocapture"]
fn print_time_at_one_and_ten_times_the_size() {
    for shape in shapes() {
        let streams = [900, 9_000].map(shape.build);
        print!("{:<38}", shape.name);
        for (name, read) in all_readers(&shape) {
            let once = |bytes: &Vec<u8>| {
                let start = Instant::now();
                let refused = read(bytes, &proportional()).is_err();
                (start.elapsed(), refused)
            };
            let [small, large] = streams
                .each_ref()
                .map(|bytes| (0..5).map(|_| once(bytes)).min().unwrap());
            print!(
                " {name} {:>5.1}{}",
                large.0.div_duration_f64(small.0),
                if large.1 { '*' } else { ' ' }
            );
        }
        println!();
    }
    println!("* stopped by a limit");
}

#[test]
#[ignore = "prints times: cargo test --release --test safety growth -- --ignored --nocapture"]
fn print_time_to_spell_a_big_integer() {
    for length in [100_000, 1_000_000] {
        let number = jdk::BigInteger::from_magnitude(false, vec![0xa5; length]);
        let start = Instant::now();
        let digits = number.to_string().len();
        println!("{length} bytes, {digits} digits: {:?}", start.elapsed());
    }
}

#[test]
#[ignore = "prints times: cargo test --release --test safety growth -- --ignored --nocapture"]
fn print_the_cost_of_exhausting_the_default_budget() {
    for (name, bytes) in [
        ("back-references", doubling(60)),
        ("trial readings", hopeless(60)),
    ] {
        let start = Instant::now();
        let memory = measure(|| assert!(javaser::from_slice::<Any>(&bytes).is_err()));
        println!(
            "{name}, {} bytes: {:?}, {} MiB",
            bytes.len(),
            start.elapsed(),
            memory.bytes_max >> 20
        );
    }
}

#[test]
fn a_reset_frees_what_the_writer_knew_of_values() {
    let texts: Vec<_> = (0..50_000).map(|index| index.to_string()).collect();
    let values: Vec<javaser::Value> =
        javaser::from_slice(&javaser::to_vec(&texts).unwrap()).unwrap();
    let mut out = javaser::ObjectOutputStream::new(std::io::sink()).unwrap();
    let kept = allocation_counter::measure(|| {
        out.write_object(&values).unwrap();
        out.reset().unwrap();
    });
    assert!(kept.bytes_current < 400_000, "{kept:?}");
}
