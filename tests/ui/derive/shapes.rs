//! Types and combinations of attributes that no Java class matches.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
union Union {
    a: i32,
}

#[derive(JavaSerializable)]
enum WithData {
    Circle(f64),
}

#[derive(JavaSerializable)]
#[java(one_of)]
enum Variants {
    #[java(rename = "x")]
    Renamed(String),
}

#[derive(JavaSerializable)]
#[java(one_of, write_object)]
enum HookedChoice {
    Text(String),
}

#[derive(JavaSerializable)]
#[java(one_of)]
struct NotAnEnum;

#[derive(JavaSerializable)]
#[java(read_resolve)]
enum HookedConstants {
    #[transient]
    A,
}

#[derive(JavaSerializable)]
#[java(transparent)]
struct TwoFields(i32, String);

#[derive(JavaSerializable)]
#[java(transparent, class = "a.B")]
struct Named(#[java(rename = "x")] i32);

#[derive(JavaSerializable)]
struct Base;

#[derive(JavaSerializable)]
struct TwoParents {
    #[java(extends, rename = "x")]
    a: Base,
    #[java(extends)]
    b: Base,
    #[transient]
    #[java(rename = "y")]
    c: i32,
}

#[derive(JavaSerializable)]
#[java(record, write_object)]
struct Record {
    #[java(extends)]
    base: Base,
}

#[derive(JavaSerializable)]
#[externalizable]
#[java(read_object)]
struct External;

#[derive(JavaSerializable)]
#[java(persistent_fields(count: i32))]
struct Persistent {
    #[java(rename = "x")]
    a: i32,
}

#[derive(JavaSerializable)]
#[java(one_of)]
enum Expression {
    Number(i32),
    Negated(Box<Expression>),
    Sum(Vec<Expression>),
}

#[derive(JavaSerializable)]
#[externalizable]
#[java(deny_missing_fields)]
struct NoFieldsToMiss;

#[derive(JavaSerializable)]
#[java(deny_missing_fields)]
enum NoFields {
    Only,
}

fn main() {}
