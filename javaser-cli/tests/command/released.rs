//! What the command of each release wrote and took. The samples are never regenerated or edited.

use std::fs;
use std::path::PathBuf;

use javaser_testkit::{assert_bytes_eq, root};

use crate::support::{javaser, piped};

fn list(dir: PathBuf) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(dir)
        .unwrap()
        .map(|entry| entry.unwrap().path())
}

fn releases() -> Vec<PathBuf> {
    let dirs = Vec::from_iter(list(root().join("tests/stored")).filter(|path| path.is_dir()));
    assert!(!dirs.is_empty());
    dirs
}

/// Each stream in a folder with its exact form, which must encode to it.
fn encoded_samples(dir: PathBuf) -> Vec<(Vec<u8>, String)> {
    let streams = list(dir).filter(|path| path.extension().is_some_and(|suffix| suffix == "ser"));
    let samples = Vec::from_iter(streams.map(|path| {
        println!("{}", path.display());
        let json = fs::read_to_string(path.with_extension("json")).unwrap();
        let stream = fs::read(path).unwrap();
        assert_bytes_eq(&piped(&["encode", "-"], &json).bytes(), &stream);
        (stream, json.replace("\r\n", "\n"))
    }));
    assert!(!samples.is_empty());
    samples
}

#[test]
fn the_exact_form_of_every_release_opens() {
    for release in releases() {
        encoded_samples(release);
    }
}

/// These are of Java's streams, and have the parts of the form that a derived type never needs.
#[test]
fn version_1_is_read_and_written() {
    for (stream, json) in encoded_samples(root().join("javaser-cli/tests/command/v1")) {
        assert_eq!(piped(&["json", "--exact", "-"], &stream).text(), json);
    }
}

/// A flag may have left the help, so this asks the parser.
#[test]
fn every_command_and_flag_is_still_known() {
    let known = |args: &[&str]| {
        let run = javaser(&[args, &["--help"]].concat());
        run.status == Some(0) || run.stderr.contains("a value is required")
    };
    assert!(!known(&["dump", "--no-such-flag"]) && !known(&["no-such-command"]));
    for release in releases() {
        for line in fs::read_to_string(release.join("flags")).unwrap().lines() {
            let (command, flags) = line.split_once(' ').unwrap();
            for flag in flags.split(' ') {
                assert!(known(&[command, flag]), "javaser {command} {flag}");
            }
        }
    }
}
