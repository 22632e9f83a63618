//! Inputs on which a fuzzer once found a fault.

use crate::checks;

pub fn check(bytes: &[u8]) {
    checks::typed(bytes);
    checks::document(bytes);
    checks::reencode(bytes);
}
