//! The size of the default dependency tree, and the time to compile 200 derived structs.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::timing::ratio;
use crate::{Outcome, home, row, scratch, table};

const STRUCTS: usize = 200;
const RUNS: usize = 3;

/// A crate that derives a library's traits and uses them, so that their code is generated.
struct Subject {
    name: &'static str,
    dependencies: String,
    derive: &'static str,
    write: &'static str,
    read: &'static str,
}

pub fn run() -> Outcome {
    let subjects = [
        Subject {
            name: "javaser",
            dependencies: format!("javaser = {{ path = {:?} }}", home().join("..")),
            derive: "javaser::JavaSerializable",
            write: "javaser::to_vec",
            read: "javaser::from_slice",
        },
        Subject {
            name: "serde",
            dependencies: "serde = { version = \"1\", features = [\"derive\"] }\npostcard = { version = \"1\", default-features = false, features = [\"use-std\"] }".into(),
            derive: "serde::Serialize, serde::Deserialize",
            write: "postcard::to_stdvec",
            read: "postcard::from_bytes",
        },
    ];
    let folders = subjects
        .iter()
        .map(Subject::create)
        .collect::<Outcome<Vec<_>>>()?;
    table(
        &format!("Compiling {STRUCTS} derived structs"),
        &["command", "javaser", "serde with postcard", "ratio"],
    );
    for command in [&["check"][..], &["build"], &["build", "--release"]] {
        let [ours, theirs] = [
            seconds(&folders[0], command)?,
            seconds(&folders[1], command)?,
        ];
        row(&[
            format!("`cargo {}`", command.join(" ")),
            format!("{ours:.1} s"),
            format!("{theirs:.1} s"),
            ratio(Some(ours), Some(theirs)),
        ]);
    }
    let count = |edges| -> Outcome<usize> {
        let tree = cargo(&folders[0], &["tree", "--prefix", "none", "--edges", edges])?;
        let names: BTreeSet<&str> = tree
            .lines()
            .filter_map(|line| line.split(' ').next())
            .collect();
        Ok(names
            .iter()
            .filter(|name| !name.starts_with("javaser"))
            .count())
    };
    println!(
        "\nThe default features need {} other crates, of which {} are linked into the program.",
        count("normal,build")?,
        count("normal,no-proc-macro")?
    );
    Ok(())
}

impl Subject {
    fn create(&self) -> Outcome<std::path::PathBuf> {
        let Self {
            name,
            dependencies,
            derive,
            write,
            read,
        } = self;
        let folder = scratch(&format!("build-{name}"))?;
        let manifest = format!(
            "[workspace]\n[package]\nname = \"{name}-subject\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[dependencies]\n{dependencies}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        let source = (0..STRUCTS).map(|i| {
            let inner = if i % 10 == 0 { "String".into() } else { format!("S{}", i - 1) };
            format!(
                "#[derive({derive})]
                pub struct S{i} {{ id: i64, count{i}: i32, price: f64, active: bool, name: String, note: Option<String>, tags: Vec<String>, inner: Option<Box<{inner}>> }}
                pub fn copy{i}(value: &S{i}) -> Option<S{i}> {{ {read}(&{write}(value).ok()?).ok() }}\n"
            )
        });
        fs::write(folder.join("lib.rs"), source.collect::<String>())?;
        Ok(folder)
    }
}

/// The least time to compile the crate itself, with its dependencies already built.
fn seconds(folder: &Path, command: &[&str]) -> Outcome<f64> {
    cargo(folder, command)?;
    let mut least = f64::INFINITY;
    for _ in 0..RUNS {
        fs::write(folder.join("lib.rs"), fs::read(folder.join("lib.rs"))?)?;
        let start = Instant::now();
        cargo(folder, command)?;
        least = least.min(start.elapsed().as_secs_f64());
    }
    Ok(least)
}

fn cargo(folder: &Path, arguments: &[&str]) -> Outcome<String> {
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(folder)
        .env("CARGO_INCREMENTAL", "0")
        .output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
