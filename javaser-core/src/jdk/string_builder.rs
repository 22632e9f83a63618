//! `StringBuilder` and `StringBuffer`, which write their whole buffer and how much of it is in use.

use std::fmt::{self, Write};
use std::hash::{Hash, Hasher};

use javaser_derive::JavaSerializable;

use super::bridge::{default_write_object, ordered_by, via};
use super::parse::parsed;
use crate::{Error, ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};

/// The room that Java leaves after the text that a builder starts with.
const SPARE: usize = 16;

macro_rules! builder {
    ($name:ident, $class:literal, $form:ident) => {
        #[doc = concat!("`", $class, "`: text in UTF-16 units.")]
        ///
        /// Make one from a `&str`, append with [`write!`], and get the text with `to_string()`,
        /// which turns an unpaired surrogate into U+FFFD.
        #[derive(Clone)]
        pub struct $name {
            units: Vec<u16>,
            capacity: usize,
        }

        impl $name {
            /// The text, exactly.
            pub fn as_utf16(&self) -> &[u16] {
                &self.units
            }
        }

        impl From<&str> for $name {
            fn from(text: &str) -> Self {
                let units: Vec<u16> = text.encode_utf16().collect();
                Self {
                    capacity: units.len() + SPARE,
                    units,
                }
            }
        }

        parsed!($name, "text", |text| Some(text.rest().into()););

        impl Default for $name {
            fn default() -> Self {
                "".into()
            }
        }

        impl Write for $name {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.units.extend(text.encode_utf16());
                if self.units.len() > self.capacity {
                    self.capacity = self.units.len().max(2 * self.capacity + 2);
                }
                Ok(())
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.units == other.units
            }
        }

        impl Eq for $name {}

        ordered_by!($name, |builder| builder.as_utf16());

        impl Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.units.hash(state);
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&String::from_utf16_lossy(&self.units))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.to_string(), f)
            }
        }

        via! {
            $name => $form,
            |builder| {
                let mut form = $form::default();
                // An excessive length fails when the array is written.
                form.count = builder.units.len() as i32;
                form.value.clone_from(&builder.units);
                form.value.resize(builder.capacity, 0);
                Ok(form)
            },
            |form| Ok($name { capacity: form.value.len(), units: in_use(form.value, form.count)? })
        }
    };
}

builder!(StringBuilder, "java.lang.StringBuilder", BuilderForm);
builder!(StringBuffer, "java.lang.StringBuffer", BufferForm);

fn in_use(mut buffer: Vec<u16>, count: i32) -> Result<Vec<u16>> {
    let capacity = buffer.len();
    let length = usize::try_from(count)
        .ok()
        .filter(|&length| length <= capacity);
    buffer.truncate(length.ok_or_else(|| {
        Error::invalid_object(format_args!(
            "a buffer of {capacity} characters cannot hold {count}"
        ))
    })?);
    Ok(buffer)
}

#[derive(Default, JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.lang.StringBuilder",
    write_object,
    read_object
)]
#[serial_version_uid(4383685877147921099)]
struct BuilderForm {
    #[transient]
    count: i32,
    #[transient]
    value: Vec<u16>,
}

impl WriteObject for BuilderForm {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_int(self.count)?;
        out.write_object(&self.value)
    }
}

impl ReadObject for BuilderForm {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.count = input.read_int()?;
        self.value = input.read_object()?;
        Ok(())
    }
}

#[derive(Default, JavaSerializable)]
#[java(crate = "crate", class = "java.lang.StringBuffer", write_object)]
#[serial_version_uid(3388685877147921107)]
struct BufferForm {
    count: i32,
    /// Always false: early JDKs shared the buffer with a string.
    shared: bool,
    value: Vec<u16>,
}

default_write_object!(BufferForm);
