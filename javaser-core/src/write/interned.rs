//! Objects of which a JVM has only one for each value, and so writes only once.

use super::ObjectOutput;
use crate::class::Class;
use crate::class::encoded::Encoded;
use crate::class::registry::{Prepared, Symbol};
use crate::error::Result;
use crate::wire::output::Output;
use crate::wire::tag;

impl ObjectOutput<'_> {
    /// Writes an interned string from its modified UTF-8. Type strings are interned too.
    pub(crate) fn interned_string(&mut self, encoded: &[u8]) {
        let mut item = Output::default();
        item.string(encoded);
        let symbol = Symbol::TypeString(item.bytes);
        if let Some(&known) = self.dynamic().symbols.get(&symbol) {
            return self.state.out.reference(known);
        }
        let handle = self.string(encoded);
        self.dynamic().symbols.insert(symbol, handle);
    }

    /// Writes the one instance of `class` that has this name; `data` writes all after its descriptor.
    pub(crate) fn singleton(
        &mut self,
        class: &'static Class,
        name: &str,
        data: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.unique(tag::OBJECT, class.prepared(), name, data)
    }

    /// The same for any kind of item.
    pub(crate) fn unique(
        &mut self,
        item: u8,
        class: &'static Prepared,
        name: &str,
        data: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (symbol, shared) = (Symbol::Unique(class.id, name.into()), !self.is_unshared());
        if shared && let Some(&known) = self.dynamic().symbols.get(&symbol) {
            self.state.out.reference(known);
            return Ok(());
        }
        self.nested(|out| {
            let handle = out.begin(item, class)?;
            if shared {
                out.dynamic().symbols.insert(symbol, handle);
            }
            data(out)
        })
    }

    /// Writes the `Class` object of a class, given with its superclasses from the class up.
    pub(crate) fn class_object(&mut self, chain: &[&Encoded]) -> Result<()> {
        let shared = !self.is_unshared();
        let symbols = &self.dynamic().symbols;
        let descriptor = chain.iter().rev().try_fold(None, |superclass, class| {
            let bytes = class.bytes.clone();
            symbols
                .get(&Symbol::Descriptor { bytes, superclass })
                .map(|&known| Some(known))
        });
        let known = descriptor.and_then(|class| symbols.get(&Symbol::ClassObject(class?)).copied());
        if let Some(known) = known.filter(|_| shared) {
            self.state.out.reference(known);
            return Ok(());
        }
        self.state.out.u8(tag::CLASS);
        let class = self.write_descriptors(chain, &mut |_, _| Ok(false))?;
        let handle = self.assign();
        if let Some(class) = class.filter(|_| shared) {
            self.dynamic()
                .symbols
                .insert(Symbol::ClassObject(class), handle);
        }
        Ok(())
    }
}
