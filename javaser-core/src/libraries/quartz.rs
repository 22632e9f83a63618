//! The data of a Quartz job.

use super::adapter::map;
use super::contents::{check_distinct, is_string, refuse};
use crate::catalogue::libraries::quartz::{JOB_DATA, JOB_DATA_MAP};
use crate::class::Erasure;
use crate::error::Result;
use crate::jdk::collections::write_sized_hash_map;
use crate::write::{ObjectOutput, ToJava};

map! {
    /// Writes a `JobDataMap`, and fails on a key that is repeated or is not a string. Unless it is
    /// empty it is marked as changed, as after `put`.
    JobDataMap = JOB_DATA, entries
}

fn entries<K: ToJava, V: ToJava>(
    out: &mut ObjectOutput<'_>,
    entries: &[(K, V)],
    shape: Option<&'static Erasure>,
) -> Result<()> {
    let keys = entries.iter().map(|(key, _)| key);
    if let Some(index) = keys.clone().position(|key| !is_string(key)) {
        return Err(refuse(&JOB_DATA, "takes only strings as keys").in_element(index));
    }
    check_distinct(&JOB_DATA, keys)?;
    let (dirty, allows_transient_data) = (!entries.is_empty(), false);
    out.instance(&JOB_DATA_MAP, |out| {
        dirty.write_primitive(out)?;
        write_sized_hash_map(out, entries, shape)?;
        allows_transient_data.write_primitive(out)
    })
}
