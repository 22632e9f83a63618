//! Parsing the attributes. Whether they suit each other is decided in `valid`.

mod member;
mod uid;
mod whole;

pub(crate) use member::{DefaultValue, MemberAttrs};
use proc_macro2::{Span, TokenTree};
use syn::meta::ParseNestedMeta;
use syn::parse::Parse;
use syn::spanned::Spanned;
use syn::{Attribute, LitStr, Meta, Token};
pub(crate) use whole::TypeAttrs;

use crate::errors::Errors;

/// The attributes that one item has, by name, with where each stands.
#[derive(Default)]
pub(crate) struct Keys(Vec<(String, Span)>);

impl Keys {
    pub(crate) fn span(&self, key: &str) -> Option<Span> {
        self.iter()
            .find_map(|(name, span)| (name == key).then_some(span))
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.span(key).is_some()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, Span)> {
        self.0.iter().map(|(name, span)| (name.as_str(), *span))
    }

    /// Adds a key that the item has without saying so.
    fn imply(&mut self, key: &str, span: Span) {
        if !self.has(key) {
            self.0.push((key.to_owned(), span));
        }
    }

    fn add(&mut self, key: &str, span: Span) -> syn::Result<()> {
        if self.has(key) && !matches!(key, "alias" | "accept_uid" | "resolved_from") {
            return Err(syn::Error::new(
                span,
                format_args!("`{key}` is given twice; remove one"),
            ));
        }
        self.0.push((key.to_owned(), span));
        Ok(())
    }
}

/// Where attributes stand, and which are at home there.
struct Place {
    name: &'static str,
    /// Those inside `#[java(..)]`.
    nested: &'static [&'static str],
    /// Those that are attributes of their own.
    bare: &'static [&'static str],
}

impl Place {
    fn has(&self, key: &str) -> bool {
        self.nested.contains(&key) || self.bare.contains(&key)
    }

    /// Where an attribute belongs that is at home elsewhere.
    fn home_of(&self, key: &str) -> Option<&'static str> {
        let is_variant = self.name == ON_VARIANT.name;
        match key {
            "one_of" | "nested" | "crate" if is_variant => Some("the enum"),
            _ if is_variant && ON_TYPE.has(key) => {
                Some("a struct; define one, and hold it in a variant like `Name(Struct)`")
            }
            _ if is_variant && ON_MEMBER.has(key) => Some("a field"),
            _ => [ON_TYPE, ON_MEMBER]
                .iter()
                .find_map(|place| place.has(key).then_some(place.name)),
        }
    }
}

const ON_TYPE: Place = Place {
    name: "a type",
    nested: &[
        "class",
        "package",
        "unchecked_name",
        "write_object",
        "read_object",
        "read_object_no_data",
        "write_replace",
        "read_resolve",
        "validate_object",
        "resolved_from",
        "persistent_fields",
        "one_of",
        "nested",
        "record",
        "transparent",
        "package_private",
        "rename_all",
        "deny_unknown_fields",
        "deny_missing_fields",
        "alias",
        "accept_uid",
        "accept_subclasses",
        "crate",
    ],
    bare: &["serial_version_uid", "externalizable"],
};

/// A variant that is a class. It is not a type, so it cannot implement a hook.
const ON_VARIANT: Place = Place {
    name: "a variant",
    nested: &[
        "class",
        "package",
        "unchecked_name",
        "record",
        "package_private",
        "rename_all",
        "deny_unknown_fields",
        "deny_missing_fields",
        "alias",
        "accept_uid",
        "accept_subclasses",
    ],
    bare: &["serial_version_uid"],
};

const ON_MEMBER: Place = Place {
    name: "a field or variant",
    nested: &["extends", "rename", "alias", "default", "declared", "with"],
    bare: &["transient"],
};

/// What can be filled in from attributes.
trait Attrs: Default {
    fn keys(&mut self) -> &mut Keys;

    fn bare(&mut self, key: &str, attr: &Attribute) -> syn::Result<()>;

