//! Finding the rule of a class.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::class_layout::ClassLayout;
use super::layout::{self, Link};
use super::libraries;
use super::object::{Declared, Role};
use super::probe::Rule;

/// A class with more superclasses or fields, or with longer names, is not looked into. No known one
/// comes near, and what is kept of each class then has a bound.
pub(crate) const DEEPEST: usize = 16;
const WIDEST: usize = 64;
pub(crate) const LONGEST_NAME: usize = 256;

/// A class of a stream, with its superclasses.
pub(crate) struct Class {
    pub(crate) name: Arc<str>,
    pub(crate) uid: i64,
    /// The fields of each class, the topmost first.
    pub(crate) fields: Vec<Vec<Declared>>,
    pub(crate) rule: Option<Arc<dyn Rule>>,
}

impl Class {
    /// About how many bytes it takes. Each subclass has its own copy of the names above it.
    pub(crate) fn cost(&self) -> u64 {
        const COST_OF_A_NAME: usize = 48;
        let names = self
            .fields
            .iter()
            .flatten()
            .map(|field| &field.name)
            .chain([&self.name]);
        (names.map(|name| COST_OF_A_NAME + name.len()).sum::<usize>()
            + COST_OF_A_NAME * self.fields.len()) as u64
    }
}

/// The layouts that the caller gave, by class.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Described(Option<Arc<BTreeMap<Box<str>, ClassLayout>>>);

impl Described {
    pub(crate) const NONE: Self = Self(None);

    pub(crate) fn insert(&mut self, class: &str, layout: ClassLayout) {
        Arc::make_mut(self.0.get_or_insert_default()).insert(class.into(), layout);
    }

    /// From each class of a chain with the names of its fields, the topmost first.
    pub(crate) fn class<'a, F: Iterator<Item = &'a str>>(
        &self,
        chain: impl Iterator<Item = (Link<'a>, F)>,
    ) -> Option<Arc<Class>> {
        let (mut links, mut fields, mut width) = (Vec::new(), Vec::new(), 0);
        let short = |name: &str| (name.len() <= LONGEST_NAME).then(|| Arc::from(name));
        for (link, names) in chain {
            let declared = |name| {
                short(name).map(|name| Declared {
                    name,
                    role: Role::Plain,
                })
            };
            let declared: Vec<_> = names
                .take(WIDEST + 1)
                .map(declared)
                .collect::<Option<_>>()?;
            width += declared.len();
            links.push(link);
            fields.push(declared);
            if links.len() > DEEPEST || width > WIDEST {
                return None;
            }
        }
        let rule = self.layout(&links).map(|(index, layout)| {
            // An application's subclass can use the same names for fields that matter.
            let package = libraries::package(links[index].name);
            let is_own = |(at, link): (usize, &Link<'_>)| {
                at <= index || package.is_some_and(|package| link.name.starts_with(package))
            };
            for (fields, is_own) in fields.iter_mut().zip(links.iter().enumerate().map(is_own)) {
                for field in fields {
                    field.role = match is_own {
                        true if layout.ignores(&field.name) => Role::Ignored,
                        true => Role::Plain,
                        false => Role::Added,
                    };
                }
            }
            Arc::new(layout) as Arc<dyn Rule>
        });
        let (name, uid) = (short(links.last()?.name)?, links.last()?.uid);
        Some(Arc::new(Class {
            name,
            uid,
            fields,
            rule,
        }))
    }

    /// Whether an instance of a class, given in modified UTF-8, can stand for no value.
    pub(crate) fn may_be_optional(&self, class: &[u8]) -> bool {
        let given = || {
            self.0
                .as_ref()?
                .get(str::from_utf8(class).ok()?)
                .map(ClassLayout::may_be_optional)
        };
        class.len() <= LONGEST_NAME
            && given().or_else(|| Some(libraries::layout(class)?.may_be_optional())) == Some(true)
    }

    /// The layout of the lowest class that has one, and that class's index.
    fn layout(&self, chain: &[Link<'_>]) -> Option<(usize, ClassLayout)> {
        (0..chain.len()).rev().find_map(|index| {
            let name = chain[index].name;
            let given = self.0.as_ref().and_then(|layouts| layouts.get(name));
            let layout = given
                .cloned()
                .or_else(|| libraries::layout(name.as_bytes()))
                .or_else(|| {
                    let found = layout::recognize(chain[..=index].iter().copied()).ok()?;
                    (found.jdk_classes > index).then(|| libraries::jdk_collection(found.layout))
                });
            Some((index, layout?))
        })
    }
}
