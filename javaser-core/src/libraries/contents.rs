//! Refusing the elements and keys that a library's class cannot hold.
//!
//! Reading them, a JVM would throw, or drop one, or trust the stream and be left with a broken set.

use std::collections::HashMap;
use std::fmt::Display;
use std::time::Duration;

use crate::catalogue::{JdkValue, LibraryType};
use crate::class::{Erasure, Type};
use crate::error::{Error, Result};
use crate::jdk::supertypes::is_equal_only_to_itself;
use crate::wire::tag;
use crate::write::traits::write_as;
use crate::write::{ObjectOutput, ToJava};
use crate::{WriteOptions, to_vec_with};

/// Enough for every value class of the JDK and of Joda-Time.
const DEPTH_OF_A_VALUE: usize = 8;

#[cold]
pub(super) fn refuse(ty: &LibraryType, why: impl Display) -> Error {
    Error::not_serializable(format_args!("{} {why}", ty.class))
}

/// Writes a part of a `ty`, and fails if it is null.
pub(super) fn write_non_null<T: ToJava>(
    ty: &LibraryType,
    value: &T,
    out: &mut ObjectOutput<'_>,
    declared: Option<&'static Erasure>,
) -> Result<()> {
    if out.is_null_after(|out| write_as(value, out, declared))? {
        return Err(refuse(ty, "cannot hold null; leave it out"));
    }
    Ok(())
}

/// The bytes of a key alone, if Java's `equals` is known to go by them.
///
/// That is so for null, strings, boxes and enum constants, which are all that has no depth, and for
/// the value classes. Nothing says whether an application's class overrides `equals`.
pub(super) fn spelling<K: ToJava>(key: &K) -> Option<Vec<u8>> {
    let is_value = (K::class_of(Some(key)).and_then(Type::class_name)).is_some_and(|class| {
        let value = JdkValue::find(class).or_else(|| LibraryType::find(class)?.value());
        value.is_some() && !is_equal_only_to_itself(class)
    });
    // A key can be the object that holds the collection, whose lock is taken.
    let options = WriteOptions::new()
        .header(false)
        .lock_timeout(Duration::ZERO)
        .max_depth(if is_value { DEPTH_OF_A_VALUE } else { 0 });
    let mut bytes = to_vec_with(key, &options).ok()?;
    bytes.shrink_to_fit();
    Some(bytes)
}

pub(super) fn is_string<K: ToJava>(key: &K) -> bool {
    spelling(key).is_some_and(|bytes| matches!(bytes[..], [tag::STRING | tag::LONG_STRING, ..]))
}

/// Fails if two keys of a `ty` are known to be equal in Java.
pub(super) fn check_distinct<'k, K: ToJava + 'k>(
    ty: &LibraryType,
    keys: impl Iterator<Item = &'k K>,
) -> Result<()> {
    let mut seen = HashMap::new();
    for (index, key) in keys.enumerate() {
        if let Some(first) = spelling(key).and_then(|bytes| seen.insert(bytes, index)) {
            let why =
                format_args!("cannot hold a key twice, and this one is also at index {first}");
            return Err(refuse(ty, why).in_element(index));
        }
    }
    Ok(())
}
