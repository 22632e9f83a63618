//! The type being derived, with its attributes parsed and its Java names settled.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Data, DataEnum, DeriveInput, Fields, Generics, Ident, LitStr, Member, Type};

use crate::attr::{MemberAttrs, TypeAttrs};
use crate::errors::Errors;
use crate::names::Case;
use crate::variants;

/// A type, or a variant of a `one_of`. A variant has the `ident` and `generics` of its enum, and is
/// a `Class`, or `Transparent` if it only holds a value.
pub(crate) struct Item<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) generics: &'a Generics,
    pub(crate) attrs: TypeAttrs,
    pub(crate) class: String,
    pub(crate) shape: Shape,
    /// The variant that the item is.
    pub(crate) variant: Option<&'a syn::Variant>,
    pub(crate) fields: Vec<Field>,
    pub(crate) constants: Vec<Constant<'a>>,
    pub(crate) variants: Vec<Item<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Class,
    Transparent,
    Enum,
    OneOf,
}

/// A Java name, and the tokens that it came from.
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

pub(crate) struct Field {
    pub(crate) member: Member,
    pub(crate) ty: Type,
    pub(crate) name: Name,
    pub(crate) attrs: MemberAttrs,
}

pub(crate) struct Constant<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) name: Name,
    pub(crate) attrs: MemberAttrs,
}

impl Name {
    fn of(given: Option<&LitStr>, default: String, span: Span) -> Self {
        given.map_or(
            Self {
                text: default,
                span,
            },
            |given| Self {
                text: given.value(),
                span: given.span(),
            },
        )
    }
}

impl Field {
    pub(crate) fn is_transient(&self) -> bool {
        self.attrs.keys.has("transient")
    }

    pub(crate) fn is_superclass(&self) -> bool {
        self.attrs.keys.has("extends")
    }

    /// Whether it holds a Java value of its own.
    pub(crate) fn is_value(&self) -> bool {
        !self.is_transient() && !self.is_superclass()
    }
}

impl<'a> Item<'a> {
    pub(crate) fn new(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let attrs = TypeAttrs::parse(&input.attrs, errors);
        let shape = match input.data {
            Data::Enum(_) if attrs.keys.has("one_of") => Shape::OneOf,
            Data::Enum(_) => Shape::Enum,
            _ if attrs.keys.has("transparent") => Shape::Transparent,
            _ => Shape::Class,
        };
        let mut item = Self::empty(&input.ident, &input.generics, attrs, shape);
        match &input.data {
            Data::Struct(data) => item.add_fields(&data.fields, errors),
            Data::Enum(data) if shape == Shape::OneOf => item.add_variants(data, errors),
            Data::Enum(data) => data
                .variants
                .iter()
                .for_each(|variant| item.add_constant(variant, errors)),
            Data::Union(data) => errors.on(
                data.union_token,
                "Java has no unions; use a struct, or an enum with `#[java(one_of)]`",
            ),
        }
        item
    }

    fn empty(ident: &'a Ident, generics: &'a Generics, attrs: TypeAttrs, shape: Shape) -> Self {
        Self {
            ident,
            generics,
            class: attrs.class_name(ident),
            attrs,
            shape,
            variant: None,
            fields: Vec::new(),
            constants: Vec::new(),
            variants: Vec::new(),
        }
    }

    fn add_fields(&mut self, fields: &Fields, errors: &mut Errors) {
        let attrs = fields
            .iter()
            .map(|field| MemberAttrs::of_field(field, errors));
        let attrs = attrs.collect();
        self.name_fields(fields, attrs);
    }

    fn name_fields(&mut self, fields: &Fields, attrs: Vec<MemberAttrs>) {
        let case = self.attrs.case.unwrap_or(Case::Camel);
        let needs_name = |attrs: &&MemberAttrs| {
            !["transient", "extends", "rename"]
                .iter()
                .any(|key| attrs.keys.has(key))
        };
        let is_numbered = attrs.iter().filter(needs_name).count() > 1;
        for ((field, member), attrs) in fields.iter().zip(fields.members()).zip(attrs) {
            let (name, span) = match &member {
                Member::Named(ident) => (ident.unraw().to_string(), ident.span()),
                Member::Unnamed(at) if is_numbered => {
                    (format!("value{}", at.index), field.ty.span())
                }
                Member::Unnamed(_) => ("value".to_owned(), field.ty.span()),
            };
            self.fields.push(Field {
                member,
                ty: field.ty.clone(),
                name: Name::of(attrs.rename.as_ref(), case.apply(&name, false), span),
                attrs,
            });
        }
    }

