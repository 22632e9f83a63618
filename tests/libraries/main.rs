//! The catalogue, on streams that the libraries wrote.
//!
//! A fixture holds cases of three objects each: a name, an object of the library, and its meaning in
//! the JDK's classes as the library's own methods gave it. `raw` cases have no meaning.

mod described;
mod hostile;
mod nodes;
mod plain;
#[cfg(feature = "serde")]
mod serde_types;
mod typed;
mod writing;

use javaser::Document;
use javaser::document::{Meaning, Node};

fn library(name: &str) -> Document {
    Document::from_slice(&javaser_testkit::fixture(
        "libraries",
        &format!("{name}.ser"),
    ))
    .unwrap()
}

/// The name, object and meaning of each case.
fn cases(document: &Document) -> Vec<(String, Node<'_>, Node<'_>)> {
    let objects: Vec<_> = document.objects().collect();
    (objects.as_chunks().0.iter())
        .map(|&[name, object, meaning]| (name.as_str().unwrap().into(), object, meaning))
        .collect()
}

fn case<'a>(document: &'a Document, name: &str) -> Node<'a> {
    let found = cases(document).into_iter().find(|case| case.0 == name);
    found.unwrap_or_else(|| panic!("no case {name}")).1
}

/// Runs a check on every case that has a meaning, and reports all that fail.
fn check_all(check: impl Fn(&str, Node<'_>, Node<'_>) -> Result<(), String>) {
    let mut failures = Vec::new();
    for (library, bytes) in javaser_testkit::fixtures("libraries") {
        let document = Document::from_slice(&bytes).unwrap();
        assert!(document.to_vec().unwrap() == bytes, "{library}");
        assert!(document.guesses().is_empty(), "{:?}", document.guesses());
        for (name, object, meaning) in cases(&document) {
            if !name.starts_with("raw ")
                && let Err(why) = check(&name, object, meaning)
            {
                failures.push(format!("{library}, {name}: {why:.400}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Plain {
    Leaf(String),
    List(Vec<Plain>),
    Set(Vec<Plain>),
    Map(Vec<(Plain, Plain)>),
}

impl Plain {
    fn of(node: Node<'_>) -> Self {
        match node.meaning().unwrap() {
            Meaning::List(items) | Meaning::Tuple(items) => {
                Self::List(items.map(Self::of).collect())
            }
            Meaning::Set(items) => Self::Set(items.map(Self::of).collect()),
            Meaning::Map(entries) | Meaning::Record(entries) => Self::Map(
                entries
                    .map(|(key, value)| (Self::of(key), Self::of(value)))
                    .collect(),
            ),
            Meaning::Optional(None) => Self::Leaf("null".into()),
            Meaning::Optional(Some(value)) | Meaning::Value(value) => Self::of(value),
            Meaning::Text {
                class: "java.lang.String",
                text,
                ..
            } => Self::Leaf(format!("{text:?}")),
            Meaning::Text { class, text, .. } => Self::Leaf(format!("{class} {text}")),
            _ => Self::Leaf(
                node.as_str()
                    .map_or_else(|| node.to_string(), |text| format!("{text:?}")),
            ),
        }
    }

    fn unordered(self) -> Self {
        fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
            let mut items: Vec<_> = items.collect();
            items.sort();
            items
        }
        match self {
            Self::Leaf(_) => self,
            Self::List(items) => Self::List(items.into_iter().map(Self::unordered).collect()),
            Self::Set(items) => Self::Set(sorted(items.into_iter().map(Self::unordered))),
            Self::Map(entries) => Self::Map(sorted(
                entries
                    .into_iter()
                    .map(|(key, value)| (key, value.unordered())),
            )),
        }
    }

    /// Some classes without an order iterate otherwise than they write.
    fn compare(self, case: &str, expected: Self) -> Result<(), String> {
        let has_no_order = [
            "OpenHashSet",
            "OpenHashBigSet",
            "OpenHashMap",
            "ArrayMap",
            "Flat3",
            "ListSet",
            "Reference",
            " set",
            "record",
        ];
        let is_same = self == expected
            || has_no_order.iter().any(|word| {
                case.contains(word) && !case.contains("Linked") && !case.contains("ordered")
            }) && self.clone().unordered() == expected.clone().unordered();
        is_same
            .then_some(())
            .ok_or_else(|| format!("{self:?} is not {expected:?}"))
    }
}
