//! Which classes `gen` and `uid` take from a JAR or a folder.

use std::fs;

use javaser_testkit::{jdks, scratch_dir};

use crate::support::{Run, assert_has, class_file, fixture, javaser, piped, zip};

const SCRIPT: &[u8] = b"#!/bin/sh\nexec java -jar \"$0\" \"$@\"\n";

/// `shop.Person` with another UID than its 3.
fn person(uid: u8) -> Vec<u8> {
    let mut class = class_file("shop.jar", "shop/Person.class");
    let constant = [5, 0, 0, 0, 0, 0, 0, 0, 3];
    let at = class.windows(9).position(|bytes| bytes == constant);
    class[at.unwrap() + 8] = uid;
    class
}

/// Each version of the class has its version as its UID.
fn versioned(manifest: &str) -> Vec<u8> {
    zip(&[
        ("META-INF/versions/9/shop/Person.class", &person(9)),
        ("META-INF/versions/21/shop/Person.class", &person(21)),
        ("META-INF/versions/11/shop/Person.class", &person(11)),
        ("META-INF/versions/012/shop/Person.class", &person(12)),
        ("META-INF/versions/99/shop/Person.class", &person(99)),
        ("shop/Person.class", &person(3)),
        ("META-INF/MANIFEST.MF", manifest.as_bytes()),
    ])
}

/// The UIDs that `uid` printed, one on a line.
fn uids(run: Run) -> String {
    let text = run.text();
    let prefix = "shop.Person:    private static final long serialVersionUID = ";
    text.replace(prefix, "").replace("L;", "")
}

#[test]
fn a_class_is_the_one_that_the_jvm_loads() {
    let multi = versioned("Manifest-Version: 1.0\r\nmulti-release: TRUE\r\n\r\n");
    let cases = [
        (multi.clone(), "99\n"),
        ([SCRIPT, &multi].concat(), "99\n"),
        (versioned("Manifest-Version: 1.0\n"), "3\n"),
        (versioned("Multi-Release: false\n"), "3\n"),
        (versioned("A: b\n\nName: c\nMulti-Release: true\n"), "3\n"),
    ];
    let dir = scratch_dir("cli-jars");
    let mut jars = Vec::new();
    for (index, (jar, newest)) in cases.iter().enumerate() {
        assert_eq!(uids(piped(&["uid", "-"], jar)), *newest);
        jars.push(format!("{}/{index}.jar", dir.display()));
        fs::write(&jars[index], jar).unwrap();
    }
    let jars: Vec<_> = jars.iter().map(String::as_str).collect();
    for jdk in jdks() {
        let release = jdk.version().to_string();
        let ours = javaser(&[&["uid", "--release", &release], &jars[..]].concat());
        assert_eq!(uids(ours), jdk.run_text("cli", "JarUids", &jars, &[]));
    }

    assert_eq!(uids(piped(&["uid", "-", "--release", "8"], &multi)), "3\n");
    let hidden = ["uid", "-", "--entry", "shop/Person.class"];
    assert_eq!(uids(piped(&hidden, &multi)), "3\n");
    let code = piped(&["gen", "-", "--release", "20"], &cases[1].0).text();
    assert_has(&code, &["#[serial_version_uid(11)]"]);
}

#[test]
fn a_folder_has_no_versions() {
    let dir = scratch_dir("cli-jars-folder");
    for (folder, uid) in [("META-INF/versions/9/shop", 9), ("shop", 3)] {
        fs::create_dir_all(dir.join(folder)).unwrap();
        fs::write(dir.join(folder).join("Person.class"), person(uid)).unwrap();
    }
    fs::write(dir.join("shop/Empty.class"), []).unwrap();
    let printed =
        javaser(&["uid", dir.to_str().unwrap()]).says(0, "Empty.class: the class file is damaged");
    assert!(printed.ends_with("= 3L;\n") && printed.lines().count() == 1);
}

/// `shop.jar` with other bytes for one class.
fn shop_with(damaged: &str, bytes: &[u8]) -> Vec<u8> {
    let archive = zip::ZipArchive::new(std::io::Cursor::new(fixture("shop.jar"))).unwrap();
    let names = archive.file_names().map(|name| name.unwrap().into_owned());
    let classes: Vec<_> = names
        .map(|name| (class_file("shop.jar", &name), name))
        .collect();
    let entries: Vec<_> = classes
        .iter()
        .map(|(class, name)| (&**name, if name == damaged { bytes } else { class }))
        .collect();
    zip(&entries)
}

#[test]
fn a_damaged_class_is_a_warning_unless_it_is_needed() {
    let cut = &person(3)[..90];
    let mut bad_checksum = shop_with("", &[]);
    let listed = bad_checksum
        .windows(17)
        .rposition(|name| name == b"shop/Person.class");
    // The checksum stands 30 bytes before the name in the archive's directory.
    bad_checksum[listed.unwrap() - 30] ^= 1;
    for jar in [
        shop_with("shop/Person.class", cut),
        shop_with("shop/Person.class", b"encrypted"),
        bad_checksum,
    ] {
        let warning = "warning: standard input!shop/Person.class: the class file is damaged";
        assert_has(
            &piped(&["gen", "-"], &jar).says(0, warning),
            &["pub struct Order {"],
        );
        assert_has(
            &piped(&["uid", "-"], &jar).says(0, warning),
            &["shop.Order:"],
        );
        piped(&["gen", "-", "--class", "Person"], &jar).says(1, "--class needs Person");
        piped(&["gen", "-", "shop.jar", "--class", "Person"], &jar).says(0, warning);
    }
    for needed in ["shop.Entity", "shop.Order$Line"] {
        let jar = shop_with(&format!("{}.class", needed.replace('.', "/")), cut);
        piped(&["gen", "-", "--class", "Order"], &jar)
            .says(1, &format!("shop.Order needs {needed}"));
        piped(&["gen", "-", "--class", "Person"], &jar).says(0, "warning");
    }
    piped(&["gen", "-", "shop.jar"], cut).says(1, "class file is damaged");
}

#[test]
fn no_changed_byte_of_a_class_is_more_than_a_warning() {
    let class = class_file("kept.jar", "kept/Session.class");
    let changed: Vec<_> = (4..class.len())
        .flat_map(|at| [(at, 0x01), (at, 0xff)])
        .map(|(at, bits)| {
            let mut class = class.clone();
            class[at] ^= bits;
            (format!("{at}-{bits}.class"), class)
        })
        .collect();
    let entries: Vec<_> = changed
        .iter()
        .map(|(name, class)| (&**name, &**class))
        .collect();
    piped(&["gen", "-", "kept.jar"], zip(&entries)).says(0, "warning");
}
