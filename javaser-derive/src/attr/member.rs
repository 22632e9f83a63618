//! The attributes of a field or variant.

use syn::meta::ParseNestedMeta;
use syn::{Attribute, ExprPath, LitStr, Token, Type};

use super::{Attrs, Keys, ON_MEMBER, ON_TYPE, Place, code, no_arguments, string};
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
}

impl MemberAttrs {
    pub(crate) fn parse<'a>(
        attrs: impl IntoIterator<Item = &'a Attribute>,
        errors: &mut Errors,
    ) -> Self {
        super::parse(&attrs.into_iter().cloned().collect::<Vec<_>>(), errors)
    }
}

impl Attrs for MemberAttrs {
    const PLACE: Place = ON_MEMBER;
    const OTHER: Place = ON_TYPE;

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
