//! Reading a struct or variant that is a class.
//!
//! Each field has a slot that is filled as the stream gives it. After a failure they are all
//! handed to the library, which drops them with enough stack for their depth.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Member;
use syn::spanned::Spanned;

use super::checked::checked;
use super::hooks::{self, Plain};
use super::implement;
use super::value::{Value, constructor, transients};
use crate::model::{Field, Item};

pub(super) fn class(item: &Item<'_>) -> TokenStream {
    let generics = item.for_reading();
    let levels = levels(item);
    let fields = (item.has("read_object") && !item.has_own_layout()).then(|| fields_in_place(item));
    let validation = validation(item);
    let plain = Plain {
        read: quote!(__j::read_instance::<Self>(__input, __head)),
        fit: quote!(|__input, __target| __j::class_fit(__input, __target, &__CLASS)),
        expected: None,
        validation: validation.is_some().then(|| {
            (
                quote!(<Self as __j::ReadClass>::VALIDATES),
                quote!(<Self as __j::ReadClass>::validate_levels(self)),
            )
        }),
        rest: quote!(),
    };
    let from_java = hooks::reading(item, &generics, plain);
    let read_class = implement(
        item,
        &generics,
        quote!(ReadClass),
        quote! {
            fn read_levels(__input: &mut __j::ObjectInput<'_>, __level: __j::Level) -> __j::Result<Self> { #levels }
            #fields
            #validation
        },
    );
    quote!(#from_java #read_class)
}

fn validation(item: &Item<'_>) -> Option<TokenStream> {
    let own = hooks::method(item, "validate_object", "validate_object");
    let above = item
        .superclass()
        .map(|field| (checked(&field.ty), &field.member))
        .map(|(ty, member)| (quote!(<#ty as __j::ReadClass>), member));
    let validates = match (&own, &above) {
        (Some(_), _) => quote!(true),
        (None, Some((class, _))) => quote!(#class::VALIDATES),
        (None, None) => return None,
    };
    let above = above.map(|(class, member)| quote!(#class::validate_levels(&self.#member)?;));
    let own = own.map_or(quote!(__j::Ok(())), |hook| quote!(#hook(self)));
    Some(quote! {
        const VALIDATES: __j::bool = #validates;
        fn validate_levels(&self) -> __j::Result<()> { #above #own }
    })
}

fn levels(item: &Item<'_>) -> TokenStream {
    if let Some(hook) = hooks::method(item, "externalizable", "read_external") {
        return by_hook(
            item,
            "externalizable",
            false,
            &quote!(__j::read_external(__input, __level, |__input| #hook(&mut __this, __input))),
        );
    }
    let no_data = hooks::method(item, "read_object_no_data", "read_object_no_data")
        .map(|hook| quote!(#hook(&mut __this)));
    let Some(hook) = hooks::method(item, "read_object", "read_object") else {
        let by_fields = by_fields(item);
        return match no_data {
            Some(call) => {
                let absent = by_hook(item, "read_object_no_data", true, &call);
                quote!(if __level.is_present() { #by_fields } else { #absent })
            }
            None => by_fields,
        };
    };
    // Java does not call `readObject` for a class that the stream lacks; its fields are just absent.
    let absent = no_data.unwrap_or_else(|| match item.has_own_layout() {
        true => quote!(__j::no_fields(__input, &__CLASS)),
        false => quote!(<Self as __j::ReadClass>::read_fields(
            &mut __this,
            __input,
            __level
        )),
    });
    let present =
        quote!(__j::read_custom(__input, &__CLASS, __level, |__input| #hook(&mut __this, __input)));
    by_hook(
        item,
        "read_object",
        true,
        &quote!(if __level.is_present() { #present } else { #absent }),
    )
}

/// Starts from the default value, perhaps reads the superclass into it, and runs `call` on `__this`.
fn by_hook(item: &Item<'_>, key: &str, with_superclass: bool, call: &TokenStream) -> TokenStream {
    let this = quote_spanned!(item.attrs.keys.span(key).unwrap_or(item.ident.span())=> Self);
    let superclass =
        item.superclass()
            .filter(|_| with_superclass)
            .map(|Field { ty, member, .. }| {
                let ty = checked(ty);
                quote!(__this.#member = __j::read_superclass::<#ty>(__input, __level)?;)
            });
    let transients = item
        .fields
        .iter()
        .filter(|field| field.is_transient() && field.attrs.default.is_some())
        .map(|field| {
            let (member, default) = (&field.member, Value { item, field }.default());
            quote!(__this.#member = #default;)
        });
    quote! {
        let mut __this = <#this as __j::Default>::default();
        #(#transients)*
        #superclass
        let __outcome = #call;
        __j::keep_if(__input, __outcome, __this)
    }
}

/// Reads the data at `__level` into a new value.
pub(super) fn by_fields(item: &Item<'_>) -> TokenStream {
    let mut slots = Slots::new(item);
    if let Some(Field { ty, member, .. }) = item.superclass() {
        let ty = checked(ty);
        let value = quote!(__j::read_superclass::<#ty>(__input, __level)?);
        slots.add(
            member,
            format_ident!("__superclass"),
            &quote!(__j::Plain::new(__j::Some(#value))),
        );
    }
    let (fill, transients) = (slots.fill(true), transients(item));
    let (this, Slots { members, names, .. }) = (constructor(item), &slots);
    quote! {
        #fill
        __j::Ok(#this { #(#members: #names.filled(),)* #transients })
    }
}

fn fields_in_place(item: &Item<'_>) -> TokenStream {
    let slots = Slots::new(item);
    let (fill, Slots { members, names, .. }) = (slots.fill(false), &slots);
    quote! {
        fn read_fields(&mut self, __input: &mut __j::ObjectInput<'_>, __level: __j::Level) -> __j::Result<()> {
            #fill
            #(self.#members = #names.filled();)*
            __j::Ok(())
        }
    }
}

/// A local variable for each field.
#[derive(Default)]
struct Slots<'s> {
    members: Vec<&'s Member>,
    names: Vec<Ident>,
    declarations: TokenStream,
    /// How many of them, from the first, are the class's own fields.
    own: usize,
}

impl<'s> Slots<'s> {
    fn new(item: &'s Item<'s>) -> Self {
        let mut slots = Self::default();
        for (index, field) in item.values().into_iter().enumerate() {
            slots.add(
                &field.member,
                slot_name(index, field),
                &empty_slot(Value { item, field }),
            );
        }
        slots.own = slots.names.len();
        slots
    }

    fn add(&mut self, member: &'s Member, name: Ident, slot: &TokenStream) {
        // The last comes first, so that the superclass is read while nothing else is held.
        let later = &self.declarations;
        self.declarations = quote!(let mut #name = #slot; #later);
        self.members.push(member);
        self.names.push(name);
    }

    /// Declares and fills them. `whole` includes what comes before and after the fields of a class.
    fn fill(&self, whole: bool) -> TokenStream {
        let slots: Vec<_> = self
            .names
            .iter()
            .map(|name| quote_spanned!(name.span()=> &mut #name))
            .collect();
        // Only the compiler knows which fields are primitives, so each is offered in both passes.
        let passes = [quote!(primitive), quote!(object)].into_iter().flat_map(|pass| {
            let calls = slots[..self.own].iter().enumerate();
            calls.map(move |(index, slot)| quote!(let __so_far = __j::Slot::#pass(#slot, __so_far, __input, &__CLASS, #index);))
        });
        let open = if whole {
            quote!(__j::open_level(__input, __level))
        } else {
            quote!(__j::Ok(()))
        };
        let declarations = &self.declarations;
        quote! {
            #declarations
            let __so_far = #open;
            let __so_far = if __level.in_order() { #(#passes)* __so_far } else { __so_far };
            if __j::is_unfinished(&__so_far, __level) {
                __j::finish_fields(__so_far, __input, (__level, #whole), &__CLASS, &mut [#(#slots),*])?;
            }
        }
    }
}

/// A name that stands where the field's type does, so that a missing impl is reported there.
fn slot_name(index: usize, field: &Field) -> Ident {
    format_ident!(
        "__field{index}",
        span = Span::call_site().located_at(field.ty.span())
    )
}

fn empty_slot(value: Value<'_>) -> TokenStream {
    let ty = checked(&value.field.ty);
    if value.is_plain() {
        return quote!(__j::Plain::<#ty>::new(__j::None));
    }
    let (declared, own) = (value.primitive(), value.constant("PRIMITIVE"));
    let (read, absent) = (value.reader("read_from"), value.reader("absent"));
    let default = value
        .field
        .attrs
        .default
        .as_ref()
        .map_or(quote!(__j::None), |_| {
            let default = value.default();
            quote!(__j::Some(|| #default))
        });
    quote!(__j::Special::<#ty> { value: __j::Plain::new(__j::None), declared: #declared, own: #own, read: #read, absent: #absent, default: #default })
}
