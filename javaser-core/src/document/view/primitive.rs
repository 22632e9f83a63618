//! The value of a primitive.

use std::fmt;

use crate::wire::primitive::{Bits, Primitive as Type};

/// The value of a Java primitive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    /// A `boolean`.
    Boolean(bool),
    /// A `byte`.
    Byte(i8),
    /// A `char`: one UTF-16 unit.
    Char(u16),
    /// A `short`.
    Short(i16),
    /// An `int`.
    Int(i32),
    /// A `long`.
    Long(i64),
    /// A `float`.
    Float(f32),
    /// A `double`.
    Double(f64),
}

impl Primitive {
    /// The value at the start of `bytes`.
    pub(in crate::document) fn read(ty: Type, bytes: &[u8]) -> Self {
        fn first<T: Bits<N>, const N: usize>(bytes: &[u8]) -> T {
            T::from_wire(std::array::from_fn(|index| bytes[index]))
        }
        match ty {
            Type::Boolean => Self::Boolean(first(bytes)),
            Type::Byte => Self::Byte(first(bytes)),
            Type::Char => Self::Char(first(bytes)),
            Type::Short => Self::Short(first(bytes)),
            Type::Int => Self::Int(first(bytes)),
            Type::Long => Self::Long(first(bytes)),
            Type::Float => Self::Float(first(bytes)),
            Type::Double => Self::Double(first(bytes)),
        }
    }

    /// Its type, and its bytes as the JDK writes them.
    pub(in crate::document) fn to_wire(self) -> (Type, Vec<u8>) {
        match self {
            Self::Boolean(value) => (Type::Boolean, value.to_wire().into()),
            Self::Byte(value) => (Type::Byte, value.to_wire().into()),
            Self::Char(value) => (Type::Char, value.to_wire().into()),
            Self::Short(value) => (Type::Short, value.to_wire().into()),
            Self::Int(value) => (Type::Int, value.to_wire().into()),
            Self::Long(value) => (Type::Long, value.to_wire().into()),
            Self::Float(value) => (Type::Float, value.to_wire().into()),
            Self::Double(value) => (Type::Double, value.to_wire().into()),
        }
    }

    pub(in crate::document) fn integer(self) -> Option<i64> {
        match self {
            Self::Byte(value) => Some(value.into()),
            Self::Short(value) => Some(value.into()),
            Self::Int(value) => Some(value.into()),
            Self::Long(value) => Some(value),
            _ => None,
        }
    }

    /// The number as a `double`, if one holds it exactly.
    pub(in crate::document) fn float(self) -> Option<f64> {
        match self {
            Self::Float(value) => Some(value.into()),
            Self::Double(value) => Some(value),
            _ => self
                .integer()
                .filter(|&value| value as f64 as i128 == i128::from(value))
                .map(|value| value as f64),
        }
    }

    /// The same value as a primitive of type `ty`, if that holds it exactly.
    pub(in crate::document) fn convert(self, ty: Type) -> Option<Self> {
        Some(match (ty, self) {
            (Type::Boolean, Self::Boolean(_)) | (Type::Char, Self::Char(_)) => self,
            (Type::Boolean | Type::Char, _) => return None,
            (Type::Byte, _) => Self::Byte(self.integer()?.try_into().ok()?),
            (Type::Short, _) => Self::Short(self.integer()?.try_into().ok()?),
            (Type::Int, _) => Self::Int(self.integer()?.try_into().ok()?),
            (Type::Long, _) => Self::Long(self.integer()?),
            (Type::Float, _) => Self::Float(
                self.float()
                    .filter(|&value| value.is_nan() || f64::from(value as f32) == value)?
                    as f32,
            ),
            (Type::Double, _) => Self::Double(self.float()?),
        })
    }
}

/// As a Java literal without a suffix: `true`, `7`, `1.5`, `NaN`, `'a'`, `'\ud83d'`.
impl fmt::Display for Primitive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Boolean(value) => write!(f, "{value}"),
            Self::Byte(value) => write!(f, "{value}"),
            Self::Short(value) => write!(f, "{value}"),
            Self::Int(value) => write!(f, "{value}"),
            Self::Long(value) => write!(f, "{value}"),
            Self::Char(unit) => match char::from_u32(unit.into()) {
                Some(c) if c.escape_debug().len() == 1 => write!(f, "'{c}'"),
                _ => write!(f, "'\\u{unit:04x}'"),
            },
            Self::Float(value) if value.is_finite() => write!(f, "{value:?}"),
            Self::Float(value) => Self::Double(value.into()).fmt(f),
            Self::Double(f64::INFINITY) => f.write_str("Infinity"),
            Self::Double(f64::NEG_INFINITY) => f.write_str("-Infinity"),
            Self::Double(value) => write!(f, "{value:?}"),
        }
    }
}
