//! Primitives, which are boxed wherever an object is needed.

use std::cmp::Ordering;
use std::convert::identity;

use crate::class::boxes::box_class;
use crate::class::{JavaType, Type};
use crate::error::{Error, Result};
use crate::read::typed::input::ROOM_PER_BYTE;
use crate::read::typed::instance::{close_level, open_level};
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target, otherwise};
use crate::wire::primitive::{Bits, Primitive, decode_all, encode_all};
use crate::write::{ObjectOutput, ToJava};

/// Reads a primitive, bare or boxed.
#[inline]
fn read<T: Bits<N> + FromJava, const N: usize>(
    input: &mut ObjectInput<'_>,
    head: Head,
    primitive: Primitive,
) -> Result<T> {
    if head.kind == Kind::Primitive(primitive) {
        return input.cursor.input.bits();
    }
    let level = if head.kind == Kind::Object {
        input.bind(head.desc(), box_class(primitive))?
    } else {
        None
    };
    let Some(level) = level else {
        return otherwise(input, head);
    };
    if !level.in_order() || input.cursor.levels_through(level.parent()) > 0 {
        return Err(input.cursor.invalid_class(
            head.desc(),
            format_args!("does not have the fields that the JDK gives it"),
        ));
    }
    open_level(input, level)?;
    let value = input.cursor.input.bits()?;
    close_level(input, level)?;
    Ok(value)
}

fn fit(input: &ObjectInput<'_>, target: Target, primitive: Primitive) -> Fit {
    Fit::exact_if(match target.head.kind {
        Kind::Object => {
            input.cursor.class_name(target.head.desc()) == primitive.box_name().as_bytes()
        }
        kind => kind == Kind::Primitive(primitive),
    })
}

fn write_all<T: Bits<N>, const N: usize>(values: &[T], out: &mut ObjectOutput<'_>) -> Result<()> {
    for batch in values.chunks(out.batch_size() / N) {
        out.relieve()?;
        encode_all(batch, &mut out.state.out.bytes);
    }
    Ok(())
}

fn read_all<T: Bits<N>, const N: usize>(
    input: &mut ObjectInput<'_>,
    length: usize,
) -> Result<Vec<T>> {
    let mut values = Vec::new();
    let size = length.saturating_mul(N);
    if input.is_in_only_array() {
        input.cursor.input.pass_on(size, N, |bytes| {
            // Room is made in few steps, but only in proportion to the bytes that have come.
            let backed = length.min((values.len() + bytes.len() / N).saturating_mul(ROOM_PER_BYTE));
            if backed == length || backed / 2 > values.capacity() {
                values.reserve_exact(backed - values.len());
            }
            decode_all(bytes, &mut values);
        })?;
    } else {
        decode_all(input.cursor.input.take(size)?, &mut values);
    }
    Ok(values)
}

macro_rules! primitive {
    ($($ty:ty: $primitive:ident, ordered by $key:expr;)*) => {$(
        impl JavaType for $ty {
            const TYPE: Type = Type::of(Primitive::$primitive);
            const PRIMITIVE: Option<Primitive> = Some(Primitive::$primitive);
        }

        impl ToJava for $ty {
            const REORDERS: bool = true;

            #[inline]
            fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                out.boxed(Primitive::$primitive, self.to_wire())
            }

            #[inline(always)]
            fn write_primitive(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                out.state.out.put(&self.to_wire());
                Ok(())
            }

            fn write_primitives(values: &[Self], out: &mut ObjectOutput<'_>) -> Result<()> {
                write_all(values, out)
            }

            fn compare_java(&self, other: &Self) -> Ordering {
                $key(*self).cmp(&$key(*other))
            }
        }

        impl FromJava for $ty {
            #[inline]
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                read(input, head, Primitive::$primitive)
            }

            #[inline(always)]
            fn read_primitive(input: &mut ObjectInput<'_>) -> Result<Self> {
                input.cursor.input.bits()
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                Ok(fit(input, target, Primitive::$primitive))
            }

            fn absent() -> Result<Option<Self>> {
                Ok(Some(Self::default()))
            }

            fn read_primitives(input: &mut ObjectInput<'_>, length: usize) -> Result<Vec<Self>> {
                read_all(input, length)
            }
        }
    )*};
}

primitive! {
    bool: Boolean, ordered by identity;
    i8: Byte, ordered by identity;
    u8: Byte, ordered by u8::cast_signed;
    i16: Short, ordered by identity;
    u16: Char, ordered by identity;
    i32: Int, ordered by identity;
    i64: Long, ordered by identity;
    f32: Float, ordered by float_rank;
    f64: Double, ordered by float_rank;
}

/// Orders as `Double.compare` does: -0.0 before 0.0, and every NaN last.
fn float_rank(value: impl Into<f64>) -> i64 {
    let value = value.into();
    match value.to_bits().cast_signed() {
        _ if value.is_nan() => i64::MAX,
        bits @ 0.. => bits,
        bits => bits ^ i64::MAX,
    }
}

fn unit_of(c: char) -> Result<u16> {
    u16::try_from(c).map_err(|_| {
        Error::not_serializable(format_args!(
            "{c:?} does not fit a Java char, which is one UTF-16 unit; use a String"
        ))
    })
}

impl JavaType for char {
    const TYPE: Type = u16::TYPE;
    const PRIMITIVE: Option<Primitive> = u16::PRIMITIVE;
}

impl ToJava for char {
    const REORDERS: bool = true;

    fn compare_java(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        unit_of(*self)?.write_java(out)
    }

    #[inline]
    fn write_primitive(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        unit_of(*self)?.write_primitive(out)
    }
}

impl FromJava for char {
    #[inline]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        let unit = u16::read_from(input, head)?;
        Self::from_u32(unit.into()).ok_or_else(|| {
            let message = format_args!(
                "the char {unit:#06X} is a surrogate, which a Rust char cannot hold; use u16"
            );
            input.cursor.locate(Error::invalid_object(message), head)
        })
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        u16::fit(input, target)
    }

    fn absent() -> Result<Option<Self>> {
        Ok(Some('\0'))
    }
}
