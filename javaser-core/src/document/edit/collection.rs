//! A JDK collection with the rules of its class and its wrappers, which every change must obey.

use super::Operand;
use super::assignable::{is_assignable, lineage};
use super::keys::{Expected, Order, Search, index};
use super::store::splice;
use crate::catalogue::layout::{Elements, View};
use crate::document::model::{ClassData, Graph, Holds, Id, KeyIndex};
use crate::document::view::Storage;
use crate::document::{Kind, Node, Shape};
use crate::error::{Error, Result, shown};
use crate::jdk::collections::rules::{Keys, Nulls, Rules, Size};

/// The two parts of an entry. An element counts as a key.
const KEY: usize = 0;
const VALUE: usize = 1;

/// It describes the collection as it was found, so it serves for one change.
pub(super) struct Collection {
    /// The outermost wrapper.
    id: Id,
    /// All of the collection inside the wrappers.
    storage: Storage,
    /// 2 if that is a map, and else 1.
    width: usize,
    rules: Rules,
    capacity: usize,
    order: Order,
    /// The `Class` objects that elements or keys, and a map's values, must be instances of.
    types: [Vec<Id>; 2],
    /// What the map behind a set holds for each key. Null if nothing can be added through the view.
    filler: Option<Operand>,
}

impl Collection {
    /// `None` unless the node is a collection whose rules are all known.
    pub(super) fn of(node: Node<'_>) -> Option<Self> {
        let (graph, id) = (node.graph, node.id()?);
        let storage = Storage::find(graph, id)?;
        let is_map = storage.shape == Shape::Map || storage.view != View::Whole;
        let mut this = Self {
            id,
            width: if is_map { 2 } else { 1 },
            rules: Rules::NONE,
            capacity: usize::MAX,
            order: Order::of(Node::new(graph, storage.comparator)),
            types: Default::default(),
            filler: None,
            storage: Storage {
                view: View::Whole,
                ..storage
            },
        };
        // `Storage` has been this way, so it ends.
        let mut layer = node;
        loop {
            let is_foreign = |class: &ClassData| !class.name.text.starts_with("java.util.");
            let mut foreign = layer.levels().filter(|level| is_foreign(level.data.class));
            if foreign
                .any(|level| !level.data.items.is_empty() || !level.data.class.fields.is_empty())
            {
                return None;
            }
            let rules = match layer.class_name()? {
                "java.util.CollSer" => Some(Rules::of_immutable(
                    layer.field("tag").ok()?.as_i64()?,
                    layer.shape()? == Shape::List,
                )),
                _ => lineage(layer).find_map(Rules::of),
            };
            if layer.id() == Some(this.storage.owner) {
                this.obey(rules?, layer);
                return Some(this);
            }
            this.obey(rules.unwrap_or(Rules::NONE), layer);
            let Holds::Collection(recognized) = layer.class()?.data.holds else {
                return None;
            };
            let Elements::Wrapped { field, view } = recognized.layout.elements else {
                return None;
            };
            if view != View::Whole {
                this.filler = Some(match layer.field("value") {
                    _ if view == View::Values => Id::NULL.into(),
                    Ok(value) => value.id()?.into(),
                    Err(_) => true.into(),
                });
            }
            layer = layer.levels().next()?.field(field)?.1;
        }
    }

    fn obey(&mut self, rules: Rules, layer: Node<'_>) {
        let field = |name: &str| {
            layer
                .levels()
                .find_map(|level| level.field(name))
                .map(|(_, node)| node)
        };
        self.rules.nulls = self.rules.nulls.max(rules.nulls);
        self.rules.tally = rules.tally;
        if rules.keys != Keys::Any {
            self.rules.keys = rules.keys;
        }
        match rules.size {
            Size::Free => {}
            Size::Fixed => self.rules.size = Size::Fixed,
            Size::AtMost(name) => {
                let capacity = field(name).and_then(Node::as_i64).unwrap_or(0);
                self.capacity = capacity.try_into().unwrap_or(0);
            }
        }
        for (types, name) in self
            .types
            .iter_mut()
            .zip([rules.key_type, rules.value_type])
        {
            types.extend(name.and_then(field).and_then(Node::id));
        }
    }

