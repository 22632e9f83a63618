//! Reading an instance of a derived type: the calls that generated code makes.

use super::handles::NONE;
use super::level::Level;
use super::slot::Plain;
use super::traits::ReadClass;
use super::walk::Start;
use super::{Head, Kind, ObjectInput};
use crate::class::Class;
use crate::class::definition::is_named;
use crate::error::{Error, Result, shown};
use crate::wire::{stack, tag};

/// Reads an instance of a derived struct.
#[inline]
pub fn read_instance<T: ReadClass>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    let Some(level) = input.enter_instance(head, T::__class()) else {
        return read_unusual(input, head);
    };
    let outcome = T::read_levels(input, level);
    input.depth -= 1;
    match outcome {
        Err(error) => Err(in_instance(input, error, head, T::__class())),
        value => value,
    }
}

/// Reads a back-reference, a subclass, or an instance for which the stack must grow; or fails.
#[cold]
fn read_unusual<T: ReadClass>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    if head.kind != Kind::Object {
        return input.otherwise(head);
    }
    let mut slot = Plain::new(None);
    let mut fill = |step: Option<(&mut ObjectInput<'_>, Level)>| match step {
        Some((input, level)) => slot.store(T::read_levels(input, level)),
        None => {
            slot.empty();
            Ok(())
        }
    };
    match input.unusual_instance(head, T::__class(), T::expected, &mut fill) {
        Ok(()) => Ok(slot.filled()),
        Err(error) => Err(error),
    }
}

/// Reads a value's levels, or with `None` drops the value.
type Fill<'f> = &'f mut dyn FnMut(Option<(&mut ObjectInput<'_>, Level)>) -> Result<()>;

/// Gives an error the place of the instance in which it arose.
#[cold]
fn in_instance(input: &ObjectInput<'_>, error: Error, head: Head, class: &'static Class) -> Error {
    input.locate(error, head).in_class(class.name)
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
    outcome.map_err(|error| input.locate(error, head))
}

/// Reads the superclass of the class that has `level`.
#[inline]
pub fn read_superclass<T: ReadClass>(input: &mut ObjectInput<'_>, level: Level) -> Result<T> {
    let level = input.parent_level(level, T::__class())?;
    T::read_levels(input, level)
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
        input.skip_levels_above(level)?;
    }
    if level.custom() {
        input.check_for_abort(level.desc())?;
    }
    Ok(())
}

/// Skips the custom data that follows the fields of a class without `read_object`.
#[inline(always)]
pub(crate) fn close_level(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
    if level.custom() {
        input.end_custom_data(NONE)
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
        && let Some(index) = input.known_constant(head.handle(), class)
    {
        return Ok(Some(index));
    }
    input.new_constant(head, class)
}

impl ObjectInput<'_> {
    /// Counts the depth of an object that is exactly of `class`, and returns its level. For all
    /// else, failures included, it does nothing.
    #[inline]
    fn enter_instance(&mut self, head: Head, class: &'static Class) -> Option<Level> {
        if head.kind != Kind::Object {
            return None;
        }
        let level = match self.desc(head.desc()).bound {
            Some((bound, level)) if std::ptr::eq(bound, class) && self.depth < stack::SHALLOW => {
                level
            }
            _ => self.bind_with_room(head, class)?,
        };
        if self.depth >= self.state.options.max_depth {
            return None;
        }
        self.depth += 1;
        Some(level)
    }

    #[inline(never)]
    fn bind_with_room(&mut self, head: Head, class: &'static Class) -> Option<Level> {
        if self.depth >= stack::SHALLOW {
            self.state.deepest = self.state.deepest.max(self.depth + 1);
            if stack::is_low() {
                return None;
            }
        }
        self.bind_familiar(head.desc(), class)
            .or_else(|| self.bind(head.desc(), class).ok()?)
    }

    fn unusual_instance(
        &mut self,
        head: Head,
        class: &'static Class,
        expected: fn(&mut Vec<String>),
        fill: Fill<'_>,
    ) -> Result<()> {
        let level = match self.bind(head.desc(), class) {
            Ok(None) => self.bind_superclass(head, class),
            found => found,
        };
        let outcome = match level {
            Ok(None) => return Err(self.mismatch(head, expected)),
            Ok(Some(level)) => self.nested(|input| {
                fill(Some((input, level)))?;
                if level.desc() == head.desc() {
                    return Ok(());
                }
                input.skip_levels_below(head, level).inspect_err(|_| {
                    stack::with_room_to_drop(input.depth_below(), || drop(fill(None)));
                })
            }),
            Err(error) => Err(error),
        };
        outcome.map_err(|error| in_instance(self, error, head, class))
    }

    #[inline(never)]
    fn new_constant(&mut self, head: Head, class: &'static Class) -> Result<Option<usize>> {
        let target = self.target(head)?;
        if target.head.kind != Kind::Enum || self.bind(target.head.desc(), class)?.is_none() {
            return Ok(None);
        }
        let name = match head.kind {
            Kind::Reference => {
                let purpose = (head.handle(), std::any::TypeId::of::<()>());
                self.revisit((target.body, head.handle() + 1), purpose, |input| {
                    input.constant_name(target.head)
                })?
            }
            _ => self.constant_name(head)?,
        };
        let name = self.string_bytes(name);
        let Some(index) = class
            .constants
            .iter()
            .position(|constant| is_named(name, constant.name, constant.aliases))
        else {
            let message = format_args!(
                "enum {} has no constant \"{}\" here; add a variant, or use #[java(rename)] or #[java(alias)]",
                class.name,
                shown(name)
            );
            return Err(self.locate(Error::invalid_object(message), head));
        };
        if head.kind == Kind::Reference {
            self.remember_constant(head.handle(), class, index);
        }
        Ok(Some(index))
    }

    /// The level of `class` among the superclasses of the object `head`, if the class accepts that.
    pub(crate) fn bind_superclass(
        &mut self,
        head: Head,
        class: &'static Class,
    ) -> Result<Option<Level>> {
        // An externalizable object's data is not divided by class.
        if !class.accept_subclasses || self.desc(head.desc()).has(tag::flag::EXTERNALIZABLE) {
            return Ok(None);
        }
        self.check_instantiable(head)?;
        match self.find_class(head.desc(), class, true)? {
            Some((_, desc)) => self.bind(desc, class),
            None => Ok(None),
        }
    }

    /// Skips what the classes below `level` add to the object `head`.
    pub(crate) fn skip_levels_below(&mut self, head: Head, level: Level) -> Result<()> {
        self.skip(Start::Levels(
            head.desc(),
            self.levels_through(level.desc())..self.levels_through(head.desc()),
        ))
    }

    fn skip_levels_above(&mut self, level: Level) -> Result<()> {
        let superclass = self.desc(level.desc()).superclass;
        self.skip(Start::Levels(
            superclass,
            self.levels_through(level.parent())..self.levels_through(superclass),
        ))
    }

    /// Skips the rest of a class's custom data, and its end marker. `unread_fields` is the class
    /// if its fields may still stand in there, and else [`NONE`].
    #[inline]
    pub(crate) fn end_custom_data(&mut self, unread_fields: u32) -> Result<()> {
        if self.state.block_left == 0 && self.input.ahead().first() == Some(&tag::END_BLOCK) {
            self.input.pos += 1;
            return Ok(());
        }
        let left = std::mem::take(&mut self.state.block_left);
        self.input.take(left)?;
        self.skip(Start::Rest(unread_fields))
    }
}
