//! Moving from a node to one of its parts, and saying why it has none.

use super::{Elements, Entries, Kind, Node, Shape};
use crate::catalogue::reading::Sort;
use crate::error::{Error, ErrorKind, Result, shown};

/// How many of an object's fields an error lists.
const LISTED_FIELDS: usize = 12;

impl<'a> Node<'a> {
    /// A field of an object, declared by its class or inherited, or custom data whose name is known.
    ///
    /// A field that a subclass hides is named with its class: `com.example.Base.id`.
    /// Fails with [`InvalidClass`](ErrorKind::InvalidClass) if the object has no such field,
    /// and with [`TypeMismatch`](ErrorKind::TypeMismatch) if this is not an object.
    pub fn field(self, name: &str) -> Result<Self> {
        self.find_field(name)
            .map(|(_, _, value)| value)
            .or_else(|| self.named_data(name))
            .ok_or_else(|| self.no_field(name))
    }

    /// The fields and the named custom data of an object that has such data.
    fn record(self) -> Option<Entries<'a>> {
        let (sort, items) = self.group().ok()??;
        (sort == Sort::Record).then(|| Entries::new(items))
    }

    fn named_data(self, name: &str) -> Option<Self> {
        let mut fields = self.record()?;
        (fields.find(|(key, _)| key.raw_text() == Some(name.as_bytes()))).map(|(_, value)| value)
    }

    /// The shape of an array, or of a collection in the [catalogue](crate::catalogue).
    ///
    /// This and the next two give `None` where [`meaning`](Self::meaning) fails.
    pub fn shape(self) -> Option<Shape> {
        Shape::of(self.group().ok()??.0)
    }

    /// The elements of an array, or of a list, queue, set or tuple.
    pub fn elements(self) -> Option<Elements<'a>> {
        let (sort, elements) = self.group().ok()??;
        sort.is_sequence().then_some(elements)
    }

    /// The entries of a map.
    pub fn entries(self) -> Option<Entries<'a>> {
        let (sort, elements) = self.group().ok()??;
        (sort == Sort::Map).then(|| Entries::new(elements))
    }

    /// One of the [`elements`](Self::elements). Fails if there is none at that index.
    pub fn at(self, index: usize) -> Result<Self> {
        let mut elements = self
            .elements()
            .ok_or_else(|| self.is_not("an array, a list or a set"))?;
        let len = elements.len();
        elements
            .nth(index)
            .ok_or_else(|| self.no_element(index, len))
    }

    pub(in crate::document) fn no_element(
        self,
        index: impl std::fmt::Display,
        len: usize,
    ) -> Error {
        Error::invalid_object(format_args!(
            "there is no element {index} in {} of length {len}",
            self.describe()
        ))
    }

    pub(in crate::document) fn no_field(self, name: &str) -> Error {
        if self.kind() != Kind::Object {
            return self.is_not(&format!("an object with a field {}", shown(name)));
        }
        if self.named_data(name).is_some() {
            let message = format_args!(
                "{} of {} is custom data, and cannot be set as a field",
                shown(name),
                self.describe()
            );
            return Error::new(ErrorKind::InvalidClass, message);
        }
        let mut names: Vec<_> = match self.record() {
            Some(record) => (record.take(LISTED_FIELDS + 1))
                .map(|(name, _)| shown(name.raw_text().unwrap_or_default()).to_string())
                .collect(),
            None => (self.fields().take(LISTED_FIELDS + 1))
                .map(|(field, _)| shown(field.name()).to_string())
                .collect(),
        };
        if let Some(last) = names.get_mut(LISTED_FIELDS) {
            *last = "...".into();
        }
        let has = match self.shape() {
            Some(Shape::Map) => "use get for the value of a key".into(),
            _ if names.is_empty() => "it has none".into(),
            _ => format!("it has {}", names.join(", ")),
        };
        Error::new(
            ErrorKind::InvalidClass,
            format_args!("{} has no field {}; {has}", self.describe(), shown(name)),
        )
    }

    pub(in crate::document) fn is_not(self, expected: &str) -> Error {
        match self.group() {
            Err(error) => return error,
            Ok(Some((Sort::Unloaded, _))) => return self.unloaded(),
            Ok(_) => {}
        }
        if let Some((_, exception)) = self.aborted() {
            let class = shown(exception.class_name().unwrap_or("null"));
            let message = exception
                .field("detailMessage")
                .ok()
                .and_then(Self::raw_text);
            let message = message
                .map(|text| format!(": {}", shown(text)))
                .unwrap_or_default();
            return Error::new(
                ErrorKind::WriteAborted,
                format_args!("writing this object failed with {class}{message}"),
            );
        }
        Error::new(
            ErrorKind::TypeMismatch,
            format_args!("expected {expected}, found {}", self.describe()),
        )
    }
}