    pub(super) fn len(&self) -> usize {
        self.storage.len / self.width
    }

    /// Whether an element or key can be in it only once.
    pub(super) fn is_keyed(&self) -> bool {
        !matches!(self.rules.keys, Keys::Any | Keys::Heap)
    }

    /// Whether it is a map, or a view of one.
    pub(super) fn has_entries(&self) -> bool {
        self.width == 2
    }

    /// Fails if it is a view of a map through which Java can only remove.
    pub(super) fn check_open(&self, graph: &Graph) -> Result<()> {
        match &self.filler {
            Some(filler) if filler.node(graph).is_null() => {
                Err(self.refuse(graph, "is a view of a map; add to that map"))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn search<'g>(&self, graph: &'g Graph) -> Search<'g> {
        let (keys, owner) = (self.rules.keys, self.storage.owner);
        Search::new(graph, self.storage.elements(graph), self.width, keys)
            .ordered(self.order)
            .expecting(self.expected(graph, KEY))
            .indexed(graph.edits().and_then(|edits| edits.index(owner)))
    }

    /// Makes searches take constant time, from here until something else changes the keys.
    pub(super) fn index(&self, graph: &mut Graph) {
        let owner = self.storage.owner;
        if matches!(self.rules.keys, Keys::Equal | Keys::Identical)
            && graph.edits_mut().index(owner).is_none()
        {
            let mut index = Default::default();
            for position in 0..self.len() {
                let key = self.search(graph).key(position).id().unwrap_or(Id::NULL);
                index::add(graph, &mut index, key);
            }
            if self.storage.holder != owner {
                graph.edits_mut().watch(self.storage.holder);
            }
            graph.edits_mut().put_index(owner, index);
        }
    }

    /// Replaces an element of a list, or the value of an entry.
    pub(super) fn replace(
        &self,
        graph: &mut Graph,
        position: usize,
        value: &Operand,
    ) -> Result<()> {
        let value = self.admit(graph, self.width - 1, value)?;
        let at = (position + 1) * self.width - 1;
        splice(
            graph,
            &self.storage,
            at..at + 1,
            &[&value],
            self.len(),
            None,
        )?;
        if let Some(index) = self.changed(graph).filter(|_| self.has_entries()) {
            graph.edits_mut().put_index(self.storage.owner, index);
        }
        Ok(())
    }

    /// Adds an element, or an entry, whose key has been [admitted](Self::admit_key).
    pub(super) fn add(
        &self,
        graph: &mut Graph,
        position: usize,
        key: &Operand,
        value: Option<&Operand>,
    ) -> Result<()> {
        self.check_size(graph)?;
        if self.len() >= self.capacity {
            return Err(self.refuse(
                graph,
                format_args!("is full at its capacity of {}", self.capacity),
            ));
        }
        let value = value
            .or(self.filler.as_ref())
            .map(|value| self.admit(graph, VALUE, value))
            .transpose()?;
        let (at, objects) = (
            position * self.width,
            [key].into_iter().chain(&value).collect::<Vec<_>>(),
        );
        splice(
            graph,
            &self.storage,
            at..at,
            &objects,
            self.len() + 1,
            self.rules.tally,
        )?;
        if let Some(mut index) = self.changed(graph).filter(|_| position == self.len()) {
            let key = graph.slots(self.storage.owner)[self.storage.room.start + at];
            index::add(graph, &mut index, key);
            graph.edits_mut().put_index(self.storage.owner, index);
        }
        Ok(())
    }

    pub(super) fn remove(&self, graph: &mut Graph, position: usize) -> Result<()> {
        self.check_size(graph)?;
        let (at, key) = (position * self.width, self.search(graph).key(position).id());
        splice(
            graph,
            &self.storage,
            at..at + self.width,
            &[],
            self.len() - 1,
            self.rules.tally,
        )?;
        if let Some(mut index) = self.changed(graph) {
            index::remove(
                &mut index,
                position,
                Node::new(graph, key.unwrap_or(Id::NULL)),
            );
            graph.edits_mut().put_index(self.storage.owner, index);
        }
        Ok(())
    }

    /// Notes a change, and gives the index from before it if there is one that can be kept up.
    fn changed(&self, graph: &mut Graph) -> Option<KeyIndex> {
        let (edits, Storage { owner, holder, .. }) = (graph.edits_mut(), self.storage.clone());
        let index = edits.take_index(owner);
        let harmless = edits.changed(owner) & edits.changed(holder);
        index.filter(|_| harmless && holder == owner)
    }

    /// An element or a key as it would be added, if the collection can hold it.
    pub(super) fn admit_key(&self, graph: &Graph, key: &Operand) -> Result<Operand> {
        self.admit(graph, KEY, key)
    }

    fn admit(&self, graph: &Graph, part: usize, operand: &Operand) -> Result<Operand> {
        let operand = match part {
            KEY => self
                .search(graph)
                .expected(operand)
                .convert(graph, operand)?,
            _ => self.expected(graph, VALUE).convert(graph, operand)?,
        };
        let node = operand.node(graph);
        if node.is_null() {
            let allowed = match self.rules.nulls {
                Nulls::Allowed => true,
                Nulls::OnlyAsValue => {
                    part == VALUE || (self.rules.keys == Keys::Sorted && self.order.may_take_null())
                }
                Nulls::Never => false,
            };
            let what = if part == KEY && self.has_entries() {
                "cannot hold null as a key"
            } else {
                "cannot hold null"
            };
            return if allowed {
                Ok(operand)
            } else {
                Err(self.refuse(graph, what))
            };
        }
        for class in self.classes(graph, part) {
            let name = &class.name.text;
            let signature = if name.starts_with('[') {
                name.to_string()
            } else {
                format!("L{name};")
            };
            if !is_assignable(signature.as_bytes(), node, graph)
                || (class.is_concrete_enum() && node.kind() != Kind::Enum)
            {
                return Err(node.is_not(&format!("a {}", shown(&**name))));
            }
        }
        if part == KEY && matches!(self.rules.keys, Keys::Sorted | Keys::Heap) {
            let other = self.search(graph).keys().find(|key| !key.is_null());
            if self.order.refuses(node, other) {
                let other = other.map_or("anything".into(), Node::describe);
                return Err(self.refuse(
                    graph,
                    format_args!("cannot compare {} with {other}", node.describe()),
                ));
            }
        }
        Ok(operand)
    }

    fn classes<'g>(&self, graph: &'g Graph, part: usize) -> impl Iterator<Item = &'g ClassData> {
        self.types[part]
            .iter()
            .filter_map(|&id| Some(Node::new(graph, id).class()?.data))
    }

    fn expected<'g>(&self, graph: &'g Graph, part: usize) -> Expected<'g> {
        self.classes(graph, part)
            .map(Expected::of)
            .find(|expected| !expected.is_any())
            .unwrap_or(Expected::Any)
    }

    fn check_size(&self, graph: &Graph) -> Result<()> {
        match self.rules.size {
            Size::Fixed => Err(self.refuse(
                graph,
                "cannot change its size; set another collection in its place",
            )),
            _ => Ok(()),
        }
    }

    #[cold]
    pub(super) fn refuse(&self, graph: &Graph, why: impl std::fmt::Display) -> Error {
        let node = Node::new(graph, self.id);
        Error::invalid_object(match node.class_name() {
            Some("java.util.CollSer") => format!("a collection of List.of, Set.of or Map.of {why}"),
            _ => format!("{} {why}", node.describe()),
        })
    }
}
