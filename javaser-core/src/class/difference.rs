//! How another version of a class differs from the Rust type, and the words for it.
//!
//! Nothing here knows where that version came from. Its names arrive escaped and shortened.

use std::fmt::{self, Write};

use super::spelling::TypeName;
use super::{Class, Field};
use crate::wire::tag::flag;

/// A message lists nothing more once it has this many bytes.
const LONGEST: usize = 6_000;

/// How many fields that nothing reads are named for one class.
const MOST_UNUSED: usize = 12;

/// The differences of a class, and then those of its superclasses.
#[derive(Debug, Default)]
pub(crate) struct Report(pub(crate) Vec<Comparison>);

/// One class against its Rust type.
#[derive(Debug)]
pub(crate) struct Comparison {
    pub(crate) ours: &'static Class,
    /// The other side's name for it.
    pub(crate) name: String,
    /// Whether even a primitive or an `Option` may not be absent.
    pub(crate) denies_missing: bool,
    pub(crate) differences: Vec<Difference>,
    /// The other side's fields that nothing reads and no difference names.
    pub(crate) unused: Vec<TheirField>,
    /// How many more fields that nothing reads were not looked at.
    pub(crate) more_unused: usize,
}

/// A field of the other side.
#[derive(Debug)]
pub(crate) struct TheirField {
    pub(crate) name: String,
    pub(crate) ty: TypeName,
    /// The superclass that declares it, if the Rust type lacks that.
    pub(crate) inherited_from: Option<String>,
}

