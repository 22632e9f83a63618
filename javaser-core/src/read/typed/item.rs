//! Reading the items of a meaning as Rust types.

use super::fit::{Fit, FitFn, item_fit};
use super::input::ObjectInput;
use super::meaning::{meaning, take, with_item};
use super::slot::{Slot, through_slot};
use super::traits::FromJava;
use crate::catalogue::reading::{Item, Part, Sort};
use crate::class::Type;
use crate::error::Result;
use crate::read::grammar::{Head, Target};

/// What a primitive counts for where it can become a `Value`, which has a graph of its own.
const COST_OF_A_BOX: u64 = 160;

#[inline]
pub(crate) fn read_item<T: FromJava>(
    input: &mut ObjectInput<'_>,
    part: &Part,
    item: Item,
) -> Result<T> {
    // An item can be repeated with no bytes at all.
    let is_boxed = matches!(item, Item::Primitive(..)) && T::TYPE == Type::OBJECT;
    input
        .cursor
        .charge(size_of::<T>() as u64 + if is_boxed { COST_OF_A_BOX } else { 0 })?;
    through_slot(|slot| item_into(input, part, item, slot))
}

fn item_into(
    input: &mut ObjectInput<'_>,
    part: &Part,
    item: Item,
    slot: &mut dyn Slot,
) -> Result<()> {
    with_item(input, part, item, &mut |input, head| slot.read(input, head))
}

/// Reads what an object stands for if it is a wrapper of one value, and says whether it is.
pub(super) fn wrapped_into(
    input: &mut ObjectInput<'_>,
    head: Head,
    slot: &mut dyn Slot,
) -> Result<bool> {
    let Some(part) = take(input, head, |sort| sort == Sort::Value)? else {
        return Ok(false);
    };
    let outcome = input.nested(|input| item_into(input, &part, part.items()[0], slot));
    outcome
        .map(|()| true)
        .map_err(|error| input.cursor.locate(error, head))
}

/// Whether an object is an optional value, or a wrapper of null.
fn is_optional(part: &Part) -> bool {
    part.sort() == Some(Sort::Optional)
        || part.sort() == Some(Sort::Value) && part.items() == [Item::Null]
}

/// Reads an `Option` from an optional value, unless `fit`, which is that of the type inside the
/// `Option`, takes the object as it is. `slot` gets what the value holds, if anything.
#[cold]
pub(crate) fn read_optional(
    input: &mut ObjectInput<'_>,
    head: Head,
    fit: FitFn,
    slot: &mut dyn Slot,
) -> Result<bool> {
    let target = input.cursor.target(head)?;
    if !meaning(input, target)?.is_some_and(|part| is_optional(&part))
        || fit(input, target)? >= Fit::ANYTHING
    {
        return Ok(false);
    }
    let part = take(input, head, |_| true)?;
    let Some((part, &[item])) = part.as_ref().map(|part| (part, part.items())) else {
        return Ok(true);
    };
    if part.sort() != Some(Sort::Optional) {
        return Ok(true);
    }
    let outcome = input.nested(|input| item_into(input, part, item, slot));
    outcome
        .map(|()| true)
        .map_err(|error| input.cursor.locate(error, head))
}

/// How well an `Option` suits an optional value, given the `fit` of the type inside it.
pub(crate) fn optional_fit(input: &mut ObjectInput<'_>, target: Target, fit: FitFn) -> Result<Fit> {
    let Some(part) = meaning(input, target)?.filter(is_optional) else {
        return Ok(Fit::NONE);
    };
    let held = match *part.items() {
        [] | [Item::Null] => Fit::EXACT,
        [item, ..] => item_fit(input, &part, item, &[fit])?.1,
    };
    Ok(Fit::by_meaning(target, held))
}
