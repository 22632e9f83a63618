//! No depth overflows a 2 MiB stack, even without optimization.

use std::io;

use javaser::document::JsonStyle;
use javaser::{
    Document, ErrorKind, JavaSerializable, ReadOptions, Value, from_slice, from_slice_with, to_vec,
};

use crate::limits::assert_limit;
use crate::model::{Any, Base, Custom, Shared};
use crate::stream::*;
use crate::{checks, drop_with_room, readers};

const LIMIT: usize = 10_000;

pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

fn chains(depth: usize, innermost: &[u8]) -> [Vec<u8>; 3] {
    [
        nested("Plain", PLAIN, depth, innermost),
        nested("Custom", CUSTOM, depth, innermost),
        nested_arrays(depth, innermost),
    ]
}

#[test]
fn up_to_the_default_limit_and_no_further() {
    on_small_stack(|| {
        for (name, read) in readers::<Any>() {
            chains(LIMIT, NULL)
                .iter()
                .for_each(|bytes| read(bytes, &ReadOptions::new()).expect(name));
            for bytes in chains(LIMIT + 1, NULL) {
                assert_limit(read(&bytes, &ReadOptions::new()), "max_depth", name);
            }
        }
    });
}

#[test]
fn writing_up_to_the_default_limit_and_no_further() {
    on_small_stack(|| {
        for bytes in chains(LIMIT, NULL) {
            let value: Any = from_slice(&bytes).unwrap();
            assert!(to_vec(&value).unwrap().len() >= bytes.len());
            let deeper = Custom {
                inner: Some(value.into()),
                ..Custom::default()
            };
            assert_limit(to_vec(&deeper).map(drop), "max_depth", "writing");
            drop_with_room(deeper);
        }
    });
}

#[test]
fn an_error_at_the_bottom_has_a_short_path() {
    on_small_stack(|| {
        for (name, read) in readers::<Any>() {
            for bytes in chains(LIMIT - 1, b"\x00") {
                let error = read(&bytes, &ReadOptions::new()).expect_err(name);
                assert_eq!(error.kind(), ErrorKind::StreamCorrupted, "{name}: {error}");
                checks::message(&error);
            }
        }
    });
}

/// The deep part is complete, and what follows it fails.
#[test]
fn a_half_built_value_is_dropped() {
    let deep = |first: usize| {
        let class = class("Plain", PLAIN, &[object_field("inner")]);
        bytes![
            OBJECT,
            class,
            NULL,
            bytes![OBJECT, handle(first)].repeat(LIMIT - 10),
            NULL
        ]
    };
    let two_fields = class(
        "Plain",
        PLAIN,
        &[object_field("inner"), object_field("suit")],
    );
    let streams = [
        stream![array(2), deep(2), b"\x00"],
        stream![OBJECT, two_fields, NULL, deep(4), string("no suit")],
        stream![
            OBJECT,
            class("Custom", CUSTOM, &[object_field("inner")]),
            NULL,
            deep(3),
            b"\x77\x01\x00",
            END
        ],
        stream![deep(0), string("a second object")],
        stream![
            OBJECT,
            class("Custom", CUSTOM, &[object_field("inner")]),
            NULL,
            deep(3),
            b"\x77\x02\0\0",
            NULL,
            b"\x00"
        ],
    ];
    on_small_stack(move || {
        for bytes in streams {
            assert!(from_slice::<Any>(&bytes).map(drop_with_room).is_err());
        }
    });
}

