//! The adapters that put what another adapter writes inside a wrapper of `Collections`.

use std::marker::PhantomData;
use std::sync::Arc;

use super::read::instance_fit;
use super::write::classes::{self, Collection};
use super::{LIST, MAP, SET};
use crate::catalogue::layout::Shape;
use crate::class::{Erasure, JavaType, Type};
use crate::error::{Error, Result};
use crate::read::{Fit, Head, ObjectInput, Target};
use crate::types::adapted::codec::{Codec, ReadWith, WriteWith};
use crate::types::adapted::route::{BuiltIn, Exact};
use crate::wire::tag;
use crate::write::ObjectOutput;
use crate::write::shared::KeepArc;

/// Writes `Collections.unmodifiableList`, `unmodifiableSet` or `unmodifiableMap` of what the
/// adapter `A` writes, as in `Unmodifiable<HashMap>`. Fails unless `A` is declared `List`, `Set` or
/// `Map`, and is declared the same.
#[derive(Debug)]
pub struct Unmodifiable<A>(PhantomData<A>);

/// As [`Unmodifiable`], for `Collections.synchronizedList`, `synchronizedSet` or `synchronizedMap`.
#[derive(Debug)]
pub struct Synchronized<A>(PhantomData<A>);

struct Wrapper {
    /// For a list, a set and a map.
    classes: [&'static Collection; 3],
    has_mutex: bool,
}

static UNMODIFIABLE: Wrapper = Wrapper {
    classes: [
        &classes::UNMODIFIABLE_LIST,
        &classes::UNMODIFIABLE_SET,
        &classes::UNMODIFIABLE_MAP,
    ],
    has_mutex: false,
};

static SYNCHRONIZED: Wrapper = Wrapper {
    classes: [
        &classes::SYNCHRONIZED_LIST,
        &classes::SYNCHRONIZED_SET,
        &classes::SYNCHRONIZED_MAP,
    ],
    has_mutex: true,
};

impl Wrapper {
    fn around(&self, inner: Type) -> Option<(&'static Collection, Shape)> {
        let shapes = [(LIST, Shape::List), (SET, Shape::Set), (MAP, Shape::Map)];
        let index = shapes.iter().position(|(declared, _)| *declared == inner)?;
        Some((self.classes[index], shapes[index].1))
    }

    fn write(
        &self,
        out: &mut ObjectOutput<'_>,
        inner: Type,
        content: &dyn Fn(&mut ObjectOutput<'_>) -> Result<()>,
    ) -> Result<()> {
        let (class, shape) = self.around(inner).ok_or_else(|| {
            Error::not_serializable(format_args!(
                "a wrapper takes an adapter that is declared List, Set or Map, not {inner}"
            ))
        })?;
        out.nested(|out| {
            let this = out.begin(tag::OBJECT, class.class.prepared())?;
            // A list's wrapper holds the list in two fields, so the list needs an identity.
            let identity = (shape == Shape::List).then(|| Arc::new(()));
            let content = |out: &mut ObjectOutput<'_>| match &identity {
                Some(identity) => out.shared(
                    Arc::as_ptr(identity).addr(),
                    |kept: &mut KeepArc| kept.sized.push(Arc::<()>::downgrade(identity)),
                    content,
                ),
                None => content(out),
            };
            content(out)?;
            if self.has_mutex {
                out.state.out.reference(this);
                out.state.out.u8(tag::END_BLOCK);
            }
            identity.as_ref().map_or(Ok(()), |_| content(out))
        })
    }

    /// `loose` is how well the wrapped adapter suits the item.
    fn fit(
        &self,
        input: &mut ObjectInput<'_>,
        target: Target,
        inner: Type,
        loose: Fit,
    ) -> Result<Fit> {
        let loose = loose.min(Fit::SAME_SHAPE);
        Ok(match self.around(inner) {
            Some((class, shape)) => {
                instance_fit(input, target, class.class.name, shape)?.max(loose)
            }
            None => loose,
        })
    }
}

macro_rules! wrappers {
    ($($name:ident = $wrapper:ident;)*) => {$(
        impl<A: Exact<C, BuiltIn<M>>, C, M> Exact<C, BuiltIn<M>> for $name<A> {
            type Codec = $name<A::Codec>;
        }

        impl<A: Codec<C>, C> Codec<C> for $name<A> {
            type Java = A::Java;
        }

        impl<A: WriteWith<C>, C> WriteWith<C> for $name<A> {
            fn write_java(value: &C, out: &mut ObjectOutput<'_>, declared: Option<&'static Erasure>) -> Result<()> {
                $wrapper.write(out, A::Java::TYPE, &|out| A::write_java(value, out, declared))
            }
        }

        impl<A: ReadWith<C>, C: 'static> ReadWith<C> for $name<A> {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<C> {
                A::read_from(input, head)
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                let loose = A::fit(input, target)?;
                $wrapper.fit(input, target, A::Java::TYPE, loose)
            }
        }
    )*};
}

wrappers! {
    Unmodifiable = UNMODIFIABLE;
    Synchronized = SYNCHRONIZED;
}
