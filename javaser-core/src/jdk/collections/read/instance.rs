//! Finding the elements in an instance of a collection class, as its layout says.

use std::fmt;

use super::sink::{Half, Sink};
use crate::catalogue::layout::{self, Count, Elements, Prefix, Shape, Unrecognized, View};
use crate::catalogue::reading::Sort;
use crate::error::{Error, ErrorKind, Result, shown};
use crate::read::grammar::DescId;
use crate::read::grammar::walk::Start;
use crate::read::grammar::{token, walk};
use crate::read::typed::meaning::take;
use crate::read::typed::mismatch::shown_item;
use crate::read::typed::recording::link;
use crate::read::{Head, Kind, ObjectInput, Target};
use crate::wire::tag::{self, flag};

/// An object that is a JDK collection.
pub(super) struct Instance {
    pub(super) shape: Shape,
    elements: Elements,
    target: Target,
    /// The topmost class, whose data holds the elements.
    top: DescId,
    /// The lowest class that is the JDK's.
    lowest_jdk: DescId,
}

/// Reads the item `head` if it is a collection of the kind that `sink` takes, and else consumes
/// nothing and gives `false`. It follows no back-reference.
pub(super) fn read(input: &mut ObjectInput<'_>, head: Head, sink: &mut dyn Sink) -> Result<bool> {
    let body = input.cursor.input.position();
    let class_at = |input: &ObjectInput<'_>, index| {
        let steps = input.cursor.desc(head.desc()).chain_length as usize - 1 - index;
        input
            .cursor
            .chain(head.desc())
            .nth(steps)
            .unwrap_or(head.desc())
    };
    match Instance::of(input, Target { head, body })? {
        Ok(found) if (found.shape == Shape::Map) == sink.takes_entries() => {
            let outcome = input.nested(|input| found.read(input, sink));
            outcome
                .map(|()| true)
                .map_err(|error| input.cursor.locate(error, head))
        }
        Ok(_) => Ok(false),
        Err(Unrecognized::NotACollection | Unrecognized::AddsData { .. })
            if by_meaning(input, head, sink)? =>
        {
            Ok(true)
        }
        Err(Unrecognized::NotACollection) => Ok(false),
        Err(Unrecognized::AddsData { index }) => {
            Err(adds_data(input, head, class_at(input, index)))
        }
        Err(Unrecognized::Uid { index, expected }) => {
            let class = class_at(input, index);
            let uid = input.cursor.desc(class).uid;
            Err(input.cursor.invalid_class(
                class,
                format_args!("has serialVersionUID {uid} in the stream but {expected} in the JDK"),
            ))
        }
    }
}

/// Reads any other collection of the catalogue.
fn by_meaning(input: &mut ObjectInput<'_>, head: Head, sink: &mut dyn Sink) -> Result<bool> {
    let wanted = match sink.takes_entries() {
        true => |sort| matches!(sort, Sort::Map | Sort::Record),
        false => Sort::is_sequence,
    };
    // A back-reference is followed first, so that a cycle is found.
    let Some(part) = (!head.is_reference())
        .then(|| take(input, head, wanted))
        .transpose()?
        .flatten()
    else {
        return Ok(false);
    };
    let length = part.items().len() / if sink.takes_entries() { 2 } else { 1 };
    input
        .cursor
        .check_length(length.try_into().unwrap_or(i32::MAX))?;
    let outcome = input.nested(|input| sink.items(input, &part, part.items()));
    outcome
        .map(|()| true)
        .map_err(|error| input.cursor.locate(error, head))
}

impl Instance {
    /// Looks at an item, and consumes nothing.
    pub(super) fn of(
        input: &mut ObjectInput<'_>,
        target: Target,
    ) -> Result<Result<Self, Unrecognized>> {
        if target.head.kind != Kind::Object {
            return Ok(Err(Unrecognized::NotACollection));
        }
        let desc = target.head.desc();
        let longer: Vec<_>;
        let chain = match input.cursor.desc(desc).chain_length {
            1 => &[desc],
            length => {
                input.cursor.charge(length.into())?;
                longer = input.cursor.chain(desc).collect();
                &longer[..]
            }
        };
        let found =
            match layout::recognize(chain.iter().rev().map(|&class| link(&input.cursor, class))) {
                Ok(found) => found,
                Err(why) => return Ok(Err(why)),
            };
        let mut instance = Self {
            shape: Shape::List,
            elements: found.layout.elements,
            target,
            top: chain[chain.len() - 1],
            lowest_jdk: chain[chain.len() - found.jdk_classes],
        };
        let mut failure = None;
        let shape = found.layout.shape(|name| {
            instance
                .int_field(input, name)
                .map_err(|error| failure = Some(error))
                .ok()
        });
        instance.shape = shape.ok_or_else(|| {
            failure.unwrap_or_else(|| instance.invalid(input, "has an unknown tag"))
        })?;
        Ok(Ok(instance))
    }

