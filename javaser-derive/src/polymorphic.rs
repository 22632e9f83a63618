//! `#[polymorphic]`, on a trait and on its impls.
//!
//! The trait gets one hidden method, through which its objects are written, and without which an
//! impl does not compile. Each impl registers its type for reading.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Item, ItemImpl, ItemTrait, TraitItem, parse_quote};

use crate::attr::TypeAttrs;
use crate::errors::Errors;
use crate::expand::checked::{self, checked};
use crate::valid::{allow_only, check_class_names};

pub(crate) fn expand(arguments: &TokenStream, mut item: Item) -> TokenStream {
    let mut errors = Errors::default();
    let attrs = TypeAttrs::parse(&[parse_quote!(#[java(#arguments)])], &mut errors);
    let private = attrs.private();
    // Its name is what the compiler says of an impl that lacks the attribute.
    let method = quote!(__add_javaser_polymorphic_to_this_impl);
    let signature = quote!(fn #method(&self) -> &dyn #private::polymorphic::Object);
    let impls = match &mut item {
        Item::Trait(item) => {
            item.items.push(parse_quote!(#[doc(hidden)] #signature;));
            check_trait(item, &attrs, &mut errors).then(|| interface(item, &attrs, &method))
        }
        Item::Impl(item) if item.trait_.is_some() => {
            allow_only(
                &attrs.keys,
                &["crate"],
                "an impl, whose type names its own class",
                &mut errors,
            );
            if item.generics.params.is_empty() {
                let body = registration(item);
                item.items
                    .push(parse_quote!(#signature { use #private as __j; #body }));
            } else {
                errors.on(&item.generics, "only a whole type can be registered; write an impl for each of the types that a stream may hold");
                item.items
                    .push(parse_quote!(#signature { ::core::unreachable!() }));
            }
            None
        }
        _ => {
            errors.at(
                proc_macro2::Span::call_site(),
                "`#[polymorphic]` belongs on a trait, and on each `impl Trait for Type`",
            );
            None
        }
    };
    let errors = errors.finish().map(|error| error.to_compile_error());
    let impls = impls.map(|impls| {
        quote!(const _: () = {
            use #private as __j;
            #impls
        };)
    });
    quote!(#errors #item #impls)
}

/// The bounds that can follow `dyn Trait`. Each makes a type of its own.
fn auto_traits() -> [TokenStream; 3] {
    let send = quote!(+ ::core::marker::Send);
    [quote!(), send.clone(), quote!(#send + ::core::marker::Sync)]
}

/// Says whether the trait's `dyn` can be named.
fn check_trait(item: &ItemTrait, attrs: &TypeAttrs, errors: &mut Errors) -> bool {
    let allowed = [
        "class",
        "package",
        "package_private",
        "unchecked_name",
        "crate",
    ];
    allow_only(
        &attrs.keys,
        &allowed,
        "a trait, whose implementations are the classes",
        errors,
    );
    check_class_names(attrs, &[], false, errors);
    let associated = item.items.iter().filter_map(|item| match item {
        // One that is only for sized types has no part in the `dyn`.
        TraitItem::Type(item) if item.generics.where_clause.is_none() => Some(item.ident.span()),
        _ => None,
    });
    let parameters = item.generics.params.iter().map(Spanned::span);
    let open = parameters.chain(associated).next();
    if let Some(span) = open {
        errors.at(span, "a polymorphic trait has no parameters or associated types, since a stream does not tell them; put the attribute on a subtrait that settles them");
    }
    open.is_none()
}

fn interface(item: &ItemTrait, attrs: &TypeAttrs, method: &TokenStream) -> TokenStream {
    let (ident, name) = (&item.ident, attrs.class_name(&item.ident));
    let visibility = attrs
        .keys
        .has("package_private")
        .then(|| quote!(.package_private()));
    let object = quote!(<Self as #ident>::#method);
    let impls = auto_traits().map(|bounds| {
        let this = quote!(dyn #ident #bounds);
        let reader = quote!(<__p::Registered as __j::ReadPointer<Self>>);
        quote! {
            #[automatically_derived]
            impl __j::JavaType for #this + '_ {
                const TYPE: __j::Type = __j::Type::class(#name) #visibility;
            }

            #[automatically_derived]
            impl __j::ToJava for #this + '_ {
                fn write_java(&self, __out: &mut __j::ObjectOutput<'_>) -> __j::Result<()> {
                    __p::Object::write(#object(self), __out)
                }

                fn write_replacing(&self, __out: &mut __j::ObjectOutput<'_>, __original: &'static __j::Class) -> __j::Result<()> {
                    __p::Object::write_for(#object(self), __out, __original)
                }

                fn class_of(__this: __j::Option<&Self>) -> __j::Option<__j::Type> {
                    let __j::Some(__this) = __this else { return __j::Some(__j::Type::OBJECT) };
                    __p::Object::class(#object(__this))
                }
            }

            #[automatically_derived]
            impl __j::FromJava for ::std::boxed::Box<#this> {
                fn read_from(__input: &mut __j::ObjectInput<'_>, __head: __j::Head) -> __j::Result<Self> { #reader::read_from(__input, __head) }
                fn fit(__input: &mut __j::ObjectInput<'_>, __target: __j::Target) -> __j::Result<__j::Fit> { #reader::fit(__input, __target) }
                fn expected(__names: &mut __j::Vec<__j::String>) { #reader::expected(__names) }
            }

            #[automatically_derived]
            impl __j::Referent for #this {
                type Reader = __p::Registered;
            }

            #[automatically_derived]
            impl __p::Interface for #this {
                fn registry() -> &'static __p::Registry<Self> {
                    static __REGISTRY: __p::Registry<#this> = __p::Registry::new();
                    &__REGISTRY
                }
            }

            #[automatically_derived]
            impl<__T: #ident #bounds + 'static> __p::Widens<__T> for #this {
                fn from_box(__value: ::std::boxed::Box<__T>) -> ::std::boxed::Box<Self> { __value }
                fn from_rc(__value: ::std::rc::Rc<__T>) -> ::std::rc::Rc<Self> { __value }
                fn from_arc(__value: ::std::sync::Arc<__T>) -> ::std::sync::Arc<Self> { __value }
            }
        }
    });
    quote!(use __j::polymorphic as __p; #(#impls)*)
}

/// The body of the hidden method. The registration stands in it, so that one check covers both.
fn registration(item: &ItemImpl) -> Option<TokenStream> {
    let (ty, path) = (&item.self_ty, &item.trait_.as_ref()?.0);
    let forms = auto_traits().map(|bounds| {
        let probe = quote!(__p::Probe::<dyn #path #bounds, #ty>);
        quote!(&const { __p::Implementation::<dyn #path #bounds>::found(#probe::LOCAL, #probe::ARC) })
    });
    let this = quote_spanned!(path.span()=> dyn #path);
    let check = checked::definition([quote!(<#ty as __j::JavaType>::OPTIONAL)].into_iter());
    let ty = checked(ty);
    Some(quote! {
        #check
        use __j::polymorphic as __p;
        #[allow(unused_imports)]
        use __p::Lacking as _;
        __p::submit!(__p::Registration::new::<#this, #ty>(&[#(#forms),*]));
        let __this: &#ty = self;
        __this
    })
}
