//! What a hook can do with an [`ObjectOutput`], and how the engine calls one.

use std::io;

use super::engine::{Context, NOWHERE};
use super::options::Protocol;
use super::traits::WriteClass;
use super::{ObjectOutput, ToJava};
use crate::class::Class;
use crate::error::{Error, Result};
use crate::wire::data_output::data_output_methods;
use crate::wire::tag;

/// Runs the `writeObject` of `class`.
#[inline]
pub fn write_custom(
    out: &mut ObjectOutput<'_>,
    class: &'static Class,
    hook: impl FnOnce(&mut ObjectOutput<'_>) -> Result<()>,
) -> Result<()> {
    out.custom_data(Context::Fields(class), hook)
}

/// Runs a `writeExternal`.
#[inline]
pub fn write_external(
    out: &mut ObjectOutput<'_>,
    hook: impl FnOnce(&mut ObjectOutput<'_>) -> Result<()>,
) -> Result<()> {
    let context = match out.state.options.protocol {
        Protocol::V1 => Context::Raw,
        Protocol::V2 => Context::Blocks,
    };
    out.custom_data(context, hook)
}

/// Writes what a `writeReplace` returned. `original` is the class of a type that has one.
pub fn write_replacement<T: ToJava>(
    out: &mut ObjectOutput<'_>,
    original: Option<&'static Class>,
    replacement: Result<T>,
) -> Result<()> {
    // As in Java, a hook may ask for null in its object's place.
    out.some_at = NOWHERE;
    let Some(original) = original else {
        return out.nested(|out| replacement?.write_java(out));
    };
    let replacement = replacement.map_err(|error| error.in_class(original.name))?;
    // Types that replace each other would never end, so a replacement counts as a level.
    out.nested(|out| replacement.write_replacing(out, original))
}

impl ObjectOutput<'_> {
    /// Writes an object, or a handle to it if it is shared and was written before.
    pub fn write_object<T: ToJava + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.part(|out| value.write_java(out))
    }

    /// Writes an object anew even if it was written before; nothing later refers to this copy.
    pub fn write_unshared<T: ToJava + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.unshared_at = self.state.next_handle;
        let outcome = self.write_object(value);
        self.unshared_at = u32::MAX;
        outcome
    }

    /// Writes the fields of the class whose `write_object` is running; pass it `self`.
    ///
    /// Fails elsewhere, and if the fields were written already.
    pub fn default_write_object<T: WriteClass>(&mut self, this: &T) -> Result<()> {
        let class = self.claim_fields("default_write_object")?;
        if !std::ptr::eq(class, T::__class()) {
            return Err(Error::not_serializable(format_args!(
                "default_write_object was given a {} in the write_object of {}; pass it self",
                T::class_name(),
                class.name
            )));
        }
        self.part(|out| this.write_fields(out))
    }

    data_output_methods!();

    /// Writes bytes as they are, as Java's `write(byte[])` does.
    #[inline]
    pub fn write_all(&mut self, bytes: &[u8]) -> Result<()> {
        if self.state.out.try_block_data(bytes) {
            return Ok(());
        }
        self.write_across_blocks(bytes)
    }

    /// Ends the current block of primitive data, as Java's `flush` does.
    ///
    /// The sink itself is not flushed, since the object may still fail.
    pub fn flush(&mut self) -> Result<()> {
        self.state.out.end_block();
        Ok(())
    }

    fn write_across_blocks(&mut self, mut bytes: &[u8]) -> Result<()> {
        while !bytes.is_empty() {
            self.relieve()?;
            match self.context {
                Context::Raw => self.state.out.put(std::mem::take(&mut bytes)),
                _ => bytes = self.state.out.block_data(bytes),
            }
        }
        Ok(())
    }

    /// The class whose fields may be written now, once.
    pub(super) fn claim_fields(&mut self, method: &str) -> Result<&'static Class> {
        let Context::Fields(class) = self.context else {
            return Err(Error::not_serializable(format_args!(
                "{method} works only inside write_object, and the fields can be written only once"
            )));
        };
        self.context = Context::Blocks;
        Ok(class)
    }

    /// Writes something between a hook's blocks, and remembers if that was left half done.
    #[inline]
    pub(crate) fn part(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.state.out.end_block();
        let outcome = self.relieve().and_then(|()| write(self));
        self.failed |= outcome.is_err();
        outcome
    }

    /// Runs a hook and closes its data.
    #[inline]
    pub(super) fn custom_data(
        &mut self,
        context: Context,
        hook: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let outer = std::mem::replace(&mut self.context, context);
        let outcome = hook(self);
        self.context = outer;
        outcome?;
        if self.failed {
            return Err(Error::not_serializable(
                "a hook went on after one of its writes had failed half way",
            ));
        }
        if !matches!(context, Context::Raw) {
            self.state.out.end_block();
            self.state.out.u8(tag::END_BLOCK);
        }
        Ok(())
    }
}

impl io::Write for ObjectOutput<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        ObjectOutput::write_all(self, bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(ObjectOutput::flush(self)?)
    }
}
