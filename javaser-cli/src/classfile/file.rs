//! The parts of a class file that serialization depends on, with their constants looked up.
//!
//! Nothing else in the file is decoded, so an attribute that a later Java adds cannot get in the way.

use std::cell::Cell;
use std::collections::HashSet;

use noak::error::DecodeError;
use noak::reader::attributes::{Code, ConstantValue, InnerClasses, RawInstruction, Signature};
use noak::reader::cpool::{self, Index, Item};
use noak::reader::{Attribute, DecodeMany};
use noak::{AccessFlags, reader};

use crate::failure::{Failure, Result};

/// How many times its own length a file's names may add up to. Each mention takes two bytes.
const MAX_REPETITION: usize = 256;

/// Modified UTF-8, with slashes between packages.
pub type Name<'a> = &'a [u8];

/// An unpaired surrogate becomes U+FFFD.
pub fn text(name: Name<'_>) -> String {
    simd_cesu8::mutf8::decode_lossy(name).into_owned()
}

pub fn dotted(class: Name<'_>) -> String {
    text(class).replace('/', ".")
}

pub fn damaged(why: impl std::fmt::Display) -> Failure {
    Failure::Data(format!("the class file is damaged: {why}"))
}

impl From<DecodeError> for Failure {
    fn from(error: DecodeError) -> Self {
        damaged(error)
    }
}

pub struct ClassFile<'a> {
    pub name: Name<'a>,
    pub flags: AccessFlags,
    pub superclass: Option<Name<'a>>,
    pub interfaces: Vec<Name<'a>>,
    pub fields: Vec<Member<'a>>,
    pub methods: Vec<Member<'a>>,
    raw: reader::Class<'a>,
    /// How many more bytes of names may be looked up.
    allowance: Cell<usize>,
}

/// A field or a method.
pub struct Member<'a> {
    pub flags: AccessFlags,
    pub name: Name<'a>,
    pub descriptor: Name<'a>,
    attributes: DecodeMany<'a, Attribute<'a>, u16>,
}

/// A field or method that an instruction names.
#[derive(Clone, Copy, PartialEq)]
pub struct Reference<'a> {
    pub class: Name<'a>,
    pub name: Name<'a>,
    pub descriptor: Name<'a>,
}

