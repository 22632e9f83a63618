//! The expressions that write and read one field, whatever its attributes.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Type};

use super::checked::checked;
use crate::attr::DefaultValue;
use crate::model::{Field, Item, Shape};
use crate::names::Declared;

/// A field of an item.
#[derive(Clone, Copy)]
pub(super) struct Value<'v> {
    pub(super) item: &'v Item<'v>,
    pub(super) field: &'v Field,
}

impl Value<'_> {
    /// An item of the trait `of` for `ty`, or the adapter's counterpart. It has the span of the user's
    /// tokens, so that a missing impl is reported there.
    fn path(self, ty: &Type, adapter: Option<&Type>, of: &str, name: &str) -> TokenStream {
        let subject = adapter.unwrap_or(ty);
        let subject = match of {
            "JavaType" => subject.to_token_stream(),
            _ => checked(subject),
        };
        let Some(adapter) = adapter else {
            let [name, of] = [name, of].map(|text| Ident::new(text, Span::call_site()));
            return quote!(<#subject as __j::#of>::#name);
        };
        let span = Span::call_site().located_at(adapter.span());
        let name = Ident::new(name, span);
        quote_spanned! {span=>
            __j::adapter_must_fit_in_one_place_or_be_spelt_out({
                use __j::AnyWay as _;
                __j::Pick::<#subject, #ty, _>::WAY
            }).#name()
        }
    }

    /// A constant of the field's own type.
    pub(super) fn constant(self, name: &str) -> TokenStream {
        self.path(
            &self.field.ty,
            self.field.attrs.with.as_ref(),
            "JavaType",
            name,
        )
    }

    /// A constant of the field's type after erasure.
    fn erased(self, name: &str) -> TokenStream {
        let adapter = self
            .field
            .attrs
            .with
            .as_ref()
            .map(|adapter| self.item.erase(adapter));
        self.path(
            &self.item.erase(&self.field.ty),
            adapter.as_ref(),
            "JavaType",
            name,
        )
    }

    /// An expression that compiles if the field is serializable, unless only the impls can tell.
    pub(super) fn check(self) -> Option<TokenStream> {
        let Self { item, field } = self;
        if field.is_superclass() {
            let ty = item.erase(&field.ty);
            return Some(quote!(<#ty as __j::JavaSerializable>::__class));
        }
        // Only the fields of a class's descriptor are sure to have an erasure.
        let is_described = item.shape == Shape::Class && field.attrs.declared.is_none();
        let has_erasure = is_described || item.generics.params.is_empty();
        (field.is_value() && !item.has_own_layout() && has_erasure).then(|| self.erased("OPTIONAL"))
    }

    pub(super) fn writer(self, name: &str) -> TokenStream {
        self.path(
            &self.field.ty,
            self.field.attrs.with.as_ref(),
            "ToJava",
            name,
        )
    }

    pub(super) fn reader(self, name: &str) -> TokenStream {
        self.path(
            &self.field.ty,
            self.field.attrs.with.as_ref(),
            "FromJava",
            name,
        )
    }

    /// Whether the field is written and read just as its Rust type says.
    pub(super) fn is_plain(self) -> bool {
        let attrs = &self.field.attrs;
        attrs.with.is_none()
            && attrs.declared.is_none()
            && attrs.default.is_none()
            && !self.item.is_generic(&self.field.ty)
    }

    /// The type in the class descriptor.
    pub(super) fn declared_type(self) -> TokenStream {
        self.field
            .attrs
            .declared
            .as_ref()
            .map_or_else(|| self.erased("TYPE"), declared)
    }

    /// What the field is when the stream lacks it.
    pub(super) fn absent(self) -> TokenStream {
        let attrs = &self.field.attrs;
        if attrs.default.is_some() {
            return quote!(__j::Absent::Default);
        }
        let optional = match attrs.declared {
            None => self.erased("OPTIONAL"),
            // Its type may have no erasure.
            Some(_) if self.item.is_generic(&self.field.ty) => quote!(true),
            Some(_) => {
                let (optional, primitive) = (self.erased("OPTIONAL"), self.erased("PRIMITIVE"));
                quote!(#optional & #primitive.is_none())
            }
        };
        quote!(__j::Absent::of(#optional))
    }

    /// The primitive that the Java field is, as an `Option`.
    pub(super) fn primitive(self) -> TokenStream {
        match self.field.attrs.declared {
            Some(_) => quote!(__j::None::<__j::Primitive>),
            None => self.erased("PRIMITIVE"),
        }
    }

    /// Writes the value at the reference `place` as an object, in the shape `erasure` if it is given.
    pub(super) fn write_shaped(
        self,
        place: &TokenStream,
        erasure: Option<TokenStream>,
    ) -> TokenStream {
        let (write, ty) = (self.writer("write_java"), checked(&self.field.ty));
        let stated = self.field.attrs.declared.as_ref().map(declared);
        let stated = stated.map(|ty| quote!(__j::Some(const { &__j::Erasure::declared(#ty) })));
        match (&self.field.attrs.with, erasure.or(stated)) {
            (None, None) => quote!(#write(#place, __out)),
            (None, Some(erasure)) => quote!(__j::write_as::<#ty>(#place, __out, #erasure)),
            (Some(_), erasure) => {
                let erasure = erasure.unwrap_or(quote!(__j::None));
                quote!(#write(#place, __out, #erasure))
            }
        }
    }

    /// A reference to the field: in `self`, or as the pattern of its variant binds it.
    pub(super) fn place(self) -> TokenStream {
        let member = &self.field.member;
        if self.item.variant.is_none() {
            return quote!(&self.#member);
        }
        let earlier = self
            .item
            .fields
            .iter()
            .take_while(|field| !std::ptr::eq(*field, self.field));
        format_ident!("__value{}", earlier.count()).into_token_stream()
    }

    /// Writes the field as an object.
    pub(super) fn write_object(self) -> TokenStream {
        let is_erased = self.item.is_generic(&self.field.ty) && self.field.attrs.declared.is_none();
        self.write_shaped(&self.place(), is_erased.then(|| self.erased("ERASURE")))
    }

    /// The value of a transient field, or of one with `default`.
    pub(super) fn default(self) -> TokenStream {
        let ty = &self.field.ty;
        match &self.field.attrs.default {
            Some(DefaultValue::Function(path)) => quote_spanned!(path.span()=> #path()),
            Some(DefaultValue::Marker(path)) => quote!(#path),
            _ => quote!(<#ty as __j::Default>::default()),
        }
    }
}

/// The path that begins a struct expression or pattern for the item.
pub(super) fn constructor(item: &Item<'_>) -> TokenStream {
    let variant = item.variant.iter().map(|variant| &variant.ident);
    quote!(Self #(::#variant)*)
}

/// The initializers of the transient fields, for a struct expression.
pub(super) fn transients(item: &Item<'_>) -> TokenStream {
    let fields = item.fields.iter().filter(|field| field.is_transient());
    let (members, defaults): (Vec<_>, Vec<_>) = fields
        .map(|field| (&field.member, Value { item, field }.default()))
        .unzip();
    quote!(#(#members: #defaults,)*)
}

pub(super) fn declared(declared: &Declared) -> TokenStream {
    let name = &declared.base;
    let base = match declared
        .primitive()
        .map(|variant| format_ident!("{variant}"))
    {
        Some(variant) => quote!(__j::Type::of(__j::Primitive::#variant)),
        None => quote!(__j::Type::class(#name)),
    };
    let arrays = (0..declared.dimensions).map(|_| quote!(.array()));
    quote!(#base #(#arrays)*)
}
