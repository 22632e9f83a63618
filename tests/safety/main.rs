//! Reading stays within its limits, its stack and linear memory, whatever the bytes.

mod checks;
mod depth;
mod dropping;
mod found;
mod growth;
mod limits;
mod messages;
mod model;
mod properties;
mod stream;

use javaser::{Document, FromJava, ObjectInputStream, ReadOptions, Result, from_slice_with};

type Reader = fn(&[u8], &ReadOptions) -> Result<()>;

/// Every way to read one object, by name; the typed ways read a `T`.
fn readers<T: FromJava>() -> [(&'static str, Reader); 5] {
    [
        ("typed", |bytes, options| {
            from_slice_with::<T>(bytes, options).map(drop_with_room)
        }),
        ("streamed", |bytes, options| {
            ObjectInputStream::with_options(bytes, options)?
                .read_object::<T>()
                .map(drop_with_room)
        }),
        ("skipped", |bytes, options| {
            ObjectInputStream::with_options(bytes, options)?.skip_object()
        }),
        ("value", |bytes, options| {
            from_slice_with::<javaser::Value>(bytes, options).map(drop)
        }),
        ("document", |bytes, options| {
            Document::from_slice_with(bytes, options).map(drop)
        }),
    ]
}

/// A finished value belongs to the caller, and so does the recursion of its `Drop`.
fn drop_with_room<T>(value: T) {
    stacker::grow(64 << 20, || drop(value));
}
