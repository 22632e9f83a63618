//! The libraries that an area's Java programs need.

use std::path::PathBuf;
use std::{env, fs};

use crate::files::root;

/// The JARs that `tests/java/<area>/jars.txt` names, or which one is missing.
pub(crate) fn jars(area: &str) -> Result<Vec<PathBuf>, String> {
    let list = root().join("tests/java").join(area).join("jars.txt");
    let given = env::var_os("JAVASER_JARS").unwrap_or_default();
    let find = |name| {
        let folders = env::split_paths(&given).chain(["/usr/share/java".into()]);
        let mut paths = folders.map(|folder| folder.join(format!("{name}.jar")));
        (paths.find(|path| path.is_file()))
            .ok_or_else(|| format!("no {name}.jar in JAVASER_JARS or /usr/share/java"))
    };
    let names = fs::read_to_string(list).unwrap_or_default();
    names.lines().map(find).collect()
}
