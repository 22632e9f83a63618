//! Implementations of one trait in two crates.

#![forbid(unsafe_code)]

use std::rc::Rc;

use javaser::JavaSerializable;
use javaser_plugin::Shape;
use javaser_testkit::{assert_bytes_eq, fixture};

#[derive(JavaSerializable)]
#[serial_version_uid(1)]
struct Square {
    side: i32,
}

#[javaser::polymorphic]
impl javaser_plugin::Shape for Square {
    fn corners(&self) -> u8 {
        4
    }
}

#[derive(JavaSerializable)]
#[serial_version_uid(1)]
struct Triangle;

#[javaser::polymorphic]
impl Shape for Triangle {
    fn corners(&self) -> u8 {
        3
    }
}

#[derive(JavaSerializable)]
#[serial_version_uid(1)]
struct Drawing {
    main: Box<dyn Shape>,
    spare: Option<Box<dyn Shape>>,
    others: [Rc<dyn Shape>; 2],
}

#[test]
fn the_implementations_of_both_crates_are_found() -> javaser::Result<()> {
    let bytes = fixture("typed", "drawing");
    let drawing: Drawing = javaser::from_slice(&bytes)?;
    assert_eq!(drawing.main.corners(), 4);
    assert_eq!(drawing.others.each_ref().map(|it| it.corners()), [0, 3]);
    assert_bytes_eq(&javaser::to_vec(&drawing)?, &bytes);
    Ok(())
}
