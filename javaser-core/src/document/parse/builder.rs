//! The state of a graph under construction: the nodes of handles, and what is still open.
//!
//! A node exists from the first mention of its handle. One that the walk does not contain, such as
//! an object in a class annotation, stays undefined until `finish` walks it on its own.

use std::collections::HashMap;

use super::placement::Unplaced;
use crate::ReadOptions;
use crate::document::model::{Allowance, Entry, Graph, GraphMark, Id, LevelData, Placement};
use crate::error::{Error, Result};
use crate::read::grammar::{Cursor, DescId, NONE, walk};
use crate::wire::tag::flag;

/// An object, array or level whose items are being gathered in `Builder::scratch` from `start` on.
#[derive(Clone, Copy)]
pub(super) enum Open {
    Object {
        id: Id,
        descriptor: Id,
        start: usize,
    },
    Array {
        id: Id,
        descriptor: Id,
        start: usize,
        length: u32,
    },
    Level {
        desc: DescId,
        start: usize,
        has_fields: bool,
    },
}

/// What waits for the end of the walk.
#[derive(Clone, Copy)]
pub(super) enum Pending {
    Item(u32, Id),
    Annotation(DescId, Id),
}

/// A state between walks.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    graph: GraphMark,
    pending: usize,
    unplaced: usize,
    filled: usize,
}

pub(super) struct Builder {
    pub(super) graph: Graph,
    /// The node of each handle from `first_handle` on, or null.
    nodes: Vec<Id>,
    first_handle: u32,
    earlier_nodes: HashMap<u32, Id>,
    /// The handle of each node of the current item, whose first has the index `first_node`.
    pub(super) handles: Vec<u32>,
    first_node: usize,

    pub(super) scratch: Vec<Id>,
    pub(super) open: Vec<Open>,
    pub(super) pending: Vec<Pending>,
    pub(super) unplaced: Vec<Unplaced>,
    /// The nodes from before the current walk that it has defined.
    filled: Vec<Id>,
    pub(super) walk_start: Checkpoint,
    /// The position of the item that the walker has begun and not yet reported.
    pub(super) item_start: Option<usize>,
    /// How deep the walk is inside an object that has been built already.
    pub(super) muted: usize,
    /// Once set, nothing more is heard.
    pub(super) failure: Option<Error>,
    /// The memory that copies of descriptors have taken.
    pub(super) class_cost: u64,
    /// The bytes of long names that were used again, and have not been charged yet.
    pub(super) repeated_names: u64,
}

impl Builder {
    pub(super) fn new(options: &ReadOptions, first_handle: u32) -> Self {
        let mut graph = Graph::new();
        graph.allowance = Allowance::of(options);
        Self {
            nodes: Vec::new(),
            first_handle,
            earlier_nodes: HashMap::new(),
            handles: Vec::new(),
            first_node: graph.id_limit(),
            scratch: Vec::new(),
            open: Vec::new(),
            pending: Vec::new(),
            unplaced: Vec::new(),
            filled: Vec::new(),
            walk_start: Checkpoint {
                graph: graph.mark(),
                pending: 0,
                unplaced: 0,
                filled: 0,
            },
            item_start: None,
            muted: 0,
            failure: None,
            class_cost: 0,
            repeated_names: 0,
            graph,
        }
    }

    pub(super) fn forget_handles(&mut self) {
        self.nodes.clear();
    }

    pub(super) fn begin_item(&mut self) -> Checkpoint {
        self.handles.clear();
        self.filled.clear();
        self.first_node = self.graph.id_limit();
        self.begin_walk()
    }

    pub(super) fn begin_walk(&mut self) -> Checkpoint {
        self.item_start = None;
        self.walk_start = Checkpoint {
            graph: self.graph.mark(),
            pending: self.pending.len(),
            unplaced: self.unplaced.len(),
            filled: self.filled.len(),
        };
        self.walk_start
    }

    pub(super) fn roll_back(&mut self, to: Checkpoint) {
        for id in self.filled.split_off(to.filled) {
            self.graph.set(id, Entry::Undefined);
        }
        self.graph.truncate(to.graph);
        let kept = (self.graph.id_limit() - self.first_node).min(self.handles.len());
        for handle in self
            .handles
            .split_off(kept)
            .into_iter()
            .filter(|&handle| handle != NONE)
        {
            *self.node_of(handle) = Id::NULL;
        }
        self.pending.truncate(to.pending);
        self.unplaced.truncate(to.unplaced);
        self.scratch.clear();
        self.open.clear();
        (self.walk_start, self.item_start, self.muted, self.failure) = (to, None, 0, None);
    }

    /// The items that a walk has given.
    pub(super) fn end_walk(&mut self) -> Result<Vec<Id>> {
        self.failure
            .take()
            .map_or_else(|| Ok(self.scratch.split_off(0)), Err)
    }

    /// Completes the item that has been walked, and all that it refers to.
    pub(super) fn finish(&mut self, cursor: &mut Cursor<'_>) -> Result<Id> {
        self.failure.take().map_or(Ok(()), Err)?;
        let item = self.scratch.pop().unwrap_or(Id::NULL);
        self.resolve(cursor).map(|()| item)
    }

