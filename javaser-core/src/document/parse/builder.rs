//! The visitor that fills the arena.
//!
//! A node exists from the first mention of its handle. One that the walk does not contain, such as
//! an object in a class annotation, stays undefined until `finish` walks it on its own.

use std::collections::HashMap;

use super::placement::Unplaced;
use crate::document::model::{Allowance, Entry, Graph, GraphMark, Id, LevelData, Placement};
use crate::error::{Error, Result};
use crate::read::descriptors::DescId;
use crate::read::handles::NONE;
use crate::read::walk::Visitor;
use crate::read::{Head, Kind};
use crate::wire::primitive::Primitive;
use crate::{ObjectInput, ReadOptions};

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
    walk_start: Checkpoint,
    /// The position of the item that the walker has begun and not yet reported.
    pub(super) item_start: Option<usize>,
    /// How deep the walk is inside an object that has been built already.
    muted: usize,
    /// Once set, nothing more is heard.
    failure: Option<Error>,
    /// The memory that copies of descriptors have taken.
    pub(super) class_cost: u64,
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
    pub(super) fn finish(&mut self, input: &mut ObjectInput<'_>) -> Result<Id> {
        self.failure.take().map_or(Ok(()), Err)?;
        let item = self.scratch.pop().unwrap_or(Id::NULL);
        self.resolve(input).map(|()| item)
    }

    pub(super) fn resolve(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        // First come, first served: an annotation is walked before any item inside it is asked for.
        let mut next = 0;
        while let Some(&pending) = self.pending.get(next) {
            next += 1;
            self.begin_walk();
            match pending {
                Pending::Item(handle, id) if matches!(self.graph.entry(id), Entry::Undefined) => {
                    input.walk_handle(handle, self)?;
                    self.end_walk()?;
                }
                Pending::Item(..) => {}
                Pending::Annotation(desc, id) => {
                    input.walk_annotation(desc, self)?;
                    let items = self.end_walk()?;
                    self.graph
                        .class_mut(id)
                        .into_iter()
                        .for_each(|class| class.annotation = items.as_slice().into());
                }
            }
        }
        self.pending.clear();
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

    /// Reports an item that holds no others, and builds it with `entry` unless that has been done.
    #[inline]
    fn flat(&mut self, head: Head, entry: impl FnOnce(&mut Self) -> Result<Entry>) {
        self.hear(|this| {
            let id = match this.defined(head.handle) {
                Some(id) => id,
                None => entry(this).and_then(|entry| this.define(head.handle, entry))?,
            };
            this.scratch.push(id);
            Ok(())
        });
    }

    /// Reports an object, or an array of this length.
    #[inline]
    fn begin(&mut self, input: &ObjectInput<'_>, head: Head, length: Option<u32>) {
        self.muted += usize::from(self.muted > 0);
        self.hear(|this| {
            if let Some(id) = this.defined(head.handle) {
                this.scratch.push(id);
                this.muted = 1;
                return Ok(());
            }
            let descriptor = this.class(input, head.desc)?;
            // It stands defined from here on, so that a reference from inside it is not left pending.
            let id = this.define(head.handle, Entry::Class { descriptor })?;
            this.scratch.push(id);
            let start = this.scratch.len();
            this.open.push(length.map_or(
                Open::Object {
                    id,
                    descriptor,
                    start,
                },
                |length| Open::Array {
                    id,
                    descriptor,
                    start,
                    length,
                },
            ));
            Ok(())
        });
    }

    /// Closes what is innermost. `cut` says that its items stop early.
    #[inline]
    pub(super) fn close(&mut self, input: Option<&ObjectInput<'_>>, cut: bool) -> Result<()> {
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
                if let (false, Some(input)) = (has_fields, input) {
                    self.note_unplaced(input, desc, start, cut);
                }
                return Ok(());
            }
            None => return Ok(()),
        };
        self.scratch.truncate(start);
        self.graph.set(id, entry);
        Ok(())
    }

    #[inline]
    fn hear(&mut self, event: impl FnOnce(&mut Self) -> Result<()>) {
        self.item_start = None;
        if self.muted == 0 && self.failure.is_none() {
            self.failure = event(self).err();
        }
    }
}

