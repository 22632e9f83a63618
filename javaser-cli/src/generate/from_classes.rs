//! A schema from class files, which tell what a field may hold but not what it does hold.

use std::collections::{HashMap, HashSet};

use super::schema::{self, Class, Collected, Contents, Field, Form, Schema, Sharing, Superclass};
use super::variety::Variety;
use super::{graph, names};
use crate::classfile::{self, Hook, JavaType, Kind, Library, Serializable};
use crate::failure::{Failure, Result};
use crate::known;

/// A type with more known implementations than this is as good as `Object`.
const MAX_IMPLEMENTATIONS: usize = 64;

const GUESSED_COLLECTIONS: &str = "A collection is written as the class that its owner's code creates, or else as the usual one for its declared type. If other code puts a wrapper or a comparator there, that is lost: make the field a `Value`, or generate from sample streams.";

/// `roots` are the arguments of `--class`. With none, all serializable classes are wanted.
pub fn from_classes(library: &Library, roots: &[String]) -> Result<Schema> {
    let mut builder = Builder {
        library,
        implementations: HashMap::new(),
        hooked: HashSet::new(),
        index: HashMap::new(),
        pending: Vec::new(),
        schema: Schema::default(),
        has_guessed: false,
    };
    let given: Vec<_> = library.given().collect();
    let mut all = Vec::new();
    for &class in &given {
        if writes_data(class) || library.is_externalizable(class) {
            builder.hooked.extend(library.lineage(class));
        }
        if can_name(class)
            && library.serializable(class) == Serializable::Yes
            && matches!(class.kind, Kind::Concrete | Kind::Record | Kind::Enum)
        {
            all.push(class);
            for supertype in library.lineage(class) {
                builder
                    .implementations
                    .entry(supertype)
                    .or_default()
                    .push(class);
            }
        }
    }

    let mut wanted = Vec::new();
    for root in roots {
        let chosen = schema::choose(root, given.iter().map(|class| &*class.name));
        if chosen.is_err() {
            library.require(root, "--class")?;
        }
        let class = given[chosen.map_err(Failure::Usage)?];
        match (
            builder.implementations.get(&*class.name),
            library.serializable(class),
        ) {
            (Some(implementations), _) => wanted.extend(implementations),
            (None, Serializable::Yes) if class.kind == Kind::Abstract => wanted.push(class),
            (None, Serializable::DependsOn(missing)) => {
                library.require(missing, &class.name)?;
                return Err(Failure::Data(format!(
                    "{} extends {missing}, which is not in the input; add its class file or JAR",
                    class.name
                )));
            }
            (None, _) => {
                return Err(Failure::Data(format!(
                    "{} is not serializable, or has no serializable implementation",
                    class.name
                )));
            }
        }
    }
    if roots.is_empty() {
        let is_abstract = |class: &&classfile::Class| {
            class.kind == Kind::Abstract
                && can_name(class)
                && library.serializable(class) == Serializable::Yes
        };
        wanted = all
            .into_iter()
            .chain(given.iter().copied().filter(is_abstract))
            .collect();
        builder
            .schema
            .notes
            .extend(
                given
                    .iter()
                    .filter_map(|class| match library.serializable(class) {
                        Serializable::DependsOn(missing) => Some(format!(
                            "{} is left out: its supertype {missing} is not in the input.",
                            class.name
                        )),
                        _ => None,
                    }),
            );
    }
    if wanted.is_empty() {
        return Err(Failure::data(
            "none of the classes is known to be serializable; `javaser uid` says why",
        ));
    }

    builder.schema.wanted = wanted
        .into_iter()
        .map(|class| builder.class(class))
        .collect();
    while let Some((index, class)) = builder.pending.pop() {
        if let Some(superclass) = &class.superclass {
            library.require(superclass, &class.name)?;
        }
        builder.schema.classes[index].fields = builder.fields(class)?;
    }
    if builder.has_guessed {
        builder.schema.notes.push(GUESSED_COLLECTIONS.into());
    }
    mark_cycles(&mut builder.schema.classes);
    Ok(builder.schema)
}

