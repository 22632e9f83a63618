//! Mistakes that do not compile, and what the compiler says of them.
//!
//! After a change to a message: `TRYBUILD=overwrite cargo test --test ui`.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use javaser_testkit::{output_of, root, scratch_dir};

/// What the derive finds itself.
#[test]
fn derive() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/derive/*.rs");
    if cfg!(feature = "polymorphic") {
        cases.compile_fail("tests/ui/polymorphic/*.rs");
    }
}

/// What the compiler finds, through trait bounds.
///
/// It adds lists of other impls, which change with every feature and every release. So a second
/// process has trybuild record the whole output, for copies of the cases, and the gist is compared.
#[test]
fn bounds() {
    if let Some(copies) = env::var_os("JAVASER_UI_COPIES") {
        return trybuild::TestCases::new().compile_fail(Path::new(&copies).join("*.rs"));
    }
    let copies = scratch_dir("ui");
    let cases: Vec<_> = fs::read_dir(root().join("tests/ui/bounds"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|suffix| suffix == "rs"))
        .filter(|path| cfg!(feature = "polymorphic") || !path.ends_with("polymorphic.rs"))
        .map(|path| (copies.join(path.file_name().unwrap()), path))
        .collect();
    for (copy, case) in &cases {
        fs::copy(case, copy).unwrap();
    }
    let mut recorder = Command::new(env::current_exe().unwrap());
    recorder.args(["--exact", "bounds"]);
    recorder
        .env("JAVASER_UI_COPIES", &copies)
        .env("TRYBUILD", "overwrite");
    output_of(recorder, &[]);

    for (copy, case) in &cases {
        let actual = gist(&fs::read_to_string(copy.with_extension("stderr")).unwrap());
        let path = case.with_extension("txt");
        if env::var_os("TRYBUILD").is_some_and(|mode| mode == "overwrite") {
            fs::write(&path, &actual).unwrap();
        }
        let expected = fs::read_to_string(&path).unwrap();
        assert!(
            actual.lines().eq(expected.lines()),
            "{} is now:\n{actual}",
            path.display()
        );
    }
}

/// Of each error: its message, the tokens that it points at, and the cures that the library adds.
fn gist(stderr: &str) -> String {
    let is_cure = |text: &&str| {
        let words = [
            "#[java(",
            "#[transient]",
            "#[javaser::polymorphic]",
            "#[externalizable]",
            "`impl ",
            "Java has",
            "borrowed",
            "javaser::with` ",
        ];
        words.iter().any(|word| text.contains(word))
    };
    // Whether these are spelled in full depends on what else has their names.
    let stderr = stderr.replace("std::string::", "").replace("std::rc::", "");
    let mut errors = Vec::new();
    for error in format!("\n{stderr}").split("\nerror").skip(1) {
        let lines: Vec<_> = error.lines().collect();
        let marked = lines.iter().position(|line| line.contains("^^")).unwrap();
        let (marks, label) = lines[marked].split_at(lines[marked].rfind('^').unwrap() + 1);
        let mut gist = format!("error{}\n{}\n{marks}\n", lines[0], lines[marked - 1]);
        let notes = lines
            .iter()
            .filter_map(|line| line.trim().strip_prefix("= note: "));
        for cure in [label.trim()].into_iter().chain(notes).filter(is_cure) {
            gist += &format!("  {cure}\n");
        }
        errors.push(gist);
    }
    errors.join("\n")
}
