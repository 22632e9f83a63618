//! Reading the start of any item: its tag, its chain of class descriptors, and its handle.

use super::classes::{Descriptor, Member, Name};
use super::cursor::Cursor;
use super::handles::Meaning;
use super::head::{DescId, Head, Kind, NONE};
use super::{shortcut, token};
use crate::error::{Result, shown};
use crate::wire::mutf8;
use crate::wire::primitive::Primitive;
use crate::wire::tag::{self, flag};

/// The start of an item, read so far. It can stop at any byte and go on.
pub(crate) struct Opening {
    start: usize,
    stage: Stage,
    kind: Kind,
    /// The latest descriptor of the chain, which is read from the subclass up.
    below: DescId,
    /// How many of the chain's descriptors have been read up to their annotation.
    length: u32,
}

#[derive(Clone, Copy)]
enum Stage {
    Tag,
    /// A descriptor, a handle to one, or null.
    Class,
    Members,
    /// The latest descriptor is read up to its annotation.
    Annotation,
    /// The caller is reading that.
    Superclass,
}

/// Why an [`Opening`] has stopped.
pub(crate) enum Opened {
    Head(Head),
    /// The annotation of this class comes next. The caller reads it with its end marker, and goes on.
    Annotation(DescId),
    /// An aborted write comes next, in place of the item or of its class.
    Aborted,
}

impl Opening {
    /// For the item at the cursor.
    #[inline]
    pub(crate) fn new(cursor: &Cursor<'_>) -> Self {
        Self {
            start: cursor.input.position(),
            stage: Stage::Tag,
            kind: Kind::Descriptor,
            below: NONE,
            length: 0,
        }
    }

