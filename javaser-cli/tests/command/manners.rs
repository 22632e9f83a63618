use std::fs;
use std::io::Write;

use javaser_testkit::scratch_dir;

use crate::support::{assert_has, chain, command, edited, fixture, javaser, piped, run};

const COMMANDS: [&str; 8] = [
    "dump",
    "json",
    "encode",
    "size",
    "check",
    "gen",
    "uid",
    "completions",
];

#[test]
fn bad_usage_is_2() {
    javaser(&[]).says(2, "Usage");
    javaser(&["dmup"]).says(2, "dump");
    javaser(&["json", "--exact", "--expand", "simple.ser"]).says(2, "cannot be used with");
    javaser(&["json", "--max-bytes", "lots", "simple.ser"]).says(2, "500MB");
    for command in COMMANDS {
        assert_eq!(javaser(&[command]).says(2, "required"), "");
    }
}

#[test]
fn help_has_examples() {
    assert_has(&javaser(&["--help"]).text(), &["Examples:", "Exit status"]);
    for command in COMMANDS {
        assert_has(
            &javaser(&[command, "--help"]).text(),
            &["Examples:", &format!("javaser {command} ")],
        );
    }
}

#[test]
fn completions() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert_has(
            &javaser(&["completions", shell]).text(),
            &["javaser", "max-expansion"],
        );
    }
}

fn with_closed_pipe(args: &[&str], stdin: &[u8]) -> (Option<i32>, String) {
    let mut child = command(args).spawn().unwrap();
    // The command reads all its input before it writes.
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(stdin).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn quiet_on_a_closed_pipe() {
    let stream = chain(5000);
    for command in [
        &["dump", "-"][..],
        &["dump", "--hex", "-"],
        &["json", "-"],
        &["json", "--exact", "-"],
        &["size", "-"],
        &["check", "-"],
        &["gen", "-"],
    ] {
        assert_eq!(
            with_closed_pipe(command, &stream),
            (Some(0), String::new()),
            "{command:?}"
        );
    }
    assert_eq!(
        with_closed_pipe(&["uid", "-"], &fixture("shop.jar")),
        (Some(0), String::new())
    );
    assert_eq!(
        with_closed_pipe(&["encode", "-"], br#"{"javaser": 1, "stream": []}"#),
        (Some(0), String::new())
    );
    assert_eq!(with_closed_pipe(&["check", "-"], &stream[..100]).0, Some(1));
}

#[test]
fn colour_only_where_it_is_wanted() {
    let is_coloured = |variables: &[(&str, &str)]| {
        run(
            command(&["dump", "order.ser"]).envs(variables.iter().copied()),
            &[],
        )
        .text()
        .contains('\x1b')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn control_characters_never_come_out_raw() {
    const CONTROLS: &str = "\\u001b]0;x\\u0007\\u009b\\u007f\\r\\u202e";
    let places = [
        "Ann",
        "customerName",
        "Order$Card",
        "IN_TRANSIT",
        "views",
        "java/time/LocalDate",
    ]
    .map(|text| (text, format!("{text}{CONTROLS}")));
    let stream = edited("order", &places.each_ref().map(|(from, to)| (*from, &**to))).bytes();
    for stream in [&stream[..], &stream[..stream.len() - 300]] {
        for args in [
            &["dump"][..],
            &["dump", "--hex"],
            &["json"],
            &["json", "--exact"],
            &["size"],
            &["check"],
            &["gen"],
        ] {
            // With colour forced, nothing strips escape sequences on the way out.
            let run = run(
                command(&[args, &["-"]].concat()).env("CLICOLOR_FORCE", "1"),
                stream,
            );
            let all = String::from_utf8(run.stdout).unwrap() + &run.stderr;
            assert!(
                !all.contains(['\x07', '\u{9b}', '\x7f', '\r', '\u{202e}'])
                    && !all.contains("\x1b]"),
                "{args:?}: {all:?}"
            );
        }
    }
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let dir = scratch_dir("cli-output");
    let path = dir.join("out.ser");
    let out = path.to_str().unwrap();
    let json = javaser(&["json", "--exact", "order.ser"]).text();
    piped(&["encode", "-", "-o", out], &json[..json.len() / 2]).says(1, "invalid JSON");
    assert!(!path.exists());

    assert_eq!(piped(&["encode", "-", "-o", out], &json).text(), "");
    piped(
        &["encode", "-", "-o", out],
        json.replace("\"quantity\": 2", "\"quantity\": 2.5"),
    )
    .says(1, "quantity");
    assert_eq!(fs::read(&path).unwrap(), fixture("order"));
    assert_eq!(fs::read_dir(&dir).unwrap().count(), 1);
    piped(
        &["encode", "-", "-o", dir.join("no/such").to_str().unwrap()],
        &json,
    )
    .says(1, "cannot write");
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let dir = scratch_dir("cli-output-link");
    let (file, link) = (dir.join("file"), dir.join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    piped(
        &["encode", "-", "-o", link.to_str().unwrap()],
        r#"{"javaser": 1, "stream": [null]}"#,
    )
    .text();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&file).unwrap(), b"\xac\xed\0\x05\x70");
    assert_eq!(
        fs::metadata(&file).unwrap().permissions().mode() & 0o777,
        0o640
    );
}