/// The instructions that tell us something.
#[derive(Clone, Copy, PartialEq)]
pub enum Op<'a> {
    /// Loads the first argument of an instance method.
    Argument,
    Null,
    Integer(i64),
    Text(Name<'a>),
    ClassLiteral(Name<'a>),
    GetStatic(Reference<'a>),
    PutStatic(Reference<'a>),
    PutField(Reference<'a>),
    Call(Reference<'a>),
    New(Name<'a>),
    NewArray,
    StoreElement,
    Dup,
    /// Not an instruction: a `goto` leads here, so the one before need not have run.
    Join,
    Other,
}

impl<'a> ClassFile<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self> {
        let raw = reader::Class::new(bytes)?;
        if raw.buffer_size() != bytes.len() {
            return Err(damaged("something follows its end"));
        }
        let mut file = Self {
            name: &[],
            flags: raw.access_flags(),
            superclass: None,
            interfaces: Vec::new(),
            fields: Vec::new(),
            methods: Vec::new(),
            raw,
            allowance: bytes.len().saturating_mul(MAX_REPETITION).into(),
        };
        file.name = file.class(file.raw.this_class())?;
        if let Some(superclass) = file.raw.super_class() {
            file.superclass = Some(file.class(superclass)?);
        }
        for interface in file.raw.interfaces() {
            file.interfaces.push(file.class(interface?)?);
        }
        for field in file.raw.fields() {
            let field = field?;
            file.fields.push(Member {
                flags: field.access_flags(),
                name: file.utf8(field.name())?,
                descriptor: file.utf8(field.descriptor())?,
                attributes: field.attributes(),
            });
        }
        for method in file.raw.methods() {
            let method = method?;
            file.methods.push(Member {
                flags: method.access_flags(),
                name: file.utf8(method.name())?,
                descriptor: file.utf8(method.descriptor())?,
                attributes: method.attributes(),
            });
        }
        Ok(file)
    }

    /// The modifiers that reflection reports, which for a nested class are in `InnerClasses`.
    pub fn modifiers(&self) -> Result<AccessFlags> {
        let nested: Option<InnerClasses<'_>> =
            self.raw.attributes().find_attribute(self.raw.pool())?;
        for entry in nested.iter().flat_map(InnerClasses::classes) {
            let entry = entry?;
            if self.class(entry.inner_class())? == self.name {
                return Ok(entry.inner_access_flags());
            }
        }
        Ok(self.flags)
    }

    /// Whether any of its code calls a method of one of these names.
    pub fn calls(&self, names: &[&str]) -> bool {
        let pool = self.raw.pool();
        pool.iter().any(|item| {
            matches!(item, Item::MethodRef(method) if pool
                .retrieve(method.name_and_type)
                .is_ok_and(|method| names.iter().any(|name| method.name == *name)))
        })
    }

    /// A field's value, if it is a constant integer.
    pub fn constant(&self, field: &Member<'a>) -> Result<Option<i64>> {
        let found: Option<ConstantValue<'_>> = field.attributes.find_attribute(self.raw.pool())?;
        let literal = found.map(|found| self.literal(found.value()));
        Ok(match literal.transpose()? {
            Some(Op::Integer(value)) => Some(value),
            _ => None,
        })
    }

    pub fn signature(&self, field: &Member<'a>) -> Result<Option<Name<'a>>> {
        let found: Option<Signature<'_>> = field.attributes.find_attribute(self.raw.pool())?;
        found.map(|found| self.utf8(found.signature())).transpose()
    }

    /// Empty for an abstract or native method.
    pub fn code(&self, method: &Member<'a>) -> Result<Vec<Op<'a>>> {
        use RawInstruction as Raw;
        let code: Option<Code<'_>> = method.attributes.find_attribute(self.raw.pool())?;
        let (mut ops, mut targets) = (Vec::new(), HashSet::new());
        for instruction in code.iter().flat_map(Code::raw_instructions) {
            let (at, instruction) = instruction?;
            let at = i64::from(at.as_u32());
            if targets.remove(&at) {
                ops.push(Op::Join);
            }
            let mut jump = |offset: i32| {
                targets.insert(at + i64::from(offset));
                Op::Other
            };
            ops.push(match instruction {
                Raw::ALoad1 | Raw::ALoad { index: 1 } | Raw::ALoadW { index: 1 } => Op::Argument,
                Raw::AConstNull => Op::Null,
                Raw::LConst0 => Op::Integer(0),
                Raw::LConst1 => Op::Integer(1),
                Raw::LdC { index } | Raw::LdCW { index } | Raw::LdC2W { index } => {
                    self.literal(index)?
                }
                Raw::GetStatic { index } => Op::GetStatic(self.reference(index)?),
                Raw::PutStatic { index } => Op::PutStatic(self.reference(index)?),
                Raw::PutField { index } => Op::PutField(self.reference(index)?),
                Raw::InvokeVirtual { index } => Op::Call(self.reference(index)?),
                Raw::InvokeSpecial { index } | Raw::InvokeStatic { index } => {
                    Op::Call(self.reference(index)?)
                }
                Raw::New { index } => Op::New(self.class(index)?),
                Raw::ANewArray { .. } => Op::NewArray,
                Raw::AAStore => Op::StoreElement,
                Raw::Dup => Op::Dup,
                Raw::Goto { offset } => jump(offset.into()),
                Raw::GotoW { offset } => jump(offset),
                _ => Op::Other,
            });
        }
        Ok(ops)
    }

    fn literal(&self, index: Index<Item<'a>>) -> Result<Op<'a>> {
        Ok(match self.raw.pool().get(index)? {
            Item::Long(long) => Op::Integer(long.value),
            Item::Integer(int) => Op::Integer(int.value.into()),
            Item::String(string) => Op::Text(self.utf8(string.string)?),
            Item::Class(class) => Op::ClassLiteral(self.utf8(class.name)?),
            _ => Op::Other,
        })
    }

    fn reference<T>(&self, index: Index<T>) -> Result<Reference<'a>> {
        let pool = self.raw.pool();
        let (class, member) = match pool.get(Index::<Item<'a>>::new(index.as_u16())?)? {
            Item::FieldRef(to) => (to.class, to.name_and_type),
            Item::MethodRef(to) => (to.class, to.name_and_type),
            Item::InterfaceMethodRef(to) => (to.class, to.name_and_type),
            _ => return Err(damaged("an instruction names no field or method")),
        };
        let member = pool.get(member)?;
        Ok(Reference {
            class: self.class(class)?,
            name: self.utf8(member.name)?,
            descriptor: self.utf8(member.descriptor)?,
        })
    }

    fn class(&self, index: Index<cpool::Class<'a>>) -> Result<Name<'a>> {
        self.utf8(self.raw.pool().get(index)?.name)
    }

    fn utf8(&self, index: Index<cpool::Utf8<'a>>) -> Result<Name<'a>> {
        let name = self.raw.pool().retrieve(index)?.as_bytes();
        let left = self.allowance.get().checked_sub(name.len());
        self.allowance
            .set(left.ok_or_else(|| damaged("it repeats long names beyond all reason"))?);
        Ok(name)
    }
}
