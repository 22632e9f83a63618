//! Saying that an item is not what a Rust type reads, and what to do about it.

use std::fmt;

use super::input::ObjectInput;
use super::traits::FromJava;
use crate::error::{Error, ErrorKind};
use crate::read::grammar::{Cursor, DescId, Head, Kind};

/// The error for an item that a `T` cannot be read from.
#[cold]
pub fn mismatch<T: FromJava>(input: &ObjectInput<'_>, head: Head) -> Error {
    unexpected(&input.cursor, head, T::expected)
}

/// The error for an item that is none of what `expected` names.
#[cold]
pub(crate) fn unexpected(cursor: &Cursor<'_>, head: Head, expected: fn(&mut Vec<String>)) -> Error {
    let mut names = Vec::new();
    expected(&mut names);
    let found = cursor.target(head).map_or(head, |target| target.head);
    let (kind, cure) = match found.kind {
        Kind::Enum if is_among(cursor, found.desc(), &names) => {
            (ErrorKind::InvalidClass, "; use a Rust enum with no fields")
        }
        Kind::Object if is_among(cursor, found.desc(), &names) => (
            ErrorKind::InvalidClass,
            ", which is not an enum; use a struct",
        ),
        _ => (ErrorKind::TypeMismatch, cure(cursor, found, &names)),
    };
    let choice = if names.len() > 1 { "one of " } else { "" };
    let message = format_args!(
        "expected {choice}{}, found {}{cure}",
        names.join(", "),
        shown_item(cursor, found)
    );
    cursor.locate(Error::new(kind, message), head)
}

fn cure(cursor: &Cursor<'_>, found: Head, names: &[String]) -> &'static str {
    let is_expected = |desc| is_among(cursor, desc, names);
    match found.kind {
        Kind::Null => "; use Option, or #[java(default)] on the field",
        Kind::Object if cursor.chain(found.desc()).skip(1).any(is_expected) => {
            "; that is a subclass, so list it in a #[java(one_of)] enum, or give its superclass #[java(accept_subclasses)]"
        }
        Kind::Object | Kind::Enum if differs_in_package(cursor, found.desc(), names) => {
            "; name the Java class with #[java(class = \"...\")]"
        }
        _ => "",
    }
}

fn is_among(cursor: &Cursor<'_>, desc: DescId, names: &[String]) -> bool {
    names
        .iter()
        .any(|name| name.as_bytes() == cursor.class_name(desc))
}

fn differs_in_package(cursor: &Cursor<'_>, desc: DescId, names: &[String]) -> bool {
    let simple = cursor
        .class_name(desc)
        .rsplit(|byte| b".$".contains(byte))
        .next();
    names
        .iter()
        .any(|name| name.rsplit(['.', '$']).next().map(str::as_bytes) == simple)
}

/// What an item is, for a message.
pub(crate) fn shown_item(cursor: &Cursor<'_>, head: Head) -> impl fmt::Display {
    fmt::from_fn(move |f| match head.kind {
        Kind::Null => f.write_str("null"),
        Kind::Reference => f.write_str("a back-reference"),
        Kind::String | Kind::LongString => f.write_str("java.lang.String"),
        Kind::Primitive(primitive) => f.write_str(primitive.name()),
        Kind::Object => write!(f, "{}", cursor.shown_class(head.desc())),
        Kind::Array => write!(f, "the array {}", cursor.shown_class(head.desc())),
        Kind::Enum => write!(f, "the enum {}", cursor.shown_class(head.desc())),
        Kind::Class => write!(f, "the Class object of {}", cursor.shown_class(head.desc())),
        Kind::Descriptor => {
            write!(
                f,
                "the class descriptor of {}",
                cursor.shown_class(head.desc())
            )
        }
    })
}
