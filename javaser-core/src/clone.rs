use crate::error::Result;
use crate::read::FromJava;
use crate::read::once::from_slice_with;
use crate::read::options::ReadOptions;
use crate::write::ToJava;
use crate::write::helpers::to_vec;

/// Copies a value by writing it and reading it back, as Java programs do.
///
/// Unlike `Clone`, it copies what `Rc`s and `Arc`s point to, and keeps their sharing and cycles.
/// Hooks run, and transient fields get their defaults.
///
/// # Errors
///
/// As [`to_vec`] and [`from_slice`](crate::from_slice), except that size is not limited.
pub fn deep_clone<T: ToJava + FromJava>(value: &T) -> Result<T> {
    let options = ReadOptions::new()
        .max_bytes(u64::MAX)
        .max_handles(usize::MAX)
        .max_array_length(usize::MAX)
        .max_rework(u64::MAX, 0);
    from_slice_with(&to_vec(value)?, &options)
}
