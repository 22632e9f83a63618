use rust_decimal::Decimal;

use super::mapped;
use crate::jdk::BigDecimal;
use crate::jdk::bridge::cannot_hold;

mapped! {
    Decimal => BigDecimal,
    |decimal| Ok(Self::new(decimal.mantissa(), decimal.scale().cast_signed())),
    |decimal| as_written(&decimal)
        .or_else(|| rescaled(&decimal))
        .ok_or_else(|| cannot_hold("Decimal, with 96 bits and 28 places,", crate::error::shown(&decimal.to_string()), "BigDecimal"))
}

fn as_written(decimal: &BigDecimal) -> Option<Decimal> {
    Decimal::try_from_i128_with_scale(
        decimal.unscaled_value().try_into().ok()?,
        decimal.scale().try_into().ok()?,
    )
    .ok()
}

/// The same value with only trailing zeros added or dropped, at the nearest scale that fits.
fn rescaled(decimal: &BigDecimal) -> Option<Decimal> {
    let nearest = decimal
        .scale()
        .clamp(0, Decimal::MAX_SCALE.cast_signed())
        .cast_unsigned();
    let (before_point, digits) = decimal.scientific();
    if digits.is_empty() {
        return Some(Decimal::new(0, nearest));
    }
    let significant = digits.parse::<i128>().ok()? * i128::from(decimal.unscaled_value().signum());
    (0..=nearest).rev().find_map(|scale| {
        let zeros = u32::try_from(before_point + i64::from(scale) - digits.len() as i64).ok()?;
        Decimal::try_from_i128_with_scale(
            significant.checked_mul(10_i128.checked_pow(zeros)?)?,
            scale,
        )
        .ok()
    })
}