/// Each link refers back to the one before, so the stream is flat and the value is not.
#[test]
fn a_chain_made_of_back_references() {
    let links = |count: usize, last: &[u8]| {
        let first = bytes![
            OBJECT,
            class("Link", PLAIN, &[object_field("inner")]),
            NULL,
            NULL
        ];
        stream![
            array(count + 2),
            first,
            each(count, |index| bytes![OBJECT, handle(2), handle(4 + index)]),
            last
        ]
    };
    #[derive(JavaSerializable)]
    #[serial_version_uid(1)]
    struct Link {
        inner: Option<std::rc::Rc<Link>>,
    }
    on_small_stack(move || {
        let read = |bytes: Vec<u8>| {
            from_slice::<Vec<Option<std::rc::Rc<Link>>>>(&bytes).map(drop_with_room)
        };
        read(links(100_000, NULL)).unwrap();
        assert_eq!(
            read(links(100_000, b"\x00")).unwrap_err().kind(),
            ErrorKind::StreamCorrupted
        );

        // The stream's own table is the last owner of every link.
        let bytes = links(100_000, NULL);
        let mut input = javaser::ObjectInputStream::new(&bytes[..]).unwrap();
        drop(
            input
                .read_object::<Vec<Option<std::rc::Rc<Link>>>>()
                .unwrap(),
        );
        drop(input);
    });
}

#[test]
fn a_failed_read_frees_a_deep_cycle() {
    on_small_stack(|| {
        let class = class(
            "Peer",
            PLAIN,
            &[object_field("friends"), object_field("name")],
        );
        let depth = LIMIT / 2 - 2;
        let down = bytes![OBJECT, handle(0), ARRAY, handle(4), int(1)].repeat(depth);
        let bytes = stream![
            OBJECT,
            class,
            NULL,
            array(1),
            down,
            handle(3),
            string("peer").repeat(depth),
            string("")
        ];
        assert_eq!(
            from_slice::<Shared>(&bytes).map(drop).unwrap_err().kind(),
            ErrorKind::InvalidObject
        );
        let memory = allocation_counter::measure(|| drop(from_slice::<Shared>(&bytes)));
        assert_eq!(memory.bytes_current, 0);
    });
}

#[test]
fn superclass_chains() {
    on_small_stack(|| {
        for (name, read) in readers::<Base>() {
            read(&stream![derived(LIMIT - 10)], &ReadOptions::new()).expect(name);
            read(
                &stream![derived(50_000)],
                &ReadOptions::new().max_depth(usize::MAX),
            )
            .expect(name);
        }
        let bytes = stream![derived(LIMIT - 10)];
        assert_eq!(
            to_vec(&from_slice::<Value>(&bytes).unwrap()).unwrap(),
            bytes
        );
    });
}

#[test]
fn descriptors_inside_class_annotations() {
    let annotated = |depth: usize| {
        let open = bytes![b"\x76", class("A", PLAIN, &[]).strip_suffix(END).unwrap()];
        stream![open.repeat(depth), bytes![END, NULL].repeat(depth)]
    };
    on_small_stack(move || {
        for (name, read) in readers::<javaser::jdk::Class>() {
            read(&annotated(LIMIT / 2 - 1), &ReadOptions::new()).expect(name);
            assert_limit(
                read(&annotated(10 * LIMIT), &ReadOptions::new()),
                "max_depth",
                name,
            );
        }
    });
}

#[test]
fn a_document_holds_a_chain_of_a_million_objects() {
    on_small_stack(|| {
        let bytes = nested("Plain", PLAIN, 1_000_000, NULL);
        let document =
            Document::from_slice_with(&bytes, &ReadOptions::new().max_depth(1_000_000)).unwrap();
        let links = std::iter::successors(document.root().ok(), |node| node.field("inner").ok());
        assert_eq!(links.take_while(|node| !node.is_null()).count(), 1_000_000);
        assert!(document.to_vec().unwrap() == bytes);
    });
}

#[test]
fn a_deep_value_is_cloned_compared_printed_and_written() {
    on_small_stack(|| {
        let bytes = nested("Plain", PLAIN, 50_000, NULL);
        let value: Value = from_slice_with(&bytes, &ReadOptions::new().max_depth(50_000)).unwrap();
        assert!(value.clone() == value);
        value
            .node()
            .write_json(io::sink(), JsonStyle::Compact)
            .unwrap();
        assert!(
            javaser::to_vec_with(&value, &javaser::WriteOptions::new().max_depth(50_000)).unwrap()
                == bytes
        );
    });
}
