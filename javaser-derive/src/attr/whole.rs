//! The attributes of a type, or of a variant that is a class.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::meta::ParseNestedMeta;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Ident, LitStr, Meta, Path, Token, Type};

use super::{Attrs, Keys, ON_TYPE, ON_VARIANT, code, list, no_arguments, string, uid};
use crate::errors::Errors;
use crate::names::Case;

#[derive(Default)]
pub(crate) struct TypeAttrs {
    pub(crate) keys: Keys,
    pub(crate) uid: Option<i64>,
    pub(crate) class: Option<LitStr>,
    pub(crate) package: Option<LitStr>,
    pub(crate) aliases: Vec<LitStr>,
    /// `None` stands for `any`.
    pub(crate) accepted_uids: Vec<Option<i64>>,
    pub(crate) resolved_from: Vec<Type>,
    pub(crate) persistent_fields: Vec<(LitStr, Type)>,
    pub(crate) case: Option<Case>,
    pub(crate) library: Option<Path>,
}

impl TypeAttrs {
    /// What a `one_of` says only for the sake of its variants that are classes.
    pub(crate) const FOR_VARIANTS: &[&str] = &[
        "record",
        "nested",
        "rename_all",
        "deny_unknown_fields",
        "deny_missing_fields",
    ];

    pub(crate) fn parse(attrs: &[Attribute], errors: &mut Errors) -> Self {
        super::parse(attrs, &ON_TYPE, errors)
    }

    /// Those of one of this enum's variants, with what it takes over from the enum.
    pub(crate) fn of_variant(&self, attrs: &[Attribute], errors: &mut Errors) -> Self {
        let mut variant: Self = super::parse(attrs, &ON_VARIANT, errors);
        for (key, span) in self.keys.iter() {
            if key == "unchecked_name" || Self::FOR_VARIANTS.contains(&key) {
                variant.keys.imply(key, span);
            }
        }
        variant.case = variant.case.or(self.case);
        variant.package = variant.package.or_else(|| self.package.clone());
        variant
    }

    /// The path to the library's hidden module.
    pub(crate) fn private(&self) -> TokenStream {
        match &self.library {
            Some(path) => quote!(#path::__private),
            None => quote!(::javaser::__private),
        }
    }

    /// The class name of the item that Rust calls `ident`.
    pub(crate) fn class_name(&self, ident: &Ident) -> String {
        match (&self.class, &self.package) {
            (Some(class), _) => class.value(),
            (None, Some(package)) => format!("{}.{}", package.value(), ident.unraw()),
            (None, None) => ident.unraw().to_string(),
        }
    }
}

impl Attrs for TypeAttrs {
    fn keys(&mut self) -> &mut Keys {
        &mut self.keys
    }

    fn bare(&mut self, key: &str, attr: &Attribute) -> syn::Result<()> {
        if key != "serial_version_uid" {
            return no_arguments(key, attr);
        }
        self.uid = Some(match &attr.meta {
            Meta::List(list) => list.parse_args_with(uid::parse)?,
            Meta::NameValue(pair) => {
                uid::parse.parse2(quote::ToTokens::to_token_stream(&pair.value))?
            }
            Meta::Path(_) => {
                return Err(syn::Error::new_spanned(
                    attr,
                    "give the number: `#[serial_version_uid(1)]`",
                ));
            }
        });
        Ok(())
    }

    fn nested(&mut self, key: &str, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
        match key {
            "class" => self.class = Some(string(key, meta)?),
            "package" => self.package = Some(string(key, meta)?),
            "alias" => self.aliases.push(string(key, meta)?),
            "accept_uid" => self.accepted_uids.extend(list(key, meta, accepted_uid)?),
            "resolved_from" => self.resolved_from.extend(list(key, meta, Type::parse)?),
            "persistent_fields" => self.persistent_fields = list(key, meta, persistent_field)?,
            "rename_all" => self.case = Some(Case::parse(&string(key, meta)?)?),
            "crate" => self.library = Some(code(key, meta)?),
            _ => {}
        }
        Ok(())
    }
}

fn accepted_uid(input: ParseStream<'_>) -> syn::Result<Option<i64>> {
    if input
        .fork()
        .parse::<Ident>()
        .is_ok_and(|word| word == "any")
    {
        return input.parse::<Ident>().map(|_| None);
    }
    uid::parse(input).map(Some)
}

/// `name: Type`, where the name is Java's, and quoted if it has to be.
fn persistent_field(input: ParseStream<'_>) -> syn::Result<(LitStr, Type)> {
    let name = if input.peek(LitStr) {
        input.parse()?
    } else {
        let name = Ident::parse_any(input)?;
        LitStr::new(&name.unraw().to_string(), name.span())
    };
    input.parse::<Token![:]>()?;
    Ok((name, input.parse()?))
}
