//! Waiting for the last byte of a top-level item, so that the item is decoded only once.
//!
//! The scout walks the bytes as they arrive, and keeps its walk when the source has no more for
//! now. It knows no hooks, so it takes the fields of a class to come first. If a hook reads that
//! class in another way, the scout could wait for bytes that will never come. So before it waits,
//! it looks whether another reading of the bytes at hand is plausible. If one is, the typed reader
//! has a try, and if that too runs out of bytes, the scout learns from it where the fields were.

use std::collections::{BTreeMap, BTreeSet};

use super::limits::Budget;
use super::rival::{self, Verdict};
use super::walk::{Skip, Walk};
use super::{Cursor, Mark};
use crate::error::{ErrorKind, Result};
use crate::wire::input::Starved;

/// How often the typed reader has a try at one item on the scout's doubts.
const MOST_TRIES: u32 = 8;

/// Who reads the item once it has arrived.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reader {
    /// Rust types, whose hooks should run once.
    Typed,
    /// A walk, which has no effects. It need not wait for the scout until the source has stalled.
    Walk,
}

#[derive(Default)]
pub(crate) struct Scout {
    /// Its readings are paid for apart, since the typed reader may need none of them.
    budget: Budget,
    /// The reader's budget before its latest try.
    before: Budget,
    /// What is known of the next item, once a read of it has run out of bytes.
    pursuit: Option<Box<Pursuit>>,
}

#[derive(Default)]
struct Pursuit {
    /// The walk that is waiting, and where it stands.
    parked: Option<(Walk, Mark)>,
    /// Whether fields stand at a position, where a hook has shown that.
    hints: BTreeMap<usize, bool>,
    tries: u32,
    /// The class, by its position, on whose account the typed reader has its try.
    doubted: Option<usize>,
    /// The classes that the typed reader has read as the scout does.
    trusted: BTreeSet<usize>,
    /// How often the walk had started again when its choices were last judged, and how many were.
    judged: (u32, usize),
    /// Those of them on which the bytes at hand had no verdict.
    undecided: Vec<usize>,
}

impl Scout {
    /// Returns when it is time to read the item at the cursor. Call [`after`](Self::after) then.
    ///
    /// Fails only if the source fails or ends first. Any other fault is left for the reader to find.
    #[inline]
    pub(crate) fn before(&mut self, cursor: &mut Cursor<'_>, reader: Reader) -> Result<()> {
        if reader == Reader::Typed || self.pursuit.is_some() {
            self.before = cursor.limits.replace_budget(self.budget);
            let outcome = self.wait(cursor, reader);
            self.budget = cursor.limits.replace_budget(self.before);
            return outcome;
        }
        self.before = cursor.limits.budget();
        Ok(())
    }

    /// Hears how the reading went. `hints` are the places at which its hooks did or did not find
    /// their fields, where that was not at the start of their data.
    #[inline]
    pub(crate) fn after(&mut self, cursor: &mut Cursor<'_>, hints: &[(usize, bool)]) {
        if cursor.input.starved().is_none() {
            self.pursuit = None;
            return;
        }
        // The stream is not to blame for how its bytes arrive.
        cursor.limits.replace_budget(self.before);
        let pursuit = self.pursuit.get_or_insert_default();
        pursuit.hints.extend(hints.iter().copied());
        let doubted = pursuit.doubted.take().filter(|_| hints.is_empty());
        pursuit.trusted.extend(doubted);
    }

    fn wait(&mut self, cursor: &mut Cursor<'_>, reader: Reader) -> Result<()> {
        let mut walk = match self.pursuit.as_mut().and_then(|it| it.parked.take()) {
            Some((walk, progress)) => {
                cursor.restore(progress);
                walk
            }
            None => {
                let hints = self.pursuit.as_mut().map(|pursuit| pursuit.begin());
                Walk::scouting(cursor, hints.unwrap_or_default())
            }
        };
        let start = walk.start();
        loop {
            cursor.input.hold(true);
            let outcome = walk.run(cursor, &mut Skip);
            cursor.input.hold(false);
            let (Err(_), Some(Starved::Held(mut wanted))) = (outcome, cursor.input.starved())
            else {
                break;
            };
            cursor.input.set_starved(None);
            let pursuit = self.pursuit.get_or_insert_default();
            match pursuit.judge(cursor, &walk, reader) {
                Verdict::Plausible => break,
                Verdict::Undecided => wanted = cursor.input.bytes().len() + 1,
                Verdict::Impossible => {}
            }
            match cursor.input.require(wanted - cursor.input.position()) {
                Ok(()) => {}
                Err(error) if error.kind() == ErrorKind::LimitExceeded => break,
                Err(error) if error.kind() == ErrorKind::Eof && walk.has_other_readings() => {
                    break;
                }
                Err(error) => {
                    let error = walk.explain(cursor, error);
                    pursuit.parked = Some((walk, cursor.mark()));
                    cursor.restore(start);
                    return Err(error);
                }
            }
        }
        cursor.take_abort();
        cursor.input.set_starved(None);
        cursor.rewind(start);
        Ok(())
    }
}

impl Pursuit {
    /// Prepares for a new walk, and returns its hints.
    fn begin(&mut self) -> BTreeMap<usize, bool> {
        self.judged = (0, 0);
        self.undecided.clear();
        self.hints.clone()
    }

    /// Whether the typed reader might find the item complete, although `walk` needs more bytes.
    fn judge(&mut self, cursor: &Cursor<'_>, walk: &Walk, reader: Reader) -> Verdict {
        if reader == Reader::Walk || self.tries == MOST_TRIES {
            return Verdict::Impossible;
        }
        let (restarts, choices) = walk.choices();
        if restarts != self.judged.0 {
            self.judged.1 = 0;
            self.undecided.clear();
        }
        self.undecided.extend(self.judged.1..choices.len());
        self.judged = (restarts, choices.len());
        self.undecided.retain(|&index| {
            let (choice, class) = (&choices[index], cursor.desc(choices[index].desc));
            if choice.is_last || class.starts_with_fields || self.trusted.contains(&class.start) {
                return false;
            }
            let verdict = rival::judge(cursor.input.bytes(), choice, class.primitive_size as usize);
            if verdict == Verdict::Plausible {
                self.doubted = Some(class.start);
            }
            verdict == Verdict::Undecided
        });
        if self.doubted.is_some() || walk.is_shaky() {
            self.tries += 1;
            Verdict::Plausible
        } else if self.undecided.is_empty() {
            Verdict::Impossible
        } else {
            Verdict::Undecided
        }
    }
}
