//! The errors for a class that differs from its Rust type.
//!
//! Reading stops at the first difference, in whichever class of a hierarchy it is. The error lists
//! all from that class up, and on its way out of the instance it gains those of the classes below.

use std::ptr;

use super::matching::{field_named, has_simple_name};
use super::survey::{Failed, survey};
use crate::class::difference::{Difference, Report};
use crate::class::spelling::is_jdk;
use crate::class::{Class, Field};
use crate::error::{Error, ErrorKind};
use crate::read::grammar::{Cursor, DescId};

/// The note of an error that the instance around it can add to.
pub(super) enum Cause {
    /// A descriptor was refused.
    Class(Failed),
    /// An item was not what its place holds.
    Item { null: bool },
}

/// The error for a descriptor that cannot be read as `class`.
#[cold]
pub(super) fn refuse_class(cursor: &mut Cursor<'_>, desc: DescId, class: &'static Class) -> Error {
    let (error, report) = refuse(cursor, Some(desc), Failed { class, field: None });
    let error = error.at(cursor.input.offset_of(cursor.desc(desc).start));
    match report.differences().next() {
        Some((_, Difference::Type(field, _))) => error.in_field(field.name),
        _ => error,
    }
}

/// The error for a field that the stream lacks, perhaps with its whole class.
#[cold]
pub(super) fn refuse_absent(
    cursor: &mut Cursor<'_>,
    desc: Option<DescId>,
    class: &'static Class,
    absent: &'static Field,
) -> Error {
    let field = Some(absent);
    let (error, _) = refuse(cursor, desc, Failed { class, field });
    error.in_field(absent.name)
}

fn refuse(cursor: &mut Cursor<'_>, desc: Option<DescId>, failed: Failed) -> (Error, Report) {
    let (message, report) = match survey(cursor, desc, failed.class, failed) {
        Ok(report) => (report.to_string(), report),
        Err(limit) => {
            let (name, limit) = (failed.class.name, limit.message());
            let message = format!("class {name} differs in the stream; while listing how: {limit}");
            (message, Report::default())
        }
    };
    let error = Error::new(ErrorKind::InvalidClass, message);
    (error.with_note(Cause::Class(failed)), report)
}

/// Adds to an error that arose in an object of `desc`, read as `class`, what else differs there.
#[cold]
pub(super) fn widen(
    cursor: &mut Cursor<'_>,
    mut error: Error,
    desc: DescId,
    class: &'static Class,
) -> Error {
    let message = match error.take_note() {
        Some(Cause::Class(failed)) if class.chain().skip(1).any(|c| ptr::eq(c, failed.class)) => {
            differences(cursor, desc, class, failed).map(|report| report.to_string())
        }
        Some(Cause::Item { null }) if let Some(name) = error.sole_field() => {
            let takes_default =
                |class: &Class| !class.built_in && field_named(class, name.as_bytes()).is_some();
            let mut message = error.message().to_owned();
            if null && class.chain().any(takes_default) {
                message += ", or #[java(default)] on the field";
            }
            if !class.built_in
                && let Some(report) =
                    differences(cursor, desc, class, Failed { class, field: None })
            {
                message += &format!("; and {report}");
            }
            Some(message)
        }
        _ => None,
    };
    match message {
        Some(message) => error.restated(message),
        None => error,
    }
}

/// Those of an object of `desc`, which is `class` or a subclass, if it has any.
fn differences(
    cursor: &mut Cursor<'_>,
    desc: DescId,
    class: &'static Class,
    failed: Failed,
) -> Option<Report> {
    let desc = own_level(cursor, desc, class)?;
    let report = survey(cursor, Some(desc), class, failed).ok()?;
    let any = report.differences().next().is_some();
    any.then_some(report)
}

/// The class among `desc` and its superclasses that has the name of `class`.
fn own_level(cursor: &mut Cursor<'_>, desc: DescId, class: &Class) -> Option<DescId> {
    let mut steps = 0;
    let found = cursor.chain(desc).find(|&desc| {
        steps += 1;
        class.is_named(cursor.class_name(desc))
    });
    cursor.charge(steps).ok().and(found)
}

/// The differences of `desc`, if it seems to be `class` under another name: it has the same simple
/// name, or the Rust type names no package and they have a field in common.
pub(super) fn misnamed(
    cursor: &mut Cursor<'_>,
    desc: DescId,
    class: &'static Class,
) -> Option<Report> {
    if class.built_in || cursor.desc(desc).proxy || own_level(cursor, desc, class).is_some() {
        return None;
    }
    cursor.charge(cursor.members(desc).len() as u64).ok()?;
    let is_unnamed = !class.name.contains('.')
        && !is_jdk(&cursor.shown_class(desc).to_string())
        && (cursor.members(desc).iter())
            .any(|member| field_named(class, cursor.name(member.name)).is_some());
    if !is_unnamed && !has_simple_name(cursor, desc, class.name) {
        return None;
    }
    survey(cursor, Some(desc), class, Failed { class, field: None }).ok()
}
