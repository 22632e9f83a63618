//! One reading of an item, as a state machine. Objects nest on a stack of frames, not on the call
//! stack, so it can stop at any byte and go on.

use std::ops::Range;

use super::trial::{Decision, Trial};
use super::visitor::{Skip, Visitor};
use crate::error::{Error, Result, shown};
use crate::read::grammar::opening::{Opened, Opening};
use crate::read::grammar::{Cursor, DescId, Head, Kind, NONE, token};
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
    /// Objects and blocks up to an end marker.
    Rest,
    /// The same, and among them the fields of this class, after so many items that have been read.
    RestWithFields(DescId, u32),
}

/// Why the frames have stopped, if not for a failure.
pub(super) enum Stop {
    Done,
    /// An aborted write comes next, or, unless that is `certain`, fields that look like one.
    Abort {
        certain: bool,
    },
    /// An annotation begins or ends, so another visitor takes over.
    Annotation,
}

enum Frame {
    Opening(Opening),
    /// The rest of an item, whose bytes were not at hand.
    Body(Head),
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
    /// The primitive fields of a level, whose bytes were not at hand.
    Primitives {
        desc: DescId,
        ends: bool,
    },
    /// The object fields of a level, which `ends` with them or goes on with custom data.
    Fields {
        desc: DescId,
        left: u32,
        ends: bool,
    },
    Custom(Custom),
    /// Stands below the data of a class annotation.
    Annotation,
}

/// Objects and blocks up to an end marker.
struct Custom {
    /// The level that they belong to, unless the visitor is not to hear of its end.
    level: DescId,
    /// The class whose primitive fields have yet to be found among them.
    fields: DescId,
    /// How many have come so far.
    items: u32,
    /// The trial's latest choice among them.
    choice: u32,
}

pub(super) struct Frames {
    /// What is to be read, until the first run.
    start: Option<Start>,
    stack: Vec<Frame>,
    /// How many annotations are open. Nobody hears what is in them.
    annotations: u32,
}

fn custom(level: DescId, fields: DescId, items: u32) -> Frame {
    let choice = NONE;
    Frame::Custom(Custom {
        level,
        fields,
        items,
        choice,
    })
}

/// `desc`, if it has primitive fields. Object fields read the same wherever they stand.
#[inline]
fn with_primitives(cursor: &Cursor<'_>, desc: DescId) -> DescId {
    match cursor.desc(desc).primitive_size {
        0 => NONE,
        _ => desc,
    }
}

impl Frames {
    #[inline]
    pub(super) fn new(start: Start) -> Self {
        Self {
            start: Some(start),
            stack: Vec::new(),
            annotations: 0,
        }
    }

