//! Each hook declared but not implemented, on a generic type.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(write_object)]
struct NoWriteObject<T>(T);

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(read_object)]
struct NoReadObject<T>(T);

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(read_object_no_data)]
struct NoReadObjectNoData<T>(T);

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(write_replace)]
struct NoWriteReplace<T>(T);

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(read_resolve)]
struct NoReadResolve<T>(T);

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(validate_object)]
struct NoValidateObject<T>(T);

#[derive(JavaSerializable)]
#[derive(Default)]
#[externalizable]
struct NoExternalizable<T>(T);

#[derive(JavaSerializable)]
struct Proxy;

#[derive(JavaSerializable)]
#[java(resolved_from(Proxy))]
struct Unresolved<T>(T);

fn main() {}