/// Obfuscators give classes names that the derive refuses, and one name to several fields.
fn can_name(class: &classfile::Class) -> bool {
    let mut seen = HashSet::new();
    names::is_class_name(&class.name)
        && class
            .fields
            .iter()
            .all(|field| names::is_member_name(&field.name) && seen.insert(&field.name))
}

/// Whether its `writeObject` writes more than the fields.
fn writes_data(class: &classfile::Class) -> bool {
    !matches!(
        class.write_object,
        None | Some(Hook::Nothing | Hook::OnlyFields)
    )
}

fn omits_fields(class: &classfile::Class) -> bool {
    matches!(class.write_object, Some(Hook::Nothing | Hook::OnlyData))
}

/// Replaces the variety of a field's declared collection with those that its class stores there.
fn narrow(contents: &mut Contents, field: &classfile::Field) {
    let Some((_, mut collected)) = contents.collections.pop_first() else {
        return;
    };
    let found = collected
        .varieties
        .pop_first()
        .and_then(|declared| Variety::of_field(declared, field.stored.iter()));
    match found.as_deref() {
        Some(all @ [first, ..]) if all.iter().all(|other| other.family == first.family) => {
            let collected = Collected {
                varieties: all.iter().cloned().collect(),
                inexact: false,
                ..collected
            };
            contents.collections.insert(first.family, collected);
        }
        _ => contents.other = true,
    }
}

struct Builder<'a> {
    library: &'a Library,
    /// The serializable classes that can stand for each type.
    implementations: HashMap<&'a str, Vec<&'a classfile::Class>>,
    /// The classes that write custom data, and their supertypes. That is where their transient fields
    /// go, if anywhere, so a Rust field for one would stay empty on reading and be ignored on writing.
    hooked: HashSet<&'a str>,
    index: HashMap<&'a str, usize>,
    /// The classes whose fields are still to do.
    pending: Vec<(usize, &'a classfile::Class)>,
    schema: Schema,
    /// Some field has a Rust collection, whose Java class no stream has confirmed.
    has_guessed: bool,
}

impl<'a> Builder<'a> {
    /// Enters the class and its serializable superclasses, topmost first.
    fn class(&mut self, class: &'a classfile::Class) -> usize {
        let mut seen = HashSet::new();
        let chain = std::iter::successors(Some(class), |class| self.superclass(class));
        let new: Vec<_> = chain
            .take_while(|class| !self.index.contains_key(&*class.name) && seen.insert(&class.name))
            .collect();
        for class in new.into_iter().rev() {
            let index = self.schema.classes.len();
            self.schema.classes.push(self.describe(class));
            self.index.insert(&class.name, index);
            self.pending.push((index, class));
        }
        self.index[&*class.name]
    }

