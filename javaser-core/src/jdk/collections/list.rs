//! `Vec`: an array if its elements are primitives, and else a `java.util.ArrayList`.

use std::marker::PhantomData;

use super::LIST;
use super::array::write_array;
use super::read::{array_fit, items_fit, read_items};
use super::rust::{FromItems, Sequence};
use super::write::classes::ARRAY_LIST;
use crate::catalogue::layout::Shape;
use crate::class::traits::container_erasure;
use crate::class::{Erasure, JavaType, Type};
use crate::error::Result;
use crate::read::grammar::token;
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target, otherwise};
use crate::types::adapted::codec::{Adapted, Codec, Lent, ReadWith, WriteWith};
use crate::types::adapted::route::holder;
use crate::types::wrapper::forward_fit;
use crate::wire::tag;
use crate::write::object::java_length;
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

/// Writes an `ArrayList`, in straight-line code since it is the commonest class of all.
/// `declared` is the shape of the elements, in a generic field.
#[inline]
fn write_list<'e, T: ToJava + 'e>(
    elements: impl ExactSizeIterator<Item = &'e T>,
    out: &mut ObjectOutput<'_>,
    declared: Option<&'static Erasure>,
) -> Result<()> {
    let [a, b, c, d] = java_length(elements.len())?.to_be_bytes();
    out.nested(|out| {
        out.begin(tag::OBJECT, ARRAY_LIST.class.prepared())?;
        out.state.out.put(&[a, b, c, d, tag::BLOCK, 4, a, b, c, d]);
        out.elements(elements, |element, out| write_as(element, out, declared))?;
        out.state.out.u8(tag::END_BLOCK);
        Ok(())
    })
}

impl<T: JavaType> JavaType for Vec<T> {
    const TYPE: Type = match T::PRIMITIVE {
        Some(primitive) => Type::of(primitive).array(),
        None => LIST,
    };
    container_erasure!(T);
}

/// Writes the elements as a `Vec` of them. `declared` is its shape in a generic field.
#[inline(always)]
pub(super) fn write_vec<T: ToJava>(
    values: &[T],
    out: &mut ObjectOutput<'_>,
    declared: Option<&'static Erasure>,
) -> Result<()> {
    match declared.and_then(|shape| shape.element) {
        None if T::PRIMITIVE.is_some() => write_array(values, out, Vec::<T>::TYPE),
        element => write_list(values.iter(), out, element),
    }
}

impl<T: ToJava> ToJava for Vec<T> {
    #[inline]
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        write_vec(self, out, None)
    }

    fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
        write_vec(self, out, Some(declared))
    }
}

impl<T: FromJava> FromJava for Vec<T> {
    #[inline]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        if let (Some(primitive), Kind::Array) = (T::PRIMITIVE, head.kind)
            && input.cursor.class_name(head.desc()) == [b'[', primitive.code()]
        {
            let (_, length) = token::array_header(&mut input.cursor, head)?;
            return input.nested(|input| T::read_primitives(input, length));
        }
        read_items(input, head)?.map_or_else(|| otherwise(input, head), Ok)
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        match T::PRIMITIVE {
            Some(_) => array_fit::<T>(input, target),
            None => items_fit::<T>(input, target, ARRAY_LIST.class.name, Shape::List),
        }
    }

    fn expected(names: &mut Vec<String>) {
        names.push(format!("{} (any array, list or set)", Self::TYPE));
    }
}

/// A `Vec` of what `C` takes, which is an array if `C` makes primitives.
#[derive(Debug)]
pub struct AsVec<C>(PhantomData<C>);

holder!(Vec<T>, Vec<()> => AsVec<C>);

impl<C: Codec<S::Item>, S: Sequence> Codec<S> for AsVec<C> {
    type Java = Vec<C::Java>;
}

impl<C: WriteWith<S::Item>, S: Sequence> WriteWith<S> for AsVec<C> {
    fn write_java(
        value: &S,
        out: &mut ObjectOutput<'_>,
        declared: Option<&'static Erasure>,
    ) -> Result<()> {
        let items: Vec<_> = value.items().map(Lent::<C, _>::new).collect();
        write_vec(&items, out, declared)
    }
}

impl<C: ReadWith<S::Item>, S: Sequence + FromItems<S::Item> + 'static> ReadWith<S> for AsVec<C> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<S> {
        C::read_vec(input, head).and_then(S::from_items)
    }

    forward_fit!(Vec<Adapted<C, S::Item>>);
}
