//! Writing a struct or variant that is a class.

use proc_macro2::TokenStream;
use quote::quote;

use super::checked::checked;
use super::value::Value;
use super::{hooks, implement};
use crate::model::Item;

pub(super) fn class(item: &Item<'_>) -> TokenStream {
    let generics = item.for_writing();
    let to_java = hooks::writing(item, &quote!(__j::write_instance(self, __out)));
    let to_java = implement(item, &generics, quote!(ToJava), to_java);
    let levels = levels(item);
    let fields = (!item.has_own_layout()).then(|| fields(item)).map(|body| {
        quote!(fn write_fields(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> { #body })
    });
    let external = item.has("externalizable");
    let write_class = implement(
        item,
        &generics,
        quote!(WriteClass),
        quote! {
            const EXTERNALIZABLE: __j::bool = #external;

            #[inline]
            fn write_levels(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> { #levels }

            #fields
        },
    );
    let check = (!external).then(|| superclass_check(item));
    quote!(#to_java #write_class #check)
}

/// Refuses an externalizable superclass.
pub(super) fn superclass_check(item: &Item<'_>) -> Option<TokenStream> {
    item.superclass().filter(|field| !item.is_generic(&field.ty)).map(|field| {
        let ty = checked(&item.erase(&field.ty));
        quote::quote_spanned! {syn::spanned::Spanned::span(&field.ty)=>
            const _: () = ::core::assert!(
                !<#ty as __j::WriteClass>::EXTERNALIZABLE,
                "a subclass of an externalizable class is externalizable too; add #[externalizable]",
            );
        }
    })
}

/// The statement that writes the superclass's data.
pub(super) fn superclass(item: &Item<'_>) -> Option<TokenStream> {
    item.superclass().map(|field| {
        let (ty, place) = (checked(&field.ty), Value { item, field }.place());
        quote!(<#ty as __j::WriteClass>::write_levels(#place, __out)?;)
    })
}

fn levels(item: &Item<'_>) -> TokenStream {
    if let Some(hook) = hooks::method(item, "externalizable", "write_external") {
        return quote!(__j::write_external(__out, |__out| #hook(self, __out)));
    }
    let superclass = superclass(item);
    match hooks::method(item, "write_object", "write_object") {
        Some(hook) => {
            quote!(#superclass __j::write_custom(__out, &__CLASS, |__out| #hook(self, __out)))
        }
        None => quote!(#superclass <Self as __j::WriteClass>::write_fields(self, __out)),
    }
}

/// Only the compiler knows which fields are primitives, so there are two passes, and constants
/// remove each field from one of them.
pub(super) fn fields(item: &Item<'_>) -> TokenStream {
    let (mut primitives, mut objects) = (TokenStream::new(), TokenStream::new());
    for (index, field) in item.values().into_iter().enumerate() {
        let value = Value { item, field };
        let (place, ty) = (value.place(), checked(&field.ty));
        let [primitive, object] = if value.is_plain() {
            [quote!(primitive_field), quote!(object_field)]
                .map(|pass| quote!(__j::#pass::<#ty>(__so_far, #place, __out, &__CLASS, #index)))
        } else {
            let (declared, write_primitive) = (value.primitive(), value.writer("write_primitive"));
            [
                (quote!(Some(_)), quote!(#write_primitive(#place, __out))),
                (quote!(None), value.write_object()),
            ]
            .map(|(sort, write)| {
                quote!(match (__so_far, #declared) {
                    (__j::Ok(()), __j::#sort) => __j::in_field(#write, &__CLASS, #index),
                    (__so_far, _) => __so_far,
                })
            })
        };
        primitives.extend(quote!(let __so_far = #primitive;));
        objects.extend(quote!(let __so_far = #object;));
    }
    quote! {
        let __so_far = __j::Ok(());
        #primitives
        #objects
        __so_far
    }
}
