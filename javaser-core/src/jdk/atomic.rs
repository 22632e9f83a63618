//! `java.util.concurrent.atomic`, as the plain values that a stream holds.

use std::fmt;
use std::str::FromStr;

use javaser_derive::JavaSerializable;

use super::bridge::{malformed, via};
use super::math::Number;
use super::parse::{Scanner, parsed};

/// `java.util.concurrent.atomic.AtomicBoolean`, as a plain value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AtomicBoolean(pub bool);

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.util.concurrent.atomic.AtomicBoolean")]
#[serial_version_uid(4654671469794556979)]
struct BooleanForm {
    value: i32,
}

via!(AtomicBoolean => BooleanForm, |this| Ok(BooleanForm { value: this.0.into() }), |form| Ok(AtomicBoolean(form.value != 0)));

/// `java.util.concurrent.atomic.AtomicInteger`, as a plain value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AtomicInteger(pub i32);

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.util.concurrent.atomic.AtomicInteger")]
#[serial_version_uid(6214790243416807050)]
struct IntegerForm {
    #[java(extends)]
    number: Number,
    value: i32,
}

via!(AtomicInteger => IntegerForm, |this| Ok(IntegerForm { number: Number, value: this.0 }), |form| Ok(AtomicInteger(form.value)));

/// `java.util.concurrent.atomic.AtomicLong`, as a plain value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AtomicLong(pub i64);

#[derive(JavaSerializable)]
#[java(crate = "crate", class = "java.util.concurrent.atomic.AtomicLong")]
#[serial_version_uid(1927816293512124184)]
struct LongForm {
    #[java(extends)]
    number: Number,
    value: i64,
}

via!(AtomicLong => LongForm, |this| Ok(LongForm { number: Number, value: this.0 }), |form| Ok(AtomicLong(form.value)));

/// `java.util.concurrent.atomic.LongAdder`, as its sum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct LongAdder(pub i64);

#[derive(JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.util.concurrent.atomic.LongAdder$SerializationProxy"
)]
#[serial_version_uid(7249069246863182397)]
struct LongSum(i64);

via!(LongAdder => LongSum, declared "java.util.concurrent.atomic.LongAdder", |this| Ok(LongSum(this.0)), |sum| Ok(LongAdder(sum.0)));

/// `java.util.concurrent.atomic.DoubleAdder`, as its sum, which prints as Rust's `{:?}` does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DoubleAdder(pub f64);

#[derive(JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.util.concurrent.atomic.DoubleAdder$SerializationProxy"
)]
#[serial_version_uid(7249069246863182397)]
struct DoubleSum(f64);

via!(DoubleAdder => DoubleSum, declared "java.util.concurrent.atomic.DoubleAdder", |this| Ok(DoubleSum(this.0)), |sum| Ok(DoubleAdder(sum.0)));

/// `java.util.concurrent.atomic.AtomicReference`, as a plain value. `T` is an `Option` if it may be null.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, JavaSerializable)]
#[java(crate = "crate", class = "java.util.concurrent.atomic.AtomicReference")]
#[serial_version_uid(-1848883965231344442)]
pub struct AtomicReference<T>(pub T);

/// `java.util.concurrent.atomic.AtomicIntegerArray`, as plain values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.util.concurrent.atomic.AtomicIntegerArray"
)]
#[serial_version_uid(2862133569453604235)]
pub struct AtomicIntegerArray(#[java(rename = "array")] pub Vec<i32>);

/// `java.util.concurrent.atomic.AtomicLongArray`, as plain values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, JavaSerializable)]
#[java(crate = "crate", class = "java.util.concurrent.atomic.AtomicLongArray")]
#[serial_version_uid(-2308431214976778248)]
pub struct AtomicLongArray(#[java(rename = "array")] pub Vec<i64>);

/// `java.util.concurrent.atomic.AtomicReferenceArray`, as plain values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, JavaSerializable)]
#[java(
    crate = "crate",
    class = "java.util.concurrent.atomic.AtomicReferenceArray"
)]
#[serial_version_uid(-6209656149925076980)]
pub struct AtomicReferenceArray<T>(#[java(rename = "array")] pub Box<[T]>);

fn list<T: fmt::Display>(items: &[T]) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        let shown = items
            .iter()
            .map(|item| fmt::from_fn(move |f| write!(f, "{item}")));
        write!(
            f,
            "{:?}",
            fmt::from_fn(|f| f.debug_list().entries(shown.clone()).finish())
        )
    })
}

macro_rules! display {
    ($($name:ident $(<$parameter:ident>)?: |$value:ident| $shown:expr;)*) => {$(
        impl$(<$parameter: fmt::Display>)? fmt::Display for $name$(<$parameter>)? {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let $value = &self.0;
                fmt::Display::fmt(&$shown, f)
            }
        }
    )*};
}

display! {
    AtomicBoolean: |value| value;
    AtomicInteger: |value| value;
    AtomicLong: |value| value;
    LongAdder: |sum| sum;
    DoubleAdder: |sum| format_args!("{sum:?}");
    AtomicReference<T>: |value| value;
    AtomicIntegerArray: |values| list(values);
    AtomicLongArray: |values| list(values);
    AtomicReferenceArray<T>: |values| list(values);
}

parsed! {
    AtomicBoolean, "true or false", |text| text.rest().parse().ok().map(Self);
    AtomicInteger, "an int", |text| text.rest().parse().ok().map(Self);
    AtomicLong, "a long", |text| text.rest().parse().ok().map(Self);
    LongAdder, "a long", |text| text.rest().parse().ok().map(Self);
    DoubleAdder, "a double", |text| text.rest().parse().ok().map(Self);
    AtomicIntegerArray, "a list of ints such as [1, 2]", |text| text.list("[", "]").map(Self);
    AtomicLongArray, "a list of longs such as [1, 2]", |text| text.list("[", "]").map(Self);
}

impl<T: FromStr> FromStr for AtomicReference<T> {
    type Err = T::Err;

    fn from_str(text: &str) -> Result<Self, T::Err> {
        text.parse().map(Self)
    }
}

/// An element whose text has a comma and a space in it is taken for two.
impl<T: FromStr> FromStr for AtomicReferenceArray<T> {
    type Err = crate::Error;

    fn from_str(text: &str) -> crate::Result<Self> {
        let items = Scanner(text).list("[", "]").map(Self);
        items.ok_or_else(|| malformed("a list of this type, such as [a, b]", text))
    }
}
