//! The shortcut for a descriptor that is byte for byte what a Rust type would write.

use std::ops::Range;

use super::ObjectInput;
use super::descriptors::{DescId, Descriptor, Member, Name};
use super::engine::Tables;
use super::handles::{Entry, Meaning, NONE};
use crate::class::encoded::Encoded;
use crate::class::familiar;
use crate::wire::tag;

impl ObjectInput<'_> {
    /// Takes the descriptor at the cursor up to its annotation, if it is a familiar one and all at
    /// hand. Otherwise nothing changes.
    #[inline(always)]
    pub(super) fn familiar_descriptor(&mut self, subclass: DescId) -> Option<DescId> {
        let (bytes, start, tables) = (self.input.bytes(), self.input.pos, &mut self.state.tables);
        let (handle, first) = (tables.handles.next, tables.descriptors.members.len());
        let spare_handles = self.state.options.max_handles.saturating_sub(handle) as usize;
        for class in familiar::candidates(bytes.get(start..)?) {
            let encoded = &class.encoded;
            if encoded.type_strings.len() < spare_handles
                && let Some(end) = compare(bytes, start, encoded, tables)
            {
                tables.handles.next = tables.handles.entries.len() as u32;
                self.input.pos = end;
                let outline = &encoded.outline;
                let desc = Descriptor {
                    object_fields: encoded.type_strings.len() as u32,
                    primitive_size: outline.primitive_size,
                    familiar: class.id,
                    ..Descriptor::new(
                        (start, handle),
                        name_at(start, &outline.name),
                        class.uid,
                        outline.flags,
                    )
                };
                return Some(self.add_descriptor(desc, first, subclass));
            }
            tables.descriptors.members.truncate(first);
            tables.handles.entries.truncate(handle as usize);
        }
        None
    }
}

/// A name of the encoded bytes, in an input where those would start at `origin`.
#[inline(always)]
fn name_at(origin: usize, name: &Range<usize>) -> Name {
    Name {
        start: origin.wrapping_add(name.start),
        length: (name.end - name.start) as u16,
    }
}

/// Compares `theirs` from `start` on with a class, and enters its fields and handles on the way.
/// Returns the position after the last field.
#[inline(never)]
fn compare(theirs: &[u8], start: usize, class: &Encoded, tables: &mut Tables) -> Option<usize> {
    let (entries, members) = (&mut tables.handles.entries, &mut tables.descriptors.members);
    let (ours, fields) = (&class.bytes[..], &class.outline.fields[..]);
    let (primitives, objects) = fields.split_at_checked(fields.len() - class.type_strings.len())?;
    entries.push(Entry::new(Meaning::Item(start)));
    members.extend(primitives.iter().map(|(code, name)| Member {
        name: name_at(start, name),
        code: *code,
        type_string: NONE,
    }));

    // `ours[compared..]` is to be found at `origin + compared`. A handle in place of a type string
    // moves the origin.
    let (mut compared, mut origin) = (0, start);
    for ((code, name), string) in objects.iter().zip(&class.type_strings) {
        let (name, at) = (name_at(origin, name), origin.wrapping_add(string.start));
        let type_string = if let [tag::REFERENCE, a, b, c, d, ..] = *theirs.get(at..)? {
            let handle = tag::decode_handle([a, b, c, d]);
            let earlier = theirs.get(entries.get(handle as usize)?.plain_item()?..)?;
            let before = theirs.get(origin.wrapping_add(compared)..at)?;
            if before != ours.get(compared..string.start)?
                || !earlier.starts_with(ours.get(string.clone())?)
            {
                return None;
            }
            (compared, origin) = (string.end, (at + 5).wrapping_sub(string.end));
            handle
        } else {
            // Spelled out as in ours, so it is compared with what follows.
            entries.push(Entry::new(Meaning::Item(at)));
            entries.len() as u32 - 1
        };
        members.push(Member {
            name,
            code: *code,
            type_string,
        });
    }
    let rest = theirs.get(origin.wrapping_add(compared)..)?;
    rest.starts_with(ours.get(compared..)?)
        .then_some(origin.wrapping_add(ours.len()))
}
