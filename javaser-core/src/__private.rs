//! What generated code calls. None of it is public API: the derive and this crate are released
//! together, at exactly the same version.

use std::fmt::{Debug, Display};
use std::hash::Hash;

pub use std::cmp::Ordering;
pub use std::default::Default;
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, usize};
pub use std::result::Result::{Err, Ok};
pub use std::string::String;
pub use std::vec::Vec;

pub use crate::class::definition::{
    Absent, Class, Constant, Definition, Field, Form, enum_base, in_field,
};
pub use crate::class::traits::{Erased, Erasure, JavaSerializable, JavaType};
pub use crate::class::ty::Type;
pub use crate::error::Result;
pub use crate::hooks::{
    Externalizable, ReadObject, ReadObjectNoData, ReadResolve, ValidateObject, WriteObject,
    WriteReplace, declared,
};
pub use crate::read::grammar::{Head, Target};
pub use crate::read::typed::fields::{finish_fields, is_unfinished, no_fields};
pub use crate::read::typed::fit::{Fit, FitFn, best_fit, choose, class_fit};
pub use crate::read::typed::hook::{read_custom, read_external};
pub use crate::read::typed::input::ObjectInput;
pub use crate::read::typed::instance::{
    converted, keep_if, open_level, read_as_class, read_constant, read_instance, read_superclass,
};
pub use crate::read::typed::level::Level;
pub use crate::read::typed::mismatch::mismatch;
pub use crate::read::typed::replay::follow;
pub use crate::read::typed::slot::{Plain, Slot, Special};
pub use crate::read::typed::traits::{FromJava, ReadClass};
pub use crate::read::typed::validate::{Validate, validated};
pub use crate::types::adapted::route::{
    AnyWay, Pick, adapter_must_fit_in_one_place_or_be_spelt_out,
};
#[cfg(feature = "polymorphic")]
pub use crate::types::polymorphic;
pub use crate::types::referent::{ReadPointer, Referent};
pub use crate::wire::primitive::Primitive;
pub use crate::write::engine::ObjectOutput;
pub use crate::write::hook::{write_custom, write_external, write_replacement};
pub use crate::write::object::{
    object_field, primitive_field, write_as_class, write_constant, write_instance,
};
pub use crate::write::traits::{ToJava, WriteClass, write_as};

/// With [`Pass`], makes a type depend on a constant, so that an error in that is the only one.
#[derive(Debug)]
pub struct Gate<const OPEN: bool>;

/// See [`Gate`].
pub trait Pass<T: ?Sized> {
    /// `T` itself.
    type Type: ?Sized;
}

impl<T: ?Sized> Pass<T> for Gate<true> {
    type Type = T;
}

/// Implemented by a generic type only to have the compiler look for its hooks.
pub trait HasHooks {
    /// Names each hook.
    fn check();
}

/// What that check assumes of a type parameter. No type implements it.
pub trait Usual:
    ToJava + FromJava + Default + Copy + Ord + Hash + Debug + Display + Send + Sync
{
}
