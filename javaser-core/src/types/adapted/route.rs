//! Finding where in a field's type its adapter applies.
//!
//! The parameter `M` of each trait spells the way there. The compiler infers it, and it keeps the
//! impls from overlapping. Where two ways exist the compiler cannot choose, so [`Pick`] first tries
//! the field's own type: an adapter for any `T` converts a `Vec<T>` whole.

use std::cmp::Ordering;
use std::marker::PhantomData;

use super::codec::{Codec, Converted, ReadWith, Same, WriteWith};
use crate::class::{Erasure, JavaType, Type};
use crate::error::Result;
use crate::read::typed::fit::FitFn;
use crate::read::{Head, ObjectInput};
use crate::types::adapter::Adapter;
use crate::wire::primitive::Primitive;
use crate::write::ObjectOutput;

/// A container of one type, which adapters reach through.
pub trait Holder {
    type Inner;
    /// The same container of `()`.
    type Kind;
    /// Its codec, given that of its contents.
    type Codec<C>;
}

/// Implements [`Holder`] for a container of `T`. Its codec is spelt with `C`, and any other
/// parameters come last.
macro_rules! holder {
    ($holder:ty, $kind:ty => $codec:ty $(; $($extra:tt)*)?) => {
        impl<T, $($($extra)*)?> $crate::types::adapted::route::Holder for $holder {
            type Inner = T;
            type Kind = $kind;
            type Codec<C> = $codec;
        }
    };
}
pub(crate) use holder;

/// As [`Holder`], for a map or a pair.
pub trait MapHolder {
    type Key;
    type Value;
    type Kind;
    type Codec<K, V>;
}

macro_rules! ways {
    ($($(#[$doc:meta])* $way:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $way<M>(PhantomData<M>);
    )*};
}

ways! {
    /// The adapter is an [`Adapter`].
    Converts;
    /// It is [`Same`].
    Keeps;
    /// It names a Java class.
    BuiltIn;
    /// It is a container of adapters.
    Spelt;
    /// It is a map of adapters.
    SpeltMap;
    /// It takes this very type.
    Here;
    /// It applies in a container.
    Inside;
    /// It applies in a map's keys.
    InKeys;
    /// It applies in a map's values.
    InValues;
    /// It applies in both.
    InKeysAndValues;
}

/// An adapter for `T` itself.
pub trait Exact<T, M> {
    type Codec;
}

impl<A: Adapter<T>, T> Exact<T, Converts<()>> for A {
    type Codec = Converted<A>;
}

impl<T> Exact<T, Keeps<()>> for Same {
    type Codec = Self;
}

impl<A, H, M> Exact<H, Spelt<M>> for A
where
    A: Holder<Inner: Exact<H::Inner, M>>,
    H: Holder<Kind = A::Kind>,
{
    type Codec = H::Codec<<A::Inner as Exact<H::Inner, M>>::Codec>;
}

impl<A, H, K, V> Exact<H, SpeltMap<(K, V)>> for A
where
    A: MapHolder<Key: Exact<H::Key, K>, Value: Exact<H::Value, V>>,
    H: MapHolder<Kind = A::Kind>,
{
    type Codec =
        H::Codec<<A::Key as Exact<H::Key, K>>::Codec, <A::Value as Exact<H::Value, V>>::Codec>;
}

/// An adapter for `T`, or for what `T` is an `Option` of.
pub trait Direct<T, M> {}

impl<A: Exact<T, M>, T, M> Direct<T, Here<M>> for A {}

impl<A: Direct<T, M>, T, M> Direct<Option<T>, Inside<M>> for A {}

/// An adapter for `T`, or for something that it holds.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an adapter for `{T}`",
    note = "implement `Adapter` for this type or for what it holds, or choose the adapter in `javaser::with` that takes it"
)]
pub trait Reach<T, M> {
    type Codec;
}

#[diagnostic::do_not_recommend]
impl<A: Exact<T, M>, T, M> Reach<T, Here<M>> for A {
    type Codec = A::Codec;
}

