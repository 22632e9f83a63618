//! Everything that Java would refuse at run time, or silently ignore, is refused here.

mod one_of;

use std::collections::HashSet;

use proc_macro2::Span;
use syn::visit_mut::{self, VisitMut};
use syn::{LitStr, TypePath};

use crate::attr::{Keys, MemberAttrs, TypeAttrs};
use crate::errors::Errors;
use crate::model::{Field, Item, Name, Shape};
use crate::names::{class_name_fault, member_name_fault, unchecked_name_fault};

/// Attributes that cannot stand together, and why.
const CONFLICTS: &[(&str, &[&str], &str)] = &[
    (
        "externalizable",
        &[
            "write_object",
            "read_object",
            "read_object_no_data",
            "persistent_fields",
            "record",
            "deny_unknown_fields",
            "deny_missing_fields",
            "accept_subclasses",
        ],
        "`write_external` and `read_external` handle all of the object's data",
    ),
    (
        "record",
        &[
            "write_object",
            "read_object",
            "read_object_no_data",
            "persistent_fields",
            "accept_subclasses",
        ],
        "a Java record is always written as its components",
    ),
];

pub(crate) fn check(item: &Item<'_>, errors: &mut Errors) {
    check_type_attrs(item, errors);
    // Beside an enum's `class`, a package still serves its variants.
    let has_other_classes = !item.has("nested") && item.classes().next().is_some();
    check_class_names(&item.attrs, &item.fields, has_other_classes, errors);
    match item.shape {
        Shape::Class => check_class(item, errors),
        Shape::Transparent => check_transparent(item, errors),
        Shape::Enum => {
            for constant in &item.constants {
                allow_only(
                    &constant.attrs.keys,
                    &["rename", "alias"],
                    "an enum constant",
                    errors,
                );
            }
            check_names(
                item.constants
                    .iter()
                    .flat_map(|constant| names_of(&constant.name, &constant.attrs)),
                "constants",
                errors,
            );
        }
        Shape::OneOf => {
            for variant in &item.variants {
                match variant.shape {
                    Shape::Class => check(variant, errors),
                    _ => check_held(&variant.fields[0], errors),
                }
            }
            one_of::check(item, errors);
        }
    }
}

fn check_held(field: &Field, errors: &mut Errors) {
    let place = "a variant that only holds a value, and has no `class` of its own";
    allow_only(&field.attrs.keys, &["with"], place, errors);
    check_integers(field, errors);
}

pub(crate) fn check_class_names(
    attrs: &TypeAttrs,
    fields: &[Field],
    has_other_classes: bool,
    errors: &mut Errors,
) {
    let fault_of = if attrs.keys.has("unchecked_name") {
        unchecked_name_fault
    } else {
        class_name_fault
    };
    let declared = fields
        .iter()
        .filter_map(|field| field.attrs.declared.as_ref())
        .map(|declared| (declared.base.clone(), declared.span));
    let aliases = attrs.aliases.iter().map(literal);
    let own = attrs.class.iter().chain(&attrs.package);
    for (name, span) in aliases.chain(own.map(literal)).chain(declared) {
        if let Some(fault) = fault_of(&name) {
            errors.at(span, fault);
        }
    }
    if let Some(span) = attrs.keys.span("package")
        && attrs.keys.has("class")
        && !has_other_classes
    {
        errors.at(
            span,
            "`class` is the whole name; put the package in it, and remove `package`",
        );
    }
}

fn check_type_attrs(item: &Item<'_>, errors: &mut Errors) {
    let keys = &item.attrs.keys;
    match item.shape {
        Shape::Class => {}
        Shape::Transparent => {
            let allowed = [
                "transparent",
                "unchecked_name",
                "crate",
                "write_replace",
                "read_resolve",
                "resolved_from",
                "validate_object",
            ];
            return allow_only(
                keys,
                &allowed,
                "a `transparent` type, which has no Java class of its own",
                errors,
            );
        }
        Shape::Enum => {
            let mut allowed = vec![
                "class",
                "package",
                "unchecked_name",
                "alias",
                "rename_all",
                "package_private",
                "crate",
            ];
            allowed.extend((item.attrs.uid == Some(0)).then_some("serial_version_uid"));
            return allow_only(
                keys,
                &allowed,
                "a Java enum, which is always written by name, with serialVersionUID 0",
                errors,
            );
        }
        Shape::OneOf => {
            let mut allowed = vec![
                "one_of",
                "class",
                "package",
                "unchecked_name",
                "package_private",
                "crate",
            ];
            let mut place = "a `one_of`, which writes nothing but its variant's value";
            if item.classes().next().is_some() {
                allowed.extend(TypeAttrs::FOR_VARIANTS);
                place = "a `one_of`, whose variants are the classes and take their own attributes";
            }
            return allow_only(keys, &allowed, place, errors);
        }
    }
    for (key, span) in keys.iter().filter(|_| item.variant.is_none()) {
        if matches!(key, "one_of" | "nested") {
            let message = format_args!("`{key}` belongs on an enum, with a variant for each class");
            errors.at(span, message);
        }
    }
    for (first, others, why) in CONFLICTS.iter().filter(|(first, ..)| keys.has(first)) {
        for (key, span) in keys.iter().filter(|(key, _)| others.contains(key)) {
            errors.at(
                span,
                format_args!("`{key}` cannot be used with `{first}`: {why}; remove one"),
            );
        }
    }
    if let Some(span) = keys
        .span("persistent_fields")
        .filter(|_| !keys.has("externalizable") && !keys.has("record"))
    {
        if !(keys.has("write_object") && keys.has("read_object")) {
            errors.at(span, "persistent fields are written with `put_fields` and read with `read_fields`; add `write_object, read_object`");
        }
        if !keys.has("serial_version_uid") {
            errors.at(span, "the default UID of a class with persistent fields cannot be computed; add `#[serial_version_uid(..)]`");
        }
    }
}

