//! Traits that lack `#[polymorphic]`, and implementations that cannot be read.

use std::rc::Rc;

use javaser::{JavaSerializable, polymorphic};

trait Unmarked {}

#[derive(JavaSerializable)]
struct Circle;

#[polymorphic]
impl Unmarked for Circle {}

#[polymorphic]
trait Shape {}

struct Plain;

#[polymorphic]
impl Shape for Plain {}

#[derive(JavaSerializable)]
struct Drawing {
    main: Box<dyn Unmarked>,
}

fn main() {
    let _ = javaser::from_slice::<Rc<dyn Unmarked>>(&[]);
}
