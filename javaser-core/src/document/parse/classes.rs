//! Descriptors, from the reader's table into the arena.

use super::builder::{Builder, Pending};
use crate::document::model::{ClassData, Entry, FieldData, Id, Name};
use crate::error::Result;
use crate::read::grammar::{Cursor, DescId, NONE};
use crate::wire::tag;

/// A writer spells a shared name out for each use, to look it up. Longer ones are charged for that.
const LONGEST_FREE_NAME: usize = 256;

impl Builder {
    /// The node of a complete descriptor.
    #[inline]
    pub(super) fn class(&mut self, cursor: &Cursor<'_>, desc: DescId) -> Result<Id> {
        match self.defined(cursor.desc(desc).handle) {
            Some(id) => Ok(id),
            None => self.new_chain(cursor, desc),
        }
    }

    #[cold]
    fn new_chain(&mut self, cursor: &Cursor<'_>, desc: DescId) -> Result<Id> {
        let (mut fresh, mut superclass) = (Vec::new(), Id::NULL);
        for desc in cursor.chain(desc) {
            if let Some(known) = self.defined(cursor.desc(desc).handle) {
                superclass = known;
                break;
            }
            fresh.push(desc);
        }
        for desc in fresh.into_iter().rev() {
            superclass = self.new_class(cursor, desc, superclass)?;
            self.expect_annotation(cursor, desc, superclass);
        }
        Ok(superclass)
    }

    pub(super) fn expect_annotation(&mut self, cursor: &Cursor<'_>, desc: DescId, id: Id) {
        if cursor.input.bytes().get(cursor.desc(desc).annotation.0) != Some(&tag::END_BLOCK) {
            self.pending.push(Pending::Annotation(desc, id));
        }
    }

    /// Defines a descriptor, without its annotation.
    pub(super) fn new_class(
        &mut self,
        cursor: &Cursor<'_>,
        desc: DescId,
        superclass: Id,
    ) -> Result<Id> {
        let (source, members) = (cursor.desc(desc), cursor.members(desc));
        let class = if source.proxy {
            ClassData::proxy(
                members
                    .iter()
                    .map(|interface| Name::new(cursor.name(interface.name)))
                    .collect(),
            )
        } else {
            let fields = members.iter().map(|field| {
                let signature = if field.type_string == NONE {
                    Id::NULL
                } else {
                    self.string_at(cursor, field.type_string)?
                };
                Ok(FieldData::new(
                    cursor.name(field.name),
                    field.code,
                    signature,
                ))
            });
            ClassData::new(
                cursor.class_name(desc),
                source.uid,
                source.flags,
                fields.collect::<Result<_>>()?,
            )
        };
        self.class_cost += (source.annotation.0 - source.start
            + size_of::<ClassData>() / 2
            + members.len() * size_of::<FieldData>() / 2) as u64;
        let id = self.define(source.handle, Entry::Undefined)?;
        self.graph.define_class(
            id,
            ClassData {
                superclass,
                ..class
            },
        );
        Ok(id)
    }

    /// The node of a type string or of a constant's name, which the walker does not report.
    pub(super) fn string_at(&mut self, cursor: &Cursor<'_>, handle: u32) -> Result<Id> {
        let text = cursor.string_bytes(handle);
        if let Some(id) = self.defined(handle) {
            self.repeated_names += text.len().saturating_sub(LONGEST_FREE_NAME) as u64;
            return Ok(id);
        }
        self.class_cost += text.len() as u64;
        let entry = self.string_entry(
            text,
            cursor.input.bytes()[cursor.start_of(handle)] == tag::LONG_STRING,
        )?;
        self.define(handle, entry)
    }

    #[inline]
    pub(super) fn string_entry(&mut self, text: &[u8], long_tag: bool) -> Result<Entry> {
        Ok(Entry::String {
            text: self.graph.store_bytes(text)?,
            long: long_tag && text.len() <= u16::MAX.into(),
        })
    }
}
