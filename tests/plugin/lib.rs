//! A trait, and an implementation that no other crate can name.

#![forbid(unsafe_code)]

/// `Polymorphism.Shape` in `tests/java/typed`.
#[javaser::polymorphic(class = "Polymorphism$Shape")]
pub trait Shape {
    /// How many it has.
    fn corners(&self) -> u8;
}

mod round {
    #[derive(javaser::JavaSerializable)]
    #[serial_version_uid(1)]
    struct Circle {
        radius: f64,
    }

    #[javaser::polymorphic]
    impl super::Shape for Circle {
        fn corners(&self) -> u8 {
            0
        }
    }
}
