//! Builds generated code, all modules in one crate, and runs it on streams.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use javaser_testkit::{root, scratch_dir};

pub struct Module {
    pub name: String,
    pub code: String,
    /// The streams to read, each with a name and the type to read it as.
    pub streams: Vec<(String, &'static str, Vec<u8>)>,
}

pub struct Report {
    pub dir: PathBuf,
    /// For each stream: `identical`, `rewritten`, or `unwritten`, `unread` or `uncompiled` and why.
    pub verdicts: BTreeMap<String, String>,
}

pub fn build_and_run(name: &str, mut modules: Vec<Module>) -> Report {
    let dir = scratch_dir(name);
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[[bin]]\nname = \"{name}\"\npath = \"main.rs\"\n\n\
         [dependencies]\njavaser = {{ path = {:?} }}\n\n[profile.dev]\ndebug = false\n\n[workspace]\n",
        root()
    );
    fs::write(dir.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root().join("Cargo.lock"), dir.join("Cargo.lock")).unwrap();
    fs::write(dir.join("main.rs"), include_str!("scratch/main.rs")).unwrap();
    for module in &modules {
        fs::write(dir.join(format!("{}.rs", module.name)), &module.code).unwrap();
        module.streams.iter().for_each(|(name, _, bytes)| {
            fs::write(dir.join(format!("{name}.ser")), bytes).unwrap()
        });
    }

    // A module with an error or a warning is taken out, and the rest are built again.
    let mut verdicts = BTreeMap::new();
    loop {
        fs::write(dir.join("modules.rs"), index(&modules)).unwrap();
        let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args([
                "run",
                "--quiet",
                "--offline",
                "--message-format=short",
                "--color=never",
                "--target-dir",
            ])
            .arg(target);
        let output = cargo
            .env("CARGO_INCREMENTAL", "0")
            .current_dir(&dir)
            .output()
            .unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        let before = modules.len();
        modules.retain(|module| {
            let file = format!("{}.rs:", module.name);
            let Some(message) = messages.lines().find(|line| line.starts_with(&file)) else {
                return true;
            };
            verdicts.extend(
                module
                    .streams
                    .iter()
                    .map(|(name, ..)| (name.clone(), format!("uncompiled {message}"))),
            );
            false
        });
        if modules.len() == before {
            assert!(output.status.success(), "{messages}");
            let lines = String::from_utf8(output.stdout).unwrap();
            verdicts.extend(
                lines
                    .lines()
                    .filter_map(|line| line.split_once(' '))
                    .map(|(name, verdict)| (name.into(), verdict.into())),
            );
            return Report { dir, verdicts };
        }
    }
}

fn index(modules: &[Module]) -> String {
    let (mut declarations, mut calls) = (String::new(), String::new());
    for Module {
        name: module,
        streams,
        ..
    } in modules
    {
        writeln!(declarations, "mod {module};").unwrap();
        for (name, ty, _) in streams {
            writeln!(
                calls,
                "    exercise::<{}>({name:?});",
                ty.replace('$', module)
            )
            .unwrap();
        }
    }
    format!("{declarations}fn run() {{\n{calls}}}\n")
}
