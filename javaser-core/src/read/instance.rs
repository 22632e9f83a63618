//! Reading an instance of a derived type: the calls that generated code makes.

use super::handles::NONE;
use super::level::Level;
use super::traits::ReadClass;
use super::walk::Start;
use super::{FromJava, Head, Kind, ObjectInput};
use crate::class::Class;
use crate::class::definition::is_named;
use crate::error::{Error, Result, shown};
use crate::wire::{stack, tag};

/// Reads an instance of a derived struct.
pub fn read_instance<T: ReadClass + FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<T> {
    let class = T::__class();
    let level = match input.enter_instance(head, class) {
        Some(level) => level,
        None => match input.enter_instance_fully(head, class)? {
            Entered::At(level) => level,
            Entered::OtherClass => return input.otherwise(head),
            Entered::OutOfStack => return again_with_room(input, head),
        },
    };
    let mut outcome = T::read_levels(input, level);
    if level.desc() != head.desc() && outcome.is_ok() {
        outcome = past_subclasses(input, head, level, outcome);
    }
    input.depth -= 1;
    outcome.map_err(|error| in_instance(input, error, head, class))
}

/// How the reading of an instance begins.
enum Entered {
    /// The depth has been counted, and this is the class's level.
    At(Level),
    OtherClass,
    OutOfStack,
}

#[cold]
fn again_with_room<T: ReadClass + FromJava>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    // Where the stack cannot grow at all, this lets the level go on instead of starting again for ever.
    input.has_room = true;
    stack::with_room(|| read_instance(input, head))
}

/// Skips what an unknown subclass adds to the value that was read as its superclass.
#[cold]
fn past_subclasses<T>(
    input: &mut ObjectInput<'_>,
    head: Head,
    level: Level,
    value: Result<T>,
) -> Result<T> {
    let skipped = input.skip_levels_below(head, level);
    input.keep_if(skipped, value?)
}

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
#[inline(always)]
pub fn open_level(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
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
pub fn close_level(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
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
    /// Enters a shallow object whose descriptor has been matched against `class` before.
    #[inline(always)]
    fn enter_instance(&mut self, head: Head, class: &'static Class) -> Option<Level> {
        let (bound, level) = self
            .state
            .tables
            .descriptors
            .all
            .get(head.desc() as usize)?
            .bound?;
        let shallow = self.depth < stack::SHALLOW.min(self.state.options.max_depth);
        (head.kind == Kind::Object && std::ptr::eq(bound, class) && shallow).then(|| {
            self.depth += 1;
            level
        })
    }

    #[inline(never)]
    fn enter_instance_fully(&mut self, head: Head, class: &'static Class) -> Result<Entered> {
        if head.kind != Kind::Object {
            return Ok(Entered::OtherClass);
        }
        if self.depth >= stack::SHALLOW {
            self.state.deepest = self.state.deepest.max(self.depth + 1);
            if !std::mem::take(&mut self.has_room) && stack::is_low() {
                return Ok(Entered::OutOfStack);
            }
        }
        let level = match self.bind(head.desc(), class) {
            Ok(None) => self.bind_superclass(head, class),
            found => found,
        };
        let entered = level.and_then(|level| {
            level.map_or(Ok(Entered::OtherClass), |level| {
                self.descend().map(|()| Entered::At(level))
            })
        });
        entered.map_err(|error| in_instance(self, error, head, class))
    }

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
