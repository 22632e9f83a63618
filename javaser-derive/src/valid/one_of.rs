//! Variants that could be written, and would never come back.

use syn::{GenericArgument, PathArguments, Type, TypePath};

use crate::errors::Errors;
use crate::model::{Item, Shape};

pub(super) fn check(item: &Item<'_>, errors: &mut Errors) {
    for (index, variant) in item.variants.iter().enumerate() {
        if variant.shape == Shape::Class {
            let mut earlier = item.variants[..index].iter();
            if earlier.any(|earlier| hides(earlier, variant)) {
                let message = format_args!(
                    "an earlier variant is the class `{}` too, so this one would never be read; give it another `class`",
                    variant.class
                );
                errors.on(variant.variant.map(|variant| &variant.ident), message);
            }
            continue;
        }
        for field in variant
            .fields
            .iter()
            .filter(|field| is_itself(item, &field.ty))
        {
            errors.on(&field.ty, "a `one_of` writes nothing but its variant's value, so this variant would be lost; give the variant a `class`, or hold the enum in a field of a struct");
        }
    }
}

/// Two versions of one class can stand side by side, if their UIDs tell them apart.
fn hides(earlier: &Item<'_>, later: &Item<'_>) -> bool {
    let has_same_uid = earlier.attrs.uid.is_some() && earlier.attrs.uid == later.attrs.uid;
    earlier.shape == Shape::Class
        && earlier.class == later.class
        && (earlier.has("record") || has_same_uid)
}

/// Whether `ty` is the item, behind wrappers that have no Java class.
fn is_itself(item: &Item<'_>, ty: &Type) -> bool {
    const WRAPPERS: [&str; 8] = [
        "Box", "Rc", "Arc", "Weak", "Option", "RefCell", "Mutex", "RwLock",
    ];
    let Type::Path(TypePath { path, .. }) = ty else {
        return false;
    };
    let Some(last) = path.segments.last() else {
        return false;
    };
    match &last.arguments {
        PathArguments::AngleBracketed(inner) if WRAPPERS.iter().any(|name| last.ident == name) => {
            matches!(inner.args.first(), Some(GenericArgument::Type(inner)) if is_itself(item, inner))
        }
        _ => path.segments.len() == 1 && (last.ident == *item.ident || last.ident == "Self"),
    }
}
