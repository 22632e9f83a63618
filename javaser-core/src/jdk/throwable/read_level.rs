//! Reading the data that a subclass adds to an exception.

use super::Throwable;
use super::level::{Item, Level};
use crate::error::shown;
use crate::jdk::class::encode;
use crate::read::grammar::walk::{self, Start, Visitor};
use crate::read::grammar::{Cursor, DescId, token};
use crate::read::{Fit, Head};
use crate::wire::tag::{self, flag};
use crate::{FromJava, ObjectInput, Result, Value};

/// Reads the data of the class `id`, if it has any, in the exception that began with `object`.
pub(super) fn read_level(
    input: &mut ObjectInput<'_>,
    object: Head,
    id: DescId,
) -> Result<Option<Level<Throwable>>> {
    let class = input.cursor.desc(id);
    let (custom, size) = (class.has(flag::WRITE_METHOD), class.primitive_size as usize);
    let levels = input.cursor.levels_through(class.superclass)..input.cursor.levels_through(id);
    if levels.is_empty() {
        return Ok(None);
    }
    let descriptor = encode(input, id)?;
    let mut items = Vec::new();
    if !custom {
        items.push(Item::Fields(input.cursor.input.take(size)?.into()));
        for (_, name) in descriptor
            .outline
            .fields
            .iter()
            .filter(|(code, _)| b"L[".contains(code))
        {
            let named =
                |error: crate::Error| error.in_field(shown(&descriptor.bytes[name.clone()]));
            items.push(object_item(input, object).map_err(named)?);
        }
    } else if size == 0 {
        items = custom_data(input, object, Some((input.cursor.input.position(), 0)))?;
    } else {
        // Only a walk can tell primitive fields from the custom data around them.
        let (start, mut finder) = (input.cursor.place(), FieldFinder::default());
        walk::visit(&mut input.cursor, Start::Levels(id, levels), &mut finder)?;
        let fields = finder.end.map(|end| (end - size, size));
        items = input.revisit(start, |input| custom_data(input, object, fields))?;
    }
    let level = Level { descriptor, items };
    input.cursor.charge(level.text_size() as u64)?;
    Ok(Some(level))
}

/// Reads up to an end marker. `fields` gives the position and size of the primitive fields.
fn custom_data(
    input: &mut ObjectInput<'_>,
    object: Head,
    mut fields: Option<(usize, usize)>,
) -> Result<Vec<Item<Throwable>>> {
    let mut items = Vec::new();
    loop {
        if let Some((_, size)) =
            fields.take_if(|(start, _)| *start == input.cursor.input.position())
        {
            items.push(Item::Fields(input.cursor.input.take(size)?.into()));
        }
        items.push(match input.cursor.input.peek()? {
            tag::END_BLOCK => return input.cursor.input.take(1).map(|_| items),
            tag::BLOCK | tag::LONG_BLOCK => Item::Block(token::block(&mut input.cursor)?.0.into()),
            _ => object_item(input, object)?,
        });
    }
}

fn object_item(input: &mut ObjectInput<'_>, object: Head) -> Result<Item<Throwable>> {
    let head = input.head()?;
    if head.is_reference() && head.handle() == object.handle() {
        return Ok(Item::This);
    }
    let target = input.cursor.target(head)?;
    if Throwable::fit(input, target)? > Fit::OTHER_VERSION
        && !input
            .cursor
            .desc(target.head.desc())
            .has(flag::EXTERNALIZABLE)
    {
        Throwable::read_from(input, head).map(Item::Thrown)
    } else {
        Value::read_from(input, head).map(Item::Other)
    }
}

/// Notes where the primitive fields of the level that is walked end.
#[derive(Default)]
struct FieldFinder {
    depth: usize,
    end: Option<usize>,
}

impl Visitor for FieldFinder {
    // It needs to hear nothing of the objects inside.
    const DEAF: bool = true;

    fn begin_level(&mut self, _: &Cursor<'_>, _: DescId) {
        self.depth += 1;
    }

    fn fields(&mut self, cursor: &Cursor<'_>, _: DescId, _: &[u8]) {
        if self.depth == 1 {
            self.end = Some(cursor.input.position());
        }
    }

    fn end_level(&mut self, _: &Cursor<'_>, _: DescId) {
        self.depth -= 1;
    }

    fn restart(&mut self) {
        *self = Self::default();
    }
}
