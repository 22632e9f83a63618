//! Spring.

use crate::catalogue::class_layout::ClassLayout as Layout;

pub(super) fn layout(class: &str) -> Option<Layout> {
    Some(match class {
        "cache.support.NullValue" => Layout::optional(),
        "messaging.MessageHeaders" => Layout::map().contents_of("headers"),
        "util.LinkedCaseInsensitiveMap" => Layout::map()
            .contents_of("targetMap")
            .ignoring(&["caseInsensitiveKeys"]),
        "util.LinkedMultiValueMap"
        | "util.MultiValueMapAdapter"
        | "util.CollectionUtils$MultiValueMapAdapter" => Layout::map().contents_of("targetMap|map"),
        _ => return None,
    })
}
