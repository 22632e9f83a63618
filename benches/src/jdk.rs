//! The installed JDKs, running `Workloads.java`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Outcome, home};

const WORKLOADS: &str = "java/bench/Workloads.java";

pub struct Jdk(PathBuf);

/// Those in `JAVASER_JDKS`, or else all in the system's JVM folder, or else the one on the `PATH`.
pub fn all() -> Vec<Jdk> {
    let homes: Vec<PathBuf> = match std::env::var_os("JAVASER_JDKS") {
        Some(list) => std::env::split_paths(&list).collect(),
        None => std::fs::read_dir("/usr/lib/jvm")
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
            .collect(),
    };
    let mut found: BTreeSet<PathBuf> = homes
        .iter()
        .filter_map(|home| home.join("bin/java").canonicalize().ok())
        .collect();
    if found.is_empty() {
        found.insert("java".into());
    }
    found.into_iter().map(Jdk).collect()
}

impl Jdk {
    fn run(&self, source: &str, arguments: &[&Path]) -> Outcome<String> {
        let mut command = Command::new(&self.0);
        command.args([
            "-Dfile.encoding=UTF-8",
            "-XX:+UseParallelGC",
            "-Xms2g",
            "-Xmx2g",
        ]);
        let output = command.arg(home().join(source)).args(arguments).output()?;
        if !output.status.success() {
            return Err(format!(
                "{source} failed: {}",
                String::from_utf8_lossy(&output.stderr)
            )
            .into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    pub fn version(&self) -> Outcome<String> {
        let text = String::from_utf8(Command::new(&self.0).arg("--version").output()?.stdout)?;
        Ok(text
            .split_whitespace()
            .take(2)
            .collect::<Vec<_>>()
            .join(" "))
    }

    pub fn emit(&self, folder: &Path) -> Outcome {
        self.run(WORKLOADS, &["emit".as_ref(), folder]).map(drop)
    }

    pub fn assert_equal(&self, a: &Path, b: &Path) -> Outcome {
        self.run("java/Verify.java", &[a, b]).map(drop)
    }

    /// Nanoseconds to write and to read, in a JVM that runs nothing else.
    pub fn time(&self, workload: &str) -> Outcome<[f64; 2]> {
        match self
            .run(WORKLOADS, &["time".as_ref(), workload.as_ref()])?
            .split_whitespace()
            .collect::<Vec<_>>()[..]
        {
            [_, _, write, read] => Ok([write.parse()?, read.parse()?]),
            _ => Err("Workloads.java printed something unexpected".into()),
        }
    }
}
