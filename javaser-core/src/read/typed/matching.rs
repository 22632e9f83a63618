//! Comparing a stream's class with a Rust class: its version, its superclasses and its fields.

use crate::class::definition::is_named;
use crate::class::{Class, Field};
use crate::error::Result;
use crate::read::grammar::{Cursor, DescId, Member, NONE};
use crate::wire::mutf8;
use crate::wire::tag::flag;

/// A stream field that no Rust field takes.
pub(super) const SKIPPED: u32 = NONE;

/// The nearest class above `desc` that a Rust superclass stands for, or [`NONE`].
///
/// Fails if the two hierarchies have their classes in different orders, since matching them
/// from the bottom up would then drop a class's data. It then gives that class, and the one above
/// it in the stream that is below it here.
pub(super) fn nearest_known_superclass(
    cursor: &Cursor<'_>,
    desc: DescId,
    class: &'static Class,
) -> Result<DescId, (DescId, DescId)> {
    let mut known = cursor.chain(desc).skip(1).filter_map(|above| {
        let mut ours = class.chain().skip(1);
        Some((
            ours.position(|ours| ours.is_named(cursor.class_name(above)))?,
            above,
        ))
    });
    let Some((rank, nearest)) = known.next() else {
        return Ok(NONE);
    };
    match known.find(|&(other, _)| other < rank) {
        None => Ok(nearest),
        Some((_, above)) => Err((nearest, above)),
    }
}

/// Whether both are enums, both externalizable, or both plainly serializable.
#[inline]
pub(super) fn is_same_sort(cursor: &Cursor<'_>, desc: DescId, class: &Class) -> bool {
    let sort = flag::ENUM | flag::EXTERNALIZABLE | flag::SERIALIZABLE;
    (cursor.desc(desc).flags ^ class.flags()) & sort == 0
}

/// Whether `desc` is `name` but for its package or outer class.
pub(super) fn has_simple_name(cursor: &Cursor<'_>, desc: DescId, name: &str) -> bool {
    let simple = name.rsplit(['.', '$']).next().unwrap_or(name);
    let before = cursor.class_name(desc).strip_suffix(simple.as_bytes());
    matches!(before, Some([] | [.., b'.' | b'$']))
}

pub(super) fn has_same_fields(cursor: &Cursor<'_>, desc: DescId, class: &'static Class) -> bool {
    let (theirs, order) = (cursor.members(desc), &class.prepared().order);
    theirs.len() == order.len()
        && theirs.iter().zip(order).all(|(member, &index)| {
            let field = &class.fields[index];
            member.primitive() == field.ty.primitive()
                && mutf8::equals(cursor.name(member.name), field.name)
        })
}

/// Which fields of a stream's class are which fields of a Rust class.
#[derive(Default)]
pub(super) struct Pairing {
    /// The Rust field of each stream field, or [`SKIPPED`].
    pub(super) targets: Vec<u32>,
    /// The Rust fields that more than one stream field is read as.
    pub(super) twice: Vec<&'static Field>,
    pub(super) absent: Vec<&'static Field>,
    /// The stream fields that nothing reads, each with the class that declares it.
    pub(super) unused: Vec<(DescId, Member)>,
    /// Whether a pair disagrees on which primitive it is, if any.
    clashes: bool,
}

impl Pairing {
    /// The fields of the classes between `desc` and `parent` count as unused.
    #[cold]
    pub(super) fn of(
        cursor: &mut Cursor<'_>,
        desc: DescId,
        parent: DescId,
        class: &'static Class,
    ) -> Result<Self> {
        let mut this = Self::default();
        let mut takers = vec![0_u32; class.fields.len()];
        for member in cursor.members(desc) {
            let Some(index) = field_named(class, cursor.name(member.name)) else {
                this.unused.push((desc, *member));
                this.targets.push(SKIPPED);
                continue;
            };
            takers[index] += 1;
            this.clashes |= member.primitive() != class.fields[index].ty.primitive();
            this.targets.push(index as u32);
        }
        for (field, takers) in class.fields.iter().zip(takers) {
            match takers {
                0 => this.absent.push(field),
                1 => {}
                _ => this.twice.push(field),
            }
        }
        let skipped = cursor.chain(desc).skip(1);
        for above in skipped.take_while(|&above| above != parent) {
            let members = cursor.members(above).iter();
            this.unused.extend(members.map(|member| (above, *member)));
        }
        let names = this
            .unused
            .iter()
            .map(|(_, member)| cursor.name(member.name));
        cursor.charge(names.map(|name| 3 + name.len() as u64).sum())?;
        Ok(this)
    }

    /// Whether no instance may be read so. Absent fields are judged later, by their slots.
    pub(super) fn is_refused(&self, cursor: &Cursor<'_>, class: &Class) -> bool {
        self.clashes
            || !self.twice.is_empty()
            || !self.unused.is_empty() && cursor.options().denies_unknown(class)
            || self.respelt(cursor).next().is_some()
    }

    /// The places in `unused` of the names that are an absent field's but for case and underscores.
    /// Skipping one would lose a value that was meant to be read.
    pub(super) fn respelt(&self, cursor: &Cursor<'_>) -> impl Iterator<Item = usize> {
        let unused = self.unused.iter().enumerate();
        let unused = unused.take_while(|_| !self.absent.is_empty());
        unused.filter_map(|(index, (_, member))| {
            let name = loosely(cursor.name(member.name));
            let mut absent = self.absent.iter();
            (absent.any(|field| loosely(field.name.as_bytes()) == name)).then_some(index)
        })
    }
}

/// The index of the field with this name, or else with this alias.
pub(super) fn field_named(class: &Class, name: &[u8]) -> Option<usize> {
    let fields = || class.fields.iter();
    let exact = fields().position(|field| mutf8::equals(name, field.name));
    exact.or_else(|| fields().position(|field| is_named(name, field.name, field.aliases)))
}

/// A name without its case and underscores.
pub(super) fn loosely(name: &[u8]) -> String {
    let name = simd_cesu8::mutf8::decode_lossy(name);
    name.to_lowercase().replace('_', "")
}