    fn add_constant(&mut self, variant: &'a syn::Variant, errors: &mut Errors) {
        let (ident, attrs) = (&variant.ident, MemberAttrs::parse(&variant.attrs, errors));
        if !variant.fields.is_empty() {
            return errors.on(
                &variant.fields,
                "a Java enum's constants have no data; for an interface or base class with known implementations, add `#[java(one_of)]`",
            );
        }
        let case = self.attrs.case.unwrap_or(Case::ScreamingSnake);
        let default = case.apply(&ident.unraw().to_string(), true);
        let name = Name::of(attrs.rename.as_ref(), default, ident.span());
        self.constants.push(Constant { ident, name, attrs });
    }

    fn add_variants(&mut self, data: &'a DataEnum, errors: &mut Errors) {
        for (variant, is_class) in variants::sorted_out(&self.attrs, data) {
            let mut item = if is_class {
                self.class_variant(variant, errors)
            } else {
                let attrs = TypeAttrs::default();
                let mut item = Self::empty(self.ident, self.generics, attrs, Shape::Transparent);
                let attrs = MemberAttrs::parse(variants::all_attrs(variant), errors);
                item.name_fields(&variant.fields, vec![attrs]);
                item
            };
            item.variant = Some(variant);
            self.variants.push(item);
        }
    }

    fn class_variant(&self, variant: &syn::Variant, errors: &mut Errors) -> Self {
        let attrs = self.attrs.of_variant(&variant.attrs, errors);
        let is_named = attrs.keys.has("class") || attrs.keys.has("package");
        let mut item = Self::empty(self.ident, self.generics, attrs, Shape::Class);
        item.class = match self.has("nested") && !is_named {
            true => format!("{}${}", self.class, variant.ident.unraw()),
            false => item.attrs.class_name(&variant.ident),
        };
        item.add_fields(&variant.fields, errors);
        item
    }

    /// Its own fields, or those of all its variants.
    pub(crate) fn all_fields(&self) -> impl Iterator<Item = &Field> {
        let in_variants = self.variants.iter().flat_map(|variant| &variant.fields);
        self.fields.iter().chain(in_variants)
    }

    /// The variants that are classes.
    pub(crate) fn classes(&self) -> impl Iterator<Item = &Self> {
        (self.variants.iter()).filter(|variant| variant.shape == Shape::Class)
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.attrs.keys.has(key)
    }

    pub(crate) fn superclass(&self) -> Option<&Field> {
        self.fields.iter().find(|field| field.is_superclass())
    }

    /// The fields that hold Java values, in Java's order of names.
    pub(crate) fn values(&self) -> Vec<&Field> {
        let mut values: Vec<&Field> = self
            .fields
            .iter()
            .filter(|field| field.is_value())
            .collect();
        values.sort_by(|a, b| a.name.text.encode_utf16().cmp(b.name.text.encode_utf16()));
        values
    }

    /// Whether the hooks alone write and read the struct's fields, which then need no Java type.
    pub(crate) fn has_own_layout(&self) -> bool {
        self.has("externalizable") || self.has("persistent_fields")
    }
}

/// The attribute and the trait of each hook, but for `read_resolve`, whose trait has a parameter.
pub(crate) const HOOKS: [(&str, &str); 6] = [
    ("write_object", "WriteObject"),
    ("read_object", "ReadObject"),
    ("read_object_no_data", "ReadObjectNoData"),
    ("write_replace", "WriteReplace"),
    ("validate_object", "ValidateObject"),
    ("externalizable", "Externalizable"),
];

/// The trait of the hook that the attribute `key` declares.
pub(crate) fn hook_trait(key: &str) -> Ident {
    let found = HOOKS.iter().find(|(known, _)| *known == key);
    quote::format_ident!("{}", found.map_or("ReadResolve", |(_, name)| name))
}
