//! The language in which a class is described, and its one interpreter.

use std::borrow::Cow;

use super::library_type::LibraryType;
use super::object::Object;
use super::probe::{Probe, Rule};
use super::reading::{Group, Item, Made, Sort};
use crate::wire::primitive::Primitive;

/// What the instances of a class are, and where they keep their contents.
///
/// Start from what they are, add where each next element is, and give the result to
/// [`ReadOptions::class_layout`](crate::ReadOptions::class_layout). A map's keys and values count
/// as elements in turn. The layout must account for all the custom data of an object, or the object
/// is left as it is.
///
/// ```
/// # use javaser_core as javaser;
/// use javaser::catalogue::ClassLayout;
/// use javaser::{ReadOptions, Value};
///
/// # let rows = Value::of(&vec!["a", "b"])?;
/// # let bytes = javaser::to_vec(&Value::object("shop.Page", 1).field("rows", rows).build()?)?;
/// let options = ReadOptions::new().class_layout("shop.Page", ClassLayout::list().contents_of("rows"));
/// assert_eq!(javaser::from_slice_with::<Vec<String>>(&bytes, &options)?, ["a", "b"]);
/// # Ok::<(), javaser::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct ClassLayout {
    sort: Sort,
    steps: Vec<Step>,
    ignored: &'static [&'static str],
}

/// One thing that `writeObject` or `writeExternal` wrote, named after the method that wrote it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Datum {
    Object,
    Utf,
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
}

type Name = Cow<'static, str>;

