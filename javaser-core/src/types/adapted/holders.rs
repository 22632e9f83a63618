//! The codecs that reach through `Option`, `Box` and cells.

use std::cmp::Ordering;
use std::marker::PhantomData;
use std::ops::Deref;

use super::codec::{Adapted, Codec, Lent, ReadWith, WriteWith, write_via};
use super::route::holder;
use crate::class::{Erasure, Type};
use crate::error::{Error, Result};
use crate::read::{FromJava, Head, ObjectInput};
use crate::types::wrapper::forward_fit;
use crate::write::{ObjectOutput, ToJava};

/// An `Option` of what `C` takes.
#[derive(Debug)]
pub struct Nullable<C>(PhantomData<C>);

holder!(Option<T>, Option<()> => Nullable<C>);

impl<C: Codec<T>, T> Codec<Option<T>> for Nullable<C> {
    type Java = Option<C::Java>;
}

impl<C: WriteWith<T>, T> WriteWith<Option<T>> for Nullable<C> {
    write_via!(Option<T> => Option<Lent<'_, C, T>>, |value| value.as_ref().map(Lent::new));
}

impl<C: ReadWith<T>, T: 'static> ReadWith<Option<T>> for Nullable<C> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Option<T>> {
        Ok(Option::<Adapted<C, T>>::read_from(input, head)?.map(Adapted::into_inner))
    }

    forward_fit!(Option<Adapted<C, T>>);

    fn absent() -> Result<Option<Option<T>>> {
        Ok(Some(None))
    }
}

/// A pointer that owns a value.
pub trait Owner: Deref<Target: Sized> + From<Self::Target> {
    /// The value, unless it is shared.
    fn take(self) -> Option<Self::Target>;
}

impl<T> Owner for Box<T> {
    fn take(self) -> Option<T> {
        Some(*self)
    }
}

/// An [`Owner`] of what `C` takes, with no regard to its identity.
#[derive(Debug)]
pub struct Behind<C>(PhantomData<C>);

holder!(Box<T>, Box<()> => Behind<C>);

impl<C: Codec<P::Target>, P: Owner> Codec<P> for Behind<C> {
    type Java = C::Java;
}

impl<C: WriteWith<P::Target>, P: Owner> WriteWith<P> for Behind<C> {
    write_via!(P => Lent<'_, C, P::Target>, |value| Lent::new(&**value));
}

impl<C: ReadWith<P::Target>, P: Owner + 'static> ReadWith<P> for Behind<C> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<P> {
        C::read_from(input, head).map(P::from)
    }

    forward_fit!(Adapted<C, P::Target>);

    fn absent() -> Result<Option<P>> {
        Ok(C::absent()?.map(P::from))
    }

    fn empty_cell() -> Option<P> {
        C::empty_cell().map(P::from)
    }

    fn fill_cell(cell: &P, value: P) -> Result<()> {
        let value = value
            .take()
            .ok_or_else(|| Error::invalid_object("a new pointer is already shared"))?;
        C::fill_cell(cell, value)
    }
}

/// A cell or a lock.
pub trait Guard: From<Self::Value> {
    type Value;

    /// The contents, if they are free now.
    fn peek(&self) -> Option<impl Deref<Target = Self::Value>>;

    /// Has `write` write the contents, once they are free.
    fn lend(
        &self,
        out: &mut ObjectOutput<'_>,
        write: impl FnOnce(&Self::Value, &mut ObjectOutput<'_>) -> Result<()>,
    ) -> Result<()>;

    /// Moves the contents of `value` here.
    fn fill(&self, value: Self) -> Result<()>;
}

/// A [`Guard`] of what `C` takes.
#[derive(Debug)]
pub struct Guarded<C>(PhantomData<C>);

impl<C: Codec<G::Value>, G: Guard> Codec<G> for Guarded<C> {
    type Java = C::Java;
}

impl<C: WriteWith<G::Value>, G: Guard> WriteWith<G> for Guarded<C> {
    const REORDERS: bool = C::REORDERS;

    fn class_of(value: Option<&G>) -> Option<Type> {
        C::class_of(value.and_then(G::peek).as_deref())
    }

    fn compare_java(value: &G, other: &G) -> Ordering {
        let [value, other] = [value, other].map(G::peek);
        let [value, other] = [&value, &other].map(|held| held.as_deref().map(Lent::<C, _>::new));
        value.compare_java(&other)
    }

    fn write_java(
        value: &G,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        value.lend(out, |value, out| C::write_java(value, out, declared))
    }

    fn write_primitive(value: &G, out: &mut ObjectOutput<'_>) -> Result<()> {
        value.lend(out, C::write_primitive)
    }
}

impl<C: ReadWith<G::Value>, G: Guard<Value: Default> + 'static> ReadWith<G> for Guarded<C> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<G> {
        C::read_from(input, head).map(G::from)
    }

    forward_fit!(Adapted<C, G::Value>);

    fn absent() -> Result<Option<G>> {
        Ok(C::absent()?.map(G::from))
    }

    fn empty_cell() -> Option<G> {
        Some(G::from(G::Value::default()))
    }

    fn fill_cell(cell: &G, value: G) -> Result<()> {
        cell.fill(value)
    }
}
