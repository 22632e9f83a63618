//! Finding a class's primitive fields in its custom data.
//!
//! `writeObject` should write the fields first, but may write them later or never, and the stream
//! does not say which. Primitive fields have no tag, so wherever the next byte could also begin an
//! item there is a choice. The specification's reading is taken. Only if the walk then fails does
//! it start again with its latest choice reversed. What has worked for a class is tried first from
//! then on, so an odd class costs one restart and not one per instance.

use std::collections::BTreeMap;

use crate::catalogue::positions::FieldPosition;
use crate::error::Result;
use crate::read::grammar::findings::Situation;
use crate::read::grammar::{Cursor, DescId, NONE};
use crate::wire::input::Starved;
use crate::wire::primitive::Primitive;
use crate::wire::tag;

/// What comes next in custom data whose fields have yet to be found.
pub(super) enum Decision {
    Fields,
    /// An item, or the end of the data.
    Item,
    /// An aborted write, if an exception does follow; else the fields.
    MaybeAbort,
}

/// A place where both the fields and an item could stand.
pub(in crate::read::grammar) struct Choice {
    pub(in crate::read::grammar) position: usize,
    pub(in crate::read::grammar) desc: DescId,
    situation: Situation,
    /// Whether the fields were taken.
    pub(in crate::read::grammar) fields: bool,
    /// Whether the other reading is ruled out.
    pub(in crate::read::grammar) is_last: bool,
    /// The position of the end marker of the class's data, once the walk has reached it.
    pub(in crate::read::grammar) end: Option<usize>,
    /// The choice before it in the same data.
    previous: u32,
}

/// The choices of one walk.
#[derive(Default)]
pub(super) struct Trial {
    choices: Vec<Choice>,
    /// How many of them this reading has reached.
    reached: usize,
    /// What the reversed choices suggest for the other instances of their classes.
    suggested: BTreeMap<Situation, bool>,
    /// Whether the fields stand at a position, where a hook has shown that.
    hints: BTreeMap<usize, bool>,
    /// The latest position of fields that began like an aborted write, and whether they proved not to be one.
    abort_like: Option<(usize, bool)>,
}

impl Trial {
    pub(super) fn with_hints(hints: BTreeMap<usize, bool>) -> Self {
        Self {
            hints,
            ..Self::default()
        }
    }

    /// The choices of this reading so far.
    pub(super) fn choices(&self) -> &[Choice] {
        &self.choices[..self.reached]
    }

    /// Whether this reading waits to see if the fields at the cursor are an aborted write.
    pub(super) fn suspects_abort(&self) -> bool {
        matches!(self.abort_like, Some((_, false)))
    }

    /// Says that the fields at the cursor are no aborted write.
    pub(super) fn rule_out_abort(&mut self, cursor: &Cursor<'_>) {
        self.abort_like = Some((cursor.input.position(), true));
    }

    /// What comes next in the data of `desc`, after `items` objects and blocks. `latest` is the
    /// latest choice in that data. Asking again at one position gives the same answer.
    #[inline]
    pub(super) fn decide(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
        items: u32,
        latest: &mut u32,
    ) -> Result<Decision> {
        let byte = cursor.input.peek()?;
        if items == 0 && !tag::is_tag(byte) && cursor.desc(desc).starts_with_fields {
            return Ok(Decision::Fields);
        }
        self.decide_fully(cursor, desc, items, latest)
    }

    #[inline(never)]
    fn decide_fully(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
        items: u32,
        latest: &mut u32,
    ) -> Result<Decision> {
        let (position, byte) = (cursor.input.position(), cursor.input.peek()?);
        let told = cursor.options().position_of(cursor.class_name(desc));
        let is_due = |before: usize| match items as usize {
            items if items > before => !tag::is_tag(byte),
            items => items == before,
        };
        let fields = match told {
            Some(FieldPosition::First) => is_due(0),
            Some(FieldPosition::After(before)) => is_due(before),
            Some(FieldPosition::Absent) => false,
            None if !tag::is_tag(byte) || matches!(byte, tag::RESET | tag::EXCEPTION) => true,
            // Java writes a boolean as 0 or 1, and neither is a tag.
            None if cursor.members(desc)[0].primitive() == Some(Primitive::Boolean) => false,
            None => self.choose(cursor, desc, items, latest),
        };
        if !fields {
            return Ok(Decision::Item);
        }
        if items == 0 && !tag::is_tag(byte) {
            cursor.tables.classes.set_starts_with_fields(desc);
        }
        if byte == tag::EXCEPTION && self.abort_like != Some((position, true)) {
            self.abort_like = Some((position, false));
            if looks_aborted(cursor, desc)? {
                return Ok(Decision::MaybeAbort);
            }
            self.rule_out_abort(cursor);
        }
        Ok(Decision::Fields)
    }

