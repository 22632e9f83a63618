//! Java's `ObjectOutputStream.PutField`.

use std::fmt;

use super::{ObjectOutput, ToJava};
use crate::class::Class;
use crate::error::{Error, Result};

type Deferred<'v> = Box<dyn FnOnce(&mut ObjectOutput<'_>) -> Result<()> + 'v>;

/// The values of a class's persistent fields, collected by name and then written together.
///
/// [`ObjectOutput::put_fields`] makes one. A field that is not put is zero or null, as in Java.
#[must_use = "the fields are written only by `write`"]
pub struct PutFields<'o, 'a> {
    out: &'o mut ObjectOutput<'a>,
    class: &'static Class,
    values: Vec<Option<Deferred<'o>>>,
}

impl<'a> ObjectOutput<'a> {
    /// Starts to write the fields by name, in place of
    /// [`default_write_object`](Self::default_write_object).
    ///
    /// Fails outside `write_object`, and if the fields were written already.
    pub fn put_fields(&mut self) -> Result<PutFields<'_, 'a>> {
        let class = self.claim_fields("put_fields")?;
        let values = class.fields.iter().map(|_| None).collect();
        Ok(PutFields {
            out: self,
            class,
            values,
        })
    }
}

impl<'o> PutFields<'o, '_> {
    /// Sets a field, by its Java name, to a value or a reference to one.
    ///
    /// Fails if the class has no such field, or declares it as another primitive type.
    pub fn put<T: ToJava + 'o>(&mut self, name: &str, value: T) -> Result<&mut Self> {
        let class = self.class;
        let Some(index) = class.fields.iter().position(|field| field.name == name) else {
            let message = format_args!("class {} has no persistent field `{name}`", class.name);
            return Err(Error::not_serializable(message));
        };
        let declared = class.fields[index].ty;
        self.values[index] = Some(match declared.primitive() {
            None => Box::new(move |out| value.write_java(out)),
            primitive if primitive == T::PRIMITIVE => {
                Box::new(move |out| value.write_primitive(out))
            }
            Some(_) => {
                let message = format_args!(
                    "field `{name}` is declared {declared}, but was given {}",
                    T::TYPE
                );
                return Err(Error::not_serializable(message));
            }
        });
        Ok(self)
    }

    /// Writes all the fields, as Java's `writeFields` does. Fails if a value cannot be written.
    pub fn write(self) -> Result<()> {
        let Self {
            out,
            class,
            mut values,
        } = self;
        out.part(|out| {
            for &index in &class.prepared().order {
                let field = &class.fields[index];
                match (values[index].take(), field.ty.primitive()) {
                    (Some(write), _) => write(out).map_err(|error| error.in_field(field.name))?,
                    (None, Some(primitive)) => out.state.out.put(&[0; 8][..primitive.size()]),
                    (None, None) => out.null(),
                }
            }
            Ok(())
        })
    }
}

impl fmt::Debug for PutFields<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PutFields")
            .field("class", &self.class.name)
            .finish_non_exhaustive()
    }
}
