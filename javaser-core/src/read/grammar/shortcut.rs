//! The shortcut for a descriptor that is byte for byte one that this program would write.

use std::ops::Range;

use super::classes::{Descriptor, Member, Name};
use super::cursor::Cursor;
use super::handles::Meaning;
use super::head::{DescId, NONE};
use super::tables::Tables;
use crate::class::encoded::Encoded;
use crate::class::index;
use crate::wire::tag;

/// Enters the descriptor at the cursor up to its annotation, if it is such a one and all at hand.
/// Otherwise nothing changes.
#[inline(always)]
pub(super) fn take_declared(cursor: &mut Cursor<'_>, subclass: DescId) -> Option<DescId> {
    let (start, handle) = cursor.place();
    let spare_handles = cursor.options().max_handles.saturating_sub(handle) as usize;
    let (bytes, tables) = (cursor.input.bytes(), &mut cursor.tables);
    for class in index::candidates(bytes.get(start..)?) {
        let (encoded, outline) = (&class.encoded, &class.encoded.outline);
        if encoded.type_strings.len() < spare_handles
            && let Some(end) = compare(bytes, start, encoded, tables)
        {
            cursor.input.seek(end);
            let name = name_at(start, &outline.name);
            let mut desc = Descriptor::new((start, handle), name, class.uid, outline.flags);
            desc.object_fields = encoded.type_strings.len() as u32;
            (desc.primitive_size, desc.declared) = (outline.primitive_size, class.id);
            return Some(tables.enter(desc, end, subclass));
        }
        tables.classes.withdraw();
        tables.handles.truncate(handle as usize);
    }
    None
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
    let (handles, classes) = (&mut tables.handles, &mut tables.classes);
    let (ours, fields) = (&class.bytes[..], &class.outline.fields[..]);
    let (primitives, objects) = fields.split_at_checked(fields.len() - class.type_strings.len())?;
    handles.push(start);
    classes.propose(primitives.iter().map(|(code, name)| Member {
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
            let (handle, Meaning::Item(earlier)) = handles.find([a, b, c, d])? else {
                return None;
            };
            let earlier = theirs.get(earlier..)?;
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
            handles.push(at)
        };
        classes.propose([Member {
            name,
            code: *code,
            type_string,
        }]);
    }
    let rest = theirs.get(origin.wrapping_add(compared)..)?;
    rest.starts_with(ours.get(compared..)?)
        .then_some(origin.wrapping_add(ours.len()))
}
