//! Reading an instance of a derived type: the calls that generated code makes.

use super::handles::NONE;
use super::plan::{Level, SKIPPED};
use super::traits::ReadClass;
use super::walk::Start;
use super::{FromJava, Head, Kind, ObjectInput};
use crate::class::Class;
use crate::class::definition::{in_field, is_named};
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::primitive::Primitive;
use crate::wire::tag;

/// The index of no field, for errors that arise between them.
pub const NO_FIELD: usize = usize::MAX;

/// Reads an instance of a derived struct.
#[inline(always)]
pub fn read_instance<T: ReadClass + FromJava>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<T> {
    if head.kind != Kind::Object {
        return input.otherwise(head);
    }
    let class = T::__class();
    let outcome = match input.bind(head.desc, class) {
        Ok(Some(level)) => input.nested(|input| T::read_levels(input, level)),
        Ok(None) => return read_subclass(input, head),
        Err(error) => Err(error),
    };
    outcome.map_err(|error| in_instance(input, error, head, class))
}

/// Reads an instance of an unknown class as its known superclass, if the type allows that.
#[cold]
fn read_subclass<T: ReadClass + FromJava>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    let class = T::__class();
    let Some(level) = input.bind_superclass(head, class)? else {
        return input.otherwise(head);
    };
    let outcome = input.nested(|input| {
        let value = T::read_levels(input, level)?;
        let skipped = input.skip_levels_below(head, level);
        input.keep_if(skipped, value)
    });
    outcome.map_err(|error| in_instance(input, error, head, class))
}

/// Gives an error the place of the instance in which it arose.
#[cold]
fn in_instance(input: &ObjectInput<'_>, error: Error, head: Head, class: &'static Class) -> Error {
    input.locate(error, head).in_class(class.name)
}

/// Gives the error of a hook the place of the object that it ran on.
#[inline]
pub fn located<T>(input: &ObjectInput<'_>, head: Head, outcome: Result<T>) -> Result<T> {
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
    if level.skips {
        input.skip_levels_above(level)?;
    }
    if level.custom {
        input.check_for_abort(level.desc)?;
    }
    Ok(())
}

/// Skips the custom data that follows the fields of a class without `read_object`.
#[inline(always)]
pub fn close_level(input: &mut ObjectInput<'_>, level: Level) -> Result<()> {
    if level.custom {
        input.end_custom_data(NONE)
    } else {
        Ok(())
    }
}

/// The head of the next object field.
#[inline(always)]
pub fn field_head(input: &mut ObjectInput<'_>) -> Result<Head> {
    input.head()
}

/// Steps through a stream's fields when they are not exactly the Rust class's.
#[derive(Debug)]
pub struct FieldCursor {
    level: Level,
    next: usize,
}

impl FieldCursor {
    /// Starts at the first field.
    #[inline]
    pub fn new(level: Level) -> Self {
        Self { level, next: 0 }
    }

    /// Skips to the next field that the Rust class has, sets `index` to its place there, and
    /// returns its head.
    pub fn next(&mut self, input: &mut ObjectInput<'_>, index: &mut usize) -> Result<Option<Head>> {
        *index = NO_FIELD;
        while self.level.present
            && let Some(&member) = input.members(self.level.desc).get(self.next)
        {
            let target = input.state.tables.plans.targets[self.level.targets as usize + self.next];
            self.next += 1;
            let head = match member.primitive() {
                Some(primitive) => Ok(Head::primitive(primitive)),
                None => input.head(),
            };
            let outcome = match head {
                Ok(head) if target != SKIPPED => {
                    *index = target as usize;
                    return Ok(Some(head));
                }
                Ok(head) => input.skip_body(head),
                Err(error) => Err(error),
            };
            outcome.map_err(|error| error.in_field(shown(input.name(member.name))))?;
        }
        Ok(None)
    }
}

/// The value of the field at `index` of `class`, which the stream lacks.
///
/// `absent` is what its Rust type offers, and `primitive` is what that type is. If the Java field
/// is a box, it is null and not zero.
#[cold]
pub fn absent_field<T>(
    class: &'static Class,
    index: usize,
    absent: Result<Option<T>>,
    primitive: Option<Primitive>,
) -> Result<T> {
    let field = &class.fields[index];
    absent?
        .filter(|_| primitive == field.ty.primitive())
        .ok_or_else(|| missing_field(class.name, field.name))
}

#[cold]
pub(super) fn missing_field(class: &str, field: &str) -> Error {
    let message = format_args!(
        "class {class} has no field `{field}` in the stream; use Option or #[java(default)]"
    );
    Error::new(ErrorKind::InvalidClass, message)
}

/// Drops the fields read so far, and adds the one at `index`, which failed, to the error's path.
#[cold]
pub fn abandon<T>(
    input: &ObjectInput<'_>,
    outcome: Result<()>,
    class: &'static Class,
    index: usize,
    fields: T,
) -> Error {
    input.discard(fields);
    let error = outcome
        .err()
        .unwrap_or_else(|| Error::invalid_object("a field was left without a value"));
    in_field(error, class, index)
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
        && let Some(index) = input.known_constant(head.handle, class)
    {
        return Ok(Some(index));
    }
    input.new_constant(head, class)
}

impl ObjectInput<'_> {
    fn new_constant(&mut self, head: Head, class: &'static Class) -> Result<Option<usize>> {
        let target = self.target(head)?;
        if target.head.kind != Kind::Enum || self.bind(target.head.desc, class)?.is_none() {
            return Ok(None);
        }
        let name = match head.kind {
            Kind::Reference => {
                let purpose = (head.handle, std::any::TypeId::of::<()>());
                self.revisit((target.body, head.handle + 1), purpose, |input| {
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
            self.remember_constant(head.handle, class, index);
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
        if !class.accept_subclasses || self.desc(head.desc).has(tag::flag::EXTERNALIZABLE) {
            return Ok(None);
        }
        self.check_instantiable(head)?;
        match self.find_class(head.desc, class, true)? {
            Some((_, desc)) => self.bind(desc, class),
            None => Ok(None),
        }
    }

    /// Skips what the classes below `level` add to the object `head`.
    pub(crate) fn skip_levels_below(&mut self, head: Head, level: Level) -> Result<()> {
        self.skip(Start::Levels(
            head.desc,
            self.levels_through(level.desc)..self.levels_through(head.desc),
        ))
    }

    fn skip_levels_above(&mut self, level: Level) -> Result<()> {
        let superclass = self.desc(level.desc).superclass;
        self.skip(Start::Levels(
            superclass,
            self.levels_through(level.parent)..self.levels_through(superclass),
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
