//! Decoding a class descriptor. A chain of superclasses is read in a loop, not by recursion.

use super::ObjectInput;
use super::descriptors::{DescId, Descriptor, Member, Name};
use super::handles::{Meaning, NONE};
use crate::error::{ErrorKind, Result, shown};
use crate::wire::primitive::Primitive;
use crate::wire::tag::{self, flag};
use crate::wire::{mutf8, stack};

impl ObjectInput<'_> {
    /// Reads a descriptor, a handle to one, or null, which gives [`NONE`].
    pub(super) fn descriptor(&mut self) -> Result<DescId> {
        // Until the chain is complete, each class's `superclass` points down to its subclass.
        let mut below = NONE;
        let mut length = 0;
        let mut above = loop {
            let start = self.input.pos;
            match self.input.peek()? {
                tag::NULL => {
                    self.input.pos += 1;
                    break NONE;
                }
                tag::REFERENCE => break self.descriptor_reference(length)?,
                tag::CLASS_DESC | tag::PROXY_CLASS_DESC if self.is_known_ground() => {
                    break self.pass_descriptor()?;
                }
                tag::CLASS_DESC | tag::PROXY_CLASS_DESC => {}
                tag::EXCEPTION => return Err(self.abort()),
                other => {
                    return Err(self.corrupt(
                        start,
                        format_args!("expected a class descriptor, found type code {other:02X}"),
                    ));
                }
            }
            self.check_chain(length)?;
            if self.state.tables.descriptors.all.capacity() == 0 {
                self.state.tables.make_room();
            }
            below = match self.familiar_descriptor(below) {
                Some(id) => id,
                None => self.new_descriptor(below)?,
            };
            self.filter_class(below, length)?;
            self.annotation(below)?;
            self.state.references += 1;
            length += 1;
        };
        while below != NONE {
            (below, above) = (self.finish_descriptor(below, above)?, below);
        }
        Ok(above)
    }

    fn check_chain(&self, superclasses: u32) -> Result<()> {
        if superclasses > self.state.options.max_depth {
            return Err(stack::too_deep(self.state.options.max_depth, "ReadOptions")
                .at(self.input.offset()));
        }
        Ok(())
    }

    fn descriptor_reference(&mut self, extra_depth: u32) -> Result<DescId> {
        let start = self.input.pos;
        let (_, entry) = self.reference()?;
        self.filter_counts(extra_depth)?;
        match entry.meaning() {
            Meaning::Descriptor(id) => Ok(id),
            _ => Err(self.corrupt(
                start,
                "expected a class descriptor, found a handle to something else",
            )),
        }
    }

    /// Steps over a descriptor that was decoded before.
    fn pass_descriptor(&mut self) -> Result<DescId> {
        let handles = &self.state.tables.handles;
        match handles.entries[handles.next as usize].meaning() {
            Meaning::Descriptor(id) if self.desc(id).start == self.input.pos => {
                self.jump(self.desc(id).end);
                Ok(id)
            }
            _ => Err(self.read_differently(self.input.pos)),
        }
    }

    /// Decodes a descriptor up to its annotation.
    #[inline(never)]
    fn new_descriptor(&mut self, subclass: DescId) -> Result<DescId> {
        let start = self.input.pos;
        let proxy = self.input.u8()? == tag::PROXY_CLASS_DESC;
        let handle = self.assign(start)?;
        let (name, uid, flags, count) = if proxy {
            (Name::default(), 0, flag::SERIALIZABLE, self.input.i32()?)
        } else {
            let name = self.read_name()?;
            let [uid @ .., flags, a, b] = self.input.array::<11>()?;
            (
                name,
                i64::from_be_bytes(uid),
                flags,
                i16::from_be_bytes([a, b]).into(),
            )
        };
        let count = u16::try_from(count).map_err(|_| {
            self.corrupt(
                start,
                format_args!("a class descriptor declares {count} fields or interfaces"),
            )
        })?;

        let first = self.state.tables.descriptors.members.len();
        let (mut primitive_size, mut object_fields) = (0, 0);
        // A descriptor enters the table even if a member fails, so that a damaged stream can be shown.
        let (mut missing, mut outcome) = (count, Ok(()));
        while missing > 0 {
            let member = match proxy {
                true => self.read_name().map(|name| Member {
                    name,
                    code: b'L',
                    type_string: NONE,
                }),
                false => self.read_field(object_fields > 0),
            };
            let Ok(member) = member else {
                outcome = member.map(drop);
                break;
            };
            missing -= 1;
            match member.primitive() {
                Some(primitive) => primitive_size += primitive.size() as u32,
                None => object_fields += u32::from(!proxy),
            }
            self.state.tables.descriptors.members.push(member);
        }

        let desc = Descriptor {
            proxy,
            missing,
            object_fields,
            primitive_size,
            ..Descriptor::new((start, handle), name, uid, flags)
        };
        let id = self.add_descriptor(desc, first, subclass);
        outcome.and_then(|()| self.check_flags(id))?;
        Ok(id)
    }

    /// Enters a descriptor whose members start at `first` and whose annotation comes next.
    #[inline(always)]
    pub(super) fn add_descriptor(
        &mut self,
        desc: Descriptor,
        first: usize,
        subclass: DescId,
    ) -> DescId {
        let annotation = self.place();
        let tables = &mut self.state.tables;
        let id = tables.descriptors.all.len() as DescId;
        let members = first as u32..tables.descriptors.members.len() as u32;
        tables.handles.entries[desc.handle as usize].set(Meaning::Unfinished(id));
        tables.descriptors.all.push(Descriptor {
            members,
            annotation,
            superclass: subclass,
            ..desc
        });
        id
    }

    fn check_flags(&self, id: DescId) -> Result<()> {
        let desc = self.desc(id);
        let fault = if desc.has(flag::SERIALIZABLE) && desc.has(flag::EXTERNALIZABLE) {
            "is marked both serializable and externalizable"
        } else if desc.has(flag::ENUM) && (desc.uid != 0 || !desc.members.is_empty()) {
            "is an enum, but has fields or a serialVersionUID"
        } else {
            return Ok(());
        };
        Err(self.fail(
            ErrorKind::InvalidClass,
            desc.start,
            format_args!("class {} {fault}", self.shown_class(id)),
        ))
    }

    #[inline(always)]
    fn read_name(&mut self) -> Result<Name> {
        let length = self.input.u16()?;
        let start = self.input.pos;
        mutf8::check(self.input.take(length.into())?)
            .map_err(|error| error.at(self.input.offset_of(start)))?;
        Ok(Name { start, length })
    }

    #[inline(always)]
    fn read_field(&mut self, after_objects: bool) -> Result<Member> {
        let start = self.input.pos;
        let code = self.input.u8()?;
        let name = self.read_name()?;
        let fault = match (code, Primitive::from_code(code)) {
            (b'L' | b'[', _) => {
                let type_string = self.string_item()?;
                if let [b'L' | b'[', ..] = self.string_bytes(type_string) {
                    return Ok(Member {
                        name,
                        code,
                        type_string,
                    });
                }
                "is an object, but its type string is not that of a class or array"
            }
            (_, Some(_)) if !after_objects => {
                return Ok(Member {
                    name,
                    code,
                    type_string: NONE,
                });
            }
            (_, Some(_)) => "is a primitive, but follows an object field",
            (_, None) => "has an unknown type code",
        };
        Err(self.corrupt(
            start,
            format_args!("field `{}` {fault}", shown(self.name(name))),
        ))
    }

    #[inline]
    fn annotation(&mut self, id: DescId) -> Result<()> {
        if self.state.annotation_reader.is_none() && self.input.peek()? == tag::END_BLOCK {
            self.input.pos += 1;
            return Ok(());
        }
        self.read_annotation(id)
    }

    #[cold]
    fn read_annotation(&mut self, id: DescId) -> Result<()> {
        let Some(reader) = self.state.annotation_reader.clone() else {
            return self.nested(Self::skip_annotation);
        };
        let name = String::from_utf16_lossy(&mutf8::decode_units(self.class_name(id))?);
        self.nested(|input| input.custom_data(|input| reader(&name, input)))
    }

    /// Links a class to its superclass, which is complete, and returns its subclass.
    #[inline(always)]
    fn finish_descriptor(&mut self, id: DescId, superclass: DescId) -> Result<DescId> {
        let (superclasses, level_count, last_level) = match superclass {
            NONE => (0, 0, NONE),
            _ => {
                let above = self.desc(superclass);
                (above.chain_length, above.level_count, above.last_level)
            }
        };
        self.check_chain(superclasses)?;
        let end = (self.input.pos, self.state.tables.handles.next);
        let desc = self.desc_mut(id);
        desc.end = end;
        desc.chain_length = superclasses + 1;
        (desc.level_count, desc.last_level) = if desc.has_data() {
            (level_count + 1, id)
        } else {
            (level_count, last_level)
        };
        let (handle, subclass) = (
            desc.handle,
            std::mem::replace(&mut desc.superclass, superclass),
        );
        self.state.tables.handles.entries[handle as usize].set(Meaning::Descriptor(id));
        Ok(subclass)
    }
}
