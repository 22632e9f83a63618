//! Small process-wide numbers for the things that a stream writes once and then refers to.
//!
//! A writer finds their handles by indexing, not hashing. Equal things get one number, so two Rust
//! types for one Java class share its descriptor. Only Rust types add entries, never a stream's
//! contents, so the registry cannot grow without bound.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::encoded::Encoded;
use super::{Class, Form, uid};
use crate::wire::mutf8;

/// The index of a [`Symbol`] in the registry.
pub(crate) type Id = u32;

/// Something that takes a handle once per stream. `u32`s name other symbols: by [`Id`] in the
/// registry, and by handle in a stream's own table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Descriptor {
        bytes: Vec<u8>,
        superclass: Option<u32>,
    },
    /// A field's type string, with its tag and length.
    TypeString(Vec<u8>),
    /// The `Class` object of a descriptor.
    ClassObject(u32),
    /// The one object that a library has for a name. The class goes by its [`Id`] even in a stream.
    Unique(Id, String),
    Constant {
        class: u32,
        name: Vec<u8>,
    },
}

#[derive(Default)]
struct Registry {
    ids: HashMap<Symbol, Id>,
    symbols: Vec<Symbol>,
}

static REGISTRY: LazyLock<Mutex<Registry>> = LazyLock::new(Mutex::default);

fn intern(symbol: Symbol) -> Id {
    let Registry { ids, symbols } = &mut *REGISTRY.lock().unwrap_or_else(PoisonError::into_inner);
    *ids.entry(symbol).or_insert_with_key(|symbol| {
        symbols.push(symbol.clone());
        symbols.len() as Id - 1
    })
}

pub(crate) fn symbol(id: Id) -> Symbol {
    REGISTRY
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .symbols[id as usize]
        .clone()
}

/// A class, ready to be written and matched.
#[derive(Debug)]
pub(crate) struct Prepared {
    pub(crate) id: Id,
    pub(crate) uid: i64,
    pub(crate) encoded: Encoded,
    /// One for each of `encoded.type_strings`.
    pub(crate) type_string_ids: Vec<Id>,
    pub(crate) superclass: Option<&'static Prepared>,
    /// Indices of the class's fields in stream order: primitives first.
    pub(crate) order: Vec<usize>,
    /// The constants of an enum, with their encoded names.
    pub(crate) constants: Vec<(Id, Vec<u8>)>,
    pub(crate) externalizable: bool,
}

impl Prepared {
    #[cold]
    pub(super) fn of(class: &Class) -> Self {
        let uid = class.uid.unwrap_or_else(|| uid::of_class(class));
        let externalizable = class.form == Form::Externalizable;
        let count = if externalizable {
            0
        } else {
            class.fields.len()
        };
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&index| class.fields[index].ty.primitive().is_none());
        let fields = order.iter().map(|&index| {
            let field = &class.fields[index];
            (
                mutf8::encode(field.name),
                mutf8::encode(&field.ty.signature()).into_owned(),
            )
        });
        let encoded = Encoded::class(&mutf8::encode(class.name), uid, class.flags(), fields);
        let plain = Self::new(encoded, uid, class.superclass.map(|get| get().prepared()));
        let constants = class.constants.iter().map(|constant| {
            let name = mutf8::encode(constant.name).into_owned();
            (
                intern(Symbol::Constant {
                    class: plain.id,
                    name: name.clone(),
                }),
                name,
            )
        });
        Self {
            constants: constants.collect(),
            order,
            externalizable,
            ..plain
        }
    }

    pub(super) fn new(encoded: Encoded, uid: i64, superclass: Option<&'static Prepared>) -> Self {
        let id = intern(Symbol::Descriptor {
            bytes: encoded.bytes.clone(),
            superclass: superclass.map(|class| class.id),
        });
        let type_string_ids = (encoded.type_strings.iter())
            .map(|range| intern(Symbol::TypeString(encoded.bytes[range.clone()].to_vec())))
            .collect();
        Self {
            id,
            uid,
            encoded,
            type_string_ids,
            superclass,
            order: Vec::new(),
            constants: Vec::new(),
            externalizable: false,
        }
    }
}
