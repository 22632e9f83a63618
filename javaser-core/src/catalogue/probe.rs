//! Looking into the objects of a document or a stream, to find what one of them means.

use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::object::Object;
use super::reading::{Group, Item, Made, Named, Reading, Sort};
use crate::error::{Error, Result};
use crate::wire::mutf8;

/// How many wrappers are looked through. They can hold each other in a circle.
pub(crate) const MOST_WRAPPERS: usize = 64;

/// What looking at one object is charged, apart from its items.
const COST_OF_A_LOOK: usize = 2;

/// Where the objects are.
pub(crate) trait Source {
    fn look(&mut self, object: u32) -> Result<Seen>;

    /// Pays for this many bytes of memory.
    fn charge(&mut self, bytes: u64) -> Result<()>;

    /// Fails if no collection may be this long.
    fn check_length(&mut self, length: usize) -> Result<()>;
}

pub(crate) enum Seen {
    Object(Object, Option<Arc<dyn Rule>>),
    Array(Vec<Item>),
    /// A string, in modified UTF-8.
    Text(Vec<u8>),
    /// A `java.lang.Class`, by the name of its class.
    Class(Arc<str>),
    Other,
}

/// Equal keys need not be one object, and only Java can compare those of other classes.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Key {
    Text(Vec<u8>),
    Other(Item),
}

/// How to find the meaning of the instances of a class.
pub(crate) trait Rule: Send + Sync + RefUnwindSafe {
    /// `None` if the object is not laid out as expected, or the probe has failed.
    fn apply(&self, probe: &mut Probe<'_>, object: &mut Object) -> Option<Group>;
}

/// The meaning of an object, if its class has a rule and it is laid out as that expects.
pub(crate) fn read(source: &mut dyn Source, object: u32) -> Result<Option<Reading>> {
    let mut probe = Probe {
        source,
        failure: None,
        open: Vec::new(),
        unloaded: false,
        made: Vec::new(),
        extras: Vec::new(),
        added: Vec::new(),
        resolved: None,
        written_as: None,
    };
    let group = probe.meaning(Item::Object(object));
    let group = group.or_else(|| probe.unloaded.then(|| Sort::Unloaded.of([])));
    let Probe {
        made,
        extras,
        added,
        resolved,
        failure,
        written_as,
        ..
    } = probe;
    failure.map_or(
        Ok(group.map(|group| Reading {
            written_as: written_as.filter(|_| extras.is_empty() && added.is_empty()),
            group,
            made,
            extras,
            added,
            resolved,
        })),
        Err,
    )
}

/// One search for a meaning. Its methods give `None` for what is not as expected, and after a failure.
pub(crate) struct Probe<'s> {
    source: &'s mut dyn Source,
    failure: Option<Error>,
    /// The objects whose meaning is being found, one inside the next.
    open: Vec<Item>,
    /// The search stopped at a collection that was never loaded.
    unloaded: bool,
    made: Vec<Made>,
    extras: Vec<Named>,
    added: Vec<Named>,
    resolved: Option<Box<str>>,
    written_as: Option<&'static str>,
}

