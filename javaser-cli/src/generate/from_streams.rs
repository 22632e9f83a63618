//! A schema from the objects in sample streams.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use javaser::Document;
use javaser::document::{self, Id, Kind, Level, Node};

use super::internals::internals;
use super::schema::{Class, Contents, Field, Form, Leading, Schema, Sharing, Superclass};
use super::survey::{Role, Survey, held_by};
use super::{graph, names};
use crate::classfile::{JavaType, Library};
use crate::known;
use crate::limits::{Budget, Exceeded};

#[derive(Debug, Default)]
pub struct Inference {
    schema: Schema,
    /// By name, and whether it is an enum.
    by_name: HashMap<(String, bool), usize>,
    /// By class and name.
    field_index: HashMap<(usize, String), usize>,
    /// How many descriptors each class had, and how many of them had each field.
    descriptions: HashMap<(usize, Option<usize>), usize>,
    constants: HashSet<(usize, String)>,
    /// The classes of which an instance has shown where the fields stand.
    placed: HashSet<usize>,
    /// The classes that have instances of their own.
    instantiated: BTreeSet<usize>,
    /// The classes whose own or whose fields' names the derive would refuse.
    unnamed: BTreeSet<String>,
    has_data: bool,
    has_several: bool,
    has_scala: bool,
}

impl Inference {
    pub fn add(&mut self, document: &Document, budget: &mut Budget) -> Result<(), Exceeded> {
        let mut survey = Survey::new(document, budget);
        for class in document.classes() {
            if let Some(described) = self.describe(class, &survey) {
                survey.described.insert(class.id(), described);
            }
        }
        let root = self.schema.root.get_or_insert_default();
        let objects: Vec<_> = document
            .objects()
            .filter(|item| item.aborted().is_none())
            .collect();
        for &object in &objects {
            survey.observe(root, object, (None, 1), 0)?;
        }
        self.has_several |= objects.len() > 1;
        self.has_data |= document
            .items()
            .iter()
            .any(|&id| document.node(id).kind() == Kind::Block);

        let (mut edges, internals) = (Vec::new(), internals(document, &mut survey)?);
        for node in document.nodes() {
            let (Some(id), role) = (node.id(), survey.charged_role(node)?) else {
                continue;
            };
            if internals.contains(&id) {
                continue;
            }
            self.has_scala |= survey.library_type(node).is_some_and(known::is_scala);
            let mut link =
                |held: Node<'_>| edges.extend(held.id().map(|held| (id.index(), held.index())));
            match role {
                Role::Instance(class) => {
                    self.instance(class, node, &mut survey)?;
                    let levels = node
                        .levels()
                        .filter(|level| survey.described.contains_key(&level.class().id()));
                    levels
                        .flat_map(Level::fields)
                        .for_each(|(_, value)| link(value));
                }
                Role::Array(JavaType::Primitive(_)) => {}
                Role::Array(_) | Role::Collection(_) | Role::Optional(_) => {
                    let held: Vec<_> = held_by(node).map(|(_, held)| held).collect();
                    survey.charge(held.len())?;
                    held.into_iter().for_each(link);
                }
                _ => {}
            }
        }
        self.mark_sharing(document, &objects, &edges, &survey);
        Ok(())
    }

    pub fn finish(mut self) -> Schema {
        for (&(class, field), &count) in &self.descriptions {
            if let Some(field) = field.filter(|_| count < self.descriptions[&(class, None)]) {
                self.schema.classes[class].fields[field].contents.null = true;
            }
        }
        let by_name = &self.by_name;
        let mut known = |name: &str| match [false, true]
            .into_iter()
            .find_map(|is_enum| by_name.get(&(name.into(), is_enum)))
        {
            Some(class) if self.instantiated.contains(class) => Contents {
                classes: [*class].into(),
                ..Contents::default()
            },
            _ => Contents::anything(),
        };
        for field in self
            .schema
            .classes
            .iter_mut()
            .flat_map(|class| &mut class.fields)
        {
            if field.contents.is_blank() {
                field.contents = Contents {
                    null: true,
                    ..Contents::of_type(&field.declared, 0, &mut known)
                };
            }
        }
        // Classes met only in custom data are of use with `Value::to`, unless they are the JDK's.
        let is_application = |class: &usize| !Library::is_jdk(&self.schema.classes[*class].name);
        self.schema.wanted = self
            .instantiated
            .into_iter()
            .filter(is_application)
            .collect();
        let reading = match (self.has_data, self.has_several) {
            (true, _) => {
                "The input has primitive data at the top level, which `javaser dump` shows. Read it in the writer's order with `ObjectInputStream`: `read_int` and its like, and `read_object::<Root>`."
            }
            (_, true) => "Read with `javaser::ObjectInputStream::new(source)?.objects::<Root>()`.",
            _ => "Read with `javaser::from_slice::<Root>(&bytes)`.",
        };
        self.schema.notes = vec![
            "The types allow what the samples held. A field that can be null elsewhere needs an `Option`, and an enum may have more constants.".into(),
            reading.into(),
        ];
        self.schema.notes.extend(
            self.has_scala
                .then(|| "The adapters in `with::scala` write what Scala 2.13 reads.".into()),
        );
        self.schema.notes.extend(self.unnamed.iter().map(|name| format!("The class {name:?} is held as `Value`: its name or a field's is not one that the derive takes.")));
        self.schema
    }

