//! An `Rc` or `Arc` that stands for the same Java object as a node of a `Value`: that node's twin.
//!
//! The pointer's contents are what is written. A value knows only where its twins are, and not how
//! to write them. So if it comes first it writes its own copy, and when the pointer then turns up,
//! the top-level object is taken back and written again with the twin in the copy's place.

use std::rc::Rc;

use super::{ObjectOutput, ToJava};
use crate::class::{JavaType, Type};
use crate::error::Result;

/// A pointer that can be written, with its type erased.
#[derive(Clone)]
pub(crate) struct Twin(Rc<Write>);

type Write = dyn Fn(&mut ObjectOutput<'_>) -> Result<()>;

impl Twin {
    pub(crate) fn new(pointer: impl ToJava + 'static) -> Self {
        Self(Rc::new(move |out| pointer.write_java(out)))
    }
}

impl JavaType for Twin {
    const TYPE: Type = Type::OBJECT;
}

impl ToJava for Twin {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.nested(|out| self.0(out))
    }
}

/// Says whether a twin still has the contents of a node.
pub(crate) type Matches = Box<dyn Fn(&Twin) -> bool + Send + Sync>;

/// A node that a value wrote before its twin was met.
pub(super) struct Copied {
    pub(super) handle: u32,
    pub(super) matches: Matches,
}

/// What a value writes for a node that has a twin.
pub(crate) enum StandIn {
    Handle(u32),
    Twin(Twin),
}
