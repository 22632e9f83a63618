//! Java's eight primitive types, and arrays of them in bulk.

use multiversion::multiversion;

/// A primitive type. The discriminant is its type code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
#[allow(missing_docs)]
pub enum Primitive {
    Boolean = b'Z',
    Byte = b'B',
    Short = b'S',
    Char = b'C',
    Int = b'I',
    Long = b'J',
    Float = b'F',
    Double = b'D',
}

impl Primitive {
    #[inline]
    pub(crate) const fn from_code(code: u8) -> Option<Self> {
        Some(match code {
            b'Z' => Self::Boolean,
            b'B' => Self::Byte,
            b'S' => Self::Short,
            b'C' => Self::Char,
            b'I' => Self::Int,
            b'J' => Self::Long,
            b'F' => Self::Float,
            b'D' => Self::Double,
            _ => return None,
        })
    }

    #[inline]
    pub(crate) const fn code(self) -> u8 {
        self as u8
    }

    /// The bytes that one value takes.
    #[inline]
    pub(crate) const fn size(self) -> usize {
        match self {
            Self::Boolean | Self::Byte => 1,
            Self::Short | Self::Char => 2,
            Self::Int | Self::Float => 4,
            Self::Long | Self::Double => 8,
        }
    }

    /// The Java keyword.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Boolean => "boolean",
            Self::Byte => "byte",
            Self::Short => "short",
            Self::Char => "char",
            Self::Int => "int",
            Self::Long => "long",
            Self::Float => "float",
            Self::Double => "double",
        }
    }

    /// The class that boxes it.
    pub(crate) const fn box_name(self) -> &'static str {
        match self {
            Self::Boolean => "java.lang.Boolean",
            Self::Byte => "java.lang.Byte",
            Self::Short => "java.lang.Short",
            Self::Char => "java.lang.Character",
            Self::Int => "java.lang.Integer",
            Self::Long => "java.lang.Long",
            Self::Float => "java.lang.Float",
            Self::Double => "java.lang.Double",
        }
    }
}

/// A Rust type that every bit pattern of a primitive converts to, `N` bytes on the wire.
pub(crate) trait Bits<const N: usize>: Copy {
    fn to_wire(self) -> [u8; N];
    fn from_wire(bytes: [u8; N]) -> Self;
}

macro_rules! integer_bits {
    ($($ty:ty: $n:literal),*) => {$(
        impl Bits<$n> for $ty {
            #[inline(always)]
            fn to_wire(self) -> [u8; $n] {
                self.to_be_bytes()
            }

            #[inline(always)]
            fn from_wire(bytes: [u8; $n]) -> Self {
                Self::from_be_bytes(bytes)
            }
        }
    )*};
}
integer_bits!(i8: 1, u8: 1, i16: 2, u16: 2, i32: 4, i64: 8);

// The JDK writes through `floatToIntBits`, which turns every NaN into the one canonical NaN.
macro_rules! float_bits {
    ($($ty:ty: $n:literal, $nan:literal);*) => {$(
        impl Bits<$n> for $ty {
            #[inline(always)]
            fn to_wire(self) -> [u8; $n] {
                (if self.is_nan() { $nan } else { self.to_bits() }).to_be_bytes()
            }

            #[inline(always)]
            fn from_wire(bytes: [u8; $n]) -> Self {
                Self::from_be_bytes(bytes)
            }
        }
    )*};
}
float_bits!(f32: 4, 0x7FC0_0000; f64: 8, 0x7FF8_0000_0000_0000);

impl Bits<1> for bool {
    #[inline(always)]
    fn to_wire(self) -> [u8; 1] {
        [u8::from(self)]
    }

    #[inline(always)]
    fn from_wire(bytes: [u8; 1]) -> Self {
        bytes[0] != 0
    }
}

/// Appends `values` in the stream's byte order.
#[multiversion(targets("x86_64+avx2", "x86_64+ssse3"))]
pub(crate) fn encode_all<T: Bits<N>, const N: usize>(values: &[T], out: &mut Vec<u8>) {
    // Safe code cannot fill a vector's spare room in a plain loop, which is what vectorizes. So the
    // values go in groups, each small enough to stay in registers.
    let (groups, rest) = values.as_chunks::<16>();
    out.reserve(values.len() * N);
    for group in groups {
        let mut bytes = [[0; N]; 16];
        for index in 0..16 {
            bytes[index] = group[index].to_wire();
        }
        out.extend_from_slice(bytes.as_flattened());
    }
    out.extend(rest.iter().flat_map(|value| value.to_wire()));
}

/// Appends the values that `bytes` hold.
#[multiversion(targets("x86_64+avx2", "x86_64+ssse3"))]
pub(crate) fn decode_all<T: Bits<N>, const N: usize>(bytes: &[u8], out: &mut Vec<T>) {
    out.extend(bytes.as_chunks().0.iter().map(|chunk| T::from_wire(*chunk)));
}
