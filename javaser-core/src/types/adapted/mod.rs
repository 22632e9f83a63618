//! What `#[java(with = ...)]` calls.
//!
//! `route` finds, at compile time, where in a field's type the adapter applies. The result is a
//! codec: a type such as `Nullable<AsVec<Converted<Unsigned>>>`, with one part for each container on
//! the way. `codec` has their traits, and `holders` and `pointers` those for Rust's own containers.

pub(crate) mod codec;
pub(crate) mod holders;
pub(crate) mod pointers;
pub(crate) mod route;
