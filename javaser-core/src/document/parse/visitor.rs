//! Turns what the walker meets into nodes.

use super::builder::{Builder, Open};
use crate::document::model::{Entry, Id, LevelData, Placement};
use crate::error::Result;
use crate::read::grammar::walk::Visitor;
use crate::read::grammar::{Cursor, DescId, Head, Kind, NONE};
use crate::wire::primitive::Primitive;

impl Visitor for Builder {
    #[inline]
    fn item(&mut self, position: usize) {
        self.item_start = Some(position);
    }

    #[inline]
    fn leaf(&mut self, cursor: &Cursor<'_>, head: Head) {
        if head.kind == Kind::Class {
            return self.flat(head, |this| {
                Ok(Entry::Class {
                    descriptor: this.class(cursor, head.desc())?,
                })
            });
        }
        self.hear(|this| {
            let id = match head.kind {
                Kind::Reference => this.reference(head.handle())?,
                Kind::Descriptor => this.class(cursor, head.desc())?,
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

    fn constant(&mut self, cursor: &Cursor<'_>, head: Head, name: u32) {
        self.flat(head, |this| {
            let descriptor = this.class(cursor, head.desc())?;
            Ok(Entry::Enum {
                descriptor,
                name: this.string_at(cursor, name)?,
                shared_name: name != head.handle() + 1,
            })
        });
    }

    fn primitive_array(&mut self, cursor: &Cursor<'_>, head: Head, _: Primitive, bytes: &[u8]) {
        self.flat(head, |this| {
            Ok(Entry::Primitives {
                descriptor: this.class(cursor, head.desc())?,
                bytes: this.graph.store_bytes(bytes)?,
            })
        });
    }

    fn begin_array(&mut self, cursor: &Cursor<'_>, head: Head, length: usize) {
        self.begin(cursor, head, Some(length as u32));
    }

    #[inline]
    fn begin_object(&mut self, cursor: &Cursor<'_>, head: Head) {
        self.begin(cursor, head, None);
    }

    #[inline]
    fn begin_level(&mut self, cursor: &Cursor<'_>, desc: DescId) {
        self.hear(|this| {
            let descriptor = this.class(cursor, desc)?;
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
    fn fields(&mut self, cursor: &Cursor<'_>, desc: DescId, primitives: &[u8]) {
        self.hear(|this| {
            if let Some(Open::Level {
                start, has_fields, ..
            }) = this.open.last_mut()
            {
                *has_fields = true;
                let before = this.scratch.len() - *start;
                let guess = before > 0
                    && cursor
                        .options()
                        .position_of(cursor.class_name(desc))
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
    fn end_level(&mut self, cursor: &Cursor<'_>, _: DescId) {
        self.hear(|this| this.close(Some(cursor), false));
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

impl Builder {
    /// Reports an item that holds no others, and builds it with `entry` unless that has been done.
    #[inline]
    fn flat(&mut self, head: Head, entry: impl FnOnce(&mut Self) -> Result<Entry>) {
        self.hear(|this| {
            let id = match this.defined(head.handle()) {
                Some(id) => id,
                None => entry(this).and_then(|entry| this.define(head.handle(), entry))?,
            };
            this.scratch.push(id);
            Ok(())
        });
    }

    /// Reports an object, or an array of this length.
    #[inline]
    fn begin(&mut self, cursor: &Cursor<'_>, head: Head, length: Option<u32>) {
        self.muted += usize::from(self.muted > 0);
        self.hear(|this| {
            if let Some(id) = this.defined(head.handle()) {
                this.scratch.push(id);
                this.muted = 1;
                return Ok(());
            }
            let descriptor = this.class(cursor, head.desc())?;
            // It stands defined from here on, so that a reference from inside it is not left pending.
            let id = this.define(head.handle(), Entry::Class { descriptor })?;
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

    #[inline]
    fn hear(&mut self, event: impl FnOnce(&mut Self) -> Result<()>) {
        self.item_start = None;
        if self.muted == 0 && self.failure.is_none() {
            self.failure = event(self).err();
        }
    }
}
