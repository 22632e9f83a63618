//! What editing remembers, so that the cost of an edit does not grow with the edits before it.

use std::collections::{HashMap, HashSet};

use super::Id;

#[derive(Clone, Default)]
pub(in crate::document) struct Edits {
    /// Arrays and blocks that an edit made for one collection, and that nothing else holds.
    private: HashSet<Id>,
    /// How many bytes each primitive array that has grown can have where it is now.
    rooms: HashMap<Id, usize>,
    /// By the collection that has the keys.
    indexes: HashMap<Id, KeyIndex>,
    /// The nodes that the hashes in the indexes depend on.
    watched: HashSet<Id>,
}

impl Edits {
    pub(in crate::document) fn is_private(&self, id: Id) -> bool {
        self.private.contains(&id)
    }

    pub(in crate::document) fn keep_private(&mut self, id: Id) {
        self.private.insert(id);
    }

    /// Notes that one more place holds the node.
    pub(in crate::document) fn share(&mut self, id: Id) {
        self.private.remove(&id);
    }

    pub(super) fn room(&self, id: Id) -> Option<usize> {
        self.rooms.get(&id).copied()
    }

    pub(super) fn set_room(&mut self, id: Id, room: usize) {
        self.rooms.insert(id, room);
    }

    pub(in crate::document) fn index(&self, collection: Id) -> Option<&KeyIndex> {
        self.indexes.get(&collection)
    }

    pub(in crate::document) fn take_index(&mut self, collection: Id) -> Option<KeyIndex> {
        self.indexes.remove(&collection)
    }

    pub(in crate::document) fn put_index(&mut self, collection: Id, index: KeyIndex) {
        self.indexes.insert(collection, index);
    }

    /// Makes a change of the node void every index. False if that was so already.
    pub(in crate::document) fn watch(&mut self, id: Id) -> bool {
        self.watched.insert(id)
    }

    /// Notes that the fields or elements of a node have changed. False if that voids every index.
    pub(in crate::document) fn changed(&mut self, id: Id) -> bool {
        self.indexes.remove(&id);
        let harmless = !self.watched.contains(&id);
        if !harmless {
            self.forget_indexes();
        }
        harmless
    }

    /// Notes that the node is being replaced. It can be a class, which says what all keys are.
    pub(in crate::document) fn redefined(&mut self, id: Id) {
        self.rooms.remove(&id);
        self.forget_indexes();
    }

    fn forget_indexes(&mut self) {
        (self.indexes, self.watched) = Default::default();
    }
}

/// The keys of one collection by their hashes.
///
/// Each key has a number that ascends with its position, so a removal renumbers nothing.
#[derive(Clone, Default)]
pub(in crate::document) struct KeyIndex {
    numbers: Vec<u64>,
    by_hash: HashMap<u64, Vec<u64>>,
    /// How many keys other than null have each descriptor. For strings that is [`Id::NULL`].
    classes: HashMap<Id, usize>,
}

impl KeyIndex {
    /// Adds a key after the others.
    pub(in crate::document) fn push(&mut self, hash: u64, class: Option<Id>) {
        let number = self.numbers.last().map_or(0, |last| last + 1);
        self.numbers.push(number);
        self.by_hash.entry(hash).or_default().push(number);
        if let Some(class) = class {
            *self.classes.entry(class).or_default() += 1;
        }
    }

    pub(in crate::document) fn remove(&mut self, position: usize, hash: u64, class: Option<Id>) {
        let number = self.numbers.remove(position);
        if let Some(numbers) = self.by_hash.get_mut(&hash) {
            numbers.retain(|&other| other != number);
        }
        if let Some(count) = class.and_then(|class| self.classes.get_mut(&class)) {
            *count -= 1;
        }
    }

    /// The positions of the keys with this hash, in order.
    pub(in crate::document) fn positions(&self, hash: u64) -> impl Iterator<Item = usize> {
        let numbers = self.by_hash.get(&hash).into_iter().flatten();
        numbers.filter_map(|number| self.numbers.binary_search(number).ok())
    }

    pub(in crate::document) fn classes(&self) -> impl Iterator<Item = Id> {
        let present = self.classes.iter().filter(|&(_, &count)| count > 0);
        present.map(|(&class, _)| class)
    }
}
