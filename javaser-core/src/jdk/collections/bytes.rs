//! `Bytes` and `BytesMut` as `byte[]`.

use bytes::{Bytes, BytesMut};

use crate::types::wrapper::{forward_type, forward_write, read_as};
use crate::{FromJava, ToJava, class::JavaType};

macro_rules! buffers {
    ($($buffer:ty),*) => {$(
        impl JavaType for $buffer {
            forward_type!([u8]);
        }

        impl ToJava for $buffer {
            forward_write!([u8], |this| this);
        }

        impl FromJava for $buffer {
            read_as!(Vec<u8>, |bytes| Bytes::from(bytes).into());
        }
    )*};
}
buffers!(Bytes, BytesMut);
