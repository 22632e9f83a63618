//! Rust's strings as `java.lang.String`.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::wrapper::{forward_type, forward_write, read_as};
use crate::class::{JavaType, Type};
use crate::error::Result;
use crate::read::grammar::token;
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target, otherwise};
use crate::wire::mutf8;
use crate::write::{ObjectOutput, ToJava};

#[inline(never)]
fn write_encoded(text: &str, out: &mut ObjectOutput<'_>) {
    out.state.out.text(text);
    out.assign();
}

impl JavaType for str {
    const TYPE: Type = Type::class("java.lang.String");
}

impl ToJava for str {
    const REORDERS: bool = true;

    #[inline(always)]
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        if mutf8::is_short_ascii(self.as_bytes()) {
            out.string(self.as_bytes());
        } else {
            write_encoded(self, out);
        }
        Ok(())
    }

    fn compare_java(&self, other: &Self) -> Ordering {
        self.encode_utf16().cmp(other.encode_utf16())
    }
}

impl JavaType for String {
    forward_type!(str);
}

impl ToJava for String {
    forward_write!(str, |this| this.as_str());
}

#[inline(always)]
fn read_text<S: FromJava + From<String> + for<'t> From<&'t str>>(
    input: &mut ObjectInput<'_>,
    head: Head,
) -> Result<S> {
    if !matches!(head.kind, Kind::String | Kind::LongString) {
        return otherwise(input, head);
    }
    let bytes = token::string_body(&mut input.cursor, head.kind)?;
    if let Some(text) = mutf8::short_ascii(bytes) {
        return Ok(text.into());
    }
    mutf8::decode_owned(bytes)
        .map(S::from)
        .map_err(|error| input.cursor.locate(error, head))
}

impl FromJava for String {
    #[inline(always)]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        read_text(input, head)
    }

    fn fit(_input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        Ok(Fit::exact_if(matches!(
            target.head.kind,
            Kind::String | Kind::LongString
        )))
    }
}

impl FromJava for Box<str> {
    read_as!(String, String::into_boxed_str);
}

impl<T: JavaType + ToOwned + ?Sized> JavaType for Cow<'_, T> {
    forward_type!(T);
}

impl<T: ToJava + ToOwned + ?Sized> ToJava for Cow<'_, T> {
    forward_write!(T, |this| &**this);
}

impl<T: JavaType + ToOwned<Owned: FromJava> + ?Sized> FromJava for Cow<'static, T> {
    read_as!(T::Owned, Cow::Owned);
}

#[cfg(feature = "compact_str")]
const _: () = {
    use compact_str::CompactString;

    impl JavaType for CompactString {
        forward_type!(str);
    }

    impl ToJava for CompactString {
        forward_write!(str, |this| this.as_str());
    }

    impl FromJava for CompactString {
        #[inline]
        fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
            read_text(input, head)
        }

        super::wrapper::forward_fit!(String);
    }
};
