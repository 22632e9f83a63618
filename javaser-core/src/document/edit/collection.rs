//! Adding to and removing from arrays and JDK collections, so that a JVM reads the result.

use std::cmp::Ordering;

use super::define::require;
use super::{NodeMut, Operand};
use crate::document::exact::Record;
use crate::document::model::{Entry, Id, LevelData};
use crate::document::view::{Counter, Storage};
use crate::document::{Kind, Node, Primitive, Shape};
use crate::error::{Error, Result};
use crate::jdk::collections::layout::{Count, Elements, View};

impl NodeMut<'_> {
    /// Replaces an element of an array or a list.
    ///
    /// Fails if there is no such element, or the array's type cannot hold the value.
    pub fn set_at(&mut self, index: usize, value: impl Into<Operand>) -> Result<&mut Self> {
        self.node().at(index)?;
        require(
            self.node().shape() == Some(Shape::List),
            "an element of a set cannot be replaced; use remove_at and push",
        )?;
        self.splice(index, 1, &[&value.into()])
    }

    /// Appends to an array or a list, or adds to a set unless it has an equal element.
    ///
    /// A wrapper such as `unmodifiableList` is edited through. In a sorted set the element goes
    /// to its place, which fails unless the order is the natural one of strings or boxes. It also
    /// fails where Java has no room for one more: in a singleton, an empty constant, an
    /// `ArrayBlockingQueue`, or a view of a map's keys.
    pub fn push(&mut self, value: impl Into<Operand>) -> Result<&mut Self> {
        let (value, node) = (value.into(), self.node());
        let elements = node
            .elements()
            .ok_or_else(|| node.is_not("an array, a list or a set"))?;
        let place = match node.shape() {
            Some(Shape::Set) => self.search(elements, &value)?,
            _ => Err(elements.len()),
        };
        match place {
            Ok(_) => Ok(self),
            Err(index) => self.splice(index, 0, &[&value]),
        }
    }

    /// Removes an element of an array, a list or a set.
    ///
    /// Fails if there is no such element, or the size is fixed as for [`push`](Self::push).
    pub fn remove_at(&mut self, index: usize) -> Result<&mut Self> {
        self.node().at(index)?;
        self.splice(index, 1, &[])
    }

    /// Puts an entry in a map, in place of the one with an equal key if there is one.
    ///
    /// Keys of the application's own classes are equal only if they are one node, given by its
    /// [`Id`]. It searches the entries, and fails as [`push`](Self::push) does for a set.
    pub fn insert(
        &mut self,
        key: impl Into<Operand>,
        value: impl Into<Operand>,
    ) -> Result<&mut Self> {
        let (key, value) = (key.into(), value.into());
        let place = self.search(self.keys()?, &key)?;
        match place {
            Ok(index) => self.splice(2 * index + 1, 1, &[&value]),
            Err(index) => self.splice(2 * index, 0, &[&key, &value]),
        }
    }

    /// Removes the entry with an equal key from a map, and says whether there was one.
    ///
    /// Fails if this is not a map, or its size is fixed as for [`push`](Self::push).
    pub fn remove(&mut self, key: impl Into<Operand>) -> Result<bool> {
        let key = key.into();
        let found = self
            .keys()?
            .position(|other| java_equals(other, key.node(self.graph)));
        found
            .map(|index| self.splice(2 * index, 2, &[]))
            .transpose()
            .map(|removed| removed.is_some())
    }

    fn keys(&self) -> Result<impl ExactSizeIterator<Item = Node<'_>> + Clone> {
        let node = self.node();
        Ok(node
            .entries()
            .ok_or_else(|| node.is_not("a map"))?
            .map(|(key, _)| key))
    }

    /// The index of the key, or else the one at which it belongs.
    fn search<'n>(
        &'n self,
        keys: impl ExactSizeIterator<Item = Node<'n>> + Clone,
        key: &'n Operand,
    ) -> Result<Result<usize, usize>> {
        let key = key.node(self.graph);
        if let Some(index) = keys.clone().position(|other| java_equals(other, key)) {
            return Ok(Ok(index));
        }
        let Some(storage) =
            Storage::find(self.graph, self.id()).filter(|storage| storage.layout.sorted)
        else {
            return Ok(Err(keys.len()));
        };
        let unknown = || {
            Error::invalid_object(format_args!(
                "only Java can tell where {} belongs in {}, whose order the JVM takes on trust",
                key.describe(),
                self.node().describe()
            ))
        };
        natural_order(key, key)
            .filter(|_| storage.comparator == Id::NULL)
            .ok_or_else(unknown)?;
        let mut before = 0;
        for other in keys {
            before += usize::from(natural_order(other, key).ok_or_else(unknown)?.is_lt());
        }
        Ok(Err(before))
    }

    /// Replaces `remove` elements from `index` on, counting a map's keys and values alike.
    fn splice(&mut self, index: usize, remove: usize, values: &[&Operand]) -> Result<&mut Self> {
        if let Some(outcome) = self.splice_array(index, remove, values.first().copied()) {
            return outcome.map(|()| self);
        }
        let storage = Storage::find(self.graph, self.id())
            .ok_or_else(|| self.node().is_not("a collection"))?;
        self.check_splice(&storage, remove, values)?;
        let signature = match Node::new(self.graph, storage.holder) {
            array if array.kind() == Kind::Array => {
                array.class_name().unwrap_or("[").as_bytes()[1..].to_vec()
            }
            _ => Vec::new(),
        };
        let ids = values
            .iter()
            .map(|value| value.store_as(&signature, self.graph))
            .collect::<Result<Vec<_>>>()?;
        let mut owner = NodeMut::new(self.graph, storage.owner);
        let len = storage.len + ids.len() - remove;
        match storage.layout.elements {
            _ if ids.len() == remove => {
                let slot = storage.room.start + (storage.first + index) % storage.room.len();
                owner.graph.slots_mut(storage.holder)[slot] = ids[0];
            }
            Elements::Array {
                array,
                len: counter,
                ..
            } => {
                // The old array can be shared with objects that must not see its length change.
                let mut elements = owner.graph.slots(storage.holder)[..storage.len].to_vec();
                elements.splice(index..index + remove, ids);
                let descriptor = owner
                    .graph
                    .entry(storage.holder)
                    .descriptor()
                    .unwrap_or(Id::NULL);
                let resized = owner.graph.add_record(Record::ObjectArray {
                    descriptor,
                    elements,
                    missing: 0,
                })?;
                owner.set_own(array, resized.into())?;
                counter.map_or(Ok(()), |name| owner.set_own(name, (len as i64).into()))?;
            }
            Elements::Data { count, .. } => {
                owner.recount(&storage, count, len)?;
                let level = owner
                    .graph
                    .levels(storage.owner)
                    .next()
                    .map_or(0, |level| level.start);
                let at = storage.room.start + index;
                LevelData::splice(
                    owner.graph.slots_mut(storage.owner),
                    level,
                    at..at + remove,
                    &ids,
                );
            }
            Elements::Fields(_) | Elements::Wrapped { .. } => {}
        }
        Ok(self)
    }

    fn check_splice(&self, storage: &Storage, remove: usize, values: &[&Operand]) -> Result<()> {
        let what = || self.node().describe();
        if storage.view != View::Whole {
            return Err(Error::invalid_object(format_args!(
                "{} is a view of a map; edit that map",
                what()
            )));
        }
        let cannot = match storage.layout.elements {
            Elements::Fields(_) | Elements::Array { start: Some(_), .. }
                if values.len() != remove =>
            {
                "change its size; set another collection in its place"
            }
            Elements::Data {
                count: Count::UntilNull { .. },
                ..
            } if values.iter().any(|value| value.node(self.graph).is_null()) => "hold null",
            _ => return Ok(()),
        };
        Err(Error::invalid_object(format_args!(
            "{} cannot {cannot}",
            what()
        )))
    }

    /// Sets a field of the topmost class, which a subclass may hide.
    fn set_own(&mut self, name: &str, value: Operand) -> Result<()> {
        let class = self
            .node()
            .levels()
            .next()
            .map_or("", |level| level.class().name());
        self.set_field(&format!("{class}.{name}"), &value)
    }

    /// Records that the custom data now has `len` objects.
    fn recount(&mut self, storage: &Storage, count: Count, len: usize) -> Result<()> {
        let entries = if storage.shape == Shape::Map && count != Count::IntOfObjects {
            len / 2
        } else {
            len
        };
        let entries = i32::try_from(entries).map_err(|_| {
            Error::invalid_object("a Java collection has at most 2^31 - 1 elements")
        })?;
        if let Count::Field(name) = count {
            self.set_own(name, entries.into())?;
        }
        // Where a field counts the elements, the JDK writes that count as the capacity too.
        let capacity = storage
            .capacity
            .filter(|_| matches!(count, Count::Field(_)));
        if let Some(Counter { slot, offset }) = storage.count.or(capacity)
            && let Entry::Block { bytes, long } =
                self.graph.entry(self.graph.slots(storage.owner)[slot])
        {
            // Other objects can hold the same block node.
            let mut bytes = self.graph.bytes(bytes).to_vec();
            bytes[offset..][..4].copy_from_slice(&entries.to_be_bytes());
            self.graph.slots_mut(storage.owner)[slot] = self.graph.add_block(&bytes, long)?;
        }
        Ok(())
    }
}

