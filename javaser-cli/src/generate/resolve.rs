//! Chooses the Rust type for each place in a schema.

use std::collections::HashMap;

use super::model::{Item, ItemKind, Member, Model, Type};
use super::names;
use super::schema::{Collected, Contents, Field, Form, Schema, Superclass};
use super::variety::{Adapter, Variety};
use crate::classfile::JavaType;
use crate::known::{self, Container, Family};

const OBJECT: &str = "java.lang.Object";

pub fn resolve(schema: &Schema) -> Model<'_> {
    let items = schema.classes.iter().map(|class| Item {
        is_key: matches!(class.form, Form::Enum(_)),
        ..Item::new(ItemKind::Class(class), Vec::new())
    });
    let mut resolver = Resolver {
        items: items.collect(),
        made: HashMap::new(),
    };
    for (index, class) in schema.classes.iter().enumerate() {
        let superclass = class.superclass.map(|superclass| match superclass {
            Superclass::Class(index) => Member::plain(Type::Embedded(index)),
            Superclass::Jdk(value) => Member::plain(Type::Jdk(value)),
        });
        let fields = class
            .fields
            .iter()
            .map(|field| resolver.field(&class.name, field));
        resolver.items[index].members = superclass.into_iter().chain(fields).collect();
    }
    let root = schema
        .root
        .as_ref()
        .map(|contents| resolver.nested(contents, "RootObject"));
    Model {
        items: resolver.items,
        wanted: &schema.wanted,
        root,
        notes: &schema.notes,
    }
}

fn can_declare(java_type: &str) -> bool {
    let class = java_type.trim_end_matches("[]");
    // In a stream, even a class can be called `int`.
    names::is_class_name(class) && (class != java_type || !JavaType::is_primitive_name(class))
}

struct Resolver<'a> {
    items: Vec<Item<'a>>,
    /// The enums and wrappers made so far, by their Java type or adapter and their members.
    made: HashMap<(String, Vec<Adapted>), usize>,
}

/// A type, and the adapter that it needs.
type Adapted = (Type, Option<Adapter>);

