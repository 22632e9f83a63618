//! The class descriptors that a stream has defined. Names stay in the input, as positions.

use std::fmt;
use std::ops::Range;

use super::ObjectInput;
use super::handles::NONE;
use super::level::Level;
use crate::class::Class;
use crate::error::{Result, shown};
use crate::wire::primitive::Primitive;
use crate::wire::tag::flag;

/// An index into [`Descriptors`], or [`NONE`].
pub(crate) type DescId = u32;

/// A name in the input, in modified UTF-8.
#[derive(Clone, Copy, Default)]
pub(crate) struct Name {
    pub(crate) start: usize,
    pub(crate) length: u16,
}

pub(crate) struct Descriptor {
    /// The position of its tag.
    pub(crate) start: usize,
    pub(crate) handle: u32,
    /// Empty for a proxy class.
    pub(crate) name: Name,
    pub(crate) uid: i64,
    pub(crate) flags: u8,
    pub(crate) proxy: bool,
    /// Its fields, or a proxy's interfaces, in `Descriptors::members`.
    pub(crate) members: Range<u32>,
    /// How many more members it declares, if a fault stopped its reading.
    pub(crate) missing: u16,
    /// How many fields are objects; they follow the primitives.
    pub(crate) object_fields: u32,
    /// The bytes that the primitive fields take.
    pub(crate) primitive_size: u32,
    /// The position of its annotation, and the next handle there.
    pub(crate) annotation: (usize, u32),
    pub(crate) superclass: DescId,
    /// The position after its superclass's descriptor, and the next handle there.
    pub(crate) end: (usize, u32),
    /// How many classes its chain has.
    pub(crate) chain_length: u32,
    /// How many classes of its chain have data in an instance: its levels.
    pub(crate) level_count: u32,
    /// The lowest of those classes.
    pub(super) last_level: DescId,
    /// Where they are listed, from the top down, in `Descriptors::levels`, once that was needed.
    pub(super) levels: u32,
    /// The registry's id of the class whose bytes it has, or [`NONE`] if that is not known.
    pub(super) familiar: u32,
    /// The Rust class that it was first matched against, and the result.
    pub(super) bound: Option<(&'static Class, Level)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) name: Name,
    /// The type code; `L` for a proxy's interface.
    pub(crate) code: u8,
    /// The handle of an object field's type string, or [`NONE`].
    pub(crate) type_string: u32,
}

#[derive(Default)]
pub(crate) struct Descriptors {
    /// In the order of their positions.
    pub(crate) all: Vec<Descriptor>,
    pub(super) members: Vec<Member>,
    pub(super) levels: Vec<DescId>,
}

impl Descriptor {
    /// A class with no fields, at a position and with a handle.
    #[inline]
    pub(super) fn new((start, handle): (usize, u32), name: Name, uid: i64, flags: u8) -> Self {
        Self {
            start,
            handle,
            name,
            uid,
            flags,
            proxy: false,
            members: 0..0,
            missing: 0,
            object_fields: 0,
            primitive_size: 0,
            annotation: (0, 0),
            superclass: NONE,
            end: (0, 0),
            chain_length: 0,
            level_count: 0,
            last_level: NONE,
            levels: NONE,
            familiar: NONE,
            bound: None,
        }
    }

    #[inline]
    pub(crate) fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    pub(super) fn has_data(&self) -> bool {
        !self.proxy && (!self.members.is_empty() || self.has(flag::WRITE_METHOD))
    }
}

impl Member {
    #[inline]
    pub(crate) fn primitive(&self) -> Option<Primitive> {
        Primitive::from_code(self.code)
    }
}

impl Descriptors {
    /// The descriptor whose tag is at `position`.
    pub(super) fn starting_at(&self, position: usize) -> Option<DescId> {
        self.all
            .binary_search_by_key(&position, |desc| desc.start)
            .ok()
            .map(|index| index as DescId)
    }

    pub(super) fn truncate(&mut self, count: usize) {
        if let Some(first) = self.all.get(count) {
            self.members.truncate(first.members.start as usize);
            self.all.truncate(count);
        }
    }
}

impl ObjectInput<'_> {
    #[inline(always)]
    pub(crate) fn desc(&self, id: DescId) -> &Descriptor {
        &self.state.tables.descriptors.all[id as usize]
    }

    #[inline(always)]
    pub(super) fn desc_mut(&mut self, id: DescId) -> &mut Descriptor {
        &mut self.state.tables.descriptors.all[id as usize]
    }

    #[inline(always)]
    pub(crate) fn name(&self, name: Name) -> &[u8] {
        &self.input.bytes()[name.start..][..name.length.into()]
    }

    #[inline]
    pub(crate) fn class_name(&self, id: DescId) -> &[u8] {
        self.name(self.desc(id).name)
    }

    /// A class's fields, or a proxy class's interfaces.
    #[inline]
    pub(crate) fn members(&self, id: DescId) -> &[Member] {
        let Range { start, end } = self.desc(id).members;
        &self.state.tables.descriptors.members[start as usize..end as usize]
    }

    /// A class and its superclasses, from `id` up. Whoever walks it per object must `charge` for that.
    pub(crate) fn chain(&self, id: DescId) -> impl Iterator<Item = DescId> {
        let some = |id| (id != NONE).then_some(id);
        std::iter::successors(some(id), move |&id| some(self.desc(id).superclass))
    }

    /// The class at `index`, from the top, among those of `id`'s chain that have data.
    ///
    /// Classes without data are never visited, so an instance costs no more than its bytes.
    #[inline]
    pub(crate) fn level_at(&mut self, id: DescId, index: u32) -> Result<DescId> {
        let desc = self.desc(id);
        if index + 1 == desc.level_count {
            return Ok(desc.last_level);
        }
        if desc.levels == NONE {
            self.list_levels(id)?;
        }
        Ok(self.state.tables.descriptors.levels[self.desc(id).levels as usize + index as usize])
    }

    #[cold]
    fn list_levels(&mut self, id: DescId) -> Result<()> {
        let count = self.desc(id).level_count;
        self.charge(u64::from(count) * size_of::<DescId>() as u64)?;
        let Descriptors { all, levels, .. } = &mut self.state.tables.descriptors;
        let start = levels.len();
        let mut below = id;
        for _ in 0..count {
            let level = all[below as usize].last_level;
            levels.push(level);
            below = all[level as usize].superclass;
        }
        levels[start..].reverse();
        all[id as usize].levels = start as u32;
        Ok(())
    }

    /// A class's name for a message.
    pub(crate) fn shown_class(&self, id: DescId) -> impl fmt::Display {
        fmt::from_fn(
            move |f| match (self.desc(id).proxy, self.members(id).first()) {
                (true, Some(interface)) => {
                    write!(f, "a proxy for {}", shown(self.name(interface.name)))
                }
                (true, None) => f.write_str("a proxy"),
                (false, _) => fmt::Display::fmt(&shown(self.class_name(id)), f),
            },
        )
    }
}