/// A stream does not tell whether an application's class overrides `equals`, so those go by identity.
fn java_equals(a: Node<'_>, b: Node<'_>) -> bool {
    let by_content = a.kind() == Kind::Enum
        || a.class_name()
            .is_none_or(|class| class.starts_with("java."));
    if by_content {
        a == b
    } else {
        std::ptr::eq(a.graph, b.graph) && a.id() == b.id()
    }
}

/// Java's `compareTo`, for two strings or two boxes of one class.
fn natural_order(a: Node<'_>, b: Node<'_>) -> Option<Ordering> {
    if (a.kind(), b.kind()) == (Kind::String, Kind::String) {
        return Some(a.as_utf()?.to_utf16().cmp(&b.as_utf()?.to_utf16()));
    }
    if a.class_name() != b.class_name() {
        return None;
    }
    Some(match (a.as_primitive()?, b.as_primitive()?) {
        (Primitive::Boolean(a), Primitive::Boolean(b)) => a.cmp(&b),
        (Primitive::Char(a), Primitive::Char(b)) => a.cmp(&b),
        (a, b) => match a.integer().zip(b.integer()) {
            Some((a, b)) => a.cmp(&b),
            // `Double.compare` puts -0.0 before 0.0, and every NaN last.
            None => {
                let rank = |value: f64| {
                    if value.is_nan() {
                        f64::NAN.abs()
                    } else {
                        value
                    }
                };
                rank(a.float()?).total_cmp(&rank(b.float()?))
            }
        },
    })
}
