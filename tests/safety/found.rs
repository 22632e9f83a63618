//! Inputs on which a fuzzer once found a fault.

use javaser_testkit::unhex;

use crate::checks;
use crate::stream::*;

fn array_list(flags: u8, data: &str) -> Vec<u8> {
    let class = class_with_uid(
        "java.util.ArrayList",
        8683452581122892189,
        flags,
        &[int_field("size")],
    );
    stream![OBJECT, class, NULL, unhex(data)]
}

/// Its short cut is taken only if enough bytes are at hand, so it must decide nothing differently.
#[test]
fn an_array_list_reads_the_same_however_its_bytes_arrive() {
    checks::all(&array_list(CUSTOM, "00000001 7704 00000001 78"));
    checks::all(&array_list(CUSTOM | 8, "00000001 7704 00000001 70 78"));
}

#[test]
fn a_trial_reading_meets_a_huge_length() {
    let class = class("Odd", CUSTOM, &[int_field("count")]);
    checks::all(&stream![
        OBJECT,
        class,
        NULL,
        unhex("70707070 3b 7070 7707 0003787e000773 7a6f756e74 2e")
    ]);
}

/// The first object shows that its class writes the fields first, and the second does not.
#[test]
fn the_end_of_a_stream_gives_the_same_readings_as_that_of_a_slice() {
    let first = bytes![
        OBJECT,
        class("Odd", CUSTOM, &[int_field("count")]),
        NULL,
        int(1),
        END
    ];
    let second = bytes![OBJECT, handle(2), unhex("770101 78")];
    checks::all(&stream![
        OBJECT,
        class("Outer", CUSTOM, &[]),
        NULL,
        first,
        second,
        END
    ]);
}
