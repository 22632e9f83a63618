//! Integers that Java lacks.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
struct Integers {
    a: u32,
    b: u64,
    c: Vec<Option<usize>>,
    d: i128,
    #[transient]
    fine: usize,
}

fn main() {}
