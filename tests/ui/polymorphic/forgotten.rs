//! The attribute on only one of the trait and the impl.

use javaser::{JavaSerializable, polymorphic};

#[derive(JavaSerializable)]
struct Circle;

#[polymorphic]
trait Shape {}

impl Shape for Circle {}

fn main() {}
