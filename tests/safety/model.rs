//! Types that between them use every way of reading. The fuzzers share this file.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};

use javaser::{
    Externalizable, JavaSerializable, ObjectInput, ObjectOutput, ReadObject, Result,
    ValidateObject, Value, WriteObject, jdk,
};

pub type Slot = Option<Box<Any>>;

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(one_of, class = "java.lang.Object")]
pub enum Any {
    Text(String),
    Int(i32),
    Long(i64),
    Bytes(Vec<u8>),
    Plain(Plain),
    Custom(Custom),
    External(External),
    Jdk(Jdk),
    List(Vec<Slot>),
    Map(BTreeMap<String, Slot>),
    Other(Value),
}

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(one_of)]
pub enum Jdk {
    Instant(jdk::Instant),
    Duration(jdk::Duration),
    Zoned(jdk::ZonedDateTime),
    Zone(jdk::ZoneId),
    Date(jdk::Date),
    Calendar(jdk::GregorianCalendar),
    Integer(jdk::BigInteger),
    Decimal(jdk::BigDecimal),
    Locale(jdk::Locale),
    Uri(jdk::Uri),
    Url(jdk::Url),
    File(jdk::File),
    Socket(jdk::InetSocketAddress),
    Bits(jdk::BitSet),
    Builder(jdk::StringBuilder),
    Class(jdk::Class),
    Thrown(jdk::Throwable),
}

#[derive(Debug, PartialEq, JavaSerializable)]
pub enum Suit {
    Hearts,
    Spades,
}

#[derive(Debug, PartialEq, JavaSerializable)]
#[java(accept_subclasses)]
#[serial_version_uid(1)]
pub struct Base {
    pub id: i32,
}

#[derive(Debug, PartialEq, JavaSerializable)]
#[serial_version_uid(1)]
pub struct Plain {
    #[java(extends)]
    pub base: Base,
    pub inner: Slot,
    pub numbers: Option<Vec<i32>>,
    pub suit: Option<Suit>,
}

#[derive(Debug, Default, PartialEq, JavaSerializable)]
#[java(write_object, read_object)]
#[serial_version_uid(1)]
pub struct Custom {
    pub inner: Slot,
    #[transient]
    pub note: String,
    #[transient]
    pub extra: Slot,
}

impl WriteObject for Custom {
    fn write_object(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.default_write_object(self)?;
        out.write_utf(&self.note)?;
        out.write_object(&self.extra)
    }
}

impl ReadObject for Custom {
    fn read_object(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        input.default_read_object(self)?;
        if input.has_more()? {
            self.note = input.read_utf()?;
            self.extra = input.read_object()?;
        }
        Ok(())
    }
}

#[derive(Debug, Default, PartialEq, JavaSerializable)]
#[externalizable]
#[serial_version_uid(1)]
pub struct External {
    pub stamp: i64,
    pub inner: Slot,
}

impl Externalizable for External {
    fn write_external(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        out.write_long(self.stamp)?;
        out.write_object(&self.inner)
    }

    fn read_external(&mut self, input: &mut ObjectInput<'_>) -> Result<()> {
        self.stamp = input.read_long()?;
        self.inner = input.read_object()?;
        Ok(())
    }
}

pub type Shared = Rc<RefCell<Peer>>;

#[derive(Default, JavaSerializable)]
#[java(validate_object)]
#[serial_version_uid(1)]
pub struct Peer {
    pub name: String,
    pub friends: Vec<Shared>,
    pub mentor: Weak<RefCell<Peer>>,
}

impl ValidateObject for Peer {
    fn validate_object(&self) -> Result<()> {
        match self.name.as_str() {
            "" => Err(javaser::Error::invalid_object("a peer needs a name")),
            _ => Ok(()),
        }
    }
}

/// Breaks the cycles that a stream may have made, which would otherwise leak.
pub fn disband(root: Shared) {
    let mut pending = vec![root];
    while let Some(peer) = pending.pop() {
        pending.append(&mut peer.borrow_mut().friends);
    }
}
