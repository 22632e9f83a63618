//! Noting which `Rc`s and `Arc`s were made of objects that a `Value` holds too.

use std::sync::Arc;

use super::fit::{Fit, FitFn};
use super::input::ObjectInput;
use crate::error::Result;
use crate::links::Links;
use crate::read::grammar::NONE;

/// Says that a value holds the objects with these handles, and gives the links of its stream.
pub(crate) fn hold_in_value(input: &mut ObjectInput<'_>, handles: &[u32]) -> Result<Arc<Links>> {
    for &handle in handles {
        if handle != NONE && input.shared.note_in_value(handle) {
            link(input, handle)?;
        }
    }
    Ok(input.shared.links().clone())
}

/// Links the pointer that was made of `handle`, if there is one and it has the object's own class.
#[inline(never)]
pub(crate) fn link(input: &mut ObjectInput<'_>, handle: u32) -> Result<()> {
    if let Some((link, pointee)) = input.shared.pointer_of(handle)
        && let Some(fit) = pointee.fit.downcast_ref::<FitFn>()
    {
        let target = input.cursor.target_of(handle)?;
        if fit(input, target)? == Fit::EXACT {
            input.shared.links().add(handle, link);
        }
    }
    Ok(())
}
