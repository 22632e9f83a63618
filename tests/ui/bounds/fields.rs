//! Fields that cannot be written or read.

use javaser::JavaSerializable;

struct Connection;

type Count = u32;

#[derive(JavaSerializable)]
struct NotSerializable {
    connection: Connection,
}

#[derive(JavaSerializable)]
struct BehindAnAlias {
    count: Count,
}

#[derive(JavaSerializable)]
struct TransientWithoutDefault {
    #[transient]
    connection: Connection,
}

fn main() {}
