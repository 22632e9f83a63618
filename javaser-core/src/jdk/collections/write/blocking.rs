//! The concurrent classes whose fields hold locks.

use super::Writer;
use super::classes::{FLOAT, INT, SEGMENTS};
use super::content::{Content, LOAD_FACTOR, ints};
use crate::class::{Class, Definition, Field, Type};
use crate::error::Result;
use crate::jdk::AtomicInteger;
use crate::wire::tag;
use crate::write::{ObjectOutput, ToJava};

const fn class(
    name: &'static str,
    uid: i64,
    fields: &'static [Field],
    superclass: Option<fn() -> &'static Class>,
) -> Class {
    Class::new(Definition {
        fields,
        superclass,
        ..Definition::new(name, Some(uid))
    })
}

const SYNCHRONIZER_NAME: &str = "java.util.concurrent.locks.AbstractQueuedSynchronizer";
const SYNC_NAME: &str = "java.util.concurrent.locks.ReentrantLock$Sync";

static OWNABLE: Class = class(
    "java.util.concurrent.locks.AbstractOwnableSynchronizer",
    3737899427754241961,
    &[],
    None,
);
static SYNCHRONIZER: Class = class(
    SYNCHRONIZER_NAME,
    7373984972572414691,
    &[Field::new("state", INT)],
    Some(|| &OWNABLE),
);
static SYNC: Class = class(SYNC_NAME, -5179523762034025860, &[], Some(|| &SYNCHRONIZER));
static NONFAIR_SYNC: Class = class(
    "java.util.concurrent.locks.ReentrantLock$NonfairSync",
    7316153563782823691,
    &[],
    Some(|| &SYNC),
);
static LOCK: Class = class(
    "java.util.concurrent.locks.ReentrantLock",
    7373984872572414699,
    &[Field::new("sync", Type::class(SYNC_NAME))],
    None,
);
static CONDITION: Class = class(
    "java.util.concurrent.locks.AbstractQueuedSynchronizer$ConditionObject",
    1173984872572414699,
    &[Field::new("this$0", Type::class(SYNCHRONIZER_NAME))],
    None,
);
static SEGMENT: Class = class(
    "java.util.concurrent.ConcurrentHashMap$Segment",
    2249069246763182397,
    &[Field::new("loadFactor", FLOAT)],
    Some(|| &LOCK),
);

/// The synchronizer that a lock shares with its conditions.
struct Synchronizer {
    /// Most classes hold their lock while they are written. A reader releases it.
    held: bool,
    handle: Option<u32>,
}

impl Synchronizer {
    fn new(held: bool) -> Self {
        Self { held, handle: None }
    }

    /// Writes an object of each class: a lock or a condition, whose first field is this.
    fn owners(&mut self, out: &mut ObjectOutput<'_>, classes: &[&'static Class]) -> Result<()> {
        for class in classes {
            out.begin(tag::OBJECT, class.prepared())?;
            match self.handle {
                Some(handle) => out.state.out.reference(handle),
                None => {
                    self.handle = Some(out.begin(tag::OBJECT, NONFAIR_SYNC.prepared())?);
                    ints(out, &[self.held.into()]);
                }
            }
        }
        Ok(())
    }
}

pub(super) fn linked_queue(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    ints(out, &[i32::MAX]);
    AtomicInteger(content.len).write_java(out)?;
    let (mut take, mut put) = (Synchronizer::new(true), Synchronizer::new(true));
    take.owners(out, &[&CONDITION])?;
    put.owners(out, &[&CONDITION, &LOCK])?;
    take.owners(out, &[&LOCK])?;
    content.data(out, 0)
}

pub(super) fn linked_deque(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    ints(out, &[i32::MAX]);
    Synchronizer::new(true).owners(out, &[&LOCK, &CONDITION, &CONDITION])?;
    content.data(out, 0)
}

pub(super) fn array_queue(
    out: &mut ObjectOutput<'_>,
    content: &mut Content<'_>,
    capacity: i32,
) -> Result<()> {
    let len = content.len;
    if len > capacity {
        return Err(content.this.0.refuse(format_args!(
            "with a capacity of {capacity} cannot hold {len} elements"
        )));
    }
    ints(out, &[len, len % capacity, 0]);
    content.objects(out, capacity)?;
    Synchronizer::new(false).owners(out, &[&LOCK, &CONDITION, &CONDITION])
}

/// A lock and its condition, then the queue that they guard.
pub(super) fn around(
    out: &mut ObjectOutput<'_>,
    content: &mut Content<'_>,
    queue: &Writer,
) -> Result<()> {
    Synchronizer::new(true).owners(out, &[&LOCK, &CONDITION])?;
    queue.instance(out, content)?;
    out.state.out.u8(tag::END_BLOCK);
    Ok(())
}

/// The sixteen empty segments are only there for readers before Java 8.
pub(super) fn hash_map(out: &mut ObjectOutput<'_>, content: &mut Content<'_>) -> Result<()> {
    ints(out, &[15, 28]);
    out.array(SEGMENTS, 16, |out| {
        (0..16).try_for_each(|_| {
            Synchronizer::new(false).owners(out, &[&SEGMENT])?;
            LOAD_FACTOR.write_primitive(out)
        })
    })?;
    content.data(out, 0)
}
