//! Choosing among Rust types by an item's class, and saying so when none suits it.

use std::fmt;

use super::descriptors::DescId;
use super::{FromJava, Head, Kind, ObjectInput, Target};
use crate::class::{Class, Form};
use crate::error::{Error, ErrorKind, Result};

/// How well a Rust type suits an item. The best fit wins, and the first among equals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit(u32);

impl Fit {
    pub(crate) const NONE: Self = Self(0);
    /// The type holds any object at all.
    pub(crate) const ANYTHING: Self = Self(1);
    /// The right class in a version that will be refused, which is worth that error.
    pub(crate) const OTHER_VERSION: Self = Self(2);
    /// The type holds it only if its elements are all of one kind: an `Object[]` into a `Vec<u8>`.
    pub(crate) const UNLIKELY: Self = Self(3);
    /// The type can hold it, but another would be more natural: a set into a `Vec`.
    pub(crate) const LOOSE: Self = Self(4);
    /// Another class of the type's own shape: a `LinkedList` into a `Vec`.
    pub(crate) const SAME_SHAPE: Self = Self(5);
    pub(crate) const EXACT: Self = Self(u32::MAX);

    /// The item's class is `distance` steps below the type's.
    pub(crate) fn subclass(distance: u32) -> Self {
        Self(u32::MAX - distance)
    }

    pub(crate) fn exact_if(condition: bool) -> Self {
        if condition { Self::EXACT } else { Self::NONE }
    }
}

/// [`FromJava::fit`] of some type.
pub type FitFn = fn(&mut ObjectInput<'_>, Target) -> Result<Fit>;

/// The best of several fits, with its index.
pub fn best_fit(
    input: &mut ObjectInput<'_>,
    target: Target,
    candidates: &[FitFn],
) -> Result<(usize, Fit)> {
    // A choice reads nothing, so only types that list each other can nest this deeply.
    if input.choices == u8::MAX {
        return Err(input.endless_choice(target));
    }
    input.choices += 1;
    let best = compare_fits(input, target, candidates);
    input.choices -= 1;
    best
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
    Ok(best)
}

/// The index of the candidate that suits the item `head`; out of range if none does.
#[inline]
pub fn choose(input: &mut ObjectInput<'_>, head: Head, candidates: &[FitFn]) -> Result<usize> {
    let target = input.target(head)?;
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
        match input.find_class(target.head.desc(), class, class.accept_subclasses)? {
            Some((distance, desc)) if class.accepts_uid(input.desc(desc).uid) => {
                Fit::subclass(distance)
            }
            Some(_) => Fit::OTHER_VERSION,
            None => Fit::NONE,
        },
    )
}

/// The error for an item that a `T` cannot be read from.
#[cold]
pub fn mismatch<T: FromJava>(input: &ObjectInput<'_>, head: Head) -> Error {
    input.mismatch(head, T::expected)
}

impl ObjectInput<'_> {
    /// Deals with an item that `T` has no reading of: follows a back-reference, or else fails.
    #[inline]
    pub(crate) fn otherwise<T: FromJava>(&mut self, head: Head) -> Result<T> {
        match head.kind {
            Kind::Reference => self.replay(head.handle()),
            _ => Err(mismatch::<T>(self, head)),
        }
    }

    /// Finds `class` at `desc`, or also among its superclasses, and says how far up it is.
    pub(crate) fn find_class(
        &mut self,
        desc: DescId,
        class: &Class,
        above: bool,
    ) -> Result<Option<(u32, DescId)>> {
        let reach = if above {
            self.desc(desc).chain_length
        } else {
            1
        };
        self.charge(u64::from(reach) - 1)?;
        Ok((0..reach)
            .zip(self.chain(desc))
            .find(|&(_, desc)| class.is_named(self.class_name(desc))))
    }

    #[cold]
    pub(crate) fn mismatch(&self, head: Head, expected: fn(&mut Vec<String>)) -> Error {
        let mut names = Vec::new();
        expected(&mut names);
        let found = self.target(head).map_or(head, |target| target.head);
        let (kind, cure) = match found.kind {
            Kind::Enum if self.is_among(found.desc(), &names) => {
                (ErrorKind::InvalidClass, "; use a Rust enum with no fields")
            }
            Kind::Object if self.is_among(found.desc(), &names) => (
                ErrorKind::InvalidClass,
                ", which is not an enum; use a struct",
            ),
            _ => (ErrorKind::TypeMismatch, self.cure(found, &names)),
        };
        let choice = if names.len() > 1 { "one of " } else { "" };
        let message = format_args!(
            "expected {choice}{}, found {}{cure}",
            names.join(", "),
            self.shown_item(found)
        );
        self.locate(Error::new(kind, message), head)
    }

    #[cold]
    fn endless_choice(&self, target: Target) -> Error {
        let message = "Rust types list each other in one_of or resolved_from, so choosing among them never ends; remove one from that circle";
        self.locate(Error::new(ErrorKind::InvalidClass, message), target.head)
    }

    fn cure(&self, found: Head, names: &[String]) -> &'static str {
        let is_expected = |desc| self.is_among(desc, names);
        match found.kind {
            Kind::Null => "; use Option, or #[java(default)] on the field",
            Kind::Object if self.chain(found.desc()).skip(1).any(is_expected) => {
                "; that is a subclass, so list it in a #[java(one_of)] enum, or give its superclass #[java(accept_subclasses)]"
            }
            Kind::Object | Kind::Enum if self.differs_in_package(found.desc(), names) => {
                "; name the Java class with #[java(class = \"...\")]"
            }
            _ => "",
        }
    }

    fn is_among(&self, desc: DescId, names: &[String]) -> bool {
        names
            .iter()
            .any(|name| name.as_bytes() == self.class_name(desc))
    }

    fn differs_in_package(&self, desc: DescId, names: &[String]) -> bool {
        let simple = self
            .class_name(desc)
            .rsplit(|byte| b".$".contains(byte))
            .next();
        names
            .iter()
            .any(|name| name.rsplit(['.', '$']).next().map(str::as_bytes) == simple)
    }

    /// What an item is, for a message.
    pub(crate) fn shown_item(&self, head: Head) -> impl fmt::Display {
        fmt::from_fn(move |f| match head.kind {
            Kind::Null => f.write_str("null"),
            Kind::Reference => f.write_str("a back-reference"),
            Kind::String | Kind::LongString => f.write_str("java.lang.String"),
            Kind::Primitive(primitive) => f.write_str(primitive.name()),
            Kind::Object => write!(f, "{}", self.shown_class(head.desc())),
            Kind::Array => write!(f, "the array {}", self.shown_class(head.desc())),
            Kind::Enum => write!(f, "the enum {}", self.shown_class(head.desc())),
            Kind::Class => write!(f, "the Class object of {}", self.shown_class(head.desc())),
            Kind::Descriptor => {
                write!(
                    f,
                    "the class descriptor of {}",
                    self.shown_class(head.desc())
                )
            }
        })
    }
}
