//! Reading a struct that is a class.
//!
//! Each field has an `Option` that is filled as the stream gives it. After a failure they are all
//! handed to the library, which drops them with enough stack for their depth.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::hooks::{self, Plain};
use super::implement;
use super::value::Value;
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
            #[inline]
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
        .map(|Field { ty, member, .. }| (quote!(<#ty as __j::ReadClass>), member));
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
        true => quote!(__j::Ok(())),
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
    let superclass = item.superclass().filter(|_| with_superclass).map(|Field { ty, member, .. }| {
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

fn by_fields(item: &Item<'_>) -> TokenStream {
    let values = item.values();
    let (mut slots, fill) = (slots(&values), fill(item, &values));
    let mut members: Vec<_> = values.iter().map(|field| &field.member).collect();
    let superclass = item.superclass().map(|Field { ty, member, .. }| {
        slots.push(format_ident!("__superclass"));
        members.push(member);
        quote!(__superclass = __j::Some(__j::read_superclass::<#ty>(__input, __level)?);)
    });
    let transients = item
        .fields
        .iter()
        .filter(|field| field.is_transient())
        .map(|field| {
            let (member, default) = (&field.member, Value { item, field }.default());
            quote!(#member: #default)
        });
    let work = quote! {
        #superclass
        __j::open_level(__input, __level)?;
        #fill
        __j::close_level(__input, __level)
    };
    with_slots(
        &slots,
        &work,
        &quote!(__j::Ok(Self { #(#members: #slots,)* #(#transients,)* })),
    )
}

fn fields_in_place(item: &Item<'_>) -> TokenStream {
    let values = item.values();
    let (slots, fill) = (slots(&values), fill(item, &values));
    let members = values.iter().map(|field| &field.member);
    let body = with_slots(
        &slots,
        &quote!(#fill __j::Ok(())),
        &quote!({ #(self.#members = #slots;)* __j::Ok(()) }),
    );
    quote!(fn read_fields(&mut self, __input: &mut __j::ObjectInput<'_>, __level: __j::Level) -> __j::Result<()> { #body })
}

fn slots(values: &[&Field]) -> Vec<Ident> {
    (0..values.len())
        .map(|index| format_ident!("__field{index}"))
        .collect()
}

/// Runs `work`, which fills the slots, and then `finish` with their values.
fn with_slots(slots: &[Ident], work: &TokenStream, finish: &TokenStream) -> TokenStream {
    quote! {
        #(let mut #slots = __j::None;)*
        let mut __at = __j::NO_FIELD;
        let __outcome = (|| -> __j::Result<()> { #work })();
        match (__outcome, (#(#slots,)*)) {
            (__j::Ok(()), (#(__j::Some(#slots),)*)) => #finish,
            (__outcome, __fields) => __j::Err(__j::abandon(__input, __outcome, &__CLASS, __at, __fields)),
        }
    }
}

/// Fills every slot: in straight-line code if the stream has exactly these fields, else by its plan.
fn fill(item: &Item<'_>, values: &[&Field]) -> TokenStream {
    let [mut primitives, mut objects, mut arms, mut absent] =
        std::array::from_fn(|_| TokenStream::new());
    for ((index, &field), slot) in values.iter().enumerate().zip(slots(values)) {
        let value = Value { item, field };
        let (primitive, read) = (value.primitive(), value.reader("read_from"));
        let mut store = quote!(#slot = __j::Some(#read(__input, __head)?));
        let missing = if field.attrs.default.is_some() {
            let default = value.default();
            store = quote!(#slot = __j::Some(if __head.is_null() { #default } else { #read(__input, __head)? }));
            default
        } else {
            let (absent, own) = (value.reader("absent"), value.constant("PRIMITIVE"));
            quote!({ __at = #index; __j::absent_field(&__CLASS, #index, #absent(), #own)? })
        };
        primitives.extend(quote!(if let __j::Some(__primitive) = #primitive {
            __at = #index;
            #slot = __j::Some(#read(__input, __j::Head::primitive(__primitive))?);
        }));
        objects.extend(quote!(if let __j::None = #primitive { __at = #index; let __head = __j::field_head(__input)?; #store; }));
        arms.extend(quote!(#index => #store,));
        absent.extend(quote!(if let __j::None = #slot { #slot = __j::Some(#missing); }));
    }
    quote! {
        if __level.in_order() {
            #primitives
            #objects
        } else {
            let mut __cursor = __j::FieldCursor::new(__level);
            while let __j::Some(__head) = __cursor.next(__input, &mut __at)? {
                match __at { #arms _ => {} }
            }
            #absent
        }
        __at = __j::NO_FIELD;
    }
}