/// One thing that is not as the Rust type has it.
#[derive(Debug)]
pub(crate) enum Difference {
    /// The class has another name.
    Name,
    /// The other side lacks this superclass, and with it these fields that are needed.
    NoClass(Vec<&'static Field>),
    /// It is another sort of class, with these flags.
    Sort(u8),
    Uid(i64),
    /// It extends this class, which is its subclass here.
    Order(String),
    Type(&'static Field, TypeName),
    /// Two fields have the name or an alias of this one.
    Twice(&'static Field),
    Absent(&'static Field, Guess),
    /// A field that nothing reads, where that is refused.
    Unknown(TheirField),
}

/// The unused field that an absent one may have meant.
#[derive(Debug)]
pub(crate) enum Guess {
    None,
    /// It has the same type, and the nearest name among those that do.
    SameType(TheirField),
    /// It has nearly the same name.
    Near(TheirField),
}

impl Report {
    pub(crate) fn differences(&self) -> impl Iterator<Item = (&Comparison, &Difference)> {
        let classes = self.0.iter();
        classes.flat_map(|class| class.differences.iter().map(move |found| (class, found)))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.differences().count();
        let mut text = String::new();
        for (index, (class, difference)) in self.differences().enumerate() {
            let first = &self.0[0];
            if count == 1 {
                write!(text, "class {} ", class.name)?;
            } else if text.len() > LONGEST {
                write!(text, ". And {} more", count - index)?;
                break;
            } else {
                match index {
                    0 => write!(text, "class {} differs in {count} ways: (1) ", first.name)?,
                    _ => write!(text, ". ({}) ", index + 1)?,
                }
                match std::ptr::eq(class, first) {
                    true => text.push_str("It "),
                    false => write!(text, "Its superclass {} ", class.name)?,
                }
            }
            text.push_str(&difference.fault(class.ours));
            // Nobody can add an attribute to a type of this crate.
            if !class.ours.built_in {
                write!(text, "; {}", difference.cure(class))?;
            }
        }
        if (self.differences()).any(|(_, found)| matches!(found, Difference::Absent(..))) {
            self.0
                .iter()
                .try_for_each(|class| class.add_unused(&mut text))?;
        }
        f.write_str(&text)
    }
}

impl Comparison {
    fn when_absent(&self) -> &'static str {
        match self.denies_missing {
            true => "use #[java(default)]",
            false => "use Option or #[java(default)]",
        }
    }

    fn add_unused(&self, text: &mut String) -> fmt::Result {
        let mut listed = 0;
        while listed < self.unused.len().min(MOST_UNUSED) && text.len() <= LONGEST {
            match listed {
                0 => write!(text, ". Unused in the stream's {}: ", self.name)?,
                _ => text.push_str(", "),
            }
            write!(text, "{}", self.unused[listed])?;
            listed += 1;
        }
        match self.unused.len() + self.more_unused - listed {
            more if more > 0 && listed > 0 => write!(text, " and {more} more"),
            _ => Ok(()),
        }
    }
}

impl Difference {
    /// What is wrong, with the class as its subject.
    fn fault(&self, ours: &'static Class) -> String {
        let both = |what: &str, theirs: &dyn fmt::Display, ours: &dyn fmt::Display| {
            format!("{what} {theirs} in the stream but {ours} here")
        };
        match self {
            Self::Name => format!("is named {} here", ours.name),
            Self::NoClass(fields) => {
                let names: Vec<_> = fields.iter().map(|field| field.name).collect();
                format!(
                    "is not in the stream, so nothing gives `{}`",
                    names.join("`, `")
                )
            }
            Self::Sort(flags) => both("is", &sort(*flags), &sort(ours.flags())),
            Self::Uid(uid) => both("has serialVersionUID", uid, &ours.prepared().uid),
            Self::Order(above) => {
                format!("extends {above} in the stream, but is its superclass here")
            }
            Self::Type(field, ty) => {
                let what = format!("declares field `{}` as", field.name);
                both(&what, ty, &TypeName::of(field.ty))
            }
            Self::Twice(field) => format!("has two fields that are read as `{}`", field.name),
            Self::Absent(field, Guess::Near(near)) => {
                format!(
                    "has no field `{}` in the stream, but has {near}",
                    field.name
                )
            }
            Self::Absent(field, _) => format!("has no field `{}` in the stream", field.name),
            Self::Unknown(field) => format!("has the unknown field {field}"),
        }
    }

    /// What to write in the Rust type.
    fn cure(&self, class: &Comparison) -> String {
        match self {
            Self::Name => format!(
                "if they are one class, use #[java(class = \"{}\")]",
                class.name
            ),
            Self::NoClass(_) => format!("{}, or #[java(read_object_no_data)]", class.when_absent()),
            Self::Sort(flags) if flags & flag::ENUM != 0 => "use a Rust enum with no fields".into(),
            Self::Sort(flags) if flags & flag::EXTERNALIZABLE != 0 => {
                "use #[externalizable]".into()
            }
            Self::Sort(flags) if flags & flag::SERIALIZABLE != 0 => {
                "use a struct without #[externalizable]".into()
            }
            Self::Sort(_) => "hold it in a #[transient] field".into(),
            Self::Uid(uid) => format!("if they are compatible, use #[serial_version_uid({uid})]"),
            Self::Order(_) => "swap them".into(),
            Self::Type(_, ty) => format!("use {}", ty.in_rust()),
            Self::Twice(_) => "give each a Rust field of its own".into(),
            Self::Absent(field, Guess::Near(near)) => {
                format!("if that is it, {}", near.taken_as(field))
            }
            Self::Absent(field, Guess::SameType(other)) => {
                let (take, otherwise) = (other.taken_as(field), class.when_absent());
                format!("if it is {other}, {take}, and else {otherwise}")
            }
            Self::Absent(_, Guess::None) => class.when_absent().into(),
            Self::Unknown(field) => {
                let place = match field.inherited_from {
                    Some(_) => " in a superclass held with #[java(extends)]",
                    None => "",
                };
                format!("declare it as {}{place}", field.ty.in_rust())
            }
        }
    }
}

fn sort(flags: u8) -> &'static str {
    match flags {
        _ if flags & flag::ENUM != 0 => "an enum",
        _ if flags & flag::EXTERNALIZABLE != 0 => "externalizable",
        _ if flags & flag::SERIALIZABLE != 0 => "serializable",
        _ => "not serializable",
    }
}

impl TheirField {
    /// How to make `field` read this one.
    fn taken_as(&self, field: &Field) -> String {
        let mut cure = match self.inherited_from {
            Some(_) => "declare it in a superclass held with #[java(extends)]".into(),
            None => format!("use #[java(rename = \"{}\")]", self.name),
        };
        if self.ty.excludes(field.ty) {
            cure += &format!(" with {}", self.ty.in_rust());
        }
        cure
    }
}

impl fmt::Display for TheirField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{} {}`", self.ty, self.name)?;
        let mut owner = self.inherited_from.iter();
        owner.try_for_each(|owner| write!(f, " of {owner}"))
    }
}
