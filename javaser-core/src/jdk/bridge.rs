//! What the value types share: each is a public holder that travels as a private, derived form.

use std::fmt::Display;

use crate::catalogue::reading::Made;
use crate::error::{Error, ErrorKind, shown};
use crate::read::{Head, Kind, ObjectInput};

/// Implements reading and writing of a type through another. The first closure gets a reference.
///
/// `declared` gives the type of a field, if that is not the form's. `ordered by` gives Java's
/// `compareTo`, if that is not the type's `Ord`; or for a class that has none, the order of a heap.
/// `made as` gives the variant of `Made` that has its text, if other libraries have such values.
macro_rules! via {
    (
        $type:ty => $form:ty, $(declared $declared:expr,)? $(ordered by $order:expr,)? $(made as $made:path,)?
        |$value:pat_param| $to:expr, |$held:pat_param| $from:expr
    ) => {
        impl $crate::class::JavaType for $type {
            const TYPE: $crate::class::Type =
                [$($crate::class::Type::class($declared),)? <$form as $crate::class::JavaType>::TYPE][0];
        }

        impl $crate::ToJava for $type {
            fn write_java(&self, out: &mut $crate::ObjectOutput<'_>) -> $crate::Result<()> {
                let convert: fn(&Self) -> $crate::Result<$form> = |$value| $to;
                convert(self).map_err($crate::jdk::bridge::unwritable)?.write_java(out)
            }

            $(
                const REORDERS: bool = true;

                fn compare_java(&self, other: &Self) -> std::cmp::Ordering {
                    let compare: fn(&Self, &Self) -> std::cmp::Ordering = $order;
                    compare(self, other)
                }
            )?
        }

        impl $crate::FromJava for $type {
            fn read_from(input: &mut $crate::ObjectInput<'_>, head: $crate::read::Head) -> $crate::Result<Self> {
                $(
                    let target = input.cursor.target(head)?;
                    match $crate::jdk::bridge::made(input, head) {
                        Some($made(text)) => return text.parse(),
                        _ if !$crate::jdk::bridge::is_of_jdk(input, target.head) => return $crate::read::otherwise(input, head),
                        _ => {}
                    }
                )?
                let convert: fn($form) -> $crate::Result<Self> = |$held| $from;
                convert(<$form>::read_from(input, head)?).map_err(|error| input.cursor.locate(error, head))
            }

            fn fit(input: &mut $crate::ObjectInput<'_>, target: $crate::read::Target) -> $crate::Result<$crate::read::Fit> {
                $(if let Some($made(_)) = $crate::jdk::bridge::made(input, target.head) {
                    return Ok($crate::read::Fit::EXACT);
                })?
                <$form>::fit(input, target)
            }
        }
    };
}

/// Makes a holder the `#[java(with)]` adapter of a foreign type.
macro_rules! adapter {
    ($foreign:ty => $holder:ty, |$value:pat_param| $to:expr, |$held:pat_param| $from:expr) => {
        impl $crate::with::Adapter<$foreign> for $holder {
            type Java = Self;

            fn to_java(value: &$foreign) -> $crate::Result<Self> {
                let convert: fn(&$foreign) -> $crate::Result<Self> = |$value| $to;
                convert(value).map_err($crate::jdk::bridge::unwritable)
            }

            fn from_java($held: Self) -> $crate::Result<$foreign> {
                $from
            }
        }
    };
}

/// For a class whose `writeObject` writes its fields and nothing else. Having one still changes
/// the descriptor's flags, and adds an end marker.
macro_rules! default_write_object {
    ($($form:ident)+) => {$(
        impl $crate::WriteObject for $form {
            fn write_object(&self, out: &mut $crate::ObjectOutput<'_>) -> $crate::Result<()> {
                out.default_write_object(self)
            }
        }
    )+};
}

macro_rules! debug_as_display {
    ($($type:ident)+) => {$(
        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    )+};
}

/// `Ord` and `PartialOrd` by a key.
macro_rules! ordered_by {
    ($type:ty, |$value:ident| $key:expr) => {
        impl Ord for $type {
            fn cmp(&self, other: &Self) -> std::cmp::Ordering {
                let [a, b] = [self, other].map(|$value| $key);
                a.cmp(&b)
            }
        }

        impl PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }
    };
}

pub(super) use {adapter, debug_as_display, default_write_object, ordered_by, via};

/// What a head stands for, if that is a part of a meaning.
pub(crate) fn made<'i>(input: &'i ObjectInput<'_>, head: Head) -> Option<&'i Made> {
    input.made().filter(|_| head.kind == Kind::Made)?.made()
}

pub(super) fn is_of_jdk(input: &ObjectInput<'_>, head: Head) -> bool {
    head.kind == Kind::Object && input.cursor.class_name(head.desc()).starts_with(b"java.")
}

/// A conversion does not know whether it serves reading or writing.
#[cold]
pub(super) fn unwritable(error: Error) -> Error {
    Error::new(ErrorKind::NotSerializable, error.message())
}

/// `holder` is the type in this module that can hold the value.
#[cold]
pub(super) fn cannot_hold(target: &str, value: impl Display, holder: &str) -> Error {
    Error::invalid_object(format_args!(
        "{target} cannot hold {value}; use javaser::jdk::{holder}"
    ))
}

#[cold]
pub(super) fn malformed(expected: &str, text: &str) -> Error {
    Error::invalid_object(format_args!("\"{}\" is not {expected}", shown(text)))
}
