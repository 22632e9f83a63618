//! Writing an exception, as its own class or as the superclass of a derived type.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use javaser_derive::JavaSerializable;

use super::classes::{CLASS, Subclass};
use super::{Body, CauseField, StackTraceElement, Summary, Throwable};
use crate::class::encoded::Encoded;
use crate::class::{JavaType, Type};
use crate::jdk::class::check_name;
use crate::wire::mutf8;
use crate::wire::tag::{self, flag};
use crate::write::shared::KeepArc;
use crate::write::traits::WriteClass;
use crate::{ObjectOutput, Result, ToJava};

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.util.Collections$EmptyList")]
#[serial_version_uid(8842843931221139166)]
struct EmptyList;

/// Every exception that has suppressed none has this same list.
static NONE_SUPPRESSED: LazyLock<Arc<EmptyList>> = LazyLock::new(|| Arc::new(EmptyList));

/// The exception that was asked for.
struct Root<'a> {
    throwable: &'a Throwable,
    /// Its handle, if it is the superclass part of a derived object.
    derived: Option<u32>,
    reachable: OnceCell<HashMap<usize, &'a Throwable>>,
}

/// The root, or an exception that it reaches.
struct Enclosed<'r, 'a>(&'a Throwable, &'r Root<'a>);

impl JavaType for Enclosed<'_, '_> {
    const TYPE: Type = Throwable::TYPE;
}

impl ToJava for Throwable {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        Enclosed(
            self,
            &Root {
                throwable: self,
                derived: None,
                reachable: OnceCell::new(),
            },
        )
        .write_java(out)
    }
}

impl WriteClass for Throwable {
    fn write_levels(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        // `Throwable` is the topmost class, so nothing has taken a handle since the object did.
        let handle = out.state.next_handle - 1;
        Enclosed(
            self,
            &Root {
                throwable: self,
                derived: Some(handle),
                reachable: OnceCell::new(),
            },
        )
        .write_own_level(out, handle)
    }
}

impl ToJava for Enclosed<'_, '_> {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        let &Self(throwable, root) = self;
        if let Some(handle) = root
            .derived
            .filter(|_| throwable.identity() == root.throwable.identity())
        {
            out.state.out.reference(handle);
            return Ok(());
        }
        let keep = |kept: &mut KeepArc| {
            kept.sized
                .push(Arc::<Summary>::downgrade(&throwable.summary))
        };
        out.shared(throwable.identity(), keep, |out| {
            let whole = match throwable.body {
                Some(_) => None,
                None => root
                    .reachable
                    .get_or_init(|| root.throwable.reachable())
                    .get(&throwable.identity()),
            };
            out.nested(|out| Self(whole.unwrap_or(&throwable), root).write_new(out))
        })
    }
}

impl<'r, 'a> Enclosed<'r, 'a> {
    fn write_new(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        let classes = &self.0.summary.classes;
        let below = classes.iter().map(encode).collect::<Result<Vec<_>>>()?;
        let chain: Vec<_> = below.iter().chain([&CLASS.prepared().encoded]).collect();
        out.state.out.u8(tag::OBJECT);
        out.write_descriptors(&chain, &mut |_, _| Ok(false))?;
        let handle = out.assign();

        self.write_own_level(out, handle)?;
        for class in classes.iter().rev() {
            if class.cause_field().is_some() {
                self.cause().write_java(out)?;
            }
            if class.has_write_method {
                out.state.out.u8(tag::END_BLOCK);
            }
        }
        Ok(())
    }

    fn cause(&self) -> Option<Self> {
        self.0.cause().map(|cause| Self(cause, self.1))
    }

    fn write_own_level(&self, out: &mut ObjectOutput<'_>, handle: u32) -> Result<()> {
        let none = Body::default();
        let body = self.0.body.as_deref().unwrap_or(&none);
        // A derived type writes its own fields, so its cause can only go here.
        let is_derived = self.1.derived == Some(handle);
        match body.cause_field {
            CauseField::This if body.cause.is_none() || !is_derived => {
                out.state.out.reference(handle)
            }
            CauseField::Null if !is_derived => out.null(),
            _ => self
                .cause()
                .write_java(out)
                .map_err(|error| error.in_field("cause"))?,
        }
        self.0.message().write_java(out)?;

        let unwritable = [StackTraceElement::unwritable()];
        let frames = body.stack_trace.as_deref().unwrap_or(&unwritable);
        out.array(StackTraceElement::TYPE.array(), frames.len(), |out| {
            out.elements(frames, ToJava::write_java)
        })?;

        match &body.suppressed {
            None => out.null(),
            Some(none) if none.is_empty() => NONE_SUPPRESSED.write_java(out)?,
            Some(_) => {
                let list: Vec<_> = self
                    .0
                    .suppressed()
                    .iter()
                    .map(|other| Self(other, self.1))
                    .collect();
                list.write_java(out)
                    .map_err(|error| error.in_field("suppressedExceptions"))?;
            }
        }
        out.state.out.u8(tag::END_BLOCK);
        Ok(())
    }
}

fn encode(class: &Subclass) -> Result<Encoded> {
    check_name(&class.name)?;
    let flags = flag::SERIALIZABLE
        | if class.has_write_method {
            flag::WRITE_METHOD
        } else {
            0
        };
    Ok(Encoded::class(
        &mutf8::encode(&class.name),
        class.uid,
        flags,
        class.cause_field().into_iter(),
    ))
}
