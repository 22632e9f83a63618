use std::io::{Cursor, Write};
use std::process::{Command, Stdio};
use std::thread;

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub struct Run {
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

/// The binary, started in the folder of the fixtures.
pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_javaser"));
    command
        .args(args)
        .current_dir(javaser_testkit::fixture_dir("cli"));
    command
        .env_remove("NO_COLOR")
        .env_remove("CLICOLOR")
        .env_remove("CLICOLOR_FORCE");
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn javaser(args: &[&str]) -> Run {
    piped(args, [])
}

pub fn piped(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    run(&mut command(args), stdin.as_ref())
}

pub fn run(command: &mut Command, stdin: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code(),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Run {
    /// The output of a run that succeeded with nothing to say.
    #[track_caller]
    pub fn bytes(self) -> Vec<u8> {
        assert_eq!((self.status, &*self.stderr), (Some(0), ""));
        self.stdout
    }

    #[track_caller]
    pub fn text(self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }

    /// The output of a run that ended with this status and a message that has this in it.
    #[track_caller]
    pub fn says(self, status: i32, message: &str) -> String {
        assert!(
            self.status == Some(status) && self.stderr.contains(message),
            "{:?}, not {status} with {message:?}: {}",
            self.status,
            self.stderr
        );
        String::from_utf8_lossy(&self.stdout).into_owned()
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

pub fn fixture(name: &str) -> Vec<u8> {
    javaser_testkit::fixture("cli", name)
}

/// A fixture with some text replaced in its exact form.
pub fn edited(name: &str, replacements: &[(&str, &str)]) -> Run {
    let mut json = piped(&["json", "--exact", "-"], fixture(name)).text();
    for (from, to) in replacements {
        assert_has(&json, &[from]);
        json = json.replace(from, to);
    }
    piped(&["encode", "-"], json)
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The stream in a corpus file, one of which is compressed.
pub fn unzipped(file: &[u8]) -> Vec<u8> {
    let mut stream = Vec::new();
    match std::io::copy(&mut flate2::read::GzDecoder::new(file), &mut stream) {
        Ok(_) => stream,
        Err(_) => file.to_vec(),
    }
}

pub fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn class_file(jar: &str, entry: &str) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(fixture(jar))).unwrap();
    let mut bytes = Vec::new();
    std::io::copy(&mut archive.by_name(entry).unwrap(), &mut bytes).unwrap();
    bytes
}

/// `Link` objects, each holding the next: `chain.ser` at any length.
pub fn chain(length: usize) -> Vec<u8> {
    let sample = fixture("chain");
    // Each link after the first is TC_OBJECT, a reference to the descriptor, and an int.
    let (first, link) = sample.split_at(sample.len() - 1 - 199 * 10);
    [first, &link[..10].repeat(length - 1), &[0x70]].concat()
}
