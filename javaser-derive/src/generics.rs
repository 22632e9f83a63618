//! Type parameters: their erasure, and the bounds that the impls need.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{
    Expr, GenericArgument, Generics, Lifetime, PathArguments, PathSegment, Type, WherePredicate,
    parse_quote,
};

use crate::model::{Field, Item, hook_trait};

fn any_token(tokens: TokenStream, test: &impl Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match &token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        _ => test(&token),
    })
}

fn mentions(tokens: &impl ToTokens, test: impl Fn(&Ident) -> bool) -> bool {
    any_token(
        tokens.to_token_stream(),
        &|token| matches!(token, TokenTree::Ident(ident) if test(ident)),
    )
}

fn has_punct(ty: &Type, wanted: char) -> bool {
    any_token(
        ty.to_token_stream(),
        &|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted),
    )
}

impl Item<'_> {
    /// Whether a type has one of the item's type parameters in it.
    pub(crate) fn is_generic(&self, ty: &Type) -> bool {
        let mut parameters = self.generics.type_params();
        parameters
            .any(|parameter| mentions(ty, |ident| *ident == parameter.ident || ident == "Self"))
    }

    pub(crate) fn is_recursive(&self, ty: &Type) -> bool {
        mentions(ty, |ident| ident == self.ident || ident == "Self")
    }

    /// `ty` as it can stand outside the impls: `Erased` for each type parameter, and any value for
    /// the other parameters. Its Java type is what Java's erasure gives.
    pub(crate) fn erase(&self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        Eraser(self).visit_type_mut(&mut ty);
        ty
    }

    /// The generics of the impls for writing.
    pub(crate) fn for_writing(&self) -> Generics {
        let generics = self.bounded(&quote!(__j::ToJava), &quote!(__j::WriteClass), false);
        self.with_hooks(
            generics,
            &["write_object", "write_replace", "externalizable"],
        )
    }

    /// The generics of the impls for reading.
    pub(crate) fn for_reading(&self) -> Generics {
        let hooks = [
            "read_object",
            "read_object_no_data",
            "read_resolve",
            "validate_object",
            "externalizable",
        ];
        let mut generics = self.with_hooks(self.for_reading_fields(), &hooks);
        if self.has_parameters() {
            for source in &self.attrs.resolved_from {
                let bound = parse_quote!(#source: __j::FromJava + __j::ReadResolve<Self>);
                generics.make_where_clause().predicates.push(bound);
            }
        }
        generics
    }

    /// The generics under which the declared hooks must exist: every parameter has the library's
    /// traits and the standard ones, so a hook's impl may ask for any of them.
    pub(crate) fn for_hook_check(&self) -> Generics {
        let mut generics = self.for_reading_fields();
        let predicates = &mut generics.make_where_clause().predicates;
        let writing = self.bounded(&quote!(__j::ToJava), &quote!(__j::WriteClass), false);
        predicates.extend(
            writing
                .where_clause
                .into_iter()
                .flat_map(|clause| clause.predicates),
        );
        for parameter in self.generics.type_params() {
            let name = &parameter.ident;
            predicates.push(parse_quote!(#name: __j::Usual));
        }
        generics
    }

    pub(crate) fn has_parameters(&self) -> bool {
        self.generics.type_params().next().is_some()
    }

    /// A hook's impl may have bounds that the struct lacks, so the impls that call it ask for it.
    fn with_hooks(&self, mut generics: Generics, keys: &[&str]) -> Generics {
        for key in keys
            .iter()
            .filter(|key| self.has_parameters() && self.has(key))
        {
            let hook = hook_trait(key);
            generics
                .make_where_clause()
                .predicates
                .push(parse_quote!(Self: __j::#hook));
        }
        generics
    }

    fn for_reading_fields(&self) -> Generics {
        let mut generics = self.bounded(&quote!(__j::FromJava), &quote!(__j::ReadClass), true);
        let mut bounds: Vec<WherePredicate> = Vec::new();
        bounds.extend(
            self.generics
                .lifetimes()
                .map(|parameter| &parameter.lifetime)
                .map(|name| parse_quote!(#name: 'static)),
        );
        bounds.extend(
            self.generics
                .type_params()
                .map(|parameter| &parameter.ident)
                .map(|name| parse_quote!(#name: 'static)),
        );
        for field in self.all_fields() {
            let ty = &field.ty;
            let defaulted = matches!(field.attrs.default, Some(crate::attr::DefaultValue::Trait))
                || (field.is_transient() && field.attrs.default.is_none());
            if defaulted && self.is_generic(ty) {
                bounds.push(parse_quote!(#ty: __j::Default));
            }
        }
        // A borrowing field makes the type unreadable, not an error. `for` hides that the bound
        // may be plainly false.
        for field in self.serialized().filter(|field| field.attrs.with.is_none()) {
            let ty = &field.ty;
            if has_punct(ty, '&') || (has_punct(ty, '\'') && !self.is_recursive(ty)) {
                let bound = if field.is_superclass() {
                    quote!(__j::ReadClass)
                } else {
                    quote!(__j::FromJava)
                };
                // Bounds that differ only in a lifetime would be ambiguous.
                let mut ty = ty.clone();
                Outliver.visit_type_mut(&mut ty);
                bounds.push(parse_quote!(for<'__any> #ty: #bound));
            }
        }
        if !self.generics.params.is_empty()
            && ["read_object", "read_object_no_data", "externalizable"]
                .iter()
                .any(|key| self.has(key))
        {
            bounds.push(parse_quote!(Self: __j::Default));
        }
        generics.make_where_clause().predicates.extend(bounds);
        generics
    }

    /// The generics of the impl of `JavaType` for a `transparent` type.
    pub(crate) fn for_type(&self) -> Generics {
        self.with_parameters_bound(&quote!(__j::JavaType))
    }

    /// The fields that generated code writes and reads.
    fn serialized(&self) -> impl Iterator<Item = &Field> {
        self.all_fields()
            .filter(|field| field.is_superclass() || (field.is_value() && !self.has_own_layout()))
    }

    /// Bounds parameters, not fields: a bound on a recursive field would never be proved.
    fn with_parameters_bound(&self, bound: &TokenStream) -> Generics {
        let mut generics = self.generics.clone();
        for parameter in self.generics.type_params() {
            let name = &parameter.ident;
            let is_hasher = mentions(&parameter.bounds, |ident| ident == "BuildHasher");
            // The hooks of a type with its own layout will want to write its parameters too.
            let mut used = self.all_fields().filter(|field| !field.is_transient());
            if !is_hasher && used.any(|field| mentions_alone(&field.ty, name)) {
                generics
                    .make_where_clause()
                    .predicates
                    .push(parse_quote!(#name: #bound));
            }
        }
        generics
    }

    fn bounded(&self, bound: &TokenStream, class_bound: &TokenStream, reading: bool) -> Generics {
        let mut generics = self.with_parameters_bound(bound);
        let mut needs = Needs {
            item: self,
            bound,
            reading,
            found: Vec::new(),
        };
        for field in self.serialized() {
            let ty = &field.ty;
            needs.visit_type_mut(&mut ty.clone());
            if field.is_superclass() && self.is_generic(ty) && !self.is_recursive(ty) {
                needs.found.push(parse_quote!(#ty: #class_bound));
            }
        }
        generics.make_where_clause().predicates.extend(needs.found);
        generics
    }
}

fn is_named(ty: &Type, name: &Ident) -> bool {
    matches!(ty, Type::Path(path) if path.qself.is_none() && path.path.is_ident(name))
}

/// Whether the parameter `name` stands in `ty` as a type, and not only as the start of `T::Item`.
fn mentions_alone(ty: &Type, name: &Ident) -> bool {
    struct Finder<'n>(&'n Ident, bool);

    impl VisitMut for Finder<'_> {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            match ty {
                Type::Path(path) if path.qself.is_some() => {}
                Type::Macro(call) => self.1 |= mentions(call, |ident| ident == self.0),
                _ if is_named(ty, self.0) => self.1 = true,
                _ => visit_mut::visit_type_mut(self, ty),
            }
        }
    }

    let mut finder = Finder(name, false);
    finder.visit_type_mut(&mut ty.clone());
    finder.1
}

/// Whether a type is a parameter, or an associated type of one.
fn is_parameter(item: &Item<'_>, ty: &Type) -> bool {
    let Type::Path(path) = ty else { return false };
    match (&path.qself, path.path.segments.first()) {
        (Some(qself), _) => item.is_generic(&qself.ty),
        (None, first) => {
            path.path.leading_colon.is_none()
                && item
                    .generics
                    .type_params()
                    .any(|p| first.is_some_and(|first| first.ident == p.ident))
        }
    }
}

/// Finds what the standard containers ask of generic arguments, so that users need not spell it
/// out. It goes by names, and where an alias hides one the compiler asks for the bound.
struct Needs<'n> {
    item: &'n Item<'n>,
    bound: &'n TokenStream,
    reading: bool,
    found: Vec<WherePredicate>,
}

impl VisitMut for Needs<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        if !is_parameter(self.item, ty) {
            return visit_mut::visit_type_mut(self, ty);
        }
        if !matches!(ty, Type::Path(path) if path.path.get_ident().is_some() && path.qself.is_none())
        {
            let bound = self.bound;
            self.found.push(parse_quote!(#ty: #bound));
        }
    }

    fn visit_path_segment_mut(&mut self, segment: &mut PathSegment) {
        if let PathArguments::AngleBracketed(arguments) = &segment.arguments
            && let Some(GenericArgument::Type(first)) = arguments.args.first()
            && self.item.is_generic(first)
        {
            let across_threads = quote!(::core::marker::Send + ::core::marker::Sync + 'static);
            let bound = match (&*segment.ident.to_string(), self.reading) {
                ("Arc", _) => across_threads,
                ("Weak", _) if mentions(first, |name| name == "Mutex" || name == "RwLock") => {
                    across_threads
                }
                ("Rc" | "Weak", _) => quote!('static),
                ("RefCell" | "Mutex" | "RwLock", true) => quote!(__j::Default),
                ("HashMap" | "HashSet" | "IndexMap" | "IndexSet", true) => {
                    quote!(::core::cmp::Eq + ::core::hash::Hash)
                }
                ("BTreeMap" | "BTreeSet" | "BinaryHeap", true) => quote!(::core::cmp::Ord),
                _ => quote!(),
            };
            if !bound.is_empty() {
                self.found.push(parse_quote!(#first: #bound));
            }
        }
        visit_mut::visit_path_segment_mut(self, segment);
    }
}

/// Makes every lifetime `'static`.
struct Outliver;

impl VisitMut for Outliver {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        *lifetime = Lifetime::new("'static", lifetime.span());
    }
}

struct Eraser<'e>(&'e Item<'e>);

impl Eraser<'_> {
    /// Some value for the const parameter that `tokens` name, if they name one.
    fn constant(&self, tokens: &impl ToTokens) -> Option<Expr> {
        let name = tokens.to_token_stream().to_string();
        let parameter = self
            .0
            .generics
            .const_params()
            .find(|parameter| parameter.ident == name.trim_matches(['{', ' ', '}']))?;
        Some(match &*parameter.ty.to_token_stream().to_string() {
            "bool" => parse_quote!(false),
            "char" => parse_quote!('\0'),
            _ => parse_quote!(0),
        })
    }
}

impl VisitMut for Eraser<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        if matches!(ty, Type::Path(path) if path.qself.is_none() && path.path.is_ident("Self")) {
            let (ident, (_, arguments, _)) = (self.0.ident, self.0.generics.split_for_impl());
            *ty = parse_quote!(#ident #arguments);
        }
        if is_parameter(self.0, ty) {
            *ty = parse_quote!(__j::Erased);
        } else {
            visit_mut::visit_type_mut(self, ty);
        }
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        Outliver.visit_lifetime_mut(lifetime);
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        match self.constant(argument) {
            Some(value) => *argument = GenericArgument::Const(value),
            None => visit_mut::visit_generic_argument_mut(self, argument),
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if let Some(value) = self.constant(expr) {
            *expr = value;
        }
    }
}
