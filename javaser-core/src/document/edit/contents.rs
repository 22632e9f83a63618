//! Finding, adding and removing in arrays and JDK collections, so that a JVM can use the result.

use super::collection::Collection;
use super::define::require;
use super::keys::{Place, Search};
use super::store::splice_array;
use super::{NodeMut, Operand};
use crate::catalogue::reading::Sort;
use crate::document::{Kind, Node};
use crate::error::{Error, Result};
use crate::jdk::collections::rules::Keys;

impl Node<'_> {
    /// What a map holds for a string key, or for the enum constant or Clojure keyword of that name.
    ///
    /// It is [`lookup`](Self::lookup) for the commonest key.
    pub fn get(self, key: &str) -> Option<Self> {
        self.lookup(Operand::text(key)?).or_else(|| {
            let mut entries = self.entries().filter(|_| self.contents().is_none())?;
            let found =
                entries.find(|(other, _)| other.key_text().is_some_and(|other| other == key));
            found.map(|(_, value)| value)
        })
    }

    /// What a map holds for a key of any class.
    ///
    /// Keys are told apart as the map does it in Java: by `equals`, or if it is sorted by its order.
    /// A stream does not say whether an application's class overrides `equals`, so in a hashed map
    /// such a key is found only by its [`Id`](crate::document::Id).
    pub fn lookup(self, key: impl Into<Operand>) -> Option<Self> {
        let (_, objects) = self.group().ok()?.filter(|(sort, _)| *sort == Sort::Map)?;
        let search = match Collection::of(self) {
            Some(map) => map.search(self.graph),
            None => Search::new(self.graph, objects.clone(), 2, Keys::Equal),
        };
        match search.find(&key.into()) {
            Place::At(position) => objects.into_iter().nth(2 * position + 1),
            _ => None,
        }
    }
}

