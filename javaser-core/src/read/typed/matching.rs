//! Comparing a stream's class with a Rust class: its version, its superclasses and its fields.

use super::level::Level;
use crate::class::definition::is_named;
use crate::class::{Class, Field};
use crate::error::{Result, shown};
use crate::read::grammar::{Cursor, DescId, Member, NONE};
use crate::wire::mutf8;
use crate::wire::tag::flag;

/// A stream field that no Rust field takes.
pub(super) const SKIPPED: u32 = NONE;

/// The nearest class above `desc` that a Rust superclass stands for, or [`NONE`].
///
/// Fails if the two hierarchies have their classes in different orders, since matching them
/// from the bottom up would then drop a class's data.
pub(super) fn nearest_known_superclass(
    cursor: &Cursor<'_>,
    desc: DescId,
    class: &'static Class,
) -> Result<DescId> {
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
        Some((_, above)) => Err(cursor.invalid_class(
            nearest,
            format_args!(
                "extends {} in the stream, but is its superclass here; swap them",
                cursor.shown_class(above)
            ),
        )),
    }
}

pub(super) fn check_version(cursor: &Cursor<'_>, id: DescId, class: &'static Class) -> Result<()> {
    let desc = cursor.desc(id);
    let sort = |flags: u8| match flags {
        _ if flags & flag::ENUM != 0 => "an enum",
        _ if flags & flag::EXTERNALIZABLE != 0 => "externalizable",
        _ if flags & flag::SERIALIZABLE != 0 => "serializable",
        _ => "not serializable",
    };
    if (desc.flags ^ class.flags()) & (flag::ENUM | flag::EXTERNALIZABLE | flag::SERIALIZABLE) != 0
    {
        let (theirs, ours) = (sort(desc.flags), sort(class.flags()));
        let cure = if desc.has(flag::EXTERNALIZABLE) {
            "; use #[externalizable]"
        } else {
            ""
        };
        return Err(cursor.invalid_class(
            id,
            format_args!("is {theirs} in the stream but {ours} here{cure}"),
        ));
    }
    if !class.accepts_uid(desc.uid) {
        let (theirs, ours) = (desc.uid, class.prepared().uid);
        return Err(cursor.invalid_class(
            id,
            format_args!(
                "has serialVersionUID {theirs} in the stream but {ours} here; if they are compatible, use #[serial_version_uid({theirs})]"
            ),
        ));
    }
    Ok(())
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

/// Finds the Rust field of each stream field.
#[cold]
pub(super) fn match_fields(
    cursor: &mut Cursor<'_>,
    level: Level,
    class: &Class,
) -> Result<Vec<u32>> {
    let desc = level.desc();
    let mut taken = vec![false; class.fields.len()];
    let mut targets = Vec::new();
    let mut skipped = Vec::new();
    for member in cursor.members(desc) {
        let name = cursor.name(member.name);
        let exact = class
            .fields
            .iter()
            .position(|field| mutf8::equals(name, field.name));
        let Some(index) = exact.or_else(|| {
            class
                .fields
                .iter()
                .position(|field| is_named(name, field.name, field.aliases))
        }) else {
            skipped.push((desc, *member));
            targets.push(SKIPPED);
            continue;
        };
        let field = &class.fields[index];
        if std::mem::replace(&mut taken[index], true) {
            return Err(cursor.invalid_class(
                desc,
                format_args!("has two fields that are read as `{}`", field.name),
            ));
        }
        check_field_type(cursor, desc, member, field)?;
        targets.push(index as u32);
    }
    for above in cursor
        .chain(desc)
        .skip(1)
        .take_while(|&above| above != level.parent())
    {
        skipped.extend(cursor.members(above).iter().map(|member| (above, *member)));
    }
    cursor.charge(
        skipped
            .iter()
            .map(|(_, member)| 3 + cursor.name(member.name).len() as u64)
            .sum(),
    )?;
    let absent: Vec<&Field> = class
        .fields
        .iter()
        .zip(taken)
        .filter_map(|(field, taken)| (!taken).then_some(field))
        .collect();
    for (owner, member) in skipped {
        check_skipped(cursor, class, &absent, (owner, owner != desc), member)?;
    }
    Ok(targets)
}

fn check_field_type(
    cursor: &Cursor<'_>,
    desc: DescId,
    member: &Member,
    field: &Field,
) -> Result<()> {
    if member.primitive() == field.ty.primitive() {
        return Ok(());
    }
    let (theirs, cure) = match (member.primitive(), field.ty.primitive()) {
        (Some(primitive), _) => (
            primitive.name().to_owned(),
            "use the Rust type of that primitive",
        ),
        (None, _) => (
            shown(cursor.string_bytes(member.type_string)).to_string(),
            "for a box, use Option",
        ),
    };
    let (name, ours) = (field.name, field.ty);
    let message =
        format_args!("declares field `{name}` as {theirs} in the stream but {ours} here; {cure}");
    Err(cursor.invalid_class(desc, message).in_field(name))
}

/// Refuses to skip a stream field that was probably meant for an absent Rust field.
fn check_skipped(
    cursor: &Cursor<'_>,
    class: &Class,
    absent: &[&Field],
    (owner, inherited): (DescId, bool),
    member: Member,
) -> Result<()> {
    let name = cursor.name(member.name);
    let shown = shown(name);
    if let Some(field) = absent
        .iter()
        .find(|field| loosely(name).eq(loosely(field.name.as_bytes())))
    {
        let ours = field.name;
        return Err(match inherited {
            true => cursor.invalid_class(owner, format_args!("has the field `{shown}`, but here `{ours}` belongs to its subclass {}; declare it in a superclass held with #[java(extends)]", class.name)),
            false => cursor.invalid_class(owner, format_args!("has a field `{shown}` but none named `{ours}`; use #[java(rename = \"{shown}\")]")),
        });
    }
    if class.deny_unknown_fields {
        return Err(cursor.invalid_class(
            owner,
            format_args!(
                "has the unknown field `{shown}`, and the Rust type has deny_unknown_fields"
            ),
        ));
    }
    Ok(())
}

/// A name without its case and underscores.
fn loosely(name: &[u8]) -> impl Iterator<Item = char> + use<> {
    let name = simd_cesu8::mutf8::decode_lossy(name).to_lowercase();
    name.chars()
        .filter(|&c| c != '_')
        .collect::<Vec<_>>()
        .into_iter()
}
