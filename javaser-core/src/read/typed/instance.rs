//! Reading an instance of a derived type: the calls that generated code makes.

use super::fit::find_class;
use super::input::ObjectInput;
use super::level::Level;
use super::mismatch::other_class;
use super::plans::{bind_identical, first_match};
use super::refusal::widen;
use super::replay::otherwise;
use super::slot::Plain;
use super::traits::{FromJava, ReadClass};
use crate::class::Class;
use crate::class::definition::is_named;
use crate::error::{Error, Result, shown};
use crate::read::grammar::walk::{self, Start};
use crate::read::grammar::{Head, Kind, NONE, token};
use crate::wire::{stack, tag};

/// Reads an instance of a derived struct.
#[inline]
pub fn read_instance<T: ReadClass>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    read_as_class(input, head, T::__class(), T::read_levels)
}

/// Reads an instance of `class`, whose data `levels` makes into a struct or a variant.
#[inline(always)]
pub fn read_as_class<T: FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
    class: &'static Class,
    levels: impl Fn(&mut ObjectInput<'_>, Level) -> Result<T>,
) -> Result<T> {
    let Some(level) = enter_instance(input, head, class) else {
        return read_unusual(input, head, class, levels);
    };
    let outcome = levels(input, level);
    input.cursor.ascend();
    match outcome {
        Err(error) => Err(in_instance(input, error, head, class)),
        value => value,
    }
}

/// Reads a back-reference, a subclass, or an instance for which the stack must grow; or fails.
#[cold]
fn read_unusual<T: FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
    class: &'static Class,
    levels: impl Fn(&mut ObjectInput<'_>, Level) -> Result<T>,
) -> Result<T> {
    if head.kind != Kind::Object {
        return otherwise(input, head);
    }
    let mut slot = Plain::new(None);
    let mut fill = |step: Option<(&mut ObjectInput<'_>, Level)>| match step {
        Some((input, level)) => slot.store(levels(input, level)),
        None => {
            slot.empty();
            Ok(())
        }
    };
    match unusual_instance(input, head, class, T::expected, &mut fill) {
        Ok(()) => Ok(slot.filled()),
        Err(error) => Err(error),
    }
}

