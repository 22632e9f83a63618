//! Places where `#[polymorphic]` cannot stand, and what it does not take.

use javaser::{JavaSerializable, polymorphic};

#[polymorphic(record, class = "a/Shape")]
trait Shape {}

#[polymorphic]
trait Handler<T> {}

#[polymorphic]
trait Source {
    type Item;
}

#[polymorphic]
#[derive(JavaSerializable)]
struct Circle;

#[polymorphic]
impl Circle {}

#[polymorphic(class = "a.Circle")]
impl Shape for Circle {}

#[polymorphic]
impl<T> Shape for Vec<T> {}

fn main() {}
