//! An enum whose variant is chosen by the stream's class.

use proc_macro2::TokenStream;
use quote::quote;

use super::value::Value;
use super::{class, implement};
use crate::model::Item;

pub(super) fn impls(item: &Item<'_>) -> TokenStream {
    let values: Vec<Value<'_>> = item
        .fields
        .iter()
        .map(|field| Value { item, field })
        .collect();
    let shapes = |binding: TokenStream| -> Vec<TokenStream> {
        let shape = item
            .fields
            .iter()
            .map(|field| (&field.variant, &field.member));
        shape
            .map(|(variant, member)| quote!(Self::#variant { #member: #binding }))
            .collect()
    };
    let (patterns, built) = (shapes(quote!(ref __value)), shapes(quote!(__value)));
    let writes = values
        .iter()
        .map(|value| value.write_shaped(&quote!(__value), None));
    let classes = values.iter().map(|value| value.writer("class_of"));
    let readers = |name| {
        values
            .iter()
            .map(|value| value.reader(name))
            .collect::<Vec<_>>()
    };
    let (reads, fits, expected) = (readers("read_from"), readers("fit"), readers("expected"));
    let in_place = values.iter().map(|value| match value.field.attrs.with {
        Some(_) => quote!(__j::None),
        None => quote!(__j::FromJava::validate_in_place(__value)),
    });
    let indices = 0..values.len();

    let java_type = class::java_type(item);
    let to_java = implement(
        item,
        &item.for_writing(),
        quote!(ToJava),
        quote! {
            fn write_java(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> {
                match *self { #(#patterns => #writes,)* }
            }

            fn class_of(__this: __j::Option<&Self>) -> __j::Option<__j::Type> {
                let __j::Some(__this) = __this else { return __j::Some(__j::Type::OBJECT) };
                match *__this { #(#patterns => #classes(__j::Some(__value)),)* }
            }
        },
    );
    let from_java = implement(
        item,
        &item.for_reading(),
        quote!(FromJava),
        quote! {
            fn read_from(__input: &mut __j::ObjectInput<'_>, __head: __j::Head) -> __j::Result<Self> {
                match __j::choose(__input, __head, &[#(#fits),*])? {
                    #(#indices => #reads(__input, __head).map(|__value| #built),)*
                    _ => __j::Err(__j::mismatch::<Self>(__input, __head)),
                }
            }

            fn fit(__input: &mut __j::ObjectInput<'_>, __target: __j::Target) -> __j::Result<__j::Fit> {
                __j::Ok(__j::best_fit(__input, __target, &[#(#fits),*])?.1)
            }

            fn expected(__names: &mut __j::Vec<__j::String>) {
                #(#expected(__names);)*
            }

            fn validate_in_place(&self) -> __j::Option<__j::Result<()>> {
                match *self { #(#patterns => #in_place,)* }
            }
        },
    );
    quote!(#java_type #to_java #from_java)
}
