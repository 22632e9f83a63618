//! Quartz.

use crate::catalogue::class_layout::ClassLayout as Layout;

pub(super) fn layout(class: &str) -> Option<Layout> {
    // `JobDataMap` extends it.
    (class == "utils.DirtyFlagMap").then(|| Layout::map().contents_of("map").ignoring(&["dirty"]))
}
