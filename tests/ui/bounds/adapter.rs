//! An adapter for another type.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
struct WrongAdapter {
    #[java(with = javaser::with::Array)]
    name: String,
}

fn main() {}
