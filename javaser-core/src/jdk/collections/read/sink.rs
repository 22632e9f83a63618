//! Where the elements of a collection go. This is all of its reading that is compiled per type.

use crate::catalogue::reading::{Item, Part};
use crate::error::Result;
use crate::read::grammar::walk::Start;
use crate::read::typed::item::read_item;
use crate::read::typed::meaning::apart;
use crate::read::typed::traits::next_value;
use crate::read::{FromJava, Head, ObjectInput};

/// Takes the elements of a list or set, or the entries of a map.
pub(super) trait Sink {
    fn takes_entries(&self) -> bool;

    /// Reads the element that `head` began, or the entry whose key it began.
    fn one(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()>;

    /// Reads these items of a meaning, which for a map are keys and values in turn.
    fn items(&mut self, input: &mut ObjectInput<'_>, part: &Part, items: &[Item]) -> Result<()>;

    /// Reads the next `count` of them.
    fn many(&mut self, input: &mut ObjectInput<'_>, count: usize) -> Result<()> {
        (0..count).try_for_each(|_| input.head().and_then(|head| self.one(input, head)))
    }
}

/// Reads `length` more elements, each begun by `head`.
#[inline(always)]
pub(super) fn read_elements<'a, T: FromJava>(
    input: &mut ObjectInput<'a>,
    length: usize,
    into: &mut Vec<T>,
    head: impl Fn(&mut ObjectInput<'a>) -> Result<Head>,
) -> Result<()> {
    into.reserve_exact(input.capacity::<T>(length));
    for _ in 0..length {
        match head(input).and_then(|head| T::read_from(input, head)) {
            Ok(element) => into.push(element),
            Err(error) => return Err(error.in_element(into.len())),
        }
    }
    Ok(())
}

pub(super) struct Items<T>(pub(super) Vec<T>);

impl<T: FromJava> Sink for Items<T> {
    fn takes_entries(&self) -> bool {
        false
    }

    fn one(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()> {
        let element = T::read_from(input, head).map_err(|error| error.in_element(self.0.len()))?;
        self.0.push(element);
        Ok(())
    }

    fn many(&mut self, input: &mut ObjectInput<'_>, count: usize) -> Result<()> {
        read_elements(input, count, &mut self.0, ObjectInput::head)
    }

    fn items(&mut self, input: &mut ObjectInput<'_>, part: &Part, items: &[Item]) -> Result<()> {
        if let Some(bytes) = T::PRIMITIVE.and_then(|ty| Item::bytes(ty, items)) {
            input.cursor.charge(bytes.len() as u64)?;
            self.0 = apart(input, &bytes, |input| {
                T::read_primitives(input, items.len())
            })?;
            return Ok(());
        }
        for &item in items {
            let element =
                read_item(input, part, item).map_err(|error| error.in_element(self.0.len()))?;
            self.0.push(element);
        }
        Ok(())
    }
}

pub(super) struct Entries<K, V>(pub(super) Vec<(K, V)>);

impl<K, V> Entries<K, V> {
    #[inline(always)]
    fn entry<'a>(
        &mut self,
        input: &mut ObjectInput<'a>,
        key: impl FnOnce(&mut ObjectInput<'a>) -> Result<K>,
        value: impl FnOnce(&mut ObjectInput<'a>) -> Result<V>,
    ) -> Result<()> {
        let index = self.0.len();
        let key = key(input).map_err(|error| error.in_field("key").in_element(index))?;
        match value(input) {
            Ok(value) => self.0.push((key, value)),
            Err(error) => {
                input.discard(key);
                return Err(error.in_field("value").in_element(index));
            }
        }
        Ok(())
    }
}

impl<K: FromJava, V: FromJava> Sink for Entries<K, V> {
    fn takes_entries(&self) -> bool {
        true
    }

    #[inline(always)]
    fn one(&mut self, input: &mut ObjectInput<'_>, head: Head) -> Result<()> {
        self.entry(input, |input| K::read_from(input, head), next_value)
    }

    fn many(&mut self, input: &mut ObjectInput<'_>, count: usize) -> Result<()> {
        self.0.reserve_exact(input.capacity::<(K, V)>(count));
        for _ in 0..count {
            let head = input
                .head()
                .map_err(|error| error.in_element(self.0.len()))?;
            self.one(input, head)?;
        }
        Ok(())
    }

    fn items(&mut self, input: &mut ObjectInput<'_>, part: &Part, items: &[Item]) -> Result<()> {
        for &[key, value] in items.as_chunks().0 {
            self.entry(
                input,
                |input| read_item(input, part, key),
                |input| read_item(input, part, value),
            )?;
        }
        Ok(())
    }
}

/// Passes on the keys of a map, or else its values.
pub(super) struct Half<'s> {
    pub(super) keys: bool,
    pub(super) into: &'s mut dyn Sink,
}

impl Sink for Half<'_> {
    fn takes_entries(&self) -> bool {
        true
    }

    fn one(&mut self, input: &mut ObjectInput<'_>, key: Head) -> Result<()> {
        if self.keys {
            self.into.one(input, key)?;
            input.skip(Start::Item)
        } else {
            input.skip_body(key)?;
            let value = input.head()?;
            self.into.one(input, value)
        }
    }

    fn items(&mut self, input: &mut ObjectInput<'_>, part: &Part, items: &[Item]) -> Result<()> {
        let half: Vec<_> = items
            .iter()
            .copied()
            .skip(usize::from(!self.keys))
            .step_by(2)
            .collect();
        self.into.items(input, part, &half)
    }
}
