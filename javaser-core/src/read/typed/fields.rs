//! Reading the fields of a derived struct.
//!
//! Generated code has a slot for each field. If the stream has exactly those fields it fills them in
//! straight-line code, and all else is done here.

use super::input::ObjectInput;
use super::instance::close_level;
use super::level::Level;
use super::matching::SKIPPED;
use super::slot::Slot;
use crate::class::Class;
use crate::error::{Error, ErrorKind, Result, shown};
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

/// The head of the field `member`, which comes next.
pub(crate) fn field_head(input: &mut ObjectInput<'_>, member: Member) -> Result<Head> {
    match member.primitive() {
        Some(primitive) => Ok(Head::primitive(primitive)),
        None => input.head(),
    }
}
