//! The type being derived, with its attributes parsed and its Java names settled.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Fields, Generics, Ident, LitStr, Member, Type};

use crate::attr::{MemberAttrs, TypeAttrs};
use crate::errors::Errors;
use crate::names::Case;

pub(crate) struct Item<'a> {
    pub(crate) ident: &'a Ident,
    pub(crate) generics: &'a Generics,
    pub(crate) attrs: TypeAttrs,
    pub(crate) class: Name,
    pub(crate) shape: Shape,
    /// A struct's fields, or the one field of each variant of a `one_of`.
    pub(crate) fields: Vec<Field>,
    pub(crate) constants: Vec<Constant<'a>>,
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
    /// The variant that the field is in.
    pub(crate) variant: Option<Ident>,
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
        let class = Name::of(
            attrs.class.as_ref(),
            input.ident.unraw().to_string(),
            input.ident.span(),
        );
        let shape = match input.data {
            Data::Enum(_) if attrs.keys.has("one_of") => Shape::OneOf,
            Data::Enum(_) => Shape::Enum,
            _ if attrs.keys.has("transparent") => Shape::Transparent,
            _ => Shape::Class,
        };
        let (ident, generics) = (&input.ident, &input.generics);
        let mut item = Self {
            ident,
            generics,
            attrs,
            class,
            shape,
            fields: Vec::new(),
            constants: Vec::new(),
        };
        match &input.data {
            Data::Struct(data) => item.add_fields(&data.fields, errors),
            Data::Enum(data) => data
                .variants
                .iter()
                .for_each(|variant| item.add_variant(variant, errors)),
            Data::Union(data) => errors.on(
                data.union_token,
                "Java has no unions; use a struct, or an enum with `#[java(one_of)]`",
            ),
        }
        item
    }

    fn add_fields(&mut self, fields: &Fields, errors: &mut Errors) {
        let case = self.attrs.case.unwrap_or(Case::Camel);
        for (field, member) in fields.iter().zip(fields.members()) {
            let attrs = MemberAttrs::parse(&field.attrs, errors);
            let name = match &field.ident {
                Some(ident) => Name::of(
                    attrs.rename.as_ref(),
                    case.apply(&ident.unraw().to_string(), false),
                    ident.span(),
                ),
                None => Name::of(
                    attrs.rename.as_ref(),
                    case.apply("value", false),
                    field.ty.span(),
                ),
            };
            self.fields.push(Field {
                member,
                variant: None,
                ty: field.ty.clone(),
                name,
                attrs,
            });
        }
    }

    fn add_variant(&mut self, variant: &'a syn::Variant, errors: &mut Errors) {
        let ident = &variant.ident;
        let attrs = MemberAttrs::parse(
            variant
                .attrs
                .iter()
                .chain(variant.fields.iter().flat_map(|field| &field.attrs)),
            errors,
        );
        let default = self
            .attrs
            .case
            .unwrap_or(Case::ScreamingSnake)
            .apply(&ident.unraw().to_string(), true);
        let name = Name::of(attrs.rename.as_ref(), default, ident.span());
        match (self.shape, variant.fields.len(), variant.fields.iter().zip(variant.fields.members()).next()) {
            (Shape::Enum, 0, _) => self.constants.push(Constant { ident, name, attrs }),
            (Shape::Enum, ..) => errors.on(
                &variant.fields,
                "a Java enum's constants have no data; for an interface or base class with known implementations, add `#[java(one_of)]`",
            ),
            (_, 1, Some((field, member))) => {
                self.fields.push(Field { member, variant: Some(ident.clone()), ty: field.ty.clone(), name, attrs });
            }
            _ => errors.on(ident, "each variant of a `one_of` holds exactly one value, the type of one Java class; for null, use `Option`"),
        }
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
