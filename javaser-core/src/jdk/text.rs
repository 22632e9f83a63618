//! The text of a number, UUID, date or time whose object is held without a Rust type.

use super::time::layout::Temporal;
use super::{BigDecimal, BigInteger, Instant, SqlTimestamp, Uuid};

/// An object, as far as its text depends on it.
pub(crate) trait Object: Sized {
    fn class_name(&self) -> &str;
    /// An `int` or `long` field.
    fn integer(&self, field: &str) -> Option<i64>;
    /// A `byte[]` field.
    fn bytes(&self, field: &str) -> Option<Vec<u8>>;
    fn object(&self, field: &str) -> Option<Self>;
    /// The primitive data that the `writeObject` or `writeExternal` of a class wrote.
    fn block_data(&self, class: &str) -> Option<Vec<u8>>;
}

const INTEGER: &str = "java.math.BigInteger";
const DATE: &str = "java.util.Date";

/// What `toString()` gives, or for a date `toInstant().toString()`.
///
/// `None` for every other class, and for an object that its class would refuse.
pub(crate) fn of(object: &impl Object) -> Option<String> {
    Some(match object.class_name() {
        INTEGER => integer(object)?.to_string(),
        "java.math.BigDecimal" => {
            let unscaled = object
                .object("intVal")
                .filter(|value| value.class_name() == INTEGER)?;
            let scale = object.integer("scale")?.try_into().ok()?;
            BigDecimal::new(integer(&unscaled)?, scale).to_string()
        }
        "java.util.UUID" => {
            let uuid = Uuid {
                most_sig_bits: object.integer("mostSigBits")?,
                least_sig_bits: object.integer("leastSigBits")?,
            };
            uuid.to_string()
        }
        "java.time.Ser" => {
            let data = object.block_data("java.time.Ser")?;
            let mut rest = data.as_slice();
            Temporal::get(&mut |buffer| Ok(std::io::Read::read_exact(&mut rest, buffer)?))
                .ok()?
                .to_string()
        }
        "java.sql.Timestamp" => {
            let stamp =
                SqlTimestamp::from_fields(millis(object)?, object.integer("nanos")?).ok()?;
            stamp.to_instant().to_string()
        }
        DATE | "java.sql.Date" | "java.sql.Time" => {
            Instant::from_epoch_milli(millis(object)?).to_string()
        }
        _ => return None,
    })
}

fn integer(object: &impl Object) -> Option<BigInteger> {
    BigInteger::from_fields(object.integer("signum")?, object.bytes("magnitude")?).ok()
}

fn millis(date: &impl Object) -> Option<i64> {
    date.block_data(DATE)?
        .first_chunk()
        .copied()
        .map(i64::from_be_bytes)
}
