//! Regenerates the committed fixtures: those of the areas named, or of all.

#![forbid(unsafe_code)]

use std::process::ExitCode;
use std::{env, fs, io};

use javaser_testkit::{fixture_dir, jdks, jdks_for, root};

fn main() -> io::Result<ExitCode> {
    let mut known = Vec::new();
    for entry in fs::read_dir(root().join("tests/java"))? {
        let entry = entry?;
        if entry.path().join("Fixtures.java").is_file() {
            known.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    known.sort();

    let named: Vec<_> = env::args().skip(1).collect();
    if let Some(unknown) = named.iter().find(|area| !known.contains(area)) {
        eprintln!("no area `{unknown}`; there are: {}", known.join(", "));
        return Ok(ExitCode::from(2));
    }
    let Some(jdk) = jdks().into_iter().next() else {
        return Ok(ExitCode::FAILURE);
    };
    for area in if named.is_empty() { known } else { named } {
        if jdks_for(&area).is_empty() {
            continue;
        }
        let dir = fixture_dir(&area);
        fs::create_dir_all(&dir)?;
        jdk.run(&area, "Fixtures", &[&dir.to_string_lossy()], &[]);
        println!("{area}: written by {jdk}");
    }
    Ok(ExitCode::SUCCESS)
}
