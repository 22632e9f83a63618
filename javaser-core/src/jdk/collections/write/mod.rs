//! Writing elements or entries as an instance of a chosen JDK class.

mod blocking;
pub(super) mod classes;
mod content;
pub(super) mod order;
pub(super) mod writers;

use content::Content;

use super::rules::Nulls;
use crate::catalogue::layout::Shape;
use crate::class::{Class, Erasure, Type};
use crate::error::{Error, Result};
use crate::wire::tag;
use crate::write::object::java_length;
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

/// How one class of collection is written.
#[derive(Clone, Copy)]
pub(super) struct Writer {
    pub(super) class: &'static classes::Collection,
    /// The declared type of a field that holds it.
    pub(super) declared: Type,
    pub(super) shape: Shape,
    nulls: Nulls,
    /// Writes the fields and data of an instance.
    body: fn(&mut ObjectOutput<'_>, &mut Content<'_>) -> Result<()>,
}

impl Writer {
    /// Writes a list or set. `declared` is its shape in a generic field.
    #[inline]
    pub(super) fn items<T: ToJava>(
        &self,
        out: &mut ObjectOutput<'_>,
        mut items: impl ExactSizeIterator<Item = T>,
        declared: Option<&'static Erasure>,
        enum_class: Option<&'static Class>,
    ) -> Result<()> {
        let (element, nullable) = (
            declared.and_then(|shape| shape.element),
            self.nulls == Nulls::Allowed,
        );
        // This set is written as the map that backs it, where each element is a key for `true`.
        let as_keys = std::ptr::eq(self.class, &classes::SKIP_LIST_SET);
        self.write(out, items.len(), enum_class, &mut |out| {
            out.elements(&mut items, |item, out| {
                self.element(out, &item, element, nullable)?;
                if as_keys {
                    true.write_java(out)
                } else {
                    Ok(())
                }
            })
        })
    }

    /// Writes a map. `declared` is its shape in a generic field.
    #[inline]
    pub(super) fn entries<K: ToJava, V: ToJava>(
        &self,
        out: &mut ObjectOutput<'_>,
        entries: impl ExactSizeIterator<Item = (K, V)>,
        declared: Option<&'static Erasure>,
        enum_class: Option<&'static Class>,
    ) -> Result<()> {
        let element = declared.and_then(|shape| shape.element);
        self.entries_of(out, entries, element, enum_class)
    }

    /// The same, given the shape of the values.
    #[inline(always)]
    fn entries_of<K: ToJava, V: ToJava>(
        &self,
        out: &mut ObjectOutput<'_>,
        mut entries: impl ExactSizeIterator<Item = (K, V)>,
        element: Option<&'static Erasure>,
        enum_class: Option<&'static Class>,
    ) -> Result<()> {
        let nulls = self.nulls;
        self.write(out, entries.len(), enum_class, &mut |out| {
            out.elements(&mut entries, |(key, value), out| {
                self.element(out, &key, None, nulls == Nulls::Allowed)
                    .map_err(|error| error.in_field("key"))?;
                self.element(out, &value, element, nulls != Nulls::Never)
                    .map_err(|error| error.in_field("value"))
            })
        })
    }

    #[inline(always)]
    fn element<T: ToJava>(
        &self,
        out: &mut ObjectOutput<'_>,
        value: &T,
        declared: Option<&'static Erasure>,
        nullable: bool,
    ) -> Result<()> {
        if out.is_null_after(|out| write_as(value, out, declared))? && !nullable {
            return Err(self.refuse(
                "cannot hold null; leave it out, or choose another class from javaser::with",
            ));
        }
        Ok(())
    }

    fn write(
        &self,
        out: &mut ObjectOutput<'_>,
        len: usize,
        enum_class: Option<&'static Class>,
        write: &mut dyn FnMut(&mut ObjectOutput<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut content = Content {
            len: java_length(len)?,
            write,
            enum_class,
            this: (self.class, 0),
        };
        self.instance(out, &mut content).map(drop)
    }

    /// Writes an instance, which may be inside a wrapper, and returns its handle.
    fn instance(&self, out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<u32> {
        let (outer, mut handle) = (content.this, 0);
        out.nested(|out| {
            handle = out.begin(tag::OBJECT, self.class.class.prepared())?;
            content.this = (self.class, handle);
            (self.body)(out, content)
        })?;
        content.this = outer;
        Ok(handle)
    }

    #[cold]
    fn refuse(&self, why: impl std::fmt::Display) -> Error {
        self.class.refuse(why)
    }
}
