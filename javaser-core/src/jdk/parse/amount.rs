//! Durations and periods, in ISO 8601 with a sign on the whole and on each part.

use super::scanner::{Scanner, parsed};
use crate::jdk::time::NANOS_PER_SECOND;
use crate::jdk::{Duration, Period};

/// A signed number and then `unit`, if they come next.
fn amount(text: &mut Scanner<'_>, unit: &str) -> Option<i128> {
    text.attempt(|text| {
        let amount = i128::from(text.sign()) * i128::from(text.digits::<u64>(1..=usize::MAX)?);
        text.literal(unit).map(|_| amount)
    })
}

/// The sum of the parts that are there, each times its size. `None` if none is.
fn sum<const N: usize>(parts: [(Option<i128>, i128); N]) -> Option<i128> {
    let parts = parts
        .into_iter()
        .filter_map(|(amount, size)| Some(amount? * size));
    parts.reduce(|total, part| total + part)
}

fn duration(text: &mut Scanner<'_>) -> Option<Duration> {
    const SECOND: i128 = NANOS_PER_SECOND as i128;
    let sign = i128::from(text.sign());
    let days = amount(text.literal("P")?, "D");
    let time = text.attempt(|text| {
        let (hours, minutes) = (amount(text.literal("T")?, "H"), amount(text, "M"));
        let nanos = text.attempt(|text| {
            let (sign, whole) = (text.sign(), text.digits::<u64>(1..=usize::MAX)?);
            let has_point = text.literal(".").is_some() || text.literal(",").is_some();
            let fraction = if has_point { text.nanos()? } else { 0 };
            text.literal("S")?;
            Some(i128::from(sign) * (i128::from(whole) * SECOND + i128::from(fraction)))
        });
        sum([(hours, 3600 * SECOND), (minutes, 60 * SECOND), (nanos, 1)])
    });
    let nanos = sign * sum([(days, 86_400 * SECOND), (time, 1)])?;
    Duration::new(
        nanos.div_euclid(SECOND).try_into().ok()?,
        nanos.rem_euclid(SECOND) as u32,
    )
    .ok()
}

fn period(text: &mut Scanner<'_>) -> Option<Period> {
    let sign = i128::from(text.sign());
    let (years, months) = (amount(text.literal("P")?, "Y"), amount(text, "M"));
    let days = sum([(amount(text, "W"), 7), (amount(text, "D"), 1)]);
    years.or(months).or(days)?;
    let signed = |part: Option<i128>| (sign * part.unwrap_or(0)).try_into().ok();
    Some(Period::new(signed(years)?, signed(months)?, signed(days)?))
}

parsed! {
    /// Takes what Java's `Duration.parse` takes, such as `PT1M30.5S` and `-P2DT3H`.
    Duration, "a duration such as PT1M30.5S", duration;
    /// Takes what Java's `Period.parse` takes, such as `P1Y-2M` and `P3W`.
    Period, "a period such as P1Y2M3D", period;
}
