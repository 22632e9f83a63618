//! How the engine calls a reading hook, and what the hook can do with the class's fields.

use super::ObjectInput;
use super::handles::NONE;
use super::instance::open_level;
use super::level::Level;
use super::traits::ReadClass;
use super::walk::Start;
use crate::class::Class;
use crate::error::{Error, ErrorKind, Result};
use crate::wire::data_input::data_input_methods;
use crate::wire::tag::flag;

/// Whose data is being read.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) framing: Framing,
    /// The class whose `read_object` is running, until it has read its fields.
    unread: Option<(&'static Class, Level)>,
    /// Under `FieldsOnly`, how many fields the hook may still take as if they were custom data.
    pub(super) object_fields_left: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Framing {
    TopLevel,
    /// Objects and blocks up to an end marker.
    Blocks,
    /// The class had no `writeObject` when it was written, so there are fields and nothing else.
    FieldsOnly,
    /// Protocol 1: no blocks and no end marker.
    Raw,
}

impl Context {
    pub(super) const TOP_LEVEL: Self = Self::new(Framing::TopLevel);

    const fn new(framing: Framing) -> Self {
        Self {
            framing,
            unread: None,
            object_fields_left: 0,
        }
    }

    /// Notes that the hook reads an object. Java lets it read object fields that way too.
    pub(super) fn take_field(&mut self) {
        if self.framing == Framing::FieldsOnly {
            self.object_fields_left -= 1;
            self.unread = None;
        }
    }
}

/// Runs the `readObject` of `class`, if the stream lists the class, and skips what it leaves unread.
#[inline]
pub fn read_custom(
    input: &mut ObjectInput<'_>,
    class: &'static Class,
    level: Level,
    hook: impl FnOnce(&mut ObjectInput<'_>) -> Result<()>,
) -> Result<()> {
    open_level(input, level)?;
    let mut context = Context {
        unread: Some((class, level)),
        ..Context::new(Framing::Blocks)
    };
    if !level.custom() {
        let desc = input.desc(level.desc());
        context.framing = Framing::FieldsOnly;
        context.object_fields_left = if desc.primitive_size == 0 {
            desc.object_fields
        } else {
            0
        };
    }
    input.run_hook(context, hook)
}

/// Runs a `readExternal`, and skips what it leaves unread.
#[inline]
pub fn read_external(
    input: &mut ObjectInput<'_>,
    level: Level,
    hook: impl FnOnce(&mut ObjectInput<'_>) -> Result<()>,
) -> Result<()> {
    let framed = input.desc(level.desc()).has(flag::BLOCK_DATA);
    input.run_hook(
        Context::new(if framed {
            Framing::Blocks
        } else {
            Framing::Raw
        }),
        hook,
    )
}

impl ObjectInput<'_> {
    /// Reads the fields of the class whose `read_object` is running; pass it `self`.
    ///
    /// Fails elsewhere, if the fields were read already, and as reading the class without a hook would.
    pub fn default_read_object<T: ReadClass>(&mut self, this: &mut T) -> Result<()> {
        self.with_fields("default_read_object", |input, class, level| {
            if !std::ptr::eq(class, T::__class()) {
                return Err(Error::invalid_object(format_args!(
                    "default_read_object was given a {} in the read_object of {}; pass it self",
                    T::class_name(),
                    class.name
                )));
            }
            this.read_fields(input, level)
        })
    }

    data_input_methods!();

    /// Fails where the class's data has no end that the stream shows.
    pub(crate) fn check_delimited(&self) -> Result<()> {
        if self.context.framing != Framing::Raw {
            return Ok(());
        }
        let message = "the object was written under protocol 1, which does not mark the end of its data; read that as the Java class's readExternal does";
        Err(self.fail(ErrorKind::InvalidClass, self.input.pos, message))
    }

    /// Lets `read` consume the fields of the class whose hook is running.
    pub(crate) fn with_fields<T>(
        &mut self,
        method: &str,
        read: impl FnOnce(&mut Self, &'static Class, Level) -> Result<T>,
    ) -> Result<T> {
        self.skip_failed_object()?;
        let Some((class, level)) = self.context.unread else {
            let message = format_args!(
                "{method} works only inside read_object, and the fields can be read only once"
            );
            return Err(self.fail(ErrorKind::InvalidObject, self.input.pos, message));
        };
        if self.state.block_left > 0 {
            let message = format_args!(
                "{method} was called with {} byte(s) of primitive data unread",
                self.state.block_left
            );
            return Err(self.fail(ErrorKind::StreamCorrupted, self.input.pos, message));
        }
        (self.context.unread, self.context.object_fields_left) = (None, 0);
        let aborted = if level.custom() {
            self.check_for_abort(level.desc())
        } else {
            Ok(())
        };
        let outcome = aborted.and_then(|()| read(self, class, level));
        self.derailed |= outcome.is_err();
        outcome
    }

    /// Runs `hook` on objects and blocks up to an end marker, and skips what it leaves unread.
    pub(crate) fn custom_data(&mut self, hook: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.run_hook(Context::new(Framing::Blocks), hook)
    }

    #[inline]
    fn run_hook(
        &mut self,
        context: Context,
        hook: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let outer = std::mem::replace(&mut self.context, context);
        let outcome = match hook(self) {
            Ok(()) => self.finish_hook(),
            Err(error) => Err(error),
        };
        self.context = outer;
        outcome
    }

    fn finish_hook(&mut self) -> Result<()> {
        self.skip_failed_object()?;
        if self.input.starved {
            let message = "a hook went on without the rest of its class's data";
            return Err(self.fail(ErrorKind::Eof, self.input.pos, message));
        }
        if self.derailed {
            return Err(self.fail(
                ErrorKind::InvalidObject,
                self.input.pos,
                "a hook went on after its fields had failed half way",
            ));
        }
        let unread = self.context.unread.map_or(NONE, |(_, level)| level.desc());
        match self.context.framing {
            Framing::Blocks => self.end_custom_data(unread),
            Framing::FieldsOnly if unread != NONE => {
                let through = self.levels_through(unread);
                self.skip(Start::Levels(
                    unread,
                    self.levels_through(self.desc(unread).superclass)..through,
                ))
            }
            Framing::FieldsOnly => {
                (0..self.context.object_fields_left).try_for_each(|_| self.skip(Start::Item))
            }
            Framing::Raw | Framing::TopLevel => Ok(()),
        }
    }
}
