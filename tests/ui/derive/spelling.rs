//! Attributes that are misspelt, misplaced or malformed.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
#[java(clas = "a.B", writeObject)]
struct Misspelt {
    #[java(renam = "b")]
    a: i32,
    #[java(trasient)]
    c: i32,
    #[java(flatten)]
    d: i32,
}

#[derive(JavaSerializable)]
#[java(rename = "a.B")]
struct FromSerde {
    #[java(skip)]
    a: i32,
}

#[derive(JavaSerializable)]
#[transient]
#[java(extends, serial_version_uid = 1)]
struct Misplaced {
    #[serial_version_uid(1)]
    a: i32,
    #[java(class = "a.B")]
    b: i32,
}

#[derive(JavaSerializable)]
#[java(class = "a.B", class = "a.C")]
struct Twice;

#[derive(JavaSerializable)]
#[java(class, alias = 7, record = true, resolved_from, rename_all = "kebab-case")]
struct Arguments {
    #[transient(true)]
    a: i32,
    #[java(with)]
    b: i32,
}

/// A type with a mistake still has its impls, so its users report nothing more.
#[derive(JavaSerializable)]
struct User {
    field: Misspelt,
}

fn main() {}