    fn read(&self, input: &mut ObjectInput<'_>, sink: &mut dyn Sink) -> Result<()> {
        let top = input.cursor.desc(self.top);
        let (custom, primitive_size) = (top.has(flag::WRITE_METHOD), top.primitive_size);
        if top.flags & (flag::SERIALIZABLE | flag::ENUM) != flag::SERIALIZABLE
            || !custom && matches!(self.elements, Elements::Data { .. })
        {
            return Err(input.cursor.invalid_class(
                self.top,
                format_args!("does not have the flags that the JDK gives it"),
            ));
        }
        if custom {
            walk::check_for_abort(&mut input.cursor, self.top)?;
        }
        input.cursor.input.take(primitive_size as usize)?;
        match self.elements {
            Elements::Data { prefix, count } => {
                self.fields(input, &[], &mut |_, _| Ok(()))?;
                input.custom_data(|input| self.data(input, prefix, count, sink))?;
                return self.subclasses(input);
            }
            Elements::Array { array, len, start } => {
                let [len, start] = [len, start]
                    .map(|name| name.map(|name| self.int_field(input, name)).transpose());
                let (len, start) = (len?, start?.unwrap_or(0));
                self.fields(input, &[array], &mut |input, head| {
                    follow(input, head, &mut |input, head| {
                        self.array(input, head, len, start, sink)
                    })
                })?;
            }
            Elements::Fields(names) => {
                self.fields(input, names, &mut |input, head| sink.one(input, head))?
            }
            Elements::Wrapped { field, view } => {
                self.fields(input, &[field], &mut |input, head| {
                    follow(input, head, &mut |input, head| {
                        self.wrapped(input, head, view, sink)
                    })
                })?
            }
        }
        if custom {
            walk::skip_custom_data(&mut input.cursor)?;
        }
        self.subclasses(input)
    }

    /// The value of an `int` field of the top class, whether or not it has been read past.
    fn int_field(&self, input: &mut ObjectInput<'_>, name: &str) -> Result<i32> {
        let mut offset = 0;
        for index in 0..input.cursor.members(self.top).len() {
            let member = input.cursor.members(self.top)[index];
            let Some(primitive) = member.primitive() else {
                break;
            };
            if member.code == b'I' && input.cursor.name(member.name) == name.as_bytes() {
                // Choosing a type by the field consumes nothing, so no input pays for the search.
                input.cursor.charge(index as u64)?;
                let mut bytes = [0; 4];
                for (byte, at) in bytes.iter_mut().zip(offset..) {
                    *byte = input.cursor.peek_body(self.target, at)?;
                }
                return Ok(i32::from_be_bytes(bytes));
            }
            offset += primitive.size();
        }
        Err(self.lacks(input, name))
    }

    /// Goes through the top class's object fields. `read` consumes those in `names`, which stand
    /// together, and is given the head of the first. The others are skipped.
    fn fields(&self, input: &mut ObjectInput<'_>, names: &[&str], read: Reader<'_>) -> Result<()> {
        let members = input.cursor.members(self.top);
        let objects =
            &members[members.len() - input.cursor.desc(self.top).object_fields as usize..];
        let (before, after) = match names {
            [] => (objects.len(), 0),
            [first, ..] => {
                let wanted = || names.iter().map(|name| name.as_bytes());
                let found = objects.windows(names.len()).position(|run| {
                    run.iter()
                        .map(|field| input.cursor.name(field.name))
                        .eq(wanted())
                });
                let before = found.ok_or_else(|| self.lacks(input, first))?;
                (before, objects.len() - before - names.len())
            }
        };
        skip(input, before)?;
        if !names.is_empty() {
            let head = input.head()?;
            read(input, head)?;
        }
        skip(input, after)
    }

    fn data(
        &self,
        input: &mut ObjectInput<'_>,
        prefix: &[Prefix],
        count: Count,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        for item in prefix {
            match item {
                Prefix::Capacity | Prefix::LoadFactor => input.read_fully(&mut [0; 4])?,
                Prefix::Comparator => input.skip_object()?,
            }
        }
        let count = match count {
            Count::Field(name) => self.int_field(input, name)?,
            Count::Int => input.read_int()?,
            Count::IntOfObjects if self.shape != Shape::Map => input.read_int()?,
            Count::IntOfObjects => match input.read_int()? {
                objects if objects % 2 == 0 => objects / 2,
                _ => return Err(self.invalid(input, "has a key without a value")),
            },
            // Any further null is skipped with the rest of the data.
            Count::UntilNull { .. } => return until_null(input, sink),
        };
        let count = input.cursor.check_length(count)?;
        if count > 0 {
            input.scope.expect_object(&mut input.cursor)?;
        }
        sink.many(input, count)
    }

