//! Which variants of a `one_of` are classes, and which only hold a value.

use syn::{Attribute, DataEnum, Fields, Variant};

use crate::attr::{Keys, MemberAttrs, TypeAttrs};
use crate::errors::Errors;

/// Each variant, and whether it is a class.
pub(crate) fn sorted_out<'a>(whole: &TypeAttrs, data: &'a DataEnum) -> Vec<(&'a Variant, bool)> {
    // In version 0.1 `Name { field: T }` held a value as `Name(T)` does, so it still must in an
    // enum with nothing that a later version added.
    let is_later = |key| key == "package" || TypeAttrs::FOR_VARIANTS.contains(&key);
    let has_classes = whole.keys.iter().any(|(key, _)| is_later(key))
        || data.variants.iter().any(|variant| {
            let mut keys = [class_keys(variant), member_keys(variant)].into_iter();
            variant.fields.len() != 1 || keys.any(|keys| keys.iter().any(|(key, _)| key != "with"))
        });
    let is_class = |variant: &Variant| match &variant.fields {
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            let (keys, asking) = (
                class_keys(variant),
                ["class", "package", "record", "serial_version_uid"],
            );
            asking.iter().any(|key| keys.has(key)) || member_keys(variant).has("extends")
        }
        _ => has_classes,
    };
    (data.variants.iter())
        .map(|variant| (variant, is_class(variant)))
        .collect()
}

/// The attributes of a variant and of its fields.
pub(crate) fn all_attrs(variant: &Variant) -> impl Iterator<Item = &Attribute> {
    let on_fields = variant.fields.iter().flat_map(|field| &field.attrs);
    variant.attrs.iter().chain(on_fields)
}

// Mistakes are reported when the attributes are parsed again, as what the variant turns out to be.

fn class_keys(variant: &Variant) -> Keys {
    TypeAttrs::parse(&variant.attrs, &mut Errors::default()).keys
}

fn member_keys(variant: &Variant) -> Keys {
    MemberAttrs::parse(all_attrs(variant), &mut Errors::default()).keys
}
