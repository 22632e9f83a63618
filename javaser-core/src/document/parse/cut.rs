//! What is left of an item whose walk stopped early, at an aborted write or at a fault.
//!
//! The walker reports an item only once its descriptors are complete. If it stopped inside them,
//! they are still in the reader's table, unfinished, and the annotation that it stopped in is
//! walked again. That can stop inside another item's descriptors in turn.

use super::builder::{Builder, Open};
use crate::document::model::{Entry, Extent, Holds, Id, Torn};
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::{Cursor, DescId, NONE, walk};
use crate::wire::tag;

impl Builder {
    /// Completes an item up to the fault that ended its walk.
    pub(super) fn salvage(&mut self, cursor: &mut Cursor<'_>, fault: &Error) -> Result<Id> {
        // Limits are counted differently on a second walk, which could then pass the fault.
        let repeats = matches!(fault.kind(), ErrorKind::Eof | ErrorKind::StreamCorrupted);
        self.finish_cut(cursor, repeats.then(|| cursor.input.bytes().len()))
    }

    /// Completes an item up to where its walk stopped. An annotation that starts before
    /// `walk_before` is walked again.
    pub(super) fn finish_cut(
        &mut self,
        cursor: &mut Cursor<'_>,
        walk_before: Option<usize>,
    ) -> Result<Id> {
        let classes = 0..cursor.class_count();
        let mut unfinished: Vec<_> = classes.filter(|&id| !cursor.is_complete(id)).collect();
        unfinished.reverse();

        let mut innermost = self.close_cut(cursor, &mut unfinished)?;
        let item = self.end_walk()?.pop().unwrap_or(Id::CUT);
        while let Some((desc, id)) = innermost
            .take()
            .filter(|&(desc, _)| cursor.desc(desc).missing == 0)
        {
            let mut items = vec![Id::CUT];
            let mut superclass = Id::NULL;
            if walk_before.is_some_and(|end| cursor.desc(desc).annotation.0 < end) {
                self.begin_walk();
                let outcome = walk::annotation(cursor, desc, self);
                cursor.take_abort();
                match outcome {
                    Ok(()) => superclass = Id::CUT,
                    Err(error) if error.kind() == ErrorKind::LimitExceeded => return Err(error),
                    Err(_) => innermost = self.close_cut(cursor, &mut unfinished)?,
                }
                items = self.end_walk()?;
            }
            if let Some(class) = self.graph.class_mut(id) {
                (class.annotation, class.superclass) = (items.into(), superclass);
            }
        }
        self.resolve(cursor).map(|()| item)
    }

    /// Ends the current walk where it stopped. Returns the descriptor that it stopped in, if any.
    fn close_cut(
        &mut self,
        cursor: &Cursor<'_>,
        unfinished: &mut Vec<DescId>,
    ) -> Result<Option<(DescId, Id)>> {
        // In an unfinished chain, `superclass` leads down to the subclass.
        let mut chain = Vec::from_iter(unfinished.pop());
        while let Some(desc) = unfinished.pop_if(|desc| cursor.desc(*desc).superclass != NONE) {
            chain.push(desc);
        }
        let (mut descriptor, mut innermost) = (Id::CUT, None);
        for &desc in chain.iter().rev() {
            descriptor =
                self.new_class(cursor, desc, innermost.map_or(Id::NULL, |_| descriptor))?;
            self.graph
                .class_mut(descriptor)
                .into_iter()
                .for_each(|class| class.cut = true);
            match (innermost, cursor.desc(desc).missing) {
                (Some(_), _) => self.expect_annotation(cursor, desc, descriptor),
                (None, 0) => {}
                (None, members) => {
                    self.graph.torn = Torn {
                        node: descriptor,
                        members,
                    }
                }
            }
            innermost.get_or_insert((desc, descriptor));
        }

        if let Some(&Open::Object { id, start, .. }) = self.open.last() {
            self.scratch.truncate(start);
            self.graph.torn = Torn {
                node: id,
                members: 0,
            };
        } else {
            let last = self.item_start.map_or(Ok(descriptor), |start| {
                self.begun_item(cursor, start, descriptor)
            })?;
            self.scratch.push(last);
        }
        while !self.open.is_empty() {
            self.close(Some(cursor), true)?;
        }
        Ok(innermost)
    }

    /// The node of the item at `start`, which was not reported. `descriptor` is its unfinished class, or the cut.
    fn begun_item(&mut self, cursor: &Cursor<'_>, start: usize, mut descriptor: Id) -> Result<Id> {
        let Some(&tag @ (tag::OBJECT | tag::ARRAY | tag::ENUM | tag::CLASS)) =
            cursor.input.bytes().get(start)
        else {
            return Ok(descriptor);
        };
        // Only the item's own handle and its name's can have been assigned since its descriptor ended.
        let assigned = cursor.handle_count();
        let handle =
            (assigned.saturating_sub(2)..assigned).find(|&handle| cursor.start_of(handle) == start);
        if let Some(handle) = handle {
            descriptor = self.class(cursor, cursor.target_of(handle)?.head.desc())?;
        }
        let entry = match (tag, self.graph.class(descriptor).map(|class| class.holds)) {
            (tag::OBJECT, _) => Entry::Object {
                descriptor,
                slots: Extent::EMPTY,
            },
            (tag::ARRAY, Some(Holds::Primitives(_))) => Entry::Primitives {
                descriptor,
                bytes: Extent::EMPTY,
            },
            (tag::ARRAY, _) => Entry::Array {
                descriptor,
                slots: Extent::EMPTY,
            },
            (tag::ENUM, _) => Entry::Enum {
                descriptor,
                name: Id::NULL,
                shared_name: false,
            },
            _ => Entry::Class { descriptor },
        };
        let node = self.add(NONE, entry)?;
        if handle.is_some() {
            self.graph.torn = Torn { node, members: 0 };
        }
        Ok(node)
    }
}
