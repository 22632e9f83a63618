use super::mapped;
use crate::jdk::BigInteger;
use crate::jdk::bridge::cannot_hold;

macro_rules! integers {
    ($feature:literal, $module:ident, $($library:tt)+) => {
        #[cfg(feature = $feature)]
        mod $module {
            use $($library)+::{BigInt, BigUint, Sign};

            use super::{BigInteger, cannot_hold, mapped};

            mapped! {
                BigInt => BigInteger,
                |number| Ok(Self::from_magnitude(number.sign() == Sign::Minus, number.magnitude().to_bytes_be())),
                |number| {
                    let sign = if number.signum() < 0 { Sign::Minus } else { Sign::Plus };
                    Ok(Self::from_bytes_be(sign, number.magnitude()))
                }
            }

            mapped! {
                BigUint => BigInteger,
                |number| Ok(Self::from_magnitude(false, number.to_bytes_be())),
                |number| match number.signum() {
                    ..0 => Err(cannot_hold("BigUint", "a negative number", "BigInteger")),
                    _ => Ok(Self::from_bytes_be(number.magnitude())),
                }
            }
        }
    };
}

integers!("num-bigint", current, ::num_bigint);
// `bigdecimal` 0.4 is built on `num-bigint` 0.4, whose types are distinct from those of 0.5.
integers!("bigdecimal", of_bigdecimal, ::bigdecimal::num_bigint);
