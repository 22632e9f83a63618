//! What each object holds, as the catalogue asks for it.
//!
//! The first look at an object walks all of it, and notes what it and each object inside it hold. So
//! collections that are nested to any depth are walked once.

use std::ops::Range;
use std::sync::Arc;

use crate::catalogue::index::{self, Class};
use crate::catalogue::layout::Link;
use crate::catalogue::object::Object;
use crate::catalogue::positions::FieldPosition;
use crate::catalogue::probe::{Seen, Source};
use crate::catalogue::reading::{Item, Part};
use crate::error::Result;
use crate::read::grammar::walk::{self, Start, Visitor};
use crate::read::grammar::{Cursor, DescId, Head, Kind, Place, Target};
use crate::wire::primitive::Primitive;
use crate::wire::tag::flag;

/// What has been found out about the objects since the last reset.
#[derive(Default)]
pub(super) struct Meanings {
    pub(super) recording: Recording,
    /// Of the object that was last asked about, with its handle.
    pub(super) latest: Option<(u32, Option<Part>)>,
    /// What a head of kind `Made` stands for.
    pub(super) made: Option<Part>,
}

#[derive(Default)]
pub(super) struct Recording {
    /// By handle.
    objects: Vec<Option<Recorded>>,
    events: Vec<Event>,
    bytes: Vec<u8>,
    /// By descriptor, once it has been asked for.
    classes: Vec<Option<Option<Arc<Class>>>>,
}

#[derive(Clone)]
struct Recorded {
    events: Range<usize>,
    /// The place after an object.
    end: Place,
}

#[derive(Clone, Copy)]
enum Event {
    Null,
    Item(u32),
    Level(DescId),
    /// The position of the primitive fields in the input.
    Fields(usize),
    /// The position in the input and the number of the elements of an array.
    Primitives(usize, u32),
    /// The start and length of a block among the recorded bytes.
    Block(usize, u32),
}

impl Recording {
    pub(super) fn class(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
    ) -> Result<Option<Arc<Class>>> {
        if let Some(Some(known)) = self.classes.get(desc as usize) {
            return Ok(known.clone());
        }
        let chain: Vec<_> = cursor.chain(desc).take(index::DEEPEST + 1).collect();
        let chain = chain.into_iter().rev().map(|desc| {
            let fields = cursor
                .members(desc)
                .iter()
                .map(|field| name(cursor.name(field.name)));
            (link(cursor, desc), fields)
        });
        let class = cursor.options().described.class(chain);
        cursor.charge(class.as_deref().map_or(0, Class::cost))?;
        self.classes
            .resize(self.classes.len().max(desc as usize + 1), None);
        self.classes[desc as usize] = Some(class.clone());
        Ok(class)
    }

    /// The place after an object that has been looked at.
    pub(super) fn end(&self, handle: u32) -> Option<Place> {
        Some(self.objects.get(handle as usize)?.as_ref()?.end)
    }

    fn events(&mut self, cursor: &mut Cursor<'_>, target: Target) -> Result<(&[Event], &[u8])> {
        let handle = target.head.handle() as usize;
        if self.end(target.head.handle()).is_none() {
            let mut recorder = Recorder::default();
            let here = cursor.go_back(target.place())?;
            let outcome = walk::visit(cursor, Start::Body(target.head), &mut recorder);
            cursor.reach();
            cursor.come_back(here);
            outcome?;
            self.keep(recorder, cursor.handle_count());
        }
        let events = self.objects[handle]
            .as_ref()
            .map_or(0..0, |object| object.events.clone());
        Ok((&self.events[events], &self.bytes))
    }

    fn keep(&mut self, recorder: Recorder, handles: u32) {
        let first = self.events.len();
        self.events
            .extend(recorder.done.into_iter().map(|event| match event {
                Event::Block(at, length) => Event::Block(self.bytes.len() + at, length),
                other => other,
            }));
        self.bytes.extend(recorder.bytes);
        self.objects
            .resize(self.objects.len().max(handles as usize), None);
        for (handle, Recorded { events, end }) in recorder.objects {
            let events = first + events.start..first + events.end;
            self.objects[handle as usize] = Some(Recorded { events, end });
        }
    }
}

