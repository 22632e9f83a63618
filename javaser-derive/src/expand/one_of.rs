//! An enum whose variant is chosen by the stream's class.

use proc_macro2::TokenStream;
use quote::quote;

use super::variant::Variant;
use super::{class, implement};
use crate::model::Item;

pub(super) fn impls(item: &Item<'_>) -> TokenStream {
    let variants: Vec<_> = (item.variants.iter().enumerate())
        .map(|(index, variant)| Variant::new(index, variant))
        .collect();
    let each = |part: fn(&Variant) -> &TokenStream| variants.iter().map(part).collect::<Vec<_>>();
    let (items, patterns) = (each(|it| &it.items), each(|it| &it.pattern));
    let (writes, classes) = (each(|it| &it.write), each(|it| &it.class_of));
    let (reads, fits) = (each(|it| &it.read), each(|it| &it.fit));
    let (expected, in_place) = (each(|it| &it.expected), each(|it| &it.validate));
    let indices = 0..variants.len();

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
                match *__this { #(#patterns => #classes,)* }
            }
        },
    );
    let generics = item.for_reading();
    let from_java = implement(
        item,
        &generics,
        quote!(FromJava),
        quote! {
            fn read_from(__input: &mut __j::ObjectInput<'_>, __head: __j::Head) -> __j::Result<Self> {
                match __j::choose(__input, __head, &[#(#fits),*])? {
                    #(#indices => #reads,)*
                    _ => __j::Err(__j::mismatch::<Self>(__input, __head)),
                }
            }

            fn fit(__input: &mut __j::ObjectInput<'_>, __target: __j::Target) -> __j::Result<__j::Fit> {
                __j::Ok(__j::best_fit(__input, __target, &[#(#fits),*])?.1)
            }

            fn expected(__names: &mut __j::Vec<__j::String>) {
                #(#expected;)*
            }

            fn validate_in_place(&self) -> __j::Option<__j::Result<()>> {
                match *self { #(#patterns => #in_place,)* }
            }
        },
    );
    // Only a variant with a superclass asks for this, and it can always be validated in place.
    let validate = item
        .all_fields()
        .any(|field| field.is_superclass())
        .then(|| {
            let body = quote!(
                fn validate(&self) -> __j::Result<()> {
                    <Self as __j::FromJava>::validate_in_place(self).unwrap_or(__j::Ok(()))
                }
            );
            implement(item, &generics, quote!(Validate), body)
        });
    quote!(#(#items)* #java_type #to_java #from_java #validate)
}
