//! A `serialVersionUID` that is not a Java long.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
#[serial_version_uid]
struct Missing;

#[derive(JavaSerializable)]
#[serial_version_uid("1")]
struct Text;

#[derive(JavaSerializable)]
#[serial_version_uid(1u32)]
struct Suffix;

#[derive(JavaSerializable)]
#[serial_version_uid(9223372036854775808)]
struct TooLarge;

#[derive(JavaSerializable)]
#[serial_version_uid(1)]
enum Constants {
    A,
}

fn main() {}