/// One class of a chain, as the catalogue wants it.
pub(crate) fn link<'c>(cursor: &'c Cursor<'_>, class: DescId) -> Link<'c> {
    let desc = cursor.desc(class);
    Link {
        name: name(cursor.class_name(class)),
        uid: desc.uid,
        declares_data: desc.proxy
            || desc.has_members()
            || desc.flags & !flag::WRITE_METHOD != flag::SERIALIZABLE,
    }
}

/// Checking a long name for UTF-8 would be paid for by no input, and no known one is long.
fn name(bytes: &[u8]) -> &str {
    let short = (bytes.len() <= index::LONGEST_NAME).then_some(bytes);
    short
        .and_then(|bytes| str::from_utf8(bytes).ok())
        .unwrap_or_default()
}

pub(super) struct Objects<'r, 'a> {
    pub(super) cursor: &'r mut Cursor<'a>,
    pub(super) recording: &'r mut Recording,
}

impl Source for Objects<'_, '_> {
    fn look(&mut self, handle: u32) -> Result<Seen> {
        let (cursor, recording) = (&mut *self.cursor, &mut *self.recording);
        let target = cursor.target_of(handle)?;
        let seen = match target.head.kind {
            Kind::String | Kind::LongString => {
                Some(Seen::Text(cursor.string_bytes(handle).to_vec()))
            }
            Kind::Class => recording
                .class(cursor, target.head.desc())?
                .map(|class| Seen::Class(class.name.clone())),
            Kind::Array => {
                let (events, _) = recording.events(cursor, target)?;
                match (cursor.class_name(target.head.desc()), events) {
                    (&[_, code], &[Event::Primitives(at, length)]) => Primitive::from_code(code)
                        .map(|ty| {
                            Item::primitives(
                                ty,
                                &cursor.input.bytes()[at..][..length as usize * ty.size()],
                            )
                        }),
                    _ => events.iter().map(Event::item).collect(),
                }
                .map(Seen::Array)
            }
            Kind::Object if let Some(class) = recording.class(cursor, target.head.desc())? => {
                let (events, blocks) = recording.events(cursor, target)?;
                let mut object = Object::new(class.name.clone(), class.uid);
                let mut levels = events.chunk_by(|_, next| !matches!(next, Event::Level(_)));
                let whole = levels
                    .try_for_each(|level| add_level(cursor, &class, level, blocks, &mut object));
                whole.map(|()| Seen::Object(object, class.rule.clone()))
            }
            _ => None,
        };
        Ok(seen.unwrap_or(Seen::Other))
    }

    fn charge(&mut self, bytes: u64) -> Result<()> {
        self.cursor.charge(bytes)
    }

    fn check_length(&mut self, length: usize) -> Result<()> {
        self.cursor
            .check_length(length.try_into().unwrap_or(i32::MAX))
            .map(drop)
    }
}

impl Event {
    fn item(&self) -> Option<Item> {
        match *self {
            Self::Null => Some(Item::Null),
            Self::Item(handle) => Some(Item::Object(handle)),
            _ => None,
        }
    }
}

