//! How each class of the stream is read as a Rust class, worked out once per stream.

use std::collections::HashMap;
use std::ptr;

use super::level::Level;
use super::matching::{Pairing, has_same_fields, is_same_sort, nearest_known_superclass};
use super::refusal::refuse_class;
use crate::class::{Class, Form};
use crate::error::Result;
use crate::read::grammar::{Cursor, DescId, NONE, Note};
use crate::wire::tag::flag;

/// A descriptor's first match is its note in the cursor, and these are the rest.
#[derive(Default)]
pub(super) struct Plans {
    /// The Rust field of each stream field, for the levels that are read by plan.
    targets: Vec<u32>,
    /// The later matches, by the class's address.
    others: Option<Box<Matches>>,
}

type Matches = HashMap<(DescId, usize), Level>;

#[inline(always)]
fn key(class: &'static Class) -> usize {
    ptr::from_ref(class).addr()
}

/// The match of `desc` against `class`, if that was its first.
#[inline(always)]
pub(super) fn first_match(
    cursor: &Cursor<'_>,
    desc: DescId,
    class: &'static Class,
) -> Option<Level> {
    let note = cursor.desc(desc).note;
    (note.key == key(class)).then(|| Level::from_words(note.words))
}

#[inline(always)]
fn note_first_match(cursor: &mut Cursor<'_>, class: &'static Class, level: Level) -> Level {
    let (key, words) = (key(class), level.to_words());
    cursor.set_note(level.desc(), Note { key, words });
    level
}

impl Plans {
    /// The match of `desc` against `class`, if the descriptor is that class.
    #[inline(always)]
    pub(super) fn bind(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
        class: &'static Class,
    ) -> Result<Option<Level>> {
        match first_match(cursor, desc, class) {
            None => self.bind_anew(cursor, desc, class),
            level => Ok(level),
        }
    }

    #[inline(never)]
    fn bind_anew(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
        class: &'static Class,
    ) -> Result<Option<Level>> {
        match bind_identical(cursor, desc, class) {
            None => self.bind_by_name(cursor, desc, class),
            level => Ok(level),
        }
    }

    #[inline(never)]
    fn bind_by_name(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
        class: &'static Class,
    ) -> Result<Option<Level>> {
        if !class.is_named(cursor.class_name(desc)) {
            return Ok(None);
        }
        if cursor.desc(desc).note.key == 0 {
            let level = self.plan(cursor, desc, class)?;
            return Ok(Some(note_first_match(cursor, class, level)));
        }
        let key = (desc, key(class));
        if let Some(&level) = self.others.get_or_insert_default().get(&key) {
            return Ok(Some(level));
        }
        let level = self.plan(cursor, desc, class)?;
        self.others.get_or_insert_default().insert(key, level);
        Ok(Some(level))
    }

    fn plan(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
        class: &'static Class,
    ) -> Result<Level> {
        if !is_same_sort(cursor, desc, class) || !class.accepts_uid(cursor.desc(desc).uid) {
            return Err(refuse_class(cursor, desc, class));
        }
        if class.form == Form::Externalizable {
            return Ok(Level::new(desc, NONE, false, false));
        }
        let superclass = cursor.desc(desc).superclass;
        let mut parent = NONE;
        if superclass != NONE {
            cursor.charge(cursor.desc(desc).chain_length.into())?;
            parent = nearest_known_superclass(cursor, desc, class)
                .map_err(|_| refuse_class(cursor, desc, class))?;
        }
        let skips = cursor.levels_through(superclass) > cursor.levels_through(parent);
        let level = Level::new(
            desc,
            parent,
            cursor.desc(desc).has(flag::WRITE_METHOD),
            skips,
        );
        if has_same_fields(cursor, desc, class)
            && !(skips && cursor.options().denies_unknown(class))
        {
            return Ok(level);
        }
        let pairing = Pairing::of(cursor, desc, parent, class)?;
        if pairing.is_refused(cursor, class) {
            return Err(refuse_class(cursor, desc, class));
        }
        let first = self.targets.len() as u32;
        self.targets.extend(pairing.targets);
        Ok(level.by_plan(first))
    }

    /// The Rust field of the stream field at `index` in a level that is read by plan.
    #[inline]
    pub(super) fn target(&self, level: Level, index: usize) -> u32 {
        self.targets[level.targets() as usize + index]
    }

    /// Says that descriptors have been forgotten, whose numbers will be used again.
    pub(super) fn forget_others(&mut self) {
        self.others = None;
    }
}

/// Matches a descriptor that is known to have the very bytes of `class`.
#[inline(always)]
pub(super) fn bind_identical(
    cursor: &mut Cursor<'_>,
    desc: DescId,
    class: &'static Class,
) -> Option<Level> {
    let found = cursor.desc(desc);
    // An enum's superclass plays no part in reading.
    let alone = found.superclass == NONE || class.form == Form::Enum;
    if found.declared != class.prepared().id || found.note.key != 0 || !alone {
        return None;
    }
    let level = Level::new(desc, NONE, class.form == Form::Custom, false);
    Some(note_first_match(cursor, class, level))
}
