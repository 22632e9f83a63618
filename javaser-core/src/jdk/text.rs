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

pub(crate) struct Text {
    /// The class that Java would make of the object.
    pub(crate) class: &'static str,
    pub(crate) text: String,
}

const INTEGER: &str = "java.math.BigInteger";
const DATE: &str = "java.util.Date";

/// What `toString()` gives, or for a date `toInstant().toString()`.
///
/// `None` for every other class, and for an object that its class would refuse.
pub(crate) fn of(object: &impl Object) -> Option<Text> {
    let (class, text) = match object.class_name() {
        INTEGER => (INTEGER, integer(object)?.to_string()),
        "java.math.BigDecimal" => {
            let unscaled = object
                .object("intVal")
                .filter(|value| value.class_name() == INTEGER)?;
            let decimal = BigDecimal::new(
                integer(&unscaled)?,
                object.integer("scale")?.try_into().ok()?,
            );
            ("java.math.BigDecimal", decimal.to_string())
        }
        "java.util.UUID" => {
            let uuid = Uuid {
                most_sig_bits: object.integer("mostSigBits")?,
                least_sig_bits: object.integer("leastSigBits")?,
            };
            ("java.util.UUID", uuid.to_string())
        }
        "java.time.Ser" => {
            let data = object.block_data("java.time.Ser")?;
            let mut rest = data.as_slice();
            let value =
                Temporal::get(&mut |buffer| Ok(std::io::Read::read_exact(&mut rest, buffer)?))
                    .ok()?;
            (value.class(), value.to_string())
        }
        "java.sql.Timestamp" => {
            let stamp =
                SqlTimestamp::from_fields(millis(object)?, object.integer("nanos")?).ok()?;
            ("java.sql.Timestamp", stamp.to_instant().to_string())
        }
        other => {
            let class = [DATE, "java.sql.Date", "java.sql.Time"]
                .into_iter()
                .find(|&class| class == other)?;
            (
                class,
                Instant::from_epoch_milli(millis(object)?).to_string(),
            )
        }
    };
    Some(Text { class, text })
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
