//! Validation: once per object, when all that the object can reach is complete.

use std::any::TypeId;

use super::input::ObjectInput;
use super::replay::replay;
use super::traits::FromJava;
use crate::error::Result;
use crate::read::grammar::{Head, NONE};

/// A derived type that has `validate_object`, itself or in a superclass.
#[doc(hidden)]
pub trait Validate: FromJava {
    /// Runs those hooks.
    fn validate(&self) -> Result<()>;
}

/// Reads a `T` with `read`, and validates it now or arranges for that.
pub fn validated<T: Validate>(
    input: &mut ObjectInput<'_>,
    head: Head,
    read: impl FnOnce(&mut ObjectInput<'_>) -> Result<T>,
) -> Result<T> {
    if head.is_reference() {
        return replay(input, head.handle());
    }
    let touches = input.shared.touches();
    let value = read(input)?;
    if input.pending.is_running()
        || head.handle() != NONE && !input.begin_validation(head.handle(), TypeId::of::<T>())
    {
        return Ok(value);
    }
    if touches == input.shared.touches() {
        let place = |error| (input.cursor.locate(error, head)).in_class(&T::TYPE.to_string());
        return input.keep_if(value.validate().map_err(place), value);
    }
    input.pending.defer(head, T::TYPE, |input, handle| {
        let copy = replay::<T>(input, handle)?;
        let outcome = copy.validate();
        input.discard(copy);
        outcome
    });
    Ok(value)
}

/// Runs the validations that have waited for the end of the top-level call.
#[inline]
pub(super) fn run_pending(input: &mut ObjectInput<'_>) -> Result<()> {
    if input.pending.counts() == (0, 0) {
        return Ok(());
    }
    let outcome = run_each(input);
    input.pending.end();
    outcome
}

fn run_each(input: &mut ObjectInput<'_>) -> Result<()> {
    let (deferred, mut registered) = input.pending.begin();
    for object in deferred {
        let outcome = (object.in_place.and_then(|validate| validate()))
            .unwrap_or_else(|| (object.by_copy)(input, object.head.handle()));
        outcome.map_err(|error| {
            (input.cursor.locate(error, object.head)).in_class(&object.ty.to_string())
        })?;
    }
    registered.try_for_each(|validate| validate().map_err(|error| input.cursor.here(error)))
}
