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
const DECIMAL: &str = "java.math.BigDecimal";
const UUID: &str = "java.util.UUID";
const TIME: &str = "java.time.Ser";
const TIMESTAMP: &str = "java.sql.Timestamp";
const SQL_DATE: &str = "java.sql.Date";
const SQL_TIME: &str = "java.sql.Time";
const DATE: &str = "java.util.Date";

/// What `toString()` gives, or for a date `toInstant().toString()`.
///
/// `None` for every other class, and for an object that its class would refuse.
pub(crate) fn of(object: &impl Object) -> Option<String> {
    Some(match object.class_name() {
        INTEGER => integer(object)?.to_string(),
        DECIMAL => {
            let unscaled = object
                .object("intVal")
                .filter(|value| value.class_name() == INTEGER)?;
            let scale = object.integer("scale")?.try_into().ok()?;
            BigDecimal::new(integer(&unscaled)?, scale).to_string()
        }
        UUID => {
            let uuid = Uuid {
                most_sig_bits: object.integer("mostSigBits")?,
                least_sig_bits: object.integer("leastSigBits")?,
            };
            uuid.to_string()
        }
        TIME => temporal(&mut &*object.block_data(TIME)?)?.to_string(),
        TIMESTAMP => {
            let stamp =
                SqlTimestamp::from_fields(millis(object)?, object.integer("nanos")?).ok()?;
            stamp.to_instant().to_string()
        }
        DATE | SQL_DATE | SQL_TIME => Instant::from_epoch_milli(millis(object)?).to_string(),
        _ => return None,
    })
}

/// Whether the text of a value accounts for this field of it.
pub(crate) fn covers(field: &str) -> bool {
    #[rustfmt::skip]
    const FIELDS: &[&str] = &[
        "signum", "magnitude", "bitCount", "bitLength", "firstNonzeroByteNum", "lowestSetBit",
        "intVal", "scale", "mostSigBits", "leastSigBits", "nanos",
    ];
    FIELDS.contains(&field)
}

/// Whether the text of a value accounts for this, as all the custom data of one of its classes.
pub(crate) fn covers_data(class: &str, mut data: &[u8]) -> bool {
    match class {
        DATE => data.len() == size_of::<i64>(),
        TIME => temporal(&mut data).is_some() && data.is_empty(),
        _ => false,
    }
}

fn temporal(data: &mut &[u8]) -> Option<Temporal> {
    Temporal::get(&mut |buffer| Ok(std::io::Read::read_exact(data, buffer)?)).ok()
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

/// Whether instances of the class have a text.
pub(crate) fn is_value(class: &str) -> bool {
    matches!(
        class,
        INTEGER | DECIMAL | UUID | TIME | TIMESTAMP | DATE | SQL_DATE | SQL_TIME
    )
}