    /// The superclass, if it needs a struct.
    fn superclass(&self, class: &classfile::Class) -> Option<&'a classfile::Class> {
        let superclass = self.library.get(class.superclass.as_deref()?)?;
        let is_described = class.kind != Kind::Enum
            && known::superclass(&superclass.name).is_none()
            && self.library.serializable(superclass) == Serializable::Yes
            && (superclass.uid.is_some() || self.library.is_given(&superclass.name));
        is_described.then_some(superclass)
    }

    fn describe(&self, class: &classfile::Class) -> Class {
        let super_name = class.superclass.as_deref().unwrap_or_default();
        let described = self
            .superclass(class)
            .and_then(|superclass| self.index.get(&*superclass.name));
        let superclass = described
            .map(|&index| Superclass::Class(index))
            .or(known::superclass(super_name).map(Superclass::Jdk));
        let lacks_superclass = match self.library.get(super_name) {
            Some(known) => {
                class.kind != Kind::Enum
                    && superclass.is_none()
                    && self.library.serializable(known) == Serializable::Yes
            }
            None => !Library::is_jdk(super_name),
        };
        let is_external = self.library.is_externalizable(class);
        let in_data: Vec<_> = class
            .fields
            .iter()
            .filter(|field| field.transient && self.hooked.contains(&*class.name))
            .map(|field| &*field.name)
            .collect();
        let has_fields = class.fields.iter().any(|field| !field.transient);
        let notes = [
            (!in_data.is_empty(), format!("Those of its transient fields that are written are in the custom data: {}.", in_data.join(", "))),
            (class.write_object == Some(Hook::DataAndFields) && has_fields && !is_external, "Its `writeObject` may write data before the fields, which these hooks would misread. Generate from a sample stream to be sure.".into()),
            (lacks_superclass, format!("Its superclass {super_name} is not in the input, so its fields are neither read nor written.")),
            (class.uid.is_none(), "It computes its serialVersionUID when it is loaded: put what `serialver` prints in place of the 0.".into()),
            (class.has_unknown_fields, "It computes its `serialPersistentFields`, so a stream may hold other fields than these.".into()),
            (class.has_write_replace, "It has a `writeReplace`, so a stream holds some other object in its place.".into()),
        ];
        Class {
            name: class.name.clone(),
            uid: class.uid.unwrap_or(0),
            superclass,
            form: match class.kind {
                Kind::Enum => Form::Enum(class.enum_constants.clone()),
                Kind::Record => Form::Record,
                _ if is_external => Form::External,
                _ if omits_fields(class) => Form::CustomOnly,
                _ if class.write_object.is_some() => Form::Custom(Vec::new()),
                _ => Form::Plain,
            },
            has_data: if is_external {
                !class.has_empty_write_external
            } else {
                writes_data(class)
            },
            notes: notes
                .into_iter()
                .filter_map(|(applies, note)| applies.then_some(note))
                .collect(),
            ..Class::default()
        }
    }

    fn fields(&mut self, class: &'a classfile::Class) -> Result<Vec<Field>> {
        if class.kind == Kind::Enum || self.library.is_externalizable(class) {
            return Ok(Vec::new());
        }
        let is_hooked = self.hooked.contains(&*class.name);
        let field = |field: &classfile::Field| {
            // A type variable stands for its bound, which only the erased type tells.
            let mut element = &field.generic;
            while let JavaType::Array(inner) = element {
                element = inner;
            }
            let ty = if *element == JavaType::Unknown {
                &field.erased
            } else {
                &field.generic
            };
            let is_written = !field.transient && !omits_fields(class);
            let mut found = Ok(());
            let mut contents = Contents::of_type(ty, 0, &mut |name| {
                if !is_written {
                    return Contents::anything();
                }
                if found.is_ok() {
                    found = self.library.require(name, &class.name);
                }
                self.subclasses(name)
            });
            if is_written {
                narrow(&mut contents, field);
                self.has_guessed |= !contents.collections.is_empty();
            }
            found.map(|()| Field {
                name: field.name.clone(),
                declared: field.erased.clone(),
                contents: Contents {
                    null: true,
                    ..contents
                },
                transient: field.transient,
            })
        };
        let is_offered = |field: &&classfile::Field| !(field.transient && is_hooked);
        class.fields.iter().filter(is_offered).map(field).collect()
    }

    fn subclasses(&mut self, name: &str) -> Contents {
        let implementations = self
            .implementations
            .get(name)
            .filter(|all| all.len() <= MAX_IMPLEMENTATIONS && self.library.is_given(name));
        let (replaced, kept): (Vec<_>, Vec<_>) = implementations
            .into_iter()
            .flatten()
            .copied()
            .partition(|class| class.has_write_replace);
        Contents {
            supertype: Some(name.into()),
            other: kept.is_empty() || !replaced.is_empty(),
            classes: kept.into_iter().map(|class| self.class(class)).collect(),
            ..Contents::default()
        }
    }
}

/// Class files cannot tell a tree from a graph, so every class that can reach itself is cyclic.
fn mark_cycles(classes: &mut [Class]) {
    let mut edges = Vec::new();
    for (index, class) in classes.iter().enumerate() {
        edges.extend(
            class
                .fields
                .iter()
                .flat_map(|field| field.contents.all_classes())
                .map(|held| (index, held)),
        );
        if let Some(Superclass::Class(superclass)) = class.superclass {
            edges.push((index, superclass));
        }
    }
    for (class, cycle) in graph::cycles(classes.len(), edges).into_iter().enumerate() {
        if cycle.is_some() {
            classes[class].sharing = Sharing::Cyclic;
        }
    }
}
