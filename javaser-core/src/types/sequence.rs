//! Reading any Java array, list or set into a Rust collection.

use super::list;
use crate::class::JavaType;
use crate::error::{Error, ErrorKind, Result};
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target};

/// A Rust collection that is filled element by element.
pub(crate) trait Collect {
    type Element: FromJava;

    fn reserve(&mut self, additional: usize);

    fn add(&mut self, element: Self::Element) -> Result<()>;
}

impl<T: FromJava> Collect for Vec<T> {
    type Element = T;

    #[inline]
    fn reserve(&mut self, additional: usize) {
        self.reserve_exact(additional);
    }

    #[inline(always)]
    fn add(&mut self, element: T) -> Result<()> {
        self.push(element);
        Ok(())
    }
}

/// Reads the item `head` into an empty collection.
#[inline]
pub(crate) fn read_sequence<C: Collect + FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
    mut into: C,
) -> Result<C> {
    let outcome = match head.kind {
        Kind::Array => input.nested(|input| read_array(input, head, &mut into)),
        Kind::Object => match list::bind(input, head)? {
            Some(level) => input.nested(|input| list::read(input, level, &mut into)),
            None => return input.otherwise(head),
        },
        _ => return input.otherwise(head),
    };
    input.keep_if(outcome, into)
}

/// How well a Rust sequence of `T` suits an item. `array` says whether it is written as an array.
pub(crate) fn sequence_fit<T: JavaType>(
    input: &mut ObjectInput<'_>,
    target: Target,
    array: bool,
) -> Result<Fit> {
    let head = target.head;
    Ok(match head.kind {
        Kind::Array
            if array && input.class_name(head.desc) == T::TYPE.array().array_name().as_bytes() =>
        {
            Fit::EXACT
        }
        Kind::Array => match (input.class_name(head.desc), T::PRIMITIVE) {
            ([_, code], Some(primitive)) if *code != primitive.code() => Fit::NONE,
            _ => Fit::LOOSE,
        },
        Kind::Object if list::bind(input, head)?.is_some() => {
            if array {
                Fit::LOOSE
            } else {
                Fit::EXACT
            }
        }
        _ => Fit::NONE,
    })
}

fn read_array<C: Collect>(input: &mut ObjectInput<'_>, head: Head, into: &mut C) -> Result<()> {
    match input.array_header(head)? {
        (Some(theirs), _) if C::Element::PRIMITIVE.is_some_and(|ours| ours != theirs) => {
            let message =
                format_args!("expected {}[], found {}[]", C::Element::TYPE, theirs.name());
            Err(input.locate(Error::new(ErrorKind::TypeMismatch, message), head))
        }
        (Some(primitive), length) => {
            read_elements(input, length, into, |_| Ok(Head::primitive(primitive)))
        }
        (None, length) => read_elements(input, length, into, ObjectInput::head),
    }
}

/// Reads `length` elements, each begun by `head`.
#[inline(always)]
pub(crate) fn read_elements<'a, C: Collect>(
    input: &mut ObjectInput<'a>,
    length: usize,
    into: &mut C,
    head: impl Fn(&mut ObjectInput<'a>) -> Result<Head>,
) -> Result<()> {
    into.reserve(input.capacity::<C::Element>(length));
    for index in 0..length {
        let element = head(input).and_then(|head| C::Element::read_from(input, head));
        element
            .and_then(|element| into.add(element))
            .map_err(|error| error.in_element(index))?;
    }
    Ok(())
}
