//! Quartz.

use crate::catalogue::class_layout::ClassLayout as Layout;
use crate::catalogue::library_type::{LibraryType, classes};
use crate::catalogue::reading::Sort;
use crate::class::Type;
use crate::wire::primitive::Primitive;

const FLAG: Type = Type::of(Primitive::Boolean);

classes! {
    "org.quartz." {
        FLAGGED: "utils.DirtyFlagMap", 1433884852607126222, Plain { "dirty": FLAG, "map": Type::class("java.util.Map") }
        BY_STRING: "utils.StringKeyDirtyFlagMap", -9076749120524952280, Plain extends FLAGGED { "allowsTransientData": FLAG }
        JOB_DATA_MAP: "JobDataMap", -6939901990106713909, Plain extends BY_STRING {}
    }
}

pub(crate) const JOB_DATA: LibraryType =
    LibraryType::new(full::JOB_DATA_MAP, "quartz::JobDataMap", Sort::Map);
pub(super) const TYPES: &[LibraryType] = &[JOB_DATA];

pub(super) fn layout(class: &str) -> Option<Layout> {
    (class == short::FLAGGED).then(|| {
        let layout = Layout::map().contents_of("map").ignoring(&["dirty"]);
        layout.classified_by(|_, map, _| map.is(&JOB_DATA_MAP).then_some(&JOB_DATA))
    })
}
