//! `java.math`. The types hold, order, parse and print numbers, and do no arithmetic.

mod decimal;
mod integer;
mod radix;

pub use decimal::BigDecimal;
pub use integer::BigInteger;

use javaser_derive::JavaSerializable;

/// The superclass of the big numbers and of most atomics.
#[derive(Default, JavaSerializable)]
#[java(crate = "crate", class = "java.lang.Number")]
#[serial_version_uid(-8742448824652078965)]
pub(super) struct Number;
