//! Choosing among Rust types by an item's class.

use super::input::ObjectInput;
use super::meaning::{meaning, with_item};
use crate::catalogue::reading::{Item, Part, Sort};
use crate::class::{Class, Form};
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::{Cursor, DescId, Head, Kind, Target};

/// How well a Rust type suits an item. The best fit wins, and the first among equals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit(u32);

impl Fit {
    pub(crate) const NONE: Self = Self(0);
    /// As `BY_MEANING`, but another type would be more natural.
    const LOOSELY_BY_MEANING: Self = Self(1);
    /// The type holds what the catalogue says that the object means. That is below `ANYTHING`, so
    /// that a class which joins the catalogue goes on being read as it was.
    pub(crate) const BY_MEANING: Self = Self(2);
    /// The type holds any object at all.
    pub(crate) const ANYTHING: Self = Self(3);
    /// The right class in a version that will be refused, which is worth that error.
    pub(crate) const OTHER_VERSION: Self = Self(4);
    /// The type holds it only if its elements are all of one kind: an `Object[]` into a `Vec<u8>`.
    pub(crate) const UNLIKELY: Self = Self(5);
    /// The type can hold it, but another would be more natural: a set into a `Vec`.
    pub(crate) const LOOSE: Self = Self(6);
    /// Another class of the type's own shape: a `LinkedList` into a `Vec`.
    pub(crate) const SAME_SHAPE: Self = Self(7);
    pub(crate) const EXACT: Self = Self(u32::MAX);

    /// The item's class is `distance` steps below the type's.
    pub(crate) fn subclass(distance: u32) -> Self {
        Self(u32::MAX - distance)
    }

    /// For an item whose meaning the type suits as `fit` says.
    pub(crate) fn by_meaning(target: Target, fit: Self) -> Self {
        match fit {
            _ if fit <= Self::BY_MEANING || target.head.kind == Kind::Made => fit,
            _ if fit <= Self::LOOSE => Self::LOOSELY_BY_MEANING,
            _ => Self::BY_MEANING,
        }
    }

    pub(crate) fn exact_if(condition: bool) -> Self {
        if condition { Self::EXACT } else { Self::NONE }
    }
}

/// `FromJava::fit` of some type.
pub type FitFn = fn(&mut ObjectInput<'_>, Target) -> Result<Fit>;

/// The best of several fits, with its index.
pub fn best_fit(
    input: &mut ObjectInput<'_>,
    target: Target,
    candidates: &[FitFn],
) -> Result<(usize, Fit)> {
    // A choice reads nothing, so only wrappers, and types that list each other, nest choices deeply.
    let best = input.choosing(|input| compare_fits(input, target, candidates));
    best.unwrap_or_else(|| Err(endless_choice(input, target)))
}

#[cold]
fn endless_choice(input: &mut ObjectInput<'_>, target: Target) -> Error {
    if let Ok(Some(part)) = meaning(input, target)
        && matches!(part.sort(), Some(Sort::Value | Sort::Optional))
    {
        let message = "the stream's wrappers of a value hold each other in a circle, or too deeply to choose a type for it";
        return input
            .cursor
            .locate(Error::new(ErrorKind::LimitExceeded, message), target.head);
    }
    let message = "Rust types list each other in one_of or resolved_from, so choosing among them never ends; remove one from that circle";
    input
        .cursor
        .locate(Error::new(ErrorKind::InvalidClass, message), target.head)
}

#[inline]
fn compare_fits(
    input: &mut ObjectInput<'_>,
    target: Target,
    candidates: &[FitFn],
) -> Result<(usize, Fit)> {
    let mut best = (usize::MAX, Fit::NONE);
    for (index, fit) in candidates.iter().enumerate() {
        match fit(input, target)? {
            Fit::EXACT => return Ok((index, Fit::EXACT)),
            fit if fit > best.1 => best = (index, fit),
            _ => {}
        }
    }
    if best.1 == Fit::NONE {
        return wrapped_fit(input, target, candidates);
    }
    Ok(best)
}

/// The best fit for what an item stands for, if it is a wrapper of one value.
#[cold]
fn wrapped_fit(
    input: &mut ObjectInput<'_>,
    target: Target,
    candidates: &[FitFn],
) -> Result<(usize, Fit)> {
    let Some(part) = meaning(input, target)?.filter(|part| part.sort() == Some(Sort::Value)) else {
        return Ok((usize::MAX, Fit::NONE));
    };
    let (index, fit) = item_fit(input, &part, part.items()[0], candidates)?;
    Ok((index, Fit::by_meaning(target, fit)))
}

/// The best fit for an item of a meaning.
pub(super) fn item_fit(
    input: &mut ObjectInput<'_>,
    part: &Part,
    item: Item,
    candidates: &[FitFn],
) -> Result<(usize, Fit)> {
    let mut best = (usize::MAX, Fit::NONE);
    with_item(input, part, item, &mut |input, head| {
        let target = input.cursor.target(head)?;
        best_fit(input, target, candidates).map(|found| best = found)
    })?;
    Ok(best)
}

/// The index of the candidate that suits the item `head`; out of range if none does.
#[inline]
pub fn choose(input: &mut ObjectInput<'_>, head: Head, candidates: &[FitFn]) -> Result<usize> {
    let target = input.cursor.target(head)?;
    Ok(best_fit(input, target, candidates)?.0)
}

/// How well a derived struct or enum suits an item.
pub fn class_fit(
    input: &mut ObjectInput<'_>,
    target: Target,
    class: &'static Class,
) -> Result<Fit> {
    let kind = if class.form == Form::Enum {
        Kind::Enum
    } else {
        Kind::Object
    };
    if target.head.kind != kind {
        return Ok(Fit::NONE);
    }
    Ok(
        match find_class(
            &mut input.cursor,
            target.head.desc(),
            class,
            class.accept_subclasses,
        )? {
            Some((distance, desc)) if class.accepts_uid(input.cursor.desc(desc).uid) => {
                Fit::subclass(distance)
            }
            Some(_) => Fit::OTHER_VERSION,
            None => Fit::NONE,
        },
    )
}

/// Finds `class` at `desc`, or also among its superclasses, and says how far up it is.
pub(crate) fn find_class(
    cursor: &mut Cursor<'_>,
    desc: DescId,
    class: &Class,
    above: bool,
) -> Result<Option<(u32, DescId)>> {
    let reach = if above {
        cursor.desc(desc).chain_length
    } else {
        1
    };
    cursor.charge(u64::from(reach) - 1)?;
    Ok((0..reach)
        .zip(cursor.chain(desc))
        .find(|&(_, desc)| class.is_named(cursor.class_name(desc))))
}
