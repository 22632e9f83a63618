//! Visits a graph in stream order, on a stack of its own.

use std::collections::HashSet;

use super::flat::{self, block, reference};
use super::{Part, Place, Target};
use crate::document::model::{Entry, FieldData, Graph, Holds, Id, LevelData, Levels};
use crate::error::{Error, Result};
use crate::wire::tag;

/// What may stand at a place.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Value,
    /// A value or a block.
    Data,
}

/// Work that waits for the node being written.
enum Step<'a> {
    Items(&'a [Id], Role),
    Fields(&'a [Id], &'a [FieldData]),
    Primitives(LevelData<'a>),
    /// The levels to come, and the class of the last one begun.
    Levels(Levels<'a>, Id),
    /// What follows the descriptor of a node with this tag.
    Body(u8),
    Superclass(Id),
    EndMarker,
    EndDescriptor,
    /// The place where a node that was cut short lacks something.
    Gap,
}

pub(super) struct Encoder<'a> {
    graph: &'a Graph,
    steps: Vec<(Step<'a>, Place<'a>)>,
    /// Descriptors that are begun. Nothing in their annotations can be of their class.
    open: HashSet<Id>,
    /// Whether [`Id::CUT`] has been reached, after which nothing more can be written.
    cut: bool,
}

impl<'a> Encoder<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            steps: Vec::new(),
            open: HashSet::new(),
            cut: false,
        }
    }

    /// Writes top-level items.
    pub(super) fn items<T: Target<'a>>(&mut self, items: &[Id], out: &mut T) -> Result<()> {
        for &id in items {
            let place = Place {
                node: id,
                ..Place::TOP
            };
            match self.graph.entry(id) {
                Entry::Header => out
                    .put(Part::Header, place, &tag::HEADER)
                    .map(|()| out.reset())?,
                Entry::Reset => out
                    .put(Part::Tag, place, &[tag::RESET])
                    .map(|()| out.reset())?,
                Entry::Aborted { .. } => self.aborted(id, out)?,
                _ => self.whole(id, Role::Data, out)?,
            }
            if self.cut {
                return if T::TRACES { Ok(()) } else { Err(incomplete()) };
            }
        }
        Ok(())
    }

    /// The exception has handles of its own. Writing it can have failed in turn.
    fn aborted(&mut self, mut id: Id, out: &mut impl Target<'a>) -> Result<()> {
        while let Entry::Aborted { partial, exception } = self.graph.entry(id) {
            self.whole(partial, Role::Value, out)?;
            if !std::mem::take(&mut self.cut) {
                return Err(Error::not_serializable(
                    "what an aborted write left no longer ends in Id::CUT",
                ));
            }
            out.put(
                Part::Tag,
                Place {
                    node: id,
                    ..Place::TOP
                },
                &[tag::EXCEPTION],
            )?;
            out.reset();
            id = exception;
        }
        self.whole(id, Role::Value, out).map(|()| out.reset())
    }

    /// Writes complete values and blocks inside something else.
    pub(super) fn data(&mut self, items: &[Id], out: &mut impl Target<'a>) -> Result<()> {
        items
            .iter()
            .try_for_each(|&id| self.whole(id, Role::Data, out))?;
        if self.cut { Err(incomplete()) } else { Ok(()) }
    }

    fn whole(&mut self, id: Id, role: Role, out: &mut impl Target<'a>) -> Result<()> {
        self.node(
            Place {
                node: id,
                ..Place::TOP
            },
            role,
            out,
        )?;
        while let Some((step, place)) = self.steps.pop() {
            if self.cut {
                self.abandon(step, place)?;
            } else {
                self.step(step, place, out)?;
            }
        }
        Ok(())
    }

    fn step<T: Target<'a>>(&mut self, step: Step<'a>, place: Place<'a>, out: &mut T) -> Result<()> {
        match step {
            Step::Items([first, rest @ ..], role) => {
                self.later(!rest.is_empty(), Step::Items(rest, role), place);
                self.node(
                    Place {
                        node: *first,
                        ..place
                    },
                    role,
                    out,
                )
            }
            Step::Fields([first, rest @ ..], [field, fields @ ..]) => {
                self.later(!fields.is_empty(), Step::Fields(rest, fields), place);
                self.node(
                    Place {
                        node: *first,
                        field: Some((place.class, field)),
                        ..place
                    },
                    Role::Value,
                    out,
                )
            }
            Step::Items([], _) | Step::Fields(_, []) => Ok(()),
            Step::Fields([], _) | Step::Gap => {
                Err(place.refuse(self.graph, "lacks some of its fields or elements"))
            }
            Step::Primitives(level) => {
                let bytes = self.graph.bytes(level.primitives);
                if !T::TRACES {
                    return out.put(Part::Primitive, place, bytes);
                }
                level
                    .class
                    .fields
                    .iter()
                    .filter_map(|field| Some((field, field.primitive()?)))
                    .try_for_each(|(field, ty)| {
                        let place = Place {
                            field: Some((place.class, field)),
                            ..place
                        };
                        out.put(
                            Part::Primitive,
                            place,
                            &bytes[field.offset as usize..][..ty.size()],
                        )
                    })
            }
            Step::Levels(levels, last) => self.level(levels, last, place),
            Step::Body(tag) => self.body(tag, place, out),
            Step::Superclass(Id::NULL) => out.put(
                Part::Null,
                Place {
                    node: Id::NULL,
                    ..place
                },
                &[tag::NULL],
            ),
            Step::Superclass(id) => self.descriptor(Place { node: id, ..place }, out),
            Step::EndMarker => out.put(Part::End, place, &[tag::END_BLOCK]),
            Step::EndDescriptor => {
                self.open.remove(&place.node);
                Ok(())
            }
        }
    }

    #[inline]
    fn later(&mut self, needed: bool, step: Step<'a>, place: Place<'a>) {
        if needed {
            self.steps.push((step, place));
        }
    }

    /// Checks that a step which comes after the cut would have written nothing of the graph.
    fn abandon(&mut self, step: Step<'a>, place: Place<'a>) -> Result<()> {
        let loses = match step {
            Step::Items(rest, _) | Step::Fields(rest, _) => !rest.is_empty(),
            Step::Primitives(_) => true,
            Step::Levels(mut levels, _) => levels.next().is_some(),
            Step::Body(_) => !self.graph.slots(place.node).is_empty(),
            Step::Superclass(id) => id != Id::NULL,
            Step::EndDescriptor => !self.open.remove(&place.node),
            Step::EndMarker | Step::Gap => false,
        };
        if loses {
            Err(place.refuse(self.graph, "goes on after the place where it was cut short"))
        } else {
            Ok(())
        }
    }

    fn node(&mut self, mut place: Place<'a>, role: Role, out: &mut impl Target<'a>) -> Result<()> {
        let entry = self.graph.entry(place.node);
        let tag = match entry {
            Entry::Null => return out.put(Part::Null, place, &[tag::NULL]),
            Entry::Cut => {
                self.cut = true;
                return Ok(());
            }
            Entry::Block { bytes, long } if role == Role::Data => {
                return block(self.graph.bytes(bytes), long, place, out);
            }
            _ if !entry.is_value() => {
                return Err(place.refuse(self.graph, "cannot stand where a value must"));
            }
            Entry::Descriptor(_) => return self.descriptor(place, out),
            _ if reference(place, out)? => return Ok(()),
            Entry::String { .. } => return flat::string(self.graph, place, out),
            Entry::Class { .. } => tag::CLASS,
            Entry::Enum { .. } => tag::ENUM,
            Entry::Object { .. } => tag::OBJECT,
            _ => tag::ARRAY,
        };
        place.class = entry.descriptor().unwrap_or(Id::NULL);
        out.put(Part::Tag, place, &[tag])?;
        self.steps.push((Step::Body(tag), place.inside()));
        self.descriptor(
            Place {
                node: place.class,
                ..place.inside()
            },
            out,
        )
    }

    fn descriptor(&mut self, mut place: Place<'a>, out: &mut impl Target<'a>) -> Result<()> {
        let Some(class) = self.graph.class(place.node) else {
            if place.node == Id::CUT {
                self.cut = true;
                return Ok(());
            }
            return Err(place.refuse(self.graph, "cannot stand where a class descriptor must"));
        };
        if !self.open.is_empty() && self.open.contains(&class.id) {
            return Err(place.refuse(self.graph, "is needed by its own annotation"));
        }
        place.class = class.id;
        if reference(place, out)? || out.describe(class.id)? {
            return Ok(());
        }
        place.in_descriptor = true;
        flat::descriptor(self.graph, class, place, out)?;
        self.cut = self.graph.torn.node == class.id;
        self.open.insert(class.id);
        self.steps.extend(
            [
                Step::EndDescriptor,
                Step::Superclass(class.superclass),
                Step::EndMarker,
                Step::Items(&class.annotation, Role::Data),
            ]
            .map(|step| (step, place.inside())),
        );
        Ok(())
    }

    fn body(&mut self, tag: u8, place: Place<'a>, out: &mut impl Target<'a>) -> Result<()> {
        let (graph, id) = (self.graph, place.node);
        out.assign(place);
        self.cut = id == graph.torn.node;
        if let Some(why) = graph
            .class(place.class)
            .and_then(|class| class.refuses(tag))
            .filter(|_| !self.cut)
        {
            return Err(place.refuse(self.graph, why));
        }
        match (
            graph.entry(id),
            graph.class(place.class).map(|class| class.holds),
        ) {
            _ if self.cut => Ok(()),
            (Entry::Object { .. }, _) => self.level(graph.levels(id), Id::NULL, place),
            (
                Entry::Enum {
                    name, shared_name, ..
                },
                _,
            ) => flat::name(
                self.graph,
                Place {
                    node: name,
                    ..place
                },
                shared_name,
                out,
            ),
            (Entry::Primitives { bytes, .. }, Some(Holds::Primitives(ty))) => {
                let bytes = graph.bytes(bytes);
                out.put(
                    Part::Length,
                    place,
                    &((bytes.len() / ty.size()) as u32).to_be_bytes(),
                )?;
                out.put(Part::Elements, place, bytes)
            }
            (Entry::Array { .. }, _) => {
                let (slots, missing) = (
                    graph.slots(id),
                    graph.missing.get(&id).copied().unwrap_or(0),
                );
                self.later(missing > 0, Step::Gap, place);
                self.steps.push((Step::Items(slots, Role::Value), place));
                out.put(
                    Part::Length,
                    place,
                    &(slots.len() as u32 + missing).to_be_bytes(),
                )
            }
            _ => Ok(()),
        }
    }

    fn level(&mut self, mut levels: Levels<'a>, last: Id, object: Place<'a>) -> Result<()> {
        let Some(level) = levels.next() else {
            let complete = self
                .graph
                .class(object.class)
                .is_some_and(|class| class.last_level() == last);
            return if complete {
                Ok(())
            } else {
                Err(object.refuse(self.graph, "lacks the data of one of its classes"))
            };
        };
        let (class, has_fields) = (level.class, level.placement.index().is_some());
        let place = Place {
            class: class.id,
            ..object
        };
        self.steps.push((Step::Levels(levels, class.id), object));
        self.later(
            class.has_write_method() || class.is_external_in(object.class),
            Step::EndMarker,
            place,
        );
        self.later(
            !level.after().is_empty(),
            Step::Items(level.after(), Role::Data),
            place,
        );
        self.later(
            has_fields,
            Step::Fields(level.objects(), class.object_fields()),
            place,
        );
        self.later(
            has_fields && class.primitive_count > 0,
            Step::Primitives(level),
            place,
        );
        self.later(
            !level.before().is_empty(),
            Step::Items(level.before(), Role::Data),
            place,
        );
        Ok(())
    }
}

fn incomplete() -> Error {
    Error::not_serializable(
        "an object that was cut short can be written only as part of an aborted write",
    )
}
