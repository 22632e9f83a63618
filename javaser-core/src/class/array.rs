//! Array classes. Rust has no generic statics, so they are found by their type.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::encoded::Encoded;
use super::registry::Prepared;
use super::{Type, index, uid};
use crate::wire::mutf8;
use crate::wire::tag::flag;

static ALL: LazyLock<Mutex<HashMap<Type, &'static Prepared>>> = LazyLock::new(Mutex::default);

thread_local! {
    /// The few array classes that this thread used last, which spares it the lock and the hash.
    static RECENT: RefCell<[Option<(Type, &'static Prepared)>; 16]> = const { RefCell::new([None; 16]) };
}

/// The class of an array type.
pub(crate) fn array_class(ty: Type) -> &'static Prepared {
    RECENT.with_borrow_mut(|recent| {
        if let Some(&(_, class)) = recent.iter().flatten().find(|(known, _)| *known == ty) {
            return class;
        }
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        let class = *all
            .entry(ty)
            .or_insert_with(|| Box::leak(Box::new(prepare(ty))));
        index::add(class);
        recent.rotate_right(1);
        recent[0] = Some((ty, class));
        class
    })
}

fn prepare(ty: Type) -> Prepared {
    let name = ty.array_name();
    let uid = uid::of_array(&name, ty.is_public());
    let no_fields = std::iter::empty::<(&str, &str)>();
    Prepared::new(
        Encoded::class(&mutf8::encode(&name), uid, flag::SERIALIZABLE, no_fields),
        uid,
        None,
    )
}
