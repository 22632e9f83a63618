//! The exact JSON form, which docs/exact-json.md specifies. Every version stays readable.

mod fault;
mod json;
mod read;
mod scalar;
mod write;

use javaser::document::Id;
use javaser::document::exact::Record;

pub use read::read;
pub use write::write;

const VERSION: i64 = 1;

const WRITE_OBJECT: u8 = 0x01;
const EXTERNALIZABLE: u8 = 0x04;

/// A descriptor's flags. The three bits that the format does not define are written as numbers.
pub const FLAGS: [(u8, &str); 5] = [
    (0x02, "serializable"),
    (WRITE_OBJECT, "write_object"),
    (EXTERNALIZABLE, "externalizable"),
    (0x08, "block_data"),
    (0x10, "enum"),
];

/// Puts records in an order that `Document::define` accepts, if superclasses came first already.
pub fn sort_for_defining(records: &mut [(Id, Record)]) {
    records.sort_by_key(|(_, record)| match record {
        Record::String { .. } => 0,
        Record::Descriptor { .. } | Record::ProxyDescriptor { .. } => 1,
        Record::Aborted { .. } => 3,
        _ => 2,
    });
}
