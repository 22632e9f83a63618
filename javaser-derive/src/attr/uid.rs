//! A `serialVersionUID`, as Rust or Java would spell it.

use syn::parse::ParseStream;
use syn::{LitInt, Token};

pub(super) fn parse(input: ParseStream<'_>) -> syn::Result<i64> {
    let negative = input.parse::<Option<Token![-]>>()?.is_some();
    let literal: LitInt = input.parse().map_err(|error| {
        syn::Error::new(
            error.span(),
            "a serialVersionUID is a number, such as `1` or `-42L`",
        )
    })?;
    if !matches!(literal.suffix(), "" | "L" | "l" | "i64") {
        return Err(syn::Error::new(
            literal.span(),
            "a serialVersionUID is a Java long; remove the suffix",
        ));
    }
    let text = literal.to_string();
    // As in Java, a hexadecimal literal gives the bits, so it may have the top one set.
    let is_bits = ["0x", "0o", "0b"]
        .iter()
        .any(|prefix| text.starts_with(prefix));
    let value = literal
        .base10_parse::<i128>()
        .ok()
        .and_then(|value| match is_bits {
            true => u64::try_from(value)
                .ok()
                .map(|bits| if negative { bits.wrapping_neg() } else { bits }.cast_signed()),
            false => i64::try_from(if negative { -value } else { value }).ok(),
        });
    value.ok_or_else(|| {
        syn::Error::new(
            literal.span(),
            "this does not fit a Java long; copy the number that `serialver` prints",
        )
    })
}
