//! Big-endian bytes as decimal digits, and the reverse, in O(n log² n).
//!
//! A stream chooses the size of its numbers, and long division would take minutes over a megabyte.
//! So a number is halved, each half is converted, and the halves are joined by one multiplication,
//! which for long numbers is a number-theoretic transform.

const BINARY: u64 = 1 << 16;
const DECIMAL: u64 = 100_000;
const DECIMAL_WIDTH: usize = 5;

/// Below this many limbs the plain methods are faster.
const SHORT: usize = 128;

/// Least significant first, with no leading zeros.
type Limbs = Vec<u64>;

/// The digits of a magnitude, with no leading zeros; `0` for none.
pub(super) fn to_decimal(magnitude: &[u8]) -> String {
    let limbs = convert::<DECIMAL>(&pack(magnitude, 2, 256, 0), BINARY);
    let digits = unpack(&limbs, DECIMAL_WIDTH, 10);
    let text: String = digits.map(|digit| char::from(b'0' + digit)).collect();
    if text.is_empty() { "0".into() } else { text }
}

/// The magnitude that ASCII digits spell, with no leading zeros.
pub(super) fn from_decimal(digits: &[u8]) -> Vec<u8> {
    let limbs = pack(digits, DECIMAL_WIDTH, 10, b'0');
    unpack(&convert::<BINARY>(&limbs, DECIMAL), 2, 256).collect()
}

fn pack(digits: &[u8], width: usize, radix: u64, zero: u8) -> Limbs {
    let limb = |chunk: &[u8]| {
        chunk
            .iter()
            .fold(0, |limb, digit| limb * radix + u64::from(digit - zero))
    };
    digits.rchunks(width).map(limb).collect()
}

fn unpack(limbs: &[u64], width: usize, radix: u64) -> impl Iterator<Item = u8> {
    let digits = move |&limb: &u64| {
        (0..width as u32)
            .rev()
            .map(move |place| (limb / radix.pow(place) % radix) as u8)
    };
    limbs
        .iter()
        .rev()
        .flat_map(digits)
        .skip_while(|&digit| digit == 0)
}

fn convert<const TO: u64>(limbs: &[u64], from: u64) -> Limbs {
    let mut pieces: Vec<_> = limbs
        .chunks(SHORT)
        .map(|piece| convert_short::<TO>(piece, from))
        .collect();
    // What a piece is worth against the one before it.
    let mut weight = Limbs::new();
    while pieces.len() > 1 {
        weight = if weight.is_empty() {
            convert_short::<TO>(&[[0; SHORT].as_slice(), &[1]].concat(), from)
        } else {
            multiply_add::<TO>(&weight, &weight, &[])
        };
        let join = |pair: &[Limbs]| match pair {
            [low, high] => multiply_add::<TO>(high, &weight, low),
            _ => pair.concat(),
        };
        pieces = pieces.chunks(2).map(join).collect();
    }
    pieces.pop().unwrap_or_default()
}

fn convert_short<const TO: u64>(limbs: &[u64], from: u64) -> Limbs {
    let mut result = Limbs::new();
    for &limb in limbs.iter().rev() {
        result.iter_mut().for_each(|column| *column *= from);
        carry::<TO>(&mut result, limb);
    }
    result
}

/// Adds a number to columns that may exceed the base, and brings them all below it.
fn carry<const BASE: u64>(columns: &mut Limbs, mut carry: u64) {
    for column in columns.iter_mut() {
        carry += *column;
        (*column, carry) = (carry % BASE, carry / BASE);
    }
    while carry != 0 {
        columns.push(carry % BASE);
        carry /= BASE;
    }
    while columns.pop_if(|top| *top == 0).is_some() {}
}

fn multiply_add<const BASE: u64>(a: &[u64], b: &[u64], addend: &[u64]) -> Limbs {
    let mut columns = convolve(a, b);
    columns.resize(columns.len().max(addend.len()), 0);
    columns
        .iter_mut()
        .zip(addend)
        .for_each(|(column, limb)| *column += limb);
    carry::<BASE>(&mut columns, 0);
    columns
}

/// The columns of a long multiplication. Each is under 10¹⁰ times the shorter length, which keeps
/// it below the prime for any number that fits in a Java array.
fn convolve(a: &[u64], b: &[u64]) -> Limbs {
    let length = a.len() + b.len();
    if a.len().min(b.len()) <= 2 * SHORT {
        let mut columns = vec![0; length];
        for (place, x) in a.iter().enumerate() {
            columns[place..]
                .iter_mut()
                .zip(b)
                .for_each(|(column, y)| *column += x * y);
        }
        return columns;
    }
    let size = length.next_power_of_two();
    let spectrum = |limbs: &[u64]| {
        let mut values = limbs.to_vec();
        values.resize(size, 0);
        transform(&mut values);
        values
    };
    let scale = power(size as u64, PRIME - 2);
    let mut columns = spectrum(a);
    for (x, y) in columns.iter_mut().zip(spectrum(b)) {
        *x = times(times(*x, y), scale);
    }
    // The inverse transform is the transform, read backwards.
    transform(&mut columns);
    columns[1..].reverse();
    columns.truncate(length);
    columns
}

/// 2⁶⁴ − 2³² + 1, which has roots of unity for every power of two up to 2³².
const PRIME: u64 = 0xffff_ffff_0000_0001;
const GENERATOR: u64 = 7;

fn transform(values: &mut [u64]) {
    let bits = values.len().ilog2();
    for index in 0..values.len() {
        let mirror = index.reverse_bits() >> (usize::BITS - bits);
        if index < mirror {
            values.swap(index, mirror);
        }
    }
    for level in 0..bits {
        let half = 1 << level;
        let root = power(GENERATOR, (PRIME - 1) >> (level + 1));
        let factors: Vec<_> = std::iter::successors(Some(1), |&factor| Some(times(factor, root)))
            .take(half)
            .collect();
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for ((x, y), &factor) in low.iter_mut().zip(high).zip(&factors) {
                let product = times(*y, factor);
                (*x, *y) = (minus(*x, PRIME - product), minus(*x, product));
            }
        }
    }
}

fn minus(a: u64, b: u64) -> u64 {
    let (difference, borrowed) = a.overflowing_sub(b);
    difference.wrapping_add(if borrowed { PRIME } else { 0 })
}

/// Modulo the prime, 2⁶⁴ is 2³² − 1 and 2⁹⁶ is −1.
fn times(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    let (low, high) = (product as u64, (product >> 64) as u64);
    let low = if low >= PRIME { low - PRIME } else { low };
    minus(
        minus(low, high >> 32),
        PRIME - (high & 0xffff_ffff) * 0xffff_ffff,
    )
}

fn power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS).rev().fold(1, |result, bit| {
        let square = times(result, result);
        if exponent >> bit & 1 == 1 {
            times(square, base)
        } else {
            square
        }
    })
}
