//! Reading without classes, for skipping and for the document. Objects nest on a stack of frames,
//! not on the call stack.

pub(super) mod trial;
mod visitor;

use std::any::TypeId;
use std::ops::Range;

pub(crate) use visitor::{Skip, Visitor};

use super::descriptors::DescId;
use super::handles::NONE;
use super::{Head, Kind, ObjectInput};
use crate::error::{Error, Result, shown};
use crate::wire::mutf8;
use crate::wire::tag::{self, flag};

/// What a walk covers.
#[derive(Clone)]
pub(crate) enum Start {
    /// The next item.
    Item,
    /// The rest of an item.
    Body(Head),
    /// Some of the levels of an instance of this class.
    Levels(DescId, Range<u32>),
    /// Objects and blocks up to an end marker, among which the fields of this class may stand,
    /// unless it is [`NONE`].
    Rest(DescId),
}

enum Frame {
    /// An object, or with [`NONE`] for its handle only some levels of one.
    Object {
        handle: u32,
        desc: DescId,
        levels: Range<u32>,
    },
    Array {
        handle: u32,
        length: u32,
        done: u32,
    },
    /// The object fields of a level, which `ends` with them or goes on with custom data.
    Fields {
        desc: DescId,
        left: u32,
        ends: bool,
    },
    /// Custom data, of the level `desc` unless that is [`NONE`]. `fields` is the class whose
    /// primitive fields have yet to be found in it, and `items` counts what came before.
    Custom {
        desc: DescId,
        fields: DescId,
        items: u32,
    },
}

/// Says that custom data is taken up somewhere in its middle.
const SOME_ITEMS: u32 = 1 << 31;

