//! `Vec`: an array if its elements are primitives, and else a `java.util.ArrayList`.

use super::array::write_array;
use super::sequence::{Collect, read_elements, read_sequence, sequence_fit};
use crate::class::traits::container_erasure;
use crate::class::{Class, Definition, Erasure, Field, Form, JavaType, Type};
use crate::error::Result;
use crate::read::handles::NONE;
use crate::read::hook::read_custom;
use crate::read::plan::Level;
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target};
use crate::wire::primitive::Primitive;
use crate::wire::tag;
use crate::write::object::java_length;
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

pub(crate) const LIST: Type = Type::class("java.util.List");

/// The size as a field, then custom data: the size again, once the capacity, and the elements.
static ARRAY_LIST: Class = Class::new(Definition {
    form: Form::Custom,
    fields: &[Field::new("size", Type::of(Primitive::Int))],
    ..Definition::new("java.util.ArrayList", Some(8683452581122892189))
});

/// Writes an `ArrayList`. `declared` is the shape of the elements, in a generic field.
#[inline]
pub(crate) fn write_list<'e, T: ToJava + 'e>(
    elements: impl ExactSizeIterator<Item = &'e T>,
    out: &mut ObjectOutput<'_>,
    declared: Option<&'static Erasure>,
) -> Result<()> {
    let [a, b, c, d] = java_length(elements.len())?.to_be_bytes();
    out.nested(|out| {
        out.begin(tag::OBJECT, ARRAY_LIST.prepared())?;
        out.state.out.put(&[a, b, c, d, tag::BLOCK, 4, a, b, c, d]);
        out.elements(elements, |element, out| write_as(element, out, declared))?;
        out.state.out.u8(tag::END_BLOCK);
        Ok(())
    })
}

/// The level of an object that is exactly an `ArrayList`.
#[inline(always)]
pub(super) fn bind(input: &mut ObjectInput<'_>, head: Head) -> Result<Option<Level>> {
    input.bind(head.desc, &ARRAY_LIST)
}

#[inline(always)]
pub(super) fn read<C: Collect>(
    input: &mut ObjectInput<'_>,
    level: Level,
    into: &mut C,
) -> Result<()> {
    match *input.input.ahead() {
        [a @ 0..tag::NULL, b, c, d, tag::BLOCK, 4, _, _, _, _, ..] if level.is_usual() => {
            input.input.pos += 10;
            let length = input.check_length(i32::from_be_bytes([a, b, c, d]))?;
            read_elements(input, length, into, ObjectInput::head)?;
            input.end_custom_data(NONE)
        }
        _ => read_piecewise(input, level, into),
    }
}

/// The same for a list whose start is not yet at hand, or is not as the JDK writes it.
#[cold]
fn read_piecewise<C: Collect>(
    input: &mut ObjectInput<'_>,
    level: Level,
    into: &mut C,
) -> Result<()> {
    read_custom(input, &ARRAY_LIST, level, |input| {
        let size = input.read_fields()?.get("size")?;
        input.read_int()?;
        let length = input.check_length(size)?;
        read_elements(input, length, into, |input| {
            input.expect_object().and_then(|()| input.head())
        })
    })
}

impl<T: JavaType> JavaType for Vec<T> {
    const TYPE: Type = match T::PRIMITIVE {
        Some(primitive) => Type::of(primitive).array(),
        None => LIST,
    };
    container_erasure!(T);
}

impl<T: ToJava> ToJava for Vec<T> {
    #[inline]
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        match T::PRIMITIVE {
            Some(_) => write_array(self, out, Self::TYPE),
            None => write_list(self.iter(), out, None),
        }
    }

    fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
        match declared.element {
            Some(element) => write_list(self.iter(), out, Some(element)),
            None => self.write_java(out),
        }
    }
}

impl<T: FromJava> FromJava for Vec<T> {
    #[inline]
    fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
        if let (Some(primitive), Kind::Array) = (T::PRIMITIVE, head.kind)
            && input.class_name(head.desc) == [b'[', primitive.code()]
        {
            let (_, length) = input.array_header(head)?;
            return input.nested(|input| T::read_primitives(input, length));
        }
        read_sequence(input, head, Vec::new())
    }

    fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
        sequence_fit::<T>(input, target, T::PRIMITIVE.is_some())
    }

    fn expected(names: &mut Vec<String>) {
        names.push(format!("{} (any array, list or set)", Self::TYPE));
    }
}
