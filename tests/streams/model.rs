//! The classes of `Biased.java`.

use std::cell::Cell;
use std::fmt;
use std::net::IpAddr;

use javaser::{JavaSerializable, ObjectInput, ObjectOutput, ReadObject, Result, WriteObject};

thread_local! {
    /// How often the hook of `Longs` has run.
    pub static HOOKS: Cell<usize> = const { Cell::new(0) };
}

#[derive(JavaSerializable, Clone, Debug, Default, PartialEq)]
#[java(class = "Biased$Longs", read_object, write_object)]
#[serial_version_uid(1)]
pub struct Longs {
    pub a: i64,
    pub b: i64,
}

impl ReadObject for Longs {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        HOOKS.set(HOOKS.get() + 1);
        input.default_read_object(self)
    }
}

impl WriteObject for Longs {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)
    }
}

#[derive(JavaSerializable)]
#[java(class = "Biased$Below")]
#[serial_version_uid(1)]
pub struct Below {
    #[java(extends)]
    above: Longs,
    c: i32,
}

#[derive(JavaSerializable)]
#[java(class = "Biased$Holder")]
#[serial_version_uid(1)]
pub struct Holder {
    a: i8,
    inner: Option<Box<Any>>,
}

#[derive(JavaSerializable)]
#[java(one_of)]
pub enum Any {
    Longs(Longs),
    Below(Below),
    Holder(Holder),
    Address(IpAddr),
}

/// As Java's `Biased.show`.
impl fmt::Display for Any {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Longs(Longs { a, b }) => write!(f, "{a},{b}"),
            Self::Below(Below { above, c }) => write!(f, "{},{},{c}", above.a, above.b),
            Self::Holder(Holder { a, inner: None }) => write!(f, "{a}(null)"),
            Self::Holder(Holder {
                a,
                inner: Some(inner),
            }) => write!(f, "{a}({inner})"),
            Self::Address(address) => write!(f, "{address}"),
        }
    }
}