    fn choose(&mut self, cursor: &Cursor<'_>, desc: DescId, items: u32, latest: &mut u32) -> bool {
        let (position, found) = (cursor.input.position(), cursor.tables.found());
        if let Some(fields) = found.and_then(|found| found.fields_at(position)) {
            return fields;
        }
        if let Some(choice) = self.choices().last()
            && choice.position == position
        {
            return choice.fields;
        }
        if self.reached == self.choices.len() {
            let situation = (cursor.desc(desc).start, items);
            let hint = self.hints.get(&position).copied();
            self.suggested
                .extend(hint.map(|fields| (situation, fields)));
            let is_unusual = found.is_some_and(|found| found.is_unusual(situation));
            let suggested = self.suggested.get(&situation).copied();
            self.choices.push(Choice {
                position,
                desc,
                situation,
                fields: suggested.unwrap_or((items == 0) != is_unusual),
                is_last: hint.is_some(),
                end: None,
                previous: *latest,
            });
        }
        let choice = &mut self.choices[self.reached];
        (choice.end, *latest) = (None, self.reached as u32);
        self.reached += 1;
        choice.fields
    }

    /// Notes that the data in which the choice `latest` was made ends at `position`.
    #[inline]
    pub(super) fn close(&mut self, mut latest: u32, position: usize) {
        while latest != NONE {
            let choice = &mut self.choices[latest as usize];
            (choice.end, latest) = (Some(position), choice.previous);
        }
    }

    /// Reverses the latest choice that is still open, and returns it.
    pub(super) fn reverse(&mut self, cursor: &Cursor<'_>) -> Option<&Choice> {
        self.choices.truncate(std::mem::take(&mut self.reached));
        self.abort_like = None;
        let mut is_latest = true;
        while let Some(mut choice) = self.choices.pop() {
            // A class that has been seen to follow the specification is doubted only right before
            // the failure. Otherwise a cut list of such objects would be read in every possible way.
            let is_trusted = choice.situation.1 == 0 && cursor.desc(choice.desc).starts_with_fields;
            if choice.is_last {
                self.suggested.remove(&choice.situation);
            } else if is_latest || !is_trusted {
                (choice.fields, choice.is_last) = (!choice.fields, true);
                self.suggested.insert(choice.situation, choice.fields);
                self.choices.push(choice);
                return self.choices.last();
            }
            is_latest = false;
        }
        None
    }

    /// Keeps the choices of this reading for later walks.
    #[inline]
    pub(super) fn commit(&self, cursor: &mut Cursor<'_>) {
        for choice in self.choices() {
            let is_first = choice.situation.1 == 0;
            let is_trusted = is_first && cursor.desc(choice.desc).starts_with_fields;
            let findings = cursor.tables.findings();
            findings.settle(choice.position, choice.fields);
            findings.set_unusual(choice.situation, choice.fields != is_first && !is_trusted);
        }
    }
}

/// Whether the bytes at the cursor, where the fields of `desc` should be, are those of an aborted
/// write up to the end of its exception's name. They are when `writeObject` throws at once.
///
/// This cannot wait for the fields to fail: after two `long`s, the `x` of `java.io.IOException`
/// would be a good end marker. It looks at a byte only if all before it have matched.
#[cold]
pub(super) fn looks_aborted(cursor: &mut Cursor<'_>, desc: DescId) -> Result<bool> {
    const START: [u8; 4] = [tag::EXCEPTION, tag::OBJECT, tag::CLASS_DESC, 0];
    let (size, starved) = (cursor.desc(desc).primitive_size, cursor.input.starved());
    let (mut distance, mut end) = (0, START.len());
    while distance <= end {
        let byte = match cursor.input.peek_at(distance) {
            Err(_) if matches!(cursor.input.starved(), Some(Starved::Ended)) => {
                cursor.input.set_starved(starved);
                return Ok(false);
            }
            outcome => outcome?,
        };
        let matches = match START.get(distance) {
            Some(&expected) => byte == expected,
            None if distance == START.len() => {
                end += usize::from(byte);
                byte > 0 && !(size as usize == distance && tag::is_tag(byte))
            }
            None => byte.is_ascii_alphanumeric() || b"._$".contains(&byte) || !byte.is_ascii(),
        };
        if !matches {
            return Ok(false);
        }
        distance += 1;
    }
    Ok(true)
}
