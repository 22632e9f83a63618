//! Places for values that are being read.
//!
//! The engine takes a slot as `dyn` wherever speed allows, so that its logic is compiled once and
//! not for every type. That is most of what keeps derived types quick to compile.

use std::mem::ManuallyDrop;

use super::input::ObjectInput;
use super::traits::FromJava;
use crate::class::definition::in_field;
use crate::class::{Class, Field};
use crate::error::Result;
use crate::read::grammar::Head;
use crate::wire::primitive::Primitive;

/// A place for one value.
pub trait Slot {
    /// Reads the value that `head` began.
    fn read(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()>;

    /// Gives the slot the value of an absent field unless it has one, and says whether it has one
    /// now. If `strict`, only a `default` will do.
    fn complete(&mut self, field: &Field, strict: bool) -> Result<bool>;

    /// Drops the value.
    fn clear(&mut self);

    /// Reads the field at `index` of `class`, which comes next, if it is a primitive and all has gone
    /// well so far.
    fn primitive(
        &mut self,
        so_far: Result<()>,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()>
    where
        Self: Sized;

    /// The same if it is an object.
    fn object(
        &mut self,
        so_far: Result<()>,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()>
    where
        Self: Sized;
}

/// The slot of a value that is read as its Rust type says.
///
/// It drops its value through one call. The compiler would otherwise copy the whole of that work
/// into every way out of every function that has a slot.
#[derive(Debug)]
pub struct Plain<T>(ManuallyDrop<Option<T>>);

/// The slot of a field with an adapter, a default, or a declared type other than its own.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Special<T> {
    pub value: Plain<T>,
    /// What the Java field is.
    pub declared: Option<Primitive>,
    /// What the Rust type is. If it is a primitive and the Java field is not, absent means null.
    pub own: Option<Primitive>,
    pub read: fn(&mut ObjectInput<'_>, Head) -> Result<T>,
    pub absent: fn() -> Result<Option<T>>,
    pub default: Option<fn() -> T>,
}

impl<T> Plain<T> {
    /// A slot with or without a value.
    #[inline]
    pub fn new(value: Option<T>) -> Self {
        Self(ManuallyDrop::new(value))
    }

    /// The value, after a reading that succeeded.
    #[inline]
    pub fn filled(self) -> T {
        match self.into_option() {
            Some(value) => value,
            None => unreachable!("a reading that succeeds fills its slots"),
        }
    }

    /// The value, if it has one.
    #[inline]
    pub(crate) fn into_option(self) -> Option<T> {
        ManuallyDrop::new(self).0.take()
    }

    /// Stores the value in the slot, which is empty.
    #[inline]
    pub(super) fn store(&mut self, outcome: Result<T>) -> Result<()> {
        match outcome {
            Ok(value) => self.0 = ManuallyDrop::new(Some(value)),
            Err(error) => return Err(error),
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn empty(&mut self) {
        *self.0 = None;
    }
}

impl<T> Drop for Plain<T> {
    #[inline]
    fn drop(&mut self) {
        if const { std::mem::needs_drop::<T>() } {
            self.empty();
        }
    }
}

/// Has `read` fill a slot, and returns the value.
#[inline(always)]
pub(crate) fn through_slot<T: FromJava>(
    read: impl FnOnce(&mut dyn Slot) -> Result<()>,
) -> Result<T> {
    let mut slot = Plain::new(None);
    match read(&mut slot) {
        Ok(()) => Ok(slot.filled()),
        Err(error) => Err(error),
    }
}

impl<T: FromJava> Plain<T> {
    #[inline(never)]
    fn next_item(
        &mut self,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        let outcome = match input.head() {
            Ok(head) => self.read(input, head),
            Err(error) => Err(error),
        };
        in_field(outcome, class, index)
    }
}

impl<T: FromJava> Slot for Plain<T> {
    #[inline]
    fn read(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()> {
        self.store(T::read_from(input, head))
    }

    fn complete(&mut self, _field: &Field, strict: bool) -> Result<bool> {
        if self.0.is_some() || strict {
            return Ok(self.0.is_some());
        }
        match T::absent() {
            Ok(None) => return Ok(false),
            Ok(value) => self.0 = ManuallyDrop::new(value),
            Err(error) => return Err(error),
        }
        Ok(true)
    }

    fn clear(&mut self) {
        self.empty();
    }

    #[inline]
    fn primitive(
        &mut self,
        so_far: Result<()>,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        if const { T::PRIMITIVE.is_some() } {
            so_far?;
            in_field(self.store(T::read_primitive(input)), class, index)
        } else {
            so_far
        }
    }

    #[inline]
    fn object(
        &mut self,
        so_far: Result<()>,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        if const { T::PRIMITIVE.is_none() } {
            so_far?;
            self.next_item(input, class, index)
        } else {
            so_far
        }
    }
}

impl<T> Special<T> {
    /// As [`Plain::filled`].
    pub fn filled(self) -> T {
        self.value.filled()
    }
}

impl<T> Slot for Special<T> {
    fn read(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()> {
        self.value.store(match self.default {
            Some(default) if head.is_null() => Ok(default()),
            _ => (self.read)(input, head),
        })
    }

    fn complete(&mut self, field: &Field, strict: bool) -> Result<bool> {
        if self.value.0.is_none() {
            *self.value.0 = match self.default {
                Some(default) => Some(default()),
                None if !strict && self.own == field.ty.primitive() => (self.absent)()?,
                None => None,
            };
        }
        Ok(self.value.0.is_some())
    }

    fn clear(&mut self) {
        self.value.empty();
    }

    #[inline]
    fn primitive(
        &mut self,
        so_far: Result<()>,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        so_far?;
        let Some(primitive) = self.declared else {
            return Ok(());
        };
        in_field(
            Slot::read(self, input, Head::primitive(primitive)),
            class,
            index,
        )
    }

    fn object(
        &mut self,
        so_far: Result<()>,
        input: &mut ObjectInput<'_>,
        class: &'static Class,
        index: usize,
    ) -> Result<()> {
        so_far?;
        if self.declared.is_some() {
            return Ok(());
        }
        in_field(next_into(input, self), class, index)
    }
}

/// Reads the next item into `slot`.
pub(super) fn next_into(input: &mut ObjectInput<'_>, slot: &mut dyn Slot) -> Result<()> {
    let head = input.head()?;
    slot.read(input, head)
}
