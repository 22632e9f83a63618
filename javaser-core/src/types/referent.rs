//! What an `Rc` or `Arc` can point to: a sized value, or a trait object.
//!
//! Only this crate can implement its traits for `Rc<dyn Trait>`, and one impl for that would overlap
//! with one for `Rc<T>`. So there is a single impl, and the referent says how it differs.

use std::any::Any;
use std::{rc, sync};

use crate::error::Result;
use crate::read::{Fit, Head, ObjectInput, Target};

type AnyRc = rc::Weak<dyn Any>;
type AnyArc = sync::Weak<dyn Any + Send + Sync>;

/// A sized type, or the `dyn` of a trait that has `#[javaser::polymorphic]`.
pub trait Referent: 'static {
    /// What reads pointers to it.
    type Reader;

    /// The pointer without its type, unless that takes another allocation.
    #[inline]
    fn erase_rc(weak: rc::Weak<Self>) -> std::result::Result<AnyRc, rc::Weak<Self>> {
        Err(weak)
    }

    /// The same for an `Arc`.
    #[inline]
    fn erase_arc(weak: sync::Weak<Self>) -> std::result::Result<AnyArc, sync::Weak<Self>>
    where
        Self: Send + Sync,
    {
        Err(weak)
    }
}

/// The items of `FromJava`, for the pointer `P`.
#[allow(missing_docs)]
pub trait ReadPointer<P> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<P>;

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit>;

    fn expected(names: &mut Vec<String>);

    fn absent() -> Result<Option<P>> {
        Ok(None)
    }
}

/// Reads pointers to sized values.
#[derive(Debug)]
pub struct Thin;

impl<T: 'static> Referent for T {
    type Reader = Thin;

    #[inline]
    fn erase_rc(weak: rc::Weak<Self>) -> std::result::Result<AnyRc, rc::Weak<Self>> {
        Ok(weak)
    }

    #[inline]
    fn erase_arc(weak: sync::Weak<Self>) -> std::result::Result<AnyArc, sync::Weak<Self>>
    where
        Self: Send + Sync,
    {
        Ok(weak)
    }
}