#[diagnostic::do_not_recommend]
impl<A: Reach<H::Inner, M>, H: Holder, M> Reach<H, Inside<M>> for A {
    type Codec = H::Codec<A::Codec>;
}

#[diagnostic::do_not_recommend]
impl<A: Reach<H::Key, M>, H: MapHolder<Value: JavaType>, M> Reach<H, InKeys<M>> for A {
    type Codec = H::Codec<A::Codec, Same>;
}

#[diagnostic::do_not_recommend]
impl<A: Reach<H::Value, M>, H: MapHolder<Key: JavaType>, M> Reach<H, InValues<M>> for A {
    type Codec = H::Codec<Same, A::Codec>;
}

#[diagnostic::do_not_recommend]
impl<A, H: MapHolder, K, V> Reach<H, InKeysAndValues<(K, V)>> for A
where
    A: Reach<H::Key, K> + Reach<H::Value, V>,
{
    type Codec = H::Codec<<A as Reach<H::Key, K>>::Codec, <A as Reach<H::Value, V>>::Codec>;
}

/// `Pick::<A, T, _>::WAY` has the direct way as its `M` if there is one, since the compiler prefers
/// an inherent constant to a trait's. Otherwise `M` is left open.
#[derive(Debug)]
pub struct Pick<A, T, M>(PhantomData<fn(A, T, M)>);

impl<A: Direct<T, M>, T, M> Pick<A, T, M> {
    /// The direct way.
    pub const WAY: Self = Self(PhantomData);
}

/// What [`Pick`] falls back on.
pub trait AnyWay {
    /// A way that is still to be inferred.
    const WAY: Self;
}

impl<A, T, M> AnyWay for Pick<A, T, M> {
    const WAY: Self = Self(PhantomData);
}

/// Settles the way. The compiler shows this name when there are several.
#[inline(always)]
pub const fn adapter_must_fit_in_one_place_or_be_spelt_out<A: Reach<T, M>, T, M>(
    _: Pick<A, T, M>,
) -> Via<A::Codec, T> {
    Via(PhantomData)
}

/// The codec `C` of a field. Each method gives the item of that name in `JavaType`, `ToJava` or
/// `FromJava`.
#[derive(Debug)]
pub struct Via<C, T>(PhantomData<fn(C, T)>);

macro_rules! items {
    ($($name:ident: $ty:ty, if $codec:path $(, $static:lifetime)? = $item:expr;)*) => {
        #[allow(missing_docs, non_snake_case)]
        impl<C, T> Via<C, T> {$(
            #[inline(always)]
            pub const fn $name(self) -> $ty where C: $codec, $(T: $static)? {
                $item
            }
        )*}
    };
}

items! {
    TYPE: Type, if Codec<T> = C::Java::TYPE;
    PRIMITIVE: Option<Primitive>, if Codec<T> = C::Java::PRIMITIVE;
    OPTIONAL: bool, if Codec<T> = C::Java::OPTIONAL;
    ERASURE: Option<&'static Erasure>, if Codec<T> = C::Java::ERASURE;
    REORDERS: bool, if WriteWith<T> = C::REORDERS;
    class_of: fn(Option<&T>) -> Option<Type>, if WriteWith<T> = C::class_of;
    compare_java: fn(&T, &T) -> Ordering, if WriteWith<T> = C::compare_java;
    write_java: fn(&T, &mut ObjectOutput<'_>, Option<&'static Erasure>) -> Result<()>, if WriteWith<T> = C::write_java;
    write_primitive: fn(&T, &mut ObjectOutput<'_>) -> Result<()>, if WriteWith<T> = C::write_primitive;
    read_from: fn(&mut ObjectInput<'_>, Head) -> Result<T>, if ReadWith<T>, 'static = C::read_from;
    fit: FitFn, if ReadWith<T>, 'static = C::fit;
    expected: fn(&mut Vec<String>), if ReadWith<T>, 'static = C::expected;
    absent: fn() -> Result<Option<T>>, if ReadWith<T>, 'static = C::absent;
}