pub(crate) fn allow_only(keys: &Keys, allowed: &[&str], place: &str, errors: &mut Errors) {
    for (key, span) in keys.iter().filter(|(key, _)| !allowed.contains(key)) {
        errors.at(
            span,
            format_args!("`{key}` has no meaning on {place}; remove it"),
        );
    }
}

fn check_class(item: &Item<'_>, errors: &mut Errors) {
    let mut superclasses = 0;
    for field in &item.fields {
        let keys = &field.attrs.keys;
        if field.is_transient() {
            allow_only(keys, &["transient", "default"], "a transient field", errors);
        } else if let Some(span) = keys.span("extends") {
            allow_only(
                keys,
                &["extends"],
                "the superclass, which is named by its own type",
                errors,
            );
            superclasses += 1;
            if superclasses > 1 {
                errors.at(
                    span,
                    "a Java class has one superclass; put this one in that, with its own `extends`",
                );
            } else if item.has("record") {
                errors.at(
                    span,
                    "a Java record cannot extend a class; remove `extends` or `record`",
                );
            }
        } else if item.has("persistent_fields") {
            allow_only(keys, &[], "a field that the hooks write and read", errors);
        } else if !item.has("externalizable") || item.attrs.uid.is_none() {
            check_integers(field, errors);
        }
    }
    let values = item.fields.iter().filter(|field| field.is_value());
    if item.has("persistent_fields") {
        check_names(
            item.attrs
                .persistent_fields
                .iter()
                .map(|(name, _)| literal(name)),
            "fields",
            errors,
        );
    } else {
        check_names(
            values.flat_map(|field| names_of(&field.name, &field.attrs)),
            "fields",
            errors,
        );
    }
}

fn check_transparent(item: &Item<'_>, errors: &mut Errors) {
    for field in &item.fields {
        if field.is_transient() {
            allow_only(
                &field.attrs.keys,
                &["transient", "default"],
                "a transient field",
                errors,
            );
        } else {
            allow_only(
                &field.attrs.keys,
                &["with", "declared"],
                "the value of a `transparent` type",
                errors,
            );
            check_integers(field, errors);
        }
    }
    if item
        .fields
        .iter()
        .filter(|field| !field.is_transient())
        .count()
        != 1
    {
        let span = item
            .attrs
            .keys
            .span("transparent")
            .unwrap_or_else(Span::call_site);
        errors.at(
            span,
            "a `transparent` type has exactly one field; mark any others `#[transient]`",
        );
    }
}

fn literal(name: &LitStr) -> (String, Span) {
    (name.value(), name.span())
}

fn names_of(name: &Name, attrs: &MemberAttrs) -> Vec<(String, Span)> {
    [(name.text.clone(), name.span)]
        .into_iter()
        .chain(attrs.aliases.iter().map(literal))
        .collect()
}

fn check_names(names: impl Iterator<Item = (String, Span)>, what: &str, errors: &mut Errors) {
    let mut seen = HashSet::new();
    for (name, span) in names {
        if let Some(fault) = member_name_fault(&name) {
            errors.at(span, fault);
        } else if !seen.insert(name.clone()) {
            errors.at(span, format_args!("two {what} have the Java name `{name}`; give one another with `#[java(rename = \"...\")]`"));
        }
    }
}

/// Points at integers that Java lacks. Behind an alias they are still caught, by the trait bounds.
fn check_integers(field: &Field, errors: &mut Errors) {
    struct Finder<'e>(&'e mut Errors);

    impl VisitMut for Finder<'_> {
        fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
            let name = ty
                .path
                .segments
                .last()
                .map(|segment| segment.ident.to_string())
                .unwrap_or_default();
            let instead = match &*name {
                "u32" => "`i32` for an int, or `i64` for a long",
                "u64" | "usize" | "isize" => "`i64` for a long, or `i32` for an int",
                "i128" | "u128" => "`i64` for a long, or `jdk::BigInteger`",
                // The arguments of any other type may be held in transient fields.
                "Option" | "Vec" | "Box" | "HashMap" | "HashSet" | "BTreeMap" | "BTreeSet"
                | "VecDeque" => {
                    return visit_mut::visit_type_path_mut(self, ty);
                }
                _ => return,
            };
            let adapter = match &*name {
                "u32" | "u64" | "usize" => {
                    "`#[java(with = javaser::with::Unsigned)]` or `UnsignedBits`"
                }
                _ => "`#[java(with = ...)]`",
            };
            self.0.on(ty, format_args!("Java has no `{name}`; use {instead}, convert it with {adapter}, or mark the field `#[transient]`"));
        }
    }

    if field.attrs.with.is_none() {
        Finder(errors).visit_type_mut(&mut field.ty.clone());
    }
}
