//! The attributes of a field or variant.

use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Attribute, ExprPath, Field, LitStr, Token, Type, parse_quote_spanned};

use super::{Attrs, Keys, ON_MEMBER, code, no_arguments, string};
use crate::errors::Errors;
use crate::names::Declared;

#[derive(Default)]
pub(crate) struct MemberAttrs {
    pub(crate) keys: Keys,
    pub(crate) rename: Option<LitStr>,
    pub(crate) aliases: Vec<LitStr>,
    pub(crate) default: Option<DefaultValue>,
    pub(crate) declared: Option<Declared>,
    pub(crate) with: Option<Type>,
}

pub(crate) enum DefaultValue {
    Trait,
    Function(ExprPath),
    /// A unit struct.
    Marker(ExprPath),
}

impl MemberAttrs {
    pub(crate) fn parse<'a>(
        attrs: impl IntoIterator<Item = &'a Attribute>,
        errors: &mut Errors,
    ) -> Self {
        super::parse(
            &attrs.into_iter().cloned().collect::<Vec<_>>(),
            &ON_MEMBER,
            errors,
        )
    }

    /// Those of a class's field. A `PhantomData` that has none is transient.
    pub(crate) fn of_field(field: &Field, errors: &mut Errors) -> Self {
        let mut attrs = Self::parse(&field.attrs, errors);
        if attrs.keys.iter().next().is_none() && is_phantom(&field.ty) {
            let span = field.ty.span();
            attrs.keys.imply("transient", span);
            // Another type of that name then fails to compile, and is not lost in silence.
            let marker = parse_quote_spanned!(span=> ::core::marker::PhantomData::<_>);
            attrs.default = Some(DefaultValue::Marker(marker));
        }
        attrs
    }
}

fn is_phantom(ty: &Type) -> bool {
    match ty {
        Type::Group(group) => is_phantom(&group.elem),
        Type::Path(ty) => {
            let mut segments = ty.path.segments.iter().rev();
            let is_named = (segments.next())
                .is_some_and(|last| last.ident == "PhantomData" && !last.arguments.is_none());
            is_named
                && segments
                    .next()
                    .is_none_or(|module| module.ident == "marker")
        }
        _ => false,
    }
}

impl Attrs for MemberAttrs {
    fn keys(&mut self) -> &mut Keys {
        &mut self.keys
    }

    fn bare(&mut self, key: &str, attr: &Attribute) -> syn::Result<()> {
        no_arguments(key, attr)
    }

    fn nested(&mut self, key: &str, meta: &ParseNestedMeta<'_>) -> syn::Result<()> {
        match key {
            "rename" => self.rename = Some(string(key, meta)?),
            "alias" => self.aliases.push(string(key, meta)?),
            "default" if meta.input.peek(Token![=]) => {
                self.default = Some(DefaultValue::Function(code(key, meta)?))
            }
            "default" => self.default = Some(DefaultValue::Trait),
            "declared" => self.declared = Some(Declared::parse(&string(key, meta)?)?),
            "with" => self.with = Some(code(key, meta)?),
            _ => {}
        }
        Ok(())
    }
}
