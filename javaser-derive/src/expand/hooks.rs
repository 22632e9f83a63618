//! The hooks that wrap a whole object: replacing, resolving and validating.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::implement;
use crate::model::{HOOKS, Item, Shape, hook_trait};

/// The markers without which the hooks' traits cannot be implemented.
pub(crate) fn markers(item: &Item<'_>) -> TokenStream {
    let declared = HOOKS
        .iter()
        .filter(|(key, _)| item.has(key))
        .map(|(_, name)| format_ident!("{name}"));
    let mut markers: TokenStream = declared
        .map(|name| implement(item, item.generics, quote!(declared::#name), quote!()))
        .collect();
    if item.has("read_resolve") {
        markers.extend(implement(
            item,
            item.generics,
            quote!(declared::ReadResolve<Self>),
            quote!(),
        ));
    }
    let (ident, (parameters, arguments, bounds)) = (item.ident, item.generics.split_for_impl());
    for source in &item.attrs.resolved_from {
        markers.extend(quote! {
            #[automatically_derived]
            impl #parameters __j::declared::ReadResolve<#ident #arguments> for #source #bounds {}
        });
    }
    markers
}

/// The path to a hook's method. It has the span of the attribute, so a missing impl is reported there.
pub(super) fn method(item: &Item<'_>, key: &str, method: &str) -> Option<TokenStream> {
    let span = item.attrs.keys.span(key)?;
    let (this, name, method) = (
        quote_spanned!(span=> Self),
        hook_trait(key),
        syn::Ident::new(method, Span::call_site()),
    );
    Some(quote!(<#this as __j::#name>::#method))
}

/// Makes a hook that a generic type declares and lacks an error there, and not only where the type
/// is used.
pub(super) fn presence(item: &Item<'_>) -> TokenStream {
    let hooks = HOOKS.iter().map(|(key, _)| *key).chain(["read_resolve"]);
    let own = hooks.filter_map(|key| match key {
        "externalizable" => method(item, key, "read_external"),
        _ => method(item, key, key),
    });
    let paths: Vec<_> = own
        .chain(item.attrs.resolved_from.iter().map(resolver))
        .collect();
    if paths.is_empty() || !item.has_parameters() {
        return quote!();
    }
    let body = quote!(fn check() { #(let _ = #paths;)* });
    implement(item, &item.for_hook_check(), quote!(HasHooks), body)
}

/// The path to the `read_resolve` of a type in `resolved_from`.
fn resolver(source: &syn::Type) -> TokenStream {
    quote_spanned!(source.span()=> <#source as __j::ReadResolve<Self>>::read_resolve)
}

/// `write_java` and its kin, for a type that `plain` writes unless it is replaced.
pub(super) fn writing(item: &Item<'_>, plain: &TokenStream) -> TokenStream {
    let Some(replace) = method(item, "write_replace", "write_replace") else {
        return quote!(fn write_java(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> { #plain });
    };
    if item.shape == Shape::Transparent {
        return quote! {
            fn write_java(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> {
                __j::write_replacement(__out, __j::None, #replace(self))
            }
        };
    }
    quote! {
        fn write_java(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> {
            __j::write_replacement(__out, __j::Some(&__CLASS), #replace(self))
        }

        fn write_replacing(&self, __out: &mut __j::ObjectOutput<'_>, __original: &'static __j::Class) -> __j::Result<()> {
            if ::core::ptr::eq(__original, &__CLASS) { #plain } else { <Self as __j::ToJava>::write_java(self, __out) }
        }
    }
}

/// How a type is read when no hook wraps it.
pub(super) struct Plain {
    /// Reads from `__input` and `__head`.
    pub(super) read: TokenStream,
    /// A `FitFn`.
    pub(super) fit: TokenStream,
    /// Adds to `__names`, unless the default will do.
    pub(super) expected: Option<TokenStream>,
    /// A condition under which the type has validation, and the call that runs it on `self`.
    pub(super) validation: Option<(TokenStream, TokenStream)>,
    /// Further items of the impl.
    pub(super) rest: TokenStream,
}

/// The impls of `FromJava` and `Validate`.
pub(super) fn reading(item: &Item<'_>, generics: &syn::Generics, plain: Plain) -> TokenStream {
    let Plain {
        mut read,
        fit,
        mut expected,
        validation,
        mut rest,
    } = plain;
    if let Some(resolve) = method(item, "read_resolve", "read_resolve") {
        read = quote!(__j::converted(__input, __head, |__input, __head| #read, |__value| #resolve(__value)));
    }
    let sources = &item.attrs.resolved_from;
    let mut choose = quote!((#fit)(__input, __target));
    if !sources.is_empty() {
        let fits = quote!(&[#fit, #(<#sources as __j::FromJava>::fit),*]);
        let arms = (1usize..).zip(sources).map(|(index, source)| {
            let resolve = resolver(source);
            quote!(#index => {
                __j::converted(__input, __head, <#source as __j::FromJava>::read_from, |__value| #resolve(__value))
            })
        });
        read = quote!(match __j::choose(__input, __head, #fits)? {
            0 => #read,
            #(#arms)*
            _ => __j::Err(__j::mismatch::<Self>(__input, __head)),
        });
        choose = quote!(__j::Ok(__j::best_fit(__input, __target, #fits)?.1));
        let own = expected.unwrap_or(quote!(__names.push(<__j::Type as ::std::string::ToString>::to_string(&<Self as __j::JavaType>::TYPE));));
        expected = Some(quote!(#own #(<#sources as __j::FromJava>::expected(__names);)*));
    }
    // A back-reference is followed before the hooks run, or they would run twice on the copy.
    if item.has("read_resolve") || !sources.is_empty() {
        read = quote!(if __head.is_reference() { __j::follow(__input, __head) } else { #read });
    }
    let mut validate = quote!();
    if let Some((condition, call)) = validation {
        read = quote! {
            let __read = |__input: &mut __j::ObjectInput<'_>| -> __j::Result<Self> { #read };
            if #condition { __j::validated(__input, __head, __read) } else { __read(__input) }
        };
        validate = implement(
            item,
            generics,
            quote!(Validate),
            quote!(fn validate(&self) -> __j::Result<()> { #call }),
        );
        rest.extend(quote!(fn validate_in_place(&self) -> __j::Option<__j::Result<()>> { __j::Some(#call) }));
    }
    let expected =
        expected.map(|body| quote!(fn expected(__names: &mut __j::Vec<__j::String>) { #body }));
    let from_java = implement(
        item,
        generics,
        quote!(FromJava),
        quote! {
            fn read_from(__input: &mut __j::ObjectInput<'_>, __head: __j::Head) -> __j::Result<Self> { #read }
            fn fit(__input: &mut __j::ObjectInput<'_>, __target: __j::Target) -> __j::Result<__j::Fit> { #choose }
            #expected
            #rest
        },
    );
    quote!(#from_java #validate)
}
