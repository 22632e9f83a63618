//! The derive of [`javaser`](https://docs.rs/javaser). Depend on that crate, which re-exports it.

// The work is done in stages: `attr` parses, `model` names things, `valid` checks, and `expand`
// emits with no way to fail. After any mistake `fallback` emits stubs instead.

#![forbid(unsafe_code)]

mod attr;
mod errors;
mod expand;
mod fallback;
mod generics;
mod model;
mod names;
#[cfg(feature = "polymorphic")]
mod polymorphic;
mod valid;
mod variants;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Makes a struct or enum stand for a Java class, so that it can be written and read.
///
/// | On a type | Meaning |
/// |---|---|
/// | `#[serial_version_uid(-42)]` | The UID. Without it, Java's default one is computed. |
/// | `#[externalizable]` | You implement `Externalizable`. |
/// | `#[java(class = "a.b.Outer$Inner")]` | The class name; by default the type's name. |
/// | `#[java(package = "a.b")]` | The class is this package and the Rust name. |
/// | `#[java(unchecked_name)]` | Take class names that no Java compiler produces, such as one with a space. |
/// | `#[java(write_object, read_object, read_object_no_data, write_replace, read_resolve, validate_object)]` | Any of these: you implement the trait of that name. |
/// | `#[java(resolved_from(Proxy, Old))]` | The stream may hold these types, each with `ReadResolve<Self>`. |
/// | `#[java(persistent_fields(name: Type))]` | The fields in the stream, where they are not the struct's. |
/// | `#[java(one_of)]` | An enum whose variant is chosen by the stream's class. `Name(T)` holds a value; any other variant is a class, and takes a struct's attributes but no hooks. |
/// | `#[java(nested)]` | The classes of a `one_of` are members of its own: `Event$Opened`. |
/// | `#[java(record)]`, `transparent`, `package_private` | A Java record; a newtype with no class of its own; a class that is not public. |
/// | `#[java(rename_all = "snake_case")]` | How Java spells the fields or constants. |
/// | `#[java(alias = "a.Old")]`, `accept_uid(7)`, `accept_subclasses` | Other names, versions and classes to read. |
/// | `#[java(deny_unknown_fields)]` | A stream field that the type lacks is an error. |
/// | `#[java(deny_missing_fields)]` | A field without `default` that the stream lacks is an error, and not zero or `None`. |
/// | `#[java(crate = "javaser_core")]` | The path to the library. |
///
/// | On a field or variant | Meaning |
/// |---|---|
/// | `#[transient]` | Not written; `Default::default()` when read. |
/// | `#[java(extends)]` | The serializable superclass. |
/// | `#[java(rename = "SSN")]`, `alias` | The Java name, and others to read. By default `camelCase`, and `UPPER_SNAKE` for constants. |
/// | `#[java(default)]`, `default = path` | The value when the field is null or absent. |
/// | `#[java(declared = "java.util.Collection")]` | The declared type in the class descriptor. |
/// | `#[java(with = javaser::with::Array)]` | An adapter that gives the value another Java class. |
///
/// A fieldless enum is a Java enum. Type parameters are erased to `Object`, as in Java, and a
/// `PhantomData` is skipped.
#[proc_macro_derive(
    JavaSerializable,
    attributes(java, transient, serial_version_uid, externalizable)
)]
pub fn derive_java_serializable(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let mut errors = errors::Errors::default();
    let item = model::Item::new(&input, &mut errors);
    valid::check(&item, &mut errors);
    match errors.finish() {
        None => expand::item(&item),
        Some(error) => fallback::item(&item, &error),
    }
    .into()
}

/// Lets a `Box`, `Rc` or `Arc` of `dyn Trait` be written and read. Put it on the trait, and on each
/// impl, in any crate.
///
/// The stream's class chooses among the implementations, and nothing else is ever built. Each is a
/// type that can be written and read, with no parameters left open.
///
/// | On the trait | Meaning |
/// |---|---|
/// | `class = "a.b.Shape"`, `package = "a.b"` | The declared type of the fields that hold it; by default the trait's name. |
/// | `package_private`, `unchecked_name` | As on a derived type. |
/// | `crate = "javaser_core"` | The path to the library. An impl takes this too. |
#[cfg(feature = "polymorphic")]
#[proc_macro_attribute]
pub fn polymorphic(arguments: TokenStream, item: TokenStream) -> TokenStream {
    polymorphic::expand(&arguments.into(), parse_macro_input!(item)).into()
}
