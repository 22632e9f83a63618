//! Variants that no Java class matches, and packages.

#![deny(deprecated)]

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
struct Base;

#[derive(JavaSerializable)]
#[java(one_of)]
enum Misplaced {
    #[java(write_object, nested, default)]
    #[externalizable]
    Hooked { a: i32 },
    #[java(rename = "Other")]
    #[transient]
    Renamed,
    Held(#[java(rename = "id")] i64),
}

#[derive(JavaSerializable)]
#[java(one_of, record)]
#[serial_version_uid(1)]
enum Records {
    Extending(#[java(extends)] Base),
    Unsigned { count: u64 },
    #[java(class = "Unsigned")]
    Again,
}

#[derive(JavaSerializable)]
#[java(one_of, record, nested)]
enum NoClasses {
    Text(String),
}

#[derive(JavaSerializable)]
#[java(nested)]
struct NotAnEnum;

#[derive(JavaSerializable)]
#[java(package = "a.b", class = "C")]
struct Twice;

#[derive(JavaSerializable)]
#[java(one_of, package = "a::b")]
enum Colons {
    A,
    B,
}

#[derive(JavaSerializable)]
#[java(one_of)]
enum LooksLikeClasses {
    Circle { radius: f64 },
}

fn main() {}