impl Visitor for Builder {
    #[inline]
    fn item(&mut self, position: usize) {
        self.item_start = Some(position);
    }

    #[inline]
    fn leaf(&mut self, input: &ObjectInput<'_>, head: Head) {
        if head.kind == Kind::Class {
            return self.flat(head, |this| {
                Ok(Entry::Class {
                    descriptor: this.class(input, head.desc)?,
                })
            });
        }
        self.hear(|this| {
            let id = match head.kind {
                Kind::Reference => this.reference(head.handle)?,
                Kind::Descriptor => this.class(input, head.desc)?,
                _ => Id::NULL,
            };
            this.scratch.push(id);
            Ok(())
        });
    }

    #[inline]
    fn string(&mut self, head: Head, bytes: &[u8]) {
        self.flat(head, |this| {
            this.string_entry(bytes, head.kind == Kind::LongString)
        });
    }

    fn constant(&mut self, input: &ObjectInput<'_>, head: Head, name: u32) {
        self.flat(head, |this| {
            let descriptor = this.class(input, head.desc)?;
            Ok(Entry::Enum {
                descriptor,
                name: this.string_at(input, name)?,
                shared_name: name != head.handle + 1,
            })
        });
    }

    fn primitive_array(&mut self, input: &ObjectInput<'_>, head: Head, _: Primitive, bytes: &[u8]) {
        self.flat(head, |this| {
            Ok(Entry::Primitives {
                descriptor: this.class(input, head.desc)?,
                bytes: this.graph.store_bytes(bytes)?,
            })
        });
    }

    fn begin_array(&mut self, input: &ObjectInput<'_>, head: Head, length: usize) {
        self.begin(input, head, Some(length as u32));
    }

    #[inline]
    fn begin_object(&mut self, input: &ObjectInput<'_>, head: Head) {
        self.begin(input, head, None);
    }

    #[inline]
    fn begin_level(&mut self, input: &ObjectInput<'_>, desc: DescId) {
        self.hear(|this| {
            let descriptor = this.class(input, desc)?;
            let start = LevelData::open(&mut this.scratch, descriptor, Placement::ABSENT);
            this.open.push(Open::Level {
                desc,
                start,
                has_fields: false,
            });
            Ok(())
        });
    }

    #[inline]
    fn fields(&mut self, input: &ObjectInput<'_>, desc: DescId, primitives: &[u8]) {
        self.hear(|this| {
            if let Some(Open::Level {
                start, has_fields, ..
            }) = this.open.last_mut()
            {
                *has_fields = true;
                let before = this.scratch.len() - *start;
                let guess = before > 0
                    && input
                        .state
                        .options
                        .field_position_of(input.class_name(desc))
                        .is_none();
                LevelData::place(
                    &mut this.scratch,
                    *start,
                    Placement::after(before).guessed(guess),
                );
                LevelData::set_primitives(
                    &mut this.scratch,
                    *start,
                    this.graph.store_bytes(primitives)?,
                );
            }
            Ok(())
        });
    }

    #[inline]
    fn block(&mut self, bytes: &[u8], long: bool) {
        self.hear(|this| {
            let bytes_at = this.graph.store_bytes(bytes)?;
            let id = this.add(
                NONE,
                Entry::Block {
                    bytes: bytes_at,
                    long: long && bytes.len() <= u8::MAX.into(),
                },
            )?;
            this.scratch.push(id);
            Ok(())
        });
    }

    #[inline]
    fn end_level(&mut self, input: &ObjectInput<'_>, _: DescId) {
        self.hear(|this| this.close(Some(input), false));
    }

    #[inline]
    fn end(&mut self) {
        self.hear(|this| this.close(None, false));
        self.muted = self.muted.saturating_sub(1);
    }

    fn restart(&mut self) {
        self.roll_back(self.walk_start);
    }
}
