//! What makes a JAR more than a ZIP archive: versions of classes, and a program in front.

use std::collections::HashMap;

pub const MANIFEST: &str = "META-INF/MANIFEST.MF";
pub const VERSIONS: &str = "META-INF/versions/";

/// The JVM looks in no folder of a lower version than this.
const FIRST_VERSION: u32 = 8;

/// Whether the data ends as an archive does. The JVM looks at nothing else, so a launch script or
/// an executable can come first.
pub fn ends_as_archive(bytes: &[u8]) -> bool {
    // The last record has 22 bytes, and ends with the length of the comment that follows it.
    let mut records = bytes.windows(22).rev().zip(0..=u16::MAX);
    records.any(|(record, comment)| {
        record.starts_with(b"PK\x05\x06") && record.ends_with(&comment.to_le_bytes())
    })
}

/// Whether the main section of a manifest has `Multi-Release: true`.
pub fn is_multi_release(manifest: &[u8]) -> bool {
    let text = String::from_utf8_lossy(manifest)
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    // A line that starts with a space continues the one before, and so matches no name.
    text.split_inclusive('\n')
        .take_while(|line| *line != "\n")
        .any(|line| line.eq_ignore_ascii_case("Multi-Release: true\n"))
}

/// Leaves of each class the one entry that a JVM of this release loads. A JAR that is not
/// multi-release reads as it does on Java 8.
pub fn keep_visible_classes<T>(entries: &mut Vec<(String, T)>, release: u32) {
    let mut newest = HashMap::<String, u32>::new();
    for (path, version) in entries.iter().filter_map(|(name, _)| place(name, release)) {
        let best = newest.entry(path.into()).or_default();
        *best = version.max(*best);
    }
    entries.retain(|(name, _)| {
        !name.ends_with(".class")
            || place(name, release).is_some_and(|(path, version)| newest[path] == version)
    });
}

/// The path that an entry stands for and its version, if this release sees it.
fn place(name: &str, release: u32) -> Option<(&str, u32)> {
    let Some(versioned) = name.strip_prefix(VERSIONS) else {
        return Some((name, 0));
    };
    let (folder, path) = versioned.split_once('/')?;
    let version: u32 = folder.parse().ok()?;
    let is_seen = release > FIRST_VERSION && (FIRST_VERSION..=release).contains(&version);
    (is_seen && version.to_string() == folder).then_some((path, version))
}