impl NodeMut<'_> {
    /// Moves to what a map holds for a key, as [`Node::get`] finds it.
    pub fn get(self, key: &str) -> Option<Self> {
        if self.node().contents().is_some() {
            return self.lookup(Operand::text(key)?);
        }
        let slot = self.node().get(key)?.slot;
        Some(Self { slot, ..self })
    }

    /// Moves to what a map holds for a key, as [`Node::lookup`] finds it.
    pub fn lookup(mut self, key: impl Into<Operand>) -> Option<Self> {
        // This is only for the index, which a map that cannot be edited does without.
        let _ = self.map();
        let slot = self.node().lookup(key)?.slot;
        Some(Self { slot, ..self })
    }

    /// Replaces an element of an array or a list.
    ///
    /// Fails if there is no such element, or the value could not be [pushed](Self::push).
    pub fn set_at(&mut self, index: usize, value: impl Into<Operand>) -> Result<&mut Self> {
        let (id, value) = (self.id(), value.into());
        self.node().at(index)?;
        match self.sequence()? {
            None => splice_array(self.graph, id, index..index + 1, Some(&value))?,
            Some(list) => {
                require(
                    !list.is_keyed() && !list.has_entries(),
                    "an element of a set or of a map's view cannot be replaced; use remove_at, and then push or insert_at",
                )?;
                list.replace(self.graph, index, &value)?;
            }
        }
        Ok(self)
    }

    /// Appends to an array or a list, or adds to a set unless it has an equal element.
    ///
    /// A wrapper such as `unmodifiableList` is edited through. In a sorted set the element goes to
    /// its place; if only Java can tell that, this fails, and [`insert_at`](Self::insert_at) serves.
    /// It also fails where Java would: on a null or a class that the collection does not take, and
    /// when it is full or its size is fixed.
    pub fn push(&mut self, value: impl Into<Operand>) -> Result<&mut Self> {
        self.add_element(None, &value.into())
    }

    /// As [`push`](Self::push), at a position from 0 to the length.
    ///
    /// The JVM trusts the order of a sorted set, and with a wrong one its look-ups miss. So this
    /// fails if the position is known to be wrong, and otherwise the caller answers for it.
    ///
    /// ```
    /// # use javaser_core::Value;
    /// let mut list = Value::of(&vec!["a", "c"])?;
    /// list.edit().insert_at(1, "b")?;
    /// assert_eq!(list.to_string(), r#"["a","b","c"]"#);
    /// # Ok::<(), javaser_core::Error>(())
    /// ```
    pub fn insert_at(&mut self, index: usize, value: impl Into<Operand>) -> Result<&mut Self> {
        self.add_element(Some(index), &value.into())
    }

    /// Removes an element of an array, a list or a set.
    ///
    /// Fails if there is no such element, or the size is fixed.
    pub fn remove_at(&mut self, index: usize) -> Result<&mut Self> {
        let id = self.id();
        self.node().at(index)?;
        match self.sequence()? {
            None => splice_array(self.graph, id, index..index + 1, None)?,
            Some(collection) => collection.remove(self.graph, index)?,
        }
        Ok(self)
    }

    /// Puts an entry in a map. If [`Node::lookup`] finds the key, only the value is replaced.
    ///
    /// Fails as [`push`](Self::push) does for a set.
    pub fn insert(
        &mut self,
        key: impl Into<Operand>,
        value: impl Into<Operand>,
    ) -> Result<&mut Self> {
        let map = self.map()?;
        self.put(&map, None, &key.into(), Some(&value.into()))
    }

    /// As [`insert`](Self::insert), but a new key goes to a position among the entries, as for
    /// [`insert_at`](Self::insert_at).
    pub fn insert_entry_at(
        &mut self,
        index: usize,
        key: impl Into<Operand>,
        value: impl Into<Operand>,
    ) -> Result<&mut Self> {
        let map = self.map()?;
        self.put(&map, Some(index), &key.into(), Some(&value.into()))
    }

    /// Removes the entry that [`Node::lookup`] finds from a map, and says whether there was one.
    ///
    /// Fails if this is not a map, or its size is fixed.
    pub fn remove(&mut self, key: impl Into<Operand>) -> Result<bool> {
        let map = self.map()?;
        match map.search(self.graph).find(&key.into()) {
            Place::At(position) => map.remove(self.graph, position).map(|()| true),
            _ => Ok(false),
        }
    }

    fn map(&mut self) -> Result<Collection> {
        let node = self.node();
        node.entries().ok_or_else(|| node.is_not("a map"))?;
        let map = self.collection()?;
        map.index(self.graph);
        Ok(map)
    }

    /// The list or set, or `None` for an array.
    fn sequence(&self) -> Result<Option<Collection>> {
        let node = self.node();
        node.elements()
            .ok_or_else(|| node.is_not("an array, a list or a set"))?;
        (node.kind() != Kind::Array)
            .then(|| self.collection())
            .transpose()
    }

    fn collection(&self) -> Result<Collection> {
        Collection::of(self.node()).ok_or_else(|| {
            Error::invalid_object(format_args!(
                "only the JDK's collections can be edited, not {}; set another collection in its place",
                self.node().describe()
            ))
        })
    }

    fn add_element(&mut self, index: Option<usize>, value: &Operand) -> Result<&mut Self> {
        if let Some(collection) = self.sequence()? {
            collection.index(self.graph);
            return self.put(&collection, index, value, None);
        }
        let (id, len) = (
            self.id(),
            self.node().elements().map_or(0, |elements| elements.len()),
        );
        let index = self.position(index, len)?;
        splice_array(self.graph, id, index..index, Some(value))?;
        Ok(self)
    }

    fn put(
        &mut self,
        collection: &Collection,
        index: Option<usize>,
        key: &Operand,
        value: Option<&Operand>,
    ) -> Result<&mut Self> {
        let given = self.position(index, collection.len())?;
        collection.check_open(self.graph)?;
        let place = match collection.is_keyed() {
            true => collection.search(self.graph).find(key),
            false => Place::Anywhere,
        };
        if let Place::At(position) = place {
            value.map_or(Ok(()), |value| {
                collection.replace(self.graph, position, value)
            })?;
            return Ok(self);
        }
        let key = collection.admit_key(self.graph, key)?;
        let refuse = |why: std::fmt::Arguments<'_>| Err(collection.refuse(self.graph, why));
        let what = || key.node(self.graph).describe();
        let position = match (place, index) {
            (Place::Before(right), Some(wrong)) if right != wrong => {
                return refuse(format_args!(
                    "sorts {} to position {right}, not {wrong}",
                    what()
                ));
            }
            (Place::Before(position), _) => position,
            (Place::Unknown, None) => {
                let method = if value.is_some() {
                    "insert_entry_at"
                } else {
                    "insert_at"
                };
                return refuse(format_args!(
                    "has an order that the JVM takes on trust, and only Java can tell where {} belongs; give the position with {method}",
                    what()
                ));
            }
            _ => given,
        };
        collection.add(self.graph, position, &key, value)?;
        Ok(self)
    }

    /// Where something is added to `len` others, which by default is after them.
    fn position(&self, index: Option<usize>, len: usize) -> Result<usize> {
        match index.unwrap_or(len) {
            index if index <= len => Ok(index),
            index => Err(Error::invalid_object(format_args!(
                "there is no position {index} in {} of length {len}",
                self.node().describe()
            ))),
        }
    }
}
