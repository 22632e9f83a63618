//! Finding every difference that a descriptor shows, once reading it has failed.
//!
//! It decides nothing, so it may also list what would only probably fail, or lose a value. For one
//! Rust type its work is linear in what it charges: the classes, the fields and the unused names.

use std::cmp::Reverse;
use std::ptr;

use super::matching::{
    Pairing, SKIPPED, has_simple_name, is_same_sort, loosely, nearest_known_superclass,
};
use crate::class::definition::Absent;
use crate::class::difference::{Comparison, Difference, Guess, Report, TheirField};
use crate::class::spelling::TypeName;
use crate::class::{Class, Field, Form};
use crate::error::{Result, shown};
use crate::read::grammar::{Cursor, DescId, Member, NONE};
use crate::wire::tag::flag;

/// How many unused fields of a class are looked at.
const CANDIDATES: usize = 256;

/// How many characters of two names are compared.
const COMPARED: usize = 48;

/// The likeness, in hundredths, from which a name is taken for a misspelling of another.
const NEAR: usize = 66;

/// What is known to have failed: a class, and perhaps a field of it that the stream lacks.
#[derive(Clone, Copy)]
pub(super) struct Failed {
    pub(super) class: &'static Class,
    pub(super) field: Option<&'static Field>,
}

/// Compares `class` and its superclasses with `desc` and its own. `None` is a class that the stream
/// lacks.
pub(super) fn survey(
    cursor: &mut Cursor<'_>,
    desc: Option<DescId>,
    class: &'static Class,
    failed: Failed,
) -> Result<Report> {
    cursor.charge(desc.map_or(0, |desc| cursor.desc(desc).chain_length.into()))?;
    let levels = pair_classes(cursor, desc, class);
    let mut report = Report::default();
    for (index, &(ours, theirs)) in levels.iter().enumerate() {
        // This crate's classes vary between JDKs, and some are read by code of their own.
        if ours.built_in && !ptr::eq(ours, failed.class) {
            continue;
        }
        let mut level = Survey::new(cursor, ours, theirs, failed.field);
        let Some(theirs) = theirs else {
            level.lacking_class();
            report.0.push(level.found);
            continue;
        };
        let parent = levels[index + 1..].iter().find_map(|&(_, desc)| desc);
        let has_fields = level.version(cursor, theirs);
        let order = nearest_known_superclass(cursor, theirs, ours);
        if has_fields {
            level.fields(cursor, theirs, parent.unwrap_or(NONE))?;
        }
        report.0.push(level.found);
        if let Err((nearest, above)) = order {
            let mut swapped = Survey::new(cursor, ours, Some(nearest), None).found;
            let above = cursor.shown_class(above).to_string();
            swapped.differences.push(Difference::Order(above));
            report.0.push(swapped);
        }
        if !has_fields || order.is_err() {
            break;
        }
    }
    Ok(report)
}

/// Each Rust class from `class` up, with the stream's class of its name, or else of its simple name.
fn pair_classes(
    cursor: &Cursor<'_>,
    desc: Option<DescId>,
    class: &'static Class,
) -> Vec<(&'static Class, Option<DescId>)> {
    let mut levels = vec![(class, desc)];
    let Some(mut below) = desc else {
        return levels;
    };
    for ours in class.chain().skip(1) {
        let above = || cursor.chain(below).skip(1);
        let named = above().find(|&desc| ours.is_named(cursor.class_name(desc)));
        let found =
            named.or_else(|| above().find(|&desc| has_simple_name(cursor, desc, ours.name)));
        below = found.unwrap_or(below);
        levels.push((ours, found));
    }
    levels
}

/// The comparison of one class, while it is made.
struct Survey {
    found: Comparison,
    /// A field that turned out to have no value when absent, whatever its type promised.
    failed: Option<&'static Field>,
}

impl Survey {
    fn new(
        cursor: &Cursor<'_>,
        ours: &'static Class,
        theirs: Option<DescId>,
        failed: Option<&'static Field>,
    ) -> Self {
        let found = Comparison {
            ours,
            name: theirs.map_or(ours.name.into(), |desc| {
                cursor.shown_class(desc).to_string()
            }),
            denies_missing: cursor.options().denies_missing(ours),
            differences: Vec::new(),
            unused: Vec::new(),
            more_unused: 0,
        };
        Self { found, failed }
    }

    fn add(&mut self, difference: Difference) {
        self.found.differences.push(difference);
    }

    fn is_needed(&self, field: &Field) -> bool {
        self.failed.is_some_and(|failed| ptr::eq(failed, field))
            || field.absent == Absent::Refused
            || field.absent == Absent::Zero && self.found.denies_missing
    }

    fn lacking_class(&mut self) {
        let fields = self.found.ours.fields.iter();
        let needed: Vec<_> = fields.filter(|field| self.is_needed(field)).collect();
        if !needed.is_empty() && !self.found.ours.reads_no_data {
            self.add(Difference::NoClass(needed));
        }
    }

