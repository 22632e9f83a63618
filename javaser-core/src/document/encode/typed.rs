//! Writes a value inside typed data, sharing descriptors and constants with the derived types around it.

use std::collections::HashMap;

use super::{Encoder, Part, Place, Target};
use crate::class::encoded::Encoded;
use crate::document::model::{ClassData, Entry, Graph, Id, Name};
use crate::error::Result;
use crate::links::Link;
use crate::write::twin::{Matches, StandIn, Twin};
use crate::{ObjectOutput, ToJava};

/// What else stands for the objects of a value.
pub(in crate::document) trait Provenance {
    /// What tells a node from all others that any stream has given.
    fn key(&self, id: Id) -> Option<(u64, u32)>;

    /// The `Rc` or `Arc` that was made of the same object as a node.
    fn link(&self, id: Id) -> Option<Link>;

    /// A test of whether a twin has the contents of a node.
    fn matches(&self, id: Id) -> Matches;
}

pub(in crate::document) fn write_value(
    graph: &Graph,
    root: Id,
    origin: &dyn Provenance,
    out: &mut ObjectOutput<'_>,
) -> Result<()> {
    let mut memory = Memory {
        graph,
        origin,
        handles: HashMap::new(),
        unshared: Some(root).filter(|_| out.is_unshared()),
        twin: None,
    };
    Encoder::new(graph).data(
        &[root],
        &mut Typed {
            out,
            memory: &mut memory,
        },
    )?;
    // A descriptor that stands as a value has no handle beyond that of its class.
    if graph.class(root).is_some() {
        out.forget_waiting();
    }
    Ok(())
}

struct Memory<'a> {
    graph: &'a Graph,
    origin: &'a dyn Provenance,
    handles: HashMap<Id, u32>,
    /// The root, until it is begun, if it is being written unshared.
    unshared: Option<Id>,
    /// What is written in place of the back-reference that comes next.
    twin: Option<Twin>,
}

struct Typed<'t, 'o, 'a> {
    out: &'t mut ObjectOutput<'o>,
    memory: &'t mut Memory<'a>,
}

impl Typed<'_, '_, '_> {
    fn remember(&mut self, id: Id, handle: u32) {
        self.memory.handles.insert(id, handle);
        if let Some(key) = self.memory.origin.key(id) {
            self.out.dynamic().origins.insert(key, handle);
        }
    }

    /// Notes which classes of a chain the stream has. Returns the others, from the class up, and
    /// the handle of their superclass.
    fn unknown_classes(&mut self, id: Id) -> (Vec<(Id, Encoded)>, Option<u32>) {
        let (graph, mut above) = (self.memory.graph, None);
        let mut chain = Vec::new();
        for class in graph.chain(id) {
            above = self.handle(class.id);
            if above.is_some() {
                break;
            }
            chain.push((class.id, encoded(graph, class)));
        }
        while let Some((id, class)) = chain.last()
            && let Some(handle) = self.out.find_descriptor(class, above)
        {
            self.remember(*id, handle);
            above = Some(handle);
            chain.pop();
        }
        (chain, above)
    }
}

impl<'a> Target<'a> for Typed<'_, '_, 'a> {
    fn put(&mut self, _: Part, _: Place<'a>, bytes: &[u8]) -> Result<()> {
        if let Some(twin) = self.memory.twin.take() {
            return twin.write_java(self.out);
        }
        self.out.state.out.put(bytes);
        self.out.relieve()
    }

    fn handle(&mut self, id: Id) -> Option<u32> {
        if self.memory.unshared == Some(id) {
            return None;
        }
        if let Some(&handle) = self.memory.handles.get(&id) {
            return Some(handle);
        }
        let link = self.memory.origin.link(id);
        match link.and_then(|link| self.out.stand_in(&link)) {
            Some(StandIn::Handle(handle)) => return Some(handle),
            Some(StandIn::Twin(twin)) => {
                self.memory.twin = Some(twin);
                return Some(self.out.state.next_handle);
            }
            None => {}
        }
        let key = self.memory.origin.key(id);
        key.and_then(|key| self.out.dynamic().origins.get(&key).copied())
            .or_else(|| {
                let Entry::Enum {
                    descriptor, name, ..
                } = self.memory.graph.entry(id)
                else {
                    return None;
                };
                self.unknown_classes(descriptor);
                let class = self.handle(descriptor)?;
                self.out
                    .find_constant(class, self.memory.graph.string(name)?)
            })
    }

    fn assign(&mut self, place: Place<'a>) {
        let (id, handle) = (place.node, self.out.assign());
        if self.memory.unshared.take_if(|root| *root == id).is_some() {
            return;
        }
        self.remember(id, handle);
        if let Some(link) = self.memory.origin.link(id) {
            self.out
                .note_copy(link, handle, self.memory.origin.matches(id));
        }
        if let Entry::Enum {
            descriptor, name, ..
        } = self.memory.graph.entry(id)
            && let (Some(class), Some(name)) =
                (self.handle(descriptor), self.memory.graph.string(name))
        {
            self.out.remember_constant(class, name, handle);
        }
    }

    /// A value holds no resets.
    fn reset(&mut self) {}

    fn describe(&mut self, id: Id) -> Result<bool> {
        self.memory.unshared.take_if(|root| *root == id);
        let (fresh, above) = self.unknown_classes(id);
        let (graph, memory) = (self.memory.graph, &mut *self.memory);
        let chain: Vec<_> = fresh.iter().map(|(_, class)| class).collect();
        self.out
            .write_descriptors_below(&chain, above, &mut |out, index| {
                let annotation = graph
                    .class(fresh[index].0)
                    .map_or(&[][..], |class| &class.annotation);
                if !annotation.is_empty() {
                    out.nested(|out| {
                        Encoder::new(graph).data(annotation, &mut Typed { out, memory })
                    })?;
                }
                Ok(!annotation.is_empty())
            })?;
        self.unknown_classes(id);
        Ok(true)
    }
}

fn encoded(graph: &Graph, class: &ClassData) -> Encoded {
    if let Some(interfaces) = &class.interfaces {
        return Encoded::proxy(interfaces.iter().map(Name::raw));
    }
    let fields = (class.fields.iter()).map(|field| {
        (
            field.name.raw(),
            graph
                .string(field.signature)
                .unwrap_or(std::slice::from_ref(&field.code)),
        )
    });
    Encoded::class(class.name.raw(), class.uid, class.flags, fields)
}
