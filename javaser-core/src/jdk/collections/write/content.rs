//! What a collection holds, and the forms in which classes write it.

use super::classes::{self, OBJECTS};
use crate::catalogue::layout::{Count, Elements, Prefix};
use crate::class::{Class, Form};
use crate::error::Result;
use crate::wire::tag;
use crate::write::ObjectOutput;

pub(super) const LOAD_FACTOR: f32 = 0.75;

/// What a collection holds.
pub(super) struct Content<'c> {
    /// The number of elements, or of a map's entries.
    pub(super) len: i32,
    pub(super) write: &'c mut dyn FnMut(&mut ObjectOutput<'_>) -> Result<()>,
    /// The class of the elements or keys, for the collections that record it.
    pub(super) enum_class: Option<&'static Class>,
    /// The instance being written, and its handle.
    pub(super) this: (&'static classes::Collection, u32),
}

impl Content<'_> {
    /// Writes the custom data that the class's layout describes, and its end marker.
    pub(super) fn data(&mut self, out: &mut ObjectOutput<'_>, capacity: i32) -> Result<()> {
        let (mut block, mut terminators) = (Block::default(), 0);
        if let Elements::Data { prefix, count } = self.this.0.elements {
            for item in prefix {
                match item {
                    Prefix::Capacity => block.push(capacity.to_be_bytes()),
                    Prefix::LoadFactor => block.push(LOAD_FACTOR.to_be_bytes()),
                    Prefix::Comparator => out.null(),
                }
            }
            match count {
                Count::Field(_) => {}
                Count::Int | Count::IntOfObjects => block.push(self.len.to_be_bytes()),
                Count::UntilNull { nulls } => terminators = nulls,
            }
        }
        block.write(out);
        (self.write)(out)?;
        (0..terminators).for_each(|_| out.null());
        out.state.out.u8(tag::END_BLOCK);
        Ok(())
    }

    /// Writes an `Object[]` of the elements, with nulls in the slots after them.
    pub(super) fn objects(&mut self, out: &mut ObjectOutput<'_>, slots: i32) -> Result<()> {
        out.array(OBJECTS, slots as usize, |out| {
            (self.write)(out)?;
            (self.len..slots).for_each(|_| out.null());
            Ok(())
        })
    }

    /// Writes the `Class` object of the elements or keys.
    pub(super) fn enum_class(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        let Some(class) = self.enum_class.filter(|class| class.form == Form::Enum) else {
            return Err(self.this.0.refuse(
                "holds only the constants of an enum; use with::HashSet or with::HashMap",
            ));
        };
        let chain: Vec<_> = class
            .chain()
            .map(|class| &class.prepared().encoded)
            .collect();
        out.class_object(&chain)
    }
}

/// The primitives before a collection's elements, which always fit one block.
#[derive(Default)]
struct Block {
    words: [[u8; 4]; 3],
    len: usize,
}

impl Block {
    fn push(&mut self, word: [u8; 4]) {
        self.words[self.len] = word;
        self.len += 1;
    }

    fn write(&self, out: &mut ObjectOutput<'_>) {
        let bytes = self.words[..self.len].as_flattened();
        if !bytes.is_empty() {
            out.state.out.put(&[tag::BLOCK, bytes.len() as u8]);
            out.state.out.put(bytes);
        }
    }
}

/// Writes the values of `int` fields.
pub(super) fn ints(out: &mut ObjectOutput<'_>, values: &[i32]) {
    values
        .iter()
        .for_each(|value| out.state.out.put(&value.to_be_bytes()));
}
