//! Where fixtures, the corpus and scratch files are.

use std::fs;
use std::path::{Path, PathBuf};

/// The root of the workspace.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .parent()
        .expect("the test kit is inside the workspace")
}

/// The folder of an area's committed fixtures.
pub fn fixture_dir(area: &str) -> PathBuf {
    root().join("tests/fixtures").join(area)
}

/// The path of a fixture. A name with no extension gets `.ser`.
pub fn fixture_path(area: &str, name: &str) -> PathBuf {
    let mut path = fixture_dir(area).join(name);
    if path.extension().is_none() {
        path.set_extension("ser");
    }
    path
}

/// The bytes of a fixture. A name with no extension gets `.ser`.
#[track_caller]
pub fn fixture(area: &str, name: &str) -> Vec<u8> {
    let path = fixture_path(area, name);
    match fs::read(&path) {
        Ok(bytes) => bytes,
        Err(error) => panic!(
            "{}: {error}; `cargo run -p javaser-testkit -- {area}` writes the fixtures",
            path.display()
        ),
    }
}

/// Every `.ser` fixture of an area, as its name without the extension and its bytes, by name.
#[track_caller]
pub fn fixtures(area: &str) -> Vec<(String, Vec<u8>)> {
    let dir = fixture_dir(area);
    let found: Vec<_> = files_under(&dir)
        .iter()
        .filter_map(|path| {
            let relative = path.strip_prefix(&dir).ok()?.to_str()?;
            Some((relative.strip_suffix(".ser")?.to_owned(), read(path)))
        })
        .collect();
    assert!(!found.is_empty(), "no fixtures in {}", dir.display());
    found
}

/// The data files in `../shared/corpus` beside the workspace, by path.
///
/// Where that folder is absent, this prints a notice and gives none.
pub fn corpus() -> Vec<PathBuf> {
    let mut files = files_under(&root().join("../shared/corpus"));
    files.retain(|path| path.extension().is_none_or(|extension| extension != "md"));
    if files.is_empty() {
        crate::skip_notice("there is no ../shared/corpus beside the project");
    }
    files
}

/// An empty folder under `target/`. Each test must use a name of its own.
pub fn scratch_dir(name: &str) -> PathBuf {
    let dir = work_dir().join("scratch").join(name);
    empty_dir(&dir);
    dir
}

pub(crate) fn work_dir() -> PathBuf {
    let target = std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
    root().join(target).join("testkit")
}

pub(crate) fn empty_dir(dir: &Path) {
    if dir.exists() {
        fs::remove_dir_all(dir).unwrap_or_else(|error| panic!("{}: {error}", dir.display()));
    }
    fs::create_dir_all(dir).unwrap_or_else(|error| panic!("{}: {error}", dir.display()));
}

pub(crate) fn read(path: &Path) -> Vec<u8> {
    fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The files in a folder and below it, sorted; none if there is no such folder.
pub(crate) fn files_under(dir: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(dir).into_iter().flatten() {
        let path = entry.expect("the folder can be listed").path();
        if path.is_dir() {
            files.extend(files_under(&path));
        } else {
            files.push(path);
        }
    }
    files.sort();
    files
}
