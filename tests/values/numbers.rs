//! `BigInteger`, `BigDecimal` and the atomics.

use javaser::jdk::*;

use crate::{like_java, parse};

#[test]
fn big_integers() {
    like_java(
        "big-integer",
        BigInteger::from_magnitude(true, [[0, 1].as_slice(), &[0; 25]].concat()),
    );
    like_java("big-integer-zero", BigInteger::from_magnitude(true, [0]));
    like_java("big-integer-255", BigInteger::from(255));
}

#[test]
fn big_integers_convert_up_to_the_ends_of_each_range() {
    assert_eq!(
        i128::try_from(&BigInteger::from(i128::MIN)).unwrap(),
        i128::MIN
    );
    assert_eq!(
        u128::try_from(&BigInteger::from(u128::MAX)).unwrap(),
        u128::MAX
    );
    assert_eq!(
        i32::try_from(&parse::<BigInteger>("-2147483648")).unwrap(),
        i32::MIN
    );
    assert!(i32::try_from(&parse::<BigInteger>("2147483648")).is_err());
    assert!(u64::try_from(&BigInteger::from(-1)).is_err());
    assert!(u128::try_from(&BigInteger::from_magnitude(false, [1; 17])).is_err());
}

#[test]
fn big_decimals() {
    like_java("big-decimal", BigDecimal::new(-19_990, 3));
    like_java("big-decimal-thousands", BigDecimal::new(12, -4));
}

#[test]
fn big_decimals_sort_by_value_and_then_by_scale() {
    let rising = [
        "-1E+2000000000",
        "-2.000001",
        "-2.0",
        "-2.00",
        "0",
        "0.0",
        "1E-2000000000",
        "0.99999999999999999999",
        "1",
        "1.0",
        "1.00000000000000000001",
        "1E+1",
        "10",
        "1E+2000000000",
    ];
    let rising = rising.map(parse::<BigDecimal>);
    for (i, a) in rising.iter().enumerate() {
        for (j, b) in rising.iter().enumerate() {
            assert_eq!(a.cmp(b), i.cmp(&j), "{a} and {b}");
        }
    }
}

#[test]
fn atomics() {
    like_java("atomic-boolean", AtomicBoolean(true));
    like_java("atomic-integer", AtomicInteger(-7));
    like_java("atomic-long", AtomicLong(1 << 40));
    like_java("atomic-reference", AtomicReference("held".to_owned()));
    like_java("atomic-integer-array", AtomicIntegerArray(vec![1, -2]));
    like_java("atomic-long-array", AtomicLongArray(vec![3, -4]));
    like_java(
        "atomic-reference-array",
        AtomicReferenceArray([1000, 2000].into()),
    );
    like_java("long-adder", LongAdder(42));
    like_java("double-adder", DoubleAdder(2.0));
}
