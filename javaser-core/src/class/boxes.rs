//! The classes that box primitives.

use super::{Class, Definition, Field, Type};
use crate::wire::primitive::Primitive;

static NUMBER: Class = Class::new(Definition::new(
    "java.lang.Number",
    Some(-8742448824652078965),
));

/// `java.lang.Number`.
pub(crate) fn number() -> &'static Class {
    &NUMBER
}

macro_rules! box_class {
    ($primitive:ident, $uid:literal, $superclass:expr) => {{
        static CLASS: Class = Class::new(Definition {
            fields: &[Field::new("value", Type::of(Primitive::$primitive))],
            superclass: $superclass,
            ..Definition::new(Primitive::$primitive.box_name(), Some($uid))
        });
        &CLASS
    }};
}

#[inline]
pub(crate) fn box_class(primitive: Primitive) -> &'static Class {
    match primitive {
        Primitive::Boolean => box_class!(Boolean, -3665804199014368530, None),
        Primitive::Char => box_class!(Char, 3786198910865385080, None),
        Primitive::Byte => box_class!(Byte, -7183698231559129828, Some(number)),
        Primitive::Short => box_class!(Short, 7515723908773894738, Some(number)),
        Primitive::Int => box_class!(Int, 1360826667806852920, Some(number)),
        Primitive::Long => box_class!(Long, 4290774380558885855, Some(number)),
        Primitive::Float => box_class!(Float, -2671257302660747028, Some(number)),
        Primitive::Double => box_class!(Double, -9172774392245257468, Some(number)),
    }
}
