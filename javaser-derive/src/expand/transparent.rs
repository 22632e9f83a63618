//! A newtype with no class of its own.

use proc_macro2::TokenStream;
use quote::quote;

use super::hooks::{self, Plain};
use super::implement;
use super::value::{Value, declared, transients};
use crate::model::Item;

pub(super) fn impls(item: &Item<'_>) -> TokenStream {
    let values = item.values().into_iter().map(|field| Value { item, field });
    values
        .flat_map(|value| [java_type(value), to_java(value), from_java(value)])
        .collect()
}

fn java_type(value: Value<'_>) -> TokenStream {
    let Value { item, field } = value;
    let ty = value.constant("TYPE");
    let body = match &field.attrs.declared {
        Some(given) => {
            let ty = declared(given);
            quote!(const TYPE: __j::Type = #ty;)
        }
        // What stands in for it is an object, even if the value is a primitive.
        None if item.has("write_replace") => quote!(const TYPE: __j::Type = #ty.boxed();),
        None => {
            let (primitive, erasure) = (value.constant("PRIMITIVE"), value.constant("ERASURE"));
            // The erasure of a recursive type would be defined by itself.
            let erasure = (item.is_generic(&field.ty) && !item.is_recursive(&field.ty))
                .then(|| quote!(const ERASURE: __j::Option<&'static __j::Erasure> = #erasure;));
            quote! {
                const TYPE: __j::Type = #ty;
                const PRIMITIVE: __j::Option<__j::Primitive> = #primitive;
                #erasure
            }
        }
    };
    let optional = match is_hooked(item) {
        true => quote!(false),
        // With `declared`, nothing else asks its type for a constant, so the bounds may not allow it.
        false if field.attrs.declared.is_some() && item.is_generic(&field.ty) => quote!(true),
        false => value.constant("OPTIONAL"),
    };
    let body = quote!(#body const OPTIONAL: __j::bool = #optional;);
    implement(item, &item.for_type(), quote!(JavaType), body)
}

/// Whether it has hooks for reading, which an absent field must not get past.
fn is_hooked(item: &Item<'_>) -> bool {
    item.has("validate_object") || item.has("read_resolve")
}

fn to_java(value: Value<'_>) -> TokenStream {
    let Value { item, field } = value;
    let member = &field.member;
    let place = quote!(&self.#member);
    let mut body = hooks::writing(item, &value.write_shaped(&place, None));
    if item.has("write_replace") {
        body.extend(quote! {
            fn class_of(_: __j::Option<&Self>) -> __j::Option<__j::Type> { __j::Some(__j::Type::OBJECT) }
        });
    } else {
        let (primitive, erased) = (
            value.writer("write_primitive"),
            value.write_shaped(&place, Some(quote!(__j::Some(__declared)))),
        );
        body.extend(quote! {
            #[inline]
            fn write_primitive(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> { #primitive(#place, __out) }

            fn write_erased(&self, __out: &mut __j::ObjectOutput<'_>, __declared: &'static __j::Erasure) -> __j::Result<()> { #erased }
        });
        let class_of = value.writer("class_of");
        let (reorders, compare) = (value.writer("REORDERS"), value.writer("compare_java"));
        body.extend(quote! {
            const REORDERS: __j::bool = #reorders;

            fn class_of(__value: __j::Option<&Self>) -> __j::Option<__j::Type> { #class_of(__value.map(|__value| &__value.#member)) }

            fn compare_java(&self, __other: &Self) -> __j::Ordering { #compare(#place, &__other.#member) }
        });
    }
    implement(item, &item.for_writing(), quote!(ToJava), body)
}

fn from_java(value: Value<'_>) -> TokenStream {
    let Value { item, field } = value;
    let member = &field.member;
    let transients = transients(item);
    let wrap = quote!(|__value| Self { #member: __value, #transients });
    let [read, fit, expected, absent] =
        ["read_from", "fit", "expected", "absent"].map(|name| value.reader(name));
    let validate = hooks::method(item, "validate_object", "validate_object");
    let plain = Plain {
        read: quote!(#read(__input, __head).map(#wrap)),
        fit,
        expected: Some(quote!(#expected(__names);)),
        validation: validate.map(|hook| (quote!(true), quote!(#hook(self)))),
        rest: match is_hooked(item) {
            true => quote!(),
            false => {
                quote!(fn absent() -> __j::Result<__j::Option<Self>> { __j::Ok(#absent()?.map(#wrap)) })
            }
        },
    };
    hooks::reading(item, &item.for_reading(), plain)
}
