//! The table of the class descriptors that a stream has defined. Names stay in the input.

use std::ops::Range;

use super::head::{DescId, NONE, Place};
use crate::wire::primitive::Primitive;
use crate::wire::tag::flag;

/// A name in the input, in modified UTF-8.
#[derive(Clone, Copy, Default)]
pub(crate) struct Name {
    pub(super) start: usize,
    pub(super) length: u16,
}

/// What a higher layer has concluded about a descriptor, under a key other than zero. It is
/// forgotten with the descriptor.
#[derive(Clone, Copy, Default)]
pub(crate) struct Note {
    pub(crate) key: usize,
    pub(crate) words: (u64, u64),
}

/// Only this table changes one, so the fields are there to be read.
pub(crate) struct Descriptor {
    /// The position of its tag.
    pub(crate) start: usize,
    pub(crate) handle: u32,
    /// Empty for a proxy class.
    pub(crate) name: Name,
    pub(crate) uid: i64,
    pub(crate) flags: u8,
    pub(crate) proxy: bool,
    /// Its fields, or a proxy's interfaces, in `Classes::members`.
    members: Range<u32>,
    /// How many more members it declares than have been read.
    pub(crate) missing: u16,
    /// How many fields are objects; they follow the primitives.
    pub(crate) object_fields: u32,
    /// The bytes that the primitive fields take.
    pub(crate) primitive_size: u32,
    /// The place after the members that have been read, where its annotation begins.
    pub(crate) annotation: Place,
    /// Until its chain is complete, this leads down to its subclass.
    pub(crate) superclass: DescId,
    /// The place after its superclass's descriptor.
    pub(crate) end: Place,
    /// How many classes its chain has.
    pub(crate) chain_length: u32,
    /// How many classes of its chain have data in an instance: its levels.
    pub(crate) level_count: u32,
    /// The lowest of those classes.
    last_level: DescId,
    /// Where they are listed, from the top down, in `Classes::levels`, once that was needed.
    levels: u32,
    /// The id of the declared class whose very bytes it has, or [`NONE`] if that is not known.
    pub(crate) declared: u32,
    /// Whether the data of an instance began with a byte that only its fields can explain.
    pub(super) starts_with_fields: bool,
    pub(crate) note: Note,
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
pub(super) struct Classes {
    /// In the order of their positions.
    all: Vec<Descriptor>,
    members: Vec<Member>,
    levels: Vec<DescId>,
}

impl Descriptor {
    /// A class with no fields, whose tag has this place.
    #[inline]
    pub(super) fn new((start, handle): Place, name: Name, uid: i64, flags: u8) -> Self {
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
            declared: NONE,
            starts_with_fields: false,
            note: Note::default(),
        }
    }

    #[inline]
    pub(crate) fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    /// Whether it has fields, or a proxy's interfaces.
    #[inline]
    pub(crate) fn has_members(&self) -> bool {
        !self.members.is_empty()
    }
}

impl Member {
    #[inline]
    pub(crate) fn primitive(&self) -> Option<Primitive> {
        Primitive::from_code(self.code)
    }
}

impl Classes {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    #[inline(always)]
    pub(super) fn get(&self, id: DescId) -> &Descriptor {
        &self.all[id as usize]
    }

    #[inline(always)]
    pub(super) fn members(&self, id: DescId) -> &[Member] {
        let Range { start, end } = self.get(id).members;
        &self.members[start as usize..end as usize]
    }

    /// The descriptor whose tag is at `position`.
    pub(super) fn starting_at(&self, position: usize) -> Option<DescId> {
        let index = self.all.binary_search_by_key(&position, |desc| desc.start);
        index.ok().map(|index| index as DescId)
    }

    /// The members of the descriptor that is entered next.
    #[inline]
    pub(super) fn propose(&mut self, members: impl IntoIterator<Item = Member>) {
        self.members.extend(members);
    }

    /// Takes back what was proposed.
    #[inline]
    pub(super) fn withdraw(&mut self) {
        self.members.truncate(self.entered_members() as usize);
    }

    #[inline]
    fn entered_members(&self) -> u32 {
        self.all.last().map_or(0, |last| last.members.end)
    }

    /// Enters a descriptor with the members that were proposed.
    #[inline(always)]
    pub(super) fn enter(&mut self, mut desc: Descriptor) {
        desc.members = self.entered_members()..self.members.len() as u32;
        self.all.push(desc);
    }

    /// Gives the latest descriptor one of its missing members, which ends at `place`.
    #[inline]
    pub(super) fn add_member(&mut self, member: Member, place: Place) {
        let Some(desc) = self.all.last_mut() else {
            return;
        };
        match member.primitive() {
            Some(primitive) => desc.primitive_size += primitive.size() as u32,
            None => desc.object_fields += u32::from(!desc.proxy),
        }
        desc.members.end += 1;
        desc.missing -= 1;
        desc.annotation = place;
        self.members.push(member);
    }

    /// Completes a descriptor that ends at `end`, given its complete superclass. Returns its subclass.
    #[inline(always)]
    pub(super) fn link(&mut self, id: DescId, superclass: DescId, end: Place) -> DescId {
        let (superclasses, level_count, last_level) = match superclass {
            NONE => (0, 0, NONE),
            _ => {
                let above = self.get(superclass);
                (above.chain_length, above.level_count, above.last_level)
            }
        };
        let desc = &mut self.all[id as usize];
        let has_data = !desc.proxy && (desc.has_members() || desc.has(flag::WRITE_METHOD));
        (desc.level_count, desc.last_level) = match has_data {
            true => (level_count + 1, id),
            false => (level_count, last_level),
        };
        (desc.end, desc.chain_length) = (end, superclasses + 1);
        std::mem::replace(&mut desc.superclass, superclass)
    }

    /// The class at `index`, from the top, among those of `id`'s chain that have data; `None` until
    /// [`list_levels`](Self::list_levels) has run, if that is needed.
    #[inline]
    pub(super) fn level_at(&self, id: DescId, index: u32) -> Option<DescId> {
        let desc = self.get(id);
        if index + 1 == desc.level_count {
            return Some(desc.last_level);
        }
        (desc.levels != NONE).then(|| self.levels[desc.levels as usize + index as usize])
    }

    /// Lists the classes of `id`'s chain that have data, from the top.
    pub(super) fn list_levels(&mut self, id: DescId) -> &[DescId] {
        let start = self.levels.len();
        let mut below = id;
        for _ in 0..self.get(id).level_count {
            let level = self.get(below).last_level;
            self.levels.push(level);
            below = self.get(level).superclass;
        }
        self.all[id as usize].levels = start as u32;
        self.levels[start..].reverse();
        &self.levels[start..]
    }

    #[inline]
    pub(super) fn set_note(&mut self, id: DescId, note: Note) {
        self.all[id as usize].note = note;
    }

    #[inline]
    pub(super) fn set_starts_with_fields(&mut self, id: DescId) {
        self.all[id as usize].starts_with_fields = true;
    }

    /// Forgets all but the first `count` descriptors.
    #[inline]
    pub(super) fn truncate(&mut self, count: usize) {
        self.all.truncate(count);
        self.withdraw();
        if count == 0 {
            self.levels.clear();
        }
    }

    pub(super) fn reserve(&mut self, descriptors: usize, members: usize) {
        self.all.reserve(descriptors);
        self.members.reserve(members);
    }

    /// The room for descriptors, and that for members and levels.
    #[inline]
    pub(super) fn capacity(&self) -> (usize, usize) {
        let lists = self.members.capacity().max(self.levels.capacity());
        (self.all.capacity(), lists)
    }
}