fn add_level(
    cursor: &Cursor<'_>,
    class: &Class,
    events: &[Event],
    blocks: &[u8],
    object: &mut Object,
) -> Option<()> {
    let (&Event::Level(id), events) = events.split_first()? else {
        return None;
    };
    let (desc, bytes) = (cursor.desc(id), cursor.input.bytes());
    let objects = desc.object_fields as usize;
    // The walk tells where the fields are only if some are primitives, or there is no custom data.
    let told = events
        .iter()
        .enumerate()
        .find_map(|(index, event)| match *event {
            Event::Fields(at) => Some((index + 1, at)),
            _ => None,
        });
    let fields = told.or_else(|| {
        let first = match cursor.options().position_of(cursor.class_name(id)) {
            _ if desc.primitive_size > 0 => return None,
            Some(FieldPosition::Absent) => return None,
            Some(FieldPosition::After(items)) => items,
            _ => 0,
        };
        let run = events.get(first..)?.get(..objects)?;
        run.iter()
            .all(|event| event.item().is_some())
            .then_some((first, 0))
    });
    let mut taken = 0..0;
    if let Some((first, mut at)) = fields.filter(|_| !desc.proxy) {
        taken = first..first + objects;
        let mut values = events.get(taken.clone())?.iter();
        for (member, field) in cursor
            .members(id)
            .iter()
            .zip(class.fields.get(desc.chain_length as usize - 1)?)
        {
            let value = match member.primitive() {
                Some(ty) => Item::primitive(ty, &bytes[at..]),
                None => values.next()?.item()?,
            };
            at += member.primitive().map_or(0, Primitive::size);
            object.add_field(field, value);
        }
    }
    for event in events[..taken.start].iter().chain(&events[taken.end..]) {
        match *event {
            Event::Block(at, length) => object.add_block(&blocks[at..][..length as usize]),
            Event::Fields(_) => {}
            _ => object.add_object(event.item()?),
        }
    }
    Some(())
}

#[derive(Default)]
struct Recorder {
    /// The events of the open objects, one after the other.
    pending: Vec<Event>,
    /// The handle of each open object, and where its events start.
    open: Vec<(u32, usize)>,
    done: Vec<Event>,
    objects: Vec<(u32, Recorded)>,
    bytes: Vec<u8>,
    /// Where the latest object would end, if no more of it came.
    end: Place,
}

impl Recorder {
    fn begin(&mut self, cursor: &Cursor<'_>, head: Head) {
        self.open.push((head.handle(), self.pending.len()));
        self.end = cursor.place();
    }
}

impl Visitor for Recorder {
    fn leaf(&mut self, _: &Cursor<'_>, head: Head) {
        self.pending.push(if head.is_null() {
            Event::Null
        } else {
            Event::Item(head.handle())
        });
    }

    fn string(&mut self, head: Head, _: &[u8]) {
        self.pending.push(Event::Item(head.handle()));
    }

    fn constant(&mut self, _: &Cursor<'_>, head: Head, _: u32) {
        self.pending.push(Event::Item(head.handle()));
    }

    fn primitive_array(&mut self, cursor: &Cursor<'_>, head: Head, ty: Primitive, bytes: &[u8]) {
        self.begin(cursor, head);
        let at = cursor.input.position() - bytes.len();
        self.pending
            .push(Event::Primitives(at, (bytes.len() / ty.size()) as u32));
        self.end();
    }

    fn begin_array(&mut self, cursor: &Cursor<'_>, head: Head, _: usize) {
        self.begin(cursor, head);
    }

    fn begin_object(&mut self, cursor: &Cursor<'_>, head: Head) {
        self.begin(cursor, head);
    }

    fn begin_level(&mut self, _: &Cursor<'_>, desc: DescId) {
        self.pending.push(Event::Level(desc));
    }

    fn fields(&mut self, cursor: &Cursor<'_>, _: DescId, primitives: &[u8]) {
        self.pending
            .push(Event::Fields(cursor.input.position() - primitives.len()));
    }

    fn block(&mut self, bytes: &[u8], _: bool) {
        self.pending
            .push(Event::Block(self.bytes.len(), bytes.len() as u32));
        self.bytes.extend_from_slice(bytes);
    }

    fn end_level(&mut self, cursor: &Cursor<'_>, _: DescId) {
        self.end = cursor.place();
    }

    fn end(&mut self) {
        let Some((handle, start)) = self.open.pop() else {
            return;
        };
        let first = self.done.len();
        self.done.extend(self.pending.drain(start..));
        let (events, end) = (first..self.done.len(), self.end);
        self.objects.push((handle, Recorded { events, end }));
        self.pending.push(Event::Item(handle));
    }

    fn restart(&mut self) {
        *self = Self::default();
    }
}
