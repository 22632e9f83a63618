//! How a reading hook is called, and all that it can do with the stream.

use std::io;

use super::get_fields::GetFields;
use super::input::ObjectInput;
use super::instance::open_level;
use super::level::Level;
use super::request::Request;
use super::scope::Scope;
use super::slot::through_slot;
use super::traits::{FromJava, ReadClass};
use crate::class::Class;
use crate::error::{Error, Result};
use crate::read::grammar::blocks::Framing;
use crate::read::grammar::walk;
use crate::wire::data_input::{DataSource, data_input_methods};
use crate::wire::tag::flag;

/// Runs the `readObject` of `class`, if the stream lists the class, and skips what it leaves unread.
#[inline]
pub fn read_custom(
    input: &mut ObjectInput<'_>,
    class: &'static Class,
    level: Level,
    hook: impl FnOnce(&mut ObjectInput<'_>) -> Result<()>,
) -> Result<()> {
    open_level(input, level)?;
    input.run_hook(Scope::of_class(&input.cursor, class, level), hook)
}

/// Runs a `readExternal`, and skips what it leaves unread.
#[inline]
pub fn read_external(
    input: &mut ObjectInput<'_>,
    level: Level,
    hook: impl FnOnce(&mut ObjectInput<'_>) -> Result<()>,
) -> Result<()> {
    let framing = match input.cursor.desc(level.desc()).has(flag::BLOCK_DATA) {
        true => Framing::Blocks,
        false => Framing::Raw,
    };
    input.run_hook(Scope::new(framing), hook)
}

/// Lets `read` consume the fields of the class whose hook is running.
fn with_fields<T>(
    input: &mut ObjectInput<'_>,
    method: &str,
    read: impl FnOnce(&mut ObjectInput<'_>, &'static Class, Level) -> Result<T>,
) -> Result<T> {
    let (class, level) = input.scope.take_fields(&mut input.cursor, method)?;
    let aborted = match level.custom() {
        true => walk::check_for_abort(&mut input.cursor, level.desc()),
        false => Ok(()),
    };
    let outcome = aborted.and_then(|()| read(input, class, level));
    outcome.inspect_err(|_| input.scope.derail())
}

impl<'a> ObjectInput<'a> {
    /// Reads an object.
    ///
    /// Fails with [`OptionalData`](crate::ErrorKind::OptionalData), and consumes nothing, if
    /// primitive data or the end of the class's data comes next. After any other failure that a
    /// hook chooses to survive, the next read gives what follows the object.
    #[inline]
    pub fn read_object<T: FromJava>(&mut self) -> Result<T> {
        through_slot(|slot| Request::Object(slot).in_hook(self))
    }

    /// Reads an object that must not be a back-reference, and makes later ones to it an error.
    pub fn read_unshared<T: FromJava>(&mut self) -> Result<T> {
        through_slot(|slot| Request::Unshared(slot).in_hook(self))
    }

    /// Skips an object of any class. Later back-references to it still work.
    ///
    /// Fails as [`read_object`](Self::read_object) does if no object comes next.
    pub fn skip_object(&mut self) -> Result<()> {
        Request::Skip.in_hook(self)
    }

    /// Whether an object or primitive data comes next, and not the end of the class's data.
    ///
    /// Ask it after the default fields. Under protocol 1 external data has no end, so it is `true`.
    pub fn has_more(&mut self) -> Result<bool> {
        self.scope.has_more(&mut self.cursor)
    }

    /// Reads the fields of the class whose `read_object` is running; pass it `self`.
    ///
    /// Fails elsewhere, if the fields were read already, and as reading the class without a hook would.
    pub fn default_read_object<T: ReadClass>(&mut self, this: &mut T) -> Result<()> {
        with_fields(self, "default_read_object", |input, class, level| {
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

    /// Reads the fields for access by name, in place of
    /// [`default_read_object`](Self::default_read_object).
    ///
    /// Fails outside `read_object`, and if the fields were read already.
    pub fn read_fields(&mut self) -> Result<GetFields<'_, 'a>> {
        let (class, desc, places) = with_fields(self, "read_fields", |input, class, level| {
            Ok((class, level.desc(), GetFields::skip(input, level.desc())?))
        })?;
        Ok(GetFields::new(self, class, desc, places))
    }

    data_input_methods!();

    /// Has `validation` run when the top-level object is complete, before it is returned.
    ///
    /// As in Java, higher priorities run first, and among equals the one registered last. An error
    /// fails the top-level read.
    pub fn register_validation(
        &mut self,
        priority: i32,
        validation: impl FnOnce() -> Result<()> + 'static,
    ) {
        self.pending.register(priority, Box::new(validation));
    }
}

impl DataSource for ObjectInput<'_> {
    #[inline]
    fn fill(&mut self, buffer: &mut [u8]) -> Result<()> {
        if self.scope.take_at_once(&mut self.cursor, buffer) {
            return Ok(());
        }
        self.scope.data(&mut self.cursor, |data| data.fill(buffer))
    }

    fn some(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.scope.data(&mut self.cursor, |data| data.some(buffer))
    }

    fn utf(&mut self) -> Result<String> {
        self.scope.data(&mut self.cursor, |data| data.utf())
    }

    fn line(&mut self) -> Result<Option<String>> {
        self.scope.data(&mut self.cursor, |data| data.line())
    }

    fn skip_data(&mut self, count: usize) -> Result<usize> {
        (self.scope).data(&mut self.cursor, |data| data.skip_data(count))
    }
}

impl io::Read for ObjectInput<'_> {
    /// Reads primitive data; it ends where an object or the end of the class's data comes.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.some(buffer)?)
    }
}
