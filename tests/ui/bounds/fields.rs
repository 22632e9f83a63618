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

#[derive(JavaSerializable)]
struct Nested<T> {
    pool: Vec<Option<Connection>>,
    #[java(default)]
    counts: Vec<Count>,
    other: T,
}

#[derive(JavaSerializable)]
#[java(transparent)]
struct Newtype(Connection);

#[derive(JavaSerializable)]
#[java(one_of)]
enum Variants {
    Held(Connection),
    Class { connection: Connection, port: i32 },
}

#[derive(JavaSerializable)]
struct CellWithoutDefault {
    cell: std::cell::RefCell<javaser::jdk::Url>,
}

fn main() {
    let _ = javaser::to_vec(&1_u64);
    let _ = javaser::from_slice::<Vec<usize>>(&[]);
}