    pub(super) fn resolve(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        // First come, first served: an annotation is walked before any item inside it is asked for.
        let mut next = 0;
        while let Some(&pending) = self.pending.get(next) {
            next += 1;
            self.begin_walk();
            match pending {
                Pending::Item(handle, id) if matches!(self.graph.entry(id), Entry::Undefined) => {
                    walk::handle(cursor, handle, self)?;
                    self.end_walk()?;
                }
                Pending::Item(..) => {}
                Pending::Annotation(desc, id) => {
                    walk::annotation(cursor, desc, self)?;
                    let items = self.end_walk()?;
                    self.graph
                        .class_mut(id)
                        .into_iter()
                        .for_each(|class| class.annotation = items.as_slice().into());
                }
            }
        }
        self.pending.clear();
        if self.repeated_names > 0 {
            cursor.charge(std::mem::take(&mut self.repeated_names))?;
        }
        self.unplaced
            .drain(..)
            .try_for_each(|level| level.place(&mut self.graph))
    }

    #[inline]
    fn node_of(&mut self, handle: u32) -> &mut Id {
        let Some(index) = handle
            .checked_sub(self.first_handle)
            .map(|index| index as usize)
        else {
            return self.earlier_nodes.entry(handle).or_insert(Id::NULL);
        };
        if index >= self.nodes.len() {
            self.nodes.resize(index + 1, Id::NULL);
        }
        &mut self.nodes[index]
    }

    /// The node of a handle, if it has been defined.
    #[inline]
    pub(super) fn defined(&mut self, handle: u32) -> Option<Id> {
        let id = *self.node_of(handle);
        (!matches!(self.graph.entry(id), Entry::Null | Entry::Undefined)).then_some(id)
    }

    /// Adds a node. `handle` is [`NONE`] for one that takes none.
    #[inline]
    pub(super) fn add(&mut self, handle: u32, entry: Entry) -> Result<Id> {
        let id = self.graph.add(entry)?;
        self.handles.push(handle);
        if handle != NONE {
            *self.node_of(handle) = id;
        }
        Ok(id)
    }

    /// Defines the node of a handle, which may have been mentioned before.
    #[inline]
    pub(super) fn define(&mut self, handle: u32, entry: Entry) -> Result<Id> {
        let id = *self.node_of(handle);
        if id == Id::NULL {
            return self.add(handle, entry);
        }
        if !self.walk_start.graph.precedes(id) {
            self.filled.push(id);
        }
        self.graph.set(id, entry);
        Ok(id)
    }

    pub(super) fn reference(&mut self, handle: u32) -> Result<Id> {
        match *self.node_of(handle) {
            Id::NULL => self
                .add(handle, Entry::Undefined)
                .inspect(|&id| self.pending.push(Pending::Item(handle, id))),
            id => Ok(id),
        }
    }

    /// Closes what is innermost. `cut` says that its items stop early.
    #[inline]
    pub(super) fn close(&mut self, cursor: Option<&Cursor<'_>>, cut: bool) -> Result<()> {
        let (id, start, entry) = match self.open.pop() {
            Some(Open::Object {
                id,
                descriptor,
                start,
            }) => (
                id,
                start,
                Entry::Object {
                    descriptor,
                    slots: self.graph.store_slots(&self.scratch[start..])?,
                },
            ),
            Some(Open::Array {
                id,
                descriptor,
                start,
                length,
            }) => {
                let missing = length.saturating_sub((self.scratch.len() - start) as u32);
                self.graph
                    .missing
                    .extend((missing > 0).then_some((id, missing)));
                (
                    id,
                    start,
                    Entry::Array {
                        descriptor,
                        slots: self.graph.store_slots(&self.scratch[start..])?,
                    },
                )
            }
            Some(Open::Level {
                desc,
                start,
                has_fields,
            }) => {
                LevelData::close(&mut self.scratch, start);
                if let (false, Some(cursor)) = (has_fields, cursor) {
                    self.note_unplaced(cursor, desc, start, cut);
                }
                return Ok(());
            }
            None => return Ok(()),
        };
        self.scratch.truncate(start);
        self.graph.set(id, entry);
        Ok(())
    }

    /// Deals with a level that has ended with no word of its fields.
    fn note_unplaced(&mut self, cursor: &Cursor<'_>, desc: DescId, start: usize, cut: bool) {
        let (
            class,
            Some(&Open::Object {
                id: object,
                descriptor,
                start: first,
            }),
        ) = (cursor.desc(desc), self.open.last())
        else {
            return;
        };
        let external = self
            .graph
            .class(descriptor)
            .is_some_and(|class| class.is_externalizable());
        if external || !class.has(flag::WRITE_METHOD) {
            return;
        }
        if cursor.members(desc).is_empty() {
            return LevelData::place(&mut self.scratch, start, Placement::FIRST);
        }
        let name = cursor.class_name(desc);
        let (told, known) = (
            cursor.options().told_position(name),
            cursor.options().position_of(name),
        );
        self.unplaced.push(Unplaced {
            object,
            start: start - first,
            told,
            known,
            cut,
            offset: cursor.input.offset(),
        });
    }
}
