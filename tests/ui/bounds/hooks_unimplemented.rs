//! Each hook declared but not implemented.

use javaser::JavaSerializable;

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(write_object)]
struct NoWriteObject;

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(read_object)]
struct NoReadObject;

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(read_object_no_data)]
struct NoReadObjectNoData;

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(write_replace)]
struct NoWriteReplace;

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(read_resolve)]
struct NoReadResolve;

#[derive(JavaSerializable)]
#[derive(Default)]
#[java(validate_object)]
struct NoValidateObject;

#[derive(JavaSerializable)]
#[derive(Default)]
#[externalizable]
struct NoExternalizable;

#[derive(JavaSerializable)]
struct Proxy;

#[derive(JavaSerializable)]
#[java(resolved_from(Proxy))]
struct Unresolved;

fn main() {}