/// Reads a value's levels, or with `None` drops the value.
type Fill<'f> = &'f mut dyn FnMut(Option<(&mut ObjectInput<'_>, Level)>) -> Result<()>;

/// Gives an error the place of the instance in which it arose, and the rest of its differences.
#[cold]
fn in_instance(
    input: &mut ObjectInput<'_>,
    error: Error,
    head: Head,
    class: &'static Class,
) -> Error {
    let error = widen(&mut input.cursor, error, head.desc(), class);
    input.cursor.locate(error, head).in_class(class.name)
}

/// Reads the item `head` and hands it to the caller's code, which may drop it or refuse it.
#[inline]
pub fn converted<T, U>(
    input: &mut ObjectInput<'_>,
    head: Head,
    read: impl FnOnce(&mut ObjectInput<'_>, Head) -> Result<T>,
    convert: impl FnOnce(T) -> Result<U>,
) -> Result<U> {
    let outcome = input.read_then(|input| read(input, head), |value| Ok(convert(value)))?;
    outcome.map_err(|error| input.cursor.locate(error, head))
}

/// Reads the superclass of the class that has `level`.
#[inline]
pub fn read_superclass<T: ReadClass>(input: &mut ObjectInput<'_>, level: Level) -> Result<T> {
    let level = parent_level(input, level, T::__class())?;
    T::read_levels(input, level)
}

/// The level of `class`, which is the Rust superclass of the class that has `below`.
#[inline]
fn parent_level(input: &mut ObjectInput<'_>, below: Level, class: &'static Class) -> Result<Level> {
    let level = match below.parent() {
        NONE => None,
        desc => input.bind(desc, class)?,
    };
    Ok(level.unwrap_or(Level::absent(below.parent())))
}

/// Goes to a class's own fields, past the data of classes that Rust lacks.
#[inline]
pub fn open_level(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
    if level.skips() || level.custom() {
        open_unusual_level(input, level)
    } else {
        Ok(())
    }
}

#[inline(never)]
fn open_unusual_level(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
    if level.skips() {
        skip_levels_above(input, level)?;
    }
    if level.custom() {
        walk::check_for_abort(&mut input.cursor, level.desc())?;
    }
    Ok(())
}

/// Skips the custom data that follows the fields of a class without `read_object`.
#[inline(always)]
pub(crate) fn close_level(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
    if level.custom() {
        walk::skip_custom_data(&mut input.cursor)
    } else {
        Ok(())
    }
}

/// Returns `value` if `outcome` is a success, and else drops it.
#[inline(always)]
pub fn keep_if<T>(input: &ObjectInput<'_>, outcome: Result<()>, value: T) -> Result<T> {
    input.keep_if(outcome, value)
}

/// Reads a constant of a derived enum, and returns its index.
#[inline]
pub fn read_constant(
    input: &mut ObjectInput<'_>,
    head: Head,
    class: &'static Class,
) -> Result<Option<usize>> {
    if head.kind == Kind::Reference
        && let Some(index) = input.shared.constant(head.handle(), class)
    {
        return Ok(Some(index));
    }
    new_constant(input, head, class)
}

/// Counts the depth of an object that is exactly of `class`, and returns its level. For all
/// else, failures included, it does nothing.
#[inline]
fn enter_instance(input: &mut ObjectInput<'_>, head: Head, class: &'static Class) -> Option<Level> {
    if head.kind != Kind::Object {
        return None;
    }
    let level = match first_match(&input.cursor, head.desc(), class) {
        Some(level) if input.cursor.depth() < stack::SHALLOW => level,
        _ => bind_with_room(input, head, class)?,
    };
    input.cursor.try_descend().then_some(level)
}

#[inline(never)]
fn bind_with_room(input: &mut ObjectInput<'_>, head: Head, class: &'static Class) -> Option<Level> {
    if input.cursor.depth() >= stack::SHALLOW {
        input.reach(input.cursor.depth() + 1);
        if stack::is_low() {
            return None;
        }
    }
    bind_identical(&mut input.cursor, head.desc(), class)
        .or_else(|| input.bind(head.desc(), class).ok()?)
}

fn unusual_instance(
    input: &mut ObjectInput<'_>,
    head: Head,
    class: &'static Class,
    expected: fn(&mut Vec<String>),
    fill: Fill<'_>,
) -> Result<()> {
    let level = match input.bind(head.desc(), class) {
        Ok(None) => bind_superclass(input, head, class),
        found => found,
    };
    let outcome = match level {
        Ok(None) => return Err(other_class(&mut input.cursor, head, class, expected)),
        Ok(Some(level)) => input.nested(|input| {
            fill(Some((input, level)))?;
            if level.desc() == head.desc() {
                return Ok(());
            }
            skip_levels_below(input, head, level).inspect_err(|_| {
                input.with_room_to_drop(|| drop(fill(None)));
            })
        }),
        Err(error) => Err(error),
    };
    outcome.map_err(|error| in_instance(input, error, head, class))
}

#[inline(never)]
fn new_constant(
    input: &mut ObjectInput<'_>,
    head: Head,
    class: &'static Class,
) -> Result<Option<usize>> {
    let target = input.cursor.target(head)?;
    if target.head.kind != Kind::Enum || input.bind(target.head.desc(), class)?.is_none() {
        return Ok(None);
    }
    let name = match head.kind {
        Kind::Reference => input.revisit(target.place(), |input| {
            token::constant_name(&mut input.cursor, target.head)
        })?,
        _ => token::constant_name(&mut input.cursor, head)?,
    };
    let name = input.cursor.string_bytes(name);
    let Some(index) = class
        .constants
        .iter()
        .position(|constant| is_named(name, constant.name, constant.aliases))
    else {
        let cure = match class.built_in {
            true => "",
            false => "; add a variant, or use #[java(rename)] or #[java(alias)]",
        };
        let message = format_args!(
            "enum {} has no constant \"{}\" here{cure}",
            class.name,
            shown(name)
        );
        return Err(input.cursor.locate(Error::invalid_object(message), head));
    };
    if head.kind == Kind::Reference {
        input.shared.publish_constant(head.handle(), class, index);
    }
    Ok(Some(index))
}

/// The level of `class` among the superclasses of the object `head`, if the class accepts that.
pub(crate) fn bind_superclass(
    input: &mut ObjectInput<'_>,
    head: Head,
    class: &'static Class,
) -> Result<Option<Level>> {
    // An externalizable object's data is not divided by class.
    if !class.accept_subclasses
        || input
            .cursor
            .desc(head.desc())
            .has(tag::flag::EXTERNALIZABLE)
    {
        return Ok(None);
    }
    token::check_instantiable(&input.cursor, head)?;
    match find_class(&mut input.cursor, head.desc(), class, true)? {
        Some((_, desc)) => input.bind(desc, class),
        None => Ok(None),
    }
}

/// Skips what the classes below `level` add to the object `head`.
pub(crate) fn skip_levels_below(
    input: &mut ObjectInput<'_>,
    head: Head,
    level: Level,
) -> Result<()> {
    input.skip(Start::Levels(
        head.desc(),
        input.cursor.levels_through(level.desc())..input.cursor.levels_through(head.desc()),
    ))
}

fn skip_levels_above(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
    let superclass = input.cursor.desc(level.desc()).superclass;
    input.skip(Start::Levels(
        superclass,
        input.cursor.levels_through(level.parent())..input.cursor.levels_through(superclass),
    ))
}
