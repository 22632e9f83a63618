//! `SmallVec`, which in Java is what a `Vec` is.

use smallvec::{Array, SmallVec};

use super::list::{AsVec, write_vec};
use super::rust::{FromItems, Sequence};
use crate::class::{Erasure, JavaType};
use crate::types::adapted::route::Holder;
use crate::types::wrapper::{forward_type, read_as};
use crate::{FromJava, ObjectOutput, Result, ToJava};

impl<A: Array> Sequence for SmallVec<A> {
    type Item = A::Item;

    fn items(&self) -> impl ExactSizeIterator<Item = &A::Item> {
        self.iter()
    }
}

impl<A: Array> FromItems<A::Item> for SmallVec<A> {
    fn from_items(items: Vec<A::Item>) -> Result<Self> {
        Ok(Self::from_vec(items))
    }
}

impl<A: Array> Holder for SmallVec<A> {
    type Inner = A::Item;
    type Kind = Vec<()>;
    type Codec<C> = AsVec<C>;
}

impl<A: Array<Item: JavaType>> JavaType for SmallVec<A> {
    forward_type!(Vec<A::Item>);
}

impl<A: Array<Item: ToJava>> ToJava for SmallVec<A> {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        write_vec(self, out, None)
    }

    fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
        write_vec(self, out, Some(declared))
    }
}

impl<A: Array<Item: FromJava> + 'static> FromJava for SmallVec<A> {
    read_as!(Vec<A::Item>, Self::from_vec);
}
