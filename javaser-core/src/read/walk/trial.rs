//! Finding a class's primitive fields in its custom data.
//!
//! `writeObject` may write the fields first, later or never, and the stream does not say which.
//! Primitive fields have no tag, so wherever the next byte could also begin an item, the walk has to
//! choose. If it then fails, it starts again with its latest choice reversed. What worked for a
//! class is tried first next time, so an odd class costs one restart and not one per instance.

use std::collections::{BTreeMap, BTreeSet};

use super::{Start, Visitor};
use crate::error::{Error, ErrorKind, Result};
use crate::read::ObjectInput;
use crate::read::descriptors::DescId;
use crate::read::options::FieldPosition;
use crate::wire::primitive::Primitive;
use crate::wire::tag;

/// What a restart costs beyond its bytes.
const OVERHEAD: u64 = 64;

/// A class, by the position of its descriptor, and how many items came before.
type Situation = (usize, u32);

#[derive(Default)]
pub(in crate::read) struct Trial {
    /// Whether a walk is under way. One that starts inside it, in an annotation, shares its choices.
    active: bool,
    choices: Vec<Choice>,
    /// How many of them this attempt has reached.
    reached: usize,
    /// The situations in which the less likely reading was right.
    unusual: BTreeSet<Situation>,
    /// The choices of finished walks, by position, so that bytes decoded again read the same.
    settled: BTreeMap<usize, bool>,
}

struct Choice {
    position: usize,
    situation: Situation,
    fields: bool,
    reversed: bool,
}

impl Trial {
    pub(in crate::read) fn forget_from(&mut self, position: usize) {
        self.settled.split_off(&position);
    }

    /// Reverses the latest choice that has not been; `false` if none is left.
    fn reverse(&mut self) -> bool {
        self.choices.truncate(std::mem::take(&mut self.reached));
        while let Some(mut choice) = self.choices.pop() {
            choice.fields = !choice.fields;
            if choice.fields == (choice.situation.1 == 0) {
                self.unusual.remove(&choice.situation);
            } else {
                self.unusual.insert(choice.situation);
            }
            if !choice.reversed {
                self.choices.push(Choice {
                    reversed: true,
                    ..choice
                });
                return true;
            }
        }
        false
    }
}

impl ObjectInput<'_> {
    /// Walks what `start` says, and tries other readings of custom data until one holds.
    ///
    /// If none does, the error is that of the first, or `Eof` if one ran out of input. An aborted
    /// write is an error too, and leaves `self.abort` set.
    pub(crate) fn walk<V: Visitor>(&mut self, start: Start, visitor: &mut V) -> Result<()> {
        if std::mem::replace(&mut self.state.tables.trial.active, true) {
            return self.attempt(start, visitor, true);
        }
        let mark = self.mark();
        let mut outcome = self.attempt(start.clone(), visitor, true);
        if let Err(first) = outcome {
            outcome = self.retry(mark, start, visitor, first);
        }
        self.end_trial(outcome.is_ok() || self.abort.is_some());
        outcome
    }

    /// Walks the first reading only, and keeps its choices even if it fails.
    pub(crate) fn walk_once<V: Visitor>(&mut self, start: Start, visitor: &mut V) -> Result<()> {
        self.state.tables.trial.active = true;
        let outcome = self.attempt(start, visitor, false);
        self.end_trial(true);
        outcome
    }

    #[inline]
    fn end_trial(&mut self, settle: bool) {
        let trial = &mut self.state.tables.trial;
        if settle {
            trial.settled.extend(
                trial
                    .choices
                    .iter()
                    .map(|choice| (choice.position, choice.fields)),
            );
        }
        trial.choices.clear();
        (trial.active, trial.reached) = (false, 0);
    }

    #[cold]
    fn retry<V: Visitor>(
        &mut self,
        mark: crate::read::engine::Mark,
        start: Start,
        visitor: &mut V,
        mut first: Error,
    ) -> Result<()> {
        let is_final = |error: &Error| {
            matches!(
                error.kind(),
                ErrorKind::WriteAborted | ErrorKind::Io | ErrorKind::Rejected
            )
        };
        let mut starved = self.input.starved;
        while !is_final(&first) && self.state.tables.trial.reverse() {
            if let Err(limit) =
                self.charge(self.input.pos.saturating_sub(mark.position) as u64 + OVERHEAD)
            {
                let message = format_args!(
                    "{} (the first reading failed with: {})",
                    limit.message(),
                    first.message()
                );
                return Err(self.fail(ErrorKind::LimitExceeded, mark.position, message));
            }
            self.rewind(mark);
            self.input.starved = false;
            visitor.restart();
            match self.attempt(start.clone(), visitor, false) {
                // More bytes may yet make this reading hold, so the stream is not known to be damaged.
                Err(error) if error.kind() == ErrorKind::Eof && self.input.starved && !starved => {
                    let message = format!("{}, unless it is damaged: {first}", error.message());
                    (first, starved) = (self.fail(ErrorKind::Eof, self.input.pos, message), true);
                }
                Err(error) if !is_final(&error) => {}
                outcome => return outcome,
            }
        }
        self.input.starved = starved;
        Err(first)
    }

    /// Whether the primitive fields of `desc` come next, after `items` objects and blocks.
    #[inline]
    pub(super) fn fields_come_next(&mut self, desc: DescId, items: u32) -> Result<bool> {
        let could_be_item = (tag::NULL..=tag::ENUM).contains(&self.input.peek()?);
        match self.state.options.field_position_of(self.class_name(desc)) {
            None if !could_be_item => Ok(true),
            // A hook has read an unknown number of items, so there the position tells nothing.
            Some(_) if items >= super::SOME_ITEMS => Ok(!could_be_item),
            Some(FieldPosition::First) => self.check_for_abort(desc).map(|()| true),
            Some(FieldPosition::After(count)) if count == items as usize => {
                self.check_for_abort(desc).map(|()| true)
            }
            Some(_) => Ok(false),
            None => self.choose(desc, items),
        }
    }

    #[cold]
    fn choose(&mut self, desc: DescId, items: u32) -> Result<bool> {
        self.check_for_abort(desc)?;
        match (self.input.peek()?, self.members(desc)[0].primitive()) {
            (tag::RESET | tag::EXCEPTION, _) => return Ok(true),
            // Java writes a boolean as 0 or 1, and neither is a tag.
            (_, Some(Primitive::Boolean)) => return Ok(false),
            _ => {}
        }
        let (position, situation) = (self.input.pos, (self.desc(desc).start, items));
        let usual = items == 0;
        let short = usual && self.ends_within(self.desc(desc).primitive_size as usize)?;
        let trial = &mut self.state.tables.trial;
        if let Some(&fields) = trial.settled.get(&position) {
            return Ok(fields);
        }
        if trial.reached == trial.choices.len() {
            let fields = !short && usual != trial.unusual.contains(&situation);
            trial.choices.push(Choice {
                position,
                situation,
                fields,
                reversed: false,
            });
        }
        trial.reached += 1;
        Ok(trial.choices[trial.reached - 1].fields)
    }

    /// Whether one block and an end marker come next and take no more than `size` bytes.
    ///
    /// Reading that as fields would swallow what follows the object, which can go unnoticed, or on a
    /// socket wait for ever. Looking only this far is safe under either reading.
    fn ends_within(&mut self, size: usize) -> Result<bool> {
        if self.input.peek()? != tag::BLOCK {
            return Ok(false);
        }
        let length = usize::from(self.input.peek_at(1)?);
        Ok(length > 0 && length + 2 < size && self.input.peek_at(length + 2)? == tag::END_BLOCK)
    }
}
