//! Validation: once per object, when all that the object can reach is complete.

use std::any::TypeId;

use super::handles::NONE;
use super::{FromJava, Head, ObjectInput};
use crate::class::Type;
use crate::error::Result;

type InPlace = Box<dyn FnOnce() -> Option<Result<()>>>;
type Callback = Box<dyn FnOnce() -> Result<()>>;

/// The validations that wait for the end of the top-level call.
#[derive(Default)]
pub(super) struct Validations {
    /// See [`ObjectInput::touches`].
    pub(super) touches: u64,
    deferred: Vec<Deferred>,
    registered: Vec<(i32, Callback)>,
    /// Whether an object is being decoded again only to be validated.
    running: bool,
}

struct Deferred {
    head: Head,
    ty: Type,
    /// Validates the object itself, if a pointer holds it.
    in_place: Option<InPlace>,
    /// Validates a copy, since an owned value has been moved out of reach.
    by_copy: fn(&mut ObjectInput<'_>, u32) -> Result<()>,
}

impl Validations {
    #[inline]
    pub(super) fn counts(&self) -> (usize, usize) {
        (self.deferred.len(), self.registered.len())
    }

    pub(super) fn truncate(&mut self, (deferred, registered): (usize, usize)) {
        self.deferred.truncate(deferred);
        self.registered.truncate(registered);
    }
}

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
        return input.replay(head.handle());
    }
    let touches = input.touches();
    let value = read(input)?;
    if !input.is_first_validation(head.handle(), TypeId::of::<T>()) {
        return Ok(value);
    }
    if touches == input.touches() {
        let outcome = value
            .validate()
            .map_err(|error| input.locate(error, head).in_class(&T::TYPE.to_string()));
        return input.keep_if(outcome, value);
    }
    let by_copy = |input: &mut ObjectInput<'_>, handle| {
        let copy = input.replay::<T>(handle)?;
        let outcome = copy.validate();
        input.discard(copy);
        outcome
    };
    input.validations.deferred.push(Deferred {
        head,
        ty: T::TYPE,
        in_place: None,
        by_copy,
    });
    Ok(value)
}

impl ObjectInput<'_> {
    /// Has `validation` run when the top-level object is complete, before it is returned.
    ///
    /// As in Java, higher priorities run first, and among equals the one registered last. An error
    /// fails the top-level read.
    pub fn register_validation(
        &mut self,
        priority: i32,
        validation: impl FnOnce() -> Result<()> + 'static,
    ) {
        if !self.validations.running {
            self.validations
                .registered
                .push((priority, Box::new(validation)));
        }
    }

    fn is_first_validation(&mut self, handle: u32, ty: TypeId) -> bool {
        !self.validations.running
            && (handle == NONE
                || self
                    .state
                    .tables
                    .validated
                    .get_or_insert_default()
                    .insert((handle, ty)))
    }

    /// How many validations are deferred.
    #[inline]
    pub(crate) fn deferred_count(&self) -> usize {
        self.validations.deferred.len()
    }

    /// Offers the pointer that holds the object `handle`, in case reading it deferred its validation.
    /// `before` is the count from before it was read.
    #[inline]
    pub(crate) fn offer_for_validation(
        &mut self,
        handle: u32,
        before: usize,
        in_place: impl FnOnce() -> InPlace,
    ) {
        if let Some([.., last]) = self.validations.deferred.get_mut(before..)
            && last.head.handle() == handle
            && last.in_place.is_none()
        {
            last.in_place = Some(in_place());
        }
    }

    #[inline]
    pub(super) fn run_validations(&mut self) -> Result<()> {
        if self.validations.counts() == (0, 0) {
            return Ok(());
        }
        self.validations.running = true;
        let outcome = self.run_waiting();
        self.validations.running = false;
        outcome
    }

    fn run_waiting(&mut self) -> Result<()> {
        let deferred = std::mem::take(&mut self.validations.deferred);
        let mut registered = std::mem::take(&mut self.validations.registered);
        for Deferred {
            head,
            ty,
            in_place,
            by_copy,
        } in deferred
        {
            let outcome = in_place
                .and_then(|validate| validate())
                .unwrap_or_else(|| by_copy(self, head.handle()));
            outcome.map_err(|error| self.locate(error, head).in_class(&ty.to_string()))?;
        }
        registered.sort_by_key(|&(priority, _)| priority);
        (registered.into_iter().rev())
            .try_for_each(|(_, validate)| validate().map_err(|error| error.at(self.input.offset())))
    }
}
