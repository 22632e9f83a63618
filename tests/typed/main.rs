//! Derived types against the classes of the same names in `tests/java/typed`.

mod adapters;
mod api;
mod data;
mod dependencies;
mod differences;
mod evolution;
mod externalizable;
mod filters;
mod generic_hooks;
mod grammar;
mod graphs;
mod hooks;
mod hygiene;
mod io;
mod malformed;
mod named_fields;
mod pairs;
mod polymorphism;
mod replacement;
mod shapes;
mod specification;
mod strict;
mod support;
mod threads;
#[cfg(feature = "polymorphic")]
mod trait_objects;
mod uids;
mod validation;
mod values;
mod variants;
