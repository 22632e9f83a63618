//! Draws values just as `Source.java` does, number for number.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use javaser::{FromJava, ObjectInputStream, ObjectOutputStream, Result, ToJava};
use javaser_testkit::Rng;

pub type Shared<T> = Rc<RefCell<T>>;

pub struct Source {
    pub rng: Rng,
    /// How many more optional values and containers this object may have.
    budget: u32,
    shared: HashMap<TypeId, Vec<Rc<dyn Any>>>,
}

impl Source {
    pub fn new(seed: u64) -> Self {
        Self {
            rng: Rng::new(seed),
            budget: 0,
            shared: HashMap::new(),
        }
    }

    /// From 0 to 3, and always 0 once the budget is spent.
    fn size(&mut self) -> usize {
        if self.budget == 0 {
            return 0;
        }
        self.budget -= 1;
        self.rng.below(4)
    }

    /// As often small as large, since Java shares the boxes of small numbers.
    fn bits(&mut self) -> i64 {
        let bits = self.rng.next_u64().cast_signed();
        bits >> self.rng.pick(&[0, 0, 55, 61])
    }
}

pub trait Random {
    fn random(source: &mut Source) -> Self;
}

macro_rules! primitives {
    ($($ty:ty: $convert:expr;)+) => {$(
        impl Random for $ty {
            fn random(source: &mut Source) -> Self {
                $convert(source.bits())
            }
        }
    )+};
}

primitives! {
    bool: |bits| bits < 0;
    i8: |bits| bits as i8;
    u8: |bits| bits as u8;
    i16: |bits| bits as i16;
    u16: |bits| bits as u16;
    i32: |bits| bits as i32;
    i64: |bits| bits;
    f32: |bits| f32::from_bits(bits as u32);
    f64: |bits| f64::from_bits(bits as u64);
}

/// Never empty, since a JVM may read all empty strings as one object.
impl Random for String {
    fn random(source: &mut Source) -> Self {
        let letters = ['a', 'Z', '\0', '\x7f', 'é', '€', '\u{ffff}', '😀'];
        (0..=source.rng.below(12))
            .map(|_| source.rng.pick(&letters))
            .collect()
    }
}

impl<T: Random> Random for Option<T> {
    fn random(source: &mut Source) -> Self {
        (source.size() > 0).then(|| T::random(source))
    }
}

impl<T: Random> Random for Vec<T> {
    fn random(source: &mut Source) -> Self {
        (0..source.size()).map(|_| T::random(source)).collect()
    }
}

impl<T: Random> Random for Box<[T]> {
    fn random(source: &mut Source) -> Self {
        Vec::random(source).into()
    }
}

/// A new object, or one drawn before, which may be one that this is a part of.
impl<T: Random + Default + 'static> Random for Shared<T> {
    fn random(source: &mut Source) -> Self {
        let known = source.shared.entry(TypeId::of::<T>()).or_default();
        if !known.is_empty() && source.rng.one_in(2) {
            return Rc::clone(source.rng.pick(known)).downcast().unwrap();
        }
        let cell = Self::default();
        known.push(cell.clone());
        cell.replace(T::random(source));
        cell
    }
}

/// The custom data of a class with hooks: bytes before its fields, and an object after them.
#[derive(Default)]
pub struct Extra {
    pub bytes: Vec<u8>,
    pub text: Option<String>,
}

impl Random for Extra {
    fn random(source: &mut Source) -> Self {
        let length = *source.rng.pick(&[0, 0, 1, 2, 3, 253, 254, 1023]);
        Self {
            bytes: source.rng.bytes(length),
            text: Random::random(source),
        }
    }
}

type Output = ObjectOutputStream<Vec<u8>>;

/// What the tests do with a class.
pub struct Class {
    pub write_random: fn(&mut Source, &mut Output) -> Result<()>,
    pub copy: fn(&mut ObjectInputStream<&[u8]>, &mut Output) -> Result<()>,
}

impl Class {
    pub const fn of<T: Random + ToJava + FromJava>() -> Self {
        Self {
            write_random: |source, out| {
                source.budget = 20;
                out.write_object(&T::random(source))
            },
            copy: |input, out| out.write_object(&input.read_object::<T>()?),
        }
    }
}

macro_rules! class {
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $ty:ty,)* }) => {
        #[derive(javaser::JavaSerializable, Default)]
        #[allow(dead_code, clippy::type_complexity)]
        $(#[$meta])*
        struct $name { $($(#[$field_meta])* $field: $ty,)* }

        impl Random for $name {
            fn random(_source: &mut Source) -> Self {
                Self { $($field: Random::random(_source),)* }
            }
        }
    };
}

macro_rules! constants {
    ($class:literal, $name:ident: $($constant:ident),+) => {
        #[derive(javaser::JavaSerializable, Clone, Copy, Default)]
        #[java(class = $class)]
        enum $name { #[default] $($constant),+ }

        impl Random for $name {
            fn random(source: &mut Source) -> Self {
                *source.rng.pick(&[$(Self::$constant),+])
            }
        }
    };
}

macro_rules! hooks {
    ($name:ident) => {
        impl javaser::WriteObject for $name {
            fn write_object(&self, out: &mut javaser::ObjectOutput<'_>) -> javaser::Result<()> {
                out.write_short(self.extra.bytes.len() as i16)?;
                out.write_all(&self.extra.bytes)?;
                out.default_write_object(self)?;
                out.write_object(&self.extra.text)
            }
        }

        impl javaser::ReadObject for $name {
            fn read_object(&mut self, input: &mut javaser::ObjectInput<'_>) -> javaser::Result<()> {
                self.extra.bytes = vec![0; input.read_unsigned_short()?.into()];
                input.read_fully(&mut self.extra.bytes)?;
                input.default_read_object(self)?;
                self.extra.text = input.read_object()?;
                Ok(())
            }
        }
    };
}
