//! The static description of a class.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::implement;
use super::value::Value;
use crate::model::{Item, Shape};

/// The impl of `JavaType` for an item with a class name.
pub(super) fn java_type(item: &Item<'_>) -> TokenStream {
    let name = &item.class;
    let visibility = item
        .has("package_private")
        .then(|| quote!(.package_private()));
    implement(
        item,
        item.generics,
        quote!(JavaType),
        quote!(const TYPE: __j::Type = __j::Type::class(#name) #visibility;),
    )
}

/// The static `__CLASS`, and the impls that give it out.
pub(super) fn definition(item: &Item<'_>) -> TokenStream {
    let (class, java_type) = (described(item, &quote!(__CLASS)), java_type(item));
    let serializable = implement(
        item,
        item.generics,
        quote!(JavaSerializable),
        quote! {
            #[inline(always)]
            fn __class() -> &'static __j::Class { &__CLASS }
        },
    );
    quote!(#class #java_type #serializable)
}

/// A static of this name that describes the class.
pub(super) fn described(item: &Item<'_>, ident: &impl ToTokens) -> TokenStream {
    let (name, aliases) = (&item.class, &item.attrs.aliases);
    let (form, default_uid) = match item.shape {
        Shape::Enum => (quote!(Enum), Some(0)),
        _ if item.has("record") => (quote!(Record), Some(0)),
        _ if item.has("externalizable") => (quote!(Externalizable), None),
        _ if item.has("write_object") => (quote!(Custom), None),
        _ => (quote!(Plain), None),
    };
    let uid = option(item.attrs.uid.or(default_uid).map(|uid| quote!(#uid)));
    let accepted: Option<Vec<i64>> = item.attrs.accepted_uids.iter().copied().collect();
    let accepted = option(accepted.map(|uids| quote!(&[#(#uids),*])));
    let superclass = option(match item.shape {
        Shape::Enum => Some(quote!(__j::enum_base)),
        _ => item
            .superclass()
            .map(|field| item.erase(&field.ty))
            .map(|ty| quote!(<#ty as __j::JavaSerializable>::__class)),
    });
    let fields = fields(item);
    let constants = item.constants.iter().map(|constant| {
        let (name, aliases) = (&constant.name.text, &constant.attrs.aliases);
        quote!(__j::Constant { name: #name, aliases: &[#(#aliases),*] })
    });
    let (public, deny, subclasses) = (
        !item.has("package_private"),
        item.has("deny_unknown_fields"),
        item.has("accept_subclasses"),
    );
    let [deny_missing, no_data] =
        ["deny_missing_fields", "read_object_no_data"].map(|key| item.has(key));
    let built_in = is_built_in(item);
    quote! {
        static #ident: __j::Class = __j::Class::new(__j::Definition {
            name: #name,
            aliases: &[#(#aliases),*],
            uid: #uid,
            accepted_uids: #accepted,
            form: __j::Form::#form,
            fields: &[#(#fields),*],
            constants: &[#(#constants),*],
            superclass: #superclass,
            public: #public,
            deny_unknown_fields: #deny,
            deny_missing_fields: #deny_missing,
            reads_no_data: #no_data,
            built_in: #built_in,
            accept_subclasses: #subclasses,
        });
    }
}

fn fields(item: &Item<'_>) -> Vec<TokenStream> {
    if item.has("persistent_fields") {
        let mut fields: Vec<_> = item
            .attrs
            .persistent_fields
            .iter()
            .map(|(name, ty)| (name.value(), item.erase(ty)))
            .collect();
        fields.sort_by(|a, b| a.0.encode_utf16().cmp(b.0.encode_utf16()));
        return fields
            .iter()
            .map(|(name, ty)| quote!(__j::Field::new(#name, <#ty as __j::JavaType>::TYPE)))
            .collect();
    }
    // An externalizable class's fields matter only to its default UID.
    if item.has("externalizable") && item.attrs.uid.is_some() {
        return Vec::new();
    }
    let fields = item.values().into_iter().map(|field| {
        let (name, aliases, ty) = (
            &field.name.text,
            &field.attrs.aliases,
            Value { item, field }.declared_type(),
        );
        let absent = Value { item, field }.absent();
        quote!(__j::Field { name: #name, aliases: &[#(#aliases),*], ty: #ty, absent: #absent })
    });
    fields.collect()
}

/// Whether the library itself declares the item.
fn is_built_in(item: &Item<'_>) -> bool {
    (item.attrs.library.as_ref()).is_some_and(|path| path.is_ident("crate"))
        && std::env::var_os("CARGO_CRATE_NAME").is_some_and(|name| name == "javaser_core")
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(__j::None), |value| quote!(__j::Some(#value)))
}