/// For what the steps cannot say.
pub(super) type Function = fn(&mut Probe<'_>, &mut Object) -> Option<Group>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Code(Function);

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

impl Eq for Code {}

/// Gives the type whose adapter writes an object back the same, given how many items it holds.
pub(super) type Classifier = fn(&mut Probe<'_>, &mut Object, usize) -> Option<&'static LibraryType>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Classify(Classifier);

impl PartialEq for Classify {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

impl Eq for Classify {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// No contents: the last step, for a class that an adapter may write.
    Classify(Classify),
    /// The value of a field.
    Field(Name),
    /// The contents of the array or collection in a field.
    Contents(Name),
    /// The contents of the next object in the custom data.
    DataContents,
    /// The keys of the map in a field.
    Keys(Name),
    /// The values of the map in a field.
    Values(Name),
    /// The keys and values of the tuples in the collection in a field.
    Pairs(Name),
    /// The keys in one array field, and the values in another.
    Zip(Name, Name),
    /// The slots in use of an array: so many, from an index on and around the end.
    Slots {
        array: Name,
        len: Name,
        start: Option<Name>,
    },
    /// Custom data that is no element. An object is an extra of this name.
    Skip(Datum, Name),
    /// An `int` in the custom data counts the rounds of the next step that has any.
    Count,
    /// This field does.
    CountField(Name),
    /// Elements in the custom data: these in each round.
    Rounds(Vec<Datum>),
    /// An object in each round, and an `int` that says how often it occurs.
    Occurrences,
    /// A key in each round, and an `int` that counts the values which follow. They make a list or set.
    Groups(Sort),
    /// Objects in the custom data, until the next element or key would be null, and this many nulls.
    UntilNull(usize),
    /// Further items, and the sort of the whole.
    Code(Code),
}

impl ClassLayout {
    /// A list, queue or bag.
    pub fn list() -> Self {
        Self::new(Sort::List)
    }

    /// A set.
    pub fn set() -> Self {
        Self::new(Sort::Set)
    }

    /// A map.
    pub fn map() -> Self {
        Self::new(Sort::Map)
    }

    /// A pair or a longer tuple.
    pub fn tuple() -> Self {
        Self::new(Sort::Tuple)
    }

    /// An optional value: one element, or none.
    pub fn optional() -> Self {
        Self::new(Sort::Optional)
    }

    /// A wrapper that stands for its one element.
    pub fn value() -> Self {
        Self::new(Sort::Value)
    }

    /// The next element is the value of this field.
    pub fn field(self, name: impl Into<Cow<'static, str>>) -> Self {
        self.then(Step::Field(name.into()))
    }

    /// The next elements are those of the array or collection in this field, which for a map is a map.
    pub fn contents_of(self, field: impl Into<Cow<'static, str>>) -> Self {
        self.then(Step::Contents(field.into()))
    }

    /// The custom data goes on with these, which are no elements.
    pub fn skip(self, data: &[Datum]) -> Self {
        (data.iter()).fold(self, |layout, &datum| {
            layout.then(Step::Skip(datum, "custom data".into()))
        })
    }

    /// The custom data goes on with an `int`, and then so many times with these elements.
    pub fn counted(self, each: &[Datum]) -> Self {
        self.then(Step::Count).then(Step::Rounds(each.into()))
    }

    /// The custom data goes on with these elements, as many times as this field says.
    pub fn counted_by(self, field: impl Into<Cow<'static, str>>, each: &[Datum]) -> Self {
        self.then(Step::CountField(field.into()))
            .then(Step::Rounds(each.into()))
    }

    pub(super) fn new(sort: Sort) -> Self {
        Self {
            sort,
            steps: Vec::new(),
            ignored: &[],
        }
    }

    pub(super) fn code(function: Function) -> Self {
        Self::list().then_code(function)
    }

    pub(super) fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }

    pub(super) fn then_code(self, function: Function) -> Self {
        self.then(Step::Code(Code(function)))
    }

    pub(super) fn classified_by(self, classifier: Classifier) -> Self {
        self.then(Step::Classify(Classify(classifier)))
    }

    pub(super) fn fields(self, names: &[&'static str]) -> Self {
        names.iter().fold(self, |layout, &name| layout.field(name))
    }

    /// The custom data goes on with an object that is no element, such as a comparator.
    pub(super) fn extra(self, name: &'static str) -> Self {
        self.then(Step::Skip(Datum::Object, name.into()))
    }

    /// These fields are caches and bookkeeping.
    pub(super) fn ignoring(self, ignored: &'static [&'static str]) -> Self {
        Self { ignored, ..self }
    }

    pub(super) fn may_be_optional(&self) -> bool {
        matches!(self.sort, Sort::Optional | Sort::Value)
    }

    pub(super) fn ignores(&self, field: &str) -> bool {
        self.ignored
            .contains(&field.rsplit("$$").next().unwrap_or(field))
    }
}

impl Rule for ClassLayout {
    fn apply(&self, probe: &mut Probe<'_>, object: &mut Object) -> Option<Group> {
        let (mut group, mut rounds) = (self.sort.of([]), 0);
        let is_map = self.sort == Sort::Map;
        let contents = |probe: &mut Probe<'_>, item| {
            if is_map {
                probe.entries(item)
            } else {
                probe.elements(item)
            }
        };
        for step in &self.steps {
            let items = &mut group.items;
            match step {
                Step::Classify(Classify(classify)) => {
                    probe.classify(|probe| Some(classify(probe, object, items.len())?.class));
                }
                Step::Field(name) => items.push(object.field(name)?),
                Step::Contents(name) => items.extend(contents(probe, object.field(name)?)?),
                Step::DataContents => items.extend(contents(probe, object.read_object()?)?),
                Step::Keys(name) | Step::Values(name) => {
                    let first = usize::from(matches!(step, Step::Values(_)));
                    items.extend(
                        probe
                            .entries(object.field(name)?)?
                            .iter()
                            .skip(first)
                            .step_by(2),
                    );
                }
                Step::Pairs(name) => {
                    let tuples = probe.elements(object.field(name)?)?;
                    items.extend(probe.pairs(tuples)?);
                }
                Step::Zip(keys, values) => {
                    let keys = probe.elements(object.field(keys)?)?;
                    let values = probe
                        .elements(object.field(values)?)
                        .filter(|all| all.len() == keys.len())?;
                    items.extend(keys.into_iter().zip(values).flat_map(<[Item; 2]>::from));
                }
                Step::Slots { array, len, start } => {
                    let slots = probe.array(object.field(array)?)?;
                    let start = start.as_ref().map_or(Some(0), |name| object.length(name))?;
                    let (before, after) = slots.split_at_checked(start)?;
                    let len = object.length(len).filter(|&len| len <= slots.len())?;
                    items.extend(after.iter().chain(before).take(len));
                }
                Step::Skip(Datum::Object, name) => probe.add_extra(name, object.read_object()?),
                Step::Skip(datum, _) => drop(datum.read(probe, object)?),
                Step::Count => rounds = object.read_count()?,
                Step::CountField(name) => rounds = object.length(name)?,
                Step::Rounds(each) => {
                    for datum in each.iter().cycle().take(rounds.saturating_mul(each.len())) {
                        probe.afford(1)?;
                        items.push(datum.read(probe, object)?);
                    }
                }
                Step::Occurrences => {
                    for _ in 0..rounds {
                        let element = object.read_object()?;
                        probe.generate(items, object.read_count()?, |_| element)?;
                    }
                }
                Step::Groups(sort) => {
                    for _ in 0..rounds {
                        items.push(object.read_object()?);
                        let values: Option<Vec<_>> = (0..object.read_count()?)
                            .map(|_| object.read_object())
                            .collect();
                        items.push(probe.make(Made::Group(sort.of(values?)))?);
                    }
                }
                Step::UntilNull(nulls) => {
                    while let key @ Item::Object(_) = object.read_object()? {
                        items.push(key);
                        if is_map {
                            items.push(object.read_object()?);
                        }
                    }
                    (1..*nulls)
                        .all(|_| object.read_object() == Some(Item::Null))
                        .then_some(())?;
                }
                Step::Code(Code(function)) => {
                    let more = function(probe, object)?;
                    items.extend(more.items);
                    group.sort = more.sort;
                }
            }
        }
        Some(group)
    }
}

impl Datum {
    pub(super) fn read(self, probe: &mut Probe<'_>, object: &mut Object) -> Option<Item> {
        let ty = match self {
            Self::Object => return object.read_object(),
            Self::Utf => return probe.make(Made::Text(object.read_utf()?)),
            Self::Boolean => Primitive::Boolean,
            Self::Byte => Primitive::Byte,
            Self::Char => Primitive::Char,
            Self::Short => Primitive::Short,
            Self::Int => Primitive::Int,
            Self::Long => Primitive::Long,
            Self::Float => Primitive::Float,
            Self::Double => Primitive::Double,
        };
        object.read_primitive(ty)
    }
}
