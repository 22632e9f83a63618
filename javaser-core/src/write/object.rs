//! Writing each kind of object.

use super::ObjectOutput;
use super::known::Table;
use super::traits::{ToJava, WriteClass};
use crate::class::array::array_class;
use crate::class::boxes::box_class;
use crate::class::definition::in_field;
use crate::class::registry::{Prepared, Symbol};
use crate::class::{Class, Type};
use crate::error::{Error, Result};
use crate::wire::primitive::Primitive;
use crate::wire::{stack, tag};

/// Writes an instance of a derived struct.
#[inline]
pub fn write_instance<T: WriteClass>(value: &T, out: &mut ObjectOutput<'_>) -> Result<()> {
    if !out.enter_instance(T::__class()) {
        return out.unusual_instance(T::__class(), &|out| value.write_levels(out));
    }
    let outcome = value.write_levels(out);
    out.leave_instance(outcome, T::__class())
}

/// Writes an instance of `class` that is a variant, whose data `levels` writes.
#[inline]
pub fn write_as_class(
    out: &mut ObjectOutput<'_>,
    class: &'static Class,
    levels: impl Fn(&mut ObjectOutput<'_>) -> Result<()>,
) -> Result<()> {
    if !out.enter_instance(class) {
        return out.unusual_instance(class, &levels);
    }
    let outcome = levels(out);
    out.leave_instance(outcome, class)
}

/// Writes the field at `index` of `class` if it is a primitive and all has gone well so far.
#[inline]
pub fn primitive_field<T: ToJava + ?Sized>(
    so_far: Result<()>,
    value: &T,
    out: &mut ObjectOutput<'_>,
    class: &'static Class,
    index: usize,
) -> Result<()> {
    if const { T::PRIMITIVE.is_some() } {
        so_far?;
        in_field(value.write_primitive(out), class, index)
    } else {
        so_far
    }
}

/// The same if it is an object.
#[inline]
pub fn object_field<T: ToJava + ?Sized>(
    so_far: Result<()>,
    value: &T,
    out: &mut ObjectOutput<'_>,
    class: &'static Class,
    index: usize,
) -> Result<()> {
    if const { T::PRIMITIVE.is_none() } {
        so_far?;
        write_field(value, out, class, index)
    } else {
        so_far
    }
}

// Compiled once per field type, not once per field.
#[inline(never)]
fn write_field<T: ToJava + ?Sized>(
    value: &T,
    out: &mut ObjectOutput<'_>,
    class: &'static Class,
    index: usize,
) -> Result<()> {
    in_field(value.write_java(out), class, index)
}

/// Writes the constant at `index` of an enum.
#[inline]
pub fn write_constant(
    out: &mut ObjectOutput<'_>,
    class: &'static Class,
    index: usize,
) -> Result<()> {
    match out.state.symbols.get(class.prepared().constants[index].0) {
        Some(handle) if !out.is_unshared() => {
            out.state.out.reference(handle);
            Ok(())
        }
        _ => out.new_constant(class, index),
    }
}

impl ObjectOutput<'_> {
    /// Begins a shallow object of a class that the stream has, and counts its depth. For any other
    /// it does nothing.
    #[inline]
    fn enter_instance(&mut self, class: &'static Class) -> bool {
        let shallow = self.depth < stack::SHALLOW.min(self.state.options.max_depth);
        let entered = shallow && self.begin_known(tag::OBJECT, class.prepared());
        if entered {
            self.assign();
            self.depth += 1;
        }
        entered
    }

    #[inline]
    fn leave_instance(&mut self, outcome: Result<()>, class: &'static Class) -> Result<()> {
        self.depth -= 1;
        outcome.map_err(|error| error.in_class(class.name))
    }

    // Takes `dyn`, so that it is compiled once and not for every struct.
    fn unusual_instance(
        &mut self,
        class: &'static Class,
        data: &dyn Fn(&mut ObjectOutput<'_>) -> Result<()>,
    ) -> Result<()> {
        self.instance(class, |out| data(out))
    }

    #[inline(always)]
    pub(crate) fn null(&mut self) {
        self.state.out.u8(tag::NULL);
    }

    /// Writes `value` with `write`, or null.
    #[inline(always)]
    pub(crate) fn nullable<T>(
        &mut self,
        value: Option<T>,
        write: impl FnOnce(T, &mut Self) -> Result<()>,
    ) -> Result<()> {
        match value {
            Some(value) => {
                self.some_at = self.state.out.bytes.len();
                write(value, self)
            }
            None => self.none(),
        }
    }

    /// Writes null for a value that is one, which nothing could tell from a `Some` around it.
    #[inline(always)]
    pub(crate) fn none(&mut self) -> Result<()> {
        if self.some_at == self.state.out.bytes.len() {
            return Err(null_in_some());
        }
        self.null();
        Ok(())
    }

    /// Runs `write`, and says whether it wrote null. Only the bytes tell, since an `Option`, a `Weak`
    /// or a replacement can be behind any type.
    #[inline(always)]
    pub(crate) fn is_null_after(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<bool> {
        let (start, handle) = (self.state.out.bytes.len(), self.state.next_handle);
        write(self)?;
        Ok(self.state.next_handle == handle
            && self.state.out.bytes.get(start..) == Some(&[tag::NULL]))
    }

    /// Writes a new string from its modified UTF-8, and returns its handle.
    #[inline(always)]
    pub(crate) fn string(&mut self, encoded: &[u8]) -> u32 {
        self.state.out.string(encoded);
        self.assign()
    }

    /// Writes an object of `class`; `data` writes all that follows the descriptor.
    #[inline(always)]
    pub(crate) fn instance(
        &mut self,
        class: &'static Class,
        data: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.nested(|out| {
            out.begin(tag::OBJECT, class.prepared())?;
            data(out)
        })
        .map_err(|error| error.in_class(class.name))
    }

    /// Writes an array of type `ty`; `elements` writes its `length` elements.
    #[inline]
    pub(crate) fn array(
        &mut self,
        ty: Type,
        length: usize,
        elements: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let length = java_length(length)?;
        self.nested(|out| {
            out.begin(tag::ARRAY, array_class(ty))?;
            out.state.out.put(&length.to_be_bytes());
            elements(out)
        })
    }

    /// Writes a primitive in its box. The boxes that `valueOf` caches are shared, as in Java.
    #[inline(always)]
    pub(crate) fn boxed<const N: usize>(
        &mut self,
        primitive: Primitive,
        bytes: [u8; N],
    ) -> Result<()> {
        let cached = cache_index(primitive, bytes).filter(|_| !self.is_unshared());
        if let (Some(index), Some(boxes)) = (cached, &self.state.boxes)
            && let Some(handle) = boxes.get(index)
        {
            self.state.out.reference(handle);
            return Ok(());
        }
        let handle = self.begin(tag::OBJECT, box_class(primitive).prepared())?;
        self.state.out.put(&bytes);
        if let Some(index) = cached {
            self.state
                .boxes
                .get_or_insert_with(|| Box::new(Table::new()))
                .set(index, handle);
        }
        Ok(())
    }

    fn new_constant(&mut self, class: &'static Class, index: usize) -> Result<()> {
        let class = class.prepared();
        let (id, name) = &class.constants[index];
        let shared = !self.is_unshared();
        if shared && let Some(handle) = self.constant_by_content(class, name) {
            self.state.symbols.set(*id, handle);
            self.state.out.reference(handle);
            return Ok(());
        }
        let handle = self.begin(tag::ENUM, class)?;
        self.string(name);
        if shared {
            self.state.symbols.set(*id, handle);
            if let (Some(_), Some(class)) = (&self.state.dynamic, self.state.symbols.get(class.id))
            {
                self.remember_constant(class, name, handle);
            }
        }
        Ok(())
    }

    /// The handle of a constant that was written without its Rust type.
    fn constant_by_content(&mut self, class: &'static Prepared, name: &[u8]) -> Option<u32> {
        let symbols = &self.state.dynamic.as_ref()?.symbols;
        let find = |class: &Prepared, superclass| {
            symbols
                .get(&Symbol::Descriptor {
                    bytes: class.encoded.bytes.clone(),
                    superclass,
                })
                .copied()
        };
        let class = find(class, Some(find(class.superclass?, None)?))?;
        self.find_constant(class, name)
    }

    /// The handle of the constant `name` of the enum whose descriptor has the handle `class`.
    pub(crate) fn find_constant(&mut self, class: u32, name: &[u8]) -> Option<u32> {
        self.dynamic()
            .symbols
            .get(&Symbol::Constant {
                class,
                name: name.to_vec(),
            })
            .copied()
    }

    pub(crate) fn remember_constant(&mut self, class: u32, name: &[u8], handle: u32) {
        self.dynamic().symbols.insert(
            Symbol::Constant {
                class,
                name: name.to_vec(),
            },
            handle,
        );
    }
}

#[cold]
fn null_in_some() -> Error {
    Error::not_serializable(
        "Java has only one null, so a None or a null Value inside a Some or a Weak would come back as no value at all; flatten the two levels, or put a class between them",
    )
}

/// Where a value stands among the cached boxes, if it is one.
#[inline(always)]
fn cache_index<const N: usize>(primitive: Primitive, bytes: [u8; N]) -> Option<u32> {
    let mut wide = [0; 8];
    wide[..N].copy_from_slice(&bytes);
    let value = i64::from_be_bytes(wide) >> (64 - 8 * N);
    let (row, lowest) = match primitive {
        Primitive::Boolean => (0, 0),
        Primitive::Int => (1, -128),
        Primitive::Long => (2, -128),
        Primitive::Short => (3, -128),
        Primitive::Byte => (4, -128),
        Primitive::Char => (5, 0),
        Primitive::Float | Primitive::Double => return None,
    };
    (lowest..=127)
        .contains(&value)
        .then(|| row * 256 + u32::from(value as u8))
}

/// A length as the `int` that Java keeps it in.
#[inline]
pub(crate) fn java_length(length: usize) -> Result<i32> {
    i32::try_from(length).map_err(|_| {
        Error::not_serializable(format_args!(
            "{length} elements are more than a Java array or collection holds"
        ))
    })
}
