//! Reading an exception, of any class or as the superclass of a derived type.

use std::sync::{Arc, OnceLock};

use super::classes::{CLASS, Subclass};
use super::level::Item;
use super::read_level::read_level;
use super::{Body, StackTraceElement, Summary, Throwable};
use crate::error::shown;
use crate::jdk::class::name_of;
use crate::read::grammar::DescId;
use crate::read::grammar::walk;
use crate::read::grammar::walk::Start;
use crate::read::typed::fit::class_fit;
use crate::read::typed::instance::{bind_superclass, open_level};
use crate::read::typed::level::Level;
use crate::read::typed::shared::Pointer;
use crate::read::typed::traits::ReadClass;
use crate::read::{Fit, Head, Kind, Target, otherwise};
use crate::wire::tag::flag;
use crate::{FromJava, JavaString, ObjectInput, Result};

/// What back-references to an exception find, from the moment that its data begins.
struct Published {
    summary: Arc<Summary>,
    body: OnceLock<Arc<Body>>,
    /// Whether the data of the subclasses is read too, and not left to a derived type.
    whole: bool,
}

impl Published {
    fn get(&self) -> Throwable {
        Throwable {
            summary: self.summary.clone(),
            body: self.body.get().cloned(),
        }
    }
}

impl FromJava for Throwable {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        if matches!(head.kind, Kind::Object | Kind::Reference)
            && let Some(known) = find(input, head, true)?
        {
            return Ok(known);
        }
        let level = if head.kind == Kind::Object {
            bind_superclass(input, head, &CLASS)?
        } else {
            None
        };
        let Some(level) = level else {
            return otherwise(input, head);
        };
        let outcome = input.nested(|input| read(input, head, level, true));
        outcome.map_err(|error| {
            input
                .cursor
                .locate(error, head)
                .in_class(&input.cursor.shown_class(head.desc()).to_string())
        })
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        class_fit(input, target, &CLASS)
    }
}

impl ReadClass for Throwable {
    fn read_levels(input: &mut ObjectInput<'_>, level: Level) -> Result<Self> {
        if !level.is_present() {
            return Ok(Self::default());
        }
        // `Throwable` is the topmost class, so nothing has taken a handle since the object did.
        let head = input.cursor.target_of(input.cursor.place().1 - 1)?.head;
        match find(
            input,
            Head::new(Kind::Reference, head.desc(), head.handle()),
            false,
        )? {
            Some(known) => input
                .skip(Start::Levels(
                    level.desc(),
                    0..input.cursor.levels_through(level.desc()),
                ))
                .map(|()| known),
            None => read(input, head, level, false),
        }
    }
}

fn published(pointer: Pointer) -> Option<Arc<Published>> {
    match pointer {
        Pointer::Arc(shared) => shared.downcast().ok(),
        Pointer::Rc(_) => None,
    }
}

/// The exception that was made of `head` before. With `whole`, a derived type's part of one will
/// do only while that is being read.
fn find(input: &mut ObjectInput<'_>, head: Head, whole: bool) -> Result<Option<Throwable>> {
    let recover = |pointer| {
        let known = published(pointer)?;
        (known.whole || !whole || known.body.get().is_none()).then(|| known.get())
    };
    let known = input.shared.find(&mut input.cursor, head, true, recover)?;
    // A stack trace repeats this text for each reference.
    let text = known.as_ref().map_or(0, |known| {
        let levels = known.body.iter().flat_map(|body| &body.levels).flatten();
        let fields: usize = levels.map(|level| level.text_size()).sum();
        known.class_name().len() + known.message().map_or(0, str::len) + fields
    });
    input.cursor.charge(text as u64)?;
    Ok(known)
}