    /// Parses what follows a known key, if anything does.
    fn nested(&mut self, key: &str, meta: &ParseNestedMeta<'_>) -> syn::Result<()>;
}

fn parse<A: Attrs>(attrs: &[Attribute], place: &Place, errors: &mut Errors) -> A {
    let mut parsed = A::default();
    for attr in attrs {
        let Some(name) = attr.path().get_ident() else {
            continue;
        };
        let key = name.to_string();
        let outcome = if key == "java" {
            attr.parse_nested_meta(|meta| {
                if let Err(error) = parse_nested(&mut parsed, place, &meta) {
                    errors.push(error);
                    while !meta.input.is_empty() && !meta.input.peek(Token![,]) {
                        meta.input.parse::<TokenTree>()?;
                    }
                }
                Ok(())
            })
        } else if place.bare.contains(&&*key) {
            parsed
                .keys()
                .add(&key, name.span())
                .and_then(|()| parsed.bare(&key, attr))
        } else if let Some(home) = place.home_of(&key)
            && [ON_TYPE.bare, ON_MEMBER.bare].concat().contains(&&*key)
        {
            Err(syn::Error::new(
                name.span(),
                format_args!("`#[{key}]` belongs on {home}"),
            ))
        } else {
            Ok(())
        };
        outcome.unwrap_or_else(|error| errors.push(error));
    }
    parsed
}

fn parse_nested<A: Attrs>(
    parsed: &mut A,
    place: &Place,
    meta: &ParseNestedMeta<'_>,
) -> syn::Result<()> {
    let key = meta
        .path
        .get_ident()
        .map(ToString::to_string)
        .unwrap_or_default();
    if !place.nested.contains(&&*key) {
        return Err(syn::Error::new_spanned(&meta.path, unknown(&key, place)));
    }
    parsed.keys().add(&key, meta.path.span())?;
    parsed.nested(&key, meta)?;
    if !meta.input.is_empty() && !meta.input.peek(Token![,]) {
        return Err(meta
            .input
            .error(format_args!("nothing more can follow `{key}`; remove this")));
    }
    Ok(())
}

fn unknown(key: &str, place: &Place) -> String {
    if place.bare.contains(&key) {
        return format!(
            "`{key}` is an attribute of its own; write `#[{key}]`, outside `#[java(..)]`"
        );
    }
    match key {
        "skip" => {
            return "unknown attribute `skip`; to leave a field out, use `#[transient]`".into();
        }
        "rename" | "name" if place.nested.contains(&"class") => {
            return format!(
                "unknown attribute `{key}` on {}; name the Java class with `class = \"...\"`",
                place.name
            );
        }
        _ => {}
    }
    if let Some(home) = place.home_of(key) {
        return format!("`{key}` belongs on {home}");
    }
    let closest = place
        .nested
        .iter()
        .chain(place.bare)
        .map(|known| (distance(key, known), known))
        .min();
    match closest.filter(|&(distance, _)| distance <= key.len().max(6) / 3) {
        Some((_, known)) if place.bare.contains(known) => {
            format!("unknown attribute `{key}`; did you mean `#[{known}]`?")
        }
        Some((_, known)) => format!("unknown attribute `{key}`; did you mean `{known}`?"),
        None => format!(
            "unknown attribute `{key}`; {} takes {}",
            place.name,
            place.nested.join(", ")
        ),
    }
}

/// The number of insertions, deletions and replacements between two words.
fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let best = (diagonal + usize::from(x != y))
                .min(row[j] + 1)
                .min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}

fn no_arguments(key: &str, attr: &Attribute) -> syn::Result<()> {
    match attr.meta {
        Meta::Path(_) => Ok(()),
        _ => Err(syn::Error::new_spanned(
            attr,
            format_args!("write `#[{key}]`, with no arguments"),
        )),
    }
}

/// Parses `= "text"`.
fn string(key: &str, meta: &ParseNestedMeta<'_>) -> syn::Result<LitStr> {
    let usage = format!("`{key}` takes a string: `{key} = \"...\"`");
    let value = meta
        .value()
        .map_err(|_| syn::Error::new_spanned(&meta.path, &usage))?;
    value
        .parse()
        .map_err(|error| syn::Error::new(error.span(), usage))
}

/// Parses `= path`, quoted or not.
fn code<T: Parse>(key: &str, meta: &ParseNestedMeta<'_>) -> syn::Result<T> {
    let value = meta.value().map_err(|_| {
        syn::Error::new_spanned(
            &meta.path,
            format_args!("`{key}` takes a path: `{key} = ...`"),
        )
    })?;
    if value.peek(LitStr) {
        value.parse::<LitStr>()?.parse()
    } else {
        value.parse()
    }
}

/// Parses `(a, b)`, or `= a`.
fn list<T>(
    key: &str,
    meta: &ParseNestedMeta<'_>,
    item: fn(syn::parse::ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    if meta.input.peek(Token![=]) {
        return Ok(vec![item(meta.value()?)?]);
    }
    if !meta.input.peek(syn::token::Paren) {
        return Err(syn::Error::new_spanned(
            &meta.path,
            format_args!("`{key}` takes a list: `{key}(...)`"),
        ));
    }
    let content;
    syn::parenthesized!(content in meta.input);
    Ok(content
        .parse_terminated(item, Token![,])?
        .into_iter()
        .collect())
}
