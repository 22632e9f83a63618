//! Room on the call stack for values nested as deeply as the depth limit allows.

use crate::error::{Error, ErrorKind};

/// The default depth limit, for reading and for writing.
pub(crate) const DEFAULT_MAX_DEPTH: u32 = 10_000;

/// Nesting up to this depth runs on the caller's stack, unchecked.
pub(crate) const SHALLOW: u32 = 16;

/// The least that one level may use. Unoptimized frames of large structs reach tens of KiB.
const RED_ZONE: usize = 256 << 10;
const SEGMENT: usize = 4 << 20;

/// A generous bound on the frames that dropping one level of nesting takes.
const DROP_PER_LEVEL: usize = 2 << 10;

/// Whether the next level must go through [`with_room`].
#[inline]
pub(crate) fn is_low() -> bool {
    stacker::remaining_stack().is_none_or(|left| left < RED_ZONE)
}

/// Runs one more level of recursion, on a new stack segment if this one is nearly full.
#[inline(never)]
pub(crate) fn with_room<T>(level: impl FnOnce() -> T) -> T {
    let (mut level, mut outcome) = (Some(level), None);
    grow_if_needed(&mut || {
        if let Some(level) = level.take() {
            outcome = Some(level());
        }
    });
    outcome.expect("the level has run")
}

// Takes `dyn`, so that the stack switch is compiled once and not for every type.
fn grow_if_needed(level: &mut dyn FnMut()) {
    stacker::maybe_grow(RED_ZONE, SEGMENT, level);
}

/// Runs code that drops values nested up to `levels` deep, since `Drop` recurses without asking.
pub(crate) fn with_room_to_drop(levels: u32, dropping: impl FnOnce()) {
    if levels <= SHALLOW {
        return dropping();
    }
    let mut dropping = Some(dropping);
    on_large_stack(levels, &mut || {
        if let Some(run) = dropping.take() {
            run();
        }
    });
}

fn on_large_stack(levels: u32, run: &mut dyn FnMut()) {
    let room = (levels as usize).saturating_mul(DROP_PER_LEVEL);
    stacker::maybe_grow(room, room.saturating_add(RED_ZONE), run);
}

#[cold]
pub(crate) fn too_deep(limit: u32, option: &str) -> Error {
    Error::new(
        ErrorKind::LimitExceeded,
        format_args!("objects are nested more than {limit} deep; raise {option}::max_depth"),
    )
}
