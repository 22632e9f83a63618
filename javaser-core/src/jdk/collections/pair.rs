//! The codec that reaches into the key and value of a pair.

use std::marker::PhantomData;

use crate::error::Result;
use crate::read::{FromJava, Head, ObjectInput};
use crate::types::adapted::codec::{Adapted, Codec, Lent, ReadWith, WriteWith, write_via};
use crate::types::adapted::route::MapHolder;
use crate::types::wrapper::forward_fit;
use crate::write::ToJava;

/// A pair of what `A` and `B` take.
#[derive(Debug)]
pub struct AsEntry<A, B>(PhantomData<(A, B)>);

impl<K, V> MapHolder for (K, V) {
    type Key = K;
    type Value = V;
    type Kind = ((), ());
    type Codec<A, B> = AsEntry<A, B>;
}

impl<A: Codec<K>, B: Codec<V>, K, V> Codec<(K, V)> for AsEntry<A, B> {
    type Java = (A::Java, B::Java);
}

impl<A: WriteWith<K>, B: WriteWith<V>, K, V> WriteWith<(K, V)> for AsEntry<A, B> {
    write_via!((K, V) => (Lent<'_, A, K>, Lent<'_, B, V>), |pair| (Lent::new(&pair.0), Lent::new(&pair.1)));
}

impl<A: ReadWith<K>, B: ReadWith<V>, K: 'static, V: 'static> ReadWith<(K, V)> for AsEntry<A, B> {
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<(K, V)> {
        let (key, value) = <(Adapted<A, K>, Adapted<B, V>)>::read_from(input, head)?;
        Ok((key.into_inner(), value.into_inner()))
    }

    forward_fit!((Adapted<A, K>, Adapted<B, V>));
}