impl ObjectInput<'_> {
    pub(crate) fn skip(&mut self, start: Start) -> Result<()> {
        self.walk(start, &mut Skip)
    }

    /// Skips the rest of the item that `head` began.
    #[inline]
    pub(crate) fn skip_body(&mut self, head: Head) -> Result<()> {
        match head.kind {
            Kind::Null | Kind::Reference => Ok(()),
            Kind::Primitive(primitive) => self.input.take(primitive.size()).map(drop),
            _ => self.skip(Start::Body(head)),
        }
    }

    pub(super) fn skip_annotation(&mut self) -> Result<()> {
        self.skip(Start::Rest(NONE))
    }

    /// Walks an item that was read before.
    pub(crate) fn walk_handle(&mut self, handle: u32, visitor: &mut impl Visitor) -> Result<()> {
        let target = self.target_of(handle)?;
        self.revisit(
            (target.body, handle + 1),
            (handle, TypeId::of::<()>()),
            |input| input.walk(Start::Body(target.head), visitor),
        )
    }

    /// Walks the annotation of a class that was read before.
    pub(crate) fn walk_annotation(
        &mut self,
        desc: DescId,
        visitor: &mut impl Visitor,
    ) -> Result<()> {
        self.revisit(
            self.desc(desc).annotation,
            (NONE, TypeId::of::<()>()),
            |input| input.walk(Start::Rest(NONE), visitor),
        )
    }

    /// Walks once, with the choices that the trial prescribes. `explain` asks for an error's path.
    fn attempt<V: Visitor>(&mut self, start: Start, visitor: &mut V, explain: bool) -> Result<()> {
        let depth = self.depth;
        let mut frames = Vec::new();
        let outcome = self.run_frames(start, &mut frames, visitor);
        self.depth = depth;
        outcome.map_err(|error| {
            if explain {
                self.with_path(error, &frames)
            } else {
                error
            }
        })
    }

    #[inline]
    fn run_frames<V: Visitor>(
        &mut self,
        start: Start,
        frames: &mut Vec<Frame>,
        visitor: &mut V,
    ) -> Result<()> {
        match start {
            Start::Item => self.visit_next(frames, visitor)?,
            Start::Body(head) => self.visit(head, frames, visitor)?,
            Start::Levels(desc, levels) => frames.push(Frame::Object {
                handle: NONE,
                desc,
                levels,
            }),
            Start::Rest(desc) => {
                let fields = if desc != NONE && self.desc(desc).primitive_size > 0 {
                    desc
                } else {
                    NONE
                };
                frames.push(Frame::Custom {
                    desc: NONE,
                    fields,
                    items: SOME_ITEMS,
                });
            }
        }
        while let Some(frame) = frames.last_mut() {
            match frame {
                Frame::Fields {
                    left: left @ 1.., ..
                } => *left -= 1,
                Frame::Array { length, done, .. } if *done < *length => *done += 1,
                &mut Frame::Fields { desc, ends, .. } => {
                    frames.pop();
                    if ends {
                        visitor.end_level(self, desc);
                    }
                    continue;
                }
                &mut Frame::Array { handle, .. } => {
                    self.leave(handle, frames, visitor);
                    continue;
                }
                Frame::Object {
                    handle,
                    desc,
                    levels,
                } => {
                    let (handle, desc) = (*handle, *desc);
                    match levels.next() {
                        Some(index) => self.begin_level(desc, index, frames, visitor)?,
                        None => self.leave(handle, frames, visitor),
                    }
                    continue;
                }
                Frame::Custom {
                    desc,
                    fields,
                    items,
                } => {
                    if *fields != NONE && self.fields_come_next(*fields, *items)? {
                        let desc = std::mem::replace(fields, NONE);
                        self.begin_fields(desc, false, frames, visitor)?;
                        continue;
                    }
                    *items = items.saturating_add(1);
                    match self.input.peek()? {
                        tag::END_BLOCK => {
                            self.input.pos += 1;
                            if *desc != NONE {
                                visitor.end_level(self, *desc);
                            }
                            frames.pop();
                            continue;
                        }
                        tag::BLOCK | tag::LONG_BLOCK => {
                            let (length, long) = self.block_header()?;
                            visitor.block(self.input.take(length)?, long);
                            continue;
                        }
                        _ => {}
                    }
                }
            }
            self.visit_next(frames, visitor)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn visit_next<V: Visitor>(&mut self, frames: &mut Vec<Frame>, visitor: &mut V) -> Result<()> {
        visitor.item(self.input.pos);
        let head = self.head()?;
        self.visit(head, frames, visitor)
    }

    #[inline]
    fn visit<V: Visitor>(
        &mut self,
        head: Head,
        frames: &mut Vec<Frame>,
        visitor: &mut V,
    ) -> Result<()> {
        let (kind, desc, handle) = (head.kind, head.desc(), head.handle());
        match kind {
            Kind::Null | Kind::Reference | Kind::Class | Kind::Descriptor => {
                visitor.leaf(self, head)
            }
            Kind::Primitive(primitive) => drop(self.input.take(primitive.size())?),
            Kind::String | Kind::LongString => {
                let bytes = self.string_body(kind)?;
                match mutf8::check(bytes) {
                    Ok(()) => visitor.string(head, bytes),
                    Err(error) => return Err(self.locate(error, head)),
                }
            }
            Kind::Enum => {
                let name = self.constant_name(head)?;
                visitor.constant(self, head, name);
            }
            Kind::Object | Kind::Array if V::DEAF && self.jump_over(handle) => {}
            Kind::Array => match self.array_header(head)? {
                (Some(element), length) => {
                    let size = length.saturating_mul(element.size());
                    self.descend()?;
                    self.depth -= 1;
                    self.input.take(size)?;
                    visitor.primitive_array(self, head, element, self.just_read(size));
                }
                (None, length) => {
                    self.descend()?;
                    visitor.begin_array(self, head, length);
                    frames.push(Frame::Array {
                        handle,
                        length: length as u32,
                        done: 0,
                    });
                }
            },
            Kind::Object => {
                self.check_instantiable(head)?;
                let class = self.desc(desc);
                let external = class.has(flag::EXTERNALIZABLE);
                if external && !class.has(flag::BLOCK_DATA) {
                    let fault = format_args!(
                        "was written under protocol 1, so only its own #[externalizable] type can find the end of its data"
                    );
                    return Err(self.invalid_class(desc, fault));
                }
                let levels = 0..if external { 0 } else { class.level_count };
                self.descend()?;
                visitor.begin_object(self, head);
                frames.push(Frame::Object {
                    handle,
                    desc,
                    levels,
                });
                if external {
                    visitor.begin_level(self, desc);
                    frames.push(Frame::Custom {
                        desc,
                        fields: NONE,
                        items: 0,
                    });
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn just_read(&self, length: usize) -> &[u8] {
        &self.input.bytes()[self.input.pos - length..self.input.pos]
    }

    #[inline]
    fn begin_level<V: Visitor>(
        &mut self,
        leaf: DescId,
        index: u32,
        frames: &mut Vec<Frame>,
        visitor: &mut V,
    ) -> Result<()> {
        let desc = self.level_at(leaf, index)?;
        visitor.begin_level(self, desc);
        let class = self.desc(desc);
        if !class.has(flag::WRITE_METHOD) {
            return self.begin_fields(desc, true, frames, visitor);
        }
        frames.push(Frame::Custom {
            desc,
            fields: if class.primitive_size > 0 { desc } else { NONE },
            items: 0,
        });
        Ok(())
    }

    #[inline]
    fn begin_fields<V: Visitor>(
        &mut self,
        desc: DescId,
        ends: bool,
        frames: &mut Vec<Frame>,
        visitor: &mut V,
    ) -> Result<()> {
        let (size, left) = (
            self.desc(desc).primitive_size as usize,
            self.desc(desc).object_fields,
        );
        self.input.take(size)?;
        visitor.fields(self, desc, self.just_read(size));
        frames.push(Frame::Fields { desc, left, ends });
        Ok(())
    }

    #[inline]
    fn leave<V: Visitor>(&mut self, handle: u32, frames: &mut Vec<Frame>, visitor: &mut V) {
        frames.pop();
        if handle == NONE {
            return;
        }
        self.depth -= 1;
        visitor.end();
        // Hooks that use `read_fields` skip their fields first, so nested ones would skip the same
        // bytes once per level.
        if V::DEAF && !self.replays.is_empty() {
            let end = self.place();
            self.state.tables.ends.insert(handle, end);
        }
    }

    #[inline]
    fn jump_over(&mut self, handle: u32) -> bool {
        let end = self.state.tables.ends.get(&handle).copied();
        end.map(|end| self.jump(end)).is_some()
    }

    #[cold]
    fn with_path(&self, mut error: Error, frames: &[Frame]) -> Error {
        for frame in frames.iter().rev() {
            error = match *frame {
                Frame::Array { done, .. } => error.in_element(done.saturating_sub(1) as usize),
                Frame::Fields { desc, left, .. } => {
                    match self.members(desc).iter().nth_back(left as usize) {
                        Some(member) => error.in_field(shown(self.name(member.name))),
                        None => error,
                    }
                }
                Frame::Object { desc, .. } => error.in_class(&self.shown_class(desc).to_string()),
                Frame::Custom { .. } => error,
            };
        }
        error.at(self.input.offset())
    }
}