    fn array(
        &self,
        input: &mut ObjectInput<'_>,
        head: Head,
        len: Option<i32>,
        start: i32,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let header = (head.kind == Kind::Array)
            .then(|| token::array_header(&mut input.cursor, head))
            .transpose()?;
        let Some((None, slots)) = header else {
            return Err(self.invalid(
                input,
                format_args!(
                    "has {} for its array of elements",
                    shown_item(&input.cursor, head)
                ),
            ));
        };
        let within = |value: i32| usize::try_from(value).ok().filter(|&value| value <= slots);
        let (Some(len), Some(start)) = (len.map_or(Some(slots), within), within(start)) else {
            return Err(self.invalid(
                input,
                format_args!("counts elements beyond the {slots} slots of its array"),
            ));
        };
        input.nested(|input| {
            let (first_slot, to_end) = (input.cursor.place(), len.min(slots - start));
            skip(input, start)?;
            sink.many(input, to_end)?;
            skip(input, slots - start - to_end)?;
            if to_end == len {
                return Ok(());
            }
            input.revisit(first_slot, |input| sink.many(input, len - to_end))
        })
    }

    fn wrapped(
        &self,
        input: &mut ObjectInput<'_>,
        head: Head,
        view: View,
        sink: &mut dyn Sink,
    ) -> Result<()> {
        let found = match view {
            View::Whole => read(input, head, sink)?,
            View::Keys | View::Values => read(
                input,
                head,
                &mut Half {
                    keys: view == View::Keys,
                    into: sink,
                },
            )?,
        };
        if found {
            return Ok(());
        }
        let message = format_args!(
            "{} wraps {}, which cannot be read as a collection of that shape; read it as a Value",
            input.cursor.shown_class(self.target.head.desc()),
            shown_item(&input.cursor, head)
        );
        Err(Error::new(ErrorKind::TypeMismatch, message))
    }

    /// Skips what the JDK's subclasses add, and checks that the application's add nothing.
    fn subclasses(&self, input: &mut ObjectInput<'_>) -> Result<()> {
        let head = self.target.head;
        let [top, jdk, all] = [self.top, self.lowest_jdk, head.desc()]
            .map(|class| input.cursor.levels_through(class));
        if top < jdk {
            input.skip(Start::Levels(head.desc(), top..jdk))?;
        }
        for level in jdk..all {
            match input.cursor.input.peek()? {
                tag::END_BLOCK | tag::EXCEPTION => walk::skip_custom_data(&mut input.cursor)?,
                _ => {
                    let class = input.cursor.level_at(head.desc(), level)?;
                    return Err(adds_data(input, head, class));
                }
            }
        }
        Ok(())
    }

    #[cold]
    fn lacks(&self, input: &ObjectInput<'_>, field: &str) -> Error {
        input.cursor.invalid_class(
            self.top,
            format_args!("does not have the field `{}` as the JDK does", shown(field)),
        )
    }

    #[cold]
    fn invalid(&self, input: &ObjectInput<'_>, fault: impl fmt::Display) -> Error {
        let head = self.target.head;
        input.cursor.locate(
            Error::invalid_object(format_args!(
                "{} {fault}",
                input.cursor.shown_class(head.desc())
            )),
            head,
        )
    }
}

type Reader<'r> = &'r mut dyn FnMut(&mut ObjectInput<'_>, Head) -> Result<()>;

/// Runs `read` on the item that `head` began, or on the one that it refers to.
fn follow(input: &mut ObjectInput<'_>, head: Head, read: Reader<'_>) -> Result<()> {
    if !head.is_reference() {
        return read(input, head);
    }
    let target = input.cursor.target(head)?;
    input.revisit(target.place(), |input| read(input, target.head))
}

fn until_null(input: &mut ObjectInput<'_>, sink: &mut dyn Sink) -> Result<()> {
    let mut count = 0i32;
    loop {
        input.scope.expect_object(&mut input.cursor)?;
        let head = input.head()?;
        if head.is_null() {
            return Ok(());
        }
        count = count.saturating_add(1);
        input.cursor.check_length(count)?;
        sink.one(input, head)?;
    }
}

fn skip(input: &mut ObjectInput<'_>, items: usize) -> Result<()> {
    (0..items).try_for_each(|_| input.skip(Start::Item))
}

#[cold]
fn adds_data(input: &ObjectInput<'_>, head: Head, class: DescId) -> Error {
    let message = format_args!(
        "class {} extends a JDK collection with data of its own, which its elements alone would lose; read it as a Value",
        input.cursor.shown_class(class)
    );
    input
        .cursor
        .locate(Error::new(ErrorKind::TypeMismatch, message), head)
}
