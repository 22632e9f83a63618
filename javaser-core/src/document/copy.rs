//! Copies what a node reaches from one graph into another.

use std::collections::HashMap;

use crate::document::Node;
use crate::document::model::{Entry, Graph, Id, LevelData};
use crate::error::Result;

pub(super) struct Copier<'a> {
    from: &'a Graph,
    to: &'a mut Graph,
    /// Whether to use the descriptors that `to` already has.
    merge_classes: bool,
    copies: HashMap<Id, Id>,
    /// Originals whose copies are still to be filled in.
    pending: Vec<(Id, Id)>,
}

impl<'a> Copier<'a> {
    /// Copies a value with everything that it reaches, keeping sharing and cycles.
    pub(super) fn copy(
        from: &'a Graph,
        root: Id,
        to: &'a mut Graph,
        merge_classes: bool,
    ) -> Result<Id> {
        if !from.entry(root).is_value() {
            return Err(Node::new(from, root).is_not("a value"));
        }
        let mut copier = Self {
            from,
            to,
            merge_classes,
            copies: HashMap::new(),
            pending: Vec::new(),
        };
        let root = copier.node(root)?;
        while let Some((original, copy)) = copier.pending.pop() {
            copier.fill(original, copy)?;
        }
        Ok(root)
    }

    fn node(&mut self, id: Id) -> Result<Id> {
        if let Some(&copy) = self.copies.get(&id) {
            return Ok(copy);
        }
        match self.from.entry(id) {
            Entry::Null => Ok(Id::NULL),
            _ if id == self.from.torn.node => {
                Err(Node::new(self.from, Id::CUT).is_not("a complete value"))
            }
            Entry::Descriptor(_) => self.class(id),
            entry if entry.is_value() || matches!(entry, Entry::Block { .. }) => self.reserve(id),
            _ => Err(Node::new(self.from, id).is_not("a complete value")),
        }
    }

    fn reserve(&mut self, original: Id) -> Result<Id> {
        let copy = self.to.add(Entry::Undefined)?;
        self.copies.insert(original, copy);
        self.pending.push((original, copy));
        Ok(copy)
    }

    /// Defines the classes of a chain from the top down. `fill` mends the nodes that they refer to.
    fn class(&mut self, id: Id) -> Result<Id> {
        let from = self.from;
        let fresh: Vec<_> = from
            .chain(id)
            .take_while(|class| !self.copies.contains_key(&class.id))
            .collect();
        let mut superclass = fresh
            .last()
            .and_then(|top| self.copies.get(&top.superclass))
            .copied()
            .unwrap_or(Id::NULL);
        for &class in fresh.iter().rev() {
            if class.cut || class.superclass == Id::CUT {
                return Err(Node::new(from, Id::CUT).is_not("a complete value"));
            }
            let known = (self.merge_classes && class.annotation.is_empty())
                .then(|| self.to.class_named(&class.name.text))
                .flatten()
                .filter(|known| {
                    !known.cut && known.superclass == superclass && known.is_same(class)
                });
            superclass = if let Some(known) = known {
                self.copies.insert(class.id, known.id);
                known.id
            } else {
                let (copy, mut data) = (self.reserve(class.id)?, class.clone());
                data.superclass = superclass;
                data.annotation = Box::default();
                data.fields
                    .iter_mut()
                    .for_each(|field| field.signature = Id::NULL);
                self.to.define_class(copy, data);
                copy
            };
        }
        Ok(superclass)
    }

    fn nodes(&mut self, ids: impl IntoIterator<Item = &'a Id>) -> Result<Vec<Id>> {
        ids.into_iter().map(|&id| self.node(id)).collect()
    }

    fn fill(&mut self, original: Id, copy: Id) -> Result<()> {
        let from = self.from;
        if let Some(class) = from.class(original) {
            let annotation = self.nodes(&class.annotation)?;
            let signatures = self.nodes(class.fields.iter().map(|field| &field.signature))?;
            if let Some(class) = self.to.class_mut(copy) {
                class.annotation = annotation.into();
                class
                    .fields
                    .iter_mut()
                    .zip(signatures)
                    .for_each(|(field, signature)| field.signature = signature);
            }
            return Ok(());
        }
        let entry = from.entry(original);
        let descriptor = self.node(entry.descriptor().unwrap_or(Id::NULL))?;
        let entry = match entry {
            Entry::String { text, long } => Entry::String {
                text: self.to.store_bytes(from.bytes(text))?,
                long,
            },
            Entry::Block { bytes, long } => Entry::Block {
                bytes: self.to.store_bytes(from.bytes(bytes))?,
                long,
            },
            Entry::Primitives { bytes, .. } => Entry::Primitives {
                descriptor,
                bytes: self.to.store_bytes(from.bytes(bytes))?,
            },
            Entry::Enum { name, .. } => Entry::Enum {
                descriptor,
                name: self.node(name)?,
                shared_name: false,
            },
            Entry::Array { .. } => {
                self.to
                    .missing
                    .extend(from.missing.get(&original).map(|&missing| (copy, missing)));
                let elements = self.nodes(from.slots(original))?;
                Entry::Array {
                    descriptor,
                    slots: self.to.store_slots(&elements)?,
                }
            }
            Entry::Object { .. } => {
                let mut slots = Vec::new();
                for level in from.levels(original) {
                    let start =
                        LevelData::open(&mut slots, self.node(level.class.id)?, level.placement);
                    LevelData::set_primitives(
                        &mut slots,
                        start,
                        self.to.store_bytes(from.bytes(level.primitives))?,
                    );
                    slots.extend(self.nodes(level.items)?);
                    LevelData::close(&mut slots, start);
                }
                Entry::Object {
                    descriptor,
                    slots: self.to.store_slots(&slots)?,
                }
            }
            _ => Entry::Class { descriptor },
        };
        self.to.set(copy, entry);
        Ok(())
    }
}
