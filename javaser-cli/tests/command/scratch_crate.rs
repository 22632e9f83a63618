//! Builds generated code, all modules in one crate, and runs it on streams.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt::Write as _;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use javaser::Document;
use javaser::document::{Kind, Level, Node};
use javaser_testkit::{root, scratch_dir};

pub struct Module {
    pub name: String,
    pub code: String,
    /// The streams to read, each with a name and the type to read it as. With no bytes, the
    /// type's default value is written.
    pub streams: Vec<(String, &'static str, Vec<u8>)>,
}

pub struct Report {
    pub dir: PathBuf,
    /// For each stream: `identical`, `rewritten`, `written`, or `unwritten`, `unread` or `uncompiled` and why.
    pub verdicts: BTreeMap<String, String>,
}

impl Report {
    pub fn written(&self, name: &str) -> Vec<u8> {
        fs::read(self.dir.join(format!("{name}.out"))).unwrap()
    }

    /// The collections that only the original has, and those that only what was written back has.
    pub fn changed_collections(&self, name: &str) -> Vec<String> {
        let before = collections(&fs::read(self.dir.join(format!("{name}.ser"))).unwrap());
        let after = collections(&self.written(name));
        let lost = before.difference(&after).map(|one| format!("lost {one}"));
        let new = after.difference(&before).map(|one| format!("new {one}"));
        lost.chain(new).collect()
    }
}

/// Each collection's class, comparator and like settings, with the class and field that hold it. A
/// wrapper is such a holder too. It is a set, since what was shared is written back as copies.
fn collections(stream: &[u8]) -> BTreeSet<String> {
    let document = Document::from_slice(stream).unwrap();
    // The exception of an aborted write is no part of what is read.
    let roots = document.objects().filter(|root| root.aborted().is_none());
    let mut places: Vec<_> = roots.map(|root| (String::new(), root)).collect();
    let (mut seen, mut next) = (HashSet::new(), 0);
    while let Some(&(_, node)) = places.get(next) {
        next += 1;
        if !seen.insert(node.id()) {
            continue;
        }
        let holder = node.class_name().unwrap_or_default();
        let data = node
            .levels()
            .flat_map(|level| level.before().chain(level.after()));
        let elements = node.elements().filter(|_| node.kind() == Kind::Array);
        places.extend(
            data.chain(elements.into_iter().flatten())
                .map(|held| (holder.into(), held)),
        );
        places.extend(
            node.fields()
                .map(|(field, held)| (format!("{holder}.{}", field.name()), held)),
        );
    }
    let describe = |(place, node): (String, Node<'_>)| {
        let class = node.class_name().unwrap();
        let in_data = node
            .levels()
            .flat_map(Level::after)
            .next()
            .filter(|_| class == "java.util.TreeSet");
        let settings: Vec<_> = [
            "comparator",
            "defaults",
            "accessOrder",
            "tag",
            "type",
            "keyType",
            "elementType",
        ]
        .iter()
        .filter_map(|name| node.field(name).ok())
        .chain(in_data)
        .filter(|value| !value.is_null())
        .map(|value| {
            value
                .class_name()
                .map_or_else(|| value.to_string(), String::from)
        })
        .collect();
        format!("{class} {settings:?} in {place}")
    };
    places
        .into_iter()
        .filter(|(_, node)| node.kind() == Kind::Object && node.shape().is_some())
        .map(describe)
        .collect()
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
        for (name, ty, bytes) in streams {
            let function = if bytes.is_empty() {
                "fresh"
            } else {
                "exercise"
            };
            writeln!(
                calls,
                "    {function}::<{}>({name:?});",
                ty.replace('$', module)
            )
            .unwrap();
        }
    }
    format!("{declarations}fn run() {{\n{calls}}}\n")
}
