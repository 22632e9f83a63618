//! Stub impls for a type with a mistake, so that the user sees that mistake and no cascade.

use proc_macro2::TokenStream;
use quote::quote;

use crate::expand::{hooks, implement, wrap};
use crate::model::Item;

pub(crate) fn item(item: &Item<'_>, error: &syn::Error) -> TokenStream {
    let never = quote!(::core::unreachable!());
    let mut owned = item.generics.clone();
    owned
        .make_where_clause()
        .predicates
        .push(syn::parse_quote!(Self: 'static));
    let stubs = [
        implement(
            item,
            item.generics,
            quote!(JavaType),
            quote!(
                const TYPE: __j::Type = __j::Type::OBJECT;
            ),
        ),
        implement(
            item,
            item.generics,
            quote!(JavaSerializable),
            quote!(fn __class() -> &'static __j::Class { #never }),
        ),
        implement(
            item,
            item.generics,
            quote!(ToJava),
            quote! {
                fn write_java(&self, _: &mut __j::ObjectOutput<'_>) -> __j::Result<()> { #never }
            },
        ),
        implement(
            item,
            item.generics,
            quote!(WriteClass),
            quote! {
                fn write_levels(&self, _: &mut __j::ObjectOutput<'_>) -> __j::Result<()> { #never }
            },
        ),
        implement(
            item,
            &owned,
            quote!(FromJava),
            quote! {
                fn read_from(_: &mut __j::ObjectInput<'_>, _: __j::Head) -> __j::Result<Self> { #never }
                fn fit(_: &mut __j::ObjectInput<'_>, _: __j::Target) -> __j::Result<__j::Fit> { #never }
            },
        ),
        implement(
            item,
            item.generics,
            quote!(ReadClass),
            quote! {
                fn read_levels(_: &mut __j::ObjectInput<'_>, _: __j::Level) -> __j::Result<Self> { #never }
            },
        ),
        hooks::markers(item),
    ];
    let (error, stubs) = (error.to_compile_error(), wrap(item, &stubs));
    quote!(#error #stubs)
}
