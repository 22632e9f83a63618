//! One error for a field whose type is not serializable.
//!
//! The code for writing and reading asks each type for several traits, and the compiler would report
//! each. So that code names a type as `__Checked<T>`. This is `T`, by way of a constant that asks
//! every field for its Java type. If one has none, the constant is in error, and the compiler says
//! nothing of what depends on it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

/// Defines `__Checked`, from expressions that compile if the fields are serializable.
pub(crate) fn definition(checks: impl Iterator<Item = TokenStream>) -> TokenStream {
    quote!(type __Checked<__T> = <__j::Gate<{ #(let _ = #checks;)* true }> as __j::Pass<__T>>::Type;)
}

/// `ty` as `__Checked`, standing where it does, so that other mistakes are still reported there.
pub(crate) fn checked(ty: &Type) -> TokenStream {
    let mut spans = ty.to_token_stream().into_iter().map(|token| token.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    let close = quote_spanned!(spans.last().unwrap_or(first)=> >);
    quote_spanned!(first=> __Checked<#ty #close)
}
