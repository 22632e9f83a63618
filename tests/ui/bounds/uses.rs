//! Types that derive, but cannot be used so.

use javaser::{JavaSerializable, ObjectInput, ReadObject, Result};

#[derive(JavaSerializable)]
#[java(read_object)]
struct HookWithoutDefault;

impl ReadObject for HookWithoutDefault {
    fn read_object(&mut self, _: &mut ObjectInput<'_>) -> Result<()> {
        Ok(())
    }
}

#[derive(JavaSerializable)]
struct Borrowed<'a> {
    name: &'a str,
}

#[derive(JavaSerializable)]
struct NoDefault;

fn main() {
    let _ = javaser::from_slice::<Borrowed<'static>>(&[]);
    let _ = javaser::from_slice::<std::cell::RefCell<NoDefault>>(&[]);
}
