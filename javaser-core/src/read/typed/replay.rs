//! Following a back-reference by decoding its item again.
//!
//! That needs no `Clone`, costs nothing for objects that are never referred to, and serves an
//! object that was first skipped or read as another type.

use std::any::{TypeId, type_name};

use super::input::ObjectInput;
use super::item::wrapped_into;
use super::mismatch::mismatch;
use super::slot::{Slot, through_slot};
use super::traits::FromJava;
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::{Cursor, Head};

/// Deals with an item that `T` has no reading of: follows a back-reference, reads what a wrapper
/// stands for, or else fails.
#[inline]
pub(crate) fn otherwise<T: FromJava>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    match head.is_reference() {
        true => replay(input, head.handle()),
        false => unwrap(input, head),
    }
}

#[cold]
fn unwrap<T: FromJava>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    through_slot(|slot| match wrapped_into(input, head, slot)? {
        true => Ok(()),
        false => Err(mismatch::<T>(input, head)),
    })
}

/// Follows the back-reference `head`.
#[inline]
pub fn follow<T: FromJava>(input: &mut ObjectInput<'_>, head: Head) -> Result<T> {
    replay(input, head.handle())
}

/// Reads the item that has `handle` as a `T`.
#[inline(never)]
pub(crate) fn replay<T: FromJava>(input: &mut ObjectInput<'_>, handle: u32) -> Result<T> {
    through_slot(|slot| replay_into(input, handle, (TypeId::of::<T>(), type_name::<T>()), slot))
}

fn replay_into(
    input: &mut ObjectInput<'_>,
    handle: u32,
    (ty, name): (TypeId, &str),
    slot: &mut dyn Slot,
) -> Result<()> {
    let target = input.cursor.target_of(handle)?;
    let outcome = input.following(handle, ty, |input| {
        input.revisit(target.place(), |input| slot.read(input, target.head))
    });
    outcome?.ok_or_else(|| cycle(&input.cursor, name))
}

#[cold]
fn cycle(cursor: &Cursor<'_>, ty: &str) -> Error {
    let at = cursor.input.position().saturating_sub(5);
    if ty.contains("::adapted::") {
        // The name is that of the adapter's machinery, which the user never wrote.
        let message = format_args!(
            "the stream has a cycle, which this field cannot hold; put what the adapter takes in Rc<RefCell<..>> or Arc<Mutex<..>>, or their Weak"
        );
        return cursor.fail(ErrorKind::InvalidObject, at, message);
    }
    // `a::B<c::D>` as `B<D>`.
    let parts = ty.split_inclusive(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | ':'));
    let ty: String = parts.filter_map(|part| part.rsplit("::").next()).collect();
    let mut inner = &*ty;
    while let Some(rest) = ["Rc<", "Arc<", "RefCell<", "Mutex<", "RwLock<"]
        .iter()
        .find_map(|outer| inner.strip_prefix(outer))
    {
        inner = rest.strip_suffix('>').unwrap_or(rest);
    }
    let message = format_args!(
        "the stream has a cycle, which {ty} cannot hold; use Rc<RefCell<{inner}>> or Arc<Mutex<{inner}>>, or their Weak"
    );
    cursor.fail(ErrorKind::InvalidObject, at, message)
}
