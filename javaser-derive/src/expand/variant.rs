//! What one variant adds to the impls of its `one_of`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::checked::checked;
use super::value::{Value, constructor};
use super::{class, read, write};
use crate::model::{Item, Shape};

pub(super) struct Variant {
    /// What stands beside the impls.
    pub(super) items: TokenStream,
    /// Matches `*self`, and binds the fields for the three expressions below.
    pub(super) pattern: TokenStream,
    /// Writes to `__out`.
    pub(super) write: TokenStream,
    pub(super) class_of: TokenStream,
    /// The outcome of validating it in place, as an `Option`.
    pub(super) validate: TokenStream,
    /// Reads from `__input` and `__head`.
    pub(super) read: TokenStream,
    /// A `FitFn`.
    pub(super) fit: TokenStream,
    /// Adds to `__names`.
    pub(super) expected: TokenStream,
}

impl Variant {
    pub(super) fn new(index: usize, item: &Item<'_>) -> Self {
        match item.shape {
            Shape::Class => Self::class(item, &format_ident!("__CLASS{index}")),
            _ => Self::held(Value {
                item,
                field: &item.fields[0],
            }),
        }
    }

    fn held(value: Value<'_>) -> Self {
        let (this, member, place) = (constructor(value.item), &value.field.member, value.place());
        let [read, fit, expected] = ["read_from", "fit", "expected"].map(|name| value.reader(name));
        let class_of = value.writer("class_of");
        Self {
            items: warning(value),
            pattern: pattern(value.item),
            write: value.write_shaped(&place, None),
            class_of: quote!(#class_of(__j::Some(#place))),
            validate: match value.field.attrs.with {
                Some(_) => quote!(__j::None),
                None => {
                    let validate = value.reader("validate_in_place");
                    quote!(#validate(#place))
                }
            },
            read: quote!(#read(__input, __head).map(|__value| #this { #member: __value })),
            fit,
            expected: quote!(#expected(__names)),
        }
    }

    fn class(item: &Item<'_>, class: &Ident) -> Self {
        let (described, check) = (class::described(item, class), write::superclass_check(item));
        let (superclass, fields) = (write::superclass(item), write::fields(item));
        let (name, levels) = (&item.class, read::by_fields(item));
        let mut read = quote!(__j::read_as_class(__input, __head, &#class, |__input, __level| {
            use #class as __CLASS;
            #levels
        }));
        let mut validate = quote!(__j::None);
        if let Some(field) = item.superclass() {
            let (ty, place) = (checked(&field.ty), Value { item, field }.place());
            validate = quote!(__j::Some(<#ty as __j::ReadClass>::validate_levels(#place)));
            read = quote!({
                let __read = |__input: &mut __j::ObjectInput<'_>| #read;
                if <#ty as __j::ReadClass>::VALIDATES { __j::validated(__input, __head, __read) } else { __read(__input) }
            });
        }
        Self {
            items: quote!(#described #check),
            pattern: pattern(item),
            write: quote!(__j::write_as_class(__out, &#class, |__out| {
                use #class as __CLASS;
                #superclass
                #fields
            })),
            class_of: quote!(__j::Some(__j::Type::class(#name))),
            validate,
            read,
            fit: quote!(|__input, __target| __j::class_fit(__input, __target, &#class)),
            expected: quote!(__names.push(::std::string::ToString::to_string(#name))),
        }
    }
}

fn pattern(item: &Item<'_>) -> TokenStream {
    let fields = item.fields.iter().filter(|field| !field.is_transient());
    let (members, places): (Vec<_>, Vec<_>) = fields
        .map(|field| (&field.member, Value { item, field }.place()))
        .unzip();
    let this = constructor(item);
    quote!(#this { #(#members: ref #places,)* .. })
}

/// Warns of a variant that looks like a class and is not one.
fn warning(value: Value<'_>) -> TokenStream {
    let syn::Member::Named(field) = &value.field.member else {
        return quote!();
    };
    let used = quote_spanned!(field.span()=> __held_by_name);
    quote! {
        const _: () = {
            #[deprecated = "this variant is written as its one field, and not as a class, since nothing in the enum asks for classes; to keep that, write `Name(Type)`, and for a class, add `package`, `record` or `class`"]
            const fn __held_by_name() {}
            #used()
        };
    }
}
