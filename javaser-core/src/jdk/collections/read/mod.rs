//! Reading any Java array or collection as a `Vec` of its elements or entries.
//!
//! Rust's other collections are built from that `Vec`. So a hash table is sized once and exactly,
//! whether or not the stream declares a count, and whether or not that count is true.

mod instance;
mod sink;

use instance::Instance;
use sink::{Entries, Items, Sink, read_elements};

use super::write::classes::ARRAY_LIST;
use crate::catalogue::layout::Shape;
use crate::catalogue::reading::Sort;
use crate::class::JavaType;
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::{token, walk};
use crate::read::typed::meaning::meaning;
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target};
use crate::wire::tag;

/// Reads the item `head` if it is an array, list or set, and else consumes nothing.
#[inline]
pub(super) fn read_items<T: FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<Option<Vec<T>>> {
    let mut items = Vec::new();
    let outcome = match head.kind {
        Kind::Array => input.nested(|input| read_array(input, head, &mut items)),
        Kind::Object => match begin_array_list(input, head)? {
            Some(length) => input.nested(|input| {
                read_elements(input, length, &mut items, ObjectInput::head)?;
                walk::skip_custom_data(&mut input.cursor)
            }),
            None => return Ok(read_instance(input, head, Items(items))?.map(|items| items.0)),
        },
        Kind::Made => return Ok(read_instance(input, head, Items(items))?.map(|items| items.0)),
        _ => return Ok(None),
    };
    input.keep_if(outcome, items).map(Some)
}

/// Reads the item `head` if it is a map, and else consumes nothing.
pub(super) fn read_entries<K: FromJava, V: FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<Option<Vec<(K, V)>>> {
    Ok(read_instance(input, head, Entries(Vec::new()))?.map(|entries| entries.0))
}

#[inline(never)]
fn read_instance<S: Sink>(
    input: &mut ObjectInput<'_>,
    head: Head,
    mut sink: S,
) -> Result<Option<S>> {
    match instance::read(input, head, &mut sink) {
        Ok(found) => Ok(found.then_some(sink)),
        Err(error) => input.keep_if(Err(error), sink).map(Some),
    }
}

/// The short cut for an `ArrayList` exactly as the JDK writes it: goes to its first element and
/// returns its size.
#[inline(always)]
fn begin_array_list(input: &mut ObjectInput<'_>, head: Head) -> Result<Option<usize>> {
    let level = input.bind(head.desc(), &ARRAY_LIST.class)?;
    match (level, input.cursor.input.ahead()) {
        (
            Some(level),
            &[
                a @ 0..tag::NULL,
                b,
                c,
                d,
                tag::BLOCK,
                4,
                _,
                _,
                _,
                _,
                next,
                ..,
            ],
        ) if level.is_usual() && (begins_object(next) || [a, b, c, d] == [0; 4]) => {
            input.cursor.input.advance(10);
            input
                .cursor
                .check_length(i32::from_be_bytes([a, b, c, d]))
                .map(Some)
        }
        _ => Ok(None),
    }
}

#[inline(always)]
fn begins_object(tag: u8) -> bool {
    matches!(tag, tag::NULL..=tag::CLASS | tag::LONG_STRING | tag::ENUM)
}

fn read_array<T: FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
    into: &mut Vec<T>,
) -> Result<()> {
    match token::array_header(&mut input.cursor, head)? {
        (Some(theirs), _) if T::PRIMITIVE.is_some_and(|ours| ours != theirs) => {
            let message = format_args!("expected {}[], found {}[]", T::TYPE, theirs.name());
            Err(input
                .cursor
                .locate(Error::new(ErrorKind::TypeMismatch, message), head))
        }
        (Some(primitive), length) => {
            read_elements(input, length, into, |_| Ok(Head::primitive(primitive)))
        }
        (None, length) => read_elements(input, length, into, ObjectInput::head),
    }
}

/// How well a Rust type that is written as an array of `T` suits an item.
pub(super) fn array_fit<T: JavaType>(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
    let head = target.head;
    if head.kind == Kind::Array
        && input.cursor.class_name(head.desc()) == T::TYPE.array().array_name().as_bytes()
    {
        return Ok(Fit::EXACT);
    }
    Ok(items_fit::<T>(input, target, "", Shape::List)?.min(Fit::LOOSE))
}

/// How well a Rust collection of `T`, which is written as `class` and has `shape`, suits an item.
pub(super) fn items_fit<T: JavaType>(
    input: &mut ObjectInput<'_>,
    target: Target,
    class: &str,
    shape: Shape,
) -> Result<Fit> {
    if target.head.kind != Kind::Array {
        return instance_fit(input, target, class, shape);
    }
    Ok(
        match (input.cursor.class_name(target.head.desc()), T::PRIMITIVE) {
            ([_, code], Some(primitive)) if *code != primitive.code() => Fit::NONE,
            (name @ [_, _, _, ..], Some(_))
                if name != T::TYPE.boxed().array().array_name().as_bytes() =>
            {
                Fit::UNLIKELY
            }
            _ => Fit::LOOSE,
        },
    )
}

/// The same for any collection, where only an object will do.
pub(super) fn instance_fit(
    input: &mut ObjectInput<'_>,
    target: Target,
    class: &str,
    shape: Shape,
) -> Result<Fit> {
    Ok(match Instance::of(input, target)? {
        Ok(found)
            if found.shape == shape
                && input.cursor.class_name(target.head.desc()) == class.as_bytes() =>
        {
            Fit::EXACT
        }
        Ok(found) if found.shape == shape => Fit::SAME_SHAPE,
        Ok(found) if found.shape != Shape::Map && shape != Shape::Map => Fit::LOOSE,
        Ok(_) => Fit::NONE,
        Err(_) => Fit::by_meaning(
            target,
            match (meaning(input, target)?.and_then(|part| part.sort()), shape) {
                (Some(Sort::List), Shape::List)
                | (Some(Sort::Set), Shape::Set)
                | (Some(Sort::Map), Shape::Map) => Fit::SAME_SHAPE,
                (Some(Sort::List | Sort::Set | Sort::Tuple), Shape::List | Shape::Set)
                | (Some(Sort::Record), Shape::Map) => Fit::LOOSE,
                // That is worth its error.
                (Some(Sort::Unloaded), _) => Fit::LOOSE,
                _ => Fit::NONE,
            },
        ),
    })
}
