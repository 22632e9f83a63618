//! Tuples: a pair is a `Map.Entry`, and a longer one an `Object[]`.

use crate::catalogue::reading::Sort;
use crate::class::definition::in_field;
use crate::class::{Class, Definition, Erasure, Field, JavaType, Type};
use crate::error::{Error, ErrorKind, Result};
use crate::read::grammar::token;
use crate::read::typed::item::read_item;
use crate::read::typed::meaning::{meaning, take};
use crate::read::{Fit, FromJava, Head, Kind, ObjectInput, Target, otherwise};
use crate::write::object::write_as_class;
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};

static SIMPLE_ENTRY: Class = Class::new(Definition {
    fields: &[
        Field::new("key", Type::OBJECT),
        Field::new("value", Type::OBJECT),
    ],
    ..Definition::new(
        "java.util.AbstractMap$SimpleEntry",
        Some(-8499721149061103585),
    )
});

const OBJECTS: Type = Type::OBJECT.array();

fn is_objects(input: &ObjectInput<'_>, head: Head) -> bool {
    head.kind == Kind::Array && input.cursor.class_name(head.desc()).len() > 2
}

fn check_length(input: &ObjectInput<'_>, head: Head, found: usize, wanted: usize) -> Result<()> {
    if found == wanted {
        return Ok(());
    }
    let message = format_args!("expected a tuple of {wanted}, found {found} elements");
    Err(input
        .cursor
        .locate(Error::new(ErrorKind::TypeMismatch, message), head))
}

fn fit(input: &mut ObjectInput<'_>, target: Target, length: usize) -> Result<Fit> {
    if is_objects(input, target.head) {
        return Ok(Fit::BY_MEANING);
    }
    let found = meaning(input, target)?;
    let fits =
        found.is_some_and(|part| part.sort() == Some(Sort::Tuple) && part.items().len() == length);
    Ok(if fits {
        Fit::by_meaning(target, Fit::EXACT)
    } else {
        Fit::NONE
    })
}

/// The shape of a tuple's part, if a generic field declares one.
fn shape(declared: &Erasure, index: usize) -> Option<&'static Erasure> {
    declared.parts.get(index).copied().flatten()
}

const ANY_SHAPE: &Erasure = &Erasure::declared(Type::OBJECT);

impl<K: ToJava, V: ToJava> ToJava for (K, V) {
    fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
        self.write_erased(out, ANY_SHAPE)
    }

    fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
        write_as_class(out, &SIMPLE_ENTRY, |out| {
            in_field(write_as(&self.0, out, shape(declared, 0)), &SIMPLE_ENTRY, 0)?;
            in_field(write_as(&self.1, out, shape(declared, 1)), &SIMPLE_ENTRY, 1)
        })
    }

    fn class_of(_: Option<&Self>) -> Option<Type> {
        Some(Type::class(SIMPLE_ENTRY.name))
    }
}

macro_rules! tuple {
    ($length:literal, $declared:expr; $($element:ident $index:tt)+) => {
        impl<$($element: JavaType),+> JavaType for ($($element,)+) {
            const TYPE: Type = $declared;
            const ERASURE: Option<&'static Erasure> = match $($element::ERASURE.is_some())||+ {
                true => Some(&Erasure { ty: $declared, element: None, parts: &[$($element::ERASURE),+] }),
                false => None,
            };
        }

        impl<$($element: FromJava),+> FromJava for ($($element,)+) {
            fn read_from(input: &mut ObjectInput<'_>, head: Head) -> Result<Self> {
                let part = take(input, head, |sort| sort == Sort::Tuple)?;
                let length = match &part {
                    Some(part) => part.items().len(),
                    None if is_objects(input, head) => token::array_header(&mut input.cursor, head)?.1,
                    None => return otherwise(input, head),
                };
                check_length(input, head, length, $length)?;
                let elements = |input: &mut ObjectInput<'_>| {
                    let mut failure = None;
                    let elements = ($(
                        failure.is_none().then(|| match &part {
                            Some(part) => read_item::<$element>(input, part, part.items()[$index]),
                            None => input.head().and_then(|head| $element::read_from(input, head)),
                        }).and_then(|read| read.map_err(|error| failure = Some(error.in_element($index))).ok()),
                    )+);
                    input.keep_if(failure.map_or(Ok(()), Err), elements)
                };
                let elements = input.nested(elements).map_err(|error| input.cursor.locate(error, head))?;
                Ok(($(elements.$index.expect("no element has failed"),)+))
            }

            fn fit(input: &mut ObjectInput<'_>, target: Target) -> Result<Fit> {
                fit(input, target, $length)
            }

            fn expected(names: &mut Vec<String>) {
                names.push(format!("a tuple of {}", $length));
            }
        }
    };
    ($length:literal; $($element:ident $index:tt)+) => {
        tuple!($length, OBJECTS; $($element $index)+);

        impl<$($element: ToJava),+> ToJava for ($($element,)+) {
            fn write_java(&self, out: &mut ObjectOutput<'_>) -> Result<()> {
                self.write_erased(out, ANY_SHAPE)
            }

            fn write_erased(&self, out: &mut ObjectOutput<'_>, declared: &'static Erasure) -> Result<()> {
                out.array(OBJECTS, $length, |out| {
                    $(write_as(&self.$index, out, shape(declared, $index)).map_err(|error| error.in_element($index))?;)+
                    Ok(())
                })
            }
        }
    };
}

tuple!(2, Type::class("java.util.Map$Entry"); A 0 B 1);
tuple!(3; A 0 B 1 C 2);
tuple!(4; A 0 B 1 C 2 D 3);
tuple!(5; A 0 B 1 C 2 D 3 E 4);
tuple!(6; A 0 B 1 C 2 D 3 E 4 F 5);
tuple!(7; A 0 B 1 C 2 D 3 E 4 F 5 G 6);
tuple!(8; A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7);