    /// Reads on. It stops at an empty annotation only with `every_annotation`.
    ///
    /// After a failure for want of bytes, the cursor stands where the next call goes on.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        cursor: &mut Cursor<'_>,
        every_annotation: bool,
    ) -> Result<Opened> {
        if let Stage::Tag = self.stage
            && let Some(opened) = self.tag(cursor)?
        {
            return Ok(opened);
        }
        loop {
            if let Stage::Superclass = self.stage {
                cursor.limits.count_reference();
                self.stage = Stage::Class;
            }
            if let Stage::Class = self.stage
                && let Some(opened) = self.class(cursor)?
            {
                return Ok(opened);
            }
            if let Stage::Members = self.stage {
                read_members(cursor, self.below)?;
                self.admit(cursor)?;
            }
            let is_empty = cursor.input.peek()? == tag::END_BLOCK;
            self.stage = Stage::Superclass;
            self.length += 1;
            if every_annotation || !is_empty {
                return Ok(Opened::Annotation(self.below));
            }
            cursor.input.advance(1);
        }
    }

    #[inline(always)]
    fn tag(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Opened>> {
        let head = match cursor.input.peek()? {
            tag::REFERENCE => {
                let (handle, _) = token::reference(cursor)?;
                cursor.limits.count_reference();
                cursor.filter_counts(0)?;
                return Ok(Some(Opened::Head(Head::new(Kind::Reference, NONE, handle))));
            }
            tag::NULL => {
                cursor.input.advance(1);
                Some(Head::NULL)
            }
            tag::CLASS_DESC | tag::PROXY_CLASS_DESC => None,
            tag::EXCEPTION => return Ok(Some(Opened::Aborted)),
            other => {
                self.kind = Kind::of(other).ok_or_else(|| token::unexpected_tag(cursor, 0))?;
                cursor.input.advance(1);
                match self.kind {
                    Kind::String | Kind::LongString => Some(self.head(cursor, NONE)?),
                    _ => None,
                }
            }
        };
        cursor.limits.count_reference();
        self.stage = Stage::Class;
        Ok(head.map(Opened::Head))
    }

    /// Begins the chain's next descriptor, or ends the chain.
    #[inline(always)]
    fn class(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Opened>> {
        let start = cursor.input.position();
        let top = match cursor.input.peek()? {
            tag::NULL => {
                cursor.input.advance(1);
                NONE
            }
            tag::REFERENCE => {
                let (_, meaning) = token::reference(cursor)?;
                cursor.filter_counts(self.length)?;
                let Meaning::Descriptor(id) = meaning else {
                    let message = "expected a class descriptor, found a handle to something else";
                    return Err(cursor.corrupt(start, message));
                };
                id
            }
            tag::CLASS_DESC | tag::PROXY_CLASS_DESC if cursor.tables.handles.is_known_ground() => {
                pass_descriptor(cursor)?
            }
            tag::CLASS_DESC | tag::PROXY_CLASS_DESC => {
                return self.begin_descriptor(cursor).map(|()| None);
            }
            tag::EXCEPTION => return Ok(Some(Opened::Aborted)),
            other => {
                let message =
                    format_args!("expected a class descriptor, found type code {other:02X}");
                return Err(cursor.corrupt(start, message));
            }
        };
        self.finish(cursor, top)
            .map(|head| Some(Opened::Head(head)))
    }

    #[inline(always)]
    fn begin_descriptor(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        check_chain(cursor, self.length)?;
        cursor.tables.make_room();
        if let Some(id) = shortcut::take_declared(cursor, self.below) {
            self.below = id;
            return self.admit(cursor);
        }
        self.below = whole(cursor, |cursor| enter_header(cursor, self.below))?;
        self.stage = Stage::Members;
        Ok(())
    }

    /// Shows the filter the latest descriptor, whose members have been read.
    #[inline(always)]
    fn admit(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        self.stage = Stage::Annotation;
        if cursor.options().filter.is_none() {
            return Ok(());
        }
        filter_class(cursor, self.below)?;
        cursor.filter_counts(self.length)
    }

    /// Links the chain from `top` down.
    #[inline(always)]
    fn finish(&mut self, cursor: &mut Cursor<'_>, top: DescId) -> Result<Head> {
        let (mut above, mut below, end) = (top, self.below, cursor.place());
        while below != NONE {
            if above != NONE {
                check_chain(cursor, cursor.desc(above).chain_length)?;
            }
            let handle = cursor.desc(below).handle;
            (cursor.tables.handles).set(handle, Meaning::Descriptor(below));
            (below, above) = (cursor.tables.classes.link(below, above, end), below);
        }
        match self.kind {
            _ if above == NONE => {
                Err(cursor.corrupt(self.start, "an object's class descriptor is null"))
            }
            Kind::Descriptor => Ok(Head::new(self.kind, above, cursor.desc(above).handle)),
            _ => self.head(cursor, above),
        }
    }

    #[inline(always)]
    fn head(&self, cursor: &mut Cursor<'_>, desc: DescId) -> Result<Head> {
        let handle = token::assign(cursor, self.start)?;
        Ok(Head::new(self.kind, desc, handle))
    }
}

/// Runs `read`, and goes back to where it began if it fails.
#[inline(always)]
fn whole<T>(cursor: &mut Cursor<'_>, read: impl FnOnce(&mut Cursor<'_>) -> Result<T>) -> Result<T> {
    let start = cursor.input.position();
    read(cursor).inspect_err(|_| cursor.input.seek(start))
}

#[inline]
fn check_chain(cursor: &Cursor<'_>, superclasses: u32) -> Result<()> {
    if superclasses > cursor.options().max_depth {
        return Err(cursor.here(cursor.limits.too_deep()));
    }
    Ok(())
}

/// Steps over a descriptor that was decoded before.
fn pass_descriptor(cursor: &mut Cursor<'_>) -> Result<DescId> {
    let (start, handle) = cursor.place();
    match cursor.tables.handles.meaning(handle) {
        Meaning::Descriptor(id) if cursor.desc(id).start == start => {
            cursor.jump(cursor.desc(id).end);
            Ok(id)
        }
        _ => Err(cursor.read_differently(start)),
    }
}

