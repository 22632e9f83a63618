//! A graph as the catalogue sees it.

use std::sync::Arc;

use super::memo::Found;
use super::{ClassData, Entry, Graph, Holds, Id, LevelData};
use crate::catalogue::index::{self, Class};
use crate::catalogue::object::Object;
use crate::catalogue::probe::{self, Seen, Source};
use crate::catalogue::reading::{Item, Reading};
use crate::error::{Error, ErrorKind, Result};
use crate::jdk::equivalent;

impl Graph {
    /// What the catalogue makes of an object. Fails if the meanings of the graph outgrow its allowance.
    pub(in crate::document) fn reading(&self, id: Id) -> Result<Option<&Reading>> {
        let Entry::Object { descriptor, .. } = self.entry(id) else {
            return Ok(None);
        };
        if self
            .known(descriptor)?
            .is_none_or(|class| class.rule.is_none())
        {
            return Ok(None);
        }
        let found = self
            .memo
            .get(id, || match probe::read(&mut Objects(self), id.0) {
                Ok(reading) => Found::Reading(reading.filter(equivalent::is_valid)),
                Err(_) => Found::OverBudget,
            });
        match found {
            Found::Reading(reading) => Ok(reading.as_ref()),
            _ => Err(self.over_budget()),
        }
    }

    /// The text of an object, which `find` works out once, giving the cost of that too.
    pub(in crate::document) fn kept_text(
        &self,
        id: Id,
        find: impl FnOnce() -> (Option<String>, usize),
    ) -> Result<Option<&str>> {
        let pay = |cost: usize| self.memo.spend(cost as u64, self.budget());
        let found = self.memo.get(id, || match pay(1).then(find) {
            Some((text, cost)) if pay(cost) => Found::Text(text),
            // The cost shows only after the work, which the next object must not repeat.
            _ => {
                self.memo.exhaust();
                Found::OverBudget
            }
        });
        match found {
            Found::Text(text) => Ok(text.as_deref()),
            Found::OverBudget => Err(self.over_budget()),
            _ => Ok(None),
        }
    }

    fn known(&self, descriptor: Id) -> Result<Option<&Arc<Class>>> {
        let find = || {
            let classes: Vec<_> = self.chain(descriptor).take(index::DEEPEST + 1).collect();
            let classes = classes.into_iter().rev().map(|class| {
                (
                    class.link(),
                    class.fields.iter().map(|field| &*field.name.text),
                )
            });
            let class = self.allowance.described.class(classes);
            match self
                .memo
                .spend(class.as_deref().map_or(0, Class::cost), self.budget())
            {
                true => Found::Class(class),
                false => Found::OverBudget,
            }
        };
        match self.memo.get(descriptor, find) {
            Found::Class(class) => Ok(class.as_ref()),
            _ => Err(self.over_budget()),
        }
    }

    pub(in crate::document) fn over_budget(&self) -> Error {
        let message = format_args!(
            "the stream's collections and values take more than {} bytes; raise ReadOptions::max_rework",
            self.budget()
        );
        Error::new(ErrorKind::LimitExceeded, message)
    }

    /// How much a view may spend.
    pub(in crate::document) fn budget(&self) -> u64 {
        (self.allowance.per_byte.saturating_mul(self.weight())).saturating_add(self.allowance.base)
    }
}

impl Id {
    /// The node that the catalogue knows by this number.
    pub(in crate::document) fn of_object(object: u32) -> Self {
        Self(object)
    }
}

struct Objects<'a>(&'a Graph);

impl Objects<'_> {
    /// `None` for what is no value, as where a stream was cut.
    fn item(&self, id: Id) -> Option<Item> {
        match id {
            Id::NULL => Some(Item::Null),
            _ => self.0.entry(id).is_value().then_some(Item::Object(id.0)),
        }
    }

    fn seen(&self, id: Id) -> Option<Seen> {
        let graph = self.0;
        let class = |descriptor| graph.class(descriptor);
        Some(match graph.entry(id) {
            Entry::String { text, .. } => Seen::Text(graph.bytes(text).to_vec()),
            Entry::Class { descriptor } => Seen::Class(graph.known(descriptor).ok()??.name.clone()),
            _ if graph.missing.contains_key(&id) => return None,
            Entry::Array { .. } => Seen::Array(
                graph
                    .slots(id)
                    .iter()
                    .map(|&id| self.item(id))
                    .collect::<Option<_>>()?,
            ),
            Entry::Primitives { descriptor, bytes }
                if let Holds::Primitives(ty) = class(descriptor)?.holds =>
            {
                Seen::Array(Item::primitives(ty, graph.bytes(bytes)))
            }
            Entry::Object { descriptor, .. } if graph.torn.node != id => {
                let known = graph.known(descriptor).ok()??;
                let mut object = Object::new(known.name.clone(), known.uid);
                for level in graph.levels(id) {
                    self.add_level(&mut object, known, level)?;
                }
                Seen::Object(object, known.rule.clone())
            }
            _ => return None,
        })
    }

    fn add_level(&self, object: &mut Object, known: &Class, level: LevelData<'_>) -> Option<()> {
        let class: &ClassData = level.class;
        if level.placement.index().is_some() {
            for (field, name) in class
                .fields
                .iter()
                .zip(known.fields.get(class.depth as usize)?)
            {
                let offset = field.offset as usize;
                let value = match field.primitive() {
                    Some(ty) => Item::primitive(ty, &self.0.bytes(level.primitives)[offset..]),
                    None => self.item(*level.objects().get(offset)?)?,
                };
                object.add_field(name, value);
            }
        }
        for &id in level.before().iter().chain(level.after()) {
            match self.0.entry(id) {
                Entry::Block { bytes, .. } => object.add_block(self.0.bytes(bytes)),
                _ => object.add_object(self.item(id)?),
            }
        }
        Some(())
    }
}

impl Source for Objects<'_> {
    fn look(&mut self, object: u32) -> Result<Seen> {
        // The work is paid for first, since an object that is cut short ends as nothing to pay for.
        self.charge(self.0.slots(Id(object)).len() as u64)?;
        Ok(self.seen(Id(object)).unwrap_or(Seen::Other))
    }

    fn charge(&mut self, bytes: u64) -> Result<()> {
        let graph = self.0;
        (graph.memo.spend(bytes, graph.budget()).then_some(())).ok_or_else(|| graph.over_budget())
    }

    /// The budget bounds it.
    fn check_length(&mut self, _: usize) -> Result<()> {
        Ok(())
    }
}
