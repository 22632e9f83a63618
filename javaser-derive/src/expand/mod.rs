//! Emitting the impls. All names of generated code start with `__`, and the library is reached
//! through the one alias `__j`, so nothing in the user's scope can get in the way.

pub(crate) mod checked;
mod class;
mod constants;
pub(crate) mod hooks;
mod one_of;
mod read;
mod transparent;
mod value;
mod variant;
mod write;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Generics;

use self::value::Value;
use crate::model::{Item, Shape};

pub(crate) fn item(item: &Item<'_>) -> TokenStream {
    let parts = match item.shape {
        Shape::Class => vec![
            class::definition(item),
            write::class(item),
            read::class(item),
        ],
        Shape::Enum => vec![class::definition(item), constants::impls(item)],
        Shape::OneOf => vec![one_of::impls(item)],
        Shape::Transparent => vec![transparent::impls(item)],
    };
    let hooks = vec![hooks::markers(item), hooks::presence(item)];
    wrap(item, &[vec![field_checks(item)], parts, hooks].concat())
}

fn field_checks(item: &Item<'_>) -> TokenStream {
    let items = [item].into_iter().chain(&item.variants);
    let values = items.flat_map(|item| item.fields.iter().map(move |field| Value { item, field }));
    checked::definition(values.filter_map(Value::check))
}

pub(crate) fn wrap(item: &Item<'_>, parts: &[TokenStream]) -> TokenStream {
    let private = item.attrs.private();
    quote! {
        const _: () = {
            use #private as __j;
            #(#parts)*
        };
    }
}

/// An impl for the item of a trait in `__j`.
pub(crate) fn implement(
    item: &Item<'_>,
    generics: &Generics,
    name: TokenStream,
    body: TokenStream,
) -> TokenStream {
    let ident = item.ident;
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        #[automatically_derived]
        impl #parameters __j::#name for #ident #arguments #bounds { #body }
    }
}
