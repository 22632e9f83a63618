//! An adapter for another type, and one that fits in several places.

use std::collections::HashMap;
use std::time::SystemTime;

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
struct WrongAdapter {
    #[java(with = javaser::with::Array)]
    name: String,
}

#[derive(JavaSerializable)]
struct NothingInside {
    #[java(with = javaser::with::Unsigned)]
    sizes: Option<Vec<i64>>,
}

#[derive(JavaSerializable)]
struct KeysOrValues {
    #[java(with = javaser::jdk::Instant)]
    expiry: HashMap<SystemTime, SystemTime>,
}

fn main() {}