    /// Merges a descriptor into the schema, unless no derived type can or need stand for it.
    fn describe(
        &mut self,
        class: document::Class<'_>,
        survey: &Survey<'_>,
    ) -> Option<(usize, Rc<[usize]>)> {
        let name = class.name();
        let declared = class
            .fields()
            .map(|field| JavaType::from_descriptor(&field.signature()))
            .collect::<Option<Vec<_>>>()?;
        let mut own = HashSet::new();
        let can_name = !class.is_proxy()
            && names::is_class_name(name)
            && class
                .fields()
                .all(|field| names::is_member_name(field.name()) && own.insert(field.name()));
        if !can_name && !class.is_proxy() && !name.starts_with('[') {
            self.unnamed.insert(name.chars().take(200).collect());
        }
        if !can_name || known::superclass(name).is_some() {
            return None;
        }
        let superclass = match class.superclass().filter(|_| !class.is_enum()) {
            None => None,
            Some(superclass) => Some(match known::superclass(superclass.name()) {
                Some(value) => Superclass::Jdk(value),
                None => Superclass::Class(survey.described.get(&superclass.id())?.0),
            }),
        };

        let classes = &mut self.schema.classes;
        let count = classes.len();
        let index = *self
            .by_name
            .entry((name.into(), class.is_enum()))
            .or_insert(count);
        if index == count {
            classes.push(Class {
                name: name.into(),
                uid: class.uid(),
                superclass,
                ..Class::default()
            });
        }
        let merged = &mut classes[index];
        if class.uid() != merged.uid {
            merged.other_uids.insert(class.uid());
        }
        if merged.form == Form::Plain {
            merged.form = match () {
                () if class.is_enum() => Form::Enum(Vec::new()),
                () if class.is_externalizable() => Form::External,
                () if class.has_write_object() => Form::Custom(Vec::new()),
                () => Form::Plain,
            };
        }

        let mut positions = Vec::new();
        for (field, declared) in class.fields().zip(declared) {
            let position = *self
                .field_index
                .entry((index, field.name().into()))
                .or_insert(merged.fields.len());
            if position == merged.fields.len() {
                let contents = Contents::default();
                merged.fields.push(Field {
                    name: field.name().into(),
                    declared,
                    contents,
                    transient: false,
                });
            } else if merged.fields[position].declared != declared {
                let note = format!(
                    "The samples disagree on the type of `{}`: it is also {declared}.",
                    field.name()
                );
                if !merged.notes.contains(&note) && merged.notes.len() < 10 {
                    merged.notes.push(note);
                }
            }
            *self
                .descriptions
                .entry((index, Some(position)))
                .or_default() += 1;
            positions.push(position);
        }
        *self.descriptions.entry((index, None)).or_default() += 1;
        Some((index, positions.into()))
    }

    fn instance(
        &mut self,
        class: usize,
        node: Node<'_>,
        survey: &mut Survey<'_>,
    ) -> Result<(), Exceeded> {
        self.instantiated.insert(class);
        if let (Form::Enum(constants), Some(name)) =
            (&mut self.schema.classes[class].form, node.as_str())
            && self.constants.insert((class, name.to_string()))
        {
            constants.push(name.into());
        }
        for level in node.levels() {
            let Some((index, positions)) = survey.described.get(&level.class().id()).cloned()
            else {
                continue;
            };
            let class = &mut self.schema.classes[index];
            class.has_data |= level.before().chain(level.after()).next().is_some();
            if level.class().has_write_object()
                && !positions.is_empty()
                && self.placed.insert(index)
            {
                let leading = level.before().map(|item| {
                    match item.as_bytes().filter(|_| item.kind() == Kind::Block) {
                        Some(bytes) => Leading::Bytes(bytes.len()),
                        None => Leading::Object,
                    }
                });
                class.form = if level.has_fields() {
                    Form::Custom(leading.collect())
                } else {
                    Form::CustomOnly
                };
            }
            for (&position, (_, value)) in positions.iter().zip(level.fields()) {
                survey.observe(
                    &mut class.fields[position].contents,
                    value,
                    (Some((index, position)), 1),
                    0,
                )?;
            }
        }
        Ok(())
    }

    fn mark_sharing(
        &mut self,
        document: &Document,
        roots: &[Node<'_>],
        edges: &[(usize, usize)],
        survey: &Survey<'_>,
    ) {
        let ids = document
            .nodes()
            .filter_map(Node::id)
            .map(Id::index)
            .chain(edges.iter().map(|&(_, to)| to));
        let len = ids.max().map_or(0, |last| last + 1);
        let mut holders = vec![0_usize; len];
        let roots = roots.iter().filter_map(|root| root.id()).map(Id::index);
        edges
            .iter()
            .map(|&(_, to)| to)
            .chain(roots.filter(|&root| root < len))
            .for_each(|held| holders[held] += 1);
        let cycles = graph::cycles(len, edges.iter().copied());
        for node in document.nodes().filter(|node| node.kind() == Kind::Object) {
            let (Some(id), Role::Instance(class)) = (node.id(), survey.role(node)) else {
                continue;
            };
            let sharing = match (cycles[id.index()], holders[id.index()]) {
                (Some(_), _) => Sharing::Cyclic,
                (None, 2..) => Sharing::Shared,
                _ => Sharing::Owned,
            };
            let class = &mut self.schema.classes[class];
            class.sharing = class.sharing.max(sharing);
        }
    }
}
