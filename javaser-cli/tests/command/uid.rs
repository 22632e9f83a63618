use std::fs;

use javaser_testkit::{jdks, scratch_dir};

use crate::support::{class_file, fixture, javaser, piped};

fn expected(name: &str) -> String {
    String::from_utf8(fixture(&format!("{name}-uids.txt")))
        .unwrap()
        .replace("\r\n", "\n")
}

#[test]
fn as_the_jvm_gives_them() {
    assert_eq!(javaser(&["uid", "shop.jar"]).text(), expected("shop"));
}

#[test]
fn a_uid_that_takes_running_the_class_is_an_error_and_the_rest_are_right() {
    let printed =
        javaser(&["uid", "odd.jar"]).says(1, "odd.Odd$ComputedUid computes its serialVersionUID");
    let expected = expected("odd");
    let others: Vec<_> = expected
        .lines()
        .filter(|line| !line.contains("ComputedUid"))
        .collect();
    assert_eq!(printed.lines().collect::<Vec<_>>(), others);
}

#[test]
fn single_class_files() {
    let uid = |entry| piped(&["uid", "-"], class_file("shop.jar", entry));
    assert_eq!(
        uid("shop/Person.class").text(),
        "shop.Person:    private static final long serialVersionUID = 3L;\n"
    );
    assert!(
        uid("shop/Order.class")
            .says(0, "serializable only if shop.Entity is")
            .ends_with("= 7L;\n")
    );
    assert_eq!(
        uid("shop/Clerk.class").says(1, "shop.Clerk is not serializable"),
        ""
    );
    piped(
        &["uid", "-"],
        &class_file("shop.jar", "shop/Person.class")[..90],
    )
    .says(1, "class file is damaged");
    javaser(&["uid", "simple.ser"]).says(1, "`javaser check`");
}

#[test]
fn folders_are_searched() {
    let dir = scratch_dir("cli-uid-folder");
    fs::create_dir(dir.join("lib")).unwrap();
    fs::write(dir.join("lib/shop.jar"), fixture("shop.jar")).unwrap();
    assert_eq!(
        javaser(&["uid", dir.to_str().unwrap()]).text(),
        expected("shop")
    );
}

#[test]
fn the_jdks_own_classes() {
    let jar = scratch_dir("cli-uid-jdk").join("jdk.jar");
    let jar = jar.to_str().unwrap();
    for jdk in jdks() {
        let expected = jdk.run_text(
            "cli",
            "JdkUids",
            &[jar, "java.base,java.sql,java.naming,java.rmi,java.xml"],
            &[],
        );
        let printed = javaser(&["uid", jar]).text();
        assert!(expected.lines().count() >= 500);
        assert_eq!(printed.lines().count(), expected.lines().count());
        printed
            .lines()
            .zip(expected.lines())
            .for_each(|(ours, java)| assert_eq!(ours, java, "{jdk}"));
    }
}

/// JDK 25 has a `switch` on enum constants and types, whose bootstrap arguments are dynamic constants.
#[test]
fn every_class_of_the_jdk_is_read() {
    let path = scratch_dir("cli-uid-image").join("image.jar");
    let jar = path.to_str().unwrap();
    for jdk in jdks() {
        let count = jdk.run_text("cli", "JdkImage", &[jar], &[]);
        assert!(count.parse::<usize>().unwrap() > 20_000);
        let run = javaser(&["uid", jar]);
        fs::remove_file(jar).unwrap();
        // A few compute their UID, which takes a JVM to tell.
        let mut messages = run.stderr.lines();
        assert_eq!(messages.find(|line| !line.contains("computes its")), None);
        assert!(String::from_utf8(run.stdout).unwrap().lines().count() > 3000);
    }
}
