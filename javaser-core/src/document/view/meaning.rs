//! What a node is to the Java program that wrote it.

use std::borrow::Cow;
use std::cell::Cell;

use super::{Elements, Entries, Node, Shape, Slot};
use crate::catalogue::LibraryType;
use crate::catalogue::reading::{Group, Made, Reading, Sort};
use crate::document::model::Id;
use crate::error::{Error, Result, shown};
use crate::jdk::equivalent;

/// What a [`Node`] stands for, by the [catalogue](crate::catalogue) of classes.
///
/// Some parts are no objects of the stream, such as the list of one key's values in a multimap.
/// They are nodes too, of the JDK class that suits them, with no [`id`](Node::id).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Meaning<'a> {
    /// No more than it shows: a primitive, a string, or an object of an unknown class or layout.
    Itself,
    /// An array, list, queue or range. A bag has each element as often as it counts it.
    List(Elements<'a>),
    /// A set.
    Set(Elements<'a>),
    /// A pair, a map's entry or a longer tuple.
    Tuple(Elements<'a>),
    /// A map. A multimap has collections for values, and a table has maps.
    Map(Entries<'a>),
    /// An object whose custom data is known: the name and value of each of its fields, and of that data.
    Record(Entries<'a>),
    /// An optional value.
    Optional(Option<Node<'a>>),
    /// A wrapper of this one value.
    Value(Node<'a>),
    /// A value with a text form.
    #[non_exhaustive]
    Text {
        /// The JDK class of the same meaning, such as `java.time.LocalDate`.
        class: &'static str,
        /// What [`Node::value_text`] gives, or else what that class's type in [`jdk`](crate::jdk) prints:
        /// for a `URI`, `URL`, `Locale`, `InetAddress`, `File`, `StringBuilder`, calendar and the like.
        text: String,
    },
    /// A lazy collection whose elements were never fetched, and are not in the stream.
    Unloaded,
}

impl<'a> Node<'a> {
    /// What it stands for. [`extras`](Self::extras) has what it holds besides.
    ///
    /// The elements of a library's collection are worked out once and then kept. It fails with
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if all of those in the document would exceed the
    /// [`max_rework`](crate::ReadOptions::max_rework) that it was read with, as a large range can.
    pub fn meaning(self) -> Result<Meaning<'a>> {
        if let Some((sort, mut items)) = self.group()? {
            return Ok(match sort {
                Sort::List => Meaning::List(items),
                Sort::Set => Meaning::Set(items),
                Sort::Tuple => Meaning::Tuple(items),
                Sort::Map => Meaning::Map(Entries::new(items)),
                Sort::Record => Meaning::Record(Entries::new(items)),
                Sort::Optional => Meaning::Optional(items.next()),
                Sort::Unloaded => Meaning::Unloaded,
                Sort::Value => items.next().map_or(Meaning::Itself, |value| {
                    value.made_text().unwrap_or(Meaning::Value(value))
                }),
            });
        }
        let text = match self.metered_text(&Cell::new(0)) {
            None => (self.display_text()?).map(|(class, text)| (class, text.into())),
            text => text,
        };
        Ok(text.map_or(Meaning::Itself, |(class, text)| Meaning::Text {
            class,
            text,
        }))
    }

    /// The class that a Java program knows it by: its [`class_name`](Self::class_name), unless it is
    /// a library's serialization proxy with a [`meaning`](Self::meaning).
    ///
    /// A list of Scala 2.13 is a `DefaultSerializationProxy` in the stream, and here a
    /// `scala.collection.immutable.List`.
    pub fn resolved_class_name(self) -> Option<&'a str> {
        let own = self.class_name()?;
        if self.contents().is_none()
            && let Ok(Some((_, reading))) = self.reading()
        {
            let is_proxy =
                |name: &str| name.ends_with("SerializedForm") || name == "SerializationProxy";
            let outer = own.rsplit_once('$').filter(|(_, inner)| is_proxy(inner));
            let outer = outer.map_or(own, |(outer, _)| outer);
            return Some(reading.resolved.as_deref().unwrap_or(outer));
        }
        Some(own)
    }

    /// The type of another library that it is, if that type's adapter writes it back as the same
    /// classes with the same contents.
    pub fn library_type(self) -> Option<&'static LibraryType> {
        LibraryType::find(self.reading().ok()??.1.written_as?)
    }

    /// A number, date or name as text.
    ///
    /// For `BigInteger`, `BigDecimal`, `UUID` and the `java.time` types it is what `toString()`
    /// gives; for `Date` and its `java.sql` subclasses, what `toInstant().toString()` gives. A
    /// library's value has the text of the JDK's of the same meaning.
    /// To compute with the value, [convert](Self::to) it to its type in [`jdk`](crate::jdk).
    pub fn value_text(self) -> Option<String> {
        let own = |node: Self| node.metered_text(&Cell::new(0)).map(|(_, text)| text);
        own(self).or_else(|| match self.group().ok()?? {
            (Sort::Value, mut held) => held
                .next()
                .and_then(|value| own(value).or_else(|| equivalent::text(value.made()?))),
            _ => None,
        })
    }

    /// The text of a string, an enum constant or a keyword.
    pub(in crate::document) fn key_text(self) -> Option<Cow<'a, str>> {
        self.as_str().or_else(|| match self.group().ok()?? {
            (Sort::Value, mut held) => held.next()?.as_str(),
            _ => None,
        })
    }

    fn made_text(self) -> Option<Meaning<'a>> {
        let made = self.made()?;
        let (class, text) = (equivalent::class(made), equivalent::text(made)?);
        Some(Meaning::Text { class, text })
    }

    /// What it holds, by the straight path of the JDK's collections or else by the catalogue.
    pub(in crate::document) fn group(self) -> Result<Option<(Sort, Elements<'a>)>> {
        if let (Slot::Made(owner, _), Some(Made::Group(group))) = (self.slot, self.made()) {
            return Ok(Some(self.items(owner, group)));
        }
        if let Some((shape, elements)) = self.contents() {
            let sort = match shape {
                Shape::List => Sort::List,
                Shape::Set => Sort::Set,
                Shape::Map => Sort::Map,
            };
            return Ok(Some((sort, elements)));
        }
        Ok(self
            .reading()?
            .map(|(owner, reading)| self.items(owner, &reading.group)))
    }

    pub(super) fn reading(self) -> Result<Option<(Id, &'a Reading)>> {
        let Some(id) = self.id() else {
            return Ok(None);
        };
        Ok(self.graph.reading(id)?.map(|reading| (id, reading)))
    }

    fn items(self, owner: Id, group: &'a Group) -> (Sort, Elements<'a>) {
        (group.sort, Elements::items(self.graph, owner, &group.items))
    }

    /// The error for asking a collection that was never loaded for its elements.
    pub(in crate::document) fn unloaded(self) -> Error {
        crate::catalogue::reading::unloaded(shown(self.class_name().unwrap_or_default()))
    }
}
