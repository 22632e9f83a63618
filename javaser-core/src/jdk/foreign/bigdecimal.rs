use super::mapped;
use crate::Error;
use crate::jdk::{BigDecimal, BigInteger};

mapped! {
    bigdecimal::BigDecimal => BigDecimal,
    |decimal| {
        let (unscaled, scale) = decimal.as_bigint_and_scale();
        let scale = scale.try_into().map_err(|_| Error::invalid_object(format_args!("java.math.BigDecimal cannot hold a scale of {scale}")))?;
        Ok(Self::new(BigInteger::try_from(&*unscaled)?, scale))
    },
    |decimal| Ok(Self::new(decimal.unscaled_value().clone().try_into()?, decimal.scale().into()))
}
