//! Reading the fields of a derived struct.
//!
//! Generated code has a slot for each field and makes one short call per slot, so that the real
//! work is compiled once per field type, not once per struct.

use super::descriptors::Member;
use super::level::Level;
use super::plan::SKIPPED;
use super::{FromJava, Head, ObjectInput};
use crate::class::definition::in_field;
use crate::class::{Class, Field};
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::primitive::Primitive;

/// A place for the value of one field.
pub trait Slot {
    /// Reads the field at `index` of `class`, which comes next, if it is a primitive.
    fn primitive(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()>
    where
        Self: Sized;

    /// The same if it is an object.
    fn object(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()>
    where
        Self: Sized;

    /// Reads the value that `head` began.
    fn read(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()>;

    /// Gives the slot the value of an absent field unless it has one, and says whether it has one now.
    fn complete(&mut self, field: &Field) -> Result<bool>;
}

/// The slot of a field that is read as its Rust type says.
#[derive(Debug)]
pub struct Plain<T> {
    /// The value, once it has been read.
    pub value: Option<T>,
}

/// The slot of a field with an adapter, a default, or a declared type other than its own.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Special<T> {
    pub value: Option<T>,
    /// What the Java field is.
    pub declared: Option<Primitive>,
    /// What the Rust type is. If it is a primitive and the Java field is not, absent means null.
    pub own: Option<Primitive>,
    pub read: fn(&mut ObjectInput<'_>, Head) -> Result<T>,
    pub absent: fn() -> Result<Option<T>>,
    pub default: Option<fn() -> T>,
}

impl<T: FromJava> Plain<T> {
    #[inline(never)]
    fn next_item(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        match input.value() {
            // The slot is empty, and saying so spares the code that would drop its value.
            Ok(value) => std::mem::forget(self.value.replace(value)),
            Err(error) => return Err(in_field(error, class, index)),
        }
        Ok(())
    }
}

impl<T: FromJava> Slot for Plain<T> {
    #[inline(always)]
    fn primitive(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        if T::PRIMITIVE.is_some() {
            match T::read_primitive(input) {
                Ok(value) => self.value = Some(value),
                Err(error) => return Err(in_field(error, class, index)),
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn object(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        if T::PRIMITIVE.is_none() {
            self.next_item(input, class, index)
        } else {
            Ok(())
        }
    }

    fn read(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()> {
        self.value = Some(T::read_from(input, head)?);
        Ok(())
    }

    fn complete(&mut self, _field: &Field) -> Result<bool> {
        if self.value.is_none() {
            self.value = T::absent()?;
        }
        Ok(self.value.is_some())
    }
}

impl<T> Slot for Special<T> {
    #[inline]
    fn primitive(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        let Some(primitive) = self.declared else {
            return Ok(());
        };
        Slot::read(self, input, Head::primitive(primitive))
            .map_err(|error| in_field(error, class, index))
    }

    fn object(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        if self.declared.is_some() {
            return Ok(());
        }
        input
            .head()
            .and_then(|head| Slot::read(self, input, head))
            .map_err(|error| in_field(error, class, index))
    }

    fn read(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()> {
        self.value = Some(match self.default {
            Some(default) if head.is_null() => default(),
            _ => (self.read)(input, head)?,
        });
        Ok(())
    }

    fn complete(&mut self, field: &Field) -> Result<bool> {
        if self.value.is_none() {
            self.value = match self.default {
                Some(default) => Some(default()),
                None if self.own == field.ty.primitive() => (self.absent)()?,
                None => None,
            };
        }
        Ok(self.value.is_some())
    }
}

/// Fills the slots of `class` from a stream whose fields are not exactly the class's.
pub fn read_by_plan(
    input: &mut ObjectInput<'_>,
    level: Level,
    class: &'static Class,
    slots: &mut [&mut dyn Slot],
) -> Result<()> {
    let count = if level.is_present() {
        input.members(level.desc()).len()
    } else {
        0
    };
    for index in 0..count {
        let member = input.members(level.desc())[index];
        let target = input.state.tables.plans.targets[level.targets() as usize + index];
        let outcome = input.field_head(member).and_then(|head| match target {
            SKIPPED => input.skip_body(head),
            _ => slots[target as usize].read(input, head),
        });
        outcome.map_err(|error| error.in_field(shown(input.name(member.name))))?;
    }
    for (slot, field) in slots.iter_mut().zip(class.fields) {
        if !slot
            .complete(field)
            .map_err(|error| error.in_field(field.name))?
        {
            return Err(missing_field(class.name, field.name));
        }
    }
    Ok(())
}

#[cold]
pub(super) fn missing_field(class: &str, field: &str) -> Error {
    let message = format_args!(
        "class {class} has no field `{field}` in the stream; use Option or #[java(default)]"
    );
    Error::new(ErrorKind::InvalidClass, message).in_field(field)
}

/// Drops the fields that were read before a failure, and returns its error.
#[cold]
pub fn abandon<T>(input: &ObjectInput<'_>, outcome: Result<()>, fields: T) -> Error {
    input.discard(fields);
    outcome
        .err()
        .unwrap_or_else(|| Error::invalid_object("a field was left without a value"))
}

impl ObjectInput<'_> {
    /// The head of the field `member`, which comes next.
    pub(crate) fn field_head(&mut self, member: Member) -> Result<Head> {
        match member.primitive() {
            Some(primitive) => Ok(Head::primitive(primitive)),
            None => self.head(),
        }
    }
}
