//! Writing class descriptors: each once, and then as a handle.

use std::borrow::Cow;

use super::ObjectOutput;
use super::engine::Context;
use super::known::Dynamic;
use super::options::Protocol;
use crate::class::encoded::Encoded;
use crate::class::registry::{Prepared, Symbol};
use crate::error::Result;
use crate::wire::{mutf8, tag};

/// Writes the annotation of the class at an index of a chain, and says whether it had one.
pub(crate) type Annotate<'f> = &'f mut dyn FnMut(&mut ObjectOutput<'_>, usize) -> Result<bool>;

fn symbol(class: &Encoded, superclass: Option<u32>) -> Symbol {
    Symbol::Descriptor {
        bytes: class.bytes.clone(),
        superclass,
    }
}

impl ObjectOutput<'_> {
    /// Writes an item's tag and its class, and returns the item's handle.
    #[inline(always)]
    pub(crate) fn begin(&mut self, item: u8, class: &'static Prepared) -> Result<u32> {
        if !self.begin_known(item, class) {
            self.begin_new_class(item, class)?;
        }
        Ok(self.assign())
    }

    /// Writes an item's tag and a handle to its class, if the stream has the class.
    #[inline(always)]
    pub(super) fn begin_known(&mut self, item: u8, class: &'static Prepared) -> bool {
        let Some(handle) = self.state.symbols.get(class.id) else {
            return false;
        };
        let [a, b, c, d] = tag::encode_handle(handle);
        self.state.out.put(&[item, tag::REFERENCE, a, b, c, d]);
        true
    }

    #[inline(never)]
    fn begin_new_class(&mut self, item: u8, class: &'static Prepared) -> Result<()> {
        let state = &mut self.state;
        state.out.u8(item);
        if state.dynamic.is_some()
            || state.annotator.is_some()
            || state.options.protocol == Protocol::V1
        {
            return self.write_by_content(class);
        }
        if self.has_waiting() {
            let waiting = self.take_waiting();
            self.write_pre_encoded(class);
            self.resume_waiting(waiting);
        } else {
            self.write_pre_encoded(class);
        }
        Ok(())
    }

    fn write_pre_encoded(&mut self, mut class: &'static Prepared) {
        loop {
            let handle = self.assign();
            self.state.symbols.set(class.id, handle);
            let bytes = &class.encoded.bytes;
            let mut copied = 0;
            for (range, &id) in class
                .encoded
                .type_strings
                .iter()
                .zip(&class.type_string_ids)
            {
                if let Some(known) = self.state.symbols.get(id) {
                    self.state.out.put(&bytes[copied..range.start]);
                    self.state.out.reference(known);
                    copied = range.end;
                } else {
                    let handle = self.assign();
                    self.state.symbols.set(id, handle);
                }
            }
            self.state.out.put(&bytes[copied..]);
            let Some(superclass) = class.superclass else {
                return self.state.out.put(&[tag::END_BLOCK, tag::NULL]);
            };
            self.state.out.u8(tag::END_BLOCK);
            if let Some(known) = self.state.symbols.get(superclass.id) {
                return self.state.out.reference(known);
            }
            class = superclass;
        }
    }

    #[cold]
    fn write_by_content(&mut self, class: &'static Prepared) -> Result<()> {
        let unframed = self.state.options.protocol == Protocol::V1;
        let chain: Vec<Cow<'_, Encoded>> =
            std::iter::successors(Some(class), |class| class.superclass)
                .map(|class| match unframed && class.externalizable {
                    true => Cow::Owned(class.encoded.without_block_data()),
                    false => Cow::Borrowed(&class.encoded),
                })
                .collect();
        let chain: Vec<&Encoded> = chain.iter().map(|class| &**class).collect();
        if let Some(handle) = self.write_descriptors(&chain, &mut |_, _| Ok(false))? {
            self.state.symbols.set(class.id, handle);
        }
        Ok(())
    }

    /// The handles of things that are known by their content.
    pub(crate) fn dynamic(&mut self) -> &mut Dynamic {
        let state = &mut self.state;
        state
            .dynamic
            .get_or_insert_with(|| Box::new(Dynamic::import(&state.symbols)))
    }

    /// Writes a class and its superclasses, given from the class up, and returns the class's handle.
    ///
    /// Those already in the stream are referred to, whether a Rust type or this call wrote them.
    pub(crate) fn write_descriptors(
        &mut self,
        chain: &[&Encoded],
        annotate: Annotate<'_>,
    ) -> Result<Option<u32>> {
        self.write_descriptors_below(chain, None, annotate)
    }

    /// The handle of a class that the stream has, given that of its superclass.
    pub(crate) fn find_descriptor(
        &mut self,
        class: &Encoded,
        superclass: Option<u32>,
    ) -> Option<u32> {
        self.dynamic()
            .symbols
            .get(&symbol(class, superclass))
            .copied()
    }

    /// As `write_descriptors`, for a chain whose top extends the class with the handle `superclass`.
    pub(crate) fn write_descriptors_below(
        &mut self,
        chain: &[&Encoded],
        mut superclass: Option<u32>,
        annotate: Annotate<'_>,
    ) -> Result<Option<u32>> {
        let mut fresh = chain;
        while let [below @ .., class] = fresh
            && let Some(known) = self.find_descriptor(class, superclass)
        {
            (fresh, superclass) = (below, Some(known));
        }

        let waiting = self.take_waiting();
        let mut handles = Vec::with_capacity(fresh.len());
        for (index, class) in fresh.iter().enumerate() {
            handles.push(self.assign());
            self.write_fields_by_content(class);
            self.write_annotation(class, index, annotate)?;
        }
        match superclass {
            Some(known) => self.state.out.reference(known),
            None => self.state.out.u8(tag::NULL),
        }
        for (class, handle) in fresh.iter().zip(handles).rev() {
            self.dynamic()
                .symbols
                .insert(symbol(class, superclass), handle);
            superclass = Some(handle);
        }
        self.resume_waiting(waiting);
        Ok(superclass)
    }

    fn write_fields_by_content(&mut self, class: &Encoded) {
        let mut copied = 0;
        for range in &class.type_strings {
            let symbol = Symbol::TypeString(class.bytes[range.clone()].to_vec());
            if let Some(&known) = self.dynamic().symbols.get(&symbol) {
                self.state.out.put(&class.bytes[copied..range.start]);
                self.state.out.reference(known);
                copied = range.end;
            } else {
                let handle = self.assign();
                self.dynamic().symbols.insert(symbol, handle);
            }
        }
        self.state.out.put(&class.bytes[copied..]);
    }

    fn write_annotation(
        &mut self,
        class: &Encoded,
        index: usize,
        annotate: Annotate<'_>,
    ) -> Result<()> {
        self.custom_data(Context::Blocks, |out| {
            match (annotate(out, index)?, out.state.annotator.clone()) {
                (false, Some(annotator)) => {
                    let name = mutf8::decode(class.name())?;
                    out.nested(|out| annotator(&name, out))
                }
                _ => Ok(()),
            }
        })
    }
}
