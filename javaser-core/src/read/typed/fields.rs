//! Reading the fields of a derived struct.
//!
//! Generated code has a slot for each field. If the stream has exactly those fields it fills them in
//! straight-line code, and all else is done here.

use super::input::ObjectInput;
use super::instance::close_level;
use super::level::Level;
use super::matching::SKIPPED;
use super::refusal::refuse_absent;
use super::slot::Slot;
use crate::class::Class;
use crate::error::{Result, shown};
use crate::read::grammar::{Head, Member};

/// Fills the slots by plan unless they were read in order, and skips any custom data if `close` is
/// set. After a failure, also one `so_far`, it empties them.
pub fn finish_fields(
    so_far: Result<()>,
    input: &mut ObjectInput<'_>,
    (level, close): (Level, bool),
    class: &'static Class,
    slots: &mut [&mut dyn Slot],
) -> Result<()> {
    let mut outcome = so_far;
    if outcome.is_ok() && !level.in_order() {
        outcome = read_by_plan(input, level, class, slots);
    }
    if outcome.is_ok() && close {
        outcome = close_level(input, level);
    }
    if outcome.is_err() {
        input.with_room_to_drop(|| slots.iter_mut().for_each(|slot| slot.clear()));
    }
    outcome
}

/// Whether [`finish_fields`] has anything to do.
#[inline]
pub fn is_unfinished(so_far: &Result<()>, level: Level) -> bool {
    so_far.is_err() || !level.in_order() || level.custom()
}

/// Fills the slots of `class` from a stream whose fields are not exactly the class's.
fn read_by_plan(
    input: &mut ObjectInput<'_>,
    level: Level,
    class: &'static Class,
    slots: &mut [&mut dyn Slot],
) -> Result<()> {
    let count = if level.is_present() {
        input.cursor.members(level.desc()).len()
    } else {
        0
    };
    for index in 0..count {
        let member = input.cursor.members(level.desc())[index];
        let target = input.plans.target(level, index);
        let outcome = field_head(input, member).and_then(|head| match target {
            SKIPPED => input.skip_body(head),
            _ => slots[target as usize].read(input, head),
        });
        outcome.map_err(|error| error.in_field(shown(input.cursor.name(member.name))))?;
    }
    let strict = input.cursor.options().denies_missing(class);
    for (slot, field) in slots.iter_mut().zip(class.fields) {
        if !slot
            .complete(field, strict)
            .map_err(|error| error.in_field(field.name))?
        {
            let desc = level.is_present().then(|| level.desc());
            return Err(refuse_absent(&mut input.cursor, desc, class, field));
        }
    }
    Ok(())
}

/// Stands for the reading of a class with `persistent_fields` that the stream lacks.
pub fn no_fields(input: &mut ObjectInput<'_>, class: &'static Class) -> Result<()> {
    match class.fields.first() {
        Some(field) if input.cursor.options().denies_missing(class) => {
            Err(refuse_absent(&mut input.cursor, None, class, field))
        }
        _ => Ok(()),
    }
}

/// The head of the field `member`, which comes next.
pub(crate) fn field_head(input: &mut ObjectInput<'_>, member: Member) -> Result<Head> {
    match member.primitive() {
        Some(primitive) => Ok(Head::primitive(primitive)),
        None => input.head(),
    }
}