    /// Compares the name, sort and UID, and says whether both sides have fields to compare.
    fn version(&mut self, cursor: &Cursor<'_>, id: DescId) -> bool {
        let (class, desc) = (self.found.ours, cursor.desc(id));
        if !class.is_named(cursor.class_name(id)) {
            self.add(Difference::Name);
        }
        if !is_same_sort(cursor, id, class) {
            self.add(Difference::Sort(desc.flags));
        }
        if desc.has(flag::ENUM) == (class.form == Form::Enum) && !class.accepts_uid(desc.uid) {
            self.add(Difference::Uid(desc.uid));
        }
        is_same_sort(cursor, id, class) && !desc.has(flag::ENUM | flag::EXTERNALIZABLE)
    }

    fn fields(&mut self, cursor: &mut Cursor<'_>, desc: DescId, parent: DescId) -> Result<()> {
        let class = self.found.ours;
        cursor.charge(cursor.members(desc).len() as u64)?;
        let pairing = Pairing::of(cursor, desc, parent, class)?;
        let mut seen = vec![false; class.fields.len()];
        for (member, &target) in cursor.members(desc).iter().zip(&pairing.targets) {
            if target != SKIPPED && !std::mem::replace(&mut seen[target as usize], true) {
                let (field, ty) = (&class.fields[target as usize], type_of(cursor, member));
                if member.primitive() != field.ty.primitive() || ty.excludes(field.ty) {
                    self.add(Difference::Type(field, ty));
                }
            }
        }
        for &field in &pairing.twice {
            self.add(Difference::Twice(field));
        }

        // The first few, and any later one that is itself a reason to fail.
        let late = pairing.respelt(cursor).filter(|&index| index >= CANDIDATES);
        let looked_at = (0..pairing.unused.len().min(CANDIDATES)).chain(late.take(CANDIDATES));
        let (names, mut unused): (Vec<_>, Vec<_>) = looked_at
            .map(|index| {
                let (owner, member) = pairing.unused[index];
                let field = TheirField {
                    name: shown(cursor.name(member.name)).to_string(),
                    ty: type_of(cursor, &member),
                    inherited_from: (owner != desc).then(|| cursor.shown_class(owner).to_string()),
                };
                (loosely(cursor.name(member.name)), Some(field))
            })
            .unzip();
        self.found.more_unused = pairing.unused.len() - unused.len();
        self.absent_fields(&pairing.absent, &names, &mut unused);
        let unused = unused.into_iter().flatten();
        match cursor.options().denies_unknown(class) {
            true => (self.found.differences).extend(unused.map(Difference::Unknown)),
            false => self.found.unused.extend(unused),
        }
        Ok(())
    }

    /// Lists the absent fields that matter, and takes from `unused` what each may have meant.
    fn absent_fields(
        &mut self,
        absent: &[&'static Field],
        names: &[String],
        unused: &mut [Option<TheirField>],
    ) {
        let mut pairs = Vec::new();
        for (ours, field) in absent.iter().enumerate() {
            let name = loosely(field.name.as_bytes());
            let scores = names.iter().map(|theirs| likeness(&name, theirs));
            pairs.extend(
                scores
                    .zip(0..)
                    .map(|(score, theirs)| (Reverse(score), ours, theirs)),
            );
        }
        pairs.sort_unstable();
        let mut guesses: Vec<_> = absent.iter().map(|_| Guess::None).collect();
        for (Reverse(score), ours, theirs) in pairs {
            let (field, candidate) = (absent[ours], &mut unused[theirs]);
            let is_needed = self.is_needed(field);
            if !matches!(guesses[ours], Guess::None) {
                continue;
            }
            let guess = match score {
                100 => candidate.take().map(Guess::Near),
                NEAR.. if is_needed || field.absent == Absent::Zero => {
                    candidate.take().map(Guess::Near)
                }
                _ => candidate
                    .take_if(|other| is_needed && other.ty == TypeName::of(field.ty))
                    .map(Guess::SameType),
            };
            guesses[ours] = guess.unwrap_or(Guess::None);
        }
        for (&field, guess) in absent.iter().zip(guesses) {
            if self.is_needed(field) || !matches!(guess, Guess::None) {
                self.add(Difference::Absent(field, guess));
            }
        }
    }
}

fn type_of(cursor: &Cursor<'_>, member: &Member) -> TypeName {
    match member.primitive() {
        Some(_) => TypeName::parse(&[member.code]),
        None => TypeName::parse(cursor.string_bytes(member.type_string)),
    }
}

/// How much of two names is their longest common subsequence, in hundredths; 100 only if all.
fn likeness(a: &str, b: &str) -> usize {
    if a == b {
        return 100;
    }
    let [a, b] = [a, b].map(|name| &name.as_bytes()[..name.len().min(COMPARED)]);
    let mut row = [0; COMPARED + 1];
    for x in a {
        let before = row;
        for (j, y) in b.iter().enumerate() {
            row[j + 1] = (before[j] + u8::from(x == y))
                .max(before[j + 1])
                .max(row[j]);
        }
    }
    (200 * usize::from(row[b.len()]) / (a.len() + b.len())).min(99)
}
