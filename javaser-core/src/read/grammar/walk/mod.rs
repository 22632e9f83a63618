//! Reading whole items without their classes, for skipping them and for the document.

mod exception;
mod frames;
mod search;
mod trial;
mod visitor;

pub(crate) use frames::Start;
pub(super) use search::Walk;
use search::{Exception, Purpose};
pub(super) use trial::Choice;
pub(crate) use visitor::{Skip, Visitor};

use super::{Cursor, DescId, Head, Kind, Mark, Place};
use crate::error::{Error, Result};
use crate::wire::tag;

/// Walks what `start` says, and tries other readings of custom data until one holds.
///
/// An aborted write is an error, and is noted in the cursor.
#[inline]
pub(crate) fn visit(cursor: &mut Cursor<'_>, start: Start, to: &mut impl Visitor) -> Result<()> {
    Walk::new(cursor, start, Purpose::Any).run(cursor, to)
}

/// Walks the first reading of the next item only, and keeps its choices even if it fails.
pub(crate) fn first_reading(cursor: &mut Cursor<'_>, to: &mut impl Visitor) -> Result<()> {
    Walk::new(cursor, Start::Item, Purpose::FirstReading).run(cursor, to)
}

/// Whether a walk since `mark` has chosen among readings of custom data.
pub(crate) fn has_chosen_since(cursor: &Cursor<'_>, mark: Mark) -> bool {
    (cursor.tables.found()).is_some_and(|found| found.has_choice_from(mark.position()))
}

/// Walks the next item whole, and says whether it holds only in another reading than the first.
/// If so, later walks of its parts read them that way. The cursor does not move.
///
/// A walk of one part can succeed on a wrong choice, which then shows only in what follows.
#[cold]
pub(crate) fn find_other_reading(cursor: &mut Cursor<'_>) -> bool {
    let starved = cursor.input.starved();
    cursor.input.set_starved(None);
    let mut walk = Walk::new(cursor, Start::Item, Purpose::Any);
    if walk.run(cursor, &mut Skip).is_ok() && walk.choices().0 > 0 {
        cursor.restore(walk.start());
        return true;
    }
    cursor.take_abort();
    cursor.rewind(walk.start());
    cursor.input.set_starved(starved);
    false
}

/// Walks an item that was read before.
pub(crate) fn handle(cursor: &mut Cursor<'_>, handle: u32, to: &mut impl Visitor) -> Result<()> {
    let target = cursor.target_of(handle)?;
    again(cursor, target.place(), Start::Body(target.head), to)
}

/// Walks the annotation of a class that was read before.
pub(crate) fn annotation(cursor: &mut Cursor<'_>, of: DescId, to: &mut impl Visitor) -> Result<()> {
    again(cursor, cursor.desc(of).annotation, Start::Rest, to)
}

fn again(cursor: &mut Cursor<'_>, place: Place, start: Start, to: &mut impl Visitor) -> Result<()> {
    let here = cursor.go_back(place)?;
    let outcome = visit(cursor, start, to);
    cursor.come_back(here);
    outcome
}

#[inline(never)]
pub(crate) fn skip(cursor: &mut Cursor<'_>, start: Start) -> Result<()> {
    visit(cursor, start, &mut Skip)
}

/// Skips the rest of the item that `head` began.
#[inline]
pub(crate) fn skip_body(cursor: &mut Cursor<'_>, head: Head) -> Result<()> {
    match head.kind {
        Kind::Null | Kind::Reference => Ok(()),
        Kind::Primitive(primitive) => cursor.input.take(primitive.size()).map(drop),
        _ => skip(cursor, Start::Body(head)),
    }
}

/// Skips the objects and blocks that follow a class's fields, and their end marker.
#[inline]
pub(crate) fn skip_custom_data(cursor: &mut Cursor<'_>) -> Result<()> {
    if let [tag::END_BLOCK, ..] = cursor.input.ahead() {
        cursor.input.advance(1);
        return Ok(());
    }
    skip(cursor, Start::Rest)
}

/// Decodes the aborted write at the cursor, and returns the error that ends the object.
#[cold]
pub(crate) fn abort(cursor: &mut Cursor<'_>) -> Error {
    let outcome = Exception::new(cursor, true).run(cursor);
    outcome.err().unwrap_or_else(|| cursor.abort_error())
}

/// Fails if an aborted write stands where the primitive fields of `desc` should, as it does when
/// `writeObject` throws before it writes them.
#[inline]
pub(crate) fn check_for_abort(cursor: &mut Cursor<'_>, desc: DescId) -> Result<()> {
    if cursor.desc(desc).primitive_size > 0 && cursor.input.peek()? == tag::EXCEPTION {
        return probe_abort(cursor, desc);
    }
    Ok(())
}

#[cold]
fn probe_abort(cursor: &mut Cursor<'_>, desc: DescId) -> Result<()> {
    match trial::looks_aborted(cursor, desc)? {
        true => Exception::new(cursor, false).run(cursor),
        false => Ok(()),
    }
}

/// At the top level, moves past the aborted write that has been met, if one has.
pub(crate) fn leave_abort(cursor: &mut Cursor<'_>) -> bool {
    let Some(abort) = cursor.take_abort() else {
        return false;
    };
    cursor.input.seek(abort.end);
    cursor.reset();
    true
}
