//! Writing an exception, as its own class or as the superclass of a derived type.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use javaser_derive::JavaSerializable;

use super::classes::{CLASS, Subclass};
use super::level::{Item, Level};
use super::{Body, StackTraceElement, Summary, Throwable};
use crate::class::encoded::Encoded;
use crate::class::{JavaType, Type};
use crate::error::shown;
use crate::jdk::class::check_name;
use crate::wire::mutf8;
use crate::wire::tag::{self, flag};
use crate::write::hook::write_custom;
use crate::write::shared::KeepArc;
use crate::write::traits::WriteClass;
use crate::{Error, ObjectOutput, Result, ToJava};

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
struct Enclosed<'r, 'a>(&'r Throwable, &'r Root<'a>);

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

impl Enclosed<'_, '_> {
    fn write_new(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        // A `Value` may hold the same exception.
        let origin = self.0.body.as_ref().and_then(|body| body.origin);
        let origin = origin.filter(|_| !out.is_unshared());
        if let Some(&handle) = origin.and_then(|origin| out.dynamic().origins.get(&origin)) {
            out.state.out.reference(handle);
            return Ok(());
        }
        let levels = self.0.levels().map(|(class, level)| match level {
            Some(level) => Ok((class, Cow::Borrowed(level))),
            None => Ok((class, Cow::Owned(bare_level(class, self.0.cause())?))),
        });
        let levels = levels.collect::<Result<Vec<_>>>()?;
        let below = levels.iter().rev().map(|(_, level)| &level.descriptor);
        let chain: Vec<_> = below.chain([&CLASS.prepared().encoded]).collect();
        out.state.out.u8(tag::OBJECT);
        out.write_descriptors(&chain, &mut |_, _| Ok(false))?;
        let handle = out.assign();
        out.dynamic()
            .origins
            .extend(origin.map(|origin| (origin, handle)));

        self.write_own_level(out, handle)?;
        for (class, level) in &levels {
            let data = |out: &mut ObjectOutput<'_>| self.write_level(out, class, level, handle);
            match class.has_write_method {
                true => write_custom(out, &CLASS, data)?,
                false => data(out)?,
            }
        }
        Ok(())
    }

    fn write_level(
        &self,
        out: &mut ObjectOutput<'_>,
        class: &Subclass,
        level: &Level<Throwable>,
        handle: u32,
    ) -> Result<()> {
        // What was read goes back as it was, whatever its classes are.
        let is_as_read = (self.0.body.as_ref()).is_some_and(|body| body.origin.is_some());
        let field = class.cause_field().filter(|_| !is_as_read);
        let cause_at = field.and_then(|field| level.index_of(field.name));
        for (index, item) in level.items.iter().enumerate() {
            match (field.filter(|_| cause_at == Some(index)), item.thrown()) {
                (Some(field), Some(cause)) if !cause.is_instance_of(field.class) => {
                    if field.is_sole {
                        return Err(Error::not_serializable(format_args!(
                            "the cause of a {} must be a {}, and {} is not",
                            class.name,
                            field.class,
                            shown(cause.class_name())
                        )));
                    }
                    out.null();
                }
                _ => self.write_item(out, item, handle)?,
            }
        }
        Ok(())
    }

    fn write_item(
        &self,
        out: &mut ObjectOutput<'_>,
        item: &Item<Throwable>,
        handle: u32,
    ) -> Result<()> {
        match item {
            Item::Fields(bytes) => out.state.out.put(bytes),
            Item::Block(bytes) => out.write_all(bytes).and_then(|()| out.flush())?,
            Item::This => out.state.out.reference(handle),
            Item::Thrown(other) => Enclosed(other, self.1).write_java(out)?,
            Item::Other(value) => value.write_java(out)?,
        }
        Ok(())
    }

    fn write_own_level(&self, out: &mut ObjectOutput<'_>, handle: u32) -> Result<()> {
        let none = Body::default();
        let body = self.0.body.as_deref().unwrap_or(&none);
        // A derived type writes its own fields, so its cause can only go here.
        let is_derived = self.1.derived == Some(handle);
        let cause = match &body.cause {
            Some(cause) if is_derived => &Item::Thrown(cause.clone()),
            _ => &body.own_cause,
        };
        self.write_item(out, cause, handle)
            .map_err(|error| error.in_field("cause"))?;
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

/// The level of a class whose data was not read: it has no field, or only one for the cause.
fn bare_level(class: &Subclass, cause: Option<&Throwable>) -> Result<Level<Throwable>> {
    check_name(&class.name)?;
    let flags = flag::SERIALIZABLE
        | if class.has_write_method {
            flag::WRITE_METHOD
        } else {
            0
        };
    let field = class.cause_field();
    let declared = field.map(|field| (field.name, format!("L{};", field.class.replace('.', "/"))));
    let name = mutf8::encode(&class.name);
    let cause = field.map(|_| cause.cloned().map_or(Item::NULL, Item::Thrown));
    Ok(Level {
        descriptor: Encoded::class(&name, class.uid, flags, declared.into_iter()),
        items: [Item::Fields([].into())].into_iter().chain(cause).collect(),
    })
}
