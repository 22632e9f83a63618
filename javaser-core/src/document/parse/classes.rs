//! Descriptors, from the reader's table into the arena.

use super::builder::{Builder, Pending};
use crate::ObjectInput;
use crate::document::model::{ClassData, Entry, FieldData, Id, Name};
use crate::error::Result;
use crate::read::descriptors::DescId;
use crate::read::handles::NONE;
use crate::wire::tag;

/// A writer spells a shared name out for each use, to look it up. Longer ones are charged for that.
const LONGEST_FREE_NAME: usize = 256;

impl Builder {
    /// The node of a complete descriptor.
    #[inline]
    pub(super) fn class(&mut self, input: &ObjectInput<'_>, desc: DescId) -> Result<Id> {
        match self.defined(input.desc(desc).handle) {
            Some(id) => Ok(id),
            None => self.new_chain(input, desc),
        }
    }

    #[cold]
    fn new_chain(&mut self, input: &ObjectInput<'_>, desc: DescId) -> Result<Id> {
        let (mut fresh, mut superclass) = (Vec::new(), Id::NULL);
        for desc in input.chain(desc) {
            if let Some(known) = self.defined(input.desc(desc).handle) {
                superclass = known;
                break;
            }
            fresh.push(desc);
        }
        for desc in fresh.into_iter().rev() {
            superclass = self.new_class(input, desc, superclass)?;
            self.expect_annotation(input, desc, superclass);
        }
        Ok(superclass)
    }

    pub(super) fn expect_annotation(&mut self, input: &ObjectInput<'_>, desc: DescId, id: Id) {
        if input.input.bytes().get(input.desc(desc).annotation.0) != Some(&tag::END_BLOCK) {
            self.pending.push(Pending::Annotation(desc, id));
        }
    }

    /// Defines a descriptor, without its annotation.
    pub(super) fn new_class(
        &mut self,
        input: &ObjectInput<'_>,
        desc: DescId,
        superclass: Id,
    ) -> Result<Id> {
        let (source, members) = (input.desc(desc), input.members(desc));
        let class = if source.proxy {
            ClassData::proxy(
                members
                    .iter()
                    .map(|interface| Name::new(input.name(interface.name)))
                    .collect(),
            )
        } else {
            let fields = members.iter().map(|field| {
                let signature = if field.type_string == NONE {
                    Id::NULL
                } else {
                    self.string_at(input, field.type_string)?
                };
                Ok(FieldData::new(
                    input.name(field.name),
                    field.code,
                    signature,
                ))
            });
            ClassData::new(
                input.class_name(desc),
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
    pub(super) fn string_at(&mut self, input: &ObjectInput<'_>, handle: u32) -> Result<Id> {
        let text = input.string_bytes(handle);
        if let Some(id) = self.defined(handle) {
            self.repeated_names += text.len().saturating_sub(LONGEST_FREE_NAME) as u64;
            return Ok(id);
        }
        self.class_cost += text.len() as u64;
        let entry = self.string_entry(
            text,
            input.input.bytes()[input.start_of(handle)] == tag::LONG_STRING,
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