/// Decodes a descriptor up to its members. It enters the table before them, so that a damaged
/// stream can be shown.
#[inline(never)]
fn enter_header(cursor: &mut Cursor<'_>, subclass: DescId) -> Result<DescId> {
    let start = cursor.input.position();
    let proxy = cursor.input.bits::<u8, 1>()? == tag::PROXY_CLASS_DESC;
    let (name, uid, flags, count) = if proxy {
        let count: i32 = cursor.input.bits()?;
        (Name::default(), 0, flag::SERIALIZABLE, count)
    } else {
        let name = read_name(cursor)?;
        let [uid @ .., flags, a, b] = cursor.input.array::<11>()?;
        let count = i16::from_be_bytes([a, b]);
        (name, i64::from_be_bytes(uid), flags, count.into())
    };
    let Ok(missing) = u16::try_from(count) else {
        let message = format_args!("a class descriptor declares {count} fields or interfaces");
        return Err(cursor.corrupt(start, message));
    };
    let mut desc = Descriptor::new((start, token::assign(cursor, start)?), name, uid, flags);
    (desc.proxy, desc.missing) = (proxy, missing);
    Ok(cursor.tables.enter(desc, cursor.input.position(), subclass))
}

#[inline(never)]
fn read_members(cursor: &mut Cursor<'_>, id: DescId) -> Result<()> {
    let desc = cursor.desc(id);
    let (proxy, mut after_objects) = (desc.proxy, desc.object_fields > 0);
    for _ in 0..desc.missing {
        let member = whole(cursor, |cursor| match proxy {
            true => read_interface(cursor),
            false => read_field(cursor, after_objects),
        })?;
        after_objects = member.type_string != NONE;
        let end = cursor.place();
        cursor.tables.classes.add_member(member, end);
    }
    let desc = cursor.desc(id);
    let fault = if desc.has(flag::SERIALIZABLE) && desc.has(flag::EXTERNALIZABLE) {
        "is marked both serializable and externalizable"
    } else if desc.has(flag::ENUM) && (desc.uid != 0 || desc.has_members()) {
        "is an enum, but has fields or a serialVersionUID"
    } else {
        return Ok(());
    };
    Err(cursor.invalid_class(id, format_args!("{fault}")))
}

#[inline(always)]
fn read_name(cursor: &mut Cursor<'_>) -> Result<Name> {
    let length: u16 = cursor.input.bits()?;
    let start = cursor.input.position();
    mutf8::check(cursor.input.take(length.into())?)
        .map_err(|error| error.at(cursor.input.offset_of(start)))?;
    Ok(Name { start, length })
}

fn read_interface(cursor: &mut Cursor<'_>) -> Result<Member> {
    Ok(Member {
        name: read_name(cursor)?,
        code: b'L',
        type_string: NONE,
    })
}

#[inline(always)]
fn read_field(cursor: &mut Cursor<'_>, after_objects: bool) -> Result<Member> {
    let start = cursor.input.position();
    let mut member = Member {
        code: cursor.input.bits()?,
        name: read_name(cursor)?,
        type_string: NONE,
    };
    let fault = match (member.code, Primitive::from_code(member.code)) {
        (b'L' | b'[', _) => {
            member.type_string = token::string_item(cursor)?;
            if let [b'L' | b'[', ..] = cursor.string_bytes(member.type_string) {
                return Ok(member);
            }
            "is an object, but its type string is not that of a class or array"
        }
        (_, Some(_)) if !after_objects => return Ok(member),
        (_, Some(_)) => "is a primitive, but follows an object field",
        (_, None) => "has an unknown type code",
    };
    let name = shown(cursor.name(member.name));
    Err(cursor.corrupt(start, format_args!("field `{name}` {fault}")))
}

/// Shows the filter the name of a class, or those of a proxy's interfaces.
#[cold]
fn filter_class(cursor: &Cursor<'_>, id: DescId) -> Result<()> {
    let desc = cursor.desc(id);
    let check = |name| cursor.limits.filter_name(cursor.name(name));
    let outcome = match desc.proxy {
        true => (cursor.members(id).iter()).try_for_each(|interface| check(interface.name)),
        false => check(desc.name),
    };
    outcome.map_err(|error| error.at(cursor.input.offset_of(desc.start)))
}