impl<'a> Resolver<'a> {
    fn field(&mut self, class: &str, field: &'a Field) -> Member<'a> {
        if let JavaType::Primitive(code) = field.declared {
            return Member {
                field: Some(field),
                ..Member::plain(Type::Primitive(code))
            };
        }
        let declared = field.declared.to_string();
        let hint = names::simple_name(class) + &names::simple_name(&field.name);
        let (mut ty, mut adapter) = self.choose(&field.contents, &declared, &hint);
        // `Option<i32>` is how an `Integer` field is spelled.
        if field.contents.null || JavaType::unboxed(&declared).is_some() {
            ty = match (&ty, &mut adapter) {
                // Null is not the same as an optional value that is absent.
                (Type::Option(_), Some(adapter)) => {
                    adapter.wrapper = Some("Option");
                    Type::Option(Box::new(ty))
                }
                _ => ty.optional(),
            };
        }
        let is_natural = !matches!(ty, Type::Primitive(_))
            && adapter.map_or_else(|| self.declared(&ty), Adapter::declared) == declared;
        Member {
            field: Some(field),
            ty,
            declared: Some(declared).filter(|declared| !is_natural && can_declare(declared)),
            adapter,
        }
    }

    /// For a place that is not a field, and so can have no attributes.
    fn nested(&mut self, contents: &Contents, hint: &str) -> Type {
        let adapted = self.choose(
            contents,
            contents.supertype.as_deref().unwrap_or(OBJECT),
            hint,
        );
        let ty = self.wrap(adapted, hint);
        if contents.null { ty.optional() } else { ty }
    }

    fn wrap(&mut self, (ty, adapter): Adapted, hint: &str) -> Type {
        let Some(name) = adapter.map(Adapter::label) else {
            return ty;
        };
        let element = ty
            .parts()
            .pop()
            .filter(|last| matches!(last, Type::Primitive(_) | Type::String | Type::Jdk(_)));
        let prefix = match ty {
            Type::Jdk(_) | Type::Moment => String::new(),
            _ => element.map_or(hint.into(), |element| {
                names::simple_name(&self.declared(element))
            }),
        };
        let kind = ItemKind::Wrapper {
            name: prefix + &name,
        };
        self.make(
            &name,
            kind,
            vec![Member {
                adapter,
                ..Member::plain(ty)
            }],
        )
    }

    /// The type for the contents, null aside.
    fn choose(&mut self, contents: &Contents, declared: &str, hint: &str) -> Adapted {
        if contents.library_types().any(|ty| !ty.suits(declared)) {
            return (Type::Value, None);
        }
        // The first alternative that accepts an object takes it, so the most specific come first.
        let mut options: Vec<Adapted> = contents
            .classes
            .iter()
            .map(|&class| (Type::Item(class), None))
            .collect();
        if contents.string {
            options.push((
                if contents.unpaired_surrogates {
                    Type::JavaString
                } else {
                    Type::String
                },
                None,
            ));
        }
        options.extend(
            contents
                .boxes
                .iter()
                .map(|&code| (Type::Primitive(code), None)),
        );
        let mut jdk: Vec<_> = contents.jdk.iter().copied().collect();
        jdk.sort_by_key(|value| matches!(value.rust_name(), "Date" | "ZoneId" | "Throwable"));
        options.extend(jdk.into_iter().map(|value| (Type::Jdk(value), None)));

        // A `Vec` reads any list, set or array, so it could not tell two of them apart.
        let sequences = contents.arrays.len()
            + contents
                .collections
                .keys()
                .filter(|&&family| family != Family::Map)
                .count();
        let mut other = contents.other || sequences > 1;
        for (element, elements) in contents.arrays.iter().filter(|_| sequences == 1) {
            options.push((self.array(element, elements, hint), None));
        }
        for (&family, collected) in contents
            .collections
            .iter()
            .filter(|(family, _)| sequences == 1 || **family == Family::Map)
        {
            match self.collections(family, collected, hint) {
                Some(varieties) => options.extend(varieties),
                None => other = true,
            }
        }
        for (&library, held) in &contents.optionals {
            other |= held.null;
            if !held.null {
                let held = self.nested(held, &format!("{hint}Value"));
                options.push((Type::Option(Box::new(held)), Some(Adapter::of(library))));
            }
        }
        options.extend(contents.dates.iter().map(|&library| {
            let value = library
                .value()
                .filter(|value| value.rust_name() != "ZonedDateTime");
            (
                value.map_or(Type::Moment, Type::Jdk),
                Some(Adapter::of(library)),
            )
        }));
        // A library writes many types as one class, and a struct for that class would take them all.
        options.sort_by_key(|(_, adapter)| adapter.is_none_or(|adapter| adapter.library.is_none()));
        options.retain(|(ty, _)| {
            !(other && matches!(ty, Type::Item(class) if contents.adapted.contains(class)))
        });
        if other || options.is_empty() {
            options.push((Type::Value, None));
        }
        match <[_; 1]>::try_from(options) {
            Ok([only]) => only,
            Err(options) => (self.one_of(options, declared, hint), None),
        }
    }

    fn one_of(&mut self, alternatives: Vec<Adapted>, declared: &str, hint: &str) -> Type {
        let name = if declared == OBJECT {
            hint.into()
        } else {
            format!("Any{}", names::simple_name(declared))
        };
        let declared = if names::is_class_name(declared) && !declared.ends_with("[]") {
            declared
        } else {
            OBJECT
        };
        let kind = ItemKind::OneOf {
            declared: declared.into(),
            name,
        };
        self.make(
            declared,
            kind,
            alternatives
                .into_iter()
                .map(|(ty, adapter)| Member {
                    adapter,
                    ..Member::plain(ty)
                })
                .collect(),
        )
    }

    fn make(&mut self, key: &str, kind: ItemKind<'a>, members: Vec<Member<'a>>) -> Type {
        let types = members
            .iter()
            .map(|member| (member.ty.clone(), member.adapter))
            .collect();
        let index = *self
            .made
            .entry((key.into(), types))
            .or_insert(self.items.len());
        if index == self.items.len() {
            let is_key = members.iter().all(|member| self.is_key(&member.ty));
            self.items.push(Item {
                is_key,
                ..Item::new(kind, members)
            });
        }
        Type::Item(index)
    }

    /// An array's class comes from its Rust elements, so they must have its very element type.
    fn array(&mut self, element: &JavaType, contents: &Contents, hint: &str) -> Type {
        if let JavaType::Primitive(code) = element {
            return Type::Array(Box::new(Type::Primitive(*code)));
        }
        let (declared, hint) = (element.to_string(), format!("{hint}Item"));
        let by_type = contents
            .is_blank()
            .then(|| Contents::of_type(element, 0, &mut |_| Contents::anything()));
        let (mut ty, adapter) = self.choose(by_type.as_ref().unwrap_or(contents), &declared, &hint);
        if adapter.is_some() || self.declared(&ty) != declared {
            ty = self.one_of(vec![(ty, adapter)], &declared, &hint);
        }
        let is_optional = contents.null || matches!(ty, Type::Primitive(_));
        Type::Array(Box::new(if is_optional { ty.optional() } else { ty }))
    }

    /// An alternative for each class seen, or `None` unless all would be written back as they were.
    fn collections(
        &mut self,
        family: Family,
        collected: &Collected,
        hint: &str,
    ) -> Option<Vec<Adapted>> {
        let varieties = &collected.varieties;
        let is_distinct = |(index, one): (usize, &Variety)| {
            varieties
                .iter()
                .take(index)
                .all(|other| one.differs_from(other))
        };
        if collected.inexact || !varieties.iter().enumerate().all(is_distinct) {
            return None;
        }
        let mut arguments = Vec::new();
        if family == Family::Map {
            arguments.push(self.nested(&collected.elements, &format!("{hint}Key")));
            arguments.push(self.nested(&collected.values, &format!("{hint}Value")));
        } else {
            arguments.push(self.nested(&collected.elements, &format!("{hint}Item")));
        }
        varieties
            .iter()
            .map(|variety| self.collection(variety, &arguments))
            .collect()
    }

    fn collection(&self, variety: &Variety, arguments: &[Type]) -> Option<Adapted> {
        let (first, adapter) = (&arguments[0], variety.adapter);
        let is_its_enum = matches!(first, Type::Item(index) if matches!(
            &self.items[*index].kind,
            ItemKind::Class(class) if matches!(class.form, Form::Enum(_))
                && variety.enum_class.as_ref().is_none_or(|name| *name == class.name)
        ));
        // Only for these is Java's order known.
        let is_ordered = matches!(
            first,
            Type::String | Type::Primitive('B' | 'C' | 'S' | 'I' | 'J')
        );
        let container = match variety.container {
            _ if matches!(adapter.name, "EnumSet" | "EnumMap") && !is_its_enum => return None,
            _ if variety.is_sorted() && variety.family != Family::List && !is_ordered => {
                return None;
            }
            Container::HashSet if !self.is_key(first) => Container::Vec,
            Container::HashMap if !self.is_key(first) => Container::Pairs,
            container => container,
        };
        let is_natural = adapter.wrapper.is_none()
            && adapter.name == container.class()
            && container != Container::Pairs
            // By itself, a `Vec` of primitives is an array.
            && !matches!((container, first), (Container::Vec, Type::Primitive(_)));
        Some((
            Type::Collection(container, arguments.to_vec()),
            (!is_natural).then_some(adapter),
        ))
    }

    fn is_key(&self, ty: &Type) -> bool {
        match ty {
            Type::Primitive(code) => !matches!(code, 'F' | 'D'),
            Type::String | Type::JavaString | Type::Moment => true,
            Type::Jdk(value) => known::is_key(value),
            Type::Item(index) => self.items[*index].is_key,
            Type::Option(inner) => self.is_key(inner),
            _ => false,
        }
    }

    /// The Java type that a field of this type is declared with if no attribute says otherwise.
    fn declared(&self, ty: &Type) -> String {
        match ty {
            Type::Primitive(code) => JavaType::boxed(*code).to_string(),
            Type::String | Type::JavaString => "java.lang.String".into(),
            Type::Value | Type::Moment => OBJECT.into(),
            Type::Jdk(value) => value.class().into(),
            Type::Item(index) | Type::Embedded(index) => match &self.items[*index].kind {
                ItemKind::Class(class) => class.name.clone(),
                ItemKind::OneOf { declared, .. } => declared.clone(),
                ItemKind::Wrapper { .. } => String::new(),
            },
            Type::Option(inner) | Type::Box(inner) => self.declared(inner),
            Type::Array(element) => match **element {
                Type::Primitive(code) => format!("{}[]", JavaType::Primitive(code)),
                _ => self.declared(element) + "[]",
            },
            Type::Collection(container, _) => container.declared().into(),
        }
    }
}