    /// Reads on. After a failure for want of bytes, the cursor stands where the next call goes on.
    #[inline]
    pub(super) fn run<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        trial: &mut Trial,
        visitor: &mut V,
    ) -> Result<Stop> {
        match self.start.take() {
            None if self.annotations > 0 => return self.steps(cursor, trial, &mut Skip),
            None => {}
            Some(Start::Item) => self.item(cursor, visitor)?,
            Some(Start::Body(head)) => self.body(cursor, head, visitor)?,
            Some(Start::Levels(desc, levels)) => self.stack.push(Frame::Object {
                handle: NONE,
                desc,
                levels,
            }),
            Some(Start::Rest) => self.stack.push(custom(NONE, NONE, 0)),
            Some(Start::RestWithFields(desc, items)) => {
                let fields = with_primitives(cursor, desc);
                self.stack.push(custom(NONE, fields, items));
            }
        }
        self.steps(cursor, trial, visitor)
    }

    fn steps<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        trial: &mut Trial,
        visitor: &mut V,
    ) -> Result<Stop> {
        while let Some(frame) = self.stack.last_mut() {
            let head = match frame {
                Frame::Fields {
                    left: left @ 1.., ..
                } => {
                    *left -= 1;
                    None
                }
                Frame::Array { length, done, .. } if *done < *length => {
                    *done += 1;
                    None
                }
                &mut Frame::Fields { desc, ends, .. } => {
                    self.stack.pop();
                    if ends {
                        visitor.end_level(cursor, desc);
                    }
                    continue;
                }
                &mut Frame::Array { handle, .. } => {
                    self.leave(cursor, handle, visitor);
                    continue;
                }
                Frame::Object {
                    handle,
                    desc,
                    levels,
                } => {
                    let (handle, desc) = (*handle, *desc);
                    match levels.next() {
                        Some(index) => self.begin_level(cursor, desc, index, visitor)?,
                        None => self.leave(cursor, handle, visitor),
                    }
                    continue;
                }
                Frame::Custom(data) => {
                    if data.fields != NONE {
                        match trial.decide(cursor, data.fields, data.items, &mut data.choice)? {
                            Decision::Item => {}
                            Decision::MaybeAbort => return Ok(Stop::Abort { certain: false }),
                            Decision::Fields => {
                                let desc = std::mem::replace(&mut data.fields, NONE);
                                self.begin_fields(cursor, desc, false, visitor)?;
                                continue;
                            }
                        }
                    }
                    match cursor.input.peek()? {
                        tag::END_BLOCK => {
                            trial.close(data.choice, cursor.input.position());
                            cursor.input.advance(1);
                            if data.level != NONE {
                                visitor.end_level(cursor, data.level);
                            }
                            self.stack.pop();
                            continue;
                        }
                        tag::BLOCK | tag::LONG_BLOCK => {
                            let (bytes, long) = token::block(cursor)?;
                            visitor.block(bytes, long);
                            data.items = data.items.saturating_add(1);
                            continue;
                        }
                        _ => data.items = data.items.saturating_add(1),
                    }
                    None
                }
                Frame::Opening(opening) => match advance(opening, cursor)? {
                    Opened::Head(head) => {
                        self.stack.pop();
                        Some(head)
                    }
                    Opened::Aborted => return Ok(Stop::Abort { certain: true }),
                    Opened::Annotation(_) => {
                        cursor.descend()?;
                        self.annotations += 1;
                        (self.stack).extend([Frame::Annotation, custom(NONE, NONE, 0)]);
                        return Ok(Stop::Annotation);
                    }
                },
                Frame::Annotation => {
                    cursor.ascend();
                    self.annotations -= 1;
                    self.stack.pop();
                    return Ok(Stop::Annotation);
                }
                &mut Frame::Body(head) => {
                    self.stack.pop();
                    Some(head)
                }
                &mut Frame::Primitives { desc, ends } => {
                    self.stack.pop();
                    self.begin_fields(cursor, desc, ends, visitor)?;
                    continue;
                }
            };
            if let Some(head) = head.or_else(|| self.open(cursor, visitor)) {
                self.body(cursor, head, visitor)?;
            }
        }
        Ok(Stop::Done)
    }

    #[inline(never)]
    fn item<V: Visitor>(&mut self, cursor: &mut Cursor<'_>, visitor: &mut V) -> Result<()> {
        let head = self.open(cursor, visitor);
        head.map_or(Ok(()), |head| self.body(cursor, head, visitor))
    }

    /// Reads the next item's head, or leaves a frame to do that.
    #[inline(always)]
    fn open<V: Visitor>(&mut self, cursor: &mut Cursor<'_>, visitor: &mut V) -> Option<Head> {
        visitor.item(cursor.input.position());
        let head = token::common_head(cursor);
        if head.is_none() {
            self.stack.push(Frame::Opening(Opening::new(cursor)));
        }
        head
    }

    #[inline(always)]
    fn body<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        head: Head,
        visitor: &mut V,
    ) -> Result<()> {
        let start = cursor.input.position();
        self.try_body(cursor, head, visitor).inspect_err(|_| {
            if cursor.input.is_waiting() {
                cursor.input.seek(start);
                self.stack.push(Frame::Body(head));
            }
        })
    }

    #[inline(always)]
    fn try_body<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        head: Head,
        visitor: &mut V,
    ) -> Result<()> {
        let (kind, handle) = (head.kind, head.handle());
        visitor.admit(cursor, head)?;
        match kind {
            Kind::Null | Kind::Reference | Kind::Class | Kind::Descriptor => {
                visitor.leaf(cursor, head);
            }
            Kind::Made => {}
            Kind::Primitive(primitive) => drop(cursor.input.take(primitive.size())?),
            Kind::String | Kind::LongString => {
                let bytes = token::string_body(cursor, kind)?;
                match mutf8::check(bytes) {
                    Ok(()) => visitor.string(head, bytes),
                    Err(error) => return Err(cursor.locate(error, head)),
                }
            }
            Kind::Enum => {
                let name = token::constant_name(cursor, head)?;
                visitor.constant(cursor, head, name);
            }
            Kind::Object | Kind::Array if V::DEAF && jump_over(cursor, handle) => {}
            Kind::Array => self.begin_array(cursor, head, visitor)?,
            Kind::Object => self.begin_object(cursor, head, visitor)?,
        }
        Ok(())
    }

    fn begin_array<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        head: Head,
        visitor: &mut V,
    ) -> Result<()> {
        let (element, length) = token::array_header(cursor, head)?;
        cursor.descend()?;
        let Some(element) = element else {
            visitor.begin_array(cursor, head, length);
            self.stack.push(Frame::Array {
                handle: head.handle(),
                length: length as u32,
                done: 0,
            });
            return Ok(());
        };
        cursor.ascend();
        let size = length.saturating_mul(element.size());
        cursor.input.take(size)?;
        visitor.primitive_array(cursor, head, element, cursor.input.just_read(size));
        Ok(())
    }

    #[inline]
    fn begin_object<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        head: Head,
        visitor: &mut V,
    ) -> Result<()> {
        token::check_instantiable(cursor, head)?;
        let (desc, class) = (head.desc(), cursor.desc(head.desc()));
        let external = class.has(flag::EXTERNALIZABLE);
        if external && !class.has(flag::BLOCK_DATA) {
            let fault = format_args!(
                "was written under protocol 1, so only its own #[externalizable] type can find the end of its data"
            );
            return Err(cursor.invalid_class(desc, fault));
        }
        let levels = 0..if external { 0 } else { class.level_count };
        cursor.descend()?;
        visitor.begin_object(cursor, head);
        self.stack.push(Frame::Object {
            handle: head.handle(),
            desc,
            levels,
        });
        if external {
            visitor.begin_level(cursor, desc);
            self.stack.push(custom(desc, NONE, 0));
        }
        Ok(())
    }

    #[inline]
    fn begin_level<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        leaf: DescId,
        index: u32,
        visitor: &mut V,
    ) -> Result<()> {
        let desc = cursor.level_at(leaf, index)?;
        visitor.begin_level(cursor, desc);
        if !cursor.desc(desc).has(flag::WRITE_METHOD) {
            return self.begin_fields(cursor, desc, true, visitor);
        }
        let fields = with_primitives(cursor, desc);
        self.stack.push(custom(desc, fields, 0));
        Ok(())
    }

    #[inline(always)]
    fn begin_fields<V: Visitor>(
        &mut self,
        cursor: &mut Cursor<'_>,
        desc: DescId,
        ends: bool,
        visitor: &mut V,
    ) -> Result<()> {
        let class = cursor.desc(desc);
        let (size, left) = (class.primitive_size as usize, class.object_fields);
        if let Err(error) = cursor.input.take(size) {
            self.stack.push(Frame::Primitives { desc, ends });
            return Err(error);
        }
        visitor.fields(cursor, desc, cursor.input.just_read(size));
        self.stack.push(Frame::Fields { desc, left, ends });
        Ok(())
    }

    #[inline]
    fn leave<V: Visitor>(&mut self, cursor: &mut Cursor<'_>, handle: u32, visitor: &mut V) {
        self.stack.pop();
        if handle == NONE {
            return;
        }
        cursor.ascend();
        visitor.end();
        // Hooks that use `read_fields` skip their fields first, so nested ones would skip the same
        // bytes once per level.
        if V::DEAF && cursor.revisits() > 0 {
            let end = cursor.place();
            cursor.tables.findings().set_end(handle, end);
        }
    }

    /// Gives an error the place at which the frames have stopped.
    #[cold]
    pub(super) fn explain(&self, cursor: &Cursor<'_>, mut error: Error) -> Error {
        for frame in self.stack.iter().rev() {
            error = match *frame {
                Frame::Array { done, .. } => error.in_element(done.saturating_sub(1) as usize),
                Frame::Fields { desc, left, .. } => {
                    match cursor.members(desc).iter().nth_back(left as usize) {
                        Some(member) => error.in_field(shown(cursor.name(member.name))),
                        None => error,
                    }
                }
                Frame::Object { desc, .. } => error.in_class(&cursor.shown_class(desc).to_string()),
                _ => error,
            };
        }
        cursor.here(error)
    }
}

/// It is compiled once, and not for each visitor.
#[inline(never)]
fn advance(opening: &mut Opening, cursor: &mut Cursor<'_>) -> Result<Opened> {
    opening.advance(cursor, false)
}

/// Moves past the object that has `handle`, if its end is known.
#[inline]
fn jump_over(cursor: &mut Cursor<'_>, handle: u32) -> bool {
    let end = cursor.tables.found().and_then(|found| found.end_of(handle));
    end.map(|end| cursor.jump(end)).is_some()
}