/// Reads `Throwable`'s own level, and with `whole` the levels below it too.
fn read(input: &mut ObjectInput<'_>, head: Head, level: Level, whole: bool) -> Result<Throwable> {
    let below: Vec<DescId> = input
        .cursor
        .chain(head.desc())
        .take_while(|&id| id != level.desc())
        .collect();
    let summary = match input
        .shared
        .find(&mut input.cursor, head, false, published)?
    {
        Some(part) => part.summary.clone(),
        None => Arc::new(Summary {
            classes: below
                .iter()
                .map(|&id| subclass(input, id))
                .collect::<Result<_>>()?,
            message: OnceLock::new(),
        }),
    };
    let published = Arc::new(Published {
        summary: summary.clone(),
        body: OnceLock::new(),
        whole,
    });
    let touches = input.shared.touches();
    let slot = input
        .shared
        .publish_arc(head.handle(), published.clone(), None);

    // Before JDK 1.4 there was only the message, and the suppressed exceptions came with JDK 7.
    let mut body = Body::default();
    (body.own_cause, body.suppressed) = (Item::NULL, None);
    open_level(input, level)?;
    let names = [
        "cause",
        "detailMessage",
        "stackTrace",
        "suppressedExceptions",
    ];
    read_named(input, level.desc(), &names, |input, name, field| {
        match name {
            "cause" if field.is_null() => {}
            "cause" if field.is_reference() && field.handle() == head.handle() => {
                body.own_cause = Item::This
            }
            "cause" => body.own_cause = Item::Thrown(Throwable::read_from(input, field)?),
            "detailMessage" => {
                let message = Option::<JavaString>::read_from(input, field)?;
                summary
                    .message
                    .get_or_init(|| message.map(|message| message.to_string()));
            }
            "stackTrace" => {
                let frames = Option::<Vec<_>>::read_from(input, field)?.unwrap_or_default();
                body.stack_trace =
                    Some(frames).filter(|frames| *frames != [StackTraceElement::unwritable()]);
            }
            _ => body.suppressed = FromJava::read_from(input, field)?,
        }
        Ok(())
    })?;

    body.cause = body.own_cause.thrown().cloned();
    if whole {
        for (&id, class) in below.iter().zip(&*summary.classes).rev() {
            let level = read_level(input, head, id)?;
            if let (Some(field), Some(level)) = (class.cause_field(), &level)
                && let Some(index) = level.index_of(field.name)
            {
                let fallback = body.cause.take().filter(|_| !field.is_sole);
                body.cause = level.items[index].thrown().cloned().or(fallback);
            }
            body.levels.push(level);
        }
        body.origin = Some((input.epoch(), head.handle()));
        input.finish_shared(slot, touches);
    }
    published.body.get_or_init(|| Arc::new(body));
    Ok(published.get())
}

/// Copies a class's name, for which the stream may have spent nothing here.
fn subclass(input: &mut ObjectInput<'_>, id: DescId) -> Result<Subclass> {
    input
        .cursor
        .charge((size_of::<Subclass>() + input.cursor.class_name(id).len()) as u64)?;
    let desc = input.cursor.desc(id);
    Ok(Subclass {
        name: name_of(input, id)?,
        uid: desc.uid,
        has_write_method: desc.has(flag::WRITE_METHOD),
    })
}

/// Reads one class's data. `take` gets the object fields that have these names, and all else is skipped.
fn read_named(
    input: &mut ObjectInput<'_>,
    id: DescId,
    names: &[&str],
    mut take: impl FnMut(&mut ObjectInput<'_>, &str, Head) -> Result<()>,
) -> Result<()> {
    for index in 0..input.cursor.members(id).len() {
        let member = input.cursor.members(id)[index];
        let name = names
            .iter()
            .find(|name| name.as_bytes() == input.cursor.name(member.name));
        let outcome = match (member.primitive(), name) {
            (Some(primitive), _) => input.skip_body(Head::primitive(primitive)),
            (None, Some(name)) => input.head().and_then(|field| take(input, name, field)),
            (None, None) => input.skip(Start::Item),
        };
        outcome.map_err(|error| error.in_field(shown(input.cursor.name(member.name))))?;
    }
    if input.cursor.desc(id).has(flag::WRITE_METHOD) {
        walk::skip_custom_data(&mut input.cursor)
    } else {
        Ok(())
    }
}