impl Probe<'_> {
    fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Source) -> Result<T>) -> Option<T> {
        if self.failure.is_some() {
            return None;
        }
        question(self.source)
            .map_err(|error| self.failure = Some(error))
            .ok()
    }

    /// Pays for so many items, before they are made.
    pub(super) fn afford(&mut self, items: usize) -> Option<()> {
        self.ask(|source| source.charge((items as u64).saturating_mul(size_of::<Item>() as u64)))
    }

    /// Appends `count` items that no bytes of the stream back.
    pub(super) fn generate(
        &mut self,
        into: &mut Vec<Item>,
        count: usize,
        item: impl FnMut(usize) -> Item,
    ) -> Option<()> {
        self.ask(|source| source.check_length(into.len().saturating_add(count)))?;
        self.afford(count)?;
        into.extend((0..count).map(item));
        Some(())
    }

    fn look(&mut self, item: Item) -> Option<Seen> {
        let Item::Object(object) = item else {
            return None;
        };
        let seen = self.ask(|source| source.look(object))?;
        self.afford(
            COST_OF_A_LOOK
                + match &seen {
                    Seen::Object(object, _) => object.size(),
                    Seen::Array(items) => items.len(),
                    Seen::Text(text) => text.len() / size_of::<Item>(),
                    Seen::Class(_) | Seen::Other => 0,
                },
        )?;
        Some(seen)
    }

    pub(super) fn object(&mut self, item: Item) -> Option<Object> {
        match self.look(item)? {
            Seen::Object(object, _) => Some(object),
            _ => None,
        }
    }

    /// An object of just this class.
    pub(super) fn instance(&mut self, item: Item, class: &str) -> Option<Object> {
        self.object(item).filter(|object| *object.class == *class)
    }

    pub(super) fn array(&mut self, item: Item) -> Option<Vec<Item>> {
        match self.look(item)? {
            Seen::Array(items) => Some(items),
            _ => None,
        }
    }

    pub(super) fn text(&mut self, item: Item) -> Option<Vec<u8>> {
        match self.look(item)? {
            Seen::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The name of the class that a `java.lang.Class` stands for.
    pub(super) fn class(&mut self, item: Item) -> Option<Arc<str>> {
        match self.look(item)? {
            Seen::Class(name) => Some(name),
            _ => None,
        }
    }

    /// The primitive in a box.
    pub(super) fn unboxed(&mut self, item: Item) -> Option<Item> {
        let mut object = self.object(item)?;
        let value = object.field("value")?;
        matches!(value, Item::Primitive(ty, _) if *object.class == *ty.box_name()).then_some(value)
    }

    pub(super) fn key(&mut self, item: Item) -> Key {
        (self.text(item)).map_or_else(|| Key::Other(self.unboxed(item).unwrap_or(item)), Key::Text)
    }

    /// The meaning of an array, or of an object whose class has a rule.
    pub(super) fn meaning(&mut self, item: Item) -> Option<Group> {
        let (mut object, rule) = match self.look(item)? {
            Seen::Array(items) => return Some(Sort::List.of(items)),
            Seen::Object(object, Some(rule)) if self.open.len() < MOST_WRAPPERS => (object, rule),
            _ => return None,
        };
        self.open.push(item);
        let group = rule.apply(self, &mut object);
        object.take_repeats();
        for (name, value) in object.other_fields() {
            self.add_extra(name, value);
        }
        // Those of a collection inside another are its extras, and can refer to it.
        for (name, value) in object.added_fields() {
            match self.open.len() {
                1 => self
                    .afford(2 + name.len() / size_of::<Item>())
                    .map(|()| self.added.push((name.into(), value)))?,
                _ => self.add_extra(name, value),
            }
        }
        self.open.pop();
        let group =
            group.filter(|group| !object.has_data() && group.sort.admits(group.items.len()))?;
        self.unloaded |= group.sort == Sort::Unloaded;
        (!self.unloaded).then_some(group)
    }

    /// The elements of an array, list, set or tuple.
    pub(super) fn elements(&mut self, item: Item) -> Option<Vec<Item>> {
        let group = self.meaning(item)?;
        group.sort.is_sequence().then_some(group.items)
    }

    /// The keys and values of a map, in turn.
    pub(super) fn entries(&mut self, item: Item) -> Option<Vec<Item>> {
        let group = self.meaning(item)?;
        (group.sort == Sort::Map).then_some(group.items)
    }

    /// The keys and values in some tuples of two.
    pub(super) fn pairs(&mut self, tuples: Vec<Item>) -> Option<Vec<Item>> {
        let mut items = Vec::with_capacity(2 * tuples.len());
        for tuple in tuples {
            items.extend(self.elements(tuple).filter(|pair| pair.len() == 2)?);
        }
        Some(items)
    }

    /// The keys in a binary tree from left to right, each followed by its value if `value` names one.
    pub(super) fn in_order(&mut self, root: Item, value: Option<&str>) -> Option<Vec<Item>> {
        let (mut items, mut above, mut next) = (Vec::new(), Vec::new(), root);
        loop {
            while next != Item::Null {
                let mut node = self.object(next)?;
                // Clojure leaves out the fields that a node does not need.
                let mut field = |name| node.field(name).unwrap_or(Item::Null);
                let (held, right) = (value.map(&mut field), field("right"));
                next = field("left");
                above.push((node.field("key")?, held, right));
            }
            let Some((key, held, right)) = above.pop() else {
                return Some(items);
            };
            items.push(key);
            items.extend(held);
            next = right;
        }
    }

    pub(super) fn make(&mut self, made: Made) -> Option<Item> {
        self.afford(size_of::<Made>().div_ceil(size_of::<Item>()))?;
        self.made.push(made);
        (self.made.len() - 1).try_into().ok().map(Item::Made)
    }

    pub(super) fn make_text(&mut self, text: &str) -> Option<Item> {
        self.make(Made::Text(mutf8::encode(text).into_owned()))
    }

    /// The meaning of an object that stands for this.
    pub(super) fn value(&mut self, made: Made) -> Option<Group> {
        Some(Sort::Value.of([self.make(made)?]))
    }

    /// An object's fields, and then these.
    pub(super) fn record(&mut self, object: &mut Object, more: &[(&str, Item)]) -> Option<Group> {
        let mut items = Vec::new();
        for (name, value) in object.other_fields().chain(more.iter().copied()) {
            self.afford(name.len() / size_of::<Item>())?;
            items.extend([self.make_text(name)?, value]);
        }
        Some(Sort::Record.of(items))
    }

    /// The numbers from a start towards an end, by a step. All three are primitives of one type.
    pub(super) fn progression(&mut self, numbers: [Item; 3], inclusive: bool) -> Option<Group> {
        let Item::Primitive(ty, _) = numbers[0] else {
            return None;
        };
        let [start, end, step] = numbers.map(|number| match number {
            Item::Primitive(its, _) if its == ty => number.integer().map(i128::from),
            _ => None,
        });
        let (start, step) = (start?, step.filter(|&step| step != 0)?);
        let reach = (end? - start) * step.signum() - i128::from(!inclusive);
        let count = if reach < 0 { 0 } else { reach / step.abs() + 1 };
        let (count, mut items) = (count.try_into().unwrap_or(usize::MAX), Vec::new());
        self.generate(&mut items, count, |index| {
            Item::integral(ty, (start + index as i128 * step) as i64)
        })?;
        Some(Sort::List.of(items))
    }

    /// Notes the class that the object is a proxy for. That of a Scala `object` ends in a `$`.
    pub(super) fn resolves_to(&mut self, class: &str) {
        if self.open.len() == 1 && self.afford(class.len() / size_of::<Item>()).is_some() {
            self.resolved = Some(class.trim_end_matches('$').into());
        }
    }

    /// Asks which library type an object is, if it is the one whose meaning is wanted.
    pub(super) fn classify(&mut self, class: impl FnOnce(&mut Self) -> Option<&'static str>) {
        if self.open.len() == 1 {
            self.written_as = class(self);
        }
    }

    /// Notes something that the object holds beside its meaning, unless that is null, zero or itself.
    pub(super) fn add_extra(&mut self, name: &str, value: Item) {
        let is_blank = matches!(
            value,
            Item::Null | Item::Primitive(_, [0, 0, 0, 0, 0, 0, 0, 0])
        );
        if !is_blank
            && !self.open.contains(&value)
            && self.afford(2 + name.len() / size_of::<Item>()).is_some()
        {
            self.extras.push((name.into(), value));
        }
    }
}
