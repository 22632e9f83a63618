//! The shortcut for a descriptor that is byte for byte what a Rust type would write.

use super::ObjectInput;
use super::descriptors::{DescId, Descriptor, Member, Name};
use super::handles::{Entry, Meaning, NONE};
use crate::class::familiar;
use crate::class::registry::Prepared;
use crate::wire::tag;

impl ObjectInput<'_> {
    /// Takes the descriptor at the cursor up to its annotation, if it is a familiar one and all at
    /// hand. Otherwise nothing changes.
    #[inline]
    pub(super) fn familiar_descriptor(&mut self, subclass: DescId) -> Option<DescId> {
        let tables = &self.state.tables;
        let (handle, first) = (tables.handles.next, tables.descriptors.members.len());
        for class in familiar::candidates(self.input.ahead()) {
            if let Some(end) = self.compare(class) {
                let (start, outline) = (self.input.pos, &class.encoded.outline);
                self.input.pos = end;
                let name = Name {
                    start: start + outline.name.start,
                    length: outline.name.len() as u16,
                };
                let desc = Descriptor {
                    object_fields: class.encoded.type_strings.len() as u32,
                    primitive_size: outline.primitive_size,
                    familiar: class.id,
                    ..Descriptor::new((start, handle), name, class.uid, outline.flags)
                };
                return Some(self.add_descriptor(desc, first, subclass));
            }
            let tables = &mut self.state.tables;
            tables.descriptors.members.truncate(first);
            tables.handles.entries.truncate(handle as usize);
            tables.handles.next = handle;
        }
        None
    }

    /// Compares the input with `class`, and enters its fields and handles on the way. Returns the
    /// position after the last field.
    #[inline]
    fn compare(&mut self, class: &Prepared) -> Option<usize> {
        let encoded = &class.encoded;
        let (ours, fields) = (&encoded.bytes[..], &encoded.outline.fields[..]);
        let (primitives, objects) = fields.split_at(fields.len() - encoded.type_strings.len());
        if self.state.tables.handles.next as usize + objects.len()
            >= self.state.options.max_handles as usize
        {
            return None;
        }
        // `ours[compared..]` is to be found at `position`.
        let (mut compared, mut position) = (0, self.input.pos);
        self.push_handle(position);
        let member = |code, name: &std::ops::Range<usize>, origin: usize, type_string| Member {
            name: Name {
                start: origin.wrapping_add(name.start),
                length: name.len() as u16,
            },
            code,
            type_string,
        };
        let members = &mut self.state.tables.descriptors.members;
        members.extend(
            primitives
                .iter()
                .map(|(code, name)| member(*code, name, position, NONE)),
        );

        for ((code, name), string) in objects.iter().zip(&encoded.type_strings) {
            let origin = position.wrapping_sub(compared);
            let at = origin.wrapping_add(string.start);
            let theirs = self.input.bytes();
            let type_string = match *theirs.get(at..)? {
                [tag::REFERENCE, a, b, c, d, ..] => {
                    let (handle, entry) = self.state.tables.handles.find([a, b, c, d])?;
                    let Meaning::Item(start) = entry.meaning() else {
                        return None;
                    };
                    if theirs[position..at] != ours[compared..string.start]
                        || !theirs.get(start..)?.starts_with(&ours[string.clone()])
                    {
                        return None;
                    }
                    (compared, position) = (string.end, at + 5);
                    handle
                }
                // Spelled out as in ours, so it is compared with what follows.
                _ => self.push_handle(at),
            };
            self.state
                .tables
                .descriptors
                .members
                .push(member(*code, name, origin, type_string));
        }
        let rest = &ours[compared..];
        self.input
            .bytes()
            .get(position..)?
            .starts_with(rest)
            .then_some(position + rest.len())
    }

    #[inline]
    fn push_handle(&mut self, start: usize) -> u32 {
        let handles = &mut self.state.tables.handles;
        handles.entries.push(Entry::new(Meaning::Item(start)));
        handles.next += 1;
        handles.next - 1
    }
}
