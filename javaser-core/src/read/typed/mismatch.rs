//! Saying that an item is not what a Rust type reads, and what to do about it.

use std::fmt;

use super::input::ObjectInput;
use super::matching::has_simple_name;
use super::refusal::{Cause, misnamed};
use super::traits::FromJava;
use crate::catalogue::reading::{Made, Part};
use crate::class::Class;
use crate::class::spelling::is_jdk;
use crate::error::{Error, ErrorKind};
use crate::read::grammar::{Cursor, DescId, Head, Kind};

/// The error for an item that a `T` cannot be read from.
#[cold]
pub fn mismatch<T: FromJava>(input: &ObjectInput<'_>, head: Head) -> Error {
    match head.kind {
        Kind::Made => unexpected_part(input, T::expected),
        _ => unexpected(&input.cursor, head, T::expected),
    }
}

#[cold]
fn unexpected_part(input: &ObjectInput<'_>, expected: fn(&mut Vec<String>)) -> Error {
    let mut names = Vec::new();
    expected(&mut names);
    let found = input.made().and_then(Part::made).map_or("", Made::shown);
    Error::new(
        ErrorKind::TypeMismatch,
        format_args!("expected {}, found {found}", names.join(" or ")),
    )
}

/// The error for an object that is not of `class`. If it looks as if only the name is wrong, the
/// error lists what else would stop it from being read.
#[cold]
pub(super) fn other_class(
    cursor: &mut Cursor<'_>,
    head: Head,
    class: &'static Class,
    expected: fn(&mut Vec<String>),
) -> Error {
    let error = unexpected(cursor, head, expected);
    match misnamed(cursor, head.desc(), class) {
        Some(report) => {
            let found = shown_item(cursor, head);
            error.restated(format!("expected {}, found {found}; {report}", class.name))
        }
        None => error,
    }
}

/// The error for an item that is none of what `expected` names.
#[cold]
pub(crate) fn unexpected(cursor: &Cursor<'_>, head: Head, expected: fn(&mut Vec<String>)) -> Error {
    unlisted(cursor, head, expected, "list it in a #[java(one_of)] enum")
}

/// As [`unexpected`], where `listing` says how to have one more class accepted.
#[cold]
pub(crate) fn unlisted(
    cursor: &Cursor<'_>,
    head: Head,
    expected: fn(&mut Vec<String>),
    listing: &str,
) -> Error {
    let mut names = Vec::new();
    expected(&mut names);
    let found = cursor.target(head).map_or(head, |target| target.head);
    let (kind, cure) = match found.kind {
        Kind::Enum if among(cursor, found.desc(), &names).is_some() => (
            ErrorKind::InvalidClass,
            "; use a Rust enum with no fields".into(),
        ),
        Kind::Object if among(cursor, found.desc(), &names).is_some() => (
            ErrorKind::InvalidClass,
            ", which is not an enum; use a struct".into(),
        ),
        _ => (
            ErrorKind::TypeMismatch,
            cure(cursor, found, &names, listing),
        ),
    };
    let choice = if names.len() > 1 { "one of " } else { "" };
    let message = format_args!(
        "expected {choice}{}, found {}{cure}",
        names.join(", "),
        shown_item(cursor, found)
    );
    let null = found.is_null();
    cursor.locate(
        Error::new(kind, message).with_note(Cause::Item { null }),
        head,
    )
}

/// Only a type of the user's can take an attribute, and one for a JDK class is taken to be ours.
fn cure(cursor: &Cursor<'_>, found: Head, names: &[String], listing: &str) -> String {
    match found.kind {
        Kind::Null => return "; use Option".into(),
        Kind::Object | Kind::Enum => {}
        _ => return String::new(),
    }
    let (desc, shown) = (found.desc(), cursor.shown_class(found.desc()));
    let mut superclasses = cursor.chain(desc).skip(1);
    let is_namesake = |name: &String| !is_jdk(name) && has_simple_name(cursor, desc, name);
    match superclasses.find_map(|above| among(cursor, above, names)) {
        Some(name) if is_jdk(name) => "; that is a subclass, so it needs a type of its own".into(),
        Some(_) => format!(
            "; that is a subclass, so {listing}, or give its superclass #[java(accept_subclasses)]"
        ),
        None if names.iter().any(is_namesake) => format!("; use #[java(class = \"{shown}\")]"),
        None => String::new(),
    }
}

/// The one of `names` that is the name of `desc`.
fn among<'n>(cursor: &Cursor<'_>, desc: DescId, names: &'n [String]) -> Option<&'n String> {
    names
        .iter()
        .find(|name| name.as_bytes() == cursor.class_name(desc))
}

/// What an item is, for a message.
pub(crate) fn shown_item(cursor: &Cursor<'_>, head: Head) -> impl fmt::Display {
    fmt::from_fn(move |f| match head.kind {
        Kind::Null => f.write_str("null"),
        Kind::Reference => f.write_str("a back-reference"),
        Kind::String | Kind::LongString => f.write_str("java.lang.String"),
        Kind::Made => f.write_str("a part of a library's object"),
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
