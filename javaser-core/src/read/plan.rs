//! Matching a stream's class against a Rust class, once per stream.

use std::collections::HashMap;
use std::ptr;

use super::ObjectInput;
use super::descriptors::{DescId, Member};
use super::handles::NONE;
use super::level::Level;
use crate::class::definition::is_named;
use crate::class::{Class, Field, Form};
use crate::error::{Error, ErrorKind, Result, shown};
use crate::wire::mutf8;
use crate::wire::tag::flag;

/// A stream field that no Rust field takes.
pub(super) const SKIPPED: u32 = NONE;

#[derive(Default)]
pub(super) struct Plans {
    pub(super) targets: Vec<u32>,
    /// The matches that a descriptor's own slot has no room for, by the class's address.
    others: Option<HashMap<(DescId, usize), Level>>,
}

impl Plans {
    pub(super) fn forget_others(&mut self) {
        self.others = None;
    }
}

impl ObjectInput<'_> {
    /// The match of `desc` against `class`, if the descriptor is that class.
    #[inline(always)]
    pub(crate) fn bind(&mut self, desc: DescId, class: &'static Class) -> Result<Option<Level>> {
        match self.desc(desc).bound {
            Some((bound, level)) if ptr::eq(bound, class) => Ok(Some(level)),
            _ => self.bind_anew(desc, class),
        }
    }

    #[inline(never)]
    fn bind_anew(&mut self, desc: DescId, class: &'static Class) -> Result<Option<Level>> {
        match self.bind_familiar(desc, class) {
            None => self.bind_by_name(desc, class),
            level => Ok(level),
        }
    }

    /// Matches a descriptor that is known to have the very bytes of `class`.
    #[inline(always)]
    pub(super) fn bind_familiar(&mut self, desc: DescId, class: &'static Class) -> Option<Level> {
        let found = self.desc_mut(desc);
        // An enum's superclass plays no part in reading.
        let alone = found.superclass == NONE || class.form == Form::Enum;
        if found.familiar != class.prepared().id || found.bound.is_some() || !alone {
            return None;
        }
        let level = Level::new(desc, NONE, class.form == Form::Custom, false);
        found.bound = Some((class, level));
        Some(level)
    }

    #[inline(never)]
    fn bind_by_name(&mut self, desc: DescId, class: &'static Class) -> Result<Option<Level>> {
        if !class.is_named(self.class_name(desc)) {
            return Ok(None);
        }
        if self.desc(desc).bound.is_none() {
            let level = self.plan(desc, class)?;
            self.desc_mut(desc).bound = Some((class, level));
            return Ok(Some(level));
        }
        let key = (desc, ptr::from_ref(class).addr());
        if let Some(&level) = self
            .state
            .tables
            .plans
            .others
            .get_or_insert_default()
            .get(&key)
        {
            return Ok(Some(level));
        }
        let level = self.plan(desc, class)?;
        self.state
            .tables
            .plans
            .others
            .get_or_insert_default()
            .insert(key, level);
        Ok(Some(level))
    }

    /// The level of `class`, which is the Rust superclass of the class that has `below`.
    #[inline]
    pub(crate) fn parent_level(&mut self, below: Level, class: &'static Class) -> Result<Level> {
        let desc = below.parent();
        let level = if desc == NONE {
            None
        } else {
            self.bind(desc, class)?
        };
        Ok(level.unwrap_or(Level::absent(desc)))
    }

    /// How many levels of data a class and its superclasses have.
    #[inline]
    pub(crate) fn levels_through(&self, desc: DescId) -> u32 {
        if desc == NONE {
            0
        } else {
            self.desc(desc).level_count
        }
    }

    fn plan(&mut self, desc: DescId, class: &'static Class) -> Result<Level> {
        self.check_version(desc, class)?;
        if class.form == Form::Externalizable {
            return Ok(Level::new(desc, NONE, false, false));
        }
        let superclass = self.desc(desc).superclass;
        let mut parent = NONE;
        if superclass != NONE {
            self.charge(self.desc(desc).chain_length.into())?;
            parent = self.nearest_known_superclass(desc, class)?;
        }
        let skips = self.levels_through(superclass) > self.levels_through(parent);
        let level = Level::new(desc, parent, self.desc(desc).has(flag::WRITE_METHOD), skips);
        if self.has_same_fields(desc, class) && !(skips && class.deny_unknown_fields) {
            return Ok(level);
        }
        let targets = self.match_fields(level, class)?;
        let all = &mut self.state.tables.plans.targets;
        let first = all.len() as u32;
        all.extend(targets);
        Ok(level.by_plan(first))
    }

    /// The nearest class above `desc` that a Rust superclass stands for, or [`NONE`].
    ///
    /// Fails if the two hierarchies have their classes in different orders, since matching them
    /// from the bottom up would then drop a class's data.
    fn nearest_known_superclass(&self, desc: DescId, class: &'static Class) -> Result<DescId> {
        let mut known = self.chain(desc).skip(1).filter_map(|above| {
            let mut ours = class.chain().skip(1);
            Some((
                ours.position(|ours| ours.is_named(self.class_name(above)))?,
                above,
            ))
        });
        let Some((rank, nearest)) = known.next() else {
            return Ok(NONE);
        };
        match known.find(|&(other, _)| other < rank) {
            None => Ok(nearest),
            Some((_, above)) => Err(self.invalid_class(
                nearest,
                format_args!(
                    "extends {} in the stream, but is its superclass here; swap them",
                    self.shown_class(above)
                ),
            )),
        }
    }

    fn check_version(&self, id: DescId, class: &'static Class) -> Result<()> {
        let desc = self.desc(id);
        let sort = |flags: u8| match flags {
            _ if flags & flag::ENUM != 0 => "an enum",
            _ if flags & flag::EXTERNALIZABLE != 0 => "externalizable",
            _ if flags & flag::SERIALIZABLE != 0 => "serializable",
            _ => "not serializable",
        };
        if (desc.flags ^ class.flags()) & (flag::ENUM | flag::EXTERNALIZABLE | flag::SERIALIZABLE)
            != 0
        {
            let (theirs, ours) = (sort(desc.flags), sort(class.flags()));
            let cure = if desc.has(flag::EXTERNALIZABLE) {
                "; use #[externalizable]"
            } else {
                ""
            };
            return Err(self.invalid_class(
                id,
                format_args!("is {theirs} in the stream but {ours} here{cure}"),
            ));
        }
        if !class.accepts_uid(desc.uid) {
            let (theirs, ours) = (desc.uid, class.prepared().uid);
            return Err(self.invalid_class(
                id,
                format_args!(
                    "has serialVersionUID {theirs} in the stream but {ours} here; if they are compatible, use #[serial_version_uid({theirs})]"
                ),
            ));
        }
        Ok(())
    }

    fn has_same_fields(&self, desc: DescId, class: &'static Class) -> bool {
        let (theirs, order) = (self.members(desc), &class.prepared().order);
        theirs.len() == order.len()
            && theirs.iter().zip(order).all(|(member, &index)| {
                let field = &class.fields[index];
                member.primitive() == field.ty.primitive()
                    && mutf8::equals(self.name(member.name), field.name)
            })
    }

    /// Finds the Rust field of each stream field.
    #[cold]
    fn match_fields(&mut self, level: Level, class: &Class) -> Result<Vec<u32>> {
        let desc = level.desc();
        let mut taken = vec![false; class.fields.len()];
        let mut targets = Vec::new();
        let mut skipped = Vec::new();
        for member in self.members(desc) {
            let name = self.name(member.name);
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
                return Err(self.invalid_class(
                    desc,
                    format_args!("has two fields that are read as `{}`", field.name),
                ));
            }
            self.check_field_type(desc, member, field)?;
            targets.push(index as u32);
        }
        for above in self
            .chain(desc)
            .skip(1)
            .take_while(|&above| above != level.parent())
        {
            skipped.extend(self.members(above).iter().map(|member| (above, *member)));
        }
        self.charge(
            skipped
                .iter()
                .map(|(_, member)| 3 + u64::from(member.name.length))
                .sum(),
        )?;
        let absent: Vec<&Field> = class
            .fields
            .iter()
            .zip(taken)
            .filter_map(|(field, taken)| (!taken).then_some(field))
            .collect();
        for (owner, member) in skipped {
            self.check_skipped(class, &absent, (owner, owner != desc), member)?;
        }
        Ok(targets)
    }

    fn check_field_type(&self, desc: DescId, member: &Member, field: &Field) -> Result<()> {
        if member.primitive() == field.ty.primitive() {
            return Ok(());
        }
        let (theirs, cure) = match (member.primitive(), field.ty.primitive()) {
            (Some(primitive), _) => (
                primitive.name().to_owned(),
                "use the Rust type of that primitive",
            ),
            (None, _) => (
                shown(self.string_bytes(member.type_string)).to_string(),
                "for a box, use Option",
            ),
        };
        let (name, ours) = (field.name, field.ty);
        let message = format_args!(
            "declares field `{name}` as {theirs} in the stream but {ours} here; {cure}"
        );
        Err(self.invalid_class(desc, message).in_field(name))
    }

    /// Refuses to skip a stream field that was probably meant for an absent Rust field.
    fn check_skipped(
        &self,
        class: &Class,
        absent: &[&Field],
        (owner, inherited): (DescId, bool),
        member: Member,
    ) -> Result<()> {
        let name = self.name(member.name);
        let shown = shown(name);
        if let Some(field) = absent
            .iter()
            .find(|field| loosely(name).eq(loosely(field.name.as_bytes())))
        {
            let ours = field.name;
            return Err(match inherited {
                true => self.invalid_class(owner, format_args!("has the field `{shown}`, but here `{ours}` belongs to its subclass {}; declare it in a superclass held with #[java(extends)]", class.name)),
                false => self.invalid_class(owner, format_args!("has a field `{shown}` but none named `{ours}`; use #[java(rename = \"{shown}\")]")),
            });
        }
        if class.deny_unknown_fields {
            return Err(self.invalid_class(
                owner,
                format_args!(
                    "has the unknown field `{shown}`, and the Rust type has deny_unknown_fields"
                ),
            ));
        }
        Ok(())
    }

    /// An error about the class of the object whose data comes next.
    #[cold]
    pub(crate) fn invalid_class(&self, desc: DescId, fault: std::fmt::Arguments<'_>) -> Error {
        self.fail(
            ErrorKind::InvalidClass,
            self.desc(desc).start,
            format_args!("class {} {fault}", self.shown_class(desc)),
        )
    }
}

/// A name without its case and underscores.
fn loosely(name: &[u8]) -> impl Iterator<Item = char> + use<> {
    let name = simd_cesu8::mutf8::decode_lossy(name).to_lowercase();
    name.chars()
        .filter(|&c| c != '_')
        .collect::<Vec<_>>()
        .into_iter()
}
