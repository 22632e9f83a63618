//! A fieldless enum, which is a Java enum.

use proc_macro2::TokenStream;
use quote::quote;

use super::implement;
use crate::model::Item;

pub(super) fn impls(item: &Item<'_>) -> TokenStream {
    let variants: Vec<_> = item
        .constants
        .iter()
        .map(|constant| constant.ident)
        .collect();
    let indices: Vec<usize> = (0..variants.len()).collect();
    let write = match variants.is_empty() {
        true => quote!(match *self {}),
        false => {
            quote!(__j::write_constant(__out, &__CLASS, match *self { #(Self::#variants { .. } => #indices,)* }))
        }
    };
    let to_java = implement(
        item,
        item.generics,
        quote!(ToJava),
        quote! {
            #[inline]
            fn write_java(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> { #write }
        },
    );
    let from_java = implement(
        item,
        item.generics,
        quote!(FromJava),
        quote! {
            fn read_from(__input: &mut __j::ObjectInput<'_>, __head: __j::Head) -> __j::Result<Self> {
                match __j::read_constant(__input, __head, &__CLASS)? {
                    #(__j::Some(#indices) => __j::Ok(Self::#variants {}),)*
                    _ => __j::Err(__j::mismatch::<Self>(__input, __head)),
                }
            }

            fn fit(__input: &mut __j::ObjectInput<'_>, __target: __j::Target) -> __j::Result<__j::Fit> {
                __j::class_fit(__input, __target, &__CLASS)
            }
        },
    );
    quote!(#to_java #from_java)
}
