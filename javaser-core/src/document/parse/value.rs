//! Reading a [`Value`] inside typed data.

use std::collections::HashMap;

use super::builder::Builder;
use crate::catalogue::reading::{Part, Sort};
use crate::document::model::Origin;
use crate::document::{Primitive, Value};
use crate::error::Result;
use crate::jdk::equivalent;
use crate::read::grammar::walk::{self, Start};
use crate::read::typed::item::read_item;
use crate::read::typed::linking::hold_in_value;
use crate::read::{Fit, Head, Kind, Target};
use crate::{FromJava, ObjectInput};

/// What the memory of a value and of each of its nodes counts for against the reader's budget.
///
/// Each value has its own copy of all that it reaches, its descriptors included.
const COST_OF_A_VALUE: u64 = 128;
const COST_OF_A_NODE: u64 = 16;

/// The values that back-references have led to, by handle.
type Followed = HashMap<u32, Value>;

impl FromJava for Value {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        match head.kind {
            Kind::Null => Ok(Self::NULL),
            Kind::Primitive(ty) => {
                Ok(Primitive::read(ty, input.cursor.input.take(ty.size())?).into())
            }
            Kind::Reference => {
                if let Some(value) = input
                    .memo::<Followed>()
                    .and_then(|values| values.get(&head.handle()))
                {
                    return Ok(value.clone());
                }
                let value = read(input, head)?;
                input
                    .memo::<Followed>()
                    .map(|values| values.insert(head.handle(), value.clone()));
                Ok(value)
            }
            Kind::Made if let Some(part) = input.made().cloned() => read_made(input, &part),
            _ => read(input, head),
        }
    }

    fn fit(_: &mut ObjectInput<'_>, _: Target) -> Result<Fit> {
        Ok(Fit::ANYTHING)
    }
}

fn read(input: &mut ObjectInput<'_>, head: Head) -> Result<Value> {
    let mut builder = Builder::new(input.cursor.options(), head.handle());
    walk::visit(&mut input.cursor, Start::Body(head), &mut builder)?;
    let root = builder.finish(&mut input.cursor)?;
    input.cursor.charge(
        COST_OF_A_VALUE + COST_OF_A_NODE * builder.handles.len() as u64 + builder.class_cost,
    )?;
    builder.graph.shrink();
    let origin = Origin {
        epoch: input.epoch(),
        links: hold_in_value(input, &builder.handles)?,
        handles: builder.handles.into(),
    };
    Ok(Value::with_origin(builder.graph, root, Some(origin)))
}

/// A part of a meaning becomes the JDK's object of that meaning.
fn read_made(input: &mut ObjectInput<'_>, part: &Part) -> Result<Value> {
    let value = match (part.sort(), part.made()) {
        (None, Some(made)) => Value::of_stream(&equivalent::stream(made)?)?,
        (sort, _) => {
            let items = input.nested(|input| {
                part.items()
                    .iter()
                    .map(|&item| read_item(input, part, item))
                    .collect()
            });
            Value::of_group(sort.unwrap_or(Sort::List), items?)?
        }
    };
    (input
        .cursor
        .charge(COST_OF_A_VALUE + value.graph().weight()))
    .map(|()| value)
}
